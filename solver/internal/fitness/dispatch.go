// Package fitness turns a problem into a fast objective for the search.
//
// Its costs are approximations with tested error bounds. What is reported to
// the user is always priced again by the model.
package fitness

import (
	"math"
	"slices"

	"dispatchlab/model"
)

// Dispatch is a system as an objective. Units that cannot move are folded into
// constants; the rest become variables, in this order:
//
//	thermal power | renewable power | CHP power | CHP heat | boiler heat
type Dispatch struct {
	system  *model.System
	penalty float64
	repairs bool

	lo, hi []float64
	unit   []int  // of each variable
	plain  []bool // marks a variable that may be anywhere between its limits, whatever the others are
	signed bool   // says that some variable can be negative
	// Where each group of variables begins, and where the last one ends.
	renewablesAt, chpAt, heatAt, boilersAt, end int

	smooth     []smoothCost     // of every thermal variable
	rare       []*model.Thermal // of every thermal variable; nil unless it has a rareCost
	withRare   []int
	zoned      []int // thermal variables with prohibited zones
	allowed    [][]model.Range
	renewables []*costTable
	chp        []cogenerator
	boilers    []model.Boiler
	losses     *lossModel

	fixed     model.Dispatch // every unit that cannot move, and zero for the rest
	fixedCost float64
	demand    model.Output // left for the variables to meet
}

// NewDispatch prepares a valid system. The penalty is M of (38); with repairs,
// a point is balanced before it is priced.
func NewDispatch(system *model.System, penalty float64, repairs bool) *Dispatch {
	d := &Dispatch{system: system, penalty: penalty, repairs: repairs, fixed: make(model.Dispatch, len(system.Units))}
	var thermal, renewables, chp, boilers []int
	tables := tableCache{}
	for i, u := range system.Units {
		if power, heat := u.Bounds(); power.Width() == 0 && heat.Width() == 0 {
			d.fixed[i] = model.Output{Power: power.Min, Heat: heat.Min}
			d.fixedCost += u.Cost(d.fixed[i])
			continue
		}
		switch plant := u.Plant.(type) {
		case *model.Thermal:
			thermal = append(thermal, i)
			d.addThermal(plant)
		case *model.CHP:
			chp = append(chp, i)
			d.chp = append(d.chp, newCogenerator(plant))
		case *model.Boiler:
			boilers = append(boilers, i)
			d.boilers = append(d.boilers, *plant)
		case model.Renewable:
			renewables = append(renewables, i)
			d.renewables = append(d.renewables, tables.of(plant))
		}
	}
	d.renewablesAt = len(thermal)
	d.chpAt = d.renewablesAt + len(renewables)
	d.heatAt = d.chpAt + len(chp)
	d.boilersAt = d.heatAt + len(chp)
	d.unit = slices.Concat(thermal, renewables, chp, chp, boilers)
	d.end = len(d.unit)
	d.setBox()
	supplied := d.fixed.Total()
	d.demand = model.Output{Power: system.Demand.Power - supplied.Power, Heat: system.Demand.Heat - supplied.Heat}
	if system.Losses != nil {
		d.losses = newLossModel(system.Losses, d.fixed, d.unit[:d.heatAt])
	}
	return d
}

func (d *Dispatch) addThermal(plant *model.Thermal) {
	variable := len(d.smooth)
	d.smooth = append(d.smooth, newSmoothCost(plant))
	d.allowed = append(d.allowed, plant.Allowed())
	if len(d.allowed[variable]) > 1 {
		d.zoned = append(d.zoned, variable)
	}
	d.rare, d.fixedCost = append(d.rare, nil), d.fixedCost+plant.Fuel.Fixed
	if len(plant.Curve) > 0 || plant.Fuel.P3 != 0 {
		d.rare[variable], d.withRare = plant, append(d.withRare, variable)
	}
}

func (d *Dispatch) setBox() {
	for k, i := range d.unit {
		span, heat := d.system.Units[i].Bounds()
		if k >= d.heatAt {
			span = heat
		}
		d.lo, d.hi = append(d.lo, span.Min), append(d.hi, span.Max)
		d.plain = append(d.plain, k >= d.boilersAt || k < d.chpAt && (k >= d.renewablesAt || len(d.allowed[k]) == 1))
		d.signed = d.signed || math.Signbit(span.Min)
	}
	if d.end == 0 {
		// Nothing can move. One idle variable spares every algorithm that special case.
		d.lo, d.hi = []float64{0}, []float64{1}
	}
}

// Box returns the limits of the variables.
func (d *Dispatch) Box() (lo, hi []float64) { return d.lo, d.hi }

// Variable says which unit a variable belongs to and whether it is heat; unit is -1 for an idle one.
func (d *Dispatch) Variable(k int) (unit int, heat bool) {
	if k >= d.end {
		return -1, false
	}
	return d.unit[k], k >= d.heatAt
}

// Decode returns the dispatch that a point stands for.
func (d *Dispatch) Decode(x []float64) model.Dispatch {
	dispatch := slices.Clone(d.fixed)
	for k, i := range d.unit {
		if k < d.heatAt {
			dispatch[i].Power = x[k]
		} else {
			dispatch[i].Heat = x[k]
		}
	}
	return dispatch
}

// rounding is the imbalance that is put down to floating point and not penalised.
const rounding = 1e-8

// Penalty is what (38) adds for an imbalance.
func (d *Dispatch) Penalty(power, heat float64) float64 {
	if imbalance := math.Abs(power) + math.Abs(heat); imbalance > rounding {
		return d.penalty * imbalance
	}
	return 0
}

// cost prices a point whose units are all within their limits.
func (d *Dispatch) cost(x []float64) float64 {
	total := d.fixedCost + sumSmooth(d.smooth, x)
	for _, k := range d.withRare {
		total += rareCost(d.rare[k], x[k])
	}
	for i, table := range d.renewables {
		total += table.at(x[d.renewablesAt+i])
	}
	for i := range d.chp {
		total += d.chp[i].fuel.At(x[d.chpAt+i], x[d.heatAt+i])
	}
	for i := range d.boilers {
		total += d.boilers[i].Cost(model.Output{Heat: x[d.boilersAt+i]})
	}
	return total
}

func clamp(x, lo, hi float64) float64 { return min(max(x, lo), hi) }

// clampAbove0 is clamp for limits that are not negative. Such floats order as their
// bits do, and integers need none of the care for NaN that makes min and max slow.
func clampAbove0(x, lo, hi float64) float64 {
	bits := min(max(int64(math.Float64bits(x)), int64(math.Float64bits(lo))), int64(math.Float64bits(hi)))
	return math.Float64frombits(uint64(bits))
}

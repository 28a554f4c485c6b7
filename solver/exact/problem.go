package exact

import (
	"encoding/binary"
	"math"
	"slices"

	"dispatchlab/model"
)

// The two commodities index every point and box.
const (
	power = 0
	heat  = 1
)

type (
	point [2]float64
	box   [2]model.Range
)

func pointOf(o model.Output) point { return point{o.Power, o.Heat} }

func (p point) output() model.Output { return model.Output{Power: p[power], Heat: p[heat]} }

func (p point) dot(q point) float64 { return p[power]*q[power] + p[heat]*q[heat] }

func (p point) minus(q point) point { return point{p[power] - q[power], p[heat] - q[heat]} }

func (p point) toward(q point, share float64) point {
	return point{p[power] + share*(q[power]-p[power]), p[heat] + share*(q[heat]-p[heat])}
}

func (p point) length() float64 { return math.Sqrt(p.dot(p)) }

// shape is a plant as the proof sees it. Identical units share one.
type shape interface {
	// within returns what is allowed inside a box, or nil if nothing is.
	within(box) domain
	cost(point) float64
	// nearest is the closest allowed point.
	nearest(point) point
	// cut says where to part the outputs that a relaxation has mixed.
	cut(mixture) (axis int, at float64)
	// moves lists the directions in which an allowed point can leave.
	moves(point) []move
	convex() bool
	// orderAxis is the axis along which a family is kept in rising order.
	orderAxis() int
}

// domain is a shape cut down to a box.
type domain interface {
	// respond finds the point that minimises cost less earnings at these prices, exactly.
	respond(powerPrice, heatPrice float64, into *response)
	extent() box
}

// unit is a unit that can move.
type unit struct {
	index int // in the system
	shape shape
	whole domain
	span  model.Range // of its power
	slope float64     // of its cost, from end to end
	// Its family is the units first to end-1. Some optimum has their outputs in rising order.
	first, end int
	// pooled marks a family whose order is not known in advance; see pool.
	pooled bool
}

// problem is a system ready for the proof.
type problem struct {
	system *model.System
	units  []unit // those that make only power come first
	heatAt int    // where the others begin

	fixed     model.Dispatch // every unit that cannot move, and zero for the rest
	fixedCost float64
	demand    point // left for the units that can move
	losses    *losses

	ceiling    float64 // no dispatch costs as much, so a bound above it proves infeasibility
	priceScale float64 // a typical marginal cost
	size       float64 // of the sums of outputs, for judging rounding errors
}

func compile(system *model.System) *problem {
	p := &problem{system: system, fixed: make(model.Dispatch, len(system.Units))}
	var powerOnly, others []unit
	shapes := map[string]unit{}
	for i, u := range system.Units {
		if power, heat := u.Bounds(); power.Width() == 0 && heat.Width() == 0 {
			p.fixed[i] = model.Output{Power: power.Min, Heat: heat.Min}
			p.fixedCost += u.Cost(p.fixed[i])
			continue
		}
		key := fingerprint(u)
		like, seen := shapes[key]
		if !seen {
			like.shape = newShape(u.Plant)
			like.whole = like.shape.within(everywhere)
			like.span, like.slope = like.whole.extent()[power], averageSlope(like)
			shapes[key] = like
		}
		if like.index = i; u.Kind().MakesHeat() {
			others = append(others, like)
		} else {
			powerOnly = append(powerOnly, like)
		}
	}
	p.addFamilies(powerOnly)
	p.heatAt = len(p.units)
	p.addFamilies(others)
	p.demand = pointOf(system.Demand).minus(pointOf(p.fixed.Total()))
	if system.Losses != nil {
		p.losses = newLosses(p)
	}
	p.measure()
	return p
}

var everywhere = box{{Min: math.Inf(-1), Max: math.Inf(1)}, {Min: math.Inf(-1), Max: math.Inf(1)}}

func (p *problem) wholeBoxes() []box { return slices.Repeat([]box{everywhere}, len(p.units)) }

func newShape(plant model.Plant) shape {
	switch plant := plant.(type) {
	case *model.Thermal:
		return newThermalLine(plant, power)
	case *model.Boiler:
		fuel := model.Polynomial{P2: plant.H2, P: plant.H, Fixed: plant.Fixed}
		return newThermalLine(&model.Thermal{Min: plant.Min, Max: plant.Max, Fuel: fuel}, heat)
	case *model.CHP:
		return newRegion(plant)
	}
	return newRenewableLine(plant.(model.Renewable))
}

// fingerprint is the same for units with the same data.
func fingerprint(u model.Unit) string {
	var key []byte
	for _, field := range u.Fields() {
		key = binary.LittleEndian.AppendUint64(append(key, field.Path...), math.Float64bits(*field.Value))
	}
	return string(key)
}

func (p *problem) measure() {
	p.ceiling, p.size = 2*math.Abs(p.fixedCost)+1, 1
	for _, u := range p.units {
		extent := u.whole.extent()
		p.size += max(-extent[power].Min, extent[power].Max) + max(-extent[heat].Min, extent[heat].Max)
		p.ceiling += 2 * costCeiling(p.system.Units[u.index].Plant, extent)
		p.priceScale += math.Abs(u.slope) / float64(len(p.units))
	}
	p.priceScale = max(p.priceScale, 1e-3)
}

// costCeiling bounds the size of a plant's cost over a box.
func costCeiling(plant model.Plant, b box) float64 {
	p, h, abs := max(-b[power].Min, b[power].Max), max(-b[heat].Min, b[heat].Max), math.Abs
	switch plant := plant.(type) {
	case *model.Thermal:
		c := plant.Fuel
		most := model.Polynomial{P3: abs(c.P3), P2: abs(c.P2), P: abs(c.P), Fixed: abs(c.Fixed)}.At(p) + abs(plant.Valve.Amplitude)
		for _, corner := range plant.Curve {
			most = max(most, abs(corner.Cost))
		}
		return most
	case *model.Boiler:
		return (abs(plant.H2)*h+abs(plant.H))*h + abs(plant.Fixed)
	case *model.CHP:
		c := plant.Fuel
		return model.Quadratic{P2: abs(c.P2), P: abs(c.P), H2: abs(c.H2), H: abs(c.H), PH: abs(c.PH), Fixed: abs(c.Fixed)}.At(p, h)
	}
	tariff := plant.(model.Renewable).Tariff()
	return (abs(tariff.Direct) + tariff.Under + tariff.Over) * p
}

func (p *problem) convex() bool {
	return p.losses == nil && !slices.ContainsFunc(p.units, func(u unit) bool { return !u.shape.convex() })
}

func (p *problem) cost(x []point) float64 {
	total := p.fixedCost
	for k, u := range p.units {
		total += u.shape.cost(x[k])
	}
	return total
}

func (p *problem) audit(x []point) *model.Audit {
	dispatch := slices.Clone(p.fixed)
	for k, u := range p.units {
		dispatch[u.index] = x[k].output()
	}
	return p.system.Audit(dispatch, model.Tolerance)
}

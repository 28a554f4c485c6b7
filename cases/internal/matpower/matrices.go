package matpower

import (
	"fmt"
	"slices"
	"strings"

	"dispatchlab/model"
	"dispatchlab/model/words"
)

// The columns that are read, counted from 1 as MATPOWER does.
const (
	busNumber = 1
	busType   = 2
	busDemand = 3
	busShunt  = 5

	genBus    = 1
	genStatus = 8
	genMax    = 9
	genMin    = 10

	costModel = 1
	costStart = 2
	costStop  = 3
	costCount = 4 // of terms, or of a curve's points; their numbers follow
)

// The values of busType and costModel.
const (
	isolatedBus     = 4
	piecewiseLinear = 1
	polynomial      = 2
)

var (
	busMatrix  = shape{name: "bus", minColumns: busDemand, maxRows: maxBuses}
	genMatrix  = shape{name: "gen", minColumns: genMin, maxRows: model.MaxUnits}
	costMatrix = shape{name: "gencost", minColumns: costCount, maxRows: 2 * model.MaxUnits, ragged: true}
)

// readBuses sums the demand, and returns for each bus whether it is isolated.
func (r *reader) readBuses() map[float64]bool {
	isolated := map[float64]bool{}
	cutOff := 0
	shunts := 0.0
	r.eachRow(busMatrix, func(c record) {
		bus := c.number(busNumber, "the bus number")
		isolated[bus] = c.number(busType, "the bus type") == isolatedBus
		if isolated[bus] {
			cutOff++
			return
		}
		r.Demand += c.number(busDemand, "Pd")
		if len(c.entries) >= busShunt {
			shunts += c.number(busShunt, "Gs")
		}
	})
	r.Demand += shunts
	// Twelve digits drop the noise of a long sum.
	r.Demand, _ = words.ParseNumber(words.Short(r.Demand, 12))
	if cutOff > 0 {
		r.note("left out the demand and the units of the isolated buses, %d in all", cutOff)
	}
	if shunts != 0 {
		r.note("the demand includes the %s MW that shunts (Gs) draw at nominal voltage", words.Trimmed(shunts, 3))
	}
	return isolated
}

func (r *reader) readGenerators(isolated map[float64]bool) {
	loads := 0
	var rampSources []string
	r.eachRow(genMatrix, func(c record) {
		bus := c.number(genBus, "the bus number")
		cutOff, known := isolated[bus]
		if !known && r.Count() == 0 {
			r.Add(c.line, "this generator is at bus %g, which mpc.bus does not have", bus)
		}
		plant := &model.Thermal{}
		var infinite sides
		plant.Max, infinite.max = c.limit(genMax, "Pmax", +1)
		plant.Min, infinite.min = c.limit(genMin, "Pmin", -1)
		r.unlimited = append(r.unlimited, infinite)
		if (plant.Min < 0 || infinite.min) && plant.Max == 0 && !infinite.max {
			loads++
		}
		ramp, source := c.ramp()
		plant.Ramp = ramp
		if ramp != nil && !slices.Contains(rampSources, source) {
			rampSources = append(rampSources, source)
		}
		offline := c.number(genStatus, "the status") <= 0 || cutOff
		r.Units = append(r.Units, model.Unit{Offline: offline, Plant: plant})
		r.Lines = append(r.Lines, c.line)
	})
	if rampSources != nil {
		r.note("took the ramp limits for an hour from %s; they count only in a plan", words.List(rampSources, "or"))
	}
	if loads > 0 {
		r.note("kept %s as units of negative output", words.Plural(loads, "dispatchable load"))
	}
}

func (r *reader) readCosts() {
	i := 0
	hasStarts := false
	count := r.eachRow(costMatrix, func(c record) {
		if i < len(r.Units) {
			c.readCost(r.Units[i].Plant.(*model.Thermal), i+1)
			hasStarts = c.readStart(&r.Units[i], i+1) || hasStarts
		}
		i++
	})
	r.OmitsStarts = hasStarts && !r.commit
	if r.OmitsStarts {
		r.note("units in service stay on, so their start-up costs do not count; --commit lets them switch off")
	}
	switch n := len(r.Units); {
	case r.Count() > 0:
	case count == 2*n:
		r.note("ignored the second half of mpc.gencost, which prices reactive power")
	case count != n:
		r.Add(r.literals["gencost"].line,
			"mpc.gencost has %d rows; expected %d, one for each generator, or twice that", count, n)
	}
}

// readStart reports whether a unit in service pays to start or to stop. That counts only if it may switch off.
func (c record) readStart(u *model.Unit, generator int) bool {
	isZero := func(column int) bool { return strings.Trim(c.entries[column-1], "0.") == "" }
	if u.Offline || isZero(costStart) && isZero(costStop) {
		return false
	}
	if c.commit && u.CanCommit() {
		u.Commit = &model.Commit{Start: c.number(costStart, "the start-up cost")}
		if c.number(costStop, "the shutdown cost") != 0 {
			c.Add(c.line, "generator %d has a shutdown cost, which cannot be represented; "+
				"set column 3 of mpc.gencost to 0, or leave out --commit", generator)
		}
	}
	return true
}

func (c record) readCost(plant *model.Thermal, generator int) {
	kind := c.number(costModel, "the cost model")
	n := c.number(costCount, "the number of terms")
	needs := n
	if kind == piecewiseLinear {
		needs = 2 * n
	}
	has := len(c.entries) - costCount
	switch {
	case kind != piecewiseLinear && kind != polynomial:
		c.Add(c.line, "the cost model of generator %d is %g; expected 1, piecewise linear, or 2, polynomial",
			generator, kind)
	case n < 0 || n != float64(int(n)) || needs > float64(has):
		c.Add(c.line, "the cost of generator %d calls for %g numbers, but the row has %d", generator, needs, has)
	case kind == piecewiseLinear:
		c.readCurve(plant, int(n))
	default:
		c.readPolynomial(plant, int(n), generator)
	}
}

func (c record) readCurve(plant *model.Thermal, points int) {
	for i := range points {
		column := costCount + 1 + 2*i
		power := c.number(column, "an output")
		cost := c.number(column+1, "a cost")
		plant.Curve = append(plant.Curve, model.CurvePoint{Power: power, Cost: cost})
	}
	// A curve may be padded to the length of the others by repeating a point.
	plant.Curve = slices.Compact(plant.Curve)
	if len(plant.Curve) == 1 && plant.Min == plant.Max && plant.Curve[0].Power == plant.Max {
		plant.Fuel.Fixed = plant.Curve[0].Cost
		plant.Curve = nil
	}
	extendCurve(plant)
}

// readPolynomial reads coefficients that run from the highest degree down to the constant.
func (c record) readPolynomial(plant *model.Thermal, terms, generator int) {
	byDegree := []*float64{&plant.Fuel.Fixed, &plant.Fuel.P, &plant.Fuel.P2, &plant.Fuel.P3}
	for degree := range terms {
		x := c.number(costCount+terms-degree, "a coefficient")
		if degree < len(byDegree) {
			*byDegree[degree] = x
		} else if x != 0 {
			c.Add(c.line, "the cost of generator %d has a term of degree %d; only up to 3 can be represented",
				generator, degree)
		}
	}
}

// extendCurve carries a curve's end segments on to the limits, as MATPOWER does.
func extendCurve(t *model.Thermal) {
	n := len(t.Curve)
	if n < 2 || t.Curve[0].Power >= t.Curve[1].Power || t.Curve[n-2].Power >= t.Curve[n-1].Power {
		return // left for the model to refuse
	}
	at := func(p float64) model.CurvePoint {
		return model.CurvePoint{Power: p, Cost: t.Cost(model.Output{Power: p})}
	}
	if t.Max > t.Curve[n-1].Power {
		t.Curve = append(t.Curve, at(t.Max))
	}
	if t.Min < t.Curve[0].Power {
		t.Curve = slices.Insert(t.Curve, 0, at(t.Min))
	}
}

// readNames names the generators, and numbers names that repeat.
func (r *reader) readNames() {
	for _, field := range nameFields {
		source, ok := r.literals[field]
		if !ok {
			continue
		}
		names := namesIn(source, len(r.Units))
		if len(names) != len(r.Units) {
			r.note("ignored mpc.%s, which does not have one name for each generator", field)
			continue
		}
		taken := map[string]bool{}
		for i, quoted := range names {
			name := strings.TrimSpace(strings.ReplaceAll(strings.Trim(quoted, `'"`), "''", "'"))
			if name != "" && taken[strings.ToLower(name)] {
				name = fmt.Sprintf("%s (%d)", name, i+1)
			}
			r.Units[i].Name = name
			taken[strings.ToLower(name)] = true
		}
	}
}

// namesIn takes the first column of a cell array, or its only row if that has a name for each generator.
func namesIn(source literal, generators int) (names []string) {
	oneRow := !strings.ContainsAny(strings.TrimSpace(source.body), ";\n")
	for row := range rows(source.body, source.line) {
		if oneRow && len(row.entries) == generators {
			return slices.Clone(row.entries)
		}
		names = append(names, row.entries[0])
		if len(names) > generators {
			break
		}
	}
	return names
}

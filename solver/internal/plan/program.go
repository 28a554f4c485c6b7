package plan

import (
	"cmp"
	"math"
	"slices"

	"dispatchlab/model"
	"dispatchlab/solver/internal/lp"
	"dispatchlab/solver/internal/mip"
)

// scope says what a program is about. The zero value is the whole plan.
type scope struct {
	// periods, if set, keeps only the first few.
	periods int
	// dropped, if set, picks ties to leave out. The program then has no costs.
	dropped func(unit int, t tie) bool
	// give goes with dropped.
	give give
	// rough charges every start as a hot one, which makes the program far smaller.
	rough bool
	// allOn runs every unit as soon as it may.
	allOn bool

	// near, if set, holds the commitment of a dispatch fixed, and its outputs within a radius.
	near   model.Dispatch
	radius float64
	// straight puts their tangents at that dispatch in place of the costs and the losses.
	straight bool
}

// tie is a rule that links a unit's periods.
type tie int

const (
	rampLimit tie = iota
	minUpTime
	minDownTime
	emptyStore
	fullStore
	finalLevel
	tieCount
)

func (s *scope) keeps(unit int, t tie) bool { return s.dropped == nil || !s.dropped(unit, t) }

// program is a plan as a mixed-integer program.
type program struct {
	*Problem
	scope
	model  mip.Model
	places []place // of the columns
	groups []*group
	// balances has the rows of power and of heat in each period. Limits on lines would be more such rows,
	// over the same sums of each group's outputs.
	balances [][2]int
	moves    slot // of the last period's demands, if they may give

	at      place // of the columns being added
	reaches []reach
}

// place says what a column is about.
type place struct {
	period, group int32 // the group is -1 for a column of all units
	isOn          bool  // it counts the group's running units
}

// sum is a linear expression in the columns.
type sum []lp.Entry

func term(column int, factor float64) sum { return sum{{Index: column, Value: factor}} }

func (s sum) with(column int, factor float64) sum {
	if factor == 0 {
		return s
	}
	return append(s, lp.Entry{Index: column, Value: factor})
}

func (s sum) plus(other sum, factor float64) sum {
	for _, e := range other {
		s = s.with(e.Index, factor*e.Value)
	}
	return s
}

func (s sum) at(value func(column int) float64) float64 {
	total := 0.0
	for _, e := range s {
		total += e.Value * value(e.Index)
	}
	return total
}

// newProgram has its groups, but no columns or rows yet.
func (p *Problem) newProgram(s scope) *program {
	s.periods = cmp.Or(s.periods, p.Count())
	b := &program{Problem: p, scope: s}
	for t := range s.periods {
		b.reaches = append(b.reaches, reachOf(p.Forms[t]))
	}
	b.formGroups()
	return b
}

func (p *Problem) formulate(s scope) *program {
	b := p.newProgram(s)
	for k, g := range b.groups {
		b.at.group = int32(k)
		g.slots = make([]slot, b.periods)
		if g.isStore {
			b.addStore(g)
		} else {
			b.addUnits(g)
		}
	}
	b.at.group = -1
	for t := range b.periods {
		b.at.period = int32(t)
		b.moves = b.addMoves(t)
		b.addBalances(t)
		b.addReserve(t)
	}
	return b
}

func (b *program) addColumn(kind mip.Kind, lower, upper, size float64) int {
	b.model.Columns = append(b.model.Columns, mip.Column{
		Column: lp.Column{Lower: lower, Upper: upper, Size: size},
		Kind:   kind,
	})
	b.places = append(b.places, b.at)
	return len(b.model.Columns) - 1
}

func (b *program) addCost(cost sum) {
	if b.dropped != nil {
		return
	}
	for _, e := range cost {
		b.model.Columns[e.Index].Cost += e.Value
	}
}

// addRow takes the sum over.
func (b *program) addRow(lower float64, s sum, upper float64) int {
	slices.SortStableFunc(s, func(a, b lp.Entry) int { return a.Index - b.Index })
	merged := s[:0]
	for _, e := range s {
		if last := len(merged) - 1; last >= 0 && merged[last].Index == e.Index {
			merged[last].Value += e.Value
		} else {
			merged = append(merged, e)
		}
	}
	merged = slices.DeleteFunc(merged, func(e lp.Entry) bool { return e.Value == 0 })
	b.model.Rows = append(b.model.Rows, mip.Row{Lower: lower, Upper: upper, Entries: merged})
	return len(b.model.Rows) - 1
}

func (b *program) atMost(s sum, upper float64) { b.addRow(math.Inf(-1), s, upper) }

func (b *program) equal(s sum, level float64) int { return b.addRow(level, s, level) }

func (b *program) addBalances(t int) {
	power, heat := sum{}.plus(b.moves.power, -1), sum{}.plus(b.moves.heat, -1)
	for _, g := range b.groups {
		power = power.plus(g.slots[t].power, 1)
		heat = heat.plus(g.slots[t].heat, 1)
	}
	demand := b.reaches[t].demand
	losses, constant := b.losses(t)
	b.balances = append(b.balances, [2]int{
		b.equal(power.plus(losses, -1), demand.Power+constant),
		b.equal(heat, demand.Heat),
	})
}

// addReserve rounds the need up to the step in which the capacities come, if they come in one.
func (b *program) addReserve(t int) {
	form := b.Forms[t]
	if form.Reserve == nil || b.near != nil {
		return
	}
	var firm sum
	for _, g := range b.groups {
		if !g.isStore {
			firm = firm.with(g.slots[t].on, form.Units[g.first()].FirmCapacity())
		}
	}
	need := form.FirmNeed() - model.Tolerance
	if b.leewayIn(t) > 0 {
		b.addRow(need, firm.plus(b.moves.power, -(1+*form.Reserve)), math.Inf(1))
		return
	}
	for _, scale := range []float64{1, 10, 100, 1000} {
		uneven := func(e lp.Entry) bool { return math.Abs(math.Remainder(e.Value*scale, 1)) > 1e-9 }
		if !slices.ContainsFunc(firm, uneven) {
			need = math.Ceil(need*scale) / scale
			break
		}
	}
	b.addRow(need, firm, math.Inf(1))
}

// reach is what all units of a period can supply.
type reach struct {
	box
	// demand is moved into reach if it is outside by less than the tolerance.
	demand model.Output
}

func reachOf(form *model.System) reach {
	r := reach{demand: form.Demand}
	r.power, r.heat = form.Reach()
	if inside := r.clamp(r.demand); distance(inside, r.demand) <= model.Tolerance {
		r.demand = inside
	}
	return r
}

// viewOf leaves out the outputs of a unit that the others cannot make up to the demand.
// This keeps a limit that stands for "no limit" out of the rows.
func (b *program) viewOf(t, unit int) view {
	if b.near != nil {
		at := b.In(b.near, t)[unit]
		v := view{box: pointBox(at, b.radius), touch: 2 * model.Tolerance * b.Length}
		if b.straight {
			v.centre = &at
		}
		if !math.IsInf(b.radius, 1) {
			return v
		}
	}
	useful := func(own, all model.Range, demand float64) model.Range {
		margin := b.Length + b.leewayIn(t) + 1e-12*(math.Abs(all.Min)+math.Abs(all.Max)+math.Abs(demand))
		return model.Range{Min: demand - (all.Max - own.Max) - margin, Max: demand - (all.Min - own.Min) + margin}
	}
	r := &b.reaches[t]
	power, heat := b.Forms[t].Units[unit].Bounds()
	v := view{box: box{useful(power, r.power, r.demand.Power), useful(heat, r.heat, r.demand.Heat)}}
	if b.Losses != nil {
		v.power = power
	}
	return v
}

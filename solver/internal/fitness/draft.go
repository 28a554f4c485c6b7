package fitness

import (
	"dispatchlab/model"
	"dispatchlab/solver/internal/search"
)

// Draft is a point that is changed a few units at a time, and priced by those alone.
// Changes are made, and then kept or undone.
type Draft struct {
	scorer
	X       []float64
	Fitness float64 // as last kept

	costs       []float64 // of each variable; a CHP unit's is shared between its two
	total       float64
	keptMissing model.Output
	changes     []Change
	changed     uint64  // a bit for each changed variable, modulo 64
	rise        float64 // of the cost, by the changes
}

// Change is a variable that has moved since the draft was last kept.
type Change struct {
	Variable     int
	was, wasCost float64
}

// NewDraft returns a draft of the point x, which it goes on to change in place. Load must come first.
func (d *Dispatch) NewDraft(x []float64) *Draft {
	draft := &Draft{scorer: scorer{Dispatch: d}, X: x, costs: make([]float64, d.end), changes: make([]Change, 0, 16)}
	if d.losses != nil {
		draft.slopes = make([]float64, d.heatAt)
	}
	return draft
}

// Load takes X as it is, repairs it if so asked, and prices it whole.
func (f *Draft) Load(r *search.Rand) {
	if f.confine(f.X); f.repairs {
		f.repair(f.X, r)
	}
	clear(f.costs)
	for k := range f.costs {
		f.costs[k] = f.costOf(k)
	}
	f.Resum()
}

// Resum adds up the kept costs and outputs afresh, so that rounding errors do not pile up.
func (f *Draft) Resum() {
	f.balance(f.X)
	f.total, f.keptMissing = f.fixedCost+sum(f.costs), f.missing
	f.Fitness = f.total + f.Penalty(f.missing.Power, f.missing.Heat)
}

// Become copies another draft.
func (f *Draft) Become(other *Draft) {
	copy(f.X, other.X)
	copy(f.costs, other.costs)
	copy(f.slopes, other.slopes)
	f.Fitness, f.total, f.missing, f.keptMissing = other.Fitness, other.total, other.missing, other.keptMissing
}

func (f *Draft) costOf(k int) float64 {
	switch x := f.X[k]; {
	case k < f.chpAt || k >= f.boilersAt:
		return f.CostAt(k, x)
	case k < f.heatAt:
		return f.chp[k-f.chpAt].fuel.At(x, f.X[k+len(f.chp)]) - f.costs[k+len(f.chp)]
	default:
		return f.chp[k-f.heatAt].fuel.At(f.X[k-len(f.chp)], x) - f.costs[k-len(f.chp)]
	}
}

// CostAt is the cost of a variable that is not a CHP unit's, at some value.
func (d *Dispatch) CostAt(k int, x float64) float64 {
	switch {
	case k < d.renewablesAt && d.rare[k] == nil:
		return d.smooth[k].at(x)
	case k < d.renewablesAt:
		return d.smooth[k].at(x) + rareCost(d.rare[k], x)
	case k < d.chpAt:
		return d.renewables[k-d.renewablesAt].at(x)
	}
	return d.boilers[k-d.boilersAt].Cost(model.Output{Heat: x})
}

// Cost is a variable's cost as it stands.
func (f *Draft) Cost(k int) float64 { return f.costs[k] }

// Missing is the demand and the losses less the supply.
func (f *Draft) Missing() model.Output { return f.missing }

// Balanced reports whether the draft, as last kept, pays no penalty.
func (f *Draft) Balanced() bool { return f.Fitness == f.total }

// Changes lists what has moved since the draft was last kept.
func (f *Draft) Changes() []Change { return f.changes }

// Changed reports whether a variable is among the Changes. In a large system it errs, seldom, towards yes.
func (f *Draft) Changed(k int) bool { return f.changed>>(k&63)&1 != 0 }

// Set gives a variable a value that is known to be allowed.
func (f *Draft) Set(k int, to float64) {
	was, wasCost := f.X[k], f.costs[k]
	f.changes = append(f.changes, Change{k, was, wasCost})
	f.changed |= 1 << (k & 63)
	if k >= f.heatAt {
		f.missing.Heat -= to - was
	} else if f.losses == nil {
		f.missing.Power -= to - was
	} else {
		f.missing.Power -= f.losses.move(k, to-was, f.slopes)
	}
	f.X[k] = to
	f.costs[k] = f.costOf(k)
	f.rise += f.costs[k] - wasCost
}

// Move takes a variable as near to a value as is allowed. With follow, a CHP unit
// changes its other output too where its region calls for that, and if it is on a side, it stays on it.
func (f *Draft) Move(k int, target float64, follow bool) {
	if !follow || k < f.chpAt || k >= f.boilersAt {
		f.Set(k, f.reachable(f.X, k, target))
		return
	}
	const touching = 1e-9
	var other int
	var across slabs
	if k < f.heatAt {
		other, across = k+len(f.chp), f.chp[k-f.chpAt].alongHeat
	} else {
		other, across = k-len(f.chp), f.chp[k-f.heatAt].alongPower
	}
	value, target := f.X[other], clamp(target, f.lo[k], f.hi[k])
	wasLo, wasHi := across.spanNear(value, f.X[k])
	lo, hi := across.spanNear(value, target)
	if value < lo || value < wasLo+touching && value <= wasHi-touching {
		value = lo
	} else if value > hi || value > wasHi-touching && value >= wasLo+touching {
		value = hi
	}
	f.Set(other, value)
	f.Set(k, target)
}

// MoveCHP takes the CHP unit whose power is variable k as near to an output as is allowed.
func (f *Draft) MoveCHP(k int, power, heat float64) {
	h := k + len(f.chp)
	power, heat = f.chp[k-f.chpAt].nearest(clamp(power, f.lo[k], f.hi[k]), clamp(heat, f.lo[h], f.hi[h]))
	f.Set(k, power)
	f.Set(h, heat)
}

// Absorb lets a variable take up as much as it can of what is missing of its kind.
func (f *Draft) Absorb(k int, follow bool) {
	if k < f.heatAt {
		f.Move(k, f.X[k]+f.powerStep(k), follow)
	} else {
		f.Move(k, f.X[k]+f.missing.Heat, follow)
	}
}

// Price returns the fitness with the changes.
func (f *Draft) Price() float64 {
	return f.total + f.rise + f.Penalty(f.missing.Power, f.missing.Heat)
}

// Keep makes the changes the draft's own.
func (f *Draft) Keep() {
	f.Fitness, f.total, f.keptMissing = f.Price(), f.total+f.rise, f.missing
	f.changes, f.changed, f.rise = f.changes[:0], 0, 0
}

// Undo drops the changes.
func (f *Draft) Undo() {
	for i := len(f.changes) - 1; i >= 0; i-- {
		c := &f.changes[i]
		if f.losses != nil && c.Variable < f.heatAt {
			f.losses.move(c.Variable, c.was-f.X[c.Variable], f.slopes)
		}
		f.X[c.Variable], f.costs[c.Variable] = c.was, c.wasCost
	}
	f.missing, f.changes, f.changed, f.rise = f.keptMissing, f.changes[:0], 0, 0
}

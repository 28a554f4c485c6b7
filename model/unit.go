package model

import "math"

// Plant is the equipment of a unit. There is one type for each of the Kinds, such as *Thermal.
type Plant interface {
	Kind() Kind
	// Cost is the plant's own exact cost at an output, allowed or not.
	Cost(Output) float64

	bounds() (power, heat Range)
	nearest(Output) Output
	// breach names the limit that a forbidden output breaks.
	breach(Output) (constraint, detail string)
	limit(Output) string
	slopes(Output) (power, heat Slope)
	// emission is the plant's own, besides the unit's Burn and Emission.
	emission(Output) float64
	firmCapacity() float64
	// weighted is a plant of the same kind and limits, whose cost is a share of an objective.
	weighted(weights) Plant
	// standard is a plant with the same cost and limits, of a kind that the solvers know. It may be the plant itself.
	standard() Plant
	clone() Plant
	// validate checks what the declared range of each number does not.
	validate(*faultList)
}

// Unit is a named plant and the way it is operated.
type Unit struct {
	Name    string
	Offline bool    // no output and no cost
	Pinned  *Output // the only allowed output, or nil if the unit is free
	Plant   Plant

	// A thermal unit, CHP unit or boiler may have these.
	Burn     *Burn
	Emission *Emission
	Commit   *Commit // nil if the unit always runs
	MustRun  bool    // keeps the unit on even where all units are let switch off
}

// Kind is the kind of the unit's plant.
func (u Unit) Kind() Kind { return u.Plant.Kind() }

// MakesPower is Kind.MakesPower, except that a store has only the output that it holds.
func (u Unit) MakesPower() bool {
	if store, ok := u.Plant.(*Storage); ok {
		return !store.HoldsHeat()
	}
	return u.Kind().MakesPower()
}

// MakesHeat is Kind.MakesHeat, except that a store has only the output that it holds.
func (u Unit) MakesHeat() bool {
	if store, ok := u.Plant.(*Storage); ok {
		return store.HoldsHeat()
	}
	return u.Kind().MakesHeat()
}

// free reports whether the unit's output is left to the dispatch.
func (u Unit) free() bool { return !u.Offline && u.Pinned == nil && !u.Commit.mustBeOff() }

// runningPlant is the plant as it may run in this hour. A start is free of the ramp limit.
func (u Unit) runningPlant() Plant {
	if u.Commit.wasOff() {
		return withRamp(u.Plant, nil)
	}
	return u.Plant
}

// Cost is the unit's own exact cost at an output, allowed or not. System.Account adds fuel, carbon and a start.
func (u Unit) Cost(at Output) float64 {
	if !u.Runs(at) {
		return 0
	}
	return u.Plant.Cost(at)
}

// Bounds returns the smallest box around the unit's allowed outputs.
func (u Unit) Bounds() (power, heat Range) {
	if !u.free() {
		at := u.Nearest(Output{})
		return Range{at.Power, at.Power}, Range{at.Heat, at.Heat}
	}
	power, heat = u.runningPlant().bounds()
	if u.Commit.mayBeOff() {
		power.Min, heat.Min = 0, 0
	}
	return power, heat
}

// Nearest returns the allowed output closest to the given one.
func (u Unit) Nearest(to Output) Output {
	switch {
	case u.Offline || u.Commit.mustBeOff():
		return Output{}
	case u.Pinned != nil:
		return *u.Pinned
	}
	running := u.runningPlant().nearest(to)
	if u.Commit.mayBeOff() && distance(Output{}, to) < distance(running, to) {
		return Output{}
	}
	return running
}

// Limit names the limit that binds at an output, such as LimitMax, or returns "" if none does.
func (u Unit) Limit(at Output) string {
	switch {
	case u.Offline:
		return LimitOffline
	case !u.Runs(at):
		return LimitOff
	case u.Pinned != nil:
		return LimitFixed
	}
	return u.runningPlant().limit(at)
}

// Clone returns a copy that shares no memory with the unit.
func (u Unit) Clone() Unit {
	u.Plant = u.Plant.clone()
	u.Pinned = clonePointer(u.Pinned)
	u.Burn = clonePointer(u.Burn)
	u.Emission = clonePointer(u.Emission)
	u.Commit = u.Commit.clone()
	return u
}

func distance(a, b Output) float64 { return math.Hypot(a.Power-b.Power, a.Heat-b.Heat) }

// further is the one of two outputs that lies further from a third; the first, in a near tie.
func further(from, a, b Output) Output {
	if distance(from, b) > distance(from, a)+1e-9 {
		return b
	}
	return a
}

func clonePointer[T any](p *T) *T {
	if p == nil {
		return nil
	}
	return new(*p)
}

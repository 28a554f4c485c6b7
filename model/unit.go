package model

import "math"

// Kind is one of the five kinds of unit.
type Kind string

// The kinds of unit.
const (
	KindThermal Kind = "thermal"
	KindCHP     Kind = "chp"
	KindBoiler  Kind = "boiler"
	KindWind    Kind = "wind"
	KindSolar   Kind = "solar"
)

// Kinds lists the kinds in the order in which a system holds its units.
func Kinds() []Kind { return []Kind{KindThermal, KindCHP, KindBoiler, KindWind, KindSolar} }

// MakesPower reports whether units of this kind have a power output.
func (k Kind) MakesPower() bool { return k != KindBoiler }

// MakesHeat reports whether units of this kind have a heat output.
func (k Kind) MakesHeat() bool { return k == KindBoiler || k == KindCHP }

// Plant is the equipment of a unit: a *Thermal, *CHP, *Boiler, *Wind or *Solar.
type Plant interface {
	Kind() Kind
	// Cost is the exact cost of an output, allowed or not.
	Cost(Output) float64

	bounds() (power, heat Range)
	nearest(Output) Output
	// breach names the limit that a forbidden output breaks.
	breach(Output) (constraint, detail string)
	limit(Output) string
	clone() Plant
	fields() []Field
	validate(*faultList)
}

// Unit is a named plant and the way it is operated.
type Unit struct {
	Name    string
	Offline bool    // no output and no cost
	Pinned  *Output // the only allowed output, or nil if the unit is free
	Plant   Plant
}

// Kind is the kind of the unit's plant.
func (u Unit) Kind() Kind { return u.Plant.Kind() }

// free reports whether the unit's output is left to the dispatch.
func (u Unit) free() bool { return !u.Offline && u.Pinned == nil }

// Cost is the exact cost of an output, allowed or not.
func (u Unit) Cost(at Output) float64 {
	if u.Offline {
		return 0
	}
	return u.Plant.Cost(at)
}

// Bounds returns the smallest box around the unit's allowed outputs.
func (u Unit) Bounds() (power, heat Range) {
	if u.free() {
		return u.Plant.bounds()
	}
	at := u.Nearest(Output{})
	return Range{at.Power, at.Power}, Range{at.Heat, at.Heat}
}

// Nearest returns the allowed output closest to the given one.
func (u Unit) Nearest(to Output) Output {
	switch {
	case u.Offline:
		return Output{}
	case u.Pinned != nil:
		return *u.Pinned
	}
	return u.Plant.nearest(to)
}

// Limit names the limit that binds at an output, or returns "" if none does.
func (u Unit) Limit(at Output) string {
	switch {
	case u.Offline:
		return "offline"
	case u.Pinned != nil:
		return "fixed"
	}
	return u.Plant.limit(at)
}

// Clone returns a copy that shares no memory with the unit.
func (u Unit) Clone() Unit {
	u.Plant = u.Plant.clone()
	u.Pinned = clonePointer(u.Pinned)
	return u
}

// Field is one number of a plant's data.
type Field struct {
	Path    string // its place in a case file, such as "cost.p2" or "region.1.h"
	Measure string // its unit of measure
	Value   *float64
}

// Fields lists every number of the unit's plant. Writing through one edits the unit.
func (u Unit) Fields() []Field { return u.Plant.fields() }

// touching is how close to a limit an output must be for the limit to bind.
const touching = 1e-4

func rangeLimit(r Range, x float64) string {
	switch {
	case math.Abs(x-r.Max) <= touching:
		return "max"
	case math.Abs(x-r.Min) <= touching:
		return "min"
	}
	return ""
}

func distance(a, b Output) float64 { return math.Hypot(a.Power-b.Power, a.Heat-b.Heat) }

func clonePointer[T Output | Ramp | Panel | Moments](p *T) *T {
	if p == nil {
		return nil
	}
	return new(*p)
}

package model

import (
	"fmt"
	"math"
)

// What Unit.Limit returns.
const (
	LimitOffline = "offline"
	LimitOff     = "off"
	LimitFixed   = "fixed"
	LimitMin     = "min"
	LimitMax     = "max"
	LimitRamp    = "ramp"

	LimitZone    = "zone"    // the edge of a prohibited zone
	LimitSegment = "segment" // where a unit changes fuel
	LimitValve   = "valve"
	LimitEdge    = "edge" // of a CHP unit's region
	LimitCorner  = "corner"
	LimitZero    = "zero" // between buying and selling

	LimitCharge    = "charge" // a store's highest rate
	LimitDischarge = "discharge"
	LimitFull      = "full"
	LimitEmpty     = "empty"
	LimitFinal     = "final" // the level that a store must end at
)

// touching is how close to a limit an output must be for the limit to bind.
const touching = 1e-4

// rangeLimit names the end of a range that binds at x, if any.
func rangeLimit(r Range, x float64) string {
	switch {
	case math.Abs(x-r.Max) <= touching:
		return LimitMax
	case math.Abs(x-r.Min) <= touching:
		return LimitMin
	}
	return ""
}

// rangeBreach names the end of a range that x lies beyond.
func rangeBreach(r Range, x float64, measure string) (constraint, detail string) {
	if x < r.Min {
		return "min", fmt.Sprintf("below its minimum of %g %s", r.Min, measure)
	}
	return "max", fmt.Sprintf("above its maximum of %g %s", r.Max, measure)
}

func minKey(measure string, number access[float64]) *Key {
	return &Key{
		Name: "min", Label: "minimum", Measure: measure, Explicit: true,
		Help: "The least output while the unit runs.",
		Headings: "min pmin minp pgmin minimum lower lowerbound lb low minstable minimumstable " +
			"minload minimumload pimin pminimum technicalminimum mindestleistung mincap gmin plow plower",
		number: number,
	}
}

func maxKey(measure string, number access[float64]) *Key {
	return &Key{
		Name: "max", Label: "maximum", Measure: measure, Required: true,
		Help: "The greatest output.",
		Headings: "max pmax maxp pgmax maximum upper upperbound ub high pimax pmaximum maxcap gmax pup pupper " +
			"capacity cap pnom nameplate installed net summer size nennleistung leistung existingcap pnomopt",
		number: number,
	}
}

func (f *faultList) ordered(least, most float64) {
	f.require(least <= most, "min", "is %g, above max %g", least, most)
}

package model

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// KindThermal is the kind of a *Thermal.
const KindThermal Kind = "thermal"

// Thermal is a power-only unit. Its cost is Fuel plus Valve (16), or else Curve, or else Segments.
type Thermal struct {
	Min, Max float64
	Fuel     Polynomial
	Valve    Valve
	Curve    []CurvePoint // piecewise linear, by rising power
	Zones    []Range      // prohibited, though their edges are allowed
	Ramp     *Ramp
	Segments []Segment // one for each fuel, by rising power

	// Only a plant of a StandardForm has these.
	exp     Exponential
	notFirm bool
}

// Kind is KindThermal.
func (t *Thermal) Kind() Kind { return KindThermal }

// window is min..max cut to what the ramp can reach.
func (t *Thermal) window() Range {
	if t.Ramp == nil {
		return Range{t.Min, t.Max}
	}
	reach := t.Ramp.window()
	return Range{max(t.Min, reach.Min), min(t.Max, reach.Max)}
}

// Allowed lists the ranges, in rising order, that the limits, the ramp and the zones leave.
func (t *Thermal) Allowed() []Range {
	rest := t.window()
	var allowed []Range
	zones := slices.Clone(t.Zones)
	slices.SortFunc(zones, func(a, b Range) int { return cmp.Compare(a.Min, b.Min) })
	for _, zone := range zones {
		if zone.Max <= rest.Min || zone.Min >= rest.Max {
			continue
		}
		if zone.Min >= rest.Min {
			allowed = append(allowed, Range{rest.Min, zone.Min})
		}
		rest.Min = zone.Max
	}
	if rest.Min <= rest.Max {
		allowed = append(allowed, rest)
	}
	return allowed
}

func (t *Thermal) bounds() (power, heat Range) {
	allowed := t.Allowed()
	if len(allowed) == 0 {
		return Range{t.Min, t.Max}, Range{}
	}
	return Range{allowed[0].Min, allowed[len(allowed)-1].Max}, Range{}
}

func (t *Thermal) nearest(to Output) Output {
	window := t.window()
	if len(t.Zones) == 0 && window.Width() >= 0 {
		return Output{Power: window.Clamp(to.Power)}
	}
	allowed := t.Allowed()
	if len(allowed) == 0 {
		// The period before has left nothing in reach: the output misses the ramp or another limit.
		byLimits := withRamp(t, nil).nearest(to)
		byRamp := Output{Power: t.Ramp.window().Clamp(to.Power)}
		return further(to, byLimits, byRamp)
	}
	best := math.Inf(1)
	for _, r := range allowed {
		if p := r.Clamp(to.Power); math.Abs(p-to.Power) < math.Abs(best-to.Power) {
			best = p
		}
	}
	return Output{Power: best}
}

func (t *Thermal) breach(at Output) (constraint, detail string) {
	p := at.Power
	if p < t.Min || p > t.Max {
		return rangeBreach(Range{t.Min, t.Max}, p, "MW")
	}
	if window := t.window(); p < window.Min || p > window.Max {
		return rampBreach(t.Ramp.window())
	}
	for _, zone := range t.Zones {
		if zone.Min < p && p < zone.Max {
			return "zone", fmt.Sprintf("inside its prohibited zone of %g to %g MW", zone.Min, zone.Max)
		}
	}
	return "", ""
}

func (t *Thermal) limit(at Output) string {
	p := at.Power
	if limit := rangeLimit(Range{t.Min, t.Max}, p); limit != "" {
		return limit
	}
	if rangeLimit(t.window(), p) != "" {
		return LimitRamp
	}
	if slices.ContainsFunc(t.Zones, func(zone Range) bool { return rangeLimit(zone, p) != "" }) {
		return LimitZone
	}
	if slices.ContainsFunc(t.Segments, func(s Segment) bool { return math.Abs(p-s.UpTo) <= touching }) {
		return LimitSegment
	}
	piece := t.piece(t.pieceAbove(p))
	spacing := piece.Valve.Spacing()
	if !math.IsInf(spacing, 1) && math.Abs(math.Remainder(p-piece.Origin, spacing)) <= touching {
		return LimitValve
	}
	return ""
}

func (t *Thermal) emission(Output) float64 { return 0 }

func (t *Thermal) firmCapacity() float64 {
	if t.notFirm {
		return 0
	}
	return t.Max
}

func (t *Thermal) standard() Plant { return t }

func (t *Thermal) clone() Plant {
	clone := *t
	clone.Curve = slices.Clone(t.Curve)
	clone.Segments = slices.Clone(t.Segments)
	clone.Zones = slices.Clone(t.Zones)
	clone.Ramp = clonePointer(t.Ramp)
	return &clone
}

func (t *Thermal) validate(f *faultList) {
	f.ordered(t.Min, t.Max)
	t.validateCost(f)
	f.require(len(t.Zones) <= maxCorners, "zones", "has %d zones; the limit is %d", len(t.Zones), maxCorners)
	for i, zone := range t.Zones {
		f.require(zone.Min < zone.Max, itemPath("zones", i, "from"),
			"is %g, not below the zone's end %g", zone.Min, zone.Max)
	}
	if t.Ramp != nil {
		t.Ramp.validate(f, Range{t.Min, t.Max})
	}
	if f.clean() {
		f.require(len(t.Allowed()) > 0, "zones", "leave no allowed output")
	}
}

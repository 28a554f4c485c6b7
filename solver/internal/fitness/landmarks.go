package fitness

import (
	"math"
	"slices"

	"dispatchlab/model"
)

// Landmarks are, for each variable, the values at which its cost has a kink or its
// range ends: limits, valve points, zone edges and the corners of a curve. Optima keep
// most units on them. The variables of a CHP unit have none; its Corners are its landmarks.
func (d *Dispatch) Landmarks() [][]float64 {
	all := make([][]float64, d.end)
	for k := range all {
		if k < d.renewablesAt {
			all[k] = thermalLandmarks(d.system.Units[d.unit[k]].Plant.(*model.Thermal), d.allowed[k])
		} else if d.plain[k] {
			all[k] = []float64{d.lo[k], d.hi[k]}
		}
	}
	return all
}

func thermalLandmarks(t *model.Thermal, allowed []model.Range) []float64 {
	var marks []float64
	for _, corner := range t.Curve {
		marks = append(marks, corner.Power)
	}
	if spacing := t.Valve.Spacing(); !math.IsInf(spacing, 1) {
		for n := 1.0; t.Min+n*spacing < t.Max; n++ {
			marks = append(marks, t.Min+n*spacing)
		}
	}
	marks = slices.DeleteFunc(marks, func(p float64) bool { return nearestAllowed(allowed, p) != p })
	for _, r := range allowed {
		marks = append(marks, r.Min, r.Max)
	}
	slices.Sort(marks)
	return slices.Compact(marks)
}

// Layout says where the groups of variables begin. Those before Heat are power.
type Layout struct{ CHP, Heat, Boilers, End int }

// Layout says where the groups of variables begin.
func (d *Dispatch) Layout() Layout { return Layout{d.chpAt, d.heatAt, d.boilersAt, d.end} }

// Corners are those of the CHP unit whose power is variable k.
func (d *Dispatch) Corners(k int) model.Region { return d.chp[k-d.chpAt].corners }

// Repairs reports whether candidates are to be balanced.
func (d *Dispatch) Repairs() bool { return d.repairs }

// Additive marks the variables that can take any value between their limits, and whose change is all that the balance sees.
func (d *Dispatch) Additive() []bool {
	additive := slices.Clone(d.plain)
	if d.losses != nil {
		clear(additive[:d.heatAt])
	}
	return additive
}

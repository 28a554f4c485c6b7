package plots

import (
	"cmp"
	"math"
	"slices"

	"dispatchlab/internal/figure"
	"dispatchlab/model/words"
	"dispatchlab/solver"
)

// reading is one value of one seed.
type reading struct {
	x, y       float64
	infeasible bool
}

// tracks reads a measure from each seed of a curve.
func (c Curve) tracks(g gauge, view View) (tracks [][]reading) {
	seeds := c.Seeds
	if seeds == nil {
		seeds = []*solver.Snapshot{{History: c.History}}
	}
	for _, seed := range seeds {
		var track []reading
		if read, ok := diagnostics[g.measure]; ok {
			track = diagnosticTrack(seed, view, read)
		} else {
			track = make([]reading, len(seed.History))
			for i, s := range seed.History {
				track[i] = reading{x: view.x(s.Iteration, s.Evaluations), y: g.read(s), infeasible: !s.Feasible}
			}
		}
		if len(track) > 0 {
			tracks = append(tracks, track)
		}
	}
	return tracks
}

// underWay reports whether a seed is still running.
func (c Curve) underWay() bool {
	return slices.ContainsFunc(c.Seeds, func(s *solver.Snapshot) bool { return s.Status == solver.Running })
}

// withMedian gives a series the median of some tracks at each moment and, if there are several, their range.
// Tracks that are under way are followed only as far as all have come.
func withMedian(s figure.Series, tracks [][]reading, underWay bool) figure.Series {
	if len(tracks) == 0 {
		return s
	}
	byEnd := func(a, b []reading) int { return cmp.Compare(a[len(a)-1].x, b[len(b)-1].x) }
	moments := slices.MaxFunc(tracks, byEnd)
	if underWay {
		moments = slices.MinFunc(tracks, byEnd)
	}
	n := len(tracks)
	s.Band = "range of " + words.Plural(n, "seed")
	current := make([]int, n)
	column := make([]reading, n)
	for _, moment := range moments {
		for i, track := range tracks {
			for current[i]+1 < len(track) && track[current[i]+1].x <= moment.x {
				current[i]++
			}
			column[i] = track[current[i]]
		}
		slices.SortFunc(column, func(a, b reading) int { return cmp.Compare(a.y, b.y) })
		below, above := column[(n-1)/2], column[n/2]
		s.Add(moment.x, below.y/2+above.y/2)
		s.Infeasible = append(s.Infeasible, below.infeasible || above.infeasible)
		if n > 1 && !s.Muted {
			s.Low = append(s.Low, column[0].y)
			s.High = append(s.High, column[n-1].y)
		}
	}
	return s
}

// fitToEnds lowers the top of an axis to where some curves differ: their ends, and all but their first quarter.
func fitToEnds(axis figure.Axis, series []figure.Series) figure.Axis {
	var ends, settled figure.Extent
	for _, s := range series {
		last := len(s.Y) - 1
		ends.Add(s.Y[last])
		settled.Add(s.Y[last/4])
		if s.High != nil {
			settled.Add(s.High[last])
		}
	}
	if !ends.Any {
		return axis
	}
	all := figure.ExtentOfY(series)
	if axis.Log && axis.Floor == "" {
		axis.Min = all.Min / 1.05
	}
	// The ends take at most two thirds of the height, so that the way down to them shows.
	top := max(axis.At(1.5*max(axis.Share(ends.Max), 0)), settled.Max)
	if axis.Log {
		top = max(min(top, 1.05*all.Max), 2*axis.Min)
	}
	if axis.Log && axis.Floor != "" { // the lowest decade only sets the floor apart
		top = max(top, 100*axis.Min)
	}
	if axis.Share(top) > 1e-6 && !math.IsInf(top, 0) {
		axis.Max = min(axis.Max, top)
	}
	return axis
}

package plots

import (
	"cmp"
	"math"
	"slices"

	"dispatchlab/internal/figure"
	"dispatchlab/solver"
)

// Projection is the two variables on which a swarm is drawn. Across and Up are indices into Variables.
type Projection struct {
	Variables []solver.Variable
	Across    int
	Up        int
}

// maxPaths is how many searchers can have their paths drawn before the picture becomes unreadable.
const maxPaths = 12

// Landscape is an empty chart over two variables. For a benchmark function it is shaded by the function's value.
func Landscape(p solver.Problem, view Projection) *figure.XY {
	across, up := view.Variables[view.Across], view.Variables[view.Up]
	chart := &figure.XY{
		Title: "The landscape, " + up.Name + " upwards",
		X:     axisOver(across.Range, across.Name),
		Y:     axisOver(up.Range, up.Name),
	}
	if p.Function != nil {
		// The function is a sum over its coordinates, so the others only add a constant.
		chart.Backdrop = func(x, y float64) float64 { return p.Function.At([]float64{x, y}) }
	}
	return chart
}

// Swarm draws a run's population over the landscape. One of MSO's global searchers, counted from the
// smallest radius, is followed: its radius and its local searchers are drawn.
func Swarm(p solver.Problem, run *solver.Snapshot, view Projection, followed int) *figure.XY {
	swarm := run.Swarm
	chart := Landscape(p, view)
	chart.Title = "The searchers, " + view.Variables[view.Up].Name + " upwards"
	members := view.points("population", '●', 1, swarm.Members...)
	if swarm.Radii != nil {
		followed = byRadius(swarm)[min(followed, len(swarm.Radii)-1)]
		members.Name = "GS"
		chart.Series = view.latestPhase(swarm, followed)
	} else if len(swarm.Members) <= maxPaths && swarm.Trials != nil {
		chart.Series = append(chart.Series, view.points("tried", '+', 2, swarm.Trials...))
	}
	chart.Series = append(chart.Series, members, view.points("Gbest", '◆', figure.Plain, run.Best.Point))
	if swarm.Phase == solver.PhaseRank {
		chart.Series = append(chart.Series, view.points("followed", '◎', 0, swarm.Members[followed]))
	}
	return chart
}

func (v Projection) points(name string, glyph rune, colour int, places ...[]float64) figure.Series {
	s := figure.Series{Name: name, Style: figure.Points, Mark: glyph, Colour: colour}
	for _, x := range places {
		s.Add(x[v.Across], x[v.Up])
	}
	return s
}

// latestPhase draws what MSO's latest phase did.
func (v Projection) latestPhase(swarm *solver.Swarm, followed int) []figure.Series {
	switch {
	case swarm.Phase == solver.PhaseRank:
		return []figure.Series{v.circle(swarm.Members[followed], swarm.Radii[followed])}
	case swarm.Before == nil || swarm.Phase == solver.PhaseStart:
		return nil
	case swarm.Phase == solver.PhaseLocal:
		return v.localSearch(swarm, followed)
	}
	paths := figure.Series{Name: "walk", Style: figure.Path, Colour: 3}
	for i, to := range swarm.Members {
		if i == followed || len(swarm.Members) <= maxPaths {
			from := swarm.Before[i]
			paths.Add(from[v.Across], from[v.Up])
			paths.Add(to[v.Across], to[v.Up])
			paths.Add(math.NaN(), math.NaN())
		}
	}
	return []figure.Series{paths}
}

func (v Projection) localSearch(swarm *solver.Swarm, followed int) []figure.Series {
	var own [][]float64
	for i, x := range swarm.Trials {
		if swarm.Owners[i] == followed {
			own = append(own, x)
		}
	}
	from := swarm.Before[followed]
	return []figure.Series{
		v.circle(from, swarm.Radii[followed]),
		v.points("from", '○', 1, from),
		v.points("its LS", '+', 2, own...),
	}
}

// circle takes its radius as a share of each variable's range.
func (v Projection) circle(centre []float64, radius float64) figure.Series {
	const steps = 120
	width, height := v.Variables[v.Across].Width(), v.Variables[v.Up].Width()
	s := figure.Series{Name: "radius", Style: figure.Path, Colour: 0}
	for step := range steps + 1 {
		sin, cos := math.Sincos(2 * math.Pi * float64(step) / steps)
		s.Add(centre[v.Across]+cos*radius*width, centre[v.Up]+sin*radius*height)
	}
	return s
}

func byRadius(swarm *solver.Swarm) []int {
	members := make([]int, len(swarm.Radii))
	for i := range members {
		members[i] = i
	}
	slices.SortStableFunc(members, func(i, j int) int { return cmp.Compare(swarm.Radii[i], swarm.Radii[j]) })
	return members
}

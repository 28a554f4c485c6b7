package report

import (
	"cmp"
	"math"
	"slices"

	"dispatchlab/internal/figure"
	"dispatchlab/solver"
)

// Projection is the two variables on which a swarm is drawn.
type Projection struct {
	Variables []solver.Variable
	Across    int
	Up        int
}

// fewSearchers is how many can have their radii and paths drawn before the picture is a tangle.
const fewSearchers = 12

// Landscape is an empty chart over two variables, shaded by a function's value if the problem is one.
func Landscape(p solver.Problem, view Projection) *figure.XY {
	across, up := view.Variables[view.Across], view.Variables[view.Up]
	chart := &figure.XY{Title: "The landscape: " + up.Name, X: axisOver(across.Range, across.Name), Y: axisOver(up.Range, up.Name)}
	if f := p.Function; f != nil {
		// The function is a sum over its coordinates, so the others only add a constant.
		chart.Backdrop = func(x, y float64) float64 { return f.At([]float64{x, y}) }
	}
	return chart
}

// SwarmChart draws a run's population, over the landscape if it searches a function.
// In a large swarm, only one member, counted from the tightest radius, has its radius, samples and path drawn.
func SwarmChart(p solver.Problem, run *solver.Snapshot, view Projection, featured int) *figure.XY {
	across, up, swarm := view.Variables[view.Across], view.Variables[view.Up], run.Swarm
	chart := Landscape(p, view)
	chart.Title = "The searchers: " + up.Name
	points := func(name string, glyph rune, colour int, places ...[]float64) figure.Series {
		s := figure.Series{Name: name, Style: figure.Points, Mark: glyph, Colour: colour}
		for _, x := range places {
			s.X, s.Y = append(s.X, x[view.Across]), append(s.Y, x[view.Up])
		}
		return s
	}
	name, followed := "population", followedMembers(swarm, featured)
	var trials [][]float64
	for i, x := range swarm.Trials {
		if swarm.Phase == "local search" && slices.Contains(followed, swarm.Owners[i]) || swarm.Radii == nil && len(swarm.Members) <= fewSearchers {
			trials = append(trials, x)
		}
	}
	circles := figure.Series{Name: "radius", Style: figure.Path, Muted: true, Colour: 0}
	paths := figure.Series{Name: "move", Style: figure.Path, Colour: 3}
	for _, i := range followed {
		name = "GS"
		centre := swarm.Members[i]
		if swarm.Before != nil && swarm.Phase != "rank" {
			centre = swarm.Before[i]
			paths.X = append(paths.X, centre[view.Across], swarm.Members[i][view.Across], math.NaN())
			paths.Y = append(paths.Y, centre[view.Up], swarm.Members[i][view.Up], math.NaN())
		}
		for step := 0; step <= 90 && (swarm.Phase == "rank" || swarm.Phase == "local search"); step++ {
			sin, cos := math.Sincos(2 * math.Pi * float64(step) / 90)
			circles.X = append(circles.X, centre[view.Across]+cos*swarm.Radii[i]*across.Width())
			circles.Y = append(circles.Y, centre[view.Up]+sin*swarm.Radii[i]*up.Width())
		}
		if circles.X != nil {
			circles.X, circles.Y = append(circles.X, math.NaN()), append(circles.Y, math.NaN())
		}
	}
	trialName := "tried"
	if swarm.Radii != nil {
		trialName = "LS"
	}
	chart.Series = slices.DeleteFunc([]figure.Series{
		circles, paths, points(trialName, '+', 2, trials...), points(name, '●', 1, swarm.Members...), points("Gbest", '◆', figure.Plain, run.Best.Point),
	}, func(s figure.Series) bool { return s.X == nil })
	return chart
}

func followedMembers(swarm *solver.Swarm, featured int) []int {
	members := make([]int, len(swarm.Radii))
	for i := range members {
		members[i] = i
	}
	if len(members) <= fewSearchers {
		return members
	}
	slices.SortStableFunc(members, func(i, j int) int { return cmp.Compare(swarm.Radii[i], swarm.Radii[j]) })
	return members[min(featured, len(members)-1):][:1]
}

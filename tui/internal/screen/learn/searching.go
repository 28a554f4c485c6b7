package learn

import (
	"fmt"
	"math"
	"slices"

	"dispatchlab/internal/figure"
	"dispatchlab/internal/plots"
	"dispatchlab/model/words"
	"dispatchlab/solver"
	"dispatchlab/tui/internal/workspace"
)

// snapshot is that of the lesson's latest run, or nil.
func (l *lab) snapshot() *solver.Snapshot {
	if run := l.Runs.Latest(); run != nil {
		return run.Snapshot
	}
	return nil
}

var twoLayers = lesson{
	name:    "inside MSO",
	title:   "Chaos and the two layers of MSO",
	summary: "Watch MSO phase by phase: a chaotic start, ranked radii, local searchers and the walk.",
	open:    builtIn("rastrigin"),
	question: func(*lab) string {
		return "Hills are coloured, and valleys are plain. There are over a hundred valleys, and the deepest is " +
			"in the middle. MSO places its global searchers (GS) with the chaotic map z → 4z(1 − z). " +
			"The paper says that this covers the space better than random points. " +
			"Will 150 of them be spread evenly?"
	},
	square: true,
	action: "scatter them",
	reveal: func(l *lab) {
		l.Runs.Watch(true)
		l.Start(true)
	},
	picture: func(l *lab) []figure.Figure {
		run := l.snapshot()
		view := plots.Projection{Variables: l.Data.Variables(), Up: 1}
		if run == nil {
			return figures(plots.Landscape(l.Data.Problem, view))
		}
		return figures(plots.Swarm(l.Data.Problem, run, view, 1))
	},
	explain: func(l *lab) string {
		run := l.snapshot()
		if run == nil {
			return "Starting…"
		}
		if run.Settings == solver.Defaults() {
			outer := 0.0
			for _, x := range slices.Concat(run.Swarm.Members...) {
				if math.Abs(x) > 0.9*l.Data.Function.Limit() {
					outer++
				}
			}
			return fmt.Sprintf(
				"No: %s of their coordinates are near an edge. With uniform random points, only 10%% would be "+
					"so near. The map prefers the edges. Now press → to follow just six global searchers, one "+
					"phase at a time.",
				words.Percent(outer/float64(2*len(run.Swarm.Members))),
			)
		}
		return fmt.Sprintf("%s %s Iteration %d: the best value is %s, after %s.",
			run.Swarm.Says, phaseNotes[run.Swarm.Phase],
			run.Iterations, words.Short(run.Best.Cost, 3), words.Plural(run.Evaluations, "evaluation"))
	},
	varies: "restart, next phase",
	vary: func(l *lab, direction int) {
		if few := workspace.SmallSwarm(l.Settings); direction < 0 || l.Settings != few {
			l.Settings = few
			l.Start(true)
		} else {
			l.Step()
		}
	},
}

var phaseNotes = map[string]string{
	solver.PhaseStart: "The best point so far is called Gbest.",
	solver.PhaseRank:  "The circle shows one GS's radius. Good GS search nearby; poor GS explore.",
	solver.PhaseLocal: "These local searchers (LS) are the second layer. They do nearly all of the work.",
	solver.PhaseWalk:  "This pulls the swarm together, even if Gbest is in the wrong valley.",
}

// Package baselines holds the methods that a new algorithm is usually measured against today:
// differential evolution, L-SHADE and CMA-ES. Like the rivals, they pass on the repaired point.
package baselines

import (
	"cmp"
	"math"
	"slices"

	"dispatchlab/solver/internal/search"
)

// Algorithms lists the package's algorithms.
func Algorithms() []*search.Algorithm { return []*search.Algorithm{de, lshade, cmaes} }

// tune is the part of a parameter's range that is worth searching.
type tune = [2]float64

const maxPopulation = 100_000

// member is a point and its fitness.
type member struct {
	x       []float64
	fitness float64
}

func newMembers(n, size int) []member {
	members := make([]member, n)
	for i, x := range search.NewPoints(n, size) {
		members[i] = member{x, math.Inf(1)}
	}
	return members
}

func sortBestFirst(members []member) {
	slices.SortStableFunc(members, func(a, b member) int { return cmp.Compare(a.fitness, b.fitness) })
}

func pointsOf(members []member) [][]float64 {
	points := make([][]float64, len(members))
	for i, m := range members {
		points[i] = m.x
	}
	return points
}

// generations is what both kinds of differential evolution have: parents, and a trial point for each.
type generations struct {
	arena           *search.Arena
	parents, trials []member
	started         bool
}

func newGenerations(a *search.Arena, n int) generations {
	return generations{arena: a, parents: newMembers(n, a.Size()), trials: newMembers(n, a.Size())}
}

// Members are the parents' points.
func (g *generations) Members() [][]float64 { return pointsOf(g.parents) }

// start places the parents uniformly in the box, and evaluates them.
func (g *generations) start() search.Phase {
	a := g.arena
	g.started = true
	a.Each(len(g.parents), 1, func(w *search.Worker, i int) {
		m := &g.parents[i]
		for k := range m.x {
			m.x[k] = a.Lo[k] + w.Float()*a.Width[k]
		}
		m.fitness = w.Evaluate(m.x)
	})
	return search.Phase{Name: search.PhaseStart, Says: "The population was placed at random."}
}

// breed builds and evaluates each parent's trial. One that the budget does not reach has the fitness +Inf.
func (g *generations) breed(build func(r *search.Rand, i int, trial []float64)) {
	for i := range g.parents {
		g.trials[i].fitness = math.Inf(1)
	}
	g.arena.Each(len(g.parents), 1, func(w *search.Worker, i int) {
		trial := &g.trials[i]
		build(&w.Rand, i, trial.x)
		trial.fitness = w.Evaluate(trial.x)
	})
}

// selectTrials lets each trial replace its parent, unless it is worse.
func (g *generations) selectTrials() {
	for i := range g.parents {
		if g.trials[i].fitness <= g.parents[i].fitness {
			g.parents[i], g.trials[i] = g.trials[i], g.parents[i]
		}
	}
}

// except is a random index below n that is not taken.
func except(r *search.Rand, n int, taken ...int) int {
	for {
		i := r.Below(n)
		if !slices.Contains(taken, i) {
			return i
		}
	}
}

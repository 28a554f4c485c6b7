package rivals

import (
	"cmp"
	"math"
	"slices"

	"dispatchlab/solver/internal/search"
	"dispatchlab/solver/param"
)

// member is a point and its fitness.
type member struct {
	x       []float64
	fitness float64
}

func (m *member) copyFrom(other member) {
	copy(m.x, other.x)
	m.fitness = other.fitness
}

// takeIfBetter evaluates a point and takes it if it is better.
func (m *member) takeIfBetter(w *search.Worker, x []float64) {
	if fitness := w.Evaluate(x); fitness < m.fitness {
		m.copyFrom(member{x, fitness})
	}
}

func newMembers(n, size int) []member {
	members := make([]member, n)
	for i, x := range search.NewPoints(n, size) {
		members[i] = member{x, math.Inf(1)}
	}
	return members
}

func byFitness(a, b member) int { return cmp.Compare(a.fitness, b.fitness) }

func sortBestFirst(members []member) { slices.SortStableFunc(members, byFitness) }

func bestOf(members []member) member { return slices.MinFunc(members, byFitness) }

// replace puts the first children in the place of the old members, whose memory the next children reuse.
func replace(old, children []member) {
	for i := range old {
		old[i], children[i] = children[i], old[i]
	}
}

// population is what every rival has.
type population struct {
	arena   *search.Arena
	members []member
	started bool
}

func newPopulation(a *search.Arena, v param.Values) population {
	return population{arena: a, members: newMembers(v.Int(populationSize), a.Size())}
}

// Members are the population's points.
func (p *population) Members() [][]float64 {
	points := make([][]float64, len(p.members))
	for i, m := range p.members {
		points[i] = m.x
	}
	return points
}

// start places the members uniformly in the box, and evaluates them.
func (p *population) start() search.Phase {
	a := p.arena
	p.started = true
	a.Each(len(p.members), 1, func(w *search.Worker, i int) {
		m := &p.members[i]
		for k := range m.x {
			m.x[k] = a.Lo[k] + w.Float()*a.Width[k]
		}
		m.fitness = w.Evaluate(m.x)
	})
	return search.Phase{Name: search.PhaseStart, Says: "The population was placed at random."}
}

// moveEach changes every member, in parallel, and keeps the result whether it is better or not.
func (p *population) moveEach(move func(w *search.Worker, i int, x []float64)) {
	p.arena.Each(len(p.members), 1, func(w *search.Worker, i int) {
		m := &p.members[i]
		move(w, i, m.x)
		m.fitness = w.Evaluate(m.x)
	})
}

// another is a random index below n that is not i.
func another(r *search.Rand, i, n int) int { return (i + 1 + r.Below(n-1)) % n }

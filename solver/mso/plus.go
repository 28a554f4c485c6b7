package mso

import (
	"math"
	"slices"

	"dispatchlab/solver/internal/fitness"
	"dispatchlab/solver/internal/search"
)

// nearMiss is the rise, against the typical one, under which a jump marks its units as restless.
const nearMiss = 0.1

// searcher is a global searcher of mso+: a point that its local searchers change a little at a time.
// Each of load, try and cross prices one candidate.
type searcher interface {
	fitness() float64
	// load prices the point as it stands.
	load(*search.Rand)
	// try makes a local searcher and returns its fitness. A jump is one that takes no account of the radius.
	try(r *search.Rand, radius float64) (fitness float64, jump bool)
	// cross makes a candidate with some of another point's values, and returns its fitness.
	cross(r *search.Rand, other []float64) float64
	// settle keeps or drops the candidate, and learns from one that was a near miss.
	settle(keep, nearMiss bool)
	become(searcher)
}

// plus keeps MSO's two layers. Its local searchers change few variables and are taken
// in turn; its walk is kept only if it improves; and its worst global searchers drop
// out, leaving their share to the rest.
type plus struct {
	swarm
	searchers         []searcher
	tallies           []tally
	budget, survivors int // budget is the evaluations of an iteration
	walkFrom          float64

	progress    float64
	typicalRise float64 // of a jump that is worse, as a power of two
}

// tally sums the binary exponents of the rises that one global searcher's jumps have met.
type tally struct{ exponents, count int }

func newPlus(a *search.Arena, v search.Values) search.Stepper {
	m := &plus{
		swarm: newSwarm(a, v), survivors: min(v.Int(survivors), v.Int(globalSearchers)),
		walkFrom: 1 - v(walkShare), typicalRise: math.NaN(),
	}
	_, m.budget = evaluations(v)
	m.tallies = make([]tally, len(m.points))
	newSearcher := func(x []float64) searcher { return newPlainSearcher(a, x) }
	if d, ok := a.Objective.(*fitness.Dispatch); ok && d.Layout().End > 0 {
		newSearcher = newMoves(a, d, v).newSearcher
	}
	for _, x := range m.points {
		m.searchers = append(m.searchers, newSearcher(x))
	}
	return m
}

// Step takes the next of: the start, then ranking, local search and walk in turn.
func (m *plus) Step() search.Phase {
	m.steps++
	switch n := len(m.points); {
	case m.steps == 1:
		m.scatter()
		m.arena.Each(n, 1, func(w *search.Worker, i int) {
			m.evaluate(w, i, func(s searcher) { s.load(&w.Rand) })
		})
		return startPhase
	case m.steps%3 == 2:
		m.advance()
		return search.Phase{Name: "rank", Partial: true, Says: "The GS were ranked for their radii, and the worst may have dropped out."}
	case m.steps%3 == 0:
		m.arena.EachUneven(n, func(i int) int { return (m.budget - n + i) / n }, m.searchAround)
		return search.Phase{Name: "local search", Partial: true, Says: "Each LS changed a few variables; its GS took it unless it was worse."}
	case m.progress > m.walkFrom:
		m.arena.Each(n, 1, m.walk)
		return search.Phase{Name: "walk", Says: "Each GS tried some of Gbest's values, and kept them if they were better."}
	default:
		m.arena.Each(n, 1, m.searchAround)
		return search.Phase{Name: "no walk", Says: "It is too early to walk to Gbest: each GS drew one more LS instead."}
	}
}

// evaluate counts one evaluation for something that a searcher does, and offers the result.
func (m *plus) evaluate(w *search.Worker, i int, do func(searcher)) {
	if w.Charge() {
		do(m.searchers[i])
		m.fitness[i] = m.searchers[i].fitness()
		w.Offer(m.points[i], m.fitness[i])
	}
}

// advance moves the schedule on, and ranks the searchers that are left.
func (m *plus) advance() {
	m.progress = min(float64(m.steps/3)/float64(max(m.arena.Iterations-1, 1)), 1)
	m.rank()
	all := float64(len(m.searchers))
	if alive := int(math.Round(all * math.Pow(float64(m.survivors)/all, m.progress))); alive < len(m.points) {
		m.keepBest(alive)
		m.rank()
	}
	m.gauge()
}

// keepBest moves the best global searchers to the front, and drops the rest.
func (m *plus) keepBest(alive int) {
	vacant := slices.DeleteFunc(m.order[alive:], func(i int) bool { return i >= alive })
	for _, i := range m.order[:alive] {
		if i >= alive {
			m.searchers[vacant[0]].become(m.searchers[i])
			m.fitness[vacant[0]], vacant = m.fitness[i], vacant[1:]
		}
	}
	m.points, m.fitness, m.radii, m.order = m.points[:alive], m.fitness[:alive], m.radii[:alive], m.order[:alive]
	for i := range m.order {
		m.order[i] = i
	}
}

// gauge follows the rises that jumps have met, so that a near miss suits any scale of cost.
func (m *plus) gauge() {
	var all tally
	for _, t := range m.tallies {
		all = tally{all.exponents + t.exponents, all.count + t.count}
	}
	clear(m.tallies)
	if mean := float64(all.exponents) / float64(all.count); math.IsNaN(m.typicalRise) {
		m.typicalRise = mean
	} else if all.count > 0 {
		m.typicalRise += (mean - m.typicalRise) / 4
	}
}

func (m *plus) searchAround(w *search.Worker, i int) {
	s, rises, radius := m.searchers[i], m.tallies[i], m.radii[i]
	current, near := s.fitness(), nearMiss*math.Exp2(m.typicalRise)
	for w.Charge() {
		fitness, jump := s.try(&w.Rand, radius)
		rise := fitness - current
		uphill := jump && rise > 1e-9*math.Abs(current)
		if uphill {
			rises = tally{rises.exponents + int(math.Float64bits(rise)>>52) - 1023, rises.count + 1}
		}
		keep := rise <= 0
		if s.settle(keep, uphill && rise < near); keep {
			current = s.fitness()
			w.Offer(m.points[i], current)
		}
	}
	m.fitness[i], m.tallies[i] = current, rises
}

func (m *plus) walk(w *search.Worker, i int) {
	m.evaluate(w, i, func(s searcher) {
		fitness := s.cross(&w.Rand, m.arena.Best)
		s.settle(fitness < s.fitness(), false)
	})
}

// stride is a random step within a radius, at any of sixteen binary scales alike.
func stride(r *search.Rand, radius float64) float64 {
	bits := r.Uint64()
	return radius * math.Float64frombits((1023-63-bits%16)<<52) * float64(int64(bits))
}

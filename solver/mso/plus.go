// mso+ is this project's variant of MSO (see paper.go), and has no paper of its own.
// It keeps MSO's start, its two layers and its evaluations per iteration, and changes four things:
//
//   - A local searcher (LS) changes only a few variables, and its global searcher (GS) takes it at
//     once unless it is worse. dispatch_moves.go and extended_moves.go have the moves for a dispatch problem.
//     For a plan, see plan_moves.go and plan_annealing.go.
//   - A radius depends on the rank alone.
//   - The worst GS drop out, at a geometric rate, and the others take over their LS.
//   - The walk is a crossover with Gbest. It comes only late in the run, and is kept only if it is better.

package mso

import (
	"math"
	"slices"

	"dispatchlab/solver/internal/fitness"
	"dispatchlab/solver/internal/search"
	"dispatchlab/solver/param"
)

// A jump is a near miss if it raises the fitness by less than this share of the typical rise.
const nearMissShare = 0.1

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
	// copyFrom takes the point and the state of another searcher of the same type.
	copyFrom(searcher)
}

// plus is a run of mso+.
type plus struct {
	swarm
	searchers    []searcher
	rises        []riseSum // of each searcher, in this iteration
	perIteration int       // evaluations
	survivors    int
	walkFrom     float64 // the progress after which the searchers walk
	anneals      bool    // whether a searcher may take a local searcher that is worse

	progress    float64 // from 0 to 1
	typicalRise float64 // log₂ of the rise of an uphill jump; NaN until there has been one
	temperature float64 // 0 unless the searchers anneal
}

// riseSum adds up the binary exponents of the rises of uphill jumps, for their geometric mean.
type riseSum struct{ exponents, count int }

// exponent is log₂ of a positive number, rounded down.
func exponent(x float64) int { return int(math.Float64bits(x)>>52) - 1023 }

func newPlus(a *search.Arena, v param.Values) search.Stepper {
	n := v.Int(globalSearchers)
	_, perIteration := evaluations(v)
	m := &plus{
		swarm:        newSwarm(a, v),
		rises:        make([]riseSum, n),
		perIteration: perIteration,
		survivors:    min(v.Int(survivors), n),
		walkFrom:     1 - v(walkShare),
		typicalRise:  math.NaN(),
	}
	newSearcher := func(x []float64) searcher { return newPlainSearcher(a, x) }
	if d, ok := a.Objective.(*fitness.Dispatch); ok && d.Layout().End > 0 {
		moves := newMoves(a, d, v)
		newSearcher = moves.newSearcher
		if d.Extended() {
			newSearcher = moves.extend().newSearcher
		}
	}
	if p, ok := a.Objective.(*fitness.Plan); ok && len(p.Units()) > 0 {
		newSearcher = newPlanMoves(p, v).newSearcher
		m.anneals = true
	}
	for _, x := range m.points {
		m.searchers = append(m.searchers, newSearcher(x))
	}
	return m
}

var (
	plusRankPhase = search.Phase{
		Name: search.PhaseRank, Partial: true,
		Says: "The GS were ranked for their radii, and the worst may have dropped out.",
	}
	plusLocalPhase = search.Phase{
		Name: search.PhaseLocal, Partial: true,
		Says: "Each LS changed a few variables; its GS took it unless it was worse.",
	}
	plusWalkPhase = search.Phase{
		Name: search.PhaseWalk,
		Says: "Each GS tried some of Gbest's values, and kept them if they were better.",
	}
	noWalkPhase = search.Phase{
		Name: "no walk",
		Says: "It is too early to walk to Gbest: each GS drew one more LS instead.",
	}
)

// Step takes the next of: the start, then ranking, local search and walk in turn.
func (m *plus) Step() search.Phase {
	n := len(m.points)
	switch m.nextStep() {
	case startStep:
		m.scatter()
		m.arena.Each(n, 1, func(w *search.Worker, i int) {
			m.evaluate(w, i, func(s searcher) { s.load(&w.Rand) })
		})
		return startPhase
	case rankStep:
		m.advance()
		return plusRankPhase
	case localStep:
		// The walk takes n evaluations. The rest are shared out as evenly as whole numbers allow.
		locals := func(i int) int { return (m.perIteration - n + i) / n }
		m.searchLocally(locals, m.searchAround)
		return plusLocalPhase
	}
	if m.progress > m.walkFrom {
		m.arena.Each(n, 1, m.walk)
		return plusWalkPhase
	}
	m.arena.Each(n, 1, m.searchAround)
	return noWalkPhase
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
	finished := m.steps / stepsPerIteration
	m.progress = min(float64(finished)/float64(max(m.arena.Iterations-1, 1)), 1)
	m.rank()
	all := float64(len(m.searchers))
	alive := int(math.Round(all * math.Pow(float64(m.survivors)/all, m.progress)))
	if alive < len(m.points) {
		m.keepBest(alive)
		m.rank()
	}
	m.updateTypicalRise()
	if m.anneals {
		m.cool()
	}
}

// keepBest moves the best global searchers to the front, and drops the rest.
func (m *plus) keepBest(alive int) {
	// A survivor from the back takes the place of a searcher in front that drops out.
	vacant := slices.DeleteFunc(m.order[alive:], func(i int) bool { return i >= alive })
	for _, i := range m.order[:alive] {
		if i >= alive {
			m.searchers[vacant[0]].copyFrom(m.searchers[i])
			m.fitness[vacant[0]] = m.fitness[i]
			vacant = vacant[1:]
		}
	}
	m.points = m.points[:alive]
	m.fitness = m.fitness[:alive]
	m.radii = m.radii[:alive]
	m.order = m.order[:alive]
	for i := range m.order {
		m.order[i] = i
	}
}

// updateTypicalRise keeps a moving average of the rises, so that a near miss suits any scale of cost.
func (m *plus) updateTypicalRise() {
	var all riseSum
	for _, t := range m.rises {
		all.exponents += t.exponents
		all.count += t.count
	}
	clear(m.rises)
	mean := float64(all.exponents) / float64(all.count)
	if math.IsNaN(m.typicalRise) {
		m.typicalRise = mean
	} else if all.count > 0 {
		m.typicalRise += (mean - m.typicalRise) / 4
	}
}

// searchAround tries a global searcher's local searchers one after another.
func (m *plus) searchAround(w *search.Worker, i int) {
	s := m.searchers[i]
	rises := m.rises[i]
	radius := m.radii[i]
	current := s.fitness()
	nearMiss := nearMissShare * math.Exp2(m.typicalRise)
	successes := 0
	for w.Charge() {
		fitness, jump := s.try(&w.Rand, radius)
		rise := fitness - current
		uphill := jump && rise > 1e-9*math.Abs(current)
		if uphill {
			rises.exponents += exponent(rise)
			rises.count++
		}
		keep := rise <= 0 || m.climbs(rise, &w.Rand)
		s.settle(keep, uphill && rise < nearMiss)
		if keep {
			if rise < -1e-12*math.Abs(current) { // a gain within rounding is none
				successes++
			}
			current = s.fitness()
			w.Offer(m.points[i], current)
		}
	}
	m.fitness[i] = current
	m.rises[i] = rises
	m.successes[i] = successes
}

func (m *plus) walk(w *search.Worker, i int) {
	m.evaluate(w, i, func(s searcher) {
		fitness := s.cross(&w.Rand, m.arena.Best)
		s.settle(fitness < s.fitness(), false)
	})
}

// multiscaleStep is uniform on ±radius/2ˢ, where s is a random whole number from 0 to 15.
func multiscaleStep(r *search.Rand, radius float64) float64 {
	// One random word gives both. As a signed number it is uniform on ±2⁶³, and its last four bits are s.
	bits := r.Uint64()
	scale := math.Float64frombits((1023 - 63 - bits%16) << 52) // 2^(−63 − s)
	return radius * scale * float64(int64(bits))
}

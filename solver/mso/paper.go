// Multi-Searcher Optimization: Tang, Yu, Zhang, Li and Chen, Applied Sciences 9(3):537, 2019, section 3.
//
// The logistic map (35) places the global searchers (GS). Each iteration then has three steps:
//
//  1. Rank. A GS of level k, 0 being the best of n, gets the radius (37):
//     max(r_min + (r_max − r_min)·k/(n − 1), its distance d to Gbest, the best point ever).
//  2. Local search. Its local searchers (LS) are drawn within that radius, and it moves to the
//     best of them if that is better.
//  3. Random walk. It moves λ·d towards Gbest, turned by θ, even if that is worse.
//     λ is uniform from 0 to 1, and θ on ±π/4.
//
// Distances are measured in the unit cube. docs/paper.md lists what the paper leaves open.

package mso

import (
	"math"

	"dispatchlab/solver/internal/search"
	"dispatchlab/solver/param"
)

// paper is MSO as published.
type paper struct{ swarm }

func newPaper(a *search.Arena, v param.Values) search.Stepper { return &paper{newSwarm(a, v)} }

var (
	rankPhase = search.Phase{
		Name: search.PhaseRank, Partial: true,
		Says: "Each GS got a radius: wider for a worse rank, and reaching Gbest.",
	}
	localPhase = search.Phase{
		Name: search.PhaseLocal, Partial: true,
		Says: "LS sampled each radius; a GS moved to its best LS if that was better.",
	}
	walkPhase = search.Phase{
		Name: search.PhaseWalk,
		Says: "Each GS walked towards Gbest, up to 45° off, for better or worse.",
	}
)

// Step takes the next of: the start, then ranking, local search and walk in turn.
func (m *paper) Step() search.Phase {
	switch m.nextStep() {
	case startStep:
		m.scatter()
		m.arena.Each(len(m.points), 1, func(w *search.Worker, i int) { m.fitness[i] = w.Evaluate(m.points[i]) })
		return startPhase
	case rankStep:
		m.rank()
		m.widen()
		return rankPhase
	case localStep:
		m.searchLocally(func(int) int { return m.locals }, m.searchAround)
		return localPhase
	default:
		m.arena.Each(len(m.points), 1, m.walk)
		return walkPhase
	}
}

// widen makes each radius reach Gbest, the second term of (37).
func (m *paper) widen() {
	m.latest.Widened = 0
	for i, x := range m.points {
		if d := m.distanceToBest(x); d > m.radii[i] {
			m.radii[i] = d
			m.latest.Widened++
		}
	}
}

// searchAround draws a global searcher's local searchers (section 3.2).
func (m *paper) searchAround(w *search.Worker, i int) {
	centre := w.Spare
	copy(centre, m.points[i])
	trial := w.Trial[:len(centre)]
	width := m.arena.Width[:len(centre)]
	atCentre := m.fitness[i]
	successes := 0
	for !w.Spent() {
		distance := w.Float() * m.radii[i]
		scale := distance / w.Direction(trial)
		for k, c := range centre {
			trial[k] = c + scale*trial[k]*width[k]
		}
		fitness := w.Evaluate(trial)
		if fitness < atCentre {
			successes++
		}
		if fitness < m.fitness[i] {
			m.fitness[i] = fitness
			copy(m.points[i], trial)
		}
	}
	m.successes[i] = successes
}

// walk moves a global searcher λ·d along the way to Gbest, turned by θ in a random plane (section 3.3).
func (m *paper) walk(w *search.Worker, i int) {
	x := m.points[i]
	if d := m.distanceToBest(x); d > 0 {
		toward, aside := w.Trial, w.Spare
		for k := range x {
			toward[k] = (m.arena.Best[k] - x[k]) * m.perWidth[k] / d
		}
		sin, cos := 0.0, 1.0
		if perpendicular(aside, toward, &w.Rand) {
			theta := (w.Float() - 0.5) * math.Pi / 2
			sin, cos = math.Sincos(theta)
		}
		length := w.Float() * d
		for k := range x {
			x[k] += length * (cos*toward[k] + sin*aside[k]) * m.arena.Width[k]
		}
	}
	m.fitness[i] = w.Evaluate(x)
}

// perpendicular makes v a random unit vector at right angles to the unit vector to,
// or returns false if it finds none, as in one dimension.
func perpendicular(v, to []float64, r *search.Rand) bool {
	length := r.Direction(v)
	along := 0.0
	for k := range v {
		along += v[k] * to[k]
	}
	square := length*length - along*along
	if square < 1e-12 {
		return false
	}
	scale := 1 / math.Sqrt(square)
	for k := range v {
		v[k] = (v[k] - along*to[k]) * scale
	}
	return true
}

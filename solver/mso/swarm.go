package mso

import (
	"cmp"
	"math"
	"slices"

	"dispatchlab/solver/internal/search"
	"dispatchlab/solver/param"
)

// swarm is the layer of global searchers. Points are kept in the problem's own
// coordinates; distances and radii are measured in the unit cube of (36).
type swarm struct {
	arena      *search.Arena
	locals     int
	rMin, rMax float64
	perWidth   []float64 // 0 for a variable that cannot move

	points  [][]float64
	fitness []float64
	order   []int // best first
	radii   []float64
	steps   int // taken so far

	successes []int // of each searcher's local searchers, in the latest local search
	latest    search.LocalSearch
}

func newSwarm(a *search.Arena, v param.Values) swarm {
	n := v.Int(globalSearchers)
	s := swarm{
		arena:    a,
		locals:   v.Int(localSearchers),
		rMin:     v(minRadius),
		rMax:     v(maxRadius),
		perWidth: make([]float64, a.Size()),
		points:   search.NewPoints(n, a.Size()),
		fitness:  make([]float64, n),
		order:    make([]int, n),
		radii:    make([]float64, n),

		successes: make([]int, n),
	}
	for k, width := range a.Width {
		if width > 0 {
			s.perWidth[k] = 1 / width
		}
	}
	for i := range s.order {
		s.order[i] = i
	}
	return s
}

// Members are the global searchers.
func (s *swarm) Members() [][]float64 { return s.points }

// Radii are those of the latest ranking.
func (s *swarm) Radii() []float64 { return s.radii }

// LocalSearch describes the latest one.
func (s *swarm) LocalSearch() search.LocalSearch { return s.latest }

// searchLocally runs the local search of an iteration, and notes what it did.
func (s *swarm) searchLocally(locals func(i int) int, around func(w *search.Worker, i int)) {
	a := s.arena
	evaluations := a.Evaluations
	best := a.BestFitness
	clear(s.successes)
	a.EachUneven(len(s.points), locals, around)
	s.latest.Drawn = a.Evaluations - evaluations
	s.latest.Successes = 0
	s.latest.BestRadius = 0
	for i, fitness := range s.fitness {
		s.latest.Successes += s.successes[i]
		if fitness < best {
			best = fitness
			s.latest.BestRadius = s.radii[i]
		}
	}
}

var startPhase = search.Phase{Name: search.PhaseStart, Says: "The logistic map scattered the global searchers."}

// stepKind is one of the start and the three steps of an iteration.
type stepKind int

const (
	startStep stepKind = iota
	rankStep
	localStep
	walkStep

	stepsPerIteration = 3
)

// nextStep counts a step, and says which kind is due.
func (s *swarm) nextStep() stepKind {
	s.steps++
	if s.steps == 1 {
		return startStep
	}
	return rankStep + stepKind((s.steps-2)%stepsPerIteration)
}

// scatter places the global searchers along the logistic map (35), with κ = 4. It does not evaluate them.
func (s *swarm) scatter() {
	a := s.arena
	r := a.Stream()
	for k := range a.Size() {
		z := r.Float()
		for _, x := range s.points {
			z = 4 * z * (1 - z)
			// From a multiple of ¼ the map falls into a fixed point.
			for math.Abs(4*z-math.Round(4*z)) < 1e-9 {
				z = r.Float()
			}
			x[k] = a.Lo[k] + z*a.Width[k] // (36)
		}
	}
}

// rank sorts the global searchers and gives each the radius of its level, the first term of (37).
func (s *swarm) rank() {
	slices.SortFunc(s.order, func(i, j int) int {
		if s.fitness[i] == s.fitness[j] {
			return i - j
		}
		return cmp.Compare(s.fitness[i], s.fitness[j])
	})
	worstLevel := float64(max(len(s.order)-1, 1))
	for level, i := range s.order {
		s.radii[i] = s.rMin + (s.rMax-s.rMin)*float64(level)/worstLevel
	}
}

// distanceToBest is measured in the unit cube.
func (s *swarm) distanceToBest(x []float64) float64 {
	best := s.arena.Best[:len(x)]
	perWidth := s.perWidth[:len(x)]
	square := 0.0
	for k, v := range x {
		d := (best[k] - v) * perWidth[k]
		square += d * d
	}
	return math.Sqrt(square)
}

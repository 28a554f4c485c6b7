package mso

import "dispatchlab/solver/internal/search"

// plainSearcher is a global searcher of mso+ on a problem whose structure is unknown.
type plainSearcher struct {
	arena        *search.Arena
	scorer       search.Scorer
	x, trial     []float64
	value, tried float64
}

func newPlainSearcher(a *search.Arena, x []float64) *plainSearcher {
	return &plainSearcher{arena: a, scorer: a.Objective.NewScorer(), x: x, trial: make([]float64, len(x))}
}

func (s *plainSearcher) fitness() float64 { return s.value }

func (s *plainSearcher) load(r *search.Rand) { s.value = s.scorer.Score(s.x, r) }

// try changes one to three coordinates.
func (s *plainSearcher) try(r *search.Rand, radius float64) (float64, bool) {
	copy(s.trial, s.x)
	for range 1 + max(r.Below(6)-3, 0) {
		k := r.Below(len(s.x))
		s.trial[k] += stride(r, radius) * s.arena.Width[k]
	}
	s.tried = s.scorer.Score(s.trial, r)
	return s.tried, false
}

func (s *plainSearcher) cross(r *search.Rand, other []float64) float64 {
	share := r.Float()
	for k, x := range s.x {
		if s.trial[k] = x; r.Float() < share {
			s.trial[k] = other[k]
		}
	}
	s.tried = s.scorer.Score(s.trial, r)
	return s.tried
}

func (s *plainSearcher) settle(keep, _ bool) {
	if keep {
		copy(s.x, s.trial)
		s.value = s.tried
	}
}

func (s *plainSearcher) become(other searcher) {
	from := other.(*plainSearcher)
	copy(s.x, from.x)
	s.value = from.value
}

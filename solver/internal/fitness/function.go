package fitness

import (
	"slices"

	"dispatchlab/model"
	"dispatchlab/solver/internal/search"
)

// Function is a benchmark function as an objective.
type Function struct{ *model.Function }

// Box is the function's own box.
func (f Function) Box() (lo, hi []float64) {
	return slices.Repeat([]float64{-f.Limit()}, f.Dimensions), slices.Repeat([]float64{f.Limit()}, f.Dimensions)
}

// NewScorer returns the function itself, which has no state.
func (f Function) NewScorer() search.Scorer { return f }

// Score clamps x and evaluates it.
func (f Function) Score(x []float64, _ *search.Rand) float64 {
	limit := f.Limit()
	for k, v := range x {
		x[k] = clamp(v, -limit, limit)
	}
	return f.At(x)
}

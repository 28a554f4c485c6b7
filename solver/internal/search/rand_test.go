package search

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func TestQuantileTableErrorBound(t *testing.T) {
	for i, x := range normalQuantiles() {
		cdf := distuv.UnitNormal.CDF(x)
		if off := max(cdf-float64(i)/quantileCount, float64(i+1)/quantileCount-cdf); off > 0.501/quantileCount {
			t.Fatalf("entry %d is off by %g", i, off)
		}
	}
}

// On a sphere in three dimensions, each coordinate of a uniform point is itself uniform.
func TestDirectionsAreUniform(t *testing.T) {
	const draws, bins = 100_000, 10
	var counts [3][bins]float64
	for task := range draws {
		r, v := NewRand(1, uint64(task)), make([]float64, 3)
		length := r.Direction(v)
		for k, x := range v {
			counts[k][min(int((x/length+1)/2*bins), bins-1)]++
		}
	}
	for k, row := range counts {
		chiSquare := 0.0
		for _, n := range row {
			chiSquare += math.Pow(n-draws/bins, 2) / (draws / bins)
		}
		if chiSquare > (distuv.ChiSquared{K: bins - 1}).Quantile(0.999) {
			t.Errorf("coordinate %d is not uniform: %v", k, row)
		}
	}
}

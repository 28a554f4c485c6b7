// Package mso is Multi-Searcher Optimization, from section 3 of Tang, Yu, Zhang,
// Li and Chen, Applied Sciences 9(3):537, 2019.
package mso

import (
	"fmt"

	"dispatchlab/internal/param"
	"dispatchlab/solver/internal/search"
)

// The defaults are those of Table 1.
var (
	globalSearchers = &param.Param{
		Name: "gs", Label: "GS", Default: 150, Min: 1, Max: 100_000, Whole: true, Tune: [2]float64{3, 300},
		Help: "Global searchers: the points that roam the whole space.",
	}
	localSearchers = &param.Param{
		Name: "ls", Label: "LS", Default: 30, Min: 0, Max: 100_000, Whole: true, Tune: [2]float64{1, 100},
		Help: "Local searchers: samples drawn around each global one.",
	}
	maxRadius = &param.Param{
		Name: "r_max", Label: "r max", Default: 1.414, Min: 0, Max: 1000, Tune: [2]float64{0.03, 10},
		Help: "Search radius of the worst GS; 1 is a unit's whole range.",
	}
	minRadius = &param.Param{
		Name: "r_min", Label: "r min", Default: 1e-4, Min: 0, Max: 1000, Tune: [2]float64{1e-6, 0.03},
		Help: "Search radius of the best GS; small polishes, large explores.",
	}
	params = []*param.Param{globalSearchers, localSearchers, maxRadius, minRadius}
)

// Algorithms lists the package's algorithms.
func Algorithms() []*search.Algorithm {
	return []*search.Algorithm{
		{Name: "mso", Title: "Multi-Searcher Optimization", Params: params, Check: check, Evaluations: evaluations, New: newPaper},
	}
}

func check(v search.Values) error {
	if v(minRadius) > v(maxRadius) {
		return fmt.Errorf("r_min is %g, above r_max %g", v(minRadius), v(maxRadius))
	}
	return nil
}

func evaluations(v search.Values) (start, iteration int) {
	return v.Int(globalSearchers), v.Int(globalSearchers) * (v.Int(localSearchers) + 1)
}

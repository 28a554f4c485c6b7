package results

import (
	"math"
	"slices"

	"dispatchlab/model"
	"dispatchlab/solver/study"
)

// SweepPlaces gives, for each of the SweepCharts, where each point lies along the x axis. It is NaN for a point
// that the chart leaves out.
func SweepPlaces(s *model.System, points []study.Point) (places [][]float64) {
	plot := newSweepPlot(s, points)
	along := plot.x
	if plot.points[0] != points[0] { // the sweep runs downwards
		slices.Reverse(along)
	}
	for _, chart := range sweepCharts(s, points) {
		switch {
		case !chart.applies:
		case chart.name == "tradeoff":
			places = append(places, emissions(points))
		default:
			places = append(places, along)
		}
	}
	return places
}

func emissions(points []study.Point) []float64 {
	amounts := make([]float64, len(points))
	for i, p := range points {
		amounts[i] = math.NaN()
		if dispatchAt(p) != nil {
			amounts[i] = Read(p).Emission
		}
	}
	return amounts
}

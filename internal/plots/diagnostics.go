package plots

import (
	"slices"

	"dispatchlab/internal/describe"
	"dispatchlab/internal/figure"
	"dispatchlab/solver"
	"dispatchlab/solver/exact"
)

// diagnostics are the measures that are read from a run's diagnostics, and not from its best solution.
var diagnostics = map[Measure]func(solver.Diagnostic) float64{
	MeasureRadius:  func(d solver.Diagnostic) float64 { return d.MedianRadius },
	MeasureSuccess: func(d solver.Diagnostic) float64 { return d.Success },
	MeasureSpread:  func(d solver.Diagnostic) float64 { return d.Spread },
}

// mostMeans is the most points of a diagnostic curve. Single iterations are too noisy to read.
const mostMeans = 60

// diagnosticTrack has the first iteration, and then the means of groups of iterations.
func diagnosticTrack(seed *solver.Snapshot, view View, read func(solver.Diagnostic) float64) (track []reading) {
	all := seed.Diagnostics
	if len(all) == 0 {
		return nil
	}
	track = append(track, reading{x: view.x(all[0].Iteration, all[0].Evaluations), y: read(all[0])})
	for group := range slices.Chunk(all[1:], (len(all)+mostMeans-1)/mostMeans) {
		last := group[len(group)-1]
		mean := reading{x: view.x(last.Iteration, last.Evaluations)}
		for _, d := range group {
			mean.y += read(d) / float64(len(group))
		}
		track = append(track, mean)
	}
	return track
}

// Radii charts the radii that a run of MSO has used, and those from which its useful gains came.
func Radii(p solver.Problem, proof *exact.Result, c Curve, view View) *figure.XY {
	median := func(s figure.Series, read func(solver.Diagnostic) float64) figure.Series {
		var tracks [][]reading
		for _, seed := range c.Seeds {
			if track := diagnosticTrack(seed, view, read); track != nil {
				tracks = append(tracks, track)
			}
		}
		s = withMedian(s, tracks, c.underWay())
		s.Low, s.High = nil, nil
		return s
	}
	least := median(figure.Series{Name: "least", Colour: 3}, func(d solver.Diagnostic) float64 { return d.LeastRadius })
	greatest := median(figure.Series{}, func(d solver.Diagnostic) float64 { return d.GreatestRadius })
	middle := median(figure.Series{Name: "median"}, diagnostics[MeasureRadius])
	middle.Low, middle.High = least.Y, greatest.Y
	middle.Band = "least to greatest"
	gains := figure.Series{Name: "useful gain", Short: "gain", Style: figure.Points, Mark: '•', Colour: optimumColour}
	for _, d := range describe.UsefulGains(p, proof, c.Seeds) {
		gains.Add(view.x(d.Iteration, d.Evaluations), d.BestRadius)
	}
	chart := &figure.XY{Title: "Radii in use" + logNote, Series: []figure.Series{gains, least, middle}}
	chart.X = view.axis([]Curve{c}, chart.Series)
	chart.Y = tightened(logAxis(chart.Series, "radius"), chart.Series)
	return chart
}

// tightened is a log axis that no longer goes out to whole decades.
func tightened(axis figure.Axis, series []figure.Series) figure.Axis {
	values := figure.ExtentOfY(series)
	if axis.Log && values.Max > 2*max(values.Min, axis.Min) {
		axis.Min = max(axis.Min, values.Min)
		axis.Max = values.Max
	}
	return axis
}

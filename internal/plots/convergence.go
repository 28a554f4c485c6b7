package plots

import (
	"math"
	"slices"
	"strings"

	"dispatchlab/internal/figure"
	"dispatchlab/model"
	"dispatchlab/solver"
	"dispatchlab/solver/exact"
)

// Measure is what a convergence curve shows.
type Measure string

// The measures of a run.
const (
	MeasureGap       Measure = "gap"
	MeasureCost      Measure = "cost"
	MeasureFitness   Measure = "fitness"
	MeasureImbalance Measure = "imbalance"
	MeasurePenalty   Measure = "penalty"

	// These need the diagnostics of a curve's Seeds.
	MeasureRadius  Measure = "radius"
	MeasureSuccess Measure = "success"
	MeasureSpread  Measure = "spread"
)

// Curve is a run's history and how to draw it.
type Curve struct {
	figure.Series // without its points
	History       []solver.Sample
	// Seeds, if set, take the place of History. The curve is their median, in the band of their range.
	Seeds []*solver.Snapshot
	// Iterations and Evaluations are those planned, so that the axis stands still while the run goes on.
	Iterations, Evaluations int
}

// View chooses the axes of a convergence chart.
type View struct {
	Measure       Measure
	Log           bool
	ByEvaluations bool
}

// Convergence charts the best so far of some runs on one problem, or one of their diagnostics. The proof may be nil.
// With several curves or seeds, the axis is fitted to where they differ.
func Convergence(p solver.Problem, proof *exact.Result, curves []Curve, view View) *figure.XY {
	g := newGauge(p, proof, view.Measure)
	_, isDiagnostic := diagnostics[g.measure]
	chart := &figure.XY{}
	for _, c := range curves {
		s := withMedian(c.Series, c.tracks(g, view), c.underWay())
		if !isDiagnostic {
			s.Style = figure.Steps
		}
		if s.X != nil {
			chart.Series = append(chart.Series, s)
		}
	}
	chart.X = view.axis(curves, chart.Series)
	chart.Title, chart.Y = g.scale(chart.Series, view.Log)
	switch {
	case isDiagnostic:
		chart.Y = tightened(chart.Y, chart.Series)
	case len(chart.Series) > 1, len(chart.Series) == 1 && chart.Series[0].Low != nil:
		chart.Y = fitToEnds(chart.Y, chart.Series)
		if y := &chart.Y; y.Log && y.Floor == "" && y.Max < leastLogRatio*y.Min {
			y.Log = false
			chart.Title = strings.TrimSuffix(chart.Title, logNote)
		}
	}
	return chart
}

// axis is long enough for the series, and for what the curves plan.
func (v View) axis(curves []Curve, series []figure.Series) figure.Axis {
	length := figure.ExtentOf(0, 1)
	for _, c := range curves {
		length.Add(v.x(c.Iterations, c.Evaluations))
	}
	for _, s := range series {
		length.Add(s.X...)
	}
	axis := length.Linear("iteration")
	axis.Whole = true
	if v.ByEvaluations {
		axis.Label = "evaluations"
	}
	return axis
}

func (v View) x(iteration, evaluations int) float64 {
	if v.ByEvaluations {
		return float64(evaluations)
	}
	return float64(iteration)
}

// Spread is the results of several groups of runs, on the scale of a convergence chart.
type Spread struct {
	Title  string
	Axis   figure.Axis
	Values [][]float64 // sorted, for each group
}

// SpreadOf measures the last samples of some groups of runs by their gap, or by their fitness if there is no bound.
func SpreadOf(p solver.Problem, proof *exact.Result, groups [][]solver.Sample) Spread {
	g := newGauge(p, proof, MeasureGap)
	var spread Spread
	var series []figure.Series
	penalised := false
	for _, group := range groups {
		var values []float64
		for _, sample := range group {
			penalised = penalised || !sample.Feasible
			y := g.read(sample)
			belowBound := g.measure == MeasureGap && y <= 0 && !sample.Feasible
			if !math.IsNaN(y) && !belowBound {
				values = append(values, y)
			}
		}
		slices.Sort(values)
		spread.Values = append(spread.Values, values)
		if values != nil {
			series = append(series, figure.Series{Y: values})
		}
	}
	spread.Title, spread.Axis = g.scale(series, true)
	spread.fit()
	if g.measure == MeasureGap && penalised {
		spread.Axis.Label += ", with any penalty"
	}
	return spread
}

// fit narrows an axis of whole decades to the results, which often lie within a small part of one.
func (s *Spread) fit() {
	axis := &s.Axis
	values := figure.ExtentOf(slices.Concat(s.Values...)...)
	if !axis.Log || axis.Floor != "" || !values.Any {
		return
	}
	if values.Max >= leastLogRatio*values.Min {
		axis.Min, axis.Max = max(axis.Min, values.Min/1.1), min(axis.Max, values.Max*1.1)
		return
	}
	linear := values.Linear("")
	margin := (linear.Max - linear.Min) / 20
	axis.Min, axis.Max, axis.Log = linear.Min-margin, linear.Max+margin, false
	s.Title = strings.TrimSuffix(s.Title, logNote)
}

// PenaltyTradeOff draws the cost and the imbalance of the median run against the penalty factor M.
// There is one median for each of the axis's marks; it is nil where no run has finished.
func PenaltyTradeOff(s *model.System, proof *exact.Result, m figure.Axis, medians []*solver.Sample) []figure.Figure {
	cost := figure.Series{}
	imbalance := figure.Series{Colour: 1}
	for i, run := range medians {
		cost.Infeasible = append(cost.Infeasible, run != nil && !run.Feasible)
		if run == nil {
			cost.Add(m.Marks[i], math.NaN())
			imbalance.Add(m.Marks[i], math.NaN())
			continue
		}
		cost.Add(m.Marks[i], run.Objective)
		imbalance.Add(m.Marks[i], imbalanceOf(*run))
	}
	costs := []figure.Series{cost}
	if hasDispatch(proof) {
		costs = slices.Insert(costs, 0, horizontal("optimum", optimumColour, m, proof.Best.Objective))
	}
	imbalances := figure.NewXY("Imbalance of the median run", imbalanceMeasure(s), m, imbalance)
	imbalances.Y = logAxis(imbalances.Series, imbalances.Y.Label)
	objective, measure := objectiveHeading(s)
	return []figure.Figure{figure.NewXY(objective+" of the median run", measure, m, costs...), imbalances}
}

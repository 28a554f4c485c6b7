package plots

import (
	"math"
	"slices"

	"dispatchlab/internal/describe"
	"dispatchlab/internal/figure"
	"dispatchlab/model"
	"dispatchlab/solver"
	"dispatchlab/solver/exact"
)

// gauge reads one measure from the samples of a run, and makes an axis for it.
type gauge struct {
	problem solver.Problem
	proof   *exact.Result
	measure Measure
}

// newGauge reads the fitness where the measure that is wanted does not exist.
func newGauge(p solver.Problem, proof *exact.Result, wanted Measure) gauge {
	hasBound := proof != nil && !math.IsInf(proof.Bound, 0)
	_, isDiagnostic := diagnostics[wanted]
	if p.Function != nil && !isDiagnostic || wanted == MeasureGap && !hasBound {
		wanted = MeasureFitness
	}
	return gauge{problem: p, proof: proof, measure: wanted}
}

func (g gauge) read(s solver.Sample) float64 {
	switch g.measure {
	case MeasureGap:
		return g.gap(s)
	case MeasureFitness:
		return s.Fitness
	case MeasureImbalance:
		return imbalanceOf(s)
	case MeasurePenalty:
		return max(s.Fitness-s.Objective, 0)
	}
	return s.Objective
}

func imbalanceOf(s solver.Sample) float64 {
	if s.Feasible {
		return 0
	}
	return s.Imbalance
}

// gap includes the penalty of an infeasible point. If that is still below the bound, the gap is negative.
func (g gauge) gap(s solver.Sample) float64 {
	excess := s.Fitness - g.proof.Bound
	if s.Feasible {
		excess = s.Objective - g.proof.Bound
	}
	switch {
	case excess <= g.proof.Tolerance() && s.Feasible:
		return 0
	case g.gapIsRelative():
		return excess / math.Abs(g.proof.Bound)
	}
	return excess
}

// gapIsRelative is false for a bound so near zero that a share of it means nothing.
func (g gauge) gapIsRelative() bool { return math.Abs(g.proof.Bound) > 100*g.proof.Tolerance() }

// heading gives what is measured, and its unit of measure if it has one.
func (g gauge) heading() (quantity, measure string) {
	switch {
	case g.measure == MeasureRadius:
		return "Median radius in use", ""
	case g.measure == MeasureSuccess:
		return "LS that succeed", ""
	case g.measure == MeasureSpread:
		return "Population spread", ""
	case g.problem.Function != nil:
		return "Best value", ""
	}
	objective, perHour := objectiveHeading(g.problem.System)
	switch {
	case g.measure == MeasureGap && !g.gapIsRelative():
		return "Gap to the lower bound", perHour
	case g.measure == MeasureGap && g.proof.Status == exact.Optimal:
		return "Gap to the proven optimum", ""
	case g.measure == MeasureGap:
		return "Gap to the lower bound", ""
	case g.measure == MeasureFitness:
		return objective + " plus penalty", perHour
	case g.measure == MeasurePenalty:
		return "Penalty", perHour
	case g.measure == MeasureImbalance:
		return "Imbalance", imbalanceMeasure(g.problem.System)
	}
	return objective, perHour
}

// objectiveHeading names what the system minimises, for the start of a title.
func objectiveHeading(s *model.System) (quantity, measure string) {
	if s.Objective == model.LeastEmission {
		return "Emission", describe.ObjectiveMeasure(s)
	}
	return "Cost", describe.ObjectiveMeasure(s)
}

func imbalanceMeasure(s *model.System) string {
	if s.HasHeat() {
		return "MW + MWth"
	}
	return "MW"
}

const logNote = ", log scale"

// leastLogRatio is the shortest range of a log axis. Over less it shows no more, and has no round values for its ticks.
const leastLogRatio = 5

// scale gives a title and an axis that suit the series. The axis is linear if any value is negative or all are zero,
// except that a negative gap lies on the floor of a log axis.
func (g gauge) scale(series []figure.Series, log bool) (title string, axis figure.Axis) {
	title, label := figure.Headings(g.heading())
	values := figure.ExtentOfY(series)
	_, isDiagnostic := diagnostics[g.measure]
	switch {
	case log && (values.Min >= 0 && values.Max > 0 || g.measure == MeasureGap):
		axis = logAxis(series, label)
		title += logNote
	case isDiagnostic:
		axis = values.Linear(label)
	default:
		axis = settledAxis(series, label)
	}
	axis.Percent = g.measure == MeasureSuccess
	if g.measure != MeasureGap {
		return title, axis
	}
	if g.gapIsRelative() {
		axis.Percent = true
		axis.Label = "gap"
	}
	if axis.Log {
		axis = fitLogGapAxis(axis, series)
	}
	return title, axis
}

// fitLogGapAxis shows whole decades, and cuts off a penalised start, which would take most of the rows.
func fitLogGapAxis(axis figure.Axis, series []figure.Series) figure.Axis {
	if axis.Floor != "" {
		axis.Floor = "optimal"
		values := figure.ExtentOfY(series)
		if values.Min < 0 {
			axis.Floor = "≤ 0"
		}
		if values.Max <= 0 { // on the floor from the start
			axis.Min, axis.Max = 1e-5, 0.01
		}
	}
	if axis.Max < 10*axis.Min {
		axis.Min = math.Pow10(int(math.Floor(math.Log10(axis.Min))))
		axis.Max = decadeAbove(axis.Max)
	}
	ends := figure.ExtentOf(1)
	for _, s := range series {
		ends.Add(2 * s.Y[len(s.Y)-1])
	}
	if top := decadeAbove(ends.Max); top > axis.Min {
		axis.Max = min(axis.Max, top)
	}
	return axis
}

func decadeAbove(x float64) float64 { return math.Pow10(int(math.Ceil(math.Log10(x)))) }

// settledAxis is a linear axis that leaves out a start so high that it would flatten the rest.
func settledAxis(series []figure.Series, label string) figure.Axis {
	all := figure.ExtentOfY(series)
	var settled figure.Extent
	for _, s := range series {
		settled.Add(s.Y[len(s.Y)/5:]...)
	}
	if settled.Max > all.Min {
		all.Max = min(all.Max, all.Min+4*(settled.Max-all.Min))
	}
	return all.Linear(label)
}

// logAxis gives zero a row of its own, a decade under the smallest value.
func logAxis(series []figure.Series, label string) figure.Axis {
	var positive figure.Extent
	hasZero := false
	for _, s := range series {
		for _, y := range slices.Concat(s.Y, s.Low, s.High) {
			if y > 0 {
				positive.Add(y)
			}
			hasZero = hasZero || y <= 0
		}
	}
	if hasZero && positive.Any {
		positive.Add(max(positive.Min/10, 1e-300))
	}
	axis := positive.Logarithmic(label)
	if hasZero {
		axis.Floor = "0"
	}
	return axis
}

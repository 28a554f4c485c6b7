// Package results reports what the commands cases, solve, prove, check and sweep find.
// A report leads with the status and the cost.
package results

import (
	"fmt"

	"dispatchlab/cases"
	"dispatchlab/internal/describe"
	"dispatchlab/internal/figure"
	"dispatchlab/internal/plots"
	"dispatchlab/internal/report"
	"dispatchlab/internal/table"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver"
	"dispatchlab/solver/exact"
)

// result builds a report and its JSON object side by side.
type result struct {
	report.Report
	c      *cases.Case
	object *resultJSON
	// steps are the cost of a real step, where the marginal price does not tell it.
	steps exact.Steps
}

func newResult(c *cases.Case) *result {
	object := &resultJSON{Case: c.Name, CaseJSON: NewCaseJSON(c), Violations: []model.Violation{}, Units: []UnitJSON{}}
	if c.System != nil && c.System.Periods == nil {
		object.Demand = &c.System.Demand
	}
	return &result{
		Report: report.Report{Caption: describe.Case(c), JSON: report.Encoder(object)},
		c:      c,
		object: object,
	}
}

func (r *result) addCase() {
	r.AddFact("case", describe.Case(r.c))
	AddCaseFacts(&r.Report, r.c)
}

// Solve reports a run, finished or not. The proof may be nil.
func Solve(c *cases.Case, run *solver.Snapshot, proof *exact.Result, steps exact.Steps, command string) *report.Report {
	r := newResult(c)
	r.steps = steps
	r.object.Command = command
	r.OfferChart("convergence", func() figure.Figure {
		curve := plots.Curve{Series: figure.Series{Name: run.Settings.Algorithm()}, History: run.History}
		view := plots.View{Measure: plots.MeasureGap, Log: true}
		return plots.Convergence(c.Problem, proof, []plots.Curve{curve}, view)
	})
	if c.System != nil {
		r.addDispatch(run.Best.Audit, proof)
	} else {
		r.addPoint(run.Best.Point, run.Best.Cost)
	}
	r.OfferTable("history", func() *table.Table { return historyTable(c.System, run.History, proof) })
	r.addSearch(run)
	if advice := describe.Advice(c.System, run, proof); advice != "" {
		r.AddFact("advice", advice)
	}
	return &r.Report
}

// Check reports the audit of a given dispatch. The proof may be nil.
func Check(c *cases.Case, audit *model.Audit, proof *exact.Result, steps exact.Steps) *report.Report {
	r := newResult(c)
	r.steps = steps
	r.addDispatch(audit, proof)
	r.addDeviation(audit, proof)
	return &r.Report
}

func (r *result) addSearch(run *solver.Snapshot) {
	s, o := run.Settings, r.object
	o.Algorithm = new(s.Algorithm())
	o.Seed = new(s.Seed())
	o.Settings = SettingsJSON(s, r.c.Problem)
	o.Iterations = &run.Iterations
	o.Evaluations = &run.Evaluations
	o.Seconds = new(run.Elapsed.Seconds())
	o.Interrupted = run.Status != solver.Finished

	r.AddFact("search", fmt.Sprintf("%s, seed %d: %s", s.Algorithm(), s.Seed(), describe.Settings(s, r.c.Problem)))
	effort := fmt.Sprintf("%s, %s, %s",
		words.Plural(run.Iterations, "iteration"),
		words.Plural(run.Evaluations, "evaluation"),
		words.Seconds(*o.Seconds))
	if run.Err != nil {
		o.Error = run.Err.Error()
		effort += "; then it failed, so this is the best so far"
	} else if o.Interrupted {
		effort += "; stopped early, so this is the best so far"
	}
	r.AddFact("effort", effort)
}

// functionTolerance is how near 0 a benchmark function counts as at its minimum.
const functionTolerance = 0.01

// addPoint reports a point of a benchmark function, whose minimum is 0.
func (r *result) addPoint(point []float64, value float64) {
	o := r.object
	o.Cost = &value
	o.Feasible = true
	o.Point = point
	o.Bound = new(0.0)
	o.Proven = value <= functionTolerance

	status := "above the minimum"
	if o.Proven {
		status = fmt.Sprintf("at the minimum, within %g", functionTolerance)
	}
	r.AddFact("status", status)
	r.AddFact("value", words.Short(value, 6)+"; the minimum is 0")
	r.addCase()
	r.Show("dispatch", pointTable(point))
}

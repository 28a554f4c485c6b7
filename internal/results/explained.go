package results

import (
	"dispatchlab/cases"
	"dispatchlab/internal/explain"
	"dispatchlab/internal/report"
	"dispatchlab/internal/table"
	"dispatchlab/solver/exact"
)

// Explained is Prove, followed by the worked solution of the proof's dispatch.
func Explained(
	c *cases.Case, proof *exact.Result, steps exact.Steps, interrupted bool, solution *explain.Solution,
) *report.Report {
	const width = 80
	r := proved(c, proof, steps, interrupted)
	r.object.Explanation = solution
	if solution.Period > 0 {
		r.Tables = nil // those of the whole plan would bury the period; they can still be exported
	}
	if len(r.Notes) > 0 {
		r.Notes = append(r.Notes, "")
	}
	for _, line := range solution.Lines(width) {
		r.Notes = append(r.Notes, line.Text)
	}
	r.OfferTable("conditions", func() *table.Table { return solution.Conditions })
	if solution.Iterations != nil {
		r.OfferTable("iterations", func() *table.Table { return solution.Iterations })
	}
	return &r.Report
}

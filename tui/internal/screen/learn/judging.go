package learn

import (
	"fmt"
	"math"
	"slices"

	"dispatchlab/internal/figure"
	"dispatchlab/internal/samples"
	"dispatchlab/model/words"
)

// printedTolerance is the tolerance that a table printed to four decimals deserves.
const printedTolerance = 0.01

var judging = lesson{
	name:    "judging a paper",
	title:   "Judging a published result",
	summary: "The paper's Table 6, with its costs recomputed from the paper's own data and compared with the optimum.",
	open:    builtIn("tang27"),
	question: func(*lab) string {
		return "These are the costs that the paper's Table 6 prints for ten algorithms. MSO is the clear winner. " +
			"The table also gives each dispatch, so we can check. Which three things should we check " +
			"before we believe it?"
	},
	action: "recompute the costs",
	reveal: func(*lab) {},
	picture: func(l *lab) []figure.Figure {
		chart := &figure.Bars{Title: "Table 6, as printed", Label: "$/h"}
		for _, p := range samples.Table6() {
			bar := figure.Bar{Name: p.Algorithm, Value: p.Cost, Text: words.Fixed(p.Cost, 0)}
			if l.revealed {
				audit := l.Data.System.Audit(p.Dispatch, printedTolerance)
				bar.Value = audit.Cost
				bar.Text = words.Fixed(audit.Cost, 0) + ", printed " + bar.Text
				chart.Title = "Table 6, recomputed"
				if !audit.Feasible() {
					bar.Colour = faultColour
					bar.Text += ", INFEASIBLE"
				}
			}
			chart.Rows = append(chart.Rows, bar)
		}
		if proof := l.answer(); proof != nil {
			cost := proof.Best.Cost
			optimum := figure.Bar{
				Name: "optimum", Colour: optimumColour, Value: cost, Text: words.Fixed(cost, 0) + ", proven",
			}
			chart.Rows = append(chart.Rows, optimum)
		}
		return []figure.Figure{chart}
	},
	explain: func(l *lab) string {
		columns := samples.Table6()
		matching := 0
		var costs, feasible []float64
		mso := 0.0
		for _, p := range columns {
			audit := l.Data.System.Audit(p.Dispatch, printedTolerance)
			if math.Abs(audit.Cost/p.Cost-1) < 0.01 {
				matching++
			}
			costs = append(costs, audit.Cost)
			if audit.Feasible() {
				feasible = append(feasible, audit.Cost)
			}
			if p.Algorithm == "MSO" {
				mso = audit.Cost
			}
		}
		slices.Sort(costs)
		count := words.Count(matching)
		if matching == 0 {
			count = "none"
		}
		return fmt.Sprintf(
			"Recomputed, %s of the %d printed costs are right within 1%%, and MSO falls to place %d. "+
				"Only %d dispatches are feasible with the standard CHP regions (the paper's may differ). "+
				"The best of those is %s above the optimum. Beating nine other algorithms "+
				"proves little: compare with a lower bound.",
			count,
			len(columns),
			slices.Index(costs, mso)+1,
			len(feasible),
			words.Percent(l.proof().Gap(slices.Min(feasible))),
		)
	},
}

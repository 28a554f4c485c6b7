package learn

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"dispatchlab/internal/figure"
	"dispatchlab/internal/report"
	"dispatchlab/internal/samples"
	"dispatchlab/internal/words"
	"dispatchlab/solver"
	"dispatchlab/tui/internal/workspace"
)

// snapshot is that of the lesson's latest run, or nil.
func (l *lab) snapshot() *solver.Snapshot {
	if run := l.Runs.Latest(); run != nil {
		return run.Snapshot
	}
	return nil
}

var fines = []string{"1", "5", "9", "10", "100", "10000", "1e7"}

func runWithFine(l *lab, m string) {
	for _, pair := range [][2]string{{"constraints", "penalty"}, {"penalty", m}, {"gs", "30"}, {"ls", "10"}, {"iterations", "150"}} {
		l.Settings, _ = l.Settings.Set(pair[0], pair[1])
	}
	l.Start(false)
}

var penaltyM = lesson{
	title:   "What M does",
	summary: "The paper only fines a search for missing the demand. How large must the fine be?",
	open:    builtIn("ww3"),
	question: func(l *lab) string {
		return fmt.Sprintf("The paper's search may miss the demand of %s, but pays M dollars an hour for each MW that it is off. "+
			"We will run it with M = 5. Will it find a cheaper dispatch than the proven optimum? Could you use what it finds?", report.Demand(l.Data.System))
	},
	action: "run with M = 5",
	reveal: func(l *lab) { runWithFine(l, "5") },
	picture: func(l *lab) []figure.Figure {
		run := l.snapshot()
		if run == nil {
			return figures(report.MarginalCosts(l.Data.System, l.proof()))
		}
		curves := []report.Curve{{History: run.History, Iterations: 150}}
		cost := report.Convergence(l.Data.Problem, nil, curves, report.View{Measure: report.MeasureCost})
		if proof := l.proof(); proof != nil {
			optimum := figure.Series{Name: "optimum", Colour: 2, Muted: true, X: []float64{cost.X.Min, cost.X.Max}, Y: []float64{proof.Best.Cost, proof.Best.Cost}}
			cost = figure.NewXY(cost.Title, cost.X, optimum, cost.Series[0])
		}
		return figures(cost,
			report.Convergence(l.Data.Problem, nil, curves, report.View{Measure: report.MeasureImbalance, Log: true}))
	},
	explain: func(l *lab) string {
		run, m := l.snapshot(), l.Settings.Get("penalty")
		if run == nil || run.Status == solver.Running {
			return "Searching with M = " + m + "…"
		}
		best, optimum, price := run.Best, l.proof().Best.Cost, report.OneSided(l.proof().Prices.Power)
		off := math.Abs(best.Audit.Imbalance.Power)
		text := fmt.Sprintf("With M = %s it ends at %s, against the optimum of %s. ", m, report.Money(best.Cost), words.Fixed(optimum, 2))
		if !best.Feasible() {
			text += fmt.Sprintf("It is INFEASIBLE, %s MW off. ", words.Short(off, 3))
		}
		if fine, _ := strconv.ParseFloat(m, 64); fine < price {
			return text + fmt.Sprintf("A MW costs up to %.2f $/MWh to make, so paying the fine is cheaper. M must exceed the price of power. Raise it with →.", price)
		}
		return text + fmt.Sprintf("M is above the price of %.2f $/MWh, so missing the demand no longer pays. But a far larger M makes the balance a narrow trench, "+
			"along which a random step seldom stays. Repair needs no M at all.", price)
	},
	varies: "M",
	vary: func(l *lab, direction int) {
		runWithFine(l, fines[min(max(slices.Index(fines, l.Settings.Get("penalty"))+direction, 0), len(fines)-1)])
	},
}

var twoLayers = lesson{
	title:   "Chaos and the two layers of MSO",
	summary: "Watch MSO phase by phase: a chaotic start, ranked radii, local searchers and the walk.",
	open:    builtIn("rastrigin"),
	question: func(*lab) string {
		return "This landscape has over a hundred valleys, and the deepest is in the middle. MSO places its global searchers by the chaotic map z → 4z(1 − z), " +
			"which the paper says covers the space better than chance. Will 150 of them be spread evenly?"
	},
	square: true,
	action: "scatter them",
	reveal: func(l *lab) {
		l.Runs.Watch(true)
		l.Start(true)
	},
	picture: func(l *lab) []figure.Figure {
		run, view := l.snapshot(), report.Projection{Variables: l.Data.Variables(), Up: 1}
		if run == nil {
			return figures(report.Landscape(l.Data.Problem, view))
		}
		return figures(report.SwarmChart(l.Data.Problem, run, view, 1))
	},
	explain: func(l *lab) string {
		run := l.snapshot()
		if run == nil {
			return "Starting…"
		}
		if run.Settings == solver.Defaults() {
			outer := 0.0
			for _, x := range slices.Concat(run.Swarm.Members...) {
				if math.Abs(x) > 0.9*l.Data.Function.Limit() {
					outer++
				}
			}
			return fmt.Sprintf("No: %s of their coordinates lie in the outermost tenth of the range, where chance would put 10%%. The map crowds the edges. "+
				"Now press → to follow just six global searchers, one phase at a time.", words.Percent(outer/float64(2*len(run.Swarm.Members))))
		}
		return fmt.Sprintf("%s %s Iteration %d: the best value is %s, after %s.", run.Swarm.Says, morals[run.Swarm.Phase],
			run.Iterations, words.Short(run.Best.Cost, 3), words.Plural(run.Evaluations, "evaluation"))
	},
	varies: "restart, next phase",
	vary: func(l *lab, direction int) {
		if few := workspace.Few(l.Settings); direction < 0 || l.Settings != few {
			l.Settings = few
			l.Start(true)
		} else {
			l.Step()
		}
	},
}

var morals = map[string]string{
	"start":        "The best point so far is called Gbest.",
	"rank":         "The circle is the radius of one of them. Good ones polish; poor ones explore.",
	"local search": "This is the second layer, and nearly all of the work.",
	"walk":         "This draws the swarm together, whether or not Gbest is in the right valley.",
}

// published is the tolerance that a table printed to four decimals deserves.
const published = 0.01

var judging = lesson{
	title:   "Judging a published result",
	summary: "The paper's Table 6, priced again from the paper's own data and set beside the proof.",
	open:    builtIn("tang27"),
	question: func(*lab) string {
		return "These are the costs that the paper's Table 6 prints for ten algorithms, with MSO the clear winner. The table gives each dispatch too, so we can check. " +
			"What three things would you want to know before you believed it?"
	},
	action: "price them again",
	reveal: func(*lab) {},
	picture: func(l *lab) []figure.Figure {
		chart := &figure.Bars{Title: "Table 6, as printed", Label: "$/h"}
		for _, p := range samples.Table6() {
			bar := figure.Bar{Name: p.Algorithm, Value: p.Cost, Text: words.Fixed(p.Cost, 0)}
			if l.revealed {
				audit := l.Data.System.Audit(p.Dispatch, published)
				bar.Value, bar.Text = audit.Cost, words.Fixed(audit.Cost, 0)+", printed "+bar.Text
				if chart.Title = "Table 6, priced again"; !audit.Feasible() {
					bar.Colour, bar.Text = 4, bar.Text+", INFEASIBLE"
				}
			}
			chart.Rows = append(chart.Rows, bar)
		}
		if proof := l.answer(); proof != nil {
			chart.Rows = append(chart.Rows, figure.Bar{Name: "optimum", Colour: 2, Value: proof.Best.Cost, Text: words.Fixed(proof.Best.Cost, 0) + ", proven"})
		}
		return []figure.Figure{chart}
	},
	explain: func(l *lab) string {
		columns, matching, feasible, cheapest := samples.Table6(), 0, 0, math.Inf(1)
		for _, p := range columns {
			audit := l.Data.System.Audit(p.Dispatch, published)
			if math.Abs(audit.Cost/p.Cost-1) < 0.01 {
				matching++
			}
			if cheapest = min(cheapest, audit.Cost); audit.Feasible() {
				feasible++
			}
		}
		return fmt.Sprintf("Do the costs follow from the dispatches? %d of %d come within 1%%. Are they feasible? %d are, on the standard CHP regions, which may not be the paper's. "+
			"How far is the optimum? Even the cheapest is %s above it. Beating nine rivals says little without a bound.",
			matching, len(columns), feasible, words.Percent(l.proof().Gap(cheapest)))
	},
}

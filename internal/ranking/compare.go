package ranking

import (
	"fmt"
	"slices"

	"dispatchlab/cases"
	"dispatchlab/internal/describe"
	"dispatchlab/internal/figure"
	"dispatchlab/internal/plots"
	"dispatchlab/internal/report"
	"dispatchlab/internal/results"
	"dispatchlab/internal/schedule"
	"dispatchlab/internal/table"
	"dispatchlab/model/words"
	"dispatchlab/solver"
)

// heading is what the report of every study begins with.
type heading struct {
	result      []report.Fact // what the study found
	protocol    string
	command     string
	done, total int // runs
}

// newStudy begins the report of a study, and its JSON object.
func newStudy(c *cases.Case, s Scores, h heading) (*report.Report, studyJSON) {
	r := &report.Report{Facts: h.result, Caption: describe.Case(c), Command: h.command, Paper: paperOf(s)}
	o := studyJSON{Case: c.Name, CaseJSON: results.NewCaseJSON(c), Command: h.command, Interrupted: h.done < h.total}
	addProgress(r, h.done, h.total, s.Partial)
	r.AddFact("case", describe.Case(c))
	results.AddCaseFacts(r, c)
	if c.System != nil && c.System.Periods == nil {
		o.Demand = &c.System.Demand
	}
	switch {
	case c.System == nil:
		o.Optimum, o.Bound = new(0.0), new(0.0)
	case s.hasOptimum():
		o.Optimum, o.Bound = &s.Proof.Best.Objective, &s.Proof.Bound
		r.AddFact("optimum", describe.Objective(c.System, *o.Optimum)+", proven")
	case s.hasGaps():
		o.Bound = &s.Proof.Bound
		bound := describe.Bound(c.System, *o.Bound)
		r.AddFact("lower bound", bound+"; the optimum is not proven, so gaps are measured from this")
	}
	r.AddFact("protocol", h.protocol)
	r.AddToCaption(h.protocol)
	r.AddFact("repeat", h.command)
	return r, o
}

// addProgress says nothing of a whole study.
func addProgress(r *report.Report, done, total int, partial bool) {
	progress := fmt.Sprintf("%s of %s runs", words.Count(done), words.Count(total))
	switch {
	case done == total:
	case partial:
		r.AddFact("incomplete", progress)
		r.AddToCaption("only " + progress)
	default:
		r.AddFact("stopped", "after "+progress)
		r.AddToCaption("stopped after " + progress)
	}
}

func (s Scores) heading(command string) heading {
	done, total := s.Progress()
	return heading{
		result:   []report.Fact{{Label: "result", Text: s.Conclusion()}},
		protocol: s.Protocol(),
		command:  command,
		done:     done,
		total:    total,
	}
}

// Compare reports a comparison, finished or not.
func Compare(c *cases.Case, s Scores, command string) *report.Report {
	r, head := newStudy(c, s, s.heading(command))
	s.showRanking(r, "Comparison", table.TextColumn("algorithm", "algorithm"), s.Ranked())
	r.OfferTable("runs", s.runsTable)
	r.OfferTable("dispatches", s.Dispatches)
	r.OfferTable("reached", s.reachedTable)
	view := plots.View{Measure: plots.MeasureGap, Log: true, ByEvaluations: hasBudget(s.All[0].Settings)}
	r.OfferChart("curves", func() figure.Figure { return s.Curves(view, -1) })
	r.OfferChart("boxes", func() figure.Figure { return s.Boxes() })
	r.OfferChart("times", func() figure.Figure { return s.Times() })
	r.OfferChart("targets", func() figure.Figure { return s.Targets(-1) })
	r.Notes = s.notes()
	r.JSON = report.Encoder(s.compareJSON(head))
	return r
}

func (s Scores) compareJSON(head studyJSON) compareJSON {
	system := s.Problem.System
	entries := s.entriesJSON(s.inOrder())
	for i, e := range s.All {
		if e.Solution != nil && e.Solution.Audit != nil {
			entries[i].Units = results.UnitsJSON(system, e.Solution.Audit)
		}
		if e.Solution != nil && system != nil && system.Periods != nil {
			entries[i].Periods = results.PeriodsJSON(schedule.New(system, e.Solution.Audit, nil))
		}
	}
	return compareJSON{studyJSON: head, Algorithms: entries}
}

// hasBudget reports whether a run ends after a number of evaluations.
func hasBudget(s solver.Settings) bool { return s.Get("evaluations") != "none" }

// Curves charts each entry's median convergence. Unless chosen is -1, that entry lies on top and the rest are muted.
func (s Scores) Curves(view plots.View, chosen int) *figure.XY {
	order := slices.DeleteFunc(s.Ranked(), func(i int) bool { return i == chosen })
	slices.Reverse(order)
	if chosen >= 0 {
		order = append(order, chosen)
	}
	var curves []plots.Curve
	for _, i := range order {
		if e := s.All[i]; e.Curve != nil {
			series := figure.Series{Name: e.Label, Tag: e.Label, Colour: i, Muted: chosen >= 0 && i != chosen}
			curves = append(curves, plots.Curve{Series: series, History: e.Curve})
		}
	}
	chart := plots.Convergence(s.Problem, s.Proof, curves, view)
	chart.Title += ", median"
	chart.LeftOut = s.failedRunsText()
	return chart
}

// spread has the results of each entry, in the order of the entries.
func (s Scores) spread() plots.Spread {
	groups := make([][]solver.Sample, len(s.All))
	for i, e := range s.All {
		for _, run := range e.Runs {
			groups[i] = append(groups[i], run.Sample)
		}
	}
	return plots.SpreadOf(s.Problem, s.Proof, groups)
}

// Boxes charts the spread of each entry's results.
func (s Scores) Boxes() *figure.Boxes {
	spread := s.spread()
	chart := &figure.Boxes{Title: spread.Title, Axis: spread.Axis, LeftOut: s.failedRunsText()}
	for _, i := range s.Ranked() {
		e := s.All[i]
		box := figure.Box{Name: e.Label, Colour: i, Values: spread.Values[i], Infeasible: len(e.Runs) - e.Feasible}
		chart.Rows = append(chart.Rows, box)
	}
	return chart
}

// Times charts the mean time of a run.
func (s Scores) Times() *figure.Bars {
	chart := &figure.Bars{Title: "Mean time of a run on one core", Label: "seconds"}
	for _, i := range s.Ranked() {
		if e := s.All[i]; len(e.Runs) > 0 {
			text := fmt.Sprintf("%s, %s evals", words.Seconds(e.Seconds), words.Compact(e.Evaluations))
			chart.Rows = append(chart.Rows, figure.Bar{Name: e.Label, Colour: i, Value: e.Seconds, Text: text})
		}
	}
	return chart
}

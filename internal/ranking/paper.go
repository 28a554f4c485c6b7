package ranking

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"dispatchlab/internal/describe"
	"dispatchlab/internal/report"
	"dispatchlab/internal/table"
	"dispatchlab/model/words"
	"dispatchlab/solver"
	"dispatchlab/solver/study"
)

// properName writes a label as a paper would: "L-SHADE" for lshade, and "MSO (gs = 20)" for mso:gs=20.
// A user's own algorithm keeps its name.
func properName(label string) string {
	name, settings, _ := strings.Cut(label, ":")
	switch {
	case name == "lshade":
		name = "L-SHADE"
	case name == "cmaes":
		name = "CMA-ES"
	case slices.Contains(solver.AllAlgorithms(), name):
		name = strings.ToUpper(name)
	}
	if settings == "" {
		return name
	}
	return name + " (" + strings.NewReplacer(":", ", ", "=", " = ").Replace(settings) + ")"
}

func paperOf(s Scores) *report.Paper {
	paper := &report.Paper{Names: map[string]string{}}
	for _, e := range s.All {
		paper.Names[e.Label] = properName(e.Label)
	}
	return paper
}

// marks are those that papers put after a result that is better than the reference's, worse, or neither.
var marks = map[study.Verdict]string{
	study.Better: "+", study.Worse: "−", study.Tied: "≈", study.Unclear: "≈",
}

func marksSentence(reference string) string {
	return " A mark shows a result that is significantly better (+) or worse (−) than that of " + reference +
		", or neither (≈), by the two-sided Wilcoxon rank-sum test with Holm’s correction at the 5% level."
}

const (
	feasibleSentence = " Mean and SD are of the feasible runs."
	fewRunsSentence  = " The runs are too few for the Wilcoxon rank-sum test to show a difference at the 5% level."
)

// paperHeadings are those of the statistics that a paper's table may have.
var paperHeadings = map[string]string{
	"algorithm": "Algorithm", "settings": "Settings", "failed": "Failed", "best": "Best", "median": "Median",
	"mean": "Mean", "deviation": "SD", "gap": "Gap", "feasible_share": "Feasible", "optimal_share": "Optimal",
	"evaluations": "Evaluations", "p": "p", "mean_rank": "Mean rank",
	"wins": "Wins", "ties": "Ties", "losses": "Losses",
}

// withPaperHeadings leaves out the other columns.
func withPaperHeadings(t *table.Table) *table.Table {
	var others []string
	for _, c := range t.Columns {
		if paperHeadings[c.Key] == "" {
			others = append(others, c.Key)
		}
	}
	t = t.Without(others...).WithoutBlanks()
	for i, c := range t.Columns {
		t.Columns[i].Title = paperHeadings[c.Key]
	}
	return t
}

// showRanking adds the table of some entries' statistics, which a paper gets with few enough columns to fit.
func (s Scores) showRanking(r *report.Report, title string, first table.Column, order []int) {
	t := s.statisticsTable(title, first, order)
	r.Show("ranking", t)
	r.Parts[len(r.Parts)-1].Typeset = func() report.Typeset { return s.typeset(t, order) }
}

func (s Scores) typeset(t *table.Table, order []int) report.Typeset {
	if given := s.evaluationsGiven(); given.Min == given.Max {
		t = t.Without("evaluations")
	}
	explanation := ". " + s.optimumSentence()
	if s.FailedRuns() > 0 {
		explanation += " A failed run ranks below all others."
	}
	if s.hasInfeasibleRuns() || s.FailedRuns() > 0 {
		explanation += feasibleSentence
	}
	if !s.hasInfeasibleRuns() {
		t = t.Without("feasible_share")
	}
	if slices.ContainsFunc(s.All, func(e study.Standing) bool { return marks[e.Test.Verdict] != "" }) {
		explanation += marksSentence(properName(s.leader().Label))
	}
	if s.hasTooFewRuns() {
		explanation += fewRunsSentence
	}
	explanation = withCaveat(explanation, s)
	t = withPaperHeadings(t)
	median := slices.IndexFunc(t.Columns, func(c table.Column) bool { return c.Key == "median" })
	accents := map[[2]int]report.Accent{}
	for row, i := range order {
		e := s.All[i]
		leads := e.Rank == 1 && e.Middle.Feasible
		accents[[2]int{row, median}] = report.Accent{Bold: leads, Mark: marks[e.Test.Verdict]}
	}
	return report.Typeset{Table: t, Explanation: explanation, Accents: accents}
}

func (s Scores) optimumSentence() string {
	system := s.Problem.System
	switch {
	case system == nil:
		return "The minimum is 0."
	case s.hasOptimum():
		return "The proven optimum is " + describe.Objective(system, s.Proof.Best.Objective) +
			"; the gap is that of the median."
	case s.hasGaps():
		return "The optimum is not proven; the gap is that of the median from the lower bound, " +
			describe.Bound(system, s.Proof.Bound) + "."
	}
	return "The optimum is not known."
}

// typesetSummary has a column for each entry, some rows for each case, and then the rows of the ranking.
func (s Several) typesetSummary() report.Typeset {
	t := report.Typeset{Table: &table.Table{Title: "Results"}, Stubs: 2, Accents: map[[2]int]report.Accent{}}
	t.Columns = []table.Column{table.TextColumn("case", "Case (optimum)"), table.TextColumn("statistic", "")}
	for _, e := range s.Each[0].All {
		t.Columns = append(t.Columns, table.NumberColumn(e.Label, e.Label))
	}
	for c := range s.Each {
		s.addCaseRows(&t, c)
	}
	t.Groups = append(t.Groups, len(t.Rows))
	addRow(&t, "Wins/"+s.tiesWord()+"/losses", "", func(i int) table.Cell {
		e := s.Entries[i]
		if i == s.Control {
			return table.Text(words.None)
		}
		return table.Text(fmt.Sprintf("%d/%d/%d", e.Count(study.Better), e.Count(study.Tied), e.Count(study.Worse)))
	})
	addRow(&t, "Mean rank", "", func(i int) table.Cell { return table.Fixed(s.Entries[i].MeanRank, 2) })
	addRow(&t, "Adjusted p", "", func(i int) table.Cell { return table.Short(s.Entries[i].P, 2) })

	t.Explanation = ". The cases are " + strings.Join(s.descriptions(), "; ")
	t.Explanation += ". Under each case is its proven optimum"
	if slices.ContainsFunc(s.Each, func(c Scores) bool { return c.hasGaps() && !c.hasOptimum() }) {
		t.Explanation += ", or a lower bound (≥)"
	}
	t.Explanation += ". The least mean is bold, and so is any whose runs are all optimal."
	if s.Pooled().hasInfeasibleRuns() || s.Pooled().FailedRuns() > 0 {
		t.Explanation += feasibleSentence
	}
	if s.hasTooFewRuns() {
		t.Explanation += fewRunsSentence
	} else {
		t.Explanation += marksSentence(properName(s.Label(s.Control)))
	}
	t.Explanation = withCaveat(t.Explanation+s.friedmanSentence(), s.Each...)
	return t
}

func addRow(t *report.Typeset, name, statistic string, cell func(entry int) table.Cell) {
	cells := []table.Cell{table.Text(name), table.Text(statistic)}
	for i := range len(t.Columns) - t.Stubs {
		cells = append(cells, cell(i))
	}
	t.Add(cells...)
}

func (s Several) addCaseRows(t *report.Typeset, c int) {
	scores := s.Each[c]
	all := scores.All
	optimum, measure := scores.optimumLines()
	t.Groups = append(t.Groups, len(t.Rows))
	addRow(t, s.Named[c].Name, "Best", func(i int) table.Cell { return scores.orderedCell(all[i], all[i].Best) })
	// A mean that leaves out some runs is not set against those that do not.
	isWhole := func(e study.Standing) bool { return e.Feasible > 0 && e.Feasible == e.Attempts() }
	least := math.Inf(1)
	for _, e := range all {
		if isWhole(e) {
			least = min(least, e.Mean)
		}
	}
	for i, e := range all {
		isLeast := scores.objectiveCell(e.Mean).Text == scores.objectiveCell(least).Text
		accent := report.Accent{Bold: isWhole(e) && (isLeast || e.Optimal == len(e.Runs))}
		if !s.hasTooFewRuns() {
			accent.Mark = marks[s.Entries[i].ByCase[c]]
		}
		t.Accents[[2]int{len(t.Rows), t.Stubs + i}] = accent
	}
	addRow(t, optimum, "Mean", func(i int) table.Cell { return scores.objectiveCell(all[i].Mean) })
	addRow(t, measure, "SD", func(i int) table.Cell { return scores.objectiveCell(all[i].Deviation) })
	if scores.hasInfeasibleRuns() {
		addRow(t, "", "Feasible", func(i int) table.Cell { return shareCell(all[i].Feasible, all[i].Attempts()) })
	}
	if scores.FailedRuns() > 0 {
		addRow(t, "", "Failed", func(i int) table.Cell { return table.Count(len(all[i].Failures.Seeds)) })
	}
}

// optimumLines stand under a case's name: its optimum or bound, and its unit of measure.
func (s Scores) optimumLines() (amount, measure string) {
	if s.Problem.System == nil {
		return "(0)", fmt.Sprintf("%d-D", s.Problem.Function.Dimensions)
	}
	_, measure, _ = strings.Cut(describe.Objective(s.Problem.System, 0), " ")
	switch {
	case s.hasOptimum():
		return "(" + s.objectiveCell(s.Proof.Best.Objective).Text + ")", measure
	case s.hasGaps():
		bound, _, _ := strings.Cut(describe.Bound(s.Problem.System, s.Proof.Bound), " ")
		return "(≥ " + bound + ")", measure
	}
	return "(not known)", measure
}

func (s Several) friedmanSentence() string {
	text := s.FriedmanText()
	if text == "" {
		return ""
	}
	text = " Friedman’s test of the mean ranks gives " + text + "; Holm’s post-hoc test compares each with that of " +
		properName(s.Label(s.Control)) + "."
	if slices.ContainsFunc(s.Entries, func(e study.Placing) bool { return e.Verdict == study.TooFewCases }) {
		text += " The cases are too few for these two tests."
	}
	return text
}

func (s Several) typesetRanking() report.Typeset {
	explanation := ". Wins, ties and losses are against " + properName(s.Label(s.Control)) +
		", by the two-sided Wilcoxon rank-sum test on each case, with Holm’s correction at the 5% level."
	t := withPaperHeadings(s.RankingTable())
	if s.hasTooFewRuns() {
		explanation = "." + fewRunsSentence
		t = t.Without("wins", "ties", "losses")
	}
	return report.Typeset{Table: t, Explanation: withCaveat(explanation+s.friedmanSentence(), s.Each...)}
}

package ranking

import (
	"math"
	"slices"

	"dispatchlab/internal/table"
	"dispatchlab/model/words"
	"dispatchlab/solver/study"
)

// RankingTable has a row for each entry, in the order of Ranked.
func (s Several) RankingTable() *table.Table {
	t := &table.Table{Title: "Ranking", Columns: []table.Column{
		table.TextColumn("algorithm", "algorithm"),
		table.NumberColumn("mean_rank", "mean rank"),
		table.NumberColumn("wins", "wins"),
		table.NumberColumn("ties", s.tiesWord()),
		table.NumberColumn("losses", "losses"),
		table.TextColumn("verdict", "verdict"),
		table.NumberColumn("p", "p"),
	}}
	for _, i := range s.Ranked() {
		e := s.Entries[i]
		count := func(v study.Verdict) table.Cell {
			if i == s.Control {
				return table.Text(words.None)
			}
			return table.Count(e.Count(v))
		}
		t.Add(table.Text(s.Label(i)), table.Fixed(e.MeanRank, 2),
			count(study.Better), count(study.Tied), count(study.Worse),
			table.Text(string(e.Verdict)), table.Short(e.P, 2))
	}
	return t
}

// tiesWord names the cases that were neither won nor lost.
func (s Several) tiesWord() string {
	if s.hasTooFewRuns() {
		return "undecided"
	}
	return "ties"
}

var outcomeWords = map[study.Verdict]string{study.Better: "win", study.Tied: "tie", study.Worse: "loss"}

// outcomeWord calls nothing a tie that the test could not have called otherwise.
func (s Several) outcomeWord(v study.Verdict) string {
	if v == study.Tied && s.hasTooFewRuns() {
		return string(study.TooFewRuns)
	}
	return outcomeWords[v]
}

// SummaryTable has a row for each entry on each case.
func (s Several) SummaryTable() *table.Table {
	t := &table.Table{Title: "Results", Columns: []table.Column{
		table.TextColumn("case", "case"),
		table.NumberColumn("optimum", "optimum"),
		table.NumberColumn("bound", "lower bound"),
		table.TextColumn("algorithm", "algorithm"),
		table.NumberColumn("best", "best"),
		table.NumberColumn("mean", "mean"),
		table.NumberColumn("deviation", "sd"),
		table.NumberColumn("feasible_share", "feasible"),
		table.NumberColumn("optimal_share", "optimal"),
		table.NumberColumn("failed", "failed"),
		table.TextColumn("test", "against "+s.Label(s.Control)),
	}}
	for c, scores := range s.Each {
		optimum, bound := scores.optimumAndBound()
		for _, i := range s.Ranked() {
			e := scores.All[i]
			t.Add(table.Text(s.Named[c].Name), scores.objectiveCell(optimum), scores.objectiveCell(bound),
				table.Text(e.Label), scores.orderedCell(e, e.Best), scores.objectiveCell(e.Mean),
				scores.objectiveCell(e.Deviation),
				shareCell(e.Feasible, e.Attempts()), shareCell(e.Optimal, e.Attempts()),
				table.Count(len(e.Failures.Seeds)), table.Text(s.outcomeWord(s.Entries[i].ByCase[c])))
		}
	}
	return t
}

// Plain leaves out the columns of the SummaryTable that say nothing.
func (s Several) Plain(summary *table.Table) *table.Table {
	if !slices.ContainsFunc(s.Each, func(c Scores) bool { return c.hasGaps() && !c.hasOptimum() }) {
		summary = summary.Without("bound")
	}
	if !s.Pooled().hasInfeasibleRuns() {
		summary = summary.Without("feasible_share")
	}
	if s.Pooled().FailedRuns() == 0 {
		summary = summary.Without("failed")
	}
	return summary
}

// optimumAndBound are NaN where they are not known.
func (s Scores) optimumAndBound() (optimum, bound float64) {
	switch {
	case s.Problem.System == nil:
		return 0, 0
	case s.hasOptimum():
		return s.Proof.Best.Objective, s.Proof.Bound
	case s.hasGaps():
		return math.NaN(), s.Proof.Bound
	}
	return math.NaN(), math.NaN()
}

// perCase stacks a table of each case, under a first column that names the case.
func (s Several) perCase(tableOf func(Scores) *table.Table) *table.Table {
	all := &table.Table{Columns: []table.Column{table.TextColumn("case", "case")}}
	for i, scores := range s.Each {
		t := tableOf(scores)
		all.Title = t.Title
		// A case may have columns after those that all have.
		for _, c := range t.Columns[min(len(all.Columns)-1, len(t.Columns)):] {
			all.AddColumn(c, func(int) table.Cell { return table.Text("") })
		}
		for _, row := range t.Rows {
			blanks := slices.Repeat([]table.Cell{table.Text("")}, len(all.Columns)-1-len(row))
			all.Add(slices.Concat([]table.Cell{table.Text(s.Named[i].Name)}, row, blanks)...)
		}
	}
	return all
}

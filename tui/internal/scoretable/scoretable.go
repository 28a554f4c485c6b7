// Package scoretable makes the ranking table that the Compare and Tune screens show.
package scoretable

import (
	"dispatchlab/internal/ranking"
	"dispatchlab/solver/study"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

// The keys of the columns that get special treatment.
const (
	Gap      = "gap"
	Median   = "median"
	Feasible = "feasible_share"
	Verdict  = "verdict"
)

// dropOrder orders the columns that a narrow table leaves out, the highest first.
var dropOrder = map[string]int{
	"optimal_share": 1, "median_run_imbalance": 1, "median_run_cost": 2, "seconds": 2, Feasible: 3, "evaluations": 4,
	"best": 5, "worst": 6, "deviation": 7, "mean": 8, "p": 9, "leader_wins": 10,
}

// Columns show some entries in this order. Without tests, the verdicts are left out.
func Columns(scores ranking.Scores, order []int, label func(entry int) ui.Line, tests bool) []ui.Column {
	longest := 0
	for _, i := range order {
		longest = max(longest, label(i).Width())
	}
	width := min(longest, 16)
	first := func(row, _ int) ui.Line { return label(order[row]) }
	columns := []ui.Column{{Title: "algorithm", Width: width, Grow: longest - width, Cell: first}}
	for _, m := range scores.Columns() {
		if !tests && (m.Key == Verdict || m.Key == "p" || m.Key == "leader_wins") {
			continue
		}
		column := ui.Column{Key: m.Key, Title: m.Title, Right: m.Numeric, DropOrder: dropOrder[m.Key]}
		column.Cell = func(row, _ int) ui.Line {
			e := scores.All[order[row]]
			return ui.Text(m.Cell(e).Text, inkFor(m.Key, e))
		}
		for _, e := range scores.All {
			column.Width = max(column.Width, ui.StringWidth(m.Cell(e).Text))
			// Infeasible runs must show, however narrow the table.
			if m.Key == Feasible && e.Feasible < len(e.Runs) {
				column.DropOrder = 0
			}
		}
		columns = append(columns, column)
	}
	return columns
}

func inkFor(key string, e study.Standing) theme.Ink {
	switch {
	case key == "failed" && e.Failures.First != nil:
		return theme.Bad
	case key == Feasible && e.Feasible < len(e.Runs):
		return theme.Bad
	case key == Median && len(e.Runs) > 0 && !e.Middle.Feasible:
		return theme.Bad
	case key == Verdict && e.Test.Verdict == study.Leader:
		return theme.Good
	case key == Median || key == Gap:
		return theme.Strong
	case key == Verdict:
		return theme.Dim
	}
	return theme.Plain
}

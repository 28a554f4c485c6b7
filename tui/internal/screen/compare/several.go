package compare

import (
	"slices"

	"dispatchlab/internal/ranking"
	"dispatchlab/internal/table"
	"dispatchlab/solver/study"
	"dispatchlab/tui/internal/chart"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

// The pages of all cases together.
const (
	overallRanking = iota
	overallSummary
	overallTargets
	overallPages
)

// several is a study that goes beyond the open case.
type several struct {
	run    *suiteRun
	scores ranking.Several
	// shown is the index of the case on show, or -1 for all together.
	shown         int
	page          int
	ranks, cursor ui.List // of the ranking, and of the summary
}

// showsAll reports whether the results on show are those of several cases together.
func (s *Screen) showsAll() bool { return s.several != nil && s.several.shown < 0 }

// scoreSeveral also keeps the scores of the case on show, which the pages of one case draw.
func (s *Screen) scoreSeveral() {
	m := s.several
	m.scores = ranking.ScoreSeveral(m.run.suite.Load(), m.run.named, -1)
	s.scores = m.scores.Each[max(m.shown, 0)]
	if failure := m.run.failure.Swap(nil); failure != nil {
		s.w.Fail(*failure)
	}
}

// caseKeys are none unless there are several cases.
func (s *Screen) caseKeys() []ui.Key {
	m := s.several
	if m == nil || len(m.run.named) == 1 {
		return nil
	}
	turn := func(direction int) {
		views := len(m.run.named) + 1
		m.shown = (m.shown+1+direction+views)%views - 1
		s.scores = m.scores.Each[max(m.shown, 0)]
	}
	return []ui.Key{ui.BindPair("N", "n", "n", "next case", "show each case in turn, and then all", turn)}
}

func (m *several) selected() int {
	return m.scores.Ranked()[min(m.ranks.Cursor, len(m.scores.Entries)-1)]
}

func (s *Screen) overallKeys() []ui.Key {
	m := s.several
	entries := len(m.scores.Entries)
	if m.page == overallSummary {
		return m.cursor.Keys(entries*len(m.scores.Each), "scroll", "move through the results")
	}
	take := func() { s.w.Take(m.scores.Each[0].All[m.selected()].Settings, s.study) }
	return append(m.ranks.Keys(entries, "entry", "choose an entry, for its verdict and its curve"),
		ui.Bind("t", "", "take the entry's settings to the Run screen", take))
}

// drawOverall shows one page, under the ranking if there is room for both.
func (s *Screen) drawOverall(c ui.Canvas) {
	m := s.several
	if rows := len(m.scores.Entries) + 3; c.Height() >= rows+14 && !s.panes.Zoomed {
		var top ui.Canvas
		top, c = c.SplitY(rows)
		m.page = max(m.page, overallSummary)
		s.drawRanks(top)
	}
	switch m.page {
	case overallRanking:
		s.drawRanks(c)
	case overallSummary:
		s.drawSummary(c)
	case overallTargets:
		chart.Panel(c, m.scores.Targets(m.selected()))
	}
}

func (s *Screen) drawRanks(c ui.Canvas) {
	m := s.several
	t, order := m.scores.RankingTable(), m.scores.Ranked()
	inside, focused := s.panes.Panel(c, paneResults, "Ranking on all cases")
	columns := columnsOf(t, []string{"verdict", "p"}, func(row int, key string) theme.Ink {
		switch {
		case key == "algorithm":
			return theme.Series(order[row])
		case key == "mean_rank":
			return theme.Strong
		case key == "verdict" && m.scores.Entries[order[row]].Verdict == study.Leader:
			return theme.Good
		case key == "verdict":
			return theme.Dim
		}
		return theme.Plain
	})
	m.ranks.Table(inside, columns, len(t.Rows), focused && m.page != overallSummary, nil)
	var test ui.Line
	if text := m.scores.FriedmanText(); text != "" {
		test = ui.Text("Friedman: "+text, theme.Dim)
	}
	c.Footer(test, m.ranks.Position())
}

func (s *Screen) drawSummary(c ui.Canvas) {
	m := s.several
	t, order := m.scores.Plain(m.scores.SummaryTable()), m.scores.Ranked()
	t.Columns[len(t.Columns)-1].Title = "test"
	inside, focused := s.panes.Panel(c, paneResults, "Results on each case")
	dispensable := []string{"optimum", "deviation", "best", "bound", "test", "optimal_share"}
	columns := columnsOf(t, dispensable, func(row int, key string) theme.Ink {
		entry := order[row%len(order)]
		e := m.scores.Each[row/len(order)].All[entry]
		switch {
		case key == "algorithm":
			return theme.Series(entry)
		case key == "feasible_share" && e.Feasible < len(e.Runs), key == "failed" && e.Failures.First != nil:
			return theme.Bad
		case key == "mean":
			return theme.Strong
		case (key == "case" || key == "optimum") && row%len(order) > 0, key == "test":
			return theme.Dim
		}
		return theme.Plain
	})
	m.cursor.Table(inside, columns, len(t.Rows), focused, nil)
	c.Footer(ui.Text("tested against "+m.scores.Label(m.scores.Control), theme.Dim), m.cursor.Position())
}

// columnsOf shows a table. A narrow pane leaves out the dispensable columns, the last first.
func columnsOf(t *table.Table, dispensable []string, ink func(row int, key string) theme.Ink) (columns []ui.Column) {
	const usualWidth = 14
	for j, heading := range t.Columns {
		widest := 0
		for _, row := range t.Rows {
			widest = max(widest, ui.StringWidth(row[j].Text))
		}
		column := ui.Column{Title: heading.Title, Right: heading.Numeric, Width: widest}
		if heading.Key == "algorithm" {
			column.Width = min(widest, usualWidth)
			column.Grow = widest - column.Width
		}
		column.DropOrder = slices.Index(dispensable, heading.Key) + 1
		column.Cell = func(row, _ int) ui.Line { return ui.Text(t.Rows[row][j].Text, ink(row, heading.Key)) }
		columns = append(columns, column)
	}
	return columns
}

package tune

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"dispatchlab/internal/ranking"
	"dispatchlab/solver/study"
	"dispatchlab/tui/internal/chart"
	"dispatchlab/tui/internal/scoretable"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

const introduction = "Press r to try the values at the left, all with the same seeds and equal evaluations.\n\n" +
	"Press a to tune all parameters. That starts a race of 32 settings, " +
	"drops the worse half after each round, and tests the winner on fresh seeds."

// Draw gives the charts the main area, and the ranking what is left under them or beside them.
func (s *Screen) Draw(body ui.Canvas) {
	if s.study != nil {
		body = scoretable.DrawProtocol(body, s.plan())
	}
	if s.panes.Zoomed && s.study != nil {
		if s.panes.Focus == paneResults || len(s.charts) == 0 {
			s.drawTable(body)
		} else {
			chart.Tile(body, s.charts, 5)
		}
		return
	}
	side, main := body.SplitX(ui.Sidebar(body))
	if s.study == nil {
		s.form.Draw(s.panes.Panel(side, paneSetup, "Setup"))
		main.Panel("Results", s.panes.Focus == paneResults).Placeholder(introduction, theme.Dim)
		return
	}
	var table ui.Canvas
	switch {
	case s.race != nil:
		table, main = main.SplitY(main.Height() - 5*len(s.charts))
	case main.Height() >= 30:
		main, table = main.SplitY(-min(len(s.order)+3, main.Height()*2/5))
	default:
		side, table = side.SplitY(s.form.Len() + 2)
	}
	s.form.Draw(s.panes.Panel(side, paneSetup, "Setup"))
	chart.Tile(main, s.charts, 5)
	s.drawTable(table)
}

func (s *Screen) plan() string {
	if s.race != nil {
		return s.racing.Plan()
	}
	return s.scores.All[0].Settings.Algorithm() + ", " + s.scores.Plan()
}

func (s *Screen) drawTable(c ui.Canvas) {
	title := "Ranking"
	if s.race != nil {
		title = "The race, by rounds survived"
	}
	inside, focused := s.panes.Panel(c, paneResults, title)
	names, rows := s.valueTable(math.MaxInt)
	// A race has so many names that they would crowd out the results.
	const shortName, leastForResults = 7, 11
	if s.race != nil || ui.StringWidth(names) > inside.Width()-leastForResults {
		names, rows = s.valueTable(shortName)
	}
	label := func(i int) ui.Line { return ui.Text(rows[i], theme.Plain) }
	columns := scoretable.Columns(s.scores, s.order, label, s.race == nil)
	columns[0].Title = names
	columns[0].Width = min(ui.StringWidth(names), inside.Width()-18)
	columns[0].Grow = 0
	if s.race != nil {
		columns = slices.Insert(columns, 1, ui.Column{Title: "runs", Right: true, Cell: func(row, _ int) ui.Line {
			return ui.Text(fmt.Sprint(len(s.scores.All[s.order[row]].Runs)), theme.Dim)
		}})
	}
	// The gap says it in fewer characters than the median, and the message gives the verdict.
	hasGap := slices.ContainsFunc(columns, isGap)
	for i, column := range columns {
		repeated := column.Key == scoretable.Verdict || column.Key == scoretable.Median && hasGap
		if repeated || column.Key == scoretable.Feasible && inside.Width() < 45 {
			columns[i].DropOrder = 1
		}
	}
	if hasGap && inside.Width() < 45 {
		s.fillGaps(&columns[slices.IndexFunc(columns, isGap)])
	}
	s.table.Table(inside, columns, len(s.order), focused, nil)
	c.Footer(nil, s.table.Position())
}

func isGap(c ui.Column) bool { return c.Key == scoretable.Gap }

// fillGaps says why an entry has no gap. It gives the imbalance only if none has one:
// among gaps, a small imbalance would pass for the best of them.
func (s *Screen) fillGaps(column *ui.Column) {
	isInfeasible := func(e study.Standing) bool { return len(e.Runs) > 0 && !e.Middle.Feasible }
	showsImbalance := !slices.ContainsFunc(s.scores.All, func(e study.Standing) bool { return !isInfeasible(e) })
	if showsImbalance {
		column.Title = "imbalance"
	}
	marks := make([]ui.Line, len(s.order))
	for row, i := range s.order {
		switch e := s.scores.All[i]; {
		case !isInfeasible(e):
		case showsImbalance || e.Middle.Failed():
			marks[row] = ui.Text(ranking.InfeasibleMark(e.Middle), theme.Bad)
		default:
			marks[row] = ui.Text("infeas.", theme.Bad)
		}
		column.Width = max(column.Width, marks[row].Width())
	}
	gap := column.Cell
	column.Cell = func(row, width int) ui.Line {
		if marks[row] != nil {
			return marks[row]
		}
		return gap(row, width)
	}
}

// valueTable sets out what differs between the entries in aligned columns, under names of at most some length.
func (s *Screen) valueTable(longestName int) (names string, rows []string) {
	rows = make([]string, len(s.scores.All))
	first := s.scores.All[0].Settings
	for _, p := range first.Params() {
		differs := func(e study.Standing) bool { return e.Settings.Get(p.Name) != first.Get(p.Name) }
		if !slices.ContainsFunc(s.scores.All, differs) {
			continue
		}
		width := min(len(p.Name), longestName)
		for _, e := range s.scores.All {
			width = max(width, len(e.Settings.Get(p.Name)))
		}
		names += fmt.Sprintf(" %*s", width, ansi.Truncate(p.Name, width, "…"))
		for i, e := range s.scores.All {
			rows[i] += fmt.Sprintf(" %*s", width, e.Settings.Get(p.Name))
		}
	}
	for i := range rows {
		rows[i] = strings.TrimPrefix(rows[i], " ")
	}
	return strings.TrimPrefix(names, " "), rows
}

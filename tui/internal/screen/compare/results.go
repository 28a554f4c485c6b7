package compare

import (
	"fmt"
	"slices"

	"dispatchlab/internal/describe"
	"dispatchlab/internal/table"
	"dispatchlab/tui/internal/chart"
	"dispatchlab/tui/internal/scoretable"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

type page int

const (
	pageTable page = iota
	pageCurves
	pageBoxes
	pageTimes
	pageDispatches
	pageTargets
	pageCount
)

func (s *Screen) turn(direction int) {
	if s.showsAll() {
		s.several.page = (s.several.page + overallPages + direction) % overallPages
	} else {
		s.page = (s.page + pageCount + page(direction)) % pageCount
	}
}

// selected is the index of the entry under the cursor.
func (s *Screen) selected() int { return s.scores.Ranked()[min(s.table.Cursor, len(s.scores.All)-1)] }

func (s *Screen) resultKeys() []ui.Key {
	if s.study == nil {
		return nil
	}
	if s.showsAll() {
		return s.overallKeys()
	}
	if s.page == pageDispatches {
		return append(s.dispatches.Keys(len(s.scores.Dispatches().Rows), "scroll", "move through the units"),
			ui.BindPair("left h", "right l", "←→", "columns", "move through the entries", func(direction int) {
				s.firstShown = min(max(s.firstShown+direction, 0), len(s.scores.All)-1)
			}))
	}
	take := func() { s.w.Take(s.scores.All[s.selected()].Settings, s.study) }
	switchAxis := func() { s.view.ByEvaluations = !s.view.ByEvaluations }
	return append(s.table.Keys(len(s.scores.All), "entry", "choose an entry, for its verdict and its curve"),
		ui.Bind("t", "", "take the entry's settings to the Run screen", take),
		ui.Bind("g", "", "switch the curves between a log and a linear scale", func() { s.view.Log = !s.view.Log }),
		ui.Bind("a", "", "plot the curves against iterations or evaluations", switchAxis))
}

// drawResults shows one page, under the table if there is room for both.
func (s *Screen) drawResults(c ui.Canvas) {
	c.OnClick(func(int, int) { s.panes.Focus = paneResults })
	if s.showsAll() {
		s.drawOverall(c)
		return
	}
	page := s.page
	rows := len(s.scores.All) + 3
	if c.Height() >= 2*rows+1 && !s.panes.Zoomed {
		var top ui.Canvas
		top, c = c.SplitY(rows)
		s.drawTable(top)
		s.page = max(page, pageCurves)
		page = s.page
	}
	switch page {
	case pageTable:
		s.drawTable(c)
	case pageCurves:
		s.lens.Panel(c, s.scores.Curves(s.view, s.selected()), s.panes.Focus == paneResults)
	case pageBoxes:
		boxes := s.scores.Boxes()
		for i := range boxes.Rows {
			s.markIfChosen(&boxes.Rows[i].Name, boxes.Rows[i].Colour)
		}
		chart.Panel(c, boxes)
	case pageTimes:
		times := s.scores.Times()
		for i := range times.Rows {
			s.markIfChosen(&times.Rows[i].Name, times.Rows[i].Colour)
		}
		chart.Panel(c, times)
	case pageDispatches:
		s.drawDispatches(c)
	case pageTargets:
		chart.Panel(c, s.scores.Targets(s.selected()))
	}
}

// markIfChosen shows in a chart's rows which entry the verdict is about.
func (s *Screen) markIfChosen(name *string, entry int) {
	mark := " "
	if entry == s.selected() {
		mark = "▸"
	}
	*name = mark + *name
}

func (s *Screen) drawTable(c ui.Canvas) {
	inside, focused := s.panes.Panel(c, paneResults, "Ranking")
	label := func(i int) ui.Line { return ui.Text(s.scores.All[i].Label, theme.Series(i)) }
	s.table.Table(inside, scoretable.Columns(s.scores, s.scores.Ranked(), label, true), len(s.scores.All), focused, nil)
	var optimum ui.Line
	if proof := s.scores.Proof; proof != nil && proof.Best != nil && proof.Certifies(proof.Best.Objective) {
		least := describe.Objective(s.scores.Problem.System, proof.Best.Objective)
		optimum = ui.Text("proven optimum "+least, theme.Dim)
	}
	c.Footer(optimum, s.table.Position())
}

// The first rows of the table of dispatches. A function has no row for feasibility.
const (
	costRow = iota
	feasibleRow
)

func (s *Screen) drawDispatches(c ui.Canvas) {
	t := s.scores.Dispatches()
	inside, focused := s.panes.Panel(c, paneResults, t.Title)
	var columns []ui.Column
	for j, heading := range t.Columns {
		if j > 0 && j <= min(s.firstShown, len(t.Columns)-2) {
			continue
		}
		column := ui.Column{Title: heading.Title, Right: heading.Numeric, DropOrder: max(j-s.firstShown-1, 0)}
		column.Cell = func(row, _ int) ui.Line {
			text := t.Rows[row][j].Text
			switch {
			case row == feasibleRow && j > 0 && s.scores.Problem.System != nil && t.Rows[row][j].Value == 0:
				return ui.Text(text, theme.Bad)
			case row == costRow:
				return ui.Text(text, theme.Strong)
			default:
				return ui.Text(text, theme.Plain)
			}
		}
		widest := slices.MaxFunc(t.Rows, func(a, b []table.Cell) int { return len(a[j].Text) - len(b[j].Text) })
		column.Width = min(ui.StringWidth(widest[j].Text), 16)
		columns = append(columns, column)
	}
	s.dispatches.Table(inside, columns, len(t.Rows), focused, nil)
	c.Footer(ui.Text(fmt.Sprintf("←→ moves through %d columns", len(t.Columns)-1), theme.Dim), s.dispatches.Position())
}

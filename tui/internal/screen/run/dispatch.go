package run

import (
	"fmt"
	"slices"

	"dispatchlab/internal/describe"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver"
	"dispatchlab/tui/internal/dispatchtable"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

func (s *Screen) dispatchRows() int {
	data, _ := s.shown()
	if data.Function != nil {
		return data.Function.Dimensions
	}
	return len(data.System.Units)
}

func (s *Screen) selectUnit() {
	data, _ := s.shown()
	s.w.SelectUnit(data, s.dispatch.Cursor)
}

func (s *Screen) drawDispatch(c ui.Canvas) {
	run := s.w.Runs.Selected
	title := "Dispatch"
	if s.w.Data.Function != nil {
		title = "Best point"
	}
	if run == nil || run.Snapshot == nil {
		s.panes.Panel(c, paneDispatch, title)
		return
	}
	title += fmt.Sprintf(" of #%d", run.Number) + s.w.InPeriod()
	if seeds := len(run.Shown()); seeds > 1 && len(run.Settled()) > 0 && failure(run) == nil {
		title += fmt.Sprintf(", best of %d seeds", seeds)
	}
	if run.Data != s.w.Data {
		title += ", " + dataLabel(run.Data, s.w.Data)
	}
	inside, focused := s.panes.Panel(c, paneDispatch, title)
	best := run.Snapshot.Best
	if f := run.Data.Function; f != nil {
		s.dispatch.Table(inside, pointColumns(f, best), f.Dimensions, focused, nil)
	} else {
		// The run may have other units than the case has now.
		if i := s.w.UnitIn(run.Data); i >= 0 && (!focused || run.Data == s.w.Data) {
			s.dispatch.Cursor = i
		}
		hour := s.w.HourOf(run.Data, best.Audit)
		t := dispatchtable.New(hour.System, hour.Audit, inside.Width())
		optimum := t.Optimum(s.w.BestHour(run.Data).Proof)
		columns := slices.Concat(t.Identity(), t.Outputs(), t.Loading(), t.Cost(), optimum)
		s.dispatch.Table(inside, columns, s.dispatchRows(), focused, nil)
		c.Footer(t.Balance(), nil)
	}
	c.Corner(title, s.dispatch.Position())
}

func pointColumns(f *model.Function, best *solver.Solution) []ui.Column {
	number := func(value func(x float64) float64) func(int, int) ui.Line {
		return func(k, _ int) ui.Line { return ui.Text(words.Short(value(best.Point[k]), 6), theme.Plain) }
	}
	return []ui.Column{
		{Title: "", Width: 6, Cell: func(k, _ int) ui.Line { return ui.Text(fmt.Sprintf("x%d", k+1), theme.Plain) }},
		{Title: "value", Width: 13, Right: true, Cell: number(func(x float64) float64 { return x })},
		{Title: "off the minimum", Right: true, Cell: number(func(x float64) float64 { return x - f.Centre() })},
		{Title: fmt.Sprintf("in ±%g", f.Limit()), Width: 9, Grow: 22, DropOrder: 1, Cell: func(k, width int) ui.Line {
			return ui.Gauge((best.Point[k]/f.Limit()+1)/2, width, theme.Accent)
		}},
	}
}

func (s *Screen) describeUnit(run *workspace.Run) ui.Line {
	if run.Data.System == nil {
		return nil
	}
	i := min(s.dispatch.Cursor, s.dispatchRows()-1)
	hour := s.w.HourOf(run.Data, run.Snapshot.Best.Audit)
	return ui.Text(describe.Operation(hour.System.Units[i], hour.Audit.Dispatch[i]), theme.Dim)
}

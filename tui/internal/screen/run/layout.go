package run

import (
	"dispatchlab/tui/internal/ui"
)

// roomy reports whether there is room to show, all the time, what the selected setting does.
func roomy(body ui.Canvas) bool { return body.Width() >= 120 && body.Height() >= 30 }

// Draw lays out the panes.
func (s *Screen) Draw(body ui.Canvas) {
	s.mostCurves = 4
	if body.Height() >= 30 || s.panes.Zoomed {
		s.mostCurves = 6
	}
	switch {
	case s.searchers.open:
		s.drawSearchers(body)
	case s.panes.Zoomed && s.panes.Focus == paneDispatch:
		s.drawDispatch(body)
	case s.panes.Zoomed && s.panes.Focus == paneRuns:
		s.drawRuns(body)
	case s.panes.Zoomed && failure(s.w.Runs.Selected) != nil:
		drawFailure(body, failure(s.w.Runs.Selected))
	case s.panes.Zoomed:
		s.drawChart(body)
	default:
		s.drawAll(body)
	}
}

func (s *Screen) drawAll(body ui.Canvas) {
	side, main := body.SplitX(ui.Sidebar(body))
	knobInSide := false
	if room := side.Height() - s.form.Len() - 2; roomy(body) && room >= 6 {
		var below ui.Canvas
		side, below = side.SplitY(-room)
		knobInSide = s.drawBelowSettings(below, !ui.Wide(body))
	}
	inside, focused := s.panes.Panel(side, paneSettings, "Settings")
	s.form.Draw(inside, focused)
	side.Footer(nil, s.form.Position())

	err := failure(s.w.Runs.Selected)
	switch {
	case err != nil && s.panes.Focus == paneRuns:
		top, table := main.SplitY(-s.runsHeight(main))
		drawFailure(top, err)
		s.drawRuns(table)
	case err != nil && s.panes.Focus != paneDispatch:
		drawFailure(main, err)
	case s.why && s.panes.Focus == paneSettings:
		s.drawWhy(main, roomy(body))
	case knobInSide:
		s.drawStacked(main)
	case roomy(body):
		s.drawRoomy(main, ui.Wide(body) && s.dispatchRows() > 12)
	default:
		s.drawCompact(main)
	}
}

// drawBelowSettings explains the selected setting. It adds the chart if that is wanted and fits, and reports so.
func (s *Screen) drawBelowSettings(c ui.Canvas, chartWanted bool) (hasChart bool) {
	const textHeight, leastChartHeight = 10, 14
	hasChart = chartWanted && c.Height() >= textHeight+leastChartHeight && !(s.why && s.panes.Focus == paneSettings)
	if hasChart {
		var knob ui.Canvas
		c, knob = c.SplitY(textHeight)
		s.drawKnobCharts(knob)
	}
	s.drawEffect(c)
	return hasChart
}

// drawStacked gives the chart, the runs and the dispatch the whole width each.
func (s *Screen) drawStacked(main ui.Canvas) {
	runsHeight := min(s.runsHeight(main), main.Height()/4+1)
	main, dispatch := main.SplitY(-min(main.Height()*3/5-runsHeight, s.dispatchRows()+4))
	main, runs := main.SplitY(-runsHeight)
	s.drawChart(main)
	s.drawRuns(runs)
	s.drawDispatch(dispatch)
}

func (s *Screen) runsHeight(main ui.Canvas) int {
	return min(main.Height()*2/5, max(len(s.w.Runs.All), 1)+3)
}

// drawCompact has one table under the chart: the dispatch at first, and the runs once there are two.
func (s *Screen) drawCompact(main ui.Canvas) {
	if s.panes.Focus == paneRuns || s.panes.Focus != paneDispatch && len(s.w.Runs.All) > 1 {
		top, table := main.SplitY(-s.runsHeight(main))
		s.drawChart(top)
		s.drawRuns(table)
		return
	}
	top, table := main.SplitY(-min(main.Height()*9/20, s.dispatchRows()+4))
	s.drawChart(top)
	s.drawDispatch(table)
}

// drawRoomy shows everything. A long dispatch has a column of its own in a wide window.
func (s *Screen) drawRoomy(main ui.Canvas, dispatchBeside bool) {
	var dispatch, knob, runs ui.Canvas
	if dispatchBeside {
		main, dispatch = main.SplitX(-min(main.Width()*2/5, 84))
		main, runs = main.SplitY(-min(s.runsHeight(main), 13))
		main, knob = main.SplitY(main.Height() * 3 / 5)
	} else {
		runsHeight := min(s.runsHeight(main), main.Height()/4+1)
		main, dispatch = main.SplitY(-min(main.Height()/4, s.dispatchRows()+4))
		main, runs = main.SplitY(-runsHeight)
		main, knob = main.SplitX(main.Width() * 3 / 5)
	}
	s.drawChart(main)
	s.drawKnobCharts(knob)
	s.drawRuns(runs)
	s.drawDispatch(dispatch)
}

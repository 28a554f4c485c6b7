package run

import (
	"slices"

	"dispatchlab/internal/describe"
	"dispatchlab/internal/figure"
	"dispatchlab/internal/plots"
	"dispatchlab/tui/internal/chart"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

func evidence(run *workspace.Run) describe.Evidence {
	return describe.Evidence{Problem: run.Data.Problem, Proof: run.Data.Proof, Seeds: run.Shown()}
}

func (s *Screen) whyKeys() []ui.Key {
	const help = "show what the selected setting does in the run on show"
	if s.why && s.panes.Focus == paneSettings {
		return []ui.Key{ui.Bind("w esc", "back", "go back to the curves", func() { s.why = false })}
	}
	return []ui.Key{ui.Bind("w", "why", help, func() {
		s.why = true
		s.panes = ui.Panes{Focus: paneSettings}
	})}
}

// knobMeasures are those that show what a setting does.
func (s *Screen) knobMeasures(name string) []plots.Measure {
	run := s.w.Runs.Selected
	hasRadii := evidence(run).HasRadii()
	switch {
	case (name == "r_min" || name == "r_max") && hasRadii:
		return []plots.Measure{plots.MeasureRadius}
	case name == "ls" && hasRadii:
		return []plots.Measure{plots.MeasureSuccess}
	case (name == "penalty" || name == "constraints") && run.Data.System != nil:
		return []plots.Measure{plots.MeasureCost, plots.MeasurePenalty}
	}
	return []plots.Measure{plots.MeasureSpread}
}

// knobCharts is nil until the run on show has begun.
func (s *Screen) knobCharts(measures []plots.Measure) (charts []*figure.XY) {
	for _, measure := range measures {
		view := s.view
		view.Measure = measure
		view.Log = view.Log && measure != plots.MeasureCost
		if c := s.chart(view, true); c != nil {
			charts = append(charts, c)
		}
	}
	return charts
}

func (s *Screen) drawKnobCharts(c ui.Canvas) {
	if run := s.w.Runs.Selected; run == nil || run.Snapshot == nil {
		c.Panel("", false)
		return
	}
	chart.Tile(c, s.knobCharts(s.knobMeasures(s.form.Selected().Name)), 6)
}

// drawWhy shows the selected setting's chart over its explanation or, with room, the charts of all settings.
func (s *Screen) drawWhy(c ui.Canvas, all bool) {
	if run := s.w.Runs.Selected; run == nil || run.Snapshot == nil {
		s.drawChart(c)
		return
	}
	if !all {
		lines := ui.Wrap(s.effect(), c.Width()-4, theme.Plain)
		top, text := c.SplitY(-max(len(lines), 4) - 2)
		s.drawKnobCharts(top)
		s.drawEffect(text)
		return
	}
	var measures []plots.Measure
	for _, name := range []string{"r_max", "ls", "gs", "penalty"} {
		measures = append(measures, s.knobMeasures(name)...)
	}
	charts := slices.Insert(s.knobCharts(slices.Compact(measures)), 0, s.convergence())
	rows := (len(charts) + 1) / 2
	for i, pair := range slices.Collect(slices.Chunk(charts, 2)) {
		top := c.Height() * i / rows
		chart.Tile(c.Part(0, top, c.Width(), c.Height()*(i+1)/rows-top), pair, c.Height())
	}
}

// effect says what the selected setting did in the run on show.
func (s *Screen) effect() string {
	run := s.w.Runs.Selected
	switch {
	case run == nil || run.Snapshot == nil:
		return "A run will show it."
	case len(run.Settled()) == 0:
		return "The run is under way."
	}
	name := s.form.Selected().Name
	if name == "live" {
		name = "seeds"
	}
	if s.w.Settings.Get(name) != "" && run.Settings.Get(name) == "" {
		return tag(run) + " ran " + run.Settings.Algorithm() + ", which has no such setting."
	}
	return evidence(run).Effect(name)
}

func (s *Screen) drawEffect(c ui.Canvas) {
	title := s.form.Selected().Label
	if run := s.w.Runs.Selected; run != nil {
		title += " in " + tag(run)
	}
	inside := c.Panel(title, false).Inset(1)
	inside.Lines(ui.Wrap(s.effect(), inside.Width(), theme.Plain))
}

// Package run is the Run screen: settings, live curves, earlier runs and the dispatch.
package run

import (
	"slices"

	"dispatchlab/internal/figure"
	"dispatchlab/internal/plots"
	"dispatchlab/internal/report"
	"dispatchlab/internal/results"
	"dispatchlab/solver"
	"dispatchlab/solver/exact"
	"dispatchlab/tui/internal/chart"
	"dispatchlab/tui/internal/forms"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

const (
	paneSettings = iota
	paneRuns
	paneDispatch
	paneChart
	paneCount
)

// Screen is the Run screen.
type Screen struct {
	w         *workspace.Workspace
	panes     ui.Panes
	form      *ui.Form
	runs      ui.List
	dispatch  ui.List
	searchers searchers

	view       plots.View
	axisChosen bool
	lens       chart.Lens
	charts     charts
	mostCurves int  // on the chart, unless more are pinned
	why        bool // the selected setting's effect has the place of the chart

	live     bool
	followed choice // the latest that live mode has seen

	facts    map[*workspace.Run]*facts
	sortedBy string
	news     news
}

// news is the conclusion of a run. It shows until the user moves on in the form.
type news struct {
	run     *workspace.Run
	version int
	line    ui.Line
	cursor  int
	choice  choice
}

// New returns the screen for an open case.
func New(w *workspace.Workspace) *Screen {
	s := &Screen{w: w, view: plots.View{Measure: plots.MeasureGap, Log: true}, searchers: searchers{featured: 1}}
	s.facts = map[*workspace.Run]*facts{}
	s.form = ui.NewForm(w.Overlay, s.fields)
	s.form.Focus("gs")
	s.runs.OnMove = func() { w.Runs.Selected = s.rows()[s.runs.Cursor] }
	s.dispatch.OnMove = s.selectUnit
	return s
}

// Poll follows the changes in live mode, and concludes a run that has ended.
func (s *Screen) Poll() bool {
	started := s.follow()
	s.pollNews()
	return s.replaceMissedRun() || started
}

func (s *Screen) pollNews() {
	run := s.w.Runs.Selected
	if run != s.news.run || run.Active() || s.form.Cursor != s.news.cursor || s.present() != s.news.choice {
		s.news.line = nil
	}
	// A restored run has no version, and is no news.
	if run == nil || run.Snapshot == nil || run.Version == 0 || run.Active() || run.Data.Proving() {
		return
	}
	isNews := run != s.news.run || run.Version != s.news.version
	if !isNews || s.baselineOf(run).Active() {
		return
	}
	s.news = news{run: run, version: run.Version, line: s.conclusion(run), cursor: s.form.Cursor, choice: s.present()}
	if s.news.line != nil && !s.live && s.panes.Focus == paneSettings {
		s.w.Notice = nil
	}
}

// Title is the tab's name.
func (s *Screen) Title() string { return "Run" }

// shown is the data and the settings of the run on show, or else the present ones.
func (s *Screen) shown() (*workspace.Data, solver.Settings) {
	if run := s.w.Runs.Selected; run != nil {
		return run.Data, run.Settings
	}
	return s.w.Data, s.w.Settings
}

// fields are marked where they differ from the run that is shown.
func (s *Screen) fields() []ui.Field {
	data, settings := s.shown()
	return slices.Concat(forms.Problem(s.w, data), forms.Settings(s.w, settings), s.loopFields())
}

// Keys are those of the run, then those of the pane in focus, then those of the chart.
func (s *Screen) Keys() []ui.Key {
	if s.searchers.open {
		return s.searcherKeys()
	}
	var pane []ui.Key
	switch {
	case s.panes.Focus == paneDispatch:
		pane = append(s.dispatch.Keys(s.dispatchRows(), "scroll", "move through the table"), s.w.PeriodKeys()...)
	case s.panes.Focus == paneRuns:
		pane = s.runsKeys()
	case s.readsChart():
		pane = append(s.lens.CursorKeys(), s.lens.ZoomKey())
	case s.panes.Focus == paneSettings && !s.panes.Zoomed:
		pane = s.form.Keys()
	}
	watch := ui.Bind("v", "searchers", "watch the swarm, phase by phase", func() { s.showSearchers(true) })
	zoom := s.panes.ZoomKeys("enlarge the chart, or the table that has the focus")
	loop := slices.Concat(s.whyKeys(), s.panes.Keys(paneCount), s.loopKeys())
	chartKeys := s.chartKeys()
	if !s.readsChart() {
		chartKeys = append(chartKeys, s.lens.ZoomKey())
	}
	return slices.Concat(s.w.RunKeys(), pane, loop, []ui.Key{watch}, chartKeys, zoom, s.presetKeys())
}

func (s *Screen) presetKeys() []ui.Key {
	w := s.w
	return []ui.Key{
		ui.Bind("p", "paper", "load the paper's settings: Table 1, with the penalty method", func() {
			w.Settings = w.Settings.Paper()
			w.Notify("Loaded the paper's settings. r runs them.")
		}),
		ui.Bind("d", "defaults", "load the algorithm's default settings", func() {
			w.Settings = workspace.DefaultsOf(w.Settings)
			w.Notify("Loaded the default settings. r runs them.")
		}),
		w.ProgramKey(),
	}
}

// Message explains what is selected.
func (s *Screen) Message() ui.Line {
	run := s.w.Runs.Selected
	switch {
	case s.searchers.open:
		return s.describeStep()
	case s.panes.Focus == paneRuns && run != nil:
		return s.describeRun(run)
	case s.panes.Focus == paneDispatch && run != nil && run.Snapshot != nil:
		return s.describeUnit(run)
	case s.w.Data.DemandError() != nil && s.form.Cursor < len(forms.Problem(s.w, s.w.Data)):
		return ui.Text("× This demand cannot be met. See What-if for the reason, or press u to undo.", theme.Bad)
	case s.readsChart() && s.lens.HasCursor():
		return s.lens.Reading(s.convergence())
	case s.news.line != nil:
		return s.news.line
	case s.readsChart():
		return ui.Text("←→ reads the curves with a cursor, and ] magnifies them.", theme.Dim)
	case s.panes.Focus == paneSettings:
		return s.form.Message()
	}
	return nil
}

// Command repeats the seed on show, or else runs the settings.
func (s *Screen) Command() workspace.Command {
	data, settings := s.shown()
	if run := s.w.Runs.Selected; run != nil && run.Snapshot != nil {
		settings = run.Snapshot.Settings
	}
	return s.w.Command("solve", data, s.w.SettingFlags(settings)...)
}

// Report is that of the run on show, with the chart as it is on the screen.
func (s *Screen) Report() *report.Report {
	run := s.w.Runs.Selected
	if run == nil || run.Snapshot == nil {
		return nil
	}
	r := results.Solve(s.w.Case(run.Data), run.Snapshot, run.Data.Proof, exact.Steps{}, s.Command().Line)
	var knobs []*figure.XY
	if s.why {
		knobs = s.knobCharts(s.knobMeasures(s.form.Selected().Name))
	}
	r.Lead(report.ChartPart("convergence", s.lens.View(s.convergence())))
	for i, knob := range knobs {
		r.Lead(report.ChartPart([]string{"effect", "penalty"}[i], knob))
	}
	if picture := s.swarmChart(); s.searchers.open && picture != nil {
		r.Lead(report.ChartPart("searchers", picture))
	}
	return r
}

package run

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"dispatchlab/internal/figure"
	"dispatchlab/internal/plots"
	"dispatchlab/solver/exact"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

// measures are those that the run on show has, in the order in which y goes through them.
func (s *Screen) measures() []plots.Measure {
	list := []plots.Measure{plots.MeasureGap}
	if data, _ := s.shown(); data.System != nil {
		list = append(list, plots.MeasureCost, plots.MeasureFitness, plots.MeasureImbalance, plots.MeasurePenalty)
	}
	if run := s.w.Runs.Selected; run != nil && evidence(run).HasRadii() {
		list = append(list, plots.MeasureRadius, plots.MeasureSuccess)
	}
	return append(list, plots.MeasureSpread)
}

func (s *Screen) chartKeys() []ui.Key {
	turn := func(direction int) {
		list := s.measures()
		s.view.Measure = list[(slices.Index(list, s.view.Measure)+direction+len(list))%len(list)]
	}
	const help = "plot the gap, cost, fitness, imbalance, penalty, radius, LS that succeed or spread; Y goes back"
	return []ui.Key{
		ui.BindPair("Y", "y", "y", "curve", help, turn),
		ui.Bind("g", "log", "switch between a log and a linear scale", func() { s.view.Log = !s.view.Log }),
		ui.Bind("a", "axis", "plot against iterations or evaluations", func() {
			s.view.ByEvaluations = !s.byEvaluations(s.overlaid())
			s.axisChosen = true
		}),
	}
}

// overlaid lists the runs on the chart, the selected one last: its baseline, those that are pinned,
// and the latest others that there is room for. Runs on other data are never among them.
func (s *Screen) overlaid() []*workspace.Run {
	selected := s.w.Runs.Selected
	if selected == nil {
		return nil
	}
	baseline := s.baselineOf(selected)
	var runs, others []*workspace.Run
	for _, run := range s.w.Runs.All {
		switch {
		case run == selected || run.Data != selected.Data || run.Hidden:
		case run == baseline || run.Pinned:
			runs = append(runs, run)
		default:
			others = append(others, run)
		}
	}
	room := min(max(s.mostCurves-1-len(runs), 0), len(others))
	return slices.Concat(others[len(others)-room:], runs, []*workspace.Run{selected})
}

// charts keeps the charts that were made, until anything in them changes. Medians are too slow for every frame.
type charts struct {
	of    []curveState
	proof *exact.Result
	made  map[chartKind]*figure.XY
}

type curveState struct {
	run     *workspace.Run
	version int
	name    string
	passing bool
}

type chartKind struct {
	plots.View
	ofKnob bool
}

// convergence is the main chart, or nil if no run on it has begun.
func (s *Screen) convergence() *figure.XY {
	view := s.view
	if !slices.Contains(s.measures(), view.Measure) {
		view.Measure = plots.MeasureGap
	}
	return s.chart(view, false)
}

// chart draws the overlaid runs or, for a knob, only the selected one and its baseline.
func (s *Screen) chart(view plots.View, ofKnob bool) *figure.XY {
	runs := s.overlaid()
	if len(runs) == 0 {
		return nil
	}
	selected := runs[len(runs)-1]
	var states []curveState
	for _, run := range append(runs, s.baselineOf(selected)) {
		if run != nil {
			states = append(states, curveState{run: run, version: run.Version, name: run.Name, passing: run.Passing})
		}
	}
	if c := &s.charts; !slices.Equal(states, c.of) || c.proof != selected.Data.Proof {
		*c = charts{of: states, proof: selected.Data.Proof, made: map[chartKind]*figure.XY{}}
	}
	view.ByEvaluations = s.byEvaluations(runs)
	kind := chartKind{View: view, ofKnob: ofKnob}
	if _, ok := s.charts.made[kind]; !ok {
		s.charts.made[kind] = s.makeChart(runs, kind)
	}
	return s.charts.made[kind]
}

// byEvaluations is the user's choice of axis. Until there is one, it holds where the selected run and another
// spend the same evaluations in other numbers of iterations, which would make one of them look the shorter.
func (s *Screen) byEvaluations(runs []*workspace.Run) bool {
	if s.axisChosen || len(runs) == 0 {
		return s.view.ByEvaluations
	}
	selected := runs[len(runs)-1]
	iterations, evaluations := selected.Settings.Plan(selected.Data.Problem)
	near := func(a, b int) bool { return math.Abs(float64(a-b)) <= 0.05*float64(a) }
	return slices.ContainsFunc(runs, func(run *workspace.Run) bool {
		otherIterations, otherEvaluations := run.Settings.Plan(run.Data.Problem)
		return near(evaluations, otherEvaluations) && !near(iterations, otherIterations)
	})
}

func (s *Screen) makeChart(runs []*workspace.Run, kind chartKind) *figure.XY {
	selected := runs[len(runs)-1]
	data := selected.Data
	var curves []plots.Curve
	if passed := s.w.Runs.Passed(); selected.Passing && passed.Data == data && !kind.ofKnob {
		before := figure.Series{Name: "a moment ago", Colour: figure.Grey, Muted: true}
		curves = append(curves, plots.Curve{Series: before, Seeds: passed.Seeds})
	}
	for _, run := range runs {
		wanted := !kind.ofKnob || run == selected || run == s.baselineOf(selected)
		lacksIt := (kind.Measure == plots.MeasureRadius || kind.Measure == plots.MeasureSuccess) &&
			!evidence(run).HasRadii()
		if run.Snapshot != nil && wanted && !lacksIt {
			curves = append(curves, s.curveOf(run))
		}
	}
	switch {
	case len(curves) == 0:
		return nil
	case kind.ofKnob && kind.Measure == plots.MeasureRadius:
		return plots.Radii(data.Problem, data.Proof, curves[len(curves)-1], kind.View)
	}
	chart := plots.Convergence(data.Problem, data.Proof, curves, kind.View)
	if isAmount := kind.Measure == plots.MeasureCost || kind.Measure == plots.MeasureFitness; isAmount && !chart.Y.Log {
		// A log axis that has turned linear still has the wide range of a log one.
		kind.Log = false
		chart = plots.Convergence(data.Problem, data.Proof, curves, kind.View)
	}
	return chart
}

func (s *Screen) curveOf(run *workspace.Run) plots.Curve {
	curve := plots.Curve{Seeds: run.Shown()}
	curve.Name = tag(run) + " " + s.w.Runs.Label(run)
	if run.Name != "" {
		curve.Name = tag(run) + " " + run.Name
	}
	if len(curve.Seeds) > 1 {
		curve.Name += fmt.Sprintf(", median of %d", len(curve.Seeds))
	}
	curve.Colour = run.Number - 1
	curve.Muted = run != s.w.Runs.Selected
	curve.Tag = tag(run)
	if run.Active() {
		curve.Iterations, curve.Evaluations = run.Settings.Plan(run.Data.Problem)
	}
	return curve
}

func tag(run *workspace.Run) string { return fmt.Sprintf("#%d", run.Number) }

func (s *Screen) drawChart(c ui.Canvas) {
	_, focused := s.panes.Panel(c, paneChart, "")
	curves := s.convergence()
	if curves == nil {
		text, ink := s.whyEmpty()
		c.Panel("Convergence", focused).Placeholder(text, ink)
		return
	}
	s.lens.Panel(c, curves, s.readsChart())
}

// readsChart reports whether the chart has the keys.
func (s *Screen) readsChart() bool {
	inFront := s.panes.Focus == paneChart || s.panes.Zoomed && s.panes.Focus == paneSettings
	return inFront && failure(s.w.Runs.Selected) == nil
}

// whyEmpty says why there is no result to show.
func (s *Screen) whyEmpty() (string, theme.Ink) {
	run := s.w.Runs.Selected
	switch {
	case run != nil && errors.Is(run.Err, context.Canceled):
		return "The run was stopped before its first point.", theme.Dim
	case run != nil && run.Err != nil:
		return run.Err.Error(), theme.Bad
	case run.Active():
		return "Starting…", theme.Dim
	}
	if err := s.w.Data.DemandError(); err != nil {
		return err.Error(), theme.Bad
	}
	return "Press r to run.", theme.Dim
}

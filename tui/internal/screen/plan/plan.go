// Package plan is the Plan screen: a plan's charts over time, its totals, and the dispatch of one period.
package plan

import (
	"slices"
	"strings"

	"dispatchlab/internal/describe"
	"dispatchlab/internal/report"
	"dispatchlab/internal/results"
	"dispatchlab/internal/schedule"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver/exact"
	"dispatchlab/tui/internal/dispatchtable"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

// Screen is the Plan screen.
type Screen struct {
	w     *workspace.Workspace
	panes ui.Panes
	units ui.List
	view  view
	// followsRun shows the plan of the selected run in place of the proof's.
	followsRun bool
	// last stays on show, faded, from an edit until its first plan is known.
	last *schedule.Schedule
	kept strips
	// powerIsAll says that the overview, as last drawn, has only the charts of the power view.
	powerIsAll bool
}

// New returns the screen for an open plan.
func New(w *workspace.Workspace) *Screen {
	s := &Screen{w: w}
	s.units.OnMove = func() { w.Unit = min(s.units.Cursor, len(s.system().Units)-1) }
	return s
}

// Title is the tab's name.
func (s *Screen) Title() string { return "Plan" }

// Poll has no background work of its own.
func (s *Screen) Poll() bool { return false }

func (s *Screen) system() *model.System { return s.w.Data.System }

// search is the selected run, if it has a plan for the present data.
func (s *Screen) search() *workspace.Run {
	if run := s.w.Runs.Selected; run != nil && run.Data == s.w.Data && run.Snapshot != nil {
		return run
	}
	return nil
}

// shownRun is nil while the proof's plan is on show.
func (s *Screen) shownRun() *workspace.Run {
	if !s.followsRun {
		return nil
	}
	return s.search()
}

// shown is nil while there is no plan.
func (s *Screen) shown() *schedule.Schedule {
	audit := s.w.Data.Outcome("").Best()
	if run := s.shownRun(); run != nil {
		audit = run.Snapshot.Best.Audit
	}
	if audit == nil {
		return nil
	}
	return s.w.Data.Schedule(audit)
}

// Keys walk through the periods and the units, and edit them.
func (s *Screen) Keys() []ui.Key {
	w := s.w
	units := s.units.Keys(len(s.system().Units), "unit", "choose a unit")
	jump := func(direction int) { w.ChoosePeriod(w.Period + direction*max(s.system().Periods.Count()/8, 2)) }
	end := func(direction int) { w.ChoosePeriod(direction * model.MaxPeriods) }
	return slices.Concat(w.PeriodKeys(), []ui.Key{
		ui.BindPair("shift+left", "shift+right", "shift+←→", "", "go an eighth of the plan back or on", jump),
		ui.BindPair("home", "end", "home end", "", "go to the first or the last period", end),
	}, units, []ui.Key{
		ui.Bind("o", "offline", "take the unit offline for the whole plan, or bring it back", s.toggleOffline),
		ui.Bind("d enter", "demand", "type the demand of this period", s.askDemand),
		ui.BindPair("Y", "y v", "y", "next chart", "show the overview, power, heat, the units or the stores", s.turn),
		ui.BindPair("- _", "+ =", "+-", "", "raise or lower this period's power, or its heat on that chart", s.nudge),
		w.UndoKey(),
		ui.Bind("x", "stop", "stop the proof and any search, and keep the best plan so far", s.stop).
			BlockedIf(!w.Data.Proving() && !w.Runs.Latest().Active(), "Nothing is under way."),
		ui.Bind("r", "search", "search with the settings of the Run screen, and watch its plan", s.startSearch),
		ui.Bind("b", "", "show the search's plan, or the proof's again", func() { s.followsRun = !s.followsRun }).
			BlockedIf(s.search() == nil, "No search has run on this case as it is: r starts one."),
	}, s.panes.ZoomKeys("give the charts the whole window"))
}

func (s *Screen) startSearch() {
	s.followsRun = true
	s.w.Start(false)
}

func (s *Screen) stop() {
	s.w.Data.EndProof()
	s.w.Runs.Stop()
}

// Draw shows the charts beside the period's dispatch and the totals.
func (s *Screen) Draw(body ui.Canvas) {
	shown := s.shown()
	switch {
	case shown != nil:
		s.last = shown
		s.draw(body, shown)
	case s.isImpossible():
		body.Panel("No plan is feasible", false).Placeholder(s.whyImpossible(), theme.Bad)
	case !s.w.Data.Proving():
		body.Panel("Plan", false).Placeholder("No feasible plan was found. Press r to search for one.", theme.Warning)
	case s.last != nil:
		s.draw(body, s.last)
		body.Fade()
		body.ForgetMouse()
	default:
		body.Panel("Plan", false).Placeholder("Looking for a first plan…", theme.Dim)
	}
}

func (s *Screen) draw(body ui.Canvas, shown *schedule.Schedule) {
	if s.panes.Zoomed {
		s.drawCharts(body, shown)
		return
	}
	// The narrowest side leaves two columns for each hour of a day in a window of 80.
	const narrowest, widest = 25, 50
	charts, side := body.SplitX(-min(max(body.Width()*2/5-8, narrowest), widest))
	s.drawCharts(charts, shown)
	totals := s.totals(shown)
	height := min(len(totals)+2, side.Height()*2/5)
	period, rest := side.SplitY(min(side.Height()-height, len(shown.System.Units)+periodFrame))
	s.drawPeriod(period, shown)
	s.drawTotals(rest, shown, totals)
}

func (s *Screen) isImpossible() bool {
	return s.w.Data.Proof != nil && s.w.Data.Proof.Status == exact.Infeasible
}

func (s *Screen) whyImpossible() string {
	why := "The demand cannot be met: " + s.w.Data.Proof.Reason + "."
	if s.w.Original.Outcome("base").Best() != nil {
		return why + "\n\nPress u to undo the last edit."
	}
	return why + "\n\nd changes the demand" + s.w.InPeriod() + ", and ←→ chooses another period."
}

// Message says what an offline unit is worth, or else what the selected unit does.
func (s *Screen) Message() ui.Line {
	shown := s.shown()
	if shown == nil {
		return nil
	}
	if worth := s.worth(); worth != "" {
		return ui.Text(worth, theme.Strong)
	}
	t, i := s.w.Period, s.w.Unit
	if violations := shown.Audit.Periods[t].Violations; len(violations) > 0 {
		return ui.Text("× "+violations[0].Message, theme.Bad)
	}
	text := describe.Operation(shown.Periods[t].Units[i], shown.Output(t, i))
	if shown.Periods[t].Units[i].Limit(shown.Output(t, i)) == model.LimitOff {
		text = strings.TrimSuffix(text, ".") + s.w.InPeriod() + "."
	}
	if shown.Starts(t, i) {
		text += " It starts here."
	}
	return ui.Text(text, theme.Dim)
}

// Status gives the total, the gap, and how the proof stands.
func (s *Screen) Status() (left, right ui.Line) {
	data, shown := s.w.Data, s.shown()
	switch run := s.shownRun(); {
	case run != nil:
		right = ui.Text("run #"+words.Count(run.Number)+", "+run.Settings.Algorithm(), theme.Warning)
	case data.Proving():
		right = ui.Text("proving…", theme.Warning)
	case data.Proof != nil && data.Proof.Status == exact.Unfinished:
		right = ui.Text("not proven in "+words.Seconds(data.Proof.Elapsed.Seconds()), theme.Warning)
	case data.Proof != nil:
		right = ui.Text("solved in "+words.Seconds(data.Proof.Elapsed.Seconds()), theme.Dim)
	}
	if s.isImpossible() && shown == nil {
		return ui.Text("INFEASIBLE", theme.Bad).Then("proven: this demand cannot be met", theme.Plain), right
	}
	if shown == nil {
		return nil, right
	}
	return s.verdict(shown.Audit), right
}

func (s *Screen) verdict(a *model.Audit) ui.Line {
	system, proof := s.system(), s.w.Data.Proof
	gap := describe.Gap(system, a.Objective, proof)
	line := dispatchtable.Verdict(system, a, proof)
	switch {
	case !a.Feasible():
		return line
	case gap == "":
		return line.Then("gap unknown: no bound yet", theme.Warning)
	case proof.Certifies(a.Objective):
		return line.Then("gap "+gap, theme.Plain)
	}
	line = ui.Text(describe.Objective(system, a.Objective), theme.Strong).Then("gap "+gap, theme.Warning)
	return line.Then("bound "+describe.Bound(system, proof.Bound), theme.Plain)
}

// Command gives the same plan on the command line.
func (s *Screen) Command() workspace.Command {
	if run := s.shownRun(); run != nil {
		return s.w.Command("solve", run.Data, s.w.SettingFlags(run.Settings)...)
	}
	return s.w.Command("prove", s.w.Data)
}

// Report is that of the plan on show.
func (s *Screen) Report() *report.Report {
	data := s.w.Data
	if run := s.shownRun(); run != nil {
		return results.Solve(s.w.Case(data), run.Snapshot, data.Proof, exact.Steps{}, s.Command().Line)
	}
	if data.Proof == nil {
		return nil
	}
	return results.Prove(s.w.Case(data), data.Proof, exact.Steps{}, false)
}

// Package compare is the Compare screen: algorithms and kept settings over many seeds.
package compare

import (
	"cmp"
	"errors"
	"slices"

	"dispatchlab/internal/kept"
	"dispatchlab/internal/plots"
	"dispatchlab/internal/protocol"
	"dispatchlab/internal/ranking"
	"dispatchlab/internal/report"
	"dispatchlab/solver"
	"dispatchlab/solver/study"
	"dispatchlab/tui/internal/chart"
	"dispatchlab/tui/internal/forms"
	"dispatchlab/tui/internal/scoretable"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

const (
	paneSetup = iota
	paneResults
	paneCount
)

// Screen is the Compare screen.
type Screen struct {
	w     *workspace.Workspace
	panes ui.Panes
	form  *ui.Form
	setup setup
	// awaited is how many programs there will be once the user has given the one that is asked for; otherwise 0.
	awaited int

	shelf   *workspace.Shelf
	study   *workspace.Study
	command workspace.Command // that repeats the study
	scores  ranking.Scores    // of the case on show
	several *several          // nil if the study is of the open case alone

	page       page
	view       plots.View
	lens       chart.Lens
	table      ui.List
	dispatches ui.List
	firstShown int // of the columns of dispatches
}

// New returns the screen for an open case.
func New(w *workspace.Workspace) *Screen {
	s := &Screen{w: w, view: plots.View{Measure: plots.MeasureGap, Log: true}}
	s.setup = setup{
		Effort:    forms.Effort{Budget: protocol.CompareBudget, Runs: protocol.CompareRuns, Seed: 1},
		caseSetup: caseSetup{instances: "1"},
		chosen:    map[solver.Settings]bool{},
	}
	s.form = ui.NewForm(w.Overlay, s.fields)
	s.shelf = w.Shelf(s.Title(), s.recall, s.showKept)
	return s
}

// Title is the tab's name.
func (s *Screen) Title() string { return "Compare" }

// Keys start and stop the comparison, and turn its pages.
func (s *Screen) Keys() []ui.Key {
	const views = "show the table, curves, box plots, times, dispatches or targets"
	const none = "There are no results yet: r starts the comparison."
	pane := append(s.form.Keys(),
		ui.Bind("space", "", "include the entry, or leave it out", s.form.Toggle),
		ui.Bind("a", "all", "include all entries, or none", s.chooseAll))
	if s.panes.Focus == paneResults || s.panes.Zoomed {
		pane = s.resultKeys()
		if s.study != nil && !s.showsAll() && s.page == pageCurves {
			pane = slices.Concat(pane, s.lens.CursorKeys(), []ui.Key{s.lens.ZoomKey()})
		}
	}
	shown := s.scores
	if s.showsAll() {
		shown = s.several.scores.Pooled()
	}
	return slices.Concat(scoretable.FailureKeys(s.w.Overlay, shown), []ui.Key{
		ui.Bind("r", "run", "run the comparison", s.start),
		ui.Bind("x", "stop", "stop, and keep the runs that are finished", func() { s.study.Stop() }).
			BlockedIf(!s.study.Busy(), "Nothing is running."),
		ui.BindPair("Y", "y", "y", "next view", views, s.turn).BlockedIf(s.study == nil, none),
		s.shelf.Key(s.study),
	}, s.caseKeys(), []ui.Key{s.programKey()}, pane, s.panes.Keys(paneCount), s.panes.ZoomKeys("enlarge the results"))
}

func (s *Screen) programKey() ui.Key {
	key := s.w.ProgramKey()
	ask := key.Do
	key.Do = func(pressed string) {
		s.awaited = len(s.w.Programs.All) + 1
		ask(pressed)
	}
	return key
}

// showNewProgram moves to the row of a program that has just been given, which is often out of sight.
func (s *Screen) showNewProgram() {
	if programs := s.w.Programs.All; s.awaited > 0 && len(programs) == s.awaited {
		s.awaited = 0
		s.form.Focus(programs[len(programs)-1].Name)
		s.panes.Focus = paneSetup
	}
}

func (s *Screen) start() {
	entries, flags := s.entries()
	err := s.w.Data.DemandError()
	for _, e := range entries {
		_, lacking := s.w.Runnable(e.Settings)
		err = cmp.Or(err, lacking)
	}
	if len(entries) == 0 {
		err = errors.New("no entry is chosen; space includes one")
	}
	command := s.commandFor(flags)
	if err == nil && s.setup.isWider() {
		err = s.startSeveral(entries, command)
	} else if err == nil {
		err = s.startOne(entries, command)
	}
	if err != nil {
		s.w.Fail(err)
		return
	}
	s.command = command
	s.panes.Focus = paneResults
	s.table.Cursor = 0
	s.view.ByEvaluations = !s.setup.paper
}

func (s *Screen) startOne(entries []study.Entry, command workspace.Command) error {
	comparison, err := study.NewComparison(s.w.Data.Problem, s.w.Data.Proof, entries, s.setup.Runs)
	if err != nil {
		return err
	}
	s.study = s.shelf.Start(s.study, comparison, kept.Design{Paper: s.setup.paper}, command, func(f workspace.Follow) {
		f("", comparison)
	})
	s.scores = ranking.Score(comparison)
	s.several = nil
	return nil
}

func (s *Screen) startSeveral(entries []study.Entry, command workspace.Command) error {
	run, err := s.newSuiteRun(entries)
	if err != nil {
		return err
	}
	design := kept.Design{Several: true, Paper: s.setup.paper, Others: s.setup.others}
	s.study = s.shelf.Start(s.study, run, design, command, func(follow workspace.Follow) { run.follow = follow })
	s.showSeveral(run)
	return nil
}

func (s *Screen) showSeveral(run *suiteRun) {
	s.several = &several{run: run}
	if len(run.named) > 1 {
		s.several.shown = -1
	}
	s.scoreSeveral()
}

// showKept shows a comparison that has ended earlier.
func (s *Screen) showKept(r *workspace.Restored) {
	suite, err := study.NewSuite(r.Comparisons...)
	if err != nil {
		s.w.Fail(err)
		return
	}
	s.study = r.Over(suite)
	s.command = r.Repeat()
	s.table.Cursor = 0
	s.view.ByEvaluations = !r.Paper
	s.several = nil
	if !r.Several {
		s.scores = ranking.Score(r.Comparisons[0])
		return
	}
	run := &suiteRun{}
	for _, part := range r.Parts {
		run.named = append(run.named, part.Case())
	}
	run.suite.Store(suite)
	s.showSeveral(run)
}

// Poll takes in the runs that have finished.
func (s *Screen) Poll() bool {
	changed := s.study.Poll()
	if changed && s.several != nil {
		s.scoreSeveral()
	} else if changed {
		s.scores = ranking.Score(s.scores.Comparison)
	}
	return s.shelf.Poll() || s.study.Busy()
}

// Command repeats the results on show, or else runs the setup.
func (s *Screen) Command() workspace.Command {
	if s.study != nil {
		return s.command
	}
	_, flags := s.entries()
	return s.commandFor(flags)
}

// Draw lays out the panes.
func (s *Screen) Draw(body ui.Canvas) {
	s.showNewProgram()
	if s.study != nil {
		body = scoretable.DrawProtocol(body, s.plan())
		body = scoretable.DrawCaveat(body, s.caveat())
	}
	if !s.panes.Zoomed {
		var side ui.Canvas
		side, body = body.SplitX(ui.Sidebar(body))
		s.form.Draw(s.panes.Panel(side, paneSetup, "Setup"))
		side.Footer(nil, s.form.Position())
	}
	if s.study == nil {
		const invitation = "Press r to run every chosen entry on the same seeds. Results appear as the runs finish."
		body.Panel("Results", s.panes.Focus == paneResults).Placeholder(invitation, theme.Dim)
		return
	}
	s.drawResults(body)
}

func (s *Screen) plan() string {
	if s.showsAll() {
		return s.several.scores.Plan()
	}
	return s.scores.Plan()
}

func (s *Screen) caveat() string {
	if s.showsAll() {
		return s.several.scores.Caveat()
	}
	return s.scores.Caveat()
}

// Message explains the field, or gives the verdict on the entry under the cursor.
func (s *Screen) Message() ui.Line {
	if s.study == nil || s.panes.Focus == paneSetup && !s.panes.Zoomed {
		return s.form.Message()
	}
	if s.showsAll() {
		return ui.Text(s.several.scores.Verdict(s.several.selected()), theme.Plain)
	}
	if s.page == pageCurves && s.lens.HasCursor() {
		return s.lens.Reading(s.scores.Curves(s.view, s.selected()))
	}
	if s.page == pageDispatches {
		return nil
	}
	return ui.Text(s.scores.Verdict(s.scores.All[s.selected()]), theme.Plain)
}

// Status gives the conclusion so far.
func (s *Screen) Status() (left, right ui.Line) {
	if s.study == nil {
		return nil, nil
	}
	left = ui.Text(s.scores.Conclusion(), theme.Strong)
	if s.showsAll() {
		left = ui.Text(s.several.scores.Headline(), theme.Strong)
	} else if m := s.several; m != nil {
		left = ui.Text(m.run.named[m.shown].Name+": ", theme.Accent).Join(left)
	}
	return left, s.study.Progress(s.w.Data)
}

// Report is that of the comparison as it stands.
func (s *Screen) Report() *report.Report {
	if s.study == nil {
		return nil
	}
	if s.showsAll() {
		return s.several.scores.Report(s.command.Line)
	}
	if m := s.several; m != nil {
		return ranking.Compare(m.run.named[m.shown], s.scores, s.command.Line)
	}
	return ranking.Compare(s.w.Case(s.study.Data), s.scores, s.command.Line)
}

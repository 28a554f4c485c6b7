// Package whatif is the What-if screen: edits of the case with the proven optimum following them,
// scenarios side by side, and sweeps.
package whatif

import (
	"slices"

	"dispatchlab/internal/report"
	"dispatchlab/internal/results"
	"dispatchlab/model/words"
	"dispatchlab/tui/internal/screen"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

const (
	paneEdit = iota
	paneMoves
	paneEdits // only while there are some
)

// view is what fills the screen.
type view int

const (
	viewAnswer view = iota
	viewSweep
	viewScenarios
)

// Screen is the What-if screen.
type Screen struct {
	w        *workspace.Workspace
	panes    ui.Panes
	form     *ui.Form
	showRare bool
	seen     map[string]bool // the paths of rare figures that have been in the form
	moves    ui.List
	order    ranking
	editList ui.List
	known    difference
	merit    meritOrder

	view      view
	sweep     *sweepView
	scenarios *scenarioView
}

// New returns the screen for an open case.
func New(w *workspace.Workspace) screen.Screen {
	if w.Data.System == nil {
		return screen.Unavailable("What-if",
			"A benchmark function has no demand or units to ask about. Press c and pick a system.")
	}
	s := &Screen{w: w, seen: map[string]bool{}}
	s.form = ui.NewForm(w.Overlay, s.fields)
	s.moves.OnMove = func() { w.Unit = s.ranked()[s.moves.Cursor] }
	leave := func() { s.view = viewAnswer }
	s.sweep = newSweepView(w, leave)
	s.scenarios = &scenarioView{w: w, leave: leave}
	return s
}

// Title is the tab's name.
func (s *Screen) Title() string { return "What-if" }

// paneCount also moves the focus off the list of edits when that has gone.
func (s *Screen) paneCount() int {
	if len(s.edits()) > 0 {
		return paneEdits + 1
	}
	if s.panes.Focus == paneEdits {
		s.panes.Focus = paneEdit
	}
	return paneEdits
}

// Keys are those of the pane in focus, then those that change the case.
func (s *Screen) Keys() []ui.Key {
	switch s.view {
	case viewSweep:
		return s.sweep.keys()
	case viewScenarios:
		return s.scenarios.keys()
	}
	paneKeys := s.panes.Keys(s.paneCount())
	var pane []ui.Key
	switch s.panes.Focus {
	case paneEdit:
		pane = s.form.Keys()
	case paneMoves:
		pane = append(s.moves.Keys(len(s.system().Units), "unit", "choose a unit"),
			ui.Bind("enter", "edit", "edit the unit's figures", s.editUnit))
		pane = append(pane, s.w.PeriodKeys()...)
	case paneEdits:
		pane = append(s.editList.Keys(len(s.edits()), "edit", "choose an edit"),
			ui.Bind("enter backspace delete", "take back", "take back this edit, and keep the others", s.takeBack))
	}
	return slices.Concat(pane, []ui.Key{
		ui.Bind("a", "add", "add or copy a unit or a fuel, or add a part to the unit", s.askAdd),
		ui.Bind("w", "sweep", "sweep the figure under the cursor, or a day's profile", s.openSweep),
		s.scenarios.pinKey(),
		s.w.UndoKey(),
		ui.Bind("=", "path", "edit any figures by their path, as in G*.max=-10%", s.askEdit),
		ui.Bind("v", "scenarios", "see the scenarios side by side", func() { s.view = viewScenarios }),
		ui.Bind("d", "remove", "remove the unit, a part of it or a fuel", s.askRemove),
		ui.Bind("n", "rename", "rename the unit, or the fuel under the cursor", s.askRename),
		ui.Bind("o", "offline", "take the unit offline, or bring it back", s.toggleOffline),
		ui.Bind("f", "fix", "fix the unit's output where it is, or free it", s.toggleFixed),
	}, paneKeys)
}

func (s *Screen) editUnit() { s.focus("status") }

func (s *Screen) openSweep() {
	s.view = viewSweep
	s.sweep.open(s.form.Selected().Name)
}

// SweptProfile is the profile whose sweep is in sight, if one is.
func (s *Screen) SweptProfile() (f workspace.ProfileFile, ok bool) {
	p := s.sweep.plan
	ok = s.view == viewSweep && p.over == overProfile && s.sweep.err == nil
	return workspace.ProfileFile{Path: p.profile, Reading: p.reading}, ok
}

// Poll keeps the sweep in step with the case while it is in sight.
func (s *Screen) Poll() bool { return s.view == viewSweep && s.sweep.poll() }

// Draw lays out the panes.
func (s *Screen) Draw(body ui.Canvas) {
	switch s.view {
	case viewSweep:
		s.sweep.draw(body)
		return
	case viewScenarios:
		s.scenarios.draw(body)
		return
	}
	side, main := body.SplitX(ui.Sidebar(body) + 4)
	if s.paneCount() > paneEdits {
		var edits ui.Canvas
		side, edits = side.SplitY(-min(len(s.edits())+2, side.Height()/3))
		s.drawEdits(edits)
	}
	s.form.Draw(s.panes.Panel(side, paneEdit, "Edit"))
	side.Footer(nil, s.form.Position())
	summary, moves := main.SplitY(s.summaryHeight(main.Height()))
	s.drawSummary(summary)
	s.drawMoves(s.drawMeritOrder(moves))
}

// Message explains what is selected.
func (s *Screen) Message() ui.Line {
	switch {
	case s.view == viewSweep:
		return s.sweep.message()
	case s.view == viewScenarios && len(s.w.Scenarios) == 0:
		return ui.Text("Edit the case, and press p to pin it here under a name.", theme.Dim)
	case s.view == viewScenarios:
		return nil
	case s.paneCount() > paneEdits && s.panes.Focus == paneEdits:
		edit := s.selectedEdit()
		return ui.Text(edit.Subject+" "+edit.Change, theme.Dim)
	case s.panes.Focus == paneMoves:
		return s.unitMessage()
	}
	return s.form.Message()
}

// Status says how sure the answer is.
func (s *Screen) Status() (left, right ui.Line) {
	switch data := s.w.Data; {
	case s.view == viewSweep:
		return s.sweep.status()
	case s.view == viewScenarios:
		return s.scenarios.status(), nil
	case data.Proving():
		right = ui.Text("proving…", theme.Warning)
	case data.Proof != nil:
		right = ui.Text("solved in "+words.Seconds(data.Proof.Elapsed.Seconds()), theme.Dim)
	}
	return s.verdict(), right
}

// Command gives the same answer on the command line.
func (s *Screen) Command() workspace.Command {
	switch s.view {
	case viewSweep:
		return s.sweep.command()
	case viewScenarios:
		return s.w.Command("prove", s.scenarios.selected().data)
	}
	return s.w.Command("prove", s.w.Data)
}

// Report is that of the sweep, the scenarios or the proof.
func (s *Screen) Report() *report.Report {
	switch data := s.w.Data; {
	case s.view == viewSweep && s.sweep.points != nil:
		return results.Sweep(s.w.Case(s.sweep.started.data), s.sweep.points)
	case s.view == viewScenarios:
		return s.scenarios.report()
	case s.view == viewAnswer && data.Proof != nil:
		r := results.Prove(s.w.Case(data), data.Proof, data.Steps, false)
		if moves := s.movesTable(); moves != nil {
			r.Lead(report.TablePart("moves", moves))
		}
		return r
	}
	return nil
}

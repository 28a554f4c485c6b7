package tui

import (
	"slices"

	"dispatchlab/cases"
	"dispatchlab/internal/words"
	"dispatchlab/tui/internal/screen/compare"
	"dispatchlab/tui/internal/screen/learn"
	"dispatchlab/tui/internal/screen/picker"
	"dispatchlab/tui/internal/screen/run"
	"dispatchlab/tui/internal/screen/tune"
	"dispatchlab/tui/internal/screen/units"
	"dispatchlab/tui/internal/screen/whatif"
	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

// openCase is a workspace and its screens. It is kept while other cases are looked at.
type openCase struct {
	*workspace.Workspace
	tabs []ui.Screen
}

func (a *app) showPicker() {
	if a.picker == nil {
		a.picker = picker.New(&a.desk, func(c *cases.Case, path string) { a.open(c, c, path) })
	}
	a.back, a.screen = a.screen, a.picker
}

// open goes back to a case that is open already, or else opens it with some edits and starts a run.
func (a *app) open(base, edited *cases.Case, path string) {
	if a.work != nil && a.work.Runs.Latest().Active() {
		a.work.Runs.Latest().Stop()
	}
	for _, known := range slices.Backward(a.opened) {
		if before := known.Data; known.Path == path && known.Reload(base) {
			a.work, a.screen = known, known.tabs[0]
			if known.Data != before {
				known.Start(false)
			} else {
				a.desk.Say("Back in %s, as you left it.", base.Name)
			}
			return
		}
	}
	w := workspace.Open(a.ctx, &a.desk, base, path, a.options.Workers)
	w.Edit(edited.Problem)
	w.MarkSaved()
	w.Settings = edited.Settings
	a.work = &openCase{w, []ui.Screen{run.New(w), units.New(w), whatif.New(w), compare.New(w), tune.New(w), learn.New(w)}}
	w.ShowRun = func() { a.screen = a.work.tabs[0] }
	a.opened, a.screen = append(a.opened, a.work), a.work.tabs[0]
	if len(base.Warnings) > 0 {
		a.desk.Say("Note: %s.", words.List(base.Warnings, "and"))
	}
	w.Start(false)
}

// quit asks once about unsaved edits.
func (a *app) quit() {
	var unsaved []*openCase
	var names []string
	for _, c := range a.opened {
		if c.Unsaved() {
			unsaved, names = append(unsaved, c), append(names, c.Base.Name)
		}
	}
	if len(unsaved) == 0 || a.desk.Dialog != nil && a.desk.Dialog == a.quitQuestion {
		a.quitting = true
		return
	}
	a.leaveTyping()
	a.desk.Ask("Quit without saving?", "The edits to "+words.Some(names)+" are not saved.",
		ui.Bind("y q", "quit", "", func() { a.quitting = true }),
		ui.Bind("s", "save first", "", func() { unsaved[0].Save(a.quit) }))
	a.quitQuestion = a.desk.Dialog
}

package workspace

import (
	"dispatchlab/solver"
	"dispatchlab/tui/internal/ui"
)

// EditKeys undo, redo, reset and save.
func (w *Workspace) EditKeys() []ui.Key {
	return []ui.Key{
		w.UndoKey(),
		ui.Bind("U ctrl+r ctrl+y", "redo", "redo it", func() { w.travel(&w.redo, &w.undo) }).
			BlockedIf(len(w.redo) == 0, "There is no edit to redo."),
		ui.Bind("0", "reset", "go back to the case as it was opened", func() { w.Edit(w.Original.Problem) }).
			BlockedIf(w.Data == w.Original, "The case has no edits."),
		ui.Bind("s", "save", "save the case with its edits and settings", func() { w.Save(func() {}) }),
	}
}

// UndoKey undoes the last edit.
func (w *Workspace) UndoKey() ui.Key {
	return ui.Bind("u", "undo", "undo the last edit of the case", func() { w.travel(&w.undo, &w.redo) }).
		BlockedIf(len(w.undo) == 0, "There is no edit to undo.")
}

// RunKeys start, pause, step, stop and pace a run.
func (w *Workspace) RunKeys() []ui.Key { return w.runKeys(false) }

// SteppingKeys are RunKeys with the key for one step always in the footer.
func (w *Workspace) SteppingKeys() []ui.Key { return w.runKeys(true) }

func (w *Workspace) runKeys(stepping bool) []ui.Key {
	latest := w.Runs.underWay()
	pause := "pause"
	stepHint := ""
	paceHint := ""
	if latest.Paused() {
		pause = "resume"
		stepHint = "step"
	} else if latest.Active() {
		paceHint = "pace"
	}
	if stepping {
		stepHint = "step"
	}
	const idle = "No run is under way: r starts one, and n starts one paused."
	return []ui.Key{
		ui.Bind("r", "run", "run with the settings; earlier runs stay", func() { w.Start(false) }),
		ui.Bind("space", pause, "pause or resume", w.Runs.togglePause).BlockedIf(!latest.Active(), idle),
		ui.Bind("n", stepHint, "take one step, or start a run paused", w.Step),
		ui.Bind("x", "stop", "stop, and keep the best so far", w.Runs.Stop).
			BlockedIf(!latest.Active(), idle),
		ui.BindPair("- _", "+ =", "+-", paceHint, "faster or slower, from one iteration a second to full speed",
			w.changePace),
	}
}

// Step pauses the run and takes one more step of it: a phase if it is watched, and otherwise an iteration.
// Without a run under way, it starts one paused.
func (w *Workspace) Step() {
	if run := w.Runs.underWay(); run != nil && !run.stopping {
		w.Runs.Selected = run
		run.live.control(func(o *controls) { o.paused, o.steps = true, o.steps+1 })
	} else {
		w.Start(true)
	}
}

// SmallSwarm is settings with so few searchers that each can be followed in a picture.
func SmallSwarm(s solver.Settings) solver.Settings {
	for _, pair := range [][2]string{
		{"gs", "6"}, {"ls", "10"}, {"r_min", "0.03"}, {"r_max", "0.25"},
		{"population", "10"}, {"iterations", "40"}, {"evaluations", "none"},
	} {
		if s.Get(pair[0]) != "" { // each algorithm has only some of these
			s, _ = s.Set(pair[0], pair[1])
		}
	}
	return s
}

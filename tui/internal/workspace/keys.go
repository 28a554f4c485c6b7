package workspace

import (
	"dispatchlab/solver"
	"dispatchlab/tui/internal/ui"
)

// RunKeys start, pause, step, stop and pace a run, in that order.
func (w *Workspace) RunKeys() []ui.Key {
	latest := w.Runs.Latest()
	pause, stepHint, paceHint := "pause", "", ""
	if latest.Paused() {
		pause, stepHint = "resume", "step"
	} else if latest.Active() {
		paceHint = "pace"
	}
	const idle = "No run is under way: r starts one, and n starts one paused."
	return []ui.Key{
		ui.Bind("r", "run", "run with the settings; earlier runs stay", func() { w.Start(false) }),
		ui.Bind("space", pause, "pause or resume", func() { latest.togglePause() }).Unless(!latest.Active(), idle),
		ui.Bind("n", stepHint, "take one step, or start a run paused", w.Step),
		ui.Bind("x", "stop", "stop, and keep the best so far", func() { latest.Stop() }).Unless(!latest.Active(), idle),
		ui.BindPair("- _ + =", "+-", paceHint, "faster or slower, from one iteration a second to full speed", w.changePace),
	}
}

// Step pauses the run and takes one more step of it: a phase if it is watched, and otherwise an iteration.
// Without a run under way, it starts one paused.
func (w *Workspace) Step() {
	if run := w.Runs.Latest(); run.Active() {
		w.Runs.Selected = run
		run.live.order(func(o *orders) { o.paused, o.steps = true, o.steps+1 })
	} else {
		w.Start(true)
	}
}

// Few is settings with so few searchers that each can be followed in a picture.
func Few(s solver.Settings) solver.Settings {
	for _, pair := range [][2]string{{"gs", "6"}, {"ls", "10"}, {"r_min", "0.03"}, {"r_max", "0.25"}, {"population", "10"}, {"iterations", "40"}, {"evaluations", "none"}} {
		s, _ = s.Set(pair[0], pair[1]) // each algorithm has only some of these
	}
	return s
}

// Package workspace is what the screens share: the case, its edits and proofs, the settings and the runs.
// All of it belongs to the goroutine that draws; background work only publishes.
package workspace

import (
	"context"
	"reflect"
	"slices"

	"dispatchlab/cases"
	"dispatchlab/model"
	"dispatchlab/solver"
	"dispatchlab/tui/internal/ui"
)

// Workspace is an open case.
type Workspace struct {
	*ui.Desk
	Context context.Context
	Workers int

	// Base is the case as it was opened.
	Base *cases.Case
	Origin
	// Data is the problem as it stands, and Original that of Base.
	Data, Original *Data
	Settings       solver.Settings
	Runs           Runs
	// Unit is the index of the unit in hand, the same on every screen.
	Unit int
	// ShowRun brings the Run screen to the front.
	ShowRun func()

	undo, redo    []*Data
	saved         *Data
	savedPath     string
	savedSettings solver.Settings
	cancel        context.CancelFunc
}

// Origin is where a case came from.
type Origin struct {
	Path    string // its name or file
	Reading cases.Options
	// Undemanding marks a file that gives no demand, so that the user has.
	Undemanding bool
}

const maxUndo = 1000

// Open starts work on a case.
func Open(ctx context.Context, desk *ui.Desk, base *cases.Case, origin Origin, workers int) *Workspace {
	w := &Workspace{Desk: desk, Workers: workers, Base: base, Origin: origin, Settings: base.Settings}
	w.Context, w.cancel = context.WithCancel(ctx)
	w.Original = &Data{Problem: base.Problem}
	w.Data, w.saved = w.Original, w.Original
	w.prove(w.Data)
	return w
}

// Release stops all background work.
func (w *Workspace) Release() { w.cancel() }

// Case is the base case with some version of its data and the present settings.
func (w *Workspace) Case(data *Data) *cases.Case {
	c := *w.Base
	c.Problem, c.Settings = data.Problem, w.Settings
	return &c
}

// inSight lists the versions, besides the present one, whose proofs are needed.
func (w *Workspace) inSight() []*Data {
	versions := []*Data{w.Original}
	for _, run := range w.Runs.All {
		if run.Data != versions[len(versions)-1] {
			versions = append(versions, run.Data)
		}
	}
	return versions
}

// Edit makes a problem the present one, in a way that can be undone.
func (w *Workspace) Edit(p solver.Problem) {
	if next := w.version(p); next != w.Data {
		w.undo, w.redo = append(w.undo[max(len(w.undo)+1-maxUndo, 0):], w.Data), nil
		w.show(next)
	}
}

func (w *Workspace) version(p solver.Problem) *Data {
	for _, known := range append([]*Data{w.Data, w.saved}, w.inSight()...) {
		if reflect.DeepEqual(p, known.Problem) {
			return known
		}
	}
	return &Data{Problem: p}
}

func (w *Workspace) show(next *Data) {
	if !slices.Contains(w.inSight(), w.Data) {
		w.Data.forget()
	}
	w.Data = next
	w.prove(next)
}

// EditKeys undo, redo, reset and save.
func (w *Workspace) EditKeys() []ui.Key {
	step := func(from, to *[]*Data) func() {
		return func() {
			last := len(*from) - 1
			next := w.version((*from)[last].Problem)
			*from, *to = (*from)[:last], append(*to, w.Data)
			w.show(next)
		}
	}
	return []ui.Key{
		ui.Bind("u ctrl+z", "undo", "undo the last edit of the case", step(&w.undo, &w.redo)).Unless(len(w.undo) == 0, "There is no edit to undo."),
		ui.Bind("U ctrl+r ctrl+y", "redo", "redo it", step(&w.redo, &w.undo)).Unless(len(w.redo) == 0, "There is no edit to redo."),
		ui.Bind("0", "reset", "go back to the case as it was opened", func() { w.Edit(w.Original.Problem) }).
			Unless(w.Data == w.Original, "The case has no edits."),
		ui.Bind("s", "save", "save the case with its edits and settings", func() { w.Save(func() {}) }),
	}
}

// Take runs some settings on a version of the data, on the Run screen.
func (w *Workspace) Take(s solver.Settings, data *Data) {
	w.Settings = s
	w.Edit(data.Problem)
	w.Start(false)
	w.ShowRun()
}

// Reload takes a file that has changed as the new base, and keeps the runs. It returns
// false if the units are no longer the same ones, so that nothing could be compared.
func (w *Workspace) Reload(c *cases.Case) bool {
	if reflect.DeepEqual(c, w.Base) {
		return true
	}
	sameUnit := func(a, b model.Unit) bool { return a.Name == b.Name && a.Kind() == b.Kind() }
	if c.System == nil || w.Base.System == nil || !slices.EqualFunc(c.System.Units, w.Base.System.Units, sameUnit) {
		return false
	}
	w.Edit(c.Problem)
	w.Base, w.Original, w.saved, w.Settings = c, w.Data, w.Data, c.Settings
	return true
}

// Poll takes in what background work has published, and reports whether more is to come.
func (w *Workspace) Poll() bool {
	busy := w.Runs.poll()
	for _, data := range append(w.inSight(), w.Data) {
		busy = data.poll() || busy
	}
	return busy
}

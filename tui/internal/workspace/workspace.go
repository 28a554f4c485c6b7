// Package workspace is what the screens share: the case, the settings and the runs.
// All of it belongs to the goroutine that draws; background work only publishes.
package workspace

import (
	"context"
	"reflect"

	"dispatchlab/cases"
	"dispatchlab/solver"
	"dispatchlab/tui/internal/ui"
)

// Workspace is an open case.
type Workspace struct {
	*ui.Desk
	Context context.Context
	Workers int

	// Base is the case as it was opened, and Path its name or file.
	Base *cases.Case
	Path string
	// Data is the problem as it stands, edits included.
	Data     *Data
	Settings solver.Settings
	Runs     Runs

	cancel context.CancelFunc
}

// Data is one version of the problem. Versions that are alike are one pointer,
// so results are comparable exactly when their Data are equal.
type Data struct{ solver.Problem }

// Open starts work on a case.
func Open(ctx context.Context, desk *ui.Desk, base *cases.Case, path string, workers int) *Workspace {
	w := &Workspace{Desk: desk, Workers: workers, Base: base, Path: path, Data: &Data{base.Problem}, Settings: base.Settings}
	w.Context, w.cancel = context.WithCancel(ctx)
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

// Edit makes a problem the present one.
func (w *Workspace) Edit(p solver.Problem) {
	if reflect.DeepEqual(p, w.Data.Problem) {
		return
	}
	w.Data = &Data{p}
	for _, run := range w.Runs.All {
		if reflect.DeepEqual(p, run.Data.Problem) {
			w.Data = run.Data
		}
	}
}

// Poll takes in what background work has published, and reports whether more is to come.
func (w *Workspace) Poll() bool { return w.Runs.poll() }

// Package workspace is what the screens share: the case, its edits and proofs, the settings and the runs.
// All of it belongs to the goroutine that draws; background work only publishes.
package workspace

import (
	"context"
	"reflect"
	"slices"
	"time"

	"dispatchlab/cases"
	"dispatchlab/internal/whatif"
	"dispatchlab/model"
	"dispatchlab/solver"
	"dispatchlab/solver/external"
	"dispatchlab/tui/internal/ui"
)

// Workspace is an open case.
type Workspace struct {
	*ui.Overlay
	Context  context.Context
	Workers  int
	Programs *Programs

	// Base is the case as it was opened.
	Base *cases.Case
	Origin
	// Data is the problem as it stands, and Original that of Base.
	Data, Original *Data
	Settings       solver.Settings
	Runs           Runs
	// Unit is the index in Data of the selected unit, the same on every screen. See UnitIn for other versions.
	Unit int
	// Period is the chosen one of a plan, from 0, the same on every screen.
	Period int
	// Renames let a renamed unit or fuel be found in other versions.
	Renames whatif.Renames
	// Scenarios are the pinned versions of the case.
	Scenarios []Scenario
	// LastProfile is the file that was last swept or planned over. It has no path until one is.
	LastProfile ProfileFile
	// ShowRun brings the Run screen to the front.
	ShowRun func()

	scenarioData  map[*cases.Case]*Data
	hold          hold
	keeper        keeper
	switching     *cases.Case // the file as read with Options.Commit, once that is needed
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
	// Profile is the table that made the case a plan, if one did, and ProfileReading how that was read.
	Profile        string
	ProfileReading cases.Options
	// UsualDemand is what flags gave in place of the case's own, for the percentages in that table; else zero.
	UsualDemand model.Output
	// DemandAsked says that the file gives no demand, so the user was asked for it.
	DemandAsked bool
	// Typed says that the case was typed in, and is in no file.
	Typed bool
	// Derived names what was made of the case in a way that no flag can repeat, such as "period 7".
	Derived string
}

const maxUndo = 1000

// Open starts work on a case.
func Open(ctx context.Context, overlay *ui.Overlay, base *cases.Case, origin Origin, workers int) *Workspace {
	w := &Workspace{Overlay: overlay, Workers: workers, Base: base, Origin: origin, Settings: base.Settings}
	w.Programs = &Programs{Timeout: external.DefaultTimeout}
	w.Context, w.cancel = context.WithCancel(ctx)
	w.Renames = whatif.Renames{}
	w.scenarioData = map[*cases.Case]*Data{}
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
	c.Problem = data.Problem
	c.Settings = w.Settings
	if w.switching != nil && data.System.KeptOn() == 0 {
		c.Warnings = w.switching.Warnings
	}
	return &c
}

// inUse lists the versions, besides the present one, whose proofs are needed.
func (w *Workspace) inUse() []*Data {
	versions := []*Data{w.Original}
	for _, run := range w.Runs.All {
		if run.Data != versions[len(versions)-1] {
			versions = append(versions, run.Data)
		}
	}
	for _, data := range w.scenarioData {
		versions = append(versions, data)
	}
	return versions
}

// Edit makes a problem the present one, in a way that can be undone.
func (w *Workspace) Edit(p solver.Problem) {
	if next := w.version(p); next != w.Data {
		if !w.hold.continues {
			w.undo = append(w.undo[max(len(w.undo)+1-maxUndo, 0):], w.Data)
		}
		w.redo = nil
		w.show(next)
	}
}

func (w *Workspace) version(p solver.Problem) *Data {
	for _, known := range append([]*Data{w.Data, w.saved}, w.inUse()...) {
		if reflect.DeepEqual(p, known.Problem) {
			return known
		}
	}
	return &Data{Problem: p}
}

func (w *Workspace) show(next *Data) {
	if !slices.Contains(w.inUse(), w.Data) {
		w.Data.forget()
	}
	if next.System != nil {
		neighbour := min(w.Unit, len(next.System.Units)-1)
		w.Unit = w.UnitIn(next)
		if w.Unit < 0 {
			w.Unit = neighbour
		}
	}
	w.Data = next
	w.prove(next)
}

// travel moves to the last version on one stack, and puts the present one on the other.
func (w *Workspace) travel(from, to *[]*Data) {
	last := len(*from) - 1
	next := w.version((*from)[last].Problem)
	*from = (*from)[:last]
	*to = append(*to, w.Data)
	w.show(next)
}

// RunWith runs some settings on a version of the data, on the Run screen.
func (w *Workspace) RunWith(s solver.Settings, data *Data) {
	w.Settings = s
	w.Edit(data.Problem)
	w.Start(false)
	w.ShowRun()
}

// Reload takes a file that has changed as the new base, and keeps the runs. It returns
// false if the units or the periods are no longer the same ones, so that nothing could be compared.
func (w *Workspace) Reload(c *cases.Case) bool {
	if reflect.DeepEqual(c, w.Base) {
		return true
	}
	sameUnit := func(a, b model.Unit) bool { return a.Name == b.Name && a.Kind() == b.Kind() }
	if c.System == nil || w.Base.System == nil || !slices.EqualFunc(c.System.Units, w.Base.System.Units, sameUnit) {
		return false
	}
	if (c.System.Periods != nil) != w.IsPlan() || c.System.Periods.Count() != w.Data.System.Periods.Count() {
		return false
	}
	w.Edit(c.Problem)
	w.Base = c
	w.switching = nil
	w.Original = w.Data
	w.saved = w.Data
	w.Settings = c.Settings
	return true
}

// Poll takes in what background work has published, and reports whether more is to come.
func (w *Workspace) Poll() bool {
	busy := w.Runs.poll()
	busy = w.pollNudge(time.Now()) || busy
	if run := w.Runs.Selected; run != nil {
		w.proveOnce(run.Data) // that of a restored run waits until it is shown
	}
	for _, data := range append(w.inUse(), w.Data) {
		busy = data.poll() || busy
	}
	return busy
}

package whatif

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"dispatchlab/cases"
	"dispatchlab/internal/disk"
	"dispatchlab/internal/figure"
	"dispatchlab/internal/results"
	"dispatchlab/internal/whatif"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver/param"
	"dispatchlab/solver/study"
	"dispatchlab/tui/internal/preview"
	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

const (
	panePlan = iota
	panePoints
)

// sweepView runs a sweep whenever its plan or the case changes.
type sweepView struct {
	w     *workspace.Workspace
	leave func()
	panes ui.Panes
	form  *ui.Form
	list  ui.List
	chart int

	plan, started plan
	stale         bool   // the profile is to be read again
	offered       string // the path that was under the cursor when the view was last opened
	// adopted is the version that one of the points became. It leaves the sweep as it was.
	adopted  *workspace.Data
	sweep    *study.Sweep
	job      *workspace.Job
	points   []study.Point
	rowEdits []workspace.RowEdit
	charts   []*figure.XY
	places   [][]float64 // of the points, along the x axis of each chart
	err      error
}

const pointTimeLimit = 10 * time.Second

func newSweepView(w *workspace.Workspace, leave func()) *sweepView {
	v := &sweepView{w: w, leave: leave, plan: plan{profile: cases.ExampleProfile}}
	v.form = ui.NewForm(w.Overlay, v.fields)
	return v
}

// open turns to the figure with this path, unless it is none or was offered last time too.
func (v *sweepView) open(path string) {
	if next, err := v.plan.sweeping(v.w.Data, path); err == nil && path != v.offered {
		v.use(next)
	} else if v.plan.over == "" {
		next, _ = v.plan.sweeping(v.w.Data, overPower) // every system has this figure
		v.use(next)
	}
	v.offered = path
}

func (v *sweepView) use(p plan) {
	v.plan = p
	v.chart = 0
}

// swept is the first figure that the plan names, or none if that has been removed.
func (v *sweepView) swept() model.Figure {
	figures, err := v.w.Data.System.Figures(v.plan.over)
	if err != nil {
		return model.Figure{}
	}
	return figures[0]
}

func (v *sweepView) overField() ui.Field {
	choices := v.plan.choices(v.w.Data.System)
	at := slices.Index(choices, v.plan.over)
	return ui.Field{
		Label: "over", Value: v.plan.over,
		Help: "Choose a figure or a day's profile with ←→, or type any path, such as G1.max.",
		Next: func(direction int) string { return choices[(at+direction+len(choices))%len(choices)] },
		Parse: func(text string) (func(), error) {
			next, err := v.plan.sweeping(v.w.Data, text)
			return func() { v.use(next) }, err
		},
	}
}

func (v *sweepView) fields() []ui.Field {
	if v.plan.over == overProfile {
		return []ui.Field{v.overField(), {
			Label: "file", Value: v.plan.profile,
			Help:  "A table with columns hour, power and heat; day is the built-in example.",
			Parse: func(text string) (func(), error) { return func() { v.readProfile(preview.File{Path: text}) }, nil },
		}}
	}
	step := v.numberField("step", "The distance between two points.", &v.plan.step)
	step.Next = func(direction int) string {
		ladder := &param.Param{Min: 1e-12, Max: 1e12}
		return whatif.Literal(ladder.Nudge(v.plan.step, direction))
	}
	return []ui.Field{
		v.overField(),
		v.numberField("from", "The first value.", &v.plan.from),
		v.numberField("to", "The last value.", &v.plan.to),
		step,
	}
}

// readProfile takes a file as the profile, once the user has settled what it leaves open.
func (v *sweepView) readProfile(f preview.File) {
	f.Path = disk.ExpandHome(f.Path)
	preview.Profile(v.w.Overlay, f, v.w.Data.System, func(_ *cases.Profile, options cases.Options) error {
		v.plan.profile = f.Path
		v.plan.reading = options
		v.stale = true
		v.w.LastProfile = workspace.ProfileFile{Path: f.Path, Reading: options}
		return nil
	})
}

func (v *sweepView) showReading() {
	v.readProfile(preview.File{Path: v.plan.profile, Options: v.plan.reading, Show: preview.Always})
}

func (v *sweepView) numberField(label, help string, x *float64) ui.Field {
	f := v.swept()
	if v.plan.byChange {
		f = model.Figure{Measure: "%"}
		help += " It is a change in every period, in percent."
	}
	f.Path = label
	return ui.Field{
		Label: label, Value: words.Short(*x, 7), Draft: whatif.Literal(*x), Note: f.Measure, Help: help,
		Next: func(direction int) string { return whatif.Literal(param.StepBy(*x, v.plan.step, direction)) },
		Parse: func(text string) (func(), error) {
			change, err := whatif.ParseChange(text, f)
			value := change.From(*x)
			if err == nil && x == &v.plan.step && value <= 0 {
				err = fmt.Errorf("step is %g; expected more than 0", value)
			}
			return func() { *x = value }, err
		},
	}
}

func (v *sweepView) keys() []ui.Key {
	pane, last := v.form.Keys(), v.cursorKeys()
	if v.readsPoints() {
		adopt := ui.Bind("enter", "go to it", "give the case the figures of this point", v.adopt).
			BlockedIf(len(v.points) == 0, "There is no point to look at.")
		pane = slices.Concat(v.cursorKeys(), v.list.Keys(len(v.points), "", "choose a point"), []ui.Key{adopt})
		last = nil
	}
	if v.plan.over == overProfile {
		pane = append(pane, ui.Bind("I", "", "see how the profile was read, and change that", v.showReading))
	}
	return slices.Concat(pane, []ui.Key{
		ui.Bind("y", "chart", "show the next chart: cost, prices, generation mix or emission", func() { v.chart++ }),
		ui.Bind("x", "stop", "stop, and keep the points that are solved", func() { v.job.Stop() }).
			BlockedIf(!v.job.Running(), "The sweep is not running."),
	}, v.panes.Keys(2), v.panes.ZoomKeys("enlarge the chart"), []ui.Key{
		ui.Bind("esc w", "back", "go back to the edits", v.leave),
		ui.Bind("r", "", "read the profile and sweep again", func() { v.stale = true }),
	}, last)
}

func (v *sweepView) selected() study.Point { return v.points[min(v.list.Cursor, len(v.points)-1)] }

func (v *sweepView) adopt() {
	v.w.EditOrFail(v.selected().System(v.started.data.System), nil)
	v.adopted = v.w.Data
	v.leave()
}

func (v *sweepView) poll() (busy bool) {
	if v.w.Data != v.adopted {
		v.plan.data = v.w.Data
		v.adopted = nil
	}
	if v.plan != v.started || v.stale {
		v.start()
	}
	if v.job != nil {
		busy = v.job.Running()
		v.points = v.sweep.Points()
		v.charts = results.SweepCharts(v.started.data.System, v.points)
		v.places = results.SweepPlaces(v.started.data.System, v.points)
		if !busy {
			v.job = nil
		}
	}
	return busy
}

func (v *sweepView) start() {
	v.job.Stop()
	samePoints := v.started.hasPointsOf(v.plan)
	v.started = v.plan
	v.stale = false
	v.job = nil
	v.points = nil
	v.charts = nil
	read, err := v.plan.read(v.w.Original.System)
	v.rowEdits = read.edits
	if !samePoints {
		v.goToPresent(read.points)
	}
	if err == nil && read.notes != nil {
		v.w.Notify("Reading the profile: %s.", strings.Join(read.notes, "; "))
	}
	if err == nil {
		v.sweep, err = study.NewSweep(v.plan.data.System, read.points)
	}
	v.err = err
	if err == nil {
		sweep := v.sweep
		workers := v.w.Workers
		v.job = v.w.Go(func(ctx context.Context) { sweep.Run(ctx, workers, pointTimeLimit) })
		v.job.WaitBriefly()
	}
}

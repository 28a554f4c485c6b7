package workspace

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"dispatchlab/internal/describe"
	"dispatchlab/internal/kept"
	"dispatchlab/model/words"
	"dispatchlab/solver"
)

// Runs are the runs of a case, the oldest first.
type Runs struct {
	All []*Run
	// Selected is the one whose result is shown, or nil.
	Selected *Run
	// Seeds is how many seeds a new run has. 0 counts as 1.
	Seeds int
	// OnChange, if set, hears of every change to a run that is worth keeping. It never hears of
	// a run that has not yet ended once, of one that is Passing, or of Restore.
	OnChange func(*Run, Change)

	// CPUBound says that a run is using all the time it can get.
	CPUBound bool

	nudge   nudge
	watched bool
	started int
	pace    float64 // iterations a second, or 0 for a run that lasts watchSeconds
}

// Change is what has happened to a run.
type Change int

// The changes of a run.
const (
	Ended   Change = iota // it has finished or was stopped; again after each AddSeeds
	Marked                // it has other Marks
	Removed               // by the user, or as the oldest of too many
)

// MaxSeeds is the most seeds of a run.
const MaxSeeds = 30

const (
	maxRuns      = 100
	watchSeconds = 2
	// maxCoordinates bounds the memory of all the seeds of a run together.
	maxCoordinates = 100_000_000
)

// changed is the one place through which every lasting change of a run passes.
func (r *Runs) changed(run *Run, change Change) {
	if change == Ended {
		run.kept = true
	}
	if r.OnChange != nil && run.kept {
		r.OnChange(run, change)
	}
}

// Latest is the run started last, or nil.
func (r *Runs) Latest() *Run {
	if len(r.All) == 0 {
		return nil
	}
	return r.All[len(r.All)-1]
}

// underWay is the newest run that is active, or nil. An earlier run is active while it is given more seeds.
func (r *Runs) underWay() *Run {
	for _, run := range slices.Backward(r.All) {
		if run.Active() {
			return run
		}
	}
	return nil
}

// togglePause pauses all runs that are under way, or resumes them.
func (r *Runs) togglePause() {
	paused := !r.underWay().Paused()
	for _, run := range r.All {
		run.live.control(func(o *controls) { o.paused, o.steps = paused, 0 })
	}
}

// Stop ends every run that is under way.
func (r *Runs) Stop() {
	r.nudge.waiting = false
	for _, run := range r.All {
		if run.Active() {
			run.Stop()
		}
	}
}

// Start stops the latest run if it is under way, and starts one on the present data and settings.
// It refuses, with a notice, what cannot be run.
func (w *Workspace) Start(paused bool) {
	r := &w.Runs
	r.nudge.waiting = false
	seeds := max(r.Seeds, 1)
	if r.watched {
		seeds = 1
	}
	w.start(seeds, controls{paused: paused, watched: r.watched, rate: r.rate(w.Data, w.Settings)})
}

// start returns nil if the run is refused.
func (w *Workspace) start(seeds int, first controls) *Run {
	err := checkSeeds(w.Data, w.Settings, seeds)
	if err == nil {
		err = w.Data.DemandError()
	}
	if err != nil {
		w.Fail(err)
		return nil
	}
	r := &w.Runs
	if last := r.Latest(); last != nil && last.Passing {
		r.Remove(last)
		r.started = last.Number - 1
	} else if last.Active() {
		last.Stop()
	}
	r.started++
	run := &Run{Number: r.started, Data: w.Data, Settings: w.Settings, program: w.Programs.stampOf(w.Settings)}
	w.launch(run, seeds, first)
	r.add(run)
	r.Selected = run
	return run
}

// checkSeeds returns an error if the settings cannot be run with this many seeds at once.
func checkSeeds(data *Data, s solver.Settings, seeds int) error {
	if err := cmp.Or(kept.CheckRunnable(s), s.Check(data.Problem)); err != nil || s.IsCustom() || seeds == 1 {
		return err
	}
	size := s.Params()[0]
	population, _ := strconv.Atoi(s.Get(size.Name))
	if fit := maxCoordinates / max(population*len(data.Variables()), 1); seeds > fit {
		return fmt.Errorf("with %s %s there is memory for %s at once", size.Name, words.Count(population),
			words.Plural(fit, "seed"))
	}
	return nil
}

// add puts a run in its place by number. Beyond the limit, the oldest that is not pinned goes.
func (r *Runs) add(run *Run) {
	if len(r.All) >= maxRuns {
		oldest := slices.IndexFunc(r.All, func(old *Run) bool { return !old.Pinned })
		if oldest >= 0 {
			r.Remove(r.All[oldest])
		}
	}
	place, _ := slices.BinarySearchFunc(r.All, run.Number, func(other *Run, n int) int { return other.Number - n })
	r.All = slices.Insert(r.All, place, run)
}

// Mark names, pins or hides a run. A passing run then stays.
func (r *Runs) Mark(run *Run, marks Marks) {
	run.Marks = marks
	run.Passing = false
	r.changed(run, Marked)
}

// Baseline is the run that the user has chosen to test the others against, or nil.
func (r *Runs) Baseline() (chosen *Run) {
	for _, run := range r.All {
		if !run.Baseline.IsZero() && (chosen == nil || run.Baseline.After(chosen.Baseline)) {
			chosen = run
		}
	}
	return chosen
}

// SetBaseline chooses the baseline, which is then not hidden. With nil there is none.
func (r *Runs) SetBaseline(chosen *Run) {
	for _, run := range r.All {
		if run == chosen {
			r.Mark(run, Marks{Name: run.Name, Pinned: run.Pinned, Baseline: time.Now()})
		} else if !run.Baseline.IsZero() {
			r.Mark(run, Marks{Name: run.Name, Pinned: run.Pinned, Hidden: run.Hidden})
		}
	}
}

// Remove forgets a run.
func (r *Runs) Remove(run *Run) {
	run.Stop()
	i := slices.Index(r.All, run)
	r.All = slices.Delete(r.All, i, i+1)
	if r.Selected == run {
		r.Selected = nil
		if len(r.All) > 0 {
			r.Selected = r.All[min(i, len(r.All)-1)]
		}
	}
	r.changed(run, Removed)
}

// Watch says whether runs are to show their swarm.
func (r *Runs) Watch(on bool) {
	r.watched = on
	if r.Latest().Active() {
		r.Selected = r.Latest()
		r.Latest().live.control(func(o *controls) { o.watched = on })
	}
}

func (r *Runs) poll() (busy bool) {
	r.CPUBound = false
	for _, run := range r.All {
		if len(run.live) > 0 {
			working, cpuBound := run.poll()
			busy = busy || working
			r.CPUBound = r.CPUBound || cpuBound
		}
		if run.unreported && !run.Active() && !run.Passing {
			run.unreported = false
			if run.Snapshot != nil {
				r.changed(run, Ended)
			}
		}
	}
	return busy
}

// Label names the settings in which a run differs from both the defaults and other runs, its latest change first.
func (r *Runs) Label(run *Run) string {
	s := run.Settings
	defaults := DefaultsOf(s)
	differs := func(name string, other *Run) bool {
		applies := other.Settings.Get(name) != "" || other.Settings.Algorithm() == s.Algorithm()
		return applies && other.Settings.Get(name) != s.Get(name)
	}
	varies := func(name string) bool {
		return slices.ContainsFunc(r.All, func(other *Run) bool { return differs(name, other) })
	}
	var parts []string
	before := r.All[max(slices.Index(r.All, run)-1, 0)]
	for _, p := range s.Params() {
		if text := describe.Setting(s, p.Name); differs(p.Name, before) && s.Get(p.Name) != defaults.Get(p.Name) {
			parts = slices.Insert(parts, 0, text)
		} else if varies(p.Name) && s.Get(p.Name) != defaults.Get(p.Name) {
			parts = append(parts, text)
		}
	}
	if s == defaults.Paper() {
		parts = []string{"paper"}
	}
	if len(parts) == 0 || varies("algorithm") {
		parts = slices.Insert(parts, 0, s.Algorithm())
	}
	return strings.Join(parts, ", ")
}

package workspace

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strconv"
	"time"

	"dispatchlab/solver"
)

// Run is one setting searched with one or more seeds, under way or over.
type Run struct {
	Number int
	Data   *Data
	// Settings have the first seed. The other seeds follow it.
	Settings solver.Settings
	Marks
	// Passing says that the run was started by a nudge, and that the next run will take its place.
	Passing bool

	// Seeds has a snapshot for each seed, or nil for one that has not yet taken a step.
	Seeds []*solver.Snapshot
	// Snapshot is that of the seed on show: one that has failed, or else the first while the run is under way,
	// and then the best. It is nil until there is one, or if Err says why there is none.
	Snapshot *solver.Snapshot
	Err      error
	// Version rises whenever Seeds changes.
	Version int

	live       liveSeeds // the last of the Seeds, until all of them have ended
	unreported bool      // its end is still to be reported
	kept       bool      // an end has been reported
	stopping   bool      // the live seeds have been told to stop
	program    string    // the Stamp of the user's program when the run began
}

// Marks are what the user has said about a run. Runs.Mark changes them.
type Marks struct {
	Name string
	// A Pinned run stays on the chart and in the list. A Hidden one is left off the chart.
	Pinned, Hidden bool
	// Baseline is when the run was made the baseline, or zero. If two explorers chose one, the later counts.
	Baseline time.Time
}

// liveSeeds are searches that are controlled together.
type liveSeeds []*live

func (seeds liveSeeds) control(change func(*controls)) {
	for _, l := range seeds {
		l.control(change)
	}
}

// Active reports whether the run is still to finish.
func (r *Run) Active() bool { return r != nil && len(r.live) > 0 }

// Paused reports whether the run waits to be resumed or stepped.
func (r *Run) Paused() bool { return r.Active() && r.live[0].current().paused }

// Stop ends the run, which keeps its best so far.
func (r *Run) Stop() {
	r.stopping = true
	for _, l := range r.live {
		l.stop()
	}
	r.live.control(func(*controls) {})
}

// Settled are the seeds that have ended, leaving out those that are under way together.
func (r *Run) Settled() []*solver.Snapshot { return r.Seeds[:len(r.Seeds)-len(r.live)] }

// Shown are the seeds that the run's figures are taken from. Added seeds count once they have all ended.
func (r *Run) Shown() []*solver.Snapshot {
	if settled := r.Settled(); len(settled) > 0 {
		return settled
	}
	return slices.DeleteFunc(slices.Clone(r.Seeds), func(s *solver.Snapshot) bool { return s == nil })
}

// Complete reports whether there are settled seeds, and all of them ran to their end.
func (r *Run) Complete() bool {
	cutShort := func(s *solver.Snapshot) bool { return s.Status != solver.Finished }
	return len(r.Settled()) > 0 && !slices.ContainsFunc(r.Settled(), cutShort)
}

// AddSeeds gives a complete run more seeds, at full speed. It refuses, with a notice, what cannot be run.
func (w *Workspace) AddSeeds(run *Run, count int) {
	count = min(count, MaxSeeds-len(run.Seeds))
	err := checkSeeds(run.Data, run.Settings, count)
	switch {
	case run.Active() || !run.Complete():
		w.Fail(errors.New("only a run that has finished can have more seeds"))
	case count <= 0:
		w.Fail(fmt.Errorf("a run has at most %d seeds; Compare takes more", MaxSeeds))
	case err != nil:
		w.Fail(err)
	case w.Programs.stampOf(run.Settings) != run.program:
		w.Fail(fmt.Errorf("#%d gets no more seeds: %s has been edited since it ran",
			run.Number, run.Settings.Algorithm()))
	default:
		w.launch(run, count, controls{rate: math.Inf(1)})
	}
}

// launch starts the next seeds of a run, which share the cores.
func (w *Workspace) launch(run *Run, count int, first controls) {
	workers := cmp.Or(max(w.Workers, 0), runtime.GOMAXPROCS(0))
	shared := make(cores, workers)
	for range count {
		ctx, stop := context.WithCancel(w.Context)
		l := newLive(first, shared, stop)
		go l.search(ctx, run.Data.Problem, seeded(run.Settings, len(run.Seeds)), max(workers/count, 1))
		run.live = append(run.live, l)
		run.Seeds = append(run.Seeds, nil)
	}
	run.unreported = true
	run.stopping = false
}

// seeded are the settings of a run's i-th seed. After the greatest seed comes 0.
func seeded(s solver.Settings, i int) solver.Settings {
	p, _ := s.Param("seed")
	s, _ = s.Set("seed", strconv.Itoa((s.Seed()+i)%(int(p.Max)+1)))
	return s
}

// poll takes in what the seeds have published, and reports whether any is at work.
func (r *Run) poll() (working, cpuBound bool) {
	first := len(r.Seeds) - len(r.live)
	ended := true
	var failure error
	for i, l := range r.live {
		u := l.latest.Load()
		if u == nil {
			u = &update{}
		}
		if r.Seeds[first+i] != u.snapshot {
			r.Seeds[first+i] = u.snapshot
			r.Version++
		}
		if u.err != nil && !errors.Is(u.err, context.Canceled) {
			failure = u.err
		}
		if u.err == nil && (u.snapshot == nil || u.snapshot.Status == solver.Running) {
			ended = false
			working = working || u.pausedAt != l.current().serial
			cpuBound = cpuBound || u.cpuBound
		}
	}
	if ended {
		r.settle(first, failure)
	}
	r.chooseSnapshot()
	return working, cpuBound
}

// settle ends the seeds from first on. Added seeds that were stopped are dropped, so that the run stays complete.
func (r *Run) settle(first int, failure error) {
	useless := func(s *solver.Snapshot) bool { return s == nil || first > 0 && s.Status == solver.Stopped }
	added := r.Seeds[first:]
	if first > 0 && slices.ContainsFunc(added, useless) {
		added = added[:slices.IndexFunc(added, useless)]
	}
	r.Seeds = slices.Concat(r.Seeds[:first], slices.DeleteFunc(added, useless))
	r.live = nil
	r.Version++
	r.Err = failure
	if len(r.Seeds) == 0 && failure == nil {
		r.Err = context.Canceled
	}
}

func (r *Run) chooseSnapshot() {
	shown := r.Shown()
	failed := slices.IndexFunc(shown, func(s *solver.Snapshot) bool { return s.Status == solver.Failed })
	switch {
	case len(shown) == 0:
		r.Snapshot = nil
	case failed >= 0:
		r.Snapshot = shown[failed]
	case len(r.Settled()) == 0:
		r.Snapshot = shown[0]
	default:
		r.Snapshot = slices.MinFunc(shown, compareBest)
	}
}

// compareBest puts feasible results first.
func compareBest(a, b *solver.Snapshot) int {
	switch {
	case a.Best.Feasible() == b.Best.Feasible():
		return cmp.Compare(a.Best.Fitness, b.Best.Fitness)
	case a.Best.Feasible():
		return -1
	}
	return 1
}

// proveOnce starts the proof of a run's data, unless it has been tried.
func (w *Workspace) proveOnce(d *Data) {
	if d.published == nil {
		w.prove(d)
	}
}

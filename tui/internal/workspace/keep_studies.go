package workspace

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"dispatchlab/internal/kept"
	"dispatchlab/solver/exact"
	"dispatchlab/solver/study"
	"dispatchlab/tui/internal/ui"
)

const (
	maxStudies = 10 // of each screen
	// keepEvery is how much of a long study a crash can lose.
	keepEvery = 5 * time.Second
	// keptProofLimit is for each of a study's other cases, as when it was run.
	keptProofLimit = time.Second
)

// keptStudy is one that was read from a file, or one that is recorded as it runs.
type keptStudy struct {
	place
	screen   string
	read     *kept.Study
	recorder *kept.Recorder
	job      *Job

	mu      sync.Mutex
	written time.Time
	dropped bool
}

// latest is nil until a run has ended.
func (s *keptStudy) latest() *kept.Study {
	if s.recorder == nil {
		return s.read
	}
	study, _ := s.recorder.Study()
	return study
}

func (s *keptStudy) write(unlessWithin time.Duration) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.dropped || time.Since(s.written) < unlessWithin {
		return
	}
	s.written = time.Now()
	if study := s.latest(); study != nil {
		s.put(study)
	}
}

func (s *keptStudy) drop() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.dropped = true
	if study := s.latest(); study != nil {
		s.remove(study)
	}
}

func (w *Workspace) listStudy(read *kept.Study) {
	same := func(s *keptStudy) bool { return s.latest() != nil && s.latest().ID == read.ID }
	if !slices.ContainsFunc(w.keeper.studies, same) {
		w.addStudy(&keptStudy{place: place{folder: w.keeper.folder}, screen: read.Screen, read: read})
	}
}

func (w *Workspace) addStudy(s *keptStudy) {
	if own := w.studiesOf(s.screen); len(own) >= maxStudies {
		own[0].drop()
		w.keeper.studies = slices.DeleteFunc(w.keeper.studies, func(other *keptStudy) bool { return other == own[0] })
	}
	w.keeper.studies = append(w.keeper.studies, s)
}

// studiesOf lists those of a screen that have results, the oldest first.
func (w *Workspace) studiesOf(screen string) []*keptStudy {
	other := func(s *keptStudy) bool { return s.screen != screen || s.latest() == nil }
	return slices.DeleteFunc(slices.Clone(w.keeper.studies), other)
}

// Shelf keeps the studies of one screen, and brings them back.
type Shelf struct {
	w      *Workspace
	screen string
	fill   func(*kept.Study)
	show   func(*Restored)

	begun  bool
	shown  *keptStudy
	wanted *kept.Study // on its way back
	data   *Data
	job    *Job
	made   *Restored
}

// Restored is a kept study, ready to be shown.
type Restored struct {
	*kept.Study
	// Comparisons has one for each of the Parts.
	Comparisons []*study.Comparison
	data        *Data
	err         error
}

// Shelf returns that of a screen, which shows the last kept study when it first comes into sight.
// Fill is to set the form to a study. It is called at once, lest it undo what is typed while the results are priced.
func (w *Workspace) Shelf(screen string, fill func(*kept.Study), show func(*Restored)) *Shelf {
	return &Shelf{w: w, screen: screen, fill: fill, show: show}
}

// Follow has the runs of a comparison kept. It must be called before they begin, from any goroutine.
type Follow func(name string, c *study.Comparison)

// Start is StartStudy for a study that is kept. Attach is given the means to name its comparisons.
func (s *Shelf) Start(old *Study, runner Runner, design kept.Design, command Command, attach func(Follow)) *Study {
	design.Screen = s.screen
	design.Command = command.Line
	design.NeedsSaving = command.NeedsSaving
	design.Made = time.Now()
	record := &keptStudy{place: place{folder: s.w.keeper.folder}, screen: s.screen, written: design.Made}
	record.recorder = kept.NewRecorder(design, s.w.Data.Problem)
	attach(func(name string, c *study.Comparison) {
		record.recorder.Follow(name, c, func() { record.write(keepEvery) })
	})
	started := s.w.StartStudy(old, recorded{runner, record})
	record.job = started.job
	s.w.addStudy(record)
	s.job.Stop()
	*s = Shelf{w: s.w, screen: s.screen, fill: s.fill, show: s.show, begun: true, shown: record}
	return started
}

// recorded is a Runner whose results are written when it ends.
type recorded struct {
	Runner
	record *keptStudy
}

func (r recorded) Run(ctx context.Context, workers int) {
	r.Runner.Run(ctx, workers)
	r.record.write(0)
}

// Key goes through the kept studies, from the latest to the oldest.
func (s *Shelf) Key(present *Study) ui.Key {
	all := s.w.studiesOf(s.screen)
	earlier := func() {
		at := max(slices.Index(all, s.shown), 0)
		s.bringBack(all[(at+len(all)-1)%len(all)])
	}
	return ui.Bind("b", "earlier", "show the study before this one; the last ten are kept", earlier).
		BlockedIf(present.Busy(), "A study is running; x stops it.").
		BlockedIf(len(all) == 0 || len(all) == 1 && all[0] == s.shown, "There is no other study yet.")
}

func (s *Shelf) bringBack(record *keptStudy) {
	s.job.Stop()
	s.job = nil
	s.shown = record
	s.wanted = record.latest()
	s.data = s.w.version(s.wanted.Problem)
	s.w.prove(s.data)
	s.fill(s.wanted)
}

// Poll reports whether a study is on its way back.
func (s *Shelf) Poll() (busy bool) {
	if all := s.w.studiesOf(s.screen); !s.begun && len(all) > 0 {
		s.bringBack(all[len(all)-1])
	}
	s.begun = true
	if s.shown != nil && s.shown.recorder != nil && s.shown.job != nil && !s.shown.job.Running() {
		s.shown.job = nil
		if _, err := s.shown.recorder.Study(); err != nil {
			s.w.Fail(err)
		}
	}
	if s.wanted == nil {
		return false
	}
	if s.job == nil {
		// No gap is taken from a file, so the optimum is proven again first.
		if s.data.poll() && s.data.Proof == nil {
			return true
		}
		s.made = &Restored{Study: s.wanted, data: s.data}
		made, proof := s.made, s.data.Proof
		s.job = s.w.Go(func(ctx context.Context) { made.rebuild(ctx, proof) })
		s.job.WaitBriefly()
	}
	if s.job.Running() {
		return true
	}
	s.finish()
	return false
}

func (s *Shelf) finish() {
	s.wanted = nil
	if s.made.err != nil {
		s.w.Fail(fmt.Errorf("the kept study cannot be shown: %w", s.made.err))
		return
	}
	all := s.w.studiesOf(s.screen)
	s.w.Confirm("Kept study %d of %d, from %s.", slices.Index(all, s.shown)+1, len(all), kept.When(s.made.Made))
	s.show(s.made)
}

func (r *Restored) rebuild(ctx context.Context, own *exact.Result) {
	for _, part := range r.Parts {
		proof := own
		if part.Problem != r.Problem {
			proof = nil
		}
		if proof == nil && part.Problem.System != nil {
			limited, cancel := context.WithTimeout(ctx, keptProofLimit)
			proof, _ = exact.Prove(limited, part.Problem.System) // without a proof, a case has no gaps
			cancel()
		}
		c, err := part.Comparison(proof)
		if err != nil {
			r.err = err
			return
		}
		r.Comparisons = append(r.Comparisons, c)
	}
}

// Over returns the study as one that has ended.
func (r *Restored) Over(runner Runner) *Study {
	s := &Study{Data: r.data, runner: runner}
	s.done, s.total = runner.Progress()
	return s
}

// Repeat is the command that repeats the study.
func (r *Restored) Repeat() Command { return Command{Line: r.Command, NeedsSaving: r.NeedsSaving} }

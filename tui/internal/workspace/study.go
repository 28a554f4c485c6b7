package workspace

import (
	"context"
	"fmt"

	"dispatchlab/internal/kept"
	"dispatchlab/model/words"
	"dispatchlab/solver"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

// Runner is a comparison or a race.
type Runner interface {
	Run(ctx context.Context, workers int)
	Progress() (done, total int)
}

// Study is a Runner at work in the background. A nil Study is one that was never started.
type Study struct {
	Data *Data

	runner      Runner
	job         *Job
	done, total int
	busy        bool
}

// StartStudy replaces a study with a new one on the present data.
func (w *Workspace) StartStudy(old *Study, runner Runner) *Study {
	old.Stop()
	workers := w.Workers
	job := w.Go(func(ctx context.Context) { runner.Run(ctx, workers) })
	return &Study{Data: w.Data, runner: runner, job: job, done: -1, busy: true}
}

// Stop ends the study, which keeps the runs that are finished.
func (s *Study) Stop() {
	if s != nil {
		s.job.Stop()
	}
}

// Busy reports whether the study was still at work when last polled.
func (s *Study) Busy() bool { return s != nil && s.busy }

// Poll reports whether there are new results.
func (s *Study) Poll() (changed bool) {
	if !s.Busy() {
		return false
	}
	before := s.done
	s.busy = s.job.Running()
	s.done, s.total = s.runner.Progress()
	return s.done != before || !s.busy
}

// Progress is a bar while the study runs, and a warning if it was stopped or the case has changed since.
func (s *Study) Progress(present *Data) ui.Line {
	switch {
	case s == nil:
		return nil
	case s.busy:
		return ui.Text(fmt.Sprintf("%d/%d ", s.done, s.total), theme.Dim).
			Join(ui.Gauge(float64(s.done)/float64(s.total), 8, theme.Accent))
	case s.Data != present:
		return ui.Text("made on other data", theme.Warning)
	case s.done < s.total:
		return ui.Text(fmt.Sprintf("stopped at %d/%d", s.done, s.total), theme.Warning)
	}
	return nil
}

// Runnable gives an entry of a kept study the program that the user has since given under its name.
// Without one it returns the settings as they are, and an error: no file holds a command.
func (w *Workspace) Runnable(entry solver.Settings) (solver.Settings, error) {
	if kept.CheckRunnable(entry) == nil {
		return entry, nil
	}
	for _, program := range w.Programs.InUse() {
		if program.Name != entry.Algorithm() {
			continue
		}
		settings := program.Settings
		for _, p := range entry.Params() {
			var err error
			if settings, err = settings.Set(p.Name, entry.Get(p.Name)); err != nil {
				return entry, err
			}
		}
		return settings, nil
	}
	const lacking = "only the results of %s are kept; press o to give its command again"
	return entry, fmt.Errorf(lacking, words.Plain(entry.Algorithm()))
}

// Take runs an entry of a study on the Run screen.
func (w *Workspace) Take(entry solver.Settings, from *Study) {
	settings, err := w.Runnable(entry)
	if err != nil {
		w.Fail(err)
		return
	}
	w.RunWith(settings, from.Data)
}

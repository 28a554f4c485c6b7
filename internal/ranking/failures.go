package ranking

import (
	"errors"
	"fmt"
	"slices"

	"dispatchlab/internal/table"
	"dispatchlab/model/words"
	"dispatchlab/solver/study"
)

// failedMark stands in for a figure that falls on a failed run.
const failedMark = "failed"

// FailedRuns counts the runs of users' own algorithms that ended in an error.
func (s Scores) FailedRuns() int {
	count := 0
	for _, e := range s.All {
		count += len(e.Failures.Seeds)
	}
	return count
}

// failedRunsText is what a chart of the finished runs leaves out, such as "2 failed runs of mine". It may be empty.
func (s Scores) failedRunsText() string {
	var labels []string
	for _, e := range s.All {
		if len(e.Failures.Seeds) > 0 {
			labels = append(labels, e.Label)
		}
	}
	if labels == nil {
		return ""
	}
	return words.Plural(s.FailedRuns(), "failed run") + " of " + namesOrCount(labels, "entries")
}

// AllFailed reports whether runs have failed, and none has finished.
func (s Scores) AllFailed() bool {
	return s.FailedRuns() > 0 && !slices.ContainsFunc(s.All, func(e study.Standing) bool { return len(e.Runs) > 0 })
}

// Failure gives the first error of each entry that has one, for the first few of those. It is nil if no run has failed.
func (s Scores) Failure() error {
	const mostShown = 3
	var shown []error
	for _, e := range s.All {
		if e.Failures.First != nil && len(shown) < mostShown {
			shown = append(shown, FirstFailure(e))
		}
	}
	return errors.Join(shown...)
}

// FirstFailure is the error of an entry's first failed run, with its seed.
func FirstFailure(e study.Standing) error {
	run := fmt.Sprint("seed ", e.Failures.Seeds[0])
	if e.Label != e.Settings.Algorithm() {
		run = e.Label + ", " + run
	}
	return fmt.Errorf("%s: %w", run, e.Failures.First)
}

// failureColumns are none unless a run has failed.
func (s Scores) failureColumns() []Statistic {
	if s.FailedRuns() == 0 {
		return nil
	}
	failed := func(e study.Standing) table.Cell { return table.Count(len(e.Failures.Seeds)) }
	return []Statistic{numeric("failed", "failed", failed)}
}

// failedSentence follows a conclusion.
func failedSentence(count int) string {
	if count == 0 {
		return ""
	}
	return " " + words.Plural(count, "run") + " failed."
}

func errorText(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}

package ranking

import (
	"fmt"
	"math"
	"slices"

	"dispatchlab/internal/describe"
	"dispatchlab/internal/figure"
	"dispatchlab/model/words"
	"dispatchlab/solver/study"
)

// Protocol says what each entry was given, and how many of its runs are finished.
func (s Scores) Protocol() string { return s.protocol(s.runsFinished()) }

// Plan is the Protocol with all the runs that are planned, so that it stands still while they are made.
func (s Scores) Plan() string { return s.protocol(words.Plural(s.Runs, "run")) }

func (s Scores) protocol(runs string) string {
	seed := s.All[0].Settings.Seed()
	return fmt.Sprintf("%s from seed %d, %s%s%s", runs, seed, s.runLength(), s.constraintHandling(), earlyEnds(s))
}

func (s Scores) runsFinished() string {
	var done figure.Extent
	for _, e := range s.All {
		done.Add(float64(e.Attempts()))
	}
	planned := words.Plural(s.Runs, "run")
	switch {
	case done.Min < done.Max:
		return fmt.Sprintf("%.0f to %.0f of %s", done.Min, done.Max, planned)
	case int(done.Max) < s.Runs:
		return fmt.Sprintf("%.0f of %s", done.Max, planned)
	}
	return planned
}

// evaluationsGiven is the range, over the entries, of the evaluations of one run.
func (s Scores) evaluationsGiven() figure.Extent {
	var given figure.Extent
	for _, e := range s.All {
		_, evaluations := e.Settings.Plan(s.Problem)
		if e.Settings.OpenEnded() && e.Settings.Get("iterations") != "auto" && len(e.Runs) > 0 {
			evaluations = int(e.Evaluations) // only a run shows what its iterations take
		}
		given.Add(float64(evaluations))
	}
	return given
}

const atMost = "at most "

// endsEarly reports whether some run took fewer evaluations than these, and none took more.
func (s Scores) endsEarly(evaluations int) bool {
	early := false
	for _, e := range s.All {
		for _, run := range e.Runs {
			if run.Evaluations > evaluations {
				return false
			}
			early = early || run.Evaluations < evaluations
		}
	}
	return early
}

func (s Scores) runLength() string {
	given := s.evaluationsGiven()
	fewest, most := int(given.Min), int(given.Max)
	if fewest == most && s.endsEarly(most) {
		return atMost + words.Plural(most, "evaluation") + " each"
	}
	if fewest == most {
		return words.Plural(most, "evaluation") + " each"
	}
	unequal := fmt.Sprintf("unequal evaluations, from %s to %s", words.Count(fewest), words.Count(most))
	first := s.All[0].Settings
	iterations, _ := first.Plan(s.Problem)
	differs := func(e study.Standing) bool {
		own, _ := e.Settings.Plan(s.Problem)
		return own != iterations
	}
	if hasBudget(first) || slices.ContainsFunc(s.All, differs) {
		return unequal
	}
	return words.Plural(iterations, "iteration") + " each: " + unequal
}

// constraintHandling is the last clause of a protocol, with its comma. A benchmark function has none.
func (s Scores) constraintHandling() string {
	first := s.All[0].Settings
	differs := func(name string) bool {
		value := first.Get(name)
		return slices.ContainsFunc(s.All, func(e study.Standing) bool { return e.Settings.Get(name) != value })
	}
	switch {
	case s.Problem.System == nil:
		return ""
	case differs("constraints"):
		return ", MIXED constraint handling"
	case first.Repairs() || differs("penalty"):
		return ", under " + first.Get("constraints")
	}
	return ", under penalty " + describe.Setting(first, "penalty")
}

// notes explain the columns that a ranking has.
func (s Scores) notes() []string {
	var notes []string
	hasMedian := slices.ContainsFunc(s.All, func(e study.Standing) bool { return !math.IsNaN(e.Median) })
	if s.hasGaps() && hasMedian {
		notes = append(notes, "The gap is the median's distance from the lower bound.")
	}
	if s.hasInfeasibleRuns() {
		notes = append(notes, "An infeasible run ranks below every feasible one.")
		if slices.ContainsFunc(s.All, func(e study.Standing) bool { return e.Feasible > 0 }) {
			notes = append(notes, "The mean and the standard deviation (sd) count only the feasible runs.")
		}
	}
	if s.FailedRuns() > 0 {
		notes = append(notes, "A failed run ranks below all others. The mean and sd leave it out.")
	}
	if len(s.All) > 1 {
		notes = append(notes,
			"p comes from a rank-sum test against the leader, with Holm's correction.",
			`"leader wins" is the share of all pairs of runs in which the leader is better.`)
	}
	return append(notes, shortBudgetNotes(s)...)
}

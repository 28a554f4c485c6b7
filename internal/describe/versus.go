package describe

import (
	"fmt"
	"slices"

	"dispatchlab/model/words"
	"dispatchlab/solver/study"
)

// Versus is one setting's seeds, tested against those of a baseline.
type Versus struct {
	Name, BaselineName string
	Standing, Baseline study.Standing
	Test               study.Test
}

// Same reports whether the seeds that both have gave the same results, to the last digit.
func (v Versus) Same() bool {
	n := min(len(v.Standing.Runs), len(v.Baseline.Runs))
	return slices.EqualFunc(v.Standing.Runs[:n], v.Baseline.Runs[:n], func(a, b study.Outcome) bool {
		return a.Seed == b.Seed && a.Objective == b.Objective && a.Feasible == b.Feasible
	})
}

// Word is the verdict in a word or two.
func (v Versus) Word() string {
	switch {
	case v.Test.Verdict == study.Better, v.Test.Verdict == study.Worse:
		return string(v.Test.Verdict)
	case v.Same(), v.Test.Verdict == study.Tied:
		return "same"
	}
	return "can't tell"
}

// Sentence gives the verdict, and why if there is none.
func (v Versus) Sentence() string {
	both := v.Name + " and " + v.BaselineName
	allOptimal := v.Standing.Optimal == len(v.Standing.Runs) && v.Baseline.Optimal == len(v.Baseline.Runs)
	switch {
	case v.Test.Verdict == study.Better, v.Test.Verdict == study.Worse:
		return fmt.Sprintf("%s is clearly %s than %s (p = %s)%s.", v.Name, v.Test.Verdict, v.BaselineName,
			words.Short(v.Test.P, 2), v.effort())
	case allOptimal:
		return both + " both reach the optimum. A smaller budget may tell them apart."
	case v.Word() == "same":
		return both + " gave the same results, seed for seed."
	case v.Test.Verdict == study.TooFewRuns:
		return fmt.Sprintf("Cannot tell %s from %s: that takes %d seeds each.", v.Name, v.BaselineName,
			v.Test.RunsNeeded)
	case v.effort() != "":
		return fmt.Sprintf("Cannot tell %s from %s (p = %s)%s.", v.Name, v.BaselineName, words.Short(v.Test.P, 2),
			v.effort())
	}
	return fmt.Sprintf("Cannot tell %s from %s: luck could explain it (p = %s).", v.Name, v.BaselineName,
		words.Short(v.Test.P, 2))
}

// effort notes a difference in evaluations, which makes a comparison unequal.
func (v Versus) effort() string {
	ratio := v.Standing.Evaluations / v.Baseline.Evaluations
	if 0.95 < ratio && ratio < 1.05 {
		return ""
	}
	return ", with " + words.Short(ratio, 2) + "× the evaluations"
}

package ranking

import (
	"fmt"
	"slices"
	"strings"

	"dispatchlab/model/words"
	"dispatchlab/solver/study"
)

// Verdict says in a sentence how an entry compares with the leader.
func (s Scores) Verdict(e study.Standing) string {
	text := s.verdict(e)
	if e.Rank > 0 && !s.isWhole() {
		text = s.soFar(text)
	}
	return text + failedSentence(len(e.Failures.Seeds))
}

// isWhole reports whether every planned run has been made.
func (s Scores) isWhole() bool {
	return !slices.ContainsFunc(s.All, func(e study.Standing) bool { return e.Attempts() < s.Runs })
}

// soFar marks a claim that the missing runs may overturn. The mark comes first, where no narrow line cuts it off.
func (s Scores) soFar(sentence string) string {
	isSubject := func(e study.Standing) bool { return strings.HasPrefix(sentence, e.Label+" ") }
	if !slices.ContainsFunc(s.All, isSubject) {
		sentence = strings.ToLower(sentence[:1]) + sentence[1:]
	}
	return "So far, " + sentence
}

func (s Scores) verdict(e study.Standing) string {
	leader, test := s.leader().Label, e.Test
	evidence := fmt.Sprintf("the leader wins %s of pairings (p = %s)",
		words.Percent(test.LeaderWins), words.Short(test.P, 2))
	switch test.Verdict {
	case study.Leader:
		if e.Middle.Failed() {
			return "Every entry failed in half of its runs or more."
		}
		if !e.Middle.Feasible {
			return "No entry's median run is feasible; " + e.Label + " comes closest to balance."
		}
		return e.Label + " has the best median."
	case study.Worse:
		return fmt.Sprintf("%s is worse than %s: %s.", e.Label, leader, evidence)
	case study.Better:
		return fmt.Sprintf("%s beats %s, except in the median: %s.", e.Label, leader, evidence)
	case study.Tied:
		if e.Optimal > 0 {
			return fmt.Sprintf("%s ties with %s: every run of both reached the optimum.", e.Label, leader)
		}
		return fmt.Sprintf("%s ties with %s: every run of both gave the same result.", e.Label, leader)
	case study.Unclear:
		return fmt.Sprintf("No clear difference for %s: %s.", e.Label, evidence)
	case study.TooFewRuns:
		return fmt.Sprintf("Too few runs to tell %s from %s: it takes at least %d of each.",
			e.Label, leader, test.RunsNeeded)
	}
	return e.Label + " has no finished run."
}

func (s Scores) hasTooFewRuns() bool {
	return slices.ContainsFunc(s.All, func(e study.Standing) bool { return e.Test.Verdict == study.TooFewRuns })
}

// Conclusion sums up all the verdicts in a line.
func (s Scores) Conclusion() string {
	text := s.conclusion()
	if s.leader().Rank > 0 && !s.isWhole() {
		text = s.soFar(text)
	}
	return text + failedSentence(s.FailedRuns())
}

func (s Scores) conclusion() string {
	labels := map[study.Verdict][]string{}
	runsNeeded := 0
	for _, i := range s.Ranked() {
		e := s.All[i]
		labels[e.Test.Verdict] = append(labels[e.Test.Verdict], e.Label)
		runsNeeded = max(runsNeeded, e.Test.RunsNeeded)
	}
	leader := s.leader()
	switch {
	case leader.Rank == 0:
		return "No run has finished."
	case !leader.Middle.Feasible:
		return s.verdict(leader)
	case len(s.All) > 1 && len(labels[""]) == len(s.All)-1:
		return "Only " + leader.Label + " has finished a run."
	case runsNeeded > 0:
		return fmt.Sprintf("%s has the best median, but too few runs to tell; it takes %d.", leader.Label, runsNeeded)
	case len(s.All) > 1 && len(labels[study.Tied]) == len(s.All)-1:
		return "Nobody leads: all tie."
	}
	text := leader.Label + " " + leadOver(labels)
	if given := s.evaluationsGiven(); given.Min < given.Max {
		text += ", with unequal evaluations"
	}
	return text + "."
}

// leadOver says how the leader compares with the other entries, whose labels are grouped by verdict.
func leadOver(labels map[study.Verdict][]string) string {
	tied, beaten, unclear := labels[study.Tied], labels[study.Worse], labels[study.Unclear]
	text := "has the best median"
	if tied != nil {
		text = "ties for the lead with " + namesOrCount(tied, "others")
	} else if beaten != nil {
		text = "leads"
	}
	if beaten != nil {
		text += ", clearly ahead of " + namesOrCount(beaten, "others")
	}
	if unclear != nil && beaten != nil {
		text += " but not of " + namesOrCount(unclear, "more")
	} else if unclear != nil {
		text += ", but is not clearly ahead of " + namesOrCount(unclear, "others")
	}
	if better := labels[study.Better]; better != nil {
		text += "; by ranks it loses to " + namesOrCount(better, "others")
	}
	return text
}

// namesOrCount names entries while that is short, and otherwise counts them: "5 others".
func namesOrCount(labels []string, noun string) string {
	names := words.List(labels, "and")
	if len(labels) == 1 || len(names) <= 16 {
		return names
	}
	return words.Count(len(labels)) + " " + noun
}

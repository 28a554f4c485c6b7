package ranking

import (
	"fmt"
	"strings"

	"dispatchlab/internal/figure"
	"dispatchlab/model/words"
)

// countRange is such as "5", or "5 to 1,200".
func countRange(e figure.Extent) string {
	if e.Min == e.Max {
		return words.Count(int(e.Max))
	}
	return words.Count(int(e.Min)) + " to " + words.Count(int(e.Max))
}

// earlyEnds is the clause of a protocol that names the entries which left some of their budget unused on any
// of these cases. It begins with its semicolon, and may be empty.
func earlyEnds(each ...Scores) string {
	const mostNamed = 3
	var clauses []string
	for i, entry := range each[0].All {
		if used, early := evaluationsUsed(each, i); early {
			clauses = append(clauses, entry.Label+" used "+countRange(used))
		}
	}
	if clauses == nil {
		return ""
	}
	if more := len(clauses) - mostNamed; more > 0 {
		clauses = append(clauses[:mostNamed], "and "+words.Count(more)+" more ended early")
	}
	return "; " + strings.Join(clauses, ", ")
}

func evaluationsUsed(each []Scores, entry int) (used figure.Extent, early bool) {
	for _, s := range each {
		e := s.All[entry]
		_, given := e.Settings.Plan(s.Problem)
		endsByBudget := e.Settings.Get("iterations") == "auto" && hasBudget(e.Settings)
		for _, run := range e.Runs {
			used.Add(float64(run.Evaluations))
			early = early || endsByBudget && run.Evaluations < given
		}
	}
	return used, early
}

// fewIterations are too few for a method to show what it can do.
const fewIterations = 10

// shortBudgetNotes name any entries that their budget ends after a few iterations, on any of these cases.
func shortBudgetNotes(each ...Scores) []string {
	var labels []string
	var allowed figure.Extent
	for i, entry := range each[0].All {
		var own figure.Extent
		for _, s := range each {
			settings := s.All[i].Settings
			iterations, _ := settings.Plan(s.Problem)
			if 0 < iterations && iterations <= fewIterations && settings.Get("iterations") == "auto" {
				own.Add(float64(iterations))
			}
		}
		if own.Any {
			labels = append(labels, entry.Label)
			allowed.Add(own.Min, own.Max)
		}
	}
	if labels == nil {
		return nil
	}
	length := "only " + countRange(allowed) + " iterations"
	if allowed.Max == 1 {
		length = "one iteration at most"
	}
	const note = "The budget allows %s for %s, too few to judge by."
	return []string{fmt.Sprintf(note, length, words.Some(labels))}
}

// withCaveat puts any caveat on these cases after some sentences.
func withCaveat(sentences string, each ...Scores) string {
	return strings.Join(append([]string{sentences}, shortBudgetNotes(each...)...), " ")
}

// Caveat is what a reader must know before trusting the ranking. It is mostly empty.
func (s Scores) Caveat() string { return strings.Join(shortBudgetNotes(s), " ") }

// Caveat is that of all the cases together.
func (s Several) Caveat() string { return strings.Join(shortBudgetNotes(s.Each...), " ") }

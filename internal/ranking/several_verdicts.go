package ranking

import (
	"fmt"

	"dispatchlab/model/words"
	"dispatchlab/solver/study"
)

// Conclusion sums up the tests in a line.
func (s Several) Conclusion() string { return s.summedUp(true) }

// Headline is the Conclusion for a narrow line. It counts the cases only if they are too few.
func (s Several) Headline() string { return s.summedUp(false) }

func (s Several) summedUp(countsCases bool) string {
	text := "No case has a run of every entry."
	if s.Cases > 0 {
		text = s.hedged(s.conclusion(countsCases))
	}
	return text + failedSentence(s.Pooled().FailedRuns())
}

// hedged leaves a sentence as it is once every run has been made.
func (s Several) hedged(sentence string) string {
	if s.Pooled().isWhole() {
		return sentence
	}
	return s.Each[0].soFar(sentence)
}

func (s Several) conclusion(countsCases bool) string {
	labels := map[study.Verdict][]string{}
	var leaders []string
	order := s.Ranked()
	for _, i := range order {
		labels[s.Entries[i].Verdict] = append(labels[s.Entries[i].Verdict], s.Label(i))
		if s.Entries[i].MeanRank == s.Entries[order[0]].MeanRank {
			leaders = append(leaders, s.Label(i))
		}
	}
	text := leaders[0] + " has the best mean rank"
	if len(leaders) > 1 {
		text = namesOrCount(leaders, "entries") + " share the best mean rank"
	}
	if countsCases || labels[study.TooFewCases] != nil {
		text += " over " + words.Plural(s.Cases, "case")
	}
	subject := ", clearly"
	if len(leaders) > 1 || order[0] != s.Control {
		subject = "; " + s.Label(s.Control) + " is clearly"
	}
	behind, ahead := labels[study.Worse], labels[study.Better]
	switch {
	case len(order) == 1:
	case labels[study.TooFewCases] != nil:
		text += ", which are too few for a test"
	case behind != nil && ahead != nil:
		text += subject + " ahead of " + namesOrCount(behind, "others") + " and behind " + namesOrCount(ahead, "others")
	case behind != nil:
		text += subject + " ahead of " + namesOrCount(behind, "others")
		if unclear := labels[study.Unclear]; unclear != nil {
			text += " but not of " + namesOrCount(unclear, "more")
		}
	case ahead != nil:
		text += subject + " behind " + namesOrCount(ahead, "others")
	default:
		text += "; no rank differs clearly from that of " + s.Label(s.Control)
	}
	return text + "."
}

// Verdict says in a sentence how an entry compares with the control.
func (s Several) Verdict(entry int) string {
	e := s.Entries[entry]
	if s.Cases == 0 || entry == s.Control {
		return "The others are tested against " + s.Label(s.Control) + "."
	}
	if s.hasTooFewRuns() {
		return fmt.Sprintf("Too few runs to tell %s from %s on any case.", s.Label(entry), s.Label(s.Control))
	}
	return s.hedged(fmt.Sprintf("Against %s, %s wins on %s, ties on %d and loses on %d.",
		s.Label(s.Control), s.Label(entry),
		words.Plural(e.Count(study.Better), "case"), e.Count(study.Tied), e.Count(study.Worse)))
}

// FriedmanText gives the test of whether any mean ranks differ. It is empty if there is none.
func (s Several) FriedmanText() string {
	if s.Cases == 0 || len(s.Entries) < 2 {
		return ""
	}
	return fmt.Sprintf("chi-square = %s, df = %d, p = %s",
		words.Short(s.Statistic, 3), len(s.Entries)-1, words.Short(s.P, 3))
}

package ranking

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"dispatchlab/cases"
	"dispatchlab/internal/figure"
	"dispatchlab/internal/report"
	"dispatchlab/internal/table"
	"dispatchlab/model/words"
	"dispatchlab/solver/study"
)

// Several is a study of several cases as it stood at one moment.
type Several struct {
	study.Overall
	Suite *study.Suite
	// Named and Each have an item for each case.
	Named []*cases.Case
	Each  []Scores
}

// ScoreSeveral sums up the runs that are finished. For a control of -1 it tests the others against the leader.
func ScoreSeveral(suite *study.Suite, named []*cases.Case, control int) Several {
	s := Several{Suite: suite, Named: named}
	var standings [][]study.Standing
	for _, c := range suite.Cases {
		scores := Score(c)
		s.Each = append(s.Each, scores)
		standings = append(standings, scores.All)
	}
	s.Overall = suite.Overall(standings, control)
	return s
}

// Label is that of an entry.
func (s Several) Label(entry int) string { return s.Each[0].All[entry].Label }

// Ranked lists the entries' indices, the best mean rank first.
func (s Several) Ranked() []int {
	order := s.Each[0].inOrder()
	byMeanRank := func(i, j int) int { return cmp.Compare(s.Entries[i].MeanRank, s.Entries[j].MeanRank) }
	slices.SortStableFunc(order, byMeanRank)
	return order
}

// hasTooFewRuns reports whether no case could have been won or lost, with the runs planned or with those finished.
func (s Several) hasTooFewRuns() bool {
	isDecided := func(e study.Placing) bool { return e.Count(study.Better)+e.Count(study.Worse) > 0 }
	return !s.Suite.HasEnoughRuns() || s.Pooled().hasTooFewRuns() && !slices.ContainsFunc(s.Entries, isDecided)
}

// Pooled has the entries of all cases together, for what is said of their runs and failures.
func (s Several) Pooled() Scores {
	pooled := s.Each[0]
	pooled.All = nil
	for i, scores := range s.Each {
		for _, e := range scores.All {
			e.Label += " on " + s.Named[i].Name
			pooled.All = append(pooled.All, e)
		}
	}
	return pooled
}

// Protocol says what each entry was given on each case.
func (s Several) Protocol() string { return s.protocol(s.Pooled().runsFinished() + " on each case") }

// Plan is like that of Scores, and counts the cases.
func (s Several) Plan() string {
	return s.protocol(words.Plural(len(s.Each), "case") + ", " + words.Plural(s.Each[0].Runs, "run"))
}

func (s Several) protocol(runs string) string {
	length, handling := s.Each[0].runLength(), ""
	for _, scores := range s.Each {
		handling = cmp.Or(handling, scores.constraintHandling())
		switch own := scores.runLength(); {
		case own == atMost+length:
			length = own
		case own != length && atMost+own != length:
			length = "unequal evaluations"
		}
	}
	seed := s.Each[0].All[0].Settings.Seed()
	return fmt.Sprintf("%s from seed %d, %s%s%s", runs, seed, length, handling, earlyEnds(s.Each...))
}

// RankBars charts the mean ranks.
func (s Several) RankBars() *figure.Bars {
	chart := &figure.Bars{Title: "Mean rank on " + words.Plural(s.Cases, "case"), Label: "1 is the best"}
	for _, i := range s.Ranked() {
		if rank := s.Entries[i].MeanRank; !math.IsNaN(rank) {
			bar := figure.Bar{Name: s.Label(i), Colour: i, Value: rank, Text: words.Fixed(rank, 2)}
			chart.Rows = append(chart.Rows, bar)
		}
	}
	return chart
}

// Targets charts the share of targets reached on all cases. See Scores.Targets.
func (s Several) Targets(chosen int) *figure.XY { return targetsChart(s.Each, s.Ranked(), chosen) }

// Report reports the study, finished or not.
func (s Several) Report(command string) *report.Report {
	r := &report.Report{Caption: words.Plural(len(s.Each), "case"), Command: command, Paper: paperOf(s.Each[0])}
	r.Paper.Subject = s.Named[0].Name + " to " + s.Named[len(s.Named)-1].Name
	r.AddFact("result", s.Conclusion())
	done, total := s.Suite.Progress()
	addProgress(r, done, total, s.Each[0].Partial)
	for _, text := range s.descriptions() {
		r.AddFact("case", text)
	}
	if text := s.FriedmanText(); text != "" {
		r.AddFact("Friedman", text)
	}
	r.AddFact("protocol", s.Protocol())
	r.AddToCaption(s.Protocol())
	r.AddFact("repeat", command)

	summary, ranking := s.SummaryTable(), s.RankingTable()
	r.Tables = []*table.Table{ranking, s.Plain(summary)}
	r.Parts = []report.Part{report.TablePart("summary", summary), report.TablePart("ranking", ranking)}
	r.Parts[0].Typeset = s.typesetSummary
	r.Parts[1].Typeset = s.typesetRanking
	r.OfferTable("runs", func() *table.Table { return s.perCase(Scores.runsTable) })
	r.OfferTable("reached", func() *table.Table { return s.perCase(Scores.reachedTable) })
	r.OfferChart("targets", func() figure.Figure { return s.Targets(-1) })
	r.OfferChart("ranks", func() figure.Figure { return s.RankBars() })
	r.Notes = s.notes()
	r.JSON = func() ([]byte, error) { return report.Encoder(s.json(command, done < total))() }
	return r
}

func (s Several) notes() []string {
	control := s.Label(s.Control)
	notes := []string{
		"On each case the entries are ranked by their share of feasible runs, and then by their mean.",
		"Wins, ties and losses are against " + control + ", by a rank-sum test on each case with Holm's correction.",
		"p compares a mean rank with that of " + control + ", with Holm's correction.",
	}
	if s.hasTooFewRuns() {
		notes = slices.Insert(notes, 0,
			"With so few runs no case can be won or lost. That does not make the entries equal.")
	}
	if s.Pooled().hasInfeasibleRuns() || s.Pooled().FailedRuns() > 0 {
		notes = append(notes, "The mean and the standard deviation (sd) count only the feasible runs.")
	}
	return append(notes, shortBudgetNotes(s.Each...)...)
}

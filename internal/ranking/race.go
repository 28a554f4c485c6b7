package ranking

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"dispatchlab/cases"
	"dispatchlab/internal/figure"
	"dispatchlab/internal/report"
	"dispatchlab/internal/table"
	"dispatchlab/model/words"
	"dispatchlab/solver"
	"dispatchlab/solver/study"
)

// RaceScores is a race as it stood at one moment.
type RaceScores struct {
	Heats       Scores  // every candidate; the first has the starting settings
	Final       *Scores // the starting settings and the winner; nil until the heats are over
	done, total int
}

// ScoreRace sums up the runs that are finished.
func ScoreRace(race *study.Race) RaceScores {
	var r RaceScores
	// The race may go on meanwhile, so the earlier stage is read last and is never behind the later one.
	r.done, r.total = race.Progress()
	if final := race.Final(); final != nil {
		r.Final = new(Score(final))
	}
	r.Heats = Score(race.Heats)
	return r
}

// Ranked lists the candidates by how far they got, the winner first.
func (r RaceScores) Ranked() []int {
	reach := func(i int) int {
		candidate := r.Heats.All[i]
		if r.isWinner(candidate.Settings) {
			return math.MaxInt
		}
		return len(candidate.Runs)
	}
	order := r.Heats.Ranked()
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(reach(j), reach(i)) })
	return order
}

// isWinner compares all but the seed, since the final has fresh ones.
func (r RaceScores) isWinner(candidate solver.Settings) bool {
	if r.Final == nil {
		return false
	}
	winner := r.Final.All[1].Settings
	reseeded, err := candidate.Set("seed", winner.Get("seed"))
	return err == nil && reseeded == winner
}

// Conclusion says whether the winner is still better on fresh seeds.
func (r RaceScores) Conclusion() string {
	if r.done < r.total {
		return "The race is not over, so its leader is not confirmed."
	}
	start, winner := r.Final.All[0], r.Final.All[1]
	medians := "winner " + r.Heats.gapCell(winner.Median).Text + ", start " + r.Heats.gapCell(start.Median).Text
	switch {
	case winner.Settings == start.Settings:
		return "No candidate beat the starting settings."
	case start.Test.Verdict == study.Worse:
		return fmt.Sprintf("Confirmed on fresh seeds: %s (p = %s).", medians, words.Short(start.Test.P, 2))
	case winner.Test.Verdict == study.Better:
		return fmt.Sprintf("Confirmed on fresh seeds: %s (p = %s).", medians, words.Short(winner.Test.P, 2))
	case winner.Test.Verdict == study.Worse || start.Test.Verdict == study.Better:
		return "Refuted on fresh seeds: " + medians + "."
	case start.Test.Verdict == study.TooFewRuns || winner.Test.Verdict == study.TooFewRuns:
		return "Too few fresh seeds to tell: " + medians + "."
	}
	return "No clear gain on fresh seeds: " + medians + "."
}

// Race reports a race, finished or not.
func Race(c *cases.Case, race RaceScores, command string) *report.Report {
	heats, order := race.Heats, race.Ranked()
	r, head := newStudy(c, heats, race.heading(command))
	o := tuneJSON{studyJSON: head, Algorithm: heats.All[0].Settings.Algorithm(), Results: heats.entriesJSON(order)}
	// The survivors were picked for their results, so no test among them is valid.
	for i := range o.Results {
		entry := &o.Results[i]
		entry.Rank = i + 1
		entry.Verdict = ""
		entry.P = nil
		entry.LeaderWins = nil
	}
	if race.done > 0 {
		o.Best = &o.Results[0]
	}
	if final := race.Final; final != nil {
		o.Final = final.entriesJSON(final.inOrder())
		first := table.TextColumn("settings", fmt.Sprint("from fresh seed ", final.All[0].Settings.Seed()))
		r.Show("final", final.statisticsTable("Final", first, final.Ranked()))
		r.OfferChart("chart", func() figure.Figure { return final.Boxes() })
	}
	candidates := race.candidatesTable(order)
	r.Show("ranking", candidates)
	r.Lead(report.TablePart("ranking", candidates))
	r.OfferTable("runs", race.runsTable)
	r.JSON = report.Encoder(o)
	return r
}

// Plan is the protocol of the race, for a narrow line.
func (r RaceScores) Plan() string {
	start := r.Heats.All[0].Settings
	_, evaluations := start.Plan(r.Heats.Problem)
	return fmt.Sprintf("%s, %s from seed %d, %s a run%s",
		start.Algorithm(), words.Plural(len(r.Heats.All), "candidate"), start.Seed(),
		words.Plural(evaluations, "evaluation"), r.Heats.constraintHandling())
}

func (r RaceScores) heading(command string) heading {
	start := r.Heats.All[0].Settings
	_, evaluations := start.Plan(r.Heats.Problem)
	protocol := fmt.Sprintf("%s, %s, halved after each round; %s a run%s",
		start.Algorithm(), words.Plural(len(r.Heats.All), "candidate"),
		words.Plural(evaluations, "evaluation"), r.Heats.constraintHandling())
	result := []report.Fact{{Label: "result", Text: r.Conclusion()}}
	if r.done > 0 {
		winner := r.Heats.All[r.Ranked()[0]]
		// The label "gs 20, ls 5" is written "mso:gs=20:ls=5" in a list of --algorithms.
		entry := start.Algorithm() + ":" + strings.NewReplacer(", ", ":", " ", "=").Replace(winner.Label)
		result = append(result, report.Fact{Label: "winner", Text: winner.Label})
		result = append(result, report.Fact{Label: "as entry", Text: entry})
	}
	return heading{result: result, protocol: protocol, command: command, done: r.done, total: r.total}
}

func (r RaceScores) candidatesTable(order []int) *table.Table {
	t := r.Heats.statisticsTable("Candidates", table.TextColumn("settings", "candidate"), order)
	startRow := slices.Index(order, 0)
	t.Rows[startRow][0].Text += " (start)"
	t.AddColumn(table.NumberColumn("runs", "runs"), func(row int) table.Cell {
		return table.Count(len(r.Heats.All[order[row]].Runs))
	})
	return t.Without("verdict", "p", "leader_wins", "mean", "deviation", "evaluations")
}

func (r RaceScores) runsTable() *table.Table {
	t := r.Heats.runsTable()
	if r.Final != nil {
		t.Rows = append(t.Rows, r.Final.runsTable().Rows...)
	}
	return t
}

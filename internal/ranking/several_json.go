package ranking

import (
	"dispatchlab/internal/report"
	"dispatchlab/solver/study"
)

type severalJSON struct {
	Cases       []compareJSON `json:"cases"`
	Ranking     []placingJSON `json:"ranking"`
	Against     string        `json:"against"`
	Friedman    friedmanJSON  `json:"friedman"`
	Command     string        `json:"command"`
	Interrupted bool          `json:"interrupted"`
}

type placingJSON struct {
	Algorithm string        `json:"algorithm"`
	Label     string        `json:"label"`
	MeanRank  *float64      `json:"mean_rank"`
	Wins      int           `json:"wins"`
	Ties      int           `json:"ties"`
	Undecided int           `json:"undecided"` // those of the Ties that had too few runs for the test
	Losses    int           `json:"losses"`
	Verdict   study.Verdict `json:"verdict"`
	P         *float64      `json:"p"`
}

type friedmanJSON struct {
	Cases     int      `json:"cases"`
	Statistic *float64 `json:"statistic"`
	P         *float64 `json:"p"`
}

func (s Several) json(command string, interrupted bool) severalJSON {
	o := severalJSON{
		Against:     s.Label(s.Control),
		Friedman:    friedmanJSON{Cases: s.Cases, Statistic: report.Finite(s.Statistic), P: report.Finite(s.P)},
		Command:     command,
		Interrupted: interrupted,
	}
	for i, scores := range s.Each {
		_, head := newStudy(s.Named[i], scores, scores.heading(command))
		o.Cases = append(o.Cases, scores.compareJSON(head))
	}
	for _, i := range s.Ranked() {
		e := s.Entries[i]
		undecided := 0
		if s.hasTooFewRuns() {
			undecided = e.Count(study.Tied)
		}
		o.Ranking = append(o.Ranking, placingJSON{
			Algorithm: s.Each[0].All[i].Settings.Algorithm(),
			Label:     s.Label(i),
			MeanRank:  report.Finite(e.MeanRank),
			Wins:      e.Count(study.Better),
			Ties:      e.Count(study.Tied),
			Undecided: undecided,
			Losses:    e.Count(study.Worse),
			Verdict:   e.Verdict,
			P:         report.Finite(e.P),
		})
	}
	return o
}

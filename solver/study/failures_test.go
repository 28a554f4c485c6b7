package study_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"dispatchlab/internal/testcases"
	"dispatchlab/solver"
	"dispatchlab/solver/study"
)

// onePoint is an Optimizer that always asks for the same point.
type onePoint []float64

func (p onePoint) Ask() ([][]float64, error) { return [][]float64{p}, nil }
func (onePoint) Tell(solver.Answer) error    { return nil }

func onePointEntry(t *testing.T, name string, point onePoint, lastGoodSeed int) study.Entry {
	s, err := solver.Custom(name, func(_ context.Context, task solver.Task) (solver.Optimizer, error) {
		if task.Seed > lastGoodSeed {
			return nil, errors.New("too hard")
		}
		return point, nil
	})
	if err != nil {
		t.Fatal(err)
	}
	s, _ = s.Set("evaluations", "1")
	return study.Entry{Label: name, Settings: s}
}

func TestAnAlgorithmGainsNothingByFailing(t *testing.T) {
	entries := []study.Entry{
		onePointEntry(t, "choosy", onePoint{100, 50}, 2),
		onePointEntry(t, "steady", onePoint{90, 60}, 20),
	}
	c, err := study.NewComparison(solver.Problem{System: testcases.Linear(150, 10, 20)}, nil, entries, 20)
	if err != nil {
		t.Fatal(err)
	}
	c.Run(t.Context(), 2)
	choosy, steady := c.Standings()[0], c.Standings()[1]
	seeds := choosy.Failures.Seeds
	done, total := c.Progress()
	if done != total || len(choosy.Runs) != 2 || len(seeds) != 18 || !slices.IsSorted(seeds) {
		t.Errorf("%d of %d are done, and these failed: %v", done, total, seeds)
	}
	if steady.Rank != 1 || choosy.Test.Verdict != study.Worse || choosy.Test.LeaderWins < 0.89 {
		t.Errorf("steady has rank %d, and choosy %+v", steady.Rank, choosy.Test)
	}
	if !choosy.Middle.Failed() || !math.IsNaN(choosy.Median) || !math.IsNaN(choosy.Worst) ||
		choosy.Best >= steady.Best {
		t.Errorf("choosy has best %v, median %v and worst %v", choosy.Best, choosy.Median, choosy.Worst)
	}
}

package ranking

import (
	"slices"
	"strings"
	"testing"

	"dispatchlab/cases"
	"dispatchlab/internal/figure"
	"dispatchlab/internal/testcases"
	"dispatchlab/solver/exact"
	"dispatchlab/solver/study"
)

func TestAnEntryWithoutRunsRanksLast(t *testing.T) {
	s := Scores{All: []study.Standing{{Rank: 0}, {Rank: 2}, {Rank: 1}}}
	if got := s.Ranked(); !slices.Equal(got, []int{2, 1, 0}) {
		t.Errorf("got %v", got)
	}
}

func TestALeadIsClaimedOnlyOverTheBeaten(t *testing.T) {
	got := leadOver(map[study.Verdict][]string{study.Worse: {"sa"}, study.Unclear: {"pso"}})
	if got != "leads, clearly ahead of sa but not of pso" {
		t.Errorf("got %q", got)
	}
}

// comparisonOf has run each entry of a grid on eld13 for so many seeds, out of six.
func comparisonOf(t *testing.T, seeds int, factor study.Factor) (*cases.Case, *study.Comparison) {
	c := testcases.Open(t, "eld13")
	proof, _ := exact.Prove(t.Context(), c.System)
	entries, _ := study.Grid(testcases.Settings(t, "algorithm", "de", "evaluations", "2000"), []study.Factor{factor})
	planned, err := study.NewComparison(c.Problem, proof, entries, 6)
	if err != nil {
		t.Fatal(err)
	}
	made, _ := study.NewComparison(c.Problem, proof, entries, seeds)
	made.OnTrial = func(trial study.Trial) { _ = planned.Add(trial) }
	made.Run(t.Context(), 1)
	return c, planned
}

var populations = study.Factor{Name: "population", Values: []string{"80", "100"}}

func TestVerdictsAreProvisionalUntilEveryRunIsMade(t *testing.T) {
	for seeds, provisional := range map[int]bool{5: true, 6: false} {
		c, comparison := comparisonOf(t, seeds, populations)
		suite, _ := study.NewSuite(comparison)
		one, several := Score(comparison), ScoreSeveral(suite, []*cases.Case{c}, 0)
		claims := []string{one.Conclusion(), one.Verdict(one.All[1]), several.Conclusion(), several.Verdict(1)}
		for _, claim := range claims {
			if strings.HasPrefix(claim, "So far, ") != provisional {
				t.Errorf("after %d seeds of 6: %s", seeds, claim)
			}
		}
	}
}

func TestAxesAreFittedToTheResults(t *testing.T) {
	_, comparison := comparisonOf(t, 6, populations)
	s := Score(comparison)
	boxes, curve := s.Boxes(), s.GridCharts([]study.Factor{populations})[0].(*figure.XY)
	values := figure.ExtentOfY(curve.Series)
	for title, axis := range map[string]figure.Axis{"boxes: " + boxes.Title: boxes.Axis, curve.Title: curve.Y} {
		low, high := axis.Share(values.Min), axis.Share(values.Max)
		if axis.Log || strings.Contains(title, "log") || low < 0 || high > 1 || high-low < 0.8 {
			t.Errorf("%s has %+v for %+v", title, axis, values)
		}
	}
}

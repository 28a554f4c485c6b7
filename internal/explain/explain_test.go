package explain

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"dispatchlab/internal/testcases"
	"dispatchlab/model"
	"dispatchlab/solver/exact"
)

func prove(t *testing.T, s *model.System) *exact.Result {
	t.Helper()
	proof, err := exact.Prove(t.Context(), s)
	if err != nil || proof.Status != exact.Optimal {
		t.Fatalf("no proof: %v, %+v", err, proof)
	}
	return proof
}

func text(s *Solution) string {
	var all []string
	for _, line := range s.Lines(76) {
		all = append(all, line.Text)
	}
	return strings.Join(strings.Fields(strings.Join(all, " ")), " ")
}

func says(t *testing.T, s *model.System, period int, phrases ...string) *Solution {
	t.Helper()
	solution := Of(t.Context(), s, prove(t, s), period)
	for _, phrase := range phrases {
		if !strings.Contains(text(solution), phrase) {
			t.Errorf("no %q in: %s", phrase, text(solution))
		}
	}
	return solution
}

func at(t *testing.T, name string, power float64) *model.System {
	return testcases.Open(t, name).System.WithDemand(model.Output{Power: power})
}

func TestTheIterationReachesTheTextbooksAnswer(t *testing.T) {
	trials := says(t, at(t, "ww3", 850), 0, "(KKT)", "the same cost as the one above").Trials
	last := trials[len(trials)-1]
	for i, want := range []float64{393.2, 334.6, 122.2} {
		if math.Abs(last.Powers[i]-want) > 0.05 || math.Abs(last.Lambda-9.148) > 5e-4 {
			t.Errorf("got %+v", last)
		}
	}
}

func TestALimitIsWorthWhatEasingItSaves(t *testing.T) {
	s := at(t, "ww3", 1100)
	eased := s.Clone()
	eased.Units[1].Plant.(*model.Thermal).Max += 0.01
	saving := (prove(t, s).Best.Cost - prove(t, eased).Best.Cost) / 0.01
	says(t, s, 0, fmt.Sprintf("would rise if it could. A slightly higher limit saves %.3f $/h", saving))
}

func TestAUnitThatIsOffIsComparedWithTheOptimumThatHasItOn(t *testing.T) {
	s := at(t, "ww3", 550).WithCommitment()
	s.Units[0].Commit = &model.Commit{Start: 30, Initial: new(-5.0)}
	// G1 is off. Try it with each set of the others.
	withG1 := math.Inf(1)
	for others := range 4 {
		forced := at(t, "ww3", 550).Clone()
		forced.Units[1].Offline = others&1 == 0
		forced.Units[2].Offline = others&2 == 0
		withG1 = min(withG1, prove(t, forced).Best.Cost)
	}
	extra := withG1 + 30 - prove(t, s).Best.Cost
	says(t, s, 0, fmt.Sprintf("With it on, the least cost is %.2f $/h higher", extra), "with the start", "on or off")
	s.Units[0].Commit.MinDown = 8
	says(t, s, 0, "off for 5 h, and its minimum down time is 8 h")
}

func TestWhatIsNotConvexIsNamedAndNotIterated(t *testing.T) {
	obstacles := map[string]string{"eld3": "valve points", "mf10": "valve points", "chp4": "a dent"}
	for name, obstacle := range obstacles {
		solution := says(t, testcases.Open(t, name).System, 0, obstacle, "branch and bound")
		if len(solution.Trials) > 0 || strings.Contains(text(solution), "KKT") {
			t.Errorf("%s is treated as convex", name)
		}
	}
}

func TestTheIterationGoesOnFromTheChoicesThatItCannotMake(t *testing.T) {
	for _, s := range []*model.System{testcases.Open(t, "eld6").System, at(t, "ww3", 550).WithCommitment()} {
		says(t, s, 0, "This case is not convex", "That leaves a convex case", "the same cost as the one above")
	}
}

// The formulas are those of Wood and Wollenberg's example 3A, and of the data's sources.
func TestTheProblemIsStatedWithItsData(t *testing.T) {
	says(t, at(t, "ww3", 850), 0,
		"G1: 150 to 600 MW. C = 561 + 7.92·P + 0.001562·P², so dC/dP = 7.92 + 0.003124·P.", "λ = 9.1483")
	says(t, testcases.Open(t, "eld3").System, 0, "+ |300·sin(0.0315·(100 − P))|")
	says(t, testcases.Open(t, "eld6").System, 0, "G1: 320 to 350 or 380 to 500 MW.", "P1·(−0.0003908 + 1.7e−5·P1")
	says(t, testcases.Open(t, "chp4").System, 0, "C = 2650 + 14.5·P + 0.0345·P² + 4.2·H + 0.03·H² + 0.031·P·H.")
}

func TestNoSavingIsPromisedWhereNoUnitCanMakeWay(t *testing.T) {
	s := at(t, "ww3", 1200)
	if all := text(says(t, s, 0)); strings.Contains(all, "limit saves") {
		t.Errorf("λ has one side only, but: %s", all)
	}
	market := &model.Grid{Sell: &model.Trade{Max: 60, Price: 5}}
	s = at(t, "ww3", 850).Clone()
	s.Units = append(s.Units, model.Unit{Name: "Market", Plant: market})
	says(t, s, 0, "So it does not pay to sell.")
	market.Sell.Price = 20
	says(t, s, 0, "Market sells 60 MW, as much as it can.", "So it would sell more if it could.")
}

func TestADispatchThatIsNotOptimalFailsTheRule(t *testing.T) {
	for name, unit := range map[string]int{"ww3": 0, "chp4": 1} {
		s := testcases.Open(t, name).System
		proof := prove(t, s)
		proof.Best.Dispatch[unit].Power -= 5
		proof.Best.Dispatch[unit+1].Power += 5
		if solution := Of(t.Context(), s, proof, 0); *solution.Units[unit].Holds {
			t.Errorf("%s: %s", name, solution.Units[unit].Why)
		}
	}
}

func TestAPeriodOfAPlan(t *testing.T) {
	says(t, testcases.Open(t, "uc4").System, 2, "period 3", "commitment held fixed", "does not apply to a period")
}

// The rule is necessary, so every optimum meets it, except where the text gives a reason.
func TestTheOptimaOfAllKindsOfUnitMeetTheRule(t *testing.T) {
	seeds := []int{191, 270, 530, 763} // these have a price of zero
	for seed := range 60 {
		seeds = append(seeds, seed)
	}
	for _, seed := range seeds {
		r := testcases.NewRandom(seed)
		s, _ := r.Utility(seed%3 == 0, r.Kinds(4, model.Kinds()...)...)
		if seed%5 == 0 && s.HasEmission() {
			s = s.WithObjective(model.LeastEmission)
		}
		all := text(says(t, s, 0))
		for _, fault := range []string{"does not hold", "NaN", "Inf", "has failed", "not that of"} {
			if strings.Contains(all, fault) {
				t.Errorf("seed %d has %q: %s", seed, fault, all)
			}
		}
	}
}

func TestTheIterationAgreesWithTheProof(t *testing.T) {
	for seed := range 30 {
		r := testcases.NewRandom(seed)
		s := &model.System{}
		for i := range 4 {
			plant := &model.Thermal{Min: r.Between(0, 30), Max: r.Between(60, 200)}
			plant.Fuel = model.Polynomial{P: r.Between(5, 12), P2: max(r.Between(-0.005, 0.02), 0)}
			s.Units = append(s.Units, model.Unit{Name: fmt.Sprint("G", i), Plant: plant})
		}
		s.Units = append(s.Units, model.Unit{Name: "Wind", Plant: r.Plant(model.KindWind)})
		if seed%2 == 0 {
			s.Losses = &model.Losses{B: [][]float64{
				{1e-4, 2e-5, 0, 0}, {2e-5, 2e-4, 0, 0}, {0, 0, 1e-4, 0}, {0, 0, 0, 0},
			}}
		}
		reach, _ := s.Reach()
		s.Demand.Power = r.Between(reach.Min, reach.Max)
		says(t, s, 0, "the same cost as the one above", "(KKT)")
	}
}

package cli

import (
	"reflect"
	"strings"
	"testing"

	"dispatchlab/solver"
)

type standing struct {
	Algorithm, Label, Verdict string
	Median                    *float64
	Runs                      []struct {
		Seed, Evaluations int
		Cost, Imbalance   float64
		Feasible          bool
	}
}

type comparison struct {
	Command    string
	Algorithms []standing
}

type tuning struct {
	Best           standing
	Results, Final []standing
}

func TestCompareGivesEveryAlgorithmTheSameBudget(t *testing.T) {
	c := decode[comparison](t, run(t, 0, "compare chp4 --evaluations 777 --runs 2 --seed 5 --json"))
	if len(c.Algorithms) != len(solver.Algorithms()) {
		t.Fatalf("got %+v", c)
	}
	for _, a := range c.Algorithms {
		if len(a.Runs) != 2 || a.Runs[0].Evaluations != 777 || a.Runs[1].Seed != 6 ||
			*a.Median != (a.Runs[0].Cost+a.Runs[1].Cost)/2 {
			t.Errorf("got %+v", a)
		}
	}
}

func TestAComparisonCarriesTheCommandThatRepeatsIt(t *testing.T) {
	const line = "compare eld13 --power -5% --algorithms mso:ls=3,pso --set population=9 --evaluations 300 --runs 2"
	first := decode[comparison](t, run(t, 0, line+" --workers 1 --json"))
	again := decode[comparison](t, run(t, 0, strings.TrimPrefix(first.Command, "dispatchlab")+" --json"))
	if !reflect.DeepEqual(first, again) {
		t.Errorf("%+v\n%+v", first, again)
	}
}

func TestThePapersProtocolShowsHowUnequalItIs(t *testing.T) {
	contains(t, run(t, 0, "compare ww3 --paper --iterations 2 --algorithms ga,sa --runs 1").stdout,
		"2 iterations each: unequal evaluations, from 390 to 30,150")
}

func TestTuneGrid(t *testing.T) {
	got := decode[tuning](t, run(t, 0, "tune eld13 --vary gs=20,5 --vary ls=1,2,3 --evaluations 200 --runs 2 --json"))
	if len(got.Results) != 6 || got.Results[1].Label != "gs 5, ls 2" || got.Best.Verdict != "leader" {
		t.Errorf("got %+v", got)
	}
}

func TestASweepOfMShowsCostAndImbalance(t *testing.T) {
	line := "tune ww3 --vary penalty=1,1000 --gs 20 --iterations 100 --runs 2"
	got := decode[tuning](t, run(t, 0, line+" --json"))
	low, high := got.Results[0].Runs[0], got.Results[1].Runs[0]
	if low.Cost > high.Cost || low.Imbalance != 550 || high.Imbalance > 0.01 || got.Best.Label != "penalty 1000" {
		t.Errorf("got %+v", got)
	}
	contains(t, run(t, 0, line).stdout, "imbalance", "550")
}

func TestTuneAuto(t *testing.T) {
	got := decode[tuning](t, run(t, 0, "tune eld3 --auto --evaluations 200 --runs 4 --json"))
	if len(got.Results) != 32 || len(got.Best.Runs) != 14 || len(got.Final) != 2 || got.Final[1].Runs[0].Seed != 15 {
		t.Errorf("got %+v", got)
	}
	contains(t, run(t, 0, "tune eld13 --auto --evaluations 200 --runs 4").stdout, "seeds: winner ", "%, start ")
}

func TestStudiesRefuseWhatMakesNoSense(t *testing.T) {
	for line, want := range map[string]string{
		"compare ww3 --algorithms mso,mso":           "twice",
		"compare ww3 --algorithms abc":               "no algorithm",
		"compare ww3 --algorithms pso --gs 5":        `parameter "gs"`,
		"compare ww3 --runs 1000000000":              "expected 1 to",
		"tune ww3":                                   "--vary",
		"tune ww3 --vary gs=0":                       "from 1 to",
		"tune ww3 --vary r_min=5":                    "above r_max",
		"tune ww3 --vary gs --vary gs":               "twice",
		"tune ww3 --auto --paper":                    "--evaluations",
		"solve ww3 --algorithm pso --set inertial=1": "did you mean inertia?",
	} {
		contains(t, run(t, 2, line).stderr, want)
	}
}

func TestConclusionsClaimNoMoreThanTheRunsShow(t *testing.T) {
	for line, want := range map[string][]string{
		"compare step --evaluations 5000 --runs 4 --algorithms gwo,pso": {"Nobody leads"},
		"compare eld13 --evaluations 100 --runs 3 --algorithms mso,pso,gwo": {
			"too few runs to tell; it takes 5", "one iteration at most",
		},
		"compare sphere --iterations 9 --runs 4 --algorithms mso,sa": {
			"mso leads, clearly ahead of sa, with unequal evaluations",
		},
		"compare ww3 --evaluations 200 --runs 1 --algorithms pso,pso:constraints=penalty": {
			"MIXED constraint handling",
		},
	} {
		contains(t, run(t, 0, line).stdout, want...)
	}
	contains(t, run(t, 2, "compare ww3 --algorithms pso,pso:seed=7").stderr, "same seeds")
}

func TestFailedRunsCountAsMade(t *testing.T) {
	o := runIn(t.Context(), "compare ww3 --algorithms mine,de --evaluations 50 --runs 3 --external FILE", mine("crash"))
	contains(t, strings.Join(strings.Fields(o.stdout), " "), "protocol 3 runs from seed 1", "0/3 – – failed")
}

package cli

import (
	"math"
	"testing"

	"dispatchlab/internal/testcases"
	"dispatchlab/model"
	"dispatchlab/solver/exact"
)

const notched = `demand: {power: 17, heat: 10}
chp: [{cost: {p: 1},
  region: [{p: 20, h: 0}, {p: 20, h: 20}, {p: 10, h: 20}, {p: 10, h: 40}, {p: 50, h: 40}, {p: 50, h: 0}]}]`

func TestProve(t *testing.T) {
	r := decode[result](t, run(t, 0, "prove tang27 --power 2500 --json"))
	if !r.Proven || math.Abs(*r.Cost-44772.3953) > 1e-3 || *r.Gap > 1e-7 || *r.Bound > *r.Cost {
		t.Errorf("got %+v", r)
	}
	contains(t, run(t, 0, "prove tang27").stdout, "128,310.71", "power 197.18 $/MWh; heat 46.75")
	contains(t, run(t, 0, "prove ww3 --fix G1=500").stdout, "500.000  fixed")
	contains(t, run(t, 0, "prove ww3 --power 1200").stdout, "no room up")
}

func TestSolveGivesItsGap(t *testing.T) {
	r := decode[result](t, run(t, 0, "solve eld13 --iterations 1 --json"))
	if r.Proven || math.Abs(*r.Gap-(*r.Cost-17963.8292)/17963.8292) > 1e-6 {
		t.Errorf("got %+v", r)
	}
}

func TestADemandInsideTheHullIsRefusedBeforeTheSearch(t *testing.T) {
	path := testcases.File(t, "notched.yaml", notched)
	contains(t, run(t, 3, "prove FILE", path).stdout, "cannot be met", "20 MW with 10 MWth")
	contains(t, run(t, 3, "solve FILE --iterations 1e9", path).stderr, "cannot be met", "17 MW with 20 MWth")
}

func TestATimeLimitClaimsNothing(t *testing.T) {
	r := decode[result](t, run(t, 1, "prove eld40 --time-limit 1ns --json"))
	if r.Proven || r.Feasible || r.Bound != nil {
		t.Errorf("got %+v", r)
	}
}

type sweepResult struct {
	Points []struct {
		Demand   model.Output
		Feasible bool
		Cost     *float64
		Prices   exact.Prices
	}
}

func TestThePriceFallsAsSolarAndThenWindBackOff(t *testing.T) {
	points := decode[sweepResult](t, run(t, 3, "sweep tang27 --power 4300:2500:450 --json")).Points
	if len(points) != 5 || points[0].Feasible || points[0].Cost != nil {
		t.Fatalf("got %+v", points)
	}
	solar, wind, neither := *points[1].Prices.Power.Up, *points[2].Prices.Power.Up, *points[4].Prices.Power.Up
	if solar < 185 || wind > 140 || neither > 20 || points[4].Demand.Heat != 615.372 {
		t.Errorf("the prices are %v, %v and %v", solar, wind, neither)
	}
}

func TestProfiles(t *testing.T) {
	contains(t, run(t, 0, "sweep tang27 --profile day").stdout, "24 proven", "solved on its own")
	profile := testcases.File(t, "p.csv", "Zeit;Load (MW)\n0:00;200,5\n1:00;90%\n")
	points := decode[sweepResult](t, run(t, 0, "sweep chp4 --json --profile FILE", profile)).Points
	if len(points) != 2 || points[0].Demand != (model.Output{Power: 200.5, Heat: 115}) ||
		points[1].Demand.Power != 180 {
		t.Errorf("got %+v", points)
	}
	profile = testcases.File(t, "p.csv", "power\n0%\n-5%\n")
	points = decode[sweepResult](t, run(t, 0, "sweep chp4 --json --profile FILE", profile)).Points
	if len(points) != 2 || points[0].Demand.Power != 200 || points[1].Demand.Power != 190 {
		t.Errorf("signed percentages gave %+v", points)
	}
	profile = testcases.File(t, "p.csv", "hour,power\n0,\n1,x\n")
	contains(t, run(t, 2, "sweep chp4 --profile FILE", profile).stderr, "cell B2", "cell B3")
	contains(t, run(t, 1, "sweep eld40 --power 9000:9100:100 --time-limit 1ns").stderr, "longer --time-limit")
	contains(t, run(t, 2, "sweep chp4").stderr, "exactly one of")
	contains(t, run(t, 2, "sweep chp4 --power 1:2").stderr, "FROM:TO:STEP")
}

func TestProveSaysWhatSwitchingLeavesOut(t *testing.T) {
	path := testcases.File(t, "plant.yaml", `demand: {power: 50, heat: 5}
thermal: [{min: 10, max: 50, cost: {p: 20}}, {min: 20, max: 50, cost: {p: 30}, commit: {start: 200}}]
boilers: [{max: 9, cost: {h: 5}}, {max: 9, cost: {h: 6, fixed: 1}}]`)
	contains(t, run(t, 0, "prove FILE", path).stdout,
		"upwards the cost jumps", "2 MW more costs 120.00", "start costs", "2 units must run")
}

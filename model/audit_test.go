package model_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"dispatchlab/internal/testcases"
	"dispatchlab/model"
)

func TestThermalCosts(t *testing.T) {
	rippled := &model.Thermal{Min: 10, Max: 200, Fuel: model.Polynomial{P3: 0.001, P2: 0.1, P: 2, Fixed: 5},
		Valve: model.Valve{Amplitude: 40, Frequency: math.Pi / 20}, Ramp: &model.Ramp{From: 50, Up: 5, Down: 37}}
	near(t, "on a crest, counted from min and not from the ramp",
		rippled.Cost(model.Output{Power: 20}), 8+40+40+5+40, 1e-9)
	near(t, "on a valve point", rippled.Cost(model.Output{Power: 30}), 27+90+60+5, 1e-9)
	curved := &model.Thermal{Max: 60, Curve: []model.CurvePoint{
		{Power: 0, Cost: 0}, {Power: 20, Cost: 300}, {Power: 60, Cost: 1500},
	}}
	for p, want := range map[float64]float64{-2: -30, 10: 150, 20: 300, 40: 900, 60: 1500, 70: 1800} {
		near(t, "piecewise cost", curved.Cost(model.Output{Power: p}), want, 1e-9)
	}
}

func TestAllowedOutputs(t *testing.T) {
	unit := &model.Thermal{Min: 0, Max: 100, Ramp: &model.Ramp{From: 50, Up: 45, Down: 45},
		Zones: []model.Range{
			{Min: 40, Max: 50}, {Min: 0, Max: 10}, {Min: 50, Max: 60}, {Min: 55, Max: 70}, {Min: 90, Max: 95},
		}}
	want := []model.Range{{Min: 10, Max: 40}, {Min: 50, Max: 50}, {Min: 70, Max: 90}, {Min: 95, Max: 95}}
	if got := unit.Allowed(); !slices.Equal(got, want) {
		t.Errorf("allowed = %v, want %v", got, want)
	}
}

func TestAuditNamesEachViolation(t *testing.T) {
	zoned := &model.Thermal{
		Min: 10, Max: 100, Zones: []model.Range{{Min: 40, Max: 50}}, Ramp: &model.Ramp{From: 50, Up: 30, Down: 50},
	}
	notched := &model.CHP{Region: testcases.Region(20, 0, 20, 20, 10, 20, 10, 40, 50, 40, 50, 0)}
	for _, c := range []struct {
		unit       model.Unit
		at         model.Output
		constraint string
		amount     float64
	}{
		{model.Unit{Plant: zoned}, model.Output{Power: 7}, "min", 3},
		{model.Unit{Plant: zoned}, model.Output{Power: 85}, "ramp", 5},
		{model.Unit{Plant: zoned}, model.Output{Power: 48}, "zone", 2},
		{model.Unit{Plant: zoned}, model.Output{Power: 40}, "", 0},
		{model.Unit{Plant: zoned}, model.Output{Power: 30, Heat: 4}, "kind", 4},
		{model.Unit{Plant: zoned, Offline: true}, model.Output{Power: 30}, "offline", 30},
		{model.Unit{Plant: zoned, Pinned: &model.Output{Power: 20}}, model.Output{Power: 30}, "fixed", 10},
		{model.Unit{Plant: &model.Boiler{Max: 60}}, model.Output{Heat: 61}, "max", 1},
		{model.Unit{Plant: notched}, model.Output{Power: 17, Heat: 10}, "region", 3},
		{model.Unit{Plant: notched}, model.Output{Power: 15, Heat: 20}, "", 0},
	} {
		s := &model.System{Demand: c.at, Units: []model.Unit{c.unit}}
		got := append(s.Audit(model.Dispatch{c.at}, model.Tolerance).Violations, model.Violation{})[0]
		if got.Constraint != c.constraint || math.Abs(got.Amount-c.amount) > 1e-9 {
			t.Errorf("at %v: got %+v, want %q by %g", c.at, got, c.constraint, c.amount)
		}
	}
}

func TestAuditCountsLossesAndSkipsOfflineUnits(t *testing.T) {
	s := testcases.Linear(100, 10, 20, 30)
	s.Units[2].Offline, s.Units[2].Plant.(*model.Thermal).Fuel.Fixed = true, 500
	s.Losses = &model.Losses{
		B: [][]float64{{1e-4, 2e-5, 0}, {0, 2e-4, 0}, {0, 0, 1e-4}}, B0: []float64{0.01, 0, 0}, B00: 0.5,
	}
	a := s.Audit(model.Dispatch{{Power: 50}, {Power: 50}, {}}, model.Tolerance)
	near(t, "cost", a.Cost, 1500, 0)
	near(t, "losses", a.Losses, 0.25+0.05+0.5+0.5+0.5, 1e-12)
	near(t, "imbalance", a.Imbalance.Power, -1.8, 1e-12)
	if a.Feasible() {
		t.Error("a dispatch that leaves out its losses was called feasible")
	}
}

func TestDemandOutOfReachIsRefusedWithTheRange(t *testing.T) {
	for demand, want := range map[float64]string{201: "1 MW more", 19: "1 MW less", 20: "", 200: ""} {
		err := testcases.Linear(demand, 10, 20).CheckDemand()
		says := func(text string) bool { return err != nil && strings.Contains(err.Error(), text) }
		if want == "" && err != nil || want != "" && !(says(want) && says("20 to 200 MW")) {
			t.Errorf("%g MW: got %v, want %q", demand, err, want)
		}
	}
}

func TestNoDispatchLiesOutsideTheReach(t *testing.T) {
	for seed := range 100 {
		s, _ := testcases.NewRandom(seed).System(true,
			model.KindThermal, model.KindThermal, model.KindCHP, model.KindBoiler, model.KindWind)
		if err := s.Validate(); err != nil {
			t.Fatal(seed, err)
		}
		if err := s.CheckDemand(); err != nil {
			t.Fatal(seed, err)
		}
	}
}

func TestFunctionsMatchTheirFormulas(t *testing.T) {
	x := []float64{1.3, -2.6}
	rastrigin := 20 + 1.69 - 10*math.Cos(2*math.Pi*1.3) + 6.76 - 10*math.Cos(2*math.Pi*2.6)
	for shape, want := range map[model.Shape]float64{model.Sphere: 8.45, model.Step: 10, model.Rastrigin: rastrigin} {
		f := &model.Function{Shape: shape, Dimensions: 2}
		near(t, string(shape), f.At(x), want, 1e-12)
		f.Shift = 0.3
		near(t, "shifted minimum", f.At([]float64{0.3 * f.Limit(), 0.3 * f.Limit()}), 0, 0)
	}
}

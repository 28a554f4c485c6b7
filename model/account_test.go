package model_test

import (
	"math"
	"strings"
	"testing"

	"dispatchlab/model"
)

// utility is small enough to be priced by hand.
func utility() *model.System {
	return &model.System{
		Demand:      model.Output{Power: 12, Heat: 6},
		Fuels:       []model.Fuel{{Name: "gas", Price: 30, Emission: 0.2}},
		CarbonPrice: 100,
		Units: []model.Unit{
			{
				Name: "Engine", Plant: &model.Thermal{Min: 4, Max: 10, Fuel: model.Polynomial{P: 7}},
				Burn:   &model.Burn{Fuel: "Gas", Terms: model.Terms{P: 2, Fixed: 3}},
				Commit: &model.Commit{Start: 80, Cold: &model.ColdStart{Cost: 200, After: 6}, Initial: new(-6.0)},
			},
			{Name: "Pump", Plant: &model.HeatPump{Max: 18, COP: 3, H: 2}},
			{Name: "Market", Plant: &model.Grid{
				Buy: &model.Trade{Max: 20, Price: 140, Emission: 0.5}, Sell: &model.Trade{Max: 5, Price: 120},
			}},
		},
	}
}

func dispatch(engine, bought float64) model.Dispatch {
	return model.Dispatch{{Power: engine}, {Power: -2, Heat: 6}, {Power: bought}}
}

func edited(t *testing.T, s *model.System, path string, x float64) *model.System {
	t.Helper()
	figures, err := s.Figures(path)
	if err != nil {
		t.Fatal(err)
	}
	for i := range figures {
		figures[i].Value = x
	}
	s, err = s.Edit(figures...)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestAnHourPricedByHand(t *testing.T) {
	s := utility()
	for _, c := range []struct {
		name                 string
		system               *model.System
		dispatch             model.Dispatch
		cost, emission, fuel float64
	}{
		{"a hot start", s, dispatch(10, 4), 70 + 690 + 460 + 80 + 12 + 560 + 200, 4.6 + 2, 23},
		{"a cold start", edited(t, s, "Engine.commit.initial", -7), dispatch(10, 4), 2072 + 120, 6.6, 23},
		{"no start", edited(t, s, "engine.commit.initial", 1), dispatch(10, 4), 2072 - 80, 6.6, 23},
		{"off", s, dispatch(0, 14), 12 + 1960 + 700, 7, 0},
		{"selling", edited(t, s, "power", 5), dispatch(10, -3), 1300 + 12 - 360, 4.6, 23},
	} {
		a := c.system.Audit(c.dispatch, model.Tolerance)
		off := math.Abs(a.Cost-c.cost) + math.Abs(a.Emission-c.emission) + math.Abs(a.Fuel[0]-c.fuel)
		if off > 1e-9 || !a.Feasible() {
			t.Errorf("%s: %+v", c.name, a)
		}
	}
}

func TestTheAuditNamesWhatIsBroken(t *testing.T) {
	s := utility()
	justStarted := edited(t, edited(t, s, "Engine.commit.initial", 1), "Engine.commit.min_up", 2)
	for constraint, a := range map[string]*model.Audit{
		"min":      s.Audit(dispatch(0.001, 13.999), 0.01),
		"min_up":   justStarted.Audit(dispatch(0, 14), 0.01),
		"min_down": edited(t, s, "Engine.commit.min_down", 7).Audit(dispatch(10, 4), 0.01),
		"reserve":  edited(t, s, "reserve", 0.7).Audit(dispatch(0, 14), 0.01),
		"cop":      s.Audit(model.Dispatch{{Power: 10}, {Heat: 6}, {Power: 2}}, 0.01),
	} {
		if len(a.Violations) != 1 || a.Violations[0].Constraint != constraint {
			t.Errorf("expected %s, got %v", constraint, a.Violations)
		}
	}
}

func TestAUnitCanRunWithoutOutputToKeepTheReserve(t *testing.T) {
	s := edited(t, edited(t, utility(), "reserve", 0.7), "Engine.min", 0)
	d := dispatch(0, 14)
	d[0] = s.Units[0].Running(d[0])
	if a := s.Audit(d, model.Tolerance); !a.Feasible() || math.Abs(a.UnitCosts[0]-(90+60+80)) > 1e-6 {
		t.Errorf("%+v", a)
	}
}

func TestTheCheaperSegmentHoldsWhereTwoMeet(t *testing.T) {
	for _, fixed := range [][2]float64{{1, 5}, {5, 1}} {
		plant := &model.Thermal{Min: 10, Max: 30, Segments: []model.Segment{
			{UpTo: 20, Fuel: model.Polynomial{Fixed: fixed[0]}},
			{
				UpTo: 30, Fuel: model.Polynomial{Fixed: fixed[1]},
				Valve: model.Valve{Amplitude: 2, Frequency: math.Pi / 8},
			},
		}}
		for power, want := range map[float64]float64{19: fixed[0], 20: 1, 24: fixed[1] + 2, 28: fixed[1]} {
			if got := plant.Cost(model.Output{Power: power}); math.Abs(got-want) > 1e-12 {
				t.Errorf("%v at %g: %g, not %g", fixed, power, got, want)
			}
		}
	}
}

func TestACHPUnitGivenByItsRatio(t *testing.T) {
	plant := &model.CHP{Sizing: &model.Sizing{Min: 12, Max: 60, PowerToHeat: 0.5}}
	if got := plant.Shape(); len(got) != 2 || got[0].Heat != 24 || got[1].Heat != 120 {
		t.Errorf("back pressure: %v", got)
	}
	plant.Sizing.PowerLoss = new(0.25)
	want := model.Region{{Power: 12}, {Power: 8, Heat: 16}, {Power: 40, Heat: 80}, {Power: 60}}
	for i, corner := range plant.Shape() {
		if corner != want[i] {
			t.Errorf("extraction: %v, not %v", corner, want[i])
		}
	}
}

func TestPaths(t *testing.T) {
	s := utility()
	s.Units[1].Name = "Pump.1"
	for path, want := range map[string]string{
		"GAS.price": "gas.price", "*.max": "Engine.max Pump.1.max", "pump.1.COP": "Pump.1.cop",
		"M*t.sell.price": "Market.sell.price", "Engine.emission.p": "Engine.emission.p", "*.price": "gas.price",
		"gaz.price": "did you mean gas.price?", "Engine.mx": "did you mean Engine.max?",
		"Engin.burn.p": "did you mean Engine.burn.p?", "Engine.ramp.up": "matches nothing", "x": "such as Engine.min",
		"co2.price": "expected power, heat, reserve, carbon.price, gas.price", "Engine.burn.fuel": "names a number",
		"pwer": "did you mean power?",
	} {
		figures, err := s.Figures(path)
		var paths []string
		for _, f := range figures {
			paths = append(paths, f.Path)
		}
		if got := strings.Join(paths, " "); got != want && (err == nil || !strings.Contains(err.Error(), want)) {
			t.Errorf("%s gave %q and %v, not %q", path, got, err, want)
		}
	}
}

func TestAnEditLeavesTheOriginalAlone(t *testing.T) {
	s := utility()
	for _, path := range []string{
		"gas.price", "Engine.burn.p", "Engine.commit.initial", "Market.buy.price", "Engine.emission.p",
	} {
		before := s.Audit(dispatch(10, 4), model.Tolerance).Cost
		after := edited(t, s, path, 9).Audit(dispatch(10, 4), model.Tolerance).Cost
		if after == before || s.Audit(dispatch(10, 4), model.Tolerance).Cost != before {
			t.Errorf("%s: %g became %g", path, before, after)
		}
	}
}

package model_test

import (
	"math"
	"strings"
	"testing"

	"dispatchlab/model"
)

// morning has four periods of two hours, and can be priced by hand.
func morning() *model.System {
	s := &model.System{Units: []model.Unit{
		{
			Name: "G", Plant: &model.Thermal{
				Min: 10, Max: 50, Fuel: model.Polynomial{P: 2, Fixed: 5},
				Ramp: &model.Ramp{Up: 5, Down: 5, FromUnknown: true},
			},
			Commit: &model.Commit{
				Start: 100, Cold: &model.ColdStart{Cost: 300, After: 4}, MinUp: 4, MinDown: 4, Initial: new(-4.0),
			},
		},
		{Name: "Market", Plant: &model.Grid{Buy: &model.Trade{Max: 100}}},
		{Name: "Battery", Plant: &model.Storage{
			Stores: "power", Capacity: 20, Charge: 10, Discharge: 10, Efficiency: new(0.5), Loss: 0.5,
			Initial: 8, Final: new(1.0),
		}},
	}}
	return s.WithPeriods(&model.Periods{Hours: 2, Series: []model.Series{
		{Path: "power", Values: []float64{50, 50, 50, 50}},
		{Path: "m*.buy.price", Values: []float64{1, 2, 3, 4}},
	}})
}

// schedule lets the market close each balance.
func schedule(engine, battery [4]float64) model.Dispatch {
	var d model.Dispatch
	for t := range engine {
		d = append(d, model.Output{Power: engine[t]}, model.Output{Power: 50 - engine[t] - battery[t]},
			model.Output{Power: battery[t]})
	}
	return d
}

func TestAPlanPricedByHand(t *testing.T) {
	s := morning()
	if err := s.Validate(); err != nil {
		t.Fatal(err)
	}
	a := s.Audit(schedule([4]float64{0, 30, 40, 0}, [4]float64{-10, 1, 0, -2}), model.Tolerance)
	engine := 300.0 + 2*(65+85)
	market := 2.0 * (60*1 + 19*2 + 10*3 + 52*4)
	if !a.Feasible() || a.Cost != engine+market || a.UnitCosts[0] != engine || a.Starts != 1 {
		t.Errorf("%+v", a)
	}
	for period, want := range []float64{2 + 10, 3 - 2, 0.25, 0.0625 + 2} {
		if got := a.Periods[period].Levels[2]; math.Abs(got-want) > 1e-12 {
			t.Errorf("the level after period %d is %g, not %g", period+1, got, want)
		}
	}
	hot := s.Audit(schedule([4]float64{30, 30, 0, 0}, [4]float64{0, 0, 0, -2}), model.Tolerance)
	if hot.UnitCosts[0] != 100+4*65 {
		t.Errorf("a start after exactly cold_after hours cost %g in all", hot.UnitCosts[0])
	}
}

func TestAPlansAuditNamesThePeriodAndTheTie(t *testing.T) {
	refill := [4]float64{0, 0, 0, -2}
	for _, c := range []struct {
		constraint      string
		period          int
		engine, battery [4]float64
	}{
		{"ramp", 3, [4]float64{0, 30, 41, 0}, refill},
		{"min_up", 3, [4]float64{0, 30, 0, 0}, refill},
		{"min_down", 4, [4]float64{30, 30, 0, 30}, refill},
		{"empty", 2, [4]float64{}, [4]float64{0, 1, 0, -2}},
		{"charge", 1, [4]float64{}, [4]float64{-11, 0, 0, -2}},
		{"final", 4, [4]float64{}, [4]float64{}},
	} {
		v := morning().Audit(schedule(c.engine, c.battery), model.Tolerance).Violations
		if len(v) != 1 || v[0].Constraint != c.constraint || v[0].Period != c.period {
			t.Errorf("expected %s in period %d, got %v", c.constraint, c.period, v)
		}
	}
}

func TestARampCutsACHPRegion(t *testing.T) {
	plant := &model.CHP{
		Region: model.Region{{Power: 10}, {Power: 50, Heat: 40}, {Power: 50}},
		Ramp:   &model.Ramp{From: 25, Up: 5, Down: 5},
	}
	for _, u := range []model.Unit{{Plant: plant}, alone(plant).StandardForm().Units[0]} {
		power, heat := u.Bounds()
		if power != (model.Range{Min: 20, Max: 30}) || heat.Max != 20 || u.FirmCapacity() != 50 {
			t.Errorf("%v, %v, %v", power, heat, u.FirmCapacity())
		}
	}
}

func TestUnsoundPlansAreRefused(t *testing.T) {
	with := func(path string, values ...float64) *model.System {
		s := morning()
		s.Periods.Series = append(s.Periods.Series, model.Series{Path: path, Values: values})
		return s
	}
	long := morning().WithPeriods(&model.Periods{
		Series: []model.Series{{Path: "power", Values: make([]float64, 8760)}},
	})
	for want, s := range map[string]*model.System{
		"heat has 2 values, but power has 4": with("heat", 1, 2),
		"did you mean G.max?":                with("G.mxa", 1, 2, 3, 4),
		"period 3: unit G: min is 10":        with("G.max", 50, 50, 5, 50),
		"period 2: unit G: commit.start":     with("G.commit.start", 0, -1, 0, 0),
		"about the whole plan":               with("Battery.initial", 1, 2, 3, 4),
		"the store reaches only":             with("Battery.charge", 0, 0, 0, 0),
		"use sweep":                          long,
	} {
		if err := s.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, not %q", err, want)
		}
	}
	if err := with("Market.buy.max", 100, 100, 100, 100).CheckDemand(); err != nil {
		t.Error(err)
	}
	if err := with("heat", 0, 0, 5, 0).CheckDemand(); err == nil || !strings.Contains(err.Error(), "period 3") {
		t.Error(err)
	}
}

func TestARampThatJustReachesAcrossAZoneIsKept(t *testing.T) {
	plant := &model.Thermal{Max: 100, Zones: []model.Range{{Min: 40, Max: 60}}, Ramp: &model.Ramp{From: 29.999, Up: 30}}
	s := alone(plant).WithDemand(model.Output{Power: 60})
	for tolerance, want := range map[float64]bool{0.01: true, 0.0001: false} {
		if a := s.Audit(model.Dispatch{{Power: 60}}, tolerance); a.Feasible() != want {
			t.Errorf("within %g: %v", tolerance, a.Violations)
		}
	}
}

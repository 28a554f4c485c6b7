package exact_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"dispatchlab/internal/testcases"
	"dispatchlab/model"
	"dispatchlab/solver/exact"
)

func sides(p exact.Price) string {
	side := func(x *float64) string {
		if x == nil {
			return "absent"
		}
		return fmt.Sprint(math.Round(*x*1e4) / 1e4)
	}
	return side(p.Down) + " down, " + side(p.Up) + " up"
}

func TestTwoUnits(t *testing.T) {
	for _, c := range []struct {
		demand, cost float64
		prices       string
		marginal     []bool
	}{
		{150, 2000, "20 down, 20 up", []bool{false, true}},
		{110, 1200, "10 down, 20 up", []bool{false, true}},
		{20, 300, "absent down, 10 up", []bool{true, false}},
		{200, 3000, "20 down, absent up", []bool{false, false}},
	} {
		r := optimum(t, testcases.Linear(c.demand, 10, 20))
		if r.Best.Cost != c.cost || sides(r.Prices.Power) != c.prices || r.Prices.Heat != (exact.Price{}) || !slices.Equal(r.Marginal, c.marginal) {
			t.Errorf("%g MW: %v $/h, %s, marginal %v", c.demand, r.Best.Cost, sides(r.Prices.Power), r.Marginal)
		}
	}
}

func TestPublishedPrices(t *testing.T) {
	for name, want := range map[string][2]float64{"ww3": {9.1483}, "chp4": {26.78, 11.56}, "tang27": {197.18, 46.75}} {
		prices := optimum(t, testcases.Open(t, name).System).Prices
		if math.Abs(*prices.Power.Up-want[0]) > 0.005 || want[1] != 0 && math.Abs(*prices.Heat.Down-want[1]) > 0.005 {
			t.Errorf("%s: power %s, heat %s", name, sides(prices.Power), sides(prices.Heat))
		}
	}
}

func TestPricesAtKinksThatAreNotConvex(t *testing.T) {
	dome := testcases.Linear(50, 0)
	dome.Units[0].Plant.(*model.Thermal).Curve = []model.CurvePoint{{Power: 0, Cost: 0}, {Power: 50, Cost: 1500}, {Power: 100, Cost: 2000}}
	zoned := testcases.Linear(40, 10)
	zoned.Units[0].Plant.(*model.Thermal).Zones = []model.Range{{Min: 40, Max: 60}}
	// At 110 MW either unit may be the one at full output: one choice is cheaper to raise, the other saves more when lowered.
	crossing := testcases.Linear(110, 10, 10)
	for i, slope := range []float64{12, 20} {
		plant := crossing.Units[i].Plant.(*model.Thermal)
		plant.Fuel.P, plant.Curve = 0, []model.CurvePoint{{Power: 10, Cost: 100}, {Power: 40, Cost: 100 + 30*slope}, {Power: 100, Cost: 1000}}
	}
	// At 30 MW a block that is all or nothing costs the same as gas, and leaves free water for more.
	tie := &model.System{Demand: model.Output{Power: 30}, Units: []model.Unit{
		{Name: "water", Plant: &model.Thermal{Max: 20}}, {Name: "gas", Plant: &model.Thermal{Max: 100, Fuel: model.Polynomial{P: 30}}},
		{Name: "block", Plant: &model.Thermal{Max: 20, Fuel: model.Polynomial{P: 15}, Zones: []model.Range{{Max: 20}}}},
	}}
	for want, s := range map[string]*model.System{"30 down, 0 up": tie, "30 down, 10 up": dome, "10 down, absent up": zoned, "9 down, 12 up": crossing} {
		if got := sides(optimum(t, s).Prices.Power); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestPricesMatchFiniteDifferences(t *testing.T) {
	var systems []*model.System
	for seed := range trials(150) {
		r := testcases.NewRandom(seed)
		kinds := [][]model.Kind{{thermal, thermal, thermal}, {thermal, chp, chp, boiler, wind, solar}, {chp, chp}}[seed%3]
		s, _ := r.System(seed%2 == 0, kinds...)
		systems = append(systems, s)
	}
	for _, name := range []string{"eld6", "eld13", "eld15", "eld40", "chp5", "chp7", "chp24", "tang27"} {
		systems = append(systems, testcases.Open(t, name).System)
	}
	const step = 0.002
	for i, s := range systems {
		t.Logf("system %d", i)
		here := optimum(t, s)
		for _, c := range []struct {
			price *float64
			by    model.Output
		}{
			{here.Prices.Power.Up, model.Output{Power: step}}, {here.Prices.Power.Down, model.Output{Power: -step}},
			{here.Prices.Heat.Up, model.Output{Heat: step}}, {here.Prices.Heat.Down, model.Output{Heat: -step}},
		} {
			there := prove(t, s.WithDemand(model.Output{Power: s.Demand.Power + c.by.Power, Heat: s.Demand.Heat + c.by.Heat}))
			slope := math.Inf(1)
			if there.Best != nil {
				slope = (there.Best.Cost - here.Best.Cost) / (c.by.Power + c.by.Heat)
			}
			if c.price == nil && math.Abs(slope) < 1000 {
				t.Fatalf("by %v: no price, but the slope is %v", c.by, slope)
			} else if c.price != nil && math.Abs(*c.price-slope) > 0.01+0.001*math.Abs(slope) {
				t.Fatalf("by %v: the price is %v, but the slope is %v", c.by, *c.price, slope)
			}
		}
	}
}

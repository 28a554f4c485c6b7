package plots

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"dispatchlab/internal/figure"
	"dispatchlab/model"
	"dispatchlab/solver/exact"
)

// gasAndMarket has engines whose MWh costs 5 + 2 × (30 + 0.2 × 50) = 85, and a market at 40 and 100.
func gasAndMarket() *model.System {
	engine := func(name string) model.Unit {
		return model.Unit{
			Name:   name,
			Plant:  &model.Thermal{Min: 4, Max: 10, Fuel: model.Polynomial{P: 5}},
			Burn:   &model.Burn{Fuel: "gas", Terms: model.Terms{P: 2}},
			Commit: &model.Commit{},
		}
	}
	market := &model.Grid{Buy: &model.Trade{Max: 20, Price: 100}, Sell: &model.Trade{Max: 5, Price: 40}}
	return &model.System{
		Demand:      model.Output{Power: 6},
		Currency:    "EUR",
		Fuels:       []model.Fuel{{Name: "gas", Price: 30, Emission: 0.2}},
		CarbonPrice: 50,
		Units:       []model.Unit{engine("E1"), engine("E2"), {Name: "Market", Plant: market}},
	}
}

func TestAUnitIsDrawnWithFuelCarbonAndItsOffPoint(t *testing.T) {
	charts := Unit(gasAndMarket(), 0, exact.Prices{})
	for title, atMaximum := range map[string]float64{
		"whole cost, EUR/h": 850, "marginal cost, EUR/MWh": 85, "emission, t/h": 4, "gas burnt an hour": 20,
		"parts of the cost, EUR/h": 850,
	} {
		i := slices.IndexFunc(charts, func(c *figure.XY) bool { return strings.HasSuffix(c.Title, title) })
		if i < 0 {
			t.Fatalf("there is no chart of the %s", title)
		}
		if heights := charts[i].Series[0].Y; math.Abs(heights[len(heights)-1]-atMaximum) > 1e-9 {
			t.Errorf("the %s ends at %v, want %v", title, heights[len(heights)-1], atMaximum)
		}
	}
	isOffPoint := func(s figure.Series) bool { return s.Name == "off" && s.X[0] == 0 && s.Y[0] == 0 }
	if !slices.ContainsFunc(charts[0].Series, isOffPoint) || charts[0].X.Min != 0 {
		t.Error("the off point is not shown")
	}
}

func TestMeritOrderNamesTheRunningUnits(t *testing.T) {
	s := gasAndMarket()
	proof := &exact.Result{Best: s.Audit(model.Dispatch{{Power: 6}, {}, {}}, model.Tolerance)}
	series := MeritOrder(s, proof).Series
	names := series[len(series)-1]
	if want := []string{"Market sell", "E1", "Market buy"}; !slices.Equal(names.Names, want) {
		t.Fatalf("got %q, want %q", names.Names, want)
	}
	near := func(a, b float64) bool { return math.Abs(a-b) < 1e-6 }
	if !slices.EqualFunc(names.X, []float64{-1, 4, 10}, near) ||
		!slices.EqualFunc(names.Y, []float64{40, 85, 100}, near) {
		t.Errorf("the blocks begin at %v MW, with the prices %v", names.X, names.Y)
	}
}

func TestMeritOrderNamesOnlyTheLargestOfManyUnits(t *testing.T) {
	s := &model.System{}
	for size := 1; size <= 40; size++ {
		plant := &model.Thermal{Max: float64(size), Fuel: model.Polynomial{P: float64(size)}}
		s.Units = append(s.Units, model.Unit{Name: fmt.Sprint(size), Plant: plant})
	}
	series := MeritOrder(s, nil).Series
	if got := fmt.Sprint(series[len(series)-1].Names); got != "[31 32 33 34 35 36 37 38 39 40]" {
		t.Errorf("the names are %s", got)
	}
}

func TestNegativeOutputsLieBelowZero(t *testing.T) {
	s := gasAndMarket()
	if bars := Outputs(s, s.Audit(model.Dispatch{{Power: 10}, {}, {Power: -4}}, 0)).Rows; bars[2].Value != -4 {
		t.Errorf("selling 4 MW is drawn as %v", bars[2].Value)
	}
	layers := []figure.Series{{Y: []float64{10, 6}}, {Y: []float64{-4, 3}}}
	if axis := figure.Stacked("Power", "MW", figure.Axis{}, layers).Y; axis.Min != -4 || axis.Max != 10 {
		t.Errorf("the stack runs from %v to %v", axis.Min, axis.Max)
	}
}

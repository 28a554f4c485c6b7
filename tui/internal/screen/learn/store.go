package learn

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"dispatchlab/cases"
	"dispatchlab/internal/describe"
	"dispatchlab/internal/figure"
	"dispatchlab/internal/plots"
	"dispatchlab/internal/schedule"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver"
	"dispatchlab/solver/exact"
	"dispatchlab/solver/param"
)

// The units of the lesson on a heat store.
const boilerUnit, tankUnit = 1, 3

const (
	chpCost, boilerCost   = 90, 40 // $/MWh
	townHeat              = 30     // MWth
	usualTank             = 120    // MWh
	largestTank, tankStep = 180, 30
)

// marketPrices are made up, in $/MWh, with a peak in the morning and one in the evening.
var marketPrices = []float64{
	30, 26, 24, 24, 28, 42, 72, 96, 92, 70, 46, 38, 34, 36, 44, 62, 88, 118, 124, 104, 78, 56, 42, 34,
}

func townWithMarket() *cases.Case {
	const most = 2 * townHeat
	chp := &model.CHP{Fuel: model.Quadratic{P: chpCost}, Sizing: &model.Sizing{Max: most, PowerToHeat: 1}}
	tank := &model.Storage{Stores: "heat", Capacity: usualTank, Charge: townHeat, Discharge: townHeat}
	c := exampleCase("heat-store", 0,
		model.Unit{Name: "CHP", Plant: chp},
		model.Unit{Name: "Boiler", Plant: &model.Boiler{Max: townHeat, H: boilerCost}},
		model.Unit{Name: "Market", Plant: &model.Grid{Sell: &model.Trade{Max: most, Price: marketPrices[0]}}},
		model.Unit{Name: "Tank", Plant: tank, Offline: true})
	c.System.Demand.Heat = townHeat
	day := &model.Periods{Series: []model.Series{{Path: "Market.sell.price", Values: marketPrices}}}
	for hour := range marketPrices {
		day.Labels = append(day.Labels, fmt.Sprintf("%02d:00", hour))
	}
	c.System = c.System.WithPeriods(day)
	return c
}

var heatStore = lesson{
	name:    "heat store",
	title:   "A heat store against a market",
	summary: "A tank of hot water lets a CHP unit make its power when the price is high.",
	open:    townWithMarket,
	question: func(*lab) string {
		return fmt.Sprintf("A town needs %d MWth all day. For %d $, a CHP unit makes 1 MWh of heat and 1 MWh of power "+
			"to sell. A boiler's heat costs %d $/MWh. So the CHP unit runs when power sells for over %d. "+
			"We add an empty tank for %d MWh of heat. When should it fill?",
			townHeat, chpCost, boilerCost, chpCost-boilerCost, usualTank)
	},
	action: "add the tank",
	reveal: func(l *lab) { setTank(l, usualTank) },
	picture: func(l *lab) []figure.Figure {
		breakEven := slices.Repeat([]float64{chpCost - boilerCost}, len(marketPrices))
		price := figure.Strip{
			Quantity: fmt.Sprint("Market price, with a line at ", chpCost-boilerCost), Measure: describe.PriceMeasure,
			Layers: []figure.Series{{Colour: figure.Grey, Mark: '█', Y: marketPrices}},
			Line:   figure.Series{Colour: figure.Plain, Y: breakEven},
		}
		day := &figure.Timeline{Title: "The day", Labels: l.Data.System.Periods.Labels, Strips: []figure.Strip{price}}
		if proof := l.proof(); proof != nil {
			heat := plots.SupplyStrip(schedule.New(l.Data.System, proof.Best, proof), plots.Heat)
			day.Strips = []figure.Strip{heat, price}
		}
		return []figure.Figure{day}
	},
	explain: func(l *lab) string {
		now, before := l.proof().Best, l.Original.Proof.Best
		boiler := func(a *model.Audit) float64 { return schedule.Made(l.Data.System, a, boilerUnit).Heat }
		if tankSize(l) == 0 {
			return fmt.Sprintf("Without a tank, the CHP unit cannot make more heat than the town needs, even at the "+
				"highest price. The boiler makes %.0f MWh, and the day costs %s $.",
				boiler(now), words.Fixed(now.Cost, 0))
		}
		saving := before.Cost - now.Cost
		larger := fmt.Sprintf("A larger one saves no more: it can take in only %d MWth, and the peaks are short.",
			townHeat)
		if more := now.Cost - costsByTank()[int(tankSize(l)/tankStep)+1]; more >= 0.5 {
			larger = fmt.Sprintf("%d MWh more would save another %s $.", tankStep, words.Fixed(more, 0))
		}
		return fmt.Sprintf("The tank fills (below zero) when power is expensive, because the CHP unit's heat is then "+
			"cheap. Later it replaces heat that costs more, above all the boiler's, which falls from %.0f to %.0f "+
			"MWh. A tank of %g MWh saves %s $ a day. %s",
			boiler(before), boiler(now), tankSize(l), words.Fixed(saving, 0), larger)
	},
	varies: "tank size",
	vary: func(l *lab, direction int) {
		setTank(l, model.Range{Max: largestTank}.Clamp(param.StepBy(tankSize(l), tankStep, direction)))
	},
}

func tankSize(l *lab) float64 {
	tank := l.Data.System.Units[tankUnit]
	if tank.Offline {
		return 0
	}
	return tank.Plant.(*model.Storage).Capacity
}

func setTank(l *lab, capacity float64) { l.Edit(solver.Problem{System: withTank(capacity)}) }

// costsByTank is the least cost of the day for each size, to one step beyond the largest.
var costsByTank = sync.OnceValue(func() (costs []float64) {
	for size := 0.0; size <= largestTank+tankStep; size += tankStep {
		proof, err := exact.Prove(context.Background(), withTank(size))
		if err != nil {
			panic(err) // the case is ours
		}
		costs = append(costs, proof.Best.Cost)
	}
	return costs
})

func withTank(capacity float64) *model.System {
	s := townWithMarket().System
	if capacity > 0 {
		s.Units[tankUnit].Offline = false
		s.Units[tankUnit].Plant.(*model.Storage).Capacity = capacity
	}
	return s
}

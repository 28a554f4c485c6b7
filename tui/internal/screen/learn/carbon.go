package learn

import (
	"fmt"
	"math"

	"dispatchlab/cases"
	"dispatchlab/internal/describe"
	"dispatchlab/internal/figure"
	"dispatchlab/internal/plots"
	"dispatchlab/model"
	"dispatchlab/solver"
	"dispatchlab/solver/param"
)

// The units of the lesson on carbon that change places.
const coalUnit, gasUnit = 1, 2

// In $/t.
const usualCarbonPrice = 60

func fourFuels() *cases.Case {
	unit := func(name string, most, cost, emission float64) model.Unit {
		u := thermal(name, 0, most, 0, cost)
		u.Emission = &model.Emission{Terms: model.Terms{P: emission}}
		return u
	}
	return exampleCase("coal-and-gas", 800,
		thermal("Hydro", 0, 250, 0, 10),
		unit("Coal", 400, 25, 0.9), unit("Gas", 400, 46, 0.4), unit("Oil", 250, 90, 0.7))
}

var carbonPrice = lesson{
	name:    "carbon price",
	title:   "A carbon price and the merit order",
	summary: "A price on emission changes which unit is the cheapest. How high must it be?",
	open:    fourFuels,
	question: func(l *lab) string {
		coal, gas := perMWh(l, coalUnit), perMWh(l, gasUnit)
		return fmt.Sprintf("The merit order uses the cheapest units first. Coal costs %g $/MWh and emits %g t/MWh. "+
			"Gas costs %g and emits %g. Each tonne will now cost %d $. Will the order change? "+
			"Would half that price give half the fall in emission?",
			coal.Cost, coal.Emission, gas.Cost, gas.Emission, usualCarbonPrice)
	},
	action: "price the carbon",
	reveal: func(l *lab) { setCarbonPrice(l, usualCarbonPrice) },
	picture: func(l *lab) []figure.Figure {
		now := plots.MeritOrder(l.Data.System, l.proof())
		now.Title = fmt.Sprintf("Merit order with carbon at %g $/t, in $/MWh", l.Data.System.CarbonPrice)
		now.Y.Min = 0
		now.Series = append(layersByUnit(l, now.Series[0]), now.Series[1:]...)
		return figures(now)
	},
	explain: func(l *lab) string {
		coal, gas := perMWh(l, coalUnit), perMWh(l, gasUnit)
		price := l.Data.System.CarbonPrice
		before, now := l.Original.Proof, l.proof()
		emission := fmt.Sprintf("falls from %.0f to %.0f t/h", before.Best.Emission, now.Best.Emission)
		if before.Best.Emission-now.Best.Emission < 0.5 {
			emission = fmt.Sprintf("stays at %.0f t/h", now.Best.Emission)
		}
		return fmt.Sprintf("At %g $/t, coal costs %g + %g × %g = %.0f $/MWh, and gas costs %.0f. The emission %s. "+
			"λ was %.0f $/MWh, and is now %.0f. Coal and gas change places at (%g − %g) / (%g − %g) = %.0f $/t. "+
			"Below that price, λ rises but the emission does not fall.",
			price, coal.Cost, coal.Emission, price, coal.Cost+price*coal.Emission, gas.Cost+price*gas.Emission,
			emission,
			describe.MarginalPrice(before.Prices.Power), describe.MarginalPrice(now.Prices.Power),
			gas.Cost, coal.Cost, coal.Emission, gas.Emission, (gas.Cost-coal.Cost)/(coal.Emission-gas.Emission))
	},
	varies: "carbon price",
	vary: func(l *lab, direction int) {
		setCarbonPrice(l, model.Range{Max: 200}.Clamp(param.StepBy(l.Data.System.CarbonPrice, 10, direction)))
	},
}

// layersByUnit splits the merit order by its prices, so that each unit keeps its colour as it changes places.
func layersByUnit(l *lab, all figure.Series) (layers []figure.Series) {
	for i := range l.Data.System.Units {
		price := l.Data.System.Account(i, model.Output{Power: 1}).Cost
		layer := figure.Series{Style: figure.Area, Mark: figure.Fill(i), Colour: fuelColours[i]}
		for k, y := range all.Y {
			if math.Abs(y-price) > model.Tolerance {
				y = math.NaN()
			}
			layer.Add(all.X[k], y)
		}
		layers = append(layers, layer)
	}
	return layers
}

// fuelColours leave out that of the price.
var fuelColours = []int{0, 1, 2, 4}

// perMWh is a unit's cost and emission without a carbon price.
func perMWh(l *lab, unit int) model.Account {
	return l.Original.System.Account(unit, model.Output{Power: 1})
}

func setCarbonPrice(l *lab, price float64) {
	s := l.Original.System.Clone()
	s.CarbonPrice = price
	l.Edit(solver.Problem{System: s})
}

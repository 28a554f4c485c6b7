package learn

import (
	"fmt"

	"dispatchlab/cases"
	"dispatchlab/internal/figure"
	"dispatchlab/internal/param"
	"dispatchlab/internal/report"
	"dispatchlab/internal/whatif"
	"dispatchlab/internal/words"
	"dispatchlab/model"
	"dispatchlab/solver"
	"dispatchlab/solver/exact"
)

const coldDay = 260

var coupling = lesson{
	title:   "Heat and power are coupled",
	summary: "A CHP unit cannot choose its heat and its power apart.",
	open:    builtIn("chp4"),
	question: func(l *lab) string {
		return fmt.Sprintf("Two CHP units can each run anywhere inside their region; a boiler and a thermal unit stand by. The demand is %s. "+
			"A cold day raises the heat to %d MWth and leaves the power as it is. Will the CHP units' power change? Will the price of power?",
			report.Demand(l.Data.System), coldDay)
	},
	action: "raise the heat",
	reveal: func(l *lab) { l.setDemand(l.Data.System.Demand.Power, coldDay) },
	picture: func(l *lab) []figure.Figure {
		return figures(beforeAndAfter(l, 1)[0], beforeAndAfter(l, 2)[0])
	},
	explain: func(l *lab) string {
		before, now := l.Original.Proof, l.proof()
		move := func(i int) string {
			return fmt.Sprintf("%s goes from %.0f to %.0f MW", l.Data.System.Units[i].Name, before.Best.Dispatch[i].Power, now.Best.Dispatch[i].Power)
		}
		return fmt.Sprintf("The power demand is the same, yet %s and %s. The price of power goes from %.2f to %.2f $/MWh, and that of heat from %.2f to %.2f. "+
			"A slanted edge makes more heat only with more power, and the cost ties the two as well. Neither demand can be dispatched alone.",
			move(1), move(2), report.OneSided(before.Prices.Power), report.OneSided(now.Prices.Power), report.OneSided(before.Prices.Heat), report.OneSided(now.Prices.Heat))
	},
	varies: "heat demand",
	vary: func(l *lab, direction int) {
		demand := l.Data.System.Demand
		l.setDemand(demand.Power, model.Range{Max: 400}.Clamp(param.StepBy(demand.Heat, 10, direction)))
	},
}

// beforeAndAfter draws a unit with its optimal output for the lesson's first data and for the present ones.
func beforeAndAfter(l *lab, unit int) []*figure.XY {
	var marks []report.Mark
	var prices exact.Prices
	if now := l.proof(); now != nil {
		marks, prices = append(marks, report.OptimumMark(now.Best.Dispatch[unit])), now.Prices
	}
	if before := l.Original.Proof; l.revealed && before != nil {
		marks = append(marks, report.SearchMark("before", before.Best.Dispatch[unit]))
	}
	return report.UnitCharts(l.Data.System.Units[unit], prices, marks...)
}

const gasPrice, highFine = 22, 60

var uncertainWind = lesson{
	title:   "Scheduling uncertain wind",
	summary: "How much to promise from a wind farm, when falling short and having too much both cost money.",
	open: func() *cases.Case {
		return &cases.Case{Name: "gas and wind", Settings: solver.Defaults(), Problem: solver.Problem{System: &model.System{
			Demand: model.Output{Power: 150},
			Units: []model.Unit{
				{Name: "Gas", Plant: &model.Thermal{Max: 200, Fuel: model.Polynomial{P: gasPrice}}},
				{Name: "Wind", Plant: &model.Wind{Rated: 100, Shape: 2, Scale: 11, CutIn: 3, RatedSpeed: 15, CutOut: 25, Price: model.Tariff{Direct: 20, Under: 15, Over: 20}}},
			},
		}}}
	},
	question: func(l *lab) string {
		t := farm(l).Price
		return fmt.Sprintf("Wind must be scheduled before it is known. It costs %g $/MWh, against %d for gas. Wind left unused is fined %g, and wind promised but missing %g. "+
			"The second fine is about to rise to %d. Should we schedule more or less, and by how much?", t.Direct, gasPrice, t.Under, t.Over, highFine)
	},
	action:  "raise the fine",
	reveal:  func(l *lab) { setFine(l, highFine) },
	picture: func(l *lab) []figure.Figure { return figures(beforeAndAfter(l, 1)[0]) },
	explain: func(l *lab) string {
		wind, schedule := farm(l), l.proof().Best.Dispatch[1].Power
		t := wind.Price
		return fmt.Sprintf("With a fine of %g the schedule is %.0f MW; it was %.0f. One more MW pays while the chance of falling short is under "+
			"(%d − %g + %g) / (%g + %g) = %s. At %.0f MW the chance of having no more than that is %s. The best schedule is a quantile of the wind, not its mean.",
			t.Over, schedule, l.Original.Proof.Best.Dispatch[1].Power, gasPrice, t.Direct, t.Under, t.Under, t.Over,
			words.Percent((gasPrice-t.Direct+t.Under)/(t.Under+t.Over)), schedule, words.Percent(wind.CDF(schedule)))
	},
	varies: "fine",
	vary: func(l *lab, direction int) {
		setFine(l, model.Range{Min: 5, Max: 250}.Clamp(param.StepBy(farm(l).Price.Over, 5, direction)))
	},
}

func farm(l *lab) *model.Wind { return l.Data.System.Units[1].Plant.(*model.Wind) }

func setFine(l *lab, fine float64) {
	if system, err := whatif.EditUnit(l.Data.System, 1, func(u *model.Unit) { u.Plant.(*model.Wind).Price.Over = fine }); err == nil {
		l.Edit(solver.Problem{System: system})
	}
}

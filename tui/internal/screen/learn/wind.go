package learn

import (
	"fmt"
	"slices"

	"dispatchlab/cases"
	"dispatchlab/internal/figure"
	"dispatchlab/internal/whatif"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver"
	"dispatchlab/solver/param"
)

// In $/MWh.
const (
	gasPrice        = 22
	highReserveCost = 60
)

var uncertainWind = lesson{
	name:    "uncertain wind",
	title:   "Scheduling uncertain wind",
	summary: "How much wind power to schedule, when both a shortfall and a surplus cost money.",
	open: func() *cases.Case {
		wind := &model.Wind{
			Rated:      100,
			Shape:      2,
			Scale:      11,
			CutIn:      3,
			RatedSpeed: 15,
			CutOut:     25,
			Price:      model.Tariff{Direct: 20, Under: 15, Over: 20},
		}
		gas := &model.Thermal{Max: 200, Fuel: model.Polynomial{P: gasPrice}}
		return exampleCase("gas-and-wind", 150, model.Unit{Name: "Gas", Plant: gas},
			model.Unit{Name: "Wind", Plant: wind})
	},
	question: func(l *lab) string {
		t := farm(l).Price
		return fmt.Sprintf(
			"Wind power is scheduled before the wind is known. It costs %g $/MWh, and gas costs %d. Wind "+
				"that we do not use has a penalty of %g. Wind that does not come (a shortfall) has a reserve cost "+
				"of %g. That will now rise to %d. "+
				"Should we schedule more wind or less, and by how much?",
			t.Direct,
			gasPrice,
			t.Under,
			t.Over,
			highReserveCost,
		)
	},
	action: "raise the reserve cost",
	reveal: func(l *lab) { setReserveCost(l, highReserveCost) },
	picture: func(l *lab) []figure.Figure {
		chart := beforeAndAfter(l, 1)[0]
		if proof := l.proof(); proof != nil {
			short := chart.Series[0]
			schedule := proof.Best.Dispatch[1].Power
			end, _ := slices.BinarySearch(short.X, schedule)
			short.Name = "shortfall"
			short.Colour = faultColour
			short.Mark = figure.Fill(1)
			short.X = short.X[:end]
			short.Y = short.Y[:end]
			chart.Series = slices.Insert(chart.Series, 1, short)
		}
		return figures(chart)
	},
	explain: func(l *lab) string {
		wind := farm(l)
		schedule := l.proof().Best.Dispatch[1].Power
		t := wind.Price
		worth := (gasPrice - t.Direct + t.Under) / (t.Under + t.Over)
		outcome := "So the best schedule is a quantile of the wind power"
		if schedule > wind.Rated-0.01 {
			outcome = "It never gets so high, so the best schedule is the full wind power"
		} else if schedule < 0.01 {
			outcome = "No wind at all is more likely than that, so the best schedule is zero"
		}
		_, unused, _ := model.ExpectedCosts(wind, 0) // with nothing scheduled, all of the wind is penalised
		return fmt.Sprintf(
			"With a reserve cost of %g, we schedule %.0f MW of wind. One more MW is worth having until the "+
				"probability of a shortfall reaches (%d − %g + %g) / (%g + %g) = %s. %s, not its mean of %.0f MW.",
			t.Over,
			schedule,
			gasPrice,
			t.Direct,
			t.Under,
			t.Under,
			t.Over,
			words.Percent(worth),
			outcome,
			unused/t.Under,
		)
	},
	varies: "reserve cost",
	vary: func(l *lab, direction int) {
		setReserveCost(l, model.Range{Min: 5, Max: 250}.Clamp(param.StepBy(farm(l).Price.Over, 5, direction)))
	},
}

func farm(l *lab) *model.Wind { return l.Data.System.Units[1].Plant.(*model.Wind) }

func setReserveCost(l *lab, price float64) {
	edit := func(u *model.Unit) { u.Plant.(*model.Wind).Price.Over = price }
	if system, err := whatif.EditUnit(l.Data.System, 1, edit); err == nil {
		l.Edit(solver.Problem{System: system})
	}
}

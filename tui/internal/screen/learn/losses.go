package learn

import (
	"fmt"

	"dispatchlab/cases"
	"dispatchlab/internal/describe"
	"dispatchlab/internal/figure"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver"
)

// The units of the lesson on losses.
const farUnit, nearUnit = 0, 1

// The loss coefficient of the line, in 1/MW.
const usualLoss, lossStep, greatestLoss = 0.0005, 0.0001, 0.0006

var lineLosses = lesson{
	name:    "penalty factors",
	title:   "Losses and penalty factors",
	summary: "A cheap unit is far from the city, and its line loses power. How much should it make?",
	open: func() *cases.Case {
		return exampleCase("far-and-near", 400, thermal("Far", 50, 450, 0.02, 12), thermal("Near", 50, 450, 0.02, 20))
	},
	question: func(l *lab) string {
		return fmt.Sprintf("A city needs %s. Far is cheaper than Near, so without losses it makes more. "+
			"Now the line from Far will lose %g·P² MW, where P is Far's output. Should Far make more, to cover "+
			"the losses, or less? Will the two marginal costs still be equal?",
			describe.Demand(l.Data.System), usualLoss)
	},
	action:  "add the losses",
	reveal:  func(l *lab) { setLoss(l, usualLoss) },
	picture: func(l *lab) []figure.Figure { return figures(deliveredCosts(l)) },
	explain: func(l *lab) string {
		s, best := l.Data.System, l.proof().Best
		if s.Losses == nil {
			return fmt.Sprintf("Without losses, each penalty factor is 1, and the marginal costs are equal. "+
				"The optimum is %s.", l.outputs())
		}
		own, _ := s.MarginalCost(farUnit, best.Dispatch[farUnit])
		factor := s.PenaltyFactor(best.Dispatch, farUnit)
		return fmt.Sprintf("With losses of %g·P², the optimum is %s, and %.0f MW is lost. Far must make %.3f MW to "+
			"deliver one more: this is its penalty factor. Its marginal cost times that factor is λ: "+
			"%.2f × %.3f = %.2f $/MWh. Equal marginal costs would waste %s.",
			lossOf(s), l.outputs(), best.Losses, factor, own.Above, factor, own.Above*factor,
			describe.Cost(costAtEqualSlopes(l)-best.Cost))
	},
	varies: "losses",
	vary: func(l *lab, direction int) {
		next := lossOf(l.Data.System) + lossStep*float64(direction)
		setLoss(l, words.Tidy(model.Range{Max: greatestLoss}.Clamp(next)))
	},
}

func lossOf(s *model.System) float64 {
	if s.Losses == nil {
		return 0
	}
	return s.Losses.B[farUnit][farUnit]
}

func setLoss(l *lab, coefficient float64) {
	s := l.Original.System.Clone()
	if coefficient > lossStep/2 {
		s.Losses = &model.Losses{B: [][]float64{{coefficient, 0}, {0, 0}}}
	}
	l.Edit(solver.Problem{System: s})
}

// costAtEqualSlopes raises both units from the lossless optimum until they cover the losses.
// Their marginal costs rise at the same rate, so these stay equal.
func costAtEqualSlopes(l *lab) float64 {
	s := l.Data.System
	d := append(model.Dispatch{}, l.Original.Proof.Best.Dispatch...)
	for range 40 {
		missing := s.Demand.Power + s.Losses.At(d) - d.Total().Power
		d[farUnit].Power += missing / 2
		d[nearUnit].Power += missing / 2
	}
	return s.Audit(d, model.Tolerance).Cost
}

// deliveredCosts draws each unit's marginal cost, and Far's times its penalty factor.
func deliveredCosts(l *lab) *figure.XY {
	s := l.Data.System
	span := model.Range{Min: 80, Max: 340} // holds every optimum, and keeps the curves apart on a small screen
	cost := func(unit int, power float64, delivered bool) float64 {
		d := make(model.Dispatch, len(s.Units))
		d[unit].Power = power
		slope, _ := s.MarginalCost(unit, d[unit])
		if delivered {
			return slope.Above * s.PenaltyFactor(d, unit)
		}
		return slope.Above
	}
	curve := func(name string, colour, unit int, delivered bool) figure.Series {
		line := figure.Series{Name: name, Tag: name, Colour: colour, Style: figure.Path}
		for power := span.Min; power <= span.Max; power += 5 {
			line.Add(power, cost(unit, power, delivered))
		}
		return line
	}
	across := figure.Axis{Label: "MW", Min: span.Min, Max: span.Max}
	series := []figure.Series{curve("Far", 0, farUnit, false), curve("Near", 1, nearUnit, false)}
	if s.Losses != nil {
		series = append(series, curve("Far × factor", optimumColour, farUnit, true))
	}
	if proof := l.proof(); proof != nil {
		lambda := describe.MarginalPrice(proof.Prices.Power)
		optimum := figure.Series{Name: "optimum", Style: figure.Points, Mark: '◆', Colour: figure.Plain}
		for unit, at := range proof.Best.Dispatch {
			optimum.Add(at.Power, cost(unit, at.Power, true))
		}
		series = append([]figure.Series{level("λ = "+describe.Price(lambda), priceColour, across, lambda)}, series...)
		series = append(series, optimum)
	}
	return figure.NewXY("Marginal cost of each unit", describe.PriceMeasure, across, series...)
}

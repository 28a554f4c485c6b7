package learn

import (
	"fmt"
	"slices"

	"dispatchlab/cases"
	"dispatchlab/internal/describe"
	"dispatchlab/internal/figure"
	"dispatchlab/internal/plots"
	"dispatchlab/model"
	"dispatchlab/model/words"
)

// threeUnits has marginal costs that lie well apart on a small screen.
func threeUnits() *cases.Case {
	return exampleCase("three-units", 850,
		thermal("G1", 150, 600, 0.003, 6.5),
		thermal("G2", 100, 400, 0.006, 7),
		thermal("G3", 50, 200, 0.012, 8))
}

var equalCost = lesson{
	name:    "equal costs",
	title:   "Equal incremental cost",
	summary: "How should three units share a demand? This is the basic rule of economic dispatch.",
	open:    threeUnits,
	question: func(l *lab) string {
		return fmt.Sprintf(
			"Three units must supply %s. Each curve is a unit's incremental (marginal) cost: the cost of one "+
				"more MW. G1's curve is the lowest. Should we use all of G1 first, and only then the "+
				"others?",
			describe.Demand(l.Data.System),
		)
	},
	action:  "solve",
	reveal:  func(*lab) {},
	picture: func(l *lab) []figure.Figure { return figures(plots.MarginalCosts(l.Data.System, l.answer())) },
	explain: func(l *lab) string {
		s := l.Data.System
		proof := l.proof()
		text := fmt.Sprintf("The optimum is %s. ", l.outputs())
		free := l.limited("")
		waste := sequentialCost(s) - proof.Best.Cost
		if len(free) < 2 || waste < 0.005 {
			return text +
				"Here the limits decide. A unit at its minimum cannot go lower, and a unit at its maximum cannot " +
				"go higher. Try a demand nearer the middle."
		}
		return text + fmt.Sprintf(
			"%s run at the same incremental cost: the marginal price, λ = %.2f $/MWh. If one unit were "+
				"cheaper, we could move one MW to it and save money. Using all of G1 first, then G2, then G3 "+
				"costs %s more.",
			words.List(free, "and"),
			describe.MarginalPrice(proof.Prices.Power),
			describe.Cost(waste),
		)
	},
	varies: "demand",
	vary:   varyPower(25),
}

// sequentialCost is the cost of loading the units one after another.
func sequentialCost(s *model.System) (cost float64) {
	reach, _ := s.Reach()
	left := s.Demand.Power - reach.Min
	for i := range s.Units {
		span, _ := s.Units[i].Bounds()
		power := span.Clamp(span.Min + left)
		cost += s.Units[i].Cost(model.Output{Power: power})
		left -= power - span.Min
	}
	return cost
}

var marginalUnit = lesson{
	name:    "limits",
	title:   "Limits and the marginal unit",
	summary: "What happens when a unit reaches its limit, and which units then set the marginal price.",
	open:    threeUnits,
	question: func(l *lab) string {
		return fmt.Sprintf(
			"At %s all three units run at the same incremental cost. The demand will now rise to %s MW. Will "+
				"their costs still be equal? Which unit reaches its maximum first, and does it still affect the "+
				"marginal price?",
			describe.Demand(l.Data.System),
			words.Count(highDemand),
		)
	},
	action:  "raise the demand",
	reveal:  func(l *lab) { l.setDemand(highDemand, 0) },
	picture: func(l *lab) []figure.Figure { return figures(plots.MarginalCosts(l.Data.System, l.proof())) },
	explain: func(l *lab) string {
		proof := l.proof()
		text := ""
		marginal := l.names(func(i int, _ model.Unit, _ model.Output) bool {
			return proof.Marginal != nil && proof.Marginal[i]
		})
		if full := l.limited(model.LimitMax); full != nil {
			text += subject(full, "is", "are") + " at the maximum, and cannot supply more at any price. "
		}
		isMarginal := func(name string) bool { return slices.Contains(marginal, name) }
		if idle := slices.DeleteFunc(l.limited(model.LimitMin), isMarginal); len(idle) > 0 {
			text += subject(idle, "is", "are") + " at the minimum, with an incremental cost above λ. "
		}
		if marginal == nil || proof.Prices.Power.Up == nil {
			return text + fmt.Sprintf(
				"No unit can supply one more MW, so that MW has no price. The line shows what one MW less would "+
					"save: %.2f $/MWh.",
				describe.MarginalPrice(proof.Prices.Power),
			)
		}
		return text + fmt.Sprintf(
			"The next MW must come from %s. Only these marginal units set the marginal price λ. It is now "+
				"%.2f $/MWh, and was %.2f at %s.",
			words.List(marginal, "and"),
			*proof.Prices.Power.Up,
			describe.MarginalPrice(l.Original.Proof.Prices.Power),
			describe.Demand(l.Original.System),
		)
	},
	varies: "demand",
	vary:   varyPower(25),
}

const highDemand = 1050

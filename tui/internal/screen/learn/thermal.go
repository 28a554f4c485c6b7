package learn

import (
	"fmt"
	"math"

	"dispatchlab/internal/figure"
	"dispatchlab/internal/report"
	"dispatchlab/internal/words"
	"dispatchlab/model"
	"dispatchlab/solver/exact"
)

var equalCost = lesson{
	title:   "Equal incremental cost",
	summary: "How should three units share a demand? The rule that all of dispatch starts from.",
	open:    builtIn("ww3"),
	question: func(l *lab) string {
		return fmt.Sprintf("Three units must make %s. Each curve shows what one more MW costs that unit. "+
			"G2's starts lowest: should G2 run flat out before the others take any more than they must?", report.Demand(l.Data.System))
	},
	action:  "solve",
	reveal:  func(*lab) {},
	picture: func(l *lab) []figure.Figure { return figures(report.MarginalCosts(l.Data.System, l.answer())) },
	explain: func(l *lab) string {
		s, proof := l.Data.System, l.proof()
		text := fmt.Sprintf("The optimum is %s. ", l.outputs())
		if free := l.limited(""); len(free) > 0 {
			text += fmt.Sprintf("%s where one more MW costs %.2f $/MWh. Were two such costs to differ, moving a MW to the cheaper unit would save the difference. ",
				subject(free, "runs", "each run"), report.OneSided(proof.Prices.Power))
		}
		return text + fmt.Sprintf("Filling G2 first, then G1, then G3 would cost %s more.", report.Money(max(inTurn(s, 1, 0, 2)-proof.Best.Cost, 0)))
	},
	varies: "demand", vary: varyPower(25),
}

// inTurn is the cost of loading the units one after another.
func inTurn(s *model.System, order ...int) (cost float64) {
	reach, _ := s.Reach()
	left := s.Demand.Power - reach.Min
	for _, i := range order {
		span, _ := s.Units[i].Bounds()
		power := span.Clamp(span.Min + left)
		cost, left = cost+s.Units[i].Cost(model.Output{Power: power}), left-(power-span.Min)
	}
	return cost
}

var marginalUnit = lesson{
	title:   "Limits and the marginal unit",
	summary: "What happens to the rule when a unit is full, and who then sets the price.",
	open:    builtIn("ww3"),
	question: func(l *lab) string {
		return fmt.Sprintf("At %s all three units run at one incremental cost. The demand is about to rise to %d MW. "+
			"Will they still? Which unit will be full first, and does a full unit have any say in the price?", report.Demand(l.Data.System), highDemand)
	},
	action:  "raise the demand",
	reveal:  func(l *lab) { l.setDemand(highDemand, 0) },
	picture: func(l *lab) []figure.Figure { return figures(report.MarginalCosts(l.Data.System, l.proof())) },
	explain: func(l *lab) string {
		proof, text := l.proof(), ""
		if full := l.limited("max"); full != nil {
			text += subject(full, "is", "are") + " full: cheap at the margin, but with no more to give. "
		}
		if idle := l.limited("min"); idle != nil {
			text += subject(idle, "is", "are") + " at the minimum: too dear, but unable to go lower. "
		}
		marginal := l.names(func(i int, _ model.Unit, _ model.Output) bool { return proof.Marginal != nil && proof.Marginal[i] })
		if marginal == nil || proof.Prices.Power.Up == nil {
			return text + "No unit can make one more MW, so there is no price for it."
		}
		return text + fmt.Sprintf("The next MW must come from %s. Only such marginal units set the price, now %.2f $/MWh against %.2f at %s.",
			words.List(marginal, "and"), *proof.Prices.Power.Up, report.OneSided(l.Original.Proof.Prices.Power), report.Demand(l.Original.System))
	},
	varies: "demand", vary: varyPower(25),
}

const highDemand = 1150

var valvePoints = lesson{
	title:   "Valve points and local optima",
	summary: "Steam valves put ripples on the cost, and the simple rule stops working.",
	open:    builtIn("eld3"),
	question: func(l *lab) string {
		return "Opening a steam valve costs extra until it is fully open, so real costs have ripples. Suppose G3 holds still while G1 and G2 trade power. " +
			"With smooth costs, their total would have one valley. How many will it have with the ripples?"
	},
	action: "trade G1 against G2",
	reveal: func(*lab) {},
	picture: func(l *lab) []figure.Figure {
		if l.answer() == nil {
			charts := report.UnitCharts(l.Data.System.Units[0], exact.Prices{})
			return figures(charts[0], charts[2])
		}
		rippled := trade(l)
		best := l.proof().Best
		optimum := figure.Series{Name: "optimum", Style: figure.Points, Mark: '◆', Colour: 2, X: []float64{best.Dispatch[0].Power}, Y: []float64{best.Cost}}
		var across figure.Extent
		across.Add(rippled.X...)
		return figures(figure.NewXY("Total cost, $/h", across.Linear("MW from G1"), rippled, optimum))
	},
	explain: func(l *lab) string {
		rippled := trade(l)
		valleys, worst := 0, math.Inf(-1)
		for i, y := range rippled.Y {
			if (i == 0 || y < rippled.Y[i-1]) && (i == len(rippled.Y)-1 || y <= rippled.Y[i+1]) {
				valleys, worst = valleys+1, max(worst, y)
			}
		}
		return fmt.Sprintf("This one line has %s. A search that only goes downhill stops in whichever it starts in, up to %s $/h above the best. "+
			"At the optimum, %d of the 3 units sit on a valve point or a limit. With 40 units the valleys are past counting: hence searches such as MSO, and the need for a proof.",
			words.Plural(valleys, "valley"), words.Fixed(max(worst-l.proof().Best.Cost, 0), 0), len(l.limited("valve", "min", "max")))
	},
	varies: "demand",
	vary: func(l *lab, direction int) {
		l.setDemand(model.Range{Min: 500, Max: 1050}.Clamp(l.Data.System.Demand.Power+25*float64(direction)), 0)
	},
}

// trade is the total cost as the first two units exchange power.
func trade(l *lab) figure.Series {
	units, best := l.Data.System.Units, l.proof().Best.Dispatch
	first, second := units[0].Plant.(*model.Thermal), units[1].Plant.(*model.Thermal)
	shared, rest := best[0].Power+best[1].Power, units[2].Cost(best[2])
	from, to := max(first.Min, shared-second.Max), min(first.Max, shared-second.Min)
	rippled := figure.Series{Style: figure.Profile}
	for i := range 601 {
		p := from + (to-from)*float64(i)/600
		rippled.X = append(rippled.X, p)
		rippled.Y = append(rippled.Y, rest+first.Cost(model.Output{Power: p})+second.Cost(model.Output{Power: shared - p}))
	}
	return rippled
}

package learn

import (
	"fmt"
	"math"
	"slices"

	"dispatchlab/internal/describe"
	"dispatchlab/internal/explain"
	"dispatchlab/internal/figure"
	"dispatchlab/internal/plots"
	"dispatchlab/model/words"
)

var lambdaIteration = lesson{
	name:    "lambda iteration",
	title:   "Lambda iteration, step by step",
	summary: "How to find λ by hand: try a value, add up the outputs, and correct it.",
	open:    threeUnits,
	question: func(l *lab) string {
		return fmt.Sprintf("We need the λ at which three units supply %s. Draw a level line at any λ. "+
			"Each unit runs where its curve meets the line, or at a limit. If their total is too small, "+
			"should λ go up or down? How many trials will we need?", describe.Demand(l.Data.System))
	},
	action: "try a λ",
	reveal: func(*lab) {},
	picture: func(l *lab) []figure.Figure {
		costs := plots.MarginalCosts(l.Data.System, nil)
		if !l.revealed {
			return figures(costs)
		}
		trials := explain.Iterate(l.Data.System)[:l.trial+1]
		now := trials[l.trial]
		outputs := figure.Series{Name: "output", Style: figure.Points, Mark: '●', Colour: figure.Plain}
		for i, at := range now.Dispatch() {
			slope, _ := l.Data.System.MarginalCost(i, at)
			outputs.Add(at.Power, slope.Above)
		}
		line := level("", priceColour, costs.X, now.Lambda)
		costs.Series = append(append([]figure.Series{line}, costs.Series...), outputs)
		costs.Title = "Marginal cost; λ = " + describe.Price(now.Lambda) + " $/MWh"
		return figures(costs, trialsChart(l, trials, costs.Y))
	},
	explain: func(l *lab) string {
		trials := explain.Iterate(l.Data.System)
		now := trials[l.trial]
		var powers []string
		for _, p := range now.Powers {
			powers = append(powers, words.Fixed(p, 1))
		}
		text := fmt.Sprintf("Trial %d: λ = %.3f, %s. The units make %s MW. ",
			l.trial+1, now.Lambda, origins[now.From], words.List(powers, "and"))
		missed := words.Trimmed(math.Abs(now.Error), 2)
		switch {
		case now.Settled():
			return text + fmt.Sprintf("That meets the demand, so we stop. The proof gives the same λ: %.3f $/MWh.",
				describe.MarginalPrice(l.proof().Prices.Power))
		case now.Error < 0:
			return text + "That is " + missed + " MW too little, so λ must go up. Press → for the next trial."
		}
		return text + "That is " + missed + " MW too much, so λ must go down. Press → for the next trial."
	},
	varies: "trial",
	vary: func(l *lab, direction int) {
		l.trial = min(max(l.trial+direction, 0), len(explain.Iterate(l.Data.System))-1)
	},
}

var origins = map[explain.Origin]string{
	explain.Lowest:   "where every unit is at its minimum",
	explain.Highest:  "where every unit is at its maximum",
	explain.Secant:   "where the secant, a straight line through the last two trials, meets the demand",
	explain.Midpoint: "halfway between a λ that was too low and one that was too high",
}

// trialsChart has λ upwards, like the chart of marginal costs beside it.
func trialsChart(l *lab, trials []explain.Trial, prices figure.Axis) *figure.XY {
	demand := l.Data.System.Demand.Power
	reach, _ := l.Data.System.Reach()
	earlier := figure.Series{Name: "earlier", Style: figure.Points, Mark: '○', Colour: searchColour}
	for _, t := range trials[:len(trials)-1] {
		earlier.Add(demand+t.Error, t.Lambda)
	}
	last := trials[len(trials)-1]
	now := figure.Series{Name: "now", Style: figure.Points, Mark: '●', Colour: figure.Plain}
	now.Add(demand+last.Error, last.Lambda)
	wanted := figure.Series{Name: "demand", Tag: "demand", Style: figure.Upright, Colour: optimumColour}
	wanted.X = []float64{demand}
	series := []figure.Series{wanted, earlier, now}
	if last.From == explain.Secant {
		series = slices.Insert(series, 0, secant(demand, trials))
	}
	return &figure.XY{
		Title:  "λ and the total output",
		X:      figure.Axis{Label: "MW", Min: reach.Min, Max: reach.Max},
		Y:      prices,
		Series: series,
	}
}

// secant runs through the two trials before the last, and meets the demand at the last one's λ.
func secant(demand float64, trials []explain.Trial) figure.Series {
	line := figure.Series{Name: "secant", Style: figure.Path, Colour: figure.Grey}
	n := len(trials)
	line.Add(demand+trials[n-3].Error, trials[n-3].Lambda)
	line.Add(demand+trials[n-2].Error, trials[n-2].Lambda)
	line.Add(demand, trials[n-1].Lambda)
	return line
}

// level is a horizontal line that carries its name.
func level(name string, colour int, across figure.Axis, y float64) figure.Series {
	return figure.Series{
		Name: name, Tag: name, Colour: colour, Muted: true,
		X: []float64{across.Min, across.Max}, Y: []float64{y, y},
	}
}

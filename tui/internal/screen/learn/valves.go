package learn

import (
	"fmt"
	"slices"

	"dispatchlab/internal/describe"
	"dispatchlab/internal/figure"
	"dispatchlab/internal/plots"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver/exact"
)

var valvePoints = lesson{
	name:    "local optima",
	title:   "Valve points and local optima",
	summary: "Steam valves put ripples on the cost, and the simple rule no longer works.",
	open:    builtIn("eld3"),
	question: func(l *lab) string {
		return "A steam valve wastes energy until it is fully open, so real cost curves have ripples. Keep G3 " +
			"fixed, and move power between G1 and G2. With smooth costs, the total cost has one valley: " +
			"one local minimum. How many valleys does it have with the ripples?"
	},
	action: "show the total cost",
	reveal: func(*lab) {},
	picture: func(l *lab) []figure.Figure {
		if l.answer() == nil {
			charts := plots.Unit(l.Data.System, 0, exact.Prices{})
			return figures(charts[0], charts[2])
		}
		rippled := trade(l)
		best := l.proof().Best
		optimum := figure.Series{
			Name:   "optimum",
			Style:  figure.Points,
			Mark:   '◆',
			Colour: optimumColour,
			X:      []float64{best.Dispatch[0].Power},
			Y:      []float64{best.Cost},
		}
		var across figure.Extent
		across.Add(rippled.X...)
		return figures(figure.NewXY("Total cost", describe.CostMeasure, across.Linear("MW from G1"),
			rippled, valleysOf(rippled), optimum))
	},
	explain: func(l *lab) string {
		valleys := valleysOf(trade(l)).Y
		return fmt.Sprintf(
			"This one curve has %s. A search that only goes downhill stays in its first valley. That can "+
				"cost %s $/h too much. At the optimum, %d of the 3 units are at a valve point or a limit. "+
				"With 40 units there are too many valleys to count, so we need searches such as MSO, and a proof.",
			words.Plural(len(valleys), "valley"),
			words.Fixed(max(slices.Max(valleys)-l.proof().Best.Cost, 0), 0),
			len(l.limited(model.LimitValve, model.LimitMin, model.LimitMax)),
		)
	},
	varies: "demand",
	vary:   varyPowerWithin(model.Range{Min: 500, Max: 1050}, 25),
}

// trade is the total cost as the first two units exchange power.
func trade(l *lab) figure.Series {
	units := l.Data.System.Units
	best := l.proof().Best.Dispatch
	first := units[0].Plant.(*model.Thermal)
	second := units[1].Plant.(*model.Thermal)
	shared := best[0].Power + best[1].Power
	rest := units[2].Cost(best[2])
	from := max(first.Min, shared-second.Max)
	to := min(first.Max, shared-second.Min)
	rippled := figure.Series{Style: figure.Profile}
	for i := range 601 {
		p := from + (to-from)*float64(i)/600
		rippled.X = append(rippled.X, p)
		rippled.Y = append(rippled.Y,
			rest+first.Cost(model.Output{Power: p})+second.Cost(model.Output{Power: shared - p}))
	}
	return rippled
}

func valleysOf(curve figure.Series) figure.Series {
	valleys := figure.Series{Name: "valley", Style: figure.Points, Mark: '▼', Colour: searchColour}
	for i, y := range curve.Y {
		if (i == 0 || y < curve.Y[i-1]) && (i == len(curve.Y)-1 || y <= curve.Y[i+1]) {
			valleys.X, valleys.Y = append(valleys.X, curve.X[i]), append(valleys.Y, y)
		}
	}
	return valleys
}

package learn

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"dispatchlab/cases"
	"dispatchlab/internal/describe"
	"dispatchlab/internal/figure"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver/exact"
)

var commitment = lesson{
	name:    "commitment",
	title:   "Which units to commit",
	summary: "A unit that runs has a cost even without output. Which units should be on?",
	open: func() *cases.Case {
		c := builtIn("ww3")()
		c.System = c.System.WithCommitment().WithDemand(model.Output{Power: 550})
		return c
	},
	question: func(l *lab) string {
		return fmt.Sprintf("To commit a unit is to switch it on. It then has a no-load cost, so its average cost "+
			"is high at a low output. Three units can be combined in seven ways. Which is the cheapest for %s? "+
			"Is it best to share the demand among all three?", describe.Demand(l.Data.System))
	},
	action: "try all seven",
	reveal: func(*lab) {},
	picture: func(l *lab) []figure.Figure {
		if !l.revealed {
			return figures(averageCosts(l.Data.System))
		}
		return []figure.Figure{combinationBars(l.Data.System)}
	},
	explain: func(l *lab) string {
		all := combinations(l.Data.System)
		best, everyUnit := slices.MinFunc(all, cheaper), all[len(all)-1]
		text := fmt.Sprintf("At %s, the cheapest choice is %s. ", describe.Demand(l.Data.System), best.name)
		switch {
		case best.name == everyUnit.name:
			text += "The demand is high enough for all three to be worth their no-load costs. "
		case math.IsInf(everyUnit.cost, 1):
			text += "All three together cannot make so little. "
		default:
			text += fmt.Sprintf("With all three on, the marginal costs can be lower, but the no-load costs are "+
				"higher: it costs %s more. ", describe.Cost(everyUnit.cost-best.cost))
		}
		return text + "λ shares the demand among the units that are on. It cannot choose them. " +
			"With 20 units there are over a million combinations."
	},
	varies: "demand",
	vary:   varyPowerWithin(model.Range{Min: 100, Max: 1200}, 50),
}

// combination is some units that are on, and their least cost. That is infinite if they cannot meet the demand.
type combination struct {
	name  string
	units int
	cost  float64
	reach model.Range
}

func cheaper(a, b combination) int { return cmp.Compare(a.cost, b.cost) }

// combinations proves each one. Those of fewer units come first.
func combinations(s *model.System) (all []combination) {
	for set := 1; set < 1<<len(s.Units); set++ {
		some := &model.System{Demand: s.Demand}
		var names []string
		for i, u := range s.Units {
			if set&(1<<i) != 0 {
				some.Units = append(some.Units, model.Unit{Name: u.Name, Plant: u.Plant})
				names = append(names, u.Name)
			}
		}
		c := combination{name: strings.Join(names, " + "), units: len(names), cost: math.Inf(1)}
		c.reach, _ = some.Reach()
		if proof, err := exact.Prove(context.Background(), some); err == nil && proof.Best != nil {
			c.cost = proof.Best.Cost
		}
		all = append(all, c)
	}
	slices.SortStableFunc(all, func(a, b combination) int { return a.units - b.units })
	return all
}

func combinationBars(s *model.System) *figure.Bars {
	all := combinations(s)
	least := slices.MinFunc(all, cheaper).cost
	chart := &figure.Bars{Title: "Extra cost of each combination at " + describe.Demand(s), Label: describe.CostMeasure}
	for _, c := range all {
		bar := figure.Bar{Name: c.name}
		if math.IsInf(c.cost, 1) {
			bar.Colour = faultColour
		}
		switch {
		case c.reach.Max < s.Demand.Power:
			bar.Text = "cannot make more than " + words.Fixed(c.reach.Max, 0) + " MW"
		case math.IsInf(c.cost, 1):
			bar.Text = "cannot make less than " + words.Fixed(c.reach.Min, 0) + " MW"
		case c.cost == least:
			bar.Colour = optimumColour
			bar.Text = "◆ the cheapest: " + describe.Cost(c.cost)
		default:
			bar.Value = c.cost - least
			bar.Text = "+" + describe.Cost(bar.Value)
		}
		chart.Rows = append(chart.Rows, bar)
	}
	return chart
}

func averageCosts(s *model.System) *figure.XY {
	var series []figure.Series
	var across figure.Extent
	for i, u := range s.Units {
		plant := u.Plant.(*model.Thermal)
		line := figure.Series{Name: u.Name, Tag: u.Name, Colour: i, Style: figure.Path}
		for power := plant.Min; power <= plant.Max; power += 5 {
			line.Add(power, plant.Cost(model.Output{Power: power})/power)
		}
		across.Add(line.X...)
		series = append(series, line)
	}
	return figure.NewXY("Average cost of each unit", describe.PriceMeasure, across.Linear("MW"), series...)
}

package picker

import (
	"context"
	"slices"
	"time"

	"dispatchlab/cases"
	"dispatchlab/internal/figure"
	"dispatchlab/internal/plots"
	"dispatchlab/internal/results"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver/exact"
	"dispatchlab/solver/study"
)

// proofLimit is far beyond what a built-in hour takes. A picture without a proof shows no optimum.
const proofLimit = time.Second

// proven is the proof of a built-in hour, or nil.
func proven(s *model.System) *exact.Result {
	ctx, cancel := context.WithTimeout(context.Background(), proofLimit)
	defer cancel()
	proof, err := exact.Prove(ctx, s)
	if err != nil || proof.Status != exact.Optimal {
		return nil
	}
	return proof
}

func meritOrder(c *cases.Case) *figure.XY {
	return unnamed(plots.MeritOrder(c.System, proven(c.System)))
}

// meritOrderWithoutPrice is for cases whose λ is the slope of a ripple, and so lies far from the curve.
func meritOrderWithoutPrice(c *cases.Case) *figure.XY {
	return unnamed(plots.MeritOrder(c.System, nil))
}

// unnamed leaves out the units' names, which say nothing before the case is known.
func unnamed(chart *figure.XY) *figure.XY {
	chart.Series = slices.DeleteFunc(chart.Series, func(s figure.Series) bool { return s.Style == figure.Names })
	return chart
}

func marginalCosts(c *cases.Case) *figure.XY { return plots.MarginalCosts(c.System, proven(c.System)) }

// The places of a unit's charts, as plots.Unit returns them.
const (
	costChart   = 0
	regionChart = 0
	rippleChart = 2
)

func costOf(name string) func(*cases.Case) *figure.XY   { return unitChart(name, costChart) }
func regionOf(name string) func(*cases.Case) *figure.XY { return unitChart(name, regionChart) }
func rippleOf(name string) func(*cases.Case) *figure.XY { return unitChart(name, rippleChart) }

func unitChart(name string, chart int) func(*cases.Case) *figure.XY {
	return func(c *cases.Case) *figure.XY {
		unit := slices.IndexFunc(c.System.Units, func(u model.Unit) bool { return u.Name == name })
		proof := proven(c.System)
		if proof == nil {
			return plots.Unit(c.System, unit, exact.Prices{})[chart]
		}
		return plots.Unit(c.System, unit, proof.Prices, plots.OptimumMark(proof.Best.Dispatch[unit]))[chart]
	}
}

// tradeOff sweeps the carbon price from nothing to this much.
func tradeOff(price float64) func(*cases.Case) *figure.XY {
	const steps = 10
	return func(c *cases.Case) *figure.XY {
		points, err := study.Over(c.System, "carbon.price", 0, price, price/steps)
		if err != nil {
			panic(err) // the case and the range are ours
		}
		sweep, err := study.NewSweep(c.System, points)
		if err != nil {
			panic(err)
		}
		sweep.Run(context.Background(), 0, proofLimit)
		return results.SweepCharts(c.System, sweep.Points())[0]
	}
}

// demandOverPlan needs no proof, which for a plan may take long.
func demandOverPlan(c *cases.Case) *figure.XY {
	s := c.System
	hours := s.Periods.Length()
	var curves []figure.Series
	var measures []string
	for i, commodity := range plots.Commodities(s) {
		curve := figure.Series{Name: commodity.Name, Colour: i, Style: figure.Steps}
		for t := range s.Periods.Count() {
			curve.Add(float64(t)*hours, commodity.Of(s.Hour(t).Demand))
		}
		curve.Add(float64(s.Periods.Count())*hours, curve.Y[len(curve.Y)-1])
		curves = append(curves, curve)
		measures = append(measures, commodity.Measure)
	}
	if len(curves) == 1 {
		curves[0].Name = ""
	}
	axis := figure.ExtentOf(curves[0].X...).Linear("hour")
	axis.Whole = true
	chart := figure.NewXY("Demand", words.List(measures, "and"), axis, curves...)
	chart.Y.Min = 0
	return chart
}

func landscape(c *cases.Case) *figure.XY {
	chart := plots.Landscape(c.Problem, plots.Projection{Variables: c.Variables(), Up: 1})
	chart.Title = "Its value: a stronger shade is higher"
	return chart
}

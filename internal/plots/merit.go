package plots

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"dispatchlab/internal/figure"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver/exact"
)

// block is a stretch of a unit's power at one marginal cost.
type block struct {
	name         string
	kind         model.Kind
	width, price float64
}

// blocks follow the lower convex hull of the cost, which passes over ripples and prohibited zones.
func (c supplyCurve) blocks(steps int) []block {
	if c.isHeld() {
		return nil
	}
	if c.kind == model.KindGrid && c.span.Min < 0 && c.span.Max > 0 {
		selling, buying := c, c
		selling.span.Max = 0
		selling.unit.Name += " sell"
		buying.span.Min = 0
		buying.unit.Name += " buy"
		return append(selling.blocks(1), buying.blocks(1)...)
	}
	width := c.span.Width() / float64(steps)
	var hull []block
	before := c.cost(c.span.Min)
	for i := 1; i <= steps; i++ {
		cost := c.cost(c.span.Min + float64(i)*width)
		next := block{name: c.unit.Name, kind: c.kind, width: width, price: (cost - before) / width}
		// A block that is no more expensive than the one before it merges with that one.
		for len(hull) > 0 && hull[len(hull)-1].price >= next.price {
			last := hull[len(hull)-1]
			hull = hull[:len(hull)-1]
			next.price = (last.price*last.width + next.price*next.width) / (last.width + next.width)
			next.width += last.width
		}
		hull = append(hull, next)
		before = cost
	}
	return hull
}

// MeritOrder stacks the power above the running units' minimum outputs, cheapest first.
// It names each unit where it comes in, and marks the demand and λ.
func MeritOrder(s *model.System, proof *exact.Result) *figure.XY {
	curves := supplyCurves(s, proof)
	var blocks []block
	var span model.Range
	for _, c := range curves {
		span.Min += c.span.Min
		span.Max += c.span.Max
		steps := min(max(20_000/len(curves), 2), 100)
		blocks = append(blocks, c.blocks(steps)...)
	}
	slices.SortStableFunc(blocks, func(a, b block) int { return cmp.Compare(a.price, b.price) })

	var series []figure.Series
	for _, kind := range model.Kinds() {
		if slices.ContainsFunc(blocks, func(b block) bool { return b.kind == kind }) {
			layer := meritLayer(blocks, kind, span)
			layer.Mark = figure.Fill(len(series))
			series = append(series, layer)
		}
	}
	demand := demandLine(s, proof)
	axis := figure.ExtentOf(span.Min, span.Max, demand.X[0]).Linear("MW in all")
	series = append(series, taggedPriceLine(axis, proof)...)
	series = append(series, demand, entries(blocks, span.Min))

	chart := figure.NewXY("Merit order", s.ObjectiveMeasure("MWh"), axis, series...)
	if chart.Y.Min > 0 && chart.Y.Min < chart.Y.Max/2 {
		chart.Y.Min = 0
	} else {
		chart.Y.Min -= (chart.Y.Max - chart.Y.Min) / 10 // so that the cheapest block has some height
	}
	return chart
}

// meritLayer is the area under the sorted blocks of one kind, with gaps where other kinds lie.
func meritLayer(blocks []block, kind model.Kind, span model.Range) figure.Series {
	current := 0
	end := span.Min + blocks[0].width
	layer := sampled(string(kind), KindColour(kind), span, 1000, func(power float64) float64 {
		for power > end && current+1 < len(blocks) {
			current++
			end += blocks[current].width
		}
		if blocks[current].kind != kind {
			return math.NaN()
		}
		return blocks[current].price
	})
	layer.Style = figure.Area
	return layer
}

// entries names each unit at the start of its first block.
func entries(blocks []block, power float64) figure.Series {
	names := figure.Series{Style: figure.Names, Colour: figure.Plain}
	unnamed := worthNaming(blocks)
	for _, b := range blocks {
		if unnamed[b.name] {
			delete(unnamed, b.name)
			names.Add(power, b.price)
			names.Names = append(names.Names, b.name)
		}
		power += b.width
	}
	return names
}

// worthNaming is every unit, or the largest few of so many that their names would hide the curve.
func worthNaming(blocks []block) map[string]bool {
	const many, few = 30, 10
	widths := map[string]float64{}
	for _, b := range blocks {
		widths[b.name] += b.width
	}
	names := slices.Sorted(maps.Keys(widths))
	if len(names) > many {
		slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(widths[b], widths[a]) })
		names = names[:few]
	}
	chosen := map[string]bool{}
	for _, name := range names {
		chosen[name] = true
	}
	return chosen
}

// demandLine stands at the power that the units must make together.
func demandLine(s *model.System, proof *exact.Result) figure.Series {
	name := "demand"
	power := s.Demand.Power
	if hasDispatch(proof) && s.Losses != nil {
		name = "demand + losses"
		power += proof.Best.Losses
	}
	if pumped := pumpedPower(s, proof); pumped > model.Tolerance {
		name += " + heat pumps"
		power += pumped
	}
	return figure.Series{
		Name:   name,
		Tag:    name + " " + words.Fixed(power, 0),
		Style:  figure.Upright,
		Colour: figure.Plain,
		X:      []float64{power},
	}
}

// pumpedPower is what the heat pumps take at the optimum.
func pumpedPower(s *model.System, proof *exact.Result) float64 {
	power := 0.0
	for i, u := range s.Units {
		if hasDispatch(proof) && u.Kind() == model.KindHeatPump {
			power -= proof.Best.Dispatch[i].Power
		}
	}
	return power
}

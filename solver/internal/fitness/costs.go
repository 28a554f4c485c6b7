package fitness

import (
	"fmt"
	"math"

	"dispatchlab/model"
)

// smoothCost is the quadratic and the ripple of (16), ready for a tight loop.
type smoothCost struct {
	p2, p     float64
	amplitude float64
	// The ripple's crests lie where arches·P + shift is whole.
	arches, shift float64
}

func newSmoothCost(t *model.Thermal) smoothCost {
	c := smoothCost{p2: t.Fuel.P2, p: t.Fuel.P, arches: 1 / t.Valve.Spacing()}
	if c.arches > 0 {
		c.amplitude, c.shift = math.Abs(t.Valve.Amplitude), 0.5-t.Min*c.arches
	}
	return c
}

func (c *smoothCost) at(p float64) float64 {
	return (c.p2*p+c.p)*p + c.amplitude*arch(p*c.arches+c.shift)
}

func sumSmooth(costs []smoothCost, x []float64) float64 {
	total := 0.0
	for i, p := range x[:len(costs)] {
		total += costs[i].at(p)
	}
	return total
}

// arch is |cos(π·t)| to within 5e-8, by the minimax polynomial of degree 8.
func arch(t float64) float64 {
	const rounder = 3 << 51 // adding it leaves no bits for a fraction
	t -= t + rounder - rounder
	t *= t
	return 0.9999999534666709 + t*(-4.934792858675593+t*(4.058411914173723+t*(-1.3318801612927131+t*0.21969679869366673)))
}

// rareCost is what smoothCost leaves out: a cubic term, or a piecewise-linear cost.
func rareCost(t *model.Thermal, p float64) float64 {
	if len(t.Curve) > 0 {
		return t.Cost(model.Output{Power: p})
	}
	return t.Fuel.P3 * p * p * p
}

// costTable holds a renewable's expected cost as a parabola through three exact
// values in each cell. The cost is convex, so the error is at most a quarter of
// a cell's width times the rise of the marginal cost across it.
type costTable struct {
	cellsPerMW float64
	cells      [tableCells + 1]struct{ value, slope, bend float64 }
}

const tableCells = 256

func newCostTable(plant model.Renewable) *costTable {
	t := &costTable{cellsPerMW: tableCells / plant.Capacity()}
	exact := func(cell float64) float64 { return plant.Cost(model.Output{Power: cell / t.cellsPerMW}) }
	left := exact(0)
	for i := range tableCells {
		middle, right := exact(float64(i)+0.5), exact(float64(i+1))
		cell := &t.cells[i]
		cell.value, cell.bend = left, 2*(left-2*middle+right)
		cell.slope = right - left - cell.bend
		left = right
	}
	t.cells[tableCells].value = left
	return t
}

func (t *costTable) at(p float64) float64 {
	position := p * t.cellsPerMW
	i := int(position)
	cell, within := &t.cells[i], position-float64(i)
	return cell.value + within*(cell.slope+within*cell.bend)
}

// tableCache lets identical plants share a table.
type tableCache map[string]*costTable

func (c tableCache) of(plant model.Renewable) *costTable {
	key := ""
	for _, field := range (model.Unit{Plant: plant}).Fields() {
		key += fmt.Sprint(field.Path, *field.Value)
	}
	if c[key] == nil {
		c[key] = newCostTable(plant)
	}
	return c[key]
}

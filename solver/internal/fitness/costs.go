package fitness

import (
	"fmt"
	"math"

	"dispatchlab/model"
)

// smoothCost is a thermal unit's polynomial and ripple (16), ready for a tight loop.
type smoothCost struct {
	fuel                    model.Polynomial
	amplitude, arches, from float64 // arches of the ripple per MW, counted from the unit's minimum
}

func newSmoothCost(t *model.Thermal) smoothCost {
	return smoothCost{t.Fuel, math.Abs(t.Valve.Amplitude), 1 / t.Valve.Spacing(), t.Min}
}

func sumSmooth(costs []smoothCost, x []float64) float64 {
	total := 0.0
	for i, p := range x[:len(costs)] {
		c := &costs[i]
		total += c.fuel.At(p) + c.amplitude*arch((p-c.from)*c.arches)
	}
	return total
}

// arch is |sin(π·t)| to within 4e-9, by the minimax polynomial of degree 9.
func arch(t float64) float64 {
	const rounder = 3 << 51 // adding it leaves no bits for a fraction
	r := t - (t + rounder - rounder)
	s := r * r
	return math.Abs(r * (3.141592580044742 + s*(-5.167706878927201+s*(2.550031377291883+s*(-0.598045174182383+s*0.077220129075904)))))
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

package unittable

import (
	"math"

	"dispatchlab/model"
	"dispatchlab/model/words"
)

// settleOutputs turns the limits of power and of heat into those of the unit's kind.
func (e *entry) settleOutputs() {
	switch kind := e.unit.Kind(); {
	case kind == model.KindCHP:
		e.settleCHP()
	case kind.MakesHeat():
		e.move(fHeatMaxTied, fHeatMax)
		e.dropBlankMinimumOfPower()
		e.takeAsOwnLimit(fHeatMax, fMax)
		e.takeAsOwnLimit(fHeatMin, fMin)
	case e.matters(fArea) && fArea.belongsTo(kind):
		e.drop(fMax, fRated) // the panels give the size
	case fArea.belongsTo(kind):
		e.drop(fArea, fEfficiency)
	}
}

// dropBlankMinimumOfPower spares a unit that makes heat alone a note on a cell that cannot apply to it.
func (e *entry) dropBlankMinimumOfPower() {
	least := e.figures[fMin]
	if least == nil || least.given {
		return
	}
	sizedByHeat := e.given(fHeatMax) && !e.given(fMax)
	if least.from.isElectric() || sizedByHeat && !isUnknown(least.from.cell(e.row)) {
		e.drop(fMin)
	}
}

// takeAsOwnLimit is for a unit that makes heat alone, whose limit may stand in the column for either output.
func (e *entry) takeAsOwnLimit(heat, own field) {
	if e.matters(own) && !e.given(heat) && e.figures[own].from.isElectric() && !e.figures[own].from.told {
		e.fail(own, ", but the limits of a "+e.unit.Kind().Label()+" are of heat; give that in a column "+string(heat))
	}
	if e.given(heat) && (!e.matters(own) || e.peek(own) == e.peek(heat)) {
		e.drop(own)
	}
	if !e.given(own) && e.figures[heat] != nil {
		e.drop(own)
		e.move(heat, own)
	}
	// What a heat pump takes in may stand beside what it gives out.
	if e.unit.Kind() == model.KindHeatPump && e.matters(heat) && e.matters(fCOP) &&
		nearly(math.Abs(e.peek(own))*e.peek(fCOP), e.peek(heat)) {
		e.drop(own)
		e.move(heat, own)
	}
}

// nearly allows for figures that were rounded.
func nearly(a, b float64) bool { return math.Abs(a-b) <= 0.02*max(math.Abs(a), math.Abs(b)) }

// settleCHP finds the unit's region: from its corners, its power-to-heat ratio, or its limits of power and heat.
func (e *entry) settleCHP() {
	if e.matters(fRegion) {
		e.dropLimitsOfRegion()
		return
	}
	e.move(fRated, fMax)
	tied := e.given(fHeatMaxTied)
	e.move(fHeatMaxTied, fHeatMax)
	if !e.given(fPowerToHeat) && e.peek(fEfficiency) > 0 && e.peek(fHeatEfficiency) > 0 && !e.matters(fHeatMax) {
		e.set(fPowerToHeat, e.efficiency(fEfficiency)/e.efficiency(fHeatEfficiency), fEfficiency)
	}
	if !e.given(fPowerToHeat) && e.matters(fHeatMax) && e.matters(fMax) {
		e.readBothLimits(tied)
	}
	if !e.given(fPowerToHeat) {
		if !e.matters(fHeatMax) {
			e.drop(fMin, fMax) // the model says what is missing
		}
		return
	}
	// The heat at the unit's limits, as model.Sizing has it.
	powerPerHeat := e.peek(fPowerToHeat) + e.peek(fPowerLoss)
	if !e.given(fMax) && e.given(fHeatMax) && !e.given(fPowerLoss) {
		e.set(fMax, words.Tidy(e.peek(fHeatMax)*powerPerHeat), fHeatMax)
	}
	if e.given(fHeatMax) && !nearly(e.peek(fHeatMax)*powerPerHeat, e.peek(fMax)) && e.given(fPowerLoss) {
		e.fail(fHeatMax, ", which does not fit the other figures; give the unit's corners in a column region")
	}
	if most := e.take(fHeatMax) * powerPerHeat; most > 0 && most < e.peek(fMax) && !nearly(most, e.peek(fMax)) {
		e.set(fMax, words.Tidy(most), fHeatMax)
	}
	if least := e.peek(fHeatMin) * powerPerHeat; !e.given(fPowerLoss) {
		e.take(fHeatMin)
		if least > e.peek(fMin) && !nearly(least, e.peek(fMin)) {
			e.set(fMin, words.Tidy(least), fHeatMin)
		}
	}
}

// dropLimitsOfRegion ignores the limits beside a region, unless they would cut it.
func (e *entry) dropLimitsOfRegion() {
	pairs, _ := parsePairs(e.figures[fRegion].text, e.numbers)
	for _, corner := range pairs {
		for i, limits := range [][2]field{{fMin, fMax}, {fHeatMin, fHeatMax}} {
			least, most := limits[0], limits[1]
			const why = ", which cuts the unit's region; clear the cell, or change the corners"
			if e.matters(least) && corner[i] < e.peek(least) && !nearly(corner[i], e.peek(least)) {
				e.fail(least, why)
				e.drop(least)
			}
			if e.matters(most) && corner[i] > e.peek(most) && !nearly(corner[i], e.peek(most)) {
				e.fail(most, why)
				e.drop(most)
			}
		}
	}
	e.drop(fMin, fMax, fRated, fHeatMin, fHeatMax, fHeatMaxTied)
}

// readBothLimits reads a unit that has only its limits of power and of heat, which make a line or a box.
func (e *entry) readBothLimits(tied bool) {
	c := e.figures[fHeatMax].from
	tied = tied || e.peek(fEfficiency) > 0 && e.peek(fHeatEfficiency) > 0 || e.given(fPowerLoss)
	if !tied && !c.told && !c.asked {
		e.askAbout(c, "does not say how the heat of "+e.nameOf(e.index)+" depends on its power",
			e.offer(c, fHeatMaxTied, "if they rise together, as in an engine or a back-pressure turbine"),
			e.offer(c, fHeatMax, "if each is free within its limits"))
	}
	if tied && (!e.matters(fHeatMin) || e.given(fPowerLoss)) {
		e.set(fPowerToHeat, e.peek(fMax)/e.peek(fHeatMax)-e.peek(fPowerLoss), fHeatMax)
		return
	}
	low := model.Output{Power: e.expect(fMin), Heat: e.expect(fHeatMin)}
	high := model.Output{Power: e.take(fMax), Heat: e.take(fHeatMax)}
	region := model.Region{low, {Power: low.Power, Heat: high.Heat}, high, {Power: high.Power, Heat: low.Heat}}
	if tied || low.Power == high.Power || low.Heat == high.Heat {
		region = model.Region{low, high}
	}
	e.unit.Plant.(*model.CHP).Region = region
	e.drop(fMin, fMax, fHeatMin, fHeatMax)
}

package plan

import (
	"math"

	"dispatchlab/model"
	"dispatchlab/solver/internal/mip"
)

func (b *program) storeAt(g *group, t int) *model.Storage {
	return b.Unit(t, g.first()).Plant.(*model.Storage)
}

// addStore gives a store a level at the end of each period.
func (b *program) addStore(g *group) {
	flows := make([]model.Range, len(g.slots))
	for t := range flows {
		flows[t] = b.flowRange(g, t)
	}
	before := mip.None
	for t, limits := range b.levelLimits(g, flows) {
		b.at.period = int32(t)
		store := b.storeAt(g, t)
		flow, drain := b.addFlow(flows[t], store.Yield())
		if store.HoldsHeat() {
			g.slots[t].heat = flow
		} else {
			g.slots[t].power = flow
		}
		level := b.addColumn(mip.Continuous, limits.Min, limits.Max, b.Hours*b.sizeFor(flows[t].Width()))
		change := term(level, 1).plus(drain, b.Hours)
		if t == 0 {
			b.equal(change, store.Kept(b.Hours)*b.Units[g.first()].Plant.(*model.Storage).Initial)
		} else {
			b.equal(change.with(before, -store.Kept(b.Hours)), 0)
		}
		before = level
	}
	if need := b.Units[g.first()].Plant.(*model.Storage).FinalLevel(); b.give.levels && need > 0 {
		b.addRow(need, term(before, 1).with(b.addShortfall(need), 1), math.Inf(1))
	}
}

// flowRange is what the rates and the view allow. Its ends cross if that is nothing.
func (b *program) flowRange(g *group, t int) model.Range {
	power, heat := b.Forms[t].Units[g.first()].Bounds()
	v := b.viewOf(t, g.first())
	if b.storeAt(g, t).HoldsHeat() {
		return overlap(heat, v.heat)
	}
	return overlap(power, v.power)
}

// addFlow returns a store's output, and the rate at which that drains it. A store that loses some of
// its charge could waste energy by charging and discharging at once, so it must choose.
func (b *program) addFlow(limits model.Range, yield float64) (flow, drain sum) {
	if limits.Width() < 0 {
		b.atMost(nil, -1)
		return nil, nil
	}
	if yield == 1 || limits.Min >= 0 || limits.Max <= 0 {
		flow = term(b.addColumn(mip.Continuous, limits.Min, limits.Max, b.sizeFor(limits.Width())), 1)
		if limits.Min < 0 {
			return flow, sum{}.plus(flow, yield)
		}
		return flow, flow
	}
	fill := b.addColumn(mip.Continuous, 0, -limits.Min, b.sizeFor(limits.Width()))
	draw := b.addColumn(mip.Continuous, 0, limits.Max, b.sizeFor(limits.Width()))
	filling := b.addColumn(mip.Integer, 0, 1, 1)
	b.model.Columns[filling].Excuse = func(value func(int) float64) bool {
		return min(value(fill), value(draw)) <= 1e-9*b.Length
	}
	b.atMost(term(fill, 1).with(filling, limits.Min), 0)
	b.atMost(term(draw, 1).with(filling, limits.Max), limits.Max)
	return term(draw, 1).with(fill, -1), term(draw, 1).with(fill, -yield)
}

// levelLimits are those that the store can reach, and from which it can still reach its final level.
// A program of the first periods alone then leaves enough in it.
func (b *program) levelLimits(g *group, flows []model.Range) []model.Range {
	i, whole := g.first(), b.Units[g.first()].Plant.(*model.Storage)
	limits := make([]model.Range, len(g.slots))
	reach := model.Range{Min: whole.Initial, Max: whole.Initial}
	for t := range limits {
		store := b.storeAt(g, t)
		reach.Min = store.Level(reach.Min, model.Output{Power: store.Discharge, Heat: store.Discharge}, b.Hours)
		reach.Max = store.Level(reach.Max, model.Output{Power: -store.Charge, Heat: -store.Charge}, b.Hours)
		if b.keeps(i, emptyStore) {
			reach.Min = max(reach.Min, 0)
		}
		if b.keeps(i, fullStore) {
			reach.Max = min(reach.Max, store.Capacity)
		}
		reach.Min = min(reach.Min, reach.Max)
		limits[t] = reach
	}
	if b.periods < b.Count() || !b.keeps(i, finalLevel) {
		return limits
	}
	need := whole.FinalLevel()
	for t := len(limits) - 1; t >= 0 && need > 0 && !math.IsInf(need, 1); t-- {
		limits[t].Min = limits[t].Clamp(need)
		store := b.storeAt(g, t)
		gain := store.Level(0, model.Output{Power: flows[t].Min, Heat: flows[t].Min}, b.Hours)
		need = (limits[t].Min - gain) / store.Kept(b.Hours)
	}
	return limits
}

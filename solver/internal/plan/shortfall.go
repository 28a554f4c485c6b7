package plan

import (
	"fmt"
	"math"

	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver/internal/mip"
)

// give is what a program may fall short of. The shortfall is then its only cost.
type give struct {
	// demand is how far the last period's demands of power and heat may move, together.
	demand float64
	// levels lets the stores end under their final levels.
	levels bool
}

// addMove returns the change of one demand of the last period, which does not take it under zero, and its size.
func (b *program) addMove(demand float64) (change, size sum) {
	down := b.addShortfall(model.Range{Max: b.give.demand}.Clamp(demand))
	up := b.addShortfall(b.give.demand)
	return term(up, 1).with(down, -1), term(up, 1).with(down, 1)
}

func (b *program) addShortfall(most float64) (column int) {
	column = b.addColumn(mip.Continuous, 0, most, b.sizeFor(most))
	b.model.Columns[column].Cost = 1
	return column
}

// addMoves returns the changes of a period's demands, which are empty unless they may give.
func (b *program) addMoves(t int) (moves slot) {
	if b.leewayIn(t) == 0 {
		return moves
	}
	var ofPower, ofHeat sum
	moves.power, ofPower = b.addMove(b.reaches[t].demand.Power)
	moves.heat, ofHeat = b.addMove(b.reaches[t].demand.Heat)
	b.atMost(ofPower.plus(ofHeat, 1), b.give.demand)
	return moves
}

func (b *program) leewayIn(t int) float64 {
	if t < b.periods-1 {
		return 0
	}
	return b.give.demand
}

// leastShortfall returns the least that must give under some rules, and the change of the demand that goes with it.
// It is 0 unless it was both found and proven.
func (q *inquiry) leastShortfall(rules []rule, g give) (least float64, change model.Output) {
	part := q.programOf(rules, g)
	if part.reduced == nil || q.ctx.Err() != nil {
		return 0, change
	}
	keeper := mip.Keeper{Cost: math.Inf(1), Absolute: 1e-5 * q.Length}
	keeper.Solve(q.ctx, part.reduced.Model, inquiryEffort)
	if keeper.Best == nil || keeper.Cost-keeper.Bound > 1e-3*q.Length {
		return 0, change
	}
	x := part.reduced.Expand(keeper.Best)
	return keeper.Cost, part.moves.output(func(column int) float64 { return x[column] })
}

// widestLeeway is more than any period should need: the highest demand, and a large range for each unit.
func (p *Problem) widestLeeway() float64 {
	highest := 0.0
	for _, form := range p.Forms {
		highest = max(highest, math.Abs(form.Demand.Power)+math.Abs(form.Demand.Heat))
	}
	return highest + 400*p.Length*float64(len(p.Units))
}

// describeChange words the change that a demand needs, such as "5 MW too high", or is "" for none.
func (p *Problem) describeChange(change model.Output) string {
	var parts []string
	add := func(x float64, measure string) {
		side := "low"
		if x < 0 {
			side = "high"
		}
		if amount := p.roundUp(math.Abs(x)); amount != "" {
			parts = append(parts, fmt.Sprintf("%s %s too %s", amount, measure, side))
		}
	}
	add(change.Power, "MW")
	add(change.Heat, "MWth")
	return words.List(parts, "and")
}

// roundUp writes a shortfall so that making up what is printed is enough. It is "" for one that is only noise.
func (p *Problem) roundUp(x float64) string {
	step := min(p.Length, 1) / 100
	steps := math.Ceil(x/step - 0.01)
	if steps < 1 {
		return ""
	}
	return words.Trimmed(steps*step, 9)
}

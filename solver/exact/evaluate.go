package exact

import (
	"math"
	"slices"

	"dispatchlab/model"
)

// allowedSlack is how far rounding may leave a mixture from an allowed output.
const allowedSlack = 1e-9

// evaluate bounds a node, looks for a dispatch in it and chooses its cut.
// It returns false if the node needs no more work.
func (t *tree) evaluate(n *node) bool {
	t.nodes++
	if !t.restrict(n) {
		return false
	}
	t.setDomains(t.domains)
	t.relaxation.bound, t.prices, t.cutoff = n.bound, n.prices, min(t.bestCost-t.gap, t.ceiling)
	var worst flaw
	var solved bool
	if t.losses != nil {
		worst, solved = t.solveWithLosses(n)
	} else {
		worst, solved = t.solveWithoutLosses(n)
	}
	n.bound, n.prices, n.cut = t.relaxation.bound, t.prices, worst.cut
	if !solved || worst.size == 0 || n.bound >= t.bestCost-t.gap {
		t.giveUp(n)
		return false
	}
	return true
}

// solveWithoutLosses first finds the prices roughly, which will do for a node that is plainly to be cut.
func (t *tree) solveWithoutLosses(n *node) (worst flaw, solved bool) {
	fine := t.gap / 100
	for _, tolerance := range []float64{(t.bestCost - n.bound) / 300, fine} {
		if !(fine <= tolerance && tolerance < math.Inf(1)) {
			continue
		}
		if t.setTolerance(tolerance); !t.solve() {
			return flaw{}, false
		}
		if worst = t.inspect(); worst.size > 10*tolerance {
			break
		}
	}
	return worst, true
}

// flaw is a reason why a mixture is no dispatch at its cost, weighed in $/h, and the cut that removes it.
type flaw struct {
	size float64
	cut  cut
}

// inspect offers the mixture as a dispatch, and returns its worst flaw.
func (t *tree) inspect() (worst flaw) {
	cost, price := t.fixedCost, t.priceScale+t.prices.length()
	for _, p := range t.pools {
		poolCost, poolFlaw := t.inspectPool(p, price)
		if cost += poolCost; poolFlaw.size > max(worst.size, t.gap/1e4) {
			worst = poolFlaw
		}
	}
	for _, g := range t.groups {
		for k := g.first; k < g.end && !g.pooled; k++ {
			m, shape := &t.mixed[k], t.units[k].shape
			if k > g.first && m.at == t.mixed[k-1].at && m.span != spanOf(m.at) {
				t.outputs[k] = t.outputs[k-1]
				cost += shape.cost(t.outputs[k])
				continue
			}
			if t.outputs[k] = m.at; m.span == spanOf(m.at) {
				cost += m.cost
				continue
			}
			t.outputs[k] = shape.nearest(m.at)
			cost += shape.cost(t.outputs[k])
			size := shape.cost(m.at) - m.cost
			if off := t.outputs[k].minus(m.at).length(); off > allowedSlack {
				size = max(size, 0) + off*price
			}
			if size > max(worst.size, t.gap/1e4) {
				worst = t.flawOf(k, g, size)
			}
		}
	}
	t.offer(t.outputs, cost)
	return worst
}

// flawOf cuts unit k or, if its whole group is mixed alike, the twin at which the group would divide.
func (t *tree) flawOf(k int, g group, size float64) flaw {
	m := t.mixed[k]
	axis, at := t.units[k].shape.cut(m)
	if span := m.span[axis]; k >= t.heatAt && axis == t.units[k].shape.orderAxis() {
		k = min(g.first+int(g.count*(span.Max-m.at[axis])/span.Width()), g.end-1)
	}
	return flaw{size, cut{int32(k), int32(axis), at}}
}

// offer takes allowed outputs as the best dispatch if, with one unit taking up
// what is left of the power balance, they are feasible and cheaper. It may change them.
func (t *tree) offer(x []point, cost float64) {
	unmet := t.demand
	for _, at := range x {
		unmet = unmet.minus(at)
	}
	if t.losses != nil {
		unmet[power] += t.losses.at(x, t.gradient)
	}
	if math.Abs(unmet[heat]) > 1.5*balanced || cost+t.prices[power]*unmet[power] >= t.bestCost {
		return
	}
	if math.Abs(unmet[power]) > balanced/1000 {
		if extra, ok := t.absorb(x, unmet[power]); ok {
			cost += extra
		} else if math.Abs(unmet[power]) > 1.5*balanced {
			return
		}
	}
	if cost < t.bestCost && t.audit(x).Feasible() {
		t.best, t.bestCost, t.bestPrices = append([]point{}, x...), cost, t.prices
	}
}

// absorb moves the one unit that can deliver the unmet power most cheaply.
func (t *tree) absorb(x []point, unmet float64) (extra float64, ok bool) {
	chosen, chosenAt := -1, point{}
	for k, u := range t.units {
		to := x[k]
		if t.losses == nil {
			to[power] += unmet
		} else {
			yield := 1 - t.gradient[k]
			to[power] += 2 * unmet / (yield + math.Sqrt(yield*yield-4*t.losses.curvature(k)*unmet))
		}
		if !(u.shape.nearest(to).minus(to).length() <= 1e-12) {
			continue
		}
		if change := u.shape.cost(to) - u.shape.cost(x[k]); chosen < 0 || change < extra {
			chosen, chosenAt, extra = k, to, change
		}
	}
	if chosen >= 0 {
		x[chosen] = chosenAt
	}
	return extra, chosen >= 0
}

// solveWithLosses moves the tangent point towards the relaxation's answer, by the
// step that lowers the Lagrangian most (conditional gradient), until the two agree.
func (t *tree) solveWithLosses(n *node) (worst flaw, solved bool) {
	n.tangent = slices.Clone(n.tangent)
	if n.tangent == nil {
		n.tangent = make([]point, len(t.units))
	}
	for k, d := range t.domains {
		n.tangent[k][power] = d.extent()[power].Clamp(n.tangent[k][power])
	}
	rounds := 12
	if n.parent == nil {
		rounds = 300
	}
	tangentCost := math.Inf(1)
	for round := 1; ; round++ {
		t.linearise(n.tangent, t.domains, t.gradient)
		if !t.solve() {
			return flaw{}, false
		}
		worst = t.inspect()
		side, price := underLosses, t.prices[power]
		if price < 0 {
			side = overLosses
		}
		cost, gain := 0.0, 0.0
		for k, m := range t.mixed {
			cost += m.cost
			gain += price * t.balances[side].yield[k] * (m.at[power] - n.tangent[k][power])
		}
		// No tangent point can raise the bound at this price by more than either of these.
		gain, bend := gain+tangentCost-cost, price*t.losses.bend(side, n.tangent, t.mixed)
		loss := t.lossFlaw(n.tangent, side)
		if room := min(gain, bend); room <= max(t.gap/50, worst.size/20) || round == rounds {
			t.offerTangent(n.tangent)
			if loss.size > worst.size {
				worst = loss
			}
			return worst, true
		}
		share := min(gain/(2*bend), 1)
		for k, m := range t.mixed {
			n.tangent[k] = n.tangent[k].toward(m.at, share)
		}
		if tangentCost += share * (cost - tangentCost); share == 1 {
			tangentCost = cost
		}
	}
}

// offerTangent offers the tangent point, which is nearer the optimum than any one mixture where costs are linear.
func (t *tree) offerTangent(tangent []point) {
	for k, u := range t.units {
		t.outputs[k] = u.shape.nearest(tangent[k])
	}
	t.offer(t.outputs, t.cost(t.outputs))
}

// lossFlaw finds the unit whose range leaves most error in the linearised losses.
func (t *tree) lossFlaw(tangent []point, side int) (worst flaw) {
	l, price := t.losses, math.Abs(t.prices[power])
	if price < t.priceScale/100 {
		// Near a price of zero the balance is held only between the two sides' losses.
		side, price = overLosses, t.priceScale/100
	}
	for m, k := range l.members {
		x, span := t.mixed[k].at[power], t.domains[k].extent()[power]
		away := x - tangent[k][power]
		sag := math.Abs(l.shift[side][m]) * (x - span.Min) * (span.Max - x)
		size, at := price*(sag-l.shift[overLosses][m]*away*away), x
		if sag < -l.shift[overLosses][m]*away*away {
			at = tangent[k][power]
		}
		if margin := span.Width() / 50; size > worst.size && margin > allowedSlack {
			worst = flaw{size, cut{int32(k), power, model.Range{Min: span.Min + margin, Max: span.Max - margin}.Clamp(at)}}
		}
	}
	return worst
}

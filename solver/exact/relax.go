package exact

import (
	"context"
	"math"

	"dispatchlab/model"
)

// mixture is a weighted mean of a unit's responses. It need not be allowed,
// and its cost is the mean of theirs, which may be under the true one.
type mixture struct {
	at   point
	cost float64
	span box // around the responses
}

func (m mixture) toward(other mixture, share float64) mixture {
	switch share {
	case 0:
		return m
	case 1:
		return other
	}
	return mixture{m.at.toward(other.at, share), m.cost + share*(other.cost-m.cost), m.span.join(other.span)}
}

type response struct {
	at   point
	cost float64
}

// mix sets the mixture to a share of the way from one response to another.
func (m *mixture) mix(a, b *response, share float64) {
	if share == 0 {
		b = a
	} else if share == 1 {
		a = b
	}
	m.cost = a.cost + share*(b.cost-a.cost)
	for axis := range m.at {
		lo, hi := a.at[axis], b.at[axis]
		if m.at[axis] = lo + share*(hi-lo); lo > hi {
			lo, hi = hi, lo
		}
		m.span[axis] = model.Range{Min: lo, Max: hi}
	}
}

// group is neighbouring twins with the same domain, which respond alike.
type group struct {
	domain     domain
	first, end int
	count      float64
	pooled     bool
}

// relaxation finds the best Lagrangian bound for some domains, and a mixture
// that meets the demand at that cost. The price of heat is searched within the
// search for the price of power, and involves only the units that make heat.
type relaxation struct {
	*problem
	ctx        context.Context
	groups     []group
	pools      []*pool
	heatGroups int // where the groups that make heat begin
	// The power balance is Σ yield·P = need. Losses make it differ for a price below zero.
	balances [2]linearBalance

	cutoff  float64 // a bound that ends the search
	bound   float64
	prices  point
	bracket bracket   // of the price of power
	mixed   []mixture // for each unit, or each place of a pool

	powerAscent, heatAscent ascent
	powerSlots              [3][]response
	mixedSlots              [3][]mixture
	heatSlots               [3][]response
	balance                 *linearBalance // at the price of power in hand
	powerSide               float64        // what all but the heat groups add to the bound at that price
}

type linearBalance struct {
	yield []float64 // for each unit
	need  float64
}

func newRelaxation(ctx context.Context, p *problem, tolerance float64) *relaxation {
	n := len(p.units)
	r := &relaxation{problem: p, ctx: ctx, mixed: make([]mixture, n)}
	r.powerAscent, r.heatAscent = ascent{evaluate: r.atPowerPrice, size: p.size}, ascent{evaluate: r.atHeatPrice, size: p.size}
	r.setTolerance(tolerance)
	for slot := range 3 {
		r.powerSlots[slot] = make([]response, p.heatAt)
		r.mixedSlots[slot], r.heatSlots[slot] = make([]mixture, n-p.heatAt), make([]response, n-p.heatAt)
	}
	for k, u := range p.units {
		if u.pooled && k == u.first {
			r.pools = append(r.pools, newPool(u.first, u.end))
		}
	}
	for side := range r.balances {
		r.balances[side] = linearBalance{make([]float64, n), p.demand[power]}
		for k := range n {
			r.balances[side].yield[k] = 1
		}
	}
	return r
}

// setTolerance says how far, in $/h, the bound may stay under the best one.
func (r *relaxation) setTolerance(tolerance float64) {
	r.powerAscent.tolerance, r.heatAscent.tolerance = tolerance, tolerance/4
}

func (r *relaxation) setDomains(domains []domain) {
	r.groups, r.heatGroups = r.groups[:0], 0
	pools := r.pools
	for k, d := range domains {
		if len(pools) > 0 && pools[0].first == k {
			pools[0].group, pools = len(r.groups), pools[1:]
		}
		if last := len(r.groups) - 1; k > r.units[k].first && !r.units[k].pooled && r.groups[last].domain == d {
			r.groups[last].end++
			r.groups[last].count++
			continue
		}
		r.groups = append(r.groups, group{d, k, k + 1, 1, r.units[k].pooled})
		if k < r.heatAt {
			r.heatGroups++
		}
	}
}

// solve starts from r.prices and raises r.bound. It returns false, with no
// mixture, if the bound has reached the cutoff or the context has ended.
func (r *relaxation) solve() bool {
	b, ok := r.powerAscent.run(r.prices[power], r.stride(r.prices[power]))
	if !ok {
		return false
	}
	r.bracket, r.prices[power] = b, b.price()
	low, high := r.mixedSlots[b.low.slot], r.mixedSlots[b.high.slot]
	for i, g := range r.groups[r.heatGroups:] {
		m := low[i].toward(high[i], b.share)
		for k := g.first; k < g.end; k++ {
			r.mixed[k] = m
		}
	}
	r.fillPower(b)
	return true
}

func (r *relaxation) stride(price float64) float64 { return (math.Abs(price) + r.priceScale) / 100 }

// fillPower moves the power-only units from their low response to their high one,
// one after another, so that at most one is left in between. The last of a family
// goes first. The places of a pool move together, as the units may have changed places.
func (r *relaxation) fillPower(b bracket) {
	low, high, yield := r.powerSlots[b.low.slot], r.powerSlots[b.high.slot], r.balanceAt(b.price()).yield
	left := 0.0
	for i, g := range r.groups[:r.heatGroups] {
		if !g.pooled {
			left += b.share * g.count * yield[g.first] * (high[i].at[power] - low[i].at[power])
		}
	}
	for i := r.heatGroups - 1; i >= 0; i-- {
		g := r.groups[i]
		if g.pooled {
			r.mixed[g.first].mix(&low[i], &high[i], b.share)
			continue
		}
		step := yield[g.first] * (high[i].at[power] - low[i].at[power])
		for k := g.end - 1; k >= g.first; k-- {
			share := 0.0
			if step > 0 && left > balanced/1000 {
				if share = left / step; left > step-balanced/1000 {
					share = 1
				}
			}
			r.mixed[k].mix(&low[i], &high[i], share)
			left -= share * step
		}
	}
}

func (r *relaxation) balanceAt(price float64) *linearBalance {
	if price < 0 {
		return &r.balances[overLosses]
	}
	return &r.balances[underLosses]
}

func (r *relaxation) atPowerPrice(price float64, slot int) (value, slope float64, ok bool) {
	if r.ctx.Err() != nil {
		return 0, 0, false
	}
	r.balance, r.prices[power] = r.balanceAt(price), price
	cost, unmet := r.fixedCost, r.balance.need
	for _, p := range r.pools {
		p.respond(price, slot, r.powerSlots[slot][p.group:])
	}
	for i, g := range r.groups[:r.heatGroups] {
		yield, response := r.balance.yield[g.first], &r.powerSlots[slot][i]
		if !g.pooled {
			g.domain.respond(price*yield, 0, response)
		}
		cost += g.count * response.cost
		unmet -= g.count * yield * response.at[power]
	}
	r.powerSide = cost + price*unmet
	b, ok := r.heatAscent.run(r.prices[heat], r.stride(r.prices[heat])+math.Abs(price)/100)
	if !ok {
		return 0, 0, false
	}
	r.prices[heat] = b.price()
	low, high := r.heatSlots[b.low.slot], r.heatSlots[b.high.slot]
	for i, g := range r.groups[r.heatGroups:] {
		m := &r.mixedSlots[slot][i]
		m.mix(&low[i], &high[i], b.share)
		cost += g.count * m.cost
		unmet -= g.count * r.balance.yield[g.first] * m.at[power]
	}
	return cost + price*unmet, unmet, true
}

// atHeatPrice is where every bound comes from: any two prices give a valid one.
func (r *relaxation) atHeatPrice(price float64, slot int) (value, slope float64, ok bool) {
	value, unmet := r.powerSide, r.demand[heat]
	for i, g := range r.groups[r.heatGroups:] {
		earning, response := r.prices[power]*r.balance.yield[g.first], &r.heatSlots[slot][i]
		g.domain.respond(earning, price, response)
		value += g.count * (response.cost - earning*response.at[power])
		unmet -= g.count * response.at[heat]
	}
	value += price * unmet
	rounding := 4e-15 * (math.Abs(value) + (math.Abs(price)+math.Abs(r.prices[power]))*r.size)
	r.bound = max(r.bound, value-rounding)
	return value, unmet, r.bound < r.cutoff
}

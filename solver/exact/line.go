package exact

import (
	"math"
	"slices"

	"dispatchlab/model"
)

// line is the shape of a unit with one output.
//
// Cost less earnings is least either where the cost is strictly convex, or at the
// end of a straight or concave stretch. So only those parts are kept, as arcs.
type line struct {
	axis     int
	curve    curve
	allowed  []model.Range
	arcs     []arc // in rising order
	isConvex bool
}

// curve is a cost against one output.
type curve interface {
	cost(x float64) float64
	// slope is the marginal cost at x, on the smooth stretch that holds near.
	slope(x, near float64) float64
	// meet returns where the slope equals a price that lies between those at an arc's ends.
	meet(price float64, a *arc) float64
}

// arc is a stretch on which the cost is smooth and convex. It may be a single point.
type arc struct {
	lo, hi           float64
	costLo, costHi   float64
	slopeLo, slopeHi float64
}

func newArc(c curve, lo, hi float64) arc {
	if lo == hi {
		cost := c.cost(lo)
		return arc{lo: lo, hi: hi, costLo: cost, costHi: cost}
	}
	middle := (lo + hi) / 2
	return arc{lo, hi, c.cost(lo), c.cost(hi), c.slope(lo, middle), c.slope(hi, middle)}
}

// add appends an arc, unless it is a point that is there already.
func (l *line) add(lo, hi float64) {
	n := len(l.arcs)
	if n > 0 && l.arcs[n-1].hi == hi {
		return
	}
	if n > 0 && l.arcs[n-1].lo == lo {
		l.arcs = l.arcs[:n-1]
	}
	l.arcs = append(l.arcs, newArc(l.curve, lo, hi))
}

func (l *line) at(x float64) (p point) {
	p[l.axis] = x
	return p
}

func (l *line) cost(p point) float64 { return l.curve.cost(p[l.axis]) }

func (l *line) convex() bool { return l.isConvex }

func (l *line) orderAxis() int { return l.axis }

func (l *line) nearest(p point) point {
	x, best := p[l.axis], math.Inf(1)
	for _, r := range l.allowed {
		if candidate := r.Clamp(x); math.Abs(candidate-x) < math.Abs(best-x) {
			best = candidate
		}
	}
	return l.at(best)
}

// cut is at the mixed output itself, where both parts then have the true cost.
func (l *line) cut(m mixture) (axis int, at float64) {
	return l.axis, awayFromEnds(m.at[l.axis], m.span[l.axis])
}

// awayFromEnds keeps a cut inside a span, so that both parts are smaller than the whole.
func awayFromEnds(at float64, span model.Range) float64 {
	margin := span.Width() * 1e-6
	return model.Range{Min: span.Min + margin, Max: span.Max - margin}.Clamp(at)
}

func (l *line) moves(p point) []move {
	var moves []move
	for _, sign := range []float64{-1, 1} {
		x := p[l.axis]
		if next := x + sign*atLimit; l.nearest(l.at(next))[l.axis] == next {
			moves = append(moves, move{l.at(sign), sign * l.curve.slope(x, next)})
		}
	}
	return moves
}

func (l *line) within(b box) domain {
	want := b[l.axis]
	first := slices.IndexFunc(l.allowed, func(r model.Range) bool { return r.Max >= want.Min })
	if first < 0 || l.allowed[first].Min > want.Max || want.Min > want.Max {
		return nil
	}
	last := first
	for last+1 < len(l.allowed) && l.allowed[last+1].Min <= want.Max {
		last++
	}
	lo, hi := max(want.Min, l.allowed[first].Min), min(want.Max, l.allowed[last].Max)
	if lo == l.arcs[0].lo && hi == l.arcs[len(l.arcs)-1].hi {
		return l
	}
	part := &line{axis: l.axis, curve: l.curve}
	part.add(lo, lo)
	for _, a := range l.arcs {
		if lo < a.lo && a.hi < hi {
			part.arcs = append(part.arcs, a)
		} else if a.hi > lo && a.lo < hi {
			part.add(max(a.lo, lo), min(a.hi, hi))
		}
	}
	part.add(hi, hi)
	return part
}

func (l *line) extent() (b box) {
	b[l.axis] = model.Range{Min: l.arcs[0].lo, Max: l.arcs[len(l.arcs)-1].hi}
	return b
}

func (l *line) respond(price, heatPrice float64, into *response) {
	if l.axis == heat {
		price = heatPrice
	}
	best, bestCost, least := 0.0, 0.0, math.Inf(1)
	for i := range l.arcs {
		a := &l.arcs[i]
		x, cost := a.lo, a.costLo
		if price >= a.slopeHi {
			x, cost = a.hi, a.costHi
		} else if price > a.slopeLo {
			x = min(max(l.curve.meet(price, a), a.lo), a.hi)
			cost = l.curve.cost(x)
		}
		if net := cost - price*x; net < least {
			best, bestCost, least = x, cost, net
		}
	}
	into.at[l.axis], into.at[1-l.axis], into.cost = best, 0, bestCost
}

// renewableCurve is an expected cost, which is convex throughout.
type renewableCurve struct{ plant model.Renewable }

func newRenewableLine(plant model.Renewable) *line {
	l := &line{axis: power, curve: renewableCurve{plant}, allowed: []model.Range{{Max: plant.Capacity()}}, isConvex: true}
	l.add(0, plant.Capacity())
	return l
}

func (c renewableCurve) cost(x float64) float64 { return c.plant.Cost(model.Output{Power: x}) }

// slope leaves out wind's point mass at rated power, which lies beyond the last MW.
func (c renewableCurve) slope(x, _ float64) float64 {
	return c.plant.Tariff().Marginal(c.plant.CDF(min(x, math.Nextafter(c.plant.Capacity(), 0))))
}

func (c renewableCurve) meet(price float64, _ *arc) float64 {
	tariff := c.plant.Tariff()
	return c.plant.Quantile((price - tariff.Marginal(0)) / (tariff.Under + tariff.Over))
}

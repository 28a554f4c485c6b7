package exact

import (
	"math"
	"slices"

	"dispatchlab/model"
)

// region is the shape of a CHP unit.
type region struct {
	plant   *model.CHP
	corners []point // counter-clockwise
	notches []point // the corners that point inwards
	// bowl says that the cost is strictly convex, and so may be least inside the region.
	bowl bool
}

func newRegion(plant *model.CHP) *region {
	r := &region{plant: plant}
	for _, corner := range plant.Region.Corners() {
		r.corners = append(r.corners, pointOf(corner))
	}
	for i, corner := range r.corners {
		if before, after := r.neighbours(i); cross(corner.minus(before), after.minus(corner)) < 0 {
			r.notches = append(r.notches, corner)
		}
	}
	r.bowl = plant.Fuel.P2 > 0 && r.determinant() > 0 && len(r.corners) > 2
	return r
}

func cross(a, b point) float64 { return a[power]*b[heat] - a[heat]*b[power] }

func (r *region) neighbours(i int) (before, after point) {
	n := len(r.corners)
	return r.corners[(i+n-1)%n], r.corners[(i+1)%n]
}

func (r *region) determinant() float64 {
	c := &r.plant.Fuel
	return 4*c.P2*c.H2 - c.PH*c.PH
}

func (r *region) cost(p point) float64 { return r.plant.Fuel.At(p[power], p[heat]) }

func (r *region) gradient(p point) point {
	c := &r.plant.Fuel
	return point{2*c.P2*p[power] + c.PH*p[heat] + c.P, 2*c.H2*p[heat] + c.PH*p[power] + c.H}
}

func (r *region) convex() bool {
	return len(r.notches) == 0 && r.plant.Fuel.P2 >= 0 && r.plant.Fuel.H2 >= 0 && r.determinant() >= 0
}

func (r *region) orderAxis() int { return heat }

func (r *region) nearest(p point) point {
	return pointOf(model.Unit{Plant: r.plant}.Nearest(p.output()))
}

// cut goes through a notch between the mixed outputs if the mixture has left
// the region, and otherwise across the longer side of their span.
func (r *region) cut(m mixture) (axis int, at float64) {
	if r.nearest(m.at).minus(m.at).length() > allowedSlack {
		for _, axis := range []int{heat, power} {
			closest := math.Inf(1)
			for _, notch := range r.notches {
				if x, d := notch[axis], notch.minus(m.at).length(); d < closest && awayFromEnds(x, m.span[axis]) == x && m.span[axis].Width() > allowedSlack {
					at, closest = x, d
				}
			}
			if !math.IsInf(closest, 1) {
				return axis, at
			}
		}
	}
	if m.span[heat].Width() > m.span[power].Width() {
		axis = heat
	}
	return axis, awayFromEnds(m.at[axis], m.span[axis])
}

// moves are the edges of the cone of allowed directions, or the axes inside the region.
func (r *region) moves(p point) []move {
	directions := []point{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}
	for i, corner := range r.corners {
		before, after := r.neighbours(i)
		along, offset := after.minus(corner), p.minus(corner)
		if offset.length() <= atLimit {
			directions = []point{along, before.minus(corner)}
			if cross(corner.minus(before), along) <= 0 && len(r.corners) > 2 {
				directions = append(directions, point{-along[heat], along[power]})
			}
			break
		}
		if reach := offset.dot(along); 0 < reach && reach < along.dot(along) && math.Abs(cross(along, offset)) <= atLimit*along.length() {
			directions = []point{along, point{}.minus(along)}
			if len(r.corners) > 2 {
				directions = append(directions, point{-along[heat], along[power]})
			}
		}
	}
	moves := make([]move, len(directions))
	for i, d := range directions {
		d = point{}.toward(d, 1/d.length())
		moves[i] = move{d, r.gradient(p).dot(d)}
	}
	return moves
}

// patch is a region cut down to a box, described by its border.
type patch struct {
	*region
	box    box
	border []segment
}

// segment holds the cost along it as costFrom + slope·t + bend·t², for t from 0 to 1.
type segment struct {
	from, to, along       point
	costFrom, slope, bend float64
}

// within keeps only what has some of the region's inside next to it within the box.
// An edge that merely lies on the box's side belongs to the box beyond it; were it
// kept here too, a cut through a notch would not make the parts convex.
func (r *region) within(b box) domain {
	if b[power].Width() <= 0 || b[heat].Width() <= 0 {
		return nil
	}
	p := &patch{region: r, box: b}
	for i, corner := range r.corners {
		_, after := r.neighbours(i)
		if from, to, ok := clip(corner, after, b); ok {
			p.add(from, to)
		}
	}
	for axis, span := range b {
		p.addSide(axis, span.Min, func(x float64) bool { return x > span.Min })
		p.addSide(axis, span.Max, func(x float64) bool { return x >= span.Max })
	}
	if len(p.border) == 0 {
		return nil
	}
	p.box = p.extent()
	return p
}

// clip returns the part of an edge that passes through the inside of a box.
func clip(from, to point, b box) (point, point, bool) {
	for axis, span := range b {
		if max(from[axis], to[axis]) <= span.Min || min(from[axis], to[axis]) >= span.Max {
			return from, to, false
		}
		slide := func(end, other point) point {
			if x := span.Clamp(end[axis]); x != end[axis] {
				end = end.toward(other, (x-end[axis])/(other[axis]-end[axis]))
				end[axis] = x
			}
			return end
		}
		from, to = slide(from, to), slide(to, from)
	}
	return from, to, true
}

// addSide adds the parts of one side of the box that lie in the region.
func (p *patch) addSide(axis int, level float64, beyond func(float64) bool) {
	other := 1 - axis
	var crossings []float64
	for i, corner := range p.corners {
		if _, after := p.neighbours(i); beyond(corner[axis]) != beyond(after[axis]) {
			crossings = append(crossings, corner.toward(after, (level-corner[axis])/(after[axis]-corner[axis]))[other])
		}
	}
	slices.Sort(crossings)
	for pair := range slices.Chunk(crossings, 2) {
		var from, to point
		from[axis], to[axis] = level, level
		from[other], to[other] = max(pair[0], p.box[other].Min), min(pair[1], p.box[other].Max)
		if from[other] < to[other] {
			p.add(from, to)
		}
	}
}

func (p *patch) add(from, to point) {
	along, c := to.minus(from), p.plant.Fuel
	bend := model.Quadratic{P2: c.P2, H2: c.H2, PH: c.PH}.At(along[power], along[heat])
	p.border = append(p.border, segment{from, to, along, p.cost(from), p.gradient(from).dot(along), bend})
}

func (p *patch) extent() box {
	b := spanOf(p.border[0].from)
	for _, s := range p.border {
		b = b.join(spanOf(s.from)).join(spanOf(s.to))
	}
	return b
}

// respond is the proof's hottest loop, and so works on plain numbers rather than points.
func (p *patch) respond(powerPrice, heatPrice float64, into *response) {
	fuel := &p.plant.Fuel
	if p.bowl {
		dp, dh, determinant := powerPrice-fuel.P, heatPrice-fuel.H, p.determinant()
		bottom := model.Output{Power: (2*fuel.H2*dp - fuel.PH*dh) / determinant, Heat: (2*fuel.P2*dh - fuel.PH*dp) / determinant}
		if p.box.holds(bottom) && p.plant.Region.Contains(bottom) {
			into.at[power], into.at[heat], into.cost = bottom.Power, bottom.Heat, fuel.At(bottom.Power, bottom.Heat)
			return
		}
	}
	best, bestShare, least := &p.border[0], 0.0, math.Inf(1)
	for i := range p.border {
		s := &p.border[i]
		slope, share := s.slope-powerPrice*s.along[power]-heatPrice*s.along[heat], 0.0
		if slope < 0 && slope+2*s.bend > 0 {
			share = -slope / (2 * s.bend)
		} else if slope+s.bend < 0 {
			share = 1
		}
		if net := s.costFrom - powerPrice*s.from[power] - heatPrice*s.from[heat] + share*(slope+share*s.bend); net < least {
			best, bestShare, least = s, share, net
		}
	}
	x, y := best.to[power], best.to[heat]
	if bestShare < 1 {
		x, y = best.from[power]+bestShare*best.along[power], best.from[heat]+bestShare*best.along[heat]
	}
	into.at[power], into.at[heat], into.cost = x, y, fuel.At(x, y)
}

func spanOf(p point) box {
	return box{{Min: p[power], Max: p[power]}, {Min: p[heat], Max: p[heat]}}
}

func (b box) join(other box) box {
	for axis := range b {
		b[axis] = model.Range{Min: min(b[axis].Min, other[axis].Min), Max: max(b[axis].Max, other[axis].Max)}
	}
	return b
}

func (b *box) holds(at model.Output) bool {
	return b[power].Min <= at.Power && at.Power <= b[power].Max && b[heat].Min <= at.Heat && at.Heat <= b[heat].Max
}

package fitness

import (
	"cmp"
	"math"
	"slices"

	"dispatchlab/model"
)

// cogenerator is a CHP unit with its region laid out for each direction of travel.
type cogenerator struct {
	fuel                  model.Quadratic
	corners               model.Region
	alongPower, alongHeat outline
}

func newCogenerator(plant *model.CHP) cogenerator {
	c := cogenerator{fuel: plant.Fuel, corners: plant.Region.Corners()}
	for i, a := range c.corners {
		b := c.corners[(i+1)%len(c.corners)]
		c.alongPower = append(c.alongPower, newEdge(a.Power, a.Heat, b.Power, b.Heat))
		c.alongHeat = append(c.alongHeat, newEdge(a.Heat, a.Power, b.Heat, b.Power))
	}
	return c
}

// furthest returns the corner that lies furthest in a direction.
func (c *cogenerator) furthest(power, heat float64) model.Output {
	return slices.MaxFunc(c.corners, func(a, b model.Output) int {
		return cmp.Compare(a.Power*power+a.Heat*heat, b.Power*power+b.Heat*heat)
	})
}

// outline is a polygon in coordinates (u, v), u being the one that moves.
type outline []edge

// edge runs upwards from (u, v) to (u+du, top).
type edge struct {
	u, v, top, du, dv float64
	lean              float64 // du/dv
	perSquare         float64 // 1/length²
}

func newEdge(u, v, toU, toV float64) edge {
	if toV < v {
		u, v, toU, toV = toU, toV, u, v
	}
	e := edge{u: u, v: v, top: toV, du: toU - u, dv: toV - v}
	e.perSquare = 1 / (e.du*e.du + e.dv*e.dv)
	if e.dv > 0 {
		e.lean = e.du / e.dv
	}
	return e
}

// nearest returns the point of the polygon closest to (u, v).
func (o outline) nearest(u, v float64) (float64, float64) {
	inside := false
	for i := range o {
		if e := &o[i]; e.v <= v && v < e.top && u < e.u+(v-e.v)*e.lean {
			inside = !inside
		}
	}
	if inside {
		return u, v
	}
	bestU, bestV, shortest := u, v, math.Inf(1)
	for i := range o {
		e := &o[i]
		along := clamp(((u-e.u)*e.du+(v-e.v)*e.dv)*e.perSquare, 0, 1)
		footU, footV := e.u+along*e.du, e.v+along*e.dv
		if square := (footU-u)*(footU-u) + (footV-v)*(footV-v); square < shortest {
			bestU, bestV, shortest = footU, footV, square
		}
	}
	return bestU, bestV
}

// slide moves the allowed point (from, v) as near to (to, v) as the polygon lets it, keeping v.
func (o outline) slide(from, to, v float64) float64 {
	best, inside := from, false
	for i := range o {
		e := &o[i]
		if v < e.v || v > e.top {
			continue
		}
		u := e.u + (v-e.v)*e.lean
		if e.dv == 0 {
			u = clamp(to, min(e.u, e.u+e.du), max(e.u, e.u+e.du))
		} else if v < e.top && to < u {
			inside = !inside
		}
		if math.Abs(u-to) < math.Abs(best-to) {
			best = u
		}
	}
	if inside {
		return to
	}
	return best
}

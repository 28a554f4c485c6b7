package explain

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"dispatchlab/model"
	"dispatchlab/model/words"
)

// obstacles lists what makes the hour non-convex, each with its units.
func (h *hour) obstacles() []string {
	var kinds []string
	names := map[string][]string{}
	add := func(kind, name string) {
		if kind != "" && names[kind] == nil {
			kinds = append(kinds, kind)
		}
		names[kind] = append(names[kind], name)
	}
	for i, u := range h.standard.Units {
		if u.Offline || u.Pinned != nil {
			continue
		}
		add(obstacle(running(h.standard, i)), u.Name)
		if u.Switchable() {
			add("the choice of on or off", u.Name)
		}
	}
	all := []string{}
	for _, kind := range kinds {
		all = append(all, kind+" ("+words.Some(names[kind])+")")
	}
	switch losses := h.system.Losses; {
	case losses == nil || len(losses.B) == 0:
	case !isSemidefinite(losses.B):
		all = append(all, "a loss formula that is not convex")
	case h.lambda < 0:
		all = append(all, "losses at a negative price")
	}
	return all
}

// narrowed is the hour with the dispatch's choices made: which units run, and between which prohibited zones.
func (h *hour) narrowed() *hour {
	s := h.system.Clone()
	for i, at := range h.audit.Dispatch {
		u := &s.Units[i]
		if u.Switchable() && !u.Runs(at) {
			u.Offline = true
			continue
		}
		if u.Switchable() {
			u.Commit = nil
		}
		t, isThermal := u.Plant.(*model.Thermal)
		if !isThermal || len(t.Pieces()) > 1 || u.Offline || u.Pinned != nil {
			continue
		}
		distance := func(r model.Range) float64 { return math.Abs(r.Clamp(at.Power) - at.Power) }
		allowed := h.standard.Units[i].Plant.(*model.Thermal).Allowed()
		within := slices.MinFunc(allowed, func(a, b model.Range) int { return cmp.Compare(distance(a), distance(b)) })
		t.Min, t.Max = within.Min, within.Max
		t.Zones, t.Ramp = nil, nil
	}
	narrowed := *h
	narrowed.system = s
	narrowed.standard = s.StandardForm()
	return &narrowed
}

const fallingSlope = "a marginal cost that falls"

// obstacle names what makes a unit in its standard form non-convex, or is empty.
func obstacle(u model.Unit) string {
	switch plant := u.Plant.(type) {
	case *model.Thermal:
		return thermalObstacle(plant)
	case *model.CHP:
		return chpObstacle(plant)
	case *model.Boiler:
		if plant.H2 < 0 {
			return fallingSlope
		}
	case model.Renewable:
		if tariff := plant.Tariff(); tariff.Under+tariff.Over < 0 {
			return fallingSlope
		}
	}
	return ""
}

func thermalObstacle(t *model.Thermal) string {
	const samples = 32
	pieces := t.Pieces()
	if slices.ContainsFunc(pieces, func(p model.Piece) bool { return !math.IsInf(p.Valve.Spacing(), 1) }) {
		return "valve points"
	}
	if len(t.Allowed()) > 1 {
		return "prohibited zones"
	}
	last := math.Inf(-1)
	for k, piece := range pieces {
		if k > 0 && math.Abs(piece.At(piece.Min)-pieces[k-1].At(piece.Min)) > 1e-9*math.Abs(piece.At(piece.Min))+1e-9 {
			return "a jump in cost between fuels"
		}
		for n := range samples + 1 {
			p := piece.Min + piece.Width()*float64(n)/samples
			slope := piece.Fuel.Slope(p) + piece.Exp.Rate*piece.Exp.At(p)
			if slope < last-1e-9*math.Abs(last) {
				return fallingSlope
			}
			last = slope
		}
	}
	return ""
}

func chpObstacle(c *model.CHP) string {
	q := c.Fuel
	corners := c.Shape().Corners()
	if len(corners) < 3 {
		p := corners[len(corners)-1].Power - corners[0].Power
		h := corners[len(corners)-1].Heat - corners[0].Heat
		if q.P2*p*p+q.PH*p*h+q.H2*h*h < 0 {
			return fallingSlope
		}
		return ""
	}
	for k, a := range corners {
		b, c := corners[(k+1)%len(corners)], corners[(k+2)%len(corners)]
		turn := (b.Power-a.Power)*(c.Heat-b.Heat) - (b.Heat-a.Heat)*(c.Power-b.Power)
		if turn < -1e-9*distance(a, b)*distance(b, c) {
			return "a region with a dent"
		}
	}
	if q.P2 < 0 || q.H2 < 0 || 4*q.P2*q.H2 < q.PH*q.PH*(1-1e-9) {
		return "a cost of heat and power that is not convex"
	}
	return ""
}

func isSemidefinite(b [][]float64) bool {
	symmetric := mat.NewSymDense(len(b), nil)
	for i := range b {
		for j := range i {
			symmetric.SetSym(i, j, (b[i][j]+b[j][i])/2)
		}
		symmetric.SetSym(i, i, b[i][i]+1e-14)
	}
	var factors mat.Cholesky
	return factors.Factorize(symmetric)
}

package model

import "slices"

// KindCHP is the kind of a *CHP.
const KindCHP Kind = "chp"

// CHP is a unit that makes power and heat together, anywhere within a region.
type CHP struct {
	Fuel   Quadratic
	Region Region
	Sizing *Sizing // gives the region in place of Region
	Ramp   *Ramp

	firm float64 // in a StandardForm, the greatest power before the ramp cut the region
}

var chpKind = declaration{
	kind: KindCHP, label: "CHP unit", listKey: "chp", prefix: "CHP", power: true, heat: true,
	spellings: "chp cogeneration cogen combinedheatandpower combinedheatpower backpressure extraction " +
		"kwk bhkw hkw heizkraftwerk cogénération cogeneración cogeneracion",
	blank: func() Plant { return &CHP{} },
	example: func() Plant {
		return &CHP{Fuel: Quadratic{P: 30, H: 5}, Sizing: &Sizing{Max: 50, PowerToHeat: 0.8}}
	},
	keys: withPaths("", chpKeys()...),
}

func chpKeys() []*Key {
	cost := costKey(
		termP2.ofCost(func(u *Unit, _ int) *float64 { return &chpOf(u).Fuel.P2 }),
		explicit(termP.ofCost(func(u *Unit, _ int) *float64 { return &chpOf(u).Fuel.P })),
		termH2.ofCost(func(u *Unit, _ int) *float64 { return &chpOf(u).Fuel.H2 }),
		termH.ofCost(func(u *Unit, _ int) *float64 { return &chpOf(u).Fuel.H }),
		termPH.ofCost(func(u *Unit, _ int) *float64 { return &chpOf(u).Fuel.PH }),
		termFixed.ofCost(func(u *Unit, _ int) *float64 { return &chpOf(u).Fuel.Fixed }),
	)
	ramp := rampKey(func(u *Unit) **Ramp { return &chpOf(u).Ramp })
	terms := []term{termP2, termP, termH2, termH, termPH, termFixed}
	return append(sizingKeys(), cost, regionKey(), ramp, burnKey(terms...), emissionKey(terms...), commitKey())
}

func chpOf(u *Unit) *CHP { return u.Plant.(*CHP) }

func regionKey() *Key {
	power := &Key{
		Name: "p", Label: "power", Measure: "MW", Required: true,
		Help:   "The power at this corner of the feasible region.",
		number: func(u *Unit, i int) *float64 { return &chpOf(u).Region[i].Power },
	}
	heat := &Key{
		Name: "h", Label: "heat", Measure: "MWth", Required: true,
		Help:   "The heat at this corner of the feasible region.",
		number: func(u *Unit, i int) *float64 { return &chpOf(u).Region[i].Heat },
	}
	region := &Key{
		Name: "region", Label: "corner", Headings: "region corners", Keys: []*Key{power, heat},
		Help: "The corners of the feasible region in order, either way round. Two corners make a line.",
	}
	return listOf(region, func(u *Unit) *Region { return &chpOf(u).Region })
}

// Kind is KindCHP.
func (c *CHP) Kind() Kind { return KindCHP }

// Cost is the exact cost.
func (c *CHP) Cost(at Output) float64 { return c.Fuel.At(at.Power, at.Heat) }

// Shape is the feasible region, whether it is given by its corners or by a Sizing.
func (c *CHP) Shape() Region {
	if c.Sizing != nil {
		return c.Sizing.region()
	}
	return c.Region
}

// allowed is the part of the region that the ramp can reach.
func (c *CHP) allowed() Region {
	if c.Ramp == nil {
		return c.Shape()
	}
	return c.Shape().within(c.Ramp.window())
}

func (c *CHP) bounds() (power, heat Range) { return c.allowed().Bounds() }

func (c *CHP) nearest(to Output) Output {
	region, near := c.allowed(), to
	if !region.Contains(to) {
		near = region.nearestOnEdge(to)
	}
	if c.Ramp == nil {
		return near
	}
	// The period before may have left all of the region out of reach.
	return further(to, near, Output{Power: c.Ramp.window().Clamp(to.Power), Heat: to.Heat})
}

func (c *CHP) breach(at Output) (constraint, detail string) {
	if window := c.Ramp.window(); !window.holds(at.Power) {
		return rampBreach(window)
	}
	return "region", "outside its region"
}

func (c *CHP) limit(at Output) string {
	region := c.Shape()
	switch {
	case slices.ContainsFunc(region, func(corner Output) bool { return distance(corner, at) <= touching }):
		return LimitCorner
	case rangeLimit(c.Ramp.window(), at.Power) != "":
		return LimitRamp
	case distance(region.nearestOnEdge(at), at) <= touching:
		return LimitEdge
	}
	return ""
}

func (c *CHP) slopes(at Output) (power, heat Slope) {
	q := c.Fuel
	return smooth(2*q.P2*at.Power + q.PH*at.Heat + q.P), smooth(2*q.H2*at.Heat + q.PH*at.Power + q.H)
}

func (c *CHP) emission(Output) float64 { return 0 }

func (c *CHP) firmCapacity() float64 {
	power, _ := c.Shape().Bounds()
	return max(power.Max, c.firm)
}

func (c *CHP) weighted(w weights) Plant {
	other := *c
	other.Fuel = w.quadratic(c.Fuel)
	return &other
}

func (c *CHP) standard() Plant {
	if c.Sizing == nil && c.Ramp == nil {
		return c
	}
	return &CHP{Fuel: c.Fuel, Region: c.allowed(), firm: c.firmCapacity()}
}

func (c *CHP) clone() Plant {
	clone := *c
	clone.Region = slices.Clone(c.Region)
	clone.Sizing = c.Sizing.clone()
	clone.Ramp = clonePointer(c.Ramp)
	return &clone
}

func (c *CHP) validate(f *faultList) {
	switch {
	case c.Sizing != nil:
		f.require(len(c.Region) == 0, "region", "cannot be combined with min, max and power_to_heat; give only one")
		c.Sizing.validate(f)
	case len(c.Region) == 0:
		f.add("region", "is missing; give its corners, or min, max and power_to_heat")
	default:
		c.Region.validate(f)
	}
	if c.Ramp != nil && f.clean() {
		power, _ := c.Shape().Bounds()
		c.Ramp.validate(f, power)
		f.require(c.Shape().crossedOnce(), "ramp", "needs a region in which each power has one unbroken range of heat")
	}
}

package model

import "slices"

// CHP is a unit that makes power and heat together, anywhere within a region.
type CHP struct {
	Fuel   Quadratic
	Region Region
}

// Quadratic is P2·P² + P·P + H2·H² + H·H + PH·P·H + Fixed (17).
type Quadratic struct{ P2, P, H2, H, PH, Fixed float64 }

// At is the quadratic's value.
func (c Quadratic) At(power, heat float64) float64 {
	return (c.P2*power+c.P+c.PH*heat)*power + (c.H2*heat+c.H)*heat + c.Fixed
}

// Kind is KindCHP.
func (c *CHP) Kind() Kind { return KindCHP }

// Cost is the exact cost.
func (c *CHP) Cost(at Output) float64 { return c.Fuel.At(at.Power, at.Heat) }

func (c *CHP) bounds() (power, heat Range) { return c.Region.Bounds() }

func (c *CHP) nearest(to Output) Output {
	if c.Region.Contains(to) {
		return to
	}
	return c.Region.nearestOnEdge(to)
}

func (c *CHP) breach(Output) (constraint, detail string) { return "region", "outside its region" }

func (c *CHP) limit(at Output) string {
	switch {
	case slices.ContainsFunc(c.Region, func(corner Output) bool { return distance(corner, at) <= touching }):
		return "corner"
	case distance(c.Region.nearestOnEdge(at), at) <= touching:
		return "edge"
	}
	return ""
}

func (c *CHP) clone() Plant { return &CHP{c.Fuel, slices.Clone(c.Region)} }

func (c *CHP) fields() []Field {
	fields := []Field{
		{"cost.p2", "$/MW²h", &c.Fuel.P2}, {"cost.p", "$/MWh", &c.Fuel.P},
		{"cost.h2", "$/MWth²h", &c.Fuel.H2}, {"cost.h", "$/MWth·h", &c.Fuel.H},
		{"cost.ph", "$/MW·MWth·h", &c.Fuel.PH}, {"cost.fixed", "$/h", &c.Fuel.Fixed},
	}
	for i := range c.Region {
		fields = append(fields,
			Field{itemPath("region", i, "p"), "MW", &c.Region[i].Power}, Field{itemPath("region", i, "h"), "MWth", &c.Region[i].Heat})
	}
	return fields
}

func (c *CHP) validate(f *faultList) { c.Region.validate(f) }

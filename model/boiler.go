package model

// Boiler is a heat-only unit that costs H2·H² + H·H + Fixed (18).
type Boiler struct {
	Min, Max     float64
	H2, H, Fixed float64
}

// Kind is KindBoiler.
func (b *Boiler) Kind() Kind { return KindBoiler }

// Cost is the exact cost.
func (b *Boiler) Cost(at Output) float64 { return (b.H2*at.Heat+b.H)*at.Heat + b.Fixed }

func (b *Boiler) span() Range { return Range{b.Min, b.Max} }

func (b *Boiler) bounds() (power, heat Range) { return Range{}, b.span() }

func (b *Boiler) nearest(to Output) Output { return Output{Heat: b.span().Clamp(to.Heat)} }

func (b *Boiler) breach(at Output) (constraint, detail string) {
	return rangeBreach(b.span(), at.Heat, "MWth")
}

func (b *Boiler) limit(at Output) string { return rangeLimit(b.span(), at.Heat) }

func (b *Boiler) clone() Plant { return new(*b) }

func (b *Boiler) fields() []Field {
	return []Field{
		{"min", "MWth", &b.Min}, {"max", "MWth", &b.Max},
		{"cost.h2", "$/MWth²h", &b.H2}, {"cost.h", "$/MWth·h", &b.H}, {"cost.fixed", "$/h", &b.Fixed},
	}
}

func (b *Boiler) validate(f *faultList) {
	f.require(b.Min <= b.Max, "min", "is %g, above max %g", b.Min, b.Max)
}

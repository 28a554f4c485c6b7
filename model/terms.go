package model

// Polynomial is P3·P³ + P2·P² + P·P + Fixed.
type Polynomial struct{ P3, P2, P, Fixed float64 }

// At is the polynomial's value.
func (c Polynomial) At(p float64) float64 { return ((c.P3*p+c.P2)*p+c.P)*p + c.Fixed }

// Slope is the polynomial's derivative.
func (c Polynomial) Slope(p float64) float64 { return (3*c.P3*p+2*c.P2)*p + c.P }

// Quadratic is P2·P² + P·P + H2·H² + H·H + PH·P·H + Fixed (17).
type Quadratic struct{ P2, P, H2, H, PH, Fixed float64 }

// At is the quadratic's value.
func (c Quadratic) At(power, heat float64) float64 {
	return (c.P2*power+c.P+c.PH*heat)*power + (c.H2*heat+c.H)*heat + c.Fixed
}

// term is one coefficient of a cost. It is named after what it multiplies, since papers disagree on a, b and c.
type term struct{ name, label, per, multiplies, headings string }

var (
	termP3 = term{name: "p3", label: "P³", per: "/MW³h", multiplies: "the cube of power", headings: "p3 cubic c3 a3"}
	termP2 = term{
		name: "p2", label: "P²", per: "/MW²h", multiplies: "the square of power",
		headings: "p2 quadratic quad quadratisch square squared c2 a2 cp2 marginalquadratic",
	}
	termP = term{
		name: "p", label: "P", per: "/MWh", multiplies: "power",
		headings: "p linear lin c1 a1 p1 cp1 marginal variable var cvar srmc incremental energyoffer " +
			"offer offerprice bid bidprice cost price heatrate avgheatrate averageheatrate grenzkosten variablekosten",
	}
	termH2    = term{name: "h2", label: "H²", per: "/MWth²h", multiplies: "the square of heat", headings: "h2"}
	termH     = term{name: "h", label: "H", per: "/MWth·h", multiplies: "heat", headings: "h"}
	termPH    = term{name: "ph", label: "P·H", per: "/MW·MWth·h", multiplies: "power times heat", headings: "ph hp"}
	termFixed = term{
		name: "fixed", per: "/h",
		headings: "fixed constant const konstant noload nl c0 a0 cp0 intercept fix cfix fixkosten",
	}
)

// in finds the term among others.
func (t term) in(terms *Terms) *float64 {
	switch t.name {
	case termP3.name:
		return &terms.P3
	case termP2.name:
		return &terms.P2
	case termP.name:
		return &terms.P
	case termH2.name:
		return &terms.H2
	case termH.name:
		return &terms.H
	case termPH.name:
		return &terms.PH
	}
	return &terms.Fixed
}

// quantity is what some terms add up to.
type quantity struct{ name, label, measure, key string }

var (
	money   = quantity{name: "cost", label: "cost", measure: "$"}
	fuelUse = quantity{name: "fuel use", label: "fuel", measure: "fuel", key: "burn"}
	emitted = quantity{name: "emission", label: "emission", measure: "t", key: "emission"}
)

// of declares the term as one of a quantity.
func (t term) of(q quantity, number access[float64]) *Key {
	k := &Key{Name: t.name, Measure: q.measure + t.per, Headings: t.headings, number: number}
	if q != money {
		k.Headings = q.key + "_" + t.name
	}
	if t == termFixed {
		k.Label = "no-load " + q.label
		k.Help = "The " + q.name + " of an hour's running, whatever the output."
	} else {
		k.Label = q.label + " × " + t.label
		k.Help = "The term of the " + q.name + " that multiplies " + t.multiplies + "."
	}
	return k
}

func (t term) ofCost(number access[float64]) *Key { return t.of(money, number) }

// explicit marks the term that a case file always shows, so that no cost is ever left empty.
func explicit(k *Key) *Key {
	k.Explicit = true
	return k
}

func costKey(terms ...*Key) *Key {
	return &Key{
		Name: "cost", Label: "cost", IsCost: true, Keys: terms,
		Help: "The cost of an hour, against the output.",
	}
}

func polynomialCostKey(c access[Polynomial]) *Key {
	return costKey(
		termP3.ofCost(func(u *Unit, i int) *float64 { return &c(u, i).P3 }),
		termP2.ofCost(func(u *Unit, i int) *float64 { return &c(u, i).P2 }),
		explicit(termP.ofCost(func(u *Unit, i int) *float64 { return &c(u, i).P })),
		termFixed.ofCost(func(u *Unit, i int) *float64 { return &c(u, i).Fixed }),
	)
}

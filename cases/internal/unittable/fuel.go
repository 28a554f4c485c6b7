package unittable

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

const energies = `m*btu|[kmg]j|[kmg]cal`

var (
	fuel    = regexp.MustCompile(`^(` + energies + `)`)
	perFuel = regexp.MustCompile(`/(` + energies + `)`)
	// perEnergy finds what a price of fuel is per.
	perEnergy = regexp.MustCompile(`/(` + energies + `|[km]wh)`)

	// In the power industry MBtu, like MMBtu, is a million Btu.
	megajoules = map[string]float64{
		"btu": 1055.05585262e-6, "mbtu": 1055.05585262, "mmbtu": 1055.05585262, "kj": 1e-3, "mj": 1, "gj": 1e3,
		"kcal": 4.1868e-3, "mcal": 4.1868, "gcal": 4186.8, "kwh": 3.6, "mwh": 3600,
	}
)

func (t *table) costTerms() []*column {
	return slices.DeleteFunc(slices.Clone(t.columns), func(c *column) bool { return !c.field.isCost() && c.field != fFormula })
}

// settleFuel decides whether the cost's terms are fuel, to be multiplied by its price.
func (t *table) settleFuel() {
	terms, price := t.costTerms(), t.find(fFuelPrice)
	inMoney := func(c *column) bool { return strings.Contains(c.Measure, "$") }
	someFuel := slices.IndexFunc(terms, func(c *column) bool { return fuel.MatchString(c.Measure) || strings.Contains(c.Name, "heatrate") })
	switch {
	case len(terms) == 0 && price != nil:
		t.settleEfficiency(price)
	case someFuel >= 0 && price == nil:
		t.refuse(terms[someFuel], "the column %s is fuel, not money, so the table needs a column fuel_price too", terms[someFuel].label())
	case someFuel >= 0 && slices.ContainsFunc(terms, inMoney):
		t.refuse(terms[someFuel], "the column %s is fuel, but other terms of the cost are money; give all in one or the other", terms[someFuel].label())
	case price == nil:
	case slices.ContainsFunc(terms, inMoney) && !price.told:
		price.field = ignored
	case someFuel >= 0:
		for _, c := range terms {
			// A term without a unit has that of the others.
			t.priceFuel(c, cmp.Or(fuel.FindString(c.Measure), fuel.FindString(terms[someFuel].Measure)), price)
		}
		fallthrough
	case price.told || t.find(fFormula) != nil:
		t.inFuel = true
		t.note("multiplied the cost by %s", price.label())
	default:
		t.ask(price, "it is not clear whether the cost's terms are fuel, to be multiplied by "+price.label(),
			answer(price.Name+"=fuel_price", "if they are"), answer(price.Name+"=-", "if they are not"))
	}
}

// priceFuel converts a term from its own unit of energy to the one that the price is per.
func (t *table) priceFuel(term *column, energy string, price *column) {
	per := strings.TrimPrefix(perEnergy.FindString(price.Measure), "/")
	if !strings.Contains(price.Measure, "/") {
		per = map[string]string{"btu": "mmbtu", "mbtu": "mbtu", "mmbtu": "mmbtu", "gj": "gj", "gcal": "gcal"}[energy]
	}
	if megajoules[energy] == 0 || megajoules[per] == 0 {
		t.refuse(term, "%s and %s need units of energy in their headings, as in (kJ/kWh) and ($/GJ)", term.label(), price.label())
		return
	}
	term.factor *= megajoules[energy] / megajoules[per]
}

// settleEfficiency prices a table that has a price of fuel but no cost.
func (t *table) settleEfficiency(price *column) {
	efficiency, perMWh := t.find(fEfficiency), termOf(price.Measure) == fP
	// A "fuel cost" may be per MWh of power already.
	ofFuel := !perMWh || strings.Contains(price.Name, "price") || strings.HasSuffix(price.Measure, "th")
	switch {
	case efficiency != nil && !ofFuel && !efficiency.told:
		t.ask(price, "it is not clear whether "+price.label()+" is still to be divided by "+efficiency.label(),
			answer(efficiency.Name+"=efficiency", "if it is"), answer(efficiency.Name+"=-", "if it is not"))
	case efficiency != nil:
		t.priceFuel(efficiency, "mwh", price)
		efficiency.field, efficiency.reciprocal, t.inFuel = fP, true, true
		t.note("divided %s by %s", price.label(), efficiency.label())
	case strings.HasSuffix(price.Measure, "th"):
		t.refuse(price, "%s is per MWh of fuel, so the table needs a column efficiency too", price.label())
	case perMWh:
		price.field, price.factor = fP, 1/prefixes[perPower.FindStringSubmatch(price.Measure)[1]]
	}
}

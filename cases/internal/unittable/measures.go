package unittable

import (
	"math"
	"regexp"
	"slices"
	"strings"
)

var (
	// perPower finds the power of MW in a measure's denominator, as in $/MW²h or $/(MWh)².
	perPower = regexp.MustCompile(`/(?:h/?)?([kmg])w(?:th)?(?:hr?)?([23])?`)
	fuel     = regexp.MustCompile(`^(m*btu|gj|mj|kcal|gcal)`)
	perFuel  = regexp.MustCompile(`/(m*btu|gj|mj|kcal|gcal)`)
	constant = regexp.MustCompile(`^(\$|rs|m*btu|gj)(/(h|hr|hour))?$`)
	// rescaled finds a measure that makes the numbers mean something else: a power of ten, cents, thousands.
	rescaled = regexp.MustCompile(`10|1e|^k\$|^m\$|\$k|¢|^ct?/|^cent|^pu$|/pu|%|yr|year`)

	prefixes = map[string]float64{"k": 1e-3, "m": 1, "g": 1e3}
)

// termOf is the term of the cost that a measure belongs to, if any.
func termOf(measure string) field {
	if match := perPower.FindStringSubmatch(measure); match != nil && !strings.HasPrefix(measure, "rad") && !strings.HasPrefix(measure, "1/") &&
		(strings.Contains(measure, "$") || fuel.MatchString(measure) || strings.HasPrefix(measure, "rs") || strings.HasPrefix(measure, "/")) {
		return map[string]field{"": fP, "2": fP2, "3": fP3}[match[2]]
	}
	if constant.MatchString(measure) {
		return fFixed
	}
	return ignored
}

// settleMeasures converts to MW and $/h where the headings say how, and refuses where they only hint at another scale.
func (t *table) settleMeasures() {
	var converted, bare *column
	for _, c := range t.columns {
		term := termOf(c.Measure)
		switch {
		case !c.field.isPower() && !c.field.isCost() && c.field != fAmplitude && c.field != fFrequency && c.field != fVOM:
		case rescaled.MatchString(c.Measure):
			t.refuse(c, "the column %s (%s) is scaled or in a unit that is not known; give it in MW and $/h", c.label(), c.title.Address())
		case c.field.isPower():
			if len(c.Measure) > 1 && c.Measure[1] == 'w' && prefixes[c.Measure[:1]] != 0 {
				c.factor = prefixes[c.Measure[:1]]
			}
			if c.factor != 1 {
				converted = c
			}
			if strings.HasSuffix(c.Measure, "/min") {
				c.factor *= 60
			}
		case c.field.isCost() && term != ignored && term != c.field && !c.told && term != fFixed:
			t.refuse(c, "the column %s (%s) is named as the %s, but its unit is that of the %s; settle it with --columns %s=%s",
				c.label(), c.title.Address(), termNames[c.field], termNames[term], c.Name, term)
		case term != ignored && term != fFixed:
			c.factor = math.Pow(prefixes[perPower.FindStringSubmatch(c.Measure)[1]], -map[field]float64{fP: 1, fP2: 2, fP3: 3}[term])
		case c.field != fFixed && c.field != fAmplitude:
			bare = c
		}
	}
	if converted != nil && bare != nil {
		t.refuse(bare, "%s is not in MW, and the column %s does not say which unit it is per; add that to its heading, as in ($/kWh)", converted.label(), bare.label())
	} else if converted != nil {
		t.note("converted %s to MW", converted.Measure)
	}
	t.settleFuel()
}

// settleFuel decides whether the cost's terms are fuel, to be multiplied by its price.
func (t *table) settleFuel() {
	terms := slices.DeleteFunc(slices.Clone(t.columns), func(c *column) bool { return !c.field.isCost() && c.field != fFormula })
	inMoney := func(c *column) bool { return strings.Contains(c.Measure, "$") }
	inFuel := func(c *column) bool { return fuel.MatchString(c.Measure) || strings.Contains(c.Name, "heatrate") }
	price, someFuel := t.find(fFuelPrice), slices.IndexFunc(terms, inFuel)
	switch {
	case someFuel >= 0 && (price == nil || slices.ContainsFunc(terms, inMoney)):
		t.refuse(terms[someFuel], "the column %s is in fuel, not money; expected every term so, and a column fuel_price", terms[someFuel].label())
	case price == nil || len(terms) == 0:
	case someFuel >= 0 && terms[someFuel].Measure == "":
		t.refuse(terms[someFuel], "the column %s needs its unit in the heading, as in (MMBtu/MWh)", terms[someFuel].label())
	case slices.ContainsFunc(terms, inMoney) && !price.told:
		price.field = ignored
	case someFuel >= 0 || price.told || t.find(fFormula) != nil:
		t.inFuel = true
		t.note("multiplied the cost by %s", price.label())
		for _, c := range terms {
			if strings.HasPrefix(c.Measure, "btu") {
				c.factor /= 1e6 // a price is per million
			}
		}
	default:
		t.refuse(price, "it is not clear whether the cost's terms are fuel, to be multiplied by %s; settle it with --columns %s=fuel_price or --columns %s=-",
			price.label(), price.Name, price.Name)
	}
}

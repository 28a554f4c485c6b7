package unittable

import (
	"fmt"
	"math"
	"regexp"
	"strings"
)

var (
	// perPower finds the power of MW in a measure's denominator, as in $/MW²h or $/(MWh)².
	perPower = regexp.MustCompile(`/(?:h/?)?([kmg])w(?:th)?(?:hr?)?([23])?`)
	constant = regexp.MustCompile(`^(\$|rs|` + energies + `)(/(h|hr|hour))?$`)
	// rescaled finds a measure that makes the numbers mean something else: a power of ten, cents, thousands.
	rescaled = regexp.MustCompile(`10|1e|^k\$|^m\$|\$k|¢|(^|\$)(cts?|c|p)/|cent|^mills?/|^pu$|/pu|%|yr|year`)

	// foreign finds a measure of power other than watts, and resized one in kW or GW.
	foreign = regexp.MustCompile(energies + `|^(t/h|hp|[km]va|w)$`)
	resized = regexp.MustCompile(`[kg]w`)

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

// refuseScales stops at a heading that hints at another scale than we can convert.
func (t *table) refuseScales() {
	for _, c := range t.columns {
		converts := c.field.isPower() || c.field.isCost() || c.field == fVOM || c.field == fFuelPrice || c.field == ignored
		switch {
		case c.field == ignored && (c.told || letterOf(c.Heading) == ""), c.field.isText(), c.field == fEfficiency, c.field == fIrradiance:
		case rescaled.MatchString(c.Measure), c.field.isPower() && foreign.MatchString(c.Measure),
			!converts && c.field != fFormula && (foreign.MatchString(c.Measure) || resized.MatchString(c.Measure)):
			t.refuse(c, "the column %s (%s) is scaled, or in a unit that cannot be converted; give it in MW and $/h, or ignore it with --columns %s=-",
				c.label(), c.title.Address(), c.Name)
		}
	}
}

// settleMeasures converts to MW and $/h where the headings say how.
func (t *table) settleMeasures() {
	var converted, bare *column
	for _, c := range t.columns {
		term := termOf(c.Measure)
		switch {
		case c.field.isCost() && perFuel.MatchString(c.Measure):
			t.refuse(c, "the column %s (%s) is a price of fuel, not a term of the cost; give it in $/MWh, or say --columns %s=fuel_price", c.label(), c.title.Address(), c.Name)
		case c.field == fH || c.field == fH2 || c.field == fPH || c.field == fDirect || c.field == fCurve:
			bare = c
		case !c.field.isPower() && !c.field.isCost() && c.field != fAmplitude && c.field != fFrequency && c.field != fVOM:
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
			t.ask(c, fmt.Sprintf("the column %s (%s) is named as the %s, but its unit is that of the %s", c.label(), c.title.Address(), termNames[c.field], termNames[term]),
				answer(c.Name+"="+string(term), ""))
		case term != ignored && term != fFixed:
			c.factor = math.Pow(prefixes[perPower.FindStringSubmatch(c.Measure)[1]], -map[field]float64{fP: 1, fP2: 2, fP3: 3}[term])
		case c.field != fFixed && c.field != fAmplitude:
			bare = c
		}
	}
	if converted != nil && bare != nil {
		t.refuse(bare, "%s is not in MW, and the column %s does not say which unit it is per; add that to its heading, as in ($/kWh)", converted.label(), bare.label())
	} else if converted != nil {
		t.note("converted %s and the like to MW", converted.label())
	}
}

package unittable

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"dispatchlab/cases/internal/files"
	"dispatchlab/cases/internal/pattern"
	"dispatchlab/model"
	"dispatchlab/model/words"
)

const energies = `m*btu|[kmg]j|[kmg]cal`

// These match a heading's measure, which is in lower case and has no spaces, brackets or carets.
var (
	// perPower finds the power of MW in a denominator, as in $/MW²h or $/(MWh)².
	perPower = pattern.New(`/(?:h/?)?([kmg])w(?:th)?(?:hr?)?([23])?`)
	perHour  = pattern.New(`^(\$|` + energies + `)(/(h|hr|hour))?$`)
	inFuel   = pattern.New(`^(` + energies + `)`)
	perFuel  = pattern.New(`/(` + energies + `)`)
	heatFlow = pattern.New(`^(` + energies + `)/(h|hr|s)$`)
	inWatts  = pattern.New(`^([kmg])w`)

	// rescaled finds what makes the numbers mean something else: a power of ten, a share, a year.
	rescaled = pattern.New(`10|1e|^m\$|\$k|¢|cent|^pu$|/pu|%|yr|year|/a$`)
	yearly   = pattern.New(`yr|year|/a$`)
	// foreign finds a measure of power other than watts, and resized one in kW or GW.
	foreign = pattern.New(energies + `|^(t/h|hp|[km]va|w)$`)
	resized = pattern.New(`[kg]w`)
)

var (
	megawatts  = map[string]float64{"k": 1e-3, "m": 1, "g": 1e3}
	megajoules = amounts[byEnergy]
)

// tonnesIn is the size of a unit of emission, or 1 if it is no mass.
func tonnesIn(text string) float64 {
	if emitted := amountOf(text); emitted.dimension == byMass {
		return emitted.size / tonne
	}
	return 1
}

// termOf is the term of the cost that a measure belongs to, if any.
func termOf(measure string) field {
	ofCost := strings.Contains(measure, "$") || inFuel.MatchString(measure) || strings.HasPrefix(measure, "/")
	if match := perPower.FindStringSubmatch(measure); match != nil && ofCost {
		return map[string]field{"": fP, "2": fP2, "3": fP3}[match[2]]
	}
	if perHour.MatchString(measure) {
		return fFixed
	}
	return ignored
}

// isOfFuel reports whether a measure such as $/MWh_th says that its MWh are those of the fuel.
func isOfFuel(measure string) bool {
	_, rest, found := strings.Cut(measure, "wh")
	return found && slices.ContainsFunc(strings.Fields("th fuel lhv hhv input brennstoff"), func(word string) bool {
		return strings.Contains(rest, word)
	})
}

// degree is the power of MW that the field's numbers are per.
func (f field) degree() float64 {
	_, per, _ := strings.Cut(f.measure(), "/")
	switch {
	case f == fPowerToHeat || f == fPowerLoss:
		return 0
	case strings.Contains(per, "³"):
		return 3
	case strings.Contains(per, "²") && strings.Contains(per, "MW"):
		return 2
	}
	return float64(strings.Count(per, "MW"))
}

// takesShares reports whether the field may be given in percent, or per unit.
func (f field) takesShares() bool {
	return f.isEfficiency() || f.isRamp() || f.in(fMinShare, fMaxShare, fCOP, fOwnUse) ||
		f.declaration().Valid.Max == 1
}

var powerOfTen = pattern.New(`(?i)(?:10\^\(?[-−]?|10[-−]|1e-?0?)(\d)`)

// refuseScales stops at a heading that hints at another scale than we can convert.
func (t *table) refuseScales() {
	for _, c := range t.columns {
		unread := c.field == ignored && (!c.isOpen() || c.letter() == "")
		if unread || c.field.isText() || c.field.takesShares() || !rescaled.MatchString(c.Measure) {
			continue
		}
		if !c.told && t.mayGoUnread(c.field) {
			c.setAside()
			continue
		}
		if yearly.MatchString(c.Measure) && !c.field.isPower() {
			t.askAbout(c, "is for a year, not for an hour",
				t.offer(c, ignored, "if it is paid whether or not the unit runs"))
			continue
		}
		var answers []files.Answer
		exponent := powerOfTen.FindStringSubmatch(norm.NFKC.String(c.title.Text))
		if f := cmp.Or(c.field, fP2); exponent != nil && f.degree() > 1 && !resized.MatchString(c.Measure) {
			factor := "1e-" + exponent[1]
			when := fmt.Sprintf("if its numbers times %s are the term %s", factor, f)
			answers = append(answers, t.offer(c, f+field("(x"+factor+")"), when))
		}
		t.askAbout(c, "is scaled; give it in MW and $/h, or its factor with --columns, as in HEADING=FIELD(x0.001)",
			answers...)
	}
}

// settleMeasures converts to MW, hours and tonnes where the headings say how.
func (t *table) settleMeasures() {
	var converted, bare *column
	for _, c := range t.columns {
		if c.field == ignored || c.field.isText() {
			continue
		}
		if !c.multiplied && !t.convert(c) {
			t.refuseMeasure(c)
			continue
		}
		if !t.knowsMeasure(c) {
			t.askAboutUnknownMeasure(c)
			continue
		}
		switch {
		case c.field.in(fMin, fMax, fHeatMin, fHeatMax, fHeatMaxTied, fRated) && c.factor != 1:
			converted = c
		case c.multiplied || t.mayGoUnread(c.field) || c.field == fLossB:
		case c.field.degree() > 0 && !strings.Contains(c.Measure, "/"),
			c.field.in("curve", fRegion, fFormula, fBurnFormula):
			bare = c
		}
	}
	switch {
	case converted == nil:
	case bare == nil:
		t.note("converted %s and the like to MW", converted.label())
	case bare.field.degree() == 0:
		t.askAbout(bare, "is read in MW, but "+converted.label()+" is not in MW; give both in MW")
	default:
		power := map[float64]string{2: "2", 3: "3"}[bare.field.degree()]
		answers := []files.Answer{t.offer(bare, bare.field+field("(/MW"+power+"h)"), "if it is for MW")}
		if strings.HasPrefix(converted.Measure, "kw") {
			answers = append(answers, t.offer(bare, bare.field+field("(/kW"+power+"h)"), "if it is for kW"))
		}
		t.askAbout(bare, "does not say which unit it is per, and "+converted.label()+" is not in MW", answers...)
	}
}

// convert finds a column's factor, and reports whether there is one.
func (t *table) convert(c *column) bool {
	f := c.field
	c.factor = c.coin
	if strings.HasPrefix(f.measure(), "t/") {
		c.factor *= tonnesIn(c.over())
	}
	switch {
	case f.isPower():
		return t.convertPower(c)
	case f.takesShares():
		if strings.HasPrefix(c.Measure, "%") {
			c.factor = 0.01
		}
	case f.in(fFuelPrice, fFuelEmission, fHeatingValue):
		// These are converted together with the fuel.
	case f.measure() == "MWh":
		if match := inWatts.FindStringSubmatch(c.Measure); match != nil {
			c.factor = megawatts[match[1]]
		}
		return !foreign.MatchString(c.Measure)
	case f.measure() == "h" && strings.HasPrefix(c.Measure, "min"):
		c.factor = 1.0 / 60
	case f.measure() == "h" && (c.Measure == "d" || strings.HasPrefix(c.Measure, "day")):
		c.factor = 24
	case f.degree() > 0 || f == fFixed:
		return t.convertTerm(c)
	case f == fCarbonPrice:
		c.factor /= tonnesIn(c.under())
	case f.in("start", fColdStart) && perPower.MatchString(c.Measure):
		c.factor /= megawatts[perPower.FindStringSubmatch(c.Measure)[1]]
		c.ofMax = true
	case f.isBurn(), f == fFormula, f.measure() == "W/m²":
	default:
		return !foreign.MatchString(c.Measure) && !resized.MatchString(c.Measure) || f.measure() == "t/h"
	}
	return true
}

func (t *table) convertPower(c *column) bool {
	isHeat := c.field.measure() == "MWth" || !slices.ContainsFunc(t.kinds, model.Kind.MakesPower)
	if match := heatFlow.FindStringSubmatch(c.Measure); match != nil && isHeat {
		c.factor = megajoules[match[1]]
		if match[2] != "s" {
			c.factor /= 3600
		}
		return c.factor > 0
	}
	if match := inWatts.FindStringSubmatch(c.Measure); match != nil {
		c.factor = megawatts[match[1]]
	}
	if c.field.isRamp() && (strings.HasPrefix(c.Measure, "%") || strings.HasPrefix(c.Measure, "pu")) {
		c.ofMax = true
		if c.Measure[0] == '%' {
			c.factor = 0.01
		}
	}
	if strings.HasSuffix(c.Measure, "/min") {
		c.factor *= 60
	}
	return !foreign.MatchString(c.Measure)
}

// convertTerm converts a coefficient of the output.
func (t *table) convertTerm(c *column) bool {
	f, term := c.field, termOf(c.Measure)
	per := perPower.FindStringSubmatch(c.Measure)
	switch energy := perFuel.FindStringSubmatch(c.Measure); {
	case energy != nil:
		isHeat := f.in(fH, fH.inFuel()) || f.in(fP, fVOM) && !slices.ContainsFunc(t.kinds, model.Kind.MakesPower)
		c.factor *= megajoules["mwh"] / megajoules[energy[1]]
		return isHeat && megajoules[energy[1]] > 0
	case per == nil && f == fBurnP && c.under() != "" && c.anyLetter() == "" && !c.isHeatRate():
		t.askAbout(c, "is for an hour, not for a MWh; divide it by the output that it was measured at",
			t.offer(c, fFixed.inFuel(), "if it is burnt whatever the output"))
	case per == nil:
	case f.isPowerTerm() && !term.in(ignored, f) && !c.told:
		answers := []files.Answer{t.offer(c, term, "if it is the "+termNames[term])}
		if f == fFixed {
			answers = append(answers, t.offer(c, ignored, "if it is paid whether or not the unit runs"))
		}
		text := fmt.Sprintf("is named as the %s, but its unit is that of the %s", termNames[f], termNames[term])
		t.askAbout(c, text, answers...)
	default:
		c.factor *= math.Pow(megawatts[per[1]], -f.degree())
	}
	return true
}

func (t *table) refuseMeasure(c *column) {
	switch {
	case !c.told && t.mayGoUnread(c.field):
		c.setAside()
	case c.field.isPowerTerm():
		t.askAbout(c, "is a price of fuel, not a term of the cost; give it in $/MWh, or call it Fuel price")
	case strings.HasSuffix(c.Measure, "va"):
		t.askAbout(c, "is apparent power",
			t.offer(c, c.field+field("("+c.Measure[:1]+"W)"), "if all of it can be real power"),
			t.offerIn(c, c.field, fmt.Sprint("x", words.Tidy(0.8*megawatts[c.Measure[:1]])),
				"at a power factor of 0.8"))
	default:
		t.askAbout(c, "is in a unit that cannot be converted; give it in "+cmp.Or(c.field.measure(), "MW and $/h"))
	}
}

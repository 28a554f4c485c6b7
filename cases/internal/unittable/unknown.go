package unittable

import (
	"cmp"
	"strings"

	"dispatchlab/cases/internal/files"
	"dispatchlab/cases/internal/pattern"
)

// remarks are words in the brackets of a heading that are no unit of measure, and change none.
const remarks = `net(to)?|gross|brutto|summer|winter|nominal|real|rated|installed|nameplate|avg|average|` +
	`electric(al)?|elec|output|gen|sentout|total|each|(19|20)\d\d`

var (
	leadingRemark = pattern.New(`^(` + remarks + `)+(?P<unit>[kmg]w|\$)`)
	// onlyRemark also matches the mark of a footnote, and an index.
	onlyRemark = pattern.New(`^(` + remarks +
		`|max|min|el|th|thermal|heat|power|ac|dc|[ia-f]|\d\d?|/unit|pg?i?)*$`)
	// perOutput matches what a term may be per, as in "mw2h" or "mw/h".
	perOutput = pattern.New(`^([kmg]wh?t?|h|hrs?|hour|[\d/]|th|el?|heat|` + remarks + `)*$`)
	inHours   = pattern.New(`^(h|hrs?|hours?|std|periods?)?$`)
	perStart  = pattern.New(`^(h|hr|start(up)?|[kmg]w/?(start(up)?)?)?$`)
	inLetters = pattern.New(`^\pL+$`)
)

// knowsMeasure reports whether all of a column's measure is understood, so that its factor can be trusted.
func (t *table) knowsMeasure(c *column) bool {
	f := c.field
	if c.Measure == "" || c.toldMeasure == "" && onlyRemark.MatchString(c.Measure) {
		return true
	}
	switch {
	case f.isPower():
		return c.ofMax || inWatts.MatchString(c.Measure) || heatFlow.MatchString(c.Measure)
	case f.measure() == "MWh":
		return inWatts.MatchString(c.Measure)
	case f.measure() == "h":
		return inHours.MatchString(c.Measure) || c.factor != 1
	case f == fCarbonPrice:
		return t.knowsMoney(c) && (c.under() == "" || isEmitted(c.under()))
	case f == fFuelPrice:
		return t.knowsMoney(c) // what it is per must fit the fuel use
	case f == fFuelEmission:
		return c.over() == "" || isEmitted(c.over())
	case f.group() == "commit":
		return t.knowsMoney(c) && perStart.MatchString(c.under())
	case f.isBurn():
		return perOutput.MatchString(c.under()) && !c.inMoney()
	case f.group() == "emission" && strings.HasPrefix(f.measure(), "t/"):
		return (c.over() == "" || isEmitted(c.over())) && perOutput.MatchString(c.under())
	case f.isCost() || strings.HasPrefix(f.measure(), "$/MW"):
		return t.knowsMoney(c) && (perOutput.MatchString(c.under()) || perFuel.MatchString(c.Measure))
	}
	return true
}

// isEmitted takes a ton of emission as a tonne, as its price does.
func isEmitted(text string) bool {
	emitted := amountOf(text)
	return emitted.dimension == byMass || emitted.name == "ton"
}

// knowsMoney lets any word stand for the currency, if all money in the table is in that one.
func (t *table) knowsMoney(c *column) bool {
	money := c.over()
	isPerMW := strings.HasPrefix(money, "$mw") && perOutput.MatchString(money[1:]) // as in $ MWh⁻¹
	if money == "" || money == "1" || isPerMW || onlyRemark.MatchString(strings.Replace(money, "$", "", 1)) {
		return true
	}
	differs := func(o *column) bool {
		return strings.HasPrefix(o.field.measure(), "$") && o.over() != "" && o.over() != money
	}
	if !inLetters.MatchString(money) || c.under() == "" && c.toldMeasure != "" || t.has(differs) {
		return false
	}
	if t.unknownMoney == nil {
		t.unknownMoney = c
		t.note("the currency of %s is not known, so $ stands for it", c.label())
	}
	return true
}

// askAboutUnknownMeasure asks for the factor. What has to do with fuel needs a unit as well, so it gets no offer.
func (t *table) askAboutUnknownMeasure(c *column) {
	if !c.told && t.mayGoUnread(c.field) {
		c.setAside()
		return
	}
	own := cmp.Or(c.field.measure(), "MW")
	text := "is in a unit that is not known; convert it to " + own
	var answers []files.Answer
	if !strings.Contains(own, "fuel") {
		text = "is in a unit that is not known"
		answers = append(answers, t.offerIn(c, c.field, "x1", "with the factor to "+own+" in place of 1"))
	}
	t.askAbout(c, text, answers...)
}

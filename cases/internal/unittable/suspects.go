package unittable

import (
	"slices"
	"strings"

	"dispatchlab/cases/internal/files"
	"dispatchlab/cases/internal/pattern"
	"dispatchlab/cases/internal/sheet"
)

// Words of headings, by what they hint at.
const (
	// harmlessWords are of the network, of investment, of reserves and of all else that no dispatch depends on.
	harmlessWords = "reactive mvar kvar mva kv v vg vm vmin vmax voltage bus node base mbase angle lat lon latitude " +
		"longitude year annual yearly yr lifetime age capital capex invest investment inv overnight construction " +
		"build decommissioning retirement fom reserve reserves reg regulation rsv spinning outage mttf mttr " +
		"inertia time hours duration ramp ramping rate nox so2 sox pm extendable mod guess"
	switchWords = "start startup shutdown shut stop su sd hot cold warm up down before standby stand"
	costWords   = "cost costs price prices offer bid tariff fee tax subsidy kosten preis costo coste precio custo " +
		"coût cout prix om opex"
	limitWords = "min max minimum maximum pmin pmax limit limits lower upper cap capacity rating derate derating " +
		"available availability avail cf upp lo"
	availableWords = "availability available avail verfügbarkeit disponibilidad disponibilité disponibilidade"
	ownUseWords    = "aux auxiliary auxiliaries apc parasitic eigenbedarf eigenverbrauch propio propios"
	// resultWords are of an output that the unit had, or will have.
	resultWords = "output generation dispatch dispatched p pg pgen actual current initial optimal scheduled " +
		"setpoint base"
	zoneWords  = "poz prohibited forbidden"
	countWords = "units number n num quantity qty"
	lossWords  = "loss losses ploss bii"
)

var (
	harmlessMeasure = pattern.New(`va?r$|va$|^kv|yr|year|/a$|^(h|hr|hrs|hours|min|s)$`)
	reactiveName    = pattern.New(`^(q|minq|maxq)`)
	zoneName        = pattern.New(`^(pz[lu]|poz|zone\d*(min|max|low|high))`)
	// These are found inside words too, as German joins them.
	leastStem     = pattern.New(`mindest|m[ií]nim`)
	limitStem     = pattern.New(`mindest|m[ií]nim|m[aá]xim|leistung|potencia|puissance`)
	costStem      = pattern.New(`kosten|preis|cost|price`)
	numberedBlock = pattern.New(`(block|band|step|segment|tranche)(price|cost)?\d`)
	longWord      = pattern.New(`\pL{5}`)
)

// suspicion is what an unknown column may be, and the fields that it could be given.
type suspicion struct {
	looksLike string
	offers    []offer
}

type offer struct {
	field field
	when  string
}

// suspect is an unknown column that looks as if it could change the answer.
type suspect struct {
	*column
	suspicion
}

func (t *table) suspects() (found []suspect) {
	for _, c := range t.columns {
		if c.asked || !c.isOpen() && !t.mayCount(c) || !t.hasFigures(c) && !t.mayBeOutage(c) {
			continue
		}
		if t.kinds == nil && c.anyLetter() != "" {
			continue // the letters are yet to be settled
		}
		if s := t.suspect(c); s.looksLike != "" {
			s.offers = t.usable(c, s.offers)
			found = append(found, suspect{c, s})
		}
	}
	return found
}

// askAboutSuspects asks about all of them at once, with those that the answer would make suspect.
func (t *table) askAboutSuspects() {
	suspects := t.suspects()
	if t.find(fMax) == nil && slices.ContainsFunc(suspects, suspect.mayBeForeignMax) {
		t.foreseesForeign = true
		suspects = t.suspects()
	}
	if suspects == nil {
		return
	}
	var columns []*column
	var onlyOffers []field
	for _, s := range suspects {
		columns = append(columns, s.column)
		if len(s.offers) == 1 && (s.offers[0].field == fVOM || !slices.Contains(onlyOffers, s.offers[0].field)) {
			onlyOffers = append(onlyOffers, s.offers[0].field)
		}
	}
	first := suspects[0]
	var answers []files.Answer
	for _, o := range first.offers {
		answers = append(answers, t.offer(first.column, o.field, o.when))
	}
	answers = append(answers, t.offer(first.column, ignored, "if it does not count"))
	text := "looks like " + first.looksLike + ", and could change the answer"
	if len(columns) > 1 {
		text += "; so could " + labels(columns[1:])
		answers = append(answers, t.answer(t.sayEach(columns), "if none of them does"))
		if len(onlyOffers) == len(columns) {
			answers = append(answers, t.answer(t.sayEach(columns, onlyOffers...), "if that is what they all are"))
		}
	}
	t.askAbout(first.column, text, answers...)
	for _, c := range columns {
		c.asked = true
	}
}

func (s suspect) mayBeForeignMax() bool {
	return longWord.MatchString(s.Name) && slices.ContainsFunc(s.offers, func(o offer) bool { return o.field == fMax })
}

// usable leaves out the offers of fields that are taken, and of a further cost for a column of the grid.
func (t *table) usable(c *column, offers []offer) (usable []offer) {
	for _, o := range offers {
		isFree := t.find(o.field) == nil || o.field.in(fVOM, fZones, fMax, fMin)
		if isFree && !(strings.HasPrefix(string(o.field), string(fVOM)) && t.isOfGrid(c)) {
			usable = append(usable, offer{t.inPercentIfLarge(c, o.field), o.when})
		}
	}
	return usable
}

// inPercentIfLarge adds the measure to a share whose numbers are percentages without a sign.
func (t *table) inPercentIfLarge(c *column, f field) field {
	if f.takesShares() && c.Measure == "" && t.allWithin(c, 0, 100) && !t.allWithin(c, 0, 1) {
		return f + "(%)"
	}
	return f
}

// mayCount reports whether a column such as Units holds small whole numbers that are no serial numbers.
func (t *table) mayCount(c *column) bool {
	isWhole := func(cell sheet.Cell) bool { return strings.Trim(cell.Text, "0123456789") == "" }
	return !c.told && c.field.in(ignored, fName) && slices.Contains(strings.Fields(countWords), c.tellingName()) &&
		t.all(c, isWhole) && t.allWithin(c, 0, 50) && !t.allWithin(c, 1, 1) && !t.isSerial(c) &&
		(c.field == ignored || t.repeatsItself(c) || c.index > 0)
}

func (t *table) suspect(c *column) suspicion {
	switch {
	case t.mayCount(c):
		return suspicion{"a count of units", []offer{{fCount, "if each row stands for so many"}}}
	case t.mayBeOutage(c):
		return suspicion{"an outage", []offer{{fOffline, "if yes means that the unit is out"}}}
	case t.mayBeTrade(c):
		return t.suspectTrade(c)
	case t.isSerial(c) && (len(t.rows) > 2 || c.index == 0):
	case c.hasWord(switchWords) && !c.hasWord("ramp reserve"):
		if t.letsUnitsSwitchOff() {
			return suspectSwitch(c)
		}
	case c.hasWord(availableWords) && !c.hasWord("year from date hours") && !harmlessMeasure.MatchString(c.Measure):
		return t.suspectAvailability(c)
	case c.hasWord(ownUseWords), c.hasWord("own self station") && c.hasWord("use consumption service"):
		return t.suspectOwnUse(c)
	case c.hasWord("emission emissions co2") && t.find(fCarbonPrice) != nil && !c.hasWord(costWords):
		return suspectEmission(c)
	case c.hasWord("outage outages derate derating") && inWatts.MatchString(c.Measure):
		return suspicion{looksLike: "power to be taken off the maximum, which the table must do itself"}
	case numberedBlock.MatchString(c.Name):
		return suspicion{looksLike: "a block of an offer, which needs a row of its own with its min, max and price"}
	case t.mayBeFuelUse(c) != ignored:
		return suspicion{"a use of fuel", []offer{{t.mayBeFuelUse(c), "if it adds to the fuel burnt"}}}
	case c.isUpkeep():
		return t.suspectCost(c)
	case t.isHarmless(c):
	case c.hasWord(zoneWords) || zoneName.MatchString(c.Name):
		return suspicion{"a prohibited zone", []offer{{fZones, "if it is, or is one end of one"}}}
	case c.hasWord(lossWords):
		return suspicion{"a loss", []offer{{fLossB, "if the unit loses this times P²"}}}
	case c.hasWord("heat wärme") && t.mentionsHeat() && !c.hasWord(costWords), reactiveName.MatchString(c.Name):
		return suspicion{"heat", []offer{{fHeatMax, "if it is the most heat"}, {fHeatMin, "if it is the least"}}}
	case c.hasNumberedWord(costWords), costStem.MatchString(c.Name), c.inMoney() && c.isPerFuel(),
		c.hasWord("o") && c.hasWord("m") && termOf(c.Measure) != ignored,
		termOf(c.Measure) != ignored && c.Measure != "$" && longWord.MatchString(c.Name):
		return t.suspectCost(c)
	case c.hasNumberedWord(limitWords), c.hasWord("capacityfactor"), limitStem.MatchString(c.Name), t.mayBeMinimum(c):
		return t.suspectLimit(c)
	case c.Name == "sign" && !t.allWithin(c, 1, 1):
		return suspicion{looksLike: "a sign that turns a unit into a load"}
	case t.mayBeTerm(c):
		return t.suspectCost(c)
	case !t.hasLimit():
		return t.suspectLimit(c)
	case t.isForeign() && c.title.Text != "":
		return t.suspectAny(c)
	case t.scripted && c.anyLetter() == "" && c.title.Text == "":
		return suspicion{"data of the units", []offer{{fMin, "for the minimum"}, {fMax, "for the maximum"}}}
	}
	return suspicion{}
}

func (t *table) isHarmless(c *column) bool {
	isHeat := t.mentionsHeat() && !harmlessMeasure.MatchString(c.Measure)
	emits := c.hasWord("emission emissions co2") && !c.hasWord(costWords)
	return c.hasWord(harmlessWords) || harmlessMeasure.MatchString(c.Measure) || strings.HasPrefix(c.Name, "pnom") ||
		reactiveName.MatchString(c.Name) && !(isHeat && strings.HasPrefix(c.Name, "qm")) ||
		emits && t.find(fCarbonPrice) == nil
}

// mayBeTerm reports whether a column is a letter that is left over, or stands beside letters that lack a term.
func (t *table) mayBeTerm(c *column) bool {
	if letter := c.letter(); len(letter) == 1 {
		return !t.echoesFormula(c)
	}
	if t.find(fP2) != nil && t.find(fP) != nil && t.find(fFixed) != nil {
		return false
	}
	return t.has(func(o *column) bool {
		return o.field.isPowerTerm() && o.letter() != "" && (o.index == c.index-1 || o.index == c.index+1)
	})
}

// echoesFormula reports whether a column only repeats a coefficient of each row's formula.
func (t *table) echoesFormula(c *column) bool {
	formula := t.first(func(o *column) bool { return o.field.in(fFormula, fBurnFormula) })
	return formula != nil && !slices.ContainsFunc(t.rows, func(row sheet.Row) bool {
		f, _ := parseFormula(formula.cell(row).Text, t.numbers)
		return !slices.Contains([]float64{f.P3, f.P2, f.P, f.Fixed}, t.figure(c.cell(row)))
	})
}

// askAboutShares asks about a minimum that may be a share of the maximum, and a size that may be of many units.
func (t *table) askAboutShares() {
	least, most := t.find(fMin), t.find(fMax)
	if most == nil {
		return
	}
	const large = 20 // MW, against which a minimum below 1 MW is unlikely
	isShare := func(row sheet.Row) bool {
		share := t.figure(least.cell(row))
		return 0 < share && share < 1 && t.figure(most.cell(row)) >= large
	}
	if least != nil && !least.told && least.Measure == "" && t.allWithin(least, 0, 1) &&
		slices.ContainsFunc(t.rows, isShare) {
		t.askAbout(least, "is never above 1",
			t.offer(least, fMinShare, "if it is a share of the maximum"), t.offer(least, fMin, "if it is in MW"))
	}
	count := t.find(fCount)
	if count != nil && !count.told && !t.allWithin(count, 1, 1) && most.hasWord("total existing installed") {
		t.askAbout(most, "may be the size of each unit, or of all that "+count.label()+" counts",
			t.offer(count, fCount, "for each"), t.offer(count, ignored, "for all, if the other figures are too"))
	}
}

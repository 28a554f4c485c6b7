package unittable

import (
	"math"
	"slices"
	"strings"

	"dispatchlab/cases/internal/files"
	"dispatchlab/cases/internal/pattern"
	"dispatchlab/cases/internal/sheet"
)

// settleNames keeps the surest column of names, or takes the first column if that is text.
func (t *table) settleNames() {
	names := t.where(func(c *column) bool { return c.field == fName })
	if names != nil {
		surest := slices.MinFunc(names, byRank)
		for _, c := range names {
			if c.rank > surest.rank {
				c.field = ignored
			}
		}
		return
	}
	first := t.columns[0]
	free := first.field.in(ignored, fFuel) || first.field == fKind && first.rank > 0
	if free && !first.told && first.letter() == "" && !t.repeatsItself(first) && t.all(first, isWord) {
		first.field = fName
	}
}

func byRank(a, b *column) int { return a.rank - b.rank }

func isWord(c sheet.Cell) bool { return !c.Numeric() && !looksLikeFormula(c) }

func isZero(c sheet.Cell) bool { return strings.Trim(c.Text, "0.,-") == "" }

func (t *table) repeatsItself(c *column) bool {
	seen := map[string]bool{}
	return t.some(c, func(cell sheet.Cell) bool {
		again := seen[cell.Text]
		seen[cell.Text] = true
		return again
	})
}

// reconsiderColumns mends the headings whose meaning depends on the other columns or on the cells.
func (t *table) reconsiderColumns() {
	t.pairLimits()
	t.findHeatLimits()
	t.findUpkeep()
	for _, c := range t.columns {
		t.findTrade(c)
	}
	for _, c := range t.columns {
		if c.told || c.explained {
			continue
		}
		t.reconsiderByCells(c)
		t.reconsiderByMeasure(c)
		t.reconsiderTerm(c)
	}
	t.markFuelTerms()
	t.findFuelColumns()
	t.markFuelTerms() // now that the price is known
	for _, c := range t.holding(func(f field) bool { return f.in(fFormula, fBurnFormula) }) {
		t.checkFormula(c)
	}
}

// pairLimits takes lo and hi as the limits only together, since hi alone may be a coefficient.
func (t *table) pairLimits() {
	least, most := t.titled("lo"), t.titled("hi")
	if least != nil && most != nil && t.find(fMin) == nil && t.find(fMax) == nil {
		least.field = fMin
		most.field = fMax
	}
}

var upkeepName = pattern.New(`^(om|oandm|opex|maintenance|operations?(and)?maintenance|andmaintenance|wartung)$`)

// isUpkeep reports whether a heading is one such as O&M, for each MWh.
func (h heading) isUpkeep() bool {
	return upkeepName.MatchString(h.tellingName()) && h.isPricePerEnergy()
}

func (h heading) isPricePerEnergy() bool {
	return termOf(h.Measure) == fP && strings.Contains(h.Measure, "wh")
}

// findUpkeep adds O&M to the cost of fuel. Any other cost may have it already, and a marginal cost does.
func (t *table) findUpkeep() {
	c := t.first(func(c *column) bool { return c.isOpen() && c.isUpkeep() && t.hasFigures(c) })
	if c == nil {
		return
	}
	costs := t.where(func(o *column) bool {
		mayInclude := o.field.in(fP, fH, fFormula) && !o.isHeatRate() || o.isOpen() && o.letter() != ""
		return mayInclude && t.shareRow(o, c)
	})
	lacksCost := func(row sheet.Row) bool { return !c.cell(row).Missing() && costs[0].cell(row).Missing() }
	switch {
	case costs == nil && t.find(fVOM) == nil && t.find(fFuelPrice) != nil:
		c.field = fVOM
	case len(costs) == 1 && costs[0].hasWord(wholeCostWords) && !slices.ContainsFunc(t.rows, lacksCost):
		c.setAside()
		t.note("took %s to include %s", costs[0].label(), c.label())
	}
}

func (t *table) reconsiderByCells(c *column) {
	hasPairs := func(cell sheet.Cell) bool { return pairLike.MatchString(cell.Text) && !cell.Numeric() }
	switch {
	case !c.field.in(fName, fBurnFormula) && t.holdsFormulas(c):
		c.field = fFormula
	case c.field.isList() && !t.some(c, hasPairs) && (c.Name == "zone" || c.Name == "region" || !t.hasFigures(c)):
		c.setAside() // where the unit stands
	case c.Name == "availability" && t.all(c, isFlag) && t.some(c, saysNo):
		c.field = fStatus
	case c.field == fStatus && t.all(c, isFigure) && !t.all(c, isFlag):
		t.reconsiderStatus(c)
	case c.field == fFuel && t.all(c, sheet.Cell.Numeric) && (c.inMoney() || c.hasWord("cost")):
		c.field = fFuelPrice
	case c.field.in(fFuel, fKind) && !t.some(c, isWord):
		c.field = ignored
	case c.field == fDemand && !t.holdsOneValue(c):
		c.setAside() // the demand is asked for later
	case c.field == fCommit && !t.all(c, isFlag), c.field == fMustRun && !t.all(c, isFlag):
		c.field = ignored
	case c.Name == "start" && !c.hasWord("cost") && (t.allWithin(c, 1900, 2100) || !t.hasFigures(c)):
		c.setAside() // a year or a date
	}
}

// holdsFormulas allows a plain number among the formulas of a column, as for a unit that is free.
func (t *table) holdsFormulas(c *column) bool {
	mayBeCost := c.field.isCost() || c.field == fFuelPrice || c.hasWord("cost curve function equation")
	return t.all(c, func(cell sheet.Cell) bool { return looksLikeFormula(cell) || mayBeCost && isTerm(cell) }) &&
		!t.all(c, sheet.Cell.Numeric)
}

func (t *table) reconsiderStatus(c *column) {
	if c.Name != "status" {
		c.field = ignored // perhaps the power that is available
		return
	}
	t.note("%s is no on/off flag, so every unit is taken to be in service", c.label())
	c.field = fInitialHours
	c.rank = math.MaxInt16
}

func (t *table) holdsOneValue(c *column) bool {
	value := math.NaN()
	return t.all(c, func(cell sheet.Cell) bool {
		if math.IsNaN(value) {
			value = t.figure(cell)
		}
		return cell.Numeric() && t.figure(cell) == value
	})
}

func (t *table) reconsiderByMeasure(c *column) {
	isShare := c.Measure == "pu" || strings.HasPrefix(c.Measure, "%") || c.field == fMin && t.all(c, isPercent)
	hasSize := t.has(func(o *column) bool {
		return o != c && o.field.in(fMax, fRated) && (o.Measure != c.Measure || o.Measure == "")
	})
	isHeat := strings.HasSuffix(c.Measure, "wth") && !strings.Contains(c.Measure, "/")
	switch {
	case c.field == fMin && isShare && hasSize:
		c.field = fMinShare
	case c.field == fMax && isShare && hasSize:
		c.field = fMaxShare
	case isHeat && (c.field == fMin || c.field == ignored && c.Name == "qmin"):
		c.field = fHeatMin
	case isHeat && (c.field == fMax || c.field == ignored && slices.Contains(heatSizes, c.tellingName())):
		c.field = fHeatMax
	case c.field == fMax && strings.HasSuffix(c.Measure, "wh") && t.has(func(o *column) bool {
		return o.field.in(fMax, "discharge") && !strings.HasSuffix(o.Measure, "wh")
	}):
		c.field = "storage_capacity"
	case c.field == fCarbonPrice && termOf(c.Measure) == fP:
		c.field = ignored // a cost of the unit, not a price
	}
}

var heatSizes = []string{"qmax", "heat", "thermal"}

// vagueRank is where the headings begin that may stand for any cost, such as Cost and Price.
var vagueRank = known.byHeading["cost"].rank

func (t *table) reconsiderTerm(c *column) {
	term := termOf(c.Measure)
	hasCompany := t.has(func(o *column) bool { return o.Name == "p2" || o.field == fFixed })
	lone := c.Name == "p" && term != fP && !hasCompany
	vague := c.field == fP && c.rank >= vagueRank
	switch {
	case c.field == fFormula:
	case c.Name == "p0" && t.titled("p1") != nil:
		c.field = fFixed
	case c.field == fP && strings.HasPrefix(c.Measure, "mw"), lone && t.hasLinearBesides(c):
		c.setAside() // an output, not a coefficient
	case lone:
		t.note("took %s as the linear term of the cost", c.label())
	case c.field == fFuelPrice && term == fP && t.isFuelTheLinearTerm(c):
		c.field = fP
	case vague && t.find(fFuelPrice) == nil && c.isPerFuel() && term != fP && !c.isHeatRate():
		c.field = fFuelPrice
	case vague && term != ignored:
		c.field = term
	case c.field == ignored && c.letter() == "" && term != ignored && t.isOnlyOfTerm(c, term):
		c.field = term
		t.note("took %s as the %s, by its unit", c.label(), termNames[term])
	}
}

// isFuelTheLinearTerm reports whether a fuel cost per MWh stands beside other money, and multiplies nothing.
func (t *table) isFuelTheLinearTerm(c *column) bool {
	return !isOfFuel(c.Measure) && !t.has(func(o *column) bool {
		return o.field.isEfficiency() || o.field.isBurn() || o.isHeatRate() || inFuel.MatchString(o.Measure) ||
			o.isConsumption() && o.isFuelPerOutput()
	})
}

var slopeHeading = pattern.New(`marginal|incremental|grenz|^(ic|mc|lambda|λ|d[cf]i?dpg?i?)$`)

// isSlope tells the formula of a cost's slope from that of the cost.
func (c *column) isSlope() bool { return slopeHeading.MatchString(c.Name) }

func (t *table) checkFormula(c *column) {
	switch {
	case c.isSlope():
		t.note("took %s as the slope of the cost", c.label())
	case termOf(c.Measure) == fP, c.isHeatRate() && !c.told && !t.all(c, t.risesWithOutput):
		t.askAbout(c, "has formulas per MWh; give the cost per hour, "+
			"or call the column Incremental cost if it is the slope of that")
	case c.isHeatRate():
		t.note("took %s as the fuel burnt in an hour", c.label())
	}
}

// risesWithOutput tells a formula for an hour's fuel from a true heat rate, which is all but flat.
func (t *table) risesWithOutput(cell sheet.Cell) bool {
	f, err := parseFormula(cell.Text, t.numbers.For(cell))
	return err != nil || f.At(typicalOutput) >= 1.5*f.At(0)
}

// hasLinearBesides reports whether another column could give the linear term.
func (t *table) hasLinearBesides(c *column) bool {
	return t.has(func(o *column) bool {
		return o != c && (o.field.in(fP, fFormula) || o.isOpen() && (o.letter() != "" || termOf(o.Measure) == fP))
	})
}

// isOnlyOfTerm reports whether no other column could be this term of the cost.
func (t *table) isOnlyOfTerm(c *column, term field) bool {
	if c.hasWord("start startup shutdown shut stop reserve emission co2 carbon ramp hot cold warm capital capex") {
		return false
	}
	if c.side() == selling && t.isOfGrid(c) {
		return false
	}
	return (term != fFixed || strings.Contains(c.Measure, "/h")) && !t.has(func(o *column) bool {
		return o != c && (o.field == term || termOf(o.Measure) == term || o.letter() != "")
	})
}

var (
	waysToSayYes = strings.Fields("1 1.0 1,0 on online true yes y in inservice operating operational op active " +
		"available ja wahr oui si sí")
	waysToSayNo = strings.Fields("0 0.0 0,0 off offline false no n out outofservice os retired maintenance outage " +
		"inactive unavailable nein falsch non")
)

func squeezed(text string) string { return strings.ToLower(strings.Join(strings.Fields(text), "")) }

func saysYes(c sheet.Cell) bool { return slices.Contains(waysToSayYes, squeezed(c.Text)) }

func saysNo(c sheet.Cell) bool { return slices.Contains(waysToSayNo, squeezed(c.Text)) }

func isFlag(c sheet.Cell) bool { return saysYes(c) || saysNo(c) }

// settleRivals leaves one column for each field, or asks which.
func (t *table) settleRivals() {
	for _, f := range known.fields {
		rivals := t.where(func(c *column) bool { return c.field == f })
		if len(rivals) < 2 || f.in(fZones, fKind) {
			continue
		}
		slices.SortStableFunc(rivals, byRank)
		for _, c := range rivals[1:] {
			if !t.settleRival(rivals[0], c) {
				return
			}
		}
	}
}

// settleRival ignores the second of two columns for one field where that is safe, and asks otherwise.
func (t *table) settleRival(surest, other *column) (settled bool) {
	f := surest.field
	everyRow := func(holds func(a, b sheet.Cell) bool) bool {
		return surest.Measure == other.Measure && !slices.ContainsFunc(t.rows, func(row sheet.Row) bool {
			return !other.cell(row).Missing() && !holds(surest.cell(row), other.cell(row))
		})
	}
	same := func(a, b sheet.Cell) bool {
		return a.Text == b.Text || a.Numeric() && t.figure(a) == t.figure(b) || saysYes(a) && saysYes(b)
	}
	within := func(a, b sheet.Cell) bool { return a.Numeric() && t.figure(a) <= t.figure(b) }
	switch {
	case f == fVOM && other.told, f == fVOM && surest.told && surest.meaning().field != fVOM:
		// Such costs add up.
	case other.told:
		t.askWhich(surest, other)
		return false
	case surest.told, everyRow(same), f.in(fFuel, fName), t.mayGoUnread(f):
		other.setAside()
	case f == fMax && strings.Contains(surest.Name, "max") && !strings.Contains(other.Name, "max") && everyRow(within):
		other.setAside() // the nameplate, beside what the unit can do
	default:
		t.askWhich(surest, other)
		return false
	}
	return true
}

func (t *table) askWhich(a, b *column) {
	f := a.field
	pair := []*column{a, b}
	answers := []files.Answer{
		t.answer(t.sayEach(pair, f, ignored), "for the first"),
		t.answer(t.sayEach(pair, ignored, f), "for the second"),
	}
	if f.in(fP, fVOM) && !t.isOfGrid(b) {
		answers = append(answers, t.answer(t.sayEach(pair, f, fVOM), "for their sum"))
	}
	if f.in(fMin, fMax) && t.mentionsHeat() {
		answers = append(answers, t.answer(t.sayEach(pair, f, "h"+f), "if the second is heat"))
	}
	t.ask(pair, "the columns "+a.label()+" and "+b.label()+" could both be "+string(f), answers...)
}

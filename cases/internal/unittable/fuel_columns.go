package unittable

import "dispatchlab/cases/internal/pattern"

const (
	priceWords = "price prices preis precio preço prix prezzo"
	fuelWords  = "fuel gas coal oil diesel lignite biomass wood hfo lng brennstoff erdgas kohle combustible carbón"
	// wholeCostWords are of a cost that has all its parts in it.
	wholeCostWords = "marginal total srmc grenzkosten"
	// otherFlows are not fuel, though they are measured as fuel is.
	otherFlows = "emission emissions co2 carbon nox so2 sox pm ghg water steam ash lube lubricant urea intensity " +
		"emissionsfaktor emisiones"
)

// isConsumption reports whether a heading names the fuel that a unit uses.
func (h heading) isConsumption() bool {
	return !h.hasWord(otherFlows+" aux auxiliary own self internal") && (h.hasWord("sfc bsfc sfoc scc") ||
		h.hasWord("consumption consumo consommation verbrauch brennstoffverbrauch wärmeverbrauch") ||
		h.hasWord(fuelWords) && h.hasWord("use usage rate burn input"))
}

// findFuelColumns knows the use of fuel and its price by their units, where each has the other beside it.
func (t *table) findFuelColumns() {
	hasEfficiency := t.has(func(c *column) bool { return c.field.isEfficiency() })
	hasBurn := t.holding(field.isBurn) != nil
	isCurved := t.has(func(c *column) bool { return c.field.in(fP2, fFormula) || c.isOpen() && c.letter() != "" })
	uses := t.where(func(c *column) bool {
		inEnergy := c.isFuelPerOutput() && amountOf(c.over()).dimension == byEnergy
		isNamed := (c.isConsumption() || c.isHeatRate()) && !c.inMoney() && c.Measure != "%"
		return c.isOpen() && !hasEfficiency && !hasBurn && !isCurved && t.hasFigures(c) && (inEnergy || isNamed)
	})
	if t.find(fFuelPrice) == nil && (hasEfficiency || hasBurn || uses != nil) {
		t.findFuelPrice()
	}
	if t.find(fFuelPrice) == nil {
		return
	}
	for _, c := range uses {
		c.field = fBurnP
	}
}

func (t *table) findFuelPrice() {
	prices := t.where(func(c *column) bool {
		isNamed := c.hasWord(fuelWords) && (c.hasWord(priceWords) || c.hasWord(costWords) && c.isPerFuel())
		isCompound := c.hasWord("gaspreis erdgaspreis kohlepreis ölpreis")
		return c.isOpen() && t.hasFigures(c) && (isNamed || isCompound) && !c.hasWord("transport delivery start")
	})
	linear := t.find(fP)
	switch {
	case len(prices) == 1 && t.spansFuels(prices[0]):
		t.askAbout(prices[0], "is filled in for units with different fuels",
			t.offer(prices[0], fFuelPrice, "if it is the price of each row's own fuel"))
	case len(prices) == 1:
		prices[0].field = fFuelPrice
		t.note("took %s as the price of the fuel", prices[0].label())
	case len(prices) > 1:
		t.ask(prices, labels(prices)+" are each a price of fuel; put each unit's own into one column, Fuel price")
	case linear != nil && !linear.told && linear.hasWord(priceWords) && len(linear.Words) == 1 && t.find(fFuel) != nil:
		t.askAbout(linear, "stands beside a fuel and its use",
			t.offer(linear, fFuelPrice, "if it is the price of the fuel"),
			t.offer(linear, fP, "if it is the cost of the output"))
	}
}

// spansFuels reports whether a price that is named after one fuel stands in the rows of several.
func (t *table) spansFuels(price *column) bool {
	fuels := map[string]bool{}
	for _, row := range t.rows {
		if name := t.find(fFuel).cell(row); !name.Missing() && !price.cell(row).Missing() {
			fuels[squeezed(name.Text)] = true
		}
	}
	return len(fuels) > 1 && !price.hasWord("fuel brennstoff combustible")
}

var (
	lowerValue  = pattern.New(`(?i)(\b|_)(lhv|ncv|pci|hu)\b`)
	higherValue = pattern.New(`(?i)(\b|_)(hhv|gcv|pcs|ho)\b`)
)

// requireOneHeatingValue refuses to mix the lower and the higher one, which differ by a tenth for gas.
func (t *table) requireOneHeatingValue() {
	saying := func(value pattern.Lazy) *column {
		return t.first(func(c *column) bool {
			isOfFuel := c.field.isEfficiency() || c.field.isBurn() || c.field.in(fFuelPrice, fHeatingValue)
			return isOfFuel && c.toldMeasure == "" && value.MatchString(c.title.Text)
		})
	}
	lower, higher := saying(lowerValue), saying(higherValue)
	if lower != nil && higher != nil && t.find(fFuelPrice) != nil {
		t.askAbout(lower, "goes by the fuel's lower heating value, but "+higher.label()+" by the higher; convert one")
	}
}

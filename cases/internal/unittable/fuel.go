package unittable

import (
	"slices"

	"dispatchlab/cases/internal/files"
	"dispatchlab/model"
)

// markFuelTerms finds the terms whose headings say that they are fuel, not money.
func (t *table) markFuelTerms() {
	for _, c := range t.holding(field.isCost) {
		// Without a price, a cost in tonnes or litres is what is to be least.
		inBulk := amountOf(c.over()).isFuel() && c.under() != "" && t.find(fFuelPrice) != nil
		if inFuel.MatchString(c.Measure) || c.isHeatRate() || inBulk {
			c.field = c.field.inFuel()
		}
	}
}

// settleFuel decides what the price of fuel multiplies.
func (t *table) settleFuel() {
	price := t.find(fFuelPrice)
	burns, terms := t.holding(field.isBurn), t.holding(field.isCost)
	efficiency := t.first(func(c *column) bool { return c.field.isEfficiency() })
	curved := slices.ContainsFunc(terms, func(c *column) bool { return c.field.degree() > 1 || c.field == fFormula })
	switch {
	case price == nil && burns != nil:
		t.askForFuelPrice(burns, terms)
	case price == nil:
	case burns != nil:
		t.settleTermsBesideFuel(burns, price)
	case efficiency != nil && !curved:
		t.settleEfficiency(efficiency, price)
	case terms == nil:
		t.settleLonePrice(price)
	case slices.ContainsFunc(terms, (*column).inMoney) && !price.told:
		price.setAside()
		t.note("took the cost to include the fuel, as it is in money")
	case price.told || t.find(fFormula) != nil:
		for _, c := range terms {
			if t.find(fFormula) == nil && t.find(fBurnFormula) == nil || c.field == fFormula || !c.saysMoney() {
				c.field = c.field.inFuel()
			}
		}
	default:
		t.ask([]*column{price}, "it is not clear whether the cost's terms are fuel, to be multiplied by "+price.label(),
			t.offer(price, fFuelPrice, "if they are"), t.offer(price, ignored, "if they are not"))
	}
	t.setAsideUnusedFuel()
}

func (c *column) saysMoney() bool { return c.inMoney() || c.hasWord(costWords) }

func (t *table) askForFuelPrice(burns, terms []*column) {
	var answers []files.Answer
	if terms != nil {
		answers = append(answers, t.answer(t.sayEach(burns), "if "+labels(terms)+" includes the fuel"))
	}
	for _, c := range t.where(func(c *column) bool { return c.isOpen() && c.saysMoney() && !t.isHarmless(c) }) {
		answers = append(answers, t.offer(c, fFuelPrice, "if that is its price"))
	}
	t.askAbout(burns[0], "is fuel, not money, so the table needs a column fuel_price too", answers...)
}

// settleTermsBesideFuel takes a term without a unit as fuel like the others, unless its heading says money.
func (t *table) settleTermsBesideFuel(burns []*column, price *column) {
	if slices.ContainsFunc(burns, func(c *column) bool { return c.told || c.meaning().field == c.field }) {
		return // the table tells the two apart by name
	}
	for _, c := range t.holding(field.isCost) {
		if !c.saysMoney() && t.find(c.field.inFuel()) == nil {
			c.field = c.field.inFuel()
		}
	}
	t.askIfCostIncludesFuel(price)
}

// askIfCostIncludesFuel is for a cost per MWh that stands beside all that is needed to work out the fuel.
func (t *table) askIfCostIncludesFuel(price *column) {
	linear := t.find(fP)
	if linear == nil || linear.told || linear.title.Text == string(fP) {
		return
	}
	if t.isOfGrid(linear) && !t.shareRow(linear, price) {
		return // it is what the grid charges, and the fuel is that of the other units
	}
	fuel := append([]*column{price}, t.holding(field.isBurn)...)
	t.askAbout(linear, "may or may not include the fuel",
		t.answer(t.sayEach(fuel), "if it does"), t.offer(linear, t.addsToCost(linear), "if it does not"))
}

// settleEfficiency prices a table that has a price of fuel and an efficiency.
func (t *table) settleEfficiency(efficiency, price *column) {
	linear := t.find(fP)
	// A "fuel cost" may be per MWh of power already.
	ofFuel := termOf(price.Measure) != fP || isOfFuel(price.Measure) ||
		price.hasWord(priceWords+" brennstoffpreis gaspreis erdgaspreis")
	switch {
	case linear != nil && !price.told && linear.inMoney() && linear.hasWord(wholeCostWords):
		price.setAside()
		t.note("took %s to include the fuel", linear.label())
	case !ofFuel && !efficiency.told:
		t.ask([]*column{price},
			"it is not clear whether "+price.label()+" is still to be divided by "+efficiency.label(),
			t.offer(efficiency, efficiency.field, "if it is"), t.offer(efficiency, ignored, "if it is not"))
	default:
		t.fuelPerMWh = 1 // until the price's measure is known
		t.askIfCostIncludesFuel(price)
	}
}

// settleLonePrice takes a price of fuel with nothing to multiply as the cost, if it is per MWh of power.
func (t *table) settleLonePrice(price *column) {
	const needs = "so the table needs a column efficiency, heat rate or fuel consumption too"
	var answers []files.Answer
	for _, c := range t.where(func(c *column) bool { return c.isOpen() && c.isFuelPerOutput() }) {
		if !c.hasWord(otherFlows) {
			answers = append(answers, t.offer(c, fBurnP, "if that is the fuel used"))
		}
	}
	switch {
	case price.meaning().field == fP && perFuel.MatchString(price.Measure) &&
		!slices.ContainsFunc(t.kinds, model.Kind.MakesPower):
		price.field = fP // a cost per GJ of heat
	case isOfFuel(price.Measure) || price.under() != "" && termOf(price.Measure) != fP:
		t.askAbout(price, "is per unit of fuel, "+needs, answers...)
	case termOf(price.Measure) == fP:
		price.field = fP
	default:
		answers = append(answers, t.offer(price, fP, "if it is per MWh of output"))
		t.askAbout(price, "may be per unit of fuel, "+needs, answers...)
	}
}

// setAsideUnusedFuel ignores the names of fuels and the efficiencies where nothing depends on them.
func (t *table) setAsideUnusedFuel() {
	priced := t.find(fFuelPrice) != nil
	if name := t.find(fFuel); name != nil && !priced {
		name.setAside()
	}
	onlyThermal := !slices.ContainsFunc(t.kinds, func(kind model.Kind) bool { return kind != model.KindThermal })
	for _, c := range t.holding(field.isEfficiency) {
		switch {
		case t.fuelPerMWh == 0 && onlyThermal:
			c.setAside()
		case priced && amountOf(t.find(fFuelPrice).under()).dimension == byEnergy:
			t.fuelPerMWh = 1 // for the units that have no heat rate
		}
	}
}

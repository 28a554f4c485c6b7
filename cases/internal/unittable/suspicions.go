package unittable

import (
	"slices"
	"strings"

	"dispatchlab/cases/internal/sheet"
)

func suspectSwitch(c *column) suspicion {
	if c.hasWord("shutdown shut stop before sd standby stand") {
		return suspicion{looksLike: "a figure for switching, of a kind that is not modelled"}
	}
	return suspicion{"a figure for switching", []offer{{"start", "if it is the cost of a start"}}}
}

func (t *table) suspectCost(c *column) suspicion {
	perMWh := offer{fVOM, "if it adds to the cost per MWh"}
	if !t.has(func(o *column) bool { return o.field.isPriced() }) {
		perMWh = offer{fP, "if it is the cost per MWh"}
	}
	perHour := offer{fFixed, "if it is a cost per hour"}
	quadratic := offer{fP2, "if it multiplies P²"}
	switch term := termOf(c.Measure); {
	case c.hasWord("subsidy credit premium bonus") && (c.Measure == "" || c.Measure == "$/mwh" && c.coin == 1):
		return suspicion{"a cost", []offer{{fVOM + "(x-1)", "if it lowers the cost per MWh"}}}
	case c.isPerFuel():
		return suspicion{"a cost", []offer{{fFuelPrice, "if it is the price of the fuel"}}}
	case term == fP:
		return suspicion{"a cost", []offer{perMWh}}
	case term == fFixed:
		return suspicion{"a cost", []offer{perHour}}
	case term == fP2 || t.allWithin(c, 0, 0.5):
		return suspicion{"a cost", []offer{quadratic, perMWh}}
	}
	return suspicion{"a cost", []offer{perMWh, perHour}}
}

func (t *table) suspectLimit(c *column) suspicion {
	least, most := offer{fMin, "if it is the minimum"}, offer{fMax, "if it is the maximum"}
	if t.find(fMax) != nil && t.holdsShares(c) {
		least = offer{fMinShare, "if it is the minimum as a share"}
		most = offer{fMaxShare, "if it is the share that is available"}
	}
	switch {
	case c.hasWord("min minimum pmin lower lo"), leastStem.MatchString(c.Name):
		return suspicion{"a limit", []offer{least}}
	case t.find(fMin) == nil && t.hasLimit() && (c.hasWord("limit limits") || t.mayBeMinimum(c)):
		return suspicion{"a limit", []offer{most, least}}
	}
	return suspicion{"a limit", []offer{most}}
}

// mayBeOutage reports whether a column such as Maintenance says yes of some unit.
func (t *table) mayBeOutage(c *column) bool {
	return c.hasWord("maintenance outage retired mothballed") && t.all(c, isFlag) && t.some(c, saysYes) &&
		!c.hasWord(costWords+" rate")
}

// mayBeFuelUse is the term that a column's measure would suit, if fuel has a price and no column gives that term.
func (t *table) mayBeFuelUse(c *column) field {
	hasEfficiency := t.has(func(o *column) bool { return o.field.isEfficiency() })
	switch {
	case t.find(fFuelPrice) == nil || !amountOf(c.over()).isFuel() || strings.HasSuffix(c.over(), "wh"):
	case c.hasWord(otherFlows) || hasEfficiency:
	case c.isFuelPerOutput() && t.find(fBurnP) == nil:
		return fBurnP
	case (c.under() == "h" || c.under() == "hr") && t.find(fFixed.inFuel()) == nil && !c.hasWord("full rated max"):
		return fFixed.inFuel()
	}
	return ignored
}

func (t *table) holdsShares(c *column) bool {
	return t.allWithin(c, 0, 1) || strings.HasPrefix(c.Measure, "%") || t.some(c, isPercent)
}

// mayBeMinimum reports whether a table lacks a minimum, and an unknown column has powers that would fit.
func (t *table) mayBeMinimum(c *column) bool {
	most := t.find(fMax)
	if most == nil || t.find(fMin) != nil || !inWatts.MatchString(c.Measure) || c.hasWord(resultWords) {
		return false
	}
	exceeds := func(row sheet.Row) bool { return t.figure(c.cell(row)) > t.figure(most.cell(row)) }
	return c.Measure == most.Measure && !slices.ContainsFunc(t.rows, exceeds)
}

// isForeign reports whether even the maximum has a heading that we do not know. The others then say nothing either.
func (t *table) isForeign() bool {
	most := t.find(fMax)
	if most == nil {
		return t.foreseesForeign
	}
	return most.told && most.meaning().field == ignored && longWord.MatchString(most.Name)
}

// suspectAny goes by the unit of measure alone.
func (t *table) suspectAny(c *column) suspicion {
	const looksLike = "data of the units"
	switch {
	case c.inMoney():
		return t.suspectCost(c)
	case inWatts.MatchString(c.Measure):
		return suspicion{looksLike, []offer{{fMin, "if it is the minimum"}, {fHeatMax, "if it is the most heat"}}}
	case t.holdsShares(c):
		return suspicion{looksLike, []offer{
			{fEfficiency, "if it is the efficiency"}, {fMinShare, "if it is the minimum as a share"},
			{fMaxShare, "if it is the share that is available"},
		}}
	}
	return suspicion{looksLike, []offer{
		{fMin, "if it is the minimum"}, {fVOM, "if it adds to the cost per MWh"},
		{fCount, "if each row stands for so many units"},
	}}
}

func (t *table) suspectAvailability(c *column) suspicion {
	share := offer{fMaxShare, "if it is the share that is available"}
	power := offer{fMax, "if it is the maximum"}
	switch {
	case t.find(fMax) == nil && t.find(fHeatMax) == nil, inWatts.MatchString(c.Measure):
		return suspicion{"a limit", []offer{power}}
	case t.holdsShares(c):
		return suspicion{"a limit", []offer{share}}
	case t.allWithin(c, 0, 100):
		return suspicion{"a limit", []offer{share, power}}
	}
	return suspicion{"a limit", []offer{power}}
}

func (t *table) suspectOwnUse(c *column) suspicion {
	s := suspicion{looksLike: "power that the unit uses itself"}
	if c.Measure == "" || t.holdsShares(c) {
		s.offers = []offer{{fOwnUse, "if the limits and costs are of the output before that share is taken off"}}
	}
	return s
}

func suspectEmission(c *column) suspicion {
	s := suspicion{looksLike: "an emission"}
	if c.Measure == "" || c.isPerFuel() || perPower.MatchString(c.Measure) {
		s.offers = append(s.offers, offer{fFuelEmission, "if it is for the fuel burnt"})
	}
	if c.Measure == "" || !c.isPerFuel() && perPower.MatchString(c.Measure) {
		s.offers = append(s.offers, offer{fEmissionP, "if it is for each MWh of output"})
	}
	return s
}

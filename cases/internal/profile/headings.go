package profile

import (
	"slices"
	"strings"

	"dispatchlab/cases/internal/pattern"
	"dispatchlab/cases/internal/quantity"
	"dispatchlab/cases/internal/sheet"
)

// strength is how clearly a heading says that its column is a demand.
type strength int

const (
	notADemand strength = iota
	byMeasure           // such as "North (MW)", or "Generation"
	byName              // such as "Actual load"
)

// demand is what a heading says of one.
type demand struct {
	meaning  string // meansPower or meansHeat
	strength strength
	// isPlain marks a heading that says nothing more, such as "Load (MW)".
	isPlain bool
}

var (
	plainPower = strings.Fields(
		"power powerdemand demandpower demand load pd loadmw demandmw electricity electricload last pmw powermw")
	// plainOutput are the headings of an output, which stands for the demand if nothing else does.
	plainOutput = strings.Fields("p mw output poweroutput pg dispatch generation")
	plainHeat   = strings.Fields("heat heatdemand demandheat heatload hd wärme mwth hmwth heatmwth heatoutput")

	demandStems = strings.Fields("demand consum verbrauch bedarf netzlast lastgang stromlast wärmelast waermelast " +
		"consomm forbrug förbrukning zapotrzebowanie 负荷 需要 нагрузка")
	demandWords   = strings.Fields("last carga carico nd tsd usage")
	electricWords = strings.Fields("electricity electric electrical elec el strom")
	powerWords    = strings.Fields("power leistung energy")
	heatStems     = strings.Fields("heat wärme waerme warme varme chaleur steam 热")
	heatWords     = strings.Fields("thermal th dh dhw hot")

	// otherStems and otherWords name what is no demand of power or heat, whatever else the heading says.
	otherStems = strings.Fields("temp humid irradia speed cooling hydrogen reactive mvar kvar factor shed price cost " +
		"error emission voltage frequency pressure capacity pump charging")
	otherWords  = strings.Fields("gas co2 fuel q qd var id rate flag")
	supplyStems = strings.Fields("wind solar hydro nuclear coal biomass renewable generation erzeugung " +
		"import export flow loss reserve")

	forecastStems = strings.Fields("forecast predict prognos prévision prevision prevista expected")
	// partialWords mark a figure that is made from a demand, or is a part of one.
	partialWords = strings.Fields("min max minimum maximum peak net residual residuallast flexible ev")
	totalStems   = strings.Fields("total gesamt summe")

	zoneWord = pattern.New(`^(z\d+|(zone|area|region|bus|node|district)\d*|(north|south|east|west)\w*|central)$`)
	loadWord = pattern.New(`(^|[^np])load`) // but not download or upload
)

func demandIn(heading sheet.Cell) demand {
	if heading.Text == "" || heading.Numeric() {
		return demand{}
	}
	name, words := heading.Heading().Name, quantity.Split(heading.Text)
	rate, hasRate := quantity.RateIn(heading.Text)
	_, isMoney := quantity.PriceIn(heading.Text)
	saysDemand := words.Holds(demandStems...) || words.Has(demandWords...) && (hasRate || len(words) == 1) ||
		slices.ContainsFunc(words, loadWord.MatchString)
	saysHeat := words.Holds(heatStems...) || words.Has(heatWords...) && saysDemand
	d := demand{meaning: meansPower}
	if !words.Has(electricWords...) && (saysHeat || rate.IsHeat && !words.Has("power")) {
		d.meaning = meansHeat
	}
	switch {
	case isMoney:
	case slices.Contains(plainHeat, name):
		return demand{meaning: meansHeat, strength: byName, isPlain: true}
	case slices.Contains(plainPower, name):
		d.strength, d.isPlain = byName, true
	case slices.Contains(plainOutput, name):
		d.strength, d.isPlain = byMeasure, true
	case words.Holds(otherStems...) || words.Has(otherWords...):
	case saysDemand || slices.Contains(electricWords, strings.TrimSuffix(name, "power")):
		d.strength = byName
	case isSupply(words):
	case hasRate || saysHeat || words.Has(powerWords...) || words.Has(electricWords...):
		d.strength = byMeasure
	}
	return d
}

func isSupply(words quantity.Words) bool { return words.Holds(supplyStems...) || words.Has("pv") }

// isUnrelated reports whether a heading names something that is no demand.
func isUnrelated(words quantity.Words) bool {
	return words.Holds(otherStems...) || words.Has(otherWords...) || isSupply(words) ||
		words.Holds("week", "holiday", "season")
}

func isForecast(c *column) bool { return c.words.Holds(forecastStems...) }

// isRemark reports whether a column is about a demand, such as its forecast or its peak.
func isRemark(c *column) bool {
	return isForecast(c) || c.words.Has("min", "max", "minimum", "maximum", "peak")
}

func isZone(c *column) bool {
	return slices.ContainsFunc(c.words, zoneWord.MatchString) && !isTotal(c) && !isForecast(c) &&
		!c.words.Has(partialWords...)
}

func isTotal(c *column) bool { return c.words.Holds(totalStems...) || c.words.Has("sum", "system") }

func isPrice(heading string, words quantity.Words) bool {
	_, hasMeasure := quantity.PriceIn(heading)
	return hasMeasure || words.Holds("price", "preis", "prix", "precio", "tarif") ||
		words.Has("lmp", "lbmp", "rrp", "smp", "mcp", "spot", "hoep")
}

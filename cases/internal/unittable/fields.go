package unittable

import (
	"slices"
	"strings"

	"dispatchlab/model"
)

// field is what a column holds. Its value is its name in --columns and in the manual.
type field string

const ignored field = ""

// The fields that only tables have.
const (
	fName            field = "name"
	fKind            field = "kind"
	fStatus          field = "status"
	fOffline         field = "offline"
	fCount           field = "count"
	fMinShare        field = "min_share"
	fMaxShare        field = "max_share"
	fHeatMin         field = "hmin"
	fHeatMax         field = "hmax"
	fHeatMaxTied     field = "hmax_tied"
	fFormula         field = "formula"
	fBurnFormula     field = "burn_formula"
	fFuelPrice       field = "fuel_price"
	fFuelEmission    field = "fuel_emission"
	fHeatEfficiency  field = "heat_efficiency"
	fTotalEfficiency field = "total_efficiency"
	fVOM             field = "vom"
	fRamp            field = "ramp"
	fCommit          field = "commit"
	fMustRun         field = "must_run"
	fDemand          field = "demand"
	fCarbonPrice     field = "carbon_price"
	fLossB           field = "loss_b"
	fLossB0          field = "loss_b0"
	fLossB00         field = "loss_b00"
	fHeatingValue    field = "heating_value"
	fOwnUse          field = "own_use"
)

// These are the column of names too, and say what the rows with one name are to each other.
const (
	fSegmentsOf field = "segments_of"
	fBlocksOf   field = "blocks_of"
	fStation    field = "station_of"
)

// The model's fields that tables have a habit about. Any other needs no word here.
const (
	fMin, fMax, fRated            field = "min", "max", "rated"
	fP3, fP2, fP, fFixed          field = "p3", "p2", "p", "fixed"
	fH2, fH                       field = "h2", "h"
	fAmplitude, fFrequency        field = "amplitude", "frequency"
	fZones, fRegion               field = "zones", "region"
	fPowerToHeat, fPowerLoss      field = "power_to_heat", "power_loss"
	fRampFrom, fRampUp, fRampDown field = "ramp_from", "ramp_up", "ramp_down"
	fFuel, fBurnP, fEmissionP     field = "burn_fuel", "burn_p", "emission_p"
	fInitialHours, fColdStart     field = "initial_hours", "cold_start"
	fEfficiency, fCOP, fStores    field = "efficiency", "cop", "stores"
	fAlpha, fBeta, fArea          field = "beta_alpha", "beta_beta", "area"
	fBuyPrice, fBuyMax            field = "buy_price", "buy_max"
	fSellPrice, fSellMax          field = "sell_price", "sell_max"
)

// tableKeys declare the fields that only tables have, in the model's manner.
var tableKeys = []model.Key{
	{Label: "name", Headings: "name unitname generatorname genname plantname unit generator gen plant kraftwerk " +
		"einheit resource label uid genuid id no nr number units generators dg der"},
	{Label: "kind of unit", Headings: "kind type technology tech planttype category carrier typ art tipo"},
	{Label: "in service", Headings: "status inservice online active enabled available"},
	{Label: "out of service", Headings: "offline outofservice"},
	{Label: "number of like units", Headings: "count numberofunits noofunits nunits numunits numberunits anzahl"},
	{Label: "minimum as a share", Headings: "min_share"},
	{Label: "available share", Headings: "max_share"},
	{Label: "minimum heat", Measure: "MWth", Headings: "hmin minheat heatmin minimumheat"},
	{Label: "maximum heat", Measure: "MWth", Headings: "hmax maxheat heatmax maximumheat heatcapacity wärmeleistung"},
	{Label: "heat at full power", Measure: "MWth", Headings: "hmax_tied"},
	{Label: "cost as a formula", Measure: "$/h", Headings: "formula polynomial"},
	{Label: "fuel use as a formula", Measure: "fuel/h", Headings: "burn_formula"},
	{Label: "fuel price", Measure: "$/fuel", Headings: "fuel_price fuelcost brennstoffpreis brennstoffkosten"},
	{Label: "emission of the fuel", Measure: "t/fuel", Headings: "fuel_emission fuelco2 co2content"},
	{Label: "efficiency for heat", Headings: "heat_efficiency thermalefficiency etath"},
	{Label: "total efficiency", Headings: "total_efficiency overallefficiency gesamtwirkungsgrad"},
	{Label: "further cost per MWh", Measure: "$/MWh", Headings: "vom variableom varom"},
	{Label: "ramp either way", Measure: "MW", Headings: "ramp ramprate"},
	{Label: "may switch off", Headings: "commit committable"},
	{Label: "must stay on", Headings: "must_run"},
	{Label: "power demand", Measure: "MW", Headings: "demand"},
	{Label: "carbon price", Measure: "$/t", Headings: "carbon_price co2price carbontax co2tax co2preis"},
	{Label: "loss coefficients B", Measure: "1/MW", Headings: "loss_b"},
	{Label: "loss coefficient B0", Headings: "loss_b0"},
	{Label: "loss constant B00", Measure: "MW", Headings: "loss_b00"},
	{Label: "heating value of the fuel", Headings: "heating_value calorificvalue gcv ncv lhv hhv heatcontent " +
		"lowerheatingvalue higherheatingvalue netcalorificvalue grosscalorificvalue heizwert podercalorifico pci"},
	{Label: "share that the unit uses itself", Headings: "own_use"},
	{Label: "name; its rows are segments", Headings: "segments_of"},
	{Label: "name; its rows are blocks", Headings: "blocks_of"},
	{Label: "name; its rows are units", Headings: "station_of"},
}

// borrowedHeadings are for fields of the model that mean more in a table than in a case file.
var borrowedHeadings = map[field]string{
	fEfficiency: "electricalefficiency electricefficiency efficiencyel eta etael wirkungsgrad",
	fEmissionP: "emission emissions co2 co2emission co2emissions emissionsco2 emissionrate emissionfactor co2rate " +
		"co2factor co2intensity co2emissionrate co2emissionfactor emissionsfaktor",
}

// declaration is what the reader knows of a field.
type declaration struct {
	*model.Key              // the first that declares it
	kinds      []model.Kind // that have it; none if only tables do
	group      string       // the key above it, such as cost or commit
	isText     bool
}

// meaning is a heading's field, and how far down that field's headings it stands.
type meaning struct {
	field field
	rank  int
}

// catalogue holds every field, in the order in which they are offered.
type catalogue struct {
	fields    []field
	declared  map[field]*declaration
	byHeading map[string]meaning
}

var known = newCatalogue()

func newCatalogue() *catalogue {
	c := &catalogue{declared: map[field]*declaration{}, byHeading: map[string]meaning{}}
	for _, kind := range model.Kinds() {
		c.addKeys(&model.Unit{Plant: kind.Example()}, kind.Keys(), "")
	}
	for i := range tableKeys {
		c.add(&tableKeys[i])
	}
	for _, f := range []field{fName, fKind, fStatus, fOffline, fCommit, fMustRun} {
		c.declared[f].isText = true
	}
	for f, headings := range borrowedHeadings {
		c.addHeadings(f, c.declared[f].Headings+" "+headings)
	}
	for f, headings := range localHeadings {
		c.addHeadings(f, c.declared[f].Headings+" "+borrowedHeadings[f]+" "+headings)
	}
	usual := []field{fName, fKind, fMin, fMax, fP2, fP, fFixed, fFormula, fFuel, fFuelPrice, fEfficiency, fVOM}
	others := slices.DeleteFunc(c.fields, func(f field) bool { return slices.Contains(usual, f) })
	c.fields = append(usual, others...)
	return c
}

// addKeys walks a kind's keys. The unit is given every part on the way, to tell texts from numbers.
func (c *catalogue) addKeys(u *model.Unit, keys []*model.Key, group string) {
	for _, k := range keys {
		if !k.IsList {
			k.Add(u)
		}
		switch {
		case k.Headings != "":
			d := c.add(k)
			d.kinds = append(d.kinds, u.Kind())
			d.group = group
			d.isText = k.Text(u, 0) != nil
		case k.IsList:
			// Its items do not fit in a cell.
		case group == "":
			c.addKeys(u, k.Keys, k.Name)
		default:
			c.addKeys(u, k.Keys, group)
		}
	}
}

func (c *catalogue) add(k *model.Key) *declaration {
	f := fieldOf(k)
	if c.declared[f] == nil {
		c.declared[f] = &declaration{Key: k}
		c.fields = append(c.fields, f)
		c.addHeadings(f, k.Headings)
	}
	return c.declared[f]
}

func (c *catalogue) addHeadings(f field, headings string) {
	for rank, heading := range strings.Fields(strings.ReplaceAll(headings, "_", "")) {
		c.byHeading[heading] = meaning{f, rank}
	}
}

func fieldOf(k *model.Key) field {
	name, _, _ := strings.Cut(k.Headings, " ")
	return field(name)
}

var undeclared = &declaration{Key: &model.Key{}}

func (f field) declaration() *declaration {
	if d := known.declared[f]; d != nil {
		return d
	}
	return undeclared
}

func (f field) in(fields ...field) bool { return slices.Contains(fields, f) }

func (f field) belongsTo(kind model.Kind) bool { return slices.Contains(f.declaration().kinds, kind) }

func (f field) group() string { return f.declaration().group }

func (f field) measure() string { return f.declaration().Measure }

func (f field) isText() bool { return f.declaration().isText }

func (f field) isList() bool { return f.declaration().IsList }

// isPowerTerm reports whether the field is a term of a polynomial cost.
func (f field) isPowerTerm() bool { return f.in(fP3, fP2, fP, fFixed) }

// isCost reports whether the field is a term of any cost, or a formula for one.
func (f field) isCost() bool { return f.group() == "cost" || f == fFormula }

// isBurn is like isCost, for the fuel that a unit burns.
func (f field) isBurn() bool { return f.group() == "burn" && f != fFuel || f == fBurnFormula }

func (f field) isEfficiency() bool { return f.in(fEfficiency, fHeatEfficiency, fTotalEfficiency) }

func (f field) isRamp() bool { return f.in(fRamp, fRampUp, fRampDown) }

// isPower reports whether the field is an amount of power or heat.
func (f field) isPower() bool { return f.measure() == "MW" || f.measure() == "MWth" || f == fZones }

// inFuel is the field for the same term of the fuel use as this is of the cost.
func (f field) inFuel() field { return "burn_" + f }

// inEmission is the field for the same term of the emission.
func (f field) inEmission() field { return "emission_" + f }

// costTerms are the terms that the cost of any kind has.
var costTerms = slices.DeleteFunc(slices.Clone(known.fields), func(f field) bool { return f.group() != "cost" })

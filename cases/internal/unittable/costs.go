package unittable

import (
	"errors"
	"math"
	"slices"
	"strings"

	"dispatchlab/model"
	"dispatchlab/model/words"
)

// readFormula turns a formula into terms. A column beside it may give a term that it lacks, or repeat one.
func (e *entry) readFormula(f field, fieldOfTerm func(field) field) {
	if !e.given(f) {
		return
	}
	e.take(f)
	c := e.figures[f].from
	formula, err := parseFormula(e.figures[f].text, e.numbers.For(c.cell(e.row)))
	if c.isSlope() && formula.P3 != 0 {
		err = errors.New("is the slope of a cost of degree 4; only up to 3 can be represented")
	}
	if err != nil {
		e.failAt(e.row, c, err)
	}
	if c.isSlope() {
		formula = model.Polynomial{P3: formula.P2 / 3, P2: formula.P / 2, P: formula.Fixed}
	}
	values := []float64{formula.P3, formula.P2, formula.P, formula.Fixed}
	for i, term := range []field{fP3, fP2, fP, fFixed} {
		term, value := fieldOfTerm(term), values[i]
		if c.factor != 1 {
			value = words.Tidy(value * c.factor)
		}
		switch {
		case !e.matters(term):
			e.set(term, value, f)
		case value != 0 && value != e.peek(term):
			e.fail(term, ", but the formula has another such term; keep only one")
		}
	}
}

// efficiency takes a share that may be written in percent.
func (e *entry) efficiency(f field) float64 {
	// A condensing boiler is somewhat above 100% of its fuel's lower heating value.
	most := 1.0
	if !e.unit.Kind().MakesPower() {
		most = 1.12
	}
	share := e.take(f)
	if share > most {
		share /= 100
	}
	const least = 0.02
	if (share < least && share != e.peek(f) || share <= 0 || share > most) && e.figures[f].err == nil {
		e.fail(f, "; expected an efficiency above 0 and up to 100%")
		return 1
	}
	return max(share, 1e-9)
}

// highestElectrical is an efficiency that no power station reaches, and that any CHP unit passes with its heat.
const highestElectrical = 0.65

// readEfficiency turns an efficiency into the fuel for each MWh.
func (e *entry) readEfficiency() {
	kind := e.unit.Kind()
	if e.fuelPerMWh == 0 || !fFuel.belongsTo(kind) || e.burns() || !e.matters(fFuelPrice) && !e.matters(fFuel) {
		return
	}
	order := []field{fEfficiency, fTotalEfficiency, fHeatEfficiency}
	if !kind.MakesPower() {
		slices.Reverse(order)
	}
	i := slices.IndexFunc(order, e.matters)
	if i < 0 {
		return
	}
	f := order[i]
	share := e.efficiency(f)
	rate := e.fuelPerMWh / share
	e.dividedFor[e.figures[f].from] = append(e.dividedFor[e.figures[f].from], e.nameOf(e.index))
	isTotal := kind == model.KindCHP && (f == fTotalEfficiency || f == fEfficiency && share > highestElectrical)
	switch {
	case isTotal:
		e.set(fBurnP, rate, f)
		e.set(fH.inFuel(), rate, f)
		e.totals = append(e.totals, e.nameOf(e.index))
	case !kind.MakesPower(), kind == model.KindCHP && f == fHeatEfficiency:
		e.set(fH.inFuel(), rate, f)
	default:
		e.set(fBurnP, rate, f)
	}
}

func (e *entry) burns() bool {
	return slices.ContainsFunc(costTerms, func(term field) bool { return e.given(term.inFuel()) })
}

// readFuel leaves the fuel use to a unit whose fuel has a name, and makes it part of the cost otherwise.
func (e *entry) readFuel(fuels *fuelList) {
	if !e.burns() {
		// What a grid connection supplies is its own fuel.
		isBought := e.mwhOfFuel > 0 && kindOf(e.find(fKind).cell(e.row).Text) == model.KindGrid
		if e.given(fFuelPrice) && (isBought || !e.matters(fFuelPrice)) {
			e.addPerMWh(scaled(e.take(fFuelPrice), e.mwhOfFuel), fFuelPrice)
		}
		if isBought && e.matters(fFuelEmission) && e.unit.Kind() == model.KindGrid {
			e.add("buy_emission", scaled(e.take(fFuelEmission), e.mwhOfFuel), fFuelEmission)
		}
		e.drop(fFuel)
		return
	}
	// Heat that is extracted takes the fuel of the power that it costs.
	if loss := e.peek(fPowerLoss); loss != 0 && e.given(fBurnP) && !e.given(fH.inFuel()) {
		e.set(fH.inFuel(), loss*e.peek(fBurnP), fBurnP)
	}
	if fuel := fuels.of(e); fuel != nil {
		e.take(fFuelPrice)
		e.take(fFuelEmission)
		e.figures[fFuel].text = fuel.Name
		if e.System.FindFuel(fuel.Name) < 0 {
			e.System.Fuels = append(e.System.Fuels, *fuel)
		}
		return
	}
	price := 0.0
	if slices.ContainsFunc(costTerms, func(term field) bool { return e.matters(term.inFuel()) }) {
		price = e.need(fFuelPrice)
	}
	e.take(fFuelPrice)
	emission := e.take(fFuelEmission)
	for _, term := range costTerms {
		burn := term.inFuel()
		if !term.belongsTo(e.unit.Kind()) {
			continue
		}
		if amount := e.expect(burn); e.given(burn) {
			e.add(term, scaled(amount, price), burn)
			e.add(term.inEmission(), scaled(amount, emission), burn)
		}
		e.drop(burn)
	}
	e.drop(fFuel)
}

func scaled(x, factor float64) float64 {
	if factor == 1 {
		return x
	}
	return words.Tidy(x * factor)
}

// linearTerm is the field for the cost of each MWh of the unit's output.
func (e *entry) linearTerm() field {
	for _, f := range []field{fH, "direct", fBuyPrice} {
		if f.belongsTo(e.unit.Kind()) && !fP.belongsTo(e.unit.Kind()) {
			return f
		}
	}
	return fP
}

func (e *entry) addVariableCost() {
	if cost := e.expect(fVOM); e.given(fVOM) {
		e.addPerMWh(cost, fVOM)
	}
}

// addPerMWh adds to the cost of each MWh, and says so if a column of money has given some of that already.
func (e *entry) addPerMWh(cost float64, from field) {
	linear := e.linearTerm()
	if cost != 0 && e.matters(linear) {
		if to := e.figures[linear].from; !to.field.isBurn() && !to.field.isEfficiency() {
			e.noteSum(e.figures[from].from, to)
		}
	}
	e.add(linear, cost, from)
}

// deductOwnUse turns the figures of a unit's gross output into those of what it sends out.
func (e *entry) deductOwnUse() {
	if !e.given(fOwnUse) && e.unit.Kind() != model.KindThermal || e.expect(fOwnUse) == 0 {
		return
	}
	net := 1 - e.peek(fOwnUse)
	if net <= 0 || net > 1 {
		e.fail(fOwnUse, "; expected a share below 1, or a percentage with its sign")
		return
	}
	for f, figure := range e.figures {
		switch {
		case !e.matters(f):
		case f.isList() || e.unit.Kind() != model.KindThermal:
			e.fail(fOwnUse, ", but only a thermal unit without zones or a curve can have it; give the net figures")
			return
		case f.isPower():
			figure.value = scaled(figure.value, net)
		default:
			figure.value = scaled(figure.value, math.Pow(net, -f.degree()))
		}
	}
}

// fuelList holds the fuels that the rows name, by their names in lower case.
type fuelList struct {
	byName map[string]*model.Fuel
	priced map[string]bool
}

// of is a unit's fuel, or nil if it has no name or no price.
func (l *fuelList) of(e *entry) *model.Fuel {
	if l == nil || !e.given(fFuel) || !fFuel.belongsTo(e.unit.Kind()) {
		return nil
	}
	if name := strings.ToLower(e.figures[fFuel].text); l.priced[name] {
		return l.byName[name]
	}
	return nil
}

// maxNamedFuels is as many as a system may have.
const maxNamedFuels = 100

// readFuels gathers the named fuels. It returns nil if a name has two prices or two emissions.
func (t *table) readFuels() *fuelList {
	names, prices, emissions := t.find(fFuel), t.find(fFuelPrice), t.find(fFuelEmission)
	if names == nil || prices == nil || t.ranges != nil {
		return nil
	}
	l := &fuelList{byName: map[string]*model.Fuel{}, priced: map[string]bool{}}
	emitting := map[string]bool{}
	for _, row := range t.rows {
		name := names.cell(row)
		key := strings.ToLower(name.Text)
		if name.Missing() {
			continue
		}
		if l.byName[key] == nil {
			l.byName[key] = &model.Fuel{Name: name.Text}
		}
		agrees := func(c *column, value *float64, seen map[string]bool) bool {
			if c.cell(row).Missing() {
				return true
			}
			x, earlier, again := t.readFigure(row, c).value, *value, seen[key]
			*value, seen[key] = x, true
			return !again || x == earlier
		}
		fuel := l.byName[key]
		if !agrees(prices, &fuel.Price, l.priced) || !agrees(emissions, &fuel.Emission, emitting) ||
			len(l.byName) > maxNamedFuels || key == "carbon" {
			t.note("made the fuel part of each unit's cost, since %s does not name one fuel at one price",
				names.label())
			return nil
		}
	}
	return l
}

package unittable

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"dispatchlab/model"
	"dispatchlab/model/words"
)

// noLimit is the maximum of a unit that has none, in MW. No power station is near it.
const noLimit = 100_000

// standIns are the fields that serve for another where a kind lacks the one and has the other.
var standIns = [][2]field{
	{fRated, fMax}, {fMax, fRated}, {fP, "direct"},
	{fMax, fBuyMax}, {fP, fBuyPrice}, {fEmissionP, "buy_emission"},
	{fMax, "discharge"}, {fEfficiency, fCOP}, {fHeatEfficiency, fCOP}, {fEfficiency, "storage_efficiency"},
	{fP, fH}, {fP2, fH2}, {fBurnP, fH.inFuel()}, {fP2.inFuel(), fH2.inFuel()},
	{fEmissionP, fH.inEmission()}, {fP2.inEmission(), fH2.inEmission()},
}

// standsIn reports whether a field may serve a kind that does not declare it.
func standsIn(f field) bool {
	for _, pair := range standIns {
		if pair[0] == f {
			return true
		}
	}
	return f == fMin
}

func (t *table) readUnits() {
	fuels := t.readFuels()
	var offline, unlimited []string
	for i := range t.rows {
		if t.Full() {
			return
		}
		e := t.newEntry(i)
		count := e.count()
		if e.liftLimits() {
			unlimited = append(unlimited, t.nameOf(i))
		}
		before := t.Count()
		e.read(fuels)
		if t.Count() == before {
			e.checkLeftovers()
		}
		if e.unit.Offline {
			offline = append(offline, t.nameOf(i))
		}
		t.addUnits(e, count)
	}
	t.joinRanges()
	t.numberNamesakes()
	if offline != nil {
		t.note("took %s as offline", words.Some(offline))
	}
	if unlimited != nil {
		t.note("there is no maximum for %s, so it is %s MW", words.Some(unlimited), words.Count(noLimit))
	}
	if t.find(fMax) != nil && t.find(fMin) == nil && t.find(fMinShare) == nil {
		t.note("there is no column for the minimum output, so it is 0")
	}
	if c := t.find(fCount); c != nil && !t.allWithin(c, 1, 1) {
		t.note("took each row for as many like units as %s says, each with the row's figures", c.label())
	}
}

func (e *entry) read(fuels *fuelList) {
	u := &e.unit
	u.Name = e.nameIn(e.row)
	u.Offline = e.says(fStatus, saysNo)
	if e.says(fOffline, saysYes) {
		u.Offline = true
	}
	e.dropZeros(fPowerToHeat, fPowerLoss, fCOP, fColdStart, fHeatMaxTied)
	e.readFormula(fFormula, func(term field) field { return term })
	e.readFormula(fBurnFormula, field.inFuel)
	e.applyShares()
	e.settleOutputs()
	e.useStandIns()
	e.readEfficiency()
	e.readFuel(fuels)
	e.addVariableCost()
	e.deductOwnUse()
	e.settleRamp()
	e.settleCommit()
	e.fill(u.Kind().Keys())
	e.checkGaps(u.Kind().Keys(), false)
	e.checkCost()
}

func (e *entry) count() int {
	if e.figures[fCount] == nil {
		return 1
	}
	count := e.need(fCount)
	if count < 0 || count > model.MaxUnits || count != math.Floor(count) {
		e.fail(fCount, "; expected a whole number from 0 to "+words.Count(model.MaxUnits))
		return 0
	}
	return int(count)
}

func (t *table) addUnits(e *entry, count int) {
	if len(t.System.Units)+count > model.MaxUnits {
		e.fail(fCount, ", which makes more than the limit of "+words.Count(model.MaxUnits)+" units")
		return
	}
	for i := range count {
		u := e.unit
		if count > 1 {
			u = u.Clone()
		}
		if count > 1 && u.Name != "" {
			u.Name = fmt.Sprint(u.Name, " ", i+1)
		}
		t.System.Units = append(t.System.Units, u)
		t.Lines = append(t.Lines, t.find(fMax).cell(e.row).Line)
	}
}

// numberNamesakes tells apart the units that all bear their station's name.
func (t *table) numberNamesakes() {
	taken, last := map[string]bool{}, map[string]int{}
	for _, u := range t.System.Units {
		taken[strings.ToLower(u.Name)] = true
	}
	var shared []string
	for i := range t.System.Units {
		u := &t.System.Units[i]
		key, name := strings.ToLower(u.Name), u.Name
		last[key]++
		if name == "" || last[key] == 1 {
			continue
		}
		if last[key] == 2 {
			shared = append(shared, words.Quote(name))
		}
		for taken[strings.ToLower(fmt.Sprintf("%s (%d)", name, last[key]))] {
			last[key]++
		}
		u.Name = fmt.Sprintf("%s (%d)", name, last[key])
	}
	if shared != nil {
		t.note("numbered the units that share a name: %s", words.Some(shared))
	}
}

// liftLimits gives a number to each maximum that is infinite or left out, and reports whether there was one.
func (e *entry) liftLimits() (lifted bool) {
	for f, figure := range e.figures {
		if math.IsInf(figure.value, 1) {
			figure.value = noLimit
			lifted = lifted || !f.isRamp()
		}
	}
	if !e.hasLimit() && fMax.belongsTo(e.unit.Kind()) {
		e.figures[fMax] = &figure{from: e.columns[0], given: true, value: noLimit}
		return true
	}
	return lifted
}

// applyShares works out the figures that are given as shares of the unit's size.
func (e *entry) applyShares() {
	size := fMax
	for _, f := range []field{fHeatMax, fRated, fMax} {
		if e.matters(f) {
			size = f
		}
	}
	for _, f := range []field{fRamp, fRampUp, fRampDown, "start", fColdStart} {
		if e.given(f) && e.figures[f].from.ofMax {
			e.set(f, words.Tidy(e.take(f)*e.peek(size)), f)
		}
	}
	for _, f := range []field{fMinShare, fMaxShare} {
		const most = 2 // a unit may give more than its rating, but not twice as much
		if e.peek(f) > most {
			e.fail(f, "; expected a share such as 0.9, or a percentage with % in the cell or the heading")
		}
	}
	if share := e.expect(fMinShare); e.given(fMinShare) {
		e.set(fMin, max(words.Tidy(share*e.peek(size)), cmp.Or(e.take(fMin), math.Inf(-1))), fMinShare)
	}
	if e.given(fMaxShare) && e.given(size) {
		e.set(size, words.Tidy(e.take(fMaxShare)*e.take(size)), size)
	} else if e.figures[fMaxShare] != nil && isUnknown(e.figures[fMaxShare].from.cell(e.row)) {
		e.expect(fMaxShare)
	}
}

func (e *entry) useStandIns() {
	kind := e.unit.Kind()
	for _, pair := range standIns {
		from, to := pair[0], pair[1]
		if from.belongsTo(kind) || !to.belongsTo(kind) {
			continue
		}
		switch {
		case e.matters(from) && !e.matters(to):
			e.drop(to)
			e.move(from, to)
		case e.peek(from) == e.peek(to) && e.given(to), from == fRated && e.peek(from) > e.peek(to):
			e.drop(from)
		default:
			e.move(from, to)
		}
	}
	if kind == model.KindStorage {
		e.completeStore()
	}
	const percentAbove = 10
	if e.peek(fCOP) > percentAbove && e.figures[fCOP].from.field != fCOP {
		e.set(fCOP, e.take(fCOP)/100, fCOP)
	}
}

// completeStore takes what a store holds from the words for its kind, and lets it charge as fast as it discharges.
func (e *entry) completeStore() {
	if !e.given("charge") && e.given("discharge") {
		e.set("charge", e.peek("discharge"), "discharge")
	}
	c := e.find(fKind)
	written := strings.ToLower(c.cell(e.row).Text)
	for _, hint := range [][2]string{{"heat", "heat"}, {"wärme", "heat"}, {"thermal", "heat"}, {"batter", "power"}} {
		if !e.given(fStores) && strings.Contains(written, hint[0]) {
			e.figures[fStores] = &figure{from: c, given: true, text: hint[1]}
		}
	}
}

// noteLikelyTotal speaks of a last row that may be a total, since only its figures can tell.
func (t *table) noteLikelyTotal() {
	most, others, last := t.find(fMax), 0.0, 0.0
	for _, row := range t.rows {
		others += last
		last = t.figure(most.cell(row))
	}
	if len(t.rows) > 2 && last > 0 && math.Abs(last-others) < model.Tolerance {
		t.note("took the last entry as a unit, although its maximum is the sum of the others; " +
			"if it is their total, call it Total")
	}
}

package unittable

import (
	"math"
	"slices"
	"strings"

	"dispatchlab/cases/internal/sheet"
	"dispatchlab/model"
)

// mayGoUnread reports whether a field has no bearing on the least cost of an hour of this table.
// A column of such a field that cannot be read is ignored, with a note.
func (t *table) mayGoUnread(f field) bool {
	switch {
	case f.group() == "emission", f == fFuelEmission:
		return t.find(fCarbonPrice) == nil
	case f.isRamp():
		return t.find(fRampFrom) == nil
	case f.group() == "commit":
		return !t.letsUnitsSwitchOff()
	}
	return false
}

// letsUnitsSwitchOff looks for a clear sign of it. Start costs alone are none: many tables have
// them beside the data of a dispatch in which all units run.
func (t *table) letsUnitsSwitchOff() bool {
	if t.options.Commit {
		return true
	}
	if flag := t.find(fCommit); flag != nil {
		return t.some(flag, saysYes)
	}
	return t.has((*column).namesSwitching)
}

func (c *column) namesSwitching() bool {
	return c.field.group() == "commit" && (c.told || c.title.Text == string(c.field))
}

// settleOperation decides what to make of ramps, start costs and minimum times.
func (t *table) settleOperation() {
	t.commits = t.letsUnitsSwitchOff()
	t.settleRamps()
	switching := t.holding(func(f field) bool { return f.group() == "commit" })
	if t.commits && !t.options.Commit && t.find(fCommit) == nil {
		t.note("units may switch off, since the table has %s; a column commit says which of them may",
			labels(t.where((*column).namesSwitching)))
	}
	if t.commits {
		initial := t.find(fInitialHours)
		t.initialIsFlag = t.all(initial, isFlag) && initial.title.Text != string(fInitialHours)
		return
	}
	for _, c := range switching {
		c.setAside()
	}
	switching = slices.DeleteFunc(switching, func(c *column) bool { return !t.hasFigures(c) })
	t.OmitsStarts = len(switching) > 0
	if t.OmitsStarts {
		t.note("the units stay on, so %s would count only with --commit", labels(switching))
	}
}

func (t *table) settleRamps() {
	from, ramps := t.find(fRampFrom), t.holding(field.isRamp)
	if from != nil && !from.told && from.Name == "initial" && from.Measure == "" && t.find(fInitialHours) == nil {
		hours := t.find("min_up") != nil || t.find("start") != nil
		if ramps == nil && hours || !t.allWithin(from, 0, math.Inf(1)) {
			from.field = fInitialHours
		} else if hours && t.commits {
			t.askAbout(from, "could be an output or a time",
				t.offer(from, fRampFrom, "if it is the output an hour ago"),
				t.offer(from, fInitialHours, "if it is the hours on so far"))
		}
	}
	if from != nil && from.field == fRampFrom && ramps == nil {
		from.setAside()
	}
	for _, c := range ramps {
		switch {
		case !c.told && t.mayGoUnread(c.field) && !t.allWithin(c, 0, math.Inf(1)):
			c.setAside()
		case c.Measure == "" && !c.multiplied && t.allWithin(c, 0, 1) && t.hasFigures(c) &&
			!t.allWithin(t.find(fMax), 0, 10):
			c.ofMax = true
			t.note("took %s as a share of the maximum", c.label())
		}
	}
}

// settleEmission tells what a fuel emits from what a unit does.
func (t *table) settleEmission() {
	burns := t.find(fFuelPrice) != nil
	c := t.find(fEmissionP)
	if c != nil && !c.told && c.title.Text != string(fEmissionP) && t.find(fFuelEmission) == nil {
		ofOutput := strings.HasSuffix(c.Measure, "el") && !strings.HasSuffix(c.Measure, "fuel")
		switch {
		case c.isPerFuel(), !ofOutput && burns && t.goesWithFuel(c):
			c.field = fFuelEmission
			t.note("took %s as what the fuel emits", c.label())
		case c.Measure != "" && !perPower.MatchString(c.Measure):
			c.field = ignored // a total, for an hour or a year
		case !ofOutput && burns && t.find(fCarbonPrice) != nil:
			t.askAbout(c, "does not say whether it goes with the fuel or with the output",
				t.offer(c, fFuelEmission, "if it is for the fuel burnt"),
				t.offer(c, fEmissionP, "if it is for the output"))
		case !ofOutput:
			t.note("took %s as the emission for each MWh of output", c.label())
		}
	}
	for _, c := range t.holding(func(f field) bool { return f.group() == "emission" || f == fFuelEmission }) {
		unreadable := c.field == fFuelEmission && !burns || slices.ContainsFunc(t.rows, func(row sheet.Row) bool {
			return isUnknown(c.cell(row)) || !c.cell(row).Missing() && !c.cell(row).Numeric()
		})
		if unreadable && !c.told && t.mayGoUnread(c.field) {
			c.setAside()
		}
	}
}

// goesWithFuel reports whether a column has one value for each fuel, and units share a fuel.
func (t *table) goesWithFuel(c *column) bool {
	name := t.find(fFuel)
	if name == nil || !t.repeatsItself(name) {
		return false
	}
	values := map[string]string{}
	for _, row := range t.rows {
		fuel, value := squeezed(name.cell(row).Text), c.cell(row).Text
		if earlier, seen := values[fuel]; seen && earlier != value {
			return false
		}
		values[fuel] = value
	}
	return true
}

// settleRamp lets one limit serve both ways, and leaves free a way that has no column.
func (e *entry) settleRamp() {
	if !e.given(fRamp) && !e.given(fRampUp) && !e.given(fRampDown) {
		e.drop(fRampFrom)
		return
	}
	unanchored := e.find(fRampFrom) == nil
	if unanchored && !e.matters(fRamp) && !e.matters(fRampUp) && !e.matters(fRampDown) {
		return
	}
	for _, way := range []field{fRampUp, fRampDown} {
		switch {
		case e.given(way):
		case e.given(fRamp):
			e.set(way, e.take(fRamp), fRamp)
		case e.figures[way] == nil || unanchored:
			e.figures[way] = &figure{from: e.columns[0], given: true, value: noLimit}
		}
	}
	e.drop(fRamp)
}

// longOff is the hours for which a unit is taken to have been off, where a table only says that it is.
const longOff = 8760

// settleCommit lets the unit switch off, if the table means that.
func (e *entry) settleCommit() {
	isSwitching := func(f field) bool { return f.group() == "commit" }
	allowed := e.commits && field("start").belongsTo(e.unit.Kind())
	switch {
	case e.says(fMustRun, saysYes):
		e.unit.MustRun = true
		allowed = false
	case e.figures[fCommit] != nil:
		allowed = allowed && (e.says(fCommit, saysYes) || e.options.Commit)
	default:
		allowed = allowed && e.fillsAny(e.row, isSwitching)
	}
	if !allowed {
		for f := range e.figures {
			if isSwitching(f) {
				e.drop(f)
			}
		}
		return
	}
	e.unit.Commit = &model.Commit{}
	if !e.given(fColdStart) {
		e.drop("cold_after")
	}
	if !e.given(fInitialHours) || !e.initialIsFlag {
		return
	}
	if e.says(fInitialHours, saysYes) {
		e.drop(fInitialHours)
	} else {
		e.set(fInitialHours, -longOff, fInitialHours)
	}
}

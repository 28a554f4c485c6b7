package unittable

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"dispatchlab/cases/internal/sheet"
	"dispatchlab/model"
	"dispatchlab/model/words"
)

// entry is one unit's row. Its figures are moved from field to field until they are those of its kind.
type entry struct {
	*table
	index   int
	row     sheet.Row
	unit    model.Unit
	figures map[field]*figure
}

// figure is a field's value in one row, in the field's own measure.
type figure struct {
	from  *column // where it stands, or what it was worked out from
	given bool
	value float64
	text  string
	err   error // why it is no number; it is a mistake only if the figure is needed
	used  bool
}

func (t *table) newEntry(index int) *entry {
	row := t.rows[index]
	e := &entry{table: t, index: index, row: row, figures: map[field]*figure{}}
	e.unit.Plant = t.kinds[index].Blank()
	for _, c := range t.columns {
		if c.field == ignored || c.field.in(fName, fKind, fDemand, fCarbonPrice, fLossB, fLossB0, fLossB00) ||
			c.field == fHeatingValue {
			continue
		}
		next := t.readFigure(row, c)
		earlier := e.figures[c.field]
		switch {
		case earlier == nil || !earlier.given:
			e.figures[c.field] = next
		case next.given:
			// Costs add up, and zones join.
			if earlier.value != 0 && next.value != 0 {
				t.noteSum(c, earlier.from)
			}
			earlier.value += next.value
			earlier.text += " " + next.text
			earlier.err = errors.Join(earlier.err, next.err)
		}
	}
	return e
}

// noteSum says, once for all rows, that one column was added to another.
func (t *table) noteSum(added, to *column) {
	if pair := [2]*column{added, to}; !slices.Contains(t.sums, pair) {
		t.sums = append(t.sums, pair)
		t.note("added %s to %s", added.label(), to.label())
	}
}

var waysToSayInfinite = strings.Fields("inf +inf infinity ∞ unlimited")

func (t *table) readFigure(row sheet.Row, c *column) *figure {
	cell := c.cell(row)
	f := &figure{from: c, given: !cell.Missing(), text: cell.Text}
	if !f.given || c.field.isText() || c.field.isList() || c.field.in(fFormula, fBurnFormula) {
		return f
	}
	isLimit := c.field.in(fMax, fHeatMax) || c.field.isRamp() || c.field.declaration().Name == "max"
	if isLimit && slices.Contains(waysToSayInfinite, strings.ToLower(cell.Text)) {
		f.value = math.Inf(1)
		return f
	}
	text, factor := cell.Text, c.factor
	switch {
	case c.field.isPower() && !c.ofMax && factor == 1:
		text = strings.TrimSuffix(text, "MW")
	case c.field.takesShares() && !c.field.isRamp() && isPercent(cell):
		text, factor = strings.TrimSuffix(text, "%"), 0.01
	}
	f.value, f.err = t.numbers.For(cell).Read(text)
	if c.heatingPower != 0 && f.value != 0 {
		heating := t.readFigure(row, t.find(fHeatingValue))
		if heating.err != nil || heating.value <= 0 {
			f.err = fmt.Errorf("needs a heating value above 0 in cell %s", heating.from.cell(row).Address())
			return f
		}
		factor *= math.Pow(heating.value, c.heatingPower)
	}
	if factor != 1 {
		f.value = words.Tidy(f.value * factor)
	}
	return f
}

// isUnknown tells a cell that says that its value is not known from one that says that there is none.
func isUnknown(c sheet.Cell) bool {
	return c.Missing() && strings.Trim(c.Text, "-–—") != "" && !strings.EqualFold(c.Text, "none")
}

// nameOf is what a note calls the unit in a row, counted from 0.
func (t *table) nameOf(index int) string {
	if name := t.nameIn(t.rows[index]); name != "" {
		return words.Quote(name)
	}
	return fmt.Sprint("unit ", index+1)
}

// nameIn is the unit's name. A column of names keeps giving them when the user takes the kinds from it.
func (t *table) nameIn(row sheet.Row) string {
	c := t.find(fName)
	if kind := t.find(fKind); c == nil && kind != nil && kind.meaning().field == fName {
		c = kind
	}
	return c.cell(row).Text
}

// failAt records a mistake in a cell. The error continues a sentence that names the cell.
func (t *table) failAt(row sheet.Row, c *column, err error) {
	place := c.label()
	if name := t.nameIn(row); name != "" {
		place += " of " + words.Quote(name)
	}
	if !t.scripted {
		place += " (cell " + c.cell(row).Address() + ")"
	}
	t.Add(c.cell(row).Line, "%s %w", place, err)
}

// fail records that a figure is wrong, and why.
func (e *entry) fail(f field, why string) {
	c := e.figures[f].from
	e.figures[f].used = true
	e.failAt(e.row, c, fmt.Errorf("is %s%s", words.Quote(c.cell(e.row).Text), why))
}

func (e *entry) given(f field) bool { return e.figures[f] != nil && e.figures[f].given }

// peek is a figure's value, or 0, without using it.
func (e *entry) peek(f field) float64 {
	if !e.given(f) {
		return 0
	}
	return e.figures[f].value
}

// take uses a figure. It is 0 if it is not given.
func (e *entry) take(f field) float64 {
	if !e.given(f) {
		return 0
	}
	figure := e.figures[f]
	if figure.err != nil && !figure.used {
		e.failAt(e.row, figure.from, figure.err)
	}
	figure.used = true
	return figure.value
}

// need is take for a figure that must be given.
func (e *entry) need(f field) float64 {
	switch figure := e.figures[f]; {
	case figure == nil:
		e.Add(e.row[0].Line, "%s is read as a %s, which needs a column %s", e.nameOf(e.index), e.unit.Kind().Label(), f)
	case !figure.given:
		_, err := e.numbers.Read(figure.text)
		e.failAt(e.row, figure.from, err)
	}
	return e.take(f)
}

// expect is take for a figure that is 0 if its cell is blank, but must not be unknown.
func (e *entry) expect(f field) float64 {
	figure := e.figures[f]
	if figure == nil || figure.given || figure.used {
		return e.take(f)
	}
	figure.used = true
	cell := figure.from.cell(e.row)
	switch {
	case isUnknown(cell) && !figure.from.empty:
		e.fail(f, ", which is not known; give its value, or 0 if there is none")
	case f != fP3 && f != fVOM:
		e.blanks = append(e.blanks, cell.Address())
	}
	return 0
}

// set gives a field a value that was worked out from another's.
func (e *entry) set(f field, value float64, from field) {
	e.figures[f] = &figure{from: e.figures[from].from, given: true, value: value}
}

// add is set that keeps what the field already has.
func (e *entry) add(f field, value float64, from field) { e.set(f, e.take(f)+value, from) }

// move lets one field's figure stand in for another that is not given.
func (e *entry) move(from, to field) {
	source := e.figures[from]
	if source == nil || e.given(to) || !source.given && e.figures[to] != nil {
		return
	}
	e.figures[to] = source
	delete(e.figures, from)
}

func (e *entry) drop(fields ...field) {
	for _, f := range fields {
		delete(e.figures, f)
	}
}

// dropZeros is for fields in which 0 only fills the cell.
func (e *entry) dropZeros(fields ...field) {
	for _, f := range fields {
		if e.given(f) && e.figures[f].err == nil && e.peek(f) == 0 {
			e.figures[f].given = false
		}
	}
}

// says reports whether a field holds this one of yes and no.
func (e *entry) says(f field, answer func(sheet.Cell) bool) bool {
	if !e.given(f) {
		return false
	}
	cell := e.figures[f].from.cell(e.row)
	e.figures[f].used = true
	if !isFlag(cell) {
		e.fail(f, "; expected yes or no")
	}
	return answer(cell)
}

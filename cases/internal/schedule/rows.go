package schedule

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dispatchlab/cases/internal/quantity"
	"dispatchlab/cases/internal/sheet"
	"dispatchlab/model/words"
)

// rowReader enters a table's cells.
type rowReader struct {
	*tableReader
	numbers sheet.Numbers
	factors []float64 // to MW, for each column
	// These are columns, or -1.
	name, period, dispatch, on int
	// labelsRepeat is set for a plan in which several periods have one label.
	labelsRepeat  bool
	hasHeatColumn bool
	visits        map[visit]int
	leftOut       []string
}

type visit struct {
	place
	label string
}

func (t *tableReader) readRows() {
	r := rowReader{
		tableReader: t, visits: map[visit]int{}, factors: make([]float64, len(t.columns)),
		name: t.find(meansName), period: t.find(meansPeriod), dispatch: t.find(meansDispatch), on: t.find(meansOn),
	}
	r.hasHeatColumn = t.find(meansHeat) >= 0
	var values []int
	for i, c := range r.columns {
		if isOutput(c) || c.unit != nil && c.unit.figure != meansOn {
			values = append(values, i)
			r.factors[i] = r.factorOf(i)
		}
	}
	r.numbers = r.table.Numbers(r.decimal, r.rows, values)
	if p := r.system.Periods; p != nil {
		r.labelsRepeat = len(slices.Compact(slices.Sorted(slices.Values(p.Labels)))) < len(p.Labels)
	}
	isWide := slices.ContainsFunc(r.columns, func(c column) bool { return c.unit != nil })
	for _, row := range r.rows {
		if !isWide && r.beginsOtherTable(row) {
			r.note("left out the second table, from line %d on", row[0].Line)
			break
		}
		switch {
		case r.Full():
		case isWide:
			r.readOutputs(row)
		default:
			r.readUnit(row)
		}
	}
	if r.leftOut != nil {
		r.note("left out %s, which no unit is called", words.Some(r.leftOut))
	}
}

// beginsOtherTable recognises a header of other figures, as where a table is too wide for its page.
func (r *rowReader) beginsOtherTable(row sheet.Row) bool {
	if r.header == nil || row.At(r.name).Text != r.header.At(r.name).Text || row.Filled() < 2 {
		return false
	}
	isNoOutput := func(c sheet.Cell) bool { return c.Column == row.At(r.name).Column || isOther(c.Text) }
	return !slices.ContainsFunc(row, func(c sheet.Cell) bool { return !isNoOutput(c) })
}

// factorOf turns a column's numbers into MW.
func (r *rowReader) factorOf(column int) float64 {
	c := &r.columns[column]
	rate, named := r.rateIn(c.Heading)
	if c.Measure != "" {
		rate, named = quantity.Told(c.Measure)
		if !named {
			r.Add(0, "--columns: the unit %s is not known; expected one such as kW, or a factor",
				words.Quote(c.Measure))
		}
	} else if w := quantity.Split(c.Heading); w.Has("pu", "%") {
		rate, named = quantity.Rate{}, true
	}
	if !named {
		return 1
	}
	if rate.Factor == 0 {
		r.ask(column, "is not in MW",
			r.offer(column, c.Meaning+"(100)", "with what one of it is in MW in place of 100"))
	}
	c.Measure = rate.Name
	return r.inMW(rate)
}

// rateIn finds the unit of measure in a heading or a label, but not in the name of a unit, such as "50 kW set".
func (r *rowReader) rateIn(text string) (quantity.Rate, bool) {
	if _, isName := r.names.exact(text); isName {
		return quantity.Rate{}, false
	}
	if _, isUnit := r.names.find(text); isUnit {
		text = measureAtEnd.FindString(text)
	}
	return quantity.RateIn(text)
}

func (r *rowReader) inMW(rate quantity.Rate) float64 {
	factor := rate.Factor
	if rate.IsEnergy {
		factor /= r.system.Periods.Length()
	}
	if factor != 1 {
		r.note("converted %s to MW", rate.Name)
	}
	return factor
}

// placeOf tells by the count of a label's visits which of the periods with one name is meant.
func (r *rowReader) placeOf(row sheet.Row, label string, mayRepeat bool) place {
	at := place{dispatch: row.At(r.dispatch).Text, period: row.At(r.period).Text}
	if mayRepeat {
		key := visit{place: at, label: label}
		at.repeat = r.visits[key]
		r.visits[key]++
	}
	return at
}

// readOutputs reads a row of a table with a column for each unit.
func (r *rowReader) readOutputs(row sheet.Row) {
	label := row.At(max(r.period, r.dispatch, 0))
	if row.IsAside(label, r.header) {
		return
	}
	if row.Overflows(r.header) {
		r.Add(label.Line, sheet.Overflow)
		return
	}
	at := r.placeOf(row, "", true)
	switch {
	case r.period < 0 && r.isPlan():
		r.inFileOrder = true
	case r.period < 0 && (at.repeat > 0 || at.dispatch == "" && len(r.rows) > 1):
		at = place{dispatch: strings.TrimSpace(at.dispatch + " line " + strconv.Itoa(label.Line))}
	}
	for i, c := range r.columns {
		if c.unit != nil {
			r.enter(at, *c.unit, row.At(i), r.factors[i])
		}
	}
}

// readUnit reads a row of a table with a row for each unit.
func (r *rowReader) readUnit(row sheet.Row) {
	label := row.At(r.name)
	t, known := r.names.find(label.Text)
	switch {
	case !known && row.IsAside(label, r.header):
		return
	case !known && isOther(label.Text):
		r.leftOut = append(r.leftOut, words.Quote(label.Text))
		return
	case !known:
		r.reportUnknown(label.Line, label.Text)
		return
	case row.Overflows(r.header):
		r.Add(label.Line, sheet.Overflow)
		return
	}
	rowPlace := r.placeOf(row, label.Text, r.labelsRepeat || r.isPlan() && r.period < 0)
	for i, c := range r.columns {
		if !isOutput(c) {
			continue
		}
		at := rowPlace
		if r.isPlan() && r.period < 0 {
			at.period = c.group
		} else {
			at.dispatch = strings.TrimSpace(at.dispatch + " " + c.group)
		}
		r.enter(at, r.targetIn(c, t), row.At(i), r.factorIn(label, i))
		if on := row.At(r.on); !on.Missing() {
			r.enter(at, target{unit: t.unit, figure: meansOn}, on, 1)
		}
	}
}

// targetIn lets a label such as H5 say what a row holds, unless the table has a column for that.
func (r *rowReader) targetIn(c column, t target) target {
	if c.Meaning == meansOutput {
		t.figure = cmp.Or(t.figure, ownFigure(r.system.Units[t.unit]))
	} else if t.figure == "" || c.Meaning == meansHeat || r.hasHeatColumn {
		t.figure = c.Meaning
	}
	return t
}

// factorIn prefers the unit of measure in a row's label to that of the column.
func (r *rowReader) factorIn(label sheet.Cell, column int) float64 {
	rate, named := r.rateIn(label.Text)
	if !named {
		return r.factors[column]
	}
	if rate.Factor == 0 {
		r.Add(label.Line, "the row %s is not in MW; convert it first", words.Quote(label.Text))
	}
	return r.inMW(rate)
}

func (r *rowReader) enter(at place, t target, cell sheet.Cell, factor float64) {
	e, name := r.entry(at, t.unit, cell.Line), words.Plain(r.system.Units[t.unit].Name)
	if e == nil {
		return
	}
	if t.figure == meansOn {
		on, ok := parseOn(cell.Text)
		if ok {
			e.on = &on
		} else if !cell.Missing() {
			r.Add(cell.Line, "cell %s is %s; expected on or off, 1 or 0", cell.Address(), words.Quote(cell.Text))
		}
		return
	}
	value, gap := &e.power, &e.powerGap
	if t.figure == meansHeat {
		value, gap = &e.heat, &e.heatGap
	}
	text := cell.Text
	if factor == 1 { // the cell may then repeat what its heading means
		text = megawattsAtEnd.ReplaceAllString(text, "$1")
	}
	x, err := r.numbers.For(cell).Read(text)
	switch {
	case cell.Missing():
		*gap = fmt.Errorf("(cell %s) %w", cell.Address(), err)
	case *value != nil:
		r.Add(cell.Line, "unit %s is listed twice", name)
	case err != nil:
		*gap = fmt.Errorf("(cell %s) %w", cell.Address(), err)
		e.isGarbled = true
	case factor != 1:
		*value = new(words.Tidy(x * factor))
	default:
		*value = &x
	}
}

func parseOn(text string) (on, ok bool) {
	text = strings.ToLower(text)
	on = slices.Contains([]string{"1", "1.0", "on", "true", "yes", "y"}, text)
	return on, on || slices.Contains([]string{"0", "0.0", "-0.0", "off", "false", "no", "n"}, text)
}

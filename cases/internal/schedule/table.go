package schedule

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"dispatchlab/cases/internal/files"
	"dispatchlab/cases/internal/sheet"
	"dispatchlab/model"
	"dispatchlab/model/words"
)

// headerWithin is how many rows may stand above a header.
const headerWithin = 50

// column is one of a table's columns, and what it was taken for.
type column struct {
	sheet.Column
	cell sheet.Cell
	// unit is set in a table with a column for each unit. Meaning is then its name and its figure, as in "G1.power".
	unit *target
	// group names the dispatch, or in a plan the period, that a column of outputs belongs to.
	group string
}

type tableReader struct {
	*reader
	table   *sheet.Sheet
	option  string // all of --columns
	decimal sheet.Decimal

	above, header sheet.Row // either may be nil
	rows          []sheet.Row
	columns       []column
}

// ReadTable reads a table with a unit in each row or in each column, and records its mistakes.
// The Reading is set even then, unless no meaning of the columns would help.
func ReadTable(table *sheet.Sheet, system *model.System, option string, mark sheet.Decimal, m *files.Mistakes) Found {
	r := &tableReader{reader: newReader(system, m), table: table, option: option, decimal: mark}
	if r.holdsTotals() {
		r.Add(0, "this table has each unit's total over a plan; expected its schedule, or the result as JSON")
		return Found{}
	}
	isWide := r.findHeader()
	r.obey()
	hasUnitColumn := slices.ContainsFunc(r.columns, func(c column) bool { return c.unit != nil })
	switch {
	case r.Count() > 0:
	case isWide && r.find(meansName) < 0 || hasUnitColumn:
		r.findUnitColumns()
	default:
		r.findFigureColumns()
	}
	var found Found
	if r.Count() == 0 {
		r.readRows()
	}
	if r.Count() == 0 {
		found.Dispatches = r.assemble()
	}
	found.Notes = slices.Concat(table.Notes, r.notes)
	found.Reading = r.reading()
	return found
}

func (r *tableReader) top() []sheet.Row { return r.table.Rows[:min(len(r.table.Rows), headerWithin)] }

// namedHeader finds a row such as "name, power", or returns -1.
func (r *tableReader) namedHeader() int {
	return slices.IndexFunc(r.top(), func(row sheet.Row) bool {
		return row.Find(nameHeadings) >= 0 && max(row.Find(powerHeadings), row.Find(heatHeadings)) >= 0
	})
}

// headerOfUnits finds a row that names several units, or the only one, or returns -1.
func (r *tableReader) headerOfUnits() int {
	return slices.IndexFunc(r.top(), func(row sheet.Row) bool {
		r.names.number(slices.DeleteFunc(slices.Clone(row), sheet.Cell.Numeric))
		count := 0
		for _, c := range row {
			if _, ok := r.names.find(c.Text); ok && !c.Numeric() {
				count++
			}
		}
		return count > 1 || count == 1 && !slices.ContainsFunc(row, sheet.Cell.Numeric)
	})
}

// firstUnitRow finds the first row that begins with a unit and goes on with a number, or returns -1.
func (r *tableReader) firstUnitRow() int {
	r.names.number(cellsIn(r.top(), 0))
	return slices.IndexFunc(r.top(), func(row sheet.Row) bool {
		_, ok := r.names.find(row[0].Text)
		return ok && slices.ContainsFunc(row[1:], sheet.Cell.Numeric)
	})
}

func cellsIn(rows []sheet.Row, column int) []sheet.Cell {
	cells := make([]sheet.Cell, len(rows))
	for i, row := range rows {
		cells[i] = row.At(column)
	}
	return cells
}

// findHeader reports whether the header names the units.
func (r *tableReader) findHeader() (isWide bool) {
	all := r.table.Rows
	at := r.namedHeader()
	if at < 0 {
		at = r.headerOfUnits()
		isWide = at >= 0
	}
	if at < 0 {
		at = slices.IndexFunc(r.top(), func(row sheet.Row) bool {
			return row.Filled() > 1 && row.Find(nameHeadings) >= 0
		})
	}
	// Papers may head each dispatch with its name, and under that with P and H.
	first := r.firstUnitRow()
	if !isWide && first > 0 && len(all[first-1]) > 1 && (at < 0 || at == first-2 && all[first-1][0].Text == "") {
		at = first - 1
	}
	if at < 0 && !slices.ContainsFunc(all[0], sheet.Cell.Numeric) && all[0].Filled() > 1 {
		at = 0
	}
	r.rows = all[at+1:]
	width := len(slices.MaxFunc(all, func(a, b sheet.Row) int { return len(a) - len(b) }))
	if at >= 0 {
		r.header = all[at]
		if !isWide {
			r.header, r.rows = sheet.Stacked(r.header, r.rows)
		}
		width = len(r.header)
	}
	if at > 0 && all[at-1].Filled() > 1 {
		r.above = all[at-1]
	}
	r.columns = make([]column, width)
	for i := range r.header {
		r.columns[i] = column{Column: sheet.Column{Heading: r.header[i].Text}, cell: r.header[i]}
	}
	return isWide
}

var meanings = []sheet.Meaning{
	{Name: meansName, Label: "name of the unit"},
	{Name: meansPower, Label: "power"},
	{Name: meansHeat, Label: "heat"},
	{Name: meansOutput, Label: "power, or a boiler's heat"},
	{Name: meansOn, Label: "on or off"},
	{Name: meansPeriod, Label: "period"},
	{Name: meansDispatch, Label: "name of the dispatch"},
}

// obey gives the columns the meanings that --columns has for them.
func (r *tableReader) obey() {
	said, err := sheet.Assign(sheet.DispatchMark.Items(r.option), r.headings())
	if err != nil {
		r.Add(0, "%v", err)
	}
	r.names.numbered = nil
	for i, text := range said {
		if text == "" {
			continue
		}
		c := &r.columns[i]
		c.Told = true
		c.Meaning, c.Measure = sheet.CutMeasure(text)
		isListed := func(m sheet.Meaning) bool { return strings.EqualFold(m.Name, c.Meaning) }
		if c.Meaning == sheet.Ignored || slices.ContainsFunc(meanings, isListed) {
			c.Meaning = strings.ToLower(c.Meaning)
		} else if t, ok := r.names.find(c.Meaning); ok {
			r.giveToUnit(c, t)
		} else {
			r.Add(0, "--columns: a dispatch has no %s; expected name, power, heat, output, on, period, dispatch, "+
				"a unit as in %s.power, or -", words.Quote(c.Meaning), words.Plain(r.names.all[0]))
		}
	}
}

func (r *tableReader) headings() []string {
	headings := make([]string, len(r.columns))
	for i, c := range r.columns {
		headings[i] = c.Heading
	}
	return headings
}

// find returns the first column of a meaning, or -1.
func (r *tableReader) find(meaning string) int {
	return slices.IndexFunc(r.columns, func(c column) bool { return c.Meaning == meaning })
}

// offer is an answer that gives a column a meaning, after what --columns says already.
func (r *tableReader) offer(column int, meaning, when string) files.Answer {
	item := sheet.Handle(r.headings(), column) + "=" + meaning
	return files.Answer{Value: sheet.DispatchMark.Append(r.option, item), When: when}
}

// ask refuses the table with a question about a column. It asks one at a time, as each answer builds on the last.
func (r *tableReader) ask(column int, problem string, answers ...files.Answer) {
	if r.Count() > 0 {
		return
	}
	c := &r.columns[column]
	c.Asked = true
	text := fmt.Sprintf("the column %s (cell %s) %s", words.Quote(c.Heading), c.cell.Address(), problem)
	r.Add(c.cell.Line, "%w", &files.Question{Text: text, Flag: files.ColumnsFlag, Answers: answers})
}

func (r *tableReader) reading() *sheet.Reading {
	offered := slices.Clone(meanings)
	for _, u := range r.system.Units {
		if u.MakesPower() {
			offered = append(offered, sheet.Meaning{Name: u.Name + "." + meansPower, Label: "power of " + u.Name})
		}
		if u.MakesHeat() {
			offered = append(offered, sheet.Meaning{Name: u.Name + "." + meansHeat, Label: "heat of " + u.Name})
		}
		if u.Commit != nil {
			offered = append(offered, sheet.Meaning{Name: u.Name + "." + meansOn, Label: u.Name + " on or off"})
		}
	}
	columns := make([]sheet.Column, len(r.columns))
	for i, c := range r.columns {
		columns[i] = c.Column
		columns[i].Meaning = cmp.Or(c.Meaning, sheet.Ignored)
	}
	reading := sheet.NewReading(columns, r.rows, offered)
	reading.Mark = sheet.DispatchMark
	return reading
}

// Package unittable reads a table of units as people keep them. Whatever could change the answer
// is used or asked about, and whatever is assumed is said.
//
// The fields follow from the model's keys. First each column is given a field and a factor, going
// by the headings and the cells. Then each row's figures are turned into the fields of its kind.
package unittable

import (
	"fmt"
	"slices"
	"strings"

	"dispatchlab/cases/internal/files"
	"dispatchlab/cases/internal/pattern"
	"dispatchlab/cases/internal/sheet"
	"dispatchlab/model"
	"dispatchlab/model/words"
)

// Listing is what a table holds, and what was assumed in reading it.
type Listing struct {
	// System has the units in the table's order, and perhaps without names.
	System    model.System
	Lines     []int // of each unit
	HasDemand bool
	// OmitsStarts says that there are start costs or minimum times that only Options.Commit takes in.
	OmitsStarts bool
	Notes       []string
	Reading     *sheet.Reading // nil if there is no table at all
}

// Options say what the table does not.
type Options struct {
	Columns string // the value of --columns
	Decimal sheet.Decimal
	// Commit says that units may switch off, so that their start costs and minimum times count.
	Commit bool
	Doubts []Doubt
}

// Doubt is something outside the table that could change the answer, and is not read.
// It appears as a further column, which the user must choose to ignore.
type Doubt struct {
	Heading string
	Line    int
	Text    string
}

type column struct {
	index int
	title sheet.Cell
	heading
	field field
	rank  int
	// factor turns its numbers into the field's own measure.
	factor float64
	// ofMax says that its numbers are shares of each unit's maximum.
	ofMax bool
	// heatingPower is 1 or -1 if its numbers are still to be multiplied or divided by the row's heating value.
	heatingPower float64
	// rowsAre says, of the column of names, what rows with one name are to each other.
	rowsAre field

	told        bool   // the user has given its field
	toldMeasure string // and this measure
	multiplied  bool   // or a factor
	explained   bool   // it is ignored for a reason, and needs no question
	asked       bool
	empty       bool // it has no value in any row
}

type table struct {
	*files.Mistakes
	Listing
	options Options
	header  sheet.Row
	rows    []sheet.Row
	columns []*column
	numbers sheet.Numbers
	// scripted marks the matrix of a script, in which no column is there for nothing.
	scripted bool
	// foreseesForeign says that the maximum is about to be asked for, and has a heading that we do not know.
	foreseesForeign bool

	kinds   []model.Kind // of each row
	commits bool         // units may switch off
	// initialIsFlag says that the state at the start is given as on or off, not in hours.
	initialIsFlag bool
	// fuelPerMWh is a MWh of fuel in the measure that its price is per, or 0 if efficiencies do not count.
	fuelPerMWh float64
	// mwhOfFuel is the same whether or not they count, or 0 if the price is not for energy.
	mwhOfFuel float64
	// ranges has the rows of each unit that has several, by rising output.
	ranges       [][]int
	unknownMoney *column              // the first in a currency that is not known
	blanks       []string             // cells that were taken as zero
	totals       []string             // CHP units whose efficiency was taken to count their heat
	dividedFor   map[*column][]string // the units whose fuel each column of efficiencies gave
	sums         [][2]*column         // each column that was added, with the one that it was added to
}

// Suits reports whether a sheet has the header of a table of units.
func Suits(s *sheet.Sheet) bool { return locate(s, (*table).hasLimit) != nil }

// Read lists a sheet's units, and records its mistakes.
func Read(s *sheet.Sheet, options Options, mistakes *files.Mistakes) Listing {
	t := locate(s, (*table).hasLimit)
	if t == nil {
		// On its side, a table of units called A, B and C would seem to have such a header.
		t = locateIn(s.Rows, (*table).hasCostHeadings)
	}
	if t == nil {
		t = unheaded(s)
	}
	if t == nil {
		mistakes.Add(0, "found no header and no figures; expected a table of units, with columns such as Pmax and Cost")
		return Listing{}
	}
	return t.read(s, options, mistakes)
}

// ReadScripted is Read for a sheet made from a script. Its first row is the header, though it may be blank.
func ReadScripted(s *sheet.Sheet, options Options, mistakes *files.Mistakes) Listing {
	t := newTable(s.Rows[0], s.Rows[1:])
	t.scripted = true
	options.Decimal = sheet.Point
	return t.read(s, options, mistakes)
}

func (t *table) read(s *sheet.Sheet, options Options, mistakes *files.Mistakes) Listing {
	t.Mistakes, t.options = mistakes, options
	t.dropEmptyTail()
	doubted := t.addDoubts()
	t.obey()
	t.settleNames()
	t.dropAsides(s)
	t.findEmptyColumns()
	t.numbers = s.Numbers(options.Decimal, t.rows, t.numericColumns())
	if t.run(t.requireRows, t.requireHeadings) {
		t.run(t.reconsiderColumns, t.settleRivals, t.refuseScales, t.settleLetters,
			t.settleKinds, t.settleRanges, t.settleFuel, t.settleOperation, t.settleEmission, t.settleMeasures,
			t.priceFuel, t.requireOneHeatingValue, t.askAboutShares)
		// Even after a mistake, so that no column is listed as ignored now and asked about next time.
		t.askAboutSuspects()
		t.requireExportLimit()
	}
	t.run(t.requireCost, t.requireLimit, func() { t.askAboutDoubts(doubted) },
		t.readSystem, t.readUnits, t.readLosses, t.noteEfficiencies, t.noteLikelyTotal, t.noteLeftovers)
	t.Reading = t.reading()
	return t.Listing
}

// run takes steps until there is a mistake, and reports whether there is none.
func (t *table) run(steps ...func()) bool {
	for _, step := range steps {
		if t.Count() == 0 {
			step()
		}
	}
	return t.Count() == 0
}

func (t *table) dropAsides(s *sheet.Sheet) {
	labels := -1
	if name := t.find(fName); name != nil {
		labels = name.index
	}
	t.rows = s.WithoutAsides(t.rows, labels, t.header)
	t.Notes = slices.Concat(s.Notes, t.Notes)
}

func (t *table) requireRows() {
	if n := len(t.rows); n == 0 || n > model.MaxUnits {
		t.Add(0, "the table has %s; expected 1 to %s", words.Plural(n, "unit"), words.Count(model.MaxUnits))
		return
	}
	for _, row := range t.rows {
		if row.Overflows(t.header) {
			t.Add(row[0].Line, sheet.Overflow)
		}
	}
}

func (t *table) note(format string, args ...any) {
	t.Notes = append(t.Notes, fmt.Sprintf(format, args...))
}

// find returns the first column of a field, or nil.
func (t *table) find(f field) *column {
	return t.first(func(c *column) bool { return c.field == f })
}

// first returns the first column that meets a condition, or nil.
func (t *table) first(condition func(*column) bool) *column {
	if i := slices.IndexFunc(t.columns, condition); i >= 0 {
		return t.columns[i]
	}
	return nil
}

func (t *table) has(condition func(*column) bool) bool { return t.first(condition) != nil }

func (t *table) where(condition func(*column) bool) (found []*column) {
	for _, c := range t.columns {
		if condition(c) {
			found = append(found, c)
		}
	}
	return found
}

// holding lists the columns whose field meets a condition.
func (t *table) holding(condition func(field) bool) []*column {
	return t.where(func(c *column) bool { return condition(c.field) })
}

// titled returns the column with this heading, unless the user has given it a field.
func (t *table) titled(name string) *column {
	return t.first(func(c *column) bool { return c.Name == name && !c.told })
}

// setAside ignores a column for a reason, so that it is not asked about.
func (c *column) setAside() {
	c.field = ignored
	c.explained = true
}

// cell is blank for a column that the table does not have.
func (c *column) cell(row sheet.Row) sheet.Cell {
	if c == nil {
		return row.At(-1)
	}
	return row.At(c.index)
}

// figure is a cell's number as it is written, or 0 if it has none.
func (t *table) figure(cell sheet.Cell) float64 {
	x, _ := t.numbers.For(cell).Read(cell.Text)
	return x
}

// some reports whether any of a column's values meets a condition.
func (t *table) some(c *column, condition func(sheet.Cell) bool) bool {
	return slices.ContainsFunc(t.rows, func(row sheet.Row) bool {
		cell := c.cell(row)
		return !cell.Missing() && condition(cell)
	})
}

func (t *table) findEmptyColumns() {
	for _, c := range t.columns {
		c.empty = !t.some(c, func(sheet.Cell) bool { return true })
	}
}

// all reports whether a column has values, and every one meets a condition.
func (t *table) all(c *column, condition func(sheet.Cell) bool) bool {
	return c != nil && !c.empty && !t.some(c, func(cell sheet.Cell) bool { return !condition(cell) })
}

// allWithin reports whether a column has values, and all are numbers in a range.
func (t *table) allWithin(c *column, least, most float64) bool {
	return t.all(c, func(cell sheet.Cell) bool {
		x := t.figure(cell)
		return cell.Numeric() && least <= x && x <= most
	})
}

// hasFigures reports whether a column has a number other than 0.
func (t *table) hasFigures(c *column) bool {
	return t.some(c, func(cell sheet.Cell) bool { return isFigure(cell) && !isZero(cell) })
}

// shareRow reports whether some row has a value in both columns.
func (t *table) shareRow(a, b *column) bool {
	return slices.ContainsFunc(t.rows, func(row sheet.Row) bool {
		return !a.cell(row).Missing() && !b.cell(row).Missing()
	})
}

// figureWithUnit matches a cell such as "50%" or "20 MW".
var figureWithUnit = pattern.New(`^[+-]?[\d.,]+ ?(%|[kMG]Wh?)$`)

func isFigure(cell sheet.Cell) bool { return cell.Numeric() || figureWithUnit.MatchString(cell.Text) }

func isPercent(cell sheet.Cell) bool { return strings.HasSuffix(cell.Text, "%") }

// isSerial reports whether a column only numbers the rows, from 0 or from 1.
func (t *table) isSerial(c *column) bool {
	start := t.figure(c.cell(t.rows[0]))
	for i, row := range t.rows {
		if !c.cell(row).Numeric() || t.figure(c.cell(row)) != start+float64(i) {
			return false
		}
	}
	return start == 0 || start == 1
}

func (t *table) numericColumns() (indices []int) {
	for _, c := range t.columns {
		if c.field != ignored && !c.field.isText() || c.letter() != "" {
			indices = append(indices, c.index)
		}
	}
	return indices
}

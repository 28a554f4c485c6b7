// Package profile reads a table with a period in each row: its time, its demand, and any other figure that changes.
package profile

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"dispatchlab/cases/internal/files"
	"dispatchlab/cases/internal/quantity"
	"dispatchlab/cases/internal/sheet"
	"dispatchlab/model"
	"dispatchlab/model/words"
)

// Profile is what a table holds.
type Profile struct {
	Periods *model.Periods // in the order of the rows
	Notes   []string
	Reading *sheet.Reading
	// Order lists the periods from the earliest to the latest, or is nil if the rows are in that order.
	Order []int
	// Lengths has that of each row, or is nil if all have that of Periods.
	Lengths []time.Duration
	// Uneven says why the periods do not follow each other without a gap, or is nil.
	Uneven error
	// Absolute lists the paths of the series that are not shares of the case's own values.
	Absolute []string
}

// The meanings of a column, besides a path and sheet.Ignored.
const (
	meansTime  = "time"  // all or a part of it
	meansLabel = "label" // a name, which says nothing of time
	meansHours = "hours" // the length of the period
	meansZone  = "zone"  // tells apart the rows of one time, which are added up
	meansPower = "power"
	meansHeat  = "heat"
	meansPrice = "price" // every price of the grid connections
)

// column is one of the table's columns, and what is known of it so far.
type column struct {
	index   int
	heading sheet.Cell // with its unit of measure, if that has a row of its own
	name    string     // the heading in short
	words   quantity.Words
	numeric bool // some cell under it holds a number

	meaning string // empty until it is settled
	measure string
	// These are as in sheet.Column.
	told, guessed, asked bool
	part                 timePart
}

func (c *column) String() string {
	if c.heading.Text == "" {
		return fmt.Sprintf("column %d", c.index+1)
	}
	return words.Quote(c.heading.Text)
}

type reader struct {
	*files.Mistakes
	layout
	table   *sheet.Sheet
	system  *model.System
	option  string // all of --columns
	decimal sheet.Decimal

	columns []*column
	step    time.Duration // as the user gave it, or 0
	others  string        // the meaning that the user gave to everyOther column
	notes   []string
	// start and end are columns that together give a range of time, or nil.
	start, end *column
}

// Read reads the profile of a system, which may have no units, and records its mistakes.
// The Reading is set even then.
func Read(table *sheet.Sheet, system *model.System, option string, decimal sheet.Decimal, m *files.Mistakes) Profile {
	r := &reader{Mistakes: m, table: table, system: system, option: option, decimal: decimal}
	r.layout = findLayout(table, system)
	r.listColumns()
	var p Profile
	for _, step := range []func(){
		r.obey, r.spellOutSerials, r.findTimes, r.findStartAndEnd, r.dropAsides, r.obeyForOthers,
		r.askAboutWeights, r.findPaths, r.findPrices, r.findDemands,
		r.askAboutUnits, r.askAboutRenewables, r.noteSupplies, r.findZones, r.ignoreTheRest,
		func() { p = r.readRows() },
	} {
		if r.Count() == 0 {
			step()
		}
	}
	p.Notes = slices.Concat(table.Notes, r.notes)
	p.Reading = r.reading()
	return p
}

func (r *reader) listColumns() {
	sample := r.sample()
	width := len(r.header)
	if r.header == nil {
		for _, row := range sample {
			width = max(width, len(row))
		}
	}
	for i := range width {
		c := &column{index: i, heading: r.heading(i)}
		c.name = c.heading.Heading().Name
		c.words = quantity.Split(c.heading.Text)
		c.numeric = slices.ContainsFunc(sample, func(row sheet.Row) bool { return isFigure(row.At(i)) })
		r.columns = append(r.columns, c)
	}
	if len(r.rows) == 0 {
		r.Add(0, "there are no rows under the header")
	}
}

func isFigure(c sheet.Cell) bool { return sheet.Cell{Text: strings.TrimSuffix(c.Text, "%")}.Numeric() }

// sample is enough rows, from all over the table, to tell what a column holds.
func (l layout) sample() (rows []sheet.Row) {
	const most = 100
	for i := 0; i < len(l.rows); i += 1 + len(l.rows)/most {
		rows = append(rows, l.rows[i])
	}
	return rows
}

// where lists the columns that pass a test.
func (r *reader) where(test func(*column) bool) (found []*column) {
	for _, c := range r.columns {
		if test(c) {
			found = append(found, c)
		}
	}
	return found
}

func (r *reader) meaning(meaning string) []*column {
	return r.where(func(c *column) bool { return c.meaning == meaning })
}

// open lists the columns that have no meaning yet.
func (r *reader) open() []*column { return r.meaning("") }

func (r *reader) note(format string, args ...any) {
	r.notes = append(r.notes, fmt.Sprintf(format, args...))
}

func named(columns []*column) string {
	names := make([]string, len(columns))
	for i, c := range columns {
		names[i] = c.String()
	}
	return words.Some(names)
}

func (r *reader) ignoreTheRest() {
	ignored := r.where(func(c *column) bool { return c.meaning == "" && c.numeric })
	for _, c := range r.open() {
		c.meaning = sheet.Ignored
	}
	if ignored != nil {
		r.note("ignored %s", named(ignored))
	}
	if r.valueColumns() == nil {
		r.Add(r.line(), "found no demand; expected a column called power or heat, and perhaps one called hour")
	}
}

// valueColumns are those that give a figure of the system.
func (r *reader) valueColumns() []*column {
	others := []string{"", sheet.Ignored, meansTime, meansLabel, meansHours, meansZone}
	return r.where(func(c *column) bool { return !slices.Contains(others, c.meaning) })
}

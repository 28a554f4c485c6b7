package profile

import (
	"slices"
	"strings"

	"dispatchlab/cases/internal/clock"
	"dispatchlab/cases/internal/pattern"
	"dispatchlab/cases/internal/quantity"
	"dispatchlab/cases/internal/sheet"
	"dispatchlab/model"
)

// headerWithin is how many rows may stand above a header.
const headerWithin = 50

// layout is a table with a period in each row.
type layout struct {
	title    []sheet.Row
	header   sheet.Row // nil if there is none
	measures sheet.Row // a row of units under the header, or nil
	rows     []sheet.Row
}

// Suits reports whether a sheet of a workbook has the heading of a demand or of a path.
func Suits(table *sheet.Sheet, system *model.System) bool {
	return slices.ContainsFunc(findLayout(table, system).header, func(c sheet.Cell) bool {
		kind := demandIn(c)
		return kind.strength >= byName || kind.isPlain || isPath(system, c.Text)
	})
}

func findLayout(table *sheet.Sheet, system *model.System) layout {
	rows := table.Rows
	if liesOnItsSide(rows) {
		start := slices.IndexFunc(rows, func(row sheet.Row) bool { return row.Filled() > 1 })
		if upright := (&sheet.Sheet{Rows: rows[start:]}).Transposed(); upright != nil {
			rows = upright
		}
	}
	at := findHeader(rows, system)
	if at < 0 {
		start := max(slices.IndexFunc(rows, isData), 0)
		return layout{title: rows[:start], rows: rows[start:]}
	}
	l := layout{title: rows[:at], header: rows[at], rows: rows[at+1:]}
	if len(l.rows) > 0 && isMeasures(l.rows[0]) {
		l.measures = l.rows[0]
		l.rows = l.rows[1:]
	}
	l.header, l.rows = sheet.Stacked(l.header, l.rows)
	return l.withDaysUnrolled()
}

// liesOnItsSide recognises a row of demands after their heading, as papers print a day.
func liesOnItsSide(rows []sheet.Row) bool {
	// Times along the top, with names down the side, say the same.
	isNoTime := func(c sheet.Cell) bool { return !isStamp(c.Text) }
	beginsWithValue := func(row sheet.Row) bool { return isValue(row[0]) }
	if len(rows[0]) > 3 && !slices.ContainsFunc(rows[0][1:], isNoTime) && !slices.ContainsFunc(rows, beginsWithValue) {
		return true
	}
	return len(rows) <= headerWithin && slices.ContainsFunc(rows, func(row sheet.Row) bool {
		isWord := func(c sheet.Cell) bool { return c.Text != "" && !isFigure(c) }
		return row.Filled() > max(2, len(rows)) && demandIn(row[0]).strength >= byName &&
			!slices.ContainsFunc(row[1:], isWord)
	})
}

// findHeader takes the row with the most headings that it knows, or else the words just above the data, or else -1.
func findHeader(rows []sheet.Row, system *model.System) int {
	// Above several columns, a lone word is a title.
	isWide := slices.ContainsFunc(rows, func(row sheet.Row) bool { return row.Filled() > 1 })
	top := rows[:min(len(rows), headerWithin)]
	best, bestCount := -1, 0
	for i, row := range top {
		if isWide && row.Filled() == 1 && row[0].Text != "" || best >= 0 && isMeasures(row) {
			continue
		}
		// Of the lines above a lone column, the last is its heading.
		count := knownHeadings(row, system)
		if count > bestCount || count > 0 && !isWide && !slices.ContainsFunc(top[:i], isData) {
			best, bestCount = i, count
		}
	}
	if best >= 0 {
		return best
	}
	above := slices.IndexFunc(top, isData) - 1
	switch {
	case isWide && rows[0][0].Text == "" && len(rows) > 1 && rows[1][0].Text != "":
		return 0 // pandas leaves its index unnamed, and may number the columns
	case above < 0 || isWide && rows[above].Filled() == 1:
		return -1
	}
	return above
}

func knownHeadings(row sheet.Row, system *model.System) (count int) {
	const most = 100
	for _, c := range row[:min(len(row), most)] {
		if c.Text == "" || isValue(c) {
			continue
		}
		words := quantity.Split(c.Text)
		if demandIn(c).strength > notADemand || isPath(system, c.Text) || isPrice(c.Text, words) {
			count += 2
		} else if partNamed(c.Heading().Name, words) != noPart {
			count++
		}
	}
	// A row such as "Peak load,300" is a period with a name.
	isNamedPeriod := len(row) == 2 && isFigure(row[1]) && count == 2
	if isNamedPeriod || isValue(row[0]) && count <= 2 {
		return 0
	}
	return count
}

func isValue(c sheet.Cell) bool { return isFigure(c) || isStamp(c.Text) }

func isStamp(text string) bool {
	_, dayFirst := clock.Parse(text, clock.DayFirst)
	if dayFirst {
		return true
	}
	_, monthFirst := clock.Parse(text, clock.MonthFirst)
	return monthFirst
}

func isData(row sheet.Row) bool { return slices.ContainsFunc(row, isFigure) }

// isMeasures recognises a row of units, such as "h, MW, GJ/h".
func isMeasures(row sheet.Row) bool {
	isMeasure := func(c sheet.Cell) bool {
		words := quantity.Split(c.Text)
		_, isPrice := quantity.PriceIn(c.Text)
		_, isRate := quantity.RateIn(c.Text)
		return len(words) == 1 && (isRate || isPrice || words.Has("%", "pu"))
	}
	return !slices.ContainsFunc(row, isValue) && slices.ContainsFunc(row, isMeasure)
}

func (l layout) heading(column int) sheet.Cell {
	if l.header == nil {
		return sheet.Cell{Line: l.line(), Column: column + 1}
	}
	c := l.header.At(column)
	if l.measures != nil && !l.measures.At(column).Missing() {
		c.Text += " (" + strings.Trim(l.measures[column].Text, "()[]") + ")"
	}
	return c
}

// line is that of the header, or 0.
func (l layout) line() int {
	if l.header == nil {
		return 0
	}
	return l.header[0].Line
}

var hourHeading = pattern.New(`(?i)^(?:(?:h|he|hr|hour)[ _]?(\d\d?)|(\d\d?:\d\d(?::00)?))$`)

// withDaysUnrolled reads a table with a day in each row, and a column for each of its hours.
func (l layout) withDaysUnrolled() layout {
	first := slices.IndexFunc(l.header, func(c sheet.Cell) bool { return hourHeading.MatchString(c.Text) })
	if first < 0 {
		return l
	}
	var times []sheet.Cell
	for _, c := range l.header[first:] {
		parts := hourHeading.FindStringSubmatch(c.Text)
		if parts == nil {
			break
		}
		c.Text = parts[1] + parts[2]
		times = append(times, c)
	}
	const mostCells = 2_000_000
	if len(times) < 24 || len(times)*len(l.rows)*(first+2) > mostCells {
		return l
	}
	unrolled := layout{title: l.title, header: slices.Clone(l.header[:first+2])}
	unrolled.header[first].Text = "hour"
	unrolled.header[first+1].Text = "value"
	for _, row := range l.rows {
		if !isData(row) {
			continue
		}
		for i, time := range times {
			day := row[:min(first, len(row))]
			unrolled.rows = append(unrolled.rows, slices.Concat(day, sheet.Row{time, row.At(first + i)}))
		}
	}
	return unrolled
}

// dropAsides leaves out totals and comments. A period without a value stays, so that it is reported.
func (r *reader) dropAsides() {
	labels := 0
	if c := r.labelColumn(); c != nil {
		labels = c.index
	}
	lacksValue := func(row sheet.Row) bool {
		label := row.At(labels)
		return !isData(row) && (isStamp(label.Text) || label.Text != "" && label.Missing() && len(r.columns) == 1)
	}
	var kept, others []sheet.Row
	for _, row := range r.rows {
		if lacksValue(row) || !row.IsAside(row.At(labels), r.header) {
			kept = append(kept, row)
		} else {
			others = append(others, row)
		}
	}
	r.table.WithoutAsides(others, labels, r.header) // for its notes
	r.rows = kept
	if len(kept) == 0 {
		r.Add(0, "there are no rows under the header")
	}
}

package unittable

import (
	"slices"
	"strconv"
	"strings"

	"dispatchlab/cases/internal/pattern"
	"dispatchlab/cases/internal/sheet"
	"dispatchlab/model/words"
)

const (
	// headerWithin is how many rows may stand above the header.
	headerWithin = 50
	// MaxColumns is the most headings that a table may have.
	MaxColumns = 1000
)

// locate finds a header that meets a condition, in a table with a unit in each row, or else in each column.
func locate(s *sheet.Sheet, isHeader func(*table) bool) *table {
	if t := locateIn(s.Rows, isHeader); t != nil {
		return t
	}
	return locateIn(s.Transposed(), isHeader)
}

func locateIn(rows []sheet.Row, isHeader func(*table) bool) *table {
	for i, row := range rows[:min(len(rows), headerWithin)] {
		// A header has words only; a label followed by figures begins a row of a table on its side.
		if len(row) > MaxColumns || row.Filled() < 2 || slices.ContainsFunc(row, sheet.Cell.Numeric) {
			continue
		}
		t := newTable(sheet.Stacked(row, rows[i+1:]))
		if !isHeader(t) {
			continue
		}
		if len(t.rows) > 1 && len(t.rows[0]) <= MaxColumns && isSubheader(t.rows[0]) {
			t.addSubheader(t.rows[0])
			t.rows = t.rows[1:]
		}
		return t
	}
	return nil
}

func newTable(header sheet.Row, rows []sheet.Row) *table {
	t := &table{header: header, rows: rows, dividedFor: map[*column][]string{}}
	for i, cell := range header {
		c := &column{index: i, factor: 1}
		c.entitle(cell)
		t.columns = append(t.columns, c)
	}
	return t
}

// hasLimit reports whether a column says how large the units are.
func (t *table) hasLimit() bool {
	return t.has(func(c *column) bool {
		d := c.field.declaration()
		isLimit := d.Required && c.field.isPower() && d.group != "ramp" && c.field != "charge"
		return c.field.in(fHeatMax, fHeatMaxTied, fRegion) || isLimit
	})
}

// hasCostHeadings recognises the header of units without limits.
func (t *table) hasCostHeadings() bool {
	costs := t.where(func(c *column) bool { return c.field.isCost() || c.letter() != "" })
	return len(costs) > 1 || len(costs) == 1 && t.find(fName) != nil
}

// unheaded is a table whose header, if it has one, says too little. It is nil if there are no figures.
func unheaded(s *sheet.Sheet) *table {
	first := slices.IndexFunc(s.Rows, func(row sheet.Row) bool {
		return row.Filled() > 1 && slices.ContainsFunc(row, sheet.Cell.Numeric)
	})
	if first < 0 || len(s.Rows[first]) > MaxColumns {
		return nil
	}
	if first > 0 && s.Rows[first-1].Filled() > 1 && len(s.Rows[first-1]) <= MaxColumns {
		return newTable(s.Rows[first-1], s.Rows[first:])
	}
	blank := make(sheet.Row, len(s.Rows[first]))
	for i, cell := range s.Rows[first] {
		blank[i] = sheet.Cell{Line: cell.Line, Column: cell.Column}
	}
	return newTable(blank, s.Rows[first:])
}

func (c *column) entitle(title sheet.Cell) {
	c.title = title
	c.heading = headingOf(title.Text)
	m := c.meaning()
	c.take(m.field)
	c.rank = m.rank
}

// take gives a column a field. Those that tie rows together are names as well.
func (c *column) take(f field) {
	c.field, c.rowsAre = f, ignored
	if f.in(fSegmentsOf, fBlocksOf, fStation) {
		c.field, c.rowsAre = fName, f
	}
}

// isSubheader recognises a second row of headings: letters under "cost", or measures.
func isSubheader(row sheet.Row) bool {
	return !slices.ContainsFunc(row, sheet.Cell.Numeric) && slices.ContainsFunc(row, func(c sheet.Cell) bool {
		h := headingOf(c.Text)
		return isMeasure(c) || h.letter() != "" || h.meaning().field.isPowerTerm()
	}) && !slices.ContainsFunc(row, looksLikeFormula)
}

func isMeasure(c sheet.Cell) bool {
	measure := headingOf("x (" + c.Text + ")").Measure
	return strings.ContainsAny(measure, "$/") || slices.Contains(strings.Fields("mw kw gw mwth pu h %"), measure)
}

func (t *table) addSubheader(row sheet.Row) {
	for i, cell := range row {
		if i == len(t.columns) {
			t.columns = append(t.columns, &column{index: i, factor: 1, heading: headingOf("")})
			t.header = append(t.header[:i:i], cell)
		}
		c := t.columns[i]
		if cell.Missing() {
			continue
		}
		if headingOf(cell.Text).letter() == "" && isMeasure(cell) {
			if strings.Contains(c.Measure, headingOf("x ("+cell.Text+")").Measure) {
				continue // the heading says so already
			}
			cell.Text = c.title.Text + " (" + strings.Trim(cell.Text, "()[]") + ")"
		}
		c.entitle(cell)
	}
}

// dropEmptyTail leaves out the columns that a separator at the end of each line makes.
func (t *table) dropEmptyTail() {
	for len(t.columns) > 1 {
		last := t.columns[len(t.columns)-1]
		if last.title.Text != "" || len(t.rows) == 0 || t.rows[0].At(last.index).Text != "" {
			return
		}
		t.columns = t.columns[:last.index]
	}
}

// obey applies --columns.
func (t *table) obey() {
	said, err := sheet.Assign(sheet.CaseMark.Items(t.options.Columns), t.titles())
	if err != nil {
		t.askOnLine(0, err.Error())
	}
	for i, text := range said {
		if text != "" {
			t.tell(t.columns[i], text)
		}
	}
}

// multiplier is a measure such as x0.001, which --columns may give a field.
var multiplier = pattern.New(`^[x×*] ?(-?[\d.]+(?:e[+-]?\d+)?)$`)

// tell gives a column the field that the user names, and perhaps a measure: "max" or "max(kW)".
func (t *table) tell(c *column, text string) {
	name, measure, _ := strings.Cut(strings.TrimSuffix(text, ")"), "(")
	h := headingOf(name)
	c.take(h.meaning().field)
	c.rank = -1
	c.told = true
	if c.field == ignored && !slices.Contains([]string{"", "skip", "ignore"}, h.Name) {
		var names []string
		for _, f := range known.fields {
			names = append(names, string(f))
		}
		t.askOnLine(0, "--columns: there is no field "+words.Quote(name)+"; "+words.Suggest(name, names))
	}
	if measure == "" {
		return
	}
	c.toldMeasure = measure
	given := headingOf("x (" + measure + ")")
	c.Measure, c.coin = given.Measure, given.coin
	if match := multiplier.FindStringSubmatch(measure); match != nil {
		c.factor, _ = strconv.ParseFloat(match[1], 64)
		c.Measure = ""
		c.multiplied = true
	}
}

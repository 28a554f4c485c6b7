package schedule

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"dispatchlab/cases/internal/quantity"
	"dispatchlab/cases/internal/sheet"
	"dispatchlab/model/words"
)

// claim gives a meaning to the column whose heading comes first among the names, unless a column has it already.
func (r *tableReader) claim(meaning string, names []string) {
	open := slices.Clone(r.header)
	for i := range open {
		if r.columns[i].Meaning != "" {
			open[i].Text = ""
		}
	}
	if at := open.Find(names); at >= 0 && r.find(meaning) < 0 {
		r.columns[at].Meaning = meaning
	}
}

func (r *tableReader) hasNumbers(column int) bool {
	first := r.rows[:min(len(r.rows), 200)]
	return slices.ContainsFunc(first, func(row sheet.Row) bool { return row.At(column).Numeric() })
}

// findUnitColumns reads the header of a table with a column for each unit.
func (r *tableReader) findUnitColumns() {
	if r.names.number(r.header) > 0 {
		r.note(byNumber)
	}
	for i := range r.columns {
		if t, ok := r.names.find(r.columns[i].Heading); ok && r.columns[i].Meaning == "" {
			r.giveToUnit(&r.columns[i], t)
		}
	}
	r.claim(meansPeriod, periodHeadings)
	r.claim(meansDispatch, dispatchHeadings)
	if first := &r.columns[0]; first.Meaning == "" && (first.Heading == "" || !r.hasNumbers(0)) {
		if r.isPlan() && r.find(meansPeriod) < 0 {
			first.Meaning = meansPeriod
		} else if !r.isPlan() && r.find(meansDispatch) < 0 {
			first.Meaning = meansDispatch
		}
	}
	for i, c := range r.columns {
		name := c.cell.Heading().Name
		isKnown := isOther(c.Heading) || name == "power" || name == "heat" || slices.Contains(periodHeadings, name)
		if c.Meaning == "" && !isKnown && r.hasNumbers(i) && r.Count() == 0 {
			hint := words.Suggest(c.Heading, r.names.all)
			r.ask(i, "names no unit of the case ("+hint+")", r.offer(i, sheet.Ignored, "to ignore it"))
		}
	}
}

const byNumber = "took labels such as P1 as the units in the order of the case"

func (r *tableReader) giveToUnit(c *column, t target) {
	u := r.system.Units[t.unit]
	t.figure = cmp.Or(t.figure, ownFigure(u))
	c.unit = &t
	c.Meaning = u.Name + "." + t.figure
}

// findFigureColumns reads the header of a table with a row for each unit.
func (r *tableReader) findFigureColumns() {
	if r.header == nil {
		r.assumeColumns()
	}
	r.claim(meansName, nameHeadings)
	isAssumed := r.find(meansName) < 0 && r.columns[0].Meaning == ""
	// The periods 1, 2 and 3 are not the first three units.
	if isAssumed && (r.columns[0].cell.Heading().Name != meansPeriod || !r.hasNumbers(0)) {
		r.columns[0].Meaning = meansName
	}
	r.claim(meansPeriod, periodHeadings)
	r.claim(meansDispatch, dispatchHeadings)
	r.claimOn()
	r.findOutputs()
	r.groupOutputs()
	switch name := r.find(meansName); {
	case r.Count() > 0:
	case name < 0 && isAssumed:
		r.reportNoUnits()
	case name < 0 || !slices.ContainsFunc(r.columns, isOutput):
		r.Add(r.table.Rows[0][0].Line,
			"found no header; expected the columns name, power and heat, or one for each unit")
	case r.names.number(cellsIn(r.rows, name)) > 0:
		r.note(byNumber)
	case isAssumed && !slices.ContainsFunc(cellsIn(r.rows, name), r.namesUnit):
		r.reportNoUnits()
	}
}

func (r *tableReader) reportNoUnits() {
	r.Add(0, "neither the header nor the first column names a unit of the case, which has %s", words.Some(r.names.all))
}

func (r *tableReader) namesUnit(c sheet.Cell) bool {
	_, known := r.names.find(c.Text)
	return known
}

func isOutput(c column) bool {
	return c.Meaning == meansPower || c.Meaning == meansHeat || c.Meaning == meansOutput
}

// assumeColumns takes a table without a header as name, power and heat.
func (r *tableReader) assumeColumns() {
	if first := r.rows[0]; len(first) > 3 || !first.At(1).Numeric() {
		return
	}
	for i, meaning := range []string{meansName, meansPower, meansHeat} {
		if i < len(r.columns) && r.columns[i].Meaning == "" {
			r.columns[i].Meaning = meaning
		}
	}
}

// claimOn leaves alone a column called status that says something else, such as "at max".
func (r *tableReader) claimOn() {
	r.claim(meansOn, onHeadings)
	at := r.find(meansOn)
	if at < 0 || r.columns[at].Told || r.columns[at].cell.Heading().Name == meansOn {
		return
	}
	for _, cell := range cellsIn(r.rows, at) {
		if _, ok := parseOn(cell.Text); !ok && !cell.Missing() {
			r.columns[at].Meaning = sheet.Ignored
		}
	}
}

// figureIn says what a heading's column holds, and what else the heading says, such as the name of an algorithm.
func figureIn(heading string) (figure, rest string) {
	name := sheet.Cell{Text: heading}.Heading().Name
	figure = meansOutput
	var others []string
	for word := range strings.FieldsFuncSeq(heading, func(r rune) bool { return strings.ContainsRune(" _.,()[]", r) }) {
		rate, isRate := quantity.RateOf(strings.ToLower(word))
		switch named := figureNamed(word); {
		case named == meansPower || named == meansHeat:
			figure = named
		case isRate && rate.IsHeat:
			figure = meansHeat
		case !isRate && !slices.Contains(outputHeadings, strings.ToLower(word)) && word != "in":
			others = append(others, word)
		}
	}
	switch {
	case slices.Contains(heatHeadings, name):
		figure = meansHeat
	case slices.Contains(powerHeadings, name) && !slices.Contains(outputHeadings, name) && figure != meansHeat:
		figure = meansPower
	}
	if len(others) == 1 && strings.EqualFold(others[0], name) && figure != meansOutput {
		return figure, "" // as in "PowerMW"
	}
	return figure, strings.Join(others, " ")
}

// findOutputs takes the plain columns of power and heat or, if there are none, every column of numbers.
func (r *tableReader) findOutputs() {
	isPlain := func(c column) bool {
		name := c.cell.Heading().Name
		isCost := strings.ContainsAny(c.Heading, "$€£") // the h of $/h is no heat
		return c.Meaning == "" && !isCost &&
			(slices.Contains(powerHeadings, name) || slices.Contains(heatHeadings, name))
	}
	// To give a column its unit of measure is not to choose it over the others.
	chosen := map[string]bool{}
	for _, c := range r.columns {
		if c.Told && isOutput(c) && c.Measure == "" {
			chosen[c.Meaning] = true
		}
	}
	hasPlain := slices.ContainsFunc(r.columns, isPlain) || len(chosen) > 0
	var ignored []string
	for i := range r.header {
		c := &r.columns[i]
		figure, _ := figureIn(c.Heading)
		switch {
		case isPlain(*c) && !chosen[figure]:
			c.Meaning = figure
		case c.Meaning != "" || !r.hasNumbers(i) || isOther(c.Heading) || strings.HasPrefix(c.Heading, "optimal_"):
		case strings.HasSuffix(c.Heading, "$/h"), c.Heading == "t/h":
		case hasPlain:
			ignored = append(ignored, words.Quote(c.Heading))
		default:
			c.Meaning = figure
			c.Guessed = true
		}
	}
	if ignored != nil {
		r.note("ignored %s", words.Some(ignored))
	}
}

// groupOutputs says which columns belong together. One of power beside one of heat is a single dispatch.
func (r *tableReader) groupOutputs() {
	counts := map[string]int{}
	for _, c := range r.columns {
		if isOutput(c) {
			counts[strings.Replace(c.Meaning, meansOutput, meansPower, 1)]++
		}
	}
	if counts[meansPower] <= 1 && counts[meansHeat] <= 1 {
		return
	}
	type part struct{ group, meaning string }
	seen := map[part]bool{}
	over := "" // a name above the header stands over all columns up to the next
	for i := range r.columns {
		c := &r.columns[i]
		if r.above != nil {
			over = cmp.Or(r.above.At(i).Text, over)
		}
		if !isOutput(*c) {
			continue
		}
		_, rest := figureIn(c.Heading)
		c.group = cmp.Or(rest, over, c.Heading)
		if rest != "" && c.Meaning == meansOutput && !strings.ContainsAny(c.Heading, "([") {
			c.group = c.Heading
		}
		if seen[part{c.group, c.Meaning}] {
			c.group += " (column " + strconv.Itoa(i+1) + ")"
		}
		seen[part{c.group, c.Meaning}] = true
	}
}

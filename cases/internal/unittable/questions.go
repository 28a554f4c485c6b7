package unittable

import (
	"cmp"
	"fmt"
	"strings"

	"dispatchlab/cases/internal/files"
	"dispatchlab/cases/internal/sheet"
	"dispatchlab/model/words"
)

// label names a column in a note.
func (c *column) label() string {
	if c.title.Text == "" {
		return fmt.Sprint("column ", c.index+1)
	}
	return words.Quote(c.title.Text)
}

func labels(columns []*column) string {
	var all []string
	for _, c := range columns {
		all = append(all, c.label())
	}
	return words.Some(all)
}

func (t *table) titles() []string {
	titles := make([]string, len(t.columns))
	for i, c := range t.columns {
		titles[i] = c.title.Text
	}
	return titles
}

// say is the item of --columns that gives a column a field, which may have a measure: "max(kW)".
func (t *table) say(c *column, f field) string {
	// A heading is singled out by the columns before it alone.
	before := t.where(func(o *column) bool { return o.index < c.index && o.Name == c.Name })
	handle := sheet.Handle([]string{c.title.Text}, 0)
	if before != nil || handle != c.Name || handle == "1" || t.has(func(o *column) bool {
		return o != c && strings.EqualFold(o.title.Text, handle)
	}) {
		handle = fmt.Sprint(c.index + 1)
	}
	return handle + "=" + cmp.Or(string(f), sheet.Ignored)
}

// sayEach gives columns their fields in order. Those beyond the fields are ignored.
func (t *table) sayEach(columns []*column, fields ...field) string {
	items := make([]string, len(columns))
	for i, c := range columns {
		f := ignored
		if i < len(fields) {
			f = fields[i]
		}
		items[i] = t.say(c, f)
	}
	return strings.Join(items, ",")
}

// answer is a whole value for --columns: what the user has said so far, and some more.
func (t *table) answer(more, when string) files.Answer {
	return files.Answer{Value: sheet.CaseMark.Append(t.options.Columns, more), When: when}
}

// offer is the answer that gives one column a field.
func (t *table) offer(c *column, f field, when string) files.Answer {
	return t.answer(t.say(c, f), when)
}

// offerIn is offer with a measure or a factor.
func (t *table) offerIn(c *column, f field, measure, when string) files.Answer {
	return t.offer(c, f+field("("+measure+")"), when)
}

// ask records a mistake in the header, with the values of --columns that would mend it.
func (t *table) ask(about []*column, text string, answers ...files.Answer) {
	for _, c := range about {
		c.asked = true
	}
	t.askOnLine(about[0].title.Line, text, answers...)
}

// askAbout is ask for one column, whose name begins the text.
func (t *table) askAbout(c *column, text string, answers ...files.Answer) {
	name := c.label()
	if c.title.Text != "" {
		name = "the column " + name
	}
	t.ask([]*column{c}, name+" "+text, answers...)
}

func (t *table) askOnLine(line int, text string, answers ...files.Answer) {
	t.Add(line, "%w", &files.Question{Text: text, Flag: files.ColumnsFlag, Answers: answers})
}

// addDoubts gives each doubt a column, and returns the first of these.
func (t *table) addDoubts() (first int) {
	first = len(t.columns)
	for _, d := range t.options.Doubts {
		title := sheet.Cell{Text: d.Heading, Line: d.Line}
		c := &column{index: len(t.columns), title: title, heading: headingOf(d.Heading), factor: 1, explained: true}
		t.columns = append(t.columns, c)
	}
	return first
}

func (t *table) askAboutDoubts(first int) {
	for i, d := range t.options.Doubts {
		if c := t.columns[first+i]; c.told {
			t.note("%s", d.Text)
		} else {
			t.ask([]*column{c}, d.Text, t.offer(c, ignored, "to do without"))
		}
	}
}

func (t *table) reading() *sheet.Reading {
	columns := make([]sheet.Column, len(t.columns))
	for i, c := range t.columns {
		columns[i] = sheet.Column{
			Heading:     c.title.Text,
			Meaning:     cmp.Or(string(c.rowsAre), string(c.field), sheet.Ignored),
			Measure:     t.measureOf(c),
			Told:        c.told,
			MeasureTold: c.toldMeasure != "",
			Guessed:     !c.told && c.field != ignored && c.field != fName && c.field != c.meaning().field,
			Asked:       c.asked,
		}
	}
	meanings := make([]sheet.Meaning, len(known.fields))
	for i, f := range known.fields {
		meanings[i] = sheet.Meaning{Name: string(f), Label: f.declaration().Label}
		if f.isList() {
			meanings[i].Label += "s"
		}
	}
	return sheet.NewReading(columns, t.rows, meanings)
}

// measureOf is the measure that a column's numbers are taken in, for people to read.
func (t *table) measureOf(c *column) string {
	switch _, written, bracketed := strings.Cut(strings.ReplaceAll(c.title.Text, "[", "("), "("); {
	case c.field == ignored || c.field.isText():
		return ""
	case c.toldMeasure != "":
		return c.toldMeasure
	case c.ofMax:
		return "of max"
	case c.Measure != "" && bracketed:
		return strings.TrimRight(written, ")] ")
	case c.factor != 1:
		return wattCase.Replace(c.Measure)
	}
	return t.System.Measure(c.field.measure())
}

var wattCase = strings.NewReplacer("kw", "kW", "mw", "MW", "gw", "GW", "gj", "GJ", "kj", "kJ", "btu", "Btu")

// noteEfficiencies names the units only where they do not all go by one column.
func (t *table) noteEfficiencies() {
	used := t.where(func(c *column) bool { return t.dividedFor[c] != nil })
	var divisors []string
	for _, c := range used {
		divisor := "by " + c.label()
		if len(used) > 1 {
			divisor += " for " + words.Some(t.dividedFor[c])
		}
		divisors = append(divisors, divisor)
	}
	if price := t.find(fFuelPrice); price != nil && used != nil {
		t.note("divided %s %s", price.label(), strings.Join(divisors, ", and "))
	}
}

func (t *table) noteLeftovers() {
	own := t.columns[:len(t.columns)-len(t.options.Doubts)]
	var unused []*column
	for _, c := range own {
		if c.field == ignored && c.title.Text != "" && !c.told && (t.ranges == nil || c != t.namesSegments()) {
			unused = append(unused, c)
		}
	}
	if unused != nil {
		t.note("ignored %s", labels(unused))
	}
	if t.totals != nil {
		t.note("took the efficiency of %s to count both power and heat", words.Some(t.totals))
	}
	if len(t.blanks) == 1 {
		t.note("took 0 for the blank cell %s", t.blanks[0])
	} else if t.blanks != nil {
		t.note("took 0 for the blank cells %s", words.Some(t.blanks))
	}
}

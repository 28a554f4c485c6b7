// Package preview shows how a table was read, and lets the user say what its columns mean.
package preview

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"dispatchlab/cases"
	"dispatchlab/internal/table"
	"dispatchlab/tui/internal/ui"
)

// outcome is what came of reading a file one way.
type outcome struct {
	reading *cases.Reading // nil if no table was found
	err     error
	summary string
	result  *table.Table // the units or the periods
	notes   []string
	accept  func() error
}

// choices are what the user has said about a file.
type choices struct {
	options cases.Options
	// meanings are those given to single columns, on top of the options.
	meanings map[int]string
}

// dialog reads its file again after each choice.
type dialog struct {
	overlay *ui.Overlay
	under   ui.Dialog
	path    string
	read    func(cases.Options) outcome

	choices
	earlier []choices
	outcome
	displaced          string // says which column lost its meaning by the last choice
	column, firstShown int
	list               ui.List // of the meanings
	browsing           bool    // the list's cursor has left the column's meaning, which changes only with enter
	scroll, page       int     // of the result
}

// Settles reports whether a preview could help with this refusal.
func Settles(err error) bool { return cases.ReadingOf(err) != nil || questionOf(err) != nil }

// questionOf is the question that a file's first mistake raises, or nil.
func questionOf(err error) *cases.Question {
	q, _ := errors.AsType[*cases.Question](firstMistake(err))
	return q
}

// firstMistake is the first of several joined errors, or else the error itself.
func firstMistake(err error) error {
	for inner := err; inner != nil; inner = errors.Unwrap(inner) {
		if joined, ok := inner.(interface{ Unwrap() []error }); ok {
			return firstMistake(joined.Unwrap()[0])
		}
	}
	return err
}

// open reads the file, and shows the preview if it is wanted or there is anything to decide.
func open(overlay *ui.Overlay, f File, read func(cases.Options) outcome) {
	d := &dialog{overlay: overlay, under: overlay.Dialog, path: f.Path, read: read}
	d.options = f.Options
	d.list.OnMove = func() { d.browsing = d.list.Cursor != d.placeOf(d.meaningOf(d.column)) }
	d.readAgain()
	undecided := d.reading != nil && (d.reading.NeedsDecision() || len(d.notes) > 0)
	switch {
	case d.err != nil && !Settles(d.err):
		overlay.ShowError("The file cannot be opened", d.err)
	case d.err != nil || f.Show == Always || f.Show == IfUndecided && undecided:
		d.goToDoubt()
		overlay.Dialog = d
	default:
		d.finish()
	}
}

func (d *dialog) readAgain() {
	last := d.reading
	d.outcome = d.read(d.inForce())
	if d.reading == nil && len(d.meanings) > 0 {
		d.reading = last // so that the choice can be changed
	}
	d.column = max(min(d.column, len(d.columns())-1), 0)
	d.scroll = 0
	d.browsing = false
	d.displaced = ""
}

// inForce are the options with the meanings of single columns. They name no other column, since to name
// one is a decision too: it ends a question about it, and makes a start cost count.
func (d *dialog) inForce() cases.Options {
	options := d.options
	if len(d.meanings) == 0 {
		return options
	}
	named := cases.Reading{Mark: d.reading.Mark}
	var mapping []string
	for i, c := range d.reading.Columns {
		meaning, given := d.meanings[i]
		named.Columns = append(named.Columns, cases.Column{Heading: c.Heading, Meaning: cases.Ignored, Told: given})
		mapping = append(mapping, meaning)
	}
	options.Columns = strings.TrimPrefix(options.Columns+","+named.Option(mapping), ",")
	return options
}

func (d *dialog) columns() []cases.Column {
	if d.reading == nil {
		return nil
	}
	return d.reading.Columns
}

// goToDoubt chooses the first column that is asked about, or else the first that was guessed.
func (d *dialog) goToDoubt() {
	if i := slices.IndexFunc(d.columns(), func(c cases.Column) bool { return c.Asked }); i >= 0 {
		d.column = i
	} else if i := slices.IndexFunc(d.columns(), func(c cases.Column) bool { return c.Guessed }); i >= 0 {
		d.column = i
	}
}

// meaningOf is a column's meaning, without any unit of measure.
func (d *dialog) meaningOf(column int) string {
	if given, ok := d.meanings[column]; ok {
		name, _, _ := strings.Cut(given, "(")
		return strings.TrimSpace(name)
	}
	return d.reading.Columns[column].Meaning
}

func (d *dialog) offered() []cases.Meaning {
	return append([]cases.Meaning{{Name: cases.Ignored, Label: "ignored"}}, d.reading.Meanings...)
}

func (d *dialog) placeOf(meaning string) int {
	return slices.IndexFunc(d.offered(), func(m cases.Meaning) bool { return m.Name == meaning })
}

func (d *dialog) choose(next choices) {
	d.earlier = append(d.earlier, d.choices)
	d.choices = next
	d.readAgain()
}

// give gives the chosen column a meaning. Guesses about the others stay as the user has seen them.
func (d *dialog) give(meaning string) {
	meanings := map[int]string{}
	for i, c := range d.columns() {
		if c.Guessed && !c.Asked && d.err == nil {
			meanings[i] = c.Meaning
		}
	}
	maps.Copy(meanings, d.meanings)
	meanings[d.column] = meaning
	before := d.columns()
	d.choose(choices{d.options, meanings})
	for i, c := range d.columns()[:min(len(before), len(d.columns()))] {
		if i != d.column && c.Meaning == cases.Ignored && before[i].Meaning != cases.Ignored &&
			before[i].Meaning == d.meaningOf(d.column) {
			d.displaced = fmt.Sprintf("%s was %s, and is now ignored; u undoes this", d.nameOf(i), before[i].Meaning)
		}
	}
}

// set gives one of the options a value. That of the columns is a whole one, with all that was said before.
func (d *dialog) set(flag cases.Flag, value string) {
	options := d.inForce()
	*optionOf(&options, flag) = value
	d.choose(choices{options: options})
	d.goToDoubt()
}

func optionOf(options *cases.Options, flag cases.Flag) *string {
	switch flag {
	case cases.DecimalFlag:
		return &options.Decimal
	case cases.SheetFlag:
		return &options.Sheet
	}
	return &options.Columns
}

func (d *dialog) undo() {
	last := len(d.earlier) - 1
	d.choices = d.earlier[last]
	d.earlier = d.earlier[:last]
	if d.reading == nil {
		d.reading = d.read(d.options).reading
	}
	d.readAgain()
}

func (d *dialog) startAgain() {
	d.choose(choices{options: cases.Options{Commit: d.options.Commit, Perturbation: d.options.Perturbation}})
	d.goToDoubt()
}

func (d *dialog) finish() {
	d.overlay.Close()
	d.err = d.accept()
	if d.err != nil {
		d.overlay.Dialog = d
	}
}

func (d *dialog) keys() []ui.Key {
	var keys []ui.Key
	if d.browsing {
		keep := func() { d.browsing = false }
		keys = append(keys, ui.Bind("enter", "take this meaning", "", d.takeMeaning), ui.Bind("esc", "keep", "", keep))
	} else if d.err == nil {
		keys = append(keys, ui.Bind("enter", "accept", "", d.finish))
	}
	if q := questionOf(d.err); q != nil && len(q.Answers) > 0 {
		digits := "1 2 3 4 5 6 7 8 9"[:2*min(len(q.Answers), 9)-1]
		label := strings.TrimSuffix(fmt.Sprintf("1-%d", min(len(q.Answers), 9)), "-1")
		keys = append(keys, ui.BindEach(digits, label, "answer", "", func(digit string) {
			d.set(q.Flag, q.Answers[digit[0]-'1'].Value)
		}))
	}
	if count := len(d.columns()); count > 0 {
		if !d.browsing {
			d.list.Cursor = max(d.placeOf(d.meaningOf(d.column)), 0)
		}
		move := func(direction int) { d.goTo((d.column + direction + count) % count) }
		keys = append(keys,
			ui.BindPair("left h shift+tab", "tab l right", "←→", "column", "", move),
			d.list.Keys(len(d.offered()), "meaning", "")[0],
			ui.Bind("- backspace delete", "ignore", "", func() { d.give(cases.Ignored) }))
	}
	keys = append(keys, ui.Bind("t", "type", "", d.askToType), ui.Bind("esc q", "cancel", "", d.cancel))
	if len(d.earlier) > 0 {
		keys = append(keys, ui.Bind("u", "undo", "", d.undo))
	}
	return append(keys,
		ui.Bind("r", "read again", "", d.readAgain),
		ui.Bind("0", "start again", "", d.startAgain),
		ui.BindPair("pgup", "pgdown space", "pgdn", "", "", func(direction int) { d.scroll += direction * d.page }))
}

func (d *dialog) goTo(column int) {
	d.column = column
	d.browsing = false
}

func (d *dialog) takeMeaning() { d.give(d.offered()[d.list.Cursor].Name) }

func (d *dialog) cancel() { d.overlay.Dialog = d.under }

func (d *dialog) Update(msg tea.Msg) { ui.Press(d.keys(), msg) }

// askToType takes a meaning for the chosen column, or the value of the option that is asked about.
func (d *dialog) askToType() {
	flag := cases.ColumnsFlag
	if q := questionOf(d.err); q != nil {
		flag = q.Flag
	}
	text := "Give the value of " + string(flag) + "."
	forColumn := flag == cases.ColumnsFlag && len(d.columns()) > 0
	if forColumn {
		text = "Give the meaning of " + d.nameOf(d.column) + ", perhaps with its unit, as in " + d.example() +
			". Or give several, as --columns takes them."
	}
	d.overlay.Prompt(&ui.Prompt{
		Title: d.title(), Text: text, Input: ui.NewInput(""),
		Cancel: func() { d.overlay.Dialog = d },
		Accept: func(typed string) error {
			d.overlay.Dialog = d
			typed = strings.TrimSpace(strings.TrimPrefix(typed, string(flag)))
			switch {
			case typed == "":
			case !forColumn:
				d.set(flag, typed)
			case !strings.ContainsAny(typed, ",="):
				d.give(typed)
			default:
				d.set(flag, d.withItems(typed))
			}
			return nil
		},
	})
	d.overlay.Dialog = overPreview{Dialog: d.overlay.Dialog, preview: d}
}

func (d *dialog) example() string {
	if d.reading.Mark != "" {
		return "power(kW)"
	}
	return "max(kW)"
}

// withItems adds typed items to the columns. A list of all meanings in order takes their place.
func (d *dialog) withItems(typed string) string {
	mark := string(d.reading.Mark)
	items := mark + strings.TrimPrefix(strings.Trim(typed, `"'`), mark)
	if before := d.inForce().Columns; before != "" && strings.Contains(typed, "=") {
		return before + "," + items
	}
	return items
}

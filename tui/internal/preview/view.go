package preview

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"dispatchlab/cases"
	"dispatchlab/model/words"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

const (
	headRows     = 3 // the heading, the meaning and the unit of measure
	labelWidth   = len("taken for ")
	widestColumn = 22
)

func (d *dialog) title() string { return "How to read " + filepath.Base(d.path) }

// Draw fills the window: the file above, and below it the meanings beside what comes of them.
func (d *dialog) Draw(window ui.Canvas) {
	window.Clear()
	body, foot := window.SplitY(-1)
	ui.Hints(foot.Inset(1), d.keys())
	if len(d.columns()) == 0 {
		d.drawResult(body, d.title())
		return
	}
	rows := min(len(d.reading.Rows), max(body.Height()/3-3, 3))
	top, bottom := body.SplitY(headRows + rows + 2)
	d.drawFile(top)
	left, right := bottom.SplitX(min(max(bottom.Width()/3, 30), 48))
	d.drawMeanings(left)
	if d.err != nil {
		d.drawResult(right, "To be settled")
	} else {
		d.drawResult(right, d.summary)
	}
}

// overPreview is a dialog with the preview in sight behind it.
type overPreview struct {
	ui.Dialog
	preview *dialog
}

func (o overPreview) Draw(window ui.Canvas) {
	o.preview.Draw(window)
	window.Fade()
	window.ForgetMouse()
	o.Dialog.Draw(window)
}

func (d *dialog) nameOf(column int) string {
	if heading := d.reading.Columns[column].Heading; heading != "" {
		return words.Quote(heading)
	}
	return fmt.Sprint("column ", column+1)
}

// cells are the lines of a column, from its heading down.
func (d *dialog) cells(column int) []ui.Line {
	c := d.reading.Columns[column]
	meaning := ui.Text(d.meaningOf(column), theme.Good)
	ink := theme.Plain
	switch ignored := d.meaningOf(column) == cases.Ignored; {
	case c.Asked && ignored:
		meaning = ui.Text("?", theme.Bad)
	case c.Asked:
		meaning = ui.Text(d.meaningOf(column)+" ?", theme.Bad)
	case c.Guessed:
		meaning = ui.Text(d.meaningOf(column)+" *", theme.Warning)
	case ignored:
		meaning = ui.Text("ignored", theme.Dim)
		ink = theme.Dim
	}
	heading := ui.Text(cmp.Or(c.Heading, fmt.Sprint(column+1)), theme.Strong)
	lines := []ui.Line{heading, meaning, ui.Text(c.Measure, theme.Dim)}
	for _, row := range d.reading.Rows {
		lines = append(lines, ui.Text(shortValue(row[column]), ink))
	}
	return lines
}

// shortValue leaves a number whole, however long it is.
func shortValue(text string) string {
	if _, isNumber := words.ParseNumber(text); isNumber {
		return text
	}
	return shorten(words.Plain(text), widestColumn)
}

// widthOfValues is the least that a column can be shown in, with a cell at each side.
func (d *dialog) widthOfValues(column int) (width int) {
	for _, line := range d.cells(column)[headRows:] {
		width = max(width, line.Width())
	}
	return width + 2
}

// widthOf includes a cell at each side, the first for the mark of the chosen column.
func (d *dialog) widthOf(column int) int {
	width := len("ignored")
	for _, line := range d.cells(column) {
		width = max(width, line.Width())
	}
	return max(min(width, widestColumn)+2, d.widthOfValues(column))
}

// keepInView scrolls sideways as little as shows the chosen column.
func (d *dialog) keepInView(room int) {
	first := d.column
	room -= d.widthOf(first)
	for first > d.firstShown && d.widthOf(first-1) <= room {
		first--
		room -= d.widthOf(first)
	}
	d.firstShown = first
}

func (d *dialog) drawFile(box ui.Canvas) {
	labels, area := box.Panel(d.title(), !d.browsing).SplitX(labelWidth + 1)
	for y, label := range []string{"heading", "taken for", "in"} {
		labels.Print(1, y, label, theme.Dim)
	}
	d.keepInView(area.Width())
	x := 0
	for i := d.firstShown; i < len(d.columns()) && x < area.Width(); i++ {
		if i > d.column && x+d.widthOfValues(i) > area.Width() {
			break // the edge would cut its numbers
		}
		column := area.Part(x, 0, d.widthOf(i), area.Height())
		column.Inset(1).Lines(d.cells(i))
		column.OnClick(func(int, int) { d.goTo(i) })
		if i == d.column {
			column.Set(0, 0, '▸', theme.Accent)
			column.Highlight()
		}
		x += d.widthOf(i)
	}
	box.Footer(d.legend(), ui.Text(fmt.Sprintf("column %d of %d", d.column+1, len(d.columns())), theme.Dim))
}

func (d *dialog) legend() (legend ui.Line) {
	var guessed, asked int
	for _, c := range d.columns() {
		if c.Asked {
			asked++
		} else if c.Guessed {
			guessed++
		}
	}
	if asked > 0 {
		legend = legend.Then(fmt.Sprintf("? %d to be settled", asked), theme.Bad)
	}
	if guessed > 0 {
		legend = legend.Then(fmt.Sprintf("* %d guessed: please check", guessed), theme.Warning)
	}
	return legend
}

func (d *dialog) drawMeanings(box ui.Canvas) {
	offered := d.offered()
	present := d.placeOf(d.meaningOf(d.column))
	d.list.Draw(box.Panel(d.nameOf(d.column)+" is", d.browsing), len(offered), true, func(row ui.Canvas, i int) {
		if i == present {
			row.Set(0, 0, '●', theme.Good)
		}
		_, row = row.SplitX(2)
		name := ui.Text(offered[i].Name, theme.Dim)
		if ui.StringWidth(offered[i].Label)+name.Width() >= row.Width() {
			name = nil // the table above has it
		}
		row.Spread(ui.Text(offered[i].Label, theme.Plain), name)
	}, d.takeMeaning)
	box.Footer(nil, d.list.Position())
}

func (d *dialog) drawResult(box ui.Canvas, title string) {
	inside := box.Panel(title, false).Inset(1)
	var lines []ui.Line
	if d.displaced != "" {
		lines = ui.Wrap(sentence(d.displaced), inside.Width(), theme.Warning)
	}
	if d.err != nil {
		lines = append(lines, d.refusal(inside.Width())...)
	} else {
		lines = append(lines, d.findings(inside.Width(), inside.Height()-len(lines))...)
	}
	d.page = max(inside.Height()-1, 1)
	d.scroll = max(min(d.scroll, len(lines)-inside.Height()), 0)
	inside.Lines(lines[d.scroll:])
	if more := len(lines) - d.scroll - inside.Height(); more > 0 {
		box.Footer(nil, ui.Text("pgdn", theme.Accent).Add(" "+words.Plural(more, "more line"), theme.Dim))
	} else if d.scroll > 0 {
		box.Footer(nil, ui.Text("pgup", theme.Accent).Add(" back", theme.Dim))
	}
}

// findings put the notes first unless all fits, so that a long table never hides them.
func (d *dialog) findings(width, height int) []ui.Line {
	var rows []ui.Line
	if d.result != nil {
		rows = fit(d.result, width)
	}
	notes := Notes(d.notes, width)
	switch {
	case notes == nil:
		return rows
	case len(rows)+len(notes) < height:
		return append(append(rows, nil), notes...)
	}
	return append(notes, rows...)
}

// Notes lists what was assumed in reading a file.
func Notes(notes []string, width int) (lines []ui.Line) {
	for _, note := range notes {
		lines = append(lines, hanging(ui.Text("• ", theme.Warning), sentence(note), width)...)
	}
	return lines
}

func sentence(text string) string { return strings.ToUpper(text[:1]) + text[1:] + "." }

// hanging wraps a text beside a mark.
func hanging(mark ui.Line, text string, width int) (lines []ui.Line) {
	for _, line := range ui.Wrap(text, width-mark.Width(), theme.Plain) {
		lines = append(lines, mark.Join(line))
		mark = ui.Text(strings.Repeat(" ", mark.Width()), theme.Plain)
	}
	return lines
}

// refusal is the first question with its answers, or else all the mistakes.
func (d *dialog) refusal(width int) (lines []ui.Line) {
	plain := func(message string) string { return strings.TrimLeft(strings.TrimPrefix(message, d.path), ",: ") }
	q := questionOf(d.err)
	if q == nil {
		for mistake := range strings.SplitSeq(d.err.Error(), "\n") {
			lines = append(lines, hanging(ui.Text("× ", theme.Bad), plain(mistake), width)...)
		}
		return append(append(lines, nil), ui.Wrap("If you correct the file, r reads it again.", width, theme.Dim)...)
	}
	lines = ui.Wrap(sentence(strings.TrimSuffix(plain(firstMistake(d.err).Error()), q.Offer())), width, theme.Plain)
	lines = append(lines, nil)
	options := d.inForce()
	said := *optionOf(&options, q.Flag) + ","
	for i, answer := range q.Answers {
		mark := ui.Text(fmt.Sprintf("%d: ", i+1), theme.Accent)
		if i >= 9 {
			mark = ui.Text("t: ", theme.Accent)
		}
		news := strings.TrimPrefix(strings.TrimPrefix(answer.Value, said), "profile:")
		lines = append(lines, hanging(mark, strings.TrimSpace(news+" "+answer.When), width)...)
	}
	return lines
}

package picker

import (
	"cmp"
	"slices"

	"dispatchlab/internal/kept"
	"dispatchlab/tui/internal/chart"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

// Draw shows the list beside the chosen row's description.
func (s *Screen) Draw(body ui.Canvas) {
	chosen := s.chosen()
	left, right := body.SplitX(60)
	if body.Width() < 120 {
		left, right = body.SplitX(28)
	}
	search, rows := left.Panel("Pick a case", true).SplitY(1)
	s.drawFilter(search.Inset(1))
	s.list.Draw(rows, len(s.rows), true, s.drawRow, s.open)
	if len(s.rows) == 0 {
		rows.Placeholder("No case has these words. esc shows all.", theme.Dim)
	}
	if position := s.list.Position(); position != nil {
		left.Footer(nil, ui.Text("↑↓", theme.Accent).Add(" more", theme.Dim))
	}
	s.drawDescription(right, chosen)
}

func (s *Screen) drawFilter(line ui.Canvas) {
	if s.filter.text == "" && !s.filter.typing() {
		line.Print(0, 0, "type to find one", theme.Faint)
		return
	}
	field := line.Part(line.Print(0, 0, "find: ", theme.Accent), 0, line.Width(), 1)
	if s.filter.typing() {
		s.filter.input.Draw(field)
	} else {
		field.Print(0, 0, s.filter.text, theme.Strong)
	}
}

func (s *Screen) drawRow(c ui.Canvas, i int) {
	const nameAndSize = 28
	r := s.rows[i]
	if r.heading {
		c.Print(0, 0, r.name, theme.Accent)
		return
	}
	first, rest := c.Inset(1).SplitX(nameAndSize)
	name := ui.Text(r.name, theme.Strong)
	if r.help != "" {
		name = ui.Text(r.name, theme.Plain)
	}
	first.Spread(name, ui.Text(r.size, theme.Dim))
	rest.Print(2, 0, r.shows, theme.Dim)
}

func (s *Screen) drawDescription(box ui.Canvas, r row) {
	if r.builtIn != nil {
		s.drawBuiltIn(box, r.builtIn)
		return
	}
	inside := box.Panel(cmp.Or(r.title, r.name), false).Inset(1)
	if r.own != nil {
		inside.Lines(describeOwn(*r.own, inside.Width()))
	} else {
		inside.Lines(ui.Wrap(r.help, min(inside.Width(), readableWidth), theme.Plain))
	}
}

const (
	readableWidth = 80
	// summaryHeight suits every built-in case at 80 columns, so the picture stays in place from one to the next.
	summaryHeight = 5
	// A window with this many rows has room for the capacities as well as the picture.
	tallHeight = 34
)

// drawBuiltIn puts a summary over a picture. The source and the notes are behind i.
func (s *Screen) drawBuiltIn(box ui.Canvas, b *builtIn) {
	c := b.open()
	width := box.Width() - 4
	lines := summary(c, width)
	if c.System != nil && box.Height() >= tallHeight {
		lines = slices.Concat(lines, []ui.Line{nil}, capacities(c.System, width))
	}
	text, picture := box.SplitY(max(len(lines), summaryHeight) + 2)
	text.Panel(b.name, false).Inset(1).Lines(lines)
	more := ui.Text("i", theme.Accent).Add(" source", theme.Dim)
	if c.Notes != nil {
		more = more.Add(" and notes", theme.Dim)
	}
	text.Footer(s.keptOn(b.name), more)
	chart.Panel(picture, b.chart())
}

// keptOn says what work is kept on a built-in case, if any.
func (s *Screen) keptOn(name string) ui.Line {
	i := slices.IndexFunc(s.opened, func(l kept.Listing) bool { return l.Path == name && l.Profile == "" })
	if i < 0 || s.opened[i].Contents() == "" {
		return nil
	}
	return ui.Text("kept: "+s.opened[i].Contents(), theme.Good)
}

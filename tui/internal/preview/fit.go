package preview

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"dispatchlab/internal/table"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

const (
	gap = "  "
	// shortestName is as far as the names of the rows are shortened to keep the columns side by side.
	shortestName = 10
)

// strip is a column of the result, whose heading may take several lines.
type strip struct {
	title   string
	cells   []string
	numeric bool
	width   int
}

// fit lays a table out within a width, and never cuts a number. Headings wrap first, and then the names of the
// rows are shortened. Columns that still do not fit go on below, beside the names again.
func fit(t *table.Table, width int) (lines []ui.Line) {
	strips := stripsOf(t)
	for i := range strips {
		if s := &strips[i]; widthOf(strips) > width {
			s.width = max(s.width-(widthOf(strips)-width), widest(s.cells), widest(strings.Fields(s.title)))
		}
	}
	names, rest := strips[0], strips[1:]
	// Names such as times differ only in their digits, so those are kept whole.
	if room := names.width - (widthOf(strips) - width); room < names.width && names.staysDistinctIn(room) {
		names.width = room
	}
	for {
		count := min(1, len(rest))
		for count < len(rest) && names.width+len(gap)+widthOf(rest[:count+1]) <= width {
			count++
		}
		lines = append(lines, block(names, rest[:count], width)...)
		if rest = rest[count:]; len(rest) == 0 {
			return lines
		}
		lines = append(lines, nil)
	}
}

func stripsOf(t *table.Table) []strip {
	t = t.WithoutBlanks()
	grid := t.Grid(nil)
	strips := make([]strip, len(t.Columns))
	for i, c := range t.Columns {
		s := strip{title: strings.TrimSpace(grid[0][i]), numeric: c.Numeric}
		for _, row := range grid[1:] {
			s.cells = append(s.cells, strings.TrimSpace(row[i]))
		}
		s.width = max(ui.StringWidth(s.title), widest(s.cells))
		strips[i] = s
	}
	return strips
}

func widest(texts []string) (width int) {
	for _, text := range texts {
		width = max(width, ui.StringWidth(text))
	}
	return width
}

func widthOf(strips []strip) int {
	width := len(gap) * (len(strips) - 1)
	for _, s := range strips {
		width += s.width
	}
	return width
}

func (s strip) staysDistinctIn(width int) bool {
	short := make([]string, len(s.cells))
	for i, cell := range s.cells {
		short[i] = shorten(cell, width)
	}
	slices.Sort(short)
	return width >= shortestName && len(slices.Compact(short)) == len(s.cells)
}

// block is some columns beside the names. Where even one is too wide, its heading and the names give way.
func block(names strip, others []strip, width int) (lines []ui.Line) {
	strips := append([]strip{names}, others...)
	if last := &strips[len(others)]; widthOf(strips) > width {
		last.width = max(last.width-(widthOf(strips)-width), widest(last.cells), 1)
		strips[0].width = max(strips[0].width-(widthOf(strips)-width), 1)
	}
	titles, height := make([][]string, len(strips)), 0
	for i, s := range strips {
		titles[i] = strings.Split(ansi.Wrap(s.title, s.width, ""), "\n")
		height = max(height, len(titles[i]))
	}
	texts := make([][]string, height+len(names.cells))
	for i, s := range strips {
		for y, text := range slices.Concat(make([]string, height-len(titles[i])), titles[i], s.cells) {
			texts[y] = append(texts[y], s.pad(shorten(text, s.width)))
		}
	}
	for y, row := range texts {
		ink := theme.Plain
		if y < height {
			ink = theme.Dim
		}
		lines = append(lines, ui.Text(strings.TrimRight(strings.Join(row, gap), " "), ink))
	}
	return lines
}

func (s strip) pad(text string) string {
	padding := strings.Repeat(" ", max(s.width-ui.StringWidth(text), 0))
	if s.numeric {
		return padding + text
	}
	return text + padding
}

const digits = "0123456789"

// shorten cuts a text to a width, but never within a number, whose rest would read as another number.
func shorten(text string, width int) string {
	if ui.StringWidth(text) <= width {
		return text
	}
	kept := ansi.Truncate(text, width-1, "")
	if rest := strings.TrimLeft(strings.TrimPrefix(text, kept), ".,"); strings.IndexAny(rest, digits) == 0 {
		kept = strings.TrimRight(kept, digits+".,")
	}
	return kept + "…"
}

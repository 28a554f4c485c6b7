package chart

import (
	"cmp"
	"math"
	"slices"

	"dispatchlab/internal/figure"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

// Panel draws a figure in a border, with its key at the foot.
func Panel(c ui.Canvas, f figure.Figure) {
	inside := c.Panel(f.Heading(), false)
	switch f := f.(type) {
	case *figure.XY:
		if grid, ok := multiplesFor(inside, f); ok {
			grid.panel(c, inside, f)
			return
		}
		XY(inside, f)
		footXY(c, f)
	case *figure.Boxes:
		drawBoxes(inside, f)
		key := "├┤ range  ■ middle half  ┃ median"
		if slices.ContainsFunc(f.Rows, func(b figure.Box) bool { return b.Infeasible > 0 }) {
			key += "  × infeasible"
		}
		c.Footer(ui.Text(key, theme.Dim), nil)
	case *figure.Bars:
		drawBars(inside, f)
	case *figure.HeatMap:
		drawHeatMap(inside, f)
		var key ui.Line
		for level := range 6 {
			key = key.Add(" ", theme.Shade(1-float64(level)/5))
		}
		key = key.Add(" best to worst", theme.Dim)
		if slices.ContainsFunc(f.Cells, func(t figure.Tile) bool { return math.IsNaN(t.Level) && t.Text != "" }) {
			key = key.Add("  × imbalance", theme.Bad)
		}
		c.Footer(key, ui.Text("across: "+f.ColumnLabel, theme.Dim))
	}
}

// Tile shows as many figures as have room, one over another at this height or more, or else side by side.
func Tile[F figure.Figure](c ui.Canvas, figures []F, height int) {
	if len(figures) == 0 {
		return
	}
	const width = 38
	rows := min(max(c.Height()/height, 1), len(figures))
	columns := min((len(figures)+rows-1)/rows, max(c.Width()/width/rows, 1))
	if rows >= 4 && c.Width() >= 3*width { // two columns of taller charts read better than one of flat ones
		rows = (rows + 1) / 2
		columns = 2
	}
	for i, f := range figures[:min(rows*columns, len(figures))] {
		x := c.Width() * (i / rows) / columns
		y := c.Height() * (i % rows) / rows
		Panel(c.Part(x, y, c.Width()*(i/rows+1)/columns-x, c.Height()*(i%rows+1)/rows-y), f)
	}
}

func footXY(c ui.Canvas, chart *figure.XY) {
	key := legend(chart, false)
	axis := ui.Text(chart.X.Label, theme.Dim)
	if key.Width()+4 > c.Width() {
		key = legend(chart, true)
	}
	if key.Width()+axis.Width()+7 > c.Width() {
		c.Corner(chart.Title, ui.Text("by "+chart.X.Label, theme.Dim))
		axis = nil
	}
	c.Footer(key, axis)
}

// legend names the series that carry no tag of their own. A brief one has their short names.
func legend(chart *figure.XY, brief bool) (line ui.Line) {
	entry := func(mark string, s figure.Series) {
		name := s.Name
		if brief {
			name = cmp.Or(s.Short, name)
		}
		if len(line) > 0 {
			line = line.Add("  ", theme.Plain)
		}
		line = line.Add(mark, inkOf(s)).Add(" "+name, theme.Dim)
	}
	for _, s := range slices.Backward(chart.Series) {
		switch {
		case s.Name == "" || s.Tag != "":
		case s.Style == figure.Area, s.Style == figure.Profile && s.Mark != 0:
			entry(theme.Swatch(cmp.Or(s.Mark, '█')), s)
		case s.Mark != 0:
			entry(string(s.Mark), s)
		case s.Style == figure.Path, isSmooth(s) && !s.Muted:
			entry("▞", s)
		case s.Style == figure.Profile:
			entry("▆", s)
		case s.Muted:
			entry("╌", s)
		default:
			entry("─", s)
		}
		if s.Low != nil && s.Tag != "" {
			line = line.Add(" ", bandShade).Add(" range of "+s.Tag, theme.Dim)
		}
	}
	if infeasibleKey(chart) != nil {
		entry("×", figure.Series{Name: "infeasible", Colour: figure.Plain})
	}
	return line
}

// infeasibleKey explains the crosses, or is nil if no curve is infeasible beyond its start.
func infeasibleKey(chart *figure.XY) ui.Line {
	for _, s := range chart.Series {
		if len(s.Infeasible) > 1 && slices.Contains(s.Infeasible[1:], true) {
			return ui.Text("× infeasible", theme.Dim)
		}
	}
	return nil
}

func inkOf(s figure.Series) theme.Ink {
	switch s.Colour {
	case figure.Alert:
		return theme.Bad
	case figure.Grey:
		return theme.Faint
	case figure.Plain:
		return theme.Strong
	}
	return theme.Series(s.Colour)
}

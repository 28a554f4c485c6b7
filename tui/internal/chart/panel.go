package chart

import (
	"slices"

	"dispatchlab/internal/figure"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

// Panel draws a chart in a border, with its legend and the name of its x axis at the foot.
func Panel(c ui.Canvas, chart *figure.XY) {
	XY(c.Panel(chart.Title, false), chart)
	key, axis := legend(chart), ui.Text(chart.X.Label, theme.Dim)
	if key.Width()+axis.Width()+7 > c.Width() {
		c.Corner(chart.Title, ui.Text("by "+chart.X.Label, theme.Dim))
		axis = nil
	}
	c.Footer(key, axis)
}

// legend names the series that carry no tag of their own.
func legend(chart *figure.XY) (line ui.Line) {
	entry := func(mark string, ink theme.Ink, name string) {
		if len(line) > 0 {
			line = line.Add("  ", theme.Plain)
		}
		line = line.Add(mark, ink).Add(" "+name, theme.Dim)
	}
	infeasible := false
	for _, s := range slices.Backward(chart.Series) {
		infeasible = infeasible || len(s.Infeasible) > 1 && slices.Contains(s.Infeasible[1:], true)
		switch {
		case s.Name == "" || s.Tag != "":
		case s.Mark != 0:
			entry(string(s.Mark), inkOf(s), s.Name)
		case s.Muted:
			entry("╌", inkOf(s), s.Name)
		default:
			entry("─", inkOf(s), s.Name)
		}
	}
	if infeasible {
		entry("×", theme.Plain, "infeasible")
	}
	return line
}

func inkOf(s figure.Series) theme.Ink {
	if s.Colour == figure.Alert {
		return theme.Bad
	}
	return theme.Series(s.Colour)
}

package picker

import (
	"cmp"
	"strings"

	"dispatchlab/cases"
	"dispatchlab/internal/describe"
	"dispatchlab/internal/kept"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/tui/internal/dispatchtable"
	"dispatchlab/tui/internal/preview"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

// summary says in a few lines what a case is about and what it holds.
func summary(c *cases.Case, width int) (lines []ui.Line) {
	if c.About != "" {
		lines = ui.Wrap(c.About, width, theme.Strong)
	}
	return append(lines, ui.Wrap(contents(c), width, theme.Plain)...)
}

func contents(c *cases.Case) string {
	s := c.System
	if s == nil {
		return "A benchmark function in " + words.Plural(c.Function.Dimensions, "dimension") + ", each within ±" +
			words.Short(c.Function.Limit(), -1) + ". Its minimum is 0."
	}
	text := "Demand: " + describe.Demand(s) + "."
	if s.Periods != nil {
		text = "A plan of " + describe.Periods(s.Periods) + ". " + text
	}
	if features := describe.Features(s); len(features) > 0 {
		text += " It has " + words.List(features, "and") + "."
	}
	return text
}

// Describe tells all about a case, with its source and notes, in lines of this width.
func Describe(c *cases.Case, width int) []ui.Line {
	lines := append(summary(c, width), nil)
	paragraph := func(text string, ink theme.Ink) { lines = append(append(lines, ui.Wrap(text, width, ink)...), nil) }
	if c.System != nil {
		lines = append(append(lines, capacities(c.System, width)...), nil)
	}
	if c.Warnings != nil {
		lines = append(append(lines, preview.Notes(c.Warnings, width)...), nil)
	}
	if c.Source != "" {
		paragraph("Source: "+strings.TrimSuffix(c.Source, ".")+".", theme.Dim)
	}
	for _, note := range c.Notes {
		paragraph(note, theme.Plain)
	}
	return lines[:len(lines)-1]
}

func describeOwn(own Own, width int) (lines []ui.Line) {
	paragraph := func(text string, ink theme.Ink) { lines = append(append(lines, ui.Wrap(text, width, ink)...), nil) }
	paragraph(cmp.Or(own.Path, "Typed in."), theme.Strong)
	if !own.Opened.IsZero() {
		paragraph(own.Size+", last opened on "+kept.When(own.Opened)+".", theme.Plain)
	}
	if own.Contents() != "" {
		paragraph("Kept: "+own.Contents()+".", theme.Good)
	}
	if own.Earlier || own.Profile != "" {
		paragraph("This is the data as it was then. It opens from a kept copy.", theme.Warning)
	}
	if own.Columns != "" {
		paragraph("Read with --columns "+own.Columns, theme.Dim)
	}
	return append(lines, ui.Text("delete", theme.Accent).Add(" takes it off the list.", theme.Dim))
}

// capacities draws a bar for what each kind of unit can make at most.
func capacities(s *model.System, width int) []ui.Line {
	capacity := map[model.Kind]float64{}
	largest := 0.0
	for _, u := range s.Units {
		span, heat := u.Bounds()
		if !u.Kind().MakesPower() {
			span = heat
		}
		capacity[u.Kind()] += span.Max
		largest = max(largest, capacity[u.Kind()])
	}
	var lines []ui.Line
	for _, kind := range model.Kinds() {
		if n := s.Count(kind); n > 0 {
			measure := " MW"
			if !kind.MakesPower() {
				measure = " MWth"
			}
			label := words.Count(n) + " " + string(kind)
			lines = append(lines, ui.Text(label+strings.Repeat(" ", max(13-len(label), 1)), theme.Plain).
				Join(ui.Gauge(capacity[kind]/largest, min(width-26, 40), dispatchtable.KindInk(kind))).
				Add(" "+words.Fixed(capacity[kind], 0)+measure, theme.Dim))
		}
	}
	return lines
}

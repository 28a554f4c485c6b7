// Package theme gives each role on the screen its colour, for dark and light terminals.
package theme

import (
	"strings"

	"charm.land/lipgloss/v2"
)

// Ink is the role of some text. Meaning never rests on it alone.
type Ink uint8

// The inks.
const (
	Plain Ink = iota
	Strong
	Dim
	Faint // borders and shading
	Accent
	Good
	Warning
	Bad
	firstSeries
	inks = firstSeries + Ink(len(seriesColours))
)

// Highlight, added to an ink, puts the text on the selection's background.
const Highlight Ink = 32

// Series is the ink of the i-th curve of a chart.
func Series(i int) Ink { return firstSeries + Ink(i%len(seriesColours)) }

// shades is a colour for a light background and one for a dark background.
type shades struct{ light, dark string }

var (
	roleColours = map[Ink]shades{
		Dim: {"#5c6370", "#9aa3b2"}, Faint: {"#aab1bb", "#4f5866"}, Accent: {"#005fb8", "#5fb8f5"},
		Good: {"#00734f", "#3ecf9e"}, Warning: {"#955f00", "#f0b429"}, Bad: {"#c22f00", "#ff7b5c"},
	}
	selection = shades{"#dce8f7", "#263349"}
	// The first six follow Okabe and Ito's colour-blind-safe palette.
	seriesColours = [...]shades{
		{"#0072b2", "#56b4e9"}, {"#b87400", "#e69f00"}, {"#00855f", "#1fbf92"}, {"#b0508a", "#dd8fba"},
		{"#c44e00", "#f57c33"}, {"#857a00", "#f0e442"}, {"#5b44c4", "#a595f5"}, {"#007f8c", "#6fe0dc"},
		{"#7a4b2a", "#c9a17a"}, {"#4a7a12", "#a5d65a"}, {"#444444", "#d5d5d5"},
	}
)

// Theme holds each ink's escape sequence, worked out once.
type Theme struct{ sequences [2 * Highlight]string }

// New returns the theme for a dark or a light background.
func New(dark bool) *Theme {
	choose := lipgloss.LightDark(dark)
	t := &Theme{}
	for ink := range inks {
		style := lipgloss.NewStyle().Bold(ink == Strong || ink == Bad || ink == Accent)
		colour, coloured := roleColours[ink]
		if ink >= firstSeries {
			colour, coloured = seriesColours[ink-firstSeries], true
		}
		if coloured {
			style = style.Foreground(choose(lipgloss.Color(colour.light), lipgloss.Color(colour.dark)))
		}
		t.sequences[ink] = opening(style)
		if !coloured {
			// The terminal's own text colour may not suit a background that we chose.
			style = style.Foreground(choose(lipgloss.Color("#111111"), lipgloss.Color("#f2f2f2")))
		}
		t.sequences[ink|Highlight] = opening(style.Background(choose(lipgloss.Color(selection.light), lipgloss.Color(selection.dark))))
	}
	return t
}

func opening(style lipgloss.Style) string {
	sequence, _, _ := strings.Cut(style.Render("§"), "§")
	return sequence
}

// Sequence switches from plain text to an ink.
func (t *Theme) Sequence(ink Ink) string { return t.sequences[ink] }

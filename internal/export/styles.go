package export

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"dispatchlab/internal/figure"
)

// Curves differ in their dashes as well as their colours, for print in grey.
var dashes = [][]vg.Length{nil, {5, 2}, {1.5, 1.5}, {6, 2, 1.5, 2}}

func strokeOf(s figure.Series) draw.LineStyle {
	style := draw.LineStyle{Color: colourOf(s.Colour), Width: 1.3}
	if s.Style == figure.Steps {
		style.Dashes = dashes[max(s.Colour, 0)%len(dashes)]
	} else if s.Muted || s.Style == figure.Upright {
		style.Dashes, style.Width = dashes[1], 1
	}
	return style
}

func fillOf(s figure.Series) color.RGBA {
	switch {
	case s.Style == figure.Profile:
		return tint(colourOf(s.Colour), 0.2)
	case s.Muted:
		return tint(colourOf(s.Colour), 0.35)
	}
	return colourOf(s.Colour)
}

func crossOf(colour int) draw.GlyphStyle {
	return draw.GlyphStyle{Color: colourOf(colour), Radius: 2.5, Shape: draw.CrossGlyph{}}
}

func glyphOf(s figure.Series) draw.GlyphStyle {
	style := draw.GlyphStyle{Color: colourOf(s.Colour), Radius: 2.8, Shape: draw.CircleGlyph{}}
	switch s.Mark {
	case '◆':
		style.Shape, style.Radius = draw.PyramidGlyph{}, 4
	case '+':
		style.Shape, style.Radius = draw.BoxGlyph{}, 1.8
	case '▼':
		style.Shape = draw.TriangleGlyph{}
	case '×':
		style.Shape = draw.CrossGlyph{}
	case '?', '○', '◎':
		style.Shape = draw.RingGlyph{}
	}
	return style
}

func drawSample(c *draw.Canvas, s figure.Series) {
	switch s.Style {
	case figure.Points:
		c.DrawGlyph(glyphOf(s), c.Center())
	case figure.Area, figure.Bands, figure.Profile:
		c.FillPolygon(fillOf(s), rectangle(c.Min, c.Max))
	default:
		c.StrokeLine2(strokeOf(s), c.Min.X, c.Center().Y, c.Max.X, c.Center().Y)
	}
}

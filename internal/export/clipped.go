package export

import (
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"dispatchlab/internal/figure"
)

const clippedName = "off the scale"

// markClipped shows where curves come in from above the axis, lest they seem to begin there.
func (s *sheet) markClipped(chart *figure.XY) {
	mark := func(colour int) draw.GlyphStyle {
		return draw.GlyphStyle{Color: colourOf(colour), Radius: 3.5, Shape: draw.PyramidGlyph{}}
	}
	marked := false
	for _, series := range chart.Series {
		x, clipped := entrance(series, chart.Y)
		if !clipped {
			continue
		}
		marked = true
		s.Add(painter(func(c draw.Canvas, at func(x, y float64) vg.Point) {
			c.DrawGlyphNoClip(mark(series.Colour), at(min(max(chart.X.Share(x), 0), 1), 1))
		}))
	}
	if marked {
		s.legend.Add(clippedName, thumbnail(func(c *draw.Canvas) { c.DrawGlyph(mark(figure.Plain), c.Center()) }))
	}
}

// entrance is where a curve is above the axis for the last time.
func entrance(s figure.Series, axis figure.Axis) (x float64, clipped bool) {
	if s.Style != figure.Steps && s.Style != figure.Line {
		return 0, false
	}
	for i, y := range s.Y {
		if math.IsNaN(y) || axis.Share(y) <= 1+1e-9 {
			continue
		}
		x, clipped = s.X[i], true
		if s.Style == figure.Steps && i+1 < len(s.X) {
			x = s.X[i+1] // a step holds until the next
		}
	}
	return x, clipped
}

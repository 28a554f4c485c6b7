package chart

import (
	"math"

	"dispatchlab/internal/figure"
	"dispatchlab/model"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

// stackScale cuts a strip into rows so that zero lies between two of them.
type stackScale struct {
	above, below int     // rows
	cell         float64 // the amount that one row stands for
}

func newStackScale(extent figure.Extent, rows int) stackScale {
	best := stackScale{above: rows, cell: math.Inf(1)}
	// What is below zero by less than a small part of a row is not worth a row.
	if -extent.Min <= extent.Max/float64(8*rows) || rows < 2 {
		best.cell = max(extent.Max, 1e-9) / float64(rows)
		return best
	}
	for below := 1; below < rows; below++ {
		cell := max(extent.Max/float64(rows-below), -extent.Min/float64(below))
		if cell < best.cell {
			best = stackScale{above: rows - below, below: below, cell: cell}
		}
	}
	return best
}

// floor is the amount at the lower edge of a row, counted from the top.
func (s stackScale) floor(y int) float64 { return float64(s.above-1-y) * s.cell }

func (s stackScale) row(amount float64) int {
	return min(max(s.above-int(math.Ceil(amount/s.cell-1e-9)), 0), s.above+s.below-1)
}

// tallStrip is the height from which a strip has room for its Reach, and for more labels.
const tallStrip = 8

func drawStrip(labels, area ui.Canvas, axis timeAxis, strip figure.Strip) {
	if area.Height() == 0 {
		return
	}
	if area.Height() < tallStrip {
		strip.Reach = 0
	}
	extent := strip.Extent()
	scale := newStackScale(extent, area.Height())
	if extent.Max-extent.Min > 1e-6 {
		drawStackLabels(labels, scale)
	}
	for x := range axis.columns {
		column := stackColumn{layers: strip.Layers, scale: scale}
		for _, layer := range strip.Layers {
			low, high := column.pile.Add(axis.mean(layer.Y, x))
			column.spans = append(column.spans, model.Range{Min: low, Max: high})
		}
		for y := range area.Height() {
			glyph, ink := column.cell(y)
			area.Set(x, y, glyph, ink)
		}
		if strip.Line.Y != nil {
			column.drawLine(area.Part(x, 0, 1, area.Height()), axis.mean(strip.Line.Y, x), inkOf(strip.Line))
		}
	}
}

// stackColumn is the layers of one column, each with the stretch that it covers.
type stackColumn struct {
	layers []figure.Series
	spans  []model.Range
	pile   figure.Pile
	scale  stackScale
}

// drawLine leaves out a line that lies in the top of the pile, which shows it more finely.
func (c stackColumn) drawLine(column ui.Canvas, level float64, ink theme.Ink) {
	y := c.scale.row(level)
	share := func(amount float64) float64 { return (amount - c.scale.floor(y)) / c.scale.cell }
	stroke := []rune("▁━▔")[min(max(int(3*share(level)), 0), 2)]
	switch above := share(level) - share(c.pile.Top); {
	case above > 0.25:
		column.Set(0, y, stroke, ink)
	case above < -0.25 && share(c.pile.Top) > 0.8:
		_, under := c.cell(y)
		column.Set(0, y, theme.Engraved(stroke), under)
	}
}

// drawStackLabels gives the outer edges of the first and the last row, zero, and round values between.
func drawStackLabels(labels ui.Canvas, scale stackScale) {
	write := func(y int, amount float64) {
		labels.Part(0, y, labels.Width()-1, 1).WriteRight(0, ui.Span{Text: tickText(amount), Ink: theme.Dim})
	}
	if scale.above >= tallStrip {
		for _, tick := range (figure.Axis{Max: scale.floor(-1)}).Ticks(scale.above/3 + 1) {
			if y := scale.row(tick.Value); 2 <= y && y < scale.above-2 {
				write(y, tick.Value)
			}
		}
	}
	write(scale.above-1, 0)
	write(0, scale.floor(-1))
	if last := scale.above + scale.below - 1; scale.below > 0 {
		write(last, scale.floor(last))
	}
}

// cell goes to the layer that covers most of it, and is filled as far as all of them reach.
func (c stackColumn) cell(y int) (rune, theme.Ink) {
	floor, height := c.scale.floor(y), c.scale.cell
	covered, most, leader := 0.0, 0.0, 0
	for i, span := range c.spans {
		share := max(min(span.Max, floor+height)-max(span.Min, floor), 0) / height
		covered += share
		if share > most {
			most, leader = share, i
		}
	}
	parts := int(math.Round(8 * covered))
	if parts == 0 {
		return ' ', theme.Plain
	}
	glyph := theme.Block(c.layers[leader].Mark)
	switch {
	case floor >= 0 && parts < 8:
		glyph = theme.Sliver(c.layers[leader].Mark, parts)
	case floor < 0 && parts < 3:
		glyph = '▔'
	case floor < 0 && parts < 7:
		glyph = '▀'
	}
	ink := inkOf(c.layers[leader])
	if ink == theme.Faint {
		ink = theme.Dim
	}
	return glyph, ink
}

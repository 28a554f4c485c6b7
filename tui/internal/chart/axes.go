// Package chart draws figures in a terminal's cells.
package chart

import (
	"math"
	"strings"

	"dispatchlab/internal/figure"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

// plot is the area inside a chart's axes.
type plot struct {
	ui.Canvas
	x, y figure.Axis
}

// labelWidth is the least room for the labels of the y axis, so that the plot rarely shifts as they change.
const labelWidth = 7

// drawAxes draws both axes and returns the area inside them.
func drawAxes(c ui.Canvas, chart *figure.XY) plot {
	rows := c.Height() - 1
	most := rows/2 + 1
	if chart.Y.Log {
		most = max(rows*2/3, min(rows, 5))
	}
	x := chart.X
	y, ticks := chart.Y.Ruled(rows, min(most, 12))
	if chart.Backdrop != nil { // a landscape has nothing beyond its edges
		y, ticks = chart.Y, chart.Y.Ticks(min(most, 12))
	}
	margin := labelWidth
	for _, tick := range ticks {
		margin = max(margin, ui.StringWidth(tick.Label))
	}
	p := plot{c.Part(margin+1, 0, c.Width()-margin-1, rows), x, y}
	c.Part(margin, 0, 1, rows).Fill('│', theme.Faint)
	for _, tick := range ticks {
		if row := p.row(tick.Value); c.Glyph(margin, row) == '│' {
			c.Part(0, row, margin, 1).WriteRight(0, ui.Span{Text: tick.Label, Ink: theme.Dim})
			c.Set(margin, row, '┤', theme.Faint)
		}
	}
	c.Set(margin, rows, '└', theme.Faint)
	drawScale(c.Part(margin+1, rows, p.Width(), 1), x)
	return p
}

// drawScale draws a horizontal axis in one line, with each label centred on its value.
func drawScale(c ui.Canvas, axis figure.Axis) {
	c.Fill('─', theme.Faint)
	free := 0
	for _, tick := range axis.Ticks(min(c.Width()/9+1, 12)) {
		width := ui.StringWidth(tick.Label)
		x := min(max(cellOf(axis, tick.Value, c.Width())-width/2, 0), c.Width()-width)
		if x >= free {
			free = c.Print(x, 0, tick.Label, theme.Dim) + 2
		}
	}
}

// cellOf is the cell, of this many along an axis, that a value falls in; one beyond the axis falls at its end.
func cellOf(axis figure.Axis, value float64, cells int) int {
	return int(math.Round(min(max(axis.Share(value), 0), 1) * float64(cells-1)))
}

func (p plot) column(x float64) int { return cellOf(p.x, x, p.Width()) }

func (p plot) row(y float64) int { return p.Height() - 1 - cellOf(p.y, y, p.Height()) }

func (p plot) empty() bool { return p.Width() < 2 || p.Height() < 2 }

// label writes a curve's tag just after its end or, where there is no room, on the curve itself.
func (p plot) label(x, y int, text string, ink theme.Ink) {
	width := ui.StringWidth(text)
	if p.covers(x+2, y, width, " ") {
		p.Print(x+2, y, text, ink)
		return
	}
	for from := x - width + 1; from > 0; from-- {
		if p.covers(from, y, width, " ─╌×^▀▄") {
			p.Print(from, y, text, ink)
			return
		}
	}
}

// labelNear writes a tag in the nearest free place around a point, or else beside it.
func (p plot) labelNear(x, y int, text string, ink theme.Ink) {
	width := ui.StringWidth(text)
	for _, row := range []int{y, y - 1, y + 1, y - 2} {
		for _, from := range []int{x + 2, x - width/2, x - width + 1, x - width - 1, x - width - 5} {
			if p.covers(from, row, width, " ╌") {
				p.Print(from, row, text, ink)
				return
			}
		}
	}
	p.labelBeside(x, y, text, ink)
}

// covers reports whether a label here, with a cell to spare at each side, would hide only these characters.
func (p plot) covers(x, y, width int, only string) bool {
	for at := x - 1; at <= x+width; at++ {
		glyph := theme.Texture(p.Glyph(at, y))
		if !strings.ContainsRune(only, glyph) && (glyph != 0 || x <= at && at < x+width) {
			return false
		}
	}
	return true
}

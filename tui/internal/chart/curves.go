package chart

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/guptarohit/asciigraph"

	"dispatchlab/internal/figure"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

// XY draws a chart of curves, the later ones on top.
func XY(c ui.Canvas, chart *figure.XY) { drawXY(c, chart) }

func drawXY(c ui.Canvas, chart *figure.XY) plot {
	c, margin := c.SplitX(c.Width() - tagMargin(c, chart))
	p := drawAxes(c, chart)
	if p.empty() {
		return p
	}
	traces := make([]trace, len(chart.Series))
	for i, s := range chart.Series {
		traces[i] = p.draw(s)
	}
	if margin.Width() > 0 {
		drawTags(margin.Part(0, 0, margin.Width(), p.Height()), chart.Series, traces)
	} else {
		p.labelCurves(chart.Series, traces)
	}
	p.shade(chart)
	return p
}

// draw returns the trace of a curve, and an empty one for any other series.
func (p plot) draw(s figure.Series) trace {
	switch s.Style {
	case figure.Points:
		p.drawPoints(s)
	case figure.Path, figure.Polygon:
		p.drawPath(s)
	case figure.Bands, figure.Stems, figure.Upright:
		p.drawUprights(s)
	case figure.Names:
		p.drawNames(s)
	case figure.Area, figure.Profile:
		p.fill(p.resample(s), s)
	default:
		t := p.resample(s)
		// A thin line keeps an earlier run, or the range of a tuning, in the background.
		behind := s.Muted && (p.x.Whole || p.x.Marks != nil)
		if isSmooth(s) && !behind {
			p.drawFinely(s)
		} else {
			p.drawTrace(t, s)
		}
		return t
	}
	return trace{last: -1}
}

func (p plot) labelCurves(series []figure.Series, traces []trace) {
	for i, s := range slices.Backward(series) {
		if t := traces[i]; s.Tag != "" && t.last >= 0 {
			p.label(t.last, p.Height()-1-int(t.levels[t.last]), s.Tag, inkOf(s))
		} else if last := len(s.X) - 1; s.Tag != "" && s.Style == figure.Path {
			p.labelNear(p.column(s.X[last]), p.row(s.Y[last]), s.Tag, inkOf(s))
		}
	}
}

// trace is a curve as one level for each column: rows from the bottom, or NaN.
type trace struct {
	levels     []float64
	shares     []float64 // of the y axis, not rounded
	infeasible []bool
	last       int // the last column that has a level, or -1
}

// reaches reports whether any of a curve lies within the x axis.
func (p plot) reaches(s figure.Series) bool {
	return len(s.X) > 0 && s.X[0] <= p.x.Max && s.X[len(s.X)-1] >= p.x.Min
}

// beyond is 1 for a share of the y axis that lies above the plot, -1 for one below it, and otherwise 0.
func (p plot) beyond(share float64) int {
	halfRow := 0.5 / float64(p.Height()-1)
	switch {
	case share > 1+halfRow:
		return 1
	case share < -halfRow && p.y.Floor == "":
		return -1
	}
	return 0
}

func (p plot) resample(s figure.Series) trace {
	width := p.Width()
	t := trace{
		levels:     make([]float64, width),
		shares:     make([]float64, width),
		infeasible: make([]bool, width),
		last:       -1,
	}
	for column := range t.levels {
		t.levels[column] = math.NaN()
		if !p.reaches(s) || column < p.column(s.X[0]) || column > p.column(s.X[len(s.X)-1]) {
			continue
		}
		x := p.x.At(float64(column) / float64(width-1))
		if column == p.column(s.X[len(s.X)-1]) {
			x = min(s.X[len(s.X)-1], p.x.Max) // a curve ends on its true last value
		}
		i := max(s.Index(x), 0)
		sloped := s.Style != figure.Steps
		if sloped && i+1 < len(s.X) && column != p.column(s.X[i]) && column == p.column(s.X[i+1]) {
			i++ // a point between gaps must not fall between columns
		}
		y := s.Y[i]
		if sloped && i+1 < len(s.X) && x > s.X[i] && column != p.column(s.X[i]) {
			// The line is straight as drawn, whatever the scales.
			share := (p.x.Share(x) - p.x.Share(s.X[i])) / (p.x.Share(s.X[i+1]) - p.x.Share(s.X[i]))
			from, to := max(p.y.Share(y), 0), max(p.y.Share(s.Y[i+1]), 0)
			y = p.y.At(from + share*(to-from))
		}
		if !math.IsNaN(y) {
			t.levels[column] = float64(cellOf(p.y, y, p.Height()))
			t.last = column
			t.infeasible[column] = s.Infeasible != nil && s.Infeasible[i]
			t.shares[column] = p.y.Share(y)
		}
	}
	return t
}

// drawTrace has asciigraph join the levels, and copies its line onto the plot.
// It is given whole, finite levels only, so its own scaling and labels play no part.
func (p plot) drawTrace(t trace, s figure.Series) {
	var span figure.Extent
	span.Add(t.levels...)
	if !span.Any {
		return
	}
	const gutter = 3 // asciigraph's own axis
	levels := append(t.levels[:t.last+1:t.last+1], t.levels[t.last])
	picture := asciigraph.Plot(levels, asciigraph.Height(max(int(span.Max-span.Min), 1)), asciigraph.Offset(gutter),
		asciigraph.YAxisValueFormatter(func(float64) string { return "" }))
	y := p.Height() - 1 - int(span.Max)
	for line := range strings.SplitSeq(picture, "\n") {
		x := -gutter
		for _, glyph := range line {
			if x >= 0 && glyph != ' ' {
				p.Set(x, y, restyle(glyph, s.Muted, t.infeasible[x], p.beyond(t.shares[x])), inkOf(s))
			}
			x++
		}
		y++
	}
}

// fill draws an area. On an axis that goes below zero, one that starts from zero is filled in whole cells.
func (p plot) fill(t trace, s figure.Series) {
	if !s.FromZero || p.y.Min >= 0 {
		p.fillUnder(t, s)
		return
	}
	rowsUp := func(share float64) int { return int(math.Round(min(max(share, 0), 1) * float64(p.Height()))) }
	zero := rowsUp(p.y.Share(0))
	for x, level := range t.levels {
		if !math.IsNaN(level) {
			end := rowsUp(t.shares[x])
			p.Part(x, p.Height()-max(zero, end), 1, max(zero, end)-min(zero, end)).Fill(theme.Block(s.Mark), inkOf(s))
		}
	}
}

// drawNames writes each name at the foot of a tall area, or above a low one, in the first of a few rows with room.
func (p plot) drawNames(s figure.Series) {
	const tries = 3
	free := make([]int, p.Height()) // the first free column of each row
	for i, name := range s.Names {
		text := "▏" + name
		x, width := p.column(s.X[i]), ui.StringWidth(text)
		first, under := p.Height()-1, " ░▒▓█"
		if top := p.row(s.Y[i]); first-top < tries {
			first, under = top-1, " "
		}
		for y := first; y > first-tries && y >= 0; y-- {
			if free[y] <= x && x+width <= p.Width() && p.covers(x+1, y, width-2, under) {
				p.Print(x, y, text, inkOf(s))
				free[y] = x + width + 1
				break
			}
		}
	}
}

// fillUnder ends each column to an eighth of a cell, unless it stands on another fill.
func (p plot) fillUnder(t trace, s figure.Series) {
	texture := cmp.Or(s.Mark, '█')
	mark := theme.Block(texture)
	for x, level := range t.levels {
		if math.IsNaN(level) {
			continue
		}
		height := int(math.Round(8 * min(max(t.shares[x], 0), 1) * float64(p.Height())))
		if s.Style == figure.Profile {
			height = max(height, 1)
		}
		top := p.Height() - 1 - height/8
		own := height % 8
		drawn := slices.Index(theme.Eighths, theme.Texture(p.Glyph(x, top)))
		switch {
		case s.Style == figure.Profile:
			p.Set(x, top, theme.Sliver(texture, own), inkOf(s))
		case drawn < 0 && own >= 4:
			p.Set(x, top, mark, inkOf(s))
		case drawn >= 0 && 2*own >= drawn: // the top of a stack goes to the layer that has most of it
			p.Set(x, top, theme.Sliver(texture, max(own, drawn)), inkOf(s))
		}
		p.Part(x, top+1, 1, p.Height()).Fill(mark, inkOf(s))
	}
}

// restyle tells curves apart by their strokes as well as their colours.
func restyle(glyph rune, muted, infeasible bool, beyond int) rune {
	switch {
	case glyph == '─' && beyond > 0:
		return '^'
	case glyph == '─' && beyond < 0:
		return 'v'
	case glyph == '─' && infeasible:
		return '×'
	case glyph == '─' && muted:
		return '╌'
	case glyph == '│' && (muted || infeasible):
		return '╎'
	}
	return glyph
}

package chart

import (
	"cmp"
	"slices"

	"dispatchlab/internal/figure"
	"dispatchlab/model/words"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

// multiples is a grid of small plots on the same axes, one for each curve.
type multiples struct{ columns, rows int }

const (
	// mostOverlaid is how many curves can be told apart in one plot.
	mostOverlaid = 6
	// The least size of a small plot, with its title and the gap beside it.
	leastWidth, leastHeight = 11, 4
)

// multiplesFor returns the best grid for a chart with too many runs to overlay, if there is room for one.
func multiplesFor(c ui.Canvas, chart *figure.XY) (best multiples, ok bool) {
	n := len(chart.Series)
	if n <= mostOverlaid || !chart.X.Whole || len(tagged(chart)) < n {
		return best, false
	}
	largest := 0
	for columns := 1; columns <= n; columns++ {
		rows := (n + columns - 1) / columns
		width := (c.Width() - labelWidth) / columns
		height := c.Height() / rows
		if size := min(width, 2*height); width >= leastWidth && height >= leastHeight && size > largest {
			best, ok = multiples{columns: columns, rows: rows}, true
			largest = size
		}
	}
	return best, ok
}

// panel draws the grid inside a border, and says at the foot what runs across.
func (m multiples) panel(border, inside ui.Canvas, chart *figure.XY) {
	m.draw(inside, chart)
	border.Footer(infeasibleKey(chart), ui.Text(chart.X.Label+" 0 to "+words.Compact(chart.X.Max), theme.Dim))
}

// draw puts the curves in the order of their last values, so that none moves when another is chosen.
func (m multiples) draw(c ui.Canvas, chart *figure.XY) {
	series := slices.Clone(chart.Series)
	slices.SortFunc(series, compareEnds)
	width := (c.Width() - labelWidth) / m.columns
	height := c.Height() / m.rows
	y, ticks := chart.Y.Ruled(height-1, max(height/2, 3))
	for i, s := range series {
		cell := c.Part(labelWidth+i%m.columns*width, i/m.columns*height, width, height)
		p := plot{Canvas: cell.Part(1, 1, width-1, height-1), x: chart.X, y: y}
		cell.Part(0, 1, 1, height-1).Fill('│', theme.Faint)
		for _, tick := range ticks {
			cell.Set(0, 1+p.row(tick.Value), '┤', theme.Faint)
			if i%m.columns == 0 {
				label := c.Part(0, i/m.columns*height+1+p.row(tick.Value), labelWidth, 1)
				label.WriteRight(0, ui.Span{Text: tick.Label, Ink: theme.Dim})
			}
		}
		drawMultipleTitle(cell.Part(1, 0, width-1, 1), s, y)
		if !s.Muted {
			cell.Set(0, 0, '▸', theme.Accent)
		}
		s.Muted = false
		p.drawFinely(s)
		p.shadeBand(s)
	}
}

func drawMultipleTitle(c ui.Canvas, s figure.Series, y figure.Axis) {
	title := ui.Text(s.Tag, inkOf(s))
	last := s.Y[len(s.Y)-1]
	values := []string{y.Reading(last)}
	if y.Log && last > 0 {
		values = append(values, y.Text(last, 2), y.Text(last, 1))
	}
	for _, value := range values {
		if title.Width()+1+ui.StringWidth(value) <= c.Width() {
			title = title.Add(" "+value, theme.Dim)
			break
		}
	}
	c.Write(0, 0, title...)
	if !s.Muted {
		c.Highlight()
	}
}

// compareEnds puts the curves that end feasible first, the lowest first.
func compareEnds(a, b figure.Series) int {
	aValue, aInfeasible := a.At(a.X[len(a.X)-1])
	bValue, bInfeasible := b.At(b.X[len(b.X)-1])
	switch {
	case aInfeasible == bInfeasible:
		return cmp.Or(cmp.Compare(aValue, bValue), cmp.Compare(a.Colour, b.Colour))
	case aInfeasible:
		return 1
	}
	return -1
}

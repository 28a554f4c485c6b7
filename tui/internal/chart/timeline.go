package chart

import (
	"math"

	"dispatchlab/internal/figure"
	"dispatchlab/model/words"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

// Cursor is the chosen period of a timeline.
type Cursor struct {
	Period int
	// Readings say what each strip shows there.
	Readings []string
	// Choose is called with a period that is clicked.
	Choose func(period int)
}

// The least heights of strips, without the line that names each.
const leastStripHeight, leastMinorHeight = 4, 2

// StripHeight is the least that a strip takes, with the line that names it.
func StripHeight(strip figure.Strip) int {
	switch {
	case strip.Rows != nil:
		return 1 + len(strip.Rows)
	case strip.Minor:
		return 1 + leastMinorHeight
	}
	return 1 + leastStripHeight
}

// stripHeights shares out some lines. A minor strip grows a third as fast as the others.
func stripHeights(strips []figure.Strip, lines int) []int {
	heights := make([]int, len(strips))
	grows := false
	for i, strip := range strips {
		heights[i] = StripHeight(strip)
		lines -= heights[i]
		grows = grows || strip.Rows == nil
	}
	for round := 1; grows && lines > 0; round++ {
		for i, strip := range strips {
			if lines > 0 && strip.Rows == nil && (!strip.Minor || round%3 == 0) {
				heights[i]++
				lines--
			}
		}
	}
	return heights
}

// timeAxis maps the periods to columns. Where the periods are more, a column is the mean of several.
type timeAxis struct{ periods, columns int }

// newTimeAxis makes all periods equally wide, unless that would waste much of the room.
func newTimeAxis(periods, room int) timeAxis {
	if even := room / periods * periods; 10*even >= 9*room {
		room = even
	}
	return timeAxis{periods: periods, columns: max(room, 1)}
}

// periodsAt are those in a column, from the first to before the last.
func (a timeAxis) periodsAt(x int) (from, to int) {
	from = x * a.periods / a.columns
	return from, max((x+1)*a.periods/a.columns, from+1)
}

// columnsOf are those that show a period.
func (a timeAxis) columnsOf(t int) (from, to int) {
	to = ((t+1)*a.columns + a.periods - 1) / a.periods
	return min((t*a.columns+a.periods-1)/a.periods, to-1), to
}

// mean is that of the values in a column that are numbers, or NaN.
func (a timeAxis) mean(values []float64, x int) float64 {
	from, to := a.periodsAt(x)
	sum, count := 0.0, 0.0
	for _, y := range values[from:to] {
		if !math.IsNaN(y) {
			sum += y
			count++
		}
	}
	return sum / count
}

// Timeline draws the strips in one border, with the periods along its foot.
func Timeline(c ui.Canvas, chart *figure.Timeline, cursor Cursor) {
	inside := c.Panel("", false)
	gutter := gutterOf(chart.Strips)
	axis := newTimeAxis(len(chart.Labels), inside.Width()-gutter)
	from, to := axis.columnsOf(cursor.Period)
	y := 0
	for i, height := range stripHeights(chart.Strips, c.Height()-1) {
		strip := chart.Strips[i]
		drawCaption(c.Part(0, y, c.Width(), min(c.Height()-1-y, 1)), strip, cursor.Readings[i], i == 0)
		if mark := 1 + gutter + (from+to-1)/2; c.Glyph(mark, y) == '─' && y < c.Height()-1 {
			c.Set(mark, y, '▼', theme.Accent) // a full stack hides the highlight
		}
		labels, area := inside.Part(0, y, gutter+axis.columns, height-1).SplitX(gutter)
		if strip.Rows != nil {
			drawUnitRows(labels, area, axis, strip.Rows)
		} else {
			drawStrip(labels, area, axis, strip)
		}
		area.Part(from, 0, to-from, area.Height()).Highlight()
		y += height
	}
	drawPeriods(c.Part(1+gutter, c.Height()-1, inside.Width()-gutter, 1), axis, chart.Labels, cursor.Period)
	c.Part(1+gutter, 0, axis.columns, c.Height()).OnClick(func(x, _ int) {
		period, _ := axis.periodsAt(x)
		cursor.Choose(period)
	})
}

// gutterOf is the room for the labels at the left.
func gutterOf(strips []figure.Strip) int {
	const forNumbers, longestName = 5, 10
	gutter := forNumbers
	for _, strip := range strips {
		for _, row := range strip.Rows {
			gutter = max(gutter, min(ui.StringWidth(row.Name), longestName)+1)
		}
		extent := strip.Extent()
		gutter = max(gutter, len(tickText(extent.Min))+1, len(tickText(extent.Max))+1)
	}
	return gutter
}

func tickText(y float64) string {
	switch size := math.Abs(y); {
	case size >= 9999.5:
		return words.Compact(y)
	case size >= 9.5:
		return words.Short(math.Round(y), -1)
	case size < 1e-6:
		return "0"
	}
	return words.Short(y, 2)
}

func drawCaption(line ui.Canvas, strip figure.Strip, reading string, isFirst bool) {
	if !isFirst {
		line.Fill('─', theme.Faint)
		line.Set(0, 0, '├', theme.Faint)
		line.Set(line.Width()-1, 0, '┤', theme.Faint)
	}
	title, _ := figure.Headings(strip.Quantity, strip.Measure)
	var right ui.Line
	if reading != "" {
		right = ui.Text(" "+reading+" ", theme.Accent)
	}
	line.Inset(1).Spread(ui.Text(" "+title+" ", theme.Strong), right)
}

// drawPeriods labels the chosen period, and others at even steps where there is room.
func drawPeriods(line ui.Canvas, axis timeAxis, labels []string, chosen int) {
	widest := 0
	for _, label := range labels {
		widest = max(widest, ui.StringWidth(label))
	}
	mark := "▲" + labels[chosen]
	start, _ := axis.columnsOf(chosen)
	if start+ui.StringWidth(mark) > line.Width() {
		mark = labels[chosen] + "▲"
		start = max(start+1-ui.StringWidth(mark), 0)
	}
	end := start + ui.StringWidth(mark)
	step := ((widest+2)*axis.periods + axis.columns - 1) / axis.columns
	for step < axis.periods/2 && axis.periods%step != 0 && 24%step != 0 {
		step++
	}
	for t := 0; t < len(labels); t += step {
		x, _ := axis.columnsOf(t)
		if right := x + ui.StringWidth(labels[t]); right <= line.Width() && (right < start || x > end) {
			line.Print(x, 0, labels[t], theme.Dim)
		}
	}
	line.Print(start, 0, mark, theme.Accent)
}

// drawUnitRows keeps a gap above each bar, so that the rows stay apart.
func drawUnitRows(names, area ui.Canvas, axis timeAxis, rows []figure.Series) {
	for y, row := range rows {
		names.Part(0, y, names.Width()-1, 1).Print(0, 0, row.Name, theme.Plain)
		for x := range axis.columns {
			if load := axis.mean(row.Y, x); math.IsNaN(load) {
				area.Set(x, y, '·', theme.Faint)
			} else {
				area.Set(x, y, theme.Eighths[1+int(math.Round(5*min(max(load, 0), 1)))], inkOf(row))
			}
		}
	}
}

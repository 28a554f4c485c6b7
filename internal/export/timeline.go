package export

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"dispatchlab/internal/figure"
)

// band is the part of a sheet's height that a strip takes.
type band struct{ bottom, top float64 }

func (b band) at(share float64) float64 { return b.bottom + share*(b.top-b.bottom) }

// The heights of the parts of a timeline.
const (
	stripHeight    = 6 * vg.Centimeter
	minorHeight    = 2.4 * vg.Centimeter
	unitRowHeight  = vg.Length(15)
	captionHeight  = vg.Length(20)
	timelineBorder = 2.6 * vg.Centimeter
)

func heightOf(strip figure.Strip) vg.Length {
	switch {
	case strip.Rows != nil:
		return unitRowHeight * vg.Length(min(len(strip.Rows), maxRows))
	case strip.Minor:
		return minorHeight
	}
	return stripHeight
}

func (s *sheet) addTimeline(chart *figure.Timeline) {
	var total vg.Length
	for _, strip := range chart.Strips {
		total += captionHeight + heightOf(strip)
	}
	s.height = total + timelineBorder
	s.setPeriods(chart.Labels)
	var ticks plot.ConstantTicks
	top := 1.0
	for _, strip := range chart.Strips {
		top -= float64(captionHeight / total)
		b := band{bottom: max(top-float64(heightOf(strip)/total), 0), top: top}
		top = b.bottom
		if strip.Rows != nil {
			ticks = append(ticks, s.addUnitRows(strip.Rows, b)...)
		} else {
			ticks = append(ticks, s.addStrip(strip, b)...)
		}
	}
	s.Y.Tick.Marker = ticks
	s.Y.LineStyle.Width = 0
}

// setPeriods labels as many periods as have room.
func (s *sheet) setPeriods(labels []string) {
	var widest vg.Length
	for _, label := range labels {
		widest = max(widest, s.X.Tick.Label.Width(s.wording(label)))
	}
	most := max(int(0.65*pageWidth/(widest+2*margin)), 1)
	var ticks plot.ConstantTicks
	for t := 0; t < len(labels); t += (len(labels) + most - 1) / most {
		ticks = append(ticks, plot.Tick{Value: (float64(t) + 0.5) / float64(len(labels)), Label: s.wording(labels[t])})
	}
	s.X.Tick.Marker = ticks
	s.X.Label.Text = "period"
}

// addStrip returns the ticks of its axis.
func (s *sheet) addStrip(strip figure.Strip, b band) (ticks []plot.Tick) {
	axis := strip.Extent().Linear("")
	height := func(y float64) float64 { return b.at(axis.Share(y)) }
	for _, tick := range axis.Ticks(int(heightOf(strip) / 20)) {
		ticks = append(ticks, plot.Tick{Value: min(max(height(tick.Value), 0), 1), Label: tick.Label})
	}
	caption, _ := figure.Headings(strip.Quantity, strip.Measure)
	s.Add(painter(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		for _, tick := range ticks {
			grid := draw.LineStyle{Color: color.Gray{0xe4}, Width: 0.4}
			c.StrokeLines(grid, []vg.Point{at(0, tick.Value), at(1, tick.Value)})
		}
		style := s.X.Tick.Label
		style.XAlign, style.YAlign = draw.XLeft, draw.YBottom
		c.FillText(style, at(0, b.top).Add(vg.Point{Y: 3}), s.wording(caption))
		drawLayers(c, strip, func(x, y float64) vg.Point { return at(x, height(y)) })
	}))
	if strip.Line.Y != nil {
		s.legend.Add(s.wording(strip.Line.Name), thumbnail(func(c *draw.Canvas) { drawSample(c, strip.Line) }))
	}
	for i := range strip.Layers {
		layer := strip.Layers[len(strip.Layers)-1-i]
		layer.Style = figure.Area
		if layer.Name != "" {
			s.legend.Add(s.wording(layer.Name), thumbnail(func(c *draw.Canvas) { drawSample(c, layer) }))
		}
	}
	return ticks
}

// periodEnds are where a period lies along the x axis.
func periodEnds(t, count int) (from, to float64) {
	return float64(t) / float64(count), float64(t+1) / float64(count)
}

// fillSteps fills a stretch in each period. Neighbours are one polygon, as a seam would show between two.
func fillSteps(c draw.Canvas, colour color.Color, periods int, at func(x, y float64) vg.Point,
	stretch func(t int) (low, high float64),
) {
	var lower, upper []vg.Point
	flush := func() {
		slices.Reverse(lower)
		c.FillPolygon(colour, append(upper, lower...))
		lower, upper = nil, nil
	}
	var before figure.Pile
	for t := range periods {
		low, high := stretch(t)
		if low >= before.Top || high <= before.Bottom || !(high > low) {
			flush()
		}
		if high > low {
			from, to := periodEnds(t, periods)
			lower = append(lower, at(from, low), at(to, low))
			upper = append(upper, at(from, high), at(to, high))
		}
		before = figure.Pile{Bottom: low, Top: high}
	}
	flush()
}

func drawLayers(c draw.Canvas, strip figure.Strip, at func(x, y float64) vg.Point) {
	var piles []figure.Pile
	for _, layer := range strip.Layers {
		if piles == nil {
			piles = make([]figure.Pile, len(layer.Y))
		}
		fillSteps(c, colourOf(layer.Colour), len(layer.Y), at, func(t int) (low, high float64) {
			return piles[t].Add(layer.Y[t])
		})
	}
	c.StrokeLines(draw.LineStyle{Color: color.Black, Width: 0.5}, []vg.Point{at(0, 0), at(1, 0)})
	var line []vg.Point
	for t, y := range strip.Line.Y {
		from, to := periodEnds(t, len(strip.Line.Y))
		line = append(line, at(from, y), at(to, y))
	}
	c.StrokeLines(strokeOf(strip.Line), line)
}

// addUnitRows tints the periods in which a unit is on, and fills them as far as its load.
// It returns the names as ticks.
func (s *sheet) addUnitRows(rows []figure.Series, b band) (ticks []plot.Tick) {
	for i, row := range rows {
		count := float64(len(rows))
		own := band{bottom: b.at(1 - (float64(i)+0.9)/count), top: b.at(1 - (float64(i)+0.1)/count)}
		if i%(1+len(rows)/maxRows) == 0 {
			ticks = append(ticks, plot.Tick{Value: own.at(0.5), Label: s.wording(row.Name)})
		}
		s.Add(painter(func(c draw.Canvas, at func(x, y float64) vg.Point) {
			// The load of a unit that is off is NaN, which fills nothing.
			loadIn := func(t int) float64 { return min(max(row.Y[t], 0), 1) }
			whole := func(t int) (low, high float64) { return own.bottom, own.at(max(loadIn(t), 1)) }
			loaded := func(t int) (low, high float64) { return own.bottom, own.at(loadIn(t)) }
			fillSteps(c, tint(colourOf(row.Colour), 0.3), len(row.Y), at, whole)
			fillSteps(c, colourOf(row.Colour), len(row.Y), at, loaded)
		}))
	}
	return ticks
}

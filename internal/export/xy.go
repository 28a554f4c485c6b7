package export

import (
	"image"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"dispatchlab/internal/figure"
)

func (s *sheet) addXY(chart *figure.XY) {
	s.setTitle(chart.Title, chart.LeftOut)
	s.setScale(&s.X, chart.X)
	s.setScale(&s.Y, chart.Y)
	if chart.Backdrop != nil {
		s.Add(backdrop(chart))
	}
	s.Add(painter(s.drawGrid))
	for _, series := range chart.Series {
		if series.Low != nil {
			s.Add(rangeAround(chart, series))
		}
	}
	infeasible := false
	backToFront := slices.Clone(chart.Series)
	slices.SortStableFunc(backToFront, func(a, b figure.Series) int { return layer(a) - layer(b) })
	for _, series := range backToFront {
		s.Add(painter(func(c draw.Canvas, at func(x, y float64) vg.Point) {
			if series.FromZero {
				c.Min.Y = at(0, chart.Y.Share(0)).Y // the floor that areas are filled to
			}
			// What lies above the axis is clipped; what lies below stands on its floor.
			s.drawSeries(c, series, func(x, y float64) vg.Point {
				height := floorFor(series, chart.Y.Share(y))
				return at(chart.X.Share(x), min(height, 1e3))
			})
		}))
		infeasible = infeasible || len(series.Infeasible) > 1 && slices.Contains(series.Infeasible[1:], true)
	}
	for _, series := range slices.Backward(chart.Series) {
		if series.Name != "" {
			s.legend.Add(s.wording(series.Name), thumbnail(func(c *draw.Canvas) { drawSample(c, series) }))
		}
	}
	s.nameBands(chart.Series)
	s.markClipped(chart)
	if infeasible {
		s.legend.Add("infeasible", thumbnail(func(c *draw.Canvas) { c.DrawGlyph(crossOf(figure.Plain), c.Center()) }))
	}
}

// nameBands explains each kind of band once, in the colour of the uppermost.
func (s *sheet) nameBands(all []figure.Series) {
	var named []string
	for _, series := range slices.Backward(all) {
		if series.Low == nil || slices.Contains(named, series.Band) {
			continue
		}
		named = append(named, series.Band)
		swatch := func(c *draw.Canvas) { c.FillPolygon(bandColour(series), rectangle(c.Min, c.Max)) }
		s.legend.Add(s.wording(series.Band), thumbnail(swatch))
	}
}

func bandColour(s figure.Series) color.RGBA { return tint(colourOf(s.Colour), 0.15) }

// rangeAround tints the range around a curve.
func rangeAround(chart *figure.XY, s figure.Series) painter {
	return func(c draw.Canvas, at func(x, y float64) vg.Point) {
		within := func(x, y float64) vg.Point {
			return at(min(max(chart.X.Share(x), 0), 1), min(max(chart.Y.Share(y), 0), 1))
		}
		edge := func(y []float64) []vg.Point {
			return slices.Concat(stretches(figure.Series{X: s.X, Y: y, Style: s.Style}, within)...)
		}
		back := edge(s.High)
		slices.Reverse(back)
		c.FillPolygon(bandColour(s), append(edge(s.Low), back...))
	}
}

// layer puts tinted areas at the back, then shaded bands, and then all the rest.
func layer(s figure.Series) int {
	switch s.Style {
	case figure.Profile:
		return 0
	case figure.Bands:
		return 1
	}
	return 2
}

func floorFor(s figure.Series, share float64) float64 {
	if s.Style == figure.Path {
		return share
	}
	return max(share, 0)
}

func (s *sheet) drawGrid(c draw.Canvas, at func(x, y float64) vg.Point) {
	style := draw.LineStyle{Color: color.Gray{0xe4}, Width: 0.4}
	for _, tick := range s.Y.Tick.Marker.Ticks(0, 1) {
		c.StrokeLines(style, []vg.Point{at(0, tick.Value), at(1, tick.Value)})
	}
}

func backdrop(chart *figure.XY) painter {
	const size = 400
	levels := chart.Relief(size, size)
	picture := image.NewGray(image.Rect(0, 0, size, size))
	for i, level := range levels {
		picture.Pix[i] = uint8(255 - 110*level)
	}
	return func(c draw.Canvas, _ func(x, y float64) vg.Point) { c.DrawImage(c.Rectangle, picture) }
}

// stretches are the runs of a series between its gaps.
func stretches(s figure.Series, at func(x, y float64) vg.Point) (all [][]vg.Point) {
	var run []vg.Point
	for i, y := range append(s.Y[:len(s.Y):len(s.Y)], math.NaN()) {
		if math.IsNaN(y) {
			if run != nil && s.Style == figure.Area && i < len(s.X) {
				run = append(run, at(s.X[i], s.Y[i-1])) // up to where its neighbour begins
			}
			if run != nil {
				all = append(all, run)
				run = nil
			}
			continue
		}
		point := at(s.X[i], y)
		if s.Style == figure.Steps && run != nil {
			run = append(run, vg.Point{X: point.X, Y: run[len(run)-1].Y})
		}
		run = append(run, point)
	}
	return all
}

func (s *sheet) drawSeries(c draw.Canvas, series figure.Series, at func(x, y float64) vg.Point) {
	colour := colourOf(series.Colour)
	runs := stretches(series, at)
	switch series.Style {
	case figure.Points:
		for _, point := range slices.Concat(runs...) {
			c.DrawGlyphNoClip(glyphOf(series), point)
		}
	case figure.Area, figure.Profile:
		if series.Style == figure.Profile {
			defer c.StrokeLines(strokeOf(series), runs...)
		}
		for _, run := range runs {
			floor := []vg.Point{{X: run[len(run)-1].X, Y: c.Min.Y}, {X: run[0].X, Y: c.Min.Y}}
			c.FillPolygon(fillOf(series), append(run, floor...))
		}
	case figure.Bands:
		for ends := range slices.Chunk(series.X, 2) {
			bottomLeft := vg.Point{X: at(ends[0], 1).X, Y: c.Min.Y}
			topRight := vg.Point{X: at(ends[1], 1).X, Y: c.Max.Y}
			c.FillPolygon(fillOf(series), rectangle(bottomLeft, topRight))
		}
	case figure.Names:
		s.drawNames(c, series, at)
	case figure.Upright:
		x := at(series.X[0], 1).X
		c.StrokeLine2(strokeOf(series), x, c.Min.Y, x, c.Max.Y)
	case figure.Stems:
		for _, top := range slices.Concat(runs...) {
			c.StrokeLine2(draw.LineStyle{Color: colour, Width: 4}, top.X, c.Min.Y, top.X, top.Y)
			s.labelBeside(c, top, series.Tag)
		}
	default:
		if series.Style == figure.Polygon {
			c.FillPolygon(tint(colour, 0.15), runs[0])
		}
		c.StrokeLines(strokeOf(series), c.ClipLinesXY(runs...)...)
		markLonePoints(c, runs, colour)
		markInfeasible(c, series, at)
	}
}

// drawNames writes each name upwards, beside a line that marks its place.
func (s *sheet) drawNames(c draw.Canvas, series figure.Series, at func(x, y float64) vg.Point) {
	style := s.X.Tick.Label
	style.Font = sans(8)
	style.Rotation = math.Pi / 2
	style.XAlign, style.YAlign = draw.XLeft, draw.YTop
	const room, gap = 10, 2
	free := c.Min.X - 1
	for i, name := range series.Names {
		top := at(series.X[i], series.Y[i])
		if top.X < free || top.X+room > c.Max.X {
			continue
		}
		free = top.X + room
		name = s.wording(name)
		foot := vg.Point{X: top.X, Y: c.Min.Y + gap}
		length := style.Width(name) + 2*gap
		if foot.Y+length > top.Y && top.Y+gap+length < c.Max.Y {
			foot.Y = top.Y + gap // above a low area, which it would hide
		}
		c.StrokeLine2(draw.LineStyle{Color: color.White, Width: 0.6}, top.X, c.Min.Y, top.X, top.Y)
		c.FillPolygon(color.White, rectangle(foot, foot.Add(vg.Point{X: room - 1, Y: length})))
		c.FillText(style, foot.Add(vg.Point{Y: gap}), name)
	}
}

func (s *sheet) labelBeside(c draw.Canvas, at vg.Point, text string) {
	style := s.X.Tick.Label
	style.XAlign, style.YAlign = draw.XLeft, draw.YTop
	offset := 2 * margin
	if at.X > c.Center().X {
		style.XAlign, offset = draw.XRight, -offset
	}
	c.FillText(style, vg.Point{X: at.X + offset, Y: at.Y}, s.wording(text))
}

// markLonePoints shows those between two gaps, through which no line runs.
func markLonePoints(c draw.Canvas, runs [][]vg.Point, colour color.Color) {
	for _, run := range runs {
		if len(run) == 1 {
			c.DrawGlyph(draw.GlyphStyle{Color: colour, Radius: 1.8, Shape: draw.CircleGlyph{}}, run[0])
		}
	}
}

// markInfeasible leaves some room between the crosses, so that the line still shows.
func markInfeasible(c draw.Canvas, s figure.Series, at func(x, y float64) vg.Point) {
	free := c.Min.X - 1
	for i, infeasible := range s.Infeasible {
		if point := at(s.X[i], s.Y[i]); infeasible && !math.IsNaN(s.Y[i]) && point.X >= free {
			c.DrawGlyph(crossOf(s.Colour), point)
			free = point.X + 14
		}
	}
}

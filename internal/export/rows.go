package export

import (
	"fmt"
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"dispatchlab/internal/figure"
)

// maxRows is how many rows get their own label and their full height.
const maxRows = 60

func (s *sheet) setRows(names []string) (places []float64, half float64) {
	s.height = 2.6*vg.Centimeter + vg.Length(min(max(len(names), 3), maxRows))*13
	return s.setNames(&s.Y, names, true), 0.32 / float64(max(len(names), 1))
}

func (s *sheet) addBoxes(chart *figure.Boxes) {
	var names []string
	for _, box := range chart.Rows {
		name := box.Name
		if box.Infeasible > 0 {
			name += fmt.Sprintf(" (%d infeasible)", box.Infeasible)
		}
		names = append(names, name)
	}
	places, half := s.setRows(names)
	s.setTitle(chart.Title, chart.LeftOut)
	s.setScale(&s.X, chart.Axis)
	s.Add(painter(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		for i, box := range chart.Rows {
			if len(box.Values) == 0 {
				continue
			}
			point := func(share, offset float64) vg.Point {
				x := chart.Axis.Share(figure.Quantile(box.Values, share))
				return at(min(max(x, 0), 1), places[i]+offset)
			}
			upright := func(share, reach float64) []vg.Point {
				return []vg.Point{point(share, -reach), point(share, reach)}
			}
			line := draw.LineStyle{Color: colourOf(box.Colour), Width: 1}
			whiskers := []vg.Point{point(0, 0), point(1, 0)}
			body := rectangle(point(0.25, -half), point(0.75, half))
			c.StrokeLines(line, whiskers, upright(0, half/2), upright(1, half/2))
			c.FillPolygon(tint(colourOf(box.Colour), 0.4), body)
			c.StrokeLines(line, append(body, body[0]))
			c.StrokeLines(draw.LineStyle{Color: color.Black, Width: 1.6}, upright(0.5, half))
		}
	}))
}

func (s *sheet) addBars(chart *figure.Bars) {
	var names []string
	style := s.Y.Tick.Label
	style.XAlign, style.YAlign = draw.XLeft, draw.YCenter
	style.Font = sans(8)
	extent := figure.Extent{Any: true}
	for _, bar := range chart.Rows {
		extent.Add(bar.Value)
	}
	for _, bar := range chart.Rows {
		names = append(names, bar.Name)
		textShare := float64((style.Width(s.wording(bar.Text)) + margin) / (0.8 * pageWidth))
		extent.Add(extent.Min + (max(bar.Value, 0)-extent.Min)/max(1-textShare, 0.3))
	}
	axis := extent.Linear(chart.Label)
	places, half := s.setRows(names)
	s.setScale(&s.X, axis)
	s.Add(painter(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		for i, bar := range chart.Rows {
			zero, end := axis.Share(0), axis.Share(bar.Value)
			c.FillPolygon(colourOf(bar.Colour), rectangle(at(zero, places[i]-half), at(end, places[i]+half)))
			if len(names) <= maxRows {
				c.FillText(style, at(max(zero, end)+0.01, places[i]), s.wording(bar.Text))
			}
		}
	}))
}

func (s *sheet) addHeatMap(chart *figure.HeatMap) {
	rows, columns := s.setNames(&s.Y, chart.Rows, true), s.setNames(&s.X, chart.Columns, false)
	s.Y.Label.Text, s.X.Label.Text = chart.RowLabel, chart.ColumnLabel
	shade := func(level float64) color.RGBA { return tint(palette[0], 0.08+0.92*(1-level)) }
	for _, key := range []struct {
		name  string
		level float64
	}{{"best", 0}, {"middle", 0.5}, {"worst", 1}} {
		swatch := func(c *draw.Canvas) { c.FillPolygon(shade(key.level), rectangle(c.Min, c.Max)) }
		s.legend.Add(key.name, thumbnail(swatch))
	}
	dx, dy := 0.49/float64(len(columns)), 0.485/float64(len(rows))
	s.Add(painter(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		for i, tile := range chart.Cells {
			x, y := columns[i%len(columns)], rows[i/len(columns)]
			style := s.X.Tick.Label
			style.XAlign, style.YAlign = draw.XCenter, draw.YCenter
			style.Font = sans(8)
			outline := rectangle(at(x-dx, y-dy), at(x+dx, y+dy))
			if !math.IsNaN(tile.Level) {
				c.FillPolygon(shade(tile.Level), outline)
			}
			if tile.Level < 0.35 {
				style.Color = color.White
			}
			if tile.Best {
				c.StrokeLines(draw.LineStyle{Color: color.Black, Width: 1.5}, append(outline, outline[0]))
			}
			if len(columns) <= 12 && len(rows) <= 20 {
				c.FillText(style, at(x, y), s.wording(tile.Text))
			}
		}
	}))
}

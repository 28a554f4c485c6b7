// Package figure describes charts as data, so that the screen and the exported
// files draw the same thing.
package figure

import (
	"math"
	"slices"
	"sort"
)

// XY is a chart of curves and points.
type XY struct {
	Title  string
	X, Y   Axis
	Series []Series
	// LeftOut says what the chart does not show, such as "2 failed runs". It may be empty.
	LeftOut string
	// Backdrop, if set, is a height to shade the background by.
	Backdrop func(x, y float64) float64
}

// Relief samples the backdrop on a grid, row by row from the top, as ranks from 0 for the lowest to 1.
func (c *XY) Relief(width, height int) []float64 {
	heights := make([]float64, width*height)
	for i := range heights {
		across := float64(i%width) / float64(width-1)
		down := float64(i/width) / float64(height-1)
		heights[i] = c.Backdrop(c.X.At(across), c.Y.At(1-down))
	}
	// A sample of the heights is enough to rank them by.
	stride := 1 + 2*(len(heights)/1500)
	var sorted []float64
	for i := 0; i < len(heights); i += stride {
		sorted = append(sorted, heights[i])
	}
	slices.Sort(sorted)
	for i, h := range heights {
		heights[i] = float64(sort.SearchFloat64s(sorted, h)) / float64(len(sorted))
	}
	return heights
}

// Series is one curve. A NaN in Y leaves a gap.
type Series struct {
	Name   string
	Short  string // the name without its figures, for a key that has little room; empty if it has none
	Tag    string // a few characters written beside the curve
	X, Y   []float64
	Style  Style
	Mark   rune // of Points and Area
	Colour int  // an index into the palette, or one of those outside it
	Muted  bool // drawn dashed, behind the others
	// FromZero fills an Area as far as zero, from above or below, and not down to the floor of the chart.
	FromZero bool
	// Names has a text for each point of the style Names.
	Names []string
	// Low and High are the edges of a band around the curve, or nil. Band says what it is: "range of 5 seeds".
	Low, High []float64
	Band      string
	// Infeasible marks the points whose dispatch is infeasible. It may be nil.
	Infeasible []bool
}

// Add appends a point.
func (s *Series) Add(x, y float64) {
	s.X = append(s.X, x)
	s.Y = append(s.Y, y)
}

// At is the value that holds at x, and whether it is infeasible. X must rise. Before the first point it is NaN.
func (s *Series) At(x float64) (y float64, infeasible bool) {
	i := s.Index(x)
	if i < 0 {
		return math.NaN(), false
	}
	return s.Y[i], s.Infeasible != nil && s.Infeasible[i]
}

// Index is that of the last point at or before x, or -1. X must rise.
func (s *Series) Index(x float64) int {
	return sort.Search(len(s.X), func(i int) bool { return s.X[i] > x }) - 1
}

// Style is how a series is drawn.
type Style int

// The styles of a series.
const (
	Line  Style = iota // X rises; a smooth quantity, which a terminal draws in quarter cells
	Steps              // X rises, and each Y holds until the next
	Points
	Area    // X rises, and all under Y is filled
	Profile // a Line with all under it tinted, which a terminal can draw eight times as finely
	Path    // X goes any way
	Polygon // a closed Path, filled
	Stems   // a bar up to each point
	Bands   // X is the ends of shaded stretches, in pairs; there is no Y
	Upright // a vertical line at X[0]; there is no Y
	Names   // X rises; each point is the top left corner of an area, which is named if there is room
)

// The colours outside the palette.
const (
	Alert = -1 - iota // of what is wrong
	Grey
	Plain // that of text
)

// Fill is the mark of the i-th area of a chart, so that areas differ without colour too.
func Fill(i int) rune { return []rune("█▒▓░")[i%4] }

// NewXY returns a chart whose linear y axis holds all the series. Their unit of measure may be empty.
func NewXY(quantity, measure string, x Axis, series ...Series) *XY {
	title, label := Headings(quantity, measure)
	return &XY{Title: title, X: x, Y: ExtentOfY(series).Linear(label), Series: series}
}

// Headings gives the title of a chart of a quantity, and the label of its axis. The unit of measure may be empty.
func Headings(quantity, measure string) (title, label string) {
	if measure == "" {
		return quantity, quantity
	}
	return quantity + ", " + measure, measure
}

// Stacked returns a chart of the series on top of one another, the first at the bottom.
// What is negative is stacked downwards from zero, in the same colours.
func Stacked(quantity, measure string, x Axis, layers []Series) *XY {
	var above, below []Series
	for i, layer := range layers {
		layer.Style = Area
		layer.Mark = Fill(i)
		layer.FromZero = true
		above = stack(above, layer, math.Max)
		if slices.ContainsFunc(layer.Y, func(y float64) bool { return y < 0 }) {
			layer.Name = ""
			below = stack(below, layer, math.Min)
		}
	}
	series := slices.Concat(above, below)
	slices.Reverse(series) // so that each is drawn over the taller ones
	chart := NewXY(quantity, measure, x, series...)
	chart.Y.Min = min(chart.Y.Min, 0)
	chart.Y.Max = max(chart.Y.Max, 0)
	return chart
}

// stack adds to a pile the part of a layer that lies on one side of zero.
func stack(pile []Series, layer Series, side func(y, zero float64) float64) []Series {
	layer.Y = slices.Clone(layer.Y)
	for i, y := range layer.Y {
		layer.Y[i] = side(y, 0)
		if len(pile) > 0 {
			layer.Y[i] += pile[len(pile)-1].Y[i]
		}
	}
	return append(pile, layer)
}

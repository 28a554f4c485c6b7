// Package figure describes charts as data, so that the screen and the exported
// files draw the same thing.
package figure

import "slices"

// XY is a chart of curves and points.
type XY struct {
	Title  string
	X, Y   Axis
	Series []Series
}

// Series is one curve. A NaN in Y leaves a gap.
type Series struct {
	Name   string
	Tag    string // a few characters written beside the curve
	X, Y   []float64
	Style  Style
	Mark   rune // of Points and Area
	Colour int  // an index into the palette, or Alert
	Muted  bool // drawn dashed, behind the others
	// Infeasible marks the points whose dispatch is infeasible. It may be nil.
	Infeasible []bool
}

// Style is how a series is drawn.
type Style int

// The styles of a series.
const (
	Line  Style = iota // X rises
	Steps              // X rises, and each Y holds until the next
	Points
	Area // X rises, and all under Y is filled
)

// Alert is the colour of what is wrong.
const Alert = -1

// NewXY returns a chart whose linear y axis holds all the series. The title doubles as its label.
func NewXY(title string, x Axis, series ...Series) *XY {
	var extent Extent
	for _, s := range series {
		extent.Add(s.Y...)
	}
	return &XY{Title: title, X: x, Y: extent.Linear(title), Series: series}
}

// Stacked returns a chart of the series on top of one another, the first at the bottom.
func Stacked(title string, x Axis, layers []Series) *XY {
	for i := range layers {
		layers[i].Style, layers[i].Mark = Area, []rune("█▒▓░")[i%4]
		for j := 0; i > 0 && j < len(layers[i].Y); j++ {
			layers[i].Y[j] += layers[i-1].Y[j]
		}
	}
	slices.Reverse(layers)
	chart := NewXY(title, x, layers...)
	chart.Y.Min = min(chart.Y.Min, 0)
	return chart
}

// Package figure describes charts as data, so that the screen and the exported
// files draw the same thing.
package figure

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
	Colour int  // an index into the palette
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
)

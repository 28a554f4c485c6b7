package figure

// Figure is a chart of any kind: an *XY, *Boxes, *Bars, *HeatMap or *Timeline.
type Figure interface{ Heading() string }

// Heading is the chart's title, and what it leaves out.
func (c *XY) Heading() string { return heading(c.Title, c.LeftOut) }

func heading(title, leftOut string) string {
	if leftOut == "" {
		return title
	}
	return title + ", without " + leftOut
}

// Boxes is a box plot for each of several samples.
type Boxes struct {
	Title string
	Axis  Axis
	Rows  []Box
	// LeftOut is as in XY.
	LeftOut string
}

// Heading is the chart's title, and what it leaves out.
func (c *Boxes) Heading() string { return heading(c.Title, c.LeftOut) }

// Box is one sample. Its whiskers reach the least and the greatest value.
type Box struct {
	Name   string
	Colour int
	Values []float64 // sorted; may be empty
	// Infeasible counts the infeasible runs.
	Infeasible int
}

// Quantile interpolates between sorted values, which must not be empty.
func Quantile(sorted []float64, share float64) float64 {
	place := share * float64(len(sorted)-1)
	below := int(place)
	above := min(below+1, len(sorted)-1)
	return sorted[below] + (place-float64(below))*(sorted[above]-sorted[below])
}

// Bars is a bar for each of several amounts.
type Bars struct {
	Title string
	Label string // of the amounts
	Rows  []Bar
}

// Heading is the chart's title.
func (c *Bars) Heading() string { return c.Title }

// Bar is one amount and its wording. A negative one points to the left.
type Bar struct {
	Name, Text string
	Colour     int
	Value      float64
}

// HeatMap is a grid of results over two parameters.
type HeatMap struct {
	Title                 string
	RowLabel, ColumnLabel string
	Rows, Columns         []string
	Cells                 []Tile // row by row
}

// Heading is the chart's title.
func (c *HeatMap) Heading() string { return c.Title }

// Tile is one result of a heat map.
type Tile struct {
	// Level runs from 0 for the best to 1 for the worst; it is NaN where there is no figure.
	Level float64
	Text  string
	Best  bool
}

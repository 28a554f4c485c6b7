// Package mip solves mixed-integer programs by branch and cut. It knows nothing of dispatch.
//
// Besides linear rows, a program may have curves: functions of one variable, convex or not. They are
// bounded from below by lines, added as they are needed, and by branching on the variable where no line will do.
package mip

import (
	"math"

	"dispatchlab/solver/internal/lp"
)

// Model is a program to be minimised. A search only reads it.
type Model struct {
	Columns []Column
	Rows    []Row
	Curves  []Curve
	Offset  float64 // added to the objective
}

// Kind says whether a column must be a whole number.
type Kind uint8

// The kinds of column.
const (
	Continuous Kind = iota
	Integer
	// Implied is an integer that is mostly whole once the others are, so it is branched on last.
	Implied
)

// Column is a variable.
type Column struct {
	lp.Column
	Kind Kind
	// Excuse, if set, reports whether a solution is as good as a feasible one though this integer is fractional.
	Excuse func(Solution) bool
}

// Solution gives the value of each column.
type Solution = func(column int) float64

// Row is a linear constraint, in which each column occurs at most once.
type Row struct {
	Lower, Upper float64
	Entries      []lp.Entry
}

// None stands for no column.
const None = -1

// Curve asks that Sign·Value ≥ F(Argument), for an Argument from 0 to Length.
//
// With a Switch it is the perspective, Sign·Value ≥ Switch·F(Argument/Switch). Rows must then keep
// Argument ≤ Length·Switch, and a Switch may be above 1 only if F is convex.
type Curve struct {
	Value, Argument, Switch int
	Sign                    float64
	Length                  float64
	F                       Function
	// Slack is how far the curve may be missed. If it is 0, Value occurs in no row of the model
	// and is only a cost, so a solution that misses the curve is mended by raising Value.
	Slack float64
	// Weight is about what a miss of 1 is worth in the objective.
	Weight float64
}

// Function is a function of one variable.
type Function interface {
	At(x float64) float64
	// Under returns a line that is nowhere above the function from lower to upper, and as high at x as it can be.
	Under(lower, upper, x float64) Line
	Convex() bool
}

// Line is Slope·x + Intercept.
type Line struct{ Slope, Intercept float64 }

// At is the line's value.
func (l Line) At(x float64) float64 { return l.Slope*x + l.Intercept }

// switchAt is the value of the Switch, or 1 without one.
func (c *Curve) switchAt(x []float64) float64 {
	if c.Switch == None {
		return 1
	}
	return x[c.Switch]
}

// pointAt is where on F a solution lies.
func (c *Curve) pointAt(x []float64) float64 {
	return min(max(x[c.Argument]/max(c.switchAt(x), 1e-12), 0), c.Length)
}

// missAt is how far a solution lies under the curve.
func (c *Curve) missAt(x []float64) float64 {
	on := c.switchAt(x)
	if on < integerTolerance {
		return -c.Sign * x[c.Value]
	}
	return on*c.F.At(c.pointAt(x)) - c.Sign*x[c.Value]
}

// Interval is a column's bounds.
type Interval struct{ Lower, Upper float64 }

func (i Interval) fixed() bool { return i.Lower >= i.Upper }

// Bounds lists the bounds of the columns.
func (m *Model) Bounds() []Interval {
	bounds := make([]Interval, len(m.Columns))
	for j := range m.Columns {
		bounds[j] = Interval{m.Columns[j].Lower, m.Columns[j].Upper}
	}
	return bounds
}

// Cost is the objective of a solution.
func (m *Model) Cost(x []float64) float64 {
	total := m.Offset
	for j := range m.Columns {
		total += m.Columns[j].Cost * x[j]
	}
	return total
}

// program is the linear relaxation. Its last column is fixed, and carries the Offset.
func (m *Model) program() *lp.Program {
	p := new(lp.Program)
	p.Grow(len(m.Columns)+1, len(m.Rows)+len(m.Rows)/8+2*len(m.Curves))
	for j := range m.Columns {
		p.AddColumn(m.Columns[j].Column)
	}
	p.AddColumn(lp.Column{Cost: math.Copysign(1, m.Offset), Lower: math.Abs(m.Offset), Upper: math.Abs(m.Offset)})
	for _, row := range m.Rows {
		p.AddRow(row.Lower, row.Upper, row.Entries...)
	}
	return p
}

func (c *Column) size() float64 {
	if c.Size == 0 {
		return 1
	}
	return c.Size
}

const integerTolerance = 1e-8

func isWhole(x float64) bool { return math.Abs(x-math.Round(x)) <= integerTolerance }

// Package script finds the data of units in a MATLAB script or a GAMS model, and lays them out as a table.
// A script is never run: only numbers that it spells out are read, and code that changes them is refused.
package script

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dispatchlab/cases/internal/pattern"
	"dispatchlab/cases/internal/sheet"
	"dispatchlab/cases/internal/unittable"
	"dispatchlab/model/words"
)

const (
	maxBytes    = 4 << 20
	maxNumbers  = 2_000_000 // read or worked out, in all
	mostOffered = 20        // sets of units to choose from
)

// Data is what a script says of a dispatch.
type Data struct {
	Sheet     *sheet.Sheet // a header, and a row for each unit
	Doubts    []unittable.Doubt
	Demand    float64
	HasDemand bool
}

// Error is a mistake on a line of a script, or in the whole for line 0.
type Error struct {
	Line int
	Err  error
}

func (e *Error) Error() string { return e.Err.Error() }

func (e *Error) Unwrap() error { return e.Err }

func errorAt(line int, format string, args ...any) error {
	return &Error{Line: line, Err: fmt.Errorf(format, args...)}
}

var (
	errTooLarge       = errorAt(0, "the script is larger than the limit of %d MB", maxBytes>>20)
	errTooManyNumbers = errorAt(0, "the script has more than the limit of %s numbers", words.Count(maxNumbers))
)

// column is one figure of every unit.
type column struct {
	heading string
	name    string // by which the code calls it, if it does
	values  []float64
	lines   []int
}

// layout gathers a table.
type layout struct {
	Data
	names   []string // of the units, or nil
	columns []column
	line    int // of the header
	notes   []string
	// losses are the heading of each further column, and its cells.
	losses [][]string
}

func (l *layout) note(format string, args ...any) {
	l.notes = append(l.notes, fmt.Sprintf(format, args...))
}

func (l *layout) doubt(heading string, line int, text string) {
	l.Doubts = append(l.Doubts, unittable.Doubt{Heading: heading, Line: line, Text: text})
}

func (l *layout) units() int { return len(l.columns[0].values) }

func (l *layout) has(meaning string) bool {
	return slices.ContainsFunc(l.columns, func(c column) bool { return unittable.Meaning(c.heading) == meaning })
}

func spell(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

// addLosses adds a column with some numbers in each cell.
func (l *layout) addLosses(heading string, rows [][]float64) {
	cells := []string{heading}
	for _, row := range rows {
		numbers := make([]string, len(row))
		for i, x := range row {
			numbers[i] = spell(x)
		}
		cells = append(cells, strings.Join(numbers, " "))
	}
	l.losses = append(l.losses, cells)
}

func (l *layout) finish() (*Data, error) {
	if len(l.columns) > unittable.MaxColumns {
		return nil, errorAt(l.line, "the units have more than the limit of %s columns",
			words.Count(unittable.MaxColumns))
	}
	rows := make([]sheet.Row, l.units()+1)
	add := func(row int, text string) {
		line := l.line
		if row > 0 {
			line = l.columns[0].lines[row-1]
		}
		rows[row] = append(rows[row], sheet.Cell{Text: text, Line: line, Column: len(rows[row]) + 1})
	}
	if l.names != nil {
		for i, name := range append([]string{"name"}, l.names...) {
			add(i, name)
		}
	}
	for _, c := range l.columns {
		add(0, c.heading)
		for i, x := range c.values {
			add(i+1, spell(x))
		}
	}
	for _, cells := range l.losses {
		for i, text := range cells {
			add(i, text)
		}
	}
	l.Sheet = &sheet.Sheet{Rows: rows, Notes: l.notes}
	return &l.Data, nil
}

var demandNames = strings.Fields("pd pdt demand load pload pdemand powerdemand loaddemand totalload totaldemand " +
	"pdtotal dem demanda")

func plain(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

func isDemand(name string) bool { return slices.Contains(demandNames, plain(name)) }

// setDemand takes the demand if the script gives just one. It is NaN wherever code gives it.
func (l *layout) setDemand(name string, values []float64) {
	switch values = slices.Compact(values); {
	case len(values) == 1 && values[0] > 0:
		l.Demand, l.HasDemand = values[0], true
		l.note("took the demand of %s MW from %s", spell(l.Demand), name)
	case len(values) > 0:
		l.note("the script does not give %s as one plain number", name)
	}
}

// Patterns of code in which a coefficient shows what it is. Each captures the coefficient's name.
const (
	subscript   = `(?:\([\w,:]*\))?`
	coefficient = `(\w+)` + subscript
	output      = `\w+` + subscript
	square      = `(?:\(?` + output +
		`\)?\.?(?:\^|\*\*)2\b|sqr\(|power\(|[pP]\w*` + subscript + `\.?\*[pP])`
)

var (
	halvedTerm = pattern.New(`(?:0?\.5|\(?1/2\)?)\.?\*` + coefficient + `\.?\*` + square +
		`|` + coefficient + `\.?/2\)?\.?\*` + square)
	squaredTerm = pattern.New(coefficient + `\.?\*` + square)
	// coordination is (λ − b)/(2a), or (λ − b)/a where a is the slope of the incremental cost.
	coordination = pattern.New(`(?i)\((?:lam\w*|l)` + subscript + `-` + output + `\)\.?/(\(2\.?\*)?` +
		coefficient)
)

// heedCode marks the column that the code multiplies by the square of the output. The code has no spaces.
func (l *layout) heedCode(code string) {
	whole, halved := map[string]bool{}, map[string]bool{}
	for _, match := range halvedTerm.FindAllStringSubmatch(code, -1) {
		halved[match[1]+match[2]] = true
	}
	for _, match := range squaredTerm.FindAllStringSubmatch(halvedTerm.ReplaceAllString(code, ""), -1) {
		whole[match[1]] = true
	}
	for _, match := range coordination.FindAllStringSubmatch(code, -1) {
		whole[match[2]] = whole[match[2]] || match[1] != ""
		halved[match[2]] = halved[match[2]] || match[1] == ""
	}
	first := slices.IndexFunc(l.columns, func(c column) bool {
		return c.name != "" && (whole[c.name] || halved[c.name])
	})
	if first < 0 {
		return
	}
	c := &l.columns[first]
	if meaning := unittable.Meaning(c.heading); !isLetter(meaning) && meaning != "p2" && len(c.heading) > 1 {
		return
	}
	if !whole[c.name] {
		for i := range c.values {
			c.values[i] /= 2
		}
		l.note("halved %s, as the script's quadratic term is %[1]s·P²/2", c.name)
	}
	if !strings.ContainsAny(c.heading, "($") {
		c.heading += " (per MW²h)"
	}
}

func isLetter(meaning string) bool {
	return len(meaning) == 1 && meaning <= "f" || slices.Contains([]string{"alpha", "beta", "gamma"}, meaning)
}

// isCost reports whether a heading is that of a term of the cost.
func isCost(heading string) bool {
	meaning := unittable.Meaning(heading)
	return isLetter(meaning) || slices.Contains([]string{"p2", "p", "fixed"}, meaning)
}

func count[T any](items []T, condition func(T) bool) (n int) {
	for _, item := range items {
		if condition(item) {
			n++
		}
	}
	return n
}

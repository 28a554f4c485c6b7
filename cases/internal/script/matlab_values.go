package script

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"dispatchlab/cases/internal/pattern"
	"dispatchlab/model/words"
)

// matrix is numbers in rows of one length, with the line of each row. It is never changed.
type matrix struct {
	rows  [][]float64
	lines []int
}

func scalar(x float64, line int) *matrix { return &matrix{rows: [][]float64{{x}}, lines: []int{line}} }

func (m *matrix) height() int { return len(m.rows) }

func (m *matrix) width() int { return len(m.rows[0]) }

func (m *matrix) size() int { return m.height() * m.width() }

func (m *matrix) isVector() bool { return m.height() == 1 || m.width() == 1 }

func (m *matrix) flat() []float64 { return slices.Concat(m.rows...) }

func (m *matrix) column(j int) []float64 {
	values := make([]float64, m.height())
	for i, row := range m.rows {
		values[i] = row[j]
	}
	return values
}

// build makes a matrix that stands on one line.
func build(height, width, line int, at func(i, j int) float64) *matrix {
	m := &matrix{rows: make([][]float64, height), lines: slices.Repeat([]int{line}, height)}
	for i := range m.rows {
		m.rows[i] = make([]float64, width)
		for j := range width {
			m.rows[i][j] = at(i, j)
		}
	}
	return m
}

// expression reads products and quotients of numbers, matrices and names whose values are known.
// Its methods return nil for anything else.
type expression struct {
	rest   string
	line   int
	depth  int
	lookUp func(name string) *matrix
	budget *int // of numbers
}

func (e *expression) value() *matrix {
	m := e.product()
	if e.accept(""); e.rest != "" {
		return nil
	}
	return m
}

func (e *expression) accept(marks ...string) bool {
	e.rest = strings.TrimLeft(e.rest, " \t\v")
	for _, mark := range marks {
		if rest, ok := strings.CutPrefix(e.rest, mark); ok {
			e.rest = rest
			return true
		}
	}
	return false
}

func (e *expression) afford(numbers int) bool {
	*e.budget -= numbers
	return *e.budget >= 0
}

func (e *expression) product() *matrix {
	m := e.power()
	for m != nil {
		switch {
		case e.accept(".*", "*"):
			m = e.combine(m, e.power(), func(a, b float64) float64 { return a * b })
		case e.accept("./", "/"):
			m = e.combine(m, e.power(), func(a, b float64) float64 { return a / b })
		default:
			return m
		}
	}
	return nil
}

func (e *expression) power() *matrix {
	m := e.operand()
	switch {
	case m == nil:
	case e.accept(".'", "'") && e.afford(m.size()):
		return build(m.width(), m.height(), m.lines[0], func(i, j int) float64 { return m.rows[j][i] })
	case m.size() == 1 && e.accept(".^", "^"):
		return e.combine(m, e.operand(), math.Pow)
	}
	return m
}

// combine needs one of the two to be a single number.
func (e *expression) combine(a, b *matrix, operation func(a, b float64) float64) *matrix {
	if b == nil || a.size() > 1 && b.size() > 1 || !e.afford(a.size()*b.size()) {
		return nil
	}
	shape := a
	if b.size() > 1 {
		shape = b
	}
	m := build(shape.height(), shape.width(), 0, func(i, j int) float64 {
		return tidy(operation(a.rows[i%a.height()][j%a.width()], b.rows[i%b.height()][j%b.width()]))
	})
	m.lines = shape.lines
	return m
}

var (
	leadingNumber = pattern.New(`^(\d+\.\d+|\d+\.?|\.\d+)([eE][+-]?\d+)?`)
	leadingName   = pattern.New(`^[A-Za-z]\w*`)
)

func (e *expression) operand() *matrix {
	const deepest = 20
	e.depth++
	defer func() { e.depth-- }()
	switch {
	case e.depth > deepest:
		return nil
	case e.accept("-"):
		return e.combine(scalar(-1, e.line), e.power(), func(a, b float64) float64 { return a * b })
	case e.accept("diag("):
		return e.diagonal(e.closed())
	case e.accept("("):
		return e.closed()
	case e.accept("["):
		return e.literal()
	}
	head := e.rest[:min(len(e.rest), 64)]
	if digits := leadingNumber.FindString(head); digits != "" {
		e.rest = e.rest[len(digits):]
		x, _ := strconv.ParseFloat(digits, 64)
		return scalar(x, e.line)
	}
	name := leadingName.FindString(head)
	e.rest = e.rest[len(name):]
	if strings.EqualFold(name, "inf") {
		return scalar(math.Inf(1), e.line)
	}
	return e.lookUp(name)
}

func (e *expression) closed() *matrix {
	if m := e.product(); e.accept(")") {
		return m
	}
	return nil
}

func (e *expression) diagonal(m *matrix) *matrix {
	if m == nil || !m.isVector() || !e.afford(m.size()*m.size()) {
		return nil
	}
	values := m.flat()
	return build(len(values), len(values), e.line, func(i, j int) float64 {
		if i == j {
			return values[i]
		}
		return 0
	})
}

// literal reads what stands between square brackets.
func (e *expression) literal() *matrix {
	body, rest, closed := strings.Cut(e.rest, "]")
	e.rest = rest
	if !closed || strings.Contains(body, "[") {
		return nil
	}
	m := &matrix{}
	for text := range strings.SplitSeq(body, "\n") {
		for rowText := range strings.SplitSeq(text, ";") {
			row, ok := e.row(rowText)
			if !ok || len(row) > 0 && m.rows != nil && len(row) != m.width() {
				return nil
			}
			if len(row) > 0 {
				m.rows, m.lines = append(m.rows, row), append(m.lines, e.line)
			}
			e.line += strings.Count(rowText, string(continued))
		}
		e.line++
	}
	if m.rows == nil {
		return nil
	}
	return m
}

func (e *expression) row(text string) (row []float64, ok bool) {
	for entry := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(" \t,\v", r) }) {
		x, err := strconv.ParseFloat(entry, 64)
		if err != nil {
			inner := expression{rest: entry, depth: e.depth, lookUp: e.lookUp, budget: e.budget}
			m := inner.value()
			if m == nil || m.size() > 1 {
				return nil, false
			}
			x = m.rows[0][0]
		}
		if !e.afford(1) {
			return nil, false
		}
		row = append(row, x)
	}
	return row, true
}

// tidy removes the noise of a product, so that 0.14 × 1e-4 is 1.4e-5.
func tidy(x float64) float64 {
	if x == math.Trunc(x) {
		return x
	}
	return words.Tidy(x)
}

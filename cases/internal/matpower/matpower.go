// Package matpower reads the generators and the demand of a MATPOWER case, as
// MATPOWER's caseformat describes them. The file is data here, and is never run.
package matpower

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"dispatchlab/cases/internal/files"
	"dispatchlab/model"
	"dispatchlab/model/words"
)

const (
	maxBuses     = 1_000_000
	maxRowLength = 1100 // room for the longest curve that a unit may have
)

// Case is a file's generators, with the line of each, and what was left out.
type Case struct {
	Units  []model.Unit
	Lines  []int
	Demand float64
	Notes  []string
	// OmitsStarts says that there are start-up costs, which do not count since the units stay on.
	OmitsStarts bool
}

// literal is a matrix or a cell array that the file spells out.
type literal struct {
	body string
	line int
}

type reader struct {
	*files.Mistakes
	Case
	// owner is the variable that holds the case, or "" in version 1 of the format, which has plain variables.
	owner    string
	commit   bool // units may switch off
	literals map[string]literal
	// unlimited has, for each generator, whether its Pmin and its Pmax are infinite.
	unlimited []sides
	ignored   []string // fields that would change the answer
	skipped   []string // lines that were not run
}

var (
	neededFields = []string{"bus", "gen", "gencost"}
	nameFields   = []string{"gen_name", "genname", "gen_names"}
	// constraintFields are MATPOWER's fields for more constraints and costs.
	constraintFields = strings.Fields("dcline dclinecost A l u N H Cw fparm reserves if softlims storage")

	// Statements that begin with these may change any data; those that begin with the harmless ones change none.
	controlKeywords  = strings.Fields("if for while switch try eval load run")
	harmlessKeywords = strings.Fields("function end endfunction define_constants")
)

// Read reads a case and records its mistakes. With commit, its units may switch off, and pay to start again.
func Read(text string, commit bool, mistakes *files.Mistakes) Case {
	r := &reader{Mistakes: mistakes, owner: ownerIn(text), commit: commit, literals: map[string]literal{}}
	for s := range reached(text) {
		r.take(s)
		if r.Full() {
			break
		}
	}
	for _, name := range neededFields {
		if _, ok := r.literals[name]; !ok && r.Count() == 0 {
			r.Add(0, "there is no matrix mpc.%s; a MATPOWER case needs bus, gen and gencost for a dispatch", name)
		}
	}
	if r.Count() > 0 {
		return Case{}
	}
	r.noteNetwork()
	isolated := r.readBuses()
	r.readGenerators(isolated)
	if r.Count() == 0 {
		r.boundInfiniteLimits()
		r.readCosts()
		r.checkBounded()
		r.readNames()
	}
	if r.ignored != nil {
		r.note("ignored %s, which cannot be represented", words.Some(r.ignored))
	}
	if r.skipped != nil {
		r.note("did not run the code on line %s", words.Some(r.skipped))
	}
	return r.Case
}

func (r *reader) note(format string, args ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf(format, args...))
}

// take keeps the data that a statement spells out, and refuses code that may change data.
func (r *reader) take(s statement) {
	afterKeyword := strings.TrimLeft(s.text, "abcdefghijklmnopqrstuvwxyz_")
	keyword := strings.TrimSuffix(s.text, afterKeyword)
	a, isAssignment := parseAssignment(s.text)
	switch {
	case s.unclosed:
		r.Add(s.line, "a bracket that opens here is never closed")
	case isAssignment:
		r.assign(s, a)
	case slices.Contains(controlKeywords, keyword):
		r.refuseCode(s)
	case !slices.Contains(harmlessKeywords, keyword):
		r.skip(s)
	}
}

func (r *reader) assign(s statement, a assignment) {
	name := cmp.Or(a.field, a.variable)
	isOwn := a.variable == r.owner || r.owner == "" && a.field == ""
	if !isOwn {
		return
	}
	needed := slices.Contains(neededFields, name)
	spelledOut := a.isLiteral() && !a.partial
	replacesCase := a.field == "" && name == r.owner && !strings.HasPrefix(a.value, "struct")
	switch {
	case needed && !spelledOut, replacesCase:
		r.refuseCode(s)
	case spelledOut && (needed || name == "branch" || slices.Contains(nameFields, name)):
		r.literals[name] = literal{body: a.value[1 : len(a.value)-1], line: s.line}
	case slices.Contains(constraintFields, a.field):
		fullName := a.variable + "." + a.field
		empty := strings.Trim(a.value, "[] \t\n") == ""
		if !empty && !slices.Contains(r.ignored, fullName) {
			r.ignored = append(r.ignored, fullName)
		}
	case a.partial && !a.isLiteral():
		r.skip(s)
	}
}

func (r *reader) skip(s statement) {
	if len(r.skipped) < 100 {
		r.skipped = append(r.skipped, strconv.Itoa(s.line))
	}
}

func (r *reader) refuseCode(s statement) {
	r.Add(s.line, "%s is code that may change the data, and the file is never run; "+
		"load it in MATPOWER and write it out with savecase", words.Quote(s.text))
}

// A shape is what a matrix must keep to.
type shape struct {
	name                string
	minColumns, maxRows int
	ragged              bool // rows may differ in length
}

// eachRow visits the rows of a matrix that fit its shape, and returns how many rows it has.
func (r *reader) eachRow(m shape, visit func(record)) (count int) {
	source := r.literals[m.name]
	width := 0
	for row := range rows(source.body, source.line) {
		count++
		if count > m.maxRows {
			r.Add(row.line, "mpc.%s has more than the limit of %s rows", m.name, words.Count(m.maxRows))
			break
		}
		n := len(row.entries)
		width = cmp.Or(width, n)
		switch {
		case n < m.minColumns || n > maxRowLength:
			r.Add(row.line, "this row of mpc.%s has %d columns; expected %d to %d",
				m.name, n, m.minColumns, maxRowLength)
		case n != width && !m.ragged:
			r.Add(row.line, "this row of mpc.%s has %d columns, but the first has %d", m.name, n, width)
		case slices.ContainsFunc(row.entries, isCalculation):
			r.Add(row.line, "this row of mpc.%s holds a calculation; "+
				"expected plain numbers, as MATPOWER's savecase writes them", m.name)
		default:
			visit(record{reader: r, matrix: m.name, row: row})
		}
	}
	return count
}

func isCalculation(entry string) bool {
	return strings.Trim(entry, "+-") == "" || strings.ContainsAny(entry, "*/^")
}

// record is a row of a named matrix.
type record struct {
	*reader
	matrix string
	row
}

// MATLAB also reads 1d3 as 1e3.
var exponentLetters = strings.NewReplacer("d", "e", "D", "e")

// number returns a column, counted from 1 as MATPOWER does.
func (c record) number(column int, what string) float64 {
	text := c.entries[column-1]
	x, err := strconv.ParseFloat(exponentLetters.Replace(text), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		c.Add(c.line, "%s (column %d of mpc.%s) is %s; expected a finite number",
			what, column, c.matrix, words.Quote(text))
		return 0
	}
	return x
}

package matpower

import (
	"iter"
	"strings"

	"dispatchlab/cases/internal/pattern"
)

// statement is one statement of the file, without comments, and the line that it begins on.
// A line that is continued with ... ends in continued, so that lines can still be counted.
type statement struct {
	text     string
	line     int
	unclosed bool // a bracket was never closed
}

const continued = '\v'

// statements splits a MATLAB file where a line, a semicolon or a comma ends outside brackets and strings.
func statements(text string) iter.Seq[statement] {
	return func(yield func(statement) bool) {
		s := scanner{yield: yield}
		for line := range strings.Lines(text) {
			if !s.scanLine(line) {
				return
			}
		}
		s.endStatement()
	}
}

// A scanner gathers statements. Its methods return false once no more are wanted.
type scanner struct {
	yield           func(statement) bool
	current         strings.Builder
	line, firstLine int
	// These count the brackets, and the comments between %{ and %}, that are open.
	brackets, blockComments int
}

func (s *scanner) scanLine(line string) bool {
	s.line++
	switch strings.TrimSpace(line) {
	case "%{":
		s.blockComments++
	case "%}":
		s.blockComments = max(s.blockComments-1, 0)
	}
	code, end := codeOf(line, s.blockComments > 0)
	if !s.scanCode(code) {
		return false
	}
	if s.brackets > 0 || end == continued {
		s.current.WriteByte(end)
		return true
	}
	return s.endStatement()
}

func (s *scanner) scanCode(code string) bool {
	for i := 0; i < len(code); i++ {
		if s.current.Len() == 0 {
			s.firstLine = s.line
		}
		switch c := code[i]; {
		case opensString(code, i):
			length := stringLength(code[i:])
			s.current.WriteString(code[i : i+length])
			i += length - 1
			continue
		case c == '[' || c == '{' || c == '(':
			s.brackets++
		case c == ']' || c == '}' || c == ')':
			s.brackets = max(s.brackets-1, 0)
		case s.brackets == 0 && (c == ';' || c == ','):
			if !s.endStatement() {
				return false
			}
			continue
		}
		s.current.WriteByte(code[i])
	}
	return true
}

func (s *scanner) endStatement() bool {
	text := strings.Trim(s.current.String(), " \t\n\v")
	s.current.Reset()
	return text == "" || s.yield(statement{text: text, line: s.firstLine, unclosed: s.brackets > 0})
}

// codeOf is a line up to its comment or its ..., and the character that stands for its end.
func codeOf(line string, commented bool) (code string, end byte) {
	if commented {
		return "", '\n'
	}
	line = strings.TrimSuffix(line, "\n")
	for i := 0; i < len(line); i++ {
		switch {
		case opensString(line, i):
			i += stringLength(line[i:]) - 1
		case line[i] == '%' || line[i] == '#':
			return line[:i], '\n'
		case strings.HasPrefix(line[i:], "..."):
			return line[:i], continued
		}
	}
	return line, '\n'
}

// opensString tells a quotation mark from the apostrophe that transposes what stands before it.
func opensString(code string, i int) bool {
	return code[i] == '"' || code[i] == '\'' && (i == 0 || strings.IndexByte(" \t=,;([{", code[i-1]) >= 0)
}

// stringLength includes both quotation marks; one that is doubled stands for itself.
func stringLength(code string) int {
	for i := 1; i < len(code); i++ {
		if code[i] == code[0] {
			i++
			if i == len(code) || code[i] != code[0] {
				return i
			}
		}
	}
	return len(code)
}

// row is the entries of one row of a matrix or a cell array.
type row struct {
	entries []string
	line    int
}

// rows splits what stands between a literal's brackets. The entries are valid until the next row.
func rows(body string, line int) iter.Seq[row] {
	return func(yield func(row) bool) {
		var current row
		endRow := func() bool {
			more := len(current.entries) == 0 || yield(current)
			current.entries = current.entries[:0]
			return more
		}
		for i := 0; i < len(body); {
			c := body[i]
			if strings.IndexByte(entrySeparators, c) < 0 {
				length := entryLength(body[i:])
				current.add(body[i:i+length], line)
				i += length
				continue
			}
			if (c == '\n' || c == ';') && !endRow() {
				return
			}
			if c == '\n' || c == continued {
				line++
			}
			i++
		}
		endRow()
	}
}

const entrySeparators = " \t,;\n\v"

// entryLength is the length of the entry with which the rest of a literal begins.
func entryLength(rest string) int {
	if opensString(rest, 0) {
		return stringLength(rest)
	}
	if length := strings.IndexAny(rest, entrySeparators); length >= 0 {
		return length
	}
	return len(rest)
}

// add keeps one entry beyond the limit, which is enough to refuse the row.
func (r *row) add(entry string, line int) {
	if len(r.entries) == 0 {
		r.line = line
	}
	if len(r.entries) <= maxRowLength {
		r.entries = append(r.entries, entry)
	}
}

// An assignment is a statement such as "mpc.gen = […]".
type assignment struct {
	variable, field, value string
	// partial marks one to a part only, such as "gen(2, :) = …" or "mpc.reserves.cost = …".
	partial bool
}

// assignmentStart gives the variable, its field, any further fields, and any index.
var assignmentStart = pattern.New(`(?s)^(\w+)(?:\.(\w+))?((?:\.\w+)*)\s*([({][^=]*)?=[ \t]*`)

func parseAssignment(text string) (assignment, bool) {
	match := assignmentStart.FindStringSubmatch(text[:min(len(text), 400)])
	if match == nil {
		return assignment{}, false
	}
	return assignment{
		variable: match[1],
		field:    match[2],
		partial:  match[3] != "" || match[4] != "",
		value:    text[len(match[0]):],
	}, true
}

// isLiteral reports whether the value is a matrix or a cell array between brackets.
func (a assignment) isLiteral() bool {
	last := len(a.value) - 1
	return last >= 1 && strings.IndexByte("[{", a.value[0]) >= 0 && strings.IndexByte("]}", a.value[last]) >= 0
}

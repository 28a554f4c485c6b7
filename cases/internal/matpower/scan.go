package matpower

import (
	"iter"
	"regexp"
	"strings"
)

// statement is one statement of the file, without comments, and the line that it begins on.
// A line that is continued with ... ends in continued, so that lines can still be counted.
type statement struct {
	text string
	line int
	open bool // a bracket was never closed
}

const continued = '\v'

// statements splits a MATLAB file where a line, a semicolon or a comma ends outside brackets and strings.
func statements(text string) iter.Seq[statement] {
	return func(yield func(statement) bool) {
		var current strings.Builder
		number, start, depth, blocks := 0, 0, 0, 0
		flush := func() bool {
			s := statement{strings.Trim(current.String(), " \t\n\v"), start, depth > 0}
			current.Reset()
			return s.text == "" || yield(s)
		}
		for line := range strings.Lines(text) {
			number++
			if mark := strings.TrimSpace(line); mark == "%{" {
				blocks++
			} else if mark == "%}" && blocks > 0 {
				blocks--
			}
			code, end := codeOf(line, blocks > 0)
			for i := 0; i < len(code); i++ {
				if current.Len() == 0 {
					start = number
				}
				switch c := code[i]; {
				case opensString(code, i):
					length := stringLength(code[i:])
					current.WriteString(code[i : i+length])
					i += length - 1
					continue
				case c == '[' || c == '{' || c == '(':
					depth++
				case c == ']' || c == '}' || c == ')':
					depth = max(depth-1, 0)
				case depth == 0 && (c == ';' || c == ','):
					if !flush() {
						return
					}
					continue
				}
				current.WriteByte(code[i])
			}
			if depth > 0 || end == continued {
				current.WriteByte(end)
			} else if !flush() {
				return
			}
		}
		flush()
	}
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
			if i++; i == len(code) || code[i] != code[0] {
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
		for i := 0; i <= len(body); {
			switch {
			case i == len(body) || body[i] == '\n' || body[i] == ';':
				if len(current.entries) > 0 && !yield(current) {
					return
				}
				current.entries = current.entries[:0]
				fallthrough
			case strings.IndexByte(" \t,\v", body[i]) >= 0:
				if i < len(body) && (body[i] == '\n' || body[i] == continued) {
					line++
				}
				i++
			default:
				length := strings.IndexAny(body[i:], " \t,;\n\v")
				if opensString(body, i) {
					length = stringLength(body[i:])
				} else if length < 0 {
					length = len(body) - i
				}
				if len(current.entries) == 0 {
					current.line = line
				}
				if len(current.entries) <= maxRowLength {
					current.entries = append(current.entries, body[i:i+length])
				}
				i += length
			}
		}
	}
}

// assignment matches the start of "mpc.gen = …" or "gen(2, :) = …": the name, any further fields, and any index.
var assignment = regexp.MustCompile(`(?s)^(\w+)(?:\.(\w+))?((?:\.\w+)*)\s*([({][^=]*)?=[ \t]*`)

package script

import (
	"slices"
	"strconv"
	"strings"

	"dispatchlab/cases/internal/pattern"
	"dispatchlab/cases/internal/unittable"
	"dispatchlab/model/words"
)

// gamsStatement is the lines of one statement. Comments are blank, so that lines can still be counted.
type gamsStatement struct {
	keyword string // in lower case and singular, or empty
	lines   []string
	line    int
}

func (s gamsStatement) text() string { return strings.Join(s.lines, "\n") }

var gamsKeyword = pattern.New(`(?i)^\s*(?:(?:positive|negative|binary|integer|free)\s+)?` +
	`(set|table|parameter|scalar|variable|equation|model|solve|display|alias|option)s?\b`)

// scanGAMS splits a model at its semicolons, and where a keyword begins a line.
func scanGAMS(text string) (statements []gamsStatement, included int) {
	open, inComment := false, false
	for i, line := range strings.Split(text, "\n") {
		directive := strings.ToLower(strings.ReplaceAll(line[:min(len(line), 20)], " ", ""))
		switch {
		case strings.HasPrefix(directive, "$ontext"):
			inComment = true
		case strings.HasPrefix(directive, "$offtext"):
			inComment = false
		case !inComment && strings.HasPrefix(directive, "$") && strings.Contains(directive, "include"):
			included = i + 1
		}
		if inComment || strings.HasPrefix(line, "*") || strings.HasPrefix(directive, "$") {
			line = ""
		}
		for j, part := range strings.Split(expandTabs(line), ";") {
			keyword := gamsKeyword.FindStringSubmatch(part[:min(len(part), 100)])
			open = open && j == 0 && keyword == nil
			if !open && strings.TrimSpace(part) != "" {
				statements = append(statements, gamsStatement{line: i + 1})
				open = true
			}
			if !open {
				continue
			}
			s := &statements[len(statements)-1]
			if keyword != nil {
				s.keyword, part = strings.ToLower(keyword[1]), part[len(keyword[0]):]
			}
			s.lines = append(s.lines, part)
		}
	}
	return statements, included
}

func expandTabs(line string) string {
	if !strings.Contains(line, "\t") {
		return line
	}
	const stop = 8
	var b strings.Builder
	for i, part := range strings.Split(line, "\t") {
		if i > 0 {
			b.WriteString(strings.Repeat(" ", stop-b.Len()%stop))
		}
		b.WriteString(part)
	}
	return b.String()
}

// gamsTable is a table, or a parameter of one index as a table of one column. What it leaves out is 0.
type gamsTable struct {
	name          string
	line          int
	rows, columns []string
	lines         map[string]int // of each row
	values        map[[2]string]float64
}

func newGAMSTable(name string, line int) *gamsTable {
	return &gamsTable{name: name, line: line, lines: map[string]int{}, values: map[[2]string]float64{}}
}

func (t *gamsTable) set(row, column string, x float64, line int) {
	key := strings.ToLower(row)
	if t.lines[key] == 0 {
		t.rows, t.lines[key] = append(t.rows, row), line
	}
	t.values[[2]string{key, strings.ToLower(column)}] = x
}

func (t *gamsTable) at(row, column string) float64 {
	return t.values[[2]string{strings.ToLower(row), strings.ToLower(column)}]
}

func (t *gamsTable) transposed() *gamsTable {
	other := newGAMSTable(t.name, t.line)
	other.rows, other.columns = t.columns, t.rows
	for _, row := range other.rows {
		other.lines[strings.ToLower(row)] = t.line
	}
	for key, x := range t.values {
		other.values[[2]string{key[1], key[0]}] = x
	}
	return other
}

var gamsWord = pattern.New(`'[^']*'|"[^"]*"|[^\s,]+`)

func gamsNumber(text string) (float64, bool) {
	if strings.EqualFold(text, "eps") {
		return 0, true
	}
	x, err := strconv.ParseFloat(text, 64)
	return x, err == nil
}

// parseTable reads a table. Where a row has gaps, each number belongs to the heading that it stands under.
func parseTable(s gamsStatement) (*gamsTable, error) {
	t := newGAMSTable(leadingName.FindString(strings.TrimSpace(s.lines[0])), s.line)
	var headings []string
	var spans [][]int
	for i, line := range s.lines[1:] {
		number := s.line + 1 + i
		if strings.HasPrefix(strings.TrimSpace(line), "+") {
			line, headings = strings.Replace(line, "+", " ", 1), nil
		}
		places := gamsWord.FindAllStringIndex(line, -1)
		word := func(place []int) string { return strings.Trim(line[place[0]:place[1]], `'"`) }
		if headings == nil {
			for _, place := range places {
				headings = append(headings, word(place))
			}
			t.columns, spans = append(t.columns, headings...), places
			continue
		}
		for j := 1; j < len(places); j++ {
			under := j - 1
			if len(places) != len(headings)+1 {
				under = slices.IndexFunc(spans, func(span []int) bool {
					return span[0] < places[j][1] && places[j][0] < span[1]
				})
			}
			x, ok := gamsNumber(word(places[j]))
			switch {
			case len(headings) > unittable.MaxColumns:
				return t, errorAt(number, "the table has more than the limit of %s columns",
					words.Count(unittable.MaxColumns))
			case !ok:
				return t, errorAt(number, "%s is not a number", words.Quote(word(places[j])))
			case under < 0:
				return t, errorAt(number, "%s stands under no heading", words.Quote(word(places[j])))
			}
			t.set(word(places[0]), headings[under], x, number)
		}
	}
	return t, nil
}

// gamsData matches a name, its indices, a description and the data between slashes.
var gamsData = pattern.New(`(\w+)(\([^()]*\))?(?:[ ]*(?:'[^'\n]*'|"[^"\n]*")|[^/\n,'"]*)\s*/([^/]*)/`)

// parseParameters reads the scalars, and the parameters of one index, that are given their values at once.
func parseParameters(s gamsStatement) (tables []*gamsTable) {
	for _, match := range gamsData.FindAllStringSubmatch(s.text(), -1) {
		t := newGAMSTable(match[1], s.line)
		t.columns = []string{t.name}
		items := gamsWord.FindAllString(strings.ReplaceAll(match[3], "=", " "), -1)
		if len(items) == 1 {
			items = []string{"", items[0]}
		}
		for i := 1; i < len(items); i += 2 {
			if x, ok := gamsNumber(items[i]); ok {
				t.set(strings.Trim(items[i-1], `'"`), t.name, x, s.line)
			}
		}
		if t.rows != nil {
			tables = append(tables, t)
		}
	}
	return tables
}

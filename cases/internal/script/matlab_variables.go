package script

import (
	"slices"
	"strconv"
	"strings"

	"dispatchlab/cases/internal/pattern"
)

// variable is one value that a script gives a name.
type variable struct {
	name     string
	line     int
	comments []string
	value    *matrix // nil if code gives it
	// changed is the line on which code changes it, or 0.
	changed int
	// columnNames are what the code calls the matrix's columns, counted from 1.
	columnNames map[int]string
	// isColumn marks a name for a column of a matrix; reworked, one for something worked out from a column.
	isColumn, reworked bool
}

// workspace is all that a script assigns, in order.
type workspace struct {
	variables []*variable
	latest    map[string]*variable
	code      strings.Builder // the statements that are no data, without spaces
	lossLine  int             // of a formula for the losses, or 0
	calls     map[string]bool // the scripts that it calls by name alone
	budget    int
	blocks    int // how many loops and conditions are open
}

var (
	// assignment matches "a =", "a(2) =", "data.a =" and "unit(2).a =".
	assignment = pattern.New(`^(?:\w+(?:\((\w+)\))?\.)?(\w+)\s*(?:\(([^=]*)\))?\s*=`)
	// slice matches "data(:, 4)" and "data(i, 4)".
	slice       = pattern.New(`^(?:\w+\.)?(\w+)\((?::|[A-Za-z]\w*|1:\w+),(\d+)\)\.?'?(.*)$`)
	lossFormula = pattern.New(`(?i)^p?_?(l|loss|losses)(\(\w*\))?=.*\d\.\d.*\*`)
	withoutGaps = strings.NewReplacer(" ", "", "\t", "", "\v", "", "\n", ";")
)

func readWorkspace(statements []statement) (*workspace, error) {
	w := &workspace{latest: map[string]*variable{}, calls: map[string]bool{}, budget: maxNumbers}
	for _, s := range statements {
		keyword := leadingName.FindString(s.text[:min(len(s.text), 64)])
		match := assignment.FindStringSubmatch(s.text[:min(len(s.text), 200)])
		switch {
		case slices.Contains([]string{"if", "for", "parfor", "while", "switch", "try"}, keyword):
			w.blocks++
		case slices.Contains([]string{"end", "endif", "endfor", "endwhile", "endswitch"}, keyword):
			w.blocks = max(w.blocks-1, 0)
		case match != nil && !strings.HasPrefix(s.text[len(match[0]):], "="):
			w.assign(s, match[2], match[1], match[3], s.text[len(match[0]):])
		case keyword == s.text:
			w.calls[keyword] = true
		}
		if w.budget < 0 {
			return nil, errTooManyNumbers
		}
	}
	return w, nil
}

func (w *workspace) lookUp(name string) *matrix {
	if v := w.latest[name]; v != nil && v.changed == 0 {
		return v.value
	}
	return nil
}

// assign notes an assignment. The item is the 2 of "unit(2).a", and the index that of "a(2)".
func (w *workspace) assign(s statement, name, item, index, text string) {
	usesItself := false
	e := expression{rest: text, line: s.line, budget: &w.budget, lookUp: func(other string) *matrix {
		usesItself = usesItself || other == name
		return w.lookUp(other)
	}}
	v := &variable{name: name, line: s.line, comments: s.comments, value: e.value()}
	if v.value == nil {
		w.noteCode(s, v, text)
	}
	earlier := w.latest[name]
	_, numbered := strconv.Atoi(item + index)
	switch {
	case item+index != "" && numbered == nil && (earlier == nil || earlier.value == nil) && v.value != nil:
		v.name += "_" + item + index
	case earlier != nil && usesItself && v.value != nil && w.blocks == 0 && index == "":
		earlier.value = v.value // as in B = B/100
		return
	case earlier != nil && (index != "" || usesItself || v.value == nil) && !v.isColumn:
		if earlier.changed == 0 {
			earlier.changed = s.line
		}
		return
	case item+index != "":
		v.value = nil
	}
	w.latest[v.name] = v
	w.variables = append(w.variables, v)
}

// noteCode keeps a statement that is no data, for what it says about the data.
func (w *workspace) noteCode(s statement, v *variable, text string) {
	const longest = 2000
	if len(s.text) > longest {
		return
	}
	code := withoutGaps.Replace(s.text)
	w.code.WriteString(code + ";")
	if w.lossLine == 0 && lossFormula.MatchString(code) {
		w.lossLine = s.line
	}
	match := slice.FindStringSubmatch(withoutGaps.Replace(text))
	if match == nil || w.latest[match[1]] == nil {
		return
	}
	source := w.latest[match[1]]
	number, _ := strconv.Atoi(match[2])
	if match[3] != "" {
		v.reworked = true
		return
	}
	v.isColumn = true
	if source.columnNames == nil {
		source.columnNames = map[int]string{}
	}
	if source.columnNames[number] == "" || !isKnown(source.columnNames[number]) && isKnown(v.name) {
		source.columnNames[number] = v.name
	}
}

var numberInName = pattern.New(`^([A-Za-z_]+?)_?(\d{1,3})_?([A-Za-z_]*)$`)

// numberedVectors joins single numbers such as a1, a2 and a3, or P1_max and P2_max, into vectors.
func (w *workspace) numberedVectors() (vectors []*variable) {
	byStem := map[string]*variable{}
	for _, v := range w.variables {
		match := numberInName.FindStringSubmatch(v.name)
		if match == nil || v.value == nil || v.value.size() > 1 {
			continue
		}
		stem := match[1] + match[3]
		if byStem[stem] == nil {
			byStem[stem] = &variable{name: stem, line: v.line, value: &matrix{}}
			vectors = append(vectors, byStem[stem])
		}
		joined := byStem[stem]
		joined.changed = max(joined.changed, v.changed)
		if match[2] != strconv.Itoa(joined.value.height()+1) {
			joined.changed = v.line // out of order, or given twice
		}
		joined.value.rows = append(joined.value.rows, v.value.rows[0])
		joined.value.lines = append(joined.value.lines, v.line)
	}
	return vectors
}

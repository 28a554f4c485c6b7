package script

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"dispatchlab/cases/internal/files"
	"dispatchlab/cases/internal/pattern"
	"dispatchlab/cases/internal/unittable"
	"dispatchlab/model/words"
)

// matlabReader lays out a workspace as a table.
type matlabReader struct {
	layout
	*workspace
	main *variable // the matrix or the first vector with costs
	// from and to are the lines within which the main one's system stands, if the script has several.
	from, to int
}

// ReadMATLAB finds the units in a MATLAB or Octave script. The choice, if any, is the value of --sheet.
func ReadMATLAB(text, choice string) (*Data, error) {
	if len(text) > maxBytes {
		return nil, errTooLarge
	}
	statements, err := scan(text)
	if err != nil {
		return nil, err
	}
	w, err := readWorkspace(statements)
	if err != nil {
		return nil, err
	}
	r := &matlabReader{workspace: w}
	for _, step := range []func() error{func() error { return r.chooseMain(choice) }, r.addColumns, r.addLossMatrix} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	r.heedCode(r.code.String())
	r.readDemand()
	return r.finish()
}

var (
	dataName    = pattern.New(`(?i)data|gen|unit|cost|coef|plant|param|^d$`)
	networkName = pattern.New(`(?i)bus|line|branch`)
	limitsName  = pattern.New(`(?i)lim|bound|range`)
	lossName    = pattern.New(`(?i)^b_?(\d|mn|ij|mat\w*|coef\w*)?$|loss`)
)

// candidates are the variables that could hold the costs: the likeliest sort of them that there is.
func (r *matlabReader) candidates() []*variable {
	isTable := func(v *variable) bool {
		return v.value.width() >= 2 && !lossName.MatchString(v.name) && !networkName.MatchString(v.name)
	}
	isHeaded := func(v *variable) bool {
		return isTable(v) && (v.value.height() > 1 || v.columnNames != nil) && count(v.headings(), isCost) >= 2
	}
	isLinear := func(v *variable) bool {
		meaning := unittable.Meaning(v.name)
		isNamedSo := meaning == "b" && v.name != "B" || meaning == "beta" ||
			meaning == "p" && plain(v.name) != "p" && plain(v.name) != "cost"
		return isNamedSo && v.value.isVector() && v.value.size() > 1 && slices.Max(v.value.flat()) > 0
	}
	isUnheaded := func(v *variable) bool { return isTable(v) && v.value.height() > 1 && v.value.width() >= 3 }
	isNamed := func(v *variable) bool { return isUnheaded(v) && dataName.MatchString(v.name) }
	isCapital := func(v *variable) bool { return v.name == "B" && v.value.isVector() && v.value.size() > 1 }
	plainOnes := slices.DeleteFunc(slices.Clone(r.variables), func(v *variable) bool { return v.value == nil })
	for _, likely := range []func(*variable) bool{isHeaded, isLinear, isNamed, isCapital} {
		if found := filter(plainOnes, likely); found != nil {
			return found
		}
	}
	numbered := r.numberedVectors()
	if found := filter(numbered, func(v *variable) bool { return isLinear(v) || isCapital(v) }); found != nil {
		r.variables = append(r.variables, numbered...)
		return found
	}
	return filter(plainOnes, isUnheaded)
}

func filter(variables []*variable, condition func(*variable) bool) (kept []*variable) {
	for _, v := range variables {
		if condition(v) {
			kept = append(kept, v)
		}
	}
	return kept
}

func (r *matlabReader) chooseMain(choice string) error {
	found := r.candidates()
	if found == nil {
		return errorAt(0, "found no data of units; expected a MATPOWER case, or a script that spells out "+
			"a matrix such as data = [a b c Pmin Pmax], or vectors a, b and c")
	}
	// Beside a and b, alpha and beta are the emission.
	if slices.ContainsFunc(found, func(v *variable) bool { return v.name == "b" }) {
		found = filter(found, func(v *variable) bool { return unittable.Meaning(v.name) != "beta" })
	}
	var answers []files.Answer
	for _, v := range found[:min(len(found), mostOffered)] {
		answers = append(answers, files.Answer{Value: fmt.Sprint(v.name, ":", v.line)})
	}
	chosen := slices.IndexFunc(found, func(v *variable) bool { return choice == fmt.Sprint(v.name, ":", v.line) })
	if len(found) > 1 && chosen < 0 {
		text := "the script has more than one set of units, each named here with its line"
		return &Error{Err: &files.Question{Text: text, Flag: files.SheetFlag, Answers: answers}}
	}
	chosen = max(chosen, 0)
	r.main, r.line = found[chosen], found[chosen].line
	// Each system's other data stand as far before its main variable as the first system's do.
	lead := found[0].line - r.firstLine(found)
	r.from, r.to = 0, math.MaxInt
	if chosen > 0 {
		r.from = r.main.line - lead
	}
	if chosen+1 < len(found) {
		r.to = found[chosen+1].line - lead
	}
	return nil
}

// firstLine is where the script first gives a name that it gives again for another system.
func (r *matlabReader) firstLine(mains []*variable) int {
	for _, v := range r.variables {
		if v.line < mains[0].line && v.value != nil && r.latest[v.name] != v && (isKnown(v.name) || isDemand(v.name)) {
			return v.line
		}
	}
	return mains[0].line
}

// ours lists the variables of the chosen system, and those that the script gives only once.
func (r *matlabReader) ours() []*variable {
	times := map[string]int{}
	for _, v := range r.variables {
		times[v.name]++
	}
	return filter(r.variables, func(v *variable) bool {
		return times[v.name] == 1 || r.from <= v.line && v.line < r.to
	})
}

func refuseChange(v *variable, line int) error {
	return errorAt(line, "this code sets %s, and a script is never run; write out the numbers that it gives",
		words.Quote(v.name))
}

func (r *matlabReader) addColumns() error {
	n := r.main.value.height()
	if r.main.value.isVector() && r.main.columnNames == nil {
		n = r.main.value.size()
	} else {
		r.addMatrix(r.main, r.mainHeadings())
	}
	if r.main.changed != 0 {
		return refuseChange(r.main, r.main.changed)
	}
	for _, v := range r.ours() {
		if len(r.columns) > unittable.MaxColumns {
			break
		}
		if v.value == nil || v == r.main && v.value.size() != n || !r.addBeside(v, n) {
			continue
		}
		if v.changed != 0 {
			return refuseChange(v, v.changed)
		}
	}
	return r.addSharedLimits(n)
}

// mainHeadings know the layout of the textbook toolbox that has cost, mwlimits and a script called dispatch.
func (r *matlabReader) mainHeadings() []string {
	headings := r.main.headings()
	switch {
	case len(headings) != 3 || slices.ContainsFunc(headings, isKnown):
		return headings
	case r.calls["dispatch"]:
		return []string{"alpha ($/h)", "beta ($/MWh)", "gamma ($/MW²h)"}
	}
	return []string{"a", "b", "c"}
}

func (r *matlabReader) addMatrix(v *variable, headings []string) {
	for j, heading := range headings {
		c := column{heading: heading, name: v.columnNames[j+1], values: v.value.column(j), lines: v.value.lines}
		r.columns = append(r.columns, c)
	}
}

// addBeside adds a variable that has something for each unit, and reports whether it did.
func (r *matlabReader) addBeside(v *variable, n int) bool {
	m := v.value
	// Such names hold the outputs, or sums that begin at 0.
	isWork := slices.Contains(strings.Fields("p pg pgg pi x"), plain(v.name)) || isDemand(v.name) ||
		v.changed != 0 && (!isKnown(v.name) || slices.Max(m.flat()) == 0 || strings.EqualFold(v.name, "cost"))
	switch {
	case isWork, m.size() == 1, linearLossName.MatchString(v.name) && v != r.main:
		return false
	case m.isVector() && m.size() == n:
		lines := slices.Repeat(m.lines[:1], n)
		r.columns = append(r.columns, column{heading: v.name, name: v.name, values: m.flat(), lines: lines})
	case m.height() != n || m.width() == n && lossName.MatchString(v.name) || networkName.MatchString(v.name):
		return false
	case m.width() == 2 && limitsName.MatchString(v.name) && count(v.headings(), isKnown) == 0:
		r.addMatrix(v, limitHeadings(v))
	case r.from == 0 && r.to == math.MaxInt || count(v.headings(), isCost) < 2 && !dataName.MatchString(v.name):
		r.addMatrix(v, v.headings())
	default:
		return false // another system
	}
	return true
}

func limitHeadings(v *variable) []string {
	switch row := v.value.rows[0]; {
	case strings.Contains(strings.ToLower(v.name), "ramp"):
		return []string{"", ""}
	case row[0] > row[1]:
		return []string{"Pmax", "Pmin"}
	}
	return []string{"Pmin", "Pmax"}
}

// addSharedLimits takes a limit that is one number for all units, and refuses one that only code gives.
func (r *matlabReader) addSharedLimits(n int) error {
	if len(r.columns) == 0 {
		return refuseChange(r.main, r.main.line)
	}
	for _, v := range r.ours() {
		meaning := unittable.Meaning(v.name)
		isLimit := (meaning == "min" || meaning == "max") && strings.HasPrefix(plain(v.name), "p")
		isTerm := isLetter(meaning) && v.name == strings.ToLower(v.name) && r.main.columnNames != nil
		switch {
		case v.reworked && (isLimit || isTerm):
			return refuseChange(v, v.line)
		case !isLimit || v.isColumn || r.has(meaning):
		case v.value == nil || v.value.size() > 1 || v.changed != 0:
			return refuseChange(v, max(v.line, v.changed))
		default:
			r.columns = append(r.columns, column{heading: v.name, values: slices.Repeat(v.value.rows[0], n)})
		}
	}
	return nil
}

func (r *matlabReader) readDemand() {
	name := ""
	var values []float64
	for _, v := range filter(r.ours(), func(v *variable) bool { return isDemand(v.name) }) {
		name = v.name
		if v.value == nil || v.changed != 0 || v.value.size() > 1 {
			values = append(values, math.NaN())
		} else {
			values = append(values, v.value.rows[0][0])
		}
	}
	r.setDemand(name, values)
}

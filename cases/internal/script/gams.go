package script

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"dispatchlab/cases/internal/files"
	"dispatchlab/cases/internal/pattern"
	"dispatchlab/cases/internal/unittable"
	"dispatchlab/model"
	"dispatchlab/model/words"
)

type gamsReader struct {
	layout
	tables []*gamsTable
	broken map[*gamsTable]error
	// assigned has the line of each assignment, by name in lower case.
	assigned  map[string]int
	demands   []float64
	equations []gamsStatement
}

var (
	gamsAssignment = pattern.New(`(?s)(?:^|[,(])\s*(\w+)(\.\w+)?\s*(?:\([^()=]*\))?\s*(?:\$[^=]*)?=([^=].*)`)
	gamsEquation   = pattern.New(`(?s)^\s*(\w+)[^=]*?\.\.`)
	// gamsElement is data(gen,'a'), which stands for the column a.
	gamsElement = pattern.New(`\w+\(\w+,['"](\w+)['"]\)`)
)

// ReadGAMS finds the units in a GAMS model. The choice, if any, is the value of --sheet.
func ReadGAMS(text, choice string) (*Data, error) {
	if len(text) > maxBytes {
		return nil, errTooLarge
	}
	r := &gamsReader{broken: map[*gamsTable]error{}, assigned: map[string]int{}}
	statements, included := scanGAMS(text)
	for _, s := range statements {
		r.take(s)
	}
	main, err := r.chooseMain(choice, included)
	if err != nil {
		return nil, err
	}
	if err := r.addColumns(main); err != nil {
		return nil, err
	}
	var code strings.Builder
	for _, s := range r.equations {
		equation := strings.ToLower(strings.Join(strings.Fields(s.text()), ""))
		code.WriteString(gamsElement.ReplaceAllString(equation, "$1") + ";")
	}
	r.heedCode(code.String())
	r.readDemand()
	r.doubtEquations()
	return r.finish()
}

func (r *gamsReader) take(s gamsStatement) {
	switch s.keyword {
	case "table":
		t, err := parseTable(s)
		if count(t.rows, isKnown) > count(t.columns, isKnown) && count(t.rows, isCost) >= 2 {
			t = t.transposed()
		}
		r.tables, r.broken[t] = append(r.tables, t), err
	case "parameter", "scalar":
		r.tables = append(r.tables, parseParameters(s)...)
	case "":
		if gamsEquation.MatchString(s.text()) {
			r.equations = append(r.equations, s)
			return
		}
		match := gamsAssignment.FindStringSubmatch(s.text())
		if match == nil || match[2] != "" {
			return // such as the bound of a variable
		}
		r.assigned[strings.ToLower(match[1])] = s.line
		if isDemand(match[1]) {
			x, ok := gamsNumber(strings.TrimSpace(match[3]))
			if !ok {
				x = math.NaN()
			}
			r.demands = append(r.demands, x)
		}
	}
}

// chooseMain finds the table that has the costs, or else the first parameter that is one.
func (r *gamsReader) chooseMain(choice string, included int) (*gamsTable, error) {
	var tables, parameters []*gamsTable
	var answers []files.Answer
	for _, t := range r.tables {
		_, isTable := r.broken[t]
		switch costs := count(t.columns, isCost); {
		case isTable && t.name == choice:
			return t, nil
		case isTable && (costs >= 2 || count(t.columns, isMax) > 0 && !networkName.MatchString(t.name)):
			tables, answers = append(tables, t), append(answers, files.Answer{Value: t.name})
		case !isTable && costs > 0 && t.rows[0] != "":
			parameters = append(parameters, t)
		}
	}
	switch {
	case len(tables) > 1 && slices.ContainsFunc(tables, func(t *gamsTable) bool { return !tables[0].covers(t.rows) }):
		text := "the model has more than one table of units, and only one can be read"
		answers = answers[:min(len(answers), mostOffered)]
		return nil, &Error{Err: &files.Question{Text: text, Flag: files.SheetFlag, Answers: answers}}
	case tables != nil:
		return tables[0], nil
	case parameters != nil:
		return slices.MaxFunc(parameters, func(a, b *gamsTable) int { return len(a.rows) - len(b.rows) }), nil
	case included != 0:
		return nil, errorAt(included, "found no table of units; open the file that is included here, if it has them")
	}
	return nil, errorAt(0, "found no table of units; expected one with columns such as a, b, c, Pmin and Pmax")
}

func isMax(heading string) bool { return unittable.Meaning(heading) == "max" }

// covers reports whether the table has a row for each of some labels.
func (t *gamsTable) covers(labels []string) bool {
	return !slices.ContainsFunc(labels, func(label string) bool { return t.lines[strings.ToLower(label)] == 0 })
}

// addColumns joins every table and parameter that is about the main one's units.
func (r *gamsReader) addColumns(main *gamsTable) error {
	if err := r.broken[main]; err != nil {
		return err
	}
	n := len(main.rows)
	if n == 0 || n > model.MaxUnits {
		return errorAt(main.line, "the table has %s; expected 1 to %s",
			words.Plural(n, "unit"), words.Count(model.MaxUnits))
	}
	r.names, r.line = main.rows, main.line
	for _, t := range r.tables {
		if t.rows == nil || !main.covers(t.rows) {
			continue
		}
		if line := r.assigned[strings.ToLower(t.name)]; line != 0 {
			return refuseChange(&variable{name: t.name}, line)
		}
		if err := r.broken[t]; err != nil {
			return err
		}
		if (len(r.columns)+len(t.columns)+len(r.losses)*n)*n > maxNumbers {
			return errTooManyNumbers
		}
		if t != main && len(t.columns) == n && main.covers(t.columns) {
			b := build(n, n, 0, func(i, j int) float64 { return t.at(main.rows[i], main.rows[j]) })
			r.addLosses("loss_b", b.rows)
			r.note("took the losses from %s", t.name)
			continue
		}
		r.addTable(t, main)
	}
	return nil
}

func (r *gamsReader) addTable(t, main *gamsTable) {
	for _, heading := range t.columns {
		c := column{heading: heading, name: strings.ToLower(heading)}
		if linearLossName.MatchString(heading) && t != main {
			c.heading = "loss_b0"
		}
		for _, row := range main.rows {
			c.values = append(c.values, t.at(row, heading))
			c.lines = append(c.lines, main.lines[strings.ToLower(row)])
		}
		r.columns = append(r.columns, c)
	}
}

func (r *gamsReader) readDemand() {
	name := "the demand"
	for _, t := range r.tables {
		isScalar := len(t.rows) == 1 && t.rows[0] == ""
		switch {
		case constantLossName.MatchString(t.name) && isScalar && r.losses != nil:
			r.addLosses("loss_b00", slices.Repeat([][]float64{{t.at("", t.name)}}, r.units()))
			r.losses = r.losses[:min(len(r.losses), 10)]
		case isDemand(t.name) && isScalar:
			name, r.demands = t.name, append(r.demands, t.at("", t.name))
		case isDemand(t.name):
			name, r.demands = t.name, append(r.demands, math.NaN())
		}
	}
	r.setDemand(name, r.demands)
}

// doubtEquations asks about a model that has more than a cost, a balance and the units' limits.
func (r *gamsReader) doubtEquations() {
	var names []string
	for _, s := range r.equations {
		text := strings.ToLower(s.text())
		isLimit := !strings.Contains(text, "sum(") &&
			(strings.Contains(text, "min") || strings.Contains(text, "max")) &&
			!strings.ContainsAny(text, "*+")
		if !isLimit {
			names = append(names, gamsEquation.FindStringSubmatch(s.text())[1])
		}
	}
	if len(names) > 2 {
		r.doubt("equations", r.equations[0].line, fmt.Sprintf(
			"the equations %s are more than a cost and a balance, and only the data of the units are read",
			words.Some(names)))
	}
}

package matpower

import (
	"iter"
	"strings"

	"dispatchlab/cases/internal/pattern"
)

var (
	functionStart = pattern.New(`^function\b`)
	// results gives what a function returns, with or without brackets.
	results = pattern.New(`^function\s*\[?([\w\s,]*?)\]?\s*=`)
)

// reached lists the statements that a call of the file would run: up to a return, or to the next function.
func reached(text string) iter.Seq[statement] {
	return func(yield func(statement) bool) {
		isFirst := true
		for s := range statements(text) {
			if s.text == "return" || !isFirst && functionStart.MatchString(s.text) || !yield(s) {
				return
			}
			isFirst = false
		}
	}
}

// ownerIn finds the variable that holds the case: the one that the function returns. In a script it is mpc, or
// else the first that has a gen. It is "" for version 1 of the format, which has a variable for each matrix.
func ownerIn(text string) string {
	owner, found := "mpc", false
	for s := range reached(text) {
		if parts := results.FindStringSubmatch(s.text[:min(len(s.text), 400)]); parts != nil {
			if names := strings.Fields(strings.ReplaceAll(parts[1], ",", " ")); len(names) == 1 {
				return names[0]
			}
		}
		a, _ := parseAssignment(s.text)
		switch {
		case a.field == "gen" && a.variable == "mpc":
			return a.variable
		case found:
		case a.field == "gen":
			owner, found = a.variable, true
		case a.variable == "gen":
			owner, found = "", true
		}
	}
	return owner
}

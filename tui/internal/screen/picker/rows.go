package picker

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"dispatchlab/cases"
	"dispatchlab/internal/describe"
	"dispatchlab/internal/kept"
	"dispatchlab/tui/internal/screen/learn"
)

// fewFiles is how many of the user's cases are listed until all are asked for.
const fewFiles = 4

// row is a heading, a built-in case, a case of the user's, or an action.
type row struct {
	name, size, shows string
	heading           bool
	builtIn           *builtIn
	own               *Own
	// title and help describe an action.
	title, help string
	do          func()
}

// Own is a case of the user's that was opened before.
type Own struct {
	kept.Listing
	// Earlier marks data that its file, or the built-in case, no longer has.
	Earlier bool
}

// ownCases leaves out the latest work on each built-in case, which that case's own row opens.
func ownCases(list []kept.Listing) (own []Own) {
	seen := map[string]bool{}
	for _, l := range list {
		earlier := l.Path != "" && seen[l.Path+"+"+l.Profile]
		seen[l.Path+"+"+l.Profile] = true
		if earlier || l.Profile != "" || !slices.Contains(cases.Names(), l.Path) {
			own = append(own, Own{Listing: l, Earlier: earlier})
		}
	}
	return own
}

const (
	courseHelp = "A short course on dispatch, with live pictures. enter begins the first lesson. " +
		"The end of this list has each lesson by name."
	lessonHelp = "\n\nThe lesson asks you to predict. Then it shows the answer, and lets you change one thing."
	emptyHelp  = "Type in the units one by one, and then the demand. What-if can change it all later."
	fileHelp   = `Open a table of units as CSV, TSV or XLSX, a MATLAB or GAMS script, a MATPOWER case, ` +
		`a case in YAML or JSON, or the work that a colleague has saved.

To start from a built-in case:

  dispatchlab show tang27 > mine.yaml`
)

// listRows puts the rows that pass the filter under their headings.
func (s *Screen) listRows() []row {
	terms := strings.Fields(strings.ToLower(s.filter.text))
	var rows []row
	add := func(title string, members []row) {
		members = slices.DeleteFunc(members, func(r row) bool { return !r.matches(title, terms) })
		if len(members) > 0 {
			rows = append(append(rows, row{name: title, heading: true}), members...)
		}
	}
	add("Your own", s.ownRows(len(terms) > 0))
	for i, shelf := range s.shelves {
		var members []row
		for _, b := range shelf.cases {
			members = append(members, s.builtInRow(b))
		}
		if i == 0 && len(terms) == 0 {
			members = append(members, row{
				name: "lessons…", shows: "a short course", title: "Lessons",
				help: courseHelp, do: func() { s.actions.Lesson(0) },
			})
		}
		add(shelf.title, members)
	}
	add("Lessons", s.lessonRows())
	return rows
}

func (s *Screen) lessonRows() (rows []row) {
	for i, topic := range learn.Topics() {
		rows = append(rows, row{
			name:  fmt.Sprintf("%d. %s", i+1, topic.Name),
			title: topic.Title, help: topic.Summary + lessonHelp, do: func() { s.actions.Lesson(i) },
		})
	}
	return rows
}

func (s *Screen) builtInRow(b *builtIn) row {
	return row{name: b.name, size: b.size, shows: b.topic, builtIn: b, do: func() { s.actions.BuiltIn(b.open()) }}
}

func (s *Screen) ownRows(filtered bool) []row {
	rows := []row{
		{name: "open a file…", shows: "a table, script or case", title: "A file of your own", help: fileHelp},
		{name: "type in a case…", shows: "a few units and a demand", title: "An empty case", help: emptyHelp},
	}
	rows[0].do = s.browse
	rows[1].do = s.startEmpty
	for i, own := range s.own {
		if i == fewFiles && len(s.own) > fewFiles+1 && !s.allOwn && !filtered {
			return append(rows, row{
				name: fmt.Sprintf("%d more…", len(s.own)-i), title: "More of your cases",
				help: "enter lists all the cases that you have opened.", do: func() { s.allOwn = true },
			})
		}
		r := row{name: own.Name, size: own.Size, shows: "typed in", own: &own, do: func() { s.actions.Own(own) }}
		if own.IsFile() {
			r.name = filepath.Base(own.Path)
			r.shows = filepath.Dir(own.Path)
		}
		if own.Profile != "" {
			r.name += " + " + own.Profile
			r.shows = "a plan"
		}
		if own.Earlier {
			r.size = "earlier"
			r.shows = kept.When(own.Opened)
		}
		rows = append(rows, r)
	}
	return rows
}

// matches looks for each term anywhere in the name, and at the start of a word in the rest.
func (r row) matches(group string, terms []string) bool {
	if len(terms) == 0 {
		return true
	}
	text := []string{"", group, r.title}
	if r.builtIn != nil {
		c := r.builtIn.open()
		text = append(text, r.shows, c.About)
		if c.System != nil {
			text = append(text, describe.Features(c.System)...)
		}
	}
	rest := strings.ToLower(strings.Join(text, " "))
	misses := func(term string) bool {
		return !strings.Contains(strings.ToLower(r.name), term) && !strings.Contains(rest, " "+term)
	}
	return !slices.ContainsFunc(terms, misses)
}

// bestMatch is the row called so, or else the first whose name begins so, or else the first.
func bestMatch(rows []row, typed string) int {
	typed = strings.ToLower(strings.TrimSpace(typed))
	for _, suits := range []func(name, typed string) bool{strings.EqualFold, strings.HasPrefix} {
		named := func(r row) bool { return !r.heading && suits(strings.ToLower(r.name), typed) }
		if i := slices.IndexFunc(rows, named); i >= 0 {
			return i
		}
	}
	return 1
}

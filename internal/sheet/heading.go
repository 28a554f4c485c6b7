package sheet

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Heading is a column's title reduced to what matters.
type Heading struct {
	Name    string // letters and digits only, in lower case
	Measure string // what stood in brackets, without spaces, in lower case
}

// Heading splits a title such as "P_min (MW)" into "pmin" and "mw".
func (c Cell) Heading() Heading {
	// Compatibility forms turn ² into 2 and full-width letters into plain ones.
	title := strings.ToLower(norm.NFKC.String(c.Text[:min(len(c.Text), 200)]))
	measure := ""
	if i := strings.IndexAny(title, "([$€£"); i >= 0 {
		title, measure = title[:i], title[i:]
	}
	keep := func(text, also string) string {
		return strings.Map(func(r rune) rune {
			if unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(also, r) {
				return r
			}
			return -1
		}, text)
	}
	return Heading{Name: keep(title, ""), Measure: keep(measure, "$€£/%")}
}

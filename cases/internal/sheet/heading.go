package sheet

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"dispatchlab/cases/internal/pattern"
)

// Heading is a column's title reduced to what matters, in lower case.
type Heading struct {
	Words   []string
	Name    string // the words run together
	Measure string // without spaces, brackets or carets: "$/mw2h"
}

var (
	camelHump    = pattern.New(`(\p{Ll}{2})(\p{Lu}\p{Ll}|[kMG]W)`)
	measureStart = pattern.New(`[(\[$€£%]|\b(usd|eur|gbp)\b|\b(in )?[kmg]w(th|e|el|h)?\b|\bper\b|\bp\.?u\b`)
	greek        = strings.NewReplacer("α", "alpha", "β", "beta", "γ", "gamma", "_", " ")
	measureSigns = strings.NewReplacer(
		"usd", "$", "eur", "$", "gbp", "$", "€", "$", "£", "$", "dollars", "$", "dollar", "$",
		"per", "/", "in ", "",
	)
)

// Heading splits a title such as "P_min (MW)" into "pmin" and "mw".
func (c Cell) Heading() Heading {
	// Compatibility forms turn ² into 2 and full-width letters into plain ones.
	title := norm.NFKC.String(c.Text[:min(len(c.Text), 200)])
	title = greek.Replace(strings.ToLower(camelHump.ReplaceAllString(title, "$1 $2")))
	measure := ""
	// A title that is only a measure, such as MW, is its name too.
	if at := measureStart.FindStringIndex(title); at != nil {
		measure = title[at[0]:]
		if at[0] > 0 {
			title = title[:at[0]]
		}
	}
	h := Heading{Words: strings.FieldsFunc(title, func(r rune) bool { return !isAlphanumeric(r) })}
	h.Name = strings.Join(h.Words, "")
	h.Measure = strings.Map(func(r rune) rune {
		if isAlphanumeric(r) || strings.ContainsRune("$¢/%", r) {
			return r
		}
		return -1
	}, measureSigns.Replace(measure))
	return h
}

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// Find returns the column whose heading comes first among the names, or -1.
func (r Row) Find(names []string) int {
	best, rank := -1, len(names)
	for i, cell := range r {
		if cell.Text == "" || cell.Numeric() {
			continue
		}
		if at := slices.Index(names, cell.Heading().Name); 0 <= at && at < rank {
			best, rank = i, at
		}
	}
	return best
}

// Overflows reports whether a row runs on beyond its header.
func (r Row) Overflows(header Row) bool {
	return header != nil && r[min(len(header), len(r)):].Filled() > 0
}

// Overflow says what is wrong with a row that Overflows.
const Overflow = "the row has more cells than the header; is a decimal comma left unquoted?"

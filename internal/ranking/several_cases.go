package ranking

import (
	"fmt"
	"strconv"
	"strings"

	"dispatchlab/cases"
	"dispatchlab/internal/describe"
	"dispatchlab/internal/report"
	"dispatchlab/internal/results"
	"dispatchlab/model/words"
)

// Variant is the name of a perturbed case, taken apart.
type Variant struct {
	Of       string // the name of the case itself
	Percent  string // such as 5%
	Instance int
}

// VariantNamed reads a name that cases.Case.Perturbed has given.
func VariantNamed(name string) (v Variant, ok bool) {
	const opening = " (±"
	at := strings.LastIndex(name, opening)
	if at < 0 {
		return Variant{}, false
	}
	percent, number, _ := strings.Cut(name[at+len(opening):], ", instance ")
	instance, err := strconv.Atoi(strings.TrimSuffix(number, ")"))
	return Variant{Of: name[:at], Percent: percent, Instance: instance}, err == nil
}

// descriptions give each case with its size, its demand and its edits. Of many, they give the first few.
func (s Several) descriptions() (texts []string) {
	const mostListed = 8
	for rest := s.Named; len(rest) > 0; {
		if len(texts) == mostListed && len(rest) > 1 {
			return append(texts, "and "+words.Count(len(rest))+" more")
		}
		name, count := firstFamily(rest)
		texts = append(texts, name+particulars(rest[0]))
		rest = rest[count:]
	}
	return texts
}

// firstFamily names the first case together with those after it that differ only in being the next instance.
func firstFamily(named []*cases.Case) (name string, count int) {
	first, _ := VariantNamed(named[0].Name)
	last := first
	for count = 1; count < len(named); count++ {
		next := last
		next.Instance++
		v, ok := VariantNamed(named[count].Name)
		if !ok || v != next || particulars(named[count]) != particulars(named[0]) {
			break
		}
		last = next
	}
	if count == 1 {
		return named[0].Name, 1
	}
	return fmt.Sprintf("%s (±%s, instances %d to %d)", first.Of, first.Percent, first.Instance, last.Instance), count
}

// particulars are what follows a case's name in its description.
func particulars(c *cases.Case) string {
	about := &report.Report{Caption: describe.Case(c)}
	results.AddCaseFacts(about, c)
	return strings.ReplaceAll(strings.TrimPrefix(about.Caption, c.Name), "; ", ", ")
}

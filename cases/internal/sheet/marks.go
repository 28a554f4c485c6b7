package sheet

import (
	"slices"
	"strings"

	"dispatchlab/cases/internal/pattern"
)

// Mark says which file the items of --columns after it are about. Those before any mark are about the case.
type Mark string

// The files that one command can read.
const (
	CaseMark     Mark = ""
	ProfileMark  Mark = "profile:"
	DispatchMark Mark = "dispatch:"
)

var marks = pattern.New(`(?i)^\s*(profile|dispatch):`)

// cutMark takes the mark off an item of --columns. An item without one goes on under the mark before it.
func cutMark(item string, before Mark) (Mark, string) {
	if mark := marks.FindString(item); mark != "" {
		return Mark(strings.ToLower(strings.TrimSpace(mark))), item[len(mark):]
	}
	return before, item
}

// Items returns those items of --columns that are about this file.
func (m Mark) Items(option string) string {
	var items []string
	current := CaseMark
	for item := range strings.SplitSeq(option, ",") {
		current, item = cutMark(item, current)
		if current == m {
			items = append(items, item)
		}
	}
	return strings.Join(items, ",")
}

// Append returns the value of --columns with more items about this file.
func (m Mark) Append(option, items string) string {
	if option == "" {
		return string(m) + items
	}
	last := CaseMark
	all := strings.Split(option, ",")
	for i, item := range all {
		last, _ = cutMark(item, last)
		if m == CaseMark && last != m {
			return strings.Join(slices.Insert(all, i, items), ",") // the case has no mark, so it comes first
		}
	}
	if last == m {
		return option + "," + items
	}
	return option + "," + string(m) + items
}

// CutMeasure splits a meaning such as "power(kW)" into its name and its unit of measure.
func CutMeasure(meaning string) (name, measure string) {
	open := strings.LastIndex(meaning, "(")
	if open < 0 || !strings.HasSuffix(meaning, ")") {
		return meaning, ""
	}
	return strings.TrimSpace(meaning[:open]), strings.TrimSpace(meaning[open+1 : len(meaning)-1])
}

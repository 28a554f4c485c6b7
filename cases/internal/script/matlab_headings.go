package script

import (
	"slices"
	"strconv"
	"strings"

	"dispatchlab/cases/internal/pattern"
	"dispatchlab/cases/internal/unittable"
)

func isKnown(heading string) bool { return unittable.Meaning(heading) != "" }

// headings names a matrix's columns as the code does, or else as the comments do. The rest are empty.
func (v *variable) headings() []string {
	width := v.value.width()
	headings := make([]string, width)
	if width > unittable.MaxColumns {
		return headings
	}
	copy(headings, headingsInComments(v.comments, width))
	for number, name := range v.columnNames {
		if 1 <= number && number <= width && (isKnown(name) || !isKnown(headings[number-1])) {
			headings[number-1] = name
		}
	}
	return headings
}

var (
	// A heading is a word, with perhaps a unit in brackets after it.
	headingWord = pattern.New(`[^\s(),|;\[\]]+(\s?\([^()]*\))?`)
	// An item of a list begins as "1.", "2)", "3:" or "Column 4 -".
	itemNumber = pattern.New(`(?i)(?:^|[\s,;(])(?:col(?:umn)?\.?\s*(\d{1,2})\s*[.):=-]?|(\d{1,2})\s?[.):=])`)
)

// headingsInComments looks for a line with a heading for each column, the nearest first, or else a numbered list.
func headingsInComments(comments []string, width int) []string {
	const longest = 500
	plausible := func(headings []string) bool { return len(headings) == width && 2*count(headings, isKnown) >= width }
	comments = slices.DeleteFunc(slices.Clone(comments), func(line string) bool { return len(line) > longest })
	for _, line := range slices.Backward(comments) {
		afterTitle := line[strings.LastIndexAny(line, ":=")+1:]
		listed := strings.FieldsFunc(strings.Trim(afterTitle, " []|;."), func(r rune) bool {
			return r == ',' || r == '|'
		})
		for _, headings := range [][]string{listed, headingWord.FindAllString(afterTitle, -1)} {
			if plausible(headings) && !itemNumber.MatchString(line) {
				return shortened(headings)
			}
		}
	}
	if headings := shortened(numberedItems(comments, width)); plausible(headings) {
		return headings
	}
	return nil
}

// numberedItems is the last list in the comments that counts from 1 to the width.
func numberedItems(comments []string, width int) (complete []string) {
	var items []string
	for _, line := range comments {
		marks := itemNumber.FindAllStringSubmatchIndex(line, -1)
		for i, mark := range marks {
			number, _ := strconv.Atoi(line[max(mark[2], mark[4]):max(mark[3], mark[5])])
			end := len(line)
			if i+1 < len(marks) {
				end = marks[i+1][0]
			}
			if number == 1 {
				items = nil
			}
			if number == len(items)+1 {
				items = append(items, line[mark[1]:end])
			}
		}
		if len(items) == width {
			complete = items
		}
	}
	return complete
}

// shortened leaves out the explanation after each heading.
func shortened(headings []string) []string {
	short := make([]string, len(headings))
	for i, heading := range headings {
		heading, _, _ = strings.Cut(strings.Trim(heading, " \t,;."), " - ")
		first, _, _ := strings.Cut(strings.ToLower(heading), " ")
		if !isKnown(heading) && (first == "lower" || first == "upper") && strings.Contains(heading, "MW") {
			heading = first + " (MW)"
		}
		short[i] = heading
	}
	return short
}

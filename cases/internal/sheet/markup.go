package sheet

import (
	"html"
	"strings"

	"dispatchlab/cases/internal/pattern"
)

var (
	markdownRule   = pattern.New(`(?m)^[ \t]*\|?[ \t]*:?-+:?[ \t]*(\|[ \t]*:?-+:?[ \t]*)+\|?[ \t]*$`)
	markdownEscape = pattern.New(`\\([[:punct:]])`)

	latexRule = pattern.New(`\\(hline|toprule|midrule|bottomrule|c(mid)?(line|rule)(\(\w*\))?\{[^}]*\})`)
	latexSpan = pattern.New(`^\s*\\multicolumn\{(\d\d?)\}\{[^}]*\}`)
	// latexMarkup matches an escaped sign, which stays, or what only sets type.
	latexMarkup = pattern.New(`\\([_$%&#{}])|\\(?:text(?:bf|it|rm)?|math(?:bf|rm|it)|bf|emph)\b|\\,|[${}]`)
)

// withoutMarkup turns a Markdown or LaTeX table into one with tabs, line for line.
func withoutMarkup(text string) (plain string, isMarkup bool) {
	var cellsOf func(line string) []string
	switch head := text[:min(len(text), 1<<16)]; {
	case strings.Contains(head, `\begin{tabular`):
		cellsOf = latexCells
	case strings.Contains(head, "|") && markdownRule.MatchString(head):
		cellsOf = markdownCells
	default:
		return text, false
	}
	var b strings.Builder
	for line := range strings.Lines(text) {
		for i, cell := range cellsOf(strings.TrimSpace(line)) {
			if i > 0 {
				b.WriteByte('\t')
			}
			b.WriteString(`"` + strings.ReplaceAll(strings.TrimSpace(cell), `"`, `""`) + `"`)
		}
		b.WriteByte('\n')
	}
	return b.String(), true
}

func markdownCells(line string) []string {
	if !strings.Contains(line, "|") {
		return []string{line} // a title may name the unit of measure
	}
	if markdownRule.MatchString(line) {
		return nil
	}
	cells := splitUnescaped(strings.TrimSuffix(strings.TrimPrefix(line, "|"), "|"), '|')
	for i, cell := range cells {
		cell = strings.ReplaceAll(cell, "**", "")
		cells[i] = html.UnescapeString(markdownEscape.ReplaceAllString(cell, "$1"))
	}
	return cells
}

func latexCells(line string) (cells []string) {
	line = splitUnescaped(line, '%')[0]
	line = strings.TrimSuffix(strings.TrimSpace(latexRule.ReplaceAllString(line, "")), `\\`)
	parts := splitUnescaped(line, '&')
	if len(parts) < 2 {
		return nil
	}
	for _, part := range parts {
		blanks := 0
		if span := latexSpan.FindStringSubmatch(part); span != nil {
			blanks = max(int(readingsOf(span[1]).point)-1, 0)
			part = part[len(span[0]):]
		}
		cells = append(cells, latexMarkup.ReplaceAllString(strings.ReplaceAll(part, "~", " "), "$1"))
		cells = append(cells, make([]string, blanks)...)
	}
	return cells
}

// splitUnescaped splits a line at each separator that has no backslash before it.
func splitUnescaped(line string, separator byte) (parts []string) {
	start := 0
	for i := 0; i < len(line); i++ {
		switch line[i] {
		case '\\':
			i++
		case separator:
			parts = append(parts, line[start:i])
			start = i + 1
		}
	}
	return append(parts, line[start:])
}

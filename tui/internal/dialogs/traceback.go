package dialogs

import (
	"regexp"
	"strings"

	"dispatchlab/model/words"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

// folders matches the start of a path, as far as the file's name.
var folders = regexp.MustCompile(`(^|["\s(])([A-Za-z]:)?[/\\]([^"\s/\\]+[/\\])+`)

// Traceback sets out why a program has failed. Sentences are wrapped. Indented lines, which are the program's
// calls and its code, stay one line each: they lose their folders if they are too long, and then their ends.
func Traceback(err error, width int) (lines []ui.Line) {
	for line := range strings.SplitSeq(words.PlainLines(strings.ReplaceAll(err.Error(), "\t", "  ")), "\n") {
		line = strings.TrimPrefix(line, "| ") // which sets off the standard error where there is no border
		if !strings.HasPrefix(line, " ") {
			lines = append(lines, ui.Wrap(line, width, theme.Plain)...)
			continue
		}
		if ui.StringWidth(line) > width {
			line = folders.ReplaceAllString(line, "$1…/")
		}
		lines = append(lines, ui.Text(line, theme.Dim))
	}
	return lines
}

package picker

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

var (
	readingFlag = regexp.MustCompile(`--(columns|decimal|sheet)`)
	// A reader's message offers its answers as: settle it with --flag one, or --flag "the other".
	offeredValue = regexp.MustCompile(`^(?:"([^"]*)"|(\S*[^\s,;]))`)
)

// settle asks for the flag that a reader's message names, and reads the file again with it. It reports whether there is one.
func (b *browser) settle(origin workspace.Origin, message string) bool {
	flag := readingFlag.FindString(message)
	value := map[string]*string{"--columns": &origin.Reading.Columns, "--decimal": &origin.Reading.Decimal, "--sheet": &origin.Reading.Sheet}[flag]
	if value == nil {
		return false
	}
	title, message := "How to read "+filepath.Base(origin.Path), strings.TrimLeft(strings.TrimPrefix(message, origin.Path), ",: ")
	typeIt := func() {
		b.screen.desk.Prompt(&ui.Prompt{Title: title, Text: message, Input: ui.NewInput(*value), Accept: func(text string) error {
			*value = strings.TrimSpace(strings.TrimPrefix(text, flag))
			b.read(origin)
			return nil
		}})
	}
	question, offers, offered := strings.Cut(message, "; settle it with ")
	if !offered {
		typeIt()
		return true
	}
	earlier := ""
	if strings.Contains(*value, "=") {
		earlier = *value + "," // columns that are settled stay so
	}
	var answers []ui.Key
	question += ".\n"
	for i, offer := range strings.Split(strings.TrimPrefix(offers, flag+" "), " or "+flag+" ") {
		match := offeredValue.FindStringSubmatch(offer)
		if match == nil {
			continue
		}
		question += fmt.Sprintf("\n%d: %s", i+1, strings.TrimRight(offer, ","))
		answers = append(answers, ui.Bind(fmt.Sprint(i+1), []string{"first", "second", ""}[min(i, 2)], "", func() {
			*value = earlier + match[1] + match[2]
			b.read(origin)
		}))
	}
	b.screen.desk.Ask(title, question, append(answers, ui.Bind("t", "type another answer", "", typeIt))...)
	return true
}

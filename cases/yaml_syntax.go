package cases

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"

	"dispatchlab/cases/internal/pattern"
	"dispatchlab/model/words"
)

// checkShape refuses, before the parser spends memory on it, a text that would make too many nodes.
func checkShape(text string) error {
	marks := 0
	for _, mark := range []string{",", "[", "{", "- ", "-\n", ": ", ":\n", `":`, "? ", "?\n"} {
		marks += strings.Count(text, mark)
	}
	if marks > maxValues {
		return fmt.Errorf(": the file has more than the limit of %s values", words.Count(maxValues))
	}
	return nil
}

var (
	jsonEscape = pattern.New(`\\u[dD][89abAB][0-9a-fA-F]{2}\\u[dD][c-fC-F][0-9a-fA-F]{2}|` +
		`\\.|[\x7f-\x{9f}\x{2028}\x{2029}\x{feff}\x{fffe}\x{ffff}]`)
	// The library counts lines from 1 in its scanner's errors, but from 0 in these, its parser's.
	countedFromZero = pattern.New(`^did not find expected (',' or|key|'-' indicator|node content)`)
	leadingTabs     = pattern.New(`(?m)^ *\t`)
)

// fromJSON rewrites the few things that JSON allows and the YAML parser does not, keeping the lines.
func fromJSON(text string) string {
	if !strings.HasPrefix(strings.TrimSpace(text), "{") || !json.Valid([]byte(text)) {
		return text
	}
	return jsonEscape.ReplaceAllStringFunc(strings.ReplaceAll(text, "\t", " "), func(escape string) string {
		var high, low rune
		if n, _ := fmt.Sscanf(escape, `\u%4x\u%4x`, &high, &low); n == 2 {
			return string(utf16.DecodeRune(high, low))
		}
		if escape == `\/` {
			return "/"
		}
		if escape[0] != '\\' {
			return fmt.Sprintf(`\u%04x`, []rune(escape)[0])
		}
		return escape
	})
}

// syntaxError rewords the parser's error so that it follows a file's name.
func syntaxError(err error, text string) error {
	message := words.Plain(strings.TrimPrefix(err.Error(), "yaml: "))
	place := ""
	if line, rest, ok := strings.Cut(message, ": "); ok && strings.HasPrefix(line, "line ") {
		number, _ := strconv.Atoi(strings.TrimPrefix(line, "line "))
		if countedFromZero.MatchString(rest) {
			number++
		}
		place, message = ", line "+strconv.Itoa(number), rest
	}
	if at := leadingTabs.FindStringIndex(text); at != nil && !strings.HasPrefix(strings.TrimSpace(text), "{") {
		place = fmt.Sprintf(", line %d", 1+strings.Count(text[:at[0]], "\n"))
		message = "a tab is used to indent; use spaces"
	}
	return fmt.Errorf("%s: this is not valid YAML or JSON: %.200s", place, message)
}

package report

import (
	"regexp"
	"strings"
)

var shellSafe = regexp.MustCompile(`^[\w.,:=+%/@-]+$`)

// CommandLine joins arguments so that a POSIX shell gives them back.
func CommandLine(args ...string) string {
	line := "dispatchlab"
	for _, arg := range args {
		if !shellSafe.MatchString(arg) {
			arg = "'" + strings.ReplaceAll(arg, "'", `'\''`) + "'"
		}
		line += " " + arg
	}
	return line
}

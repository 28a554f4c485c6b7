package manual

import (
	"regexp"
	"slices"
	"strings"
)

// installing lists the commands that need the downloads or change the computer, and so are never run here.
var installing = []string{
	".ci/downloads",
	"cd dispatchlab_*/",
	"sudo dpkg -i dispatchlab_*_amd64.deb",
	"sudo mkdir -p /usr/local/bin",
	`sudo ln -s "$PWD/dispatchlab" /usr/local/bin/`,
	"tar xzf dispatchlab_*.tar.gz",
}

// prompted finds a command after a prompt, without the ./ or .\ before the program's name.
var prompted = regexp.MustCompile(`(?m)^[$>] (?:\.[/\\])?(.*)$`)

// runSession runs the commands of a block that shows prompts. It counts as skipped if any is left out.
func (r *reader) runSession(session string) error {
	var script, leftOut []string
	for _, match := range prompted.FindAllStringSubmatch(session, -1) {
		if slices.Contains(installing, match[1]) {
			leftOut = append(leftOut, match[1])
		} else {
			script = append(script, match[1])
		}
	}
	if script == nil && leftOut == nil {
		return r.runScript(session)
	}
	err := r.runScript(strings.Join(script, "\n"))
	if err == nil && leftOut != nil {
		return skipped("a test builds and installs no downloads: " + strings.Join(leftOut, "; "))
	}
	return err
}

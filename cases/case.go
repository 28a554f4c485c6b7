// Package cases holds the built-in cases, and reads and writes case files.
package cases

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"dispatchlab/internal/files"
	"dispatchlab/internal/words"
	"dispatchlab/solver"
)

// Case is a problem with its description.
type Case struct {
	Name   string
	About  string // one line for the case picker
	Source string
	Notes  []string
	solver.Problem
	// Settings are those saved with the case, or else the defaults.
	Settings solver.Settings

	// NeedsDemand marks a system whose file gives no demand.
	NeedsDemand bool
	// Warnings say what was assumed in reading the file.
	Warnings []string
}

// Open returns the built-in case of this name, or else reads the file at this path.
// Its errors name the file and the line, and list several mistakes at once.
func Open(nameOrPath string) (*Case, error) {
	if c := builtin(nameOrPath); c != nil {
		return c, nil
	}
	data, err := files.Read(nameOrPath)
	if errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(nameOrPath, `./\`) {
		return nil, fmt.Errorf("there is no built-in case or file called %s; %s", words.Quote(nameOrPath), words.Suggest(nameOrPath, Names()))
	}
	if err != nil {
		return nil, err
	}
	return parse(nameOrPath, data)
}

func parse(path string, data []byte) (*Case, error) {
	text, guessed, err := files.Decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	c, err := parseYAML(path, text)
	if err != nil {
		return nil, err
	}
	if guessed {
		c.Warnings = append(c.Warnings, files.GuessedEncoding)
	}
	if c.Name == "" {
		c.Name = files.Stem(path)
	}
	return c, nil
}

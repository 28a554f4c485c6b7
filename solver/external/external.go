// Package external makes a program, in any language, an algorithm like the built-in ones.
// Each run starts the program once, and speaks to it in lines of JSON; see docs/own-algorithm.md.
package external

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"time"

	"dispatchlab/model/words"
	"dispatchlab/solver"
)

// DefaultTimeout is how long a program may usually take over one batch.
const DefaultTimeout = 30 * time.Second

// Program is a user's own algorithm that runs as a process.
type Program struct {
	// Name is the algorithm's name, and Command the command as it was given.
	Name, Command string
	// Timeout is the longest wait for a batch, or 0 for no limit. The time between steps does not count.
	Timeout time.Duration
	// Settings are the algorithm's defaults. Changing the other fields does not change them.
	Settings solver.Settings
}

// Parse reads NAME=COMMAND, and checks that the command's program exists. It starts nothing.
// The command is split into words at spaces outside quotes, and will run without a shell.
func Parse(definition string, timeout time.Duration) (Program, error) {
	name, command, found := strings.Cut(definition, "=")
	if !found {
		return Program{}, fmt.Errorf("%s is not NAME=COMMAND, such as mine=python3 mine.py", words.Quote(definition))
	}
	if timeout < 0 {
		return Program{}, fmt.Errorf("the time limit is %v; expected a time above 0, or 0 for no limit", timeout)
	}
	p := Program{Name: strings.ToLower(strings.TrimSpace(name)), Command: strings.TrimSpace(command), Timeout: timeout}
	args, err := splitWords(p.Command, runtime.GOOS != "windows")
	if err != nil {
		return Program{}, err
	}
	p.Settings, err = solver.Custom(p.Name, func(ctx context.Context, task solver.Task) (solver.Optimizer, error) {
		return begin(ctx, args, task, timeout)
	})
	if err != nil {
		return Program{}, err
	}
	if _, err := exec.LookPath(args[0]); err != nil {
		return Program{}, fmt.Errorf("cannot run %s: %w", words.Quote(args[0]), rootCause(err))
	}
	return p, nil
}

// String is NAME=COMMAND.
func (p Program) String() string { return p.Name + "=" + p.Command }

// Stamp changes when the program is edited: when its executable is written, or the first file among its arguments.
// It does not see the files that these load.
func (p Program) Stamp() string {
	args, err := splitWords(p.Command, runtime.GOOS != "windows")
	if err != nil {
		return ""
	}
	executable, _ := exec.LookPath(args[0])
	for _, arg := range args[1:] {
		if script := fileStamp(arg); script != "" {
			return fileStamp(executable) + " " + script
		}
	}
	return fileStamp(executable)
}

// fileStamp is empty for anything but an ordinary file.
func fileStamp(path string) string {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return ""
	}
	return fmt.Sprint(info.Size(), "@", info.ModTime().UnixNano())
}

// Choose switches settings to the built-in algorithm or the program of this name.
func Choose(s solver.Settings, name string, programs []Program) (solver.Settings, error) {
	wanted := strings.ToLower(strings.TrimSpace(name))
	names := solver.AllAlgorithms()
	if slices.Contains(names, wanted) {
		return s.Set("algorithm", wanted)
	}
	for _, p := range programs {
		if p.Name == wanted {
			return s.WithAlgorithmOf(p.Settings), nil
		}
		names = append(names, p.Name)
	}
	return s, fmt.Errorf("there is no algorithm %s; expected %s", words.Quote(name), words.List(names, "or"))
}

func rootCause(err error) error {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return err
}

// splitWords splits a command at spaces. Single or double quotes keep a word together.
// With escapes, a backslash outside single quotes takes a space, a quote or a backslash as it is.
func splitWords(command string, escapes bool) ([]string, error) {
	var args []string
	var word []byte
	var quote byte
	inWord := false
	for i := 0; i < len(command); i++ {
		c := command[i]
		switch {
		case escapes && c == '\\' && quote != '\'' && strings.IndexAny(command[i+1:], ` "'\`) == 0:
			i++
			word = append(word, command[i])
		case quote != 0 && c == quote:
			quote = 0
		case quote == 0 && (c == '"' || c == '\''):
			quote = c
		case quote == 0 && strings.IndexByte(" \t\r\n", c) >= 0:
			if inWord {
				args = append(args, string(word))
			}
			word = word[:0]
			inWord = false
			continue
		default:
			word = append(word, c)
		}
		inWord = true
	}
	if quote != 0 {
		return nil, fmt.Errorf("the command %s has a %c that is never closed", words.Quote(command), quote)
	}
	if inWord {
		args = append(args, string(word))
	}
	if len(args) == 0 {
		return nil, errors.New("the command is empty; expected NAME=COMMAND, such as mine=python3 mine.py")
	}
	return args, nil
}

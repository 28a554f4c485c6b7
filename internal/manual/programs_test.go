package manual

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"slices"
	"strings"

	"mvdan.cc/sh/v3/interp"
)

// screen stands for the terminal, as the output of a command that is not redirected.
type screen struct{}

func (screen) Write(p []byte) (int, error) { return len(p), nil }

// tools are the other programs that a page may use. A script is skipped where one is absent.
var tools = []string{"cat", "cp", "grep", "mkdir", "parallel"}

// execute runs each command that the shell does not have built in.
func (r *reader) execute(ctx context.Context, args []string) error {
	switch {
	case args[0] == "dispatchlab":
		return r.dispatchlab(ctx, args[1:])
	case slices.Equal(args, []string{"go", "run", "."}):
		return r.dispatchlab(ctx, nil)
	case args[0] == "go":
		return checkGoCommand(args[1:])
	case !slices.Contains(tools, args[0]):
		return fmt.Errorf("no test knows how to run %s", strings.Join(args, " "))
	}
	path, err := exec.LookPath(args[0])
	if err != nil {
		return skipped(args[0] + " is not installed")
	}
	return r.start(ctx, path, args)
}

func (r *reader) dispatchlab(ctx context.Context, args []string) error {
	err := needExternals(args)
	if err != nil {
		return err
	}
	if lessEffort(args) != nil && !*full {
		if r.checking {
			return cutShort
		}
		r.withheld = cutShort
	}
	line := slices.Concat([]string{"dispatchlab"}, args)
	if len(args) == 0 || !slices.Contains(plainCommands, args[0]) {
		return r.start(ctx, r.program, line)
	}
	var printed, notes bytes.Buffer
	code := runProgram(args, io.MultiWriter(interp.HandlerCtx(ctx).Stdout, &printed), &notes)
	return r.record(call{line, code, notes.String() + printed.String()})
}

// plainCommands need no terminal, so they run in this process, which is much quicker.
var plainCommands = []string{"cases", "show", "solve", "prove", "check", "sweep", "compare", "tune", "report", "kept"}

// needExternals tries what the users' own algorithms on a command line depend on.
func needExternals(args []string) error {
	for i, arg := range args {
		if i == 0 || args[i-1] != "--external" {
			continue
		}
		name, command, _ := strings.Cut(arg, "=")
		program, _, _ := strings.Cut(command, " ")
		if !slices.Contains([]string{"python3", "octave-cli"}, program) {
			return fmt.Errorf("no test knows how to run %s", command)
		}
		_, err := exec.LookPath(program)
		if err != nil {
			return skipped(program + " is not installed")
		}
		if program == "python3" && python() == "" {
			return skipped("python3 does not start")
		}
		if name == "scipy" && exec.Command(program, "-c", "import scipy").Run() != nil {
			return skipped(program + " has no SciPy")
		}
	}
	return nil
}

// start runs a program in a process of its own.
func (r *reader) start(ctx context.Context, path string, args []string) error {
	shell := interp.HandlerCtx(ctx)
	var printed, notes bytes.Buffer
	cmd := exec.CommandContext(ctx, path, args[1:]...)
	cmd.Stderr = &notes
	var err error
	if path == r.program && shell.Stdout == (screen{}) {
		err = runOnTerminal(cmd, &printed)
	} else {
		cmd.Stdin = shell.Stdin
		cmd.Stdout = io.MultiWriter(shell.Stdout, &printed)
		err = cmd.Run()
	}
	_, exited := errors.AsType[*exec.ExitError](err)
	if err != nil && !exited {
		return err
	}
	return r.record(call{args, cmd.ProcessState.ExitCode(), notes.String() + printed.String()})
}

// record keeps a call, and tells the shell how it ended.
func (r *reader) record(c call) error {
	r.lock.Lock()
	defer r.lock.Unlock()
	r.calls = append(r.calls, c)
	if c.code != 0 {
		return interp.ExitStatus(c.code)
	}
	return nil
}

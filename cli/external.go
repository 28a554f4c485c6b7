package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"dispatchlab/internal/ranking"
	"dispatchlab/model/words"
	"dispatchlab/solver"
	"dispatchlab/solver/external"
	"dispatchlab/solver/study"
)

// externalFlags name the user's own programs. Nothing else on the command line, and no file, can do so.
type externalFlags struct {
	definitions []string
	timeout     time.Duration
	programs    []external.Program // see parse
}

func (f *externalFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.definitions, "external", nil,
		"make your own program an algorithm, as `NAME=COMMAND` (repeatable)")
	cmd.Flags().DurationVar(&f.timeout, "external-timeout", external.DefaultTimeout,
		"the longest `TIME` that the program may take over one batch, or 0 for no limit")
}

// parse reads the definitions that it has not read before.
func (f *externalFlags) parse() error {
	if f.timeout < 0 {
		return fmt.Errorf("--external-timeout is %v; expected a time such as 5m, or 0 for no limit", f.timeout)
	}
	for _, definition := range f.definitions[len(f.programs):] {
		program, err := external.Parse(definition, f.timeout)
		if err != nil {
			return fmt.Errorf("--external: %w", err)
		}
		if slices.Contains(f.names(), program.Name) {
			return fmt.Errorf("--external: %s is named twice", program.Name)
		}
		f.programs = append(f.programs, program)
	}
	return nil
}

func (f *externalFlags) names() (names []string) {
	for _, program := range f.programs {
		names = append(names, program.Name)
	}
	return names
}

// commandsOf has the command of each program that some entry uses.
func (f *externalFlags) commandsOf(entries []study.Entry) map[string]string {
	commands := map[string]string{}
	for _, program := range f.programs {
		if slices.ContainsFunc(entries, func(e study.Entry) bool { return e.Settings.Algorithm() == program.Name }) {
			commands[program.Name] = program.Command
		}
	}
	return commands
}

// choose switches to a built-in algorithm or a program.
func (f *externalFlags) choose(s solver.Settings, name string) (solver.Settings, error) {
	return external.Choose(s, name, f.programs)
}

// chooseUnnamed switches to the program, if there is one, where no --algorithm says otherwise.
func (f *externalFlags) chooseUnnamed(cmd *cobra.Command, s solver.Settings) (solver.Settings, error) {
	isExplorer := !cmd.HasParent() // where the others are a key away
	switch {
	case len(f.programs) == 0:
		return s, nil
	case len(f.programs) > 1 && !isExplorer:
		names := words.List(f.names(), "or")
		return s, fmt.Errorf("%s runs one algorithm; choose %s with --algorithm", cmd.Name(), names)
	}
	return s.WithAlgorithmOf(f.programs[0].Settings), nil
}

// runError gives the error of a run its exit code.
func runError(err error) error {
	if _, failed := errors.AsType[*solver.FailureError](err); failed {
		return exit{exitFailed, err}
	}
	if errors.Is(err, context.Canceled) {
		return exit{code: exitInterrupted}
	}
	return err
}

// studyError prints why runs have failed. They are findings, unless the study has no other.
func studyError(cmd *cobra.Command, scores ranking.Scores) error {
	failure := scores.Failure()
	if failure == nil {
		return nil
	}
	if scores.AllFailed() {
		return exit{exitFailed, failure}
	}
	printError(cmd.ErrOrStderr(), failure)
	return nil
}

// Package cli holds the commands.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"dispatchlab/cases"
	"dispatchlab/model"
	"dispatchlab/model/words"
)

// The exit codes.
const (
	exitOK          = 0
	exitFailed      = 1
	exitUsage       = 2
	exitInfeasible  = 3
	exitInterrupted = 130
)

// exit is an error with an exit code. Any other error is wrong usage or unreadable input.
type exit struct {
	code  int
	cause error // nil if the printed result says it all
}

func (e exit) Error() string { return fmt.Sprint(e.cause) }

// Main runs a command line and returns its exit code.
func Main(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := rootCommand()
	root.SetArgs(append([]string{}, args...))
	root.SetOut(stdout)
	root.SetErr(stderr)
	addStandard(root)
	err := root.ExecuteContext(ctx)
	code := exitUsage
	if e, ok := errors.AsType[exit](err); ok {
		code, err = e.code, e.cause
	} else if _, ok := errors.AsType[*model.DemandError](err); ok {
		code = exitInfeasible
	} else if err == nil {
		code = exitOK
	}
	if err != nil {
		printError(stderr, err)
		printReading(stderr, cases.ReadingOf(err))
	}
	return code
}

func printError(stderr io.Writer, err error) {
	for line := range strings.Lines(words.PlainLines(err.Error())) {
		fmt.Fprintln(stderr, "dispatchlab:", strings.TrimSpace(line))
	}
}

func rootCommand() *cobra.Command {
	cobra.EnableCommandSorting = false
	cobra.MousetrapHelpText = "" // or cobra would refuse a double click on Windows
	root := exploreCommand()
	root.Version = thisBuild().String()
	root.SilenceErrors = true
	root.SilenceUsage = true
	root.SetVersionTemplate("dispatchlab {{.Version}}\n")
	root.SetHelpFunc(printHelp)
	root.SetFlagErrorFunc(flagError)
	root.SetGlobalNormalizationFunc(flagAliases)
	root.AddCommand(casesCommand(), proveCommand(), solveCommand(), sweepCommand(), compareCommand(),
		tuneCommand(), reportCommand(), checkCommand(), showCommand(), keptCommand())
	for _, c := range append(root.Commands(), root) {
		c.Flags().SortFlags = false
	}
	return root
}

// exitStatus is how a command ends once its result is printed.
func exitStatus(interrupted, feasible bool) error {
	switch {
	case interrupted:
		return exit{code: exitInterrupted}
	case !feasible:
		return exit{code: exitInfeasible}
	}
	return nil
}

func warn(cmd *cobra.Command, file string, warnings []string) {
	for _, warning := range warnings {
		fmt.Fprintln(cmd.ErrOrStderr(), words.Plain("dispatchlab: note: "+file+": "+warning))
	}
}

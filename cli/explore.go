package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"regexp"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"dispatchlab/cases"
	"dispatchlab/internal/disk"
	"dispatchlab/internal/kept"
	"dispatchlab/model/words"
	"dispatchlab/tui"
)

func exploreCommand() *cobra.Command {
	var input caseFlags
	var search searchFlags
	var options tui.Options
	var fresh bool
	themes := []string{"auto", "dark", "light"}
	cmd := &cobra.Command{
		Use: "dispatchlab [CASE]",
		Long: `Explore the economic dispatch of heat and power.

` + firstSteps + `

That is the explorer, where ? lists the keys. The commands print a result instead.
CASE is the name of a built-in case, or a file: a YAML or JSON case, a table of units
(CSV, TSV, XLSX), a MATLAB or GAMS script, a MATPOWER case or saved work.`,
		Example: `  dispatchlab                          pick a case in the explorer
  dispatchlab tang27                   watch a search on a system of 27 units
  dispatchlab prove ww3 --power +5%    print the optimum at a higher demand
  dispatchlab show ww3                 print a case, to copy and edit`,
		Args: exploreArgs,
		RunE: func(cmd *cobra.Command, args []string) error {
			if !slices.Contains(themes, options.Theme) {
				return fmt.Errorf("--theme is %s; expected %s", words.Quote(options.Theme), words.List(themes, "or"))
			}
			if err := search.external.parse(); err != nil {
				return err
			}
			name := "tang27"
			interactive := isTerminal(cmd.OutOrStdout()) && isTerminal(os.Stdin)
			if len(args) == 1 {
				name = args[0]
				cmd.SetErr(io.Discard) // the explorer itself shows what was assumed
				err := loadCase(cmd, name, &input, &search, &options)
				if err != nil && !(interactive && canBeAsked(err)) {
					return err
				}
			}
			if !interactive {
				return errors.New(
					"the explorer needs a terminal; in a script or a pipe, use: dispatchlab solve " + name)
			}
			options.Workers = search.workers
			options.Own = &tui.OwnAlgorithms{Programs: search.external.programs, Timeout: search.external.timeout}
			return explore(cmd.Context(), options, fresh)
		},
	}
	cmd.Flags().StringVar(&options.Theme, "theme", "auto", "the terminal's `BACKGROUND`: dark, light or auto")
	cmd.Flags().BoolVar(&fresh, "fresh", false, "start without the kept work, and keep nothing")
	completeFlag(cmd, "theme", themes...)
	input.register(cmd)
	search.registerAlgorithm(cmd)
	search.register(cmd)
	search.external.register(cmd)
	return cmd
}

func explore(ctx context.Context, options tui.Options, fresh bool) (err error) {
	if !fresh {
		options.Store, err = kept.DefaultDir()
		if err != nil {
			return fmt.Errorf("%w, or add --fresh", err)
		}
	}
	if !signal.Ignored(syscall.SIGHUP) {
		var stop func()
		ctx, stop = signal.NotifyContext(ctx, syscall.SIGHUP)
		defer stop()
	}
	if err := tui.Run(ctx, options); err != nil {
		return exit{exitFailed, err}
	}
	return exitStatus(ctx.Err() != nil, true)
}

// caselessFlags are those of the explorer that say nothing about a case.
var caselessFlags = []string{"theme", "fresh", "workers", "external", "external-timeout"}

// loadCase tells the explorer how to open a case. It tries that first, so that a mistake is printed like any other.
func loadCase(cmd *cobra.Command, name string, input *caseFlags, search *searchFlags, into *tui.Options) error {
	if err := input.chooseVariant(cmd); err != nil {
		return err
	}
	into.Path = name
	into.Reading = input.options
	into.Reading.Columns, _ = splitColumns(input.options.Columns)
	into.Start = &tui.Start{Edit: func(base *cases.Case) (*cases.Case, error) {
		edited, err := input.edit(cmd, base)
		if err != nil {
			return nil, err
		}
		return edited, search.settle(cmd, edited)
	}}
	cmd.Flags().Visit(func(f *pflag.Flag) {
		into.Start.Flagged = into.Start.Flagged || !slices.Contains(caselessFlags, f.Name)
	})
	if disk.Ending(name) == kept.Ending {
		if into.Start.Flagged {
			return fmt.Errorf("%s is saved work; leave out the flags that change a case", name)
		}
		_, err := kept.ReadFile(name)
		return err
	}
	if input.makesPlan() {
		into.Start.Profile = profileFor(cmd, name, input)
	}
	c, err := cases.Open(name, into.Reading)
	if err != nil {
		return err
	}
	into.Start.Read = c
	if profile := into.Start.Profile; profile != nil {
		c, err = profile.Plan(c, profile.Reading(c))
	}
	if err == nil {
		_, err = into.Start.Edit(c)
	}
	return err
}

// splitColumns parts what --columns says of the case from what it says of the profile.
func splitColumns(columns string) (ofCase, ofProfile string) {
	at := profileMark.FindStringIndex(columns)
	if at == nil {
		return columns, ""
	}
	return columns[:at[0]], strings.TrimPrefix(columns[at[0]:], ",")
}

var profileMark = regexp.MustCompile(`(?i)(^|,)\s*profile:`)

func profileFor(cmd *cobra.Command, name string, input *caseFlags) *tui.Profile {
	var lastCase, lastPlan *cases.Case
	var lastOptions cases.Options
	return &tui.Profile{
		Path:  input.profile,
		Usual: func(c *cases.Case) (*cases.Case, error) { return input.withUsualDemand(cmd, c) },
		Reading: func(c *cases.Case) cases.Options {
			options := input.optionsFor(name).ForProfile(c)
			_, options.Columns = splitColumns(options.Columns)
			options.Commit = false
			return options
		},
		// The last plan is remembered, since a pipe can be read only once.
		Plan: func(c *cases.Case, options cases.Options) (_ *cases.Case, err error) {
			if c != lastCase || options != lastOptions || lastPlan == nil {
				lastCase, lastOptions = c, options
				lastPlan, err = input.planOver(cmd, c, options)
			}
			return lastPlan, err
		},
	}
}

// canBeAsked reports whether the explorer can show a file that was refused, and let the user settle it.
func canBeAsked(err error) bool {
	_, isQuestion := errors.AsType[*cases.Question](err)
	return isQuestion || cases.ReadingOf(err) != nil
}

// exploreArgs tells a mistyped command from a case, and refuses flags that have no case to act on.
func exploreArgs(cmd *cobra.Command, args []string) (err error) {
	if len(args) == 0 {
		cmd.Flags().Visit(func(f *pflag.Flag) {
			if !slices.Contains(caselessFlags, f.Name) {
				err = fmt.Errorf("--%s needs a case, as in: dispatchlab tang27 --%s …", f.Name, f.Name)
			}
		})
		return err
	}
	var commands []string
	for _, c := range cmd.Commands() {
		commands = append(commands, c.Name())
	}
	if disk.Exists(args[0]) || slices.Contains(cases.Names(), args[0]) {
		return takes("CASE")(cmd, args)
	}
	nearest := words.Nearest(args[0], append(cases.Names(), commands...))
	if len(args) > 1 || slices.Contains(commands, nearest) {
		return fmt.Errorf("there is no command %s; %s", words.Quote(args[0]), words.Suggest(args[0], commands))
	}
	return nil
}

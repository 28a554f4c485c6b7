package cli

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"dispatchlab/cases"
	"dispatchlab/model/words"
	"dispatchlab/solver"
)

const maxWorkers = 256

// searchFlags choose an algorithm and its parameters.
type searchFlags struct {
	algorithm string
	paper     bool
	set       []string
	workers   int
	external  externalFlags
}

func flagName(param string) string { return strings.ReplaceAll(param, "_", "-") }

// register gives each parameter of the default algorithm a flag of its own.
func (f *searchFlags) register(cmd *cobra.Command) {
	flags, defaults := cmd.Flags(), solver.Defaults()
	for _, p := range defaults.Params() {
		kind := "X"
		if p.Whole {
			kind = "N"
		} else if p.Choices != nil {
			kind = strings.Join(p.Choices, "|")
		}
		help := strings.ToLower(p.Help[:1]) + strings.TrimSuffix(p.Help[1:], ".")
		flags.Var(&textFlag{kind: kind}, flagName(p.Name), help)
		flags.Lookup(flagName(p.Name)).DefValue = defaults.Get(p.Name)
		completeFlag(cmd, flagName(p.Name), p.Choices...)
	}
	flags.Lookup("penalty").Usage += "; implies --constraints penalty"
	flags.StringArrayVar(&f.set, "set", nil, "set any parameter of the algorithm, as `NAME=VALUE` (repeatable)")
	flags.BoolVar(&f.paper, "paper", false, "use the MSO paper's parameters, iterations and penalty")
	registerWorkers(cmd, &f.workers)
}

// showBudget puts a study's own default in the help.
func showBudget(cmd *cobra.Command, evaluations int) {
	cmd.Flags().Lookup("evaluations").DefValue = strconv.Itoa(evaluations)
}

func registerWorkers(cmd *cobra.Command, workers *int) {
	cmd.Flags().IntVar(workers, "workers", 0, "use `N` cores, not all; the result is the same")
}

func checkWorkers(workers int) error {
	if workers < 0 || workers > maxWorkers {
		return fmt.Errorf("--workers is %d; expected 1 to %d, or 0 for all cores", workers, maxWorkers)
	}
	return nil
}

func (f *searchFlags) registerAlgorithm(cmd *cobra.Command) {
	names := words.List(solver.AllAlgorithms(), "or")
	cmd.Flags().StringVar(&f.algorithm, "algorithm", "", "search with `NAME`: "+names)
	cmd.Flags().Lookup("algorithm").DefValue = solver.Defaults().Algorithm()
	completeFlag(cmd, "algorithm", solver.AllAlgorithms()...)
}

// textFlag leaves parsing to the parameter, which words its own errors.
type textFlag struct{ kind, text string }

func (t *textFlag) String() string { return t.text }
func (t *textFlag) Type() string   { return t.kind }

func (t *textFlag) Set(s string) error {
	t.text = s
	return nil
}

// assignment is a value for a parameter.
type assignment struct {
	name, value string
	// byOwnFlag marks one such as --gs, which is not meant for a user's own algorithm.
	byOwnFlag bool
}

// appliesTo reports whether the settings' algorithm has the parameter.
func (a assignment) appliesTo(s solver.Settings) bool {
	if s.IsOption(a.name) {
		return !a.byOwnFlag
	}
	_, err := s.Param(a.name)
	return err == nil
}

// assignments lists the values given, in the order in which they apply.
func (f *searchFlags) assignments(cmd *cobra.Command) ([]assignment, error) {
	if err := checkWorkers(f.workers); err != nil {
		return nil, err
	}
	if err := f.external.parse(); err != nil {
		return nil, err
	}
	var given []assignment
	for _, p := range solver.Defaults().Params() {
		if flag := cmd.Flags().Lookup(flagName(p.Name)); flag.Changed {
			given = append(given, assignment{name: p.Name, value: flag.Value.String(), byOwnFlag: true})
		}
	}
	for _, text := range f.set {
		name, value, ok := strings.Cut(text, "=")
		if !ok {
			return nil, fmt.Errorf("--set is %s; expected NAME=VALUE, such as ls=10", words.Quote(text))
		}
		name = strings.ToLower(strings.TrimSpace(name))
		given = append(given, assignment{name: strings.ReplaceAll(name, "-", "_"), value: value})
	}
	if slices.ContainsFunc(given, func(a assignment) bool { return a.name == "penalty" }) {
		// M does next to nothing under repair. A --constraints that is given comes later and wins.
		given = slices.Insert(given, 0, assignment{name: "constraints", value: "penalty"})
	}
	return given, nil
}

// apply puts the flags on top of some settings.
func (f *searchFlags) apply(cmd *cobra.Command, s solver.Settings) (solver.Settings, error) {
	given, err := f.assignments(cmd)
	if err != nil {
		return s, err
	}
	if cmd.Flags().Changed("algorithm") {
		s, err = f.external.choose(s, f.algorithm)
	} else {
		s, err = f.external.chooseUnnamed(cmd, s)
	}
	if err != nil {
		return s, err
	}
	if f.paper {
		s = s.Paper()
	}
	return assign(s, given)
}

func assign(s solver.Settings, given []assignment) (_ solver.Settings, err error) {
	for _, a := range given {
		if s.IsOption(a.name) && a.byOwnFlag {
			const format = "--%s is for mso; to give %s such a setting, use --set %s=%s"
			return s, fmt.Errorf(format, flagName(a.name), s.Algorithm(), a.name, a.value)
		}
		s, err = s.Set(a.name, a.value)
		if err != nil {
			return s, err
		}
	}
	return s, nil
}

// settle replaces the settings saved with a case by those that the flags ask for.
func (f *searchFlags) settle(cmd *cobra.Command, c *cases.Case) (err error) {
	c.Settings, err = f.apply(cmd, c.Settings)
	if err != nil {
		return err
	}
	return c.Settings.Check(c.Problem)
}

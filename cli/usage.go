package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"dispatchlab/cases"
	"dispatchlab/model/words"
)

// takes requires exactly these arguments.
func takes(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			example, _, _ := strings.Cut(strings.TrimSpace(cmd.Example), "\n")
			return fmt.Errorf("%s needs %s, as in: %s", cmd.Name(), words.List(names[len(args):], "and"), example)
		case len(args) > len(names):
			return fmt.Errorf("%s is one argument too many; the usage is: %s",
				words.Quote(args[len(names)]), cmd.UseLine())
		}
		return nil
	}
}

// takesSeveral requires one argument or more.
func takesSeveral(name string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error { return takes(name)(cmd, args[:min(len(args), 1)]) }
}

// expectedValues says in words what each type of flag takes.
var expectedValues = map[string]string{
	"int":      "a whole number",
	"float64":  "a number",
	"duration": "a time such as 10s or 500ms",
}

func flagError(cmd *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		typed := unknown.GetSpecifiedName()
		near := words.Nearest(typed, flagNames(cmd))
		if near != "" && len(typed) > 1 {
			return fmt.Errorf("%v; did you mean --%s?", err, near)
		}
	}
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		flag := invalid.GetFlag()
		if expected, ok := expectedValues[flag.Value.Type()]; ok {
			return fmt.Errorf("--%s is %s; expected %s", flag.Name, words.Quote(invalid.GetValue()), expected)
		}
	}
	return fmt.Errorf("%v; see %s --help", err, cmd.CommandPath())
}

// completeCase offers the built-in cases wherever a case may stand, and otherwise files.
func completeCase(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	var names []string
	for _, name := range cases.Names() {
		if (len(args) == 0 || cmd.Name() == "compare") && strings.HasPrefix(name, typed) {
			names = append(names, name)
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}

func completeFlag(cmd *cobra.Command, flag string, choices ...string) {
	complete := cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)
	if err := cmd.RegisterFlagCompletionFunc(flag, complete); err != nil {
		panic(err)
	}
}

// flagAliases lets flags go by the names that the form and the files use.
func flagAliases(_ *pflag.FlagSet, name string) pflag.NormalizedName {
	switch name {
	case "handling":
		return "constraints"
	case "budget":
		return "evaluations"
	}
	return pflag.NormalizedName(flagName(name))
}

package cli

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// flagGroup is a heading of the help, and the names of the flags under it.
type flagGroup struct {
	command        string // the only one that has this group, if not all do
	heading, names string
}

const caseEdits = "power heat offline edit commit fix objective profile"

// flagGroups are in the order of the help, the most used first. A flag stands in the first group that names it.
var flagGroups = []flagGroup{
	{command: "sweep", heading: "What to sweep (give one range, or a profile)", names: "power heat over profile"},
	{command: "sweep", heading: "The proofs", names: "time-limit workers"},
	{command: "show", heading: "Changing the case", names: caseEdits},
	{command: "prove", heading: "Changing the case", names: caseEdits},
	{command: "clear", heading: "What to clear", names: "all"},
	{heading: "The explorer", names: "theme fresh"},
	{heading: "The proof", names: "explain period time-limit"},
	{heading: "The check", names: "tolerance"},
	{heading: "The study", names: "algorithms vary auto runs against record shard"},
	{heading: "The search", names: "algorithm seed evaluations iterations paper set constraints penalty workers"},
	{heading: "MSO's parameters", names: "gs ls r-max r-min"},
	{heading: "Changing the case", names: caseEdits},
	{heading: "Output", names: "output json title no-descriptions"},
	{heading: "Reading a table", names: "columns sheet decimal"},
	{heading: "Variants of a case", names: "perturb instance dimensions shift"},
	{heading: "Your own algorithm", names: "external external-timeout"},
	{heading: "Help", names: "help version"},
}

// ungrouped is the heading of any flag that flagGroups lacks.
const ungrouped = "Other flags"

type flagSection struct {
	heading string
	flags   []*pflag.Flag
}

// flagSections sorts a command's flags into their groups, and leaves out the empty groups.
func flagSections(cmd *cobra.Command) (sections []flagSection) {
	placed := map[*pflag.Flag]bool{}
	place := func(heading string, names []string) {
		section := flagSection{heading: heading}
		for _, name := range names {
			if flag := cmd.Flags().Lookup(name); flag != nil && !flag.Hidden && !placed[flag] {
				placed[flag] = true
				section.flags = append(section.flags, flag)
			}
		}
		if section.flags != nil {
			sections = append(sections, section)
		}
	}
	for _, group := range flagGroups {
		if group.command == "" || group.command == cmd.Name() {
			place(group.heading, strings.Fields(group.names))
		}
	}
	place(ungrouped, flagNames(cmd))
	return sections
}

func flagNames(cmd *cobra.Command) (names []string) {
	cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
	return names
}

package cli

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"dispatchlab/cases"
	"dispatchlab/internal/protocol"
	"dispatchlab/internal/record"
	"dispatchlab/model/words"
	"dispatchlab/solver"
	"dispatchlab/solver/study"
)

func compareCommand() *cobra.Command {
	var input caseFlags
	var search searchFlags
	var output studyFlags
	var against string
	var algorithms []string
	var runs int
	cmd := &cobra.Command{
		Use:   "compare CASE...",
		Short: "Compare algorithms or settings over many seeds",
		Long: fmt.Sprintf(`Compare algorithms or settings over many seeds, on one case or several.

The runs have equal evaluations: %s each, unless you give --evaluations,
--iterations or --paper. A parameter applies to every algorithm that has it.`, words.Count(protocol.CompareBudget)),
		Example: `  dispatchlab compare tang27
  dispatchlab compare tang27 --paper
  dispatchlab compare eld40 --algorithms mso,mso:gs=20:ls=5,pso --runs 30
  dispatchlab compare eld13 eld40 chp24 --algorithms mso+,lshade -o table.tex
  dispatchlab compare eld40 --runs 100 --record runs.jsonl
  dispatchlab compare sphere --dimensions 30 --shift 0.3 --seed 11 --json`,
		Args: takesSeveral("CASE"),
		RunE: func(cmd *cobra.Command, names []string) error {
			opened, err := input.openAll(cmd, names)
			if err != nil {
				return err
			}
			s := &record.Study{Command: repeatLine(cmd, names...), Runs: runs, Against: against}
			for _, c := range opened {
				// An entry must be the same on every case, so all begin from the first one's settings.
				if c.Settings != opened[0].Settings && c.Settings != solver.Defaults() {
					warn(cmd, c.Name, []string{"its saved settings give way to those of " + opened[0].Name})
				}
				c.Settings = opened[0].Settings
				entries, err := search.entries(cmd, c, algorithms)
				if err != nil {
					return err
				}
				s.Cases = append(s.Cases, record.Case{Case: c, Entries: entries})
			}
			return output.run(cmd, s, &search)
		},
	}
	cmd.Flags().StringSliceVar(&algorithms, "algorithms", nil, algorithmsUsage())
	completeFlag(cmd, "algorithms", append(solver.AllAlgorithms(), "all")...)
	cmd.Flags().IntVar(&runs, "runs", protocol.CompareRuns, "make `N` runs of each, with consecutive seeds from --seed")
	registerAgainst(cmd, &against)
	output.registerRecord(cmd)
	input.register(cmd)
	search.register(cmd)
	showBudget(cmd, protocol.CompareBudget)
	search.external.register(cmd)
	output.register(cmd, compareTables, compareCharts)
	return cmd
}

const (
	compareTables = "ranking summary runs dispatches reached"
	compareCharts = "curves boxes times targets ranks"
)

func algorithmsUsage() string {
	usual := solver.Algorithms()
	others := solver.AllAlgorithms()[len(usual):]
	return "compare this `LIST`, such as mso,pso or mso,mso:ls=5;\n" +
		"the default is " + words.List(usual, "and") + "; the word all adds " + words.List(others, "and")
}

func registerAgainst(cmd *cobra.Command, against *string) {
	cmd.Flags().StringVar(against, "against", "",
		"on several cases, test the others against `ENTRY`, not the leader")
}

// openAll opens each case in each variant that is asked for.
func (f *caseFlags) openAll(cmd *cobra.Command, names []string) (opened []*cases.Case, err error) {
	variants, err := f.perturb.all(cmd)
	if err != nil {
		return nil, err
	}
	if count := len(names) * len(variants); count > study.MaxCases {
		return nil, fmt.Errorf("there are %s cases; the limit is %d", words.Count(count), study.MaxCases)
	}
	for _, name := range names {
		for _, f.options.Perturbation = range variants {
			c, err := f.open(cmd, name)
			if err != nil && len(names) > 1 && !strings.Contains(err.Error(), name) {
				err = fmt.Errorf("%s: %w", name, err)
			}
			if err != nil {
				return nil, err
			}
			opened = append(opened, c)
		}
	}
	return opened, protocol.CheckCases(opened)
}

// budgeted is a case's settings with a study's budget in place of their length, unless the flags set one.
func (f *searchFlags) budgeted(cmd *cobra.Command, s solver.Settings, budget int) solver.Settings {
	given, _ := f.assignments(cmd)
	s, _ = s.Set("iterations", "auto")
	s, _ = s.Set("evaluations", strconv.Itoa(budget))
	if slices.ContainsFunc(given, func(a assignment) bool { return a.name == "iterations" }) {
		s, _ = s.Set("evaluations", "none")
	}
	return s
}

// entries reads items such as pso or mso:gs=20:ls=5.
func (f *searchFlags) entries(cmd *cobra.Command, c *cases.Case, items []string) ([]study.Entry, error) {
	given, err := f.assignments(cmd)
	if err != nil {
		return nil, err
	}
	if !cmd.Flags().Changed("algorithms") {
		items = append(solver.Algorithms(), f.external.names()...)
	} else if slices.Equal(items, []string{"all"}) {
		items = append(solver.AllAlgorithms(), f.external.names()...)
	}
	base := f.budgeted(cmd, c.Settings, protocol.CompareBudget)
	var entries []study.Entry
	for _, item := range items {
		entry, err := f.entry(base, given, item)
		if err != nil {
			return nil, err
		}
		if f.paper {
			entry.Settings = protocol.EqualIterations(entry.Settings, c.Problem)
		}
		if slices.Contains(entries, entry) {
			return nil, fmt.Errorf("%s is listed twice", entry.Label)
		}
		entries = append(entries, entry)
	}
	for _, a := range given {
		if !slices.ContainsFunc(entries, func(e study.Entry) bool { return a.appliesTo(e.Settings) }) {
			return nil, errors.New("none of the algorithms has a parameter " + words.Quote(a.name))
		}
	}
	return entries, nil
}

// entry reads one item. The item's own values win over those that the flags give to all.
func (f *searchFlags) entry(base solver.Settings, given []assignment, item string) (study.Entry, error) {
	parts := strings.Split(strings.TrimSpace(item), ":")
	s, err := f.external.choose(base, parts[0])
	if err != nil {
		return study.Entry{}, err
	}
	if f.paper {
		s = s.Paper()
	}
	values := slices.DeleteFunc(slices.Clone(given), func(a assignment) bool { return !a.appliesTo(s) })
	label := s.Algorithm()
	for _, part := range parts[1:] {
		name, value, _ := strings.Cut(part, "=")
		name = strings.ToLower(name)
		if !s.IsOption(name) { // a program may tell letter cases apart
			value = strings.ToLower(value)
		}
		label += ":" + name + "=" + value
		if name == "seed" {
			return study.Entry{}, fmt.Errorf("%s: every entry runs on the same seeds; set the first with --seed", item)
		}
		values = append(values, assignment{name: name, value: value})
	}
	s, err = assign(s, values)
	if err != nil {
		return study.Entry{}, fmt.Errorf("%s: %w", item, err)
	}
	return study.Entry{Label: label, Settings: s}, nil
}

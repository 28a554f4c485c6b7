package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"dispatchlab/cases"
	"dispatchlab/internal/protocol"
	"dispatchlab/internal/ranking"
	"dispatchlab/internal/record"
	"dispatchlab/model/words"
	"dispatchlab/solver/study"
)

type tuneFlags struct {
	search searchFlags
	output studyFlags
	vary   []string
	auto   bool
	runs   int
}

func tuneCommand() *cobra.Command {
	var f tuneFlags
	var input caseFlags
	cmd := &cobra.Command{
		Use:   "tune CASE",
		Short: "Try a grid of parameter values, or search for good ones",
		Long: fmt.Sprintf(`Try a grid of parameter values, or search for good ones.

The runs have equal evaluations: %s each, unless you give --evaluations,
--iterations or --paper. --auto does not change a parameter that you set.`, words.Count(protocol.TuneBudget)),
		Example: `  dispatchlab tune tang27 --vary gs=10,50,150 --vary ls=5,30
  dispatchlab tune tang27 --vary penalty
  dispatchlab tune eld40 --algorithm pso --auto`,
		Args: takes("CASE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if f.auto == (len(f.vary) > 0) {
				return errors.New("tune needs either --vary NAME=VALUE,VALUE… or --auto")
			}
			c, err := input.open(cmd, args[0])
			if err != nil {
				return err
			}
			c.Settings = f.search.budgeted(cmd, c.Settings, protocol.TuneBudget)
			if err := f.search.settle(cmd, c); err != nil {
				return err
			}
			if f.auto {
				return f.race(cmd, c, repeatLine(cmd, args[0]))
			}
			return f.grid(cmd, c, repeatLine(cmd, args[0]))
		},
	}
	cmd.Flags().StringArrayVar(&f.vary, "vary", nil,
		"try a parameter's values, as `NAME=LIST`, or NAME alone for its usual range (repeatable)")
	cmd.Flags().BoolVar(&f.auto, "auto", false, "race many settings, then test the winner on fresh seeds")
	cmd.Flags().IntVar(&f.runs, "runs", protocol.TuneRuns,
		"make `N` runs of each setting; with --auto, of each finalist")
	f.output.registerRecord(cmd)
	input.register(cmd)
	f.search.registerAlgorithm(cmd)
	f.search.register(cmd)
	showBudget(cmd, protocol.TuneBudget)
	f.search.external.register(cmd)
	f.output.register(cmd, "ranking runs final", "chart imbalance")
	return cmd
}

func (f *tuneFlags) given(cmd *cobra.Command) (names []string) {
	assignments, _ := f.search.assignments(cmd)
	for _, a := range assignments {
		names = append(names, a.name)
	}
	return names
}

func (f *tuneFlags) grid(cmd *cobra.Command, c *cases.Case, line string) error {
	base := c.Settings
	var factors []study.Factor
	for _, text := range f.vary {
		name, list, _ := strings.Cut(text, "=")
		factor, err := study.NewFactor(base, name, list)
		if err != nil {
			return fmt.Errorf("--vary: %w", err)
		}
		if factor.Name == "penalty" && !slices.Contains(f.given(cmd), "constraints") {
			base, _ = base.Set("constraints", "penalty")
		}
		if factor.Name == "iterations" && !slices.Contains(f.given(cmd), "evaluations") {
			base, _ = base.Set("evaluations", "none")
		}
		factors = append(factors, factor)
	}
	entries, err := study.Grid(base, factors)
	if err != nil {
		return err
	}
	s := &record.Study{Command: line, Runs: f.runs, Factors: factors, Cases: []record.Case{{Case: c, Entries: entries}}}
	return f.output.run(cmd, s, &f.search)
}

func (f *tuneFlags) race(cmd *cobra.Command, c *cases.Case, line string) error {
	if f.output.record != "" || f.output.shard != "" {
		return errors.New("--record and --shard are for --vary; with --auto, each round depends on the one before")
	}
	proof, err := f.output.boundFor(cmd, c)
	if err != nil {
		return err
	}
	if c.Settings.Get("evaluations") == "none" {
		return errors.New("--auto needs --evaluations here: " +
			"at equal iterations the largest population would always win")
	}
	race, err := study.NewRace(c.Problem, proof, c.Settings, f.given(cmd), f.runs)
	if err != nil {
		return err
	}
	runStudy(cmd, race, f.search.workers)
	scores := ranking.ScoreRace(race)
	return f.output.conclude(cmd, ranking.Race(c, scores, line), scores.Heats)
}

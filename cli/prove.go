package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"dispatchlab/cases"
	"dispatchlab/internal/describe"
	"dispatchlab/internal/disk"
	"dispatchlab/internal/results"
	"dispatchlab/model"
	"dispatchlab/solver/exact"
)

// sideProofLimit is the most time that solve, check, compare and tune spend on the lower bound.
const sideProofLimit = time.Second

func proveCommand() *cobra.Command {
	var input caseFlags
	var output outputFlags
	var worked explainFlags
	var limit time.Duration
	cmd := &cobra.Command{
		Use:   "prove CASE",
		Short: "Find the least-cost dispatch and its prices, and prove it",
		Long: `Find the least-cost dispatch, prove it, and give the marginal prices.

For a plan, this is the schedule of all its periods.`,
		Example: `  dispatchlab prove tang27
  dispatchlab prove tang27 --power +5% --offline G4
  dispatchlab prove ww3 --explain
  dispatchlab prove ww3 --power 320 --commit
  dispatchlab prove town --offline Tank -o schedule.csv -o heat=heat.svg
  dispatchlab prove ww3 --profile day --commit
  dispatchlab prove mine.yaml --edit gas.price=+30% --edit carbon.price=80
  dispatchlab prove mine.yaml --time-limit 1m --json`,
		Args: takes("CASE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkTimeLimit(limit); err != nil {
				return err
			}
			c, err := input.open(cmd, args[0])
			if err != nil {
				return err
			}
			if err := worked.check(cmd, c, &output); err != nil {
				return err
			}
			if c.Function != nil {
				return output.emit(cmd, results.Minimum(c))
			}
			proof, err := proveWithin(cmd, c, limit)
			if err != nil {
				return err
			}
			interrupted := cmd.Context().Err() != nil
			emit := output.emit
			if proof.Best == nil {
				emit = output.emitWithoutDispatch
			}
			if err := emit(cmd, worked.report(cmd, c, proof, limit)); err != nil {
				return err
			}
			if proof.Status == exact.Unfinished && proof.Best == nil && !interrupted {
				return exit{exitFailed, errors.New("no dispatch was found; try a longer --time-limit")}
			}
			return exitStatus(interrupted, proof.Best != nil)
		},
	}
	cmd.Flags().DurationVar(&limit, "time-limit", 10*time.Second,
		"stop after this `TIME` with the best dispatch and the remaining gap")
	worked.register(cmd)
	input.register(cmd)
	output.register(cmd, "dispatch"+planTables+explainTables, "outputs merit marginal"+planCharts)
	return cmd
}

func checkTimeLimit(limit time.Duration) error {
	if limit <= 0 {
		return fmt.Errorf("--time-limit is %v; expected a time above zero, such as 10s", limit)
	}
	return nil
}

// proveWithin returns nil for a benchmark function.
func proveWithin(cmd *cobra.Command, c *cases.Case, limit time.Duration) (*exact.Result, error) {
	if c.System == nil {
		return nil, nil
	}
	ctx, cancel := context.WithTimeout(cmd.Context(), limit)
	defer cancel()
	began := time.Now()
	stop := watch(cmd, "proving", func() float64 { return float64(time.Since(began)) / float64(limit) })
	defer stop()
	return exact.Prove(ctx, c.System)
}

// stepsWithin finds the cost of a real step where the price needs one, in the time that the proof has left.
func stepsWithin(cmd *cobra.Command, proof *exact.Result, limit time.Duration) exact.Steps {
	if !describe.NeedsSteps(proof) {
		return exact.Steps{}
	}
	ctx, cancel := context.WithTimeout(cmd.Context(), limit-proof.Elapsed)
	defer cancel()
	return proof.Steps(ctx)
}

// boundFor finds the lower bound to compare a search with. It fails, before any search, if the demand cannot be met.
func (f *outputFlags) boundFor(cmd *cobra.Command, c *cases.Case) (*exact.Result, error) {
	proof, err := proveWithin(cmd, c, sideProofLimit)
	if err != nil || proof == nil || proof.Status != exact.Infeasible {
		return proof, err
	}
	if f.json || slices.ContainsFunc(f.files, func(file string) bool { return disk.Ending(file) == "json" }) {
		if err := f.emitWithoutDispatch(cmd, results.InfeasibleDemand(c, proof)); err != nil {
			return nil, err
		}
	}
	return nil, &model.DemandError{Reason: proof.Reason}
}

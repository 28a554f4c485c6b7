package cli

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"dispatchlab/cases"
	"dispatchlab/internal/explain"
	"dispatchlab/internal/report"
	"dispatchlab/internal/results"
	"dispatchlab/model"
	"dispatchlab/solver/exact"
)

// explainTables are the parts that only a worked solution has.
const explainTables = " conditions iterations"

// explainFlags ask for a worked solution.
type explainFlags struct {
	wanted bool
	named  string
	period int // counted from 1
}

func (f *explainFlags) register(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.wanted, "explain", false, "add a worked solution: each unit against λ, and the iterations")
	cmd.Flags().StringVar(&f.named, "period", "",
		"explain period `N` of a plan, counted from 1, or the one with this label")
}

// check refuses what cannot be explained, before any work is done.
func (f *explainFlags) check(cmd *cobra.Command, c *cases.Case, output *outputFlags) error {
	hasPeriod := cmd.Flags().Changed("period")
	for _, d := range output.destinations() {
		if !f.wanted && (d.part == "conditions" || d.part == "iterations") {
			return fmt.Errorf("--output %s needs --explain", d.part)
		}
	}
	switch {
	case !f.wanted && hasPeriod:
		return errors.New("--period needs --explain")
	case !f.wanted:
		return nil
	case c.System == nil:
		return errors.New("--explain needs units and a demand, and a benchmark function has none")
	case c.System.Periods == nil && hasPeriod:
		return errors.New("--period needs a plan, and this case is a single hour")
	case c.System.Periods != nil:
		return f.findPeriod(c.System.Periods)
	}
	return nil
}

func (f *explainFlags) findPeriod(periods *model.Periods) error {
	number, err := strconv.Atoi(f.named)
	if err == nil && 1 <= number && number <= periods.Count() {
		f.period = number
		return nil
	}
	var labelled []int
	for t := range periods.Count() {
		if periods.Label(t) == f.named {
			labelled = append(labelled, t+1)
		}
	}
	if len(labelled) != 1 {
		return fmt.Errorf("--explain works through one period of a plan; give --period from 1 to %d, "+
			"or a label that only one period has", periods.Count())
	}
	f.period = labelled[0]
	return nil
}

// report is that of a proof, with the worked solution if it is wanted. That may use the time that the proof has left.
func (f *explainFlags) report(
	cmd *cobra.Command, c *cases.Case, proof *exact.Result, limit time.Duration,
) *report.Report {
	interrupted := cmd.Context().Err() != nil
	ctx, cancel := context.WithTimeout(cmd.Context(), limit-proof.Elapsed)
	defer cancel()
	steps := stepsWithin(cmd, proof, limit)
	if !f.wanted || proof.Best == nil {
		return results.Prove(c, proof, steps, interrupted)
	}
	return results.Explained(c, proof, steps, interrupted, explain.Of(ctx, c.System, proof, f.period-1))
}

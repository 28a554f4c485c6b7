package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"dispatchlab/cases"
	"dispatchlab/internal/results"
	"dispatchlab/internal/whatif"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver/exact"
	"dispatchlab/solver/study"
)

func sweepCommand() *cobra.Command {
	f := sweepFlags{input: caseFlags{byRows: true}}
	var output outputFlags
	cmd := &cobra.Command{
		Use:   "sweep CASE",
		Short: "Prove the optimum across a range of any figure, or a profile",
		Example: `  dispatchlab sweep tang27 --power 2000:4200:200
  dispatchlab sweep chp24 --heat -20%:+20%:50 --offline CHP1
  dispatchlab sweep eed6 --over carbon.price=0:5000:250 -o tradeoff.svg
  dispatchlab sweep tang27 --profile day`,
		Args: takes("CASE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			c, sweep, err := f.prepare(cmd, args[0])
			if err != nil {
				return err
			}
			stop := watch(cmd, "sweep", sweep.Progress)
			sweep.Run(cmd.Context(), f.workers, f.limit)
			stop()
			points := sweep.Points()
			if err := output.emit(cmd, results.Sweep(c, points)); err != nil {
				return err
			}
			unmet := func(p study.Point) bool { return p.Result != nil && p.Result.Status == exact.Infeasible }
			empty := func(p study.Point) bool { return p.Result == nil || p.Result.Best == nil }
			err = exitStatus(cmd.Context().Err() != nil, !slices.ContainsFunc(points, unmet))
			if err == nil && slices.ContainsFunc(points, empty) {
				return exit{exitFailed, errors.New("for some points no dispatch was found; try a longer --time-limit")}
			}
			return err
		},
	}
	f.input.register(cmd)
	flags := cmd.Flags()
	flags.Lookup("power").Usage = "sweep the power demand in MW, as `FROM:TO:STEP`; one value or change only sets it"
	flags.Lookup("heat").Usage = "sweep the heat demand in MWth, as `FROM:TO:STEP`; one value or change only sets it"
	flags.StringVar(&f.over, "over", "", "sweep any figure, as `PATH=FROM:TO:STEP`, such as gas.price=20:60:5")
	completePaths(cmd, "over", &f.input.options)
	flags.Lookup("profile").Usage = "prove each row of `FILE` by itself; the name day gives a built-in example"
	flags.DurationVar(&f.limit, "time-limit", 10*time.Second, "stop each point after this `TIME`")
	registerWorkers(cmd, &f.workers)
	output.register(cmd, "points units totals", "cost price mix emission tradeoff")
	return cmd
}

// unchanged takes the place of a range of demands, so that the case opens at its own.
const unchanged = "+0"

type sweepFlags struct {
	input   caseFlags
	over    string
	limit   time.Duration
	workers int
}

func (f *sweepFlags) prepare(cmd *cobra.Command, name string) (*cases.Case, *study.Sweep, error) {
	if err := errors.Join(checkTimeLimit(f.limit), checkWorkers(f.workers)); err != nil {
		return nil, nil, err
	}
	var ranges []string
	byHeat := strings.Contains(f.input.heat, ":")
	for _, flag := range []*string{&f.input.power, &f.input.heat} {
		if strings.Contains(*flag, ":") {
			ranges = append(ranges, *flag)
			*flag = unchanged
		}
	}
	if f.over != "" {
		ranges = append(ranges, f.over)
	}
	byProfile := f.input.profile != ""
	if byProfile && len(ranges) != 0 || !byProfile && len(ranges) != 1 {
		return nil, nil, errors.New("sweep needs exactly one of --power FROM:TO:STEP, --heat FROM:TO:STEP, " +
			"--over PATH=FROM:TO:STEP and --profile FILE")
	}
	f.input.demandOptional = byProfile || strings.HasPrefix(strings.ToLower(f.over), "power=")
	c, err := f.input.openSystem(cmd, name)
	if err != nil {
		return nil, nil, err
	}
	var points []study.Point
	switch {
	case byProfile:
		points, err = f.readProfile(cmd, c, name)
	case f.over != "":
		points, err = parseOver(c.System, f.over)
		if err != nil {
			err = fmt.Errorf("--over: %w", err)
		}
	case c.System.Periods != nil && byHeat:
		points, err = parseOver(c.System, "heat="+ranges[0])
	case c.System.Periods != nil:
		points, err = parseOver(c.System, "power="+ranges[0])
	default:
		points, err = parseRange(ranges[0], c.System.Demand, byHeat)
	}
	if err != nil {
		return nil, nil, err
	}
	sweep, err := study.NewSweep(c.System, points)
	return c, sweep, err
}

// parseRange reads FROM:TO:STEP, any of which may be relative to the usual demand.
func parseRange(text string, usual model.Output, byHeat bool) ([]study.Point, error) {
	present := usual.Power
	if byHeat {
		present = usual.Heat
	}
	if parts := strings.Split(text, ":"); len(parts) == 3 {
		from, errFrom := whatif.Demand(parts[0], present)
		to, errTo := whatif.Demand(parts[1], present)
		digits, percent := strings.CutSuffix(parts[2], "%")
		step, ok := words.ParseNumber(digits)
		if percent {
			step *= present / 100
		}
		if errFrom == nil && errTo == nil && ok {
			return study.Along(usual, byHeat, from, to, step)
		}
	}
	return nil, fmt.Errorf("the range is %s; expected FROM:TO:STEP, such as 2000:4000:100 or -20%%:+20%%:5%%",
		words.Quote(text))
}

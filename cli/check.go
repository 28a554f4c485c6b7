package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"dispatchlab/cases"
	"dispatchlab/internal/results"
)

func checkCommand() *cobra.Command {
	var input caseFlags
	var output outputFlags
	var tolerance float64
	cmd := &cobra.Command{
		Use:   "check CASE DISPATCH",
		Short: "Give the cost of a dispatch, and what it violates",
		Long: `Give the cost of a dispatch, and the constraints that it violates.

DISPATCH is a table with the columns name, power and heat, or the JSON of solve,
prove or compare. A table may also have a column for each unit, or for each of
several dispatches. For a plan it is a schedule, as prove -o schedule.csv writes.`,
		Example: `  dispatchlab check tang27 published.csv
  dispatchlab solve ww3 -o best.json
  dispatchlab check ww3 best.json --tolerance 1e-6`,
		Args: takes("CASE", "DISPATCH"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if !(0 <= tolerance && tolerance <= 1e12) {
				return fmt.Errorf("--tolerance is %g; expected a number from 0 to 1e12", tolerance)
			}
			tolerance *= 1 + 1e-6 // a miss of exactly the tolerance passes, whichever way its decimals round
			c, err := input.openSystem(cmd, args[0])
			if err != nil {
				return err
			}
			read, err := cases.ReadDispatches(args[1], c.System, input.optionsFor(args[0]).ForDispatch(c))
			if err != nil {
				return err
			}
			noteWarnings(cmd, c, args[1], read.Warnings)
			if len(read.All) > 1 {
				return checkSeveral(cmd, &output, c, read.All, tolerance)
			}
			audit := c.System.Audit(read.All[0].Dispatch, tolerance)
			proof, err := proveWithin(cmd, c, sideProofLimit)
			if err != nil {
				return err
			}
			steps := stepsWithin(cmd, proof, sideProofLimit)
			if err := output.emit(cmd, results.Check(c, audit, proof, steps)); err != nil {
				return err
			}
			return exitStatus(false, audit.Feasible())
		},
	}
	cmd.Flags().Float64Var(&tolerance, "tolerance", 0.01, "accept a violation of up to this many `MW`")
	input.register(cmd)
	output.register(cmd, "dispatch"+planTables, "outputs"+planCharts)
	return cmd
}

package cli

import (
	"github.com/spf13/cobra"

	"dispatchlab/cases"
	"dispatchlab/internal/report"
)

func casesCommand() *cobra.Command {
	var output outputFlags
	cmd := &cobra.Command{
		Use:     "cases",
		Short:   "List the built-in cases",
		Example: "  dispatchlab cases\n  dispatchlab cases --json",
		Args:    takes(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			var list []*cases.Case
			for _, name := range cases.Names() {
				c, err := cases.Open(name)
				if err != nil {
					return err
				}
				list = append(list, c)
			}
			return output.emit(cmd, report.Cases(list))
		},
	}
	output.register(cmd)
	return cmd
}

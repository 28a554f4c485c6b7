package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"dispatchlab/internal/files"
	"dispatchlab/internal/report"
)

// outputFlags say where a report goes.
type outputFlags struct {
	json bool
	file string
}

func (f *outputFlags) register(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.json, "json", false, "print the result as JSON")
	cmd.Flags().StringVarP(&f.file, "output", "o", "", "write the result to `FILE`, whose ending picks the format: json or txt")
	cmd.PreRunE = func(*cobra.Command, []string) error { return f.check() }
}

// check refuses a file that cannot be written before any work is done.
func (f *outputFlags) check() error {
	if f.file == "" {
		return nil
	}
	if ending := files.Ending(f.file); ending != "json" && ending != "txt" {
		return fmt.Errorf("--output %s: expected a name that ends in .json or .txt", f.file)
	}
	if f.json && f.format() != "json" {
		return fmt.Errorf("--json disagrees with the ending of --output %s; leave one out", f.file)
	}
	return files.CheckWritable(f.file)
}

func (f *outputFlags) emit(cmd *cobra.Command, r *report.Report) (err error) {
	data := r.Text()
	if f.format() == "json" {
		if data, err = r.JSON(); err != nil {
			return exit{exitFailed, err}
		}
	}
	return deliver(cmd, f.file, data)
}

// deliver writes to the file, or to standard output if there is none.
func deliver(cmd *cobra.Command, file string, data []byte) (err error) {
	if file == "" {
		_, err = cmd.OutOrStdout().Write(data)
	} else {
		err = files.Write(file, data)
	}
	if err != nil {
		return exit{exitFailed, err}
	}
	return nil
}

// format is the ending of the file, or else json or txt.
func (f *outputFlags) format() string {
	switch {
	case f.file != "":
		return files.Ending(f.file)
	case f.json:
		return "json"
	}
	return "txt"
}

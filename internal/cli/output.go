package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"dispatchlab/cases"
	"dispatchlab/internal/files"
	"dispatchlab/internal/report"
	"dispatchlab/model"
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
	return files.CheckWritable(f.file)
}

func (f *outputFlags) emit(cmd *cobra.Command, r *report.Report) (err error) {
	data := r.Text()
	if f.file == "" && f.json || files.Ending(f.file) == "json" {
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

// refuse ends a command with its error. A script that asked for JSON also gets an object for a demand that cannot be met.
func (f *outputFlags) refuse(cmd *cobra.Command, c *cases.Case, err error) error {
	if unmet, ok := errors.AsType[*model.DemandError](err); ok && (f.json || files.Ending(f.file) == "json") {
		if err := f.emit(cmd, report.Unmet(c, unmet)); err != nil {
			return err
		}
	}
	return err
}

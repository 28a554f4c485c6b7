package cli

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"dispatchlab/internal/disk"
	"dispatchlab/internal/export"
	"dispatchlab/internal/report"
	"dispatchlab/model/words"
)

// outputFlags say where a report goes.
type outputFlags struct {
	json  bool
	files []string
	// tables and charts name the parts of the command's report, the default first.
	tables, charts []string
}

// destination is a file and the part of the report that goes into it, if one was named.
type destination struct{ part, file string }

func (f *outputFlags) register(cmd *cobra.Command, tables, charts string) {
	f.tables = strings.Fields(tables)
	f.charts = strings.Fields(charts)
	usage := "write to `FILE`, ending in " + export.Endings(f.formats(""))
	if len(f.charts) > 0 {
		usage += " (repeatable);\nPART=FILE picks " + partsText(f.tables, f.charts)
	}
	cmd.Flags().BoolVar(&f.json, "json", false, "print the result as JSON")
	cmd.Flags().StringArrayVarP(&f.files, "output", "o", nil, usage)
	cmd.PreRunE = func(*cobra.Command, []string) error { return f.check() }
}

func partsText(tables, charts []string) string {
	return "a table (" + strings.Join(tables, ", ") + ") or a chart (" + strings.Join(charts, ", ") + ")"
}

func (f *outputFlags) formats(part string) []string {
	switch {
	case slices.Contains(f.tables, part):
		return export.TableFormats
	case slices.Contains(f.charts, part):
		return export.ChartFormats
	case len(f.charts) == 0:
		return append([]string{"txt"}, export.TableFormats...)
	}
	return slices.Concat([]string{"txt"}, export.TableFormats, export.ChartFormats)
}

func (f *outputFlags) destinations() (all []destination) {
	for _, text := range f.files {
		if part, file, ok := strings.Cut(text, "="); ok && slices.Contains(slices.Concat(f.tables, f.charts), part) {
			all = append(all, destination{part, disk.ExpandHome(file)})
		} else {
			all = append(all, destination{"", text})
		}
	}
	return all
}

// check refuses a file that cannot be written before any work is done.
func (f *outputFlags) check() error {
	parts := slices.Concat(f.tables, f.charts)
	for _, d := range f.destinations() {
		if part, _, ok := strings.Cut(d.file, "="); ok && d.part == "" && !strings.ContainsAny(part, `/\`) {
			return fmt.Errorf("--output: there is no part %s; %s (write ./%s for a file of that name)",
				words.Quote(part), words.Suggest(part, parts), d.file)
		}
		if formats := f.formats(d.part); !slices.Contains(formats, disk.Ending(d.file)) {
			return fmt.Errorf("--output %s: expected a name that ends in %s", d.file, export.Endings(formats))
		}
		if err := disk.CheckWritable(d.file); err != nil {
			return exit{exitFailed, err}
		}
	}
	return nil
}

// emit writes the files. It prints the report if there are no files, or if JSON was asked for,
// or if a file fails, so that no result is lost.
func (f *outputFlags) emit(cmd *cobra.Command, r *report.Report) error {
	var failure error
	for _, d := range f.destinations() {
		failure = errors.Join(failure, d.write(r))
	}
	if len(f.files) == 0 || f.json || failure != nil {
		failure = errors.Join(failure, f.print(cmd, r))
	}
	if failure != nil {
		return exit{exitFailed, failure}
	}
	return nil
}

func (d destination) write(r *report.Report) error {
	data, err := export.Encode(r, d.part, disk.Ending(d.file))
	if err != nil {
		return fmt.Errorf("%s: %w", d.file, err)
	}
	return disk.Write(d.file, data)
}

func (f *outputFlags) print(cmd *cobra.Command, r *report.Report) error {
	format := "txt"
	if f.json {
		format = "json"
	}
	data, err := export.Encode(r, "", format)
	if err != nil {
		return err
	}
	_, err = cmd.OutOrStdout().Write(data)
	return err
}

// emitWithoutDispatch is emit for a result that has no table or chart, only words and JSON.
func (f outputFlags) emitWithoutDispatch(cmd *cobra.Command, r *report.Report) error {
	f.files = slices.DeleteFunc(slices.Clone(f.files), func(file string) bool {
		skip := strings.Contains(filepath.Base(file), "=") || !slices.Contains(export.WholeFormats, disk.Ending(file))
		if skip {
			warn(cmd, file, []string{"not written, as there is no dispatch"})
		}
		return skip
	})
	return f.emit(cmd, r)
}

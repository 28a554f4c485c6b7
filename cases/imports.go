package cases

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"dispatchlab/cases/internal/files"
	"dispatchlab/cases/internal/matpower"
	"dispatchlab/cases/internal/sheet"
	"dispatchlab/cases/internal/unittable"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver"
)

func parseTable(path string, data []byte, options Options) (*Case, error) {
	s, err := options.parseSheet(path, data, unittable.Suits)
	if err != nil {
		return nil, err
	}
	mistakes := &files.Mistakes{File: path}
	return listed(mistakes, unittable.Read(s, options.forUnits(seriesBeside(path)), mistakes))
}

func (o Options) forUnits(doubts []unittable.Doubt) unittable.Options {
	return unittable.Options{Columns: o.Columns, Decimal: sheet.Decimal(o.Decimal), Commit: o.Commit, Doubts: doubts}
}

// seriesBeside finds the files in which PyPSA keeps the figures of generators that change from hour to hour.
func seriesBeside(path string) []unittable.Doubt {
	if filepath.Base(path) != "generators.csv" {
		return nil
	}
	var found []string
	for _, figure := range []string{"p_max_pu", "p_min_pu", "marginal_cost"} {
		if name := "generators-" + figure + ".csv"; files.Exists(filepath.Join(filepath.Dir(path), name)) {
			found = append(found, name)
		}
	}
	if found == nil {
		return nil
	}
	text := "the hourly figures in " + strings.Join(found, " and ") + " are not read, so the table's own hold"
	return []unittable.Doubt{{Heading: "series", Text: text}}
}

// listed makes a case of a table's units.
func listed(mistakes *files.Mistakes, listing unittable.Listing) (*Case, error) {
	c, err := imported(mistakes, listing.System, listing.Lines)
	if err != nil {
		return nil, listing.Reading.Refuse(err)
	}
	c.NeedsDemand = !listing.HasDemand
	c.OmitsStarts = listing.OmitsStarts
	c.Warnings = listing.Notes
	c.Reading = listing.Reading
	return c, nil
}

func parseMATPOWER(path, text string, options Options) (*Case, error) {
	mistakes := &files.Mistakes{File: path}
	found := matpower.Read(text, options.Commit, mistakes)
	system := model.System{Units: found.Units, Demand: model.Output{Power: found.Demand}}
	c, err := imported(mistakes, system, found.Lines)
	if err == nil {
		c.OmitsStarts = found.OmitsStarts
		c.Warnings = found.Notes
	}
	return c, err
}

// imported makes a case of a system whose units are in any order, each from a line of a file.
func imported(mistakes *files.Mistakes, system model.System, lines []int) (*Case, error) {
	units := system.Units
	misread := mistakes.Count() > 0
	if misread && len(units) == 0 {
		return nil, mistakes.Err()
	}
	nameUnits(units)
	system.Units = nil
	var sortedLines []int
	for _, kind := range model.Kinds() {
		for i, u := range units {
			if u.Kind() == kind {
				system.Units = append(system.Units, u)
				sortedLines = append(sortedLines, lines[i])
			}
		}
	}
	faults, _ := errors.AsType[model.Faults](system.Validate())
	reported := mistakes.ReportedLines()
	for _, fault := range faults {
		switch {
		case fault.Unit < 0 && misread:
			// It may only follow from the mistakes.
		case fault.Unit < 0:
			mistakes.Add(0, "%s", fault.Message)
		case !slices.Contains(reported, sortedLines[fault.Unit]) && !(misread && mistakes.Full()):
			mistakes.Add(sortedLines[fault.Unit], "%s", words.Plain(fault.Message))
		}
	}
	if err := mistakes.Err(); err != nil {
		return nil, err
	}
	return &Case{
		Name:     files.Stem(mistakes.File),
		Source:   filepath.Base(mistakes.File),
		Problem:  solver.Problem{System: &system},
		Settings: solver.Defaults(),
	}, nil
}

package cases

import (
	"fmt"
	"strings"

	"dispatchlab/cases/internal/files"
	"dispatchlab/cases/internal/schedule"
	"dispatchlab/cases/internal/sheet"
	"dispatchlab/model"
	"dispatchlab/model/words"
)

// NamedDispatch is one of a file's dispatches. Its name is empty if the file gives none.
type NamedDispatch struct {
	Name string
	// Dispatch has the periods of a plan one after another.
	Dispatch model.Dispatch
}

// Dispatches are those that one file holds.
type Dispatches struct {
	All []NamedDispatch // at least one
	// Warnings say what was assumed in reading the file.
	Warnings []string
	// Reading is nil for the JSON of solve or prove.
	Reading *Reading
}

// ReadDispatches reads the dispatches of a valid system, or the schedules of a plan: the JSON that solve prints, or a
// table with a row or a column for each unit. Every unit must be listed, unless it is offline.
// Of Options.Columns it reads what follows "dispatch:"; see Options.ForDispatch.
func ReadDispatches(path string, system *model.System, options Options) (*Dispatches, error) {
	data, err := options.readSecond(path)
	if err != nil {
		return nil, err
	}
	mistakes := &files.Mistakes{File: path}
	found, err := options.findDispatches(data, system, mistakes)
	if err != nil {
		return nil, err
	}
	if err := mistakes.Err(); err != nil {
		return nil, found.Reading.Refuse(err)
	}
	read := &Dispatches{Warnings: found.Notes, Reading: found.Reading}
	for _, d := range found.Dispatches {
		read.All = append(read.All, NamedDispatch(d))
	}
	return read, nil
}

// likeRowList matches the beginning of a table that was exported as JSON.
func likeRowList(text string) bool {
	rest, isList := strings.CutPrefix(text, "[")
	rest = strings.TrimSpace(rest)
	return isList && (strings.HasPrefix(rest, "{") || rest == "]")
}

func (o Options) findDispatches(data []byte, system *model.System, mistakes *files.Mistakes) (schedule.Found, error) {
	text, _, _ := files.Decode(data)
	start := strings.TrimSpace(text)
	if !strings.HasPrefix(start, "{") && !likeRowList(start) {
		mark := sheet.Decimal(o.Decimal)
		table, err := o.parseSecondSheet(mistakes.File, data, schedule.Suits(system, o.Columns, mark))
		if err != nil {
			return schedule.Found{}, err
		}
		return schedule.ReadTable(table, system, o.Columns, mark, mistakes), nil
	}
	if err := checkShape(text); err != nil {
		return schedule.Found{}, fmt.Errorf("%s%w", mistakes.File, err)
	}
	if !likeRowList(start) {
		return schedule.ReadJSON(text, system, mistakes), nil
	}
	table := schedule.ParseRows(text, mistakes)
	if table == nil {
		return schedule.Found{}, nil
	}
	return schedule.ReadTable(table, system, o.Columns, sheet.Point, mistakes), nil
}

// ReadDispatch is ReadDispatches for a file that holds only one.
func ReadDispatch(path string, system *model.System, options Options) (d model.Dispatch, warnings []string, err error) {
	read, err := ReadDispatches(path, system, options)
	if err != nil {
		return nil, nil, err
	}
	if len(read.All) > 1 {
		var names []string
		for _, one := range read.All {
			names = append(names, words.Quote(one.Name))
		}
		return nil, nil, fmt.Errorf("%s: expected one dispatch, but there are %s", path, words.Some(names))
	}
	return read.All[0].Dispatch, read.Warnings, nil
}

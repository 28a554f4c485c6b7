package workspace

import (
	"errors"
	"fmt"
	"reflect"

	"dispatchlab/cases"
	"dispatchlab/model"
)

// WithCommitment is the present system with units that may switch off. Each has the start costs and minimum
// times that its case gives it, though a table or a MATPOWER case gives them only when it is read for that.
func (w *Workspace) WithCommitment() (*model.System, error) {
	source, err := w.readForSwitching()
	if err != nil {
		return nil, err
	}
	present := w.Data.System
	system := present.WithCommitment()
	for i, place := range w.Renames.Units(present, source) {
		if present.Units[i].Commit == nil && place >= 0 && source.Units[place].Commit != nil {
			system.Units[i].Commit = new(*source.Units[place].Commit)
		}
	}
	return system, system.Validate()
}

func (w *Workspace) readForSwitching() (*model.System, error) {
	if w.switching != nil {
		return w.switching.System, nil
	}
	if !w.Base.OmitsStarts {
		return w.Base.System, nil
	}
	plain, err := cases.Open(w.Path, w.Reading)
	if w.Typed || err != nil || plain.System == nil || !reflect.DeepEqual(plain.System.Units, w.Base.System.Units) {
		return nil, errors.New("the start costs are in the case's file, which has changed or is gone; open it again")
	}
	options := w.Reading
	options.Commit = true
	w.switching, err = cases.Open(w.Path, options)
	if err != nil {
		return nil, fmt.Errorf("the start costs cannot be read, so open the file with --commit: %w", err)
	}
	return w.switching.System, nil
}

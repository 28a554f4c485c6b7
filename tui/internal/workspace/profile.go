package workspace

import (
	"fmt"
	"math"
	"slices"

	"dispatchlab/cases"
	"dispatchlab/internal/whatif"
	"dispatchlab/model"
)

// ProfileFile is a profile, and how it is read.
type ProfileFile struct {
	Path    string
	Reading cases.Options
}

// RowEdit is an edit of the case that is made in each row of a profile, because the profile replaces that figure.
type RowEdit struct {
	Opened model.Figure // with the value that it had in the case as opened
	Change string       // such as +10%
}

// FollowEdits makes in each row of a profile the edits that its columns would replace, and notes that there.
func FollowEdits(profile *cases.Profile, opened, now *model.System) (edits []RowEdit, err error) {
	for i, series := range profile.Periods.Series {
		edit, edited := rowEditOf(opened, now, series.Path)
		if !edited || !slices.Contains(profile.Absolute, series.Path) {
			continue
		}
		change, err := whatif.ParseChange(edit.Change, edit.Opened)
		if err != nil {
			return nil, err
		}
		profile.Periods.Series[i].Values = change.Of(model.Figure{Series: series.Values}).Series
		edits = append(edits, edit)
		note := fmt.Sprintf("the edit of %s is made in each row, as %s", series.Path, edit.Change)
		profile.Warnings = append(profile.Warnings, note)
	}
	return edits, nil
}

// rowEditOf gives the edit of a figure as a percentage or, if the figure was zero, as an amount.
func rowEditOf(opened, now *model.System, path string) (edit RowEdit, edited bool) {
	before, errBefore := opened.Figures(path)
	after, errAfter := now.Figures(path)
	if errBefore != nil || errAfter != nil || before[0].Value == after[0].Value {
		return edit, false
	}
	edit.Opened = before[0]
	rise := after[0].Value - before[0].Value
	edit.Change = fmt.Sprintf("%+.12g", rise)
	if size := math.Abs(before[0].Value); size != 0 {
		edit.Change = fmt.Sprintf("%+.12g%%", 100*rise/size)
	}
	return edit, true
}

package schedule

import (
	"reflect"
	"slices"

	"dispatchlab/cases/internal/files"
	"dispatchlab/cases/internal/sheet"
	"dispatchlab/model"
)

// Suits returns a test of whether a workbook's next sheet holds outputs. Of an exported result it passes over
// the totals of a plan, the trials of an iteration, and a sheet that only repeats an earlier one in another form.
func Suits(system *model.System, option string, mark sheet.Decimal) func(*sheet.Sheet) bool {
	var earlier [][]Named
	return func(table *sheet.Sheet) bool {
		r := tableReader{reader: newReader(system, &files.Mistakes{}), table: table}
		hasUnits := r.namedHeader() >= 0 || r.headerOfUnits() >= 0 || r.firstUnitRow() > 0
		if !hasUnits || r.holdsTotals() || r.beginsWith("trial", "from") {
			return false
		}
		mistakes := &files.Mistakes{}
		held := ReadTable(table, system, option, mark, mistakes).Dispatches
		if mistakes.Count() > 0 {
			return true
		}
		isRepeat := slices.ContainsFunc(earlier, func(other []Named) bool { return reflect.DeepEqual(other, held) })
		earlier = append(earlier, held)
		return !isRepeat
	}
}

// holdsTotals recognises the exported tables of what each unit makes over a whole plan: that of prove or solve,
// and that of compare.
func (r *tableReader) holdsTotals() bool {
	saysFeasible := func(row sheet.Row) bool { return row[0].Text == "feasible" }
	return r.beginsWith("name", "kind", "hours_on") ||
		r.isPlan() && r.beginsWith("output") && slices.ContainsFunc(r.top(), saysFeasible)
}

func (r *tableReader) beginsWith(headings ...string) bool {
	first := r.table.Rows[0]
	same := func(c sheet.Cell, heading string) bool { return c.Text == heading }
	return slices.EqualFunc(first[:min(len(first), len(headings))], headings, same)
}

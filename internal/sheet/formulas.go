package sheet

import (
	"bytes"
	"errors"
	"regexp"
	"slices"

	"github.com/xuri/excelize/v2"
)

// uncomputed is the text of a cell whose formula was never worked out, as in a workbook that a script wrote.
const uncomputed = "#UNCOMPUTED"

var errUncomputed = errors.New("holds a formula without a saved result; recalculate the workbook in a spreadsheet program and save it")

// Its groups are the cell's opening tag, and its value element if it has one.
var formulaCell = regexp.MustCompile(`(<c [^>]*>)\s*<f\b[^>]*(?:/>|>[^<]*</f>)\s*(<v\s*/>|<v>[^<]*</v>)?\s*</c>`)

// markUncomputed edits the unpacked sheets, because the library would give such a formula as a blank or as 0.
func markUncomputed(book *excelize.File) {
	// A writer that asks for everything to be worked out on opening may have stored 0 for every result.
	props, _ := book.GetCalcProps()
	zeroIsPlaceholder := props.FullCalcOnLoad != nil && *props.FullCalcOnLoad
	for name, stored := range book.Pkg.Range {
		if data, _ := stored.([]byte); bytes.Contains(data, []byte("</f>")) {
			book.Pkg.Store(name, formulaCell.ReplaceAllFunc(data, func(cell []byte) []byte {
				parts := formulaCell.FindSubmatch(cell)
				tag, value := parts[1], bytes.Trim(parts[2], "<v/> ")
				emptyText := parts[2] != nil && bytes.Contains(tag, []byte(`t="str"`))
				if len(value) == 0 && !emptyText || zeroIsPlaceholder && string(value) == "0" {
					return slices.Concat(tag, []byte("<v>"+uncomputed+"</v></c>"))
				}
				return cell
			}))
		}
	}
}

// failed reports whether the cell is a formula that gave no number.
func (c Cell) failed() bool {
	return slices.Contains([]string{uncomputed, "#DIV/0!", "#NAME?", "#NUM!", "#REF!", "#VALUE!"}, c.Text)
}

package sheet

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"dispatchlab/cases/internal/pattern"
	"dispatchlab/model/words"
)

// uncomputed is the text of a formula that was never worked out, as in a workbook that a script wrote.
const uncomputed = "#UNCOMPUTED"

const recalculate = "have a spreadsheet program recalculate every formula " +
	"(Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice) and save the workbook"

var errUncomputed = errors.New("holds a formula without a saved result; " + recalculate)

// worksheets reads the sheets of one workbook.
type worksheets struct {
	*excelize.File
	archive archive
	files   map[string]string // by title
	size    tableSize         // of all sheets together
	// zeroIsPlaceholder is set if the writer asks for all to be worked out on opening:
	// some then store 0 for every result.
	zeroIsPlaceholder bool
	formats           map[int]format // by style
}

func newWorksheets(book *excelize.File, a archive) (*worksheets, error) {
	files, err := a.sheetFiles()
	if err != nil {
		return nil, err
	}
	calculation, _ := book.GetCalcProps()
	return &worksheets{
		File:              book,
		archive:           a,
		files:             files,
		zeroIsPlaceholder: calculation.FullCalcOnLoad != nil && *calculation.FullCalcOnLoad,
		formats:           map[int]format{},
	}, nil
}

// read goes through a sheet twice at once: as the library shows it, and as it is stored.
func (w *worksheets) read(title string) (*Sheet, error) {
	s := &Sheet{}
	shown, err := w.Rows(title)
	if err != nil {
		return s, nil // a chart has no cells
	}
	damaged := func(err error) error { return fmt.Errorf("the sheet %s is damaged: %w", words.Quote(title), err) }
	stored, err := w.archive.openSheet(w.files[title])
	if err != nil {
		return nil, damaged(err)
	}
	var hidden []string
	for line := 1; shown.Next(); line++ {
		raw, err := w.readRow(shown, stored, line)
		if err != nil {
			return nil, damaged(err)
		}
		if err := w.size.add(raw.texts, line); err != nil {
			return nil, err
		}
		row := newRow(raw.texts, line)
		if row.Filled() == 0 {
			continue
		}
		for i := range row {
			row[i].source = raw.sources[i]
		}
		s.Rows = append(s.Rows, row)
		if raw.hidden {
			hidden = append(hidden, strconv.Itoa(line))
		}
	}
	errShown := errors.Join(shown.Error(), shown.Close())
	errStored := stored.readTo(math.MaxInt-1, func(int, storedCell) {}) // on to the merged ranges
	if err := errors.Join(errShown, errStored); err != nil {
		return nil, damaged(err)
	}
	s.noteSome("read what is hidden too, in row %s", hidden)
	s.noteDoubtfulFormulas()
	return s, w.spreadMerged(s, stored.merged)
}

// rawRow is a row before it is held to the limits and trimmed.
type rawRow struct {
	texts   []string
	sources []source
	hidden  bool
}

// readRow takes texts as they are shown, and numbers and formulas as they are stored.
func (w *worksheets) readRow(shown *excelize.Rows, stored *storedSheet, line int) (rawRow, error) {
	texts, errShown := shown.Columns()
	row := rawRow{texts: texts, sources: make([]source, len(texts))}
	errStored := stored.readTo(line, func(column int, c storedCell) {
		row.hidden = stored.hiddenLine == line
		source := c.source()
		if column > maxWidth || source == plainText {
			return
		}
		for len(row.texts) < column {
			row.texts = append(row.texts, "")
			row.sources = append(row.sources, plainText)
		}
		row.texts[column-1] = w.textOf(c, row.texts[column-1])
		row.sources[column-1] = source
	})
	return row, errors.Join(errShown, errStored)
}

func (s *Sheet) noteDoubtfulFormulas() {
	withoutResult := s.addresses(func(c Cell) bool { return c.Text == uncomputed })
	s.noteSome("the formulas in %s have no saved result", withoutResult)
	zeros := s.addresses(func(c Cell) bool { return c.Text == "0" && c.source != plainText && c.source != typedNumber })
	s.noteSome("took the saved result 0 of the formulas in %s; if that is stale, "+recalculate, zeros)
}

// textOf gives a number at full precision, but percentages, dates and times as they are shown.
func (w *worksheets) textOf(c storedCell, shown string) string {
	x, err := strconv.ParseFloat(c.value(), 64)
	switch {
	case c.lacksResult() || c.Formula != nil && w.zeroIsPlaceholder && c.value() == "0":
		return uncomputed
	case !c.isNumber() || err != nil || strings.Contains(shown, ":") || w.formatOf(c.Style).date:
		return shown
	case strings.HasSuffix(shown, "%") && w.formatOf(c.Style).plus:
		return fmt.Sprintf("%+.15g%%", 100*x)
	case strings.HasSuffix(shown, "%"):
		return fmt.Sprintf("%.15g%%", 100*x)
	}
	return c.value()
}

// In a number format, what is quoted, bracketed or escaped is only printed.
var formatLiterals = pattern.New(`"[^"]*"|\[[^\]]*\]|[\\_*].`)

// format is what matters of a number format.
type format struct{ date, plus bool }

func (w *worksheets) formatOf(index int) format {
	f, known := w.formats[index]
	if known {
		return f
	}
	style, err := w.GetStyle(index)
	switch {
	case err != nil:
	case style.CustomNumFmt != nil:
		code := *style.CustomNumFmt
		f.date = strings.ContainsAny(formatLiterals.ReplaceAllString(code, ""), "dDyY")
		f.plus = strings.Contains(code, "+") && !strings.Contains(code, "E+")
	default:
		f.date = 14 <= style.NumFmt && style.NumFmt <= 17 // the built-in dates of ECMA-376
	}
	w.formats[index] = f
	return f
}

// spreadMerged gives a number that is merged over several cells to each of them.
func (w *worksheets) spreadMerged(s *Sheet, ranges []string) error {
	for _, text := range ranges {
		from, to, _ := strings.Cut(text, ":")
		left, top, _ := excelize.CellNameToCoordinates(from)
		right, bottom, _ := excelize.CellNameToCoordinates(to)
		i, found := slices.BinarySearchFunc(s.Rows, top, func(r Row, line int) int { return r[0].Line - line })
		if !found || !s.Rows[i].At(left-1).Numeric() {
			continue
		}
		first := s.Rows[i][left-1]
		for ; i < len(s.Rows) && s.Rows[i][0].Line <= bottom; i++ {
			w.size.cells += 1 + max(right-min(left, len(s.Rows[i])), 0)
			if w.size.cells > maxCells {
				return errTooManyCells
			}
			for len(s.Rows[i]) < right {
				s.Rows[i] = append(s.Rows[i], s.Rows[i].At(len(s.Rows[i])))
			}
			for column := left - 1; column < right; column++ {
				cell := &s.Rows[i][column]
				cell.Text = first.Text
				cell.source = first.source
			}
		}
	}
	return nil
}

func (s *Sheet) addresses(which func(Cell) bool) (found []string) {
	for _, row := range s.Rows {
		for _, c := range row {
			if which(c) {
				found = append(found, c.Address())
			}
		}
	}
	return found
}

func (s *Sheet) noteSome(format string, places []string) {
	if places != nil {
		s.Notes = append(s.Notes, fmt.Sprintf(format, words.Some(places)))
	}
}

// checkHeadings refuses a formula without a result above the first number,
// as its column would otherwise be ignored.
func (s *Sheet) checkHeadings() error {
	for _, row := range s.Rows {
		if slices.ContainsFunc(row, Cell.Numeric) {
			break
		}
		if i := slices.IndexFunc(row, func(c Cell) bool { return c.Text == uncomputed }); i >= 0 && row.Filled() > 1 {
			return fmt.Errorf("cell %s %w", row[i].Address(), errUncomputed)
		}
	}
	return nil
}

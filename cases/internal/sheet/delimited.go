package sheet

import (
	"encoding/csv"
	"errors"
	"io"
	"strings"

	"dispatchlab/cases/internal/files"
	"dispatchlab/cases/internal/pattern"
)

// Parse reads the table in a file's bytes. Of a workbook it reads the sheet of this name, or else the one that suits.
func Parse(data []byte, name string, suits func(*Sheet) bool) (*Sheet, error) {
	if IsWorkbook(data) {
		return parseWorkbook(data, name, suits)
	}
	text, guessed, err := files.Decode(data)
	if err != nil {
		return nil, err
	}
	text, separator := findSeparator(text)
	// Spaces come in runs, so their count says little about the cells.
	cells := strings.Count(text, string(separator)) + strings.Count(text, "\n")
	if cells > maxCells && separator != ' ' {
		return nil, errTooManyCells
	}
	rows, err := split(text, separator)
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 {
		return nil, errors.New("the file is empty")
	}
	s := &Sheet{Rows: rows, semicolons: separator == ';'}
	if guessed {
		s.Notes = append(s.Notes, files.GuessedEncoding)
	}
	return s, nil
}

// findSeparator obeys Excel's "sep=;" line, or takes the separator that gives
// most rows the same number of cells. Commas come late, as they may be decimal marks.
func findSeparator(text string) (string, rune) {
	if plain, isMarkup := withoutMarkup(text); isMarkup {
		return plain, '\t'
	}
	first, rest, _ := strings.Cut(text, "\n")
	mark, declared := strings.CutPrefix(strings.ToLower(strings.Trim(first, `" `)), "sep=")
	if declared && len(mark) == 1 && strings.Contains(",;\t|", mark) {
		return "\n" + rest, rune(mark[0]) // the blank line keeps the others' numbers
	}
	head := text[:min(len(text), 1<<16)]
	best, bestScore := ',', 0
	for _, separator := range "\t;|, " {
		rows, _ := split(head, separator)
		rowsOfWidth := map[int]int{}
		for _, row := range rows {
			if len(row) > 1 {
				rowsOfWidth[len(row)]++
			}
		}
		for _, score := range rowsOfWidth {
			// Spaces also occur inside titles and names, so they must win clearly.
			if score > bestScore && (separator != ' ' || score > 2*bestScore) {
				best, bestScore = separator, score
			}
		}
	}
	return text, best
}

// spaceAfterQuote finds the padding of a quoted cell, which would keep its quotation open.
var spaceAfterQuote = map[rune]pattern.Lazy{
	',':  pattern.New(`" +(,|\n|$)`),
	';':  pattern.New(`" +(;|\n|$)`),
	'|':  pattern.New(`" +(\||\n|$)`),
	'\t': pattern.New(`" +(\t|\n|$)`),
	' ':  pattern.New(`" +(\n|$)`),
}

func split(text string, separator rune) ([]Row, error) {
	if separator == ' ' {
		text = strings.ReplaceAll(text, "\t", " ")
	}
	if strings.Contains(text, `" `) {
		text = spaceAfterQuote[separator].ReplaceAllString(text, `"$1`)
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = separator
	reader.FieldsPerRecord = -1 // rows may differ in length
	reader.LazyQuotes = true
	reader.ReuseRecord = true
	reader.TrimLeadingSpace = separator != '\t'
	var rows []Row
	var size tableSize
	for {
		record, err := reader.Read()
		if err == io.EOF {
			return rows, nil
		}
		if err != nil {
			return rows, err
		}
		line, _ := reader.FieldPos(0)
		if err := size.add(record, line); err != nil {
			return nil, err
		}
		if separator == ' ' && record[len(record)-1] == "" {
			record = record[:len(record)-1]
		}
		if row := newRow(record, line); row.Filled() > 0 {
			rows = append(rows, row)
		}
	}
}

func newRow(texts []string, line int) Row {
	row := make(Row, len(texts))
	for i, text := range texts {
		const zeroWidth = "\u200b\ufeff"
		row[i] = Cell{Text: strings.Trim(strings.TrimSpace(text), zeroWidth), Line: line, Column: i + 1}
	}
	return row
}

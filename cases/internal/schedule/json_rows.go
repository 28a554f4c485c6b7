package schedule

import (
	"encoding/json"
	"fmt"
	"strings"

	"dispatchlab/cases/internal/files"
	"dispatchlab/cases/internal/sheet"
)

// rowList turns a JSON list of flat objects into a table, whose header is their keys as they first come.
type rowList struct {
	*json.Decoder
	text    string
	header  sheet.Row
	columns map[string]int
	// line is the one that the text has come to at an offset.
	line, offset int
}

// ParseRows reads a table that was exported as JSON. It returns nil if it has recorded a mistake.
func ParseRows(text string, mistakes *files.Mistakes) *sheet.Sheet {
	var objects []json.RawMessage
	if !decode(text, &objects, mistakes) {
		return nil
	}
	l := &rowList{Decoder: json.NewDecoder(strings.NewReader(text)), text: text, columns: map[string]int{}, line: 1}
	l.UseNumber()
	l.next()
	var rows []sheet.Row
	for l.More() {
		row, ok := l.readRow()
		if !ok {
			mistakes.Add(l.line, `expected a list of rows such as {"name": "G1", "power": 80}`)
			return nil
		}
		if len(objects)*len(l.header) > 10*maxOutputs {
			mistakes.Add(l.line, "the rows have too many keys")
			return nil
		}
		rows = append(rows, row)
	}
	if rows == nil {
		mistakes.Add(0, "the list has no rows")
		return nil
	}
	return &sheet.Sheet{Rows: append([]sheet.Row{l.header}, rows...)}
}

// next returns a token of a text that is known to be valid.
func (l *rowList) next() json.Token {
	token, _ := l.Token()
	end := int(l.InputOffset())
	l.line += strings.Count(l.text[l.offset:end], "\n")
	l.offset = end
	return token
}

// readRow fails on anything but an object of plain values.
func (l *rowList) readRow() (row sheet.Row, ok bool) {
	if l.next() != json.Delim('{') {
		return nil, false
	}
	for l.More() {
		column := l.columnOf(fmt.Sprint(l.next()))
		for len(row) <= column {
			row = append(row, sheet.Cell{Line: l.line, Column: len(row) + 1})
		}
		switch value := l.next().(type) {
		case json.Delim:
			return nil, false
		case nil:
		default:
			row[column].Text = strings.TrimSpace(fmt.Sprint(value))
		}
	}
	l.next()
	return row, row.Filled() > 0
}

func (l *rowList) columnOf(key string) int {
	if _, known := l.columns[key]; !known {
		l.columns[key] = len(l.header)
		l.header = append(l.header, sheet.Cell{Text: key, Line: l.line, Column: len(l.header) + 1})
	}
	return l.columns[key]
}

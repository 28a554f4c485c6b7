package sheet

import (
	"encoding/xml"
	"io"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"dispatchlab/cases/internal/pattern"
)

// storedCell is a cell as a workbook keeps it. The library's row reader gives only its text.
type storedCell struct {
	Address string  `xml:"r,attr"`
	Type    string  `xml:"t,attr"`
	Style   int     `xml:"s,attr"`
	Formula *string `xml:"f"`
	Value   *string `xml:"v"`
}

func (c storedCell) value() string {
	if c.Value == nil {
		return ""
	}
	return strings.TrimSpace(*c.Value)
}

func (c storedCell) isNumber() bool { return (c.Type == "" || c.Type == "n") && c.value() != "" }

// lacksResult tells a formula that was never worked out from one whose result is the empty text.
func (c storedCell) lacksResult() bool {
	givesText := c.Type == "str" && c.Value != nil || c.Type == "inlineStr"
	return c.Formula != nil && c.value() == "" && !givesText
}

// summaryFormula matches a formula such as SUM(B2:B9), and gives the column and the row of each end of its range.
var summaryFormula = pattern.New(
	`(?i)^=?(?:SUM\(|AVERAGE\(|MAX\(|MIN\(|SUBTOTAL\(\d+,)\s*\$?([A-Z]+)\$?(\d+):\$?([A-Z]+)\$?(\d+)\)$`)

func (c storedCell) source() source {
	switch {
	case c.Formula == nil && c.isNumber():
		return typedNumber
	case c.Formula == nil:
		return plainText
	}
	match := summaryFormula.FindStringSubmatch(*c.Formula)
	if match == nil {
		return otherFormula
	}
	left, top, right, bottom := match[1], match[2], match[3], match[4]
	column, line, _ := excelize.SplitCellName(c.Address)
	switch {
	case strings.EqualFold(left, column) && strings.EqualFold(right, column):
		return columnSummary
	case top == strconv.Itoa(line) && bottom == top:
		return rowSummary
	}
	return otherFormula
}

// storedSheet reads a sheet's XML in step with the library.
type storedSheet struct {
	*xml.Decoder
	line, column int
	hiddenLine   int      // the latest row that is hidden
	merged       []string // ranges such as E3:E4, which follow the last row
}

// readTo visits the cells that are left, up to the end of a line. Columns count from 1.
func (s *storedSheet) readTo(line int, visit func(column int, c storedCell)) error {
	for s.line <= line {
		token, err := s.Token()
		if err == io.EOF {
			return nil
		}
		if err != nil {
			return err
		}
		start, _ := token.(xml.StartElement)
		switch start.Name.Local {
		case "row":
			given, _ := strconv.Atoi(attribute(start, "r"))
			s.line = max(given, s.line+1) // a row or a cell need not give its place
			s.column = 0
			if hidden, _ := strconv.ParseBool(attribute(start, "hidden")); hidden {
				s.hiddenLine = s.line
			}
		case "mergeCell":
			s.merged = append(s.merged, attribute(start, "ref"))
		case "c":
			var c storedCell
			if err := s.DecodeElement(&c, &start); err != nil {
				return err
			}
			given, _, _ := excelize.CellNameToCoordinates(c.Address)
			s.column = max(given, s.column+1)
			visit(s.column, c)
		}
	}
	return nil
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

package sheet

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"dispatchlab/cases/internal/files"
	"dispatchlab/cases/internal/pattern"
	"dispatchlab/model/words"
)

// Decimal is the mark between a number's whole part and its fraction.
type Decimal string

// The decimal marks. Detect leaves the choice to the table's own numbers.
const (
	Detect Decimal = ""
	Point  Decimal = "point"
	Comma  Decimal = "comma"
)

var (
	withPoint = pattern.New(`^[+-]?((\d+|[1-9]\d{0,2}([, ']\d{3})+)(\.\d*)?|\.\d+)([eE][+-]?\d+)?$`)
	withComma = pattern.New(`^[+-]?((\d+|[1-9]\d{0,2}([. ']\d{3})+)(,\d*)?|,\d+)([eE][+-]?\d+)?$`)

	typography = strings.NewReplacer(
		"−", "-", "–", "-",
		"\u00a0", " ", "\u202f", " ", "\u2009", " ", "’", "'",
		"$", "", "€", "", "£", "",
	)
	fromPoint = strings.NewReplacer(",", "", " ", "", "'", "")
	fromComma = strings.NewReplacer(".", "", " ", "", "'", "", ",", ".")
)

// readings are a text's values under the two decimal marks.
type readings struct {
	point, comma     float64
	byPoint, byComma bool // whether it can be read with that mark
}

func readingsOf(text string) readings {
	if len(text) > 64 {
		return readings{}
	}
	text = typography.Replace(width.Narrow.String(text))
	text = strings.TrimSpace(strings.TrimPrefix(text, "'")) // a spreadsheet's mark for a number kept as text
	if x, err := strconv.Atoi(text); err == nil {
		return readings{point: float64(x), comma: float64(x), byPoint: true, byComma: true}
	}
	var r readings
	if withPoint.MatchString(text) {
		x, err := strconv.ParseFloat(fromPoint.Replace(text), 64)
		r.point, r.byPoint = x, err == nil
	}
	if withComma.MatchString(text) {
		x, err := strconv.ParseFloat(fromComma.Replace(text), 64)
		r.comma, r.byComma = x, err == nil
	}
	return r
}

func (r readings) onlyByPoint() bool { return r.byPoint && !r.byComma }
func (r readings) onlyByComma() bool { return r.byComma && !r.byPoint }
func (r readings) agree() bool       { return r.byPoint && r.byComma && r.point == r.comma }

// Numeric reports whether the cell holds a number under either decimal mark.
func (c Cell) Numeric() bool {
	r := readingsOf(c.Text)
	return r.byPoint || r.byComma
}

// Numbers reads the numbers of a table with one decimal mark.
type Numbers struct {
	mark Decimal
	// plainPoints allows 1.234 to be read as a decimal when nothing else tells.
	plainPoints bool
}

// Numbers settles the decimal mark, unless it is given, from the cells of
// these columns that can be read in one way only.
func (s *Sheet) Numbers(given Decimal, rows []Row, columns []int) Numbers {
	if given != Detect {
		return Numbers{mark: given}
	}
	points, commas := false, false
	for _, row := range rows {
		for _, column := range columns {
			cell := row.At(column)
			if cell.source == plainText && strings.ContainsAny(cell.Text, ".,") {
				r := readingsOf(strings.TrimSuffix(cell.Text, "%"))
				points = points || r.onlyByPoint()
				commas = commas || r.onlyByComma()
			}
		}
	}
	switch {
	case points && !commas:
		return Numbers{mark: Point}
	case commas && !points:
		return Numbers{mark: Comma}
	}
	return Numbers{plainPoints: !s.semicolons && !commas}
}

// For is how to read one cell: a workbook keeps its numbers with a point, whatever its texts have.
func (n Numbers) For(c Cell) Numbers {
	text := strings.TrimSuffix(c.Text, "%")
	if c.source != plainText && withPoint.MatchString(text) && !strings.Contains(text, ",") {
		return Numbers{mark: Point}
	}
	return n
}

// Commas reports whether the decimal mark is known to be the comma.
func (n Numbers) Commas() bool { return n.mark == Comma }

// Read returns a cell's number. Its error continues a sentence that names the cell.
func (n Numbers) Read(text string) (float64, error) {
	r := readingsOf(text)
	switch {
	case n.mark == Point && r.byPoint, n.mark == Detect && (r.onlyByPoint() || r.agree()):
		return r.point, nil
	case n.mark == Comma && r.byComma, n.mark == Detect && r.onlyByComma():
		return r.comma, nil
	case r.byPoint && n.plainPoints && !strings.Contains(text, ","):
		return r.point, nil
	case r.byPoint && r.byComma:
		return 0, &files.Question{
			Text:    fmt.Sprintf("is %s, which could be %g or %g", words.Quote(text), r.point, r.comma),
			Flag:    files.DecimalFlag,
			Answers: []files.Answer{{Value: string(Point)}, {Value: string(Comma)}},
		}
	case r.byPoint || r.byComma:
		return 0, fmt.Errorf("is %s; expected a number with a decimal %s", words.Quote(text), n.mark)
	case text == uncomputed:
		return 0, errUncomputed
	case text == "":
		return 0, errors.New("is empty; expected a number")
	}
	return 0, fmt.Errorf("is %s; expected a number", words.Quote(text))
}

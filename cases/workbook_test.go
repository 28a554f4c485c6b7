package cases_test

import (
	"archive/zip"
	"bytes"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"dispatchlab/cases"
	"dispatchlab/internal/testcases"
)

// workbook has a sheet for each title and CSV text, given in turn. Tables begin at B3, and their numbers are shown rounded.
func workbook(t testing.TB, sheets ...string) string {
	t.Helper()
	must := func(err error) {
		if t.Helper(); err != nil {
			t.Fatal(err)
		}
	}
	book := excelize.NewFile()
	rounded, err := book.NewStyle(&excelize.Style{NumFmt: 2})
	must(err)
	for ; len(sheets) > 0; sheets = sheets[2:] {
		_, err := book.NewSheet(sheets[0])
		must(err)
		for y, line := range strings.Fields(sheets[1]) {
			for x, text := range strings.Split(line, ",") {
				at, _ := excelize.CoordinatesToCellName(x+2, y+3)
				if number, err := strconv.ParseFloat(text, 64); err == nil {
					must(book.SetCellFloat(sheets[0], at, number, -1, 64))
					must(book.SetCellStyle(sheets[0], at, at, rounded))
				} else {
					must(book.SetCellStr(sheets[0], at, text))
				}
			}
		}
	}
	data, err := book.WriteToBuffer()
	must(err)
	return data.String()
}

func TestAWorkbookGivesTheSheetThatSuitsAtFullPrecision(t *testing.T) {
	want := describe(read(t, "a.csv", cleanTable))
	c := read(t, "a.xlsx", workbook(t, "Read me", "Our,plants", "Units", cleanTable))
	if describe(c) != want {
		t.Errorf("got\n%s", describe(c))
	}
	says(t, c, `read the sheet "Units"`)

	path := testcases.File(t, "a.xlsx", workbook(t, "Old", "max,p\n5,x", "New", cleanTable))
	if c, err := cases.Open(path, cases.Options{Sheet: "new"}); err != nil || describe(c) != want {
		t.Errorf("the chosen sheet was not read: %v", err)
	}
	for sheet, want := range map[string]string{"": "--sheet", "Nev": "did you mean New?", "Old": `(cell C4) is "x"`} {
		_, err := cases.Open(path, cases.Options{Sheet: sheet})
		mentions(t, err, want)
	}
}

func TestWorkbooksThatCannotBeRead(t *testing.T) {
	archive := func(name string, size int) string {
		var data bytes.Buffer
		w := zip.NewWriter(&data)
		if file, err := w.Create(name); err == nil {
			file.Write(make([]byte, size))
		}
		w.Close()
		return data.String()
	}
	whole := workbook(t, "Units", cleanTable)
	for want, content := range map[string]string{
		"limit of 32 MB":    archive("xl/workbook.xml", 33<<20),
		"no .xlsx workbook": archive("content.xml", 10),
		"damaged":           whole[:len(whole)/2],
		"old .xls":          "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1",
		"empty":             workbook(t),
	} {
		_, err := cases.Open(testcases.File(t, "a.xlsx", content), cases.Options{})
		mentions(t, err, "a.xlsx", want)
	}
}

// withCell is a workbook whose unit A has this XML for the inside of its linear cost's cell.
func withCell(t *testing.T, attributes, inside string, recalculate bool) string {
	t.Helper()
	book, err := excelize.OpenReader(strings.NewReader(workbook(t, "Units", "name,max,p,fixed\nA,5,777,1")))
	if err != nil {
		t.Fatal(err)
	}
	const file = "xl/worksheets/sheet2.xml"
	stored, _ := book.Pkg.Load(file)
	book.Pkg.Store(file, bytes.Replace(stored.([]byte), []byte("><v>777</v>"), []byte(attributes+">"+inside), 1))
	if err := book.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: &recalculate}); err != nil {
		t.Fatal(err)
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func TestAFormulaCountsOnlyWithASavedResult(t *testing.T) {
	for _, content := range []string{
		withCell(t, "", "<f>2*3</f>", false),
		withCell(t, "", "<f>2*3</f><v></v>", false),
		withCell(t, "", "<f>2*3</f><v />", false),
		withCell(t, ` t="str"`, "<f>2*3</f>", false),
		withCell(t, "", "<f>2*3</f><v>0</v>", true),
	} {
		_, err := cases.Open(testcases.File(t, "a.xlsx", content), cases.Options{})
		mentions(t, err, "(cell D4) holds a formula without a saved result")
	}
	for content, linear := range map[string]string{
		withCell(t, "", "<f>2*3</f><v>6</v>", true):        "6",
		withCell(t, "", "<f>2*0</f><v>0</v>", false):       "0",
		withCell(t, "", "<v>0</v>", true):                  "0",
		withCell(t, ` t="str"`, `<f>""</f><v></v>`, false): "",
	} {
		if got, want := describe(read(t, "a.xlsx", content)), describe(read(t, "a.csv", "name,max,p,fixed\nA,5,"+linear+",1")); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestARowOfFailedFormulasIsNoComment(t *testing.T) {
	_, err := cases.Open(testcases.File(t, "a.csv", "name,max,p\nA,5,1\n#REF!,#REF!,#REF!\n"), cases.Options{})
	mentions(t, err, `(cell B3) is "#REF!"`)
	if c := read(t, "a.csv", "name,max,p\nA,5,1\nTotal,,\n"); len(c.System.Units) != 1 {
		t.Errorf("an empty total was read as a unit:\n%s", describe(c))
	}
}

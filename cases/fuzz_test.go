package cases_test

import (
	"archive/zip"
	"bytes"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"dispatchlab/cases"
	"dispatchlab/internal/testcases"
	"dispatchlab/model"
)

// fuzzCases holds a reader to this: it names the file in refusing it, or gives a valid case
// that survives being written.
func fuzzCases(f *testing.F, name string, seeds ...string) {
	for _, seed := range seeds {
		if data, err := os.ReadFile(seed); err == nil {
			seed = string(data)
		}
		f.Add(seed, "")
	}
	f.Add("A,1,2\n", "name,max,p")
	f.Fuzz(func(t *testing.T, text, columns string) {
		c, err := cases.Parse(name, []byte(text), cases.Options{Columns: columns})
		if err != nil {
			mentions(t, err, name)
			return
		}
		c.NeedsDemand, c.Warnings = false, nil
		c.OmitsStarts = false
		survives(t, c)
	})
}

func FuzzYAML(f *testing.F) {
	fuzzCases(f, "a.yaml", "testdata/format1.yaml", "builtin/eld6.yaml", "builtin/step.yaml",
		`{"demand": {"power": 5}, "thermal": [{"max": 9}]}`)
}

func FuzzUnitTable(f *testing.F) {
	fuzzCases(f, "a.csv", cleanTable, "../docs/examples/campus.csv",
		"testdata/units/utility.csv", "testdata/units/per-unit.csv", "testdata/units/num-units.csv",
		"type,max,hmax,power_to_heat,cop,storage,p,start,loss_b\nchp,9,9,1,,,2,3,\nheat pump,,5,,3,,,,\n"+
			"battery,1,,,,4,,,\n",
		"Title\nUnit;Pmax;a;b;c;e;f;status\n;kW;$/h;$/kWh;$/kW2h\n1;400;561;7,92;0,001;300;0,03;1\n",
		",A,B\nmax,9,8\ncost,1+2P+3P^2,4+5P\nfuel price,1,2\n", "max,curve,p0,ur,dr\n9,0 0; 9 5,4,2,2\n")
}

// FuzzWorksheet varies a sheet's XML, which random changes to a zipped file would never reach.
func FuzzWorksheet(f *testing.F) {
	book, err := excelize.OpenReader(strings.NewReader(workbook(f, "Units", cleanTable)))
	if err != nil {
		f.Fatal(err)
	}
	stored, _ := book.Pkg.Load(unitsXML)
	seed := strings.NewReplacer(`<c r="B4"`, `<c r="A4"><f>SUM(A1:A3)</f></c><c r="B4"`, `<row r="5"`,
		`<row r="5" hidden="1"`,
		"</sheetData>",
		`</sheetData><mergeCells><mergeCell ref="C4:C5"/></mergeCells>`).Replace(string(stored.([]byte)))
	f.Add(seed)
	f.Fuzz(func(t *testing.T, sheet string) {
		book.Pkg.Store(unitsXML, []byte(sheet))
		var data bytes.Buffer
		archive := zip.NewWriter(&data)
		for name, content := range book.Pkg.Range {
			if name != "xl/theme/theme1.xml" { // which takes most of the time to read
				file, _ := archive.CreateHeader(&zip.FileHeader{Name: name.(string)})
				file.Write(content.([]byte))
			}
		}
		archive.Close()
		c, err := cases.Parse("a.xlsx", data.Bytes(), cases.Options{Sheet: "Units"})
		if err != nil && sheet == seed {
			t.Fatal(err)
		} else if err != nil {
			mentions(t, err, "a.xlsx")
		} else if err := c.System.Validate(); err != nil {
			t.Errorf("an invalid system was read: %v", err)
		}
	})
}

func FuzzMATPOWER(f *testing.F) { fuzzCases(f, "a.m", network) }

func FuzzDispatchesAndProfiles(f *testing.F) {
	for _, seed := range []string{"name,power,heat\nA,1.5,0\nB,20,0\n", `{"units": [{"name": "B", "power": 20}]}`,
		"hour;power %;heat\n1;50,5;3\n", "5\n6\n"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		path := testcases.File(t, "a.csv", text)
		outputs, _, err := cases.ReadDispatch(path, testcases.Linear(0, 1, 2), cases.Options{})
		if err != nil && !strings.Contains(err.Error(), path) || err == nil && len(outputs) != 2 {
			t.Errorf("got %v, %v", outputs, err)
		}
		if err != nil {
			outputs = nil
		}
		if points, _, err := cases.ReadProfile(path, model.Output{Power: 100}, cases.Options{}); err != nil {
			mentions(t, err, path)
		} else {
			for _, point := range points {
				outputs = append(outputs, point.Demand)
			}
		}
		for _, at := range outputs {
			if sum := at.Power + at.Heat; math.IsNaN(sum) || math.IsInf(sum, 0) {
				t.Errorf("read %v", at)
			}
		}
	})
}

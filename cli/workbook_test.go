package cli

import (
	"math"
	"path/filepath"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"

	"dispatchlab/internal/testcases"
)

func TestCheckPricesEachDispatchOfATable(t *testing.T) {
	system := testcases.File(t, "two.csv", "name,max,p\nA,100,10\nB,100,20\n")
	paper := testcases.File(t, "paper.csv", "Unit,PSO,GA,Short\nA,100,80,100\nB,50,70,40\nCost,2000,2200,1800\n")
	contains(t, run(t, exitInfeasible, "check FILE FILE --power 150", system, paper).stdout,
		"2,000.00", "2,200.00", "INFEASIBLE", "Short: ")

	got := decode[struct {
		Dispatches []struct {
			Name     string
			Cost     float64
			Feasible bool
		}
	}](t, run(t, 0, "check FILE FILE --power 150 --json --columns dispatch:short=-", system, paper)).Dispatches
	if len(got) != 2 || got[1].Name != "GA" || got[1].Cost != 2200 || !got[1].Feasible {
		t.Errorf("got %+v", got)
	}
}

func TestAResultAsAWorkbook(t *testing.T) {
	system := testcases.File(t, "a.yaml", `{demand: {power: 100.125}, thermal: [{name: "=1+1", max: 100, cost: {p: 1}},
		{name: "007", max: 100, cost: {p: 2}}]}`)
	path := filepath.Join(t.TempDir(), "result.xlsx")
	run(t, 0, "solve FILE --set evaluations=500 -o FILE", system, path)
	book, err := excelize.OpenFile(path)
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	got := book.GetSheetList()
	if got[0] != "dispatch" || !slices.Contains(got, "search history") || got[len(got)-1] != "about" {
		t.Errorf("the sheets are %q", got)
	}
	for cell, want := range map[string]string{"A2": "=1+1", "A3": "007"} {
		text, _ := book.GetCellValue("dispatch", cell)
		formula, _ := book.GetCellFormula("dispatch", cell)
		kind, _ := book.GetCellType("dispatch", cell)
		if text != want || formula != "" || kind != excelize.CellTypeInlineString {
			t.Errorf("%s holds %q, of type %v, with the formula %q", cell, text, kind, formula)
		}
	}

	run(t, 0, "prove FILE -o FILE", system, "dispatch="+path)
	checked := decode[result](t, run(t, 0, "check FILE FILE --json --tolerance 1e-6", system, path))
	if math.Abs(*checked.Cost-100.25) > 1e-6 {
		t.Errorf("read back, it costs %v", *checked.Cost)
	}
}

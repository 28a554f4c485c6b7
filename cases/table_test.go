package cases_test

import (
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"dispatchlab/cases"
	"dispatchlab/internal/testcases"
	"dispatchlab/model"
)

const cleanTable = "name,min,max,p2,p,fixed\nNord,100,400,0.0025,8.4,225\nSüd,50,200,0.008,6.3,729\n"

// describe lists thermal units to ten digits, so that a conversion may round.
func describe(c *cases.Case) string {
	var units []string
	for _, u := range c.System.Units {
		t := u.Plant.(*model.Thermal)
		units = append(units, fmt.Sprintf("%s %.10g %.10g %.10g %v", u.Name, t.Min, t.Max, t.Fuel, u.Offline))
	}
	return strings.Join(units, "\n")
}

func says(t *testing.T, c *cases.Case, part string) {
	t.Helper()
	if all := strings.Join(c.Warnings, "\n"); !strings.Contains(all, part) {
		t.Errorf("the notes %q do not mention %q", all, part)
	}
}

func TestUnitTablesAsPeopleSaveThem(t *testing.T) {
	wide, _ := unicode.UTF16(unicode.LittleEndian,
		unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(cleanTable, ",", "\t"))
	western, _ := charmap.Windows1252.NewEncoder().String("Kraftwerke;;;;;\r\n;;;;;\r\n" +
		"Einheit;P min;P MAX;c2;c1;c0\r\nNord;100;400;0,0025;8,4;225\r\nSüd;50;200;0,008;6,3;729\r\n")
	want := "Nord 100 400 {0 0.0025 8.4 225} false\nSüd 50 200 {0 0.008 6.3 729} false"
	for _, c := range []struct{ habit, text, columns, note string }{
		{habit: "clean", text: cleanTable},
		{habit: "UTF-16 with tabs", text: wide},
		{habit: "a code page, a title, decimal commas", text: western, note: "Windows-1252"},
		{habit: "old Mac line ends", text: strings.ReplaceAll(cleanTable, "\n", "\r")},
		{habit: "padded cells and blank rows",
			text: strings.NewReplacer(",", " ,  ", "\n", " \n\n").Replace(cleanTable)},
		{habit: "a total and a footnote", text: cleanTable + "Total,150,600,,,\nSource: our own records\n",
			note: `left out "Total"`},
		{habit: "a is quadratic",
			note: "a as the quadratic term, b as the linear term and c as the constant, going by their sizes",
			text: "Unit,Pmin,Pmax,a,b,c\nNord,100,400,0.0025,8.4,225\nSüd,50,200,0.008,6.3,729\n"},
		{habit: "alpha is the constant", note: "alpha as the constant",
			text: "Gen,α,β,γ,P_min,P_max\nNord,225,8.4,0.0025,100,400\nSüd,729,6.3,0.008,50,200\n"},
		{habit: "a is linear, told by its unit",
			note: "a as the linear term, b as the quadratic term and c as the constant, going by their units",
			text: "Unit,Pmin (MW),Pmax (MW),a ($/MWh),b ($/MW²h),c ($/h)\nNord,100,400,8.4,0.0025,225\n" +
				"Süd,50,200,6.3,0.008,729\n"},
		{habit: "units in a second row", note: "their units",
			text: "Unit,Pmin,Pmax,a,b,c\n,MW,MW,$/h,$/MWh,$/MW^2h\nNord,100,400,225,8.4,0.0025\n" +
				"Süd,50,200,729,6.3,0.008\n"},
		{habit: "kilowatts", note: "converted",
			text: "name,min (kW),max (kW),p2 ($/kW2h),p ($/kWh),fixed\nNord,100000,400000,2.5e-9,0.0084,225\n" +
				"Süd,50000,200000,8e-9,0.0063,729\n"},
		{habit: "a status that counts hours", note: "no on/off flag",
			text: "name,min,max,p2,p,fixed,status\nNord,100,400,0.0025,8.4,225,8\nSüd,50,200,0.008,6.3,729,-5\n"},
		{habit: "unrelated columns with NA", note: "ignored",
			text: "id,Bus,Gen Name,Min Up Time (h),PMin MW,PMax MW,QMax MVAR,Start Cost ($),c2,c1,c0\n" +
				"1,101,Nord,NA,100,400,10,900,0.0025,8.4,225\n2,102,Süd,4,50,200,NA,NA,0.008,6.3,729\n"},
		{habit: "a polynomial as text",
			text: "unit,min,max,cost\nNord,100,400,225+8.4P+0.0025P^2\nSüd,50,200,0.008 * Pg² + 6.3 * Pg + 729\n"},
		{habit: "a polynomial and a fuel price", note: "multiplied",
			text: "unit,min,max,I/O curve,fuel price\nNord,100,400,450+16.8P+0.005P^2,0.5\n" +
				"Süd,50,200,364.5+3.15P+0.004P^2,2\n"},
		{habit: "a column for each unit",
			text: ",Nord,Süd\nPmin,100,50\nPmax,400,200\nc2,0.0025,0.008\nc1,8.4,6.3\nc0,225,729\n"},
		{habit: "no header", columns: "name,-,fixed,p,p2,max,min",
			text: "Nord,7,225,8.4,0.0025,400,100\nSüd,9,729,6.3,0.008,200,50\n"},
		{habit: "headings in another language", columns: "name,min,max,p2,p,fixed",
			text: strings.Replace(cleanTable, "name,min,max,p2,p,fixed", "nimi,ala,ylä,x,y,z", 1)},
		{habit: "letters that the user settles", columns: "A=p2,b=p,c=fixed",
			text: strings.Replace(cleanTable, "p2,p,fixed", "a,b,c", 1)},
	} {
		t.Run(c.habit, func(t *testing.T) {
			got, err := cases.Open(testcases.File(t, "units.csv", c.text), cases.Options{Columns: c.columns})
			if err != nil {
				t.Fatal(err)
			}
			if describe(got) != want || !got.NeedsDemand {
				t.Errorf("got\n%s", describe(got))
			}
			says(t, got, c.note)
		})
	}
}

func TestWhatATableLeavesOutIsSaid(t *testing.T) {
	c := read(t, "units.csv", "Capacity,Marginal cost,No-load cost,Online\n40,12,-,yes\n60,15,3,no\n")
	if want := "G1 0 40 {0 0 12 0} false\nG2 0 60 {0 0 15 3} true"; describe(c) != want {
		t.Errorf("got\n%s", describe(c))
	}
	for _, note := range []string{"no column for the minimum", "blank cell C2", "offline"} {
		says(t, c, note)
	}
}

func TestCostsThatMustBeWorkedOut(t *testing.T) {
	for text, want := range map[string]model.Polynomial{
		"max,Heat rate (kJ/kWh),Fuel price ($/GJ)\n9,7200,5":                {P: 36},
		"max,Heat rate (Btu/kWh),Fuel price ($/MMBtu),VOM\n9,7000,3,2":      {P: 23},
		"max,Heat rate (GJ/MWh),Fuel price (EUR/MWh)\n9,7.2,30":             {P: 60},
		"max,Efficiency (%),Fuel cost (EUR/MWh_th),Variable O&M\n9,40,12,4": {P: 34},
		"max,Efficiency,Fuel price ($/GJ)\n9,0.5,5":                         {P: 36},
		"max,Fuel cost ($/MWh),Variable O&M\n9,30,3":                        {P: 33},
		"max,Marginal cost,Efficiency\n9,30,0.4":                            {P: 30},
		"max,Incremental cost\n9,0.008P+8":                                  {P2: 0.004, P: 8},
		"max,I/O curve (MBtu/h),Fuel price ($/MBtu)\n9,100+8P+0.002P^2,1.5": {P2: 0.003, P: 12, Fixed: 150},
	} {
		if got := read(t, "units.csv", text).System.Units[0].Plant.(*model.Thermal).Fuel; fmt.Sprintf("%.9g",
			got) != fmt.Sprintf("%.9g", want) {
			t.Errorf("%q gave %+v, want %+v", text, got, want)
		}
	}
	says(t, read(t, "units.csv", "max,cost,efficiency,region\n9,30,0.4,west"), `ignored "efficiency" and "region"`)
}

func TestValvePointsByTheirLetters(t *testing.T) {
	c := read(t, "units.csv", "Unit,Pmin,Pmax,a,b,c,e,f\n1,100,600,0.001562,7.92,561,300,0.0315\n")
	want := 0.001562*200*200 + 7.92*200 + 561 + math.Abs(300*math.Sin(0.0315*100))
	if got := c.System.Units[0].Cost(model.Output{Power: 200}); math.Abs(got-want) > 1e-9 {
		t.Errorf("the cost is %v, want %v", got, want)
	}
}

func TestATableHoldsEveryKindOfUnit(t *testing.T) {
	table, same := testcases.Open(t, "../docs/examples/campus.csv"), read(t, "campus.yaml", `
demand: {power: 0}
thermal:
  - {name: G1, min: 10, max: 125, cost: {p2: 0.003, p: 1.8, fixed: 60}, zones: [[40, 50], [90, 110]]}
chp:
  - {name: C1, cost: {p2: 0.0345, p: 14.5, h2: 0.03, h: 4.2, ph: 0.031, fixed: 2650},
     region: [{p: 98.8, h: 0}, {p: 81, h: 104.8}, {p: 215, h: 180}, {p: 247, h: 0}]}
boilers:
  - {name: B1, max: 60, cost: {h2: 0.038, h: 2.0109, fixed: 950}}
wind:
  - {name: W1, rated: 94, weibull: {shape: 2, scale: 15}, speed: {cut_in: 5, rated: 15, cut_out: 45},
     price: {direct: 12, under: 15, over: 20}}
solar:
  - {name: S1, rated: 50, beta: {alpha: 0.95, beta: 0.95}, price: {direct: 20, under: 15, over: 20}}
`)
	if !reflect.DeepEqual(table.System, same.System) {
		t.Errorf("got\n%s", table.YAML())
	}
	table.NeedsDemand, table.Warnings = false, nil
	survives(t, table)
}

func TestTablesThatCouldBeMisreadAreRefused(t *testing.T) {
	for text, want := range map[string][]string{
		"unit,min,max,a,b,c\nA,0,5,1,2,1\nB,0,4,2,3,1\n": {
			"line 1", "either order", "--columns a=p2,b=p,c=fixed", "--columns a=fixed,b=p,c=p2"},
		"A,10,100,0.01,8,200\n":                                          {"no header", "--columns"},
		"name;max;p\nA;1.250;8\n":                                        {"line 2", "cell B2", "--decimal"},
		"name,max,p\nA,100,8,5\n":                                        {"line 2", "decimal comma"},
		"name,max,p2 (10^-3),p\nA,100,2,8\n":                             {"scaled"},
		"name,max (pu),p\nA,1,8\n":                                       {"max (pu)"},
		"name,max (kW),p\nA,100,8\n":                                     {"does not say which unit"},
		"name,max,linear ($/MW2h)\nA,100,8\n":                            {"its unit is that of the quadratic term"},
		"name,max,linear,cost\nA,100,8,9\n":                              {"could both be p"},
		"name,max,heat rate (MMBtu/MWh)\nA,100,8\n":                      {"fuel_price"},
		"name,max,p2,p,fixed,fuel price\nA,100,0.01,8,200,1.1\n":         {"not clear whether"},
		"name,max,a,b,c,d\nA,400,0.001,8,200,0.00001\n":                  {"what to make of d"},
		"name,max,cost\nA,100,200+8P+0.01P2\n":                           {"cell C2", "polynomial"},
		"name,max,p2,p,amplitude,frequency\nA,9,1,1,300,\n":              {"cell F2", "empty"},
		"name,kind,max,p,region\nA,chp,,,0 0; 5 5\n":                     {"has no cost"},
		"max,p\n\"" + strings.Repeat("1,1\n", 20_000):                    {"line 2", "quotation mark left open"},
		"name,max,heat rate (MMBtu/MWh),fuel price ($/ton)\nA,9,10,50\n": {"units of energy"},
		"name,max,efficiency,fuel cost ($/MWh)\nA,9,0.5,30\n":            {"--columns efficiency=-"},
		"name,max,fuel cost ($/MWh_th)\nA,9,30\n":                        {"needs a column efficiency"},
		"name,max,cost ($/MWh)\nA,9,8+0.01P\n":                           {"per MWh", "Incremental cost"},
		"name,max (GJ/h),p\nA,360,5\n":                                   {"max (GJ/h)", "cannot be converted"},
		"name,max,cost,status\nA,9,1,off\nB,9,1,soon\n":                  {"cell D3", "yes or no"},
		"name,max,colour\nA,100,red\n":                                   {"no cost", "colour"},
		"name,max,p\n":                                                   {"0 units"},
		"name,kind,max,p\nA,flywheel,100,8\n":                            {"cell B2", "thermal, chp, boiler, wind"},
		"name,min,max,p\nA,9,5,1\nB,0,NaN,1\nC,0,5,NA\nc,0,5,cheap\n": {
			"line 2: unit A: min is 9", `line 3: "max" of "B" (cell C3) is "NaN"`, "line 4", "line 5"},
		"max,p\n" + strings.Repeat("1,1\n", model.MaxUnits+1): {"20,000"},
	} {
		_, err := cases.Open(testcases.File(t, "units.csv", text), cases.Options{})
		mentions(t, err, append(want, "units.csv")...)
	}
	for columns, want := range map[string]string{"name,max": "names 2 columns, but the table has 6", "x=p": "no column",
		"p=lineer": "no field"} {
		_, err := cases.Open(testcases.File(t, "units.csv", cleanTable), cases.Options{Columns: columns})
		mentions(t, err, want)
	}
}

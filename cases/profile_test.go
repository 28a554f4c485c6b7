package cases_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"dispatchlab/cases"
	"dispatchlab/internal/testcases"
	"dispatchlab/model"
	"dispatchlab/solver/exact"
)

const groveCase = "testdata/profiles/grove.yaml"

const marketCase = `currency: EUR
demand: {power: 40, heat: 60}
fuels: [{name: gas, price: 35, emission: 0.2}]
thermal:
  - {name: G1, max: 50, burn: {fuel: gas, p: 2}, commit: {min_up: 3, initial: 1}}
  - {name: G2, max: 20, cost: {p: 90, fixed: 5}}
boilers: [{name: Boiler, max: 90, cost: {h: 40}}]
heat_pumps: [{name: Pump, max: 18, cop: 3}]
grid: [{name: Market, buy: {max: 60, price: 136}, sell: {max: 45, price: 124}}]
`

func systemAt(t testing.TB, nameOrPath string) *model.System {
	t.Helper()
	c, err := cases.Open(nameOrPath, cases.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return c.System
}

func marketSystem(t *testing.T) *model.System {
	return systemAt(t, testcases.File(t, "m.yaml", marketCase))
}

func leastCost(t *testing.T, s *model.System) float64 {
	t.Helper()
	proof, err := exact.Prove(t.Context(), s)
	if err != nil || proof.Best == nil {
		t.Fatalf("no optimum: %v", err)
	}
	return proof.Best.Cost
}

// seriesText words periods as "0.25 h; power [1 2]".
func seriesText(p *model.Periods) string {
	text := fmt.Sprintf("%g h", p.Length())
	for _, s := range p.Series {
		text += fmt.Sprintf("; %s %.6g", s.Path, s.Values)
	}
	return text
}

func TestProfilesThatWereMisread(t *testing.T) {
	for _, c := range []struct {
		file, system, firstLabel, note string
		costs                          []float64
	}{
		{"zones-profile", groveCase, "1", "added up", []float64{3007.27, 4049.09}},
		{"half-profile", "chp4", "1", "Electric demand", []float64{10793.52}},
		{"heat-gj", "chp4", "1", "from GJ/h", []float64{12096.81}},
		{"mwh-profile", groveCase, "00:00", "is energy", []float64{3007.27, 4049.09}},
		{"operator-profile", groveCase, "03.02.2024 00:00 - 03.02.2024 01:00", "", []float64{3007.27, 4049.09}},
		{"index-profile", groveCase, "0", "", []float64{3007.27, 4049.09}},
	} {
		system := systemAt(t, c.system)
		points, notes, err := cases.ReadProfile("testdata/profiles/"+c.file+".csv", system.Demand, cases.Options{})
		if err != nil || len(points) != len(c.costs) || points[0].Label != c.firstLabel {
			t.Fatalf("%s gave %+v, %v", c.file, points, err)
		}
		if !strings.Contains(strings.Join(notes, "\n"), c.note) {
			t.Errorf("%s: no note has %q: %q", c.file, c.note, notes)
		}
		for i, want := range c.costs {
			if got := leastCost(t, system.WithDemand(points[i].Demand)); math.Abs(got-want) > 0.006 {
				t.Errorf("%s: period %d costs %.3f, want %.2f", c.file, i+1, got, want)
			}
		}
	}
	_, _, err := cases.ReadProfile("testdata/profiles/gap-profile.csv", model.Output{}, cases.Options{})
	mentions(t, err, "line 3", "cell B3", "empty")
}

// In these tables a bar stands for the end of a line.
var profileHabits = map[string]string{
	"5|6":                           "1 h; power [5 6]",
	"Load of a winter day|load|5|6": "1 h; power [5 6]",
	"hour,load (kW),temperature|1,5000,3|2,6000,4": "1 h; power [5 6]",

	"hour,load,heat|h,GW,Gcal/h|1,0.005,10": "1 h; power [5]; heat [11.63]",

	"hour,Heat (MMBtu/hr)|1,100": "1 h; heat [29.3071]",

	"Zeit;Strom [kWh];Wärme [MJ/s]|00:00;1250,5;7|00:15;1500;8": "0.25 h; power [5.002 6]; heat [7 8]",

	"hour,load|0,5|0.5,6|1,7":                               "0.5 h; power [5 6 7]",
	"hour,load|23,5|24,6|1,7":                               "1 h; power [5 6 7]",
	"hour,load|0-4,5|4-8,6":                                 "4 h; power [5 6]",
	"duration (min),load (MWh)|30,5|30,6":                   "0.5 h; power [10 12]",
	"Hour,1,2,3|Load (MW),5,6,7":                            "1 h; power [5 6 7]",
	"Hour,Load,Hour,Load|1,5,3,7|2,6,4,8":                   "1 h; power [5 6 7 8]",
	"hour,load,load forecast|1,5,9":                         "1 h; power [5]",
	"hour,North load,South load,Total load|1,2,3,5|2,1,5,6": "1 h; power [5 6]",
	"hour,load,peak load|1,5,9":                             "1 h; power [5]",
	"hour,Load zone 1,Load zone 2|1,2,3":                    "1 h; power [5]",
	"hour,load,wind speed,solar (W/m2)|1,5,1,1":             "1 h; power [5]",
	"Hour Ending,COAST,EAST,WEST,ERCOT|01/13/2024 23:00,1,2,2,5|01/13/2024 24:00,1,2,3,6":  "1 h; power [5 6]",
	"Datetime,PJME_MW|2002-12-31 02:00:00,6|2002-12-31 01:00:00,5|2002-12-31 03:00:00,7":   "1 h; power [5 6 7]",
	"Date,Time,Demand|1/2/2024,11:30 PM,5|1/3/2024,12:00 AM,6|1/3/2024,12:30 AM,7":         "0.5 h; power [5 6 7]",
	"Date,Hour,Demand|2024-01-31,24,5|2024-02-01,1,6":                                      "1 h; power [5 6]",
	"Year,Month,Day,Period,Load|2020,1,31,48,5|2020,2,1,1,6":                               "0.5 h; power [5 6]",
	"SETTLEMENT_DATE,SETTLEMENT_PERIOD,ND|01-JAN-2019,1,5|01-JAN-2019,2,6":                 "0.5 h; power [5 6]",
	",load|2024-10-27 02:00:00+02:00,5|2024-10-27 02:00:00+01:00,6":                        "1 h; power [5 6]",
	"time,load|2024-10-27T01:00,5|2024-10-27T02:00,6|2024-10-27T02:00,7":                   "1 h; power [5 6 7]",
	"time,load|3/10/2024 0:00,5|3/10/2024 1:00,6|3/10/2024 3:00,7":                         "1 h; power [5 6 7]",
	"time,load|31.03.2024 00:00,5|31.03.2024 01:00,6|31.03.2024 02:00,|31.03.2024 03:00,7": "1 h; power [5 6 7]",
	"time,load (MWh)|01.02.2024 00:00 - 01.02.2024 00:15,5":                                "0.25 h; power [20]",
	"date,load (MWh)|01/02/2024,120|01/03/2024,144":                                        "24 h; power [5 6]",

	"hour,gas price,G*.max (%),CO2 price|1,30,50,80": "1 h; gas.price [30]; G1.max [25]; G2.max [10]; carbon.price " +
		"[80]",

	"hour,load,Reserve (MW)|1,50,5": "1 h; power [50]; reserve [0.1]",

	"hour,reserve,pump.COP|1,5%,2.5": "1 h; reserve [0.05]; Pump.cop [2.5]",

	"hour,Purchase price (ct/kWh),Feed-in tariff (€/MWh)|1,15,-4": "1 h; Market.buy.price [150]; Market.sell.price " +
		"[-4]",
}

func profileFile(t testing.TB, text string) string {
	return testcases.File(t, "p.csv", strings.ReplaceAll(text, "|", "\n"))
}

// planOf reads a profile as a plan, and words its periods.
func planOf(path string, system *model.System, columns string) (string, error) {
	p, err := cases.ReadPeriods(path, system, cases.Options{Columns: columns})
	if err != nil {
		return "", err
	}
	plan, err := p.Plan(system)
	if err != nil {
		return "", err
	}
	return seriesText(plan.Periods), nil
}

func TestProfilesAsPeopleExportThem(t *testing.T) {
	system := marketSystem(t)
	for text, want := range profileHabits {
		if got, err := planOf(profileFile(t, text), system, ""); got != want {
			t.Errorf("%s\ngave %s, %v\nwant %s", text, got, err, want)
		}
	}
}

// Each table has what its question's answers lead to, in their order.
var profileQuestions = map[string][]string{
	"time,Load forecast,Actual load|1,5,6": {"1 h; power [5]", "1 h; power [6]"},
	"hour,Load 2023,Load 2024|1,5,6":       {"1 h; power [5]", "1 h; power [6]", "1 h; power [11]"},
	"hour,Load A,Load B,Total load|1,2,3,7": {
		"1 h; power [2]", "1 h; power [3]", "1 h; power [7]", "1 h; power [5]"},
	",a,b,c,d,e|0,1,2,3,4,5": {
		"1 h; power [1]", "1 h; power [2]", "1 h; power [3]", "1 h; power [4]", "1 h; power [15]"},
	"hour,weight,load|1,2,5|2,4,8": {"2 h; power [5 8 8]", "1 h; power [5 8]"},
	"Load,Duration (%)|5,25|8,75":  {"6 h; power [5 8 8 8]", "2190 h; power [5 8 8 8]", "1 h; power [5 8]"},
	"hour,load (hp),heat|1,5,2":    {"1 h; power [5]; heat [2]", "1 h; heat [2]"},
	"hour,Oslo|1,5":                {"1 h; power [5]", "1 h; heat [5]"},
	"2024-01-01 00:00,5":           {"1 h; power [5]", "1 h; heat [5]"},
	"hour,load (pu),heat|1,1,2": {
		"1 h; power [40]; heat [2]", "1 h; power [100]; heat [2]", "1 h; heat [2]"},
	"hour,load,Steam demand (t/h)|1,5,7":    {"1 h; power [5]; heat [7]", "1 h; power [5]"},
	"All in kW|hour,load|1,5":               {"1 h; power [0.005]", "1 h; power [5]"},
	"hour,load,G2|1,5,7":                    {"1 h; power [5]; G2.max [7]", "1 h; power [5]"},
	"hour,wind (kW),load,PV|1,1500,5,1":     {"1 h; power [2.5]", "1 h; power [5]"},
	"hour,load,wind (%)|1,5,40":             {"1 h; power [5]"},
	"hour,heat,wind|1,5,4":                  {"1 h; heat [5]"},
	"hour,solar heat,heat|1,2,5":            {"1 h; heat [3]", "1 h; heat [5]"},
	"hour,load,reserve (MW),wind|1,50,4,10": {"1 h; power [40]; reserve [0.1]", "1 h; power [50]; reserve [0.08]"},
	"hour,load,G3.max|1,5,7":                {"1 h; power [5]"},
	"hour,load,reserve|1,50,5": {
		"1 h; power [50]; reserve [0.1]", "1 h; power [50]; reserve [0.05]", "1 h; power [50]"},
	"hour,load,buy price (NOK/MWh)|1,5,200": {"1 h; power [5]; Market.buy.price [200]", "1 h; power [5]"},
	"hour,load,price|1,5,130": {
		"1 h; power [5]; Market.buy.price [130]; Market.sell.price [130]",
		"1 h; power [5]; Market.buy.price [130]", "1 h; power [5]; Market.sell.price [130]", "1 h; power [5]"},
	"time,load (MWh)|00:00,5": {
		"1 h; power [5]", "0.5 h; power [10]", "0.25 h; power [20]"},
	"time,load|00:00,5|00:15,6|00:45,7":                                  {"0.25 h; power [5 6 7]"},
	"time,load|2024-03-20 00:00,5|2024-03-20 01:00,6|2024-03-20 03:00,7": {"1 h; power [5 6 7]"},
	"time,zone,load|00:00,A,1|00:00,B,4|00:30,A,2|00:30,B,4": {
		"0.5 h; power [5 6]", "0.5 h; power [1 2]", "0.5 h; power [4 4]", "asks again"},
	"time,code,load|2024-01-01 00:00,A,1|2024-01-01 01:00,A,2|2024-01-01 00:00,B,4": {
		"1 h; power [1 2]", "1 h; power [4]", "asks again"},
	"All in kW|hour,North load,South load|1,2,3": {"1 h; power [0.005]", "1 h; power [5]"},
	"hour,load (MWh)|6,12|12,18":                 {"6 h; power [2 3]", "1 h; power [12 18]"},
	"hour,buy price (NOK/MWh),sell price|1,200,90": {
		"1 h; Market.buy.price [200]; Market.sell.price [90]", "1 h; Market.sell.price [90]"},
	"Region,6-Dec-24,7-Dec-24,8-Dec-24|A load,1,2,3|B load,4,5,6": {
		"24 h; power [1 2 3]", "24 h; power [4 5 6]", "24 h; power [5 7 9]"},
}

func TestEveryAnswerAboutAProfileLeadsWhereItSays(t *testing.T) {
	system := marketSystem(t)
	for text, wants := range profileQuestions {
		path := profileFile(t, text)
		_, err := planOf(path, system, "a=p2")
		question, ok := errors.AsType[*cases.Question](err)
		if !ok || cases.ReadingOf(err) == nil {
			t.Errorf("%s gave %v; want a question with a reading", text, err)
			continue
		}
		var gots []string
		for _, answer := range question.Answers {
			got, err := planOf(path, system, answer.Value)
			if _, again := errors.AsType[*cases.Question](err); again {
				got = "asks again"
			}
			gots = append(gots, got)
			if !strings.HasPrefix(answer.Value, "a=p2,profile:") {
				t.Errorf("the answer %s loses what was said of the case", answer.Value)
			}
		}
		if !slices.Equal(gots, wants) {
			t.Errorf("%s\n%v\nled to %q\nwant   %q", text, err, gots, wants)
		}
	}
}

func TestAProfilesReadingCanBeChanged(t *testing.T) {
	system, path := marketSystem(t), profileFile(t, "hour,load (kW),x|1,5000,7")
	p, err := cases.ReadPeriods(path, system, cases.Options{})
	if err != nil || !slices.Equal(p.Reading.Mapping(), []string{"time", "power", "-"}) {
		t.Fatalf("got %+v, %v", p, err)
	}
	got, err := planOf(path, system, p.Reading.Option([]string{"time", "heat", "gas.price"}))
	if want := "1 h; heat [5]; gas.price [7]"; got != want {
		t.Errorf("got %s, %v; want %s", got, err, want)
	}
}

func TestASupplyNeedsADemandToBeSubtractedFrom(t *testing.T) {
	_, err := planOf(profileFile(t, "hour,heat,wind|1,5,4"), marketSystem(t), "profile:wind=-power")
	mentions(t, err, "no column gives the demand of power", `"wind"`)
}

func TestOneColumnsOptionServesACaseAndAProfile(t *testing.T) {
	path := profileFile(t, "hour,x,y|1,5,6")
	options := cases.Options{Columns: "name,max,p,profile:y=power"}
	table, err := cases.Open(testcases.File(t, "u.csv", "A,10,2\nB,10,3\n"), options)
	if err != nil {
		t.Fatal(err)
	}
	for c, options := range map[*cases.Case]cases.Options{table: options, {}: {Columns: "y=power"}} {
		p, err := cases.ReadPeriods(path, table.System, options.ForProfile(c))
		if err != nil || seriesText(p.Periods) != "1 h; power [6]" {
			t.Errorf("%s gave %+v, %v", options.Columns, p, err)
		}
	}
}

func TestAPlanKeepsTheSeriesThatAProfileLacks(t *testing.T) {
	own := &model.Periods{Series: []model.Series{{Path: "heat", Values: []float64{7, 8}}}}
	plan := marketSystem(t).WithPeriods(own)
	got, err := planOf(profileFile(t, "time,load|2024-01-01 01:00,6|2024-01-01 00:00,5"), plan, "")
	if want := "1 h; power [5 6]; heat [7 8]"; got != want {
		t.Errorf("got %s, %v; want %s", got, err, want)
	}
	_, err = planOf(profileFile(t, "hour,load|1,5"), plan, "")
	mentions(t, err, "the case gives heat for 2 periods")
}

func TestADayInEachRow(t *testing.T) {
	header, row := "date", ""
	for hour := 1; hour <= 24; hour++ {
		header += fmt.Sprintf(",h%d", hour)
		row += fmt.Sprintf(",%d", 100+hour)
	}
	system := systemAt(t, groveCase)
	p, err := cases.ReadPeriods(profileFile(t, header+"|2024-01-01"+row+"|2024-01-02"+row), system, cases.Options{})
	if err != nil || p.Periods.Count() != 48 || p.Periods.Values("power")[25] != 102 ||
		p.Periods.Label(25) != "2024-01-02 2" {
		t.Fatalf("got %+v, %v", p, err)
	}
	if _, err := p.Plan(system); err != nil {
		t.Error(err)
	}
}

func hourlyProfile(t testing.TB, hours int) string {
	var b strings.Builder
	b.WriteString("Time (UTC),Load (MW),Heat (GJ/h)\n")
	for i := range hours {
		at := time.Date(2020, 1, 1, i, 0, 0, 0, time.UTC)
		fmt.Fprintf(&b, "%s,%d.5,%d\n", at.Format(time.RFC3339), 200+i%90, i%50)
	}
	return testcases.File(t, "p.csv", b.String())
}

func TestAProfileTooLongForAPlanServesASweep(t *testing.T) {
	system := marketSystem(t)
	p, err := cases.ReadPeriods(hourlyProfile(t, model.MaxPeriods+1), system, cases.Options{})
	if err != nil || p.Periods.Count() != model.MaxPeriods+1 {
		t.Fatal(err)
	}
	_, err = p.Plan(system)
	mentions(t, err, "p.csv", "sweep --profile")
}

// BenchmarkProfile shows whether ten years take about ten times as long as one.
func BenchmarkProfile(b *testing.B) {
	for _, years := range []int{1, 10} {
		path, system := hourlyProfile(b, 8760*years), systemAt(b, "chp4")
		b.Run(fmt.Sprint(years, " years"), func(b *testing.B) {
			for b.Loop() {
				if _, err := cases.ReadPeriods(path, system, cases.Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func FuzzProfile(f *testing.F) {
	for text := range profileHabits {
		f.Add(text, "")
	}
	for text := range profileQuestions {
		f.Add(text, "2=zone,*=power(kWh),step=15min")
	}
	system := systemAt(f, testcases.File(f, "m.yaml", marketCase))
	f.Fuzz(func(t *testing.T, text, columns string) {
		path := profileFile(t, text)
		p, err := cases.ReadPeriods(path, system, cases.Options{Columns: "profile:" + columns})
		if err != nil {
			mentions(t, err, path)
			return
		}
		for _, s := range p.Periods.Series {
			isWild := func(x float64) bool { return !(math.Abs(x) < 1e18) }
			if len(s.Values) != p.Periods.Count() || len(s.Values) == 0 || slices.ContainsFunc(s.Values, isWild) {
				t.Errorf("read %s", seriesText(p.Periods))
			}
		}
		if _, err := p.Plan(system); err != nil {
			mentions(t, err, path)
		}
	})
}

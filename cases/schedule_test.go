package cases_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"dispatchlab/cases"
	"dispatchlab/internal/testcases"
	"dispatchlab/model"
)

func TestDispatchTablesThatWereRefused(t *testing.T) {
	system := systemAt(t, groveCase)
	// At 150 MW each, the two units cost 1,560 and 1,447.50.
	for file, want := range map[string]map[string]float64{
		"wide":  {"": 3007.27},
		"paper": {"PSO": 3007.27, "GA": 3007.5},
	} {
		read, err := cases.ReadDispatches("testdata/dispatches/"+file+"-dispatch.csv", system, cases.Options{})
		if err != nil || len(read.All) != len(want) {
			t.Fatalf("%s gave %+v, %v", file, read, err)
		}
		for _, d := range read.All {
			if got := system.Audit(d.Dispatch, 0.01).Cost; math.Abs(got-want[d.Name]) > 0.005 {
				t.Errorf("%s: %q costs %.3f, want %.2f", file, d.Name, got, want[d.Name])
			}
		}
	}
}

const smallUtility = `demand: {power: 10, heat: 10}
thermal: [{name: G, max: 50, cost: {p: 2, fixed: 5}, commit: {min_up: 2, initial: 1}}]
chp: [{name: C, region: [{p: 0, h: 0}, {p: 0, h: 9}, {p: 9, h: 9}, {p: 9, h: 0}], cost: {p: 1, fixed: 3}}]
heat_pumps: [{name: Pump, max: 18, cop: 3}]
`

func utilityOver(t testing.TB, labels ...string) *model.System {
	system := systemAt(t, testcases.File(t, "u.yaml", smallUtility))
	if labels == nil {
		return system
	}
	return system.WithPeriods(&model.Periods{Labels: labels})
}

// dispatchesIn words what a table holds, in which a bar stands for the end of a line.
func dispatchesIn(t testing.TB, text string, system *model.System, columns string) (string, error) {
	read, err := cases.ReadDispatches(profileFile(t, text), system, cases.Options{Columns: columns})
	if err != nil {
		return "", err
	}
	var all []string
	for _, d := range read.All {
		all = append(all, fmt.Sprint(d.Name, d.Dispatch))
	}
	return strings.Join(all, "; "), nil
}

const (
	firstOutputs  = "{7 0} {5 4} {-2 6}"
	secondOutputs = "{8 0} {3 7} {-1 3}"
	oneDispatch   = "[" + firstOutputs + "]"
	twoDispatches = "PSO" + oneDispatch + "; GA[" + secondOutputs + "]"
)

var dispatchHabits = map[string]string{
	"name,power,heat|G,7,|C,5,4|Pump,,6":                                                   oneDispatch,
	"name,power (kW),heat (GJ/h)|G,7000,|C,5000,14.4|Pump,2000,21.6":                       oneDispatch,
	"name,kind,power,heat,cost,optimal_power|G,,7,0,1,9|C,,5,4,1,9|Pump,,-2,6,1,9":         oneDispatch,
	"G (MW),C (MW),C (MWth),Pump,Total cost|7,5,4,6,99":                                    oneDispatch,
	"Method,P_G,P_C,H_C,Pump.heat|PSO,7,5,4,6|GA,8,3,7,3":                                  twoDispatches,
	"Output,PSO,GA|P1 (MW),7,8|P2 (MW),5,3|H2,4,7|H3,6,3|Cost ($/h),1,2|Ploss,0,0":         twoDispatches,
	"Table 6|Unit,Pmax,PSO,GA|P1,50,7,8|P2,9,5,3|H1,9,4,7|H2,18,6,3":                       twoDispatches,
	"Unit,PSO P,PSO H,GA P,GA H|G,7,-,8,-|C,5,4,3,7|Pump,-,6,-,3":                          twoDispatches,
	"Unit,PSO,,GA,|,P,H,P,H|G,7,-,8,-|C,5,4,3,7|Pump,-,6,-,3":                              twoDispatches,
	"algorithm,name,power,heat|PSO,G,7,|PSO,C,5,4|PSO,Pump,,6|GA,G,8,|GA,C,3,7|GA,Pump,,3": twoDispatches,
}

func TestDispatchesAsPapersPrintThem(t *testing.T) {
	system := utilityOver(t)
	for text, want := range dispatchHabits {
		if got, err := dispatchesIn(t, text, system, ""); got != want {
			t.Errorf("%s\ngave %s, %v\nwant %s", text, got, err, want)
		}
	}
}

var scheduleHabits = []string{
	"period,name,power,heat|1,G,7,|1,C,5,4|1,Pump,,6|2,G,8,|2,C,3,7|2,Pump,,3",
	"name,hour,power,heat|G,1,8,|G,0,7,|C,1,3,7|C,0,5,4|Pump,1,,3|Pump,0,,6",
	"time,demand,G,C power,C heat,Pump|noon,10,8,3,7,3|dawn,10,7,5,4,6|Total,20,15,8,11,9",
	"G,C.power,C.heat,Pump|7,5,4,6|8,3,7,3",
	"Unit,1,2|G,7,8|C (MW),5,3|C (MWth),4,7|Pump,6,3",
	`{"periods": [
	{"units": [{"name": "G", "power": 7}, {"name": "C", "power": 5, "heat": 4}, {"name": "Pump", "heat": 6}]},
	{"units": [{"name": "G", "power": 8}, {"name": "C", "power": 3, "heat": 7}, {"name": "Pump", "heat": 3}]}]}`,
}

func TestAScheduleHasItsPeriodsInTurn(t *testing.T) {
	plan := utilityOver(t, "dawn", "noon")
	for _, text := range scheduleHabits {
		if got, err := dispatchesIn(t, text, plan, ""); got != "["+firstOutputs+" "+secondOutputs+"]" {
			t.Errorf("%s\ngave %s, %v", text, got, err)
		}
	}
	_, err := dispatchesIn(t, scheduleHabits[0], utilityOver(t), "")
	mentions(t, err, "2 periods", "--profile")
	_, err = dispatchesIn(t, scheduleHabits[0], utilityOver(t, "a", "b", "c"), "")
	mentions(t, err, "2 periods, but the case has 3")
	_, err = dispatchesIn(t, strings.Replace(scheduleHabits[0], "|2,G,8,", "", 1), plan, "")
	mentions(t, err, "no output is given for G in period 2 (noon)")
}

func TestAUnitThatIsOnWithoutOutputPaysForRunning(t *testing.T) {
	plan := utilityOver(t, "dawn", "noon")
	for on, want := range map[string]float64{"yes": 10, "no": 5} {
		path := profileFile(t, "period,G,G.on,C.power,C.heat,Pump|1,0,1,0,0,0|2,0,"+on+",0,0,0")
		d, _, err := cases.ReadDispatch(path, plan, cases.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := plan.Audit(d, 0.01).UnitCosts[0]; math.Abs(got-want) > 1e-9 {
			t.Errorf("with %s it costs %g, want %g", on, got, want)
		}
	}
	_, err := dispatchesIn(t, "name,power,heat,on|G,7,,0|C,5,4,1|Pump,,6,1", utilityOver(t), "")
	mentions(t, err, "line 2", "G is off, but has an output")

	const stopped = "name,power,heat,on|G,7,,1|C,,,0|Pump,,6,1"
	_, err = dispatchesIn(t, stopped, utilityOver(t), "")
	mentions(t, err, "line 3", "--commit")
	if got, err := dispatchesIn(t, stopped, utilityOver(t).WithCommitment(), ""); got != "[{7 0} {0 0} {-2 6}]" {
		t.Errorf("with --commit: %s, %v", got, err)
	}
}

func TestEveryAnswerAboutADispatchLeadsWhereItSays(t *testing.T) {
	for _, text := range []string{
		"G,C.power,C.heat,Pump,Cedar|7,5,4,6,1",
		"name,power (pu),heat|G,0.07,|C,0.05,4|Pump,,6",
	} {
		_, err := dispatchesIn(t, text, utilityOver(t), "")
		question, ok := errors.AsType[*cases.Question](err)
		if !ok || !cases.ReadingOf(err).NeedsDecision() {
			t.Fatalf("%s gave %v; want a question", text, err)
		}
		if got, err := dispatchesIn(t, text, utilityOver(t), question.Answers[0].Value); got != oneDispatch {
			t.Errorf("%v\nled to %s, %v", question, got, err)
		}
	}
	if got, err := dispatchesIn(t, "7,5,4,6", utilityOver(t), "dispatch:G,C.power,C.heat,Pump"); got != oneDispatch {
		t.Errorf("columns in order gave %s, %v", got, err)
	}
}

func FuzzSchedule(f *testing.F) {
	for text := range dispatchHabits {
		f.Add(text, "", false)
	}
	for _, text := range scheduleHabits {
		f.Add(text, "1=period", true)
	}
	systems := map[bool]*model.System{false: utilityOver(f), true: utilityOver(f, "a", "a")}
	f.Fuzz(func(t *testing.T, text, columns string, isPlan bool) {
		path, system := profileFile(t, text), systems[isPlan]
		read, err := cases.ReadDispatches(path, system, cases.Options{Columns: "dispatch:" + columns})
		if err != nil {
			mentions(t, err, path)
			return
		}
		for _, d := range read.All {
			if cost := system.Audit(d.Dispatch, 0.01).Cost; len(d.Dispatch) != 3*system.Periods.Count() ||
				math.IsNaN(cost) {
				t.Errorf("read %v", d)
			}
		}
	})
}

func TestDispatchesInBlocksAndMarkup(t *testing.T) {
	for _, text := range []string{
		"Unit,P,H,Unit,P,H\nG,7,,Pump,,6\nC,5,4",
		"Unit,P,H,,Unit,P,H\nG,7,,,Pump,,6\nC,5,4,,,,",
		"Dispatch: 3 units, 6,168.66 \\$/h\n\n| unit | MW | MWth | \\$/h |\n| --- | ---: | ---: | ---: |\n" +
			"| **G** | 7.000 | – | 1,000.00 |\n| C | 5 | 4 | 3 |\n| Pump | -2 | 6 | 0 |\n| total | 10 | 10 | 9 |",
		"\\begin{tabular}{lrr}\n\\hline\nUnit & P & H \\\\ \\hline\n$P_{1}$ & 7 & -- \\\\ % a & b\n" +
			"$P_2$ & \\textbf{5} & 4 \\\\\n$P_3$ & -2 & 6 \\\\\n\\end{tabular}",
	} {
		d, _, err := cases.ReadDispatch(testcases.File(t, "d.txt", text), utilityOver(t), cases.Options{})
		if fmt.Sprint(d) != oneDispatch {
			t.Errorf("%s\ngave %v, %v", text, d, err)
		}
	}
}

func TestAListOfRowsInJSONIsATable(t *testing.T) {
	system := utilityOver(t)
	rows := `[{"name": "G", "power": 1.125},|{"heat": 4, "power": 2, "name": "C"},|{"name": "Pump", "heat": %s}]`
	got, err := dispatchesIn(t, fmt.Sprintf(rows, "6"), system, "")
	if want := "[{1.125 0} {2 4} {-2 6}]"; got != want {
		t.Errorf("got %s, %v; want %s", got, err, want)
	}
	for text, want := range map[string]string{
		fmt.Sprintf(rows, "[6]"):  "line 3: expected a list of rows",
		fmt.Sprintf(rows, "null"): "line 3: heat of Pump",
		fmt.Sprintf(rows, "6,"):   "line 3: this is not valid JSON",
		"[{}]":                    "expected a list of rows",
		"[]":                      "has no rows",
	} {
		_, err := dispatchesIn(t, text, system, "")
		mentions(t, err, want)
	}
}

package cli

import (
	"math"
	"regexp"
	"strings"
	"testing"

	"dispatchlab/internal/testcases"
	"dispatchlab/model"
)

type planResult struct {
	Cost, Bound, Gap, Emission float64
	Proven, Feasible           bool
	Starts                     int
	Violations                 []model.Violation
	CostParts                  struct{ Own, Fuel, Carbon, Starts, Grid float64 } `json:"cost_parts"`
	Periods                    []struct {
		Label  string
		Demand model.Output
		Cost   float64
		Prices struct{ Power struct{ Up *float64 } }
		Units  []struct {
			Name  string
			On    bool
			Level *float64
		}
	}
}

func nearly(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 0.011) {
		t.Errorf("%s is %.4f, want %.4f", what, got, want)
	}
}

// halfHours is small enough to solve by hand. A makes 50 MW in the first period, 10 of them for the battery,
// and 50 in the second, where B starts for the last 20: (100 × 10 + 20 × 30) / 2 + 7 = 807.
const halfHours = `demand: {power: 40}
thermal:
  - {name: A, min: 0, max: 50, cost: {p: 10}}
  - {name: B, min: 5, max: 50, cost: {p: 30}, commit: {start: 7, initial: -1}}
storage: [{name: Battery, stores: power, capacity: 5, charge: 20, discharge: 20}]
periods: {hours: 0.5, label: [early, late], power: [40, 80]}`

func TestAPlanIsReportedInTotalsAndByPeriod(t *testing.T) {
	path := testcases.File(t, "plan.yaml", halfHours)
	text := run(t, exitOK, "prove FILE", path).stdout
	var labels []string
	for _, line := range strings.Split(text, "\n")[:4] {
		labels = append(labels, strings.Fields(line)[0])
	}
	if strings.Join(labels, " ") != "status cost lower gap" || strings.Contains(text, "$/h") {
		t.Errorf("expected status, cost, bound and gap first, and no rate:\n%s", text)
	}
	contains(t, text, "proven optimal", "807.00 $, feasible", "with the commitment held fixed", "2 periods of 30 min")

	r := decode[planResult](t, run(t, exitOK, "prove FILE --json", path))
	early, late := r.Periods[0], r.Periods[1]
	nearly(t, "the cost", r.Cost, 807)
	nearly(t, "the sum of its parts", r.CostParts.Own+r.CostParts.Starts, 807)
	nearly(t, "the late cost", late.Cost, 557)
	nearly(t, "the late price", *late.Prices.Power.Up, 30)
	nearly(t, "the early level", *early.Units[2].Level, 5)
	if !r.Proven || r.Starts != 1 || early.Label != "early" || early.Units[1].On || !late.Units[1].On {
		t.Errorf("got %+v", r)
	}
}

func TestCheckReadsBackEveryScheduleThatProveWrites(t *testing.T) {
	t.Chdir(t.TempDir())
	run(t, exitOK, "prove town -o a.csv -o a.json -o dispatch=b.csv -o schedule=a.xlsx -o periods=periods.csv "+
		"-o schedule=b.json -o dispatch=c.json -o b.xlsx "+
		"-o power=power.svg -o heat=heat.svg -o commitment=on.svg -o stores=stores.svg")
	for _, file := range []string{"a.csv", "a.json", "b.csv", "b.json", "c.json", "a.xlsx", "b.xlsx"} {
		o := run(t, exitOK, "check town "+file+" --tolerance 1e-6 --json")
		nearly(t, file, decode[planResult](t, o).Cost, 113_506.39)
		if o.stderr != "" && !strings.HasSuffix(file, ".xlsx") {
			t.Errorf("%s: %s", file, o.stderr)
		}
	}
	// The pump is at its limit of 18 MWth, and the tank ends at 90 MWh.
	contains(t, content(t, "a.csv"), ",18,", ",90,true\n")
	if noise := regexp.MustCompile(`\d*\.\d*(0{8}|9{8})\d+|\de-\d+`).FindString(content(t, "a.csv")); noise != "" {
		t.Errorf("the schedule holds %s", noise)
	}
	contains(t, content(t, "heat.svg"), "Tank", "demand", "Price of heat, EUR/MWh", "00:00")
	contains(t, content(t, "stores.svg"), "Level of Tank, MWh")
	contains(t, content(t, "on.svg"), "Woodchip")
	contains(t, content(t, "periods.csv"), "period,power,heat,cost,power_price,heat_price,starts,emission,fuel_gas")

	r := decode[planResult](t, run(t, exitInfeasible, "check town a.csv --edit power@7=+1 --json"))
	if len(r.Violations) != 1 || r.Violations[0].Period != 7 || r.Proven {
		t.Errorf("expected one violation in period 7, got %+v", r.Violations)
	}
}

func TestCheckReadsTheDispatchesOfOtherResults(t *testing.T) {
	t.Chdir(t.TempDir())
	run(t, exitOK, "prove ww3 --explain -o explained.xlsx")
	contains(t, run(t, exitOK, "check ww3 explained.xlsx").stdout, "proven optimal")
	run(t, exitOK, "sweep ww3 --profile day -o sweep.json")
	contains(t, run(t, exitOK, "check ww3 --profile day sweep.json").stdout, "proven optimal")

	run(t, exitOK, "compare uc4 --algorithms de,mso+ --runs 1 --evaluations 500 -o study.json -o dispatches=totals.csv")
	entries := decode[comparison](t, outcome{stdout: content(t, "study.json")}).Algorithms
	checked := decode[struct{ Dispatches []planResult }](t, run(t, exitOK, "check uc4 study.json --json")).Dispatches
	if len(checked) != 2 {
		t.Fatalf("got %d dispatches", len(checked))
	}
	for i, entry := range entries {
		nearly(t, entry.Label, checked[i].Cost, *entry.Median)
	}
	contains(t, run(t, exitUsage, "check uc4 totals.csv").stderr, "each unit's total over a plan")

	run(t, exitOK, "prove uc4 -o other.csv")
	contains(t, run(t, exitUsage, "check town other.csv").stderr, "names a unit of the case, which has Engine")
}

func TestAProfileMakesAnyCaseAPlan(t *testing.T) {
	profile := testcases.File(t, "load.csv", "hour,power\n1,500\n2,850\n")
	apart := 0.0
	for _, power := range []string{"540", "918"} {
		apart += *decode[result](t, run(t, exitOK, "prove ww3 --json --power "+power)).Cost
	}
	r := decode[planResult](t, run(t, exitOK, "prove ww3 --profile FILE --power +8% --json", profile))
	nearly(t, "the plan's cost", r.Cost, apart)

	shown := run(t, exitOK, "show ww3 --profile FILE --power +8%", profile).stdout
	again := decode[planResult](t, run(t, exitOK, "prove FILE --json", testcases.File(t, "shown.yaml", shown)))
	nearly(t, "the cost of what show printed", again.Cost, apart)

	shares := testcases.File(t, "shares.csv", "hour,power\n1,50%\n2,100%\n")
	r = decode[planResult](t, run(t, exitOK, "prove ww3 --profile FILE --power 1000 --json", shares))
	nearly(t, "half the usual demand", r.Periods[0].Demand.Power, 500)
	contains(t, run(t, exitUsage, "prove sphere --profile day").stderr, "benchmark function")
}

func TestALongProfileIsPointedToSweep(t *testing.T) {
	long := testcases.File(t, "long.csv", "power\n"+strings.Repeat("600\n", model.MaxPeriods+1))
	contains(t, run(t, exitUsage, "prove ww3 --profile FILE", long).stderr, "1,001 periods", "sweep --profile")
	contains(t, run(t, exitOK, "sweep ww3 --profile FILE", long).stdout, "1,001 proven", "solved on its own")
}

func TestAnImpossiblePlanNamesItsPeriod(t *testing.T) {
	contains(t, run(t, exitInfeasible, "prove uc4 --edit power@3=900").stdout, "INFEASIBLE", "period 3")
}

func TestASweepOfAPlanGivesItsTotals(t *testing.T) {
	path := testcases.File(t, "plan.yaml", halfHours)
	type sweep struct{ Points []struct{ Cost float64 } }
	// Without the battery, A makes 10 MW less and B 10 MW more for half an hour.
	points := decode[sweep](t, run(t, exitOK, "sweep FILE --over Battery.capacity=0:5:5 --json", path)).Points
	nearly(t, "without a store", points[0].Cost, 907)
	nearly(t, "with one", points[1].Cost, 807)
	// 10% more is 4 MW less for the battery and 8 more in the late period, all from B.
	points = decode[sweep](t, run(t, exitOK, "sweep FILE --power +0%:+10%:10% --json", path)).Points
	nearly(t, "at 10% more", points[1].Cost, 807+12*30/2)

	t.Chdir(t.TempDir())
	run(t, exitOK, "sweep FILE --over B.cost.p=20:30:10 -o all.txt -o cost=c.svg -o mix=m.svg -o units=u.csv", path)
	if text := content(t, "all.txt"); strings.Contains(text, "$/h") {
		t.Errorf("a total is given as a rate:\n%s", text)
	}
}

func TestSearchesAndStudiesOfAPlanGiveTotals(t *testing.T) {
	path := testcases.File(t, "plan.yaml", halfHours)
	t.Chdir(t.TempDir())
	const effort = " --evaluations 3000 "
	found := decode[planResult](t, run(t, exitOK, "solve FILE --json -o s.csv -o convergence=c.svg"+effort, path))
	checked := decode[planResult](t, run(t, exitOK, "check FILE s.csv --json", path))
	nearly(t, "the search's cost", checked.Cost, found.Cost)
	nearly(t, "the bound", found.Bound, 807)
	run(t, exitOK, "compare FILE --algorithms mso,pso --runs 2 -o c.txt -o c.json -o dispatches=d.md"+effort, path)
	run(t, exitOK, "tune FILE --vary gs=5,10 --runs 2 -o t.txt"+effort, path)
	contains(t, content(t, "c.txt"), "807.00 $, proven")
	contains(t, content(t, "c.json"), `"label": "late"`)
	contains(t, content(t, "d.md"), "A MWh")
	for _, file := range []string{"c.svg", "c.txt", "d.md", "t.txt"} {
		if strings.Contains(content(t, file), "$/h") {
			t.Errorf("%s gives a total as a rate", file)
		}
	}
}

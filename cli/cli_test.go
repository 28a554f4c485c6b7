package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"dispatchlab/internal/testcases"
	"dispatchlab/model"
)

type outcome struct {
	code           int
	stdout, stderr string
}

func runIn(ctx context.Context, line string, paths ...string) outcome {
	args := strings.Fields(line)
	for i, arg := range args {
		if arg == "FILE" {
			args[i], paths = paths[0], paths[1:]
		}
	}
	var stdout, stderr bytes.Buffer
	return outcome{Main(ctx, args, &stdout, &stderr), stdout.String(), stderr.String()}
}

// run runs a command line in which each FILE stands for the next path, and checks its exit code.
func run(t *testing.T, code int, line string, paths ...string) outcome {
	t.Helper()
	o := runIn(t.Context(), line, paths...)
	if o.code != code {
		t.Fatalf("%s: exit %d, want %d\n%s%s", line, o.code, code, o.stdout, o.stderr)
	}
	return o
}

func contains(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("missing %q in:\n%s", part, text)
		}
	}
}

func decode[T any](t *testing.T, o outcome) (object T) {
	t.Helper()
	if err := json.Unmarshal([]byte(o.stdout), &object); err != nil {
		t.Fatalf("%v in:\n%s", err, o.stdout)
	}
	return object
}

type result struct {
	Cost, Bound, Gap  *float64
	Feasible, Proven  bool
	Violations        []model.Violation
	Demand, Imbalance model.Output
	Evaluations       int
	Settings          struct {
		GS          int
		Constraints string
	}
}

const table6 = "../internal/samples/table6/"

func TestCheckPricesTable6(t *testing.T) {
	contains(t, run(t, 3, "check tang27 "+table6+"mso.csv").stdout,
		"179,419.04 $/h", "INFEASIBLE", "CHP2", "outside its region")
	contains(t, run(t, 0, "check tang27 "+table6+"ga.csv").stdout, "173,695.49 $/h, feasible")
	contains(t, run(t, 3, "check tang27 "+table6+"ca.csv").stdout, "exceeds the demand by 33.17")
	run(t, 0, "check tang27 --tolerance 20 "+table6+"mso.csv")
}

func TestAResultCostsTheSameWhenChecked(t *testing.T) {
	for _, name := range []string{"tang27", "eld15", "chp7"} {
		solved := run(t, 0, "solve --iterations 2 --json --offline G3 --power -10% "+name)
		best := testcases.File(t, "best.json", solved.stdout)
		checked := run(t, 0, "check --json --tolerance 1e-6 --offline G3 --power -10% "+name+" FILE", best)
		if a, b := *decode[result](t, solved).Cost, *decode[result](t, checked).Cost; a != b {
			t.Errorf("%s: solve says %v, check says %v", name, a, b)
		}
	}
}

func TestJSONHasThePromisedFields(t *testing.T) {
	object := decode[map[string]json.RawMessage](t, run(t, 0, "solve ww3 --iterations 1 --json"))
	const promised = "case algorithm seed settings cost feasible violations demand losses imbalance units " +
		"iterations evaluations seconds"
	for _, field := range strings.Fields(promised) {
		if value := string(object[field]); value == "" || value == "null" {
			t.Errorf("%s is %q", field, value)
		}
	}
}

func TestPenaltyImpliesPenaltyHandling(t *testing.T) {
	r := decode[result](t, run(t, 3, "solve ww3 --penalty 1 --iterations 5 --json"))
	if r.Feasible || r.Settings.Constraints != "penalty" || math.Abs(r.Imbalance.Power+550) > 1e-6 ||
		len(r.Violations) != 1 || r.Gap != nil {
		t.Errorf("got %+v", r)
	}
	run(t, 0, "solve ww3 --constraints repair --penalty 1 --iterations 5")
}

func TestSavedSettingsApplyUnderTheFlags(t *testing.T) {
	path := filepath.Join(t.TempDir(), "mine.yaml")
	run(t, 0, "show chp4 --gs 7 --evaluations 99 --power +10 --output FILE", path)
	r := decode[result](t, run(t, 0, "solve FILE --evaluations 50 --json", path))
	if r.Settings.GS != 7 || r.Evaluations != 50 || r.Demand.Power != 210 {
		t.Errorf("got %+v", r)
	}
}

func TestADemandOutOfReach(t *testing.T) {
	o := run(t, 3, "solve ww3 --power 1201 --json")
	contains(t, o.stderr, "1 MW more", "300 to 1200 MW")
	if r := decode[result](t, o); r.Feasible || r.Cost != nil {
		t.Errorf("got %+v", r)
	}
}

func TestInterruptPrintsTheBestSoFar(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	o := runIn(ctx, "solve tang27 --iterations 1e9")
	if contains(t, o.stdout, "best so far", "PV3"); o.code != 130 {
		t.Errorf("exit %d", o.code)
	}
}

func TestWrongUsageSaysWhatToDo(t *testing.T) {
	for line, want := range map[string]string{
		"":                                 "dispatchlab solve",
		"ww3":                              "dispatchlab solve ww3",
		"slove ww3":                        "did you mean solve?",
		"solve":                            "needs CASE",
		"solve ww3 ww3":                    "too many",
		"solve ww4":                        "did you mean ww3?",
		"solve ww3 --gs 1000000000":        "1 to 100,000",
		"solve ww3 --iteration 5":          "did you mean --iterations?",
		"solve ww3 --power NaN":            "--power",
		"solve ww3 --workers x":            "whole number",
		"solve ww3 --set rmax=1":           "did you mean r_max?",
		"solve ww3 --offline G9":           `no unit "G9"`,
		"solve ww3 --shift 0.3":            "benchmark functions",
		"solve sphere --dimensions 0":      "1 to 10000",
		"solve ww3 --output a.docx":        ".json",
		"solve ww3 --output histroy=a.csv": "did you mean history?",
		"solve ww3 --output history=a.svg": ".csv",
		"check sphere a.csv":               "benchmark function",
		"check ww3 a.csv --tolerance NaN":  "--tolerance",
	} {
		o := run(t, 2, line)
		if contains(t, o.stderr, want); o.stdout != "" {
			t.Errorf("%s printed %q", line, o.stdout)
		}
	}
}

func TestExamplesVersionAndCases(t *testing.T) {
	for _, c := range rootCommand().Commands() {
		contains(t, run(t, 0, c.Name()+" --help").stdout, "Examples:\n  dispatchlab ")
	}
	contains(t, run(t, 0, "--version").stdout, "dispatchlab ")
	contains(t, run(t, 0, "cases").stdout, "chp192", "rastrigin")
}

func TestATableNeedsADemandAndConverts(t *testing.T) {
	table := testcases.File(t, "units.csv", "Unit;Pmin;Pmax;a;b;c\nA;10;100;0,01;10;100\nB;10;100;0,01;20;100\n")
	contains(t, run(t, 2, "prove FILE", table).stderr, "--power")
	direct := run(t, 0, "prove FILE --power 150", table)
	contains(t, direct.stdout, "2,325.00")
	contains(t, direct.stderr, "a as the quadratic term")
	converted := testcases.File(t, "units.yaml", run(t, 0, "show FILE --power 150", table).stdout)
	contains(t, run(t, 0, "prove FILE", converted).stdout, "2,325.00")
}

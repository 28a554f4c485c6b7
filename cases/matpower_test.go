package cases_test

import (
	"math"
	"strings"
	"testing"

	"dispatchlab/cases"
	"dispatchlab/internal/testcases"
	"dispatchlab/model"
	"dispatchlab/solver/exact"
)

// At 130 MW and 12 $/MWh, the first unit gives 50 MW for 650 $/h, the second 40 MW for 320 $/h,
// and the last two are free.
const network = `function mpc = town
% mpc.gen = [1 2 3];
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [
	1 3  30 0 0 0;
	2 1 100 0 0 0; % the load's bus
];
mpc.gen = [
	1 0 0 0 0 1 100 1 200 10;
	2 0 0 0 0 1 100 1  80  0;
	2 0 0 0 0 1 100 0 500  0;
	1 0 0 0 0 1 100 1  25  0;
	1 0 0 0 0 1 100 1  15 15;
];
mpc.branch = [1 2 0 0.1 0 5];
mpc.gencost = [
	2 900 0 3 0.02 10 100   0  0    0;
	1   0 0 3 0     0  40 320 80 1120;
	2   0 0 2 1     0   0   0  0    0;
	2   0 0 3 0     0   0   0  0    0;
	2   0 0 1 0     0   0   0  0    0;
];
mpc.gen_name = {'Mill'; 'O''Neill; 50%'; 'Spare'; 'Sun'; 'Weir'};
`

func TestMATPOWERCasesAsPeopleWriteThem(t *testing.T) {
	edited := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(network) }
	for _, c := range []struct{ habit, text, note string }{
		{"plain", network, "the network is ignored"},
		{"reactive costs", edited("0;\n];\nmpc.gen_name",
			"0;\n"+strings.Repeat("2 0 0 3 9 9 9 0 0 0\n", 5)+"];\nmpc.gen_name"), "reactive"},
		{"25 columns", edited(" 10;", " 10"+zeros, "  0;\n\t2 0 0", " 0"+zeros+"\n2 0 0", "  0;\n\t1 0 0",
			" 0"+zeros+"\n1 0 0", " 15;", " 15"+zeros), ""},
		{"commas, continued lines, CRLF", edited("2 900 0 3", "2, 900, ... start-up\r\n 0,3", "\n", "\r\n"), ""},
		{"a block comment", network + "%{\nmpc.bus = [1 3 999];\n%}\n", ""},
		{"version 1", edited("function mpc", "function [baseMVA, bus, gen]", "mpc.", ""), ""},
		{"an isolated bus", edited("% the load's bus", "3 4 70 0 0 0"), "isolated"},
		{"a DC line", network + "mpc.dcline = [1 2 1 10];\n", "mpc.dcline"},
		{"code that changes the network", network + "mpc.branch(:, 3) = 0;\n", "line 25"},
	} {
		t.Run(c.habit, func(t *testing.T) {
			got := read(t, "town.m", c.text)
			says(t, got, c.note)
			proof, err := exact.Prove(t.Context(), got.System)
			if err != nil || math.Abs(proof.Best.Cost-970) > 1e-4 || got.System.Demand.Power != 130 {
				t.Errorf("got %+v, %v, for\n%s", proof.Best, err, got.YAML())
			}
			if u := got.System.Units; u[1].Name != "O'Neill; 50%" || !u[2].Offline {
				t.Errorf("got\n%s", got.YAML())
			}
			got.Warnings = nil
			got.OmitsStarts = false
			survives(t, got)
		})
	}
}

var zeros = strings.Repeat(" 0", 15) + ";"

func TestAMATPOWERCurveGoesOnToTheLimits(t *testing.T) {
	u := read(t, "town.m", strings.Replace(network, "1  80  0", "1 100 -5", 1)).System.Units[1]
	if low, high := u.Cost(model.Output{Power: -5}), u.Cost(model.Output{Power: 100}); low != -40 || high != 1520 {
		t.Errorf("the ends cost %v and %v, want -40 and 1520", low, high)
	}
}

func TestMATPOWERMistakes(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{"mpc.gencost", "mpc.prices", "no matrix mpc.gencost"},
		{"mpc.branch", "mpc.bus(:, 3) = mpc.bus(:, 3) / 1e3;\nmpc.branch", `line 16: "mpc.bus(:, 3)`},
		{"mpc.branch", "if true\nmpc.branch", "never run"},
		{"1 200 10", "1 NaN 10", "line 10: Pmax (column 9 of mpc.gen)"},
		{"1 200 10", "1 200 300", "line 10: unit Mill: min is 300"},
		{"1 200 10", "1 200", "line 10: this row of mpc.gen has 9 columns"},
		{"1 3  30", "7 3  30", "line 10: this generator is at bus 1"},
		{"2 900 0 3", "2 900 0 5", "line 18: the cost of generator 1 has a term of degree 4"},
		{"2 900 0 3", "3 900 0 3", "line 18: the cost model of generator 1 is 3"},
		{"1   0 0 3", "1   0 0 4", "line 19: the cost of generator 2 calls for 8 numbers"},
		{"\t2   0 0 1 0 ", "% ", "has 4 rows; expected 5"},
		{"'Weir'}", "'Weir'", "line 24: a bracket that opens here is never closed"},
	} {
		_, err := cases.Open(testcases.File(t, "town.m", strings.Replace(network, c.old, c.new, 1)), cases.Options{})
		mentions(t, err, "town.m", c.want)
	}
}

func TestMATPOWERCasesThatWereMisread(t *testing.T) {
	for file, want := range map[string]float64{"shunt.m": 7200, "repeated-point.m": 5150} {
		if got := leastCost(t, systemAt(t, "testdata/matpower/"+file)); math.Abs(got-want) > 0.005 {
			t.Errorf("%s costs %.3f, want %.2f", file, got, want)
		}
	}
}

func TestOnlyWhatAMATPOWERFileReturnsCounts(t *testing.T) {
	const other = "bus = [1 3 999 0 0 0];\n"
	for habit, text := range map[string]string{
		"another struct": network + "old." + other,
		"a variable":     network + other,
		"after return":   network + "return;\nmpc." + other + "mpc = scale(mpc);\n",
		"a subfunction":  network + "function mpc = larger\nmpc." + other,
		"another name":   strings.ReplaceAll(network, "mpc", "town") + "mpc." + other,
		"a script":       strings.Replace(network, "function mpc = town", "old.gen = [];", 1) + "old." + other,
	} {
		if got := read(t, "town.m", text).System.Demand.Power; got != 130 {
			t.Errorf("%s: the demand is %g", habit, got)
		}
	}
}

func TestInfiniteLimitsInMATPOWER(t *testing.T) {
	// The exercise of two units without limits: 0.008·P1 + 9 = 0.014·P2 + 8, with 180 MW in all.
	const exercise = "mpc.bus = [1 3 180];\nmpc.gen = [1 0 0 0 0 1 100 1 Inf 0; 1 0 0 0 0 1 100 1 Inf -Inf];\n" +
		"mpc.gencost = [2 0 0 3 0.004 9 120; 2 0 0 3 0.007 8 90];\n"
	c := read(t, "a.m", exercise)
	says(t, c, "3 infinite limits")
	p1 := (0.014*180 - 1) / 0.022
	p2 := 180 - p1
	want := 0.004*p1*p1 + 9*p1 + 120 + 0.007*p2*p2 + 8*p2 + 90
	if got := leastCost(t, c.System); math.Abs(got-want) > 0.005 {
		t.Errorf("it costs %.3f, want %.3f", got, want)
	}
	endless := strings.NewReplacer("0.004 9", "0 5", "0.007 8", "0 8").Replace(exercise)
	_, err := cases.Open(testcases.File(t, "a.m", endless), cases.Options{})
	mentions(t, err, "no minimum")
}

func TestMATPOWERStartsCountOnceUnitsMaySwitchOff(t *testing.T) {
	kept := read(t, "town.m", network)
	says(t, kept, "the limits of 1 line")
	says(t, kept, "--commit")
	c, err := cases.Open(testcases.File(t, "town.m", network), cases.Options{Commit: true})
	if err != nil || kept.System.Units[0].Commit != nil || c.System.Units[0].Commit.Start != 900 {
		t.Fatalf("got %v", err)
	}
	stopping := strings.Replace(network, "2 900 0", "2 900 50", 1)
	_, err = cases.Open(testcases.File(t, "town.m", stopping), cases.Options{Commit: true})
	mentions(t, err, "line 18", "shutdown cost")
}

func TestMATPOWERRampsHoldAPlan(t *testing.T) {
	c := read(t, "a.m", `mpc.bus = [1 3 50];
mpc.gen = [1 0 0 0 0 1 100 1 100 0 0 0 0 0 0 0 9 9 10; 1 0 0 0 0 1 100 1 100 0 0 0 0 0 0 0 Inf 0 0];
mpc.gencost = [2 0 0 2 1 0; 2 0 0 2 5 0];`)
	says(t, c, "RAMP_30")
	plan := c.System.WithPeriods(&model.Periods{Series: []model.Series{{Path: "power", Values: []float64{50, 100}}}})
	// The cheap unit rises by twice 10 MW, and the other makes the last 30 MW.
	if hour, two := leastCost(t, c.System), leastCost(t, plan); math.Abs(hour-50)+math.Abs(two-270) > 1e-4 {
		t.Errorf("an hour costs %g, and the plan %g", hour, two)
	}
}

package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dispatchlab/internal/testcases/mockprogram"
	"dispatchlab/solver"
)

func TestMain(m *testing.M) {
	mockprogram.RunIfAsked()
	os.Exit(m.Run())
}

func mine(behaviour ...string) string { return "mine=" + mockprogram.Command(behaviour...) }

type failingEntry struct {
	Label       string
	Settings    map[string]any
	Runs        []struct{ Seed int }
	Failed      int
	FailedSeeds []int `json:"failed_seeds"`
	Error       string
}

type failingStudy struct {
	Command             string
	Interrupted         bool
	Algorithms, Results []failingEntry
}

func studyOf(t *testing.T, o outcome) (s failingStudy) {
	t.Helper()
	if err := json.Unmarshal([]byte(o.stdout), &s); err != nil {
		t.Fatal(err)
	}
	return s
}

func TestSolveRunsTheProgramWithItsSettings(t *testing.T) {
	heard := filepath.Join(t.TempDir(), "heard")
	o := run(t, exitOK, "solve ww3 --external FILE --set f=0.7 --evaluations 25", mine("record", heard))
	contains(t, o.stdout, "mine, seed 1: f 0.7", "25 evaluations", "above the proven optimum")
	o = run(t, exitOK, "solve ww3 --external FILE --set f=0.7 --evaluations 25 --json", mine("record", heard))
	contains(t, studyOf(t, o).Command, "--external 'mine=", "--set f=0.7")
	text, _ := os.ReadFile(heard)
	contains(t, string(text), `"budget": 25, "seed": 1, "settings": {"f": 0.7}}`)
}

func TestAFailedSolveKeepsItsBestAndSaysWhy(t *testing.T) {
	o := run(t, exitFailed, "solve ww3 --external FILE", mine("crash"))
	contains(t, o.stdout, "then it failed, so this is the best so far")
	contains(t, o.stderr, "mine failed after 10 evaluations", "exit status 7", "out of ideas")
	o = run(t, exitFailed, "solve ww3 --external FILE --external-timeout 50ms", mine("sleep"))
	contains(t, o.stderr, "within the time limit of 50ms")
}

func TestAStudyKeepsItsOtherRunsAndCountsTheFailures(t *testing.T) {
	const line = "compare ww3 --external FILE --algorithms mso,mine:Mode=Fast --gs 5 --set f=2" +
		" --runs 4 --evaluations 30"
	o := run(t, exitOK, line+" --json", mine("crash-on-even-seeds"))
	s := studyOf(t, o)
	mso, own := s.Algorithms[0], s.Algorithms[1]
	if s.Interrupted || len(mso.Runs) != 4 || len(own.Runs) != 2 || !slices.Equal(own.FailedSeeds, []int{2, 4}) {
		t.Errorf("got %+v", s)
	}
	if own.Settings["mode"] != "Fast" || own.Settings["f"] != 2.0 || own.Settings["gs"] != nil || own.Failed != 2 {
		t.Errorf("got %+v", own)
	}
	contains(t, o.stderr, "mine:mode=Fast, seed 2: mine failed", "out of ideas")
	contains(t, run(t, exitOK, line, mine("crash-on-even-seeds")).stdout, "2 runs failed.", " failed ")
	for _, chart := range []string{"curves", "boxes"} {
		file := filepath.Join(t.TempDir(), "chart.svg")
		run(t, exitOK, line+" -o FILE", mine("crash-on-even-seeds"), chart+"="+file)
		contains(t, content(t, file), "Not shown: 2 failed runs of mine")
	}
	run(t, exitFailed, "compare ww3 --external FILE --algorithms mine --runs 2 -o FILE", mine("crash"),
		filepath.Join(t.TempDir(), "curves.svg"))
}

func TestTuneVariesTheSettingsOfAProgram(t *testing.T) {
	const line = "tune ww3 --external FILE --vary f=10,9,9.0 --vary mode=b,a --runs 1 --evaluations 10 --json"
	var labels []string
	for _, e := range studyOf(t, run(t, exitOK, line, mine("search"))).Results {
		labels = append(labels, e.Label)
	}
	if got := strings.Join(labels, "; "); got != "f 9, mode b; f 9, mode a; f 10, mode b; f 10, mode a" {
		t.Errorf("got %s", got)
	}
}

func TestWhichAlgorithmsAComparisonTakes(t *testing.T) {
	for flags, want := range map[string][]string{
		"":                                 solver.Algorithms(),
		"--algorithms all":                 solver.AllAlgorithms(),
		"--external FILE":                  append(solver.Algorithms(), "mine"),
		"--external FILE --algorithms all": append(solver.AllAlgorithms(), "mine"),
	} {
		var got []string
		o := run(t, exitOK, "compare ww3 --runs 1 --evaluations 10 --json "+flags, mine("search"))
		for _, e := range studyOf(t, o).Algorithms {
			got = append(got, e.Label)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q gave %v", flags, got)
		}
	}
	o := run(t, exitOK, "compare sphere --algorithms de,cmaes --paper --runs 1 --dimensions 2")
	contains(t, o.stdout, "100 iterations each: unequal evaluations, from 6")
}

func TestWrongUsesOfAProgram(t *testing.T) {
	for line, want := range map[string]string{
		"solve ww3 --external FILE --external FILE":        "mine is named twice",
		"solve ww3 --external FILE --algorithm mien":       "cmaes or mine",
		"solve ww3 --external FILE --gs 5":                 "use --set gs=5",
		"solve ww3 --external FILE --external-timeout -1s": "0 for no limit",
		"solve ww3 --external a=no-such-program-here":      "cannot run",
		"tune ww3 --external FILE --auto":                  "declares no ranges",
		"tune ww3 --external FILE --vary f":                "list the values",
	} {
		contains(t, run(t, exitUsage, line, mine("search"), mine("search")).stderr, want)
	}
}

func TestACaseFileCannotSelectAProgram(t *testing.T) {
	folder := t.TempDir()
	file, heard := filepath.Join(folder, "case.yaml"), filepath.Join(folder, "heard")
	text := run(t, exitOK, "show ww3").stdout + "settings: {algorithm: mine}\n"
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	o := run(t, exitUsage, "solve FILE --external FILE --evaluations 10", file, mine("record", heard))
	contains(t, o.stderr, `there is no algorithm "mine"`)
	if _, err := os.Stat(heard); err == nil {
		t.Error("the program ran")
	}
}

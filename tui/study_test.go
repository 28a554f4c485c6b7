package tui

import (
	"strings"
	"testing"

	"dispatchlab/internal/testcases"
	"dispatchlab/internal/testcases/mockprogram"
	"dispatchlab/solver"
)

func TestEveryAlgorithmRunsLiveWithItsOwnParameters(t *testing.T) {
	u := start(t, "chp4", "evaluations", "100")
	u.click("algorithm")
	for _, name := range solver.AllAlgorithms()[1:] {
		u.press("right r")
		u.sees("algorithm "+name, "done in")
	}
	u.sees("population auto")
	u.lacks("GS")
}

func TestComparing(t *testing.T) {
	u := start(t, "eld13", quick...)
	u.press(fullSpeed)
	u.press("4 down enter 200 enter a end space up space r")
	u.rests()
	u.sees("cmaes", "#1 gs 10, ls 5", "the best median", "200 evaluations each")
	for _, title := range []string{"optimum, median", "middle half", "Mean time", "Best dispatches"} {
		u.sees(title)
		u.press("y")
	}
	u.press("m")
	u.sees("dispatchlab compare eld13 --evaluations 200", "cmaes,mso:gs=10:ls=5")
	u.press("esc 3 right 4")
	u.sees("made on other data")
}

func TestStoppingAComparison(t *testing.T) {
	u := start(t, "ww3", quick...)
	u.press("4 down enter 1e12 enter r x")
	u.sees("stopped at 0/", "No run has finished")
}

func TestTuningAndTakingTheWinner(t *testing.T) {
	u := start(t, "eld3", quick...)
	u.press(fullSpeed)
	u.press("5 down enter 7,9 enter down right down down enter 100 enter r")
	u.rests()
	u.sees("Median gap to the optimum", "across: ls")
	u.press("a")
	u.rests()
	u.sees("fresh seeds")
	u.press("t")
	u.sees("[1 Run]", "›#2", "budget 100")
}

func TestASweepOfMCanBeChosen(t *testing.T) {
	u := start(t, "ww3", quick...)
	u.press(fullSpeed)
	u.press("5 right right right right right")
	u.sees("vary penalty")
	u.press("down down down enter 100 enter r")
	u.rests()
	u.sees("Cost of the median run", "Imbalance of the median run", "penalty imbalance")
	u.press("tab")
	if n := strings.Count(u.screen(), "closest to balance"); n != 1 {
		t.Errorf("the conclusion stands %d times on:\n%s", n, u.screen())
	}
}

func TestAKeptEntryShowsAHandlingOfItsOwn(t *testing.T) {
	u := start(t, "ww3", quick...)
	u.press("4 right end")
	u.sees("constraints penalty", "#1 repair, gs")
}

func TestComparingSeveralCasesAndVariants(t *testing.T) {
	u := start(t, "ww3", quick...)
	u.press("4 down enter 200 enter down enter 2 enter down down down enter")
	u.paste("eld3 chp5x")
	u.press("enter")
	u.sees("no built-in case")
	u.press("backspace enter down enter 5 enter down enter 1:2 enter r")
	u.rests()
	u.sees("Ranking on all cases", "The budget allows", "Friedman", "6 cases, 2 runs from seed 1, 200 evaluations each")
	u.press("y")
	u.sees("Results on each case", "tested against", "other cases eld3 +1", "algorithm")
	u.press("y")
	u.sees("Targets reached")
	u.press("e enter")
	u.sees("ww3-5-instance-1-to-")
	u.press("esc esc n n n")
	u.sees("eld3 (±5%, instance 1): ", "proven optimum")
	u.press("m")
	u.sees("dispatchlab compare ww3 eld3 chp5 --perturb 5% --instance 1:2")
}

// reopened is the explorer on ww3 after one session, at the kept study of a screen.
func (u user) reopened(store, tab string) user {
	u.rests()
	u.ends()
	u = startKeeping(u.TB, store, "ww3")
	u.press(tab)
	u.sees("Kept study")
	return u
}

// repeats checks that r starts the study on show again.
func (u user) repeats() {
	u.Helper()
	want := u.app.screen.Report()
	u.press("r")
	u.rests()
	if got := u.app.screen.Report(); got.Command != want.Command || got.Caption != want.Caption {
		u.Fatalf("ran\n%s\ninstead of\n%s", got.Command, want.Command)
	}
}

func TestAKeptComparisonFillsTheForm(t *testing.T) {
	file := testcases.File(t, "other.csv", "name,min,max,a,b,c,demand\nA,0,100,0.01,2,5,50\n")
	for name, keys := range map[string]string{
		"one case": "down right",
		"variants": "down down enter eld3 enter down enter 5 enter down enter 2:3 enter",
		"a file":   "down down enter " + file + " enter",
	} {
		t.Run(name, func(t *testing.T) {
			store := t.TempDir()
			u := startKeeping(t, store, "ww3")
			u.press("4 down enter 200 enter down enter 2 enter down enter 101 enter " + keys)
			u.press("a end space up space r")
			u = u.reopened(store, "4")
			u.sees("budget 200", "first seed 101", "mso [ ]", "2 runs from seed 101, 200 evaluations each")
			u.repeats()
		})
	}
}

func TestAKeptSweepFillsTheForm(t *testing.T) {
	store := t.TempDir()
	u := startKeeping(t, store, "ww3")
	u.press("5 right down enter 7,9 enter down down enter 100 enter down enter 2 enter down enter 101 enter r")
	u = u.reopened(store, "5")
	u.sees("vary ls", "at 7,9", "mso, 2 runs from seed 101, 100 evaluations each")
	u.repeats()
}

func (u user) givesProgram() {
	u.press("o")
	u.paste(mockprogram.Command("search"))
	u.press("enter")
}

func TestAKeptStudyWaitsForTheCommandOfItsProgram(t *testing.T) {
	store := t.TempDir()
	u := startKeeping(t, store, "ww3")
	u.press("4 down enter 30 enter down enter 2 enter a")
	u.givesProgram()
	u.sees("▸mine [x]")
	u.press("r")
	u = u.reopened(store, "4")
	u.press("end")
	u.sees("mine [x] needs o")
	for _, keys := range []string{"r", "tab t"} {
		u.press(keys)
		u.sees("press o to give its command again", "[4 Compare]")
	}
	u.givesProgram()
	u.lacks("needs o")
	u.press("tab t")
	u.sees("[1 Run]", "algorithm mine", "budget 30", "done in")
	u.press("4")
	u.repeats()
}

func TestAProgramWithoutSettingsSweepsNothingUnasked(t *testing.T) {
	u := withProgram(t, "search")
	u.press("5")
	u.sees("vary nothing")
	u.press("r")
	u.sees("give your algorithm a new setting first")
}

func TestAnImbalanceIsNotShownAmongGaps(t *testing.T) {
	u := start(t, "ww3", quick...)
	u.press("5 right right right right down down down enter 100 enter r")
	u.rests()
	u.sees("constraints gap", "penalty infeas.")
	u.lacks("constraints pena…")
}

func TestAKeptSweepOfAProgramIsRepeatedOnceThatIsGiven(t *testing.T) {
	store := t.TempDir()
	u := startKeeping(t, store, "ww3")
	u.press("5")
	u.givesProgram()
	u.press("home down enter f=1 enter down down enter 1,2 enter end up enter 1 enter up enter 30 enter r")
	u = u.reopened(store, "5")
	u.press("home")
	u.sees("algorithm mso•", "The results are of mine. Press o")
	u.givesProgram()
	u.sees("vary f", "at 1,2")
	u.press("r")
	u.rests()
	u.sees("mine, 1 run from seed 1, 30 evaluations each")
	u.lacks("failed")
}

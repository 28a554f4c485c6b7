package tui

import (
	"strings"
	"testing"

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
	u.sees("Ranking on all cases", "Friedman", "over 6 cases")
	u.press("y")
	u.sees("Results on each case", "tested against")
	u.press("y")
	u.sees("Targets reached")
	u.press("n n n")
	u.sees("eld3 (±5%, instance 1): ", "proven optimum")
	u.press("m")
	u.sees("dispatchlab compare ww3 eld3 chp5 --perturb 5% --instance 1:2")
}

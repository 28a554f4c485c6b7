package tui

import (
	"os"
	"path/filepath"
	"testing"

	"dispatchlab/internal/testcases"
)

func TestLoweringTheDemand(t *testing.T) {
	u := start(t, "tang27", quick...)
	u.press("3 enter 2500 enter")
	u.sees("44,772.40 $/h", "proven optimal", "-83,538.32", "edited")
}

func TestAnEditMadeTwiceAndUndoneTwice(t *testing.T) {
	u := start(t, "ww3", quick...)
	u.press("3")
	u.sees("8,194.36 $/h")
	u.press("enter +50 enter enter +50 enter")
	u.sees("power 950 MW")
	u.press("u u")
	u.sees("8,194.36 $/h")
	u.lacks("edited")
	u.press("U")
	u.sees("power 900 MW")
	u.press("0")
	u.sees("power 850 MW")
}

func TestEditingAUnit(t *testing.T) {
	u := start(t, "ww3", quick...)
	u.press("3 down down down down enter g3 enter o")
	u.sees("0.0 -122.2 off")
	u.press("o down down enter 300 enter")
	u.sees("above its maximum of 200")
	u.press("esc enter 60 enter")
	u.sees("60.0 -62.2", "fixed")
	u.press("f down down enter 100 enter")
	u.sees("100.0 -22.2")
}

func TestTheFormNamesAFigureInWordsAndGivesItsPathInTheHelp(t *testing.T) {
	u := start(t, "chp4", quick...)
	u.press("3 down down down down down enter chp1 enter")
	u.click("cost × P·H")
	u.sees("cost.ph, in $/MW·MWth·h", "power times heat")
	u.press("end up")
	u.sees("corner 4 heat", "region.4.h, in MWth")
}

func TestOnlyACommandThatNeedsASavedFileSaysSo(t *testing.T) {
	t.Chdir(filepath.Dir(testcases.File(t, "SAVED.yaml", "demand: {power: 4}\nthermal: [{max: 50, cost: {p: 3}}]")))
	u := start(t, "SAVED.yaml", quick...)
	u.press("3 m")
	u.sees("dispatchlab prove SAVED.yaml")
	u.lacks("No flag can")
	u.press("esc")
	u.click("maximum")
	u.press("right m")
	u.sees("dispatchlab prove SAVED.yaml --edit G1.max=60")
	u.press("esc a a m")
	u.sees("No flag can")
}

func TestAMarginalPriceWithTwoSidesIsShownWhole(t *testing.T) {
	const steps = "demand: {power: 5}\nthermal: [{max: 5, cost: {p: 10}}, {max: 5, cost: {p: 30}}]"
	u := start(t, testcases.File(t, "steps.yaml", steps), quick...)
	u.press("3")
	u.sees("λ power ↓10.00 ↑30.00 ↓10.00 ↑30.00")
}

func TestAnAnswerIsNeverShownForOtherData(t *testing.T) {
	u := start(t, "ww3", quick...)
	u.press("3")
	u.sees("8,194.36 $/h")
	u.press("enter 1300 enter")
	u.lacks("8,194.36 $/h")
	u.sees("INFEASIBLE", "300 to 1200 MW", "nearest demand that can be met", "Dispatch at 1,200 MW")
}

func TestSavingAndQuitting(t *testing.T) {
	t.Chdir(t.TempDir())
	u := start(t, "chp4", quick...)
	u.press("3 right o q")
	u.sees("Quit without saving?")
	if err := os.WriteFile("chp4-edited.yaml", []byte("precious"), 0o644); err != nil {
		t.Fatal(err)
	}
	u.press("s enter")
	u.sees("exists already")
	u.press("esc")
	u.paste(filepath.Join("missing", "a.yaml"))
	u.press("enter")
	u.sees("no folder")
	u.press("esc s mine enter")
	u.sees("Saved mine.yaml")
	saved := testcases.Open(t, "mine.yaml")
	kept := u.app.work
	if data, _ := os.ReadFile("chp4-edited.yaml"); string(data) != "precious" {
		t.Error("a file was replaced unasked")
	}
	if saved.System.Demand != kept.Data.System.Demand || !saved.System.Units[0].Offline ||
		saved.Settings != kept.Settings {
		t.Errorf("saved:\n%s", saved.YAML())
	}
	u.press("q")
	if !u.app.quitting {
		t.Error("asked again after saving")
	}
}

func TestAnotherCaseLosesNothing(t *testing.T) {
	u := start(t, "tang27", quick...)
	u.press("3 enter 3000 enter c down enter")
	u.sees("ww3")
	u.press("c up enter")
	u.sees("as you left it", "power 3,000 MW", "[3 What-if]")
	u.press("1")
	u.sees("Dispatch of #1")
}

func TestSweeps(t *testing.T) {
	u := start(t, "ww3", quick...)
	u.press("3 w")
	u.sees("91 proven", "Least cost")
	u.press("down enter 250 enter y tab home tab")
	u.sees("91 proven and 5 cannot be met", "× unmet", "Marginal price λ, $/MWh")
	u.press("up right")
	u.sees("24 proven", "solved independently", "Total:", "in 24 h")
	u.press("tab enter")
	u.sees("power 561 MW", "The optimum")
}

func TestABadRunEarnsAdvice(t *testing.T) {
	u := start(t, "ww3", "constraints", "penalty", "penalty", "1", "iterations", "1")
	u.rests()
	u.press("g") // a key that comes after the run's end must not take the advice away
	u.sees("M is below the marginal price λ = 9.15")
}

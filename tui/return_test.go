package tui

import (
	"os"
	"testing"

	"dispatchlab/cases"
	"dispatchlab/internal/testcases"
	"dispatchlab/internal/testcases/mockprogram"
)

// twoUnits has no demand, and a column that is ignored, so it opens on a preview.
const twoUnits = "unit,min,max,cost_per_mwh,commit,start,owner\nA,10,50,20,yes,900,town\nB,20,50,30,yes,200,town\n"

func startOnFile(t *testing.T, store, path string) user {
	unedited := func(c *cases.Case) (*cases.Case, error) { return c, nil }
	return startWith(t, Options{Store: store, Path: path, Start: &Start{Edit: unedited}})
}

func TestATableOpensAgainWhereItsScenariosAre(t *testing.T) {
	store, path := t.TempDir(), testcases.File(t, "plant.csv", twoUnits)
	u := startOnFile(t, store, path)
	u.press("enter 40 enter x 3 enter 45 enter p enter u")
	u.rests()
	u.ends()

	u = startOnFile(t, store, path)
	u.sees("Brought back", "[3 What-if]", "800.00")
	u.press("v")
	u.sees("base power 45")
	u.ends()

	if err := os.WriteFile(path, []byte(twoUnits+"C,1,9,50,yes,0,town\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	u = startOnFile(t, store, path)
	u.press("enter enter")
	u.sees("your work on the old ones")
}

func TestWhatIfTellsWhatAStartCosts(t *testing.T) {
	u := startOnFile(t, t.TempDir(), testcases.File(t, "plant.csv", twoUnits))
	u.press("enter 50 enter x 3")
	// At 52 MW, B runs at its minimum of 20: 32 × 20 + 20 × 30 = 1,240, against 1,000.
	u.sees("the cost jumps; 2 MW more: 120.00")
	u.lacks("to start")
	u.press("enter 52 enter")
	u.sees("1,240.00", "plus 200.00 $ to start")
}

func TestACaseComesBackOnTheScreenThatItWasLeftOn(t *testing.T) {
	u := start(t, "ww3", quick...)
	u.press("3 T enter")
	u.sees("[7 Plan]")
	u.press("T")
	u.sees("as you left it", "[3 What-if]")
}

func TestAPlanThatWasAlwaysImpossibleDoesNotBlameTheEdit(t *testing.T) {
	u := start(t, "ww3", quick...)
	u.press("3 = G1.cost.p=9 enter T")
	u.paste(testcases.File(t, "load.csv", "hour,power\n1,500\n2,5000\n"))
	u.press("enter")
	u.sees("cannot be met", "d changes the demand in")
	u.lacks("undo the last edit")
}

func TestSettingsAndPlansAreNotLostFromSight(t *testing.T) {
	store := t.TempDir()
	u := startKeeping(t, store, "ww3")
	u.press(fullSpeed + " enter 33 enter")
	u.rests()
	u.press("T enter T o")
	u.paste(mockprogram.Command("search"))
	u.press("enter")
	u.sees("algorithm mine")
	u.ends()

	startKeeping(t, store, "ww3").sees("GS 33", "c lists its plans")
}

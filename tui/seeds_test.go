package tui

import (
	"strings"
	"testing"

	"dispatchlab/model/words"
	"dispatchlab/tui/internal/workspace"
)

// tuning opens eld13 with short runs at full speed, and ends the first, which has one seed.
func tuning(t *testing.T, settings ...string) user {
	u := start(t, "eld13", append([]string{"gs", "10", "ls", "5", "iterations", "20"}, settings...)...)
	u.press(fullSpeed)
	u.rests()
	return u
}

// runs types a value for a setting, and makes a run.
func (u user) runs(label, value string) {
	u.Helper()
	u.press("home")
	for i := 0; !u.shows("▸" + label + " "); i++ {
		if i > 30 {
			u.Fatalf("there is no setting %q on:\n%s", label, u.screen())
		}
		u.press("down")
	}
	u.press("enter " + value + " enter r")
	u.rests()
}

func TestOneSeedCannotTellAndMoreSeedsCan(t *testing.T) {
	u := tuning(t, "ls", "0", "iterations", "8")
	u.runs("LS", "100")
	u.sees("Cannot tell #2 from #1: that takes 4 seeds each. S adds seeds.", "can't tell")
	u.press("S")
	u.sees("#2 is clearly better than #1 (p = 0.0079)", "× the evaluations", "#2 100 5", "#1 0 5", "range of #2")
	u.press("tab b down")
	u.sees("#1 is clearly worse than #2", "vs #2", "baseline")
	u.press("V")
	u.sees("#1 against #2", "LS 0 100", "in 0% of all pairs")
}

func TestAKnobWithoutEffectIsExplained(t *testing.T) {
	u := tuning(t, "ls", "0")
	u.runs("r min", "0.5")
	u.sees("#2 and #1 gave the same results", "w says why")
	u.press("w")
	u.sees("Radii in use", "With no LS nothing is drawn")
	u.click("penalty M")
	u.sees("Cost, $/h", "Penalty, $/h", "Repair balances each candidate")
}

func TestEveryCurveAndEveryExplanationIsDrawnAtBothSizes(t *testing.T) {
	u := tuning(t)
	u.press("S")
	u.rests()
	for _, title := range []string{
		"Cost, $/h", "Cost plus penalty", "Imbalance", "Penalty",
		"Median radius", "LS that succeed", "spread", "Gap to",
	} {
		u.press("y")
		u.sees(title)
	}
	u.resize(130, 40)
	u.press("down")
	u.sees("LS in #1", "of the LS beat", "LS that succeed", "Runs", "Dispatch of #1, best of 5 seeds")
	u.press("w")
	u.sees("Radii in use", "LS that succeed", "Population spread", "Penalty")
}

func TestLiveModeKeepsOnlyTheRunThatIsRestedOn(t *testing.T) {
	u := tuning(t)
	u.press("S")
	u.rests()
	var kept []string
	u.app.work.Runs.OnChange = func(run *workspace.Run, _ workspace.Change) {
		kept = append(kept, run.Settings.Get("ls"))
	}
	u.press("L down right right right right")
	u.rests()
	u.sees("#2 20 5", "#1 5 5")
	if len(u.app.work.Runs.All) != 2 || strings.Join(kept, " ") != "20" {
		t.Errorf("%d runs are listed, and those with LS %v were kept", len(u.app.work.Runs.All), kept)
	}
}

func TestRunsAreSortedNamedPinnedAndHidden(t *testing.T) {
	u := tuning(t)
	u.runs("LS", "30")
	u.runs("LS", "10")
	rowOf := func(text string) int {
		_, y := u.find(text)
		return y
	}
	u.press("tab N mine enter P left")
	u.sees("Runs, by LS", "#3* mine")
	if !(rowOf("┃ #1") < rowOf("#3*") && rowOf("#3*") < rowOf("┃ #2")) {
		t.Errorf("LS 5, 10 and 30 are not in order:\n%s", u.screen())
	}
	u.press("down H up")
	u.sees("hidden", "#3 from #1")
	u.lacks("#2│")
}

func TestRunsThatDifferNeverLookAlike(t *testing.T) {
	u := tuning(t, "r_max", "1.23456789", "r_min", "0.000123456")
	for _, change := range [][2]string{{"r max", "1.23456788"}, {"r min", "0.000123457"}, {"seed", "1000000001"}} {
		u.runs(change[0], change[1])
	}
	u.sees("rest", "#4 1.23456788 0.000123457 B", "#3 1.23456788 0.000123457 A", "#1 1.23456789 0.000123456 A")
	u.press("tab z")
	u.sees("#4 1.23456788 0.000123457 1000000001")
}

func TestTheCursorReadsTheCurve(t *testing.T) {
	u := tuning(t)
	u.press("y g z left")
	history := u.app.work.Runs.Latest().Snapshot.History
	u.sees("iteration 20 #1 " + words.Fixed(history[20].Cost, 0)[:5])
	for range 80 {
		u.press("left")
	}
	u.sees("iteration 0 #1 " + words.Fixed(history[0].Cost, 0)[:5])
	u.press("] ]")
	u.sees("×4")
	u.press("esc")
	u.lacks("×4")
}

func TestARunBelowTheOptimumStaysOnTheChart(t *testing.T) {
	u := start(t, "ww3", "constraints", "penalty", "penalty", "1", "iterations", "1")
	u.sees("≤ 0┤", "×× #1")
}

func TestRunsThatEndAlikeAreTaggedInOneRow(t *testing.T) {
	u := start(t, "ww3", quick...)
	u.press(fullSpeed + " y y y") // the imbalance, which repair makes 0
	for range 2 {
		u.rests()
		u.press("right r")
	}
	u.rests()
	u.sees("─ #3 #2 #1")
}

func TestANameLeavesTheSeedsInSight(t *testing.T) {
	u := start(t, "ww3", quick...)
	u.press(fullSpeed)
	u.rests()
	u.press("right down right down right r")
	u.rests()
	u.press("tab N a-name-that-is-far-too-long enter")
	u.sees("a-name", "seeds median")
}

func TestAnOpenVerdictGivesUnequalEffort(t *testing.T) {
	u := tuning(t, "gs", "10", "ls", "5", "iterations", "8")
	u.runs("iterations", "9")
	u.press("S")
	u.sees("Cannot tell #2 from #1 (p = ", "with 1.1× the evaluations. S adds seeds.")
}

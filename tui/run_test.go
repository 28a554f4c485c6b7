package tui

import (
	"bytes"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/exp/teatest/v2"
)

func TestTheWholeProgramPicksACaseRunsAndQuits(t *testing.T) {
	program := teatest.NewTestModel(t, newApp(t.Context(), Options{}), teatest.WithInitialTermSize(80, 24))
	program.Send(specialKeys["down"])
	program.Send(specialKeys["enter"])
	teatest.WaitFor(t, program.Output(), func(out []byte) bool {
		return bytes.Contains(out, []byte("8,194"))
	}, teatest.WithDuration(time.Minute))
	program.Type("q")
	program.WaitFinished(t, teatest.WithFinalTimeout(time.Minute))
}

func TestTuningLoop(t *testing.T) {
	u := start(t, "tang27", quick...)
	u.press(fullSpeed)
	u.sees("done in", "G1 thermal")
	u.press("down right r")
	u.sees("LS seeds", "#2 7 1", "#1 5 1")
	u.rests()
	u.press("tab down tab")
	u.sees("Dispatch of #1")
	u.press("shift+tab enter")
	u.sees("settings of run #1", "LS 5")
	u.press("tab backspace")
	u.lacks("#1")
}

func TestValuesAreCheckedAsTheyAreTyped(t *testing.T) {
	u := start(t, "ww3", quick...)
	u.press("enter 1000000000")
	u.sees("from 1 to 100,000")
	u.press("enter")
	u.sees("from 1 to 100,000")
	u.press("esc")
	u.sees("GS 10")
	u.press("enter")
	u.paste("25\n")
	u.press("enter")
	u.sees("GS 25")
}

func TestChangingMSwitchesToPenaltyHandling(t *testing.T) {
	u := start(t, "ww3", quick...)
	u.click("penalty M")
	u.press("enter 1 enter")
	u.sees("Constraint handling is now penalty", "constraints penalty")
	u.press("r")
	u.sees("INFEASIBLE", "infeas.")
}

func TestPauseStepAndStop(t *testing.T) {
	u := start(t, "ww3", "gs", "5", "iterations", "1000000")
	u.press("x")
	u.sees("stopped at")
	u.press("space")
	u.sees("No run is under way")
	u.press("n")
	u.sees("paused 0/")
	u.press("n n")
	u.sees("paused 2/")
	u.rests()
	u.press("space")
	u.sees("space pause")
}

func TestRunsOnOtherDataAreNotOverlaid(t *testing.T) {
	u := start(t, "ww3", quick...)
	u.press(fullSpeed)
	u.sees("done in")
	u.press("home enter +50 enter r")
	u.sees("power 900", "#1 at 850 MW", "#2 present")
	u.lacks("╌")
	u.press("enter 5000 enter r")
	u.sees("cannot be met", "300 to 1200 MW")
}

func TestAFunctionListsItsCoordinates(t *testing.T) {
	u := start(t, "step", quick...)
	u.sees("x5", "dimensions 5")
	u.lacks("penalty M")
}

func TestTheWheelScrollsTheTable(t *testing.T) {
	u := start(t, "tang27", quick...)
	u.sees("G1 thermal")
	x, y := u.find("thermal")
	for range 40 {
		u.send(tea.MouseWheelMsg{X: x, Y: y, Button: tea.MouseWheelDown})
	}
	u.sees("PV3 solar", "total")
}

func TestHelpAndASmallWindow(t *testing.T) {
	u := start(t, "ww3", quick...)
	u.press("?")
	u.sees("run with the settings")
	u.resize(50, 10)
	u.sees("needs 76×22")
}

func TestAStepJustAfterAStopStartsANewRun(t *testing.T) {
	u := start(t, "ww3")
	// Both keys come before the screen has heard that the run has ended.
	u.app.work.Runs.Stop()
	u.app.work.Step()
	u.sees("paused")
}

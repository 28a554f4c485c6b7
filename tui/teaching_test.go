package tui

import (
	"os"
	"strings"
	"testing"
	"time"
)

func TestUnitPictures(t *testing.T) {
	u := start(t, "tang27", quick...)
	u.press("2")
	u.sees("Merit order")
	u.press("down down")
	u.sees("G1: cost", "G1: marginal cost", "optimum 75", "price λ = 197.18", "● search")
	u.click("CHP1")
	u.sees("CHP1: feasible region")
	u.press("end up up up up up")
	u.sees("WT1: chance", "none 10.5%", "full 36.8%", "direct")
	u.press("home")
	u.sees("Merit order", "demand 3,837")
	u.press("3 enter 3000 enter 2 down down")
	u.sees("Press r to see a search")
	u.lacks("● search")
}

func TestSteppingThroughTheSearchers(t *testing.T) {
	u := start(t, "rastrigin", quick...)
	u.press(fullSpeed)
	u.sees("done in")
	u.press("v f")
	for _, says := range []string{"logistic map", "got a radius", "its LS", "walked towards Gbest"} {
		u.sees(says)
		u.press("n")
	}
	u.press("esc")
	u.sees("GS 6", "Best value")
}

func TestTheSearchersShowIfTheRunEndedUnseen(t *testing.T) {
	u := start(t, "rastrigin", "iterations", "3")
	u.press(fullSpeed)
	u.sees("done in")
	u.press("r")
	time.Sleep(100 * time.Millisecond) // no tick comes, so the screen still takes the run to be going
	u.press("v")
	u.sees("Gbest")
}

func TestEveryLessonAsksThenExplainsAndLeavesTheUsersCaseAlone(t *testing.T) {
	u := start(t, "eld13", quick...)
	u.press("3 enter 2000 enter 6 enter")
	data, settings := u.app.work.Data, u.app.work.Settings
	for _, answer := range []string{
		"9.77 $/MWh. If", "G1 is at the maximum", "Trial 1", "this is its penalty", "cheapest choice is G2 + G3",
		"= 42 $/t", "This one curve has 7 valleys", "from 160 to 150 MW", "= 22.7%", "A tank of 120 MWh",
		"dot is at 4,982.50 $/h: a cost of 2,232.50", "No:", "none of the 10 printed costs",
	} {
		u.sees("Predict")
		u.lacks(answer)
		u.press("space")
		u.sees("What happened", answer)
		// Whatever the class tries, the lesson has an answer.
		for _, key := range []string{"right", "left"} {
			u.press(strings.Repeat(key+" ", 45))
			u.sees("What happened")
			u.lacks("NaN")
		}
		u.press("space")
	}
	u.sees("Lessons")
	if u.app.work.Data != data || u.app.work.Settings != settings || len(u.app.work.Runs.All) != 1 {
		t.Error("a lesson changed the user's case")
	}
}

func TestExportingFromEachScreen(t *testing.T) {
	t.Chdir(t.TempDir())
	u := start(t, "chp4", quick...)
	u.press(fullSpeed)
	u.sees("done in")
	for keys, file := range map[string]string{
		"1 e": "chp4-convergence.svg", "1 e down down down": "chp4-history.csv",
		"2 e right right": "chp4-merit-order.pdf", "3 e right right": "chp4-dispatch.tex",
	} {
		u.press(keys + " enter enter")
		u.sees("Saved " + file)
		if info, err := os.Stat(file); err != nil || info.Size() < 100 {
			t.Errorf("%s: %v", file, err)
		}
	}
	u.press("1 e enter enter")
	u.sees("exists already")
	u.press("esc a.doc enter")
	u.sees("must end in .svg, .png or .pdf")
	u.press("esc 4 e")
	u.sees("no result to export")
}

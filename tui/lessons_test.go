package tui

import (
	"os"
	"strings"
	"testing"
)

func TestALessonOpensFromThePickerAndHandsOverItsCase(t *testing.T) {
	u := start(t, "")
	u.press("/6. enter")
	u.sees("Lesson 6 of 13", "dispatchlab coal-and-gas", "Predict")
	u.press("1 6 m s i esc ? esc e esc space")
	u.sees("falls from 420 to 295 t/h")
	u.press("space esc")
	u.sees("Pick a case", "▸ 7. ")
	u.press("/6. enter space o")
	u.sees("lesson-6", "[3 What-if]")
	if price := u.app.work.Data.System.CarbonPrice; price != 60 {
		t.Errorf("the carbon price is %g", price)
	}
	u.press("6")
	u.sees("Lesson 6 of 13", "falls from 420 to 295 t/h")
}

func TestTheLessonOnAStoreSaysWhatALargerOneSaves(t *testing.T) {
	u := start(t, "")
	u.press("/10. enter space")
	u.sees("saves 9,900 $", "A larger one saves no more")
	u.press("right right right")
	u.sees("180 MWh saves 9,900 $")
	u.press("left left left")
	u.sees("30 MWh more would save another")
}

func TestAWorkedSolutionCanBeExported(t *testing.T) {
	u := start(t, "ww3", quick...)
	t.Chdir(t.TempDir())
	u.rests()
	u.press("X e end right enter enter")
	written, err := os.ReadFile("ww3-result.txt")
	if !strings.Contains(string(written), "5. Lambda iteration") {
		t.Errorf("%v; the file holds %q", err, written)
	}
}

func TestTheHeaderNamesTheLessonsCase(t *testing.T) {
	u := start(t, "eld13", quick...)
	u.press("6 enter")
	if header, _, _ := strings.Cut(u.screen(), "\n"); !strings.Contains(header, "three-units") {
		t.Errorf("the header is %q", header)
	}
	u.press("X")
	u.sees("Worked solution: three-units", "λ = 9.77")
	u.press("esc esc X")
	u.sees("Worked solution: eld13")
}

func TestSteppingThroughTheLambdaIteration(t *testing.T) {
	u := start(t, "")
	u.press("/lambda enter space")
	u.sees("Trial 1: λ = 7.400", "550 MW too little")
	u.press("right right")
	u.sees("Trial 3: λ = 10.700", "170.83 MW too")
	u.press(strings.Repeat("right ", 10))
	u.sees("λ = 9.771", "The proof gives the same λ: 9.771")
}

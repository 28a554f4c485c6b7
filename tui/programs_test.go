package tui

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"dispatchlab/cases"
	"dispatchlab/internal/testcases"
	"dispatchlab/internal/testcases/mockprogram"
	"dispatchlab/solver/external"
)

// startedByKeys is set where random keys may garble the command of a mock program, which must then not run the tests.
const startedByKeys = "DISPATCHLAB_TEST_RANDOM_KEYS"

func TestMain(m *testing.M) {
	mockprogram.RunIfAsked()
	if os.Getenv(startedByKeys) != "" {
		os.Exit(2)
	}
	os.Exit(m.Run())
}

// withProgram opens ww3, and names a program as a user would.
func withProgram(t *testing.T, behaviour ...string) user {
	u := start(t, "ww3", "evaluations", "40")
	u.press("x o")
	u.paste(mockprogram.Command(behaviour...))
	u.press("enter")
	u.sees("mine is now an algorithm", "algorithm mine")
	return u
}

func TestAProgramIsSteppedWithItsSettingsAndRepeated(t *testing.T) {
	heard := filepath.Join(t.TempDir(), "heard")
	u := withProgram(t, "record", heard)
	u.press("home down down enter gs=0.7 enter n")
	u.sees("gs 0.7", "paused 10/40")
	u.press("n")
	u.sees("paused 20/40")
	u.press("space")
	u.sees("done in")
	if text, _ := os.ReadFile(heard); !strings.Contains(string(text), `"settings": {"gs": 0.7}`) {
		t.Errorf("the program heard %s", text)
	}
	u.press("m")
	u.sees("--external", "'mine=", "--set", "gs=0.7")
}

func TestAFailedRunShowsWhyAndItsCommandCanBeCorrected(t *testing.T) {
	u := withProgram(t, "crash")
	u.press("r")
	u.sees("The run has failed", "exit status 7", "out of ideas", "failed at 10/40")
	u.press("o" + strings.Repeat(" backspace", len("crash'")) + " search enter")
	u.sees("never closed")
	u.press("' enter r")
	u.sees("done in")
}

func TestAProgramIsComparedAndTuned(t *testing.T) {
	u := withProgram(t, "crash-on-even-seeds")
	u.press("4 down enter 30 enter down enter 2 enter r")
	u.rests()
	u.sees("1 run failed")
	u.press("f")
	u.sees("seed 2: mine failed", "out of ideas")
	u.press("esc m")
	u.sees("--external", "'mine=", "tlbo,mine")

	u.press("esc 5")
	u.press("home down enter f=1 enter down down enter 1,2 enter end up enter 1 enter up enter 30 enter r")
	u.rests()
	u.press("m")
	u.sees("--vary f=1,2 --external", "'mine=")
}

func TestASavedCaseNamesNoProgram(t *testing.T) {
	t.Chdir(t.TempDir())
	u := withProgram(t, "search")
	u.press("3 s")
	u.sees("never names your own")
	u.press("enter")
	text, _ := os.ReadFile("ww3-edited.yaml")
	c, err := cases.Open("ww3-edited.yaml", cases.Options{})
	if err != nil || c.Settings.Algorithm() != "mso" || strings.Contains(string(text), "mine") {
		t.Errorf("%v in:\n%s", err, text)
	}
}

func TestAPickedCaseRunsTheProgramOfTheCommandLine(t *testing.T) {
	program, err := external.Parse("mine="+mockprogram.Command("exit"), 0)
	if err != nil {
		t.Fatal(err)
	}
	options := Options{Theme: "dark", Own: &OwnAlgorithms{Programs: []external.Program{program}}}
	u := user{TB: t, app: newApp(t.Context(), options), picture: new("")}
	u.resize(80, 24)
	u.press("enter")
	u.sees("algorithm mine", "done in")
	u.press("m")
	u.sees("--external-timeout")
}

func TestTheExampleOfThePromptCanBeTypedAsItStands(t *testing.T) {
	u := start(t, "ww3", "evaluations", "40")
	u.press("x o")
	u.paste("mine=" + mockprogram.Command("search"))
	u.press("enter r")
	u.sees("done in")
}

func TestATracebackKeepsItsLines(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no shell to fail with")
	}
	const script = `cat >&2 <<END
Traceback (most recent call last):
  File "/a/folder/with/a/very/long/name/and/another/mine.py", line 3, in step
    return [member * settings["scale"] for member in all_of_the_members]
KeyError: scale
END`
	u := start(t, "ww3", quick...)
	u.press("x o")
	u.paste("sh '" + testcases.File(t, "fails.sh", script) + "'")
	u.press("enter r")
	u.sees(`File "…/mine.py", line 3, in step`, "for member …", "KeyError: scale")
	u.press("z")
	u.sees("for member in all_of_the_members]")
}

func TestARunGetsNoSeedsFromAnEditedProgram(t *testing.T) {
	script := testcases.File(t, "mine.py", "first")
	u := withProgram(t, "search", script)
	u.press(fullSpeed + " r")
	u.sees("done in")
	u.press("S")
	u.rests()
	u.sees("mine 5")
	if err := os.WriteFile(script, []byte("second"), 0o600); err != nil {
		t.Fatal(err)
	}
	u.press("S")
	u.sees("mine has been edited since it ran")
}

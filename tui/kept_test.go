package tui

import (
	"flag"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"
	"unicode/utf8"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"dispatchlab/cases"
	"dispatchlab/internal/kept"
	"dispatchlab/internal/testcases"
	"dispatchlab/solver/external"
	"dispatchlab/tui/internal/workspace"
)

func startKeeping(t testing.TB, store, name string, settings ...string) user {
	c := testcases.Open(t, name)
	c.Settings = testcases.Settings(t, append(quick[:len(quick):len(quick)], settings...)...)
	return startWith(t, Options{Store: store, Path: name, Case: c})
}

func openWork(t *testing.T, path string) user {
	return startWith(t, Options{Store: t.TempDir(), Path: path, Start: &Start{}})
}

// works makes two runs, a comparison, a sweep, a race, a scenario and an edit.
func (u user) works() {
	u.press(fullSpeed)
	for _, keys := range []string{
		"", "r", "4 down enter 200 enter r", "5 down down down enter 100 enter r", "a",
		"3 enter 900 enter p high enter enter 700 enter",
	} {
		u.press(keys)
		u.rests()
	}
}

// results are the first tables of the comparison, the race and the sweep.
func (u user) results() (all []string) {
	for _, tab := range []string{"4", "5", "b"} {
		u.press(tab)
		u.rests()
		all = append(all, u.app.screen.Report().Parts[0].Table().String())
	}
	return all
}

func TestAllWorkComesBackTomorrowAndInAColleaguesFile(t *testing.T) {
	store := t.TempDir()
	t.Chdir(t.TempDir())
	u := startKeeping(t, store, "eld3")
	u.works()
	want := strings.Join(u.results(), "\n")
	cost := u.app.work.Runs.Latest().Snapshot.Best.Cost
	u.press("W enter q")
	u.lacks("Quit")
	u.ends()

	for _, u := range []user{startKeeping(t, store, "eld3"), openWork(t, "eld3.work")} {
		u.sees("Carry on with your edits?", "power 850 → 700")
		u.press("enter 3 v")
		u.sees("base high now", "edited")
		if got := strings.Join(u.results(), "\n"); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
		if runs := u.app.work.Runs; len(runs.All) != 2 || runs.Latest().Snapshot.Best.Cost != cost {
			t.Errorf("%d runs came back", len(runs.All))
		}
	}
}

var writeSample = flag.Bool("write-sample", false, "write testdata/next.work, as the sample of a new format")

func TestTheFirstFormatStillOpens(t *testing.T) {
	if *writeSample {
		u := startKeeping(t, t.TempDir(), "eld3")
		u.works()
		u.press("W testdata/next.work enter")
	}
	u := openWork(t, "testdata/format1.work")
	u.sees("power 850 → 700")
	u.press("esc 4")
	u.sees("Kept study 1 of 1", "mso")
	u.press("5")
	u.sees("Kept study 2 of 2", "The race")
	u.press("3 v")
	u.sees("base high", "8,234.07")
	if runs := u.app.work.Runs.All; len(runs) != 2 || !runs[1].Snapshot.Best.Feasible() {
		t.Errorf("got %d runs", len(runs))
	}
}

func TestAComparisonOfSeveralCasesComesBack(t *testing.T) {
	store := t.TempDir()
	u := startKeeping(t, store, "ww3")
	u.press("4 down enter 200 enter")
	for !u.shows("▸other cases") {
		u.press("down")
	}
	u.press("enter sphere enter r")
	u.rests()
	want := u.app.screen.Report().Parts[0].Table().String()
	u.ends()
	u = startKeeping(t, store, "ww3")
	u.press("4")
	u.rests()
	if got := u.app.screen.Report().Parts[0].Table().String(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestTwoExplorersLoseNothingOfEachOther(t *testing.T) {
	store := t.TempDir()
	first, second := startKeeping(t, store, "ww3"), startKeeping(t, store, "ww3", "seed", "7")
	for demand, u := range map[string]user{"600": first, "700": second} {
		u.press(fullSpeed + " 3 enter " + demand + " enter p mine enter")
		u.rests() // and never ends, as after a crash
	}
	u := startKeeping(t, store, "ww3")
	u.sees("850 → 600", "850 → 700")
	u.press("d")
	u.rests()
	if w := u.app.work; len(w.Runs.All) != 2 || len(w.Scenarios) != 2 {
		t.Errorf("got %d runs and %d scenarios", len(w.Runs.All), len(w.Scenarios))
	}
	startKeeping(t, store, "ww3").lacks("Carry on")
}

func TestAChangedFileStartsCleanAndItsEarlierDataStays(t *testing.T) {
	store := t.TempDir()
	path := testcases.File(t, "plant.yaml", plant)
	for _, text := range []string{plant, strings.Replace(plant, "price: 20", "price: 30", 1)} {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		u := startKeeping(t, store, path)
		u.lacks("Brought back")
		u.press(fullSpeed)
		u.rests()
	}
	u := startWith(t, Options{Store: store})
	u.press("up")
	u.sees("▸ plant.yaml earlier")
	u.press("enter")
	u.sees("Brought back 1 run")
	u.press("3")
	u.sees("2,000.00 EUR/h")
}

func TestARunOnEditedDataStaysWithThoseEdits(t *testing.T) {
	store := t.TempDir()
	u := startKeeping(t, store, "tang27")
	u.press(fullSpeed)
	u.rests()
	u.press("3 enter 3000 enter 1 r")
	u.rests()
	u = startKeeping(t, store, "tang27")
	u.press("esc")
	w := u.app.work
	if w.Runs.Selected != w.Runs.All[0] || w.Runs.All[1].Data == w.Data {
		t.Fatal("the run on edited data passes for one on the case")
	}
	u.press("3 enter 3000 enter")
	if w.Runs.All[1].Data != w.Data {
		t.Error("the same edit does not lead to the run's data")
	}
}

func TestADamagedFileIsReported(t *testing.T) {
	store := t.TempDir()
	u := startKeeping(t, store, "ww3")
	u.press(fullSpeed)
	u.rests()
	runs, _ := filepath.Glob(filepath.Join(store, "*", "run-*"))
	if len(runs) != 1 || os.Truncate(runs[0], 100) != nil {
		t.Fatal(runs)
	}
	startKeeping(t, store, "ww3").sees("A kept file is damaged")
}

func TestAStoreThatCannotBeWrittenLosesNothingUnasked(t *testing.T) {
	store := filepath.Join(testcases.File(t, "in-the-way", ""), "store")
	u := startKeeping(t, store, "ww3")
	u.sees("cannot be read")
	u.press("esc 3 enter 700 enter q")
	u.sees("Quit and lose work?")
	if err := os.Remove(filepath.Dir(store)); err != nil {
		t.Fatal(err)
	}
	u.press("r")
	if !u.app.quitting {
		t.Fatalf("still here:\n%s", u.screen())
	}
	u.ends()
	startKeeping(t, store, "ww3").sees("850 → 700")
}

func TestAKeptRunOfAProgramIsOnlyData(t *testing.T) {
	store := t.TempDir()
	u := startKeeping(t, store, "ww3")
	u.press(fullSpeed)
	u.rests()
	program, err := external.Parse("mine="+filepath.ToSlash(os.Args[0]), 0)
	if err != nil {
		t.Skip(err)
	}
	work := u.app.work.Work()
	kept.All[*kept.Run](work)[0].Settings = program.Settings
	kept.All[*kept.Setup](work)[0].Settings = program.Settings
	data, err := work.Encode()
	if err != nil || strings.Contains(string(data), filepath.Base(os.Args[0])) {
		t.Fatalf("the file names the program, or %v", err)
	}
	u = openWork(t, testcases.File(t, "theirs.work", string(data)))
	w := u.app.work
	if w.Settings.IsCustom() || w.Runs.Latest().Settings.Algorithm() != "mine" {
		t.Fatalf("the settings are those of %s", w.Settings.Algorithm())
	}
	w.Settings = w.Runs.Latest().Settings
	u.press("r")
	u.sees("only the results of mine are kept")
}

func TestCtrlZUndoesNothing(t *testing.T) {
	u := start(t, "ww3", quick...)
	u.press("3 enter 700 enter")
	u.send(tea.KeyPressMsg{Code: 'z', Mod: tea.ModCtrl})
	u.sees("edited")
}

func TestTheLocaleChoosesASCII(t *testing.T) {
	for _, c := range []struct {
		all, lang, system string
		want              bool
	}{
		{"", "", "linux", false}, {"", "C", "linux", true}, {"", "C", "windows", false},
		{"", "de_DE.utf8", "linux", false}, {"de_DE.ISO-8859-1", "en_GB.UTF-8", "darwin", true},
	} {
		t.Setenv("LC_ALL", c.all)
		t.Setenv("LC_CTYPE", "")
		t.Setenv("LANG", c.lang)
		if needsASCII(c.system) != c.want {
			t.Errorf("wrong for %+v", c)
		}
	}
}

func TestEveryScreenHasALookalikeInASCII(t *testing.T) {
	u := start(t, "tang27", quick...)
	tour := "v esc 2 y y end 3 w esc 4 5 6" + strings.Repeat(" down", 10) + " ? esc c"
	for key := range strings.FieldsSeq(tour) {
		u.press(key)
		plain := ansi.Strip(toASCII(*u.picture))
		if len(plain) != 81*24-1 || utf8.RuneCountInString(plain) != len(plain) ||
			strings.Count(plain, "?") != strings.Count(u.screen(), "?") {
			t.Fatalf("after %s:\n%s\n%s", key, u.screen(), plain)
		}
	}
	if got := toASCII("é東λ"); got != "e??L" {
		t.Error(got)
	}
}

// BenchmarkReopen opens eld40 with one kept run and with 100, each of five seeds and 300 iterations.
func BenchmarkReopen(b *testing.B) {
	c := testcases.Open(b, "eld40")
	c.Settings = testcases.Settings(b, "gs", "4", "ls", "2")
	options := Options{Store: b.TempDir(), Path: "eld40", Case: c, seeds: 5}
	u := startWith(b, options)
	u.press(fullSpeed)
	u.rests()
	folder := u.app.store.Folder(u.app.work.about, c)
	run := *kept.All[*kept.Run](u.app.work.Work())[0]
	reopen := func(b *testing.B) {
		for b.Loop() {
			a := newApp(b.Context(), options)
			a.Update(tea.WindowSizeMsg{Width: 120, Height: 40})
			a.View()
			b.StopTimer()
			_ = a.close()
			b.StartTimer()
		}
	}
	b.Run("1 run", reopen)
	for run.Number < 100 {
		run.Number++
		run.ID = kept.NewID()
		folder.Put(new(run))
	}
	u.ends()
	b.Run("100 runs", reopen)
}

func TestAPlanIsKeptLikeAnyOtherCase(t *testing.T) {
	store := t.TempDir()
	u := startKeeping(t, store, "uc4")
	u.press("1 r " + fullSpeed)
	u.rests()
	want := u.app.work.Runs.Latest().Snapshot.Best.Cost
	u.press("3 = power=-5% enter")
	u.ends()
	u = startKeeping(t, store, "uc4")
	u.sees("Carry on with your edits?")
	u.press("enter 1")
	u.sees("edited", "#1")
	if got := u.app.work.Runs.Latest().Snapshot.Best.Cost; got != want {
		t.Errorf("the plan costs %v, want %v", got, want)
	}
}

func TestTwoExplorersChangeOneRun(t *testing.T) {
	store := t.TempDir()
	u := startKeeping(t, store, "ww3")
	u.press(fullSpeed)
	u.rests()
	u.ends()
	first, second := startKeeping(t, store, "ww3"), startKeeping(t, store, "ww3")
	mark := func(u user, change func(*workspace.Marks)) {
		runs := &u.app.work.Runs
		marks := runs.Latest().Marks
		change(&marks)
		runs.Mark(runs.Latest(), marks)
		if err := u.app.flush(); err != nil {
			t.Fatal(err)
		}
	}
	mark(second, func(m *workspace.Marks) { m.Name = "early" })
	first.press("S")
	first.rests()
	seeds := len(first.app.work.Runs.Latest().Seeds)
	first.app.work.Runs.SetBaseline(first.app.work.Runs.Latest())
	mark(first, func(m *workspace.Marks) { m.Name = "late" })
	mark(second, func(m *workspace.Marks) { m.Pinned = true })

	u = startKeeping(t, store, "ww3")
	run := u.app.work.Runs.Latest()
	if len(run.Seeds) != seeds || seeds <= len(second.app.work.Runs.Latest().Seeds) {
		t.Errorf("got %d seeds of %d", len(run.Seeds), seeds)
	}
	if run.Name != "late" || !run.Pinned || u.app.work.Runs.Baseline() != run {
		t.Errorf("got %+v", run.Marks)
	}
	u.app.work.Runs.SetBaseline(nil)
	mark(u, func(m *workspace.Marks) { *m = workspace.Marks{} })
	if got := startKeeping(t, store, "ww3").app.work.Runs.Latest().Marks; got != (workspace.Marks{}) {
		t.Errorf("marks that were taken away came back: %+v", got)
	}
}

func TestThePlanOfAnHourOffersItsEdits(t *testing.T) {
	store := t.TempDir()
	u := startKeeping(t, store, "ww3")
	u.press("T enter 3 = power@3=+10 enter")
	u.sees("edited")
	u.ends()
	u = startKeeping(t, store, "ww3")
	u.press("T enter")
	u.sees("Carry on with your edits?")
	u = startKeeping(t, store, "ww3")
	u.press("3 enter 800 enter T enter")
	u.sees("Carry on with your edits?", "would replace")
	u.press("enter 3")
	u.sees("163,497.04")
}

func TestTwoExplorersMarkOneRunAtTheSameMoment(t *testing.T) {
	store := t.TempDir()
	u := startKeeping(t, store, "ww3")
	u.press(fullSpeed)
	u.rests()
	u.ends()
	namer, pinner := startKeeping(t, store, "ww3"), startKeeping(t, store, "ww3")
	namer.press("tab")
	pinner.press("tab")
	for round := range 8 {
		name := "n" + strconv.Itoa(round)
		namer.press("N " + name)
		var both sync.WaitGroup
		both.Go(func() { namer.press("enter") })
		both.Go(func() { pinner.press("P") })
		both.Wait()
		namer.rests()
		pinner.rests()
		later := startKeeping(t, store, "ww3")
		later.press("tab")
		later.sees([]string{"#1* ", "#1 "}[round%2] + name)
	}
}

func TestAVariantOfAFileComesBackFromThePicker(t *testing.T) {
	store := t.TempDir()
	unedited := func(c *cases.Case) (*cases.Case, error) { return c, nil }
	variant := cases.Options{Perturbation: cases.Perturbation{Share: 0.05, Instance: 2}}
	path := testcases.File(t, "plant.yaml", plant)
	u := startWith(t, Options{Store: store, Path: path, Reading: variant, Start: &Start{Edit: unedited}})
	u.press("x 3 p enter")
	u.ends()

	u = startWith(t, Options{Store: store})
	u.press("plant enter")
	u.sees("1 scenario")
	u.press("3 m")
	u.sees("--perturb 0.05", "--instance 2")
}

package tui

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"
	"pgregory.net/rapid"

	"dispatchlab/internal/testcases"
	"dispatchlab/internal/testcases/mockprogram"
)

// None of these spells a path, so whatever is saved stays in the test's folder.
var anyKeys = strings.Fields(`1 2 3 4 5 6 7 T < > 0 9 - + % [ ] ? = a b c d e f g i m n o p r s t u U v w x y z 東
	enter enter enter esc esc tab tab shift+tab space space up down down down left right right home end pgdown
	backspace delete Y L S H I N P V W X`)

// phrases are keys that only together change which units a case has.
var phrases = []string{
	"3 a a", "3 a t tab", "3 a c tab", "3 a g tab", "3 a h tab", "3 a o tab", "3 a f tab", "3 a u", "3 a end enter",
	"3 d enter", "3 d down enter", "3 n X enter", "3 p enter", "3 shift+tab enter",
	"7 y", "7 down o", "7 end d +5% enter", "7 r", "1 tab tab end", "r 3 d enter 1",
}

const awkward = `demand: {power: 5, heat: 0}
thermal: [{name: "\e[2J東京電力の長い名前の発電所 é👩‍🔬", min: 5, max: 5, cost: {p: 0}}, {min: -3, max: 0, cost: {p: -1}}]
chp: [{cost: {p: 1}, region: [{p: 0, h: 0}, {p: 4, h: 0}]}]
wind: [{rated: 0, weibull: {shape: 2, scale: 9}, speed: {cut_in: 0, rated: 9, cut_out: 9}, price: {direct: 1}}]`

const awkwardPlan = `demand: {power: 5, heat: 1}
thermal: [{name: "\e[2J東京電力の長い名前の発電所", min: 0, max: 9, cost: {p: -1}, commit: {}}]
heat_pumps: [{max: 4, cop: 2}]
storage: [{stores: heat, capacity: 0, charge: 0, discharge: 0}, {stores: power, capacity: 9, charge: 3, discharge: 3}]
periods: {hours: 0.25, label: ["", "\e[31m月曜日の朝早く、とても長い名前の時間帯がここにあります", "x"], power: [0, 5, 8]}`

const rigid = "demand: {power: 5}\nthermal: [{min: 5, max: 5, cost: {p: 0}}]"

var randomFiles = map[string]string{
	"plant.yaml": plant, "awkward.yaml": awkward, "stores.yaml": awkwardPlan, "rigid.yaml": rigid,
	"guessed.csv": "unit,min,max,a,b,c,東京\nA,10,85,0.008,7,200,x\nB,10,80,0.009,6.3,180,y\n",
	"asked.csv":   "unit;max;p;other cost\nA;5;1,250;4\n",
	"zones.csv":   "hour,north,south\n1,400,300\n2,500,300\nTotal,900,600\n",
}

// place is somewhere that random keys would seldom reach by themselves.
type place struct {
	// on is a case, or "" for the picker.
	on string
	// way is the keys that lead there. … waits for rest, ↻ starts the explorer again, and ⌘ pastes a program.
	way string
	// sight proves that it has been reached.
	sight string
}

const (
	smallComparison = "4 down enter 60 enter down enter 2 enter "
	smallTuning     = "5 end up enter 2 enter up enter 60 enter "
	threeRuns       = "S … right r … down right r … "
)

var places = []place{
	{"", "", "Pick a case"},
	{"", "/valve", "eld13"},
	{"", "n t tab d tab", "[3 What-if]"},
	{"", "n o", "A new store"},
	{"", "o guessed.csv enter", "guessed: please check"},
	{"", "o asked.csv enter", "To be settled"},
	{"", "o guessed.csv enter enter", "The power demand"},
	{"", "o guessed.csv enter enter enter x c up", "guessed.csv"},
	{"", "o guessed.csv enter down down enter u up", "take this meaning"},
	{"", "o guessed.csv enter enter enter x c guessed enter I", "How to read guessed.csv"},
	{"", "o plant.yaml enter x ↻ up delete", "Forget the case?"},
	{"", "n t tab d tab ↻ up enter", "[3 What-if]"},
	{"", "/rastrigin", "rastrigin"},
	{"ww3", "", "[1 Run]"},
	{"ww3", threeRuns + "tab N x enter V", "against #2"},
	{"ww3", threeRuns + "tab b right", "vs #3"},
	{"ww3", "L right", "live on"},
	{"ww3", "3 down down enter", "may switch off all"},
	{"ww3", "X", "Worked solution"},
	{"ww3", "o ⌘search enter r …", "algorithm mine"},
	{"ww3", "o ⌘say enter end up up up up enter 9 enter r …", "The run has failed"},
	{"ww3", "3 w right down enter zones.csv enter", "How to read zones.csv"},
	{"ww3", "3 w right down enter zones.csv enter t north=-,south=power enter enter …", "2 proven"},
	{"ww3", "T zones.csv enter", "How to read zones.csv"},
	{"ww3", smallComparison + "r … y", "evaluations 0 to"},
	{"ww3", smallComparison + "r … y y y y", "Best dispatches"},
	{"ww3", smallComparison + "down down down enter chp4 enter down enter 5 enter r …", "Ranking on all cases"},
	{"ww3", smallComparison + "down down down enter chp4 enter r … y", "Results on each case"},
	{"ww3", smallComparison + "r … ↻ 4 …", "Ranking"},
	{"ww3", smallTuning + "r … a … ↻ 5 …", "rounds survived"},
	{"ww3", smallTuning + "r …", "best and worst"},
	{"ww3", smallTuning + "up right r …", "best to worst"},
	{"ww3", smallTuning + "a …", "On fresh seeds"},
	{"ww3", "3 right p enter right ↻", "Carry on with your edits?"},
	{"ww3", "3 p enter W enter c o ww3.work enter", "Brought back"},
	{"plant.yaml", "3 n X enter p enter right v", "Engine → X"},
	{"plant.yaml", "3 down down w … tab", "against emission"},
	{"plant.yaml", "3 a c", "efficiency"},
	{"plant.yaml", "3 end enter", "rare terms"},
	{"chp7", "2", "[2 Units]"},
	{"eld6", "w", "GS in #1"},
	{"eld6", "e", "Export"},
	{"tang27", "3", "The optimum"},
	{"step", "v f", "The searchers"},
	{"uc4", "… y y", "Units on"},
	{"ww3", "T enter … T T enter", "[7 Plan]"},
	{"stores.yaml", "", "[7 Plan]"},
	{"awkward.yaml", "3", "[3 What-if]"},
	{"rigid.yaml", "3 w", "Sweep"},
}

func lessonPlaces() (all []place) {
	const lessons = 13
	for n := 1; n <= lessons; n++ {
		way := "end" + strings.Repeat(" up", lessons-n) + " enter space"
		all = append(all, place{way: way, sight: fmt.Sprintf("Lesson %d of %d", n, lessons)})
	}
	return all
}

// reach opens an explorer in a folder of its own, and goes to a place.
func reach(t *testing.T, p place) user {
	t.Chdir(t.TempDir())
	for name, content := range randomFiles {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	store := t.TempDir()
	open := func() user {
		if p.on == "" {
			return startWith(t, Options{Store: store})
		}
		return startKeeping(t, store, p.on)
	}
	u := open()
	if u.app.work != nil && !u.app.work.IsPlan() {
		u.press(fullSpeed)
		u.rests()
	}
	for word := range strings.FieldsSeq(p.way) {
		switch behaviour, isProgram := strings.CutPrefix(word, "⌘"); {
		case word == "…":
			u.rests()
		case word == "↻":
			u.ends()
			u = open()
		case isProgram:
			u.paste(mockprogram.Command(behaviour))
		default:
			u.press(word)
		}
	}
	u.sees(p.sight)
	return u
}

// ownKey is one that the screen has a use for just now, so that the keys stay a while where they are.
func (u user) ownKey(random testcases.Random) string {
	var names []string
	for _, key := range u.app.screen.Keys() {
		names = append(names, key.Keys()...)
	}
	names = slices.DeleteFunc(names, func(name string) bool { return !slices.Contains(anyKeys, name) })
	names = append(names, "enter")
	return names[random.IntN(len(names))]
}

func (u user) actsAtRandom(random testcases.Random) {
	x, y := random.IntN(u.app.width), random.IntN(u.app.height)
	switch roll := random.IntN(40); {
	case roll == 0:
		u.resize(1+random.IntN(1+random.IntN(90)), 1+random.IntN(1+random.IntN(30)))
	case roll < 4:
		u.resize(minWidth+random.IntN(1+random.IntN(150)), minHeight+random.IntN(1+random.IntN(40)))
	case roll < 7:
		u.send(tea.MouseClickMsg{X: x, Y: y, Button: tea.MouseLeft})
	case roll < 9:
		u.send(tea.MouseWheelMsg{X: x, Y: y, Button: tea.MouseWheelDown})
	case roll < 11:
		u.press(phrases[random.IntN(len(phrases))])
	case roll < 29 && u.app.overlay.Dialog == nil:
		u.press(u.ownKey(random))
	default:
		u.press(anyKeys[random.IntN(len(anyKeys))])
	}
}

// opensSharedDialogs opens and closes those whose content depends on the screen.
func (u user) opensSharedDialogs() {
	for _, key := range []string{"m", "e", "?"} {
		u.press(key)
		u.fillsItsWindow()
		if u.app.overlay.Dialog != nil {
			u.press("esc")
		}
	}
}

func (u user) fillsItsWindow() {
	lines := strings.Split(u.screen(), "\n")
	for _, line := range lines {
		if len(lines) != u.app.height || ansi.StringWidth(line) != u.app.width {
			u.Fatalf("%d lines, one of them %d wide, in a window of %d×%d:\n%s",
				len(lines), ansi.StringWidth(line), u.app.width, u.app.height, u.screen())
		}
	}
}

// Each check starts once from every place.
func TestRandomKeysAndSizesNeverPanicOrDrawOutsideTheWindow(t *testing.T) {
	t.Setenv("PATH", "") // so that the keys cannot spell the name of a program
	t.Setenv(startedByKeys, "1")
	steps := 120
	if testing.Short() {
		steps = 20
	}
	testcases.Check(t, 1, func(rt *rapid.T) {
		seed := rapid.Int().Draw(rt, "seed")
		for i, p := range slices.Concat(places, lessonPlaces()) {
			t.Run(fmt.Sprint(p.sight, " seed ", seed), func(t *testing.T) {
				random := testcases.NewRandom(seed + i)
				u := reach(t, p)
				if u.app.overlay.Dialog == nil && u.app.work != nil && !u.app.picking() {
					u.opensSharedDialogs()
				}
				for range steps {
					u.actsAtRandom(random)
					u.fillsItsWindow()
					u.app.quitting = false // a click on the footer must not end the polling for the steps that remain
				}
			})
		}
	})
}

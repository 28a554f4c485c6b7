package tui

import (
	"os"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"dispatchlab/internal/testcases"
)

// plant costs 50 MW × 2 × 20 for gas, and emits 20 t. The diesel, at 100 a MWh, stays idle.
const plant = `currency: EUR
demand: {power: 50}
fuels: [{name: gas, price: 20, emission: 0.2}]
thermal:
  - {name: Engine, max: 80, burn: {fuel: gas, p: 2}}
  - {name: Diesel, max: 80, cost: {p: 100, fixed: 0}}
`

const twoHours = "periods: {power: [40, 60], Engine.max: [70, 50]}\n"

func startPlant(t *testing.T) user {
	u := start(t, testcases.File(t, "plant.yaml", plant), quick...)
	u.press("3")
	u.sees("2,000.00 EUR/h")
	return u
}

func TestFuelAndCarbonPricesAreEditedListedAndTakenBack(t *testing.T) {
	u := startPlant(t)
	u.press("down enter +30% enter")
	u.sees("2,600.00 EUR/h", "gas.price 20 → 26", "gas burnt 100.00")
	u.press("down enter 10,5 enter")
	u.sees("2,810.00 EUR/h", "emission t/h 20.00")
	u.press("m")
	u.sees("carbon.price=10.5", "gas.price=26")
	u.press("esc shift+tab down enter")
	u.sees("2,210.00 EUR/h", "carbon.price 0 → 10.5")
	u.press("enter")
	u.lacks("edited")
}

func TestBuyingFromTheGridAndSellingToIt(t *testing.T) {
	u := startPlant(t)
	u.press("a g 20 enter 30 tab")
	u.sees("1,800.00 EUR/h", "Grid1 added")
	u.press("= Grid1.sell.max=10 enter = Grid1.sell.price=90 enter")
	u.sees("1,500.00 EUR/h", "-10.0")
}

func TestLettingUnitsSwitchOff(t *testing.T) {
	u := start(t, "ww3", quick...)
	u.press("3 enter 320 enter")
	u.sees("3,552.63 $/h", "with 3 units kept on")
	u.press("down down enter")
	u.sees("3,020.66 $/h", "off: G1 and G3", "units may switch off")
	u.press("m")
	u.sees("prove ww3 --power 320 --commit")
}

func TestTypingInAnExercise(t *testing.T) {
	u := start(t, "")
	u.press(`n t 150 enter 600 enter 0,001562 enter 7,92 enter 561 enter
		t 100 enter 400 enter 0.00194 enter 7.85 enter 310 enter
		t 50 enter 200 enter 0.00482 enter 7.97 enter 78 enter d 850 enter`)
	u.sees("8,194.36 $/h", "The optimum")
	u.press("q")
	u.sees("Quit without saving?")
}

func TestAUnitIsKnownByItsNameOnEveryScreen(t *testing.T) {
	u := start(t, "ww3", quick...)
	u.sees("Dispatch of #1")
	u.press("3 enter 500 enter d enter")
	u.sees("G1 removed", "unit G2")
	u.press("1 tab tab end 3")
	u.sees("unit G3")
	u.press("n Peak enter")
	u.sees("G3 → Peak", "unit Peak")
	u.press("0")
	u.sees("unit G3")
}

func TestANegativeValueSurvivesEnter(t *testing.T) {
	u := startPlant(t)
	u.press("down enter =-20 enter enter enter enter right enter")
	u.sees("gas.price 20 → -20")
	u.press("enter backspace 5 enter")
	u.sees("gas.price 20 → -25")
}

func TestScenariosSideBySide(t *testing.T) {
	u := startPlant(t)
	t.Chdir(t.TempDir())
	u.press("= gas.price=60 enter p high enter 0 a a v")
	u.sees("base high now", "cost EUR/h 2,000.00 5,000.00 2,000.00", "Diesel MW 0.00 50.00 0.00")
	u.press("e enter s.csv enter")
	if data, _ := os.ReadFile("s.csv"); !strings.Contains(string(data), "cost EUR/h,2000,5000,2000") {
		t.Errorf("exported:\n%s", data)
	}
	u.press("right enter")
	u.sees("5,000.00 EUR/h", "gas.price 20 → 60")
}

func TestSweepingTheCarbonPrice(t *testing.T) {
	u := startPlant(t)
	u.press("down down w")
	u.sees("over carbon.price", "21 proven", "against emission")
	u.press("m")
	u.sees("carbon.price=0:200:10")
}

func TestAProfileFollowsAnEditOfTheDemand(t *testing.T) {
	u := startPlant(t)
	u.press("enter +10% enter w right down enter")
	u.paste(testcases.File(t, "two.csv", "hour,power\n1,20\n2,40\n"))
	u.press("enter up")
	u.sees("Total: 2,640.00 EUR", "66 MWh")
	u.press("m")
	u.sees("power=+10%")
}

func TestAPriceInARippleComesWithARealStep(t *testing.T) {
	u := start(t, "eld13", quick...)
	u.press("3")
	u.sees("50 MW more: 8.27 $/MWh")
}

func TestEditingAPlan(t *testing.T) {
	u := start(t, testcases.File(t, "day.yaml", plant+twoHours), quick...)
	u.press("3 enter +10% enter")
	u.sees("power 44…66 MW", "Moves in period 1")
	u.press("a a n Twin enter f f p enter v v tab down w")
	u.sees("each point is a whole plan")
	u.press("w v")
	u.sees("scenario 1", "cost EUR")
}

func TestARenamedUnitOrFuelKeepsItsRow(t *testing.T) {
	u := startPlant(t)
	u.press("n Motor enter p enter down n methane enter")
	u.sees("methane burnt 100.00 100.00")
	u.lacks("gas burnt")
	u.press("v")
	u.sees("Motor MW 50.00 50.00 50.00", "methane burnt 100.00 100.00 100.00")
	u.lacks("Engine MW")
	u.lacks("gas burnt")
}

func TestANewUnitBurnsAFuelOfTheCase(t *testing.T) {
	u := startPlant(t)
	u.press("a t enter enter oil enter")
	u.sees("expected gas or none")
	u.press("left left enter 0 enter")
	u.sees("fuel gas", "expected above 0")
	u.press("backspace 80% tab")
	u.sees("1,250.00 EUR/h") // 50 MW ÷ 0.8 × 20
	u.press("u a t enter enter right enter enter enter 30 tab")
	u.sees("1,500.00 EUR/h", "gas burnt 100.00 0.00")
}

func TestTheSweepHasACursor(t *testing.T) {
	u := startPlant(t)
	u.press("w")
	u.sees("┊ 50 MW")
	_, row := u.find("┊ 50 MW")
	column := func() int {
		before, _, _ := strings.Cut(strings.Split(u.screen(), "\n")[row+1], "┊")
		return len([]rune(before))
	}
	start := column()
	u.press("] ] ] ] ] z right right right right right right left z")
	u.sees("┊ 60 MW")
	if column() <= start {
		t.Errorf("the cursor is still in column %d:\n%s", start, u.screen())
	}
	u.send(tea.MouseClickMsg{X: 78, Y: row + 2, Button: tea.MouseLeft})
	u.press("enter")
	u.sees("power 160 MW", "The optimum")
}

func TestAPlanTakesTheProfileOfTheSweep(t *testing.T) {
	u := startPlant(t)
	u.press("enter +10% enter w right down enter")
	u.paste(testcases.File(t, "two.csv", "hour,north,south\n1,20,1\n2,40,1\n"))
	u.press("enter t north=power,south=- enter enter up")
	u.sees("Total: 2,640.00 EUR")
	u.press("T")
	u.sees("[7 Plan]", "power +10% in every period", "2,640.00 EUR")
}

func TestALargeWindowAddsCharts(t *testing.T) {
	u := startPlant(t)
	u.resize(160, 45)
	u.press("enter 100 enter")
	u.sees("Merit order", "demand 100")
	u.press("v")
	u.sees("Cost, EUR/h", "■ 2,000.00", "■ 5,200.00")
}

// Keys that are already on their way still arrive after q, and the screen is drawn for them.
func TestAKeyAfterQuittingDoesNotBreakTheSweep(t *testing.T) {
	u := startPlant(t)
	u.press("w tab")
	u.sees("161 proven")
	u.press("q r")
	u.sees("50 MW · proven")
}

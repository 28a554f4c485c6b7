package tui

import (
	"path/filepath"
	"strings"
	"testing"

	"dispatchlab/cases"
	"dispatchlab/internal/testcases"
	"dispatchlab/model"
)

func (u user) opens(name, content string) {
	u.Chdir(filepath.Dir(testcases.File(u, name, content)))
	u.press("o")
	u.paste(name)
	u.press("enter")
}

func TestOpeningAFile(t *testing.T) {
	u := start(t, "")
	u.opens("bad.yaml", "thermal:\n  - {name: A, min: 9, max: 5}")
	u.sees("line 2", "above max 5")
	u.press("esc esc")
	u.opens("good.yaml", "demand: {power: 4}\nthermal:\n  - {name: \"\\e[2J東\", max: 5, cost: {p: 3}}")
	u.sees("12.00 $/h", `\x1b[2J東`)
}

func TestATableAsksForWhatItLeavesOpen(t *testing.T) {
	u := start(t, "")
	u.opens("units.csv", "unit,max,a,b,c,owner\nA,5,1,2,3,town\n")
	u.sees("How to read units.csv", "could be in either", "2: a=fixed,b=p,c=p2", "A 5 1 2 3 town")
	u.press("enter 2")
	u.sees(`Ignored "owner"`, "A thermal 0–5 86.00")
	u.press("enter")
	u.sees("The power demand", "0 to 5 MW")
	u.press("6 enter")
	u.sees("in that range")
	u.press("backspace 2 enter")
	u.sees("17.00 $/h")
}

func TestColumnsCanBeTyped(t *testing.T) {
	u := start(t, "")
	u.opens("units.csv", "A,5000,3\n")
	u.sees("list these 3")
	u.press("t name,max,p enter")
	u.sees("0–5000")
	u.press("right t max(kW) enter 1 enter 4 enter")
	u.sees("12.00 $/h")
}

func TestTheDecimalMarkCanBeChosen(t *testing.T) {
	u := start(t, "")
	u.opens("units.csv", "unit;max;p\nA;5;1,250\n")
	u.sees("could be 1250 or 1.25", "2: comma")
	u.press("2 enter 4 enter")
	u.sees("5.00 $/h")
}

func TestThePreviewComesBackAndTheArrowsChangeAColumn(t *testing.T) {
	u := start(t, "")
	u.opens("units.csv", "unit,max,p,fixed,demand\nA,5,3,100,4\n")
	u.press("enter")
	u.sees("112.00 $/h")
	u.press("I left left")
	u.sees("A thermal 0–5 115.00")
	u.press("up down down esc" + strings.Repeat(" up", 10))
	u.sees("A thermal 0–5 115.00", "taken for name max p fixed demand", "▸ ignored")
	u.press("enter")
	u.sees("A thermal 0–5 15.00", "taken for name max p ignored demand")
	u.press("u t")
	u.sees("Give the meaning", "taken for name max p fixed demand")
	u.press("esc")
	u.press("- enter")
	u.sees("12.00 $/h · proven optimal")
	u.press("m")
	u.sees("--columns fixed=-")
}

func TestThePreviewSaysWhichColumnLostItsMeaning(t *testing.T) {
	u := start(t, "")
	u.opens("units.csv", "unit,max,p,fixed,demand\nA,5,3,100,4\n")
	u.press("enter")
	u.press("I left left t max enter")
	u.sees(`"max" was max, and is now ignored`)
	u.press("u")
	u.lacks("is now ignored")
}

func TestChangingOneColumnSettlesNoQuestionAboutAnother(t *testing.T) {
	u := start(t, "")
	u.opens("units.csv", "unit,max,p,fixed,other cost\nA,5,3,100,4\n")
	u.sees("To be settled", `"other cost"`)
	u.press("left - enter")
	u.sees("To be settled", `"other cost"`)
}

func TestARefusedArgumentOpensOnThePreviewAndKeepsItsFlags(t *testing.T) {
	demand := func(c *cases.Case) (*cases.Case, error) {
		edited := *c
		edited.System = c.System.WithDemand(model.Output{Power: 2})
		edited.NeedsDemand = false
		return &edited, nil
	}
	path := testcases.File(t, "units.csv", "unit,max,a,b,c\nA,5,1,2,3\n")
	u := startWith(t, Options{Path: path, Start: &Start{Edit: demand}})
	u.sees("could be in either")
	u.press("2 enter")
	u.sees("17.00 $/h")
}

func TestAnOpenedFileStaysInThePickerAndOpensAsItWasRead(t *testing.T) {
	store := t.TempDir()
	u := startWith(t, Options{Store: store})
	u.opens("units.csv", "unit,max,a,b,c\nA,5,1,2,3\n")
	u.press("2 enter 2 enter c")
	u.sees("units.csv 1 unit")
	u.ends()

	t.Chdir(t.TempDir())
	u = startWith(t, Options{Store: store})
	u.press("units enter")
	u.sees("17.00 $/h")
	u.ends()

	u = startWith(t, Options{Store: store})
	u.press("up delete y")
	u.lacks("units.csv")
}

func TestLettingUnitsSwitchOffBringsTheStartCostsOfTheTable(t *testing.T) {
	u := start(t, "")
	u.opens("units.csv", "Unit,Pmin,Pmax,Marginal cost,Start-up cost,Initial status,Demand\n"+
		"A,1,10,3,1000,-5,4\nB,1,10,5,0,5,\n")
	u.sees("would count only with")
	u.press("enter 3")
	u.sees("14.00 $/h")
	u.press("down down enter")
	u.sees("20.00 $/h", "off: A")
}

func TestAKeptCopyDoesNotLetUnitsSwitchOffWithoutTheirStartCosts(t *testing.T) {
	u := start(t, "")
	u.opens("units.csv", "Unit,Pmin,Pmax,Marginal cost,Start-up cost,Demand\nA,1,10,3,1000,4\nB,1,10,5,0,\n")
	u.press("enter W enter")
	u.sees("Saved units.work")
	u = openWork(t, "units.work")
	u.press("3 down down enter")
	u.sees("the start costs are in the case's file")
}

func TestThePickerFindsCasesByNameAndByTopic(t *testing.T) {
	u := start(t, "")
	u.sees("open a file…", "Start here", "▸ tang27")
	u.press("chp4")
	u.sees("▸ chp4 ", "chp48")
	u.lacks("eld")
	u.press("esc zones")
	u.sees("eld6", "eld15")
	u.lacks("chp4")
	u.press("zz enter")
	u.sees("No case has these words")
	u.press("esc home down down")
	u.sees("▸ tang27")
	for _, name := range cases.Names() {
		u.press(name)
		u.sees("▸ " + name + " ")
		u.press("esc")
	}
}

func TestThePickerShowsAPictureAndKeepsTheErrataBehindI(t *testing.T) {
	u := start(t, "")
	u.resize(160, 45)
	u.sees("Merit order", "demand 3,837")
	u.lacks("Table 3")
	u.press("i")
	u.sees("Table 3", "Source: Tang")
	u.press("esc")
	for name, title := range map[string]string{
		"ww3": "Marginal cost of each unit", "eld13": "G1: the ripple", "eld6": "░ zone",
		"chp5": "CHP3: feasible region",
		"eed6": "against emission", "town": "Demand, MW and MWth", "sphere": "stronger shade",
	} {
		u.press(name)
		u.sees(title)
		u.press("esc")
	}
}

func TestAProfileOpensOnThePreview(t *testing.T) {
	u := start(t, "ww3", quick...)
	u.press("3 w right down enter")
	u.paste(testcases.File(t, "day.csv", "hour,power\n1,400\n2,500\nTotal,900\n"))
	u.press("enter")
	u.sees(`Left out "Total"`, "2 periods of 1 h")
	u.press("enter")
	u.sees("2 proven")
	u.press("enter")
	u.paste(testcases.File(t, "zones.csv", "hour,north,south\n1,400,300\n2,500,300\n"))
	u.press("enter")
	u.sees("To be settled")
	u.press("t north=-,south=power enter enter")
	u.sees("1 3,387", "2 3,387")
	u.press("m")
	u.sees("--columns profile:north=-,south=power")
}

func TestThePreviewCutsNoNumber(t *testing.T) {
	u := start(t, "")
	u.opens("mill.csv", "Name,Kind,Max heat,buy_max,buy_price,sell_max,sell_price,Cost (EUR/MWh),Owner\n"+
		"Oil boiler in the old house,boiler,12.5,,,,,1000,town\nGrid,grid,,6,130,3,55,,town\n")
	u.sees("0–12.5 12,500.00", "-3 to 6 780.00")

	u = start(t, "")
	u.opens("long.csv", "Name of the unit here,Owner of the unit here,Max,Cost\nA,town,5,1234567.891234\n")
	u.sees("How to read long.csv")
	u.lacks("12345…")
	u.lacks("1234…")
	u.press("left")
	u.sees("1234567.891234")
}

func TestThePreviewOfAProfileGoesOnBelowWithWhatDoesNotFit(t *testing.T) {
	u := start(t, testcases.File(t, "mill.yaml", "currency: EUR\ndemand: {power: 3}\n"+
		"grid: [{name: Grid, buy: {max: 6, price: 130}, sell: {max: 3, price: 5}}]"), quick...)
	u.press("3 w right down enter")
	u.paste(testcases.File(t, "day.csv", "hour,power,Grid.buy.price,Grid.sell.price\n"+
		"1,3,50.25,11.75\n2,4,60,12\nTotal,7,,\n"))
	u.press("enter")
	u.sees("How to read day.csv", "Grid.sell.price", "11.75 │")
}

package cases_test

import (
	"strings"
	"testing"

	"dispatchlab/cases"
	"dispatchlab/internal/testcases"
)

const millRows = ",Fuel,Fuel price ($/MWh),Electrical efficiency (%),Thermal efficiency (%),O&M ($/MWh)|" +
	"Engine,CHP,2,4,8,gas,40,25,50,8|Boiler,Boiler,,,10,gas,40,,80,1"

func TestTheLimitsAndUpkeepOfACHPSheetAreKnown(t *testing.T) {
	const want = "fuels: [{name: gas, price: 40}]|" +
		"chp: [{name: Engine, min: 2, max: 4, power_to_heat: 0.5, cost: {p: 8}, burn: {fuel: gas, p: 4}}]|" +
		"boilers: [{name: Boiler, max: 10, cost: {h: 1}, burn: {fuel: gas, h: 1.25}}]"
	for _, limits := range []string{
		"Min el (MW),Max el (MW),Max heat (MW)",
		"Min. el. power,Max. el. power,Max th (MW)",
		"Electrical minimum,Electrical capacity (MW),Thermal capacity (MW)",
	} {
		holds(t, read(t, "units.csv", lines("Name,Type,"+limits+millRows)), lines(want))
	}
	holds(t, read(t, "units.csv", lines("Name,Type,Min th,Max th,Cost|B,Boiler,1,5,20")),
		"boilers: [{name: B, min: 1, max: 5, cost: {h: 20}}]")
}

func TestALimitIsNotTakenForThatOfTheOtherOutput(t *testing.T) {
	mentions(t, refusalOf(t, "Name,Kind,Max el,COP|P,heat pump,5,3"), "are of heat")
	mentions(t, refusalOf(t, "Name,Type,Max el,Thermal capacity,Cost|A,Gas turbine,4,10,3"), "looks like a limit")
}

func TestUpkeepBesideACostIsAskedAboutUnlessThatIsTheWholeCost(t *testing.T) {
	mentions(t, refusalOf(t, "Name,Max,Cost,O&M ($/MWh)|A,4,20,3"), "om=vom")
	c := read(t, "units.csv", lines("Name,Max,Marginal cost,O&M ($/MWh)|A,4,20,3"))
	holds(t, c, "thermal: [{name: A, max: 4, cost: {p: 20}}]")
	says(t, c, `took "Marginal cost" to include "O&M ($/MWh)"`)
}

func TestNoColumnIsListedAsIgnoredAndThenAskedAbout(t *testing.T) {
	for _, table := range []string{
		"Name,Max,a,b,c,Fee|A,5,1,2,3,4",
		"Name,Max (MVA),Cost,Fee|A,5,1,4",
		"Name,Max heat,Max stroom (MW),Cost,Xyz|A,,5,1,4",
	} {
		columns := cases.ReadingOf(refusalOf(t, table)).Columns
		if last := columns[len(columns)-1]; !last.Asked {
			t.Errorf("%s is not asked about in %s", last.Heading, table)
		}
	}
}

func TestSeveralColumnsCanBeSettledAtOnce(t *testing.T) {
	path := testcases.File(t, "units.csv", lines("Name,Max,Cost,Min stroom,Fee ($/MWh)|A,5,20,2,4"))
	holds(t, follow(t, path, "what they all are"), "thermal: [{name: A, min: 2, max: 5, cost: {p: 24}}]")
}

func TestNotesNameEachEfficiencyAndOnlyTheBlanksThatApply(t *testing.T) {
	for _, limits := range []string{"Min el,Max el,Max heat", "Min,Max,Max heat"} {
		c := read(t, "units.csv", lines("Name,Type,"+limits+millRows))
		says(t, c, `by "Electrical efficiency (%)" for "Engine", and by "Thermal efficiency (%)" for "Boiler"`)
		if strings.Contains(strings.Join(c.Warnings, " "), "took 0") {
			t.Errorf("got %q", c.Warnings)
		}
	}
	table := "Name,Kind,Min,Max,Cost,own_use|A,thermal,,4,1,0|B,boiler,,4,1,"
	says(t, read(t, "units.csv", lines(table)), "took 0 for the blank cells C2 and C3")
}

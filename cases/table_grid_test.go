package cases_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"dispatchlab/cases"
	"dispatchlab/internal/testcases"
)

func refusalOf(t *testing.T, table string) error {
	t.Helper()
	_, err := cases.Open(testcases.File(t, "units.csv", lines(table)), cases.Options{})
	if err == nil {
		t.Fatalf("%s opens without a question", table)
	}
	return err
}

func TestTheHeadingsOfTradeAreTheGrids(t *testing.T) {
	const want = "thermal: [{name: A, max: 4, cost: {p: 90}}]|" +
		"grid: [{name: Link, buy: {max: 6, price: 130}, sell: {max: 3, price: 55}}]"
	for _, headings := range []string{
		"Import price ($/MWh),Export price ($/MWh),Import limit (MW),Export limit (MW)",
		"Purchase price,Sale price,Max purchase,Max sale",
		"Grid import ($/MWh),Feed-in tariff ($/MWh),Import capacity (MW),Max feed-in (MW)",
		"Bezugspreis,Einspeisevergütung,Bezugsleistung,Max. Einspeisung",
	} {
		table := "Name,Type,Max,Cost," + headings + "|A,Engine,4,90,,,,|Link,Grid,,,130,55,6,3"
		path := testcases.File(t, "units.csv", lines(table))
		c := testcases.Open(t, path)
		holds(t, c, lines(want))
		says(t, c, "as the grid's sell price")
		readsTheSameByItsMapping(t, path, c)
	}
}

func TestWhatMayBeTradeIsOfferedAsTrade(t *testing.T) {
	const above = "|A,Engine,4,90,|"
	for table, want := range map[string][]string{
		"Peak export price ($/MWh)" + above + "G,Grid,6,130,55": {"sell_price", "-"},
		"Import tariff ($/kW)" + above + "G,Grid,6,130,55":      {"buy_price", "-"},
		"Spot ($/MWh)" + above + "G,Grid,6,,55":                 {"buy_price", "sell_price", "-"},
		"Export (MW)" + above + "G,Grid,6,130,3":                {"sell_max", "-"},
		"Subsidy ($/MWh)" + above + "G,Grid,6,130,3":            {"buy_price", "sell_price", "-"},
		"Price" + above + "G,Grid,6,130,3":                      {"p,price=-", "-,price=p"},
		"Import price" + above + "Utility,,6,,130":              {"buy_price", "vom", "fixed", "-"},
		"Purchase price|A,Engine,4,90,700|G,Grid,6,130,":        {"buy_price", "vom", "fixed", "-"},
	} {
		q, _ := errors.AsType[*cases.Question](refusalOf(t, "Name,Type,Max,Cost,"+table))
		var got []string
		for _, answer := range q.Answers {
			_, field, _ := strings.Cut(answer.Value, "=")
			got = append(got, field)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s is offered as %q, want %q", table, got, want)
		}
	}
}

func TestTheGridsPriceBesideTheFuelOfOthersNeedsNoQuestion(t *testing.T) {
	table := "Name,Kind,Max,Fuel price ($/MWh),Efficiency,Price ($/MWh)|A,Engine,4,40,0.4,|G,Grid,6,,,130"
	holds(t, read(t, "units.csv", lines(table)),
		lines("thermal: [{name: A, max: 4, cost: {p: 100}}]|grid: [{name: G, buy: {max: 6, price: 130}}]"))
}

func TestAMissingExportLimitComesWithTheFirstQuestion(t *testing.T) {
	err := refusalOf(t, "Name,Type,Max,Cost,Fee,Export price|A,Engine,4,90,2,|G,Grid,6,130,,55")
	mentions(t, err, `"Fee" looks like a cost`, `"Export price" needs a column sell_max`)
}

func TestASumOfColumnsIsSaid(t *testing.T) {
	path := testcases.File(t, "units.csv", lines("Name,Max,Cost,Fee,Tax|A,4,90,2,3|B,4,80,2,3"))
	c, err := cases.Open(path, cases.Options{Columns: "fee=vom,tax=vom"})
	if err != nil {
		t.Fatal(err)
	}
	says(t, c, `added "Tax" to "Fee"`)
	says(t, c, `added "Fee" to "Cost"`)
	if n := strings.Count(strings.Join(c.Warnings, " "), "added"); n != 2 {
		t.Errorf("got %q", c.Warnings)
	}
}

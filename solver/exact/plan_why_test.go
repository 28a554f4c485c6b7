package exact_test

import (
	"fmt"
	"testing"

	"dispatchlab/solver/exact"
)

func TestAnImpossiblePlanNamesItsFirstPeriodAndWhy(t *testing.T) {
	const (
		free  = "  - {name: Free, min: 0, max: 10, cost: {p: 9}, ramp: {up: 50, down: 50}, commit: {min_up: 2}}\n"
		spare = "  - {name: B, max: 40, cost: {p: 20}}\n"
		late  = "  - {name: B, max: 40, cost: {p: 20}, commit: {min_down: 3, initial: -1}}\n"
		store = "storage: [{name: S, stores: power, capacity: 30, charge: 30, discharge: 30, initial: 20, final: %d}]\n"
	)
	plan := func(a, rest, demands string) string {
		return "demand: {power: 50}\nthermal:\n  - {name: A, min: 40, max: 100, cost: {p: 10}" + a + "}\n" +
			free + rest + "periods: {power: [" + demands + "]}"
	}
	unmet := func(period int, amount, cause string) string {
		const reason = "period %d is the first that no plan can meet. Its demand is %s, because %s"
		return fmt.Sprintf(reason, period, amount, cause)
	}
	const slow, staysOff = "A cannot ramp fast enough", "A must stay off for its minimum down time"
	empty, full := fmt.Sprintf(store, 0), fmt.Sprintf(store, 20)
	for _, c := range []struct{ a, rest, demands, want string }{
		{", ramp: {up: 10, down: 10}", "", "50, 55, 100, 500", unmet(3, "25 MW too high", slow)},
		{", ramp: {from: 40, up: 10, down: 10}", "", "90, 90", unmet(1, "30 MW too high", slow)},
		{", ramp: {up: 10, down: 10}", "", "100, 50", unmet(2, "30 MW too low", slow)},
		{
			", commit: {min_up: 3, initial: -1}", "", "5, 50, 50, 5",
			unmet(4, "35 MW too low", "A must stay on for its minimum up time"),
		},
		{", commit: {min_down: 2}", "", "50, 5, 50", unmet(3, "40 MW too high", staysOff)},
		{", commit: {min_down: 2}", "reserve: 0.25\n", "50, 5, 50", unmet(3, "42 MW too high", staysOff)},
		{"", empty, "125, 125, 50", unmet(2, "10 MW too high", "the store S runs empty")},
		{"", empty, "50, 20, 20", unmet(3, "20 MW too low", "the store S is full")},
		{
			"", full, "110, 115",
			"every period can be met, but at best the store S ends 5 MWh under its final level",
		},
		{", ramp: {up: 5, down: 5}", empty, "40, 98", unmet(2, "3 MW too high", slow+" and the store S is full")},
		// A could get round its ramp if it might stop for an hour, which is not worth saying.
		{
			", ramp: {from: 40, up: 5, down: 5}, commit: {min_down: 2}", spare, "45, 130",
			unmet(2, "30 MW too high", slow),
		},
		// A's ramp alone would stop the plan, but only by 5 MW.
		{
			", ramp: {from: 40, up: 45, down: 45}", late, "140",
			unmet(1, "45 MW too high", slow+" and B must stay off for its minimum down time"),
		},
		{
			", commit: {}", "", "50, 20",
			"in period 2, no combination of allowed outputs adds up to it, whatever the other periods do. " +
				"Its demand is 10 MW too high",
		},
		{
			"", "", "50, 120",
			"in period 2, 120 MW is 10 MW more than the most that the units can supply; their range is 40 to 110 MW",
		},
	} {
		text := plan(c.a, c.rest, c.demands)
		if r := prove(t, parsePlan(t, text)); r.Status != exact.Infeasible || r.Reason != c.want {
			t.Errorf("%s\nis %s: %q\nwant %q", text, r.Status, r.Reason, c.want)
		}
	}
}

package picker

import (
	"dispatchlab/cases"
	"dispatchlab/internal/figure"
)

// listed is what the list says of a built-in case. Only the chosen case is read,
// so the first frame takes no longer with more of them.
type listed struct {
	name, size, topic string
	picture           func(*cases.Case) *figure.XY
}

// group is the built-in cases that teach one thing.
type group struct {
	title   string
	members []listed
}

var catalogue = []group{
	{"Start here", []listed{
		{"tang27", "27 units", "the paper's system", meritOrder},
		{"ww3", "3 units", "equal incremental cost", marginalCosts},
	}},
	{"Valve points", []listed{
		{"eld3", "3 units", "ripples in the cost", costOf("G3")},
		{"eld13", "13 units", "many local optima", rippleOf("G1")},
		{"eld40", "40 units", "the standard hard case", costOf("G37")},
		{"mf10", "10 units", "several fuels", costOf("G2")},
	}},
	{"Losses, zones, ramps", []listed{
		{"eld6", "6 units", "prohibited zones", costOf("G1")},
		{"eld15", "15 units", "tight ramp limits", costOf("G2")},
		{"eld140", "140 units", "a national grid", meritOrder},
	}},
	{"Heat and power", []listed{
		{"chp4", "4 units", "coupled outputs", regionOf("CHP1")},
		{"chp5", "5 units", "non-convex regions", regionOf("CHP3")},
		{"chp7", "7 units", "valve points and losses", regionOf("CHP2")},
		{"chp24", "24 units", "the standard hard case", regionOf("CHP6")},
		{"chp48", "48 units", "chp24 × 2", meritOrderWithoutPrice},
		{"chp96", "96 units", "chp24 × 4", meritOrderWithoutPrice},
		{"chp192", "192 units", "chp24 × 8", meritOrderWithoutPrice},
	}},
	{"Cost against emission", []listed{
		{"eed6", "6 units", "the trade-off", tradeOff(5000)},
		{"eed10", "10 units", "valve points and losses", tradeOff(50)},
	}},
	{"Plans for a day", []listed{
		{"town", "9 units", "a store and a market", demandOverPlan},
		{"uc4", "4 units", "which units to commit", demandOverPlan},
		{"uc10", "10 units", "commitment with reserve", demandOverPlan},
		{"ded5", "5 units", "valve points under ramps", demandOverPlan},
		{"ded10", "10 units", "the standard hard day", demandOverPlan},
	}},
	{"Benchmark functions", []listed{
		{"sphere", "2-D", "one smooth bowl", landscape},
		{"step", "5-D", "flat stairs", landscape},
		{"rastrigin", "2-D", "a grid of local minima", landscape},
	}},
}

// builtIn is a case of the catalogue, with what has been read and drawn of it.
type builtIn struct {
	listed
	read  *cases.Case
	drawn *figure.XY
}

func (b *builtIn) open() *cases.Case {
	if b.read == nil {
		c, err := cases.Open(b.name, cases.Options{})
		if err != nil {
			panic(err) // the name is ours
		}
		b.read = c
	}
	return b.read
}

func (b *builtIn) chart() *figure.XY {
	if b.drawn == nil {
		b.drawn = b.picture(b.open())
	}
	return b.drawn
}

// shelf is a group as one picker holds it.
type shelf struct {
	title string
	cases []*builtIn
}

func newShelves() (shelves []shelf) {
	for _, g := range catalogue {
		s := shelf{title: g.title}
		for _, member := range g.members {
			s.cases = append(s.cases, &builtIn{listed: member})
		}
		shelves = append(shelves, s)
	}
	return shelves
}

package schedule

import (
	"slices"
	"strconv"
	"strings"

	"dispatchlab/cases/internal/pattern"
	"dispatchlab/cases/internal/quantity"
	"dispatchlab/cases/internal/sheet"
	"dispatchlab/model"
	"dispatchlab/model/words"
)

// The meanings of a column, besides the output of one unit and sheet.Ignored.
const (
	meansName     = "name"
	meansPower    = "power"
	meansHeat     = "heat"
	meansOutput   = "output" // the heat of a unit that makes no power, and else its power
	meansOn       = "on"
	meansPeriod   = "period"
	meansDispatch = "dispatch" // names the dispatch that a row belongs to
)

var (
	nameHeadings = strings.Fields("name unit unitname gen generator generatorname genname plant id unitid genid " +
		"genuid unitno no")
	powerHeadings  = strings.Fields("power p mw pmw powermw output poweroutput pg dispatch generation")
	heatHeadings   = strings.Fields("heat h mwth hmwth heatmwth heatoutput")
	outputHeadings = strings.Fields("output dispatch generation value")
	onHeadings     = strings.Fields("on onoff running committed commitment status online u")
	periodHeadings = strings.Fields("period hour hr t time timestamp datetime snapshot " +
		"interval step label stunde zeit")
	dispatchHeadings = strings.Fields("algorithm algorithms method methods solver technique approach scenario run")

	powerWords = strings.Fields("p pg power")
	heatWords  = strings.Fields("h q heat")
	onWords    = strings.Fields("on u status running")

	// otherStems and otherWords name a column or a row that is about a dispatch, and is no output.
	otherStems = strings.Fields("total loss cost demand emission price fuel time iteration evaluation mismatch " +
		"balance error violat level limit reserve start capacity change marginal feasible deviation")
	otherWords = strings.Fields("min max pmin pmax hmin hmax minimum maximum sum load pd hd pl tc cpu mean average " +
		"best worst std sd lambda λ soc kind type bus gap bound ramp no")
)

func isOther(text string) bool {
	w := quantity.Split(text)
	_, isMoney := quantity.PriceIn(text)
	return w.Holds(otherStems...) || w.Has(otherWords...) || isMoney || w.Has("$")
}

// A target is a unit, and which of its figures is meant: meansPower, meansHeat, meansOn, or "" if that is not said.
type target struct {
	unit   int
	figure string
}

// unitNames finds units by what a file calls them.
type unitNames struct {
	system *model.System
	all    []string
	index  map[string]int // by name in lower case
	// numbered has the labels such as P1 and H5, if the file calls the units so.
	numbered map[string]target
}

func newUnitNames(system *model.System) unitNames {
	n := unitNames{system: system, index: make(map[string]int, len(system.Units))}
	for i, u := range system.Units {
		n.all = append(n.all, u.Name)
		n.index[strings.ToLower(words.Plain(u.Name))] = i
	}
	return n
}

// exact also accepts the apostrophe that keeps a name from being a formula in a spreadsheet.
func (n unitNames) exact(name string) (int, bool) {
	name = strings.ToLower(words.Plain(name))
	i, ok := n.index[name]
	if !ok {
		i, ok = n.index[strings.TrimPrefix(name, "'")]
	}
	return i, ok
}

var (
	megawattsAtEnd = pattern.New(`(\d)\s*MW(?:th|e|el)?$`)
	measureAtEnd   = pattern.New(`(?i)\s*(\([^()]*\)|\[[^\[\]]*\]|[ _,/][kmg]w(th|h|e|el)?)$`)
	lastWord       = pattern.New(`^(.+?)[ ._:]+(\pL+)$`)
	firstWord      = pattern.New(`^(\pL+)[ ._:]+(.+)$`)
	numberedUnit   = pattern.New(`(?i)^(p|pg|h|unit|)[ _]?(\d{1,5})$`)
)

func figureNamed(word string) string {
	switch word = strings.ToLower(word); {
	case slices.Contains(powerWords, word):
		return meansPower
	case slices.Contains(heatWords, word):
		return meansHeat
	case slices.Contains(onWords, word):
		return meansOn
	}
	return ""
}

// find reads a label such as "C1", "C1 (MWth)", "C1.heat" or "P_C1".
func (n unitNames) find(label string) (target, bool) {
	if t, ok := n.numbered[label]; ok {
		return t, true
	}
	if i, ok := n.exact(label); ok || len(label) > 300 {
		return target{unit: i}, ok
	}
	bare := measureAtEnd.ReplaceAllString(label, "")
	if i, ok := n.exact(bare); ok {
		figure := figureNamed(strings.Trim(label[len(bare):], " ()[]"))
		rate, isRate := quantity.RateIn(label[len(bare):])
		if rate.IsHeat {
			figure = meansHeat
		}
		return target{unit: i, figure: figure}, isRate || figure != ""
	}
	if parts := lastWord.FindStringSubmatch(bare); parts != nil && figureNamed(parts[2]) != "" {
		if i, ok := n.exact(parts[1]); ok {
			return target{unit: i, figure: figureNamed(parts[2])}, true
		}
	}
	if parts := firstWord.FindStringSubmatch(bare); parts != nil && figureNamed(parts[1]) != "" {
		if i, ok := n.exact(parts[2]); ok {
			return target{unit: i, figure: figureNamed(parts[1])}, true
		}
	}
	return target{}, false
}

// number takes labels such as P1 and H5 as the places of units in the case, as papers do, if no label
// names a unit in another way. It returns how many labels it took so.
func (n *unitNames) number(labels []sheet.Cell) int {
	n.numbered = nil
	numbered := map[string]target{}
	lowestHeat, allNamed := len(n.all), true
	for _, label := range labels {
		_, isNamed := n.find(label.Text)
		parts := numberedUnit.FindStringSubmatch(measureAtEnd.ReplaceAllString(label.Text, ""))
		if parts == nil && isNamed {
			return 0
		}
		if parts == nil {
			continue
		}
		position, _ := strconv.Atoi(parts[2])
		t := target{unit: position - 1, figure: figureNamed(parts[1])}
		if t.unit < 0 || t.unit >= len(n.all) {
			return 0
		}
		if t.figure == meansHeat {
			lowestHeat = min(lowestHeat, t.unit)
		}
		numbered[label.Text] = t
		allNamed = allNamed && isNamed
	}
	if allNamed || !n.renumberHeat(numbered, lowestHeat) {
		return 0
	}
	n.numbered = numbered
	return len(numbered)
}

// renumberHeat serves papers that count the heat outputs from 1 again. It fails if they have too many.
func (n unitNames) renumberHeat(numbered map[string]target, lowest int) bool {
	if lowest != 0 {
		return true
	}
	var makers []int
	for i, u := range n.system.Units {
		if u.MakesHeat() {
			makers = append(makers, i)
		}
	}
	for label, t := range numbered {
		if t.figure != meansHeat {
			continue
		}
		if t.unit >= len(makers) {
			return false
		}
		numbered[label] = target{unit: makers[t.unit], figure: meansHeat}
	}
	return true
}

// ownFigure is what a bare number is of a unit.
func ownFigure(u model.Unit) string {
	if !u.MakesPower() || u.Kind() == model.KindHeatPump {
		return meansHeat
	}
	return meansPower
}

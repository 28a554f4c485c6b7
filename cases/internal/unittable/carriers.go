package unittable

import (
	"slices"
	"strings"

	"dispatchlab/cases/internal/sheet"
)

// Words that say which output a limit is of, as in Max el and Max th.
const (
	electricWords = "el elec electric electrical electricity elektrisch pel"
	thermalWords  = "th therm thermal thermisch"
)

// qualifiedRank puts such a limit behind any heading that is known as a whole.
const qualifiedRank = 1000

// limitOf is the meaning of a heading that is a minimum or a maximum but for one of some words.
func (h heading) limitOf(carrier string) meaning {
	if !h.hasWord(carrier) {
		return meaning{}
	}
	h.Words = slices.DeleteFunc(slices.Clone(h.Words), func(word string) bool {
		return slices.Contains(strings.Fields(carrier), word)
	})
	m := known.byHeading[h.tellingName()]
	if !m.field.in(fMin, fMax) || h.inMoney() {
		return meaning{}
	}
	return meaning{m.field, qualifiedRank + m.rank}
}

func (h heading) isElectric() bool { return h.hasWord(electricWords) }

// findHeatLimits goes by the rows too, since Max thermal may as well be the power of a thermal unit.
func (t *table) findHeatLimits() {
	for _, c := range t.where((*column).isOpen) {
		m := c.limitOf(thermalWords)
		heat := "h" + m.field
		if m.field != ignored && t.hasFigures(c) && t.find(heat) == nil && t.fillsOnlyHeatRows(c) {
			c.field = heat
		}
	}
}

// fillsOnlyHeatRows tells the heat that units give from the fuel that any unit may take in.
func (t *table) fillsOnlyHeatRows(c *column) bool {
	return !slices.ContainsFunc(t.rows, func(row sheet.Row) bool {
		kind := t.writtenKind(row)
		return !c.cell(row).Missing() && !isZero(c.cell(row)) && (kind == "" || !kind.MakesHeat())
	})
}

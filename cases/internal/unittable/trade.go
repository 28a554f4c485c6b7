package unittable

import (
	"slices"
	"strings"

	"dispatchlab/cases/internal/pattern"
	"dispatchlab/cases/internal/sheet"
	"dispatchlab/model"
)

// side is one way of trading with the grid.
type side struct {
	price, limit field
	participle   string
	word         pattern.Lazy // finds the side anywhere in a heading's name
	whole        pattern.Lazy // matches a name that says nothing else of weight
}

const (
	tradePrices = `prices?|tariffs?|rates?|costs?|revenue|preis|tarif|verg[uü]tung|precio|prix`
	tradeLimits = `max|maximum|limit|cap|capacity|grenze|leistung`
	tradeFiller = `grid|market|electricity|el|power|energy|to|from|of|the|for|strom|netz|de|d`
)

var (
	buying     = newSide(fBuyPrice, fBuyMax, "bought", `imports?|purchases?|buy(ing)?|bezugs?|einkaufs?|compra|achat`)
	selling    = newSide(fSellPrice, fSellMax, "sold", saleWords)
	tradePrice = pattern.New(tradePrices)
	tradeLimit = pattern.New(tradeLimits)
)

const saleWords = `exports?|sales?|sell(ing)?|feedin|buyback|einspeise|einspeisung|verkaufs?|venta|vente`

func newSide(price, limit field, participle, names string) *side {
	const others = `(` + tradePrices + `|` + tradeLimits + `|` + tradeFiller + `)*`
	return &side{
		price: price, limit: limit, participle: participle,
		word:  pattern.New(`(^| )(` + names + `)( |$)`),
		whole: pattern.New(`^` + others + `(` + names + `)` + others + `$`),
	}
}

// side is the one that a heading names, or nil if it names neither or both.
func (h heading) side() *side {
	text := strings.NewReplacer("feed in", "feedin", "buy back", "buyback").Replace(strings.Join(h.Words, " "))
	named := slices.DeleteFunc([]*side{buying, selling}, func(s *side) bool {
		return !s.word.MatchString(text) && !s.whole.MatchString(h.Name)
	})
	if len(named) != 1 {
		return nil
	}
	return named[0]
}

// tradeField is the field of a heading such as Import price or Export limit that can mean nothing else.
func (h heading) tradeField() field {
	s := h.side()
	if s == nil || !s.whole.MatchString(h.Name) {
		return ignored
	}
	// A tariff per kW is for the size of the connection, not for what goes through it.
	perEnergy := h.isPricePerEnergy()
	isPrice, isLimit := tradePrice.MatchString(h.Name), tradeLimit.MatchString(h.Name)
	switch {
	case !isLimit && (perEnergy || isPrice && h.Measure == ""):
		return s.price
	case isLimit && !isPrice && !h.inMoney() && !strings.Contains(h.Measure, "wh"):
		return s.limit
	}
	return ignored
}

// writtenKind is the kind that a row is said to be, or else is named after. It serves before the kinds are settled.
func (t *table) writtenKind(row sheet.Row) model.Kind {
	for _, c := range t.where(func(c *column) bool { return c.field == fKind }) {
		if kind := kindOf(c.cell(row).Text); kind != "" {
			return kind
		}
	}
	return kindOf(t.nameIn(row))
}

// isOfGrid reports whether a column has figures, and only in the rows of grid connections.
func (t *table) isOfGrid(c *column) bool {
	found := false
	for i, row := range t.rows {
		if cell := c.cell(row); cell.Missing() || isZero(cell) {
			continue
		}
		if (t.kinds == nil || t.kinds[i] != model.KindGrid) && t.writtenKind(row) != model.KindGrid {
			return false
		}
		found = true
	}
	return found
}

// findTrade goes by the rows too, since the purchase price of an engine is no price of power.
func (t *table) findTrade(c *column) {
	if f := c.tradeField(); f != ignored && c.isOpen() && t.isOfGrid(c) {
		c.field = f
		t.note("took %s as the grid's %s", c.label(), f.declaration().Label)
	}
}

// mayBeTrade reports whether an unknown column may be a price or a limit of the grid.
func (t *table) mayBeTrade(c *column) bool {
	isPrice := termOf(c.Measure) == fP || c.Measure == "" && c.hasWord(costWords)
	switch {
	case t.isHarmless(c) && c.tradeField() == ignored:
		return false
	case t.isOfGrid(c):
		return isPrice || c.side() != nil
	}
	return c.tradeField() != ignored
}

// suspectTrade never offers a cost of output for the grid's own figures, since that would add to the buy price.
func (t *table) suspectTrade(c *column) suspicion {
	sides := []*side{buying, selling}
	if named := c.side(); named != nil {
		sides = []*side{named}
	}
	isLimit := !c.inMoney() && !c.hasWord(costWords) && !c.tradeField().in(fBuyPrice, fSellPrice)
	s := suspicion{looksLike: "a price of trade with the grid"}
	if isLimit {
		s.looksLike = "a limit of trade with the grid"
	}
	for _, side := range sides {
		if isLimit {
			s.offers = append(s.offers, offer{side.limit, "if it is the most that can be " + side.participle})
		} else {
			s.offers = append(s.offers, offer{side.price, "if it is the price of power " + side.participle})
		}
	}
	switch {
	case t.isOfGrid(c):
	case isLimit:
		s.offers = append(s.offers, t.suspectLimit(c).offers...)
	case c.side() == buying:
		s.offers = append(s.offers, t.suspectCost(c).offers...)
	}
	return s
}

// addsToCost is the field under which a column's figures are paid for each MWh, on top of any fuel.
func (t *table) addsToCost(c *column) field {
	if t.isOfGrid(c) {
		return fBuyPrice
	}
	return fVOM
}

// requireExportLimit speaks up with the questions about the columns, so that the table is mended in one go.
func (t *table) requireExportLimit() {
	price := t.find(fSellPrice)
	mayBeIt := func(c *column) bool { return c.isOpen() && c.asked && t.isOfGrid(c) && !c.saysMoney() }
	if price != nil && t.hasFigures(price) && t.find(fSellMax) == nil && !t.has(mayBeIt) {
		t.askAbout(price, "needs a column sell_max or Export limit beside it, with the most that can be sold, or Inf",
			t.offer(price, ignored, "if nothing is sold"))
	}
}

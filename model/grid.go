package model

import "math"

// KindGrid is the kind of a *Grid.
const KindGrid Kind = "grid"

// Grid is a connection to a market. Its power is positive when bought and negative when sold.
type Grid struct {
	Buy, Sell *Trade // nil for a side that is closed
}

// Trade is one side of a market.
type Trade struct {
	Max, Price float64
	Emission   float64 // for each MWh bought; selling earns no credit
}

var gridKind = declaration{
	kind: KindGrid, label: "grid connection", listKey: "grid", prefix: "Grid", power: true,
	spellings: "grid market import imports netz markt",
	blank:     func() Plant { return &Grid{} },
	example:   func() Plant { return &Grid{Buy: &Trade{Max: 100, Price: 50}, Sell: &Trade{Price: 40}} },
	keys:      withPaths("", buyKey(), tradeKey("sell", "sold", func(u *Unit) **Trade { return &gridOf(u).Sell })),
}

func gridOf(u *Unit) *Grid { return u.Plant.(*Grid) }

func buyKey() *Key {
	buy := tradeKey("buy", "bought", func(u *Unit) **Trade { return &gridOf(u).Buy })
	buy.Keys = append(buy.Keys, &Key{
		Name: "emission", Label: "buy emission", Measure: "t/MWh",
		Help:     "The emission that power bought counts for. The carbon price is paid on it.",
		Headings: "buy_emission",
		number:   func(u *Unit, _ int) *float64 { return &gridOf(u).Buy.Emission },
	})
	return buy
}

func tradeKey(verb, participle string, side func(*Unit) **Trade) *Key {
	most := &Key{
		Name: "max", Label: verb + " maximum", Measure: "MW", Required: true, Valid: notNegative,
		Help:     "The most power that can be " + participle + ".",
		Headings: verb + "_max",
		number:   func(u *Unit, _ int) *float64 { return &(*side(u)).Max },
	}
	price := &Key{
		Name: "price", Label: verb + " price", Measure: "$/MWh", Required: true,
		Help:     "The price of power " + participle + ".",
		Headings: verb + "_price",
		number:   func(u *Unit, _ int) *float64 { return &(*side(u)).Price },
	}
	trade := &Key{
		Name: verb, Label: verb + "ing", IsCost: true, Keys: []*Key{most, price},
		Help: "Lets power be " + participle + ".",
	}
	return optional(trade, side)
}

// Kind is KindGrid.
func (g *Grid) Kind() Kind { return KindGrid }

// Cost is what is paid; it is negative for what is earned.
func (g *Grid) Cost(at Output) float64 {
	if at.Power < 0 {
		return g.selling().Price * at.Power
	}
	return g.buying().Price * at.Power
}

func (g *Grid) buying() Trade { return orClosed(g.Buy) }

func (g *Grid) selling() Trade { return orClosed(g.Sell) }

func orClosed(t *Trade) Trade {
	if t == nil {
		return Trade{}
	}
	return *t
}

func (g *Grid) span() Range { return Range{0 - g.selling().Max, g.buying().Max} }

func (g *Grid) bounds() (power, heat Range) { return g.span(), Range{} }

func (g *Grid) nearest(to Output) Output { return Output{Power: g.span().Clamp(to.Power)} }

func (g *Grid) breach(at Output) (constraint, detail string) {
	return rangeBreach(g.span(), at.Power, "MW")
}

func (g *Grid) limit(at Output) string {
	if math.Abs(at.Power) <= touching {
		return LimitZero
	}
	return rangeLimit(g.span(), at.Power)
}

func (g *Grid) slopes(at Output) (power, heat Slope) {
	power = Slope{Below: g.selling().Price, Above: g.buying().Price}
	switch {
	case at.Power > touching || g.selling().Max == 0 && g.Buy != nil:
		power.Below = power.Above
	case at.Power < -touching || g.buying().Max == 0:
		power.Above = power.Below
	}
	return power, Slope{}
}

func (g *Grid) emission(at Output) float64 { return g.buying().Emission * max(at.Power, 0) }

func (g *Grid) firmCapacity() float64 { return g.buying().Max }

func (g *Grid) weighted(w weights) Plant {
	buy, sell := g.buying(), g.selling()
	return &Grid{
		Buy:  &Trade{Max: buy.Max, Price: w.own*buy.Price + w.emission*buy.Emission},
		Sell: &Trade{Max: sell.Max, Price: w.own * sell.Price},
	}
}

// standard is a thermal unit whose cost is straight, or has one kink at zero.
func (g *Grid) standard() Plant {
	span := g.span()
	t := &Thermal{Min: span.Min, Max: span.Max}
	switch {
	case span.Min == 0:
		t.Fuel.P = g.buying().Price
	case span.Max == 0:
		t.Fuel.P = g.selling().Price
	default:
		for _, p := range []float64{span.Min, 0, span.Max} {
			t.Curve = append(t.Curve, CurvePoint{p, g.Cost(Output{Power: p})})
		}
	}
	return t
}

func (g *Grid) clone() Plant { return &Grid{Buy: clonePointer(g.Buy), Sell: clonePointer(g.Sell)} }

func (g *Grid) validate(f *faultList) {
	f.require(g.Buy != nil || g.Sell != nil, "buy", "and sell are both missing; expected at least one")
	f.require(g.selling().Emission == 0, "sell", "has an emission; only power bought can")
}

package explain

import (
	"context"
	"fmt"
	"math"

	"dispatchlab/internal/describe"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver/exact"
)

// Unit is one unit's part of a solution.
type Unit struct {
	Name  string `json:"name"`
	Limit string `json:"limit"`
	// Power and Heat are nil for an output that the unit does not choose, and for a unit that is off.
	Power         *Margin `json:"power"`
	Heat          *Margin `json:"heat"`
	PenaltyFactor float64 `json:"penalty_factor"`
	// Holds says whether the unit meets the rule. It is nil if the rule does not apply, or a price is missing.
	Holds *bool  `json:"holds"`
	Why   string `json:"why"`

	unpriced bool
}

// Margin is the slope of the objective just below and just above an output. The two differ at a kink.
type Margin struct {
	Below float64 `json:"below"`
	Above float64 `json:"above"`
}

func (m Margin) times(factor float64) Margin { return Margin{m.Below * factor, m.Above * factor} }

// finding is whether a unit meets the rule, and the sentences that say so.
type finding struct {
	holds bool
	text  string
}

// probe is a move, in MW, that is just large enough to leave a limit.
const probe = 1e-3

// equal allows for the precision of a proven dispatch.
func equal(a, b float64) bool { return math.Abs(a-b) <= 2e-4*max(math.Abs(a), math.Abs(b))+1e-9 }

func atMost(a, b float64) bool { return a <= b || equal(a, b) }

func (h *hour) units(ctx context.Context) []Unit {
	all := make([]Unit, len(h.system.Units))
	for i, u := range h.system.Units {
		at := h.audit.Dispatch[i]
		row := Unit{Name: u.Name, Limit: u.Limit(at), PenaltyFactor: h.factor(i), Why: describe.Operation(u, at)}
		if u.Runs(at) {
			row.Power, row.Heat = h.margins(i)
		}
		switch {
		case u.Offline:
		case !u.Runs(at):
			row.Why += h.whyOff(ctx, i)
		case u.Pinned != nil:
			row.Why += " The rule does not apply to it."
		case u.Kind() == model.KindStorage && h.inPlan:
			row.Power, row.Heat = nil, nil
			row.Why += " Its energy has no cost of its own. It is worth what it can replace in other periods, " +
				"so the plan as a whole decides."
		case u.MakesPower() && math.IsNaN(h.lambda), u.MakesHeat() && math.IsNaN(h.mu):
			row.unpriced = true
		default:
			found := h.condition(i)
			row.Holds = &found.holds
			row.Why += " " + found.text + h.elsewhere(i) + h.whyOn(ctx, i)
		}
		all[i] = row
	}
	return all
}

func (h *hour) isFree(i int) bool {
	u := h.system.Units[i]
	isTiedStore := u.Kind() == model.KindStorage && h.inPlan
	return u.Pinned == nil && u.Runs(h.audit.Dispatch[i]) && !isTiedStore
}

func (h *hour) factor(i int) float64 { return h.system.PenaltyFactor(h.audit.Dispatch, i) }

// running is a unit that cannot switch off, and whose Cost is its whole share of the objective.
func running(standard *model.System, i int) model.Unit {
	u := standard.Units[i]
	u.Commit = nil
	return u
}

// slopes are those of the objective. An emission has no kink, except where a grid turns from selling to buying.
func slopes(s *model.System, u model.Unit, i int, at model.Output) (power, heat Margin) {
	if s.Objective != model.LeastEmission {
		p, q := s.MarginalCost(i, at)
		return Margin(p), Margin(q)
	}
	along := func(by model.Output) Margin {
		more := u.Cost(model.Output{Power: at.Power + by.Power, Heat: at.Heat + by.Heat})
		less := u.Cost(model.Output{Power: at.Power - by.Power, Heat: at.Heat - by.Heat})
		if s.Units[i].Kind() == model.KindGrid {
			return Margin{(u.Cost(at) - less) / probe, (more - u.Cost(at)) / probe}
		}
		slope := (more - less) / (2 * probe)
		return Margin{slope, slope}
	}
	return along(model.Output{Power: probe}), along(model.Output{Heat: probe})
}

// margins are those of the outputs that a unit chooses. A heat pump's includes the power that it takes, at λ.
func (h *hour) margins(i int) (power, heat *Margin) {
	u := h.system.Units[i]
	p, q := slopes(h.system, running(h.standard, i), i, h.audit.Dispatch[i])
	if pump, ok := u.Plant.(*model.HeatPump); ok {
		if math.IsNaN(h.lambda) {
			return nil, nil
		}
		slope := q.Above + h.lambda/pump.COP
		return nil, &Margin{slope, slope}
	}
	if u.MakesPower() {
		power = &p
	}
	if u.MakesHeat() {
		heat = &q
	}
	return power, heat
}

// condition tests the rule on a running unit.
func (h *hour) condition(i int) finding {
	power, heat := h.margins(i)
	var found finding
	switch kind := h.system.Units[i].Kind(); {
	case power == nil && heat == nil:
	case kind == model.KindCHP:
		found = h.inRegion(i, power.Above, heat.Above)
	case power != nil:
		found = h.onLine(h.powerLine(i, *power))
	default:
		found = h.onLine(h.heatLine(i, *heat))
	}
	if !found.holds {
		found.text += h.whyNot(i)
	}
	return found
}

func isTwoSided(p exact.Price) bool {
	return (p.Up == nil) != (p.Down == nil) || p.Up != nil && !equal(*p.Up, *p.Down)
}

// whyNot gives the reason for a unit that does not meet the rule, where one is known.
func (h *hour) whyNot(i int) string {
	prices := h.proof.Prices
	switch {
	case h.jumps(i):
		return " Its " + h.objective() + " jumps where it changes fuel, so slopes do not decide here."
	case h.inPlan && h.system.Units[i].Ramp() != nil:
		return " Its ramp limit ties it to the periods before and after, so their prices count too."
	case isTwoSided(prices.Power) || isTwoSided(prices.Heat):
		return " A price has two sides here, so one figure need not suit every unit."
	}
	return " The rule does not hold for it."
}

// jumps reports whether a unit's cost has a step at its output.
func (h *hour) jumps(i int) bool {
	at := h.audit.Dispatch[i]
	if h.system.Units[i].Limit(at) != model.LimitSegment {
		return false
	}
	u := running(h.standard, i)
	step := u.Cost(model.Output{Power: at.Power + probe}) - u.Cost(model.Output{Power: at.Power - probe})
	margin, _ := h.margins(i)
	return math.Abs(step) > 4*probe*max(math.Abs(margin.Below), math.Abs(margin.Above))
}

// line is a unit that has one thing to choose.
type line struct {
	margin           Margin // as it is compared with the price
	working          string // how that was reached; may be empty
	symbol, measure  string
	price, factor    float64
	canRise, canFall bool
	idle             bool // it has no output
	sells            bool // it is a grid that buys nothing
	twoSided         bool // the price is, so easing a limit has no one worth
}

// allows reports whether a running unit can make a small move.
func (h *hour) allows(i int, power, heat float64) bool {
	at := h.audit.Dispatch[i]
	to := model.Output{Power: at.Power + power, Heat: at.Heat + heat}
	near := running(h.standard, i).Nearest(to)
	return math.Hypot(near.Power-to.Power, near.Heat-to.Heat) < probe/2
}

func (h *hour) powerLine(i int, margin Margin) line {
	factor := h.factor(i)
	l := line{
		margin: margin.times(factor), symbol: "λ", measure: "MW", price: h.lambda, factor: factor,
		canRise: h.allows(i, probe, 0), canFall: h.allows(i, -probe, 0),
		idle: math.Abs(h.audit.Dispatch[i].Power) < probe,
	}
	l.sells = h.system.Units[i].Kind() == model.KindGrid && h.audit.Dispatch[i].Power < probe
	l.twoSided = isTwoSided(h.proof.Prices.Power)
	if factor != 1 {
		l.working = " times its penalty factor"
	}
	return l
}

func (h *hour) heatLine(i int, margin Margin) line {
	l := line{margin: margin, symbol: "μ", measure: "MWth", price: h.mu, factor: 1}
	l.idle = math.Abs(h.audit.Dispatch[i].Heat) < probe
	l.twoSided = isTwoSided(h.proof.Prices.Heat)
	drawn := 0.0
	if pump, ok := h.system.Units[i].Plant.(*model.HeatPump); ok {
		drawn = probe / pump.COP
		l.twoSided = l.twoSided || isTwoSided(h.proof.Prices.Power)
		l.working = fmt.Sprintf(", with λ/%s for the power that it takes,", words.Trimmed(pump.COP, 3))
	}
	l.canRise = h.allows(i, -drawn, probe)
	l.canFall = h.allows(i, drawn, -probe)
	return l
}

func (h *hour) onLine(l line) finding {
	subject := "Its marginal " + h.objective() + l.working
	riseIsUseless := !l.canRise || atMost(l.price, l.margin.Above)
	fallIsUseless := !l.canFall || atMost(l.margin.Below, l.price)
	holds := riseIsUseless && fallIsUseless
	if !l.canRise && !l.canFall {
		return finding{true, "Its limits allow no output near this one."}
	}
	if l.canRise && l.canFall && !equal(l.margin.Below, l.margin.Above) {
		text := fmt.Sprintf("%s is %s just below this output, and %s just above.",
			subject, describe.Price(l.margin.Below), describe.Price(l.margin.Above))
		if holds {
			text += " " + l.symbol + " lies in that range, so neither move pays."
		}
		return finding{holds, text}
	}
	slope := l.margin.Above
	if !l.canRise {
		slope = l.margin.Below
	}
	text := fmt.Sprintf("%s is %s, %s %s.", subject, describe.Price(slope), relation(slope, l.price), l.symbol)
	if holds && !equal(slope, l.price) {
		text += h.atLimit(l, slope)
	}
	return finding{holds, text}
}

// atLimit says what a unit whose slope is not the price would do without its limit.
func (h *hour) atLimit(l line, slope float64) string {
	wish, moved := "its output would rise", "higher"
	switch {
	case l.idle && slope > l.price:
		return " So it does not pay to use it."
	case l.idle && l.sells:
		return " So it does not pay to sell."
	case l.sells:
		wish = "it would sell more"
	case slope > l.price:
		wish, moved = "its output would fall", "lower"
	}
	if l.twoSided {
		return " So " + wish + " if it could, and if the other units could make way."
	}
	// The limit's multiplier. It is a slope, so it holds for a small change only.
	return fmt.Sprintf(" So %s if it could. A slightly %s limit saves %s %s for each %s.",
		wish, moved, describe.Price(math.Abs(l.price-slope)/l.factor), h.system.ObjectiveMeasure("h"), l.measure)
}

func relation(slope, price float64) string {
	switch {
	case equal(slope, price):
		return "equal to"
	case slope < price:
		return "below"
	}
	return "above"
}

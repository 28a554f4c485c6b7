package describe

import (
	"math"
	"strings"

	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver/exact"
)

// The units of measure of a cost and of a marginal price, in a case that has no currency of its own.
const (
	CostMeasure  = "$/h"
	PriceMeasure = "$/MWh"
)

// Cost writes a cost in dollars. For a case that may have another currency, use Money.
func Cost(cost float64) string { return words.Fixed(cost, 2) + " " + CostMeasure }

// Bound writes a lower bound. It rounds down, so that what is printed is a bound too.
func Bound(s *model.System, bound float64) string {
	decimals := Decimals(bound) + 2
	scale := math.Pow10(decimals)
	return words.Fixed(math.Floor(bound*scale)/scale, decimals) + " " + ObjectiveMeasure(s)
}

// Optimality says how far the objective of a feasible dispatch is from the optimum. It is empty if no bound is known.
func Optimality(s *model.System, objective float64, proof *exact.Result) string {
	if proof == nil || math.IsInf(proof.Bound, 0) {
		return ""
	}
	gap := proof.Gap(objective)
	excess := words.Percent(gap)
	if math.IsNaN(gap) {
		excess = Objective(s, objective-proof.Bound)
	}
	switch {
	case proof.Certifies(objective):
		return "proven optimal"
	case objective < proof.Bound && s.Objective == model.LeastEmission:
		return "emits less only by missing the demand or a limit, within the tolerance"
	case objective < proof.Bound:
		return "cheaper only by missing the demand or a limit, within the tolerance"
	case proof.Status == exact.Optimal:
		return excess + " above the proven optimum"
	}
	if gap > 0 {
		excess = percentOrMore(gap)
	}
	return "at most " + excess + " above the optimum"
}

// percentOrMore rounds a share up, so that a limit still holds as it is written.
func percentOrMore(share float64) string {
	lastDigit := math.Pow10(int(math.Floor(math.Log10(share))) - 1)
	if share >= 0.1 {
		lastDigit /= 10
	}
	return words.Percent(math.Ceil(share/lastDigit-1e-9) * lastDigit)
}

// MarginalPrice is λ as one number: for a rise in demand, or for a fall if demand cannot rise, or else NaN.
func MarginalPrice(p exact.Price) float64 {
	if p.Up == nil {
		return OrNaN(p.Down)
	}
	return *p.Up
}

// OrNaN is a value that may be absent.
func OrNaN(x *float64) float64 {
	if x == nil {
		return math.NaN()
	}
	return *x
}

// PriceSides writes λ, for both a rise and a fall in demand where they differ. The suffix follows each number.
func PriceSides(p exact.Price, suffix string) string { return priceSides(p, suffix, "no room up") }

// PowerPrice is PriceSides for power, where a real step shows that the demand can rise though it has no price.
func PowerPrice(p exact.Price, steps exact.Steps, suffix string) string {
	if steps.Up == nil {
		return PriceSides(p, suffix)
	}
	return priceSides(p, suffix, "and upwards the cost jumps")
}

func priceSides(p exact.Price, suffix, noPriceUp string) string {
	up := Price(OrNaN(p.Up)) + suffix
	down := Price(OrNaN(p.Down)) + suffix
	switch {
	case p.Up == nil && p.Down == nil:
		return "no room to move"
	case p.Up == nil:
		return down + " down, " + noPriceUp
	case p.Down == nil:
		return up + " up, no room down"
	case up != down:
		return up + " up, " + down + " down"
	}
	return up
}

// NeedsSteps reports whether λ fails to tell what more power costs: it holds only within a ripple,
// or there is none, since the cost jumps.
func NeedsSteps(proof *exact.Result) bool {
	return proof.InRipple() || proof != nil && proof.Status == exact.Optimal && proof.Prices.Power.Up == nil
}

// Steps says what a real change in the demand for power costs. It is empty if neither step is known.
func Steps(s *model.System, steps exact.Steps) string {
	more, less := "costs", "saves"
	if s.Objective == model.LeastEmission {
		more = "emits"
	}
	var parts []string
	add := func(step *exact.Step, direction, verb string) {
		if step != nil {
			price := Price(step.Price) + " " + s.ObjectiveMeasure("MWh")
			parts = append(parts, words.Short(step.Size, 6)+" MW "+direction+" "+verb+" "+price)
		}
	}
	add(steps.Up, "more", more)
	add(steps.Down, "less", less)
	return strings.Join(parts, "; ")
}

// Balance gives a dispatch's imbalances and its losses.
func Balance(s *model.System, a *model.Audit) string {
	if a.Periods != nil {
		return planBalance(s, a)
	}
	text := "power " + imbalance(a.Imbalance.Power) + " MW"
	if s.HasHeat() {
		text += ", heat " + imbalance(a.Imbalance.Heat) + " MWth"
	}
	return text + ", losses " + words.Trimmed(a.Losses, 2) + " MW"
}

// imbalance writes supply minus demand. It never rounds a real imbalance to zero.
func imbalance(x float64) string {
	switch {
	case math.Abs(x) <= model.Tolerance:
		return "±0"
	case math.Abs(x) >= 1:
		return words.Signed(x, 1)
	case x > 0:
		return "+" + words.Short(x, 2)
	}
	return words.Short(x, 2)
}

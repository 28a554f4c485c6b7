package describe

import (
	"math"
	"strings"

	"dispatchlab/model"
	"dispatchlab/model/words"
)

// Decimals is how many a cost or an emission of this size needs: two, or under 10 enough for six digits.
func Decimals(size float64) int { return decimalsFor(size, 10, 6) }

// PriceDecimals is how many a marginal price of this size needs: two, or under 1 enough for three digits.
func PriceDecimals(size float64) int { return decimalsFor(size, 1, 3) }

func decimalsFor(size, small float64, digits int) int {
	const noise = 1e-10
	size = math.Abs(size)
	if !(noise < size && size < small) {
		return 2
	}
	return digits - 1 - int(math.Floor(math.Log10(size)))
}

// Amount writes a cost or an emission, without its unit of measure.
func Amount(x float64) string { return written(x, Decimals(x)) }

// Price writes a marginal price, without its unit of measure.
func Price(x float64) string { return written(x, PriceDecimals(x)) }

// written drops the zeros that follow the second decimal.
func written(x float64, decimals int) string {
	text := words.Fixed(x, decimals)
	for ; decimals > 2; decimals-- {
		text = strings.TrimSuffix(text, "0")
	}
	return text
}

// Money writes the cost of an hour, or of a whole plan, in the system's currency.
func Money(s *model.System, cost float64) string { return Amount(cost) + " " + Measure(s, "$") }

// Emission writes the emission of an hour, or of a whole plan.
func Emission(s *model.System, emission float64) string {
	return Amount(emission) + " " + Measure(s, "t")
}

// Objective writes a value of what the system minimises.
func Objective(s *model.System, value float64) string {
	return Amount(value) + " " + ObjectiveMeasure(s)
}

// ObjectiveName is "cost" or "emission". A benchmark function, which has no system, counts as a cost.
func ObjectiveName(s *model.System) model.Objective {
	if s != nil && s.Objective == model.LeastEmission {
		return model.LeastEmission
	}
	return model.LeastCost
}

// Reach writes what units can supply, rounded inwards so that both ends can be met.
func Reach(r model.Range) string {
	const hundredths, noise = 100, 1e-6
	least := math.Ceil(r.Min*hundredths-noise) / hundredths
	most := math.Floor(r.Max*hundredths+noise) / hundredths
	if least > most {
		return words.Short(r.Min, 10) + " to " + words.Short(r.Max, 10)
	}
	return words.Trimmed(least, 2) + " to " + words.Trimmed(most, 2)
}

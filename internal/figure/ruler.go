package figure

import (
	"math"
	"slices"

	"dispatchlab/model/words"
)

// Ruled suits the axis to a column of rows, each of which can have one label. It widens the axis a little,
// so that round values fall the same number of rows apart, and returns at most this many of them.
func (a Axis) Ruled(rows, most int) (Axis, []Tick) {
	if a.Marks != nil || rows < 3 {
		return a, a.Ticks(most)
	}
	best, found := a.bestRuler(rows, max(most, 3))
	endsAtWhole := a.Percent && a.Max == 1
	var ticks []Tick
	switch decades := math.Log10(a.Max / a.Min); {
	case found:
		a.Min = a.unscaled(float64(best.bottom) * best.perRow())
		a.Max = a.unscaled(float64(best.bottom+rows-1) * best.perRow())
		ticks = a.rulerTicks(best, rows)
	case a.Log && decades >= 1 && float64(rows-1) >= tallDecade*decades:
		ticks = a.decadeTicks(rows)
	default:
		ticks = a.rowTicks(rows, most)
	}
	if endsAtWhole {
		ticks = slices.DeleteFunc(ticks, func(t Tick) bool { return t.Value > 1+slack })
	}
	if a.Floor == "" {
		return a, ticks
	}
	if len(ticks) > 0 && a.Share(ticks[0].Value) < 0.5/float64(rows) {
		ticks = ticks[1:]
	}
	return a, append([]Tick{{a.Min, a.Floor}}, ticks...)
}

// ruler is a tick at every multiple of a step, which on a log axis is in decades.
type ruler struct {
	step   float64
	pitch  int // rows from one tick to the next
	bottom int // the lowest row, counted from the row of zero
}

func (r ruler) perRow() float64 { return r.step / float64(r.pitch) }

// tallDecade is the number of rows from which 1, 2 and 5 are no longer evenly spaced to within half a row.
const tallDecade = 15

// rulerTicks also mark 2 and 5 in a tall decade, each on its nearest row.
func (a Axis) rulerTicks(r ruler, rows int) (ticks []Tick) {
	if a.Log && r.step == 1 && r.pitch >= tallDecade {
		return a.decadeTicks(rows)
	}
	for row := range rows {
		if place := r.bottom + row; place%r.pitch == 0 {
			at := a.At(float64(row) / float64(rows-1))
			ticks = append(ticks, Tick{at, a.roundLabel(place/r.pitch, r.step)})
		}
	}
	return ticks
}

func (a Axis) scaled(x float64) float64 {
	if a.Log {
		return math.Log10(x)
	}
	return x
}

func (a Axis) unscaled(x float64) float64 {
	if a.Log {
		return math.Pow(10, x)
	}
	return x
}

// bestRuler is the one that wastes the fewest rows. One with only two ticks must save a good deal more.
func (a Axis) bestRuler(rows, most int) (best ruler, found bool) {
	low, high := a.scaled(a.Min), a.scaled(a.Max)
	if !(high > low) || math.Abs(low)/(high-low) > 1e12 {
		return best, false
	}
	const mostStretch = 1.4
	leastWaste := math.Inf(1)
	for _, step := range a.steps(high - low) {
		for pitch := 1; pitch < rows; pitch++ {
			r := ruler{step: step, pitch: pitch}
			r.bottom = int(math.Floor(low/r.perRow() + 0.25))
			fits := high/r.perRow() <= float64(r.bottom+rows-1)+0.25
			// 1, 2, 5 and 1, 3 are only nearly even, which must not come to half a row.
			trueEnough := !a.Log || step >= 1 || float64(pitch)/step < tallDecade
			first := int(math.Ceil(float64(r.bottom) / float64(pitch)))
			ticks := (r.bottom+rows-1-first*pitch)/pitch + 1
			stretch := r.perRow() * float64(rows-1) / (high - low)
			waste := stretch * (1 + 1.5/float64(ticks*ticks))
			if fits && stretch <= mostStretch && trueEnough && 2 <= ticks && ticks <= most && waste < leastWaste {
				best, found = r, true
				leastWaste = waste
			}
		}
	}
	return best, found
}

// steps are the round steps that could divide a span.
func (a Axis) steps(span float64) (steps []float64) {
	if a.Log {
		return []float64{1.0 / 3, 0.5, 1, 2, 3, 4, 5, 10, 20, 25, 50, 100}
	}
	for exponent := exponentBelow(span) - 2; exponent <= exponentBelow(span); exponent++ {
		for _, factor := range []float64{1, 2, 2.5, 4, 5} {
			if step := factor * math.Pow10(exponent); !a.Whole || step == math.Trunc(step) {
				steps = append(steps, step)
			}
		}
	}
	return steps
}

// roundLabel is that of the n-th multiple of a step.
func (a Axis) roundLabel(n int, step float64) string {
	x := float64(n) * step
	if !a.Log {
		lastDigit := math.Pow10(exponentBelow(step))
		if math.Round(10*step/lastDigit) == 25 {
			lastDigit /= 10
		}
		return a.label(words.Tidy(x), lastDigit)
	}
	decade := math.Pow10(int(math.Floor(x + slack)))
	factor := math.Round(math.Pow(10, x) / decade) // 1, 2, 3 or 5
	if factor > 1 && !a.Percent && (decade < 0.01 || decade >= 1e4) {
		return words.Count(int(factor)) + a.label(decade, decade)[1:]
	}
	return a.label(factor*decade, decade)
}

// rowTicks label evenly spaced rows with their values, where no round values would do.
func (a Axis) rowTicks(rows, most int) (ticks []Tick) {
	pitch := max((rows+most-1)/max(most, 1), rows/5, 2)
	for row := 0; row < rows; row += pitch {
		x := a.At(float64(row) / float64(rows-1))
		next := a.At(float64(row+1) / float64(rows-1))
		digits := min(max(exponentBelow(math.Abs(x)+1e-300)-exponentBelow(next-x+1e-300)+1, 2), 12)
		ticks = append(ticks, Tick{x, a.Text(x, digits)})
	}
	return ticks
}

// Text writes a value of the axis to this many significant digits.
func (a Axis) Text(x float64, digits int) string {
	switch size := math.Abs(x); {
	case math.IsNaN(x):
		return words.None
	case a.Percent:
		return words.Short(100*x, digits) + "%"
	case 1000 <= size && size < 1e9:
		return words.Fixed(x, max(digits-1-exponentBelow(size), 0))
	}
	return words.Short(x, digits)
}

// Reading writes a value with enough digits to tell it from others on the axis. One on the floor has its label.
func (a Axis) Reading(x float64) string {
	if a.Floor == "optimal" && x == 0 {
		return a.Floor
	}
	digits := 3
	if size := math.Abs(x); size > a.Max-a.Min {
		digits += exponentBelow(size / (a.Max - a.Min))
	}
	return a.Text(x, min(digits, 12))
}

// Magnified is the part of the axis, this many times smaller, that lies around a value.
func (a Axis) Magnified(about, times float64) Axis {
	share := min(max(a.Share(about), 0), 1)
	from := min(max(share-0.5/times, 0), 1-1/times)
	part := a
	part.Min = a.At(from)
	part.Max = a.At(from + 1/times)
	if from > 0 {
		part.Floor = ""
	}
	return part
}

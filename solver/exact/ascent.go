package exact

import (
	"math"

	"dispatchlab/model"
)

// balanced is the imbalance that counts as none. It matches what model.CheckDemand lets pass.
const balanced = model.Tolerance / 2

// probe is the dual function at one price. Its slope is the demand left unmet.
type probe struct {
	price, value, slope float64
	slot                int // which of three buffers holds the units' responses
}

// bracket is two probes on either side of the best price. Going share of the
// way from the responses at low to those at high meets the demand.
type bracket struct {
	low, high probe
	share     float64
}

func (b bracket) price() float64 {
	if b.low.value > b.high.value {
		return b.low.price
	}
	return b.high.price
}

// ascent maximises a concave function of one price.
type ascent struct {
	// evaluate returns false to give up, as when the bound is already high enough.
	evaluate  func(price float64, slot int) (value, slope float64, ok bool)
	tolerance float64
	size      float64 // of the sums in the slope, for judging rounding errors
}

func (a *ascent) probe(price float64, slot int) (probe, bool) {
	value, slope, ok := a.evaluate(price, slot)
	return probe{price, value, slope, slot}, ok
}

// run strides from a price until the slope changes sign, then closes in.
func (a *ascent) run(start, stride float64) (bracket, bool) {
	here, ok := a.probe(start, 0)
	for ok {
		if math.Abs(here.slope) <= balanced {
			return bracket{here, here, 0}, true
		}
		before := here
		here, ok = a.probe(before.price+math.Copysign(stride, before.slope), 1-before.slot)
		if ok && here.slope < -balanced && before.slope > 0 {
			return a.close(before, here)
		} else if ok && here.slope > balanced && before.slope < 0 {
			return a.close(here, before)
		}
		stride *= 4
		ok = ok && stride < 1e100
	}
	return bracket{}, false
}

// close steps to where the two tangents cross, which finds a kink at once. If they
// cross near the middle the function is like a parabola, and the secant of the slopes does better.
func (a *ascent) close(low, high probe) (bracket, bool) {
	trustSecant := true
	for range 200 {
		width := high.price - low.price
		// How far each tangent passes above the function at the other end.
		overLow, overHigh := high.value-high.slope*width-low.value, low.value+low.slope*width-high.value
		tolerance := a.tolerance + 1e-15*(math.Abs(low.value)+math.Abs(low.price)*a.size)
		if min(overLow, overHigh, low.slope*width, -high.slope*width) <= tolerance {
			break
		}
		share := overLow / (overLow + overHigh)
		secant := trustSecant && math.Abs(share-0.5) < 0.2
		if secant {
			share = low.slope / (low.slope - high.slope)
		}
		price := low.price + share*width
		if !(low.price < price && price < high.price) {
			break
		}
		next, ok := a.probe(price, 3-low.slot-high.slot)
		if !ok || math.Abs(next.slope) <= balanced/1000 {
			return bracket{next, next, 0}, ok
		}
		trustSecant = !secant || math.Abs(next.slope) < min(low.slope, -high.slope)/4
		if next.slope > 0 {
			low = next
		} else {
			high = next
		}
	}
	return bracket{low, high, low.slope / (low.slope - high.slope)}, true
}

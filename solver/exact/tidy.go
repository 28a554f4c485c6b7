package exact

import (
	"math"
	"slices"
	"strconv"

	"dispatchlab/model"
)

// noise is the share of a figure that the arithmetic of a proof may have got wrong.
const noise = 1e-11

// tidied returns the audit of a dispatch whose outputs are round wherever they all but were, as 89.99999999999 is.
// The dispatch stays as it was if that would break a limit or cost more, as it may where the cost jumps.
func tidied(system *model.System, a *model.Audit) *model.Audit {
	d := slices.Clone(a.Dispatch)
	plan := system.Plan()
	for k, at := range d {
		u := plan.Unit(k/len(system.Units), k%len(system.Units))
		d[k] = tidyOutput(u, at)
	}
	if slices.Equal(d, a.Dispatch) {
		return a
	}
	tidy := system.Audit(d, model.Tolerance)
	if !tidy.Feasible() || math.Abs(tidy.Objective-a.Objective) > 10*noise*math.Abs(a.Objective) {
		return a
	}
	return tidy
}

func tidyOutput(u model.Unit, at model.Output) model.Output {
	power, heat := u.Bounds()
	tidy := model.Output{Power: rounded(at.Power, power), Heat: rounded(at.Heat, heat)}
	if pump, ok := u.Plant.(*model.HeatPump); ok && tidy.Heat != at.Heat {
		tidy = pump.Making(tidy.Heat)
	}
	if u.Runs(tidy) != u.Runs(at) {
		return at
	}
	return tidy
}

// rounded is zero, or the number of eight digits, if that is within the noise of an output.
func rounded(x float64, limits model.Range) float64 {
	if math.Abs(x) <= noise*min(limits.Width(), 1) {
		return 0
	}
	if short := withDigits(x, 8); math.Abs(short-x) <= noise*math.Abs(x) {
		return short
	}
	return x
}

func withDigits(x float64, digits int) float64 {
	short, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	return short
}

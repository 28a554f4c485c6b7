package explain

import (
	"fmt"
	"math"

	"dispatchlab/internal/describe"
	"dispatchlab/model"
	"dispatchlab/model/words"
)

// inRegion tests the rule on a CHP unit. On the border of its region, power and heat cannot be judged apart.
func (h *hour) inRegion(i int, power, heat float64) finding {
	factor := h.factor(i)
	working := ""
	if factor != 1 {
		working = " (times its penalty factor)"
	}
	text := fmt.Sprintf("Its marginal %s is %s for power%s, %s λ, and %s for heat, %s μ.", h.objective(),
		describe.Price(power*factor), working, relation(power*factor, h.lambda),
		describe.Price(heat), relation(heat, h.mu))
	if equal(power*factor, h.lambda) && equal(heat, h.mu) {
		return finding{true, text}
	}
	worth := model.Output{Power: h.lambda / factor, Heat: h.mu}
	if h.canGain(i, model.Output{Power: power, Heat: heat}, worth) {
		return finding{false, text}
	}
	ratio, sloping := h.edgeSlope(i)
	if !sloping {
		return finding{true, text + " Every move that would pay is outside its limits."}
	}
	change := "more"
	if ratio < 0 {
		change = "less"
	}
	return finding{true, text + fmt.Sprintf(
		" Along the edge, one more MWth comes with %s MW %s. That adds %s to its %s, and is worth %s at λ and μ. "+
			"So no move along the edge pays.",
		words.Trimmed(math.Abs(ratio), 3), change, describe.Price(heat+ratio*power), h.objective(),
		describe.Price(worth.Heat+ratio*worth.Power))}
}

// canGain reports whether some small move that is allowed is worth more than it costs.
func (h *hour) canGain(i int, cost, worth model.Output) bool {
	const directions = 72
	u := running(h.standard, i)
	at := u.Nearest(h.audit.Dispatch[i])
	size := math.Hypot(cost.Power, cost.Heat) + math.Hypot(worth.Power, worth.Heat)
	for k := range directions {
		sin, cos := math.Sincos(2 * math.Pi * float64(k) / directions)
		to := u.Nearest(model.Output{Power: at.Power + probe*cos, Heat: at.Heat + probe*sin})
		gain := (worth.Power-cost.Power)*(to.Power-at.Power) + (worth.Heat-cost.Heat)*(to.Heat-at.Heat)
		if gain > 2e-4*probe*size {
			return true
		}
	}
	return false
}

// edgeSlope is the MW for each MWth along the edge that a unit is on, if both change along it.
func (h *hour) edgeSlope(i int) (ratio float64, sloping bool) {
	at := h.audit.Dispatch[i]
	if h.system.Units[i].Limit(at) != model.LimitEdge {
		return 0, false
	}
	corners := h.system.Units[i].Plant.(*model.CHP).Shape()
	nearest := math.Inf(1)
	for k, from := range corners {
		to := corners[(k+1)%len(corners)]
		detour := distance(from, at) + distance(at, to) - distance(from, to)
		if detour < nearest {
			nearest = detour
			ratio = (to.Power - from.Power) / (to.Heat - from.Heat)
			sloping = to.Power != from.Power && to.Heat != from.Heat
		}
	}
	return ratio, sloping
}

func distance(a, b model.Output) float64 { return math.Hypot(a.Power-b.Power, a.Heat-b.Heat) }

func between(a, b model.Output, share float64) model.Output {
	return model.Output{Power: a.Power + share*(b.Power-a.Power), Heat: a.Heat + share*(b.Heat-a.Heat)}
}

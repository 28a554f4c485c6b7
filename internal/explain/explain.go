// Package explain writes the worked solution of one hour: the conditions that a textbook sets for the optimum,
// tested on the proven dispatch. A sentence says that a condition holds only after the figures have shown it.
package explain

import (
	"context"
	"fmt"
	"math"
	"slices"

	"dispatchlab/internal/describe"
	"dispatchlab/internal/schedule"
	"dispatchlab/internal/table"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver/exact"
)

// Solution is a worked solution, as figures and as text.
type Solution struct {
	// Period is that of a plan, from 1, or 0 for a single hour.
	Period int `json:"period,omitempty"`
	// Lambda and Mu are the marginal prices of power and of heat that the units are compared with.
	Lambda *float64 `json:"lambda"`
	Mu     *float64 `json:"mu"`
	// NotConvex lists what makes the case non-convex.
	NotConvex []string `json:"not_convex"`
	Units     []Unit   `json:"units"`
	// Trials is empty unless the lambda iteration applies.
	Trials []Trial `json:"iterations"`

	Sections []Section `json:"-"`
	// Conditions and Iterations are the tables in the sections. Iterations may be nil.
	Conditions, Iterations *table.Table `json:"-"`
}

// Section is one step of the solution.
type Section struct {
	Heading string
	Before  []string // paragraphs
	Table   *table.Table
	After   []string
}

// hour is what is being explained.
type hour struct {
	system   *model.System
	standard *model.System
	audit    *model.Audit
	proof    *exact.Result
	inPlan   bool
	// lambda and mu are NaN where there is no price.
	lambda, mu float64
}

// Of explains the best dispatch of a proof, which must have one. For a plan it explains one period, counted from 0.
// It proves the hour again with single units switched on or off, until the context ends.
func Of(ctx context.Context, s *model.System, proof *exact.Result, period int) *Solution {
	h := &hour{system: s, audit: proof.Best, proof: proof}
	solution := &Solution{Trials: []Trial{}}
	if s.Periods != nil {
		part := schedule.New(s, proof.Best, proof).Hour(period)
		h = &hour{system: part.System, audit: part.Audit, proof: part.Proof, inPlan: true}
		solution.Period = period + 1
	}
	h.standard = h.system.StandardForm()
	h.choosePrices()
	solution.Lambda = known(h.lambda)
	solution.Mu = known(h.mu)
	solution.NotConvex = h.obstacles()
	solution.Units = h.units(ctx)
	solution.Conditions = h.conditionsTable(solution.Units)

	var reasons []string
	for _, u := range solution.Units {
		reasons = append(reasons, u.Why)
	}
	solution.Sections = []Section{
		{Heading: "The problem", Before: append(h.problem(s, proof, period), h.data()...)},
		{Heading: "The rule", Before: h.rule(), Table: solution.Conditions},
		{Heading: "Unit by unit", Before: reasons},
		{Heading: "What the rule proves", Before: h.verdict(solution, proof.Status == exact.Optimal)},
		h.iteration(solution),
	}
	return solution
}

func known(x float64) *float64 {
	if math.IsNaN(x) {
		return nil
	}
	return &x
}

// choosePrices takes, where a price has two sides, those with which the most units meet their condition.
func (h *hour) choosePrices() {
	sides := func(p exact.Price) []float64 {
		first := describe.MarginalPrice(p)
		if p.Down == nil || *p.Down == first {
			return []float64{first}
		}
		return []float64{first, *p.Down}
	}
	noise := h.priceNoise()
	best := *h
	most := -1
	for _, lambda := range sides(h.proof.Prices.Power) {
		for _, mu := range sides(h.proof.Prices.Heat) {
			h.lambda = withoutNoise(lambda, noise)
			h.mu = withoutNoise(mu, noise)
			met := 0
			for i := range h.system.Units {
				if h.isFree(i) && h.condition(i).holds {
					met++
				}
			}
			if met > most {
				best, most = *h, met
			}
		}
	}
	*h = best
}

// priceNoise is how far from zero the proof may leave a price that is really zero.
func (h *hour) priceNoise() float64 {
	steepest := 0.0
	for i, at := range h.audit.Dispatch {
		if h.system.Units[i].Runs(at) {
			power, heat := slopes(h.system, running(h.standard, i), i, at)
			steepest = max(steepest, math.Abs(power.Above), math.Abs(heat.Above))
		}
	}
	return min(1e-6*steepest, 1e-5)
}

func withoutNoise(price, noise float64) float64 {
	if math.Abs(price) < noise {
		return 0
	}
	return price
}

func (h *hour) objective() string { return string(describe.ObjectiveName(h.system)) }

// price has two more decimals than usual, since outputs worked out from λ are sensitive to them.
func (h *hour) price(x float64) string {
	return words.Fixed(x, describe.PriceDecimals(x)+2) + " " + h.system.ObjectiveMeasure("MWh")
}

func (h *hour) amount(x float64) string {
	return describe.Amount(x) + " " + h.system.ObjectiveMeasure("h")
}

func megawatts(x float64) string { return words.Trimmed(x, 2) + " MW" }

func (h *hour) problem(whole *model.System, proof *exact.Result, period int) []string {
	s := h.system
	text := fmt.Sprintf("Supply %s at the least %s.", describe.Demand(s), h.objective())
	if h.inPlan {
		text = fmt.Sprintf("This is %s of a plan. The units must supply %s.",
			whole.Periods.Name(period), describe.Demand(s))
	}
	if s.Losses != nil {
		text += " The units must also cover the losses, which come to " + megawatts(h.audit.Losses) + "."
	}
	if s.Reserve != nil {
		text += fmt.Sprintf(" The reserve needs %s of firm capacity, and %s runs.",
			megawatts(s.FirmNeed()), megawatts(s.RunningCapacity(h.audit.Dispatch)))
	}
	switch {
	case proof.Status != exact.Optimal:
		text += " The best answer found has " + h.amount(h.audit.Objective) + ". It is not proven optimal."
	case h.inPlan:
		text += fmt.Sprintf(" In the optimal plan, its %s is %s.", h.objective(), h.amount(h.audit.Objective))
	default:
		text += " The proven optimum is " + h.amount(h.audit.Objective) + "."
	}
	return []string{text}
}

func (h *hour) rule() []string {
	marginal := "marginal " + h.objective()
	text := fmt.Sprintf("A unit's %s is the %s of one more MW from it. ", marginal, h.objective())
	if h.system.Losses != nil {
		text += "Its penalty factor, 1/(1 − ∂losses/∂P), is the MW that it must make to deliver one more. " +
			"Their product is equal to the marginal price λ for every unit that is free to move. "
	} else {
		text += "It is equal to the marginal price λ for every unit that is free to move. "
	}
	text += "It may be below λ at an upper limit, and above λ at a lower limit."
	if h.system.HasHeat() {
		text += " The same holds for heat and its marginal price μ."
	}
	prices := h.priceSentence("λ", "power", h.lambda, h.proof.Prices.Power)
	if h.system.HasHeat() {
		prices += " " + h.priceSentence("μ", "heat", h.mu, h.proof.Prices.Heat)
	}
	if h.inPlan {
		prices += " In a plan, prices are found " + describe.HeldFixed + "."
	}
	return []string{text, prices}
}

func (h *hour) priceSentence(symbol, of string, chosen float64, p exact.Price) string {
	if math.IsNaN(chosen) {
		return "No marginal price of " + of + " is known."
	}
	text := fmt.Sprintf("%s = %s.", symbol, h.price(chosen))
	switch {
	case p.Up == nil:
		text += " This is for less " + of + ": more cannot be had without a jump in cost, or at all."
	case p.Down != nil && !equal(*p.Up, *p.Down):
		text += fmt.Sprintf(" This price has two sides: %s for more %s, and %s for less.",
			describe.Price(*p.Up), of, describe.Price(*p.Down))
	}
	return text
}

// verdict says whether the rule is enough to prove the optimum.
func (h *hour) verdict(solution *Solution, proven bool) []string {
	var failing, texts []string
	for _, u := range solution.Units {
		if u.Holds != nil && !*u.Holds {
			failing = append(failing, u.Name)
		}
	}
	untested := slices.ContainsFunc(solution.Units, func(u Unit) bool { return u.unpriced })
	if failing != nil {
		texts = append(texts, "The rule alone does not explain "+words.Some(failing)+".")
	}
	switch {
	case h.inPlan:
		texts = append(texts, "Ramps, starts and stores can tie the periods together. "+
			"So the rule for one period does not prove that the plan is the best.")
	case len(solution.NotConvex) > 0:
		texts = append(texts, "This case is not convex: "+words.List(solution.NotConvex, "and")+". "+
			"So the rule shows at most that no small change helps. "+
			"Another dispatch may meet it too, at another λ and a higher "+h.objective()+".")
	case untested:
		texts = append(texts, "Without a marginal price, the rule cannot be tested.")
	case failing == nil:
		return []string{"The case is convex, and every unit meets the rule. That proves the optimum: " +
			"these are the Karush-Kuhn-Tucker (KKT) conditions."}
	}
	if proven {
		return append(texts, "The proof comes from branch and bound, which rules out every better answer.")
	}
	return append(texts, "The proof is not finished, so a better answer may exist.")
}

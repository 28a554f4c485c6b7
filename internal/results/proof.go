package results

import (
	"slices"

	"dispatchlab/cases"
	"dispatchlab/internal/describe"
	"dispatchlab/internal/figure"
	"dispatchlab/internal/plots"
	"dispatchlab/internal/report"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver/exact"
)

// Prove reports a proof, finished or not.
func Prove(c *cases.Case, proof *exact.Result, steps exact.Steps, interrupted bool) *report.Report {
	if proof.Status == exact.Infeasible {
		return InfeasibleDemand(c, proof)
	}
	return &proved(c, proof, steps, interrupted).Report
}

func proved(c *cases.Case, proof *exact.Result, steps exact.Steps, interrupted bool) *result {
	r := newResult(c)
	r.steps = steps
	seconds := proof.Elapsed.Seconds()
	r.object.Seconds = &seconds
	r.object.Nodes = proof.Nodes
	r.object.Interrupted = interrupted
	switch isPlan := c.System.Periods != nil; {
	case proof.Best != nil && isPlan:
		r.addPlan(proof.Best, proof)
	case isPlan:
		r.AddFact("status", "not solved: no feasible plan was found in time")
		r.AddFact("cost", "unknown")
		r.addBoundAndGap(nil, proof)
		r.addCase()
	case proof.Best != nil:
		r.addDispatch(proof.Best, proof)
		r.OfferChart("merit", func() figure.Figure { return plots.MeritOrder(c.System, proof) })
		r.OfferChart("marginal", func() figure.Figure { return plots.MarginalCosts(c.System, proof) })
	default:
		r.AddFact("status", "not solved: no feasible dispatch was found in time")
		r.AddFact("cost", "unknown")
		r.addCase()
		r.addProof(proof, nil)
	}
	r.AddFact("effort", words.Plural(proof.Nodes, "node")+" of branch and bound, "+words.Seconds(seconds))
	return r
}

// Minimum reports the known minimum of a benchmark function.
func Minimum(c *cases.Case) *report.Report {
	point := slices.Repeat([]float64{c.Function.Centre()}, c.Function.Dimensions)
	r := newResult(c)
	r.addPoint(point, c.Function.At(point))
	return &r.Report
}

// InfeasibleDemand reports a demand that is proven impossible to meet.
func InfeasibleDemand(c *cases.Case, proof *exact.Result) *report.Report {
	why := (&model.DemandError{Reason: proof.Reason}).Error()
	r := newResult(c)
	r.AddFact("status", "INFEASIBLE: "+why)
	r.addCase()
	r.object.Violations = []model.Violation{{Constraint: "demand", Message: why}}
	r.object.Status = &proof.Status
	r.object.Reason = proof.Reason
	r.object.Nearest = proof.Nearest
	return &r.Report
}

// addProof says what is known of the optimum. The dispatch that is being reported may be nil.
func (r *result) addProof(proof *exact.Result, reported *model.Audit) {
	r.object.setProof(proof)
	s := r.c.System
	verb := "costs"
	if s.Objective == model.LeastEmission {
		verb = "emits"
	}
	lowerBound := func() {
		r.AddFact("lower bound", "no dispatch "+verb+" less than "+describe.Bound(s, proof.Bound))
	}
	switch {
	case proof.Status == exact.Infeasible:
		r.AddFact("optimum", "none: "+proof.Reason)
	case proof.Status == exact.Optimal && reported == proof.Best:
		lowerBound()
	case proof.Status == exact.Optimal:
		r.AddFact("optimum", describe.Objective(s, proof.Best.Objective))
	case r.object.Bound != nil:
		lowerBound()
		r.AddFact("not proven", proof.Reason)
	default:
		r.AddFact("not proven", "there is no lower bound yet: "+proof.Reason)
	}
	if proof.Status == exact.Optimal {
		r.addPrices(proof)
	}
}

func (r *result) addPrices(proof *exact.Result) {
	s := r.c.System
	measure := " " + s.ObjectiveMeasure("MWh")
	prices := "power " + describe.PowerPrice(proof.Prices.Power, r.steps, measure)
	if proof.InRipple() {
		prices += " (within a valve-point ripple)"
	}
	if s.HasHeat() {
		prices += "; heat " + describe.PriceSides(proof.Prices.Heat, measure)
	}
	r.AddFact("marginal price", prices)
	if text := describe.Steps(s, r.steps); text != "" {
		r.AddFact("real step", text)
		r.object.Steps = &r.steps
	}
}

// Package exact finds the least-cost dispatch and proves it, by branch and
// bound on the Lagrangian dual of the two balances.
//
// For any prices of power and heat, each unit's most profitable output can be
// found exactly, and the sum bounds the cost from below. Where the best such
// bound leaves a gap, a unit's range is cut in two and each part is bounded again.
package exact

import (
	"context"
	"errors"
	"math"
	"time"

	"dispatchlab/model"
)

// Within is how close to the bound, in $/h, a cost must be to count as proven.
const Within = 0.01

// Status says what a proof has established.
type Status string

// The outcomes of a proof.
const (
	Optimal    Status = "optimal"    // Best is within Within of Bound
	Infeasible Status = "infeasible" // no dispatch meets the demand
	Unfinished Status = "unfinished" // Bound holds, but a gap remains
)

// Result is what is known about a system's optimum.
type Result struct {
	Status Status
	// Best is the cheapest feasible dispatch found, or nil.
	Best *model.Audit
	// Bound is a cost that no feasible dispatch is below; it is -Inf if none is known.
	Bound float64
	// Reason says why the demand cannot be met, or why a gap remains.
	Reason string
	// Prices belong to a proven optimum, and are otherwise absent.
	Prices Prices
	// Marginal marks the units that answer a small rise in demand. It may be nil.
	Marginal []bool
	// Nearest lists demands close to an infeasible one that can be met.
	Nearest []model.Output
	Nodes   int
	Elapsed time.Duration
}

// Prices are the slopes of the optimal cost against each demand.
type Prices struct {
	Power Price `json:"power"`
	Heat  Price `json:"heat"`
}

// Price is the cost of one more unit of demand, and the saving from one less.
// A side is nil where the demand cannot move that way without a jump in cost.
type Price struct {
	Up   *float64 `json:"up"`
	Down *float64 `json:"down"`
}

// Gap is (cost − Bound)/|Bound|, or NaN where that has no meaning.
func (r *Result) Gap(cost float64) float64 {
	if r == nil || math.IsInf(r.Bound, 0) {
		return math.NaN()
	}
	// A dispatch may use the tolerance of the balances to dip just under the bound.
	if r.Certifies(cost) && (cost <= r.Bound || math.Abs(r.Bound) <= Within) {
		return 0
	}
	if math.Abs(r.Bound) <= Within {
		return math.NaN()
	}
	return (cost - r.Bound) / math.Abs(r.Bound)
}

// Certifies reports whether a feasible dispatch of this cost is proven optimal.
func (r *Result) Certifies(cost float64) bool { return r != nil && math.Abs(cost-r.Bound) <= Within }

// Prove works on one core until it is done, the context ends or it reaches its
// memory cap. It fails only for a system that is not valid.
func Prove(ctx context.Context, system *model.System) (*Result, error) {
	if err := system.Validate(); err != nil {
		return nil, err
	}
	began := time.Now()
	r := &Result{Status: Infeasible, Bound: math.Inf(-1)}
	if unmet, ok := errors.AsType[*model.DemandError](system.CheckDemand()); ok {
		r.Reason = unmet.Reason
	} else {
		r.search(ctx, compile(system))
	}
	if r.Status == Infeasible {
		r.Nearest = nearestDemands(ctx, system)
		r.Reason += describeNearest(r.Nearest, system)
	}
	r.Elapsed = time.Since(began)
	return r, nil
}

func (r *Result) search(ctx context.Context, p *problem) {
	t := newTree(ctx, p, p.wholeBoxes(), proofGap)
	t.explore(math.MaxInt)
	r.Nodes = t.nodes
	bound := t.bound()
	if t.best == nil && math.IsInf(bound, 1) {
		r.Reason = "no combination of allowed outputs adds up to it, though it is within the units' overall range"
		return
	}
	r.Status, r.Bound = Unfinished, bound
	if t.best != nil {
		r.Best = p.audit(t.best)
	}
	if r.Best == nil || !r.Certifies(r.Best.Cost) {
		r.Reason = t.whyUnfinished()
		return
	}
	r.Status = Optimal
	best := polish(ctx, p, t.best, t.bestPrices)
	r.Best = p.audit(best)
	r.Bound = min(r.Bound, r.Best.Cost)
	r.Prices, r.Marginal = t.findPrices(best)
}

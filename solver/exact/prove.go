// Package exact finds the least-cost dispatch and proves it, by Lagrangian
// relaxation inside branch and bound.
//
// The problem is to minimise Σ cᵢ(xᵢ) subject to Σ xᵢ = d, where xᵢ is the power
// and heat of unit i, within its allowed set Xᵢ. Relaxing the two balances with
// multipliers y = (λ, μ) leaves one small subproblem for each unit:
//
//	q(y) = y·d + Σ min { cᵢ(x) − y·x : x ∈ Xᵢ }
//
// The dual function q is concave, and each of its values is a lower bound on the
// cost. Where its maximum leaves a duality gap, one unit's range is split in two
// and each part is bounded again. docs/proof.md gives the whole method.
//
// "Cost" here means the objective, which model.System.StandardForm makes of each unit's cost.
// A new kind of unit is added in kinds.go.
package exact

import (
	"context"
	"errors"
	"math"
	"time"

	"dispatchlab/model"
)

// Within is the tolerance, in $/h, of a proof for a system of ordinary size and
// cost. Result.Tolerance gives that of the system in hand.
const Within = 0.01

// Status says what a proof has established.
type Status string

// The outcomes of a proof.
const (
	Optimal    Status = "optimal"    // Best is within Tolerance of Bound
	Infeasible Status = "infeasible" // no dispatch meets the demand
	Unfinished Status = "unfinished" // Bound holds, but a gap remains
)

// Result is what is known about a system's optimum.
type Result struct {
	Status Status
	// Best is the feasible dispatch with the least objective found, or nil.
	Best *model.Audit
	// Bound is an Audit.Objective that no feasible dispatch is below; it is -Inf if none is known.
	Bound float64
	// Reason says why the demand cannot be met, or why a gap remains.
	Reason string
	// Prices belong to a proven optimum, and are otherwise absent.
	Prices Prices
	// Marginal marks the units that answer a small rise in demand. It may be nil.
	Marginal []bool
	// Periods takes the place of Prices and Marginal for a plan, whose Best and Bound are totals. It belongs
	// to Best, proven or not. It is nil if Best is not known to be optimal for its own commitment.
	Periods []Period
	// Nearest lists demands close to an infeasible one that can be met.
	Nearest []model.Output
	Nodes   int
	Elapsed time.Duration

	tolerance float64
	// undercut is how far under Bound a dispatch can get by using the tolerance of the balances.
	undercut float64
	inRipple bool
	system   *model.System // of a proven optimum
}

// Prices are the marginal prices: the slopes of the optimal objective against each demand.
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

// Tolerance is how far above Bound a cost may be and still count as proven. It is
// a power of ten, about a millionth of what one unit costs.
func (r *Result) Tolerance() float64 {
	if r == nil || r.tolerance == 0 {
		return Within
	}
	return r.tolerance
}

// Gap is (cost − Bound)/|Bound|, or NaN where that has no meaning.
func (r *Result) Gap(cost float64) float64 {
	if r == nil || math.IsInf(r.Bound, 0) {
		return math.NaN()
	}
	boundIsZero := math.Abs(r.Bound) <= r.Tolerance()
	// A dispatch may use the tolerance of the balances to dip just under the bound.
	if r.Certifies(cost) && (cost <= r.Bound || boundIsZero) {
		return 0
	}
	if boundIsZero {
		return math.NaN()
	}
	return (cost - r.Bound) / math.Abs(r.Bound)
}

// Certifies reports whether a feasible dispatch of this cost is proven optimal.
func (r *Result) Certifies(cost float64) bool {
	return r != nil && cost-r.Bound <= r.Tolerance() && r.Bound-cost <= max(r.Tolerance(), r.undercut)
}

// Prove works on one core until it is done, the context ends or it reaches its
// memory cap. It fails only for a system that is not valid, or that has a kind of
// unit which it does not know.
func Prove(ctx context.Context, system *model.System) (*Result, error) {
	if system.Periods != nil {
		return ProveLive(ctx, system, nil)
	}
	if err := system.Validate(); err != nil {
		return nil, err
	}
	if err := checkKinds(system); err != nil {
		return nil, err
	}
	began := time.Now()
	r := &Result{}
	t := r.search(ctx, system)
	switch r.Status {
	case Optimal:
		r.system = system
		r.findPrices(t, t.incumbent)
		if system.Objective == model.LeastEmission {
			r.preferCheapest(ctx, system)
		}
	case Infeasible:
		r.Nearest = nearestDemands(ctx, system)
		r.Reason += describeNearest(ctx, r.Nearest, system)
	}
	r.Elapsed = time.Since(began)
	return r, nil
}

// search sets the status, the bound and the best dispatch. It returns the tree, if one was needed.
func (r *Result) search(ctx context.Context, system *model.System) *tree {
	r.Status = Infeasible
	r.Bound = math.Inf(-1)
	if unmet, ok := errors.AsType[*model.DemandError](system.CheckDemand()); ok {
		r.Reason = unmet.Reason
		return nil
	}
	t := branchAndBound(ctx, compile(system))
	if t.infeasible() {
		r.Nodes = t.nodes
		r.Reason = whyInfeasible(ctx, system)
		return t
	}
	r.Status = Unfinished
	t, r.tolerance = tighten(t)
	r.Nodes = t.nodes
	r.Bound = t.lowerBound()
	r.undercut = 2 * model.Tolerance * t.imbalancePrice(t.incumbentPrices)
	if t.incumbent == nil {
		r.Reason = t.whyUnfinished()
		return t
	}
	if r.Certifies(t.incumbentCost) {
		t.incumbent = polish(ctx, t.problem, t.incumbent, t.incumbentPrices)
	}
	r.Best = tidied(system, system.Audit(t.dispatch(t.incumbent), model.Tolerance))
	if !r.Certifies(r.Best.Objective) {
		r.Reason = t.whyUnfinished()
		return t
	}
	r.Status = Optimal
	r.Bound = min(r.Bound, r.Best.Objective)
	return t
}

// branchAndBound searches the whole problem, and leaves it with the tolerance
// that suits the incumbent. It searches again if the first one was far too loose.
func branchAndBound(ctx context.Context, p *problem) *tree {
	t := newTree(ctx, p, p.wholeBoxes(), p.gap())
	t.explore(math.MaxInt)
	if t.infeasible() && p.balanced < maxImbalance {
		// A small system is balanced more closely than the model asks, which must not rule a demand out.
		p.balanced = maxImbalance
		return branchAndBound(ctx, p)
	}
	for t.incumbent != nil {
		p.tolerance = p.toleranceAt(t.incumbent, t.incumbentPrices)
		closeEnough := t.gap < 2*p.tolerance && t.incumbentCost-t.lowerBound() <= p.tolerance/2
		if t.gap <= p.gap() || closeEnough || t.gapRemains() {
			break
		}
		again := t.resume(p.gap(), math.MaxInt)
		if ctx.Err() != nil && again.lowerBound() < t.lowerBound() {
			break
		}
		t = again
	}
	return t
}

// tighten returns a tree and the tolerance that it proves. A finished proof whose
// scale allows more than Within is taken on to Within, unless that is out of reach.
func tighten(t *tree) (*tree, float64) {
	if t.tolerance <= Within || t.incumbent == nil || t.gapRemains() || !t.resolves(Within, t.incumbentPrices) {
		return t, t.tolerance
	}
	closed := func(t *tree) bool { return t.incumbentCost-t.lowerBound() <= Within/2 }
	if closed(t) {
		return t, Within
	}
	if again := t.resume(Within/10, 10*t.nodes+2000); closed(again) {
		return again, Within
	}
	return t, t.tolerance
}

package exact

import (
	"context"
	"errors"
	"math"
	"time"

	"dispatchlab/model"
	"dispatchlab/solver/internal/plan"
	"dispatchlab/solver/internal/ramped"
)

// Period holds one period's marginal prices, for each MWh, with the commitment of the plan held fixed.
type Period struct {
	Prices Prices
	// Marginal marks the units that answer a small rise in this period's demand. It may be nil.
	Marginal []bool
}

// ProveLive is Prove, and also publishes each better plan or bound as it comes, from the caller's goroutine.
// A published Result is Unfinished, has no prices and is not changed afterwards. The last one is only
// returned. A single hour publishes nothing.
func ProveLive(ctx context.Context, system *model.System, publish func(*Result)) (*Result, error) {
	if system.Periods == nil {
		return Prove(ctx, system)
	}
	if err := system.Validate(); err != nil {
		return nil, err
	}
	began := time.Now()
	p := plan.NewProblem(system)
	found := p.Solve(ctx, planMethods(p), func(found plan.Findings) {
		if publish != nil {
			r := planResult(p, found)
			r.Reason = "the proof is still running"
			r.Elapsed = time.Since(began)
			publish(r)
		}
	})
	r := concludePlan(ctx, p, found)
	r.Elapsed = time.Since(began)
	return r, nil
}

// planMethods chooses the methods that work on a plan, side by side.
func planMethods(p *plan.Problem) []plan.Method {
	switch {
	case p.OutOfReach():
		return []plan.Method{func(_ context.Context, board *plan.Board) { board.Raise(math.Inf(1)) }}
	case p.IsUntied():
		return []plan.Method{byPeriods}
	case ramped.Suits(p):
		general := generalMethods(p)
		return []plan.Method{followedBy(ramped.Bound, general[0]), followedBy(ramped.Search, general[1])}
	}
	return generalMethods(p)
}

func followedBy(first, second plan.Method) plan.Method {
	return func(ctx context.Context, board *plan.Board) {
		first(ctx, board)
		if ctx.Err() == nil {
			second(ctx, board)
		}
	}
}

// generalMethods are one for the bound and one for plans. They take any tied plan.
func generalMethods(p *plan.Problem) []plan.Method {
	switch {
	case !p.FitsWindow():
		return []plan.Method{byPeriods, inTurn}
	case !p.FitsProgram():
		return []plan.Method{byPeriods, plan.RollForward}
	}
	return []plan.Method{plan.BranchAndCut, plan.Neighbourhoods}
}

func planResult(p *plan.Problem, found plan.Findings) *Result {
	r := &Result{Status: Unfinished, Best: found.Best, Bound: found.Bound, Nodes: found.Nodes, undercut: p.Undercut()}
	if r.Best != nil {
		r.Bound = min(r.Bound, r.Best.Objective)
		r.tolerance = p.Tolerance(r.Best.Objective)
	}
	return r
}

func concludePlan(ctx context.Context, p *plan.Problem, found plan.Findings) *Result {
	if found.Best == nil && math.IsInf(found.Bound, 1) {
		return &Result{Status: Infeasible, Bound: math.Inf(-1), Nodes: found.Nodes, Reason: p.Why(ctx)}
	}
	reason := whyPlanUnfinished(ctx, found)
	var periods []Period
	if found.Best != nil && (ctx.Err() == nil || len(found.Best.Dispatch) <= mostOutputsInGrace) {
		withGrace(ctx, func(ctx context.Context) { found.Best = tidied(p.System, p.Polish(ctx, found.Best)) })
		withGrace(ctx, func(ctx context.Context) { periods = periodsOf(p.Margins(ctx, found.Best)) })
	}
	r := planResult(p, found)
	r.Periods = periods
	if p.Proven(found) {
		r.Status = Optimal
	} else {
		r.Reason = reason
	}
	return r
}

func whyPlanUnfinished(ctx context.Context, found plan.Findings) string {
	switch err := ctx.Err(); {
	case errors.Is(err, context.DeadlineExceeded):
		return "the time limit was reached"
	case err != nil:
		return "the proof was interrupted"
	case found.OutOfMemory:
		return "the memory cap was reached"
	}
	return "the methods could not close the gap"
}

const (
	// grace is how long after the end of its context a plan may be polished, and again priced.
	grace              = 150 * time.Millisecond
	mostOutputsInGrace = 20_000
)

func withGrace(ctx context.Context, work func(context.Context)) {
	longer, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })
	defer stop()
	work(longer)
}

func periodsOf(margins []plan.Margin) []Period {
	side := func(slope float64) *float64 {
		if math.IsNaN(slope) {
			return nil
		}
		return new(withDigits(slope, 10))
	}
	var periods []Period
	for _, m := range margins {
		prices := Prices{
			Power: Price{Down: side(m.Power[0]), Up: side(m.Power[1])},
			Heat:  Price{Down: side(m.Heat[0]), Up: side(m.Heat[1])},
		}
		periods = append(periods, Period{Prices: prices, Marginal: m.Marginal})
	}
	return periods
}

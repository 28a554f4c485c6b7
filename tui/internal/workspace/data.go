package workspace

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync/atomic"
	"time"

	"dispatchlab/internal/describe"
	"dispatchlab/internal/whatif"
	"dispatchlab/model"
	"dispatchlab/solver"
	"dispatchlab/solver/exact"
)

// Data is one version of the problem. Versions that are alike are one pointer,
// so results are comparable exactly when their Data are equal. A proof hangs on
// its own Data, so it can never be shown for another.
type Data struct {
	solver.Problem
	// Proof is nil until there is one, and for a function.
	Proof *exact.Result
	// Steps are what a real change of the demand costs, where the marginal price does not tell.
	Steps exact.Steps
	// Nearest is the optimum at the closest demand that can be met, if this one cannot. It may be nil.
	Nearest *whatif.Outcome

	proving   *Job
	published *atomic.Pointer[findings]
	// Only a plan has these.
	endProof  context.CancelFunc
	schedules []laidOut
}

// findings are what the work on a proof has found so far.
type findings struct {
	proof   *exact.Result
	steps   exact.Steps
	nearest *whatif.Outcome
}

// A hard proof shows what it has after the first limit, and then tries for the second.
var proofLimits = []time.Duration{time.Second, 30 * time.Second}

// Proving reports whether a better proof may be on its way.
func (d *Data) Proving() bool { return d.proving != nil }

func (w *Workspace) prove(d *Data) {
	if d.System == nil || d.Proof != nil || d.proving != nil {
		return
	}
	published := &atomic.Pointer[findings]{}
	d.published = published
	if d.System.Periods != nil {
		d.proving = w.provePlan(d, published)
	} else {
		d.proving = w.proveHour(d, published)
	}
	d.proving.WaitBriefly()
	d.poll()
}

func (w *Workspace) proveHour(d *Data, published *atomic.Pointer[findings]) *Job {
	return w.Go(func(ctx context.Context) {
		for _, limit := range proofLimits {
			limited, cancel := context.WithTimeout(ctx, limit)
			result, err := exact.Prove(limited, d.System)
			timedOut := limited.Err() != nil
			cancel()
			if err != nil || ctx.Err() != nil {
				return
			}
			published.Store(&findings{proof: result})
			if !timedOut {
				published.Store(followUp(ctx, d.System, result))
				return
			}
		}
	})
}

const followUpLimit = 5 * time.Second

// followUp takes the further proofs that explain a result.
func followUp(ctx context.Context, s *model.System, proof *exact.Result) *findings {
	ctx, cancel := context.WithTimeout(ctx, followUpLimit)
	defer cancel()
	found := &findings{proof: proof}
	if describe.NeedsSteps(proof) {
		found.steps = proof.Steps(ctx)
	}
	if len(proof.Nearest) == 0 {
		return found
	}
	distance := func(to model.Output) float64 { return math.Hypot(to.Power-s.Demand.Power, to.Heat-s.Demand.Heat) }
	closer := func(a, b model.Output) int { return cmp.Compare(distance(a), distance(b)) }
	near := s.WithDemand(slices.MinFunc(proof.Nearest, closer))
	if result, err := exact.Prove(ctx, near); err == nil && result.Best != nil {
		found.nearest = &whatif.Outcome{System: near, Proof: result}
	}
	return found
}

// Outcome is the version and its proof, under a name.
func (d *Data) Outcome(name string) whatif.Outcome {
	return whatif.Outcome{Name: name, System: d.System, Proof: d.Proof}
}

func (d *Data) poll() (busy bool) {
	if d.proving == nil {
		return false
	}
	busy = d.proving.Running()
	if found := d.published.Load(); found != nil {
		d.Proof = found.proof
		d.Steps = found.steps
		d.Nearest = found.nearest
	}
	if !busy {
		d.proving = nil
	}
	return busy
}

// forget frees the proof of a version that is no longer in use.
func (d *Data) forget() {
	d.proving.Stop()
	d.Proof = nil
	d.Steps = exact.Steps{}
	d.Nearest = nil
	d.proving = nil
	d.published = nil
	d.schedules = nil
}

// DemandError returns an error if the demand is known not to be feasible.
func (d *Data) DemandError() error {
	switch {
	case d.Proof != nil && d.Proof.Status == exact.Infeasible:
		return &model.DemandError{Reason: d.Proof.Reason}
	case d.Proof != nil && d.Proof.Best != nil:
	case d.System != nil:
		return d.System.CheckDemand()
	}
	return nil
}

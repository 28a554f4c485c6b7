package fitness_test

import (
	"math"
	"slices"
	"testing"

	"dispatchlab/internal/testcases"
	"dispatchlab/model"
	"dispatchlab/solver/internal/fitness"
	"dispatchlab/solver/internal/search"
)

func TestSineErrorBound(t *testing.T) {
	for x := -500.0; x < 500; x += 0.00137 {
		if off := math.Abs(fitness.Arch(x) - math.Abs(math.Cos(math.Pi*x))); off > 5e-8 {
			t.Fatalf("off by %g at %g", off, x)
		}
	}
}

func TestTableErrorBound(t *testing.T) {
	worst := func(plant model.Renewable) (largest float64) {
		table, width, tariff := fitness.Tabulate(plant), plant.Capacity()/fitness.TableCells, plant.Tariff()
		for cell := range fitness.TableCells {
			from := float64(cell) * width
			bound := width*(tariff.Marginal(plant.CDF(from+width))-tariff.Marginal(plant.CDF(from)))/4 + 1e-9
			for _, share := range []float64{0, 0.21, 0.79, 1} {
				p := min(from+share*width, plant.Capacity())
				off := math.Abs(table(p) - plant.Cost(model.Output{Power: p}))
				if off > bound {
					t.Fatalf("%+v: off by %g at %g, over the bound %g", plant, off, p, bound)
				}
				largest = max(largest, off)
			}
		}
		return largest
	}
	r := testcases.NewRandom(1)
	for range 10 {
		worst(r.Plant(model.KindWind).(model.Renewable))
		worst(r.Plant(model.KindSolar).(model.Renewable))
	}
	for _, u := range testcases.Open(t, "tang27").System.Units {
		if plant, ok := u.Plant.(model.Renewable); ok && worst(plant) > 2e-4 {
			t.Errorf("%s is off by %g $/h", u.Name, worst(plant))
		}
	}
}

func TestScoresAgreeWithTheAudit(t *testing.T) {
	for seed := range 200 {
		r := testcases.NewRandom(seed)
		system, dispatch := r.System(seed%2 == 0, model.KindThermal, model.KindThermal, model.KindThermal, model.KindCHP, model.KindCHP, model.KindBoiler, model.KindWind, model.KindSolar)
		system.Units[r.IntN(8)].Offline = true
		pinned := r.IntN(8)
		system.Units[pinned].Pinned = &dispatch[pinned]
		const penalty = 1000
		objective := fitness.NewDispatch(system, penalty, seed%4 < 2)
		lo, hi := objective.Box()
		scorer, stream := objective.NewScorer(), search.NewRand(uint64(seed), 0)
		for range 20 {
			x := make([]float64, len(lo))
			for k := range x {
				x[k] = r.Between(lo[k]-20, hi[k]+20)
			}
			score := scorer.Score(x, &stream)
			audit := system.Audit(objective.Decode(x), 1e-9)
			want := audit.Cost + penalty*(math.Abs(audit.Imbalance.Power)+math.Abs(audit.Imbalance.Heat))
			if math.Abs(score-want) > 0.01 || !audit.Feasible() && audit.Violations[0].Unit != "" {
				t.Fatalf("seed %d: scored %v, audited %v with %v", seed, score, want, audit.Violations)
			}
		}
	}
}

func TestADraftAgreesWithTheAuditAfterAnyChanges(t *testing.T) {
	for seed := range 40 {
		r := testcases.NewRandom(seed)
		system, _ := r.System(seed%2 == 0, model.KindThermal, model.KindThermal, model.KindCHP, model.KindCHP, model.KindBoiler, model.KindWind)
		objective := fitness.NewDispatch(system, 10, false)
		lo, hi := objective.Box()
		draft := objective.NewDraft(slices.Clone(lo))
		draft.Load(new(search.NewRand(1, 1)))
		for range 100 {
			before := slices.Clone(draft.X)
			for range 3 {
				k := r.IntN(len(lo))
				draft.Move(k, r.Between(lo[k]-9, hi[k]+9), r.IntN(2) == 0)
			}
			draft.Absorb(r.IntN(len(lo)), true)
			audit := system.Audit(objective.Decode(draft.X), 1e-9)
			want := audit.Cost + 10*(math.Abs(audit.Imbalance.Power)+math.Abs(audit.Imbalance.Heat))
			if math.Abs(draft.Price()-want) > 0.01 || !audit.Feasible() && audit.Violations[0].Unit != "" {
				t.Fatalf("seed %d: priced %v, audited %v with %v", seed, draft.Price(), want, audit.Violations)
			}
			if r.IntN(2) == 0 {
				draft.Keep()
			} else if draft.Undo(); !slices.Equal(draft.X, before) {
				t.Fatalf("seed %d: undoing gave %v, not %v", seed, draft.X, before)
			}
		}
	}
}

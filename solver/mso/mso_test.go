package mso_test

import (
	"testing"

	"dispatchlab/internal/testcases"
	"dispatchlab/solver"
)

func run(t *testing.T, p solver.Problem, s solver.Settings) *solver.Snapshot {
	t.Helper()
	result, err := solver.Solve(t.Context(), p, s, 0)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestThePapersSystem(t *testing.T) {
	p := testcases.Open(t, "tang27").Problem
	repaired := run(t, p, solver.Defaults())
	if best := repaired.Best; !best.Feasible() || best.Cost < 128310.71 || best.Cost > 128310.71*1.001 {
		t.Errorf("with repair: %v, feasible %v", best.Cost, best.Feasible())
	}
	if repaired.Evaluations != 150+300*150*31 {
		t.Errorf("%d evaluations", repaired.Evaluations)
	}
	// An independent implementation of the same reading has a median of 172,954.
	if cost := run(t, p, solver.Defaults().Paper()).Best.Cost; cost < 160_000 || cost > 185_000 {
		t.Errorf("with the paper's penalty: %v", cost)
	}
}

func TestTheBenchmarkFunctions(t *testing.T) {
	for _, name := range []string{"sphere", "step", "rastrigin"} {
		for _, shift := range []float64{0, 0.3} {
			p := testcases.Open(t, name).Problem
			p.Function.Shift = shift
			if value := run(t, p, solver.Defaults()).Best.Cost; value > 1e-12 {
				t.Errorf("%s shifted by %g: %g", name, shift, value)
			}
		}
	}
}

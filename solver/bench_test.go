package solver_test

import (
	"fmt"
	"testing"

	"dispatchlab/internal/testcases"
	"dispatchlab/solver"
)

func benchmark(b *testing.B, p solver.Problem, s solver.Settings, workers int) {
	evaluations := 0
	b.ReportAllocs()
	for b.Loop() {
		evaluations += solve(b, p, s, workers).Evaluations
	}
	b.ReportMetric(float64(evaluations)/b.Elapsed().Seconds()/1e6, "Mevals/s")
}

func BenchmarkDefaultRun(b *testing.B) {
	p := testcases.Open(b, "tang27").Problem
	for _, workers := range []int{1, 2} {
		b.Run(fmt.Sprint("workers=", workers), func(b *testing.B) { benchmark(b, p, solver.Defaults(), workers) })
	}
}

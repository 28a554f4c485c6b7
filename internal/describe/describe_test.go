package describe

import (
	"math"
	"strings"
	"testing"

	"dispatchlab/model"
	"dispatchlab/solver/exact"
)

func TestAPrintedBoundIsStillABound(t *testing.T) {
	for bound, want := range map[float64]string{0.194202999: "0.19420299 $/h", -11.00001: "-11.0001 $/h"} {
		if got := Bound(&model.System{}, bound); got != want {
			t.Errorf("%v: got %q, want %q", bound, got, want)
		}
	}
}

func TestOptimalityClaimsNoMoreThanTheProof(t *testing.T) {
	proof := &exact.Result{Status: exact.Unfinished, Bound: 100}
	if got := Optimality(&model.System{}, 150, proof); !strings.HasPrefix(got, "at most 50") {
		t.Errorf("got %q", got)
	}
	proof.Bound = math.Inf(-1)
	if got := Optimality(&model.System{}, 150, proof); got != "" {
		t.Errorf("without a bound, got %q", got)
	}
}

func TestALimitOnTheGapIsRoundedUp(t *testing.T) {
	for objective, want := range map[float64]string{101.545: "1.6%", 101.5: "1.5%", 112.31: "12.4%", 109.99: "10%"} {
		got := Optimality(&model.System{}, objective, &exact.Result{Status: exact.Unfinished, Bound: 100})
		if got != "at most "+want+" above the optimum" {
			t.Errorf("%v over a bound of 100 is %s", objective, got)
		}
	}
}

func TestBothEndsOfAWrittenReachCanBeMet(t *testing.T) {
	for reach, want := range map[model.Range]string{
		{Min: 2.25, Max: 14.5}: "2.25 to 14.5", {Min: 2.251, Max: 1000.019}: "2.26 to 1,000.01", {Max: 1.1}: "0 to 1.1",
	} {
		if got := Reach(reach); got != want {
			t.Errorf("%v: got %q, want %q", reach, got, want)
		}
	}
}

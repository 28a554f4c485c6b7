package model_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"

	"dispatchlab/internal/testcases"
	"dispatchlab/model"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.10g, want %.10g ± %g", what, got, want, tolerance)
	}
}

// settle is the cost when p was scheduled and a turns out to be available.
func settle(t model.Tariff, p, a float64) float64 {
	return t.Direct*p + t.Under*max(a-p, 0) + t.Over*max(p-a, 0)
}

func powerCurve(w *model.Wind, speed float64) float64 {
	if speed < w.CutIn || speed > w.CutOut {
		return 0
	}
	return w.Rated * min((speed-w.CutIn)/(w.RatedSpeed-w.CutIn), 1)
}

// piecewise integrates a function that is smooth between these points.
func piecewise(f func(float64) float64, points ...float64) float64 {
	total := 0.0
	for i := 1; i < len(points); i++ {
		total += quad.Fixed(f, points[i-1], points[i], 300, nil, 0)
	}
	return total
}

func TestWindCostMatchesQuadrature(t *testing.T) {
	r := testcases.NewRandom(1)
	for range 40 {
		w := r.Plant(model.KindWind).(*model.Wind)
		speeds, p := distuv.Weibull{K: w.Shape, Lambda: w.Scale}, r.Between(0, w.Rated)
		kink := w.CutIn + (w.RatedSpeed-w.CutIn)*p/w.Rated
		costAt := func(v float64) float64 { return speeds.Prob(v) * settle(w.Price, p, powerCurve(w, v)) }
		want := piecewise(costAt, w.CutIn, kink, w.RatedSpeed, w.CutOut)
		want += (speeds.CDF(w.CutIn) + speeds.Survival(w.CutOut)) * settle(w.Price, p, 0)
		near(t, "wind cost", w.Cost(model.Output{Power: p}), want, 1e-8)
	}
}

func TestSolarCostMatchesQuadrature(t *testing.T) {
	r := testcases.NewRandom(2)
	for range 40 {
		s := r.Plant(model.KindSolar).(*model.Solar)
		shares, p := distuv.Beta{Alpha: s.Alpha, Beta: s.Beta}, r.Between(0, s.Rated)
		// The share is sin²(u), which removes the density's poles at both ends.
		want := piecewise(func(u float64) float64 {
			share := math.Pow(math.Sin(u), 2)
			return shares.Prob(share) * math.Sin(2*u) * settle(s.Price, p, share*s.Rated)
		}, 0, math.Asin(math.Sqrt(p/s.Rated)), math.Pi/2)
		near(t, "solar cost", s.Cost(model.Output{Power: p}), want, 1e-3)
	}
}

func TestRenewableCostsMatchMonteCarlo(t *testing.T) {
	r := testcases.NewRandom(3)
	tariff := model.Tariff{Direct: 12, Under: 15, Over: 20}
	wind := &model.Wind{Rated: 94, Shape: 2, Scale: 15, CutIn: 5, RatedSpeed: 15, CutOut: 25, Price: tariff}
	solar := &model.Solar{
		Panel:   &model.Panel{Area: 80000, Efficiency: 0.14, MaxIrradiance: 700},
		Moments: &model.Moments{Mean: 0.5, SD: 0.2}, Price: tariff,
	}
	near(t, "panel capacity", solar.Capacity(), 7.84, 1e-12)
	draws := map[model.Renewable]func() float64{
		wind:  func() float64 { return powerCurve(wind, distuv.Weibull{K: 2, Lambda: 15, Src: r}.Rand()) },
		solar: func() float64 { return 7.84 * distuv.Beta{Alpha: 2.625, Beta: 2.625, Src: r}.Rand() },
	}
	for _, plant := range []model.Renewable{wind, solar} {
		for _, share := range []float64{-0.1, 0, 0.4, 1, 1.2} {
			const n = 100_000
			p, total := share*plant.Capacity(), 0.0
			for range n {
				total += settle(tariff, p, draws[plant]())
			}
			near(t, "expected cost", plant.Cost(model.Output{Power: p}), total/n, 0.1*plant.Capacity())
		}
	}
}

func TestMarginalCostAndQuantileFollowTheCDF(t *testing.T) {
	r := testcases.NewRandom(4)
	for i := range 60 {
		plant := r.Plant([]model.Kind{model.KindWind, model.KindSolar}[i%2]).(model.Renewable)
		p := plant.Capacity() * r.Between(0.1, 0.9)
		slope := (plant.Cost(model.Output{Power: p + 1e-4}) - plant.Cost(model.Output{Power: p - 1e-4})) / 2e-4
		near(t, "marginal cost", plant.Tariff().Marginal(plant.CDF(p)), slope, 1e-6)
		near(t, "CDF at the quantile", plant.CDF(plant.Quantile(plant.CDF(p))), plant.CDF(p), 1e-9)
	}
}

func TestPlantsWithoutCapacityCostNothing(t *testing.T) {
	tariff := model.Tariff{Direct: 1, Under: 2, Over: 3}
	for _, plant := range []model.Plant{
		&model.Wind{Shape: 2, Scale: 9, RatedSpeed: 9, CutOut: 9, Price: tariff},
		&model.Solar{Alpha: 1, Beta: 1, Price: tariff},
	} {
		near(t, "cost", plant.Cost(model.Output{}), 0, 0)
	}
}

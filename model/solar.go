package model

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// Solar is a photovoltaic plant whose available power is its capacity times a Beta variable (14).
type Solar struct {
	Rated       float64
	Panel       *Panel // gives the capacity in place of Rated
	Alpha, Beta float64
	Moments     *Moments // gives the shapes in place of Alpha and Beta
	Price       Tariff
}

// Panel is an area in m², an efficiency from 0 to 1 and a peak irradiance in W/m² (13).
type Panel struct{ Area, Efficiency, MaxIrradiance float64 }

// Moments are the mean and standard deviation of irradiance, as shares of its peak.
type Moments struct{ Mean, SD float64 }

// The Beta shapes stay where the incomplete beta function is accurate.
const minBetaShape, maxBetaShape = 0.01, 1e4

// Kind is KindSolar.
func (s *Solar) Kind() Kind { return KindSolar }

// Cost is the exact expected cost (23).
func (s *Solar) Cost(at Output) float64 { return expectedCost(s, at) }

// Capacity is the rated power.
func (s *Solar) Capacity() float64 {
	if p := s.Panel; p != nil {
		return p.Area * p.Efficiency * p.MaxIrradiance / 1e6
	}
	return s.Rated
}

// Tariff holds the plant's three prices.
func (s *Solar) Tariff() Tariff { return s.Price }

// shapes follows (11) and (12), with their misplaced bracket mended.
func (s *Solar) shapes() (alpha, beta float64) {
	if m := s.Moments; m != nil {
		common := m.Mean*(1-m.Mean)/(m.SD*m.SD) - 1
		return m.Mean * common, (1 - m.Mean) * common
	}
	return s.Alpha, s.Beta
}

// CDF is the probability that at most p is available.
func (s *Solar) CDF(p float64) float64 {
	switch {
	case p >= s.Capacity():
		return 1
	case p <= 0:
		return 0
	}
	alpha, beta := s.shapes()
	return mathext.RegIncBeta(alpha, beta, p/s.Capacity())
}

// Quantile is the least p whose CDF reaches the given probability.
func (s *Solar) Quantile(probability float64) float64 {
	alpha, beta := s.shapes()
	return s.Capacity() * mathext.InvRegIncBeta(alpha, beta, Range{0, 1}.Clamp(probability))
}

func (s *Solar) shortfall(p float64) float64 {
	alpha, beta := s.shapes()
	return p*s.CDF(p) - s.mean()*mathext.RegIncBeta(alpha+1, beta, p/s.Capacity())
}

func (s *Solar) mean() float64 {
	alpha, beta := s.shapes()
	return s.Capacity() * alpha / (alpha + beta)
}

func (s *Solar) bounds() (power, heat Range) { return schedulable(s), Range{} }

func (s *Solar) nearest(to Output) Output { return Output{Power: schedulable(s).Clamp(to.Power)} }

func (s *Solar) breach(at Output) (constraint, detail string) {
	return rangeBreach(schedulable(s), at.Power, "MW")
}

func (s *Solar) limit(at Output) string { return rangeLimit(schedulable(s), at.Power) }

func (s *Solar) clone() Plant {
	clone := *s
	clone.Panel, clone.Moments = clonePointer(s.Panel), clonePointer(s.Moments)
	return &clone
}

func (s *Solar) fields() []Field {
	size := []Field{{"rated", "MW", &s.Rated}}
	if p := s.Panel; p != nil {
		size = []Field{{"panel.area", "m²", &p.Area}, {"panel.efficiency", "", &p.Efficiency}, {"panel.max_irradiance", "W/m²", &p.MaxIrradiance}}
	}
	weather := []Field{{"beta.alpha", "", &s.Alpha}, {"beta.beta", "", &s.Beta}}
	if m := s.Moments; m != nil {
		weather = []Field{{"beta.mean", "", &m.Mean}, {"beta.sd", "", &m.SD}}
	}
	return append(append(size, weather...), s.Price.fields()...)
}

func (s *Solar) validate(f *faultList) {
	f.notNegative("rated", s.Rated)
	if p := s.Panel; p != nil {
		f.require(s.Rated == 0, "panel", "cannot be combined with rated; give one or the other")
		f.notNegative("panel.area", p.Area)
		f.within("panel.efficiency", p.Efficiency, 0, 1)
		f.within("panel.max_irradiance", p.MaxIrradiance, 0, 1e6)
	}
	if s.Moments == nil {
		f.within("beta.alpha", s.Alpha, minBetaShape, maxBetaShape)
		f.within("beta.beta", s.Beta, minBetaShape, maxBetaShape)
	} else {
		s.validateMoments(f)
	}
	s.Price.validate(f)
}

func (s *Solar) validateMoments(f *faultList) {
	m := s.Moments
	f.require(s.Alpha == 0 && s.Beta == 0, "beta", "takes alpha and beta, or mean and sd, not both pairs")
	if !f.within("beta.mean", m.Mean, 0.001, 0.999) {
		return
	}
	variance, smaller := m.Mean*(1-m.Mean), min(m.Mean, 1-m.Mean)
	least, most := math.Sqrt(variance/(1+maxBetaShape/(1-smaller))), math.Sqrt(variance/(1+minBetaShape/smaller))
	f.require(least <= m.SD && m.SD <= most, "beta.sd", "is %g; with a mean of %g, expected %.3g to %.3g", m.SD, m.Mean, least, most)
}

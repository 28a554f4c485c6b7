// Package schedule reads a plan's dispatch period by period and unit by unit, for tables, charts and screens.
package schedule

import (
	"math"
	"slices"

	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver/exact"
)

// Schedule is a dispatch of a plan.
type Schedule struct {
	System *model.System
	Audit  *model.Audit
	// Periods have each period's figures, and the state that the dispatch has led to.
	Periods []*model.System
	// Prices is nil unless the dispatch is a proof's own, and the proof has found them.
	Prices []exact.Period

	proven bool
	hours  map[int]Hour
}

// New lays out the audit of a plan. The proof may be nil.
func New(s *model.System, a *model.Audit, proof *exact.Result) *Schedule {
	laid := &Schedule{System: s, Audit: a, Periods: s.Plan().Tied(a.Dispatch), hours: map[int]Hour{}}
	if proof != nil && proof.Best == a {
		laid.Prices = proof.Periods
		laid.proven = proof.Status == exact.Optimal
	}
	return laid
}

// Count is the number of periods.
func (s *Schedule) Count() int { return len(s.Periods) }

// Hours is the length of each period.
func (s *Schedule) Hours() float64 { return s.System.Periods.Length() }

// Labels names every period.
func (s *Schedule) Labels() []string {
	labels := make([]string, s.Count())
	for t := range labels {
		labels[t] = s.System.Periods.Label(t)
	}
	return labels
}

// Series reads one figure in every period.
func (s *Schedule) Series(read func(t int) float64) []float64 {
	values := make([]float64, s.Count())
	for t := range values {
		values[t] = read(t)
	}
	return values
}

// Output is that of a unit in a period.
func (s *Schedule) Output(t, unit int) model.Output { return s.Audit.Periods[t].Dispatch[unit] }

// Runs reports whether a unit is on in a period.
func (s *Schedule) Runs(t, unit int) bool { return s.Periods[t].Units[unit].Runs(s.Output(t, unit)) }

// Works is Runs, except that a unit which has no off state, such as a store, must also have an output.
func (s *Schedule) Works(t, unit int) bool {
	return s.Runs(t, unit) && (Switches(s.System.Units[unit]) || s.Output(t, unit) != model.Output{})
}

// Switches reports whether a unit is of a kind that is on or off.
func Switches(u model.Unit) bool { return u.Commit != nil || u.CanCommit() }

// Starts reports whether a unit is on in a period, and was off before it.
func (s *Schedule) Starts(t, unit int) bool {
	commit := s.Periods[t].Units[unit].Commit
	return commit != nil && commit.Initial != nil && *commit.Initial < 0 && s.Runs(t, unit)
}

// Stores lists the units that have a level.
func (s *Schedule) Stores() (units []int) {
	for i, u := range s.System.Units {
		if u.Kind() == model.KindStorage {
			units = append(units, i)
		}
	}
	return units
}

// Level is that of a store at the end of a period, in MWh.
func (s *Schedule) Level(t, store int) float64 { return LevelIn(s.Audit.Periods[t], store) }

// LevelIn is a store's level at the end of an hour or a period, without the noise of adding up its flows.
func LevelIn(a *model.Audit, store int) float64 {
	const steps = 1e9 // in a MWh
	level := a.Levels[store]
	if math.Abs(level) < model.Tolerance {
		return 0
	}
	return words.Tidy(math.Round(level*steps) / steps)
}

// PricesIn has no sides if the prices are not known.
func (s *Schedule) PricesIn(t int) exact.Prices {
	if s.Prices == nil {
		return exact.Prices{}
	}
	return s.Prices[t].Prices
}

// UnitTotal is what a unit does over the whole plan. Power and heat are in MWh, less what it takes in.
type UnitTotal struct {
	Name     string     `json:"name"`
	Kind     model.Kind `json:"kind"`
	Power    float64    `json:"power"`
	Heat     float64    `json:"heat"`
	HoursOn  float64    `json:"hours_on"`
	Starts   int        `json:"starts"`
	Cost     float64    `json:"cost"`
	Emission float64    `json:"emission"`
}

// Made is a unit's output in an hour, or its energy in MWh over a plan.
func Made(s *model.System, a *model.Audit, unit int) model.Output {
	if a.Periods == nil {
		return a.Dispatch[unit]
	}
	var total model.Output
	for _, period := range a.Periods {
		total.Power += s.Periods.Length() * period.Dispatch[unit].Power
		total.Heat += s.Periods.Length() * period.Dispatch[unit].Heat
	}
	return total
}

// UnitTotals has a total for each unit.
func (s *Schedule) UnitTotals() []UnitTotal {
	totals := make([]UnitTotal, len(s.System.Units))
	for i, u := range s.System.Units {
		made := Made(s.System, s.Audit, i)
		total := UnitTotal{Name: u.Name, Kind: u.Kind(), Power: made.Power, Heat: made.Heat, Cost: s.Audit.UnitCosts[i]}
		for t, period := range s.Periods {
			total.Emission += period.Account(i, s.Output(t, i)).Emission
			if s.Works(t, i) {
				total.HoursOn += s.Hours()
			}
			if s.Starts(t, i) {
				total.Starts++
			}
		}
		totals[i] = total
	}
	return totals
}

// Hour is a period in the shape of a single hour, for the tables and charts that are made for one.
// Its costs and emissions are rates an hour, however long the period is.
type Hour struct {
	System *model.System
	Audit  *model.Audit
	// Proof has the dispatch and its prices. It has no bound, as only the whole plan has one.
	Proof *exact.Result
}

// Hour returns a period as an hour, with the same pointers each time. It is for one goroutine.
func (s *Schedule) Hour(t int) Hour {
	if _, known := s.hours[t]; !known {
		s.hours[t] = s.newHour(t)
	}
	return s.hours[t]
}

func (s *Schedule) newHour(t int) Hour {
	audit := *s.Audit.Periods[t]
	audit.UnitCosts = slices.Clone(audit.UnitCosts)
	audit.Fuel = slices.Clone(audit.Fuel)
	audit.Cost /= s.Hours()
	audit.Emission /= s.Hours()
	audit.Objective /= s.Hours()
	for _, amounts := range [][]float64{audit.UnitCosts, audit.Fuel} {
		for i := range amounts {
			amounts[i] /= s.Hours()
		}
	}
	proof := &exact.Result{Status: exact.Unfinished, Best: &audit, Bound: math.Inf(-1), Prices: s.PricesIn(t)}
	if s.proven {
		proof.Status = exact.Optimal
	}
	if s.Prices != nil {
		proof.Marginal = s.Prices[t].Marginal
	}
	return Hour{System: hourly(s.Periods[t]), Audit: &audit, Proof: proof}
}

// hourly is a period without its length, so that it prices an hour.
func hourly(period *model.System) *model.System {
	return &model.System{
		Demand: period.Demand, Units: period.Units, Losses: period.Losses,
		Fuels: period.Fuels, CarbonPrice: period.CarbonPrice, Reserve: period.Reserve, Objective: period.Objective,
		Currency: period.Currency, EmissionUnit: period.EmissionUnit,
	}
}

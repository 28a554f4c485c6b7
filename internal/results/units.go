package results

import (
	"math"

	"dispatchlab/internal/report"
	"dispatchlab/internal/schedule"
	"dispatchlab/model"
)

// UnitJSON is one unit of a dispatch, as every command prints it.
type UnitJSON struct {
	Name     string     `json:"name"`
	Kind     model.Kind `json:"kind"`
	Power    float64    `json:"power"`
	Heat     float64    `json:"heat"`
	Cost     float64    `json:"cost"`
	Limit    string     `json:"limit,omitempty"`
	On       bool       `json:"on"`
	Emission float64    `json:"emission"`
	Fuel     *float64   `json:"fuel,omitempty"`
	Level    *float64   `json:"level,omitempty"`

	MarginalCost     *float64 `json:"marginal_cost"`
	MarginalCostDown *float64 `json:"marginal_cost_down,omitempty"`
	MarginalHeatCost *float64 `json:"marginal_heat_cost,omitempty"`
	PenaltyFactor    *float64 `json:"penalty_factor,omitempty"`
}

// UnitsJSON lists the units of a dispatch. Those of a plan are listed in its periods.
func UnitsJSON(s *model.System, a *model.Audit) []UnitJSON {
	if a.Periods != nil {
		return []UnitJSON{}
	}
	units := make([]UnitJSON, len(s.Units))
	for i, u := range s.Units {
		at := a.Dispatch[i]
		account := s.Account(i, at)
		units[i] = UnitJSON{
			Name:     u.Name,
			Kind:     u.Kind(),
			Power:    at.Power,
			Heat:     at.Heat,
			Cost:     a.UnitCosts[i],
			Limit:    u.Limit(at),
			On:       u.Runs(at),
			Emission: account.Emission,
		}
		if u.Burn != nil {
			units[i].Fuel = &account.Fuel
		}
		if u.Kind() == model.KindStorage {
			units[i].Level = new(schedule.LevelIn(a, i))
		}
		if u.Runs(at) {
			units[i].setMarginalCosts(s, a.Dispatch, i)
		}
	}
	return units
}

// setMarginalCosts takes the slope against the unit's power, or against its heat if that is what it is run for.
func (o *UnitJSON) setMarginalCosts(s *model.System, d model.Dispatch, unit int) {
	u := s.Units[unit]
	slope, heat := s.MarginalCost(unit, d[unit])
	switch {
	case !u.MakesPower() || u.Kind() == model.KindHeatPump:
		slope = heat
	case u.MakesHeat():
		o.MarginalHeatCost = report.Finite(heat.Above)
	}
	// Beyond a limit there is no cost, so the side within the limits counts.
	switch o.Limit {
	case model.LimitMax:
		slope.Above = slope.Below
	case model.LimitMin:
		slope.Below = slope.Above
	}
	o.MarginalCost = report.Finite(slope.Above)
	if math.Abs(slope.Above-slope.Below) > 1e-9*math.Abs(slope.Above) {
		o.MarginalCostDown = report.Finite(slope.Below)
	}
	if s.Losses != nil && u.MakesPower() {
		o.PenaltyFactor = report.Finite(s.PenaltyFactor(d, unit))
	}
}

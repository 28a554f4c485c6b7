package results

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"dispatchlab/internal/explain"
	"dispatchlab/internal/report"
	"dispatchlab/internal/schedule"
	"dispatchlab/model"
	"dispatchlab/solver"
	"dispatchlab/solver/exact"
)

// resultJSON is the one object of solve, prove and check. What is unknown is null.
type resultJSON struct {
	Case        string            `json:"case"`
	Command     string            `json:"command,omitempty"`
	Algorithm   *string           `json:"algorithm"`
	Seed        *int              `json:"seed"`
	Settings    json.RawMessage   `json:"settings"`
	Cost        *float64          `json:"cost"`
	Feasible    bool              `json:"feasible"`
	Violations  []model.Violation `json:"violations"`
	Demand      *model.Output     `json:"demand"`
	Losses      *float64          `json:"losses"`
	Imbalance   *model.Output     `json:"imbalance"`
	Units       []UnitJSON        `json:"units"`
	Point       []float64         `json:"point,omitempty"`
	Iterations  *int              `json:"iterations"`
	Evaluations *int              `json:"evaluations"`
	Seconds     *float64          `json:"seconds"`
	Bound       *float64          `json:"bound"`
	Gap         *float64          `json:"gap"`
	Proven      bool              `json:"proven"`
	Prices      exact.Prices      `json:"prices"`
	Status      *exact.Status     `json:"status"`
	Reason      string            `json:"reason,omitempty"`
	Nearest     []model.Output    `json:"nearest,omitempty"`
	Nodes       int               `json:"nodes,omitempty"`
	Interrupted bool              `json:"interrupted"`
	Error       string            `json:"error,omitempty"`

	Emission  *float64     `json:"emission"`
	CostParts *costParts   `json:"cost_parts,omitempty"`
	Fuel      []FuelJSON   `json:"fuel,omitempty"`
	Reserve   *reserveJSON `json:"reserve,omitempty"`
	Tolerance *float64     `json:"tolerance,omitempty"`
	InRipple  bool         `json:"in_ripple,omitempty"`
	Steps     *exact.Steps `json:"steps,omitempty"`
	Deviation *float64     `json:"deviation,omitempty"`
	CaseJSON

	Explanation *explain.Solution `json:"explanation,omitempty"`

	// Only a plan has these.
	Hours      float64              `json:"hours,omitempty"`
	Starts     *int                 `json:"starts,omitempty"`
	UnitTotals []schedule.UnitTotal `json:"unit_totals,omitempty"`
	Periods    []PeriodJSON         `json:"periods,omitempty"`
}

// reserveJSON is the firm capacity, in MW.
type reserveJSON struct {
	Needed  float64 `json:"needed"`
	Running float64 `json:"running"`
}

// newReserveJSON is nil for a system without a reserve.
func newReserveJSON(s *model.System, d model.Dispatch) *reserveJSON {
	if s.Reserve == nil {
		return nil
	}
	return &reserveJSON{Needed: s.FirmNeed(), Running: s.RunningCapacity(d)}
}

func (o *resultJSON) setDispatch(s *model.System, a *model.Audit) {
	o.setTotals(s, a)
	o.Units = UnitsJSON(s, a)
	o.CostParts = &costParts{}
	o.CostParts.add(s, a.Dispatch, 1)
	o.Reserve = newReserveJSON(s, a.Dispatch)
}

// setTotals sets what an hour and a plan both have.
func (o *resultJSON) setTotals(s *model.System, a *model.Audit) {
	o.Cost = &a.Cost
	o.Feasible = a.Feasible()
	o.Violations = append(o.Violations, a.Violations...)
	o.Losses = &a.Losses
	o.Imbalance = &a.Imbalance
	o.Emission = &a.Emission
	o.Fuel = fuelsJSON(s, a.Fuel)
}

func (o *resultJSON) setProof(proof *exact.Result) {
	o.Status = &proof.Status
	o.Reason = proof.Reason
	o.Nearest = proof.Nearest
	o.Bound = report.Finite(proof.Bound)
	o.Prices = proof.Prices
	o.InRipple = proof.InRipple()
	if o.Bound != nil {
		o.Tolerance = new(proof.Tolerance())
	}
}

// SettingsJSON is an object with every parameter, in the order declared. One that is not set is null.
func SettingsJSON(s solver.Settings, problem solver.Problem) json.RawMessage {
	if s.Get("iterations") == "auto" && s.Get("evaluations") == "none" {
		iterations, evaluations := s.Plan(problem)
		if s.OpenEnded() {
			s, _ = s.Set("evaluations", strconv.Itoa(evaluations))
		} else {
			s, _ = s.Set("iterations", strconv.Itoa(iterations))
		}
	}
	var members []string
	for _, p := range s.Params() {
		value := s.Get(p.Name)
		if p.Choices != nil {
			value = strconv.Quote(value)
		} else if value == p.Unset {
			value = "null"
		}
		members = append(members, fmt.Sprintf("%q:%s", p.Name, value))
	}
	return json.RawMessage("{" + strings.Join(members, ",") + "}")
}

package model

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"dispatchlab/model/words"
)

// MaxUnits is the most units that a system may have.
const MaxUnits = 20000

const (
	maxCorners     = 500  // of a region or curve; also zones and segments of a unit
	maxValvePoints = 2000 // of a unit
	maxFuels       = 100
	maxLabelBytes  = 16
	maxLossUnits   = 500
	maxMagnitude   = 1e12 // keeps every cost finite
	maxNameBytes   = 200
)

// Validate returns Faults if the data are not sound. All other methods assume that they are.
func (s *System) Validate() error {
	f := &faultList{unit: -1}
	s.validate(f)
	if len(f.faults) == 0 {
		return nil
	}
	return f.faults
}

func (s *System) validate(f *faultList) {
	n := len(s.Units)
	if n < 1 || n > MaxUnits {
		f.add("", "the system has %d units; expected 1 to %d", n, MaxUnits)
		return
	}
	f.finite("demand.power", s.Demand.Power)
	f.finite("demand.heat", s.Demand.Heat)
	s.validateEconomy(f)
	names := make(map[string]bool, n)
	kinds, lastRank := Kinds(), 0
	for i := range s.Units {
		u := &s.Units[i]
		f.enter(i, u.Name)
		if problem := unknownPlant(u.Plant); problem != "" {
			f.add("", "%s", problem)
			return
		}
		u.validate(f)
		if u.Burn != nil {
			s.validateBurn(u, f)
		}
		name := strings.ToLower(u.Name)
		f.require(!names[name], "name", "is already that of another unit")
		names[name] = true
		rank := slices.Index(kinds, u.Kind())
		if rank < lastRank {
			f.add("", "it is out of order: units are grouped as %v", kinds)
		}
		lastRank = rank
	}
	f.enter(-1, "")
	if s.Objective == LeastEmission && len(f.faults) == 0 {
		f.require(s.HasEmission(), "objective", "is emission, but nothing emits; give a unit or a fuel an emission")
	}
	if s.Losses != nil {
		s.validateLosses(f)
	}
	if s.Periods != nil && len(f.faults) == 0 {
		s.validatePeriods(f)
	}
	if len(f.faults) == 0 {
		s.validateFinalLevels(f)
	}
}

// unknownPlant says why a plant is none of ours, as when another package has wrapped one; or it returns "".
func unknownPlant(p Plant) string {
	value := reflect.ValueOf(p)
	switch {
	case p == nil || value.Kind() == reflect.Pointer && value.IsNil():
		return "it has no plant"
	case value.Type() != reflect.TypeOf(p.Kind().Blank()):
		return fmt.Sprintf("its plant, a %T, is of no known kind; expected one of %v", p, Kinds())
	}
	return ""
}

func (u *Unit) validate(f *faultList) {
	f.require(u.Name != "" && len(u.Name) <= maxNameBytes, "name", "must have 1 to %d bytes", maxNameBytes)
	finite := true
	u.visitNumbers(u.Kind().Keys(), nil, 0, func(field Field) {
		if !f.inRange(field) {
			finite = false
		}
	})
	if finite {
		u.Plant.validate(f)
	}
	if u.Burn != nil || u.Emission != nil || u.Commit != nil {
		u.validateOperation(f)
	}
	if u.Pinned != nil {
		u.validatePinned(f)
	}
}

// validateOperation refuses what the unit's kind does not declare, which a file cannot give but a program can.
func (u *Unit) validateOperation(f *faultList) {
	rest := u.Clone()
	rest.visitNumbers(u.Kind().Keys(), nil, 0, func(field Field) { *field.Value = 0 })
	foreign := func(name string, given, emptied bool) {
		declared := keyNamed(u.Kind().Keys(), name) != nil
		f.require(!given || declared, name, "does not apply to a %s", u.Kind().Label())
		f.require(!declared || emptied, name, "has a term that a %s does not", u.Kind().Label())
	}
	foreign("burn", u.Burn != nil, u.Burn == nil || rest.Burn.Terms == Terms{})
	foreign("emission", u.Emission != nil, u.Emission == nil || *rest.Emission == Emission{})
	foreign("commit", u.Commit != nil, true)
	if !f.clean() {
		return
	}
	f.require(u.Commit == nil || !u.MustRun, "commit", "cannot be combined with must_run; give one or the other")
	f.require(u.Commit == nil || u.MustRun || u.CanCommit(), "commit", "needs a unit whose output is never negative")
	if t, ok := u.Plant.(*Thermal); ok && u.Emission != nil {
		exp := u.Emission.Exp
		f.require(isFinite(exp.At(t.Min)) && isFinite(exp.At(t.Max)), "emission.exp.rate",
			"is %g, which makes the emission more than %g; the rate is for each MW, not per unit",
			exp.Rate, maxMagnitude)
	}
}

func (s *System) validateBurn(u *Unit, f *faultList) {
	if s.FindFuel(u.Burn.Fuel) >= 0 {
		return
	}
	hint := "list it under fuels, with its price"
	if len(s.Fuels) > 0 {
		names := make([]string, len(s.Fuels))
		for i, fuel := range s.Fuels {
			names[i] = fuel.Name
		}
		hint = words.Suggest(u.Burn.Fuel, names)
	}
	f.add("burn.fuel", "is %s, which is not among the fuels; %s", words.Quote(u.Burn.Fuel), hint)
}

// validateEconomy checks the fuels, the carbon price, the reserve and the labels.
func (s *System) validateEconomy(f *faultList) {
	f.finite("carbon.price", s.CarbonPrice)
	f.require(!(s.CarbonPrice < 0), "carbon.price", "is %g; expected 0 or more", s.CarbonPrice)
	if r := s.Reserve; r != nil {
		f.require(0 <= *r && *r <= 1, "reserve", "is %g; expected a share of the demand from 0 to 1, such as 0.1", *r)
	}
	f.require(s.Objective == "" || s.Objective == LeastCost || s.Objective == LeastEmission,
		"objective", "is %s; expected %s or %s", words.Quote(string(s.Objective)), LeastCost, LeastEmission)
	f.require(isLabel(s.Currency), "currency", "must be a label of at most %d bytes", maxLabelBytes)
	f.require(isLabel(s.EmissionUnit), "emission_unit", "must be a label of at most %d bytes", maxLabelBytes)
	if len(s.Fuels) > maxFuels {
		f.add("fuels", "has %d fuels; the limit is %d", len(s.Fuels), maxFuels)
		return
	}
	for i, fuel := range s.Fuels {
		name := itemPath("fuels", i, "name")
		f.require(fuel.Name != "" && len(fuel.Name) <= maxNameBytes, name, "must have 1 to %d bytes", maxNameBytes)
		f.require(s.FindFuel(fuel.Name) == i, name, "is %s, as is that of another fuel", words.Quote(fuel.Name))
		f.require(!strings.EqualFold(fuel.Name, "carbon"), name,
			"cannot be carbon, as carbon.price is that of emission")
		f.finite(itemPath("fuels", i, "price"), fuel.Price)
		f.finite(itemPath("fuels", i, "emission"), fuel.Emission)
	}
}

func isLabel(text string) bool { return len(text) <= maxLabelBytes && words.Plain(text) == text }

func (u *Unit) validatePinned(f *faultList) {
	at := *u.Pinned
	f.finite("output", at.Power, at.Heat)
	if !f.clean() {
		return
	}
	free := *u
	free.Offline, free.Pinned = false, nil
	if u.Kind() == KindStorage {
		free.untiePlant(0) // validateFinalLevels checks its level
	}
	if off := free.distanceOutside(at); off > Tolerance {
		f.add("output", "cannot be fixed there: %s", free.violation(at, off, Tolerance).Message)
	}
}

func (s *System) validateLosses(f *faultList) {
	units := s.Count(KindThermal) + s.Count(KindCHP)
	s.Losses.validate(f, units)
	if len(f.faults) > 0 {
		return
	}
	low, high := s.extremes()
	for i := range units {
		if slope := s.Losses.steepest(low, high, i); slope >= 1 {
			f.add("losses", "can take %.3g MW of each extra MW from %s; expected less than 1 "+
				"(b is in 1/MW: divide per-unit values by the base MVA)",
				slope, s.Units[i].Name)
			return
		}
	}
}

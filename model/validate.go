package model

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// MaxUnits is the most units that a system may have.
const MaxUnits = 20000

const (
	maxCorners   = 500 // of a region or curve; also zones and valve points of a unit
	maxLossUnits = 500
	maxMagnitude = 1e12 // keeps every cost finite
	maxNameBytes = 200
)

// Fault is one thing wrong with a system's data.
type Fault struct {
	Unit    int    // an index into Units, or -1 for the system itself
	Path    string // the field, as in Field
	Message string // a whole sentence that names the unit and the field
}

// Faults is the error that Validate returns.
type Faults []Fault

func (f Faults) Error() string {
	messages := make([]string, len(f))
	for i, fault := range f {
		messages[i] = fault.Message
	}
	return strings.Join(messages, "\n")
}

// Validate returns Faults if the data are not sound. All other methods assume that they are.
func (s *System) Validate() error {
	f := &faultList{unit: -1}
	n := len(s.Units)
	if !f.require(1 <= n && n <= MaxUnits, "", "the system has %d units; expected 1 to %d", n, MaxUnits) {
		return f.faults
	}
	f.finite("demand.power", s.Demand.Power)
	f.finite("demand.heat", s.Demand.Heat)
	names := make(map[string]bool, n)
	kinds, lastRank := Kinds(), 0
	for i, u := range s.Units {
		f.enter(i, u.Name)
		if !f.require(u.Plant != nil, "", "it has no plant") {
			return f.faults
		}
		u.validate(f)
		f.require(!names[strings.ToLower(u.Name)], "name", "is already that of another unit")
		names[strings.ToLower(u.Name)] = true
		rank := slices.Index(kinds, u.Kind())
		f.require(rank >= lastRank, "", "it is out of order: units are grouped as %v", kinds)
		lastRank = rank
	}
	f.enter(-1, "")
	if s.Losses != nil {
		s.validateLosses(f)
	}
	if len(f.faults) == 0 {
		return nil
	}
	return f.faults
}

func (u Unit) validate(f *faultList) {
	f.require(u.Name != "" && len(u.Name) <= maxNameBytes, "name", "must have 1 to %d bytes", maxNameBytes)
	for _, field := range u.Fields() {
		f.finite(field.Path, *field.Value)
	}
	if f.clean() {
		u.Plant.validate(f)
	}
	if at := u.Pinned; at != nil && f.finite("output", at.Power, at.Heat) && f.clean() {
		if off := distance(u.Plant.nearest(*at), *at); off > Tolerance {
			f.add("output", "cannot be fixed there: %s", Unit{Name: u.Name, Plant: u.Plant}.violation(*at, off, Tolerance).Message)
		}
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
			f.add("losses", "can take %.3g MW of each extra MW from %s; expected less than 1 (b is in 1/MW: divide per-unit values by the base MVA)",
				slope, s.Units[i].Name)
			return
		}
	}
}

// faultList collects the faults of one unit after another.
type faultList struct {
	faults Faults
	unit   int
	name   string
	before int // how many faults there were before this unit
}

func (f *faultList) enter(unit int, name string) {
	f.unit, f.name, f.before = unit, name, len(f.faults)
}

// clean reports whether the current unit has had no fault so far.
func (f *faultList) clean() bool { return len(f.faults) == f.before }

func (f *faultList) add(path, format string, args ...any) {
	message := strings.TrimSpace(path + " " + fmt.Sprintf(format, args...))
	if f.unit >= 0 {
		message = fmt.Sprintf("unit %.*s: %s", maxNameBytes, f.name, message)
	}
	f.faults = append(f.faults, Fault{f.unit, path, message})
}

func (f *faultList) require(ok bool, path, format string, args ...any) bool {
	if !ok {
		f.add(path, format, args...)
	}
	return ok
}

func (f *faultList) finite(path string, values ...float64) bool {
	for _, x := range values {
		if !(math.Abs(x) <= maxMagnitude) {
			f.add(path, "is %g; expected a number between -%g and %g", x, maxMagnitude, maxMagnitude)
			return false
		}
	}
	return true
}

func (f *faultList) notNegative(path string, x float64) {
	f.require(x >= 0, path, "is %g; expected 0 or more", x)
}

func (f *faultList) within(path string, x, least, most float64) bool {
	return f.require(least <= x && x <= most, path, "is %g; expected %g to %g", x, least, most)
}

// itemPath names a key of a list's item, counting from 1 as people do.
func itemPath(list string, index int, key string) string {
	return strings.TrimSuffix(list+"."+strconv.Itoa(index+1)+"."+key, ".")
}

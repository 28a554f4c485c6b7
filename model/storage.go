package model

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"dispatchlab/model/words"
)

// KindStorage is the kind of a *Storage.
const KindStorage Kind = "storage"

// Storage is a battery or a heat store. Its output is positive when it discharges, and it costs nothing.
type Storage struct {
	Stores            string   // "power" or "heat"
	Capacity          float64  // MWh
	Charge, Discharge float64  // the greatest rates, in MW
	Efficiency        *float64 // of charging; nil means 1
	Loss              float64  // the share of the level that is lost in an hour
	Initial           float64
	Final             *float64 // the least level at the end; nil means Initial

	// In one period of a plan, the period's length; and whether the level is left out of account.
	hours  float64
	untied bool
}

var storageKind = declaration{
	kind: KindStorage, label: "store", listKey: "storage", prefix: "Store", power: true, heat: true,
	spellings: "storage store battery batteries bess accumulator pumpedhydro speicher batterie",
	blank:     func() Plant { return &Storage{} },
	example: func() Plant {
		return &Storage{Stores: "power", Capacity: 40, Charge: 10, Discharge: 10, Efficiency: new(0.9)}
	},
	keys: withPaths("", append(storageSizeKeys(), storageLevelKeys()...)...),
}

func storageOf(u *Unit) *Storage { return u.Plant.(*Storage) }

func storageSizeKeys() []*Key {
	return []*Key{{
		Name: "stores", Label: "stores", Required: true, Choices: []string{"power", "heat"},
		Help:     "What the store holds: power or heat.",
		Headings: "stores",
		text:     func(u *Unit, _ int) *string { return &storageOf(u).Stores },
	}, {
		Name: "capacity", Label: "capacity", Measure: "MWh", Required: true, Valid: notNegative,
		Help:     "The most that the store can hold.",
		Headings: "storage_capacity storage storagesize",
		number:   func(u *Unit, _ int) *float64 { return &storageOf(u).Capacity },
	}, {
		Name: "charge", Label: "charging rate", Measure: "MW", Required: true, Valid: notNegative,
		Help:     "The most that the store can take in.",
		Headings: "charge",
		number:   func(u *Unit, _ int) *float64 { return &storageOf(u).Charge },
	}, {
		Name: "discharge", Label: "discharging rate", Measure: "MW", Required: true, Valid: notNegative,
		Help:     "The most that the store can give out.",
		Headings: "discharge",
		number:   func(u *Unit, _ int) *float64 { return &storageOf(u).Discharge },
	}}
}

func storageLevelKeys() []*Key {
	efficiency := &Key{
		Name: "efficiency", Label: "efficiency", Valid: Range{0, 1},
		Help:     "The share of what is taken in that is stored. Without it, all is.",
		Headings: "storage_efficiency",
		number:   func(u *Unit, _ int) *float64 { return storageOf(u).Efficiency },
	}
	loss := &Key{
		Name: "loss", Label: "loss an hour", Valid: Range{0, 1},
		Help:     "The share of the level that is lost in an hour.",
		Headings: "storage_loss",
		number:   func(u *Unit, _ int) *float64 { return &storageOf(u).Loss },
	}
	initial := &Key{
		Name: "initial", Label: "initial level", Measure: "MWh", Valid: notNegative,
		Help:     "The level at the start.",
		Headings: "initial_level",
		number:   func(u *Unit, _ int) *float64 { return &storageOf(u).Initial },
	}
	final := &Key{
		Name: "final", Label: "final level", Measure: "MWh", Valid: notNegative,
		Help:     "The least level at the end. Without it, the initial one.",
		Headings: "final_level",
		number:   func(u *Unit, _ int) *float64 { return storageOf(u).Final },
	}
	defaulted(efficiency, func(u *Unit) **float64 { return &storageOf(u).Efficiency }, func(*Unit) float64 { return 1 })
	defaulted(final, func(u *Unit) **float64 { return &storageOf(u).Final }, func(u *Unit) float64 {
		return storageOf(u).Initial
	})
	return []*Key{efficiency, loss, initial, final}
}

// Kind is KindStorage.
func (s *Storage) Kind() Kind { return KindStorage }

// Cost is zero.
func (s *Storage) Cost(Output) float64 { return 0 }

// HoldsHeat tells a heat store from a battery.
func (s *Storage) HoldsHeat() bool { return strings.EqualFold(s.Stores, "heat") }

// Yield is the share of what is taken in that is stored.
func (s *Storage) Yield() float64 { return *cmp.Or(s.Efficiency, new(1.0)) }

// Kept is the share of the level that is left after some hours.
func (s *Storage) Kept(hours float64) float64 { return math.Pow(1-s.Loss, hours) }

// FinalLevel is the least level at the end.
func (s *Storage) FinalLevel() float64 { return *cmp.Or(s.Final, &s.Initial) }

// Level is the level after some hours at an output.
func (s *Storage) Level(before float64, at Output, hours float64) float64 {
	flow := s.flow(at)
	return before*s.Kept(hours) + hours*(s.Yield()*max(-flow, 0)-max(flow, 0))
}

func (s *Storage) flow(at Output) float64 {
	if s.HoldsHeat() {
		return at.Heat
	}
	return at.Power
}

func (s *Storage) measure() string {
	if s.HoldsHeat() {
		return "MWth"
	}
	return "MW"
}

// forPeriod is the store in one period of a plan. Only the last must end at the final level.
func (s *Storage) forPeriod(hours float64, last bool, final float64) *Storage {
	other := *s
	other.hours = hours
	other.Final = new(0.0)
	if last {
		other.Final = &final
	}
	return &other
}

func (s *Storage) rates() Range { return Range{0 - s.Charge, s.Discharge} }

// span is the outputs that keep to the rates and the levels. Its ends cross if there are none.
func (s *Storage) span() Range {
	if s.untied {
		return s.rates()
	}
	hours := cmp.Or(s.hours, 1)
	flowTo := func(level float64) float64 {
		flow := (s.Initial*s.Kept(hours) - level) / hours
		if flow < 0 {
			return flow / s.Yield()
		}
		return flow
	}
	return Range{max(0-s.Charge, flowTo(s.Capacity)), min(s.Discharge, flowTo(s.FinalLevel()))}
}

func (s *Storage) bounds() (power, heat Range) {
	span := s.span()
	span.Max = max(span.Max, span.Min)
	if s.HoldsHeat() {
		return Range{}, span
	}
	return span, Range{}
}

func (s *Storage) nearest(to Output) Output {
	flow, span := s.flow(to), s.span()
	near := span.Clamp(flow)
	// With crossed ends, the one that is missed by more says how wrong the output is.
	if span.Min-flow > flow-span.Max && flow < span.Min {
		near = span.Min
	}
	if s.HoldsHeat() {
		return Output{Heat: near}
	}
	return Output{Power: near}
}

func (s *Storage) breach(at Output) (constraint, detail string) {
	flow, level := s.flow(at), s.Level(s.Initial, at, cmp.Or(s.hours, 1))
	switch {
	case flow < -s.Charge-Tolerance:
		return "charge", fmt.Sprintf("above its charging rate of %g %s", s.Charge, s.measure())
	case flow > s.Discharge+Tolerance:
		return "discharge", fmt.Sprintf("above its discharging rate of %g %s", s.Discharge, s.measure())
	case level > s.Capacity:
		return "full", fmt.Sprintf("which fills it to %s MWh, above its capacity of %g", amount(level), s.Capacity)
	case s.FinalLevel() > 0:
		return "final", fmt.Sprintf("which leaves %s MWh, below its final level of %g", amount(level), s.FinalLevel())
	}
	return "empty", fmt.Sprintf("which takes %s MWh more than it holds", amount(-level))
}

func (s *Storage) limit(at Output) string {
	byRate := rangeLimit(s.rates(), s.flow(at))
	switch byLevel := rangeLimit(s.span(), s.flow(at)); {
	case byRate == LimitMin:
		return LimitCharge
	case byRate == LimitMax:
		return LimitDischarge
	case byLevel == LimitMin:
		return LimitFull
	case byLevel == LimitMax && s.FinalLevel() > 0:
		return LimitFinal
	case byLevel == LimitMax:
		return LimitEmpty
	}
	return ""
}

func (s *Storage) slopes(Output) (power, heat Slope) { return Slope{}, Slope{} }

func (s *Storage) emission(Output) float64 { return 0 }

func (s *Storage) firmCapacity() float64 { return 0 }

func (s *Storage) weighted(weights) Plant { return s }

// standard is a boiler or a thermal unit without cost, whose output may be negative.
func (s *Storage) standard() Plant {
	power, heat := s.bounds()
	if s.HoldsHeat() {
		return &Boiler{Min: heat.Min, Max: heat.Max}
	}
	return &Thermal{Min: power.Min, Max: power.Max, notFirm: true}
}

func (s *Storage) clone() Plant {
	clone := *s
	clone.Efficiency = clonePointer(s.Efficiency)
	clone.Final = clonePointer(s.Final)
	return &clone
}

func (s *Storage) validate(f *faultList) {
	f.require(s.HoldsHeat() || strings.EqualFold(s.Stores, "power"), "stores",
		"is %s; expected power or heat", words.Quote(s.Stores))
	f.require(s.Yield() != 0, "efficiency", "is 0; expected more than 0, and at most 1")
	f.require(s.untied || s.Initial <= s.Capacity, "initial", "is %g, above the capacity of %g", s.Initial, s.Capacity)
}

// validateFinalLevels checks that each store can end as full as it must, if it charges all the time.
func (s *System) validateFinalLevels(f *faultList) {
	if s.Count(KindStorage) == 0 {
		return
	}
	plan := s.Plan()
	for i, u := range s.Units {
		store, ok := u.Plant.(*Storage)
		if !ok || u.Offline || store.untied {
			continue
		}
		f.enter(i, u.Name)
		if u.Pinned != nil {
			plan.validateFixedStore(f, i)
			continue
		}
		level := store.Initial
		for t := range plan.Count() {
			now := plan.Unit(t, i).Plant.(*Storage)
			level = min(now.Level(level, Output{-now.Charge, -now.Charge}, plan.Hours), now.Capacity)
		}
		f.require(level >= store.FinalLevel()-Tolerance/2, "final",
			"is %g MWh, but the store reaches only %s, even if it charges all the time",
			store.FinalLevel(), amount(level))
	}
	f.enter(-1, "")
}

func (p *Plan) validateFixedStore(f *faultList, i int) {
	at := *p.Units[i].Pinned
	d := make(Dispatch, p.Count()*len(p.Units))
	for t := range p.Count() {
		p.In(d, t)[i] = at
	}
	for _, period := range p.Tied(d) {
		u := period.Units[i]
		if off := u.distanceOutside(at); off > Tolerance {
			f.add("output", "cannot be fixed there: %s", u.violation(at, off, Tolerance).Message)
			return
		}
	}
}

package model

import (
	"slices"
	"strconv"
	"strings"
)

// OwnFigures are those of the system as a whole, and then those of its fuels.
func (s *System) OwnFigures() []Figure {
	reserve := 0.0
	if s.Reserve != nil {
		reserve = *s.Reserve
	}
	figures := []Figure{{
		Path: "power", Label: "power demand", Measure: "MW", Value: s.Demand.Power,
		Help: "The power that the units must deliver.",
		set:  func(s *System, x float64) { s.Demand.Power = x },
	}, {
		Path: "heat", Label: "heat demand", Measure: "MWth", Value: s.Demand.Heat,
		Help: "The heat that the units must deliver.",
		set:  func(s *System, x float64) { s.Demand.Heat = x },
	}, {
		Path: "reserve", Label: "reserve", Value: reserve, IsShare: true,
		Help: "The running firm capacity must exceed the power demand by this share.",
		set:  func(s *System, x float64) { s.Reserve = &x },
	}, {
		Path: "carbon.price", Label: "carbon price", Measure: s.Measure("$/t"), Value: s.CarbonPrice,
		Help: "The price of each unit of emission.",
		set:  func(s *System, x float64) { s.CarbonPrice = x },
	}}
	for i := range s.Fuels {
		figures = append(figures, s.fuelFigures(i)...)
	}
	for i := range figures {
		figures[i].Unit = -1
		figures[i].Series = s.Periods.Values(figures[i].Path)
	}
	return figures
}

func (s *System) fuelFigures(i int) []Figure {
	fuel := s.Fuels[i]
	return []Figure{{
		Path: fuel.Name + ".price", Label: "price", Measure: s.Measure("$/fuel"), Value: fuel.Price, Unit: -1,
		Help: "The price of one unit of the fuel.",
		set:  func(s *System, x float64) { s.Fuels[i].Price = x },
	}, {
		Path: fuel.Name + ".emission", Label: "emission", Measure: s.Measure("t/fuel"), Value: fuel.Emission, Unit: -1,
		Help: "The emission from one unit of the fuel.",
		set:  func(s *System, x float64) { s.Fuels[i].Emission = x },
	}}
}

// namedFigures finds a figure in each fuel and unit whose name matches.
func (s *System) namedFigures(pattern, rest string) []Figure {
	var found []Figure
	for i, fuel := range s.Fuels {
		for _, f := range s.fuelFigures(i) {
			if matches(pattern, fuel.Name) && f.Path == fuel.Name+"."+rest {
				found = append(found, f)
			}
		}
	}
	// A name that has a star in it is meant as it stands.
	exact := s.Find(pattern)
	for i, u := range s.Units {
		if i != exact && (exact >= 0 || !matches(pattern, u.Name)) {
			continue
		}
		if f, ok := s.unitFigure(i, rest); ok {
			found = append(found, f)
		}
	}
	return found
}

func (s *System) unitFigure(i int, path string) (Figure, bool) {
	u := s.Units[i].Clone()
	field, ok := u.field(path)
	if !ok {
		return Figure{}, false
	}
	return Figure{
		Path: u.Name + "." + field.Path, Label: field.Label(), Measure: s.Measure(field.Measure),
		Help: field.Key.Help, Value: *field.Value,
		IsShare: field.Measure == "" && field.Key.Valid == Range{0, 1}, Unit: i,
		set: func(s *System, x float64) {
			s.Units[i] = s.Units[i].Clone()
			field, _ := s.Units[i].field(path)
			*field.Value = x
		},
	}, true
}

// field finds a number by its path. It gives the unit an optional part on the way, if that needs no other data.
func (u *Unit) field(path string) (Field, bool) {
	keys := u.Kind().Keys()
	for name := range strings.SplitSeq(path, ".") {
		k := keyNamed(keys, name)
		if k == nil || k.IsList {
			break
		}
		if k.Count(u) == 0 {
			if !k.addsAlone(u) {
				return Field{}, false
			}
			k.Add(u)
		}
		keys = k.Keys
	}
	fields := u.Fields()
	i := slices.IndexFunc(fields, func(f Field) bool { return f.Path == path })
	if i < 0 {
		return Field{}, false
	}
	return fields[i], true
}

// addsAlone reports whether a unit can be given the key without also needing a figure or a text that it lacks.
func (k *Key) addsAlone(u *Unit) bool {
	trial := u.Clone()
	k.Add(&trial)
	return k.Count(&trial) > 0 && countRequired(&trial, u.Kind().Keys()) == countRequired(u, u.Kind().Keys())
}

func countRequired(u *Unit, keys []*Key) int {
	count := 0
	for _, k := range keys {
		if !k.IsList && k.Count(u) > 0 {
			count += countIf(k.Required) + countRequired(u, k.Keys)
		}
	}
	return count
}

// lossFigures finds losses.b00, losses.b0.I or losses.b.I.J, counting from 1.
func (s *System) lossFigures(path string) []Figure {
	if s.Losses == nil {
		return nil
	}
	parts := strings.Split(path, ".")
	at := func(part, length int) (int, bool) {
		n, err := strconv.Atoi(parts[part])
		return n - 1, err == nil && 1 <= n && n <= length
	}
	var place func(*Losses) *float64
	var measure string
	switch {
	case path == "losses.b00":
		measure, place = "MW", func(l *Losses) *float64 { return &l.B00 }
	case len(parts) == 3 && strings.HasPrefix(path, "losses.b0."):
		if i, ok := at(2, len(s.Losses.B0)); ok {
			place = func(l *Losses) *float64 { return &l.B0[i] }
		}
	case len(parts) == 4 && strings.HasPrefix(path, "losses.b."):
		i, okRow := at(2, len(s.Losses.B))
		j, okColumn := at(3, len(s.Losses.B))
		if okRow && okColumn {
			measure, place = "1/MW", func(l *Losses) *float64 { return &l.B[i][j] }
		}
	}
	if place == nil {
		return nil
	}
	return []Figure{{
		Path: path, Label: "loss coefficient", Measure: measure, Value: *place(s.Losses), Unit: -1,
		Help: "A coefficient of the transmission losses.",
		set: func(s *System, x float64) {
			s.Losses = s.Losses.clone()
			*place(s.Losses) = x
		},
	}}
}

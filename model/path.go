package model

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"dispatchlab/model/words"
)

// Figure is one number of a system, named by a path such as "power", "gas.price" or "G1.cost.p".
type Figure struct {
	Path    string
	Label   string // in words, without the name of its unit or fuel
	Measure string // as the system spells it
	Help    string
	Value   float64 // 0 for one that the system does not have yet, such as a reserve
	IsShare bool    // 0.1 may be written as 10%
	// Series is its value in each period of a plan, or nil if it has Value in all. Replace it, do not change it.
	Series []float64
	Unit   int // the index of the unit that it belongs to, or -1

	// set changes a copy of the system that has its own lists of units and fuels.
	set func(s *System, x float64)
	// period is the one that the figure is about, from 1, or 0 for all.
	period int
}

// Figures returns what a path names, in any letter case. A * in the name of a unit or fuel matches many,
// and in a plan "power@7" is the figure of period 7 alone. If nothing matches, the error offers the nearest path.
func (s *System) Figures(path string) ([]Figure, error) {
	path = strings.TrimSpace(path)
	period := 0
	if parts := onePeriod.FindStringSubmatch(path); parts != nil && s.Periods != nil {
		period, _ = strconv.Atoi(parts[2])
		if period < 1 || period > s.Periods.Count() {
			return nil, fmt.Errorf("the path %s names no period; expected @1 to @%d",
				words.Quote(path), s.Periods.Count())
		}
		path = parts[1]
	}
	found := s.figuresAt(path)
	if found == nil {
		return nil, fmt.Errorf("the path %s matches nothing; %s", words.Quote(path), s.nearestPath(path))
	}
	for i := range found {
		found[i].Series = s.Periods.Values(found[i].Path)
		if period > 0 {
			found[i] = found[i].inPeriod(period)
		}
	}
	return found, nil
}

var onePeriod = regexp.MustCompile(`^(.*)@(\d+)$`)

func (f Figure) inPeriod(period int) Figure {
	if f.Series != nil {
		f.Value = f.Series[period-1]
	}
	f.Path += "@" + strconv.Itoa(period)
	f.Series = nil
	f.period = period
	return f
}

// figuresAt is nil if the path matches nothing. It takes no account of periods.
func (s *System) figuresAt(path string) []Figure {
	for _, f := range s.OwnFigures() {
		if strings.EqualFold(f.Path, path) {
			return []Figure{f}
		}
	}
	found := s.lossFigures(strings.ToLower(path))
	// A name may have dots in it too, so each dot is tried as the end of the name.
	for dot, c := range path {
		if c == '.' && found == nil {
			found = s.namedFigures(path[:dot], strings.ToLower(path[dot+1:]))
		}
	}
	return found
}

// Edit returns a copy of the system in which each of these figures of it has its Value and its Series,
// or Faults if that leaves the system unsound. The copy shares what has not changed.
func (s *System) Edit(figures ...Figure) (*System, error) {
	edited := s.editable()
	for _, f := range figures {
		if f.period > 0 {
			edited.setInPeriod(f)
			continue
		}
		f.set(edited, f.Value)
		if f.Series != nil && edited.Periods != nil {
			edited.Periods = edited.Periods.with(f.Path, f.Series)
		}
	}
	if err := edited.Validate(); err != nil {
		return nil, err
	}
	return edited, nil
}

func (s *System) setInPeriod(f Figure) {
	path := f.Path[:strings.LastIndex(f.Path, "@")]
	values := slices.Clone(s.Periods.Values(path))
	if values == nil {
		values = slices.Repeat([]float64{s.figuresAt(path)[0].Value}, s.Periods.Count())
	}
	values[f.period-1] = f.Value
	s.Periods = s.Periods.with(path, values)
}

// nearestPath words the hint for a path that matches nothing. The name and the rest are
// compared apart, or else any two paths that end alike would seem near.
func (s *System) nearestPath(path string) string {
	fields := map[string][]string{}
	var names, own []string
	add := func(name, field string) {
		if fields[name] == nil {
			names = append(names, name)
		}
		fields[name] = append(fields[name], field)
	}
	for _, f := range s.OwnFigures() {
		own = append(own, f.Path)
		if dot := strings.LastIndex(f.Path, "."); dot >= 0 {
			add(f.Path[:dot], f.Path[dot+1:])
		}
	}
	for _, u := range s.Units {
		for _, f := range u.Fields() {
			add(u.Name, f.Path)
		}
	}
	typed, rest, dotted := strings.Cut(path, ".")
	name := words.Nearest(typed, names)
	if i := slices.IndexFunc(names, func(n string) bool { return matches(typed, n) }); i >= 0 {
		name = names[i]
	}
	field := words.Nearest(rest, fields[name])
	switch near := words.Nearest(path, own); {
	case !dotted && near != "":
		return "did you mean " + words.Plain(near) + "?"
	case name != "" && (rest == "burn.fuel" || strings.HasSuffix(rest, "name")):
		return "a path names a number; change a name in the case file or on the What-if screen"
	case field != "":
		return "did you mean " + words.Plain(name+"."+field) + "?"
	case name != "":
		return words.Plain(name) + " has " + words.List(fields[name][:min(len(fields[name]), 30)], "and")
	}
	example := s.Units[0].Name + "." + s.Units[0].Fields()[0].Path
	return words.Plain("expected " + strings.Join(own, ", ") + " or a unit's figure, such as " + example)
}

// matches compares a name with a pattern in which * stands for any text, in any letter case.
func matches(pattern, name string) bool {
	parts := strings.Split(strings.ToLower(pattern), "*")
	rest, ok := strings.CutPrefix(strings.ToLower(name), parts[0])
	if len(parts) == 1 {
		return ok && rest == ""
	}
	last := len(parts) - 1
	for _, part := range parts[1:last] {
		var found bool
		_, rest, found = strings.Cut(rest, part)
		ok = ok && found
	}
	return ok && strings.HasSuffix(rest, parts[last])
}

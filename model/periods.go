package model

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dispatchlab/model/words"
)

// MaxPeriods is the most periods that a plan may have.
const MaxPeriods = 1000

const maxPlanOutputs = 200_000 // periods times units

// Periods make a system a plan: some of its figures change from period to period, and
// ramps, starts and stores tie the periods together. They are shared, so edit only a Clone.
type Periods struct {
	Hours  float64  // the length of each; 0 means 1
	Labels []string // may be empty
	Series []Series
}

// Series is the value of one figure in each period.
type Series struct {
	Path   string
	Values []float64
}

// Count is the number of periods. A nil Periods is one hour.
func (p *Periods) Count() int {
	switch {
	case p == nil:
		return 1
	case len(p.Series) > 0:
		return len(p.Series[0].Values)
	}
	return len(p.Labels)
}

// Length is that of each period, in hours.
func (p *Periods) Length() float64 {
	if p == nil {
		return 1
	}
	return cmp.Or(p.Hours, 1)
}

// Label names a period, by its number from 1 if it has no label.
func (p *Periods) Label(t int) string {
	if p != nil && t < len(p.Labels) && p.Labels[t] != "" {
		return p.Labels[t]
	}
	return strconv.Itoa(t + 1)
}

// Name is what a sentence calls a period: "period 7", or "period 7 (06:00)".
func (p *Periods) Name(t int) string {
	number := strconv.Itoa(t + 1)
	label := words.Plain(p.Label(t))
	if label == number {
		return "period " + number
	}
	if _, err := strconv.Atoi(label); err == nil {
		label = "labelled " + label
	}
	return "period " + number + " (" + label + ")"
}

// Values returns the series of a path, or nil if that figure is the same in every period.
func (p *Periods) Values(path string) []float64 {
	if i := p.find(path); i >= 0 {
		return p.Series[i].Values
	}
	return nil
}

func (p *Periods) find(path string) int {
	if p == nil {
		return -1
	}
	return slices.IndexFunc(p.Series, func(s Series) bool { return strings.EqualFold(s.Path, path) })
}

// Clone returns a copy with its own list of series. Their values are shared: replace them, do not change them.
func (p *Periods) Clone() *Periods {
	if p == nil {
		return nil
	}
	clone := *p
	clone.Series = slices.Clone(p.Series)
	return &clone
}

// with returns a copy in which a path has these values.
func (p *Periods) with(path string, values []float64) *Periods {
	clone := p.Clone()
	if i := p.find(path); i >= 0 {
		clone.Series[i].Values = values
	} else {
		clone.Series = append(clone.Series, Series{path, values})
	}
	return clone
}

// WithPeriods returns the system as a plan over these periods, or as one hour for nil. A path
// with a * in it becomes one series for each figure that it matches. Validate judges the result.
func (s *System) WithPeriods(periods *Periods) *System {
	plan := *s
	plan.Periods = periods.Clone()
	if periods == nil {
		return &plan
	}
	plan.Periods.Series = nil
	for _, series := range periods.Series {
		figures := s.figuresAt(series.Path)
		for _, f := range figures {
			plan.Periods.Series = append(plan.Periods.Series, Series{f.Path, series.Values})
		}
		if figures == nil {
			plan.Periods.Series = append(plan.Periods.Series, series)
		}
	}
	return &plan
}

// Hour returns a period's figures as a system of one hour by itself, untied from the other periods.
func (s *System) Hour(t int) *System { return s.hour(s.varying(), t) }

// varying lists the figure of each series.
func (s *System) varying() []Figure {
	if s.Periods == nil {
		return nil
	}
	figures := make([]Figure, len(s.Periods.Series))
	for i, series := range s.Periods.Series {
		figures[i] = s.figuresAt(series.Path)[0]
		figures[i].Series = series.Values
	}
	return figures
}

func (s *System) hour(varying []Figure, t int) *System {
	hour := s.editable()
	hour.Periods = nil
	for _, f := range varying {
		f.set(hour, f.Series[t])
	}
	return hour
}

// timeless are the ends of the paths of figures that are about the plan as a whole.
var timeless = []string{".initial", ".final", ".ramp.from", ".min_up", ".min_down", ".cold_after"}

func (s *System) validatePeriods(f *faultList) {
	p, count := s.Periods, s.Periods.Count()
	f.require(p.Hours == 0 || Range{1.0 / 3600, 8784}.holds(p.Hours), "periods.hours",
		"is %g; expected the length of a period, from a second to a year", p.Hours)
	switch most := min(MaxPeriods, maxPlanOutputs/len(s.Units)); {
	case count == 0:
		f.add("periods", "is empty; expected a list of values, such as power: [24, 23]")
	case count > most:
		f.add("periods", "has %s periods; the limit for %s is %s. To solve each by itself, use sweep --profile",
			words.Count(count), words.Plural(len(s.Units), "unit"), words.Count(most))
	case len(p.Labels) > 0 && len(p.Labels) != count:
		f.add("periods.label", "has %d labels, but %s has %d values", len(p.Labels), p.Series[0].Path, count)
	}
	for i := range p.Series {
		s.validateSeries(f, i)
	}
	if len(f.faults) == 0 {
		s.validateEachPeriod(f)
	}
}

func (s *System) validateSeries(f *faultList, i int) {
	p, series := s.Periods, s.Periods.Series[i]
	path := "periods." + series.Path
	figures := s.figuresAt(series.Path)
	isTimeless := func(end string) bool { return strings.HasSuffix(figures[0].Path, end) }
	switch {
	case figures == nil:
		f.add(path, "matches nothing; %s", s.nearestPath(series.Path))
	case len(figures) > 1:
		f.add(path, "matches %d figures; expected one", len(figures))
	case slices.ContainsFunc(timeless, isTimeless):
		f.add(path, "is about the whole plan, so it cannot change from period to period")
	case p.find(series.Path) != i:
		f.add(path, "is given twice")
	case len(series.Values) != p.Count():
		f.add(path, "has %d values, but %s has %d; expected one for each period",
			len(series.Values), p.Series[0].Path, p.Count())
	}
}

// validateEachPeriod stops at the first period whose figures are unsound.
func (s *System) validateEachPeriod(f *faultList) {
	varying := s.varying()
	for t := range s.Periods.Count() {
		hour := s.hour(varying, t)
		hour.Objective = LeastCost // an hour may emit nothing
		for i := range hour.Units {
			hour.Units[i].untiePlant(t)
		}
		faults, _ := errors.AsType[Faults](hour.Validate())
		for _, fault := range faults {
			f.faults = append(f.faults, Fault{-1, "periods", fmt.Sprintf("%s: %s", s.Periods.Name(t), fault.Message)})
		}
		if faults != nil {
			return
		}
	}
}

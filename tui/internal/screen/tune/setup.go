package tune

import (
	"cmp"
	"slices"
	"strings"

	"dispatchlab/internal/kept"
	"dispatchlab/solver"
	"dispatchlab/solver/param"
	"dispatchlab/solver/study"
	"dispatchlab/tui/internal/forms"
	"dispatchlab/tui/internal/ui"
)

// axis is a parameter to vary, and its values as typed; none means its usual range.
type axis struct{ name, values string }

const nothing = "nothing"

// variable lists the parameters that the selected algorithm can be swept over.
func (s *Screen) variable() (names []string) {
	for _, p := range s.w.Settings.Params() {
		_, err := study.NewFactor(s.w.Settings, p.Name, "")
		if s.w.Settings.IsOption(p.Name) || err == nil && forms.Applies(p, s.w.Data) {
			names = append(names, p.Name)
		}
	}
	// A program that is given again has no settings yet, not even those that its kept study varied.
	for _, a := range s.axes {
		isOwn := a.values != "" && s.w.Settings.Algorithm() == s.recalled && s.w.Settings.IsOption(a.name)
		if isOwn && !slices.Contains(names, a.name) {
			names = append(names, a.name)
		}
	}
	// What a user's algorithm has without a setting of its own is hardly what they came to tune.
	if names == nil || s.w.Settings.IsCustom() && !slices.ContainsFunc(names, s.w.Settings.IsOption) {
		return slices.Insert(names, 0, nothing)
	}
	return names
}

// recall fills the form from a kept study. The algorithm and its other settings stay those of the Run screen.
func (s *Screen) recall(k *kept.Study) {
	first := k.Parts[0]
	if len(first.Entries) == 0 {
		return
	}
	s.recalled = first.Entries[0].Settings.Algorithm()
	s.effort.Recall(first.Entries[0].Settings, cmp.Or(k.FinalRuns, first.Runs))
	if k.Factors != nil {
		s.axes = [2]axis{}
	}
	for i, f := range k.Factors[:min(len(k.Factors), len(s.axes))] {
		s.axes[i] = axis{f.Name, strings.Join(f.Values, ",")}
	}
}

// validAxes are the axes less any choice that the selected algorithm does not have.
func (s *Screen) validAxes() [2]axis {
	axes := s.axes
	names := s.variable()
	if !slices.Contains(names, axes[0].name) {
		axes[0] = axis{name: names[0]}
	}
	if !slices.Contains(names, axes[1].name) || axes[1].name == axes[0].name {
		axes[1] = axis{name: nothing}
	}
	for i, a := range axes {
		if a.values == "" && s.w.Settings.IsOption(a.name) {
			axes[i].values = s.w.Settings.Get(a.name) // it has no usual range
		}
	}
	return axes
}

// grid is the Run screen's settings at the equal budget, and what to vary in them.
func (s *Screen) grid() (base solver.Settings, factors []study.Factor, err error) {
	base = s.effort.Apply(s.w.Settings)
	for _, a := range s.validAxes() {
		if a.name == nothing {
			continue
		}
		factor, err := study.NewFactor(base, a.name, a.values)
		if err != nil {
			return base, nil, err
		}
		factors = append(factors, factor)
		if a.name == "penalty" {
			base, _ = base.Set("constraints", "penalty")
		}
	}
	return base, factors, nil
}

func (s *Screen) fields() []ui.Field {
	names := s.variable()
	first := s.validAxes()[0].name
	others := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == first || name == nothing })
	help := "The parameter to sweep. The others are as on the Run screen."
	if first == nothing && s.w.Settings.IsCustom() {
		help = "Give your algorithm a new setting above, and then list its values here."
	}
	return slices.Concat(
		[]ui.Field{s.algorithmField()},
		forms.NewOption(s.w),
		s.axisFields(0, "vary", help, names),
		s.axisFields(1, "and", "A second parameter makes a heat map.", slices.Insert(others, 0, nothing)),
		s.effort.Fields(),
	)
}

// algorithmField is marked if the results beside it are of another algorithm.
func (s *Screen) algorithmField() ui.Field {
	field := forms.Algorithm(s.w)
	if s.study == nil {
		return field
	}
	if shown := s.scores.All[0].Settings; shown.Algorithm() != field.Value {
		field.Changed = true
		field.Help = "The results are of " + shown.Algorithm() + ". Choose it here to tune it again."
		if _, err := s.w.Runnable(shown); err != nil {
			field.Help = "The results are of " + shown.Algorithm() + ". Press o to give its command again."
		}
	}
	return field
}

func (s *Screen) axisFields(i int, label, help string, choices []string) []ui.Field {
	a := s.validAxes()[i]
	choose := func(name string) (func(), error) {
		return func() { s.axes[i] = axis{name: name} }, nil
	}
	fields := []ui.Field{forms.Param(&param.Param{Name: label, Help: help, Choices: choices}, a.name, choose)}
	if a.name == nothing {
		return fields
	}
	values := a.values
	if factor, err := study.NewFactor(s.w.Settings, a.name, a.values); err == nil {
		values = strings.Join(factor.Values, ",")
	}
	return append(fields, ui.Field{
		Label: " at", Value: values, Help: "The values of " + a.name + " to try: " + values,
		Parse: func(text string) (func(), error) {
			_, err := study.NewFactor(s.w.Settings, a.name, text)
			return func() { s.axes[i] = axis{a.name, text} }, err
		},
	})
}

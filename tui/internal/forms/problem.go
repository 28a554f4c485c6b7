package forms

import (
	"fmt"
	"math"
	"slices"

	"dispatchlab/internal/describe"
	"dispatchlab/internal/whatif"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver"
	"dispatchlab/solver/param"
	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

// Problem edits the demand, or a function's size and shift. Fields are
// marked where they differ from another version.
func Problem(w *workspace.Workspace, from *workspace.Data) []ui.Field {
	if w.Data.Function != nil {
		return functionFields(w, from.Function)
	}
	s := w.Data.System
	power, heat := s.Reach()
	now, before := s.OwnFigures(), from.System.OwnFigures()
	fields := []ui.Field{demandField(w, now[0], before[0], power)}
	if s.HasHeat() {
		fields = append(fields, demandField(w, now[1], before[1], heat))
	}
	return fields
}

func demandField(w *workspace.Workspace, f, before model.Figure, reach model.Range) ui.Field {
	field := Figure(w, f, RoundStep(reach))
	field.Label = f.Path
	field.Changed = f.Value != before.Value || !slices.Equal(f.Series, before.Series)
	if f.Series != nil {
		return field
	}
	field.Value = words.Trimmed(f.Value, 3)
	field.Help = fmt.Sprintf("Demand; the units can supply %s %s. Type a value, +50 or -5%%.",
		describe.Reach(reach), f.Measure)
	field.Next = func(direction int) string {
		return whatif.Literal(max(param.StepBy(f.Value, RoundStep(reach), direction), min(reach.Min, 0)))
	}
	return field
}

// Figure edits one figure of the case, by a value or by a change such as +30%. Its Name is the figure's path.
func Figure(w *workspace.Workspace, f model.Figure, step float64) ui.Field {
	place := f.Path
	if f.Measure != "" {
		place += ", in " + f.Measure
	}
	field := ui.Field{
		Name: f.Path, Label: f.Label, Value: words.Short(f.Value, 7), Note: f.Measure,
		Help:  place + ": " + f.Help,
		Draft: whatif.Literal(f.Value),
		Next:  func(direction int) string { return whatif.Literal(param.StepBy(f.Value, step, direction)) },
		Parse: func(text string) (func(), error) { return w.Editing(whatif.Set(w.Data.System, f.Path, text)) },
	}
	if f.Series != nil {
		field.Value = words.Short(slices.Min(f.Series), 4) + "…" + words.Short(slices.Max(f.Series), 4)
		field.Help = place + ": it varies, and a change such as +8% applies to every period."
		field.Draft = "+0%"
		field.Next = func(direction int) string { return fmt.Sprintf("%+g", float64(direction)*step) }
	}
	return field
}

// StepFor is a round step of a few percent of a figure of this size.
func StepFor(size float64) float64 {
	return math.Pow10(int(math.Floor(math.Log10(math.Abs(size) / 4))))
}

// RoundStep is a round step that crosses a range in a hundred steps or so.
func RoundStep(r model.Range) float64 {
	size := max(r.Width(), math.Abs(r.Max)/10, 0.1) / 60
	step := math.Pow10(int(math.Floor(math.Log10(size))))
	if 5*step <= size {
		return 5 * step
	}
	return step
}

var (
	dimensions = &param.Param{
		Name:  "dimensions",
		Min:   1,
		Max:   10000,
		Whole: true,
		Help:  "How many coordinates the function has.",
	}
	shift = &param.Param{
		Name: "shift",
		Min:  -1,
		Max:  1,
		Step: 0.1,
		Help: "Moves the minimum off the centre; 1 is the edge.",
	}
)

func functionFields(w *workspace.Workspace, from *model.Function) []ui.Field {
	field := func(p *param.Param, value, before float64, set func(*model.Function, float64)) ui.Field {
		f := Param(p, p.Format(value), func(text string) (func(), error) {
			x, err := p.Parse(text)
			edited := *w.Data.Function
			set(&edited, x)
			return func() { w.Edit(solver.Problem{Function: &edited}) }, err
		})
		f.Changed = value != before
		return f
	}
	f := w.Data.Function
	return []ui.Field{
		field(dimensions, float64(f.Dimensions), float64(from.Dimensions),
			func(f *model.Function, x float64) { f.Dimensions = int(x) }),
		field(shift, f.Shift, from.Shift, func(f *model.Function, x float64) { f.Shift = x }),
	}
}

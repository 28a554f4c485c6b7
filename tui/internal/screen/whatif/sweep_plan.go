package whatif

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"dispatchlab/cases"
	"dispatchlab/internal/whatif"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver"
	"dispatchlab/solver/param"
	"dispatchlab/solver/study"
	"dispatchlab/tui/internal/forms"
	"dispatchlab/tui/internal/workspace"
)

// What a sweep is over is the path of a figure, or else a profile.
const (
	overPower   = "power"
	overHeat    = "heat"
	overCarbon  = "carbon.price"
	overProfile = "profile"
)

// plan is what to sweep.
type plan struct {
	data           *workspace.Data
	over           string
	from, to, step float64
	profile        string
	reading        cases.Options // of the profile
	// byChange is for a figure that varies over a plan's periods. The values are then changes, in percent.
	byChange bool
}

// hasPointsOf reports whether two plans differ only in their data.
func (p plan) hasPointsOf(other plan) bool {
	p.data = other.data
	return p == other
}

// choices are the usual things to sweep, and the present one.
func (p plan) choices(s *model.System) []string {
	choices := []string{overPower}
	if s.HasHeat() {
		choices = append(choices, overHeat)
	}
	if s.Periods == nil {
		choices = append(choices, overProfile)
	}
	for _, fuel := range s.Fuels {
		choices = append(choices, fuel.Name+".price")
	}
	if s.HasEmission() {
		choices = append(choices, overCarbon)
	}
	if !slices.Contains(choices, p.over) {
		choices = append(choices, p.over)
	}
	return choices
}

// sweeping is the plan for another figure, with a range that suits it.
func (p plan) sweeping(data *workspace.Data, over string) (plan, error) {
	p.over = strings.TrimSpace(over)
	if strings.EqualFold(p.over, overProfile) {
		if data.System.Periods != nil {
			return p, errors.New("this case is a plan already; to solve each row by itself, press T for a single hour")
		}
		p.over = overProfile
		return p, nil
	}
	figures, err := data.System.Figures(p.over)
	if err != nil {
		return p, err
	}
	if len(figures) == 1 {
		p.over = figures[0].Path
	}
	p.byChange = slices.ContainsFunc(figures, func(f model.Figure) bool { return f.Series != nil })
	if p.byChange {
		p.from, p.to, p.step = -20, 20, 5
		return p, nil
	}
	reach, heat := data.System.Reach()
	if p.over == overHeat {
		reach = heat
	}
	if p.over == overPower || p.over == overHeat {
		reach.Min = max(reach.Min, min(figures[0].Value, 0))
		p.step = forms.RoundStep(reach)
	} else {
		reach = usualRange(data, figures[0])
		p.step = forms.RoundStep(model.Range{Max: 3 * reach.Width()})
	}
	p.from = param.StepBy(reach.Min-p.step/1e6, p.step, 1)
	p.to = param.StepBy(reach.Max+p.step/1e6, p.step, -1)
	return p.sound(data.System), nil
}

// usualRange is from half to one and a half times a figure. One that is zero goes up from there.
func usualRange(data *workspace.Data, f model.Figure) model.Range {
	best := data.Outcome("").Best()
	size := math.Abs(f.Value)
	switch {
	case f.Path == overCarbon && size > 0:
		return model.Range{Max: 3 * size}
	case f.Path == overCarbon && best != nil && best.Emission > 0 && best.Cost > 0:
		// Far enough for carbon to cost more than all the rest.
		return model.Range{Max: 2 * best.Cost / best.Emission}
	case size > 0:
		return model.Range{Min: f.Value - size/2, Max: f.Value + size/2}
	case f.IsShare:
		return model.Range{Max: 0.5}
	}
	return model.Range{Max: 100}
}

// sound moves the ends inwards past values that the figure cannot have, such as a maximum below the minimum.
func (p plan) sound(s *model.System) plan {
	unsound := func(x float64) bool {
		_, err := whatif.Set(s, p.over, whatif.Literal(x))
		return err != nil
	}
	for p.from < p.to && unsound(p.from) {
		p.from = param.StepBy(p.from, p.step, 1)
	}
	for p.from < p.to && unsound(p.to) {
		p.to = param.StepBy(p.to, p.step, -1)
	}
	return p
}

// reading is what a plan comes to.
type reading struct {
	points []study.Point
	notes  []string
	edits  []workspace.RowEdit
}

func (p plan) read(opened *model.System) (r reading, err error) {
	system := p.data.System
	if p.byChange {
		at := func(x float64) (*model.System, error) { return whatif.Set(system, p.over, fmt.Sprintf("%+g%%", x)) }
		r.points, err = study.Vary(study.Axis{Path: p.over, Measure: "% change"}, p.from, p.to, p.step, at)
		return r, err
	}
	if p.over != overProfile {
		r.points, err = study.Over(system, p.over, p.from, p.to, p.step)
		return r, err
	}
	profile, err := cases.ReadPeriods(p.profile, system, p.reading)
	if err != nil {
		return r, err
	}
	r.edits, err = workspace.FollowEdits(profile, opened, system)
	if err != nil {
		return r, err
	}
	r.notes = profile.Warnings
	r.points, err = profile.Points(system)
	return r, err
}

func (v *sweepView) command() workspace.Command {
	p := v.started
	plain := func(x float64) string { return words.Short(x, -1) }
	switch {
	case p.over == overProfile:
		return v.profileCommand()
	case p.byChange:
		return v.w.Command("sweep", p.data, "--over", fmt.Sprintf("%s=%+g%%:%+g%%:%g%%", p.over, p.from, p.to, p.step))
	case (p.over == overPower || p.over == overHeat) && p.from >= 0 && p.to >= 0:
		swept := workspace.Sweeps{Power: p.over == overPower, Heat: p.over == overHeat}
		return v.w.SweepCommand("sweep", p.data, swept, "--"+p.over, plain(p.from)+":"+plain(p.to)+":"+plain(p.step))
	}
	span := whatif.Literal(p.from) + ":" + whatif.Literal(p.to) + ":" + plain(p.step)
	return v.w.Command("sweep", p.data, "--over", p.over+"="+span)
}

// profileCommand gives the edits of each row as changes, since a plain value would not reach the rows.
func (v *sweepView) profileCommand() workspace.Command {
	data := v.started.data
	var flags []string
	var opened []model.Figure
	for _, edit := range v.rowEdits {
		figures, _ := data.System.Figures(edit.Opened.Path) // it was found when the sweep began
		figures[0].Value = edit.Opened.Value
		opened = append(opened, figures[0])
		flags = append(flags, "--edit", edit.Opened.Path+"="+edit.Change)
	}
	if system, err := data.System.Edit(opened...); opened != nil && err == nil {
		data = &workspace.Data{Problem: solver.Problem{System: system}}
	}
	return v.w.ProfileCommand("sweep", data, v.started.profile, v.started.reading, flags...)
}

package workspace

import (
	"cmp"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"dispatchlab/internal/report"
	"dispatchlab/model"
	"dispatchlab/solver"
)

// Command is the command line that does something to a version of the data.
// Edits that no flag can express need the case to be saved, and the line then names that file.
func (w *Workspace) Command(verb string, data *Data, flags ...string) string {
	edits, ok := editFlags(w.Base.Problem, data.Problem)
	name := w.Path
	if w.Undemanding && !slices.Contains(edits, "--power") {
		edits = append(edits, "--power", number(data.System.Demand.Power))
	}
	if w.Undemanding && data.System.HasHeat() && !slices.Contains(edits, "--heat") {
		edits = append(edits, "--heat", number(data.System.Demand.Heat))
	}
	for _, flag := range [][]string{{"--columns", w.Reading.Columns}, {"--decimal", w.Reading.Decimal}, {"--sheet", w.Reading.Sheet}} {
		if flag[1] != "" {
			edits = append(edits, flag...)
		}
	}
	for _, swept := range []string{"--power", "--heat"} {
		if i := slices.Index(edits, swept); i >= 0 && slices.Contains(flags, swept) {
			edits = slices.Delete(edits, i, i+2)
		}
	}
	if !ok {
		name, edits = "SAVED.yaml", nil
		if data == w.saved && w.savedPath != "" {
			name = w.savedPath
		}
	}
	return report.CommandLine(slices.Concat([]string{verb, name}, edits, flags)...)
}

func number(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

func editFlags(from, to solver.Problem) (flags []string, ok bool) {
	differs := func(flag string, before, after float64) {
		if before != after {
			flags = append(flags, flag, number(after))
		}
	}
	if to.Function != nil {
		differs("--dimensions", float64(from.Function.Dimensions), float64(to.Function.Dimensions))
		differs("--shift", from.Function.Shift, to.Function.Shift)
		return flags, true
	}
	differs("--power", from.System.Demand.Power, to.System.Demand.Power)
	differs("--heat", from.System.Demand.Heat, to.System.Demand.Heat)
	// A demand below zero would be read as a change.
	ok = to.System.Demand.Power >= 0 && to.System.Demand.Heat >= 0 && reflect.DeepEqual(from.System.Losses, to.System.Losses)
	for i, u := range to.System.Units {
		before := from.System.Units[i]
		if u.Offline && !before.Offline {
			flags, before.Offline = append(flags, "--offline", u.Name), true
		}
		if u.Pinned != nil && !reflect.DeepEqual(u.Pinned, before.Pinned) {
			output := map[model.Kind]string{model.KindCHP: number(u.Pinned.Power) + "," + number(u.Pinned.Heat), model.KindBoiler: number(u.Pinned.Heat)}[u.Kind()]
			flags, before.Pinned = append(flags, "--fix", u.Name+"="+cmp.Or(output, number(u.Pinned.Power))), u.Pinned
		}
		ok = ok && reflect.DeepEqual(u, before)
	}
	return flags, ok
}

// Assignments lists, as NAME=VALUE, what gives these settings whether a command starts from the case's own or from those saved since.
func (w *Workspace) Assignments(s solver.Settings, leaveOut ...string) (assignments []string) {
	for _, p := range s.Params() {
		inherited := func(from solver.Settings) bool {
			from, _ = from.Set("algorithm", s.Algorithm())
			return from.Get(p.Name) == s.Get(p.Name)
		}
		// M alone would imply penalty handling.
		needed := p.Name == "constraints" && s.Repairs() && s.Get("penalty") != w.Base.Settings.Get("penalty")
		if !slices.Contains(leaveOut, p.Name) && (needed || !inherited(w.Base.Settings) || w.savedPath != "" && !inherited(w.savedSettings)) {
			assignments = append(assignments, p.Name+"="+s.Get(p.Name))
		}
	}
	return assignments
}

// SettingFlags is Assignments as flags, with the algorithm.
func (w *Workspace) SettingFlags(s solver.Settings, leaveOut ...string) []string {
	flags := []string{"--algorithm", s.Algorithm()}
	for _, assignment := range w.Assignments(s, leaveOut...) {
		name, value, _ := strings.Cut(assignment, "=")
		if solver.Defaults().Get(name) == "" {
			flags = append(flags, "--set", assignment)
		} else {
			flags = append(flags, "--"+strings.ReplaceAll(name, "_", "-"), value)
		}
	}
	return flags
}

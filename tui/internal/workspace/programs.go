package workspace

import (
	"slices"
	"strings"
	"time"

	"dispatchlab/solver"
	"dispatchlab/solver/external"
	"dispatchlab/tui/internal/ui"
)

// Programs are the user's own algorithms, which all open cases share. Only a flag or the key adds one.
type Programs struct {
	// All may have a name more than once. The last is in use, and earlier runs refer to the others.
	All     []external.Program
	Timeout time.Duration
}

// InUse lists the latest program of each name.
func (p *Programs) InUse() (programs []external.Program) {
	for i, program := range p.All {
		sameName := func(later external.Program) bool { return later.Name == program.Name }
		if !slices.ContainsFunc(p.All[i+1:], sameName) {
			programs = append(programs, program)
		}
	}
	return programs
}

// Algorithms lists the defaults of every algorithm that can be chosen.
func (p *Programs) Algorithms() (list []solver.Settings) {
	for _, name := range solver.AllAlgorithms() {
		settings, _ := solver.Defaults().Set("algorithm", name)
		list = append(list, settings)
	}
	for _, program := range p.InUse() {
		list = append(list, program.Settings)
	}
	return list
}

// Of returns the program that some settings run, if they run one.
func (p *Programs) Of(s solver.Settings) (external.Program, bool) {
	for _, program := range p.All {
		if program.Settings == DefaultsOf(s) {
			return program, true
		}
	}
	return external.Program{}, false
}

// stampOf is empty unless the settings run a program.
func (p *Programs) stampOf(s solver.Settings) string {
	if !s.IsCustom() {
		return ""
	}
	program, _ := p.Of(s)
	return program.Stamp()
}

// Flags name the programs of some settings on a command line.
func (p *Programs) Flags(settings ...solver.Settings) (flags []string) {
	for _, s := range settings {
		if program, ok := p.Of(s); ok && !slices.Contains(flags, program.String()) {
			flags = append(flags, "--external", program.String())
		}
	}
	if flags != nil && p.Timeout != external.DefaultTimeout {
		flags = append(flags, "--external-timeout", p.Timeout.String())
	}
	return flags
}

// DefaultsOf are the defaults of the algorithm of some settings.
func DefaultsOf(s solver.Settings) solver.Settings { return solver.Defaults().WithAlgorithmOf(s) }

// ProgramKey names a program as an algorithm.
func (w *Workspace) ProgramKey() ui.Key {
	return ui.Bind("o", "", "make your own program an algorithm, or correct its command", w.askProgram)
}

const offeredName = "mine="

func (w *Workspace) askProgram() {
	input := ui.NewInput(offeredName)
	if program, ok := w.Programs.Of(w.Settings); ok {
		input = ui.NewInput(program.String())
	}
	w.Prompt(&ui.Prompt{
		Title: "Your own algorithm",
		Text: "Give a name and a command, such as mine=python3 mine.py. Each run starts the command, " +
			"which speaks lines of JSON; see own-algorithm.md in the manual.",
		Input:  input,
		Accept: w.addProgram,
	})
}

func (w *Workspace) addProgram(definition string) error {
	// The prompt offers a name, which whoever types its example then gives twice.
	if rest := strings.TrimPrefix(definition, offeredName); strings.HasPrefix(rest, offeredName) {
		definition = rest
	}
	program, err := external.Parse(definition, w.Programs.Timeout)
	if err != nil {
		return err
	}
	before := w.Settings
	if known, ok := w.Programs.Of(before); ok && known.String() == program.String() {
		return nil
	}
	w.Programs.All = append(w.Programs.All, program)
	w.Settings = before.WithAlgorithmOf(program.Settings)
	if before.Algorithm() == program.Name { // a corrected command keeps its settings
		for _, p := range before.Params() {
			w.Settings, _ = w.Settings.Set(p.Name, before.Get(p.Name))
		}
	}
	w.Confirm("%s is now an algorithm. r runs it.", program.Name)
	return nil
}

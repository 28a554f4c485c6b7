package compare

import (
	"fmt"
	"slices"
	"strings"

	"dispatchlab/internal/describe"
	"dispatchlab/solver"
	"dispatchlab/solver/study"
	"dispatchlab/tui/internal/workspace"
)

// candidate is an algorithm at its defaults, or the settings of a run or of a kept study's entry.
// Its length and seed are the defaults'.
type candidate struct {
	study.Entry
	kept     bool // it has settings of its own, among them its constraint handling
	recalled bool // it took part in the kept study that the form was filled from
}

func (s *Screen) candidates() (list []candidate) {
	place := func(settings solver.Settings) int {
		return slices.IndexFunc(list, func(e candidate) bool { return e.Settings == settings })
	}
	algorithms := s.w.Programs.Algorithms()
	for _, settings := range algorithms {
		list = append(list, candidate{Entry: study.Entry{Label: settings.Algorithm(), Settings: settings}})
	}
	for _, run := range s.w.Runs.All {
		if !slices.Contains(algorithms, workspace.DefaultsOf(run.Settings)) {
			continue // its program's name now stands for another command
		}
		if settings := withoutEffort(run.Settings); place(settings) < 0 {
			label := fmt.Sprintf("#%d %s", run.Number, s.differences(settings))
			list = append(list, candidate{Entry: study.Entry{Label: label, Settings: settings}, kept: true})
		}
	}
	for _, settings := range s.setup.recalled {
		settings, _ = s.w.Runnable(settings) // one that lacks its program is listed too, and refuses to start
		if at := place(settings); at >= 0 {
			list[at].recalled = true
			continue
		}
		e := candidate{Entry: study.Entry{Label: settings.Algorithm(), Settings: settings}, recalled: true}
		if settings != workspace.DefaultsOf(settings) {
			e.Label, e.kept = s.differences(settings), true
		}
		list = append(list, e)
	}
	return list
}

func withoutEffort(settings solver.Settings) solver.Settings {
	for _, name := range []string{"iterations", "evaluations", "seed"} {
		settings, _ = settings.Set(name, solver.Defaults().Get(name))
	}
	return settings
}

// differences says what sets some settings apart from the defaults.
func (s *Screen) differences(settings solver.Settings) string {
	// A different constraint handling matters most. It comes first, where no narrow column cuts it off.
	usual, _ := solver.Defaults().Set("constraints", settings.Get("constraints"))
	differences := describe.ChangedSettings(settings, usual)
	if settings.Repairs() == s.setup.penalty || differences == nil {
		differences = slices.Insert(differences, 0, settings.Get("constraints"))
	}
	return strings.Join(differences, ", ")
}

func (s *Screen) isChosen(e candidate) bool {
	if chosen, decided := s.setup.chosen[e.Settings]; decided {
		return chosen
	}
	usual := e.Settings.IsCustom() || slices.Contains(solver.Algorithms(), e.Settings.Algorithm())
	return e.recalled || usual && !e.kept
}

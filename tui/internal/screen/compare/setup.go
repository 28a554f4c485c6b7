package compare

import (
	"fmt"
	"slices"
	"strings"

	"dispatchlab/internal/protocol"
	"dispatchlab/model/words"
	"dispatchlab/solver"
	"dispatchlab/solver/study"
	"dispatchlab/tui/internal/forms"
	"dispatchlab/tui/internal/ui"
)

type setup struct {
	forms.Effort
	caseSetup
	paper   bool // the paper's protocol: equal iterations, not equal evaluations
	penalty bool
	// chosen holds the user's choices. Without one, only the modern baselines and kept settings are out.
	chosen map[solver.Settings]bool
	// recalled are the entries of the kept study that the form was last filled from, as candidates.
	recalled []solver.Settings
}

func (s *Screen) chooseAll() {
	all := s.candidates()
	none := !slices.ContainsFunc(all, s.isChosen)
	for _, e := range all {
		s.setup.chosen[e.Settings] = none
	}
}

func (s *Screen) fields() []ui.Field {
	fields := []ui.Field{s.protocolField()}
	if !s.setup.paper {
		fields = append(fields, s.setup.BudgetField())
	}
	fields = append(fields, s.setup.SeedFields()...)
	if s.w.Data.System != nil {
		const help = "Constraint handling. The settings of a run keep their own."
		set := func(on bool) { s.setup.penalty = on }
		fields = append(fields, forms.Switch("constraints", help, "repair", "penalty", s.setup.penalty, set))
	}
	fields = append(fields, s.caseFields()...)
	for _, e := range s.candidates() {
		fields = append(fields, s.candidateField(e))
	}
	return fields
}

func (s *Screen) protocolField() ui.Field {
	const help = "What every entry gets. The paper gave equal iterations, and used a penalty."
	return forms.Switch("equal", help, "evaluations", "iterations", s.setup.paper, func(paper bool) {
		s.setup.paper = paper
		s.setup.penalty = paper
	})
}

func (s *Screen) candidateField(e candidate) ui.Field {
	_, evaluations := s.fitted(e).Plan(s.w.Data.Problem)
	help := fmt.Sprintf("%s: %s a run.", e.Settings.Title(), words.Plural(evaluations, "evaluation"))
	if s.setup.paper && e.Settings.OpenEnded() {
		help = e.Settings.Title() + "."
	}
	if e.kept {
		help = "The settings of a run: " + e.Label + "."
	}
	choose := func(on bool) { s.setup.chosen[e.Settings] = on }
	field := forms.Switch(e.Label, help, "[ ]", "[x]", s.isChosen(e), choose)
	if _, err := s.w.Runnable(e.Settings); err != nil {
		field.Note = "needs o"
		field.Help = "Your own program. Its command is never kept: press o to give it again."
	}
	return field
}

// fitted is a candidate's settings under the protocol.
func (s *Screen) fitted(e candidate) solver.Settings {
	settings := s.setup.Apply(e.Settings)
	if s.setup.paper {
		settings, _ = settings.Set("evaluations", "none")
		settings = protocol.EqualIterations(settings, s.w.Data.Problem)
	}
	if s.setup.penalty && !e.kept {
		settings, _ = settings.Set("constraints", "penalty")
	}
	return settings
}

func (s *Screen) paperIterations() string {
	iterations, _ := solver.Defaults().Plan(s.w.Data.Problem)
	return fmt.Sprint(iterations)
}

// entries are the chosen candidates, and the flags that give the same on a command line.
func (s *Screen) entries() (entries []study.Entry, flags []string) {
	var items []string
	var all []solver.Settings
	for _, e := range s.candidates() {
		if !s.isChosen(e) {
			continue
		}
		settings := s.fitted(e)
		entries = append(entries, study.Entry{Label: e.Label, Settings: settings})
		all = append(all, settings)
		leaveOut := []string{"iterations", "evaluations", "seed", "constraints"}
		item := append([]string{settings.Algorithm()}, s.w.Assignments(settings, leaveOut...)...)
		if settings.Repairs() == s.setup.penalty {
			item = append(item, "constraints="+settings.Get("constraints"))
		}
		items = append(items, strings.Join(item, ":"))
	}
	flags = s.setup.Flags()
	if s.setup.paper {
		flags = append([]string{"--iterations", s.paperIterations()}, s.setup.SeedFlags()...)
	}
	handling := "repair"
	if s.setup.penalty {
		handling = "penalty"
	}
	flags = append(flags, s.w.Programs.Flags(all...)...)
	return entries, append(flags, "--constraints", handling, "--algorithms", strings.Join(items, ","))
}

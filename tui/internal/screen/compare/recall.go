package compare

import (
	"fmt"
	"slices"

	"dispatchlab/internal/kept"
	"dispatchlab/internal/protocol"
	"dispatchlab/internal/ranking"
	"dispatchlab/solver"
	"dispatchlab/tui/internal/workspace"
)

// recall fills the form from a kept study, so that it describes the results beside it and r repeats them.
func (s *Screen) recall(k *kept.Study) {
	first := k.Parts[0]
	if len(first.Entries) == 0 {
		return
	}
	s.setup = setup{
		Effort:    s.setup.Effort,
		caseSetup: casesOf(k, s.w.Base.Name),
		paper:     k.Paper,
		penalty:   !first.Entries[0].Settings.Repairs(), // algorithms come first, and follow the form's handling
		chosen:    map[solver.Settings]bool{},
	}
	s.setup.Recall(first.Entries[0].Settings, first.Runs)
	for _, e := range first.Entries {
		settings := withoutEffort(e.Settings)
		if e.Label == settings.Algorithm() {
			settings = workspace.DefaultsOf(settings)
		}
		s.setup.recalled = append(s.setup.recalled, settings)
	}
	for _, e := range s.candidates() {
		if !e.recalled {
			s.setup.chosen[e.Settings] = false
		}
	}
}

// casesOf reads the choice of cases from the names of a study's parts. The first is the open case or a variant of it.
func casesOf(k *kept.Study, open string) caseSetup {
	c := caseSetup{instances: "1"}
	if !k.Several {
		return c
	}
	first, isPerturbed := ranking.VariantNamed(k.Parts[0].Name)
	isPerturbed = isPerturbed && k.Parts[0].Name != open
	var names []string
	last := first
	for _, part := range k.Parts {
		name := part.Name
		if v, ok := ranking.VariantNamed(name); ok && isPerturbed {
			name, last = v.Of, v
		}
		names = append(names, name)
	}
	c.others = k.Others
	if names = slices.Compact(names); c.others == nil && len(names) > 1 {
		c.others = names[1:] // which open the built-in cases, at least
	}
	if !isPerturbed {
		return c
	}
	instances := fmt.Sprint(first.Instance)
	if last.Instance != first.Instance {
		instances += fmt.Sprint(":", last.Instance)
	}
	// The names come from a file, so they are checked as if they were typed.
	share, shareErr := protocol.ParsePerturbation(first.Percent)
	if _, err := protocol.Variants(share, instances); shareErr == nil && err == nil {
		c.perturb, c.instances = share, instances
	}
	return c
}

package compare

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"dispatchlab/cases"
	"dispatchlab/internal/disk"
	"dispatchlab/internal/protocol"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver/exact"
	"dispatchlab/solver/study"
	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

// caseSetup widens a comparison beyond the open case.
type caseSetup struct {
	others    []string // names or paths
	perturb   float64
	instances string
}

func (c caseSetup) isWider() bool { return c.others != nil || c.perturb > 0 }

func (c caseSetup) percent() string { return words.Short(100*c.perturb, 10) + "%" }

func (s *Screen) caseFields() []ui.Field {
	c := &s.setup.caseSetup
	others := ui.Field{
		Name: "other cases", Label: "other cases", Value: "none", Draft: strings.Join(c.others, ", "),
		Help:  "More cases for the same study, by name or file, as in: eld13, eld40, chp24",
		Parse: c.parseOthers,
	}
	if c.others != nil {
		others.Value = filepath.Base(c.others[0])
		if more := len(c.others) - 1; more > 0 {
			others.Value += " +" + words.Count(more)
		}
		others.Help = "The study also runs on " + words.Some(c.others) + "."
	}
	if s.w.Data.System == nil && c.perturb == 0 {
		return []ui.Field{others}
	}
	fields := []ui.Field{others, c.perturbField()}
	if c.perturb > 0 {
		fields = append(fields, c.instancesField())
	}
	return fields
}

func (c *caseSetup) parseOthers(text string) (apply func(), err error) {
	items := strings.Split(text, ",")
	if len(items) == 1 && !disk.Exists(disk.ExpandHome(strings.TrimSpace(text))) {
		items = strings.Fields(text)
	}
	var names []string
	for _, item := range items {
		name := disk.ExpandHome(strings.TrimSpace(item))
		if name == "" || name == "none" {
			continue
		}
		if _, err := openOther(name); err != nil {
			return nil, err
		}
		names = append(names, name)
	}
	return func() { c.others = names }, nil
}

func openOther(name string) (*cases.Case, error) {
	c, err := cases.Open(name, cases.Options{})
	if err == nil && c.NeedsDemand {
		return nil, fmt.Errorf("%s gives no demand; open it, and save it with one", name)
	}
	return c, err
}

func (c *caseSetup) perturbField() ui.Field {
	return ui.Field{
		Name: "perturb", Label: "perturb", Value: c.percent(),
		Help: "Scales each unit's costs by a seeded factor within this share, for unseen tests.",
		Next: func(direction int) string {
			return words.Short(min(max(100*c.perturb+float64(direction), 0), 50), 10) + "%"
		},
		Parse: func(text string) (func(), error) {
			// The field shows a percentage, so a bare number is one too.
			share, err := protocol.ParsePerturbation(strings.TrimSuffix(strings.TrimSpace(text), "%") + "%")
			if err != nil {
				return nil, fmt.Errorf("perturb %w", err)
			}
			return func() { c.perturb = share }, nil
		},
	}
}

func (c *caseSetup) instancesField() ui.Field {
	return ui.Field{
		Name: "instance", Label: "instance", Value: c.instances,
		Help: "The variant, such as 3, or a range such as 1:10, in which each counts as a case.",
		Parse: func(text string) (func(), error) {
			if _, err := protocol.Variants(c.perturb, text); err != nil {
				return nil, fmt.Errorf("instance %w", err)
			}
			return func() { c.instances = strings.ReplaceAll(text, " ", "") }, nil
		},
	}
}

// commandFor repeats a comparison with these flags on the chosen cases.
func (s *Screen) commandFor(flags []string) workspace.Command {
	c := s.setup.caseSetup
	if !c.isWider() {
		return s.w.Command("compare", s.w.Data, flags...)
	}
	if c.perturb > 0 {
		flags = append([]string{"--perturb", c.percent(), "--instance", c.instances}, flags...)
	}
	return s.w.UneditedCommand("compare", s.w.Data, slices.Concat(c.others, flags)...)
}

// chosenCases are the open case and the others, each in every variant.
func (s *Screen) chosenCases() (chosen []*cases.Case, err error) {
	setup := s.setup.caseSetup
	originals := []*cases.Case{s.w.Case(s.w.Data)}
	for _, name := range setup.others {
		c, err := openOther(name)
		if err != nil {
			return nil, err
		}
		originals = append(originals, c)
	}
	variants := []cases.Perturbation{{}}
	if setup.perturb > 0 {
		variants, _ = protocol.Variants(setup.perturb, setup.instances) // which the field has checked
	}
	for _, original := range originals {
		for _, p := range variants {
			c, err := original.Perturbed(p)
			if err == nil {
				err = protocol.CheckVariant(c, p)
			}
			if err != nil {
				return nil, err
			}
			chosen = append(chosen, c)
		}
	}
	return chosen, protocol.CheckCases(chosen)
}

// proofLimit is for each case, as on the command line.
const proofLimit = time.Second

// suiteRun proves some cases, and then runs a study on them.
type suiteRun struct {
	named   []*cases.Case
	entries []study.Entry
	runs    int
	follow  workspace.Follow

	suite   atomic.Pointer[study.Suite] // has no proofs and no runs, until all cases are proven
	failure atomic.Pointer[error]
}

func (s *Screen) newSuiteRun(entries []study.Entry) (*suiteRun, error) {
	named, err := s.chosenCases()
	if err != nil {
		return nil, err
	}
	r := &suiteRun{named: named, entries: entries, runs: s.setup.Runs}
	if s.setup.paper {
		// The command line has one length for all cases.
		for i, e := range entries {
			entries[i].Settings, _ = e.Settings.Set("iterations", s.paperIterations())
		}
	}
	return r, r.prepare(make([]*exact.Result, len(named)))
}

func (r *suiteRun) prepare(proofs []*exact.Result) error {
	var comparisons []*study.Comparison
	for i, c := range r.named {
		comparison, err := study.NewComparison(c.Problem, proofs[i], r.entries, r.runs)
		if proofs[i] != nil && proofs[i].Status == exact.Infeasible {
			err = &model.DemandError{Reason: proofs[i].Reason}
		}
		if err != nil {
			return fmt.Errorf("%s: %w", c.Name, err)
		}
		comparisons = append(comparisons, comparison)
	}
	suite, err := study.NewSuite(comparisons...)
	if err == nil {
		r.suite.Store(suite)
	}
	return err
}

// Run is that of a workspace.Runner.
func (r *suiteRun) Run(ctx context.Context, workers int) {
	proofs := make([]*exact.Result, len(r.named))
	for i, c := range r.named {
		if c.System != nil && ctx.Err() == nil {
			limited, cancel := context.WithTimeout(ctx, proofLimit)
			proofs[i], _ = exact.Prove(limited, c.System) // without a proof, a case has no gaps
			cancel()
		}
	}
	if err := r.prepare(proofs); err != nil {
		r.failure.Store(&err)
		return
	}
	for i, comparison := range r.suite.Load().Cases {
		r.follow(r.named[i].Name, comparison)
	}
	r.suite.Load().Run(ctx, workers)
}

// Progress is that of a workspace.Runner.
func (r *suiteRun) Progress() (done, total int) { return r.suite.Load().Progress() }

package forms

import (
	"strconv"

	"dispatchlab/solver"
	"dispatchlab/solver/param"
	"dispatchlab/tui/internal/ui"
)

// Effort is what every entry of a comparison or a tuning is given alike.
type Effort struct{ Budget, Runs, Seed int }

var (
	budgetParam = &param.Param{
		Name:  "budget",
		Min:   1,
		Max:   1e15,
		Whole: true,
		Help:  "The evaluations that every run gets.",
	}
	runsParam = &param.Param{
		Name:  "runs",
		Min:   1,
		Max:   10_000,
		Whole: true,
		Help:  "How many seeds each entry runs on.",
	}
	seedParam = &param.Param{
		Name:  "seed",
		Label: "first seed",
		Max:   1e14,
		Whole: true,
		Step:  1,
		Help:  "The runs use this seed and those that follow.",
	}
)

// Fields edit the budget, the runs and the first seed.
func (e *Effort) Fields() []ui.Field { return append([]ui.Field{e.BudgetField()}, e.SeedFields()...) }

// BudgetField edits the evaluations of each run.
func (e *Effort) BudgetField() ui.Field { return countField(budgetParam, &e.Budget) }

// SeedFields edit the runs and the first seed.
func (e *Effort) SeedFields() []ui.Field {
	return []ui.Field{countField(runsParam, &e.Runs), countField(seedParam, &e.Seed)}
}

func countField(p *param.Param, value *int) ui.Field {
	return Param(p, strconv.Itoa(*value), func(text string) (func(), error) {
		x, err := p.Parse(text)
		return func() { *value = int(x) }, err
	})
}

// Apply gives settings the budget and the seed.
func (e Effort) Apply(s solver.Settings) solver.Settings {
	s, _ = s.Set("iterations", "auto")
	s, _ = s.Set("evaluations", strconv.Itoa(e.Budget))
	s, _ = s.Set("seed", strconv.Itoa(e.Seed))
	return s
}

// Recall is the reverse of Apply, for an entry that had so many runs. One without a budget leaves that as it is.
func (e *Effort) Recall(entry solver.Settings, runs int) {
	if budget, err := budgetParam.Parse(entry.Get("evaluations")); err == nil {
		e.Budget = int(budget)
	}
	e.Runs = runs
	e.Seed = entry.Seed()
}

// Flags are the effort on a command line.
func (e Effort) Flags() []string {
	return append([]string{"--evaluations", strconv.Itoa(e.Budget)}, e.SeedFlags()...)
}

// SeedFlags are Flags without the budget.
func (e Effort) SeedFlags() []string {
	return []string{"--runs", strconv.Itoa(e.Runs), "--seed", strconv.Itoa(e.Seed)}
}

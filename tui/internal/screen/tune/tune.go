// Package tune is the Tune screen: a sweep of one or two parameters, or a race for good ones.
package tune

import (
	"errors"
	"slices"
	"strings"

	"dispatchlab/internal/figure"
	"dispatchlab/internal/kept"
	"dispatchlab/internal/protocol"
	"dispatchlab/internal/ranking"
	"dispatchlab/internal/report"
	"dispatchlab/solver"
	"dispatchlab/solver/study"
	"dispatchlab/tui/internal/forms"
	"dispatchlab/tui/internal/scoretable"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

const (
	paneSetup = iota
	paneResults
	paneCount
)

// Screen is the Tune screen.
type Screen struct {
	w      *workspace.Workspace
	panes  ui.Panes
	form   *ui.Form
	effort forms.Effort
	axes   [2]axis
	// recalled is the algorithm of the kept study that the form was last filled from.
	recalled string

	shelf   *workspace.Shelf
	study   *workspace.Study
	command workspace.Command // that repeats the study
	factors []study.Factor    // of a sweep
	race    *study.Race       // nil for a sweep
	racing  ranking.RaceScores
	scores  ranking.Scores
	order   []int // of the entries, the best first
	charts  []figure.Figure
	table   ui.List
}

// New returns the screen for an open case.
func New(w *workspace.Workspace) *Screen {
	s := &Screen{w: w, effort: forms.Effort{Budget: protocol.TuneBudget, Runs: protocol.TuneRuns, Seed: 1}}
	s.form = ui.NewForm(w.Overlay, s.fields)
	s.form.Focus("vary")
	s.shelf = w.Shelf(s.Title(), s.recall, s.showKept)
	return s
}

// Title is the tab's name.
func (s *Screen) Title() string { return "Tune" }

// Keys start and stop a sweep or a race, and take its winner.
func (s *Screen) Keys() []ui.Key {
	pane := s.form.Keys()
	if s.panes.Focus == paneResults || s.panes.Zoomed {
		pane = s.table.Keys(len(s.order), "choose", "choose settings other than the winner")
	}
	race := func() { s.start(s.startRace) }
	take := func() { s.w.Take(s.selected().Settings, s.study) }
	return slices.Concat(scoretable.FailureKeys(s.w.Overlay, s.scores), []ui.Key{
		ui.Bind("r", "sweep", "run every combination of the values", func() { s.start(s.sweep) }),
		ui.Bind("a", "auto", "race many settings, then test the winner on fresh seeds", race).
			BlockedIf(s.w.Settings.IsCustom(), "Your algorithm has no known ranges. List values, and press r."),
		ui.Bind("x", "stop", "stop, and keep the runs that are finished", func() { s.study.Stop() }).
			BlockedIf(!s.study.Busy(), "Nothing is running."),
		ui.Bind("t", "take", "take the winner, or the chosen settings, to the Run screen", take).
			BlockedIf(s.study == nil || len(s.selected().Runs) == 0, "There is no winner yet: r sweeps and a races."),
		s.shelf.Key(s.study),
		s.w.ProgramKey(),
	}, pane, s.panes.Keys(paneCount), s.panes.ZoomKeys("enlarge the chart, or the table if it has the focus"))
}

func (s *Screen) selected() study.Standing {
	return s.scores.All[s.order[min(s.table.Cursor, len(s.order)-1)]]
}

func (s *Screen) start(begin func() error) {
	err := s.w.Data.DemandError()
	if err == nil {
		err = begin()
	}
	if err != nil {
		s.w.Fail(err)
		return
	}
	s.table.Cursor = 0
	s.score()
}

func (s *Screen) sweep() error {
	base, factors, err := s.grid()
	if err != nil {
		return err
	}
	if factors == nil {
		return errors.New("there is nothing to vary; give your algorithm a new setting first")
	}
	entries, err := study.Grid(base, factors)
	if err != nil {
		return err
	}
	comparison, err := study.NewComparison(s.w.Data.Problem, s.w.Data.Proof, entries, s.effort.Runs)
	if err != nil {
		return err
	}
	s.command = s.sweepCommand()
	var design kept.Design
	for _, f := range factors {
		design.Factors = append(design.Factors, kept.Factor(f))
	}
	s.study = s.shelf.Start(s.study, comparison, design, s.command, func(follow workspace.Follow) {
		follow("", comparison)
	})
	s.race = nil
	s.factors = factors
	s.scores.Comparison = comparison
	return nil
}

// startRace begins from the algorithm's defaults, under the constraint handling that the Run screen has.
func (s *Screen) startRace() error {
	base := s.effort.Apply(s.w.Base.Settings).WithAlgorithmOf(s.w.Settings)
	for _, name := range []string{"constraints", "penalty"} {
		base, _ = base.Set(name, s.w.Settings.Get(name))
	}
	race, err := study.NewRace(s.w.Data.Problem, s.w.Data.Proof, base, nil, s.effort.Runs)
	if err != nil {
		return err
	}
	s.race = race
	s.factors = nil
	s.command = s.commandFor(base, "--auto")
	design := kept.Design{FinalRuns: s.effort.Runs}
	s.study = s.shelf.Start(s.study, race, design, s.command, func(follow workspace.Follow) {
		follow("", race.Heats)
		race.OnFinal(func(final *study.Comparison) { follow("", final) })
	})
	return nil
}

// showKept shows a study that has ended earlier.
func (s *Screen) showKept(r *workspace.Restored) {
	s.command = r.Repeat()
	s.factors = nil
	for _, f := range r.Factors {
		s.factors = append(s.factors, study.Factor(f))
	}
	s.race = nil
	s.scores.Comparison = r.Comparisons[0]
	s.study = r.Over(r.Comparisons[0])
	if r.FinalRuns > 0 {
		s.race = study.RaceOf(r.Comparisons[0], append(r.Comparisons, nil)[1], r.FinalRuns)
		s.study = r.Over(s.race)
	}
	s.table.Cursor = 0
	s.score()
}

func (s *Screen) commandFor(base solver.Settings, flags ...string) workspace.Command {
	settings := s.w.SettingFlags(base, "iterations", "evaluations", "seed")
	return s.w.Command("tune", s.w.Data, slices.Concat(flags, settings, s.effort.Flags())...)
}

func (s *Screen) sweepCommand() workspace.Command {
	base, factors, _ := s.grid()
	var flags []string
	for _, f := range factors {
		flags = append(flags, "--vary", f.Name+"="+strings.Join(f.Values, ","))
	}
	return s.commandFor(base, flags...)
}

// Command repeats the results on show, or else runs the sweep that is set up.
func (s *Screen) Command() workspace.Command {
	if s.study != nil {
		return s.command
	}
	return s.sweepCommand()
}

// Poll takes in the runs that have finished.
func (s *Screen) Poll() bool {
	if s.study.Poll() {
		s.score()
	}
	return s.shelf.Poll() || s.study.Busy()
}

func (s *Screen) score() {
	if s.race == nil {
		s.scores = ranking.Score(s.scores.Comparison)
		s.order, s.charts = s.scores.Ranked(), s.scores.GridCharts(s.factors)
		if boxes, ok := s.charts[0].(*figure.Boxes); ok && len(s.factors) == 1 {
			// The ranking names the parameter, which here would crowd out its values.
			for i, box := range boxes.Rows {
				boxes.Rows[i].Name = strings.TrimPrefix(box.Name, s.factors[0].Name+" ")
			}
		}
		return
	}
	s.racing = ranking.ScoreRace(s.race)
	s.scores = s.racing.Heats
	s.order = s.racing.Ranked()
	s.charts = nil
	if final := s.racing.Final; final != nil {
		boxes := final.Boxes()
		boxes.Title = "On fresh seeds: " + strings.ToLower(boxes.Title[:1]) + boxes.Title[1:]
		s.charts = []figure.Figure{boxes}
	}
}

// Message explains the field, or spells out the settings under the cursor.
func (s *Screen) Message() ui.Line {
	switch {
	case s.study == nil || s.panes.Focus == paneSetup && !s.panes.Zoomed:
		return s.form.Message()
	case s.race != nil:
		return ui.Text(s.selected().Label, theme.Plain)
	}
	return ui.Text(s.scores.Verdict(s.selected()), theme.Plain)
}

// Status gives the conclusion so far.
func (s *Screen) Status() (left, right ui.Line) {
	switch {
	case s.study == nil:
		return nil, nil
	case s.race != nil:
		return ui.Text(s.racing.Conclusion(), theme.Strong), s.study.Progress(s.w.Data)
	}
	return ui.Text(s.scores.Conclusion(), theme.Strong), s.study.Progress(s.w.Data)
}

// Report is that of the sweep or the race as it stands.
func (s *Screen) Report() *report.Report {
	switch {
	case s.study == nil:
		return nil
	case s.race != nil:
		return ranking.Race(s.w.Case(s.study.Data), s.racing, s.command.Line)
	}
	return ranking.Tune(s.w.Case(s.study.Data), s.scores, s.factors, s.command.Line)
}

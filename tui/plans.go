package tui

import (
	"cmp"
	"errors"

	"dispatchlab/cases"
	"dispatchlab/internal/disk"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/tui/internal/preview"
	"dispatchlab/tui/internal/screen"
	"dispatchlab/tui/internal/screen/whatif"
	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

// A plan and its hour are two open cases, so that no result of one is ever set beside a result of the other.

const planTab = 6

// firstTab is where the case opens.
func (c *openCase) firstTab() screen.Screen {
	if c.IsPlan() {
		return c.tabs[planTab]
	}
	return c.tabs[0]
}

// planKeys make a plan of an hour, and an hour of a plan.
func (a *app) planKeys() []ui.Key {
	w := a.work
	if w.IsPlan() {
		return append(w.SharedPeriodKeys(),
			ui.Bind("7", "", "go to the Plan screen", func() { a.screen = w.firstTab() }),
			ui.Bind("T", "one hour", "leave the plan for a single hour; the plan is kept", a.toHour))
	}
	toPlan := ui.Bind("T 7", "plan", "plan a day, or any periods, from a profile", a.toPlan)
	return []ui.Key{toPlan.BlockedIf(w.Data.System == nil, "A benchmark function has no demand to plan for.")}
}

func (a *app) toPlan() {
	hour := a.work
	if hour.from != nil {
		a.switchTo(hour.from)
		return
	}
	if sweep, ok := a.screen.(*whatif.Screen); ok {
		if profile, inSight := sweep.SweptProfile(); inSight {
			a.planOver(hour, preview.File{Path: profile.Path, Options: profile.Reading, Show: preview.IfRefused})
			return
		}
	}
	a.overlay.Prompt(&ui.Prompt{
		Title: "Plan over a profile",
		Text: "Name a table with a period in each row, and columns such as hour, power and heat. " +
			"The built-in example, day, is a winter day in percent of the present demand.",
		Input:  ui.SuggestedInput(cmp.Or(hour.LastProfile.Path, cases.ExampleProfile)),
		Accept: func(path string) error { return a.readProfile(hour, disk.ExpandHome(path)) },
	})
}

// readProfile lets the user settle what a file leaves open.
func (a *app) readProfile(hour *openCase, path string) error {
	switch {
	case path == "":
		return errors.New("type the name of a file, or day")
	case path == cases.ExampleProfile || !disk.Exists(path):
		return a.openPlan(hour, path, cases.Options{})
	}
	f := preview.File{Path: path}
	if last := hour.LastProfile; path == last.Path {
		f.Options = last.Reading
	}
	a.planOver(hour, f)
	return nil
}

func (a *app) planOver(hour *openCase, f preview.File) {
	accept := func(_ *cases.Profile, options cases.Options) error { return a.openPlan(hour, f.Path, options) }
	preview.Profile(&a.overlay, f, hour.Data.System, accept)
}

// openPlan carries the hour's edits and settings over to the plan.
func (a *app) openPlan(hour *openCase, path string, reading cases.Options) error {
	f := workspace.ProfileFile{Path: path, Reading: reading}
	edited, followed, err := withProfile(hour.Case(hour.Data), hour.Base.System, f)
	if err != nil {
		return err
	}
	origin := hour.Origin
	origin.Profile = path
	origin.ProfileReading = reading
	if origin.DemandAsked {
		origin.UsualDemand = hour.Base.System.Demand
	}
	base, _, err := withProfile(hour.Base, hour.Base.System, f)
	if err != nil {
		// The profile names something that only the edited case has.
		base = edited
		origin.Derived = "edited"
	}
	hour.LastProfile = f
	a.derive(base, edited, origin)
	var changes []string
	for _, edit := range followed {
		changes = append(changes, edit.Opened.Path+" "+edit.Change)
	}
	if changes != nil {
		a.overlay.Notify("The profile follows your edits: %s in every period.", words.Some(changes))
	}
	return nil
}

// withProfile makes a plan of a case, whose edits since it was opened hold in every period.
func withProfile(
	c *cases.Case, opened *model.System, f workspace.ProfileFile,
) (plan *cases.Case, followed []workspace.RowEdit, err error) {
	profile, err := cases.ReadPeriods(f.Path, c.System, f.Reading)
	if err != nil {
		return nil, nil, err
	}
	followed, err = workspace.FollowEdits(profile, opened, c.System)
	if err != nil {
		return nil, nil, err
	}
	system, err := profile.Plan(c.System)
	if err != nil {
		return nil, nil, err
	}
	plan = withSystem(c, system)
	plan.Warnings = profile.Warnings
	return plan, followed, nil
}

func withSystem(c *cases.Case, s *model.System) *cases.Case {
	other := *c
	other.System = s
	return &other
}

// toHour goes back to the hour that the plan was made from, or else takes the chosen period by itself.
func (a *app) toHour() {
	plan := a.work
	if plan.from != nil {
		a.switchTo(plan.from)
		return
	}
	base := withSystem(plan.Base, plan.Base.System.Hour(plan.Period))
	edited := withSystem(plan.Case(plan.Data), plan.Data.System.Hour(plan.Period))
	if err := cmp.Or(base.System.Validate(), edited.System.Validate()); err != nil {
		a.overlay.Fail(err)
		return
	}
	base.Warnings = nil
	origin := plan.Origin
	origin.Derived = plan.Data.System.Periods.Name(plan.Period)
	a.derive(base, edited, origin)
	a.overlay.Notify("This is %s as an hour by itself. T goes back to the plan.", origin.Derived)
}

// derive opens a case that is made from the present one.
func (a *app) derive(base, edited *cases.Case, origin workspace.Origin) {
	from := a.work
	// A profile in a file has had its preview. Nothing else here is newly read.
	brings := from.Data != from.Original || from.Settings != from.Base.Settings
	a.open(opening{base: base, edited: edited, origin: origin, flagged: brings, derived: true, previewed: true})
	// A case that was open already keeps its own edits, unless others come with it.
	if from.Data != from.Original && from.Data != from.carried {
		a.work.Edit(edited.Problem)
	}
	from.carried = from.Data
	a.work.from = from
	a.screen = a.work.firstTab()
}

func (a *app) switchTo(known *openCase) {
	a.work.Runs.Stop()
	a.work = known
	a.screen = known.lastTab()
	a.overlay.Notify("Back in %s, as you left it.", known.Base.Name)
}

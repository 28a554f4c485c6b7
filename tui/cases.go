package tui

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"dispatchlab/cases"
	"dispatchlab/internal/describe"
	"dispatchlab/internal/kept"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver/param"
	"dispatchlab/tui/internal/forms"
	"dispatchlab/tui/internal/screen"
	"dispatchlab/tui/internal/screen/compare"
	"dispatchlab/tui/internal/screen/learn"
	"dispatchlab/tui/internal/screen/plan"
	"dispatchlab/tui/internal/screen/run"
	"dispatchlab/tui/internal/screen/tune"
	"dispatchlab/tui/internal/screen/units"
	"dispatchlab/tui/internal/screen/whatif"
	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

// openCase is a workspace and its screens. It is kept while other cases are looked at.
type openCase struct {
	*workspace.Workspace
	tabs  []screen.Screen
	about kept.About
	key   string // of its folder in the store
	// from is the hour that this plan was made from, or the plan that this hour was taken from. It may be nil.
	from *openCase
	// carried is the version whose edits were last carried over to a case made from this one.
	carried *workspace.Data
	// left is the screen on which the case was last seen, or nil.
	left screen.Screen
}

// lastTab is where to come back to.
func (c *openCase) lastTab() screen.Screen {
	if c.left == nil {
		return c.firstTab()
	}
	return c.left
}

// noteTab remembers the screen on show, if it is one of the open case's own. A lesson has another case.
func (a *app) noteTab() {
	if c := a.work; c != nil && slices.Contains(c.tabs, a.screen) && a.screen != c.tabs[learnTab] {
		c.left = a.screen
	}
}

const whatIfTab, learnTab = 2, 5

// opening is a case on its way to being opened.
type opening struct {
	// base is the case as it was read, and edited has the changes of any flags.
	base, edited *cases.Case
	origin       workspace.Origin
	// flagged says that flags have chosen the data or the settings.
	flagged bool
	// derived says that it is made from the present case, so that any edits are that case's and no flag's.
	derived bool
	// previewed says that the user has seen what was assumed in reading it.
	previewed bool
	// demand is the one given last time, or nil. Unless the file is settled, it is only offered.
	demand  *kept.Demand
	settled bool
	// about is set for a case that comes from kept work, and shared if that is a file of work.
	about  kept.About
	shared *kept.Work
}

// open goes back to a case that is open already, or else opens it and starts a run.
func (a *app) open(o opening) {
	if o.base.NeedsDemand {
		a.askDemand(o)
		return
	}
	if a.work != nil {
		a.work.Runs.Stop()
	}
	if a.reopen(o.base, o.origin) {
		return
	}
	w := workspace.Open(a.ctx, &a.overlay, o.base, o.origin, a.options.Workers)
	w.Programs = &a.programs
	w.Edit(o.edited.Problem)
	w.MarkSaved()
	w.Settings = o.edited.Settings
	w.Runs.Seeds = cmp.Or(a.options.seeds, workspace.UsualSeeds(o.edited.Problem, o.edited.Settings))
	lessons := learn.New(a.lessonHost())
	tabs := []screen.Screen{run.New(w), units.New(w), whatif.New(w), compare.New(w), tune.New(w), lessons}
	if w.IsPlan() {
		tabs = append(tabs, plan.New(w))
	}
	a.work = &openCase{Workspace: w, tabs: tabs}
	w.ShowRun = func() { a.screen = a.work.tabs[0] }
	a.opened = append(a.opened, a.work)
	a.screen = a.work.firstTab()
	if o.origin.Typed && o.about.Path == "" {
		a.screen = a.work.tabs[whatIfTab]
	}
	if len(o.base.Warnings) > 0 && !o.previewed {
		a.showAssumptions()
	}
	hasRun := a.resume(a.work, o)
	if !hasRun && !w.IsPlan() { // in a plan the proof is what one watches, and it needs the cores
		w.Start(false)
	}
}

// reopen goes back to the case if it is open already, and reports whether it is.
func (a *app) reopen(base *cases.Case, origin workspace.Origin) bool {
	for _, known := range slices.Backward(a.opened) {
		before, original := known.Data, known.Original
		if known.Origin != origin || origin.Typed || !known.Reload(base) {
			continue
		}
		a.work = known
		a.screen = known.lastTab()
		a.remember(known, known.Original != original)
		if known.Data == before {
			a.overlay.Notify("Back in %s, as you left it.", base.Name)
		} else if !known.IsPlan() {
			known.Start(false)
		}
		return true
	}
	return false
}

// askDemand prompts for the power and the heat of a case that lacks them, and then opens it.
func (a *app) askDemand(o opening) {
	c := o.edited
	demand := c.System.Demand
	done := func() {
		withDemand := func(c cases.Case) *cases.Case {
			c.System = c.System.WithDemand(demand)
			c.NeedsDemand = false
			return &c
		}
		o.base = withDemand(*o.base)
		o.edited = withDemand(*o.edited)
		o.origin.DemandAsked = true
		a.open(o)
	}
	if c.NeedsDemand && o.demand != nil {
		demand = model.Output{Power: cmp.Or(demand.Power, o.demand.Power), Heat: cmp.Or(demand.Heat, o.demand.Heat)}
	}
	if !c.NeedsDemand || o.settled && o.demand != nil {
		done()
		return
	}
	ask := func(what, measure string, reach model.Range, into *float64, next func()) {
		offer := cmp.Or(*into, param.StepBy((reach.Min+reach.Max)/2, 10*forms.RoundStep(reach), 1))
		a.overlay.Prompt(&ui.Prompt{
			Title: "The " + what + " demand",
			Input: ui.SuggestedInput(words.Short(reach.Clamp(offer), -1)),
			Text: fmt.Sprintf("%s gives no demand. Its units can supply %s %s.",
				c.Name, describe.Reach(reach), measure),
			Accept: func(text string) error {
				var ok bool
				*into, ok = words.ParseNumber(text)
				if !ok || math.Abs(reach.Clamp(*into)-*into) > model.Tolerance {
					return fmt.Errorf("expected a number of %s in that range", measure)
				}
				next()
				return nil
			},
		})
	}
	power, heat := c.System.Reach()
	if c.System.HasHeat() {
		ask("power", "MW", power, &demand.Power, func() { ask("heat", "MWth", heat, &demand.Heat, done) })
	} else {
		ask("power", "MW", power, &demand.Power, done)
	}
}

// quit asks once if any work would be lost.
func (a *app) quit() {
	asked := a.overlay.Dialog != nil && a.overlay.Dialog == a.quitQuestion
	if a.store == nil && !asked {
		a.quitUnlessEdited()
		return
	}
	var err error
	if !asked {
		err = a.flush()
	}
	leave := func() { a.quitting, a.accepted = true, asked || err != nil }
	if err == nil {
		leave()
		return
	}
	a.cancelEditing()
	keys := []ui.Key{ui.Bind("y q", "quit", "", leave), ui.Bind("r", "try again", "", a.quit)}
	if a.work != nil {
		keys = append(keys, ui.Bind("W w", "save to a file", "", a.saveWork))
	}
	a.overlay.Ask("Quit and lose work?", fmt.Sprintf("Some work is not kept in %s: %v.", a.store.Dir, err), keys...)
	a.quitQuestion = a.overlay.Dialog
}

func (a *app) quitUnlessEdited() {
	var unsaved []*openCase
	var names []string
	for _, c := range a.opened {
		if c.Unsaved() {
			unsaved, names = append(unsaved, c), append(names, c.Base.Name)
		}
	}
	if len(unsaved) == 0 {
		a.quitting = true
		return
	}
	a.cancelEditing()
	a.overlay.Ask("Quit without saving?", "The edits to "+words.Some(names)+" are not saved.",
		ui.Bind("y q", "quit", "", func() { a.quitting = true }),
		ui.Bind("s", "save first", "", func() { unsaved[0].Save(a.quit) }))
	a.quitQuestion = a.overlay.Dialog
}

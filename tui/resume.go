package tui

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"dispatchlab/internal/kept"
	"dispatchlab/internal/whatif"
	"dispatchlab/model/words"
	"dispatchlab/solver"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

// resume brings back the work on a case that has just been opened, and reports whether that makes a new run needless.
func (a *app) resume(c *openCase, o opening) (hasRun bool) {
	c.about = o.about
	if c.about.Name == "" {
		c.about = aboutOf(c.Workspace)
	}
	work := a.load(c, o.shared)
	if setups := kept.All[*kept.Setup](work); len(setups) > 0 && !o.flagged {
		c.TakeSetup(setups[0])
	}
	contents := kept.Listing{
		Runs: len(c.Runs.All), Studies: len(kept.All[*kept.Study](work)), Scenarios: len(c.Scenarios),
	}.Contents()
	if contents != "" {
		a.overlay.Confirm("Brought back %s.%s", contents, a.planHint(c))
	} else if a.hasEarlierWork(c) {
		a.overlay.Notify("These data are new. c lists your work on the old ones, as earlier.")
	}
	if len(c.Scenarios) > 0 && len(c.Runs.All) <= 1 && !c.IsPlan() && !o.flagged {
		a.screen = c.tabs[whatIfTab] // the one run began by itself
	}
	if c.Data == c.Original || o.derived {
		a.offerEdits(c, kept.All[*kept.Edits](work))
	}
	serves := func(run *workspace.Run) bool {
		return run.Data == c.Data && run.Complete() && !o.flagged && !c.Settings.IsCustom()
	}
	return slices.ContainsFunc(c.Runs.All, serves)
}

// hasEarlierWork reports whether the user has worked on the same file, when it had other data or another demand.
func (a *app) hasEarlierWork(c *openCase) bool {
	return c.about.IsFile() && slices.ContainsFunc(a.listOpened(), func(l kept.Listing) bool {
		isOtherVersion := l.Key != c.key && l.Path == c.about.Path && l.Profile == c.about.Profile
		return isOtherVersion && (l.Runs > 1 || l.Studies+l.Scenarios+l.Edits > 0)
	})
}

// planHint points to the plans that were made of an hour, since each is kept as a case of its own.
func (a *app) planHint(c *openCase) string {
	isItsPlan := func(l kept.Listing) bool { return l.Path == c.about.Path && l.Profile != "" }
	if c.IsPlan() || c.about.Path == "" || !slices.ContainsFunc(a.listOpened(), isItsPlan) {
		return ""
	}
	return " c lists its plans."
}

// load joins a case to its folder in the store, and takes in that folder's work and any from a colleague's file.
func (a *app) load(c *openCase, shared *kept.Work) *kept.Work {
	work := &kept.Work{}
	var folder *kept.Folder
	var messages []string
	c.key = kept.NewID()
	if a.store != nil {
		folder = a.store.Folder(c.about, c.Base)
		c.key = folder.Key
		_ = a.store.Flush() // so that all is there to read; a failure is reported when the store is polled
		work, messages = folder.Load()
		folder.Touch()
	}
	if shared != nil {
		for _, piece := range work.Add(shared) {
			if folder != nil {
				folder.Put(piece)
			}
		}
	}
	for _, err := range c.Keep(folder, work) {
		messages = append(messages, "Left out "+err.Error()+".")
	}
	a.news = append(a.news, messages...)
	return work
}

// mostEdits is how many explorers' edits of one case are kept.
const mostEdits = 5

// offerEdits asks about the edits that earlier explorers have left, the latest first.
func (a *app) offerEdits(c *openCase, all []*kept.Edits) {
	slices.SortFunc(all, func(a, b *kept.Edits) int { return b.Made.Compare(a.Made) })
	var offered []*kept.Edits
	for _, e := range all {
		same := func(other *kept.Edits) bool { return reflect.DeepEqual(other.Problem, e.Problem) }
		if len(offered) == mostEdits || slices.ContainsFunc(offered, same) {
			c.DiscardEdits(e)
		} else if !reflect.DeepEqual(e.Problem, c.Data.Problem) {
			offered = append(offered, e)
		}
	}
	if offered == nil {
		return
	}
	var lines []string
	var keys []ui.Key
	for i, e := range offered {
		line := kept.When(e.Made) + ": " + describeEdits(c.Original.Problem, e)
		take := func() { c.TakeEdits(e) }
		if len(offered) > 1 {
			line = fmt.Sprintf("%d: %s", i+1, line)
			keys = append(keys, ui.Bind(fmt.Sprint(i+1), "", "", take))
		}
		lines = append(lines, line)
	}
	if c.Data != c.Original {
		lines = append(lines, "They would replace the edits that you have just carried over.")
	}
	hint := "bring them back"
	if len(offered) > 1 {
		hint = "the latest"
		keys = append(keys, ui.Hint(fmt.Sprintf("1-%d", len(offered)), "choose"))
	}
	discard := func() {
		for _, e := range offered {
			c.DiscardEdits(e)
		}
	}
	keys = slices.Insert(keys, 0, ui.Bind("enter y", hint, "", func() { c.TakeEdits(offered[0]) }))
	a.overlay.Ask("Carry on with your edits?", strings.Join(lines, "\n"), append(keys,
		ui.Bind("d", "discard", "", discard), ui.Bind("esc n", "not now", "", func() {}))...)
}

func describeEdits(original solver.Problem, e *kept.Edits) string {
	if f := e.Problem.Function; f != nil {
		return fmt.Sprintf("%s, shifted by %g", words.Plural(f.Dimensions, "dimension"), f.Shift)
	}
	const mostNamed = 3
	edits := whatif.Edits(original.System, e.Problem.System, e.Renames)
	var named []string
	for _, edit := range edits[:min(len(edits), mostNamed)] {
		named = append(named, edit.Subject+" "+edit.Change)
	}
	if len(edits) > mostNamed {
		named = append(named, fmt.Sprintf("and %d more", len(edits)-mostNamed))
	}
	return strings.Join(named, "; ")
}

// pollStore shows what the store has to say, and reports whether it is still writing.
func (a *app) pollStore() (busy bool) {
	if a.store != nil {
		var news []string
		var err error
		busy, news, err = a.store.Poll()
		a.news = append(a.news, news...)
		if err != nil && a.notKept == nil {
			a.overlay.Fail(fmt.Errorf("your work is not being kept: %w. W saves it to a file", err))
		}
		a.notKept = err
	}
	if news := a.news; news != nil && a.overlay.Dialog == nil && a.overlay.Editor == nil {
		a.news = nil
		a.overlay.Show("Kept work", func(width int) []ui.Line {
			return ui.Wrap(strings.Join(news, "\n\n"), width, theme.Plain)
		})
	}
	return busy
}

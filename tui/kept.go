package tui

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"dispatchlab/cases"
	"dispatchlab/internal/describe"
	"dispatchlab/internal/disk"
	"dispatchlab/internal/kept"
	"dispatchlab/tui/internal/screen/picker"
	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

// remember records that a case was opened again, perhaps with other data.
func (a *app) remember(c *openCase, changed bool) {
	c.about = aboutOf(c.Workspace)
	if changed {
		a.load(c, nil)
	} else if a.store != nil {
		a.store.Folder(c.about, c.Base).Touch()
	}
}

// listOpened lists the cases that are open or were, the latest first.
func (a *app) listOpened() (list []kept.Listing) {
	if a.store != nil {
		list, _ = a.store.List() // a store that cannot be read is reported when it is written
	}
	for _, c := range a.opened {
		if i := slices.IndexFunc(list, func(l kept.Listing) bool { return l.Key == c.key }); i >= 0 {
			list[i].About = c.about
		} else {
			list = append(list, kept.Listing{About: c.about, Key: c.key})
		}
	}
	slices.SortStableFunc(list, func(a, b kept.Listing) int { return b.Opened.Compare(a.Opened) })
	return list
}

func (a *app) openAs(key string) *openCase {
	if i := slices.IndexFunc(a.opened, func(c *openCase) bool { return c.key == key }); i >= 0 {
		return a.opened[i]
	}
	return nil
}

// openCopy opens a case that no file holds any longer.
func (a *app) openCopy(own picker.Own) {
	if c := a.openAs(own.Key); c != nil {
		a.goBackTo(c)
		return
	}
	base, err := a.store.Base(own.Key)
	if err != nil {
		a.overlay.ShowError("The case cannot be opened", err)
		return
	}
	about := own.About
	if !own.Earlier { // which it would then no longer be
		about.Opened = time.Now()
	}
	a.openKept(base, about, nil)
	if own.IsFile() && !disk.Exists(own.Path) {
		a.overlay.Notify("%s is gone. This is the kept copy.", own.Path)
	}
}

func (a *app) goBackTo(c *openCase) {
	a.work.Runs.Stop()
	a.work = c
	a.screen = c.lastTab()
}

// openKept opens a case that is in no case file, so that no command can name it until it is saved.
func (a *app) openKept(base *cases.Case, about kept.About, shared *kept.Work) {
	edited, _ := a.withOwnProgram(base)
	origin := workspace.Origin{Path: base.Name, Typed: true}
	a.open(opening{base: base, edited: edited, origin: origin, previewed: true, about: about, shared: shared})
}

// openShared opens a file of work. What is done there is kept in the store; the file is never changed.
func (a *app) openShared(path string) {
	work, err := kept.ReadFile(path)
	if err != nil {
		a.overlay.ShowError("The file cannot be opened", err)
		return
	}
	a.overlay.Close()
	about := kept.About{
		Name: work.Base.Name, Size: describe.Size(work.Base), Opened: time.Now(),
		Path: kept.WholePath(path), File: kept.FileDigest(path),
	}
	same := func(c *openCase) bool { return c.about.Path == about.Path && c.about.File == about.File }
	if i := slices.IndexFunc(a.opened, same); i >= 0 {
		a.goBackTo(a.opened[i])
		return
	}
	a.openKept(work.Base, about, work)
}

// saveWork asks where to write all the work on the open case.
func (a *app) saveWork() {
	w := a.work
	encode := func(path string) ([]byte, error) {
		if disk.Ending(path) != kept.Ending {
			return nil, errors.New("the name must end in ." + kept.Ending)
		}
		return w.Work().Encode()
	}
	const text = "One file holds the case with its runs, studies, scenarios and edits. " +
		"A colleague opens it like any case."
	a.overlay.AskToWrite("Save the work", text, w.FileStem()+"."+kept.Ending, encode, func(string) {})
}

// flush waits until all work so far is in the store, and returns why any is not.
func (a *app) flush() error {
	for _, c := range a.opened {
		c.PollRuns()
	}
	return a.store.Flush()
}

func (a *app) askToForget(own picker.Own) {
	if a.openAs(own.Key) != nil {
		a.overlay.Notify("%s is open. It can be forgotten the next time that you start.", own.Name)
		return
	}
	text := "This deletes what is kept of " + own.Name + "."
	if contents := own.Contents(); contents != "" {
		text = "This deletes the " + contents + " kept for " + own.Name + "."
	}
	if own.IsFile() {
		text += " The file itself stays."
	}
	a.overlay.Ask("Forget the case?", text, ui.Bind("y", "forget it", "", func() {
		if err := a.store.Remove(own.Key); err != nil {
			a.overlay.Fail(err)
		}
		a.picker.List(a.listOpened())
	}))
}

// close stops all work, and waits until what it has found is written.
func (a *app) close() error {
	if a.store == nil {
		return nil
	}
	deadline := time.Now().Add(time.Second)
	for _, c := range a.opened {
		c.Finish(deadline)
	}
	if err := a.store.Flush(); err != nil && !a.accepted {
		return fmt.Errorf("some work was not kept in %s: %w", a.store.Dir, err)
	}
	return nil
}

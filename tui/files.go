package tui

import (
	"os"
	"path/filepath"
	"slices"
	"time"

	"dispatchlab/cases"
	"dispatchlab/internal/describe"
	"dispatchlab/internal/disk"
	"dispatchlab/internal/kept"
	"dispatchlab/model"
	"dispatchlab/solver"
	"dispatchlab/solver/external"
	"dispatchlab/tui/internal/preview"
	"dispatchlab/tui/internal/screen/picker"
	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

func (a *app) showPicker() {
	if a.picker == nil {
		a.picker = picker.New(&a.overlay, picker.Actions{
			BuiltIn: func(c *cases.Case) { a.openPicked(c, workspace.Origin{Path: c.Name}) },
			File:    func(path string) { a.openFile(preview.File{Path: path}, Start{Edit: a.withOwnProgram}) },
			Own:     a.openOwn,
			Typed:   a.openTyped,
			Lesson:  a.openLesson,
			Forget:  a.askToForget,
		})
	}
	a.picker.List(a.listOpened())
	a.back = a.screen
	a.screen = a.picker
}

// withOwnProgram gives a picked case the first program that the command line has named.
func (a *app) withOwnProgram(c *cases.Case) (*cases.Case, error) {
	edited := *c
	if own := a.options.Own; own != nil && len(own.Programs) > 0 {
		edited.Settings, _ = external.Choose(c.Settings, own.Programs[0].Name, a.programs.InUse())
	}
	return &edited, nil
}

func (a *app) openPicked(c *cases.Case, origin workspace.Origin) {
	edited, _ := a.withOwnProgram(c)
	a.open(opening{base: c, edited: edited, origin: origin, previewed: true})
}

func (a *app) openTyped(system *model.System) {
	c := &cases.Case{Name: "new", Problem: solver.Problem{System: system}, Settings: solver.Defaults()}
	a.openPicked(c, workspace.Origin{Path: c.Name, Typed: true})
}

// openArgument opens the case that the command line names. Without flags, that is as it was opened last time.
func (a *app) openArgument(start Start) {
	f := preview.File{Path: a.options.Path, Options: a.options.Reading, Read: start.Read}
	if f.Options == (cases.Options{}) && !start.Flagged {
		f.Show = preview.IfRefused
	}
	a.openFile(f, start)
}

// openOwn opens a case from the picker's list. A file that has not changed needs no second look.
func (a *app) openOwn(own picker.Own) {
	readable := own.IsFile() && disk.Exists(own.Path) || slices.Contains(cases.Names(), own.Path)
	if !readable || own.Profile != "" || own.Earlier {
		a.openCopy(own)
		return
	}
	f := preview.File{Path: shortPath(own.Path), Show: preview.IfRefused}
	f.Options.Perturbation = own.Perturbation()
	a.openFile(f, Start{Edit: a.withOwnProgram})
}

// shortPath is a file's path from the working folder, if it lies within that.
func shortPath(whole string) string {
	folder, _ := os.Getwd()
	short, err := filepath.Rel(folder, whole)
	if err == nil && filepath.IsLocal(short) && kept.WholePath(short) == whole {
		return short
	}
	return whole
}

// openFile reads a file, as it was read last time if it is still the same, and asks about what it leaves open.
func (a *app) openFile(f preview.File, start Start) {
	if disk.Ending(f.Path) == kept.Ending {
		a.openShared(f.Path)
		return
	}
	var last kept.About
	if whole := kept.WholePath(f.Path); filepath.IsAbs(whole) {
		opened := a.listOpened()
		if i := slices.IndexFunc(opened, func(l kept.Listing) bool { return l.Path == whole }); i >= 0 {
			last = opened[i].About
		}
	}
	same := last.File != "" && last.File == kept.FileDigest(last.Path)
	if said := f.Options; same && said.Columns+said.Decimal+said.Sheet == "" && last.Reading() != (cases.Options{}) {
		f.Options = last.Reading()
		f.Options.Commit = said.Commit
		f.Options.Perturbation = said.Perturbation
		f.Read = nil
	}
	if !same && f.Show == preview.IfRefused {
		f.Show = preview.IfUndecided
	}
	preview.Case(&a.overlay, f, func(c *cases.Case, options cases.Options) error {
		o := opening{base: c, flagged: start.Flagged, demand: last.Demand, settled: f.Show != preview.IfUndecided}
		o.previewed = c.Reading != nil || o.settled
		o.origin = workspace.Origin{Path: f.Path, Reading: options}
		if start.Profile != nil {
			return a.openAsPlan(o, start)
		}
		return a.openRead(o, start)
	})
}

// openAsPlan lets the user settle how the profile is read.
func (a *app) openAsPlan(o opening, start Start) error {
	profile := start.Profile
	usual, err := profile.Usual(o.base)
	if err != nil {
		return err
	}
	if own := o.base.System.Demand; usual.System.Demand != own {
		o.origin.UsualDemand = usual.System.Demand
	}
	accept := func(_ *cases.Profile, options cases.Options) error {
		o.origin.Profile = profile.Path
		o.origin.ProfileReading = options
		return a.openRead(o, start)
	}
	f := preview.File{Path: profile.Path, Options: profile.Reading(o.base)}
	if info, err := os.Stat(f.Path); err != nil || !info.Mode().IsRegular() {
		return accept(nil, f.Options) // the built-in example, or a pipe
	}
	o.previewed = o.previewed || len(o.base.Warnings) == 0
	preview.Profile(&a.overlay, f, usual.System, accept)
	return nil
}

// openRead makes the changes of the flags. --commit becomes an edit like any other, though it changes the reading.
func (a *app) openRead(o opening, start Start) error {
	plan := func(c *cases.Case) (*cases.Case, error) {
		if start.Profile == nil {
			return c, nil
		}
		return start.Profile.Plan(c, o.origin.ProfileReading)
	}
	base, err := plan(o.base)
	if err != nil {
		return err
	}
	o.edited, err = start.Edit(base)
	if err != nil {
		return err
	}
	if o.origin.Reading.Commit {
		o.origin.Reading.Commit = false
		plain, err := cases.Open(o.origin.Path, o.origin.Reading)
		if err == nil {
			plain, err = plan(plain)
		}
		if err == nil {
			base = plain
		}
	}
	o.base = base
	a.open(o)
	return nil
}

// showReading brings back the preview of the open case's file.
func (a *app) showReading() {
	if a.work.Base.Reading == nil || a.work.Profile != "" {
		a.showAssumptions()
		return
	}
	a.openFile(preview.File{Path: a.work.Path, Options: a.work.Reading, Show: preview.Always},
		Start{Edit: a.withOwnProgram})
}

func (a *app) showAssumptions() {
	notes := a.work.Case(a.work.Data).Warnings
	if len(notes) == 0 {
		notes = []string{"nothing had to be assumed"}
	}
	a.overlay.Show("How the file was read", func(width int) []ui.Line { return preview.Notes(notes, width) })
}

// aboutOf describes a case that has just been opened.
func aboutOf(w *workspace.Workspace) kept.About {
	about := kept.About{Name: w.Base.Name, Size: describe.Size(w.Base), Opened: time.Now()}
	if w.Derived != "" {
		about.Name += ", " + w.Derived
	}
	if w.Typed || w.Derived != "" {
		return about
	}
	about.Path = kept.WholePath(w.Path)
	if w.Profile != "" {
		about.Profile = filepath.Base(w.Profile)
	}
	about.Columns = w.Reading.Columns
	about.Decimal = w.Reading.Decimal
	about.Sheet = w.Reading.Sheet
	if p := w.Reading.Perturbation; p.Share > 0 {
		about.Perturb = p.Share
		about.Instance = p.Instance
	}
	if about.IsFile() {
		about.File = kept.FileDigest(about.Path)
	}
	if w.DemandAsked {
		about.Demand = &kept.Demand{Power: w.Base.System.Demand.Power, Heat: w.Base.System.Demand.Heat}
	}
	return about
}

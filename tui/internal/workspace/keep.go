package workspace

import (
	"maps"
	"slices"
	"time"

	"dispatchlab/cases"
	"dispatchlab/internal/kept"
)

// keeper mirrors a workspace in the store. It writes nothing until the workspace has a folder.
type keeper struct {
	folder    *kept.Folder
	runs      map[*Run]place
	scenarios map[*cases.Case]place
	studies   []*keptStudy

	// editsID names this explorer's edits. The data and the setup are those that were last looked at.
	editsID string
	data    *Data
	setup   kept.Setup
}

// place is where a piece is kept. A piece stays with the data that the case had then, even if its file changes.
type place struct {
	folder *kept.Folder
	id     string
}

func (k *keeper) newPlace() place { return place{k.folder, kept.NewID()} }

func (p place) put(piece kept.Piece) {
	if p.folder != nil {
		p.folder.Put(piece)
	}
}

func (p place) remove(piece kept.Piece) {
	if p.folder != nil {
		p.folder.Remove(piece)
	}
}

// Keep brings back some work, and from then on keeps all in a folder, which may be nil.
// It returns why any run could not come back. The edits and the setup are the caller's to take or leave.
func (w *Workspace) Keep(folder *kept.Folder, work *kept.Work) (failures []error) {
	k := &w.keeper
	if k.runs == nil {
		k.runs = map[*Run]place{}
		k.scenarios = map[*cases.Case]place{}
	}
	k.folder = folder
	k.editsID = kept.NewID()
	k.data = w.Data
	k.setup = w.setup()
	w.Runs.OnChange = w.keepRun
	known := map[string]bool{}
	for _, p := range slices.Concat(slices.Collect(maps.Values(k.runs)), slices.Collect(maps.Values(k.scenarios))) {
		known[p.id] = true
	}
	for _, piece := range work.Pieces {
		switch p := piece.(type) {
		case *kept.Run:
			if known[p.ID] {
				continue
			}
			if err := w.restoreRun(p); err != nil {
				failures = append(failures, err)
			}
		case *kept.Scenario:
			if !known[p.ID] {
				w.restoreScenario(p)
			}
		case *kept.Study:
			w.listStudy(p)
		}
	}
	w.selectRunOnData()
	return failures
}

func (w *Workspace) setup() kept.Setup { return kept.Setup{Settings: w.Settings, Seeds: w.Runs.Seeds} }

// selectRunOnData shows the latest run on the present data, if there is one.
func (w *Workspace) selectRunOnData() {
	for _, run := range w.Runs.All {
		if run.Data == w.Data {
			w.Runs.Selected = run
		}
	}
}

func (w *Workspace) restoreRun(p *kept.Run) error {
	marks := Marks{Name: p.Name, Pinned: p.Pinned, Hidden: p.Hidden, Baseline: p.Baseline}
	record := Record{Number: p.Number, Problem: p.Problem, Settings: p.Settings, Marks: marks, Seeds: p.Seeds}
	run, err := w.Restore(record)
	if err == nil {
		w.keeper.runs[run] = place{w.keeper.folder, p.ID}
	}
	return err
}

// restoreScenario gives another name to one whose name is taken, as two explorers may have chosen the same.
func (w *Workspace) restoreScenario(p *kept.Scenario) {
	name := p.Name
	for w.FindScenario(name) >= 0 {
		name += "'"
	}
	c := *w.Base
	c.Problem = p.Problem
	maps.Copy(w.Renames, p.Renames)
	w.Scenarios = append(w.Scenarios, Scenario{Name: name, Case: &c})
	w.keeper.scenarios[&c] = place{w.keeper.folder, p.ID}
}

// TakeSetup makes kept settings the present ones, if they can be run.
func (w *Workspace) TakeSetup(s *kept.Setup) {
	if !s.Settings.IsCustom() && !w.Settings.IsCustom() && s.Settings.Check(w.Data.Problem) == nil {
		w.Settings = s.Settings
		w.Runs.Seeds = min(max(s.Seeds, 1), MaxSeeds)
		w.keeper.setup = w.setup()
	}
}

// TakeEdits makes kept edits the present ones. They are from then on this explorer's.
func (w *Workspace) TakeEdits(e *kept.Edits) {
	maps.Copy(w.Renames, e.Renames)
	w.Edit(e.Problem)
	w.selectRunOnData()
	w.keepChanges()
	w.DiscardEdits(e)
}

// DiscardEdits deletes kept edits.
func (w *Workspace) DiscardEdits(e *kept.Edits) { place{folder: w.keeper.folder}.remove(e) }

func (w *Workspace) keepRun(run *Run, change Change) {
	k := &w.keeper
	p, known := k.runs[run]
	if !known {
		p = k.newPlace()
	}
	if change == Removed {
		delete(k.runs, run)
		p.remove(&kept.Run{ID: p.id})
		return
	}
	k.runs[run] = p
	p.put(keptRun(run, p.id))
}

func keptRun(run *Run, id string) *kept.Run {
	r := run.Record()
	return &kept.Run{
		ID: id, Number: r.Number, Problem: r.Problem, Settings: r.Settings, Seeds: r.Seeds,
		Name: r.Name, Pinned: r.Pinned, Hidden: r.Hidden, Baseline: r.Baseline,
	}
}

func (w *Workspace) keptEdits() *kept.Edits {
	return &kept.Edits{ID: w.keeper.editsID, Problem: w.Data.Problem, Renames: maps.Clone(w.Renames), Made: time.Now()}
}

func (w *Workspace) keptScenario(s Scenario) *kept.Scenario {
	id := w.keeper.scenarios[s.Case].id
	return &kept.Scenario{ID: id, Name: s.Name, Problem: s.Case.Problem, Renames: maps.Clone(w.Renames)}
}

// keepChanges writes the edits, the setup and the scenarios, where they differ from those last seen.
func (w *Workspace) keepChanges() {
	k := &w.keeper
	if k.runs == nil {
		return
	}
	here := place{folder: k.folder}
	if w.Data != k.data && w.Data == w.Original {
		here.remove(w.keptEdits())
	} else if w.Data != k.data {
		here.put(w.keptEdits())
	}
	k.data = w.Data
	// No file starts a program, so its settings could not come back, and must not displace those that can.
	if setup := w.setup(); setup != k.setup && !setup.Settings.IsCustom() {
		k.setup = setup
		here.put(&setup)
	}
	for _, s := range w.Scenarios {
		if _, known := k.scenarios[s.Case]; !known {
			k.scenarios[s.Case] = k.newPlace()
			here.put(w.keptScenario(s))
		}
	}
	for c, p := range k.scenarios {
		if !slices.ContainsFunc(w.Scenarios, func(s Scenario) bool { return s.Case == c }) {
			delete(k.scenarios, c)
			p.remove(&kept.Scenario{ID: p.id})
		}
	}
}

// Work is all that has been done on the case so far.
func (w *Workspace) Work() *kept.Work {
	w.keepChanges()
	work := &kept.Work{Base: w.Base, Pieces: []kept.Piece{new(w.setup())}}
	for _, run := range w.Runs.All {
		if p, known := w.keeper.runs[run]; known {
			work.Pieces = append(work.Pieces, keptRun(run, p.id))
		}
	}
	for _, s := range w.keeper.studies {
		if study := s.latest(); study != nil {
			work.Pieces = append(work.Pieces, study)
		}
	}
	for _, s := range w.Scenarios {
		work.Pieces = append(work.Pieces, w.keptScenario(s))
	}
	if w.Data != w.Original {
		work.Pieces = append(work.Pieces, w.keptEdits())
	}
	return work
}

// PollRuns is Poll for a case that is out of sight, whose runs may still have to end.
func (w *Workspace) PollRuns() (busy bool) {
	w.keepChanges()
	return w.Runs.poll()
}

// worthKeeping is how long a run must have searched to be kept though it is cut short by quitting.
const worthKeeping = 5 * time.Second

// Finish stops all work, and keeps what it has found if it ends by a deadline.
func (w *Workspace) Finish(deadline time.Time) {
	for _, run := range slices.Clone(w.Runs.All) {
		run.Passing = false
		if run.Active() && len(run.Settled()) == 0 && (run.Snapshot == nil || run.Snapshot.Elapsed < worthKeeping) {
			w.Runs.Remove(run)
		}
	}
	w.Runs.Stop()
	w.Release()
	atWork := func(s *keptStudy) bool { return s.job.Running() }
	for time.Now().Before(deadline) {
		w.PollRuns()
		if !slices.ContainsFunc(w.Runs.All, (*Run).Active) && !slices.ContainsFunc(w.keeper.studies, atWork) {
			return
		}
		time.Sleep(time.Millisecond)
	}
	w.PollRuns()
}

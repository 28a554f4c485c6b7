package whatif

import (
	"fmt"

	"dispatchlab/internal/whatif"
	"dispatchlab/model"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

// difference is how one version of the data differs from another.
type difference struct {
	from, to *workspace.Data
	edits    []whatif.Edit
	places   []int         // of each unit in from, or -1
	renamed  *model.System // that of from, under the names of to
}

func (s *Screen) difference() difference {
	if from, to := s.w.Original, s.w.Data; s.known.from != from || s.known.to != to {
		s.known = difference{from: from, to: to, places: s.w.Renames.Units(to.System, from.System)}
		s.known.renamed = namedAsIn(from.System, to.System, s.w.Renames)
		if from != to {
			s.known.edits = whatif.Edits(from.System, to.System, s.w.Renames)
		}
	}
	return s.known
}

func (s *Screen) edits() []whatif.Edit { return s.difference().edits }

func (s *Screen) selectedEdit() whatif.Edit {
	s.editList.Select(s.editList.Cursor, len(s.edits()))
	return s.edits()[s.editList.Cursor]
}

func (s *Screen) takeBack() {
	edit := s.selectedEdit()
	system, err := edit.TakeBack()
	if err != nil {
		s.w.Fail(fmt.Errorf("another edit must be taken back first: %w", err))
		return
	}
	// With no edit left, the case is the one that was opened, whatever the order of its series.
	if len(whatif.Edits(s.w.Original.System, system, s.w.Renames)) == 0 {
		system = s.w.Original.System
	}
	s.keepingCursor(func() { s.w.EditOrFail(system, nil) })
	s.w.Confirm("Took back: %s %s.", edit.Subject, edit.Change)
}

func (s *Screen) drawEdits(c ui.Canvas) {
	inside, focused := s.panes.Panel(c, paneEdits, "Edits")
	edits := s.edits()
	s.editList.Draw(inside, len(edits), focused, func(row ui.Canvas, i int) {
		row.Write(0, 0, ui.Text(edits[i].Subject+" ", theme.Plain).Add(edits[i].Change, theme.Warning)...)
	}, s.takeBack)
	c.Footer(nil, s.editList.Position())
}

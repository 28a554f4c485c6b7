// Package picker is the screen on which a case is chosen.
package picker

import (
	"slices"

	"dispatchlab/cases"
	"dispatchlab/internal/kept"
	"dispatchlab/internal/report"
	"dispatchlab/internal/results"
	"dispatchlab/model"
	"dispatchlab/tui/internal/dialogs"
	"dispatchlab/tui/internal/screen/learn"
	"dispatchlab/tui/internal/ui"
)

// Actions open what the user has picked.
type Actions struct {
	BuiltIn func(*cases.Case)
	File    func(path string)
	Own     func(Own)
	Typed   func(*model.System)
	Lesson  func(index int)
	// Forget removes a case of the user's from the list, with the work on it.
	Forget func(Own)
}

// Screen lists the user's own cases, and then the built-in ones by what they teach.
type Screen struct {
	overlay *ui.Overlay
	actions Actions
	shelves []shelf
	opened  []kept.Listing
	own     []Own
	allOwn  bool

	filter filter
	rows   []row // made when first needed
	list   ui.List
	at     int // where the cursor was before it moved
}

// New returns a picker with the cursor on the first built-in case.
func New(overlay *ui.Overlay, actions Actions) *Screen {
	s := &Screen{overlay: overlay, actions: actions, shelves: newShelves()}
	s.filter.screen = s
	s.list.OnMove = func() { s.moveTo(s.list.Cursor) }
	return s
}

// List gives the picker the cases that were opened before, the latest first.
func (s *Screen) List(opened []kept.Listing) {
	s.opened = opened
	s.own = ownCases(opened)
	if s.rows != nil {
		s.refresh()
	}
}

func (s *Screen) refresh() {
	chosen := s.chosen()
	s.rows = s.listRows()
	s.goTo(chosen)
}

// chosen is the row under the cursor. It is empty if the filter has left none.
func (s *Screen) chosen() row {
	if s.rows == nil && s.filter.text == "" {
		s.rows = s.listRows()
		s.moveTo(slices.IndexFunc(s.rows, func(r row) bool { return r.builtIn != nil }))
	}
	if len(s.rows) == 0 {
		return row{}
	}
	return s.rows[s.list.Cursor]
}

// goTo finds a row again after the list has changed, or else stays near where it was.
func (s *Screen) goTo(wanted row) {
	same := func(r row) bool {
		sameOwn := r.own == wanted.own || r.own != nil && wanted.own != nil && r.own.Path == wanted.own.Path
		return r.name == wanted.name && r.builtIn == wanted.builtIn && sameOwn
	}
	if i := slices.IndexFunc(s.rows, same); i >= 0 {
		s.moveTo(i)
	} else {
		s.moveTo(s.list.Cursor)
	}
}

// moveTo steps over a heading, in the direction of the move.
func (s *Screen) moveTo(i int) {
	i = max(min(i, len(s.rows)-1), 0)
	if len(s.rows) > 0 && s.rows[i].heading {
		if i < s.at && i > 0 {
			i--
		} else {
			i++
		}
	}
	s.list.Select(i, len(s.rows))
	s.at = i
}

// Title is the screen's name.
func (s *Screen) Title() string { return "Cases" }

// Keys choose, find and open.
func (s *Screen) Keys() []ui.Key {
	own := s.chosen().own
	keys := []ui.Key{
		ui.Bind("enter", "open", "open the case", s.open),
		ui.Bind("o", "open a file", "open a file of your own, or a colleague's work", s.browse),
		ui.Bind("n", "new case", "start from an empty case, and type in its units", s.startEmpty),
		ui.BindEach(filterKeys, "a-z", "find", "type a name or a topic to find a case; / goes before any letter",
			s.filter.begin),
	}
	if s.filter.text != "" {
		keys = append(keys, ui.Bind("esc", "show all", "show all cases again", s.filter.clear))
	}
	return append(append(keys, s.list.Keys(len(s.rows), "", "choose a case")...),
		ui.Bind("delete backspace", "", "forget a case of your own, and the work on it",
			func() { s.actions.Forget(*own) }).
			BlockedIf(own == nil, "Only a case of your own can be taken off the list."))
}

// Selected is the built-in case under the cursor, or nil.
func (s *Screen) Selected() *cases.Case {
	if b := s.chosen().builtIn; b != nil {
		return b.open()
	}
	return nil
}

func (s *Screen) open() {
	if do := s.chosen().do; do != nil {
		s.filter.clear()
		do()
		s.refresh()
	}
}

func (s *Screen) startEmpty() {
	s.ShowFileRow()
	s.moveTo(s.list.Cursor + 1)
	dialogs.NewSystem(s.overlay, s.actions.Typed)
}

// ShowFileRow moves off the built-in cases, so that none is described behind the questions about a file.
func (s *Screen) ShowFileRow() {
	s.filter.clear()
	s.chosen()
	s.moveTo(0)
}

// ShowLesson moves to a lesson's row, counted from 0. The lessons end the list.
func (s *Screen) ShowLesson(lesson int) {
	s.filter.clear()
	s.moveTo(len(s.rows) - len(learn.Topics()) + lesson)
}

// Message has nothing to add to the description.
func (s *Screen) Message() ui.Line { return nil }

// Status has nothing to report before a case is open.
func (s *Screen) Status() (left, right ui.Line) { return nil, nil }

// Poll has no background work to take in.
func (s *Screen) Poll() bool { return false }

// Report lists the built-in cases.
func (s *Screen) Report() *report.Report { return results.Cases(cases.All()) }

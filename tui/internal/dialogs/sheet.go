package dialogs

import (
	"fmt"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"dispatchlab/internal/whatif"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

// row is one text or figure of a sheet.
type row struct {
	label, measure, help string
	input                *ui.Input
	set                  func(text string) error
	choices              []string // that ←→ goes through, if there are only a few
}

func textRow(label, help string, text *string) row {
	return row{label: label, help: help, input: ui.SuggestedInput(*text), set: func(typed string) error {
		*text = typed
		return nil
	}}
}

func choiceRow(label, help string, choices []string, text *string) row {
	set := func(typed string) error {
		i := indexOf(choices, typed)
		if i < 0 {
			return fmt.Errorf("%s is %s; expected %s", label, words.Quote(typed), words.List(choices, "or"))
		}
		*text = choices[i]
		return nil
	}
	return row{label: label, measure: "←→", help: help, input: ui.SuggestedInput(*text), set: set, choices: choices}
}

func indexOf(choices []string, text string) int {
	return slices.IndexFunc(choices, func(choice string) bool { return strings.EqualFold(choice, text) })
}

func (r *row) turn(direction int) {
	next := (max(indexOf(r.choices, r.input.Text()), 0) + direction + len(r.choices)) % len(r.choices)
	r.input = ui.SuggestedInput(r.choices[next])
}

func numberRow(label, measure, help string, x *float64) row {
	offered := *x
	set := func(typed string) error {
		// There is no value yet to change, so -20 is a value.
		if strings.HasPrefix(typed, "-") && !strings.HasSuffix(typed, "%") {
			typed = "=" + typed
		}
		change, err := whatif.ParseChange(typed, model.Figure{Path: label, Measure: measure, IsShare: measure == ""})
		*x = change.From(offered)
		return err
	}
	return row{label: label, measure: measure, help: help, input: ui.SuggestedInput(words.Short(offered, -1)), set: set}
}

// sheet is a dialog of rows that are typed one after another. They are judged together, at the end.
type sheet struct {
	overlay *ui.Overlay
	title   string
	rows    []row
	accept  func() error // called after the sheet has closed; an error opens it again
	back    ui.Dialog    // where esc leads; may be nil
	list    ui.List
	err     error
}

func (s *sheet) read(i int) error { return s.rows[i].set(strings.TrimSpace(s.rows[i].input.Text())) }

func (s *sheet) move(direction int) {
	s.err = s.read(s.list.Cursor)
	if s.err != nil {
		return
	}
	left := &s.rows[s.list.Cursor]
	left.input = ui.SuggestedInput(left.input.Text())
	s.list.Select(s.list.Cursor+direction, len(s.rows))
}

func (s *sheet) next() {
	if s.list.Cursor < len(s.rows)-1 {
		s.move(1)
	} else {
		s.finish()
	}
}

func (s *sheet) finish() {
	for i := range s.rows {
		s.err = s.read(i)
		if s.err != nil {
			s.list.Cursor = i
			return
		}
	}
	s.overlay.Close()
	s.err = s.accept()
	if s.err != nil {
		s.overlay.Dialog = s
	}
}

func (s *sheet) keys() []ui.Key {
	keys := []ui.Key{
		ui.Bind("enter", "next", "", s.next),
		ui.BindPair("up shift+tab", "down", "↑↓", "row", "", s.move),
		ui.Bind("tab", "accept all", "", s.finish),
		ui.Bind("esc", "cancel", "", func() { s.overlay.Dialog = s.back }),
	}
	if r := &s.rows[s.list.Cursor]; r.choices != nil {
		keys = append(keys, ui.BindPair("left", "right", "←→", "", "", r.turn))
	}
	return keys
}

func (s *sheet) Update(msg tea.Msg) {
	s.err = nil
	if !ui.Press(s.keys(), msg) {
		s.rows[s.list.Cursor].input.Update(msg)
	}
}

func (s *sheet) Draw(window ui.Canvas) {
	const width, labelWidth, inputWidth, messageLines = 56, 20, 20, 3
	rows, message := ui.DialogBox(window, s.title, width, len(s.rows)+1+messageLines, s.keys()...).SplitY(-messageLines)
	s.list.Draw(rows, len(s.rows), true, func(line ui.Canvas, i int) {
		r := s.rows[i]
		line.Print(1, 0, r.label, theme.Dim)
		line.Print(labelWidth+inputWidth+1, 0, r.measure, theme.Dim)
		if input := line.Part(labelWidth, 0, inputWidth, 1); i == s.list.Cursor {
			r.input.Draw(input)
		} else {
			input.Print(0, 0, r.input.Text(), theme.Plain)
		}
	}, nil)
	if s.err != nil {
		message.Lines(ui.Wrap("× "+s.err.Error(), width, theme.Bad))
	} else {
		message.Lines(ui.Wrap(s.rows[s.list.Cursor].help, width, theme.Dim))
	}
}

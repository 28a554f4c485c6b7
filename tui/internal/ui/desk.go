package ui

import (
	"fmt"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"dispatchlab/internal/report"
	"dispatchlab/tui/internal/theme"
)

// Screen is one tab of the explorer.
type Screen interface {
	Title() string
	// Keys are those that apply now, the most useful first.
	Keys() []Key
	// Poll takes in background work while the screen is in sight, and reports whether more is to come.
	Poll() bool
	Draw(body Canvas)
	// Message explains what is selected; Status sums up the screen's result.
	Message() Line
	Status() (left, right Line)
	// Report is what can be exported, or nil if there is nothing yet.
	Report() *report.Report
}

// Unavailable is a screen that only says why it does not apply.
func Unavailable(title, why string) Screen { return &unavailable{title, why} }

type unavailable struct{ title, why string }

func (u *unavailable) Title() string              { return u.title }
func (u *unavailable) Keys() []Key                { return nil }
func (u *unavailable) Poll() bool                 { return false }
func (u *unavailable) Draw(body Canvas)           { body.Panel(u.title, false).Placeholder(u.why, theme.Dim) }
func (u *unavailable) Message() Line              { return nil }
func (u *unavailable) Status() (left, right Line) { return nil, nil }

func (u *unavailable) Report() *report.Report { return nil }

// Typist takes all keys while text is being typed on a screen.
type Typist interface {
	Type(tea.Msg)
	Abandon()
	Message() Line
}

// Dialog takes all keys and is drawn over the screen.
type Dialog interface {
	Update(tea.Msg)
	Draw(window Canvas)
}

// Desk is what lies over the screens: a passing notice, a dialog, or text being typed.
type Desk struct {
	Notice Line // shown until the next key
	Dialog Dialog
	Typist Typist
}

// Say shows a notice.
func (d *Desk) Say(format string, args ...any) {
	d.Notice = Text(fmt.Sprintf(format, args...), theme.Warning)
}

// Confirm shows a notice of success.
func (d *Desk) Confirm(format string, args ...any) {
	d.Notice = Text(fmt.Sprintf(format, args...), theme.Good)
}

// Fail shows an error.
func (d *Desk) Fail(err error) { d.Notice = errorLine(err) }

func errorLine(err error) Line {
	return Text("× "+strings.ReplaceAll(err.Error(), "\n", "; "), theme.Bad)
}

// Close removes the dialog.
func (d *Desk) Close() { d.Dialog = nil }

// Hints writes keys with their words, as many as fit, and lets them be clicked.
func Hints(c Canvas, keys []Key, press func(Key)) {
	x := 0
	for i, k := range keys {
		if slices.ContainsFunc(keys[:i], func(earlier Key) bool { return earlier.Label() == k.Label() }) {
			continue
		}
		hint := Text(k.Label(), theme.Accent).Add(" "+k.Hint, theme.Dim)
		if k.Hint == "" || k.Blocked != "" || x+hint.Width() > c.Width() {
			continue
		}
		if k.Do != nil {
			c.Part(x, 0, hint.Width(), 1).OnClick(func(int, int) { press(k) })
		}
		x = c.Write(x, 0, hint...) + 2
	}
}

// Hint is a key that only shows in the footer, being handled elsewhere.
func Hint(label, hint string) Key { return Key{Show: label, Hint: hint} }

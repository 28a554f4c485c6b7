package tui

import (
	"cmp"
	"slices"
	"strings"

	"dispatchlab/cases"
	"dispatchlab/tui/internal/screen/picker"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

func (a *app) picking() bool { return a.picker != nil && a.screen == ui.Screen(a.picker) }

// keys are those that work on every screen, unless the screen has its own use for one.
func (a *app) keys() []ui.Key {
	var keys []ui.Key
	if !a.picking() {
		keys = append([]ui.Key{a.tabKey(), ui.Bind("c", "cases", "pick another case; this one is kept", a.showPicker)}, a.work.EditKeys()...)
		repeatable, ok := a.screen.(repeatable)
		keys = append(keys, ui.Bind("m", "command", "show the command line that gives the same result", func() { a.showCommand(repeatable.Command()) }).
			Unless(!ok, "This screen has no command line."))
	} else if a.back != nil {
		keys = append(keys, ui.Bind("esc c", "back", "go back to the open case", func() { a.screen = a.back }))
	}
	return append(keys,
		ui.Bind("e", "export", "export a table or a chart of this screen", a.export),
		ui.Bind("i", "about", "read about the case: its source and notes", a.showAbout).Unless(a.shownCase() == nil, "Choose a case first."),
		ui.Bind("?", "help", "list the keys", a.showHelp),
		ui.Bind("q", "quit", "quit", a.quit))
}

// repeatable is a screen whose result a command can give too.
type repeatable interface{ Command() string }

func (a *app) showCommand(line string) {
	text := line
	if strings.Contains(line, " SAVED.yaml") {
		text += "\n\nNo flag can make these edits: save the case with s, and use its name."
	}
	a.desk.Ask("The same on the command line", text, ui.Bind("c enter", "copy", "", func() {
		a.clipboard = line
		a.desk.Confirm("Sent to the clipboard, if this terminal allows that.")
	}))
}

func (a *app) tabKey() ui.Key {
	return ui.Key{Press: "1 2 3 4 5 6", Show: "1-6", Help: "go to a screen", Do: func(pressed string) { a.screen = a.work.tabs[pressed[0]-'1'] }}
}

// keysInForce are the screen's own keys, and those of every screen that it does not take over.
func (a *app) keysInForce() (own, shared []ui.Key) {
	own = a.screen.Keys()
	return own, slices.DeleteFunc(a.keys(), func(k ui.Key) bool { _, taken := ui.Find(own, strings.Fields(k.Press)[0]); return taken })
}

func (a *app) shownCase() *cases.Case {
	if a.picking() {
		return a.picker.Selected()
	}
	return a.work.Case(a.work.Data)
}

func (a *app) showAbout() {
	c := a.shownCase()
	a.desk.Show(c.Name, func(width int) []ui.Line { return picker.Describe(c, width) })
}

func (a *app) showHelp() {
	own, shared := a.keysInForce()
	a.desk.Show("Keys", func(width int) []ui.Line {
		lines := append(hintLines(shared, width), nil)
		lines = append(append(lines, ui.Text(a.screen.Title(), theme.Strong)), keyLines(own, width)...)
		lines = append(append(lines, nil, ui.Text("Everywhere", theme.Strong)), keyLines(shared, width)...)
		return append(lines, nil, ui.Text("Lists take pgup, pgdn, home and end. The mouse picks and scrolls.", theme.Dim))
	})
}

func keyLines(keys []ui.Key, width int) []ui.Line {
	const indent = 11
	var lines []ui.Line
	for _, key := range keys {
		if key.Help == "" {
			continue
		}
		label := key.Label()
		for _, help := range ui.Wrap(key.Help, width-indent, theme.Plain) {
			lines = append(lines, ui.Text(label+strings.Repeat(" ", max(indent-ui.StringWidth(label), 1)), theme.Accent).Join(help))
			label = ""
		}
	}
	return lines
}

// hintLines packs keys with their short words, so that those of every screen show before any scrolling.
func hintLines(keys []ui.Key, width int) []ui.Line {
	lines := []ui.Line{nil}
	for _, key := range keys {
		hint := ui.Text(key.Label(), theme.Accent).Add(" "+cmp.Or(key.Hint, "screens")+"  ", theme.Dim)
		if lines[len(lines)-1].Width()+hint.Width() > width {
			lines = append(lines, nil)
		}
		lines[len(lines)-1] = lines[len(lines)-1].Join(hint)
	}
	return lines
}

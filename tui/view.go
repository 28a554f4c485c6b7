package tui

import (
	"fmt"
	"slices"

	tea "charm.land/bubbletea/v2"

	"dispatchlab/internal/describe"
	"dispatchlab/tui/internal/screen/learn"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

// The smallest window in which every screen is whole.
const minWidth, minHeight = 76, 22

func (a *app) View() tea.View {
	window := a.frame.Begin(a.width, a.height)
	if a.width < minWidth || a.height < minHeight {
		const tooSmall = "The window is %d×%d; dispatchlab needs %d×%d. q quits."
		window.Placeholder(fmt.Sprintf(tooSmall, a.width, a.height, minWidth, minHeight), theme.Warning)
	} else {
		a.draw(window)
	}
	picture := a.frame.Render(a.theme)
	if a.options.ascii {
		picture = toASCII(picture)
	}
	view := tea.NewView(picture)
	view.AltScreen = true
	view.MouseMode = tea.MouseModeCellMotion
	if at := a.frame.Cursor; at != nil {
		view.Cursor = tea.NewCursor(at.X, at.Y)
	}
	return view
}

func (a *app) draw(window ui.Canvas) {
	header, rest := window.SplitY(1)
	rest, footer := rest.SplitY(-1)
	body, lines := rest.SplitY(-2)
	if a.picking() {
		body = rest
	} else if _, isLesson := a.screen.(*learn.Screen); isLesson {
		body, _ = rest.SplitY(-1) // a lesson has no line of help, and its picture needs the row
	}
	a.drawHeader(header.Inset(1))
	a.screen.Draw(body)
	status, progress := a.screen.Status()
	lines.Row(1).Inset(1).Spread(status, progress)
	a.drawMessage(rest.Part(0, 0, rest.Width(), rest.Height()-1), status)
	a.drawFooter(footer.Inset(1))
	if a.overlay.Dialog != nil {
		window.Fade()
		window.ForgetMouse()
		a.overlay.Dialog.Draw(window)
	}
}

func (a *app) drawHeader(c ui.Canvas) {
	if a.picking() {
		c.Write(0, 0, ui.Text("dispatchlab", theme.Accent).Add("  economic dispatch of heat and power", theme.Dim)...)
		return
	}
	if a.inPickedLesson() {
		a.drawLessonHeader(c)
		return
	}
	tabsWidth := 0
	for _, tab := range a.work.tabs {
		tabsWidth += len(tab.Title()) + len(" 1 ") + 1
	}
	left, tabs := c.SplitX(-tabsWidth)
	a.drawCaseName(left)
	x := 0
	for i, tab := range a.work.tabs {
		label := ui.Text(fmt.Sprintf(" %d", i+1), theme.Accent).Add(" "+tab.Title()+" ", theme.Dim)
		button := tabs.Part(x, 0, label.Width(), 1)
		button.OnClick(func(int, int) { a.screen = tab })
		button.Write(0, 0, label...)
		if tab == a.screen {
			button.Print(0, 0, fmt.Sprintf("[%d %s]", i+1, tab.Title()), theme.Strong)
			button.Highlight()
		}
		x += label.Width()
	}
}

// drawCaseName gives as much as fits of the program's name, the case's, and whether it is edited.
func (a *app) drawCaseName(c ui.Canvas) {
	var edited ui.Line
	w := a.shownWork()
	if w == a.work.Workspace && w.Data != w.Original {
		edited = ui.Text(" edited", theme.Warning)
	}
	program := ui.Text("dispatchlab  ", theme.Accent)
	name := w.Base.Name
	long := program.Add(describe.Case(w.Case(w.Data)), theme.Plain)
	short := slices.Clone(program).Add(name, theme.Strong)
	for _, line := range []ui.Line{long, short} {
		line = line.Join(edited)
		if line.Width() < c.Width() {
			c.Write(0, 0, line...)
			return
		}
	}
	room := c.Part(0, 0, c.Width()-edited.Width()-1, 1)
	c.Write(room.Print(0, 0, name, theme.Strong), 0, edited...)
}

// drawMessage writes on the last line of c, and on those above it if the message needs them.
func (a *app) drawMessage(c ui.Canvas, status ui.Line) {
	message := a.overlay.Notice
	if a.overlay.Editor != nil {
		message = a.overlay.Editor.Message()
	} else if message == nil {
		message = a.screen.Message()
		if slices.EqualFunc(message, status, func(a, b ui.Span) bool { return a.Text == b.Text }) {
			return // the line below says it already
		}
	}
	lines := []ui.Line{message}
	if len(message) == 1 {
		lines = ui.Wrap(message[0].Text, c.Width()-2, message[0].Ink)
	}
	if message.Width() > 0 {
		_, area := c.SplitY(-min(len(lines), 4))
		area.Clear()
		area.Inset(1).Lines(lines)
	}
}

// drawFooter shows as many keys as fit, and always those for help and quitting.
func (a *app) drawFooter(c ui.Canvas) {
	if a.overlay.Editor != nil {
		ui.Hints(c, []ui.Key{ui.Hint("enter", "accept"), ui.Hint("esc", "cancel")})
		return
	}
	own, shared := a.keysInForce()
	left, right := c.SplitX(-len("  ? help  q quit"))
	ui.Hints(left, slices.Concat(own, shared))
	ui.Hints(right.Part(2, 0, right.Width(), 1), a.helpAndQuitKeys())
}

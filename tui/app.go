package tui

import (
	"cmp"
	"context"
	"image"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"dispatchlab/tui/internal/screen/picker"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

// app routes messages to the dialog, the text being typed or the screen, in that order.
type app struct {
	ctx           context.Context
	options       Options
	theme         *theme.Theme
	dark          bool
	profile       colorprofile.Profile
	width, height int
	frame         ui.Frame
	desk          ui.Desk

	picker *picker.Screen // made when first needed
	opened []*openCase
	work   *openCase // nil until a case is open
	screen ui.Screen
	back   ui.Screen // where esc leads from the picker

	clipboard         string // to be sent to the terminal
	quitQuestion      ui.Dialog
	ticking, quitting bool
}

// tick asks for a look at the background work. There are none while all is idle.
type tick struct{}

// Drawing is put off for longer while the search needs the cores.
const tickEvery, strainedTickEvery = time.Second / 20, time.Second / 6

func newApp(ctx context.Context, options Options) *app {
	a := &app{ctx: ctx, options: options, dark: options.Theme != "light", profile: colorprofile.TrueColor}
	a.theme = theme.New(a.dark, a.profile)
	if options.Case == nil {
		a.showPicker()
	} else {
		a.open(cmp.Or(options.Base, options.Case), options.Case, workspace.Origin{Path: options.Path, Reading: options.Reading})
	}
	return a
}

func (a *app) Init() tea.Cmd {
	if a.options.Theme == "dark" || a.options.Theme == "light" {
		return a.watch()
	}
	return tea.Batch(tea.RequestBackgroundColor, a.watch())
}

func (a *app) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tick:
		a.ticking = false
	case tea.WindowSizeMsg:
		a.width, a.height = msg.Width, msg.Height
	case tea.BackgroundColorMsg:
		a.dark = msg.IsDark()
		a.theme = theme.New(a.dark, a.profile)
	case tea.ColorProfileMsg:
		a.profile = msg.Profile
		a.theme = theme.New(a.dark, a.profile)
	case tea.KeyPressMsg:
		a.press(msg)
	case tea.PasteMsg:
		a.forward(msg)
	case tea.MouseClickMsg:
		if msg.Button == tea.MouseLeft {
			a.leaveTyping()
			a.frame.Click(image.Pt(msg.X, msg.Y))
		}
	case tea.MouseWheelMsg:
		if direction := map[tea.MouseButton]int{tea.MouseWheelUp: -1, tea.MouseWheelDown: 1}[msg.Button]; direction != 0 {
			a.leaveTyping()
			a.frame.Wheel(image.Pt(msg.X, msg.Y), direction)
		}
	}
	if a.quitting {
		return a, tea.Quit
	}
	if text := a.clipboard; text != "" {
		a.clipboard = ""
		return a, tea.Batch(tea.SetClipboard(text), a.watch())
	}
	return a, a.watch()
}

func (a *app) leaveTyping() {
	if a.desk.Notice = nil; a.desk.Typist != nil {
		a.desk.Typist.Abandon()
	}
}

// watch takes in the background work, and asks for a tick if more is to come.
func (a *app) watch() tea.Cmd {
	busy := a.work != nil && a.work.Poll()
	if busy = a.screen.Poll() || busy; !busy || a.ticking {
		return nil
	}
	a.ticking = true
	pause := tickEvery
	if a.work != nil && a.work.Runs.Straining {
		pause = strainedTickEvery
	}
	return tea.Tick(pause, func(time.Time) tea.Msg { return tick{} })
}

// forward gives a message to whatever takes all input, and reports whether anything does.
func (a *app) forward(msg tea.Msg) bool {
	switch {
	case a.desk.Dialog != nil:
		a.desk.Dialog.Update(msg)
	case a.desk.Typist != nil:
		a.desk.Typist.Type(msg)
	default:
		return false
	}
	return true
}

func (a *app) press(msg tea.KeyPressMsg) {
	a.desk.Notice = nil
	pressed := msg.String()
	if pressed == "ctrl+c" {
		a.quit()
	} else if a.forward(msg) {
		return
	} else if key, ok := ui.Find(append(a.screen.Keys(), a.keys()...), pressed); ok && key.Blocked != "" {
		a.desk.Say("%s", key.Blocked)
	} else if ok {
		key.Do(pressed)
	}
}

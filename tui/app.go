package tui

import (
	"cmp"
	"context"
	"image"
	"slices"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"dispatchlab/internal/kept"
	"dispatchlab/solver/external"
	"dispatchlab/tui/internal/screen"
	"dispatchlab/tui/internal/screen/learn"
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
	overlay       ui.Overlay
	programs      workspace.Programs
	store         *kept.Store // nil if nothing is kept

	picker  *picker.Screen // made when first needed
	lessons *learn.Screen  // those opened from the picker
	opened  []*openCase
	work    *openCase // nil until a case is open
	screen  screen.Screen
	back    screen.Screen // where esc leads from the picker

	clipboard         string // to be sent to the terminal
	quitQuestion      ui.Dialog
	ticking, quitting bool
	suspending        bool

	news     []string // of the store, waiting to be shown
	notKept  error    // why the store is behind, once that has been said
	accepted bool     // the user has quit, knowing that
}

// tick asks for a look at the background work. There are none while all is idle.
type tick struct{}

// Drawing is put off for longer while the search needs the cores.
const tickEvery, busyTickEvery = time.Second / 20, time.Second / 6

func newApp(ctx context.Context, options Options) *app {
	a := &app{ctx: ctx, options: options, dark: options.Theme != "light", profile: colorprofile.TrueColor}
	a.theme = theme.New(a.dark, a.profile)
	a.programs.Timeout = external.DefaultTimeout
	if own := options.Own; own != nil {
		a.programs = workspace.Programs{All: slices.Clone(own.Programs), Timeout: own.Timeout}
	}
	if options.Store != "" {
		a.store = kept.Open(options.Store)
	}
	switch {
	case options.Start != nil:
		a.openArgument(*options.Start)
	case options.Case != nil:
		origin := workspace.Origin{Path: options.Path, Reading: options.Reading}
		a.open(opening{base: cmp.Or(options.Base, options.Case), edited: options.Case, origin: origin})
	}
	if a.screen == nil {
		a.showPicker()
		if a.overlay.Dialog != nil {
			a.picker.ShowFileRow()
		}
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
			a.cancelEditing()
			a.frame.Click(image.Pt(msg.X, msg.Y))
		}
	case tea.MouseWheelMsg:
		a.scroll(msg)
	}
	a.noteTab()
	if a.quitting {
		return a, tea.Quit
	}
	if a.suspending {
		a.suspending = false
		return a, tea.Batch(tea.Suspend, a.watch())
	}
	if text := a.clipboard; text != "" {
		a.clipboard = ""
		return a, tea.Batch(tea.SetClipboard(text), a.watch())
	}
	return a, a.watch()
}

func (a *app) cancelEditing() {
	a.overlay.Notice = nil
	if a.overlay.Editor != nil {
		a.overlay.Editor.Cancel()
	}
}

// watch takes in the background work, and asks for a tick if more is to come.
func (a *app) watch() tea.Cmd {
	busy := a.work != nil && a.work.Poll()
	busy = a.screen.Poll() || busy
	for _, c := range a.opened {
		busy = c.PollRuns() || busy
	}
	busy = a.pollStore() || busy
	if !busy || a.ticking {
		return nil
	}
	a.ticking = true
	pause := tickEvery
	if a.work != nil && a.work.Runs.CPUBound {
		pause = busyTickEvery
	}
	return tea.Tick(pause, func(time.Time) tea.Msg { return tick{} })
}

// forward gives a message to whatever takes all input, and reports whether anything does.
func (a *app) forward(msg tea.Msg) bool {
	switch {
	case a.overlay.Dialog != nil:
		a.overlay.Dialog.Update(msg)
	case a.overlay.Editor != nil:
		a.overlay.Editor.Update(msg)
	default:
		return false
	}
	return true
}

func (a *app) scroll(msg tea.MouseWheelMsg) {
	direction := 1
	if msg.Button == tea.MouseWheelUp {
		direction = -1
	} else if msg.Button != tea.MouseWheelDown {
		return
	}
	a.cancelEditing()
	a.frame.Wheel(image.Pt(msg.X, msg.Y), direction)
}

func (a *app) press(msg tea.KeyPressMsg) {
	a.overlay.Notice = nil
	always := []ui.Key{ui.Bind("ctrl+c", "", "", a.quit), a.suspendKey()}
	if ui.Press(always, msg) || a.forward(msg) {
		return
	}
	key, found := ui.Find(slices.Concat(a.screen.Keys(), a.sharedKeys(), a.helpAndQuitKeys()), msg)
	switch {
	case found && key.Blocked != "":
		a.overlay.Notify("%s", key.Blocked)
	case found && a.work != nil:
		a.work.Press(msg.String(), time.Now(), key.Do)
	case found:
		key.Do(msg.String())
	}
}

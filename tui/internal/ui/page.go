package ui

import (
	"fmt"

	"charm.land/bubbles/v2/viewport"
	tea "charm.land/bubbletea/v2"

	"dispatchlab/tui/internal/theme"
)

// page is a text to read. A Bubbles viewport scrolls it, and the canvas draws the lines in view.
type page struct {
	title   string
	content func(width int) []Line
	view    viewport.Model
	close   func()
	keys    []Key
}

// Show opens a page, with any keys of its own. Closing it brings back the dialog that was open before.
func (o *Overlay) Show(title string, content func(width int) []Line, keys ...Key) {
	under := o.Dialog
	closePage := func() { o.Dialog = under }
	o.Dialog = &page{title: title, content: content, view: viewport.New(), close: closePage, keys: keys}
}

// ShowError opens a page with an error in full.
func (o *Overlay) ShowError(title string, err error) {
	o.Show(title, func(width int) []Line { return Wrap(err.Error(), width, theme.Plain) })
}

func (p *page) Update(msg tea.Msg) {
	if !Press(append([]Key{Bind("esc enter q ? i m", "close", "", p.close)}, p.keys...), msg) {
		p.view, _ = p.view.Update(msg)
	}
}

func (p *page) Draw(window Canvas) {
	width := DialogWidth(window)
	lines := p.content(width)
	height := min(len(lines), window.Height()-4)
	p.view.SetWidth(width)
	p.view.SetHeight(height)
	p.view.SetContentLines(make([]string, len(lines))) // it only needs to count them
	p.view.SetYOffset(p.view.YOffset())                // the window may have grown
	top := p.view.YOffset()
	keys := append([]Key{Hint("esc", "close")}, p.keys...)
	if height < len(lines) {
		keys = append(keys, Hint("↑↓", fmt.Sprintf("scroll (%d–%d of %d)", top+1, top+height, len(lines))))
	}
	inside, _ := DialogBox(window, p.title, width, height+1, keys...).SplitY(-1)
	inside.Lines(lines[top:])
	window.onWheel(func(direction int) { p.view.SetYOffset(p.view.YOffset() + direction) })
}

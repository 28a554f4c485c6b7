package ui

import (
	"fmt"
	"strings"

	tea "charm.land/bubbletea/v2"

	"dispatchlab/tui/internal/theme"
)

// DialogBox draws a box of this inner size over the window, with its keys at the foot, and returns the inside.
func DialogBox(window Canvas, title string, width, height int, keys ...Key) Canvas {
	box := window.centred(width+4, height+3)
	box.Clear()
	inside, foot := box.Panel(title, true).Inset(1).SplitY(-1)
	Hints(foot, keys, func(k Key) { k.Do(strings.Fields(k.Press)[0]) })
	return inside
}

// DialogWidth is the inner width of a dialog in this window.
func DialogWidth(window Canvas) int { return min(window.Width()-4, 96) }

// Press calls the key that a message stands for, and reports whether there was one.
func Press(keys []Key, msg tea.Msg) bool {
	pressed, _ := msg.(tea.KeyPressMsg)
	key, ok := Find(keys, pressed.String())
	if ok {
		key.Do(pressed.String())
	}
	return ok
}

// page is a text to read, and to scroll if it is long.
type page struct {
	desk           *Desk
	title          string
	content        func(width int) []Line
	offset, height int
}

// Show opens a page. Closing it brings back the dialog that was open before.
func (d *Desk) Show(title string, content func(width int) []Line) {
	d.Dialog = &stacked{&page{desk: d, title: title, content: content}, d, d.Dialog}
}

// ShowError opens a page with an error in full.
func (d *Desk) ShowError(title string, err error) {
	d.Show(title, func(width int) []Line { return Wrap(err.Error(), width, theme.Plain) })
}

// stacked is a dialog that returns to another when it closes.
type stacked struct {
	Dialog
	desk  *Desk
	under Dialog
}

func (s *stacked) Update(msg tea.Msg) {
	if s.Dialog.Update(msg); s.desk.Dialog == nil {
		s.desk.Dialog = s.under
	}
}

func (p *page) keys() []Key {
	return []Key{
		Bind("esc enter q ? i m", "close", "", p.desk.Close),
		BindPair("up k down j", "↑↓", "", "", func(direction int) { p.offset += direction }),
		BindPair("pgup b pgdown space", "", "", "", func(direction int) { p.offset += direction * p.height }),
	}
}

func (p *page) Update(msg tea.Msg) { Press(p.keys(), msg) }

func (p *page) Draw(window Canvas) {
	width := DialogWidth(window)
	lines := p.content(width)
	p.height = min(len(lines), window.Height()-4)
	p.offset = max(min(p.offset, len(lines)-p.height), 0)
	keys := []Key{Hint("esc", "close")}
	if p.height < len(lines) {
		keys = append(keys, Hint("↑↓", fmt.Sprintf("scroll (%d–%d of %d)", p.offset+1, p.offset+p.height, len(lines))))
	}
	inside, _ := DialogBox(window, p.title, width, p.height+1, keys...).SplitY(-1)
	inside.Lines(lines[p.offset:])
	window.onWheel(func(direction int) { p.offset += direction })
}

// question offers a few answers, each on its own key.
type question struct {
	title, text string
	answers     []Key
}

// Ask opens a question. Any answer closes it first, and esc returns to what was open before.
func (d *Desk) Ask(title, text string, answers ...Key) {
	under := d.Dialog
	q := &question{title: title, text: text}
	for _, answer := range answers {
		do := answer.Do
		answer.Do = func(pressed string) { d.Close(); do(pressed) }
		q.answers = append(q.answers, answer)
	}
	q.answers = append(q.answers, Bind("esc n", "go back", "", func() { d.Dialog = under }))
	d.Dialog = q
}

func (q *question) Update(msg tea.Msg) { Press(q.answers, msg) }

func (q *question) Draw(window Canvas) {
	width := min(DialogWidth(window), max(StringWidth(q.text), 50))
	lines := Wrap(q.text, width, theme.Plain)
	DialogBox(window, q.title, width, len(lines)+1, q.answers...).Lines(lines)
}

// Prompt asks for a line of text.
type Prompt struct {
	Title, Text string
	Input       *Input
	// Accept acts on the text, after the prompt has closed. An error opens it again, with the text kept.
	Accept func(text string) error

	desk *Desk
	err  error
}

// Prompt opens a prompt.
func (d *Desk) Prompt(p *Prompt) { p.desk, d.Dialog = d, p }

// Retry opens the prompt again, with an error.
func (p *Prompt) Retry(err error) { p.err, p.desk.Dialog = err, p }

func (p *Prompt) keys() []Key {
	accept := func() {
		p.desk.Close()
		if err := p.Accept(strings.TrimSpace(p.Input.Text())); err != nil {
			p.Retry(err)
		}
	}
	return []Key{Bind("enter", "accept", "", accept), Bind("esc", "cancel", "", p.desk.Close)}
}

// Update takes a key press or a paste.
func (p *Prompt) Update(msg tea.Msg) {
	if p.err = nil; !Press(p.keys(), msg) {
		p.Input.Update(msg)
	}
}

// Draw shows the prompt over the window.
func (p *Prompt) Draw(window Canvas) {
	width := min(DialogWidth(window), 72)
	text, complaint := Wrap(p.Text, width, theme.Dim), []Line{nil}
	if p.err != nil {
		complaint = Wrap("× "+p.err.Error(), width, theme.Bad)
	}
	inside := DialogBox(window, p.Title, width, len(text)+2+len(complaint), p.keys()...)
	inside.Lines(text)
	line := inside.Row(len(text) + 1)
	p.Input.Draw(line.Part(line.Print(0, 0, "> ", theme.Accent), 0, width, 1))
	line.Highlight()
	_, below := inside.SplitY(len(text) + 2)
	below.Lines(complaint)
}

// Package learn is the Learn screen: short lessons, each on a live case of its own.
package learn

import (
	"context"
	"fmt"
	"slices"

	"dispatchlab/cases"
	"dispatchlab/internal/figure"
	"dispatchlab/internal/report"
	"dispatchlab/model/words"
	"dispatchlab/tui/internal/chart"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

// Screen lists the lessons, or gives one. A lesson has its own workspace, so the user's case is never touched.
type Screen struct {
	host  Host
	list  ui.List
	panes ui.Panes
	lab   *lab // nil in the list
}

// Host is what the lessons need from the explorer.
type Host struct {
	Context context.Context
	Overlay *ui.Overlay
	Workers int
	// Open hands a lesson's case to the other screens.
	Open func(*cases.Case)
	// Close takes the place of going back to the list of lessons. It may be nil.
	Close func()
}

// New returns the screen.
func New(host Host) *Screen { return &Screen{host: host} }

// Topic is what a list says of a lesson.
type Topic struct{ Name, Title, Summary string }

// Topics lists the lessons in their order.
func Topics() (all []Topic) {
	for _, l := range lessons {
		all = append(all, Topic{l.name, l.title, l.summary})
	}
	return all
}

// Begin starts a lesson, counted from 0.
func (s *Screen) Begin(lesson int) {
	s.list.Select(lesson, len(lessons))
	s.begin()
}

// Lesson is the one under way or chosen, counted from 0.
func (s *Screen) Lesson() int { return s.list.Cursor }

// TakeOver goes on with the lesson that another screen is giving.
func (s *Screen) TakeOver(from *Screen) {
	s.leave()
	s.list.Select(from.list.Cursor, len(lessons))
	s.lab = from.lab
	from.lab = nil
}

// Work is the case of the lesson under way, or nil in the list.
func (s *Screen) Work() *workspace.Workspace {
	if s.lab == nil {
		return nil
	}
	return s.lab.Workspace
}

// handOver opens a copy of the lesson's case, as it now stands, on the other screens.
func (s *Screen) handOver() {
	c := s.lab.Case(s.lab.Data)
	c.Name = fmt.Sprintf("lesson-%d", s.list.Cursor+1)
	c.About = fmt.Sprintf("The case of the lesson %q.", s.lesson().title)
	s.host.Open(c)
}

func (s *Screen) close() {
	s.leave()
	if s.host.Close != nil {
		s.host.Close()
	}
}

// Title is the tab's name.
func (s *Screen) Title() string { return "Learn" }

func (s *Screen) lesson() lesson { return lessons[s.list.Cursor] }

func (s *Screen) begin() {
	s.leave()
	s.lab = newLab(s.host, s.lesson())
}

func (s *Screen) leave() {
	if s.lab != nil {
		s.lab.Release()
		s.lab = nil
		s.panes.Zoomed = false
	}
}

// advance reveals the answer, or else goes on to the next lesson.
func (s *Screen) advance() {
	switch {
	case !s.lab.revealed:
		s.lab.revealed = true
		s.lesson().reveal(s.lab)
	case s.list.Cursor+1 < len(lessons):
		s.list.Cursor++
		s.begin()
	default:
		s.close()
	}
}

// Keys choose a lesson, or go through one.
func (s *Screen) Keys() []ui.Key {
	if s.lab == nil {
		return append(s.list.Keys(len(lessons), "lesson", "choose a lesson"),
			ui.Bind("enter space", "begin", "begin the lesson", s.begin))
	}
	l := s.lesson()
	hint := l.action
	if s.lab.revealed && s.list.Cursor == len(lessons)-1 {
		hint = "finish"
	} else if s.lab.revealed {
		hint = "next lesson"
	}
	keys := []ui.Key{ui.Bind("space enter", hint, "show the answer, and then go on to the next lesson", s.advance)}
	if l.vary != nil {
		vary := func(direction int) { l.vary(s.lab, direction) }
		key := ui.BindPair("left h", "right l", "←→", l.varies, "change this, and watch the answer follow", vary)
		keys = slices.Insert(keys, 0, key.BlockedIf(!s.lab.revealed, "Predict first, then press space."))
	}
	keys = append(keys, ui.Bind("o", "open case", "open the lesson's case on the other screens", s.handOver))
	keys = append(keys, s.panes.ZoomKeys("enlarge the picture")...)
	if !s.panes.Zoomed {
		keys = append(keys, ui.Bind("esc", "back", "leave the lesson", s.close))
	}
	keys = append(keys, s.lab.SharedPeriodKeys()...)
	// The keys that act on the user's own case would do so out of sight here.
	return append(keys, ui.Bind("r", "restart", "begin the lesson again", s.begin),
		ui.Bind("u U 0 s I W T 7 , . < > ctrl+r ctrl+y", "", "", nil).
			BlockedIf(true, "A lesson has its own case. o opens it on the other screens."))
}

// Poll takes in the lesson's runs and proofs.
func (s *Screen) Poll() bool { return s.lab != nil && s.lab.Poll() }

// Draw shows the list, or the lesson's picture over its text.
func (s *Screen) Draw(body ui.Canvas) {
	if s.lab == nil {
		s.drawList(body)
		return
	}
	l := s.lesson()
	if s.panes.Zoomed {
		s.drawPicture(body)
		return
	}
	title := "Predict"
	text := l.question(s.lab)
	ink := theme.Warning
	if s.lab.revealed {
		title = "What happened"
		text = s.lab.explanation(l)
		ink = theme.Plain
	}
	// The picture keeps its size as the text changes.
	width := min(body.Width()-4, 110)
	picture, panel := body.SplitY(-max(len(ui.Wrap(text, width, ink)), 370/width+1, 5) - 2)
	if l.square {
		picture, panel = body.SplitX(min(2*body.Height()+12, body.Width()-30))
		width = min(panel.Width()-4, 60)
	}
	s.drawPicture(picture)
	panel.Panel(title, true).Inset(1).Lines(ui.Wrap(text, width, ink))
}

// drawPicture puts the figures side by side. A timeline stands alone, with the key of its first strip.
func (s *Screen) drawPicture(c ui.Canvas) {
	figures := s.lesson().picture(s.lab)
	day, isTimeline := figures[0].(*figure.Timeline)
	if !isTimeline {
		chart.Tile(c, figures, 1000)
		return
	}
	cursor := chart.Cursor{Period: s.lab.Period, Readings: make([]string, len(day.Strips)), Choose: s.lab.ChoosePeriod}
	for i, strip := range day.Strips[1:] { // the first has the key in that place
		cursor.Readings[i+1] = words.Trimmed(strip.Layers[0].Y[s.lab.Period], 2)
	}
	chart.Timeline(c, day, cursor)
	var key ui.Line
	for _, layer := range day.Strips[0].Layers {
		if layer.Name != "" {
			key = key.Add(" "+theme.Swatch(layer.Mark), theme.Series(layer.Colour)).Add(" "+layer.Name+" ", theme.Dim)
		}
	}
	c.Corner(day.Strips[0].Quantity, key)
}

func (s *Screen) drawList(body ui.Canvas) {
	list, about := body.SplitX(max(ui.Sidebar(body), 43))
	s.list.Draw(list.Panel("Lessons", true), len(lessons), true, func(row ui.Canvas, i int) {
		row.Write(0, 0, ui.Text(fmt.Sprintf("%2d. ", i+1), theme.Dim).Add(lessons[i].title, theme.Plain)...)
	}, s.begin)
	inside := about.Panel(s.lesson().title, false).Inset(1)
	width := min(inside.Width(), 80)
	const method = "A lesson asks the class to predict. Press space to show the answer, with figures that are " +
		"computed live." +
		"\n\nEach lesson has its own case. Your case does not change. " +
		"In a lesson, o opens its case on the other screens."
	summary := ui.Wrap(s.lesson().summary, width, theme.Strong)
	inside.Lines(slices.Concat(summary, []ui.Line{nil}, ui.Wrap(method, width, theme.Dim)))
}

// Message has nothing to add to the lesson's text.
func (s *Screen) Message() ui.Line { return nil }

// Status names the lesson. The header names its case.
func (s *Screen) Status() (left, right ui.Line) {
	if s.lab == nil {
		return nil, nil
	}
	title := fmt.Sprintf("Lesson %d of %d: %s", s.list.Cursor+1, len(lessons), s.lesson().title)
	return ui.Text(title, theme.Strong), nil
}

// Report offers the lesson's pictures, or is nil in the list.
func (s *Screen) Report() *report.Report {
	if s.lab == nil {
		return nil
	}
	r := &report.Report{}
	for _, f := range s.lesson().picture(s.lab) {
		r.Parts = append(r.Parts, report.ChartPart(f.Heading(), f))
	}
	return r
}

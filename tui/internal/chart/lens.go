package chart

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"dispatchlab/internal/figure"
	"dispatchlab/model/words"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

// Lens lets the user read a chart of runs with a cursor, and magnify it around the curve on top.
// The zero value shows the chart as it is.
type Lens struct {
	reading bool
	back    float64 // from the end of the x axis to the cursor, as a share of the axis
	zoom    int     // each step halves both axes; -1 shows all that the chart's own axis leaves out
	columns int     // of the plot, as last drawn
}

const mostZoom = 8

// CursorKeys move the cursor, and put it away.
func (l *Lens) CursorKeys() []ui.Key {
	keys := []ui.Key{
		ui.BindPair("left h", "right l", "←→", "read", "read the curves with a cursor; shift moves it faster", l.move),
		ui.BindPair("shift+left", "shift+right", "", "", "", func(direction int) { l.move(8 * direction) }),
	}
	if l.reading || l.zoom != 0 {
		keys = append(keys, ui.Bind("esc", "reset", "hide the cursor, and fit the axes", func() { *l = Lens{} }))
	}
	return keys
}

// ZoomKey magnifies the chart.
func (l *Lens) ZoomKey() ui.Key {
	const help = "magnify the chosen curve at the cursor, or at its end; [ goes back, and then shows all"
	return ui.BindPair("[", "]", "[]", "magnify", help, func(direction int) {
		l.zoom = min(max(l.zoom+direction, -1), mostZoom)
	})
}

// HasCursor reports whether the cursor is out.
func (l *Lens) HasCursor() bool { return l.reading }

func (l *Lens) times() float64 { return math.Exp2(float64(max(l.zoom, 0))) }

// move goes by columns. The first move only brings the cursor out.
func (l *Lens) move(columns int) {
	if l.reading {
		l.back = min(max(l.back-float64(columns)/l.times()/float64(max(l.columns-1, 1)), 0), 1)
	}
	l.reading = true
}

func (l *Lens) cursor(chart *figure.XY) float64 { return math.Round(chart.X.At(1 - l.back)) }

// View is the chart with the axes that the lens gives it.
func (l *Lens) View(chart *figure.XY) *figure.XY {
	if l.zoom == 0 || len(chart.Series) == 0 {
		return chart
	}
	view := *chart
	if l.zoom < 0 {
		view.Y.Max = max(view.Y.Max, figure.ExtentOfY(chart.Series).Max)
		return &view
	}
	chosen := chart.Series[len(chart.Series)-1]
	x := l.cursor(chart)
	if !l.reading && len(chosen.X) > 0 {
		x = chosen.X[len(chosen.X)-1]
	}
	view.X = chart.X.Magnified(x, min(l.times(), max((chart.X.Max-chart.X.Min)/4, 1)))
	if y, _ := chosen.At(x); !math.IsNaN(y) {
		view.Y.Max = max(view.Y.Max, y)
		view.Y = view.Y.Magnified(y, l.times())
	}
	return &view
}

// Panel draws the chart in a border. A click in it brings the cursor there.
func (l *Lens) Panel(c ui.Canvas, chart *figure.XY, focused bool) {
	view := l.View(chart)
	inside := c.Panel(view.Title, focused)
	if grid, ok := multiplesFor(inside, view); ok && !l.reading && l.zoom == 0 {
		grid.panel(c, inside, view)
		return
	}
	p := drawXY(inside, view)
	footXY(c, view)
	if l.zoom > 0 {
		c.Corner(view.Title, ui.Text(fmt.Sprintf("×%g", l.times()), theme.Warning))
	}
	if p.empty() {
		return
	}
	l.columns = p.Width()
	if !focused {
		return
	}
	p.OnClick(func(column, _ int) {
		l.reading = true
		l.back = 1 - chart.X.Share(view.X.At(float64(column)/float64(p.Width()-1)))
	})
	if l.reading {
		p.drawCursor(p.column(l.cursor(chart)))
	}
}

// WithCursor draws a chart in a border, with a cursor at x, unless that is NaN, and its label at the top.
// A click in the plot gives choose the x there.
func WithCursor(c ui.Canvas, chart *figure.XY, x float64, label ui.Line, choose func(x float64)) {
	p := drawXY(c.Panel(chart.Title, false), chart)
	if p.empty() {
		return
	}
	if !math.IsNaN(x) {
		p.drawCursor(p.column(x))
		c.Corner(chart.Title, label)
	}
	footXY(c, chart)
	p.OnClick(func(column, _ int) { choose(p.x.At(float64(column) / float64(p.Width()-1))) })
}

// drawCursor lies behind the curves, and cuts through areas.
func (p plot) drawCursor(column int) {
	for row := range p.Height() {
		if strings.ContainsRune(" ░▒▓", p.Glyph(column, row)) {
			p.Set(column, row, '┊', theme.Accent)
		}
	}
	p.Part(column, 0, 1, p.Height()).Highlight()
}

// Reading gives the value of each curve at the cursor, the one on top first. It is nil without a cursor.
func (l *Lens) Reading(chart *figure.XY) ui.Line {
	if !l.reading || chart == nil {
		return nil
	}
	x := l.cursor(chart)
	axis := l.View(chart).Y
	line := ui.Text(chart.X.Label+" "+words.Fixed(x, 0), theme.Dim)
	for _, s := range slices.Backward(chart.Series) {
		i := s.Index(x)
		if i < 0 || s.Style == figure.Points {
			continue
		}
		line = line.Add("  "+cmp.Or(s.Tag, s.Short, s.Name)+" ", inkOf(s)).Add(axis.Reading(s.Y[i]), theme.Plain)
		if s.Infeasible != nil && s.Infeasible[i] {
			line = line.Add("×", theme.Bad)
		}
		if s.Low != nil {
			line = line.Add(" ("+axis.Reading(s.Low[i])+" to "+axis.Reading(s.High[i])+")", theme.Dim)
		}
	}
	return line
}

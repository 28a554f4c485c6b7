package tui

import (
	"context"
	"time"

	"dispatchlab/cases"
	"dispatchlab/internal/describe"
	"dispatchlab/internal/explain"
	"dispatchlab/internal/results"
	"dispatchlab/solver/exact"
	"dispatchlab/tui/internal/screen/learn"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

func (a *app) lessonHost() learn.Host {
	return learn.Host{Context: a.ctx, Overlay: &a.overlay, Workers: a.options.Workers, Open: a.openLessonCase}
}

// openLesson goes from the picker to a lesson, which needs no open case, and afterwards back.
func (a *app) openLesson(lesson int) {
	host := a.lessonHost()
	host.Close = func() {
		a.picker.ShowLesson(a.lessons.Lesson())
		a.screen = a.picker
	}
	if a.lessons == nil {
		a.lessons = learn.New(host)
	}
	a.lessons.Begin(lesson)
	a.screen = a.lessons
}

// inPickedLesson reports whether the screen is a lesson that was opened from the picker, and so is no case's tab.
func (a *app) inPickedLesson() bool { return a.lessons != nil && a.screen == a.lessons }

// openLessonCase opens it as a new case, so that no case of the user's is touched.
func (a *app) openLessonCase(c *cases.Case) {
	giving := a.screen.(*learn.Screen)
	a.open(opening{base: c, edited: c, origin: workspace.Origin{Path: c.Name, Typed: true}, previewed: true})
	a.work.tabs[learnTab].(*learn.Screen).TakeOver(giving)
	if c.System == nil {
		a.screen = a.work.tabs[0]
	}
	a.overlay.Notify("This is a copy of the lesson's case. 6 goes back to the lesson.")
}

// shownWork is the case on the screen: a lesson's own, or else the open one.
func (a *app) shownWork() *workspace.Workspace {
	if lessons, ok := a.screen.(*learn.Screen); ok && lessons.Work() != nil {
		return lessons.Work()
	}
	return a.work.Workspace
}

func (a *app) drawLessonHeader(c ui.Canvas) {
	c.Write(0, 0, ui.Text("dispatchlab  ", theme.Accent).Add(describe.Case(a.shownCase()), theme.Plain)...)
}

// explainLimit is how long the worked solution may spend on proofs with a unit switched on or off.
const explainLimit = 300 * time.Millisecond

func (a *app) explainKey() ui.Key {
	data := a.shownWork().Data
	key := ui.Bind("X", "worked solution", "read the worked solution: each unit against λ", a.showSolution)
	switch {
	case data.System == nil:
		return key.BlockedIf(true, "A benchmark function has no units to explain.")
	case data.DemandError() != nil:
		return key.BlockedIf(true, "There is no solution, as the demand cannot be met.")
	}
	return key.BlockedIf(data.Proof == nil || data.Proof.Best == nil, "The proof has found no dispatch yet.")
}

func (a *app) showSolution() {
	w := a.shownWork()
	ctx, cancel := context.WithTimeout(a.ctx, explainLimit)
	defer cancel()
	solution := explain.Of(ctx, w.Data.System, w.Data.Proof, w.Period)
	var lines []ui.Line
	laidOutFor := 0
	a.overlay.Show("Worked solution: "+w.Base.Name, func(width int) []ui.Line {
		if width != laidOutFor {
			lines = solutionLines(solution, width)
			laidOutFor = width
		}
		return lines
	}, ui.Bind("e", "export", "", func() {
		a.exportReport(results.Explained(w.Case(w.Data), w.Data.Proof, exact.Steps{}, false, solution))
	}))
}

func solutionLines(solution *explain.Solution, width int) (lines []ui.Line) {
	for _, line := range solution.Lines(width) {
		ink := theme.Plain
		if line.IsHeading {
			ink = theme.Accent
		}
		lines = append(lines, ui.Text(line.Text, ink))
	}
	return lines
}

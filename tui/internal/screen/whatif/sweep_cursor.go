package whatif

import (
	"math"
	"strings"

	"dispatchlab/solver/study"
	"dispatchlab/tui/internal/chart"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

// cursorKeys move the chosen point along the x axis: the arrows where no form needs them, and the brackets anywhere.
func (v *sweepView) cursorKeys() []ui.Key {
	by := func(points int) func(int) {
		return func(direction int) {
			if v.runsLeftwards() {
				direction = -direction
			}
			v.list.Select(v.list.Cursor+direction*points, len(v.points))
		}
	}
	const help = "move the cursor along the chart"
	if !v.readsPoints() {
		return []ui.Key{ui.BindPair("[", "]", "[]", "point", help, by(1))}
	}
	return []ui.Key{
		ui.BindPair("[ left h", "] right l", "←→", "point", help+"; shift moves it faster", by(1)),
		ui.BindPair("shift+left", "shift+right", "", "", "", by(max(len(v.points)/8, 2))),
	}
}

// runsLeftwards reports whether later points lie further left on the chosen chart.
func (v *sweepView) runsLeftwards() bool {
	if v.charts == nil {
		return false
	}
	places := v.places[v.chart%len(v.charts)]
	return places[len(places)-1] < places[0]
}

// readsPoints reports whether the points have the keys, and not the form.
func (v *sweepView) readsPoints() bool { return v.panes.Focus == panePoints || v.panes.Zoomed }

// goToPresent chooses the point that is nearest to the case as it stands.
func (v *sweepView) goToPresent(points []study.Point) {
	v.list.Cursor = 0
	if v.started.over == overProfile {
		return
	}
	var values []float64
	for _, p := range points {
		values = append(values, v.valueAt(p))
	}
	present := v.swept().Value
	if v.started.byChange {
		present = 0
	}
	v.list.Cursor = nearest(values, present)
}

func (v *sweepView) valueAt(p study.Point) float64 {
	_, hasAxis := p.Axis()
	switch {
	case hasAxis:
		return p.Value
	case v.started.over == overHeat:
		return p.Demand.Heat
	}
	return p.Demand.Power
}

// nearest is the index of the value that lies closest to x.
func nearest(values []float64, x float64) (index int) {
	least := math.Inf(1)
	for i, value := range values {
		if distance := math.Abs(value - x); distance < least {
			index, least = i, distance
		}
	}
	return index
}

// drawCharts shows the chosen chart, and those after it that there is room for.
func (v *sweepView) drawCharts(c ui.Canvas) {
	const leastHeight, leastWidth = 13, 56
	count := len(v.charts)
	rows := min(max(c.Height()/leastHeight, 1), count)
	columns := 1
	switch {
	case v.panes.Zoomed || rows == 1:
		rows = 1
	case rows < count && c.Width() >= 2*leastWidth:
		rows = min(rows, (count+1)/2)
		columns = 2
	}
	shown := min(rows*columns, count)
	for i := range shown {
		top := c.Height() * (i / columns) / rows
		row := c.Part(0, top, c.Width(), c.Height()*(i/columns+1)/rows-top)
		if left, right := row.SplitX(row.Width() / 2); i%columns == 1 {
			row = right
		} else if columns == 2 && i+1 < shown {
			row = left
		}
		v.drawChart(row, (v.chart+i)%count)
	}
}

func (v *sweepView) drawChart(c ui.Canvas, index int) {
	places := v.places[index]
	chosen := min(v.list.Cursor, len(places)-1)
	label := ui.Text("┊ "+v.nameOf(v.points[chosen]), theme.Accent)
	chart.WithCursor(c, v.charts[index], places[chosen], label, func(x float64) {
		v.panes.Focus = panePoints
		v.list.Cursor = nearest(places, x)
	})
}

// nameOf says in a word or two where a point lies.
func (v *sweepView) nameOf(p study.Point) string {
	const widest = 16
	place := v.placeOf(p, widest)
	switch {
	case v.started.over == overProfile:
		return "period " + place
	case v.started.byChange:
		return place
	}
	return strings.TrimSpace(place + " " + v.swept().Measure)
}

package chart

import (
	"cmp"
	"slices"

	"dispatchlab/internal/figure"
	"dispatchlab/tui/internal/ui"
)

// tagMargin is the room, at the right of a plot, for the tags of runs. There they hide no curve.
// It is 0 for a chart whose curves end in different places by their nature, and are tagged there.
func tagMargin(c ui.Canvas, chart *figure.XY) int {
	series := tagged(chart)
	if !chart.X.Whole && slices.ContainsFunc(series, func(s figure.Series) bool { return s.Style != figure.Steps }) {
		return 0
	}
	widest, all := 0, 0
	for _, s := range series {
		widest = max(widest, tagWidth(s))
		all += tagWidth(s)
	}
	// The margin does not depend on where the curves end, so that the plot keeps still while they move.
	const mostAbreast = 4
	abreast := min(all, mostAbreast*widest, c.Width()/5)
	return min(max(widest, abreast), c.Width()/4)
}

// tagWidth includes the cell before the tag, for an arrow.
func tagWidth(s figure.Series) int { return 1 + ui.StringWidth(s.Tag) }

// tag is the name of a curve, with the row in which that ends.
type tag struct {
	figure.Series
	row int
}

// drawTags writes each tag in the row where its curve ends, side by side with any others, the curve on top first.
// One that finds no room there takes the nearest row that has some, after an arrow towards its own.
func drawTags(c ui.Canvas, series []figure.Series, traces []trace) {
	var tags, crowded []tag
	for i, s := range slices.Backward(series) {
		if t := traces[i]; isTagged(s) && t.last >= 0 {
			tags = append(tags, tag{Series: s, row: c.Height() - 1 - int(t.levels[t.last])})
		}
	}
	used := make([]int, c.Height())
	hasRoom := func(t tag, row int) bool { return used[row] == 0 || used[row]+tagWidth(t.Series) <= c.Width() }
	write := func(t tag, row int) {
		t.draw(c.Part(used[row], row, tagWidth(t.Series), 1), row, len(tags) > 1)
		used[row] += tagWidth(t.Series)
	}
	for _, t := range tags {
		if hasRoom(t, t.row) {
			write(t, t.row)
		} else {
			crowded = append(crowded, t)
		}
	}
	for _, t := range crowded {
		rows := rowsAround(t.row, c.Height())
		if i := slices.IndexFunc(rows, func(row int) bool { return hasRoom(t, row) }); i >= 0 {
			write(t, rows[i])
		}
	}
}

func (t tag) draw(c ui.Canvas, row int, amongOthers bool) {
	c.Set(0, 0, []rune("↓ ↑")[1+cmp.Compare(row, t.row)], inkOf(t.Series))
	_, name := c.SplitX(1)
	name.Print(0, 0, t.Tag, inkOf(t.Series))
	if !t.Muted && amongOthers {
		name.Highlight()
	}
}

// rowsAround lists the other rows of so many, the nearest first.
func rowsAround(row, count int) (rows []int) {
	for distance := 1; distance < count; distance++ {
		rows = append(rows, row-distance, row+distance)
	}
	return slices.DeleteFunc(rows, func(other int) bool { return other < 0 || other >= count })
}

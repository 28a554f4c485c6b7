package chart

import (
	"fmt"
	"math"
	"strings"

	"dispatchlab/internal/figure"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

// rowPitch spaces out a chart's rows where there is room.
func rowPitch(c ui.Canvas, rows int) int { return min(max(c.Height()/max(rows, 1), 1), 4) }

func moreRows(c ui.Canvas, rows int) {
	if hidden := rows - c.Height(); hidden > 0 {
		last := c.Row(c.Height() - 1)
		last.Clear()
		last.Print(1, 0, fmt.Sprintf("and %d more", hidden+1), theme.Dim)
	}
}

func drawBoxes(c ui.Canvas, chart *figure.Boxes) {
	names, flags := 0, 0
	for _, box := range chart.Rows {
		names = max(names, ui.StringWidth(box.Name))
		if box.Infeasible > 0 {
			flags = max(flags, len(fmt.Sprint(box.Infeasible))+2)
		}
	}
	names = min(names, c.Width()/3) + 2
	rows, _ := c.SplitY(-1)
	pitch := rowPitch(rows, len(chart.Rows))
	width := c.Width() - names - flags - 1
	drawScale(c.Part(names, min(pitch*len(chart.Rows), rows.Height()), width, 1), chart.Axis)
	for i, box := range chart.Rows {
		row := rows.Row(i * pitch)
		ink := theme.Series(box.Colour)
		row.Part(1, 0, names-2, 1).Print(0, 0, box.Name, ink)
		if box.Infeasible > 0 {
			row.WriteRight(0, ui.Span{Text: fmt.Sprintf("×%d", box.Infeasible), Ink: theme.Bad})
		}
		if len(box.Values) == 0 {
			continue
		}
		at := func(share float64) int { return names + cellOf(chart.Axis, figure.Quantile(box.Values, share), width) }
		row.Part(at(0), 0, at(1)-at(0), 1).Fill('─', ink)
		row.Set(at(0), 0, '├', ink)
		row.Set(at(1), 0, '┤', ink)
		row.Part(at(0.25), 0, at(0.75)-at(0.25)+1, 1).Fill('■', ink)
		row.Set(at(0.5), 0, '┃', theme.Strong)
	}
	moreRows(rows, len(chart.Rows))
}

func drawBars(c ui.Canvas, chart *figure.Bars) {
	var names, texts int // their widths
	values := figure.ExtentOf(0)
	for _, bar := range chart.Rows {
		names = max(names, ui.StringWidth(bar.Name))
		texts = max(texts, ui.StringWidth(bar.Text))
		values.Add(bar.Value)
	}
	names = min(names, c.Width()/3) + 2
	cells := func(value float64) int {
		return int(math.Round(value / max(values.Max-values.Min, 1e-300) * float64(c.Width()-names-texts-2)))
	}
	zero := names + cells(-values.Min)
	for i, bar := range chart.Rows {
		row := c.Row(i * rowPitch(c, len(chart.Rows)))
		ink := theme.Series(bar.Colour)
		row.Part(1, 0, names-2, 1).Print(0, 0, bar.Name, ink)
		from := zero + min(cells(bar.Value), 0)
		to := max(zero+cells(bar.Value), zero, from+1)
		glyph := '■'
		if bar.Value == 0 {
			glyph = '·'
		}
		row.Part(from, 0, to-from, 1).Fill(glyph, ink)
		row.Print(to+1, 0, bar.Text, theme.Dim)
	}
	moreRows(c, len(chart.Rows))
}

func drawHeatMap(c ui.Canvas, chart *figure.HeatMap) {
	margin := ui.StringWidth(chart.RowLabel)
	for _, name := range chart.Rows {
		margin = max(margin, ui.StringWidth(name))
	}
	margin += 2
	width := min((c.Width()-margin)/len(chart.Columns), 18)
	height := min(max((c.Height()-1)/len(chart.Rows), 1), 5)
	c.Part(0, 0, margin-1, 1).WriteRight(0, ui.Span{Text: chart.RowLabel, Ink: theme.Strong})
	for j, name := range chart.Columns {
		printCentred(c.Part(margin+j*width, 0, max(width-1, 1), 1), 0, name, theme.Dim)
	}
	for i, name := range chart.Rows {
		c.Part(0, 1+i*height, margin-1, height).WriteRight(height/2, ui.Span{Text: name, Ink: theme.Dim})
		for j, tile := range chart.Cells[i*len(chart.Columns):][:len(chart.Columns)] {
			drawTile(c.Part(margin+j*width, 1+i*height, max(width-1, 1), height), height/2, tile)
		}
	}
}

// drawTile shades one result of a heat map, and writes on a line as much of its text as fits.
func drawTile(cell ui.Canvas, line int, tile figure.Tile) {
	ink := theme.Plain
	unranked := math.IsNaN(tile.Level)
	if unranked {
		ink = theme.Bad
	}
	if tile.Best {
		ink = theme.Accent
		cell.Set(0, 0, '▸', ink)
	}
	text := tile.Text
	if ui.StringWidth(text) > cell.Width() {
		text = strings.TrimPrefix(strings.TrimSuffix(text, "%"), "0")
	}
	if ui.StringWidth(text) <= cell.Width() {
		printCentred(cell, line, text, ink)
	} else if unranked {
		printCentred(cell, line, "×", ink)
	}
	if unranked {
		return
	}
	for y := range cell.Height() {
		for x := range cell.Width() {
			cell.Shade(x, y, theme.Shade(1-tile.Level))
		}
	}
}

func printCentred(c ui.Canvas, y int, text string, ink theme.Ink) {
	c.Print(max((c.Width()-ui.StringWidth(text))/2, 0), y, text, ink)
}

package whatif

import (
	"math"
	"slices"
	"strings"

	"dispatchlab/internal/describe"
	"dispatchlab/internal/table"
	"dispatchlab/internal/whatif"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver/exact"
	"dispatchlab/tui/internal/dispatchtable"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

// shown is the optimum on show: that of the case or, if its demand cannot be met, that at the nearest demand that can.
func (s *Screen) shown() whatif.Outcome {
	if nearest := s.w.Data.Nearest; nearest != nil {
		return *nearest
	}
	return s.w.Data.Outcome("now")
}

func (s *Screen) base() whatif.Outcome {
	base := s.w.Original.Outcome("base")
	base.System = s.difference().renamed
	return base
}

func (s *Screen) totals() []whatif.Measure { return whatif.Totals(s.base().System, s.system()) }

// summaryHeight leaves most of a low window to the units.
func (s *Screen) summaryHeight(available int) int {
	const borderAndHeading = 3
	return min(len(s.totals())+borderAndHeading, available/2)
}

// changeCell writes the change from one figure to another, as exactly as the figures themselves.
func changeCell(from, to table.Cell) string {
	size := max(math.Abs(from.Value), math.Abs(to.Value))
	if !strings.Contains(from.Text+to.Text, ".") {
		return words.Signed(to.Value-from.Value, 0)
	}
	if size >= 1 {
		return words.Signed(to.Value-from.Value, 2)
	}
	return words.Signed(to.Value-from.Value, describe.Decimals(size))
}

func (s *Screen) drawSummary(c ui.Canvas) {
	title, column := "The optimum", "now"
	if s.w.IsPlan() {
		title = "The whole plan"
	}
	if s.w.Data.Nearest != nil {
		title, column = "At the nearest demand that can be met", "nearest"
	}
	inside := c.Panel(title, false).Inset(1)
	c.Footer(s.priceNote(), nil)
	rows := [][]string{{"", "base", column, "change"}}
	for _, m := range s.totals() {
		base, now := m.Of(s.base()), m.Of(s.shown())
		rows = append(rows, []string{m.Label, base.Text, now.Text, changeCell(base, now)})
	}
	widths := summaryWidths(rows, inside.Width())
	for y, row := range rows {
		x := 0
		for i, text := range row {
			ink := theme.Dim
			if y > 0 && i > 1 {
				ink = theme.Strong
			}
			if cell := inside.Part(x, y, widths[i], 1); i == 0 {
				cell.Print(0, 0, text, ink)
			} else {
				cell.WriteRight(0, ui.Span{Text: text, Ink: ink})
			}
			x += widths[i]
		}
	}
}

// summaryWidths show every figure whole, cut the labels if they must, and make the figures' columns alike if they can.
func summaryWidths(rows [][]string, room int) []int {
	const widestLabel, widestFigure = 16, 22
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, text := range row {
			widths[i] = max(widths[i], ui.StringWidth(text)+1)
		}
	}
	figures := widths[1:]
	for _, width := range figures {
		room -= width
	}
	widths[0] = max(min(widths[0]-1, widestLabel, room), 0)
	for room -= widths[0]; room > 0 && slices.Min(figures) < widestFigure; room-- {
		figures[slices.Index(figures, slices.Min(figures))]++
	}
	return widths
}

// priceNote explains λ or, where that does not tell it, gives the cost of a real step.
func (s *Screen) priceNote() ui.Line {
	if s.w.IsPlan() {
		return ui.Text(s.periodPrices(), theme.Dim)
	}
	measure := s.system().ObjectiveMeasure("MWh")
	step, direction := s.w.Data.Steps.Up, " MW more: "
	cause := "the cost jumps; "
	if s.w.Data.Proof.InRipple() {
		cause = "λ is in a ripple; "
	}
	if step == nil && s.w.Data.Proof.InRipple() {
		step, direction = s.w.Data.Steps.Down, " MW less: "
	}
	if step == nil {
		return ui.Text("λ: marginal price, "+measure, theme.Dim)
	}
	text := cause + words.Short(step.Size, 6) + direction + describe.Price(step.Price) + " " + measure
	return ui.Text(text, theme.Warning)
}

// verdict says how sure the answer is, and which units are off or kept on.
func (s *Screen) verdict() ui.Line {
	system, proof := s.system(), s.w.Data.Proof
	switch {
	case proof == nil:
		return nil
	case proof.Status == exact.Infeasible:
		return ui.Text("INFEASIBLE", theme.Bad).Then("proven: this demand cannot be met", theme.Plain)
	case proof.Best == nil:
		return ui.Text("No dispatch found: "+proof.Reason, theme.Warning)
	}
	line := dispatchtable.Verdict(system, proof.Best, proof)
	if kept := describe.KeptOn(system); kept > 0 {
		line = line.Then("with "+words.Plural(kept, "unit")+" kept on", theme.Warning)
	}
	if starts := s.unpaidStarts(); starts > 0 {
		return line.Then("plus "+describe.Amount(starts)+" "+system.Measure("$")+" to start", theme.Warning)
	}
	if off := switchedOff(system, proof.Best); off != nil {
		line = line.Then(words.Count(len(off))+" off: "+words.Some(off), theme.Plain)
	}
	return line
}

// unpaidStarts is the cost of starting the units that run now but not in the base. The hour's cost has none of it,
// as long as the case takes them to be on already.
func (s *Screen) unpaidStarts() (cost float64) {
	before, now := s.w.Original.Outcome("base").Best(), s.w.Data.Proof.Best
	if before == nil || s.w.IsPlan() {
		return 0
	}
	for i, place := range s.difference().places {
		u := s.system().Units[i]
		wasOff := place >= 0 && !s.w.Original.System.Units[place].Runs(before.Dispatch[place])
		if wasOff && u.Runs(now.Dispatch[i]) && describe.StartsFree(u) {
			cost += u.Commit.Start
		}
	}
	return cost
}

func switchedOff(s *model.System, best *model.Audit) (names []string) {
	for i, u := range s.Units {
		if s.Periods == nil && !u.Offline && !u.Runs(best.Dispatch[i]) {
			names = append(names, u.Name)
		}
	}
	return names
}

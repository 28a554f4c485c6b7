package whatif

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"dispatchlab/internal/describe"
	"dispatchlab/internal/results"
	"dispatchlab/internal/table"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/tui/internal/dispatchtable"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

// ranking is the units in order of how far they moved between two dispatches.
type ranking struct {
	from, to *model.Audit
	units    []int
}

// move is how a unit's output differs from that in the base case. A new unit had none there.
func (s *Screen) move(i int) model.Output {
	from, to := s.baseHour().Best(), s.shownHour().Best()
	if from == nil || to == nil {
		return model.Output{Power: math.NaN(), Heat: math.NaN()}
	}
	var before model.Output
	if place := s.difference().places[i]; place >= 0 {
		before = from.Dispatch[place]
	}
	return model.Output{Power: to.Dispatch[i].Power - before.Power, Heat: to.Dispatch[i].Heat - before.Heat}
}

func (s *Screen) marginal(i int) bool {
	proof := s.shownHour().Proof
	return proof != nil && proof.Marginal != nil && proof.Marginal[i]
}

// ranked lists the units that moved most first, then the marginal ones, then the rest.
func (s *Screen) ranked() []int {
	from, to := s.baseHour().Best(), s.shownHour().Best()
	if len(s.order.units) == len(s.system().Units) && s.order.from == from && s.order.to == to {
		return s.order.units
	}
	units := make([]int, len(s.w.Data.System.Units))
	weights := make([]float64, len(s.w.Data.System.Units))
	for i := range units {
		units[i] = i
		if by := s.move(i); !math.IsNaN(by.Power) {
			weights[i] = math.Round(100 * math.Hypot(by.Power, by.Heat))
		}
		if s.marginal(i) {
			weights[i] += 0.5
		}
	}
	slices.SortStableFunc(units, func(a, b int) int { return cmp.Compare(weights[b], weights[a]) })
	s.order = ranking{from, to, units}
	return units
}

func (s *Screen) drawMoves(c ui.Canvas) {
	title := "Moves, largest first"
	if s.w.IsPlan() {
		title = "Moves" + s.w.InPeriod()
	}
	if s.w.Data.Nearest != nil {
		title = "Dispatch at " + describe.Demand(s.shown().System)
	}
	inside, focused := s.panes.Panel(c, paneMoves, title)
	data := s.w.Data
	best := s.shownHour().Best()
	switch {
	case best == nil && data.DemandError() != nil:
		inside.Placeholder(s.whyUnmet(), theme.Bad)
		return
	case data.Proof == nil:
		inside.Placeholder("Solving…", theme.Dim)
		return
	case best == nil:
		inside.Placeholder("No dispatch is known: "+data.Proof.Reason+".", theme.Warning)
		return
	}
	if data.Nearest != nil {
		// What follows the first sentence is about the nearest demands, and the title gives that.
		first, _, _ := strings.Cut(s.whyUnmet(), ". ")
		why := ui.Wrap(strings.TrimSuffix(first, ".")+".", inside.Width()-2, theme.Bad)
		var top ui.Canvas
		top, inside = inside.SplitY(min(len(why), inside.Height()/2))
		top.Inset(1).Lines(why)
	}
	order := s.ranked()
	columns := s.moveColumns(dispatchtable.New(s.shownHour().System, best, inside.Width()))
	for i := range columns {
		cell := columns[i].Cell
		columns[i].Cell = func(row, width int) ui.Line { return cell(order[row], width) }
	}
	// While the system's own figures change, the top of the table is what matters, not the selected unit.
	s.moves.Cursor = slices.Index(order, s.w.Unit)
	s.moves.Anchored = !focused && s.form.Cursor < len(s.systemFields())
	s.moves.Table(inside, columns, len(order), focused, s.editUnit)
	c.Corner(title, s.moves.Position())
	losses := ui.Text("marg.: marginal cost", theme.Dim)
	if data.System.Losses != nil {
		losses = ui.Text("losses "+words.Fixed(best.Losses, 2)+" MW", theme.Dim)
	}
	c.Footer(ui.Text("◆", theme.Warning).Add(" supplies extra demand", theme.Dim), losses)
}

func (s *Screen) whyUnmet() string {
	return "T" + strings.TrimPrefix(s.w.Data.DemandError().Error(), "t") + "."
}

// unitMessage says where the optimum has the selected unit, and what the table has no room for.
func (s *Screen) unitMessage() ui.Line {
	shown := s.shownHour()
	if shown.Best() == nil {
		return nil
	}
	u, d := shown.System.Units[s.w.Unit], shown.Best().Dispatch
	text := describe.Operation(u, d[s.w.Unit])
	if u.Kind() == model.KindCHP && s.marginal(s.w.Unit) {
		text += " marg. has no credit for heat."
	}
	if shown.System.Losses != nil && u.MakesPower() {
		text += " Penalty factor " + words.Fixed(shown.System.PenaltyFactor(d, s.w.Unit), 4) + "."
	}
	return ui.Text(text, theme.Dim)
}

// movesTable is the moves for export. It is nil where there are none to tell.
func (s *Screen) movesTable() *table.Table {
	from, to := s.baseHour().Best(), s.hourOf(s.w.Data).Best()
	if from == nil || to == nil || s.w.Data == s.w.Original {
		return nil
	}
	places := s.difference().places
	before := &model.Audit{Dispatch: make(model.Dispatch, len(places)), UnitCosts: make([]float64, len(places))}
	for i, place := range places {
		if place >= 0 {
			before.Dispatch[i] = from.Dispatch[place]
			before.UnitCosts[i] = from.UnitCosts[place]
		}
	}
	moves := results.Moves(s.system(), before, to, s.ranked())
	moves.Title += s.w.InPeriod()
	return moves
}

// moveColumns are those of a dispatch, with a mark for the marginal units and the change after each output.
func (s *Screen) moveColumns(t dispatchtable.Table) []ui.Column {
	mark := ui.Column{Width: 1, Cell: func(i, _ int) ui.Line {
		if s.marginal(i) {
			return ui.Text("◆", theme.Warning)
		}
		return nil
	}}
	columns := append([]ui.Column{mark}, t.Identity()...)
	parts := []func(model.Output) float64{
		func(o model.Output) float64 { return o.Power },
		func(o model.Output) float64 { return o.Heat },
	}
	for i, output := range t.Outputs() {
		columns = append(columns, output, s.changeColumn(output, parts[i]))
	}
	loading := t.Loading()
	cost := t.Cost()
	loading[0].DropOrder = 5
	loading[1].DropOrder = 2
	cost[0].DropOrder = 4
	return slices.Concat(columns, loading, t.MarginalCost(), cost)
}

func (s *Screen) changeColumn(output ui.Column, part func(model.Output) float64) ui.Column {
	return ui.Column{Title: "change", Width: output.Width, Right: true, Cell: func(i, _ int) ui.Line {
		switch by := part(s.move(i)); {
		case by >= 0.05:
			return ui.Text(words.Signed(by, 1), theme.Warning)
		case by <= -0.05:
			return ui.Text(words.Signed(by, 1), theme.Accent)
		}
		return nil
	}}
}

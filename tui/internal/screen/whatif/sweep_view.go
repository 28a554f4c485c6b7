package whatif

import (
	"fmt"
	"math"

	"github.com/charmbracelet/x/ansi"

	"dispatchlab/internal/describe"
	"dispatchlab/internal/results"
	"dispatchlab/model/words"
	"dispatchlab/solver/exact"
	"dispatchlab/solver/study"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

func (v *sweepView) draw(body ui.Canvas) {
	if v.message().Width() > body.Width()-2 && v.showsTotal() {
		body, _ = body.SplitY(-1) // the total takes two lines, and would hide the chart's key
	}
	main := body
	if !v.panes.Zoomed {
		var side ui.Canvas
		side, main = body.SplitX(ui.Sidebar(body))
		form, points := side.SplitY(v.form.Len() + 2)
		v.form.Draw(v.panes.Panel(form, panePlan, "Sweep"))
		v.drawPoints(points)
	}
	if v.err != nil {
		main.Panel("Sweep", false).Placeholder(v.err.Error(), theme.Bad)
	}
	if v.charts != nil {
		v.drawCharts(main)
	}
}

func (v *sweepView) drawPoints(c ui.Canvas) {
	inside, focused := v.panes.Panel(c, panePoints, "Points")
	column := func(title string, text func(p study.Point, width int) string) ui.Column {
		return ui.Column{Title: title, Width: 7, Right: true, Cell: func(i, width int) ui.Line {
			if result := v.points[i].Result; result != nil && result.Status != exact.Optimal {
				return ui.Text(text(v.points[i], width), theme.Bad)
			}
			return ui.Text(text(v.points[i], width), theme.Plain)
		}}
	}
	system, over := v.w.Data.System, v.started.over
	place := column(v.placeTitle(), v.placeOf)
	place.Width = 6
	place.Grow = 3
	last := column("λ", func(p study.Point, _ int) string {
		if over == overHeat {
			return describe.Price(describe.MarginalPrice(results.Read(p).Prices.Heat))
		}
		return describe.Price(describe.MarginalPrice(results.Read(p).Prices.Power))
	})
	if system.Periods != nil {
		last = column("gap", gapText)
	}
	if over == overCarbon {
		last = column(describe.Measure(system, "t"), func(p study.Point, _ int) string {
			return words.Short(results.Read(p).Emission, 4)
		})
	}
	columns := []ui.Column{place, column(describe.Measure(system, "$"), costText), last}
	v.list.Table(inside, columns, len(v.points), focused, v.adopt)
	c.Footer(nil, v.list.Position())
}

func (v *sweepView) placeTitle() string {
	if v.started.byChange {
		return "change"
	}
	switch v.started.over {
	case overProfile:
		return "period"
	case overPower:
		return "MW"
	case overHeat:
		return "MWth"
	}
	return "value"
}

func (v *sweepView) placeOf(p study.Point, width int) string {
	if v.started.byChange {
		return fmt.Sprintf("%+.4g%%", p.Value)
	}
	switch v.started.over {
	case overProfile:
		return endOf(p.Label, width)
	case overPower:
		return words.Trimmed(p.Demand.Power, 1)
	case overHeat:
		return words.Trimmed(p.Demand.Heat, 1)
	}
	return words.Short(p.Value, 4)
}

func gapText(p study.Point, _ int) string {
	switch {
	case p.Result == nil || p.Result.Best == nil:
		return words.None
	case p.Result.Status == exact.Optimal:
		return "proven"
	}
	return words.Percent(p.Result.Gap(p.Result.Best.Objective))
}

func costText(p study.Point, _ int) string {
	switch cost := results.Read(p).Cost; {
	case p.Result != nil && p.Result.Status == exact.Infeasible:
		return "× unmet"
	case math.Abs(cost) >= 1e6:
		return words.Compact(cost)
	case math.Abs(cost) < 1000:
		return words.Fixed(cost, 2)
	default:
		return words.Fixed(cost, 0)
	}
}

// endOf shortens a label from the left, because timestamps differ at their ends.
func endOf(label string, width int) string {
	if excess := ui.StringWidth(label) - width; excess > 0 {
		return ansi.TruncateLeft(words.Plain(label), excess+1, "…")
	}
	return label
}

func (v *sweepView) showsTotal() bool {
	return v.plan.over == overProfile && !v.readsPoints() && v.form.Cursor == 0 && v.points != nil && v.job == nil
}

func (v *sweepView) message() ui.Line {
	switch {
	case v.readsPoints() && len(v.points) > 0:
		p := v.selected()
		system := p.System(v.started.data.System)
		line := ui.Text(describe.Demand(system), theme.Plain).Then(results.PointStatus(p), theme.Dim)
		if axis, ok := p.Axis(); ok {
			line = ui.Text(axis.Path+" "+words.Short(p.Value, 7)+": ", theme.Dim).Join(line)
		} else if p.Label != "" {
			line = ui.Text(p.Label+": ", theme.Dim).Join(line)
		}
		if p.Result != nil && p.Result.Best != nil {
			line = line.Then(describe.Money(system, p.Result.Best.Cost), theme.Plain)
		}
		return line
	case v.showsTotal():
		system := v.started.data.System
		return ui.Text("Total: "+results.Total(system, v.points).Summary(system)+".", theme.Strong)
	}
	return v.form.Message()
}

func (v *sweepView) status() (left, right ui.Line) {
	if v.points == nil {
		return nil, nil
	}
	left = ui.Text(results.SweepSummary(v.points), theme.Strong)
	switch system := v.started.data.System; {
	case system.Periods != nil:
		left = left.Then("each point is a whole plan", theme.Plain)
	case v.started.over == overProfile:
		left = left.Then("periods are solved independently", theme.Plain)
	case v.started.over == overHeat:
		right = ui.Text("at "+words.Trimmed(system.Demand.Power, 1)+" MW", theme.Dim)
	case v.started.over != overPower:
		right = ui.Text("at "+describe.Demand(system), theme.Dim)
	case system.HasHeat():
		right = ui.Text("at "+words.Trimmed(system.Demand.Heat, 1)+" MWth", theme.Dim)
	}
	if v.started.data != v.w.Data {
		right = ui.Text("before going to a point", theme.Warning)
	}
	if v.job != nil {
		right = ui.Gauge(v.sweep.Progress(), 12, theme.Accent)
	}
	return left, right
}

package whatif

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"dispatchlab/internal/describe"
	"dispatchlab/internal/figure"
	"dispatchlab/internal/report"
	"dispatchlab/internal/table"
	"dispatchlab/internal/whatif"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/tui/internal/chart"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

// scenarioView sets the case as opened, the pinned scenarios and the present case side by side.
type scenarioView struct {
	w       *workspace.Workspace
	leave   func()
	rows    ui.List
	chosen  int
	changes bool // from the base, in place of the values

	tabulated []whatif.Outcome
	table     *table.Table
}

// version is a column of the view.
type version struct {
	name string
	data *workspace.Data
}

// versions has the present case last, unless it is one of the others.
func (v *scenarioView) versions() []version {
	versions := []version{{"base", v.w.Original}}
	for _, scenario := range v.w.Scenarios {
		versions = append(versions, version{scenario.Name, v.w.DataOf(scenario)})
	}
	if !slices.ContainsFunc(versions, func(other version) bool { return other.data == v.w.Data }) {
		versions = append(versions, version{"now", v.w.Data})
	}
	v.chosen = min(v.chosen, len(versions)-1)
	return versions
}

func (v *scenarioView) selected() version {
	versions := v.versions()
	return versions[v.chosen]
}

func (v *scenarioView) sideBySide() *table.Table {
	var outcomes []whatif.Outcome
	for _, version := range v.versions() {
		outcomes = append(outcomes, version.data.Outcome(version.name))
	}
	if !slices.Equal(outcomes, v.tabulated) {
		v.tabulated = outcomes
		v.table = whatif.SideBySide(underLatestNames(outcomes, v.w.Data.System, v.w.Renames))
	}
	return v.table
}

// ownHeadings are those of the columns that are no scenario.
var ownHeadings = []string{"figure", "base", "now"}

// suggestedName tells the edit if there is just one and it fits a column, and is otherwise a number.
func (v *scenarioView) suggestedName() string {
	const longest = 16
	if edits := whatif.Edits(v.w.Original.System, v.w.Data.System, v.w.Renames); len(edits) == 1 {
		sides := strings.Split(edits[0].Change, " → ")
		name := edits[0].Subject + " " + sides[len(sides)-1]
		if ui.StringWidth(name) <= longest && v.w.FindScenario(name) < 0 {
			return name
		}
	}
	number := len(v.w.Scenarios) + 1
	for v.w.FindScenario(fmt.Sprint("scenario ", number)) >= 0 {
		number++
	}
	return fmt.Sprint("scenario ", number)
}

func (v *scenarioView) askPin() {
	v.w.Prompt(&ui.Prompt{
		Title: "Pin as a scenario", Text: "Name the case as it stands, to see it beside others.",
		Input: ui.SuggestedInput(v.suggestedName()),
		Accept: func(name string) error {
			switch {
			case name == "":
				return errors.New("type a name for the scenario")
			case v.w.FindScenario(name) >= 0 || slices.Contains(ownHeadings, strings.ToLower(name)):
				return fmt.Errorf("%s is taken; type another name", words.Quote(name))
			}
			v.w.Pin(name)
			v.w.Confirm("Pinned %s. v shows the scenarios side by side.", name)
			return nil
		},
	})
}

func (v *scenarioView) pinKey() ui.Key {
	return ui.Bind("p", "pin", "pin the case as it stands, as a named scenario", v.askPin)
}

func (v *scenarioView) keys() []ui.Key {
	count := len(v.versions())
	move := func(direction int) { v.chosen = (v.chosen + direction + count) % count }
	restore := func() {
		v.w.Edit(v.selected().data.Problem)
		v.leave()
	}
	return append([]ui.Key{
		ui.BindPair("left h", "right l", "←→", "choose", "choose a scenario", move),
		ui.Bind("enter", "go to it", "make this scenario the present case", restore),
		ui.Bind("y", "changes", "show the changes from the base, or the values", func() { v.changes = !v.changes }),
		ui.Bind("esc v", "back", "go back to the edits", v.leave),
		ui.Bind("d backspace delete", "remove", "forget this scenario", func() { v.w.Unpin(v.chosen - 1) }).
			BlockedIf(v.chosen < 1 || v.chosen > len(v.w.Scenarios), "Only a pinned scenario can be removed."),
		v.pinKey(),
	}, v.rows.Keys(len(v.sideBySide().Rows), "", "scroll")...)
}

func (v *scenarioView) draw(body ui.Canvas) {
	const labelWidth, columnWidth = 15, 14
	t := v.sideBySide()
	title := "Scenarios"
	if v.changes {
		title += ": changes from the base"
	}
	const tableFrame, leastChart = 3, 6
	if needed := len(t.Rows) + tableFrame; body.Height()-needed >= leastChart {
		var below ui.Canvas
		body, below = body.SplitY(needed)
		chart.Tile(below, v.totalCharts(), below.Height())
	}
	inside := body.Panel(title, true)
	label := func(row, _ int) ui.Line { return ui.Text(t.Rows[row][0].Text, theme.Dim) }
	columns := []ui.Column{{Width: labelWidth, Grow: 10, Cell: label}}
	count := len(t.Columns) - 1
	fit := max((inside.Width()-labelWidth-1)/(columnWidth+1), 1)
	first := max(v.chosen-fit+1, 0)
	for i := first; i < min(first+fit, count); i++ {
		name := words.Plain(t.Columns[i+1].Title)
		if i == v.chosen {
			name = "▸" + name
		}
		cell := func(row, _ int) ui.Line {
			return v.cell(t.Rows[row][1], t.Rows[row][i+1], row > 0 && i > 0 && v.changes)
		}
		more := max(ui.StringWidth(words.Plain(t.Columns[i+1].Title))+1-columnWidth, 0)
		columns = append(columns, ui.Column{Title: name, Width: columnWidth, Grow: more, Right: true, Cell: cell})
	}
	v.rows.Table(inside, columns, len(t.Rows), true, nil)
	var hidden ui.Line
	if count > fit {
		hidden = ui.Text(fmt.Sprintf("columns %d–%d of %d", first+1, first+fit, count), theme.Dim)
	}
	body.Footer(hidden, v.rows.Position())
}

// totalCharts draw the cost of each version, and any emission.
func (v *scenarioView) totalCharts() []*figure.Bars {
	system := v.w.Data.System
	bars := func(title string, amount func(*model.Audit) float64) *figure.Bars {
		chart := &figure.Bars{Title: title}
		for i, version := range v.versions() {
			bar := figure.Bar{Name: version.name, Colour: i, Text: words.None}
			if best := version.data.Outcome("").Best(); best != nil {
				bar.Value = amount(best)
				bar.Text = describe.Amount(bar.Value)
			}
			chart.Rows = append(chart.Rows, bar)
		}
		return chart
	}
	cost := func(a *model.Audit) float64 { return a.Cost }
	emission := func(a *model.Audit) float64 { return a.Emission }
	charts := []*figure.Bars{bars("Cost, "+describe.Measure(system, "$"), cost)}
	if system.HasEmission() {
		charts = append(charts, bars("Emission, "+describe.Measure(system, "t"), emission))
	}
	return charts
}

func (v *scenarioView) cell(base, cell table.Cell, asChange bool) ui.Line {
	switch {
	case cell.Text == "INFEASIBLE":
		return ui.Text(cell.Text, theme.Bad)
	case asChange && !math.IsNaN(cell.Value-base.Value):
		if cell.Text == base.Text {
			return ui.Text("same", theme.Faint)
		}
		return ui.Text(changeCell(base, cell), theme.Warning)
	case cell.Text != base.Text:
		return ui.Text(cell.Text, theme.Warning)
	}
	return ui.Text(cell.Text, theme.Plain)
}

// status lists the edits that the chosen scenario has.
func (v *scenarioView) status() ui.Line {
	chosen := v.selected()
	if chosen.data == v.w.Original {
		return ui.Text(chosen.name, theme.Strong).Then("the case as it was opened", theme.Plain)
	}
	line := ui.Text(chosen.name, theme.Strong)
	edits := whatif.Edits(v.w.Original.System, chosen.data.System, v.w.Renames)
	for _, edit := range edits[:min(len(edits), 10)] {
		line = line.Then(edit.Subject+" "+edit.Change, theme.Plain)
	}
	return line
}

func (v *scenarioView) report() *report.Report {
	r := &report.Report{Caption: v.w.Base.Name}
	r.Show("scenarios", v.sideBySide())
	return r
}

package run

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"dispatchlab/internal/describe"
	"dispatchlab/model/words"
	"dispatchlab/solver"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

const longestName = 40

// order is a way to sort the runs. That with no title has the newest first.
type order struct {
	title   string
	compare func(a, b *workspace.Run) int
}

func (s *Screen) orders() []order {
	list := []order{{compare: func(_, _ *workspace.Run) int { return 0 }}}
	for _, c := range resultColumns[:2] {
		list = append(list, order{c.title, func(a, b *workspace.Run) int {
			return cmp.Compare(s.resultOrder(a, c), s.resultOrder(b, c))
		}})
	}
	for _, c := range s.settingColumns(s.w.Runs.All) {
		byValue := func(a, b *workspace.Run) int { return compareTexts(c.text(a), c.text(b)) }
		list = append(list, order{c.title(), byValue})
	}
	return list
}

func (s *Screen) presentOrder(orders []order) int {
	return max(slices.IndexFunc(orders, func(o order) bool { return o.title == s.sortedBy }), 0)
}

// rows are the runs in the order of the table.
func (s *Screen) rows() []*workspace.Run {
	rows := slices.Clone(s.w.Runs.All)
	slices.Reverse(rows)
	if s.sortedBy != "" && len(rows) > 0 {
		orders := s.orders()
		present := orders[s.presentOrder(orders)]
		s.sortedBy = present.title
		slices.SortStableFunc(rows, present.compare)
	}
	return rows
}

func (s *Screen) turnOrder(direction int) {
	orders := s.orders()
	s.sortedBy = orders[(s.presentOrder(orders)+direction+len(orders))%len(orders)].title
}

func (s *Screen) runsKeys() []ui.Key {
	runs := &s.w.Runs
	s.runs.Select(slices.Index(s.rows(), runs.Selected), len(runs.All))
	mark := func(change func(*workspace.Marks)) func() {
		return func() {
			marks := runs.Selected.Marks
			change(&marks)
			runs.Mark(runs.Selected, marks)
		}
	}
	keys := append(s.runs.Keys(len(runs.All), "", "show another run"),
		ui.Bind("enter", "restore", "bring back the run's settings and data", s.restore),
		ui.BindPair("left h", "right l", "←→", "sort", "sort by another column", s.turnOrder),
		ui.Bind("b", "baseline", "test every run against this one, or again against the one before", s.toggleBaseline),
		ui.Bind("V", "versus", "read the run's figures beside those of its baseline", s.showVersus),
		ui.Bind("N", "name", "name the run", s.askName),
		ui.Bind("P", "pin", "pin the run, which keeps it on the chart and in the list",
			mark(func(m *workspace.Marks) { m.Pinned, m.Hidden = !m.Pinned, false })),
		ui.Bind("H", "hide", "leave the run off the chart and out of the tests, or bring it back",
			mark(func(m *workspace.Marks) { m.Hidden, m.Pinned = !m.Hidden, false })),
		ui.Bind("backspace delete", "remove", "remove the run", func() { runs.Remove(runs.Selected) }))
	for i := range keys {
		keys[i] = keys[i].BlockedIf(runs.Selected == nil, noRun)
	}
	return keys
}

const noRun = "There is no run yet: r starts one."

func (s *Screen) toggleBaseline() {
	run := s.w.Runs.Selected
	switch {
	case s.w.Runs.Baseline() == run:
		s.w.Runs.SetBaseline(nil)
		s.w.Confirm("Each run is tested against the one before it.")
	case !run.Complete():
		s.w.Notify("Only a run that has finished can be the baseline.")
	default:
		s.w.Runs.SetBaseline(run)
		s.w.Confirm("Every run on the same data is tested against %s.", tag(run))
	}
}

func (s *Screen) askName() {
	run := s.w.Runs.Selected
	s.w.Prompt(&ui.Prompt{
		Title: "Name run " + tag(run),
		Text:  "The name shows in the table and in exported charts. An empty one takes it away.",
		Input: ui.SuggestedInput(run.Name),
		Accept: func(name string) error {
			if ui.StringWidth(name) > longestName {
				return fmt.Errorf("a name has at most %d characters", longestName)
			}
			marks := run.Marks
			marks.Name = words.Plain(name)
			s.w.Runs.Mark(run, marks)
			return nil
		},
	})
}

func (s *Screen) restore() {
	run := s.w.Runs.Selected
	s.w.Settings = run.Settings
	s.w.Edit(run.Data.Problem)
	s.followed = s.present()
	s.panes = ui.Panes{Focus: paneSettings}
	s.w.Notify("Brought back the settings of run #%d.", run.Number)
}

func (s *Screen) drawRuns(c ui.Canvas) {
	title := "Runs"
	rows := s.rows()
	if s.sortedBy != "" {
		title += ", by " + s.sortedBy
	}
	inside, focused := s.panes.Panel(c, paneRuns, title)
	if len(rows) == 0 {
		return
	}
	s.runs.Cursor = slices.Index(rows, s.w.Runs.Selected)
	columns := s.runColumns(rows, inside.Width()-1)
	s.runs.Table(inside, columns, len(rows), focused, s.restore)
	var note ui.Line
	switch {
	case slices.ContainsFunc(columns, func(c ui.Column) bool { return c.Title == restTitle }) && !s.panes.Zoomed:
		note = ui.Text("rest: more settings; z here shows them", theme.Dim)
	case focused:
		note = ui.Text("N name  P pin  H hide  S seeds", theme.Dim)
	}
	c.Footer(note, s.runs.Position())
}

// runColumns gives the settings all the room that the median and the verdict leave.
func (s *Screen) runColumns(rows []*workspace.Run, width int) []ui.Column {
	overlaid := s.overlaid()
	number := measured("", rows, func(run *workspace.Run) ui.Line { return s.numberCell(run, overlaid) })
	verdict := column("vs before", len("can't tell"), rows, s.verdictCell)
	if slices.Contains(rows, s.w.Runs.Baseline()) {
		verdict.Title = "vs " + tag(s.w.Runs.Baseline())
	}
	right := append(s.figureColumns(rows), verdict)
	always := slices.DeleteFunc(slices.Clone(right), func(c ui.Column) bool { return c.DropOrder > 0 })
	room := width - number.Width - widthOf(always)
	middle := s.settingCells(rows, room)
	if slices.ContainsFunc(rows, func(run *workspace.Run) bool { return run.Name != "" }) {
		if seeds := widthOf(right[:1]); widthOf(middle)+seeds <= room {
			room -= seeds // a name is cut before it takes their place
		}
		middle = s.nameAndSettingCells(rows, room)
	}
	return slices.Concat([]ui.Column{number}, middle, right)
}

// widthOf includes a gap for each column.
func widthOf(columns []ui.Column) (width int) {
	for _, c := range columns {
		width += c.Width + 1
	}
	return width
}

func (s *Screen) nameAndSettingCells(rows []*workspace.Run, room int) []ui.Column {
	const shortest = 6
	name := measured("name", rows, func(run *workspace.Run) ui.Line { return ui.Text(run.Name, theme.Strong) })
	settings := s.settingCells(rows, room-min(name.Width, shortest)-1)
	name.Width = min(name.Width, max(room-widthOf(settings)-1, shortest))
	return slices.Insert(settings, 0, name)
}

func (s *Screen) settingCells(rows []*workspace.Run, room int) (columns []ui.Column) {
	for _, setting := range fitSettings(s.settingColumns(s.w.Runs.All), s.w.Runs.All, room) {
		c := column(setting.title(), setting.width(rows), rows, func(run *workspace.Run) ui.Line {
			if run.Hidden {
				return ui.Text(setting.text(run), theme.Faint)
			}
			return ui.Text(setting.text(run), theme.Plain)
		})
		c.Right = true
		columns = append(columns, c)
	}
	return columns
}

// resultWidth is that of "optimal". Only a longer figure widens a column, so that little moves during a run.
const resultWidth = 7

func (s *Screen) figureColumns(rows []*workspace.Run) []ui.Column {
	seeds := column("seeds", len("seeds"), rows, func(run *workspace.Run) ui.Line {
		return ui.Text(words.Count(len(run.Seeds)), theme.Dim)
	})
	seeds.DropOrder = 1
	effort := column("evals", 6, rows, func(run *workspace.Run) ui.Line {
		return ui.Text(words.Compact(s.standingOf(run).Evaluations), theme.Dim)
	})
	effort.DropOrder = 4
	columns := []ui.Column{seeds, effort}
	for _, result := range resultColumns {
		cell := func(run *workspace.Run) ui.Line { return s.resultCell(run, result) }
		c := measured(result.title, rows, cell)
		c.Width = max(c.Width, resultWidth)
		c.DropOrder = result.dropOrder
		columns = append(columns, c)
	}
	for i := range columns {
		columns[i].Right = true
	}
	return columns
}

func column(title string, width int, rows []*workspace.Run, cell func(*workspace.Run) ui.Line) ui.Column {
	return ui.Column{Title: title, Width: width, Cell: func(row, _ int) ui.Line { return cell(rows[row]) }}
}

// measured is a column as wide as its widest cell.
func measured(title string, rows []*workspace.Run, cell func(*workspace.Run) ui.Line) ui.Column {
	width := len(title)
	for _, run := range rows {
		width = max(width, cell(run).Width())
	}
	return column(title, width, rows, cell)
}

// numberCell has the colour of the run's curve, if it is on the chart.
func (s *Screen) numberCell(run *workspace.Run, overlaid []*workspace.Run) ui.Line {
	line := ui.Text(tag(run), theme.Dim)
	if slices.Contains(overlaid, run) {
		line[0].Ink = theme.Series(run.Number - 1)
	}
	if run.Pinned {
		line = line.Add("*", theme.Accent)
	}
	return line
}

func (s *Screen) verdictCell(run *workspace.Run) ui.Line {
	v, tested := s.versus(run)
	switch {
	case run.Active():
		return ui.Text("running", theme.Dim)
	case run.Hidden:
		return ui.Text("hidden", theme.Faint)
	case run.Snapshot != nil && failure(run) == nil && !run.Complete():
		return ui.Text("■ stopped", theme.Warning)
	case run == s.w.Runs.Baseline():
		return ui.Text("baseline", theme.Accent)
	case tested:
		return ui.Text(v.Word(), verdictInk(v))
	}
	return nil
}

func (s *Screen) describeRun(run *workspace.Run) ui.Line {
	if verdict := s.verdictLine(run); verdict != nil {
		return verdict
	}
	differences := describe.ChangedSettings(run.Settings, solver.Defaults())
	if len(differences) == 0 {
		differences = []string{"the default settings"}
	}
	line := ui.Text(tag(run)+": "+strings.Join(differences, ", "), theme.Plain)
	if run.Snapshot != nil {
		line = line.Then(words.Plural(run.Snapshot.Evaluations, "evaluation"), theme.Dim)
	}
	return line
}

package tui

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"dispatchlab/internal/disk"
	"dispatchlab/internal/export"
	"dispatchlab/internal/report"
	"dispatchlab/tui/internal/screen/learn"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

// exporter is a dialog that picks a part of a report and a format, and then asks for a file.
type exporter struct {
	overlay *ui.Overlay
	report  *report.Report
	stem    string // of the file's name
	list    ui.List
	format  int
}

func (a *app) export() { a.exportReport(a.screen.Report()) }

func (a *app) exportReport(r *report.Report) {
	if r == nil {
		a.overlay.Notify("There is no result to export yet.")
		return
	}
	e := &exporter{overlay: &a.overlay, report: r, stem: "dispatchlab"}
	if _, learning := a.screen.(*learn.Screen); learning {
		e.stem = "lesson"
	} else if r.Paper != nil && r.Paper.Subject != "" {
		e.stem = inFileName(r.Paper.Subject)
	} else if !a.picking() {
		e.stem = a.work.FileStem()
	}
	e.list.OnMove = func() { e.format = 0 }
	a.overlay.Dialog = e
}

// rows counts the parts and, if it has a form as a whole, the report itself.
func (e *exporter) rows() int {
	if e.report.JSON == nil {
		return len(e.report.Parts)
	}
	return len(e.report.Parts) + 1
}

// choice is a row's part, "" for the whole, and its formats.
func (e *exporter) choice(row int) (part string, formats []string) {
	if row == len(e.report.Parts) {
		return "", export.WholeFormats
	}
	return e.report.Parts[row].Name, export.FormatsOf(e.report.Parts[row])
}

var notInNames = regexp.MustCompile(`[^a-z0-9]+`)

func inFileName(text string) string {
	return strings.Trim(notInNames.ReplaceAllString(strings.ToLower(text), "-"), "-")
}

func (e *exporter) ask() {
	part, formats := e.choice(e.list.Cursor)
	name, _, _ := strings.Cut(cmp.Or(part, "result"), ",")
	offer := e.stem + "-" + inFileName(name) + "." + formats[e.format]
	encode := func(path string) ([]byte, error) {
		if !slices.Contains(formats, disk.Ending(path)) {
			return nil, errors.New("the name must end in " + export.Endings(formats))
		}
		return export.Encode(e.report, part, disk.Ending(path))
	}
	text := "The ending picks the format: " + export.Endings(formats) + "."
	e.overlay.AskToWrite("Export", text, offer, encode, func(string) {})
}

func (e *exporter) keys() []ui.Key {
	_, formats := e.choice(e.list.Cursor)
	nextFormat := func(direction int) { e.format = (e.format + direction + len(formats)) % len(formats) }
	return append(e.list.Keys(e.rows(), "what", ""),
		ui.BindPair("left h", "right l", "←→", "format", "", nextFormat),
		ui.Bind("enter", "name the file", "", e.ask),
		ui.Bind("esc q", "cancel", "", e.overlay.Close))
}

func (e *exporter) Update(msg tea.Msg) { ui.Press(e.keys(), msg) }

func (e *exporter) Draw(window ui.Canvas) {
	inside, _ := ui.DialogBox(window, "Export", min(ui.DialogWidth(window), 70), e.rows()+1, e.keys()...).SplitY(-1)
	e.list.Draw(inside, e.rows(), true, func(row ui.Canvas, i int) {
		part, formats := e.choice(i)
		var choices ui.Line
		for j, format := range formats {
			if i == e.list.Cursor && j == e.format {
				choices = choices.Add("["+format+"]", theme.Accent)
			} else {
				choices = choices.Add(" "+format+" ", theme.Dim)
			}
		}
		row.Spread(ui.Text(cmp.Or(part, "the whole result"), theme.Plain), choices)
	}, e.ask)
}

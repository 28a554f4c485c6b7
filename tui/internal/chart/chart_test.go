package chart

import (
	"math"
	"strings"
	"testing"

	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/ansi"

	"dispatchlab/internal/figure"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

var colours = theme.New(true, colorprofile.TrueColor)

func render(width, height int, draw func(ui.Canvas)) string {
	var f ui.Frame
	draw(f.Begin(width, height))
	return ansi.Strip(f.Render(colours))
}

// plotOf draws series where a cell is one unit: x from 0 to 8, y from 0 to 2. A dot is an empty cell.
func plotOf(series ...figure.Series) string {
	chart := &figure.XY{X: figure.Axis{Max: 8}, Y: figure.Axis{Max: 2}, Series: series}
	var rows []string
	for _, line := range strings.Split(render(labelWidth+10, 4, func(c ui.Canvas) { XY(c, chart) }), "\n")[:3] {
		rows = append(rows, strings.ReplaceAll(string([]rune(line)[labelWidth+1:]), " ", "."))
	}
	return strings.Join(rows, " ")
}

func TestASeriesFallsOnTheCellsOfItsValues(t *testing.T) {
	flat := []float64{1, 1, 1}
	across := []float64{0, 4, 8}
	point := func(mark rune, x, y float64) figure.Series {
		return figure.Series{Style: figure.Points, Mark: mark, X: []float64{x}, Y: []float64{y}}
	}
	for _, c := range []struct{ name, got, want string }{
		{"points", plotOf(point('◆', 0, 0), point('●', 6, 2)), "......●.. ......... ◆........"},
		{"a point on the optimum", plotOf(point('◆', 3, 1), point('●', 3, 1)), "......... ...◎..... ........."},
		{"a line", plotOf(figure.Series{X: across, Y: flat}), "......... ───────── ........."},
		{"a muted line", plotOf(figure.Series{X: across, Y: flat, Muted: true}), "......... ╌╌╌╌╌╌╌╌╌ ........."},
		{
			"a line that starts infeasible",
			plotOf(figure.Series{X: across, Y: flat, Infeasible: []bool{true, false, false}}),
			"......... ××××───── .........",
		},
		{
			"a line above the axis",
			plotOf(figure.Series{X: across, Y: []float64{9, 9, 9}}),
			"^^^^^^^^^ ......... .........",
		},
		{
			"steps",
			plotOf(figure.Series{Style: figure.Steps, X: across, Y: []float64{2, 0, 0}}),
			"───╮..... ...│..... ...╰─────",
		},
	} {
		if c.got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, c.got, c.want)
		}
	}
}

func TestBarsAreInProportionAndHiddenOnesAreCounted(t *testing.T) {
	bars := &figure.Bars{Rows: []figure.Bar{{Name: "a", Value: 4}, {Name: "b", Value: 1}, {Name: "c"}, {Name: "d"}}}
	rows := strings.Split(render(25, 3, func(c ui.Canvas) { drawBars(c, bars) }), "\n")
	if strings.Count(rows[0], "■") != 20 || strings.Count(rows[1], "■") != 5 ||
		!strings.Contains(rows[2], "and 2 more") {
		t.Errorf("got:\n%s", strings.Join(rows, "\n"))
	}
}

func TestABoxShowsItsQuartilesAndItsInfeasibleRuns(t *testing.T) {
	box := figure.Box{Name: "a", Values: []float64{0, 2, 3, 6, 10}, Infeasible: 2}
	boxes := &figure.Boxes{Axis: figure.Axis{Max: 10}, Rows: []figure.Box{box}}
	got, _, _ := strings.Cut(render(18, 2, func(c ui.Canvas) { drawBoxes(c, boxes) }), "\n")
	if want := " a ├─■┃■■■───┤  ×2"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestEveryFigureKeepsToItsPanelAtAnySize(t *testing.T) {
	series := figure.Series{Name: "a", Tag: "a", X: []float64{0, 1, 2}, Y: []float64{1, math.NaN(), 3}}
	tiles := []figure.Tile{{Text: "0.5%", Best: true}, {Level: math.NaN(), Text: "×12"}}
	for _, f := range []figure.Figure{
		figure.NewXY("curve", "", figure.Axis{Max: 2}, series),
		&figure.Bars{Rows: []figure.Bar{{Name: "a", Text: "0"}}},
		&figure.Boxes{Axis: figure.Axis{Max: 1}, Rows: []figure.Box{{Name: "none"}, {Values: []float64{1}}}},
		&figure.HeatMap{Rows: []string{"1"}, Columns: []string{"1", "2"}, Cells: tiles},
	} {
		for width := range 30 {
			for height := range 8 {
				got := render(32, 10, func(c ui.Canvas) {
					panel := c.Part(1, 1, width, height)
					Panel(panel, f)
					panel.Clear()
				})
				if strings.TrimSpace(got) != "" {
					t.Fatalf("%T drew outside %d×%d:\n%s", f, width, height, got)
				}
			}
		}
	}
}

func TestASlopingLineIsDrawnInQuarterCells(t *testing.T) {
	got := plotOf(figure.Series{X: []float64{0, 8}, Y: []float64{0, 2}})
	if want := "......▗▄▄ ..▗▄▞▀▘.. ▗▀▘......"; got != want {
		t.Errorf("got %s", got)
	}
}

// runsChart has some level curves, of which the last is chosen.
func runsChart(levels ...float64) *figure.XY {
	chart := &figure.XY{X: figure.Axis{Max: 10, Whole: true}, Y: figure.Axis{Max: 10}}
	for i, y := range levels {
		s := figure.Series{Style: figure.Steps, X: []float64{0, 10}, Y: []float64{y, y}, Muted: i < len(levels)-1}
		s.Tag = "run" + string(rune('a'+i))
		chart.Series = append(chart.Series, s)
	}
	return chart
}

func TestATagStandsInTheRowOfItsCurveOrPointsToIt(t *testing.T) {
	got := render(53, 12, func(c ui.Canvas) { XY(c, runsChart(5.1, 4.9, 5)) })
	if !strings.Contains(got, strings.Repeat("─", 34)+" runc runb") || !strings.Contains(got, "↓runa") {
		t.Errorf("got:\n%s", got)
	}
}

func TestManyCurvesGetAPlotEach(t *testing.T) {
	got := render(60, 20, func(c ui.Canvas) { Panel(c, runsChart(9, 8, 7, 6, 5, 4, 3, 2)) })
	if first, last := strings.Index(got, "runh 2"), strings.Index(got, "runa 9"); first < 0 || last < first {
		t.Errorf("got:\n%s", got)
	}
}

func TestALayerOfNoHeightLeavesNoTraceOnAStack(t *testing.T) {
	across := []float64{0, 8}
	base := figure.Series{Colour: 0, X: across, Y: []float64{1, 7}}
	empty := figure.Series{Colour: 1, X: across, Y: []float64{0, 0}}
	inColour := func(layers ...figure.Series) string {
		var f ui.Frame
		XY(f.Begin(40, 8), figure.Stacked("", "", figure.Axis{Max: 8}, layers))
		return f.Render(colours)
	}
	if got, want := inColour(base, empty), inColour(base); got != want {
		t.Errorf("with the empty layer:\n%s\nwithout it:\n%s", got, want)
	}
}

func TestAreasAreSolidInColourAndTexturedWithout(t *testing.T) {
	area := figure.Series{Style: figure.Area, Mark: '▒', X: []float64{0, 8}, Y: []float64{1, 7}}
	var f ui.Frame
	XY(f.Begin(40, 8), figure.NewXY("", "", figure.Axis{Max: 8}, area))
	if got := f.Render(colours); strings.Contains(got, "▒") || !strings.Contains(got, "█") {
		t.Errorf("in colour:\n%s", got)
	}
	got := f.Render(theme.New(true, colorprofile.ASCII))
	if !strings.Contains(got, "▒") || strings.ContainsAny(got, "▁▂▃▄▅▆▇█") {
		t.Errorf("without colour:\n%s", got)
	}
}

package export

import (
	"bytes"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"dispatchlab/internal/figure"
	"dispatchlab/model/words"
)

// A chart is as wide as the text of a page.
const (
	pageWidth   = 16 * vg.Centimeter
	usualHeight = 9.5 * vg.Centimeter
	margin      = 2 * vg.Millimeter

	footnoteHeight = 5 * vg.Millimeter

	legendPadding vg.Length = 4 // between its rows
)

// palette is Okabe and Ito's, which stays distinct under colour blindness, and then four of Paul Tol's.
var palette = []color.RGBA{
	{0x00, 0x72, 0xb2, 0xff}, // blue
	{0xe6, 0x9f, 0x00, 0xff}, // orange
	{0x00, 0x9e, 0x73, 0xff}, // green
	{0xcc, 0x79, 0xa7, 0xff}, // pink
	{0xd5, 0x5e, 0x00, 0xff}, // red
	{0x56, 0xb4, 0xe9, 0xff}, // light blue
	{0x33, 0x22, 0x88, 0xff}, // indigo
	{0x99, 0x99, 0x33, 0xff}, // olive
	{0x88, 0x22, 0x55, 0xff}, // wine
	{0x11, 0x77, 0x33, 0xff}, // dark green
	{0x00, 0x00, 0x00, 0xff}, // black
}

func colourOf(index int) color.RGBA {
	switch index {
	case figure.Alert:
		return palette[4]
	case figure.Grey:
		return color.RGBA{0xc4, 0xc4, 0xc4, 0xff}
	case figure.Plain:
		return color.RGBA{A: 0xff}
	}
	return palette[index%len(palette)]
}

// tint mixes a colour with white, which unlike transparency prints the same everywhere.
func tint(c color.RGBA, strength float64) color.RGBA {
	mix := func(channel uint8) uint8 { return uint8(255 - strength*float64(255-channel)) }
	return color.RGBA{mix(c.R), mix(c.G), mix(c.B), 0xff}
}

// sheet is a plot whose axes both run from 0 to 1. The figure's own axes place
// the values and the ticks, so that the file shows what the screen does.
type sheet struct {
	*plot.Plot
	legend plot.Legend
	height vg.Length
	// footnote stands under the chart, where it stays even if there is no title. It may be empty.
	footnote string
	// wording prepares any text for the format.
	wording func(string) string
}

func newSheet(title string, wording func(string) string) *sheet {
	s := &sheet{Plot: plot.New(), legend: plot.NewLegend(), height: usualHeight, wording: wording}
	s.Title.Text = wording(title)
	s.Title.TextStyle.Font = sans(11)
	s.Title.Padding = 3 * margin
	s.legend.TextStyle.Font = sans(9)
	s.legend.Top, s.legend.Left = true, true
	s.legend.Padding = legendPadding
	for _, axis := range []*plot.Axis{&s.X, &s.Y} {
		axis.Min, axis.Max = 0, 1
		axis.Label.TextStyle.Font = sans(10)
		axis.Tick.Label.Font = sans(9)
	}
	return s
}

// setTitle moves what a chart leaves out from its heading to a footnote.
func (s *sheet) setTitle(title, leftOut string) {
	s.Title.Text = s.wording(title)
	if leftOut != "" {
		s.footnote = s.wording("Not shown: " + leftOut + ".")
		s.height += footnoteHeight
	}
}

func (s *sheet) setScale(into *plot.Axis, from figure.Axis) {
	var ticks plot.ConstantTicks
	for _, tick := range inOneNotation(from, from.Ticks(8)) {
		ticks = append(ticks, plot.Tick{Value: min(max(from.Share(tick.Value), 0), 1), Label: tick.Label})
	}
	into.Label.Text = s.wording(from.Label)
	into.Tick.Marker = ticks
}

// inOneNotation keeps a log axis from reading 100, 1,000, 1e4.
func inOneNotation(axis figure.Axis, ticks []figure.Tick) []figure.Tick {
	hasExponent := func(tick figure.Tick) bool { return strings.HasPrefix(tick.Label, "1e") }
	if !axis.Log || axis.Percent || axis.Marks != nil || !slices.ContainsFunc(ticks, hasExponent) {
		return ticks
	}
	for i, tick := range ticks {
		exponent := int(math.Floor(math.Log10(tick.Value) + 1e-9))
		switch {
		case tick.Label == axis.Floor:
		case axis.Min >= 1e-4 && axis.Max < 1e7:
			ticks[i].Label = words.Fixed(tick.Value, max(-exponent, 0))
		default:
			ticks[i].Label = fmt.Sprintf("%.3ge%d", tick.Value/math.Pow10(exponent), exponent)
		}
	}
	return ticks
}

// setNames labels an axis with names at even distances, and returns where each lies. Of very many, it labels some.
func (s *sheet) setNames(into *plot.Axis, names []string, downwards bool) (places []float64) {
	var ticks plot.ConstantTicks
	for i, name := range names {
		place := (float64(i) + 0.5) / float64(len(names))
		if downwards {
			place = 1 - place
		}
		places = append(places, place)
		if i%(1+len(names)/maxRows) == 0 {
			ticks = append(ticks, plot.Tick{Value: place, Label: s.wording(name)})
		}
	}
	into.Tick.Marker = ticks
	into.Tick.Length = 0
	return places
}

// painter draws on a sheet's data area, given a way to place a point.
type painter func(c draw.Canvas, at func(x, y float64) vg.Point)

func (p painter) Plot(c draw.Canvas, _ *plot.Plot) {
	p(c, func(x, y float64) vg.Point { return vg.Point{X: c.X(x), Y: c.Y(y)} })
}

type thumbnail func(c *draw.Canvas)

func (t thumbnail) Thumbnail(c *draw.Canvas) { t(c) }

func encodeChart(f figure.Figure, format string) ([]byte, error) {
	wording := func(text string) string {
		text = words.Plain(text)
		if format != "svg" {
			text = drawable(text)
		}
		return ansi.Truncate(text, 80, "...")
	}
	s := newSheet(f.Heading(), wording)
	switch f := f.(type) {
	case *figure.XY:
		s.addXY(f)
	case *figure.Boxes:
		s.addBoxes(f)
	case *figure.Bars:
		s.addBars(f)
	case *figure.HeatMap:
		s.addHeatMap(f)
	case *figure.Timeline:
		s.addTimeline(f)
	}
	var canvas vg.CanvasWriterTo
	switch format {
	case "svg":
		canvas = vgsvg.New(pageWidth, s.height)
	case "pdf":
		canvas = pdfCanvas{vgpdf.New(pageWidth, s.height)}
	default:
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(pageWidth, s.height), vgimg.UseDPI(300))}
	}
	s.draw(draw.New(canvas))
	var b bytes.Buffer
	_, err := canvas.WriteTo(&b)
	return b.Bytes(), err
}

// draw puts the legend beside the plot, where it hides nothing.
func (s *sheet) draw(page draw.Canvas) {
	page.FillPolygon(color.White, rectangle(page.Min, page.Max))
	page = draw.Crop(page, margin, -2*margin, margin, -margin)
	if s.footnote != "" {
		style := s.legend.TextStyle
		style.XAlign, style.YAlign = draw.XLeft, draw.YBottom
		page.FillText(style, page.Min, s.footnote)
		page = draw.Crop(page, 0, 0, footnoteHeight, 0)
	}
	if width := min(s.legend.Rectangle(page).Size().X, pageWidth/2); width > 0 {
		column := draw.Crop(page, page.Size().X-width, 0, 0, -5*margin)
		for s.legend.Padding > 1 && s.legend.Rectangle(column).Size().Y > column.Size().Y {
			s.legend.Padding-- // a long legend closes up, so as to stay on the page
		}
		s.legend.Draw(column)
		page = draw.Crop(page, 0, -width-2*margin, 0, 0)
	}
	s.Plot.Draw(page)
}

func rectangle(a, b vg.Point) []vg.Point { return []vg.Point{a, {X: b.X, Y: a.Y}, b, {X: a.X, Y: b.Y}} }

package plots

import (
	"math"
	"slices"

	"dispatchlab/internal/figure"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver/exact"
)

const stepsPerCurve = 400

// Mark is an output to point out in a picture of a unit.
type Mark struct {
	name   string
	at     model.Output
	glyph  rune
	colour int
}

// OptimumMark marks a unit's optimal output.
func OptimumMark(at model.Output) Mark {
	return Mark{name: "optimum", at: at, glyph: '◆', colour: optimumColour}
}

// SearchMark marks the output that a search gives a unit, or the output that it had before.
func SearchMark(name string, at model.Output) Mark {
	return Mark{name: name, at: at, glyph: '●', colour: searchColour}
}

func (m Mark) point(name string, x, y float64) figure.Series {
	s := figure.Series{Name: name, Short: m.name, Style: figure.Points, Mark: m.glyph, Colour: m.colour}
	s.Add(x, y)
	return s
}

// Unit draws one unit of a system, the most useful chart first. The prices are those of the system's objective.
// A kind without charts of its own gets its cost and marginal cost.
func Unit(s *model.System, unit int, prices exact.Prices, marks ...Mark) []*figure.XY {
	p := newUnitPlot(s, unit, marks)
	switch plant := p.unit.Plant.(type) {
	case *model.CHP:
		return p.chpCharts(plant)
	case *model.HeatPump:
		return p.heatPumpCharts(plant, prices)
	case *model.Grid:
		return p.gridCharts(plant, prices)
	case *model.Storage:
		return []*figure.XY{p.levelChart(plant)}
	case model.Renewable:
		return append(p.renewableCharts(plant), p.marginalChart(prices))
	}
	amounts := p.amounts()
	charts := []*figure.XY{p.amountChart(amounts[0]), p.marginalChart(prices)}
	if ripple := p.rippleChart(); ripple != nil {
		charts = append(charts, ripple)
	}
	for _, a := range amounts[1:] {
		charts = append(charts, p.amountChart(a))
	}
	if parts := p.partsChart(); parts != nil {
		charts = append(charts, parts)
	}
	return charts
}

// unitPlot draws a unit along one output: its heat if it makes any, or else its power.
type unitPlot struct {
	system *model.System // of this unit alone
	unit   model.Unit
	byHeat bool
	span   model.Range // of the outputs at which it runs
	axis   figure.Axis
	marks  []Mark
}

func newUnitPlot(s *model.System, unit int, marks []Mark) unitPlot {
	// The whole plant is drawn, even if it is offline, fixed or held by its ramp.
	u := s.Units[unit]
	u.Offline = false
	alone := *s
	alone.Units = []model.Unit{u}
	p := unitPlot{system: &alone, unit: u, byHeat: u.MakesHeat(), marks: marks}
	power, heat := model.Unit{Plant: u.Plant}.Bounds()
	if t, ok := u.Plant.(*model.Thermal); ok {
		power = model.Range{Min: t.Min, Max: t.Max}
	}
	if p.byHeat {
		return p.along(heat, "MWth")
	}
	return p.along(power, "MW")
}

// along sets the outputs to draw. The axis also reaches the off point, if there is one.
func (p unitPlot) along(span model.Range, measure string) unitPlot {
	p.span = span
	if p.mayBeOff() {
		span.Min = 0
	}
	p.axis = axisOver(span, measure)
	return p
}

func (p unitPlot) mayBeOff() bool { return !p.unit.Runs(model.Output{}) }

func (p unitPlot) output(x float64) model.Output {
	if p.byHeat {
		return model.Output{Heat: x}
	}
	return model.Output{Power: x}
}

func (p unitPlot) place(at model.Output) float64 {
	if p.byHeat {
		return at.Heat
	}
	return at.Power
}

// account is that of the running unit.
func (p unitPlot) account(at model.Output) model.Account {
	return p.system.Account(0, p.unit.Running(at))
}

func (p unitPlot) cost(x float64) float64 { return p.account(p.output(x)).Cost }

// chart draws a function with the marks on it, the outputs that are not allowed, and any other series.
// whenOff is its value for a unit that is off, or NaN if it has none.
func (p unitPlot) chart(title, measure string, f func(float64) float64, whenOff float64,
	others ...figure.Series) *figure.XY {
	series := slices.Concat(p.curves(f), p.forbidden(), others, p.offPoint(whenOff), p.points(f, whenOff))
	return figure.NewXY(p.unit.Name+": "+title, measure, p.axis, series...)
}

// curves is one curve, or one for each fuel segment, in the colour of its fuel.
func (p unitPlot) curves(f func(float64) float64) []figure.Series {
	t, ok := p.unit.Plant.(*model.Thermal)
	if !ok || len(t.Segments) == 0 {
		curve := sampled("", curveColour, p.span, stepsPerCurve, f)
		curve.Style = figure.Profile
		return []figure.Series{curve}
	}
	colours := []int{curveColour, 4, 6, 5, 7, 8}
	var curves []figure.Series
	from := t.Min
	for i, segment := range t.Segments {
		name := segment.Name
		if name == "" {
			name = "segment " + words.Count(i+1)
		}
		// The ends are left out, since there the neighbour may be the cheaper.
		inset := (segment.UpTo - from) * 1e-9
		within := model.Range{Min: from + inset, Max: segment.UpTo - inset}
		curve := sampled(name, colours[i%len(colours)], within, stepsPerCurve, f)
		curve.Style = figure.Profile
		curve.Mark = figure.Fill(i)
		curves = append(curves, curve)
		from = segment.UpTo
	}
	slices.Reverse(curves) // a legend lists the last first
	return curves
}

func (p unitPlot) offPoint(y float64) []figure.Series {
	if !p.mayBeOff() || math.IsNaN(y) {
		return nil
	}
	off := figure.Series{Name: "off", Style: figure.Points, Mark: '○', Colour: figure.Plain}
	off.Add(0, y)
	return []figure.Series{off}
}

// points puts the marks on a function.
func (p unitPlot) points(f func(float64) float64, whenOff float64) []figure.Series {
	var series []figure.Series
	for _, m := range p.marks {
		x := p.place(m.at)
		if p.unit.Runs(m.at) {
			series = append(series, m.point(m.name+" "+words.Trimmed(x, 1), x, f(x)))
		} else if !math.IsNaN(whenOff) {
			series = append(series, m.point(m.name+", off", 0, whenOff))
		}
	}
	return series
}

// forbidden shades the outputs that a thermal unit's ramp limit and prohibited zones rule out.
func (p unitPlot) forbidden() []figure.Series {
	t, ok := p.unit.Plant.(*model.Thermal)
	if !ok {
		return nil
	}
	window := p.span
	if !p.starts() {
		withoutZones := &model.Thermal{Min: t.Min, Max: t.Max, Ramp: t.Ramp}
		window, _ = model.Unit{Plant: withoutZones}.Bounds()
	}
	zones := figure.Series{Name: "zone", Style: figure.Bands, Mark: '░', Colour: figure.Grey}
	for _, z := range t.Zones {
		addBand(&zones, window.Clamp(z.Min), window.Clamp(z.Max))
	}
	bands := []figure.Series{p.beyondRamp(window), zones}
	return slices.DeleteFunc(bands, func(s figure.Series) bool { return s.X == nil })
}

// starts reports whether running in this hour is a start, which is free of the ramp limit.
func (p unitPlot) starts() bool {
	c := p.unit.Commit
	return c != nil && c.Initial != nil && *c.Initial < 0
}

func (p unitPlot) beyondRamp(window model.Range) figure.Series {
	ramp := figure.Series{Name: "ramp", Style: figure.Bands, Mark: '·', Colour: figure.Grey, Muted: true}
	addBand(&ramp, p.span.Min, window.Min)
	addBand(&ramp, window.Max, p.span.Max)
	return ramp
}

func addBand(s *figure.Series, from, to float64) {
	if to > from {
		s.X = append(s.X, from, to)
	}
}

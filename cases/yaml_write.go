package cases

import (
	"bytes"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"dispatchlab/model"
	"dispatchlab/solver"
)

// YAML writes the case, one unit a line, so that Open reads it back unchanged.
func (c *Case) YAML() []byte {
	var b bytes.Buffer
	fmt.Fprintf(&b, "format: %d\nname: %s\n", formatVersion, prose(c.Name))
	if c.About != "" {
		fmt.Fprintf(&b, "about: %s\n", prose(c.About))
	}
	if c.Source != "" {
		fmt.Fprintf(&b, "source: %s\n", prose(c.Source))
	}
	writeList(&b, "notes", "", each(c.Notes, prose))
	if f := c.Function; f != nil {
		fmt.Fprintf(&b, "function: %s\n", braces("shape: "+string(f.Shape), pair("dimensions", float64(f.Dimensions)), pair("shift", f.Shift)))
	} else {
		writeSystem(&b, c.System, c.NeedsDemand)
	}
	if c.Settings != solver.Defaults() && c.Settings != (solver.Settings{}) {
		values := []string{"algorithm: " + c.Settings.Algorithm()}
		for _, p := range c.Settings.Params() {
			text := c.Settings.Get(p.Name)
			if x, err := strconv.ParseFloat(text, 64); err == nil {
				text = number(x)
			}
			values = append(values, p.Name+": "+text)
		}
		fmt.Fprintf(&b, "settings: %s\n", braces(values...))
	}
	return b.Bytes()
}

func writeSystem(b *bytes.Buffer, s *model.System, needsDemand bool) {
	if !needsDemand {
		fmt.Fprintf(b, "demand: %s\n", braces(pair("power", s.Demand.Power), unlessZero("heat", s.Demand.Heat)))
	}
	for _, kind := range model.Kinds() {
		var lines []string
		for _, u := range s.Units {
			if u.Kind() == kind {
				lines = append(lines, unitYAML(u))
			}
		}
		writeList(b, listKey(kind), "", lines)
	}
	if l := s.Losses; l != nil {
		b.WriteString("losses:\n")
		writeList(b, "b", "  ", each(l.B, numbers))
		if len(l.B0) > 0 {
			fmt.Fprintf(b, "  b0: %s\n", numbers(l.B0))
		}
		fmt.Fprintf(b, "  %s\n", pair("b00", l.B00))
	}
}

func unitYAML(u model.Unit) string {
	parts := append([]string{"name: " + word(u.Name)}, plantYAML(u.Plant)...)
	if at := u.Pinned; at != nil {
		parts = append(parts, "output: "+braces(pair("p", at.Power), unlessZero("h", at.Heat)))
	}
	if u.Offline {
		parts = append(parts, "offline: true")
	}
	return braces(parts...)
}

func plantYAML(plant model.Plant) []string {
	switch p := plant.(type) {
	case *model.Thermal:
		return thermalYAML(p)
	case *model.CHP:
		c := p.Fuel
		return []string{
			group("cost", unlessZero("p2", c.P2), pair("p", c.P), unlessZero("h2", c.H2), unlessZero("h", c.H), unlessZero("ph", c.PH), unlessZero("fixed", c.Fixed)),
			inlineList("region", each(p.Region, func(at model.Output) string { return braces(pair("p", at.Power), pair("h", at.Heat)) })),
		}
	case *model.Boiler:
		return []string{pair("min", p.Min), pair("max", p.Max), group("cost", unlessZero("h2", p.H2), pair("h", p.H), unlessZero("fixed", p.Fixed))}
	case *model.Wind:
		return []string{
			pair("rated", p.Rated), group("weibull", pair("shape", p.Shape), pair("scale", p.Scale)),
			group("speed", pair("cut_in", p.CutIn), pair("rated", p.RatedSpeed), pair("cut_out", p.CutOut)), tariffYAML(p.Price),
		}
	}
	return solarYAML(plant.(*model.Solar))
}

func thermalYAML(t *model.Thermal) []string {
	cost := ""
	if len(t.Curve) == 0 {
		cost = group("cost", unlessZero("p3", t.Fuel.P3), unlessZero("p2", t.Fuel.P2), pair("p", t.Fuel.P), unlessZero("fixed", t.Fuel.Fixed))
	}
	parts := []string{
		pair("min", t.Min), pair("max", t.Max), cost,
		group("valve", unlessZero("amplitude", t.Valve.Amplitude), unlessZero("frequency", t.Valve.Frequency)),
		inlineList("curve", each(t.Curve, func(at model.CurvePoint) string { return braces(pair("p", at.Power), pair("cost", at.Cost)) })),
		inlineList("zones", each(t.Zones, func(zone model.Range) string { return numbers([]float64{zone.Min, zone.Max}) })),
	}
	if r := t.Ramp; r != nil {
		parts = append(parts, group("ramp", pair("from", r.From), pair("up", r.Up), pair("down", r.Down)))
	}
	return parts
}

func solarYAML(s *model.Solar) []string {
	size, weather := pair("rated", s.Rated), group("beta", pair("alpha", s.Alpha), pair("beta", s.Beta))
	if p := s.Panel; p != nil {
		size = group("panel", pair("area", p.Area), pair("efficiency", p.Efficiency), pair("max_irradiance", p.MaxIrradiance))
	}
	if m := s.Moments; m != nil {
		weather = group("beta", pair("mean", m.Mean), pair("sd", m.SD))
	}
	return []string{size, weather, tariffYAML(s.Price)}
}

func tariffYAML(t model.Tariff) string {
	return group("price", pair("direct", t.Direct), pair("under", t.Under), pair("over", t.Over))
}

func each[T any](items []T, write func(T) string) []string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = write(item)
	}
	return texts
}

func writeList(b *bytes.Buffer, name, indent string, items []string) {
	if len(items) > 0 {
		fmt.Fprintf(b, "%s%s:\n", indent, name)
	}
	for _, item := range items {
		fmt.Fprintf(b, "%s  - %s\n", indent, item)
	}
}

// braces joins the parts that are not empty.
func braces(parts ...string) string {
	var kept []string
	for _, part := range parts {
		if part != "" {
			kept = append(kept, part)
		}
	}
	return "{" + strings.Join(kept, ", ") + "}"
}

func group(name string, parts ...string) string {
	if text := braces(parts...); text != "{}" {
		return name + ": " + text
	}
	return ""
}

func inlineList(name string, items []string) string {
	if len(items) == 0 {
		return ""
	}
	return name + ": [" + strings.Join(items, ", ") + "]"
}

func pair(name string, x float64) string { return name + ": " + number(x) }

func unlessZero(name string, x float64) string {
	if x == 0 {
		return ""
	}
	return pair(name, x)
}

func numbers(xs []float64) string { return "[" + strings.Join(each(xs, number), ", ") + "]" }

// number keeps a point in the exponent form, without which YAML 1.1 readers see text.
func number(x float64) string {
	if x == 0 || math.Abs(x) >= 1e-4 {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	text := strconv.FormatFloat(x, 'e', -1, 64)
	if !strings.Contains(text, ".") {
		text = strings.Replace(text, "e", ".0e", 1)
	}
	return text
}

var (
	safeWord  = regexp.MustCompile(`^\pL[\pL\pN_.+-]*( [\pL\pN_.+-]+)*$`)
	safeProse = regexp.MustCompile(`^\pL[\pL\pN_.,;()'$%/=+-]*( [\pL\pN_.,;()'$%/=+-]+)*$`)
	keyword   = regexp.MustCompile(`(?i)^(true|false|null|yes|no|on|off|y|n)$`)
)

// word writes text that stands between braces, prose text that has a line to itself.
func word(text string) string  { return quotedUnless(safeWord, text) }
func prose(text string) string { return quotedUnless(safeProse, text) }

func quotedUnless(safe *regexp.Regexp, text string) string {
	if safe.MatchString(text) && !keyword.MatchString(text) {
		return text
	}
	return strconv.Quote(strings.ToValidUTF8(text, "\ufffd")) // Go's escapes are all YAML's too
}

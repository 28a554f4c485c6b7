package cases

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"strings"

	"dispatchlab/cases/internal/pattern"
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
	writeList(&b, "assumed", "", each(c.Warnings, prose))
	if f := c.Function; f != nil {
		parts := []string{"shape: " + string(f.Shape), pair("dimensions", float64(f.Dimensions)),
			pair("shift", f.Shift)}
		fmt.Fprintf(&b, "function: %s\n", braces(parts...))
	} else {
		writeSystem(&b, c.System, c.NeedsDemand)
	}
	settings := c.Settings
	if settings.IsCustom() {
		settings = settings.WithAlgorithmOf(solver.Defaults()) // a file never names a user's program
	}
	if settings != solver.Defaults() && settings != (solver.Settings{}) {
		values := []string{"algorithm: " + settings.Algorithm()}
		for _, p := range settings.Params() {
			text := settings.Get(p.Name)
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
	writeEconomy(b, s)
	for _, kind := range model.Kinds() {
		var lines []string
		for _, u := range s.Units {
			if u.Kind() == kind {
				lines = append(lines, unitYAML(u))
			}
		}
		writeList(b, kind.ListKey(), "", lines)
	}
	if s.Periods != nil {
		writePeriods(b, s.Periods)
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
	parts := append([]string{"name: " + word(u.Name)}, declaredYAML(&u, u.Kind().Keys(), 0)...)
	if at := u.Pinned; at != nil {
		parts = append(parts, "output: "+braces(pair("p", at.Power), unlessZero("h", at.Heat)))
	}
	if u.MustRun {
		parts = append(parts, "must_run: true")
	}
	if u.Offline {
		parts = append(parts, "offline: true")
	}
	return braces(parts...)
}

// declaredYAML writes those of the model's keys that apply to a unit. Within a list, item says which one.
func declaredYAML(u *model.Unit, keys []*model.Key, item int) []string {
	var parts []string
	for _, k := range keys {
		if k.Count(u) > 0 {
			parts = append(parts, keyYAML(u, k, item))
		}
	}
	return parts
}

// keyYAML is empty for a key that says nothing.
func keyYAML(u *model.Unit, k *model.Key, item int) string {
	if x := k.Number(u, item); x != nil {
		if k.Required || k.Explicit || k.Optional() {
			return pair(k.Name, *x)
		}
		return unlessZero(k.Name, *x)
	}
	if text := k.Text(u, item); text != nil {
		if *text == "" {
			return ""
		}
		return k.Name + ": " + word(*text)
	}
	if k.IsList {
		return k.Name + ": [" + strings.Join(itemsYAML(u, k), ", ") + "]"
	}
	members := braces(declaredYAML(u, k.Keys, item)...)
	if members == "{}" && !k.Optional() {
		return ""
	}
	return k.Name + ": " + members
}

func itemsYAML(u *model.Unit, list *model.Key) []string {
	items := make([]string, list.Count(u))
	for i := range items {
		if list.IsPairs {
			items[i] = numbers([]float64{*list.Keys[0].Number(u, i), *list.Keys[1].Number(u, i)})
		} else {
			items[i] = braces(declaredYAML(u, list.Keys, i)...)
		}
	}
	return items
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
	safeWord  = pattern.New(`^\pL[\pL\pN_.+-]*( [\pL\pN_.+-]+)*$`)
	safeProse = pattern.New(`^\pL[\pL\pN_.,;()'$%/=+-]*( [\pL\pN_.,;()'$%/=+-]+)*$`)
	keyword   = pattern.New(`(?i)^(true|false|null|yes|no|on|off|y|n)$`)
)

// word writes text that stands between braces, prose text that has a line to itself.
func word(text string) string  { return quotedUnless(safeWord, text) }
func prose(text string) string { return quotedUnless(safeProse, text) }

func quotedUnless(safe pattern.Lazy, text string) string {
	if safe.MatchString(text) && !keyword.MatchString(text) {
		return text
	}
	return strconv.Quote(strings.ToValidUTF8(text, "\ufffd")) // Go's escapes are all YAML's too
}

package explain

// The data of the problem, written so that a student can repeat each step by hand.

import (
	"fmt"
	"math"
	"strings"

	"dispatchlab/model"
	"dispatchlab/model/words"
)

// data gives each unit's limits and cost function, and the loss formula.
func (h *hour) data() (paragraphs []string) {
	if len(h.system.Units) > mostIterated {
		return []string{fmt.Sprintf("The units' data are written out only for up to %d units.", mostIterated)}
	}
	intro := "C is a unit's " + h.objective() + " in " + h.system.ObjectiveMeasure("h") + " while it runs"
	if h.standard != h.system && h.system.Objective != model.LeastEmission {
		intro += ", with any fuel, carbon and start"
	}
	intro += ". P is its power in MW"
	if h.system.HasHeat() {
		intro += ", and H its heat in MWth"
	}
	paragraphs = []string{intro + "."}
	var others []string
	for i, u := range h.system.Units {
		text := h.unitData(i)
		switch {
		case u.Offline:
		case text == "":
			others = append(others, u.Name)
		default:
			paragraphs = append(paragraphs, u.Name+": "+text)
		}
	}
	if others != nil {
		paragraphs = append(paragraphs, "The case has the data of "+words.List(others, "and")+".")
	}
	if h.system.Losses != nil {
		paragraphs = append(paragraphs, lossFormula(h.system)...)
	}
	return paragraphs
}

// unitData is empty for a kind whose cost is no textbook formula.
func (h *hour) unitData(i int) string {
	plant := h.standard.Units[i].Plant
	switch h.system.Units[i].Kind() {
	case model.KindThermal:
		return thermalData(plant.(*model.Thermal))
	case model.KindCHP:
		return chpData(plant.(*model.CHP))
	case model.KindBoiler:
		b := plant.(*model.Boiler)
		return fmt.Sprintf("%s MWth. C = %s, so dC/dH = %s.", span(model.Range{Min: b.Min, Max: b.Max}),
			sum(term{b.Fixed, ""}, term{b.H, "H"}, term{b.H2, "H²"}), sum(term{b.H, ""}, term{2 * b.H2, "H"}))
	}
	return ""
}

func thermalData(t *model.Thermal) string {
	var allowed []string
	for _, r := range t.Allowed() {
		allowed = append(allowed, span(r))
	}
	text := words.List(allowed, "or") + " MW."
	pieces := t.Pieces()
	for _, piece := range pieces {
		if len(pieces) > 1 {
			text += " From " + span(piece.Range) + " MW,"
		}
		text += " " + pieceFormula(piece) + "."
	}
	return text
}

func pieceFormula(piece model.Piece) string {
	c, e, v := piece.Fuel, piece.Exp, piece.Valve
	exponential := "exp(" + number(e.Rate) + "·P)"
	cost := "C = " + sum(term{c.Fixed, ""}, term{c.P, "P"}, term{c.P2, "P²"}, term{c.P3, "P³"},
		term{e.Amplitude, exponential})
	if !math.IsInf(v.Spacing(), 1) {
		return fmt.Sprintf("%s + |%s·sin(%s·(%s − P))|",
			cost, number(v.Amplitude), number(v.Frequency), number(piece.Origin))
	}
	slope := sum(term{c.P, ""}, term{2 * c.P2, "P"}, term{3 * c.P3, "P²"}, term{e.Amplitude * e.Rate, exponential})
	return cost + ", so dC/dP = " + slope
}

func chpData(c *model.CHP) string {
	var corners []string
	for _, corner := range c.Shape() {
		corners = append(corners, "("+number(corner.Power)+", "+number(corner.Heat)+")")
	}
	q := c.Fuel
	cost := sum(term{q.Fixed, ""}, term{q.P, "P"}, term{q.P2, "P²"},
		term{q.H, "H"}, term{q.H2, "H²"}, term{q.PH, "P·H"})
	return "(P, H) lies in the region with the corners " + words.List(corners, "and") + ". C = " + cost + "."
}

// lossFormula has a paragraph for each unit's share of the double sum.
func lossFormula(s *model.System) []string {
	l := s.Losses
	paragraphs := []string{"The losses in MW are the sum of these terms, where P1 is the power of the first unit:"}
	for i := range max(len(l.B), len(l.B0)) {
		var terms []term
		if i < len(l.B0) {
			terms = append(terms, term{l.B0[i], ""})
		}
		if i < len(l.B) {
			for j, b := range l.B[i] {
				terms = append(terms, term{b, fmt.Sprint("P", j+1)})
			}
		}
		if factor := sum(terms...); factor != "0" {
			paragraphs = append(paragraphs, fmt.Sprintf("P%d·(%s)", i+1, factor))
		}
	}
	if l.B00 != 0 {
		paragraphs = append(paragraphs, number(l.B00))
	}
	return paragraphs
}

// term is a coefficient, and what it multiplies.
type term struct {
	coefficient float64
	of          string
}

// sum leaves out the terms that are zero.
func sum(terms ...term) string {
	var b strings.Builder
	for _, t := range terms {
		switch {
		case t.coefficient == 0:
			continue
		case b.Len() == 0:
			b.WriteString(number(t.coefficient))
		case t.coefficient < 0:
			b.WriteString(" − " + number(-t.coefficient))
		default:
			b.WriteString(" + " + number(t.coefficient))
		}
		if t.of != "" {
			b.WriteString("·" + t.of)
		}
	}
	if b.Len() == 0 {
		return "0"
	}
	return b.String()
}

// number has enough digits for a student's outputs to match the table's. A line may break at a hyphen, so it has none.
func number(x float64) string { return strings.ReplaceAll(words.Short(x, 7), "-", "−") }

func span(r model.Range) string { return number(r.Min) + " to " + number(r.Max) }

package results

import (
	"fmt"
	"slices"
	"strings"

	"dispatchlab/cases"
	"dispatchlab/internal/describe"
	"dispatchlab/internal/report"
	"dispatchlab/model"
	"dispatchlab/model/words"
)

// mostEditsListed keeps an edit of many units from pushing the result off the screen. The JSON has them all.
const mostEditsListed = 8

// CaseJSON is what every result says of its case, besides the name.
type CaseJSON struct {
	Objective    model.Objective `json:"objective"`
	Currency     string          `json:"currency,omitempty"`
	EmissionUnit string          `json:"emission_unit,omitempty"`
	KeptOn       int             `json:"kept_on"`
	Edits        []cases.Edit    `json:"edits"`
	Notes        []string        `json:"notes"`
}

// NewCaseJSON takes its notes from the case's warnings.
func NewCaseJSON(c *cases.Case) CaseJSON {
	o := CaseJSON{
		Objective: describe.ObjectiveName(c.System),
		Edits:     append([]cases.Edit{}, c.Edits...),
		Notes:     append([]string{}, c.Warnings...),
	}
	if s := c.System; s != nil {
		o.Currency = s.Measure("$")
		o.EmissionUnit = s.Measure("t")
		o.KeptOn = s.KeptOn()
	}
	return o
}

// AddCaseFacts says what was edited, what is minimised if that is not the cost, and whether units are kept on.
func AddCaseFacts(r *report.Report, c *cases.Case) {
	s := c.System
	if s == nil {
		return
	}
	for i, edit := range c.Edits {
		if i == mostEditsListed && len(c.Edits) > i+1 {
			r.AddFact("edit", "and "+words.Count(len(c.Edits)-i)+" more, which --json lists")
			break
		}
		r.AddFact("edit", editText(s, edit))
	}
	if len(c.Edits) > 0 {
		r.AddToCaption(editsCaption(s, c.Edits))
	}
	if s.Objective == model.LeastEmission {
		r.AddFact("objective", "least emission; the optimum, bounds, gaps and prices are of the emission")
		r.AddToCaption("least emission")
	}
	if kept := keptOn(s); kept != "" {
		r.AddFact("kept on", kept)
	}
	if slices.ContainsFunc(s.Units, describe.StartsFree) && s.Periods == nil {
		r.AddFact("start costs", "not counted: units are on already, unless commit.initial says otherwise")
	}
}

func editText(s *model.System, e cases.Edit) string {
	change := fmt.Sprintf("from %s to %s %s", words.Short(e.From, 10), words.Short(e.To, 10), e.Measure)
	switch {
	case e.EachRow != "" && s.Periods != nil:
		change = e.EachRow + " in each period, on average " + change
	case e.EachRow != "":
		change = e.EachRow + " in each row, on average " + change
	}
	return strings.TrimSpace(e.Path + " " + change)
}

func editsCaption(s *model.System, edits []cases.Edit) string {
	if len(edits) > 2 {
		return words.Plural(len(edits), "figure") + " edited"
	}
	var texts []string
	for _, edit := range edits {
		texts = append(texts, editText(s, edit))
	}
	return words.List(texts, "and")
}

// keptOn is empty if no unit is made to stay on.
func keptOn(s *model.System) string {
	switch count := describe.KeptOn(s); count {
	case 0:
		return ""
	case 1:
		return "1 unit must run; --commit lets it switch off"
	default:
		return words.Count(count) + " units must run; --commit lets them switch off"
	}
}

// FuelJSON is how much of one fuel is burnt.
type FuelJSON struct {
	Name   string  `json:"name"`
	Amount float64 `json:"amount"`
}

// fuelsJSON names the amounts, which are in the order of the system's fuels.
func fuelsJSON(s *model.System, amounts []float64) []FuelJSON {
	var list []FuelJSON
	for i, amount := range amounts {
		list = append(list, FuelJSON{Name: s.Fuels[i].Name, Amount: amount})
	}
	return list
}

// fuelText is "412.50 of gas and 38.00 of coal", or "none". Each is in the measure that its price is for.
func fuelText(s *model.System, amounts []float64) string {
	var parts []string
	for _, fuel := range slices.DeleteFunc(fuelsJSON(s, amounts), func(f FuelJSON) bool { return f.Amount == 0 }) {
		parts = append(parts, describe.Amount(fuel.Amount)+" of "+fuel.Name)
	}
	if parts == nil {
		return "none"
	}
	return words.List(parts, "and")
}

package results

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"dispatchlab/cases"
	"dispatchlab/internal/describe"
	"dispatchlab/internal/report"
	"dispatchlab/internal/table"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver/exact"
)

// NamedAudit is the audit of one of several dispatches.
type NamedAudit struct {
	Name string
	*model.Audit
}

// violationsShown is how many of each dispatch's violations the text lists. The JSON has all.
const violationsShown = 3

// CheckSeveral reports the audits of the dispatches in one file, side by side.
func CheckSeveral(c *cases.Case, audits []NamedAudit, proof *exact.Result) *report.Report {
	r := &report.Report{}
	r.AddFact("case", describe.Case(c))
	r.AddToCaption(describe.Case(c))
	if proof != nil && proof.Status != exact.Infeasible {
		r.AddFact("bound", describe.Bound(c.System, proof.Bound))
	}
	for _, a := range audits {
		for _, v := range a.Violations[:min(len(a.Violations), violationsShown)] {
			r.AddFact("violates", a.Name+": "+v.Message)
		}
		if more := len(a.Violations) - violationsShown; more > 0 {
			r.AddFact("violates", fmt.Sprintf("%s: and %d more", a.Name, more))
		}
	}
	r.Show("dispatch", auditsTable(c.System, audits, proof))
	r.JSON = func() ([]byte, error) { return severalJSON(c, audits, proof) }
	return r
}

func auditsTable(s *model.System, audits []NamedAudit, proof *exact.Result) *table.Table {
	t := &table.Table{Title: "Dispatches", Columns: []table.Column{
		table.TextColumn("name", "dispatch"),
		table.NumberColumn("cost", "cost"),
		table.TextColumn("status", "status"),
		table.NumberColumn("gap", "gap"),
		table.NumberColumn("power_imbalance", "imbalance, MW"),
	}}
	for _, a := range audits {
		gap, status := math.NaN(), "INFEASIBLE"
		if a.Feasible() {
			status = "feasible"
		}
		if a.Feasible() && proof != nil {
			gap = proof.Gap(a.Objective)
		}
		t.Add(table.Text(words.Plain(a.Name)), table.Fixed(a.Cost, 2), table.Text(status),
			table.Percent(gap), table.Fixed(a.Imbalance.Power, 3))
	}
	if s.HasHeat() {
		t.AddColumn(table.NumberColumn("heat_imbalance", "MWth"), func(i int) table.Cell {
			return table.Fixed(audits[i].Imbalance.Heat, 3)
		})
	}
	if s.HasEmission() {
		t.AddColumn(table.NumberColumn("emission", "emission"), func(i int) table.Cell {
			return table.Fixed(audits[i].Emission, 3)
		})
	}
	if deviationOf(s, audits[0].Audit, proof) != nil {
		t.AddColumn(table.NumberColumn("deviation", "deviation"), func(i int) table.Cell {
			return table.Fixed(deviationOf(s, audits[i].Audit, proof).size, 3)
		})
	}
	return t
}

// severalJSON gives each dispatch the object that it would have by itself, with its name first.
func severalJSON(c *cases.Case, audits []NamedAudit, proof *exact.Result) ([]byte, error) {
	var all struct {
		Case       string            `json:"case"`
		Dispatches []json.RawMessage `json:"dispatches"`
	}
	all.Case = c.Name
	for _, a := range audits {
		object, err := Check(c, a.Audit, proof, exact.Steps{}).JSON()
		if err != nil {
			return nil, err
		}
		name, _ := json.Marshal(a.Name) // a string cannot fail
		all.Dispatches = append(all.Dispatches, slices.Concat([]byte(`{"name":`), name, []byte(","), object[1:]))
	}
	return report.Encoder(all)()
}

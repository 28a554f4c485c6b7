package results

import (
	"slices"

	"dispatchlab/internal/describe"
	"dispatchlab/internal/plots"
	"dispatchlab/internal/schedule"
	"dispatchlab/internal/table"
	"dispatchlab/model"
	"dispatchlab/model/words"
)

// byPeriod begins a table with a row for each period.
func byPeriod(title string, s *schedule.Schedule) *table.Table {
	t := &table.Table{Title: title, Rows: make([][]table.Cell, s.Count()), Feasible: new(s.Audit.Feasible())}
	t.AddColumn(table.TextColumn("period", "period"), func(i int) table.Cell {
		return table.Text(s.System.Periods.Label(i))
	})
	return t
}

// addWithTotal appends a column of amounts that add up.
func addWithTotal(t *table.Table, c table.Column, decimals int, amount func(row int) float64) {
	total := 0.0
	t.AddColumn(c, func(row int) table.Cell {
		total += amount(row)
		return table.Fixed(words.Tidy(amount(row)), decimals)
	})
	t.Total[len(t.Total)-1] = table.Fixed(total, decimals)
}

func totalLabel(a *model.Audit) table.Cell {
	if !a.Feasible() {
		return table.Text("INFEASIBLE")
	}
	return table.Text("total")
}

// periodsTable has each period's demand, cost and prices.
func periodsTable(s *schedule.Schedule) *table.Table {
	system, audits := s.System, s.Audit.Periods
	t := byPeriod("Periods", s)
	t.Total = []table.Cell{totalLabel(s.Audit)}
	for _, c := range plots.Commodities(system) {
		t.AddColumn(table.NumberColumn(c.Name, c.Measure), func(i int) table.Cell {
			return trimmedCell(c.Of(s.Periods[i].Demand))
		})
	}
	addWithTotal(t, table.NumberColumn("cost", system.Measure("$")), describe.Decimals(s.Audit.Cost),
		func(i int) float64 { return audits[i].Cost })
	for _, c := range plots.Commodities(system) {
		t.AddColumn(table.NumberColumn(c.Name+"_price", c.Name+" price"), func(i int) table.Cell {
			return priceCell(c.Price(s.PricesIn(i)))
		})
	}
	addWithTotal(t, table.NumberColumn("starts", "starts"), 0, func(i int) float64 { return float64(audits[i].Starts) })
	if system.HasEmission() {
		addWithTotal(t, table.NumberColumn("emission", system.Measure("t")), describe.Decimals(s.Audit.Emission),
			func(i int) float64 { return audits[i].Emission })
	}
	if system.Losses != nil {
		t.AddColumn(table.NumberColumn("losses", "losses MW"), func(i int) table.Cell {
			return table.Fixed(audits[i].Losses, 2)
		})
	}
	for f, fuel := range system.Fuels {
		addWithTotal(t, table.NumberColumn("fuel_"+fuel.Name, fuel.Name), describe.Decimals(s.Audit.Fuel[f]),
			func(i int) float64 { return audits[i].Fuel[f] })
	}
	return t
}

// scheduleTable has a column for each output of each unit, and then the stores' levels. The command check reads it.
func scheduleTable(s *schedule.Schedule) *table.Table {
	t := byPeriod("Schedule", s)
	for i, u := range s.System.Units {
		for _, c := range plots.Commodities(s.System) {
			amounts := s.Series(func(row int) float64 { return c.Of(s.Output(row, i)) })
			// A checked schedule may give a unit an output that it cannot have.
			if !c.MadeBy(u) && !slices.ContainsFunc(amounts, func(x float64) bool { return x != 0 }) {
				continue
			}
			t.AddColumn(table.NumberColumn(u.Name+"."+c.Name, u.Name+" "+c.Measure), func(row int) table.Cell {
				if !s.Runs(row, i) && amounts[row] == 0 {
					return table.Number("off", 0)
				}
				return table.Fixed(amounts[row], 2)
			})
		}
	}
	for _, store := range s.Stores() {
		name := s.System.Units[store].Name
		t.AddColumn(table.NumberColumn(name+".level", name+" level"), func(row int) table.Cell {
			return table.Fixed(s.Level(row, store), 2)
		})
	}
	return t
}

// unitTotalsTable has what each unit does over the whole plan.
func unitTotalsTable(s *schedule.Schedule) *table.Table {
	system, totals := s.System, s.UnitTotals()
	t := &table.Table{Title: "Units over the plan", Rows: make([][]table.Cell, len(totals))}
	t.Feasible = new(s.Audit.Feasible())
	t.AddColumn(table.TextColumn("name", "unit"), func(i int) table.Cell { return table.Text(totals[i].Name) })
	t.Total = []table.Cell{totalLabel(s.Audit)}
	t.AddColumn(table.TextColumn("kind", "kind"), func(i int) table.Cell { return table.Text(string(totals[i].Kind)) })
	t.AddColumn(table.NumberColumn("hours_on", "hours on"), func(i int) table.Cell {
		return table.Number(words.Trimmed(totals[i].HoursOn, 2), totals[i].HoursOn)
	})
	addWithTotal(t, table.NumberColumn("starts", "starts"), 0, func(i int) float64 { return float64(totals[i].Starts) })
	addWithTotal(t, table.NumberColumn("power_mwh", "power MWh"), 1, func(i int) float64 { return totals[i].Power })
	if system.HasHeat() {
		addWithTotal(t, table.NumberColumn("heat_mwh", "heat MWh"), 1, func(i int) float64 { return totals[i].Heat })
	}
	addWithTotal(t, table.NumberColumn("cost", system.Measure("$")), describe.Decimals(s.Audit.Cost),
		func(i int) float64 { return totals[i].Cost })
	if system.HasEmission() {
		addWithTotal(t, table.NumberColumn("emission", system.Measure("t")), describe.Decimals(s.Audit.Emission),
			func(i int) float64 { return totals[i].Emission })
	}
	return t
}

// longTable has a row for each unit in each period.
func longTable(s *schedule.Schedule) *table.Table {
	t := &table.Table{Title: "Dispatch", Feasible: new(s.Audit.Feasible()), Columns: []table.Column{
		table.TextColumn("period", "period"),
		table.TextColumn("name", "unit"),
		table.TextColumn("kind", "kind"),
		table.NumberColumn("power", "MW"),
		table.NumberColumn("heat", "MWth"),
		table.TextColumn("limit", "limit"),
		table.NumberColumn("cost", s.System.Measure("$")),
		table.NumberColumn("emission", s.System.Measure("t")),
		table.NumberColumn("level", "level MWh"),
	}}
	decimals := describe.Decimals(s.Audit.Cost / float64(s.Count()))
	for period, system := range s.Periods {
		for _, u := range UnitsJSON(system, s.Audit.Periods[period]) {
			level := describe.OrNaN(u.Level)
			t.Add(table.Text(s.System.Periods.Label(period)), table.Text(u.Name), table.Text(string(u.Kind)),
				table.Fixed(u.Power, 3), table.Fixed(u.Heat, 3), table.Text(u.Limit),
				table.Fixed(u.Cost, decimals), table.Fixed(u.Emission, 3), table.Fixed(level, 2))
		}
	}
	return t
}

package ranking

import (
	"fmt"
	"math"
	"slices"

	"dispatchlab/internal/describe"
	"dispatchlab/internal/schedule"
	"dispatchlab/internal/table"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver"
	"dispatchlab/solver/study"
)

// Statistic is a column with one figure for each entry.
type Statistic struct {
	table.Column
	Cell func(study.Standing) table.Cell
}

func numeric(key, title string, cell func(study.Standing) table.Cell) Statistic {
	return Statistic{Column: table.NumberColumn(key, title), Cell: cell}
}

// Columns are the statistics that apply to this study.
func (s Scores) Columns() []Statistic {
	return slices.Concat(s.failureColumns(), s.costColumns(), s.feasibilityColumns(), effortColumns(), testColumns())
}

func (s Scores) costColumns() []Statistic {
	ordered := func(e study.Standing, objective float64, failed bool) table.Cell {
		if failed && len(e.Runs) > 0 {
			return table.Text(failedMark)
		}
		return s.orderedCell(e, objective)
	}
	median := func(e study.Standing) table.Cell { return ordered(e, e.Median, e.Middle.Failed()) }
	worst := func(e study.Standing) table.Cell { return ordered(e, e.Worst, len(e.Failures.Seeds) > 0) }
	columns := []Statistic{
		numeric("best", "best", func(e study.Standing) table.Cell { return s.orderedCell(e, e.Best) }),
		numeric("median", "median", median),
		numeric("mean", "mean", func(e study.Standing) table.Cell { return s.objectiveCell(e.Mean) }),
		numeric("worst", "worst", worst),
		numeric("deviation", "sd", func(e study.Standing) table.Cell { return s.objectiveCell(e.Deviation) }),
	}
	if s.hasGaps() {
		gap := func(e study.Standing) table.Cell { return s.gapCell(e.Median) }
		columns = append(columns, numeric("gap", "gap", gap))
	}
	return columns
}

// feasibilityColumns count the feasible runs. If any is infeasible, they also give the median run as it is.
func (s Scores) feasibilityColumns() []Statistic {
	var columns []Statistic
	if s.Problem.System != nil {
		feasible := func(e study.Standing) table.Cell { return shareCell(e.Feasible, e.Attempts()) }
		columns = append(columns, numeric("feasible_share", "feasible", feasible))
	}
	if !s.hasInfeasibleRuns() {
		return columns
	}
	ofMedianRun := func(key, title string, cell func(study.Outcome) table.Cell) Statistic {
		return numeric(key, title, func(e study.Standing) table.Cell {
			if len(e.Runs) == 0 || e.Middle.Failed() {
				return table.Text(words.None)
			}
			return cell(e.Middle)
		})
	}
	cost := func(run study.Outcome) table.Cell { return s.costCell(run.Cost) }
	return append(columns,
		ofMedianRun("median_run_cost", "median run cost", cost),
		ofMedianRun("median_run_imbalance", "imbalance", imbalanceCell))
}

// effortColumns say how often the optimum was reached, and what a run took.
func effortColumns() []Statistic {
	return []Statistic{
		numeric("optimal_share", "optimal", func(e study.Standing) table.Cell {
			return shareCell(e.Optimal, e.Attempts())
		}),
		numeric("evaluations", "evals", func(e study.Standing) table.Cell {
			return table.Number(words.Compact(e.Evaluations), e.Evaluations)
		}),
		numeric("seconds", "time", func(e study.Standing) table.Cell { return table.Seconds(e.Seconds) }),
	}
}

// testColumns give the rank-sum test against the leader.
func testColumns() []Statistic {
	verdict := func(e study.Standing) table.Cell {
		if len(e.Runs) == 0 && e.Attempts() > 0 {
			return table.Text(failedMark)
		}
		return table.Text(string(e.Test.Verdict))
	}
	wins := func(e study.Standing) table.Cell { return table.Percent(e.Test.LeaderWins) }
	return []Statistic{
		{Column: table.TextColumn("verdict", "verdict"), Cell: verdict},
		numeric("p", "p", func(e study.Standing) table.Cell { return table.Short(e.Test.P, 2) }),
		numeric("leader_wins", "leader wins", wins),
	}
}

func shareCell(part, whole int) table.Cell {
	return table.Number(fmt.Sprintf("%d/%d", part, whole), float64(part)/float64(whole))
}

// statisticsTable has a row for each of these entries, with its label in the first column.
func (s Scores) statisticsTable(title string, first table.Column, order []int) *table.Table {
	t := &table.Table{Title: title, Rows: make([][]table.Cell, len(order))}
	t.AddColumn(first, func(row int) table.Cell { return table.Text(s.All[order[row]].Label) })
	for _, statistic := range s.Columns() {
		t.AddColumn(statistic.Column, func(row int) table.Cell { return statistic.Cell(s.All[order[row]]) })
	}
	return t
}

func (s Scores) runsTable() *table.Table {
	t := &table.Table{Title: "Runs", Columns: []table.Column{
		table.TextColumn("entry", "entry"),
		table.NumberColumn("seed", "seed"),
		table.NumberColumn("cost", "cost"),
		table.TextColumn("feasible", "feasible"),
		table.NumberColumn("imbalance", "imbalance"),
		table.NumberColumn("evaluations", "evaluations"),
		table.NumberColumn("seconds", "time"),
	}}
	var emissions []float64
	for _, e := range s.All {
		for _, run := range e.Runs {
			t.Add(table.Text(e.Label), table.Count(run.Seed),
				s.costCell(run.Cost), table.Bool(run.Feasible), imbalanceCell(run),
				table.Count(run.Evaluations), table.Seconds(run.Seconds))
			emissions = append(emissions, run.Emission)
		}
	}
	if s.hasEmission() {
		emission := func(row int) float64 { return emissions[row] }
		t.AddAmounts(table.NumberColumn("emission", "emission"), describe.Decimals, emission)
	}
	return t
}

// solutionTable has a column for each of several solutions.
type solutionTable struct {
	table.Table
	solutions []*solver.Solution
}

func (t *solutionTable) addSolution(label string, solution *solver.Solution) {
	t.Columns = append(t.Columns, table.NumberColumn(label, label))
	t.solutions = append(t.solutions, solution)
}

func (t *solutionTable) addRow(name string, cell func(*solver.Solution) table.Cell) {
	cells := []table.Cell{table.Text(name)}
	for _, solution := range t.solutions {
		cells = append(cells, cell(solution))
	}
	t.Add(cells...)
}

// Dispatches sets each entry's best result side by side, after the optimum, as the paper's Table 6 does.
func (s Scores) Dispatches() *table.Table {
	var t solutionTable
	t.Columns = []table.Column{table.TextColumn("output", "")}
	if s.hasOptimum() {
		t.addSolution("optimum", &solver.Solution{Cost: s.Proof.Best.Cost, Audit: s.Proof.Best})
	}
	for _, i := range s.Ranked() {
		if e := s.All[i]; e.Solution != nil {
			t.addSolution(e.Label, e.Solution)
		}
	}
	if s.Problem.System != nil {
		t.Title = "Best dispatches"
		t.addDispatchRows(s.Problem.System)
		return &t.Table
	}
	t.Title = "Best points"
	t.addRow("value", func(r *solver.Solution) table.Cell { return s.costCell(r.Cost) })
	for k := range s.Problem.Function.Dimensions {
		t.addRow(fmt.Sprint("x", k+1), func(r *solver.Solution) table.Cell { return s.costCell(r.Point[k]) })
	}
	return &t.Table
}

func (t *solutionTable) addDispatchRows(system *model.System) {
	// Large totals lose their decimals, so that many entries fit side by side.
	total := func(x float64) table.Cell {
		if math.Abs(x) >= 1000 {
			return table.Fixed(x, 0)
		}
		return table.Fixed(x, describe.Decimals(x))
	}
	t.addRow(describe.Measure(system, "$"), func(r *solver.Solution) table.Cell { return total(r.Cost) })
	if system.HasEmission() {
		t.addRow(describe.Measure(system, "t"), func(r *solver.Solution) table.Cell { return total(r.Audit.Emission) })
	}
	t.addRow("feasible", func(r *solver.Solution) table.Cell {
		if r.Feasible() {
			return table.Number("yes", 1)
		}
		return table.Number("NO", 0)
	})
	power, heat := describe.OutputMeasures(system)
	for i, u := range system.Units {
		if u.MakesPower() {
			t.addRow(u.Name+" "+power, func(r *solver.Solution) table.Cell {
				return table.Fixed(schedule.Made(system, r.Audit, i).Power, 1)
			})
		}
		if u.MakesHeat() {
			t.addRow(u.Name+" "+heat, func(r *solver.Solution) table.Cell {
				return table.Fixed(schedule.Made(system, r.Audit, i).Heat, 1)
			})
		}
	}
}

package record

import (
	"errors"
	"fmt"

	"dispatchlab/model"
	"dispatchlab/solver"
	"dispatchlab/solver/study"
)

// runLine has either an error or a result.
type runLine struct {
	Case   string      `json:"case"`
	Entry  string      `json:"entry"`
	Seed   int         `json:"seed"`
	Error  string      `json:"error,omitempty"`
	Result *resultJSON `json:"result,omitempty"`
}

type resultJSON struct {
	Iterations  int     `json:"iterations"`
	Evaluations int     `json:"evaluations"`
	Cost        float64 `json:"cost"`
	Fitness     float64 `json:"fitness"`
	Imbalance   float64 `json:"imbalance"`
	Feasible    bool    `json:"feasible"`
	Objective   float64 `json:"objective"`
	Emission    float64 `json:"emission"`
	Seconds     float64 `json:"seconds"`

	Point        []float64    `json:"point,omitempty"`        // of a function
	Dispatch     [][2]float64 `json:"dispatch,omitempty"`     // power and heat
	Improvements [][2]float64 `json:"improvements,omitempty"` // evaluations and objective
	// Curve has the eight figures above for each sample, or only the first two if the others have not changed.
	Curve [][]float64 `json:"curve,omitempty"`
}

func newRunLine(c Case, t study.Trial) runLine {
	line := runLine{Case: c.Name, Entry: c.Entries[t.Entry].Label, Seed: t.Seed}
	if t.Failure != nil {
		line.Error = t.Failure.Error()
		return line
	}
	r := &resultJSON{
		Iterations: t.Iteration, Evaluations: t.Evaluations, Seconds: t.Seconds,
		Cost: t.Cost, Fitness: t.Fitness, Objective: t.Objective, Emission: t.Emission,
		Imbalance: t.Imbalance, Feasible: t.Feasible,
		Curve: curveRows(t.Curve),
	}
	for _, at := range t.Improvements {
		r.Improvements = append(r.Improvements, [2]float64{float64(at.Evaluations), at.Objective})
	}
	if t.Solution != nil && t.Solution.Audit != nil {
		for _, at := range t.Solution.Audit.Dispatch {
			r.Dispatch = append(r.Dispatch, [2]float64{at.Power, at.Heat})
		}
	} else if t.Solution != nil {
		r.Point = t.Solution.Point
	}
	line.Result = r
	return line
}

func curveRows(curve []solver.Sample) (rows [][]float64) {
	var before solver.Sample
	for i, s := range curve {
		row := []float64{float64(s.Iteration), float64(s.Evaluations)}
		before.Iteration = s.Iteration
		before.Evaluations = s.Evaluations
		if i == 0 || s != before {
			feasible := 0.0
			if s.Feasible {
				feasible = 1
			}
			row = append(row, s.Cost, s.Fitness, s.Imbalance, feasible, s.Objective, s.Emission)
		}
		rows = append(rows, row)
		before = s
	}
	return rows
}

func curveOf(rows [][]float64) (curve []solver.Sample, err error) {
	const short, full = 2, 8
	var s solver.Sample
	for i, row := range rows {
		if len(row) == full {
			s = solver.Sample{
				Cost: row[2], Fitness: row[3], Imbalance: row[4], Feasible: row[5] != 0,
				Objective: row[6], Emission: row[7],
			}
		} else if len(row) != short || i == 0 {
			return nil, fmt.Errorf("sample %d of the curve has %d numbers; expected %d", i+1, len(row), full)
		}
		s.Iteration = int(row[0])
		s.Evaluations = int(row[1])
		curve = append(curve, s)
	}
	return curve, nil
}

func (line runLine) trial(p solver.Problem, entry int) (t study.Trial, err error) {
	t = study.Trial{Entry: entry, Outcome: study.Outcome{Seed: line.Seed}}
	r := line.Result
	if (r == nil) == (line.Error == "") {
		return t, errors.New("expected either a result or an error")
	}
	if r == nil {
		t.Failure = errors.New(line.Error)
		return t, nil
	}
	t.Seconds = r.Seconds
	t.Sample = solver.Sample{
		Iteration: r.Iterations, Evaluations: r.Evaluations,
		Cost: r.Cost, Fitness: r.Fitness, Objective: r.Objective, Emission: r.Emission,
		Imbalance: r.Imbalance, Feasible: r.Feasible,
	}
	for _, at := range r.Improvements {
		t.Improvements = append(t.Improvements, study.Improvement{Evaluations: int(at[0]), Objective: at[1]})
	}
	t.Curve, err = curveOf(r.Curve)
	if err != nil {
		return t, err
	}
	t.Solution, err = r.solution(p)
	return t, err
}

// solution prices the dispatch afresh. It is nil if none was kept.
func (r *resultJSON) solution(p solver.Problem) (*solver.Solution, error) {
	if r.Point == nil && r.Dispatch == nil {
		return nil, nil
	}
	if p.System == nil {
		if len(r.Point) != p.Function.Dimensions {
			return nil, fmt.Errorf("the point has %d numbers; expected %d", len(r.Point), p.Function.Dimensions)
		}
		return &solver.Solution{Cost: r.Cost, Objective: r.Objective, Fitness: r.Fitness, Point: r.Point}, nil
	}
	if outputs := len(p.System.Units) * p.System.Periods.Count(); len(r.Dispatch) != outputs {
		return nil, fmt.Errorf("the dispatch has %d outputs; expected %d", len(r.Dispatch), outputs)
	}
	dispatch := make(model.Dispatch, len(r.Dispatch))
	for i, at := range r.Dispatch {
		dispatch[i] = model.Output{Power: at[0], Heat: at[1]}
	}
	a := p.System.Audit(dispatch, model.Tolerance)
	return &solver.Solution{
		Cost: a.Cost, Emission: a.Emission, Objective: a.Objective, Fitness: r.Fitness, Audit: a,
	}, nil
}

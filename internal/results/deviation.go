package results

import (
	"math"

	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver/exact"
)

// deviation is the output that is furthest from the proven optimum. It marks an answer better than the gap does,
// since the cost is flat near the optimum.
type deviation struct {
	size          float64
	unit, measure string
}

// deviationOf is nil for a plan, and where no optimum is proven.
func deviationOf(s *model.System, a *model.Audit, proof *exact.Result) *deviation {
	if s.Periods != nil || proof == nil || proof.Status != exact.Optimal {
		return nil
	}
	largest := deviation{size: -1}
	for i, at := range a.Dispatch {
		optimal := proof.Best.Dispatch[i]
		name := s.Units[i].Name
		for _, d := range []deviation{
			{math.Abs(at.Power - optimal.Power), name, "MW"},
			{math.Abs(at.Heat - optimal.Heat), name, "MWth"},
		} {
			if d.size > largest.size {
				largest = d
			}
		}
	}
	return &largest
}

func (r *result) addDeviation(a *model.Audit, proof *exact.Result) {
	d := deviationOf(r.c.System, a, proof)
	if d == nil {
		return
	}
	r.object.Deviation = &d.size
	size := words.Trimmed(d.size, 3)
	if size != "0" {
		r.AddFact("deviation", d.unit+" is furthest from its optimal output, by "+size+" "+d.measure)
	}
}

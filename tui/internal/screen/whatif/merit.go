package whatif

import (
	"slices"

	"dispatchlab/internal/figure"
	"dispatchlab/internal/plots"
	"dispatchlab/model"
	"dispatchlab/solver/exact"
	"dispatchlab/tui/internal/chart"
	"dispatchlab/tui/internal/ui"
)

// meritOrder is kept from frame to frame.
type meritOrder struct {
	of    *exact.Result
	chart *figure.XY
}

// drawMeritOrder uses what the table of moves leaves of a tall window, and returns the place of that table.
func (s *Screen) drawMeritOrder(c ui.Canvas) (moves ui.Canvas) {
	const besidesUnits, leastHeight = 6, 12 // the table may have two lines on an unmet demand
	units := s.system().Units
	if c.Height()-len(units)-besidesUnits < leastHeight || !slices.ContainsFunc(units, model.Unit.MakesPower) {
		return c
	}
	moves, below := c.SplitY(len(units) + besidesUnits)
	hour := s.shownHour()
	if hour.Best() == nil {
		below.Panel("Merit order", false)
		return moves
	}
	if s.merit.of != hour.Proof {
		s.merit = meritOrder{of: hour.Proof, chart: plots.MeritOrder(hour.System, hour.Proof)}
	}
	chart.Panel(below, s.merit.chart)
	return moves
}

package scoretable

import (
	"dispatchlab/internal/ranking"
	"dispatchlab/tui/internal/dialogs"
	"dispatchlab/tui/internal/ui"
)

// FailureKeys show why runs have failed. There is none while no run has.
func FailureKeys(overlay *ui.Overlay, scores ranking.Scores) []ui.Key {
	if scores.FailedRuns() == 0 {
		return nil
	}
	page := func(width int) []ui.Line { return dialogs.Traceback(scores.Failure(), width) }
	show := func() { overlay.Show("Why runs have failed", page) }
	return []ui.Key{ui.Bind("f", "failures", "read why runs have failed", show)}
}

package run

import (
	"errors"
	"slices"

	"dispatchlab/solver"
	"dispatchlab/tui/internal/dialogs"
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
	"dispatchlab/tui/internal/workspace"
)

// failure is the error of a user's own algorithm that has ended a run, or nil.
func failure(run *workspace.Run) error {
	if run == nil {
		return nil
	}
	if run.Snapshot != nil {
		return run.Snapshot.Err
	}
	if _, failed := errors.AsType[*solver.FailureError](run.Err); failed {
		return run.Err
	}
	return nil
}

// drawFailure shows why a run has failed. If room is short, the middle goes: the cause is in the first and last lines.
func drawFailure(c ui.Canvas, err error) {
	inside := c.Panel("The run has failed", false).Inset(1)
	lines := dialogs.Traceback(err, inside.Width())
	const head = 4
	if extra := len(lines) - inside.Height(); extra > 0 && inside.Height() > head {
		lines = slices.Replace(lines, head, head+extra+1, ui.Text("…", theme.Dim))
	}
	inside.Lines(lines)
	c.Footer(ui.Text("r runs again; o changes the command; z enlarges", theme.Dim), nil)
}

package scoretable

import (
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

// DrawProtocol heads a screen with the protocol of its study, and returns the room under it.
// The form cannot stand in for it, since that may have been changed for the next study.
func DrawProtocol(body ui.Canvas, protocol string) (rest ui.Canvas) {
	const mostLines = 2
	lines := ui.Wrap(protocol, body.Width()-2, theme.Dim)
	top, rest := body.SplitY(min(len(lines), mostLines))
	top.Inset(1).Lines(lines)
	return rest
}

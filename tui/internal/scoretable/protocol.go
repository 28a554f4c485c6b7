package scoretable

import (
	"dispatchlab/tui/internal/theme"
	"dispatchlab/tui/internal/ui"
)

// DrawProtocol heads a screen with the protocol of its study, and returns the room under it.
// The form cannot stand in for it, since that may have been changed for the next study.
func DrawProtocol(body ui.Canvas, protocol string) (rest ui.Canvas) {
	return drawHead(body, protocol, theme.Dim)
}

// DrawCaveat puts any warning under the protocol.
func DrawCaveat(body ui.Canvas, caveat string) (rest ui.Canvas) {
	if caveat == "" {
		return body
	}
	return drawHead(body, caveat, theme.Warning)
}

func drawHead(body ui.Canvas, text string, ink theme.Ink) (rest ui.Canvas) {
	const mostLines = 2
	lines := ui.Wrap(text, body.Width()-2, ink)
	top, rest := body.SplitY(min(len(lines), mostLines))
	top.Inset(1).Lines(lines)
	return rest
}

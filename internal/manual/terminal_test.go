package manual

import (
	"bytes"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/creack/pty"
)

// patience is how long the explorer may take to draw and quit before it counts as stuck.
const patience = time.Minute

// runOnTerminal runs the program on a pseudo-terminal. If that opens the explorer, it quits.
func runOnTerminal(cmd *exec.Cmd, printed *bytes.Buffer) error {
	terminal, err := pty.StartWithSize(cmd, &pty.Winsize{Cols: 120, Rows: 40})
	if err != nil {
		return err
	}
	defer terminal.Close()
	var shown bytes.Buffer
	if readUntil(terminal, &shown, inExplorer) {
		stuck := time.AfterFunc(patience, func() { cmd.Process.Kill() })
		defer stuck.Stop()
		quit(terminal, &shown)
	}
	// On Linux, reading ends with an error when the program does.
	io.Copy(&shown, terminal)
	printed.WriteString(ansi.Strip(shown.String()))
	return cmd.Wait()
}

// quit waits for the footer to offer q, and presses it. A dialog or a preview is cancelled first.
func quit(terminal io.ReadWriter, shown *bytes.Buffer) {
	readUntil(terminal, shown, func(shown string) bool { return offersQuit(shown) || offersCancel(shown) })
	if !offersQuit(shown.String()) {
		fmt.Fprint(terminal, "\x1b")
		readUntil(terminal, shown, offersQuit)
	}
	fmt.Fprint(terminal, "q")
}

// readUntil reports whether what is shown meets a condition before the program ends.
func readUntil(terminal io.Reader, shown *bytes.Buffer, condition func(string) bool) bool {
	chunk := make([]byte, 4096)
	for !condition(shown.String()) {
		n, err := terminal.Read(chunk)
		shown.Write(chunk[:n])
		if err != nil {
			return false
		}
	}
	return true
}

func inExplorer(shown string) bool {
	return strings.Contains(shown, ansi.SetModeAltScreenSaveCursor)
}

func offersQuit(shown string) bool { return strings.Contains(ansi.Strip(shown), "quit") }

func offersCancel(shown string) bool { return strings.Contains(ansi.Strip(shown), "cancel") }

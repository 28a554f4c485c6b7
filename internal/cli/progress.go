package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/charmbracelet/x/term"
)

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(file.Fd())
}

// progress draws a bar on a terminal, once the work has taken long enough to need one.
type progress struct {
	to    io.Writer // nil if it is no terminal
	label string
	mu    sync.Mutex
	next  time.Time
	drawn bool
}

func newProgress(to io.Writer, label string) *progress {
	if !isTerminal(to) {
		to = nil
	}
	return &progress{to: to, label: label, next: time.Now().Add(500 * time.Millisecond)}
}

func (p *progress) show(share float64) {
	if p.to == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if time.Now().Before(p.next) {
		return
	}
	const width = 24
	filled := int(min(share, 1) * width)
	fmt.Fprintf(p.to, "\r%s %s%s %3.0f%%  Ctrl-C stops and prints", p.label, strings.Repeat("█", filled), strings.Repeat("░", width-filled), 100*share)
	p.next, p.drawn = time.Now().Add(100*time.Millisecond), true
}

func (p *progress) clear() {
	if p.drawn {
		fmt.Fprint(p.to, "\r\x1b[K")
	}
}

package files

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Mistakes collects what is wrong with a file, so that several can be mended at once.
type Mistakes struct {
	File  string
	shown []mistake
	count int
}

type mistake struct {
	line int
	text string
}

const mostShown = 12

// Add records a mistake on a line, or in the file as a whole for line 0.
func (m *Mistakes) Add(line int, format string, args ...any) {
	if m.count++; m.count > mostShown {
		return
	}
	place := m.File
	if line > 0 {
		place += fmt.Sprintf(", line %d", line)
	}
	m.shown = append(m.shown, mistake{line, place + ": " + fmt.Sprintf(format, args...)})
}

// Count is how many mistakes were recorded.
func (m *Mistakes) Count() int { return m.count }

// Err lists the mistakes in the file's order, one a line, or is nil if there are none.
func (m *Mistakes) Err() error {
	if m.count == 0 {
		return nil
	}
	slices.SortStableFunc(m.shown, func(a, b mistake) int { return cmp.Compare(a.line, b.line) })
	var lines []string
	for _, one := range m.shown {
		lines = append(lines, one.text)
	}
	if more := m.count - len(m.shown); more > 0 {
		lines = append(lines, fmt.Sprintf("%s: and %d more", m.File, more))
	}
	return errors.New(strings.Join(lines, "\n"))
}

// Full reports whether further mistakes are only counted, so that wording them is wasted.
func (m *Mistakes) Full() bool { return m.count >= mostShown }

// ReportedLines lists those on which the mistakes that will be shown stand.
func (m *Mistakes) ReportedLines() (lines []int) {
	for _, one := range m.shown {
		lines = append(lines, one.line)
	}
	return lines
}

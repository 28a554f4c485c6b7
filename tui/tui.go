// Package tui is the explorer. This package is its shell: the tabs, the footer and
// the keys that work everywhere. The screens and their parts are under internal.
package tui

import (
	"context"
	"errors"

	tea "charm.land/bubbletea/v2"

	"dispatchlab/cases"
)

// Options say how the explorer starts.
type Options struct {
	// Case opens at once; without one, the explorer starts on the picker.
	Case *cases.Case
	// Base is what Case was edited from, if it was, and Path the name or file that it came from.
	Base *cases.Case
	Path string
	// Reading is how that file was read.
	Reading cases.Options
	// Theme is "dark" or "light"; anything else asks the terminal.
	Theme string
	// Workers is how many cores to use, or 0 for all.
	Workers int
}

// Run shows the explorer until the user quits or the context is cancelled.
func Run(ctx context.Context, options Options) error {
	work, stop := context.WithCancel(ctx)
	defer stop()
	_, err := tea.NewProgram(newApp(work, options), tea.WithContext(ctx), tea.WithoutSignalHandler()).Run()
	if errors.Is(err, context.Canceled) {
		return nil
	}
	return err
}

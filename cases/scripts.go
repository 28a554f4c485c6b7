package cases

import (
	"errors"

	"dispatchlab/cases/internal/files"
	"dispatchlab/cases/internal/pattern"
	"dispatchlab/cases/internal/script"
	"dispatchlab/cases/internal/unittable"
)

var (
	matpowerField  = pattern.New(`(?m)^[^%#\n]*\b(mpc\.\w+|\w+\.(bus|gencost))\s*=`)
	matpowerMatrix = pattern.New(`(?m)^\s*(bus|gen)\s*=\s*\[`)
)

// isMATPOWER tells a MATPOWER case, in either version of the format, from any other MATLAB script.
func isMATPOWER(text string) bool {
	if matpowerField.MatchString(text) {
		return true
	}
	found := map[string]bool{}
	for _, match := range matpowerMatrix.FindAllStringSubmatch(text, 100) {
		found[match[1]] = true
	}
	return len(found) == 2
}

type scriptReader func(text, choice string) (*script.Data, error)

// parseScript makes a case of the data that one of the script package's readers finds.
func parseScript(path, text string, options Options, read scriptReader) (*Case, error) {
	mistakes := &files.Mistakes{File: path}
	data, err := read(text, options.Sheet)
	if mistake, ok := errors.AsType[*script.Error](err); ok {
		mistakes.Add(mistake.Line, "%w", mistake.Err)
		return nil, mistakes.Err()
	}
	listing := unittable.ReadScripted(data.Sheet, options.forUnits(data.Doubts), mistakes)
	if data.HasDemand {
		listing.System.Demand.Power, listing.HasDemand = data.Demand, true
	}
	return listed(mistakes, listing)
}

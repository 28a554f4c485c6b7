package solver

import (
	"slices"

	"dispatchlab/solver/mso"
	"dispatchlab/solver/rivals"
)

// algorithms is every algorithm, the default first.
var algorithms = slices.Concat(mso.Algorithms(), rivals.Algorithms())

// Algorithms lists the names of the algorithms, the default first.
func Algorithms() []string {
	names := make([]string, len(algorithms))
	for i, a := range algorithms {
		names[i] = a.Name
	}
	return names
}

package solver

import "dispatchlab/solver/mso"

// algorithms is every algorithm, the default first.
var algorithms = mso.Algorithms()

// Algorithms lists the names of the algorithms, the default first.
func Algorithms() []string {
	names := make([]string, len(algorithms))
	for i, a := range algorithms {
		names[i] = a.Name
	}
	return names
}

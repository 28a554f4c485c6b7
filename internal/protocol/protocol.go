// Package protocol holds the defaults of comparing and tuning, which the commands and the explorer share.
package protocol

// The budgets keep a whole default study of the paper's system under half a minute on two cores.
const (
	CompareBudget = 300_000
	CompareRuns   = 10
	TuneBudget    = 100_000
	TuneRuns      = 10
)

// Package search is what an algorithm sees: a box to search, workers that
// evaluate points within a budget, and random numbers.
package search

import "dispatchlab/solver/param"

// MaxCoordinates bounds the memory of a population: its size times the number of variables.
const MaxCoordinates = 20_000_000

// Algorithm describes a search method. It knows only how to take one step;
// budgets, counting and the best so far belong to the Arena and its driver.
//
// The type is public, as mso.Algorithm and rivals.Algorithm. So its exported
// fields and methods must not mention any other type of this package.
type Algorithm struct {
	Name, Title string
	// Params starts with the size of the population.
	Params []*param.Param
	// Check refuses values that are wrong together. It may be nil.
	Check func(param.Values) error
	// Points is how many it holds in memory, if that is more than a few times the population. It may be nil.
	Points func(param.Values) int
	// Evaluations is how many the start takes, and at most each iteration.
	// A start of 0 means that the first iteration includes it.
	// It is nil if the population changes in size. Then a run always has a budget, and has no start.
	Evaluations func(param.Values) (start, iteration int)

	newStepper  func(*Arena, param.Values) Stepper
	incremental bool
}

// Incremental marks an algorithm that prices a candidate of a plan by its changes alone.
func Incremental(algorithm *Algorithm) *Algorithm {
	algorithm.incremental = true
	return algorithm
}

// IsIncremental reports whether an algorithm is marked as Incremental.
func IsIncremental(algorithm *Algorithm) bool { return algorithm.incremental }

// Define joins the function that begins a run to the algorithm's description.
func Define(newStepper func(*Arena, param.Values) Stepper, algorithm Algorithm) *Algorithm {
	algorithm.newStepper = newStepper
	return &algorithm
}

// NewStepper prepares a run of an algorithm. It evaluates nothing yet.
func NewStepper(algorithm *Algorithm, a *Arena, v param.Values) Stepper {
	return algorithm.newStepper(a, v)
}

// Stepper is an algorithm under way. Its start, if it has one, is iteration 0.
type Stepper interface {
	Step() Phase
	// Members are the points of the population, valid until the next Step.
	Members() [][]float64
}

// Ranged is a Stepper whose members each search within a radius of the unit cube.
type Ranged interface{ Radii() []float64 }

// Layered is a Ranged stepper whose members draw local searchers.
type Layered interface {
	Ranged
	// LocalSearch describes the latest iteration.
	LocalSearch() LocalSearch
}

// LocalSearch is what the local searchers of one iteration did.
type LocalSearch struct {
	// Drawn counts them, and Successes those that were better than the member they came from.
	Drawn, Successes int
	// Widened counts the members whose radius is their distance to the best point, and not that of their rank.
	Widened int
	// BestRadius is that of the member that improved the best point the most, or 0 if none did.
	BestRadius float64
}

// The names of the phases that pictures tell apart.
const (
	PhaseStart = "start"
	PhaseRank  = "rank"
	PhaseLocal = "local search"
	PhaseWalk  = "walk"
)

// Phase says what a step did.
type Phase struct {
	Name, Says string
	// Partial marks a step that leaves its iteration unfinished.
	Partial bool
}

// NewPoints returns n points of the given size in one block of memory.
func NewPoints(n, size int) [][]float64 {
	block := make([]float64, n*size)
	points := make([][]float64, n)
	for i := range points {
		points[i] = block[i*size : (i+1)*size : (i+1)*size]
	}
	return points
}

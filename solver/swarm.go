package solver

import (
	"slices"
	"strconv"

	"dispatchlab/model"
	"dispatchlab/solver/internal/fitness"
	"dispatchlab/solver/internal/search"
)

// Swarm is a run's population after its latest step, for pictures. A large one is cut short.
type Swarm struct {
	// Phase names the step, and Says tells in a sentence what it did.
	Phase, Says string
	Members     [][]float64
	// Radii and Before, the members' places before the step, are nil unless the members are MSO's
	// global searchers. A radius is measured with every variable scaled to the range 0 to 1.
	Radii  []float64
	Before [][]float64
	// Trials are some of the points that the step evaluated, and Owners the members that they came from.
	Trials [][]float64
	Owners []int
}

// The values of Swarm.Phase at the start of a run, and in an iteration of MSO. Other algorithms have their own.
const (
	PhaseStart = search.PhaseStart
	PhaseRank  = search.PhaseRank
	PhaseLocal = search.PhaseLocal
	PhaseWalk  = search.PhaseWalk
)

// The limits of each list of a Swarm.
const (
	maxSwarmPoints      = 1500
	maxSwarmCoordinates = 200_000
)

// Watch makes the steps from now on keep a Swarm for their snapshots, or no longer. It changes no result.
func (r *Run) Watch(on bool) {
	r.watched = on
	r.arena.Trace(0)
	if on {
		r.arena.Trace(r.swarmLimit())
	}
}

// swarmLimit is the most points in each list of a Swarm.
func (r *Run) swarmLimit() int {
	return min(max(maxSwarmCoordinates/r.arena.Size(), 1), maxSwarmPoints)
}

func (r *Run) members() [][]float64 {
	members := r.stepper.Members()
	copies := search.NewPoints(min(len(members), r.swarmLimit()), r.arena.Size())
	for i := range copies {
		copy(copies[i], members[i])
	}
	return copies
}

func (r *Run) swarm() *Swarm {
	s := &Swarm{Phase: r.phase.Name, Says: r.phase.Says, Members: r.members()}
	if ranged, ok := r.stepper.(search.Ranged); ok {
		s.Radii = slices.Clone(ranged.Radii()[:len(s.Members)])
		if len(r.placesBefore) == len(s.Members) {
			s.Before = r.placesBefore
		}
	}
	s.Trials, s.Owners = r.arena.Traced()
	return s
}

// Variable is one coordinate of the points of a search.
type Variable struct {
	Name string
	model.Range
}

// Variables lists the coordinates of a valid problem's points. Units that cannot move have none.
// The points of a plan hold its periods one after another.
func (p Problem) Variables() []Variable {
	if f := p.Function; f != nil {
		variables := make([]Variable, f.Dimensions)
		for k := range variables {
			variables[k] = Variable{"x" + strconv.Itoa(k+1), model.Range{Min: -f.Limit(), Max: f.Limit()}}
		}
		return variables
	}
	if p.isPlan() {
		return planVariables(p.System)
	}
	d, err := fitness.NewDispatch(p.System, 0, false)
	if err != nil {
		return nil // Start gives the error
	}
	lo, hi := d.Box()
	variables := make([]Variable, len(lo))
	for k := range variables {
		variables[k].Range = model.Range{Min: lo[k], Max: hi[k]}
		if unit, heat := d.Variable(k); unit >= 0 {
			variables[k].Name = variableName(p.System.Units[unit], heat)
		}
	}
	return variables
}

func variableName(u model.Unit, heat bool) string {
	if heat {
		return u.Name + " MWth"
	}
	return u.Name + " MW"
}

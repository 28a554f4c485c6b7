package mso

import (
	"math"
	"slices"
	"sort"

	"dispatchlab/model"
	"dispatchlab/solver/internal/fitness"
	"dispatchlab/solver/internal/search"
)

// dispatchSearcher is a global searcher of mso+ on a dispatch problem.
type dispatchSearcher struct {
	*moves
	draft *fitness.Draft
	// loose holds the power variables and the heat variables that are on no landmark.
	loose [2][]int32
	place []int32 // of each variable in loose, or -1
	// beside holds each variable's step to its next landmark down and up; it is zero where there is none.
	beside [][2]step
	// restless holds variables whose jumps have lately come near to being taken.
	restless [restlessCount]int32
	turn     int
	kept     int

	plan plan
	// staged is the moves of a candidate that has been priced without touching the draft.
	staged      [maxPartners + 2]int32
	stagedTo    [maxPartners + 2]float64
	stagedCount int
}

const (
	restlessCount = 64
	resumEvery    = 1024 // changes kept
)

// step is a move of one variable, and what it does to the supply and the cost.
type step struct{ to, by, rise float64 }

func (m *moves) newSearcher(x []float64) searcher {
	return &dispatchSearcher{moves: m, draft: m.dispatch.NewDraft(x), place: make([]int32, m.End), beside: make([][2]step, m.End)}
}

func (s *dispatchSearcher) fitness() float64 { return s.draft.Fitness }

func (s *dispatchSearcher) load(r *search.Rand) {
	s.draft.Load(r)
	for i := range s.restless {
		s.restless[i] = int32(r.Below(s.End))
	}
	s.loose[0], s.loose[1] = s.loose[0][:0], s.loose[1][:0]
	for k := range s.place {
		s.place[k] = -1
		s.refile(k)
	}
}

func (s *dispatchSearcher) become(other searcher) {
	from := other.(*dispatchSearcher)
	s.draft.Become(from.draft)
	copy(s.place, from.place)
	copy(s.beside, from.beside)
	s.restless = from.restless
	for kind := range s.loose {
		s.loose[kind] = append(s.loose[kind][:0], from.loose[kind]...)
	}
}

// flush hands the staged moves to the draft.
func (s *dispatchSearcher) flush() {
	for i, k := range s.staged[:s.stagedCount] {
		s.draft.Set(int(k), s.stagedTo[i])
	}
	s.stagedCount = 0
}

func (s *dispatchSearcher) markRestless() {
	mark := func(k int32) {
		s.turn = (s.turn + 1) % restlessCount
		s.restless[s.turn] = k
	}
	for _, k := range s.staged[:s.stagedCount] {
		mark(k)
	}
	for _, c := range s.draft.Changes() {
		mark(int32(c.Variable))
	}
}

func (s *dispatchSearcher) settle(keep, nearMiss bool) {
	if nearMiss {
		s.markRestless()
	}
	if !keep {
		if s.stagedCount == 0 {
			s.draft.Undo()
		}
		s.stagedCount = 0
		return
	}
	s.flush()
	for _, change := range s.draft.Changes() {
		s.refile(change.Variable)
	}
	s.draft.Keep()
	if s.kept++; s.kept%resumEvery == 0 {
		s.draft.Resum()
	}
}

// refile notes the landmarks beside a variable, and whether it is loose.
func (s *dispatchSearcher) refile(k int) {
	list := &s.loose[s.kindOf(k)]
	switch at, loose := s.place[k], !s.locate(k); {
	case loose && at < 0:
		s.place[k], *list = int32(len(*list)), append(*list, int32(k))
	case !loose && at >= 0:
		last := (*list)[len(*list)-1]
		(*list)[at], s.place[last] = last, at
		s.place[k], *list = -1, (*list)[:len(*list)-1]
	}
}

func (s *dispatchSearcher) locate(k int) (onLandmark bool) {
	const near = 1e-7
	x := s.draft.X
	if p, h, ok := s.chpOf(k); ok {
		return slices.ContainsFunc(s.dispatch.Corners(p), func(c model.Output) bool {
			return math.Abs(c.Power-x[p])+math.Abs(c.Heat-x[h]) < near
		})
	}
	marks := s.landmarks[k]
	under := sort.SearchFloat64s(marks, x[k]-near)
	over := under
	for over < len(marks) && marks[over] <= x[k]+near {
		over++
	}
	for side, i := range [2]int{down: under - 1, up: over} {
		s.beside[k][side] = step{to: x[k]}
		if 0 <= i && i < len(marks) {
			s.beside[k][side] = step{marks[i], marks[i] - x[k], s.landmarkCosts[k][i] - s.draft.Cost(k)}
		}
	}
	return over > under
}

// cross takes a few of the units in which another point differs.
func (s *dispatchSearcher) cross(r *search.Rand, other []float64) float64 {
	d := s.draft
	k, left := r.Below(s.End), 1+r.Below(6)
	for range s.End {
		if k++; k == s.End {
			k = 0
		}
		if d.X[k] == other[k] || r.Below(3) == 0 {
			continue
		}
		if p, h, ok := s.chpOf(k); ok {
			d.Set(p, other[p])
			d.Set(h, other[h])
		} else {
			d.Set(k, other[k])
		}
		if left--; left == 0 {
			break
		}
	}
	if s.repairs {
		s.balance(r)
	}
	return d.Price()
}

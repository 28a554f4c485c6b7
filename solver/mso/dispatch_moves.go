package mso

import (
	"math"

	"dispatchlab/solver/internal/fitness"
	"dispatchlab/solver/internal/search"
)

// moves is what the global searchers of a dispatch problem share.
type moves struct {
	fitness.Layout
	dispatch                 *fitness.Dispatch
	lo, hi, width            []float64
	additive                 []bool
	all                      [2][]int32 // the power variables and the heat variables
	landmarks, landmarkCosts [][]float64
	repairs                  bool
	snap, slack, focus       float64
	partners                 int
}

const (
	maxPartners = 8
	planLength  = 16
	farShare    = 0.15 // of jumps, which go to any landmark and not the next
	looseShare  = 0.5  // of small steps, which go to loose units only
	slackTries  = 4
)

func newMoves(a *search.Arena, d *fitness.Dispatch, v search.Values) *moves {
	m := &moves{
		Layout: d.Layout(), dispatch: d, lo: a.Lo, hi: a.Hi, width: a.Width, additive: d.Additive(), landmarks: d.Landmarks(),
		repairs: d.Repairs(), snap: v(snapping), slack: v(looseSlack), focus: v(focus), partners: v.Int(partners),
	}
	m.landmarkCosts = make([][]float64, m.End)
	for k, marks := range m.landmarks {
		m.all[m.kindOf(k)] = append(m.all[m.kindOf(k)], int32(k))
		for _, x := range marks {
			m.landmarkCosts[k] = append(m.landmarkCosts[k], d.CostAt(k, x))
		}
	}
	return m
}

const (
	power, heat = 0, 1
	down, up    = 0, 1
)

func (m *moves) kindOf(k int) int {
	if k < m.Heat {
		return power
	}
	return heat
}

// chpOf returns both variables of a CHP unit, given either.
func (m *moves) chpOf(k int) (p, h int, ok bool) {
	if k >= m.Heat {
		return k - (m.Heat - m.CHP), k, k < m.Boilers
	}
	return k, k + (m.Heat - m.CHP), k >= m.CHP
}

func (s *dispatchSearcher) missing(kind int) float64 {
	if kind == power {
		return s.draft.Missing().Power
	}
	return s.draft.Missing().Heat
}

// plan is what a few local searchers in a row have in common. Drawing it afresh for
// each would be as good a search, but the processor could predict none of its branches.
type plan struct {
	left, partners int
	jump, far      bool
	first          int // the balance that is closed first
	// pick and slack are the variables from which the moves, and the one that balances them, are drawn.
	pick, slack []int32
}

func (s *dispatchSearcher) drawPlan(r *search.Rand) {
	kind := s.kindOf(r.Below(s.End))
	p := plan{left: planLength, jump: r.Float() < s.snap, pick: s.all[kind], first: r.Below(2)}
	loose := s.loose[kind]
	if p.jump {
		p.partners, p.far = r.Below(s.partners+1), r.Float() < farShare
		if r.Float() < s.focus {
			p.pick = s.restless[:]
		}
	} else if len(loose) > 0 && r.Float() < looseShare {
		p.pick = loose
	}
	if p.slack = p.pick; len(loose) > 0 && r.Float() < s.slack {
		p.slack = loose
	}
	s.plan = p
}

func draw(r *search.Rand, from []int32) int { return int(from[r.Below(len(from))]) }

// try moves one unit, perhaps lets partners make up for it, and balances the rest.
func (s *dispatchSearcher) try(r *search.Rand, radius float64) (float64, bool) {
	if s.plan.left == 0 {
		s.drawPlan(r)
	}
	s.plan.left--
	k := draw(r, s.plan.pick)
	if s.landmarks[k] == nil {
		s.moveCHP(r, k, radius)
	} else if fitness, ok := s.stage(r, k, radius); ok {
		return fitness, s.plan.jump
	}
	if s.flush(); s.repairs {
		s.balance(r)
	}
	return s.draft.Price(), s.plan.jump
}

// stage draws moves of units that have one variable. If one more such unit can take up
// their balance, it prices them all without touching the draft, which is the usual case.
func (s *dispatchSearcher) stage(r *search.Rand, k int, radius float64) (fitness float64, priced bool) {
	// The stream and the sums are kept in locals, as this is where nearly all the time goes.
	first, x, stream := step{}, s.draft.X, *r
	switch {
	case s.plan.far:
		i := stream.Below(len(s.landmarks[k]))
		first = step{s.landmarks[k][i], s.landmarks[k][i] - x[k], s.landmarkCosts[k][i] - s.draft.Cost(k)}
	case s.plan.jump:
		side := stream.Below(2)
		if s.beside[k][side].by == 0 {
			side = 1 - side
		}
		first = s.beside[k][side]
	default:
		to := x[k] + stride(&stream, radius)*s.width[k]
		if to < s.lo[k] || to > s.hi[k] {
			to = 2*x[k] - to
		}
		if !s.additive[k] || to < s.lo[k] || to > s.hi[k] {
			*r = stream
			s.draft.Move(k, to, false)
			return 0, false
		}
		first = step{to, to - x[k], s.dispatch.CostAt(k, to) - s.draft.Cost(k)}
	}
	s.staged[0], s.stagedTo[0] = int32(k), first.to
	count, surplus, rise, taken := 1, first.by, first.rise, uint64(1)<<(k&63)
	for range s.plan.partners {
		j := draw(&stream, s.plan.pick)
		next := &s.beside[j][math.Float64bits(surplus)>>63] // down for a surplus
		if taken>>(j&63)&1 == 0 && (j < s.Heat) == (k < s.Heat) && s.landmarks[j] != nil {
			s.staged[count], s.stagedTo[count] = int32(j), next.to
			count, surplus, rise, taken = count+1, surplus+next.by, rise+next.rise, taken|1<<(j&63)
		}
	}
	s.stagedCount = count
	for tries, from := 0, s.plan.slack; tries < slackTries && s.repairs && s.draft.Balanced(); tries, from = tries+1, s.plan.pick {
		j := draw(&stream, from)
		if !s.additive[j] {
			break
		}
		if to := x[j] - surplus; s.lo[j] <= to && to <= s.hi[j] && taken>>(j&63)&1 == 0 && (j < s.Heat) == (k < s.Heat) {
			s.staged[count], s.stagedTo[count], s.stagedCount, *r = int32(j), to, count+1, stream
			return s.draft.Fitness + rise + s.dispatch.CostAt(j, to) - s.draft.Cost(j), true
		}
	}
	*r = stream
	return 0, false
}

// moveCHP takes a CHP unit to a corner, along one axis or in any direction.
func (s *dispatchSearcher) moveCHP(r *search.Rand, k int, radius float64) {
	p, h, _ := s.chpOf(k)
	switch x := s.draft.X; {
	case s.plan.jump:
		corners := s.dispatch.Corners(p)
		corner := corners[r.Below(len(corners))]
		s.draft.Set(p, corner.Power)
		s.draft.Set(h, corner.Heat)
	case r.Below(4) == 0:
		length := stride(r, radius)
		s.draft.MoveCHP(p, x[p]+length*(2*r.Float()-1)*s.width[p], x[h]+length*(2*r.Float()-1)*s.width[h])
	default:
		s.draft.Move(k, x[k]+stride(r, radius)*s.width[k], r.Below(2) == 0)
	}
}

// balance lets a few units absorb what is missing. For the first balance, CHP
// units may follow the sides of their regions; for the second they keep to one axis.
func (s *dispatchSearcher) balance(r *search.Rand) {
	s.absorb(r, s.plan.first, true)
	s.absorb(r, 1-s.plan.first, false)
}

func (s *dispatchSearcher) absorb(r *search.Rand, kind int, follow bool) {
	if len(s.all[kind]) == 0 {
		return
	}
	loose := s.loose[kind]
	for tries := 0; tries <= slackTries && fitness.Unbalanced(s.missing(kind)); tries++ {
		k := draw(r, s.all[kind])
		if tries <= min(len(loose)-1, 2) && r.Float() < s.slack {
			k = draw(r, loose)
		}
		if !s.draft.Changed(k) || tries > 2 {
			s.draft.Absorb(k, follow)
		}
	}
}

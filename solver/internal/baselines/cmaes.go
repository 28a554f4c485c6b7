// CMA-ES: N. Hansen, "The CMA Evolution Strategy: A Tutorial", 2016, with positive weights only.
// It restarts with a larger population, as IPOP-CMA-ES does (A. Auger and N. Hansen, 2005), and in many
// dimensions it learns only the diagonal of the covariance, as sep-CMA-ES does (R. Ros and N. Hansen, 2008).
//
// With every variable scaled to the range 0 to 1, a generation is λ points
//
//	x = m + σ·y,  y ~ N(0, C)
//
// and the distribution then learns from the better half; see distribution.go. By default a repaired point
// takes the place of the drawn one, with its step cut to a likely length (N. Hansen, "Injecting External
// Solutions Into CMA-ES", 2011).

package baselines

import (
	"cmp"
	"math"
	"slices"

	"dispatchlab/solver/internal/search"
	"dispatchlab/solver/param"
)

var (
	cmaPopulation = &param.Param{
		Name: "population", Min: 4, Max: maxPopulation, Whole: true, Unset: "auto", Tune: tune{8, 400},
		Help: "The points of a generation, at first. auto is 4 + 3 ln(variables).",
	}
	cmaSigma = &param.Param{
		Name: "sigma", Default: 0.3, Min: 1e-9, Max: 1, Tune: tune{0.03, 1},
		Help: "The step size at each start, as a share of the range.",
	}
	cmaGrowth = &param.Param{
		Name: "growth", Default: 2, Min: 1, Max: 10, Step: 0.5, Tune: tune{1, 4},
		Help: "Multiplies the population at each restart.",
	}
	cmaFullUpTo = &param.Param{
		Name: "full_up_to", Label: "full up to", Default: 100, Max: 500, Whole: true, Step: 50,
		Help: "With more variables than this, only their variances are learnt.",
	}
	cmaLearnsFrom = &param.Param{
		Name: "learns_from", Label: "learns from", Choices: []string{"repaired", "drawn"},
		Help: "Learn from the points as they were repaired, or as they were drawn.",
	}

	cmaes = search.Define(newStrategy, search.Algorithm{
		Name:   "cmaes",
		Title:  "CMA Evolution Strategy, with restarts",
		Params: []*param.Param{cmaPopulation, cmaSigma, cmaGrowth, cmaFullUpTo, cmaLearnsFrom},
	})
)

// fromRepaired is the first choice of cmaLearnsFrom.
const fromRepaired = 0

// flatFitness is the relative range of fitness below which a search has stopped making progress.
const flatFitness = 1e-12

type strategy struct {
	arena         *search.Arena
	sigma, growth float64
	separable     bool
	takesRepairs  bool
	population    float64 // of the next start

	distribution *distribution // nil before each start
	offspring    []member
	steps        [][]float64 // the y of the better half
	bests        []float64   // the best fitness of each recent generation
	record       float64     // the best fitness since the start
	recordAge    int         // in generations
}

func newStrategy(a *search.Arena, v param.Values) search.Stepper {
	return &strategy{
		arena:        a,
		sigma:        v(cmaSigma),
		growth:       v(cmaGrowth),
		separable:    a.Size() > v.Int(cmaFullUpTo),
		takesRepairs: v(cmaLearnsFrom) == fromRepaired,
		population:   cmp.Or(v(cmaPopulation), 4+math.Floor(3*math.Log(float64(a.Size())))),
	}
}

// Members are the points of the latest generation.
func (s *strategy) Members() [][]float64 { return pointsOf(s.offspring) }

func (s *strategy) Step() search.Phase {
	phase := search.Phase{Name: "sample", Says: "Points were drawn around the mean, which moved to the better half."}
	if s.distribution == nil {
		s.start()
		phase = search.Phase{Name: search.PhaseStart, Says: "A new search began around a random point."}
	}
	s.sample()
	if s.arena.Spent() || s.arena.Stopped() {
		return phase // some of the generation may be missing
	}
	sortBestFirst(s.offspring)
	s.measureSteps()
	s.distribution.learn(s.steps)
	if s.stalled() || s.distribution.degenerate() {
		s.distribution = nil
	}
	return phase
}

// start begins a search around a random mean.
func (s *strategy) start() {
	size := s.arena.Size()
	n := int(min(s.population, maxPopulation, float64(search.MaxCoordinates/size)))
	s.population *= s.growth
	r := s.arena.Stream()
	mean := make([]float64, size)
	for k := range mean {
		mean[k] = r.Float()
	}
	s.distribution = newDistribution(mean, s.sigma, n, s.separable)
	s.offspring = newMembers(n, size)
	s.steps = search.NewPoints(n/2, size)
	s.bests = nil
	s.record = math.Inf(1)
}

func (s *strategy) sample() {
	a, d := s.arena, s.distribution
	a.Each(len(s.offspring), 1, func(w *search.Worker, i int) {
		m := &s.offspring[i]
		z, y := w.Trial, w.Spare
		w.Normals(z)
		d.covariance.colour(y, z)
		for k := range m.x {
			m.x[k] = a.Lo[k] + a.Width[k]*(d.mean[k]+d.sigma*y[k])
		}
		evaluated := m.x
		if !s.takesRepairs {
			evaluated = w.Trial
			copy(evaluated, m.x)
		}
		m.fitness = w.Evaluate(evaluated)
	})
}

// measureSteps finds the y that lead to the best points.
func (s *strategy) measureSteps() {
	a, d := s.arena, s.distribution
	for i, y := range s.steps {
		for k, x := range s.offspring[i].x {
			y[k] = 0
			if a.Width[k] > 0 {
				y[k] = ((x-a.Lo[k])/a.Width[k] - d.mean[k]) / d.sigma
			}
		}
		if s.takesRepairs {
			d.shorten(y)
		}
	}
}

// stalled reports whether the recent generations' best values are all but equal, or none has been a record for long.
func (s *strategy) stalled() bool {
	best := s.offspring[0].fitness
	s.recordAge++
	if best < s.record {
		s.record = best
		s.recordAge = 0
	}
	span := int(math.Ceil(30 * float64(s.arena.Size()) / float64(len(s.offspring))))
	s.bests = append(s.bests, best)
	if len(s.bests) < 10+span {
		return false
	}
	spread := slices.Max(s.bests) - slices.Min(s.bests)
	s.bests = s.bests[1:]
	return spread <= flatFitness*math.Abs(best) || s.recordAge > 120+span
}

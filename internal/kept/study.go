package kept

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"dispatchlab/cases"
	"dispatchlab/solver"
	"dispatchlab/solver/exact"
	"dispatchlab/solver/study"
)

// Study is a comparison, a sweep of parameters or a race, with the runs that it has finished.
type Study struct {
	ID string
	Design
	// Problem is the version of the case that it was started on.
	Problem solver.Problem
	Parts   []Part
}

// Design is what a screen needs, besides the runs, to show a study again.
type Design struct {
	// Screen is the title of that screen.
	Screen string `json:"screen"`
	// Command is only ever shown.
	Command     string `json:"command"`
	NeedsSaving bool   `json:"needs_saving,omitempty"`
	// Several marks a study that goes beyond the open case, and Paper one of equal iterations.
	Several bool     `json:"several,omitempty"`
	Paper   bool     `json:"paper,omitempty"`
	Factors []Factor `json:"factors,omitempty"`
	// Others are the names or paths of the other cases, as typed. Earlier files lack them.
	Others []string `json:"others,omitempty"`
	// FinalRuns is 0 unless it is a race. Its parts are then the heats and, if they are over, the final.
	FinalRuns int       `json:"final_runs,omitempty"`
	Made      time.Time `json:"made"`
}

// Factor is a study.Factor.
type Factor struct {
	Name   string   `json:"name"`
	Values []string `json:"values"`
}

// Part is one comparison of a study.
type Part struct {
	Name    string // of its case
	Problem solver.Problem
	Entries []study.Entry
	Runs    int

	trials   []byte
	failures []string // of the failed trials, in order
}

type studyJSON struct {
	Design
	Data  string     `json:"data,omitempty"`
	Parts []partJSON `json:"parts"`
}

type partJSON struct {
	Name     string      `json:"name,omitempty"`
	Data     string      `json:"data,omitempty"`
	Entries  []entryJSON `json:"entries"`
	Runs     int         `json:"runs"`
	Numbers  int         `json:"numbers"`
	Failures []string    `json:"failures,omitempty"`
}

type entryJSON struct {
	Label    string       `json:"label"`
	Settings settingsJSON `json:"settings"`
}

func (s *Study) name() (kind, id string) { return kindStudy, s.ID }

func (s *Study) entry(e *encoder) entry {
	j := studyJSON{Design: s.Design, Data: e.refer(s.Problem)}
	var numbers []byte
	for _, p := range s.Parts {
		part := partJSON{
			Name: p.Name, Data: e.refer(p.Problem), Runs: p.Runs,
			Numbers: len(p.trials) / numberSize, Failures: p.failures,
		}
		for _, entry := range p.Entries {
			settings := describeSettings(entry.Settings)
			part.Entries = append(part.Entries, entryJSON{Label: entry.Label, Settings: settings})
		}
		j.Parts = append(j.Parts, part)
		numbers = append(numbers, p.trials...)
	}
	return jsonEntry(kindStudy, s.ID, j, numbers)
}

func (j studyJSON) study(d *decoder, e entry) (Piece, error) {
	s := &Study{ID: e.id, Design: j.Design}
	var err error
	s.Problem, err = d.version(j.Data)
	numbers := slices.Clone(e.numbers)
	for _, described := range j.Parts {
		if described.Numbers < 0 || described.Numbers > len(numbers)/numberSize {
			return nil, errDamaged
		}
		part, partErr := described.part(d)
		err = cmp.Or(err, partErr)
		part.trials, numbers = numbers[:described.Numbers*numberSize], numbers[described.Numbers*numberSize:]
		s.Parts = append(s.Parts, part)
	}
	return s, cmp.Or(err, s.check())
}

func (j partJSON) part(d *decoder) (p Part, err error) {
	p = Part{Name: j.Name, Runs: j.Runs, failures: j.Failures}
	p.Problem, err = d.problem(j.Data)
	for _, entry := range j.Entries {
		settings, settingsErr := entry.Settings.settings()
		err = cmp.Or(err, settingsErr)
		p.Entries = append(p.Entries, study.Entry{Label: entry.Label, Settings: settings})
	}
	return p, err
}

// check sees that the parts are those that the design calls for.
func (s *Study) check() error {
	sound := len(s.Parts) == 1
	switch {
	case s.Several:
		sound = len(s.Parts) > 0 && s.FinalRuns == 0 && s.Factors == nil
	case s.FinalRuns > 0:
		sound = sound || len(s.Parts) == 2 && len(s.Parts[1].Entries) == 2
	case sound && s.Factors != nil:
		cells := 1
		for _, f := range s.Factors[:min(len(s.Factors), 2)] {
			cells *= len(f.Values)
		}
		sound = len(s.Factors) <= 2 && cells == len(s.Parts[0].Entries)
	}
	if !sound || !s.Several && slices.ContainsFunc(s.Parts, func(p Part) bool { return p.Problem != s.Problem }) {
		return errors.New("the parts of its study do not fit together")
	}
	return nil
}

// Case is the part's problem under its name.
func (p Part) Case() *cases.Case {
	return &cases.Case{Name: p.Name, Problem: p.Problem, Settings: solver.Defaults()}
}

// Comparison puts the part together again, with each result priced afresh from its solution. It makes no run.
func (p Part) Comparison(proof *exact.Result) (*study.Comparison, error) {
	c, err := study.NewComparison(p.Problem, proof, p.Entries, p.Runs)
	failures := p.failures
	for u := (&unpacker{bytes: p.trials}); err == nil && len(u.bytes) > 0; {
		t := study.Trial{Entry: u.whole()}
		t.Seed = u.whole()
		if failed := u.next() == 1; !failed {
			err = takeResult(u, p.Problem, &t)
		} else if len(failures) > 0 {
			t.Failure = errors.New(failures[0])
			failures = failures[1:]
		} else {
			u.short = true
		}
		if u.short {
			return nil, u.err()
		}
		if err == nil {
			err = c.Add(t)
		}
	}
	return c, err
}

func takeResult(u *unpacker, p solver.Problem, t *study.Trial) error {
	t.Seconds = u.next()
	var s Seed
	s.Point, s.Dispatch = takeSolution(u)
	s.History = takeList(u, sampleSize, takeSample)
	hasCurve := u.next() == 1
	t.Improvements = takeList(u, 2, func(u *unpacker) study.Improvement {
		return study.Improvement{Evaluations: u.whole(), Objective: u.next()}
	})
	best, history, err := s.Price(p)
	if err != nil {
		return fmt.Errorf("seed %d: %w", t.Seed, err)
	}
	t.Solution = best
	t.Sample = history[len(history)-1]
	if hasCurve {
		t.Curve = history
	}
	recorded := s.History[len(s.History)-1]
	if !alike(t.Objective, recorded.Objective) || t.Feasible != recorded.Feasible {
		t.Improvements = nil
	}
	return nil
}

// mostStudyBytes leaves room in the store for other work.
const mostStudyBytes = Limit / 4

// mostCurveSamples is for each run of a study, whose curves are only shown as medians.
const mostCurveSamples = 128

// Recorder collects the runs of a study as they end. Its methods may be called from several goroutines.
type Recorder struct {
	mu       sync.Mutex
	study    Study
	bytes    int
	tooLarge bool
}

// NewRecorder begins a study without any parts.
func NewRecorder(design Design, p solver.Problem) *Recorder {
	return &Recorder{study: Study{ID: NewID(), Design: design, Problem: p}}
}

// Follow makes a comparison the next part. It must not have begun, and calls ended after each of its runs.
func (r *Recorder) Follow(name string, c *study.Comparison, ended func()) {
	r.mu.Lock()
	defer r.mu.Unlock()
	part := len(r.study.Parts)
	r.study.Parts = append(r.study.Parts, Part{Name: name, Problem: c.Problem, Entries: c.Entries(), Runs: c.Runs})
	c.OnTrial = func(t study.Trial) {
		r.add(part, t)
		ended()
	}
}

func (r *Recorder) add(part int, t study.Trial) {
	var p packer
	p.put(float64(t.Entry), float64(t.Seed))
	if t.Failure != nil {
		p.put(1)
	} else {
		p.put(0)
		putResult(&p, t)
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	r.bytes += len(p.bytes)
	r.tooLarge = r.bytes > mostStudyBytes
	if r.tooLarge {
		return
	}
	into := &r.study.Parts[part]
	into.trials = append(into.trials, p.bytes...)
	if t.Failure != nil {
		into.failures = append(into.failures, t.Failure.Error())
	}
}

func putResult(p *packer, t study.Trial) {
	p.put(t.Seconds)
	if audit := t.Solution.Audit; audit != nil {
		putSolution(p, nil, audit.Dispatch)
	} else {
		putSolution(p, t.Solution.Point, nil)
	}
	if t.Curve == nil {
		putList(p, []solver.Sample{t.Sample}, putSample)
		p.put(0)
	} else {
		putList(p, thinned(t.Curve, mostCurveSamples), putSample)
		p.put(1)
	}
	putList(p, t.Improvements, func(p *packer, i study.Improvement) { p.put(float64(i.Evaluations), i.Objective) })
}

// Study returns what is finished, or nil if nothing is. The error says that later runs did not fit.
func (r *Recorder) Study() (*Study, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.bytes == 0 {
		return nil, nil
	}
	s := r.study
	s.Parts = slices.Clone(s.Parts)
	if r.tooLarge {
		return &s, fmt.Errorf("only the first %s of the study's runs are kept; --record keeps all of a large study",
			Megabytes(mostStudyBytes))
	}
	return &s, nil
}

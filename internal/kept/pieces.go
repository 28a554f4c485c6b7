package kept

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"
	"time"

	"dispatchlab/internal/whatif"
	"dispatchlab/model/words"
	"dispatchlab/solver"
)

// Scenario is a version of the case under a name.
type Scenario struct {
	ID, Name string
	Problem  solver.Problem
	Renames  whatif.Renames
}

// Edits are the case as one explorer has left it.
type Edits struct {
	ID      string
	Problem solver.Problem
	Renames whatif.Renames
	Made    time.Time
}

// Setup is what the next run would have used.
type Setup struct {
	Settings solver.Settings
	Seeds    int
}

type versionJSON struct {
	Name    string         `json:"name,omitempty"`
	Data    string         `json:"data,omitempty"`
	Renames whatif.Renames `json:"renames,omitempty"`
	Made    time.Time      `json:"made,omitzero"`
}

func (s *Scenario) name() (kind, id string) { return kindScenario, s.ID }

func (s *Scenario) entry(e *encoder) entry {
	return jsonEntry(kindScenario, s.ID, versionJSON{Name: s.Name, Data: e.refer(s.Problem), Renames: s.Renames}, nil)
}

func (j versionJSON) scenario(d *decoder, e entry) (Piece, error) {
	p, err := d.version(j.Data)
	if err == nil && (p.System == nil || j.Name == "") {
		err = errors.New("its scenario has no name or no units")
	}
	return &Scenario{ID: e.id, Name: j.Name, Problem: p, Renames: j.Renames}, err
}

func (s *Edits) name() (kind, id string) { return kindEdits, s.ID }

func (s *Edits) entry(e *encoder) entry {
	return jsonEntry(kindEdits, s.ID, versionJSON{Data: e.refer(s.Problem), Renames: s.Renames, Made: s.Made}, nil)
}

func (j versionJSON) edits(d *decoder, e entry) (Piece, error) {
	p, err := d.version(j.Data)
	return &Edits{ID: e.id, Problem: p, Renames: j.Renames, Made: j.Made}, err
}

type setupJSON struct {
	Settings settingsJSON `json:"settings"`
	Seeds    int          `json:"seeds"`
}

func (s *Setup) name() (kind, id string) { return kindSettings, onlyID }

func (s *Setup) entry(*encoder) entry {
	return jsonEntry(kindSettings, onlyID, setupJSON{Settings: describeSettings(s.Settings), Seeds: s.Seeds}, nil)
}

func (j setupJSON) setup(*decoder, entry) (Piece, error) {
	settings, err := j.Settings.settings()
	return &Setup{Settings: settings, Seeds: j.Seeds}, err
}

// settingsJSON has only the name of a user's own algorithm, never its command.
type settingsJSON struct {
	Algorithm string            `json:"algorithm"`
	Own       bool              `json:"own,omitempty"`
	Values    map[string]string `json:"values"`
}

func describeSettings(s solver.Settings) settingsJSON {
	j := settingsJSON{Algorithm: s.Algorithm(), Own: s.IsCustom(), Values: map[string]string{}}
	for _, p := range s.Params() {
		j.Values[p.Name] = s.Get(p.Name)
	}
	return j
}

func (j settingsJSON) settings() (s solver.Settings, err error) {
	if j.Own {
		s, err = standIn(j.Algorithm)
	} else {
		s, err = solver.Defaults().Set("algorithm", j.Algorithm)
	}
	for _, name := range slices.Sorted(maps.Keys(j.Values)) {
		if err == nil {
			s, err = s.Set(name, j.Values[name])
		}
	}
	if err != nil {
		return s, fmt.Errorf("%w, it seems: %v", ErrNewer, err)
	}
	return s, nil
}

// standIns has, by name, the settings that stand for users' own algorithms. There is one for each
// name, so that two kept runs of an algorithm have the same one.
var standIns sync.Map

func standIn(name string) (solver.Settings, error) {
	refuse := func(context.Context, solver.Task) (solver.Optimizer, error) { return nil, errStandIn(name) }
	s, err := solver.Custom(name, refuse)
	if err != nil {
		return s, err
	}
	first, _ := standIns.LoadOrStore(name, s)
	return first.(solver.Settings), nil
}

func errStandIn(name string) error {
	return fmt.Errorf("only the results of %s are kept; give its command with o, and choose it as the algorithm",
		words.Plain(name))
}

// CheckRunnable returns an error for the settings of a user's own algorithm that came from a file.
func CheckRunnable(s solver.Settings) error {
	if known, ok := standIns.Load(s.Algorithm()); ok && known == solver.Defaults().WithAlgorithmOf(s) {
		return errStandIn(s.Algorithm())
	}
	return nil
}

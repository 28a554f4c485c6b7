package cases

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"dispatchlab/cases/internal/files"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/solver"
)

// formatVersion is that of the files written. Every earlier one must stay readable.
const formatVersion = 1

// caseReader reads a YAML or JSON case.
type caseReader struct {
	walker
	result     Case
	system     model.System
	costless   []string     // units whose cost was left out
	unreadable map[int]bool // units that could not be read, and so are not judged further
}

func parseYAML(path, text string) (*Case, error) {
	root, err := parseDocument(text)
	if err != nil {
		return nil, fmt.Errorf("%s%w", path, err)
	}
	r := &caseReader{
		walker:     walker{Mistakes: files.Mistakes{File: path}, unit: -1, lines: map[place]int{}},
		result:     Case{Settings: solver.Defaults(), NeedsDemand: true},
		unreadable: map[int]bool{},
	}
	r.readCase(value{Node: root})
	if err := r.Err(); err != nil {
		return nil, err
	}
	if len(r.costless) > 0 {
		note := "no cost is given for " + words.Some(r.costless) + ", so it counts as zero"
		r.result.Warnings = append(r.result.Warnings, note)
	}
	// The format has no key for this: a saved case records it only in what was assumed.
	namesCommit := func(assumed string) bool { return strings.Contains(assumed, "--commit") }
	r.result.OmitsStarts = slices.ContainsFunc(r.result.Warnings, namesCommit)
	return &r.result, nil
}

// parseDocument's errors follow a file's name.
func parseDocument(text string) (*yaml.Node, error) {
	if err := checkShape(text); err != nil {
		return nil, err
	}
	decoder := yaml.NewDecoder(strings.NewReader(fromJSON(text)))
	var first *yaml.Node
	for {
		var document yaml.Node
		err := decoder.Decode(&document)
		switch {
		case err == io.EOF && first == nil:
			return nil, errors.New(": the file is empty")
		case err == io.EOF:
			return first, nil
		case err != nil:
			return nil, syntaxError(err, text)
		case value{Node: document.Content[0]}.null():
		case first != nil:
			return nil, fmt.Errorf(", line %d: a second document begins; expected one case in a file", document.Line)
		default:
			first = document.Content[0]
		}
	}
}

func (r *caseReader) readCase(root value) {
	if root.Kind != yaml.MappingNode {
		r.expected(root, "a case, with keys such as demand and thermal")
		return
	}
	c := &r.result
	entries := r.entries(root, 0)
	if i := indexOf(entries, "format"); i >= 0 {
		r.readFormat(entries[i].value)
		if r.Count() > 0 {
			return
		}
	}
	if indexOf(entries, "feasible") >= 0 {
		r.fail(0, "this is a result, not a case; to price it again, use: dispatchlab check CASE %s", r.File)
		return
	}
	keys := []key{
		optional("format", func(value) {}),
		optional("name", r.text(&c.Name)),
		optional("about", r.text(&c.About)),
		optional("source", r.text(&c.Source)),
		optional("notes", r.texts(&c.Notes)),
		optional("assumed", r.texts(&c.Warnings)),
		optional("demand", r.readDemand),
		optional("losses", r.readLosses),
		optional("periods", r.readPeriods),
		optional("function", r.readFunction),
		optional("settings", r.readSettings),
	}
	keys = append(keys, r.economyKeys()...)
	lists := make([]value, len(model.Kinds()))
	for i, kind := range model.Kinds() {
		keys = append(keys, optional(kind.ListKey(), func(v value) { lists[i] = v }))
	}
	r.readEntries(root, entries, keys)
	r.unreadable[-1] = r.Count() > 0
	for i, kind := range model.Kinds() {
		if lists[i].Node != nil {
			r.readUnits(kind, lists[i])
		}
	}
	r.judgeCase()
}

// judgeCase checks the parts against each other, once all are read.
func (r *caseReader) judgeCase() {
	c := &r.result
	if c.Function == nil {
		c.System = &r.system
		r.judgeSystem()
	} else if len(r.system.Units) > 0 || !c.NeedsDemand || r.system.Losses != nil || r.system.Periods != nil ||
		hasEconomy(&r.system) {
		r.fail(r.lineOf(-1, "function"), "a case has a function, or units and a demand, not both")
	}
	planned := r.system.Periods.Values("power") != nil || r.system.Periods.Values("heat") != nil
	c.NeedsDemand = c.NeedsDemand && c.Function == nil && !planned
	if r.Count() == 0 {
		if err := c.Settings.Check(c.Problem); err != nil {
			r.fail(r.lineOf(-1, "settings"), "settings: %v", err)
		}
	}
}

func (r *caseReader) readFormat(v value) {
	version := 1.0
	r.number(&version)(v)
	if version > formatVersion {
		r.fail(v.Line, "format is %g, but this dispatchlab reads up to %d; a newer one saved the file",
			version, formatVersion)
	} else if version < 1 || version != math.Trunc(version) {
		r.expected(v, "1")
	}
}

func (r *caseReader) judgeSystem() {
	if r.gaveUp() || len(r.system.Units) == 0 && r.Count() > 0 {
		return
	}
	nameUnits(r.system.Units)
	r.system = *r.system.WithPeriods(r.system.Periods)
	faults, _ := errors.AsType[model.Faults](r.system.Validate())
	for _, fault := range faults {
		if !r.unreadable[fault.Unit] {
			r.Add(r.lineOf(fault.Unit, fault.Path), "%s", words.Plain(fault.Message))
		}
	}
}

func (r *caseReader) readDemand(v value) {
	demand := &r.system.Demand
	r.result.NeedsDemand = v.null()
	if v.Kind == yaml.ScalarNode && !v.null() {
		r.expected(v, "{power: MW, heat: MWth}")
		return
	}
	r.mapping(optional("power", r.number(&demand.Power)), optional("heat", r.number(&demand.Heat)))(v)
}

func (r *caseReader) readLosses(v value) {
	if v.null() {
		return
	}
	losses := &model.Losses{}
	r.system.Losses = losses
	readRow := func(v value) {
		var row []float64
		r.numbers(&row)(v)
		losses.B = append(losses.B, row)
	}
	r.mapping(
		optional("b", r.list(readRow)),
		optional("b0", r.numbers(&losses.B0)),
		optional("b00", r.number(&losses.B00)),
	)(v)
}

func (r *caseReader) readFunction(v value) {
	var shape string
	f := &model.Function{}
	dimensions := 2.0
	before := r.Count()
	r.mapping(
		required("shape", r.text(&shape)),
		optional("dimensions", r.number(&dimensions)),
		optional("shift", r.number(&f.Shift)),
	)(v)
	f.Shape = model.Shape(strings.ToLower(shape))
	f.Dimensions = int(min(max(dimensions, -1e9), 1e9))
	r.result.Function = f
	if dimensions != math.Trunc(dimensions) {
		r.fail(r.lineOf(-1, "function.dimensions"), "dimensions is %g; expected a whole number", dimensions)
	} else if err := f.Validate(); err != nil && r.Count() == before {
		r.fail(v.Line, "%v", err)
	}
}

func (r *caseReader) readSettings(v value) {
	entries := r.entries(v, 0)
	// The algorithm decides which other keys there are.
	if i := indexOf(entries, "algorithm"); i > 0 {
		entries[0], entries[i] = entries[i], entries[0]
	}
	settings, seen := r.result.Settings, map[string]bool{}
	if indexOf(entries, "penalty") >= 0 && indexOf(entries, "constraints") < 0 {
		settings, _ = settings.Set("constraints", "penalty")
	}
	for _, e := range entries {
		if seen[e.name] {
			if !e.merged {
				r.fail(e.line, "%s is given twice", e.path)
			}
			continue
		}
		seen[e.name] = true
		var err error
		settings, err = settings.Set(e.name, e.Value)
		if err != nil {
			r.fail(e.line, "settings: %v", err)
		}
	}
	r.result.Settings = settings
}

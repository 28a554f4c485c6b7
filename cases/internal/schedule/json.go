package schedule

import (
	"encoding/json"
	"errors"
	"strconv"
	"strings"

	"dispatchlab/cases/internal/files"
	"dispatchlab/model"
	"dispatchlab/model/words"
)

type unitJSON struct {
	Name  string
	Power *float64
	Heat  float64
	On    *bool
}

// outputsJSON is the dispatch of an hour, or the periods of a plan.
type outputsJSON struct {
	Units   []unitJSON
	Periods []struct{ Units []unitJSON }
}

// ReadJSON reads the result of solve or prove, the best dispatches of compare, or the points of a sweep as the
// periods of a plan. It records its mistakes.
func ReadJSON(text string, system *model.System, mistakes *files.Mistakes) Found {
	r := newReader(system, mistakes)
	var result struct {
		outputsJSON
		Demand     *model.Output
		Algorithms []struct {
			Label string
			outputsJSON
		}
		Points []struct{ Units []unitJSON }
	}
	if !decode(text, &result, mistakes) {
		return Found{}
	}
	if len(result.Points) > 0 {
		result.Periods = result.Points
	}
	r.takeOutputs("", result.outputsJSON)
	for _, entry := range result.Algorithms {
		r.takeOutputs(entry.Label, entry.outputsJSON)
	}
	if len(r.places) == 0 && r.Count() == 0 {
		r.Add(0, "this JSON holds no dispatch; expected the result of solve, prove or compare on one case")
		return Found{}
	}
	if d := result.Demand; d != nil && system.Periods == nil && *d != system.Demand {
		r.note("this dispatch was made for another demand; to check it against that, add --power %g --heat %g",
			d.Power, d.Heat)
	}
	r.inFileOrder = true
	dispatches := r.assemble()
	return Found{Dispatches: dispatches, Notes: r.notes}
}

// decode reports whether the text is JSON of the shape that is expected.
func decode[T any](text string, into *T, mistakes *files.Mistakes) bool {
	lineAt := func(offset int64) int { return 1 + strings.Count(text[:min(int(offset), len(text))], "\n") }
	err := json.Unmarshal([]byte(text), into)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		mistakes.Add(lineAt(syntax.Offset), "this is not valid JSON: %v", err)
	} else if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		mistakes.Add(lineAt(wrong.Offset), "%s is %s; expected the JSON that solve prints",
			wrong.Field, words.Quote(wrong.Value))
	}
	return mistakes.Count() == 0
}

func (r *reader) takeOutputs(name string, outputs outputsJSON) {
	if len(outputs.Periods) == 0 {
		r.takeUnits(place{dispatch: name}, outputs.Units)
	}
	for t, period := range outputs.Periods {
		r.takeUnits(place{dispatch: name, period: strconv.Itoa(t + 1)}, period.Units)
	}
}

func (r *reader) takeUnits(at place, units []unitJSON) {
	for _, u := range units {
		i, known := r.names.exact(u.Name)
		if !known {
			r.reportUnknown(0, u.Name)
			continue
		}
		e := r.entry(at, i, 0)
		if e == nil {
			return
		}
		if e.heat != nil {
			r.Add(0, "unit %s is listed twice", words.Plain(u.Name))
		}
		e.power, e.heat, e.on = u.Power, &u.Heat, u.On
		if u.Power == nil && r.system.Units[i].Kind() != model.KindHeatPump {
			e.power = new(0.0)
		}
	}
}

func (r *reader) reportUnknown(line int, name string) {
	if name == "" || r.Full() {
		r.Add(line, "the unit's name is missing")
	} else {
		r.Add(line, "the case has no unit %s; %s", words.Quote(name), words.Suggest(name, r.names.all))
	}
}

package describe

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"dispatchlab/model"
	"dispatchlab/model/words"
)

// Output gives what a unit makes, and any other output that is not zero.
func Output(u model.Unit, at model.Output) string {
	var parts []string
	hasHeat := u.MakesHeat() || at.Heat != 0
	if u.MakesPower() || at.Power != 0 || !hasHeat {
		parts = append(parts, words.Trimmed(at.Power, 2)+" MW")
	}
	if hasHeat {
		parts = append(parts, words.Trimmed(at.Heat, 2)+" MWth")
	}
	return strings.Join(parts, ", ")
}

// limitPhrases explain what model.Unit.Limit returns.
var limitPhrases = map[string]string{
	"":                "free to move either way",
	model.LimitMin:    "at its minimum",
	model.LimitMax:    "at its maximum",
	model.LimitRamp:   "as far as its ramp limit allows",
	model.LimitZone:   "at the edge of a prohibited zone",
	model.LimitValve:  "on a valve point, where its ripple costs nothing",
	model.LimitEdge:   "on an edge of its region",
	model.LimitCorner: "in a corner of its region",
	model.LimitFixed:  "where it was fixed",

	model.LimitSegment:   "where it changes fuel",
	model.LimitCharge:    "charging as fast as it can",
	model.LimitDischarge: "discharging as fast as it can",
	model.LimitFull:      "which fills it",
	model.LimitEmpty:     "which empties it",
	model.LimitFinal:     "which leaves its final level",
}

// Operation says in a sentence where a unit runs and which limit holds it there.
func Operation(u model.Unit, at model.Output) string {
	limit := u.Limit(at)
	switch limit {
	case model.LimitOffline:
		return u.Name + " is offline."
	case model.LimitOff:
		return u.Name + " is switched off."
	case model.LimitZero:
		return u.Name + " neither buys nor sells."
	}
	phrase := cmp.Or(limitPhrases[limit], "at its "+limit+" limit")
	switch kind := u.Kind(); {
	case kind == model.KindGrid && at.Power < 0 && limit == model.LimitMin:
		phrase = "as much as it can"
	case kind == model.KindStorage && math.Abs(at.Power+at.Heat) < model.Tolerance:
		return u.Name + " neither fills nor empties."
	}
	return fmt.Sprintf("%s %s, %s.", u.Name, activity(u, at), phrase)
}

func activity(u model.Unit, at model.Output) string {
	power := words.Trimmed(math.Abs(at.Power), 2) + " MW"
	switch kind := u.Kind(); {
	case kind == model.KindGrid && at.Power < 0:
		return "sells " + power
	case kind == model.KindGrid:
		return "buys " + power
	case kind == model.KindStorage && at.Power+at.Heat < 0:
		return "takes in " + Output(u, model.Output{Power: 0 - at.Power, Heat: 0 - at.Heat})
	case kind == model.KindStorage:
		return "gives out " + Output(u, at)
	case kind == model.KindHeatPump:
		return "makes " + words.Trimmed(at.Heat, 2) + " MWth from " + power
	}
	return "makes " + Output(u, at)
}

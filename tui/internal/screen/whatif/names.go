package whatif

import (
	"dispatchlab/internal/whatif"
	"dispatchlab/model"
)

// namedAsIn gives a system's units and fuels the names that they have in another version, so that a table
// which matches them by name has one row for each. A name that the system has put to another use stays.
func namedAsIn(system, other *model.System, renames whatif.Renames) *model.System {
	take := func(renamed *model.System, err error) {
		if err == nil {
			system = renamed
		}
	}
	if len(renames) == 0 {
		return system
	}
	for i, place := range renames.Units(system, other) {
		if place >= 0 && system.Units[i].Name != other.Units[place].Name {
			take(whatif.RenameUnit(system, i, other.Units[place].Name))
		}
	}
	for i, place := range renames.Fuels(system, other) {
		if place >= 0 && system.Fuels[i].Name != other.Fuels[place].Name {
			take(whatif.RenameFuel(system, i, other.Fuels[place].Name))
		}
	}
	return system
}

// underLatestNames names each unit and fuel as the present case does or, if that lacks it, as the last outcome does.
func underLatestNames(outcomes []whatif.Outcome, present *model.System, renames whatif.Renames) []whatif.Outcome {
	named := make([]whatif.Outcome, len(outcomes))
	for i, o := range outcomes {
		for _, later := range outcomes[i+1:] {
			o.System = namedAsIn(o.System, later.System, renames)
		}
		o.System = namedAsIn(o.System, present, renames)
		named[i] = o
	}
	return named
}

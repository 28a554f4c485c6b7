package describe

import (
	"slices"

	"dispatchlab/model"
)

// KeptOn counts the units that must run, leaving out boilers that lose nothing by it: they idle at no cost.
func KeptOn(s *model.System) int {
	others := model.System{Units: slices.DeleteFunc(slices.Clone(s.Units), idlesFree)}
	return others.KeptOn()
}

func idlesFree(u model.Unit) bool {
	boiler, isBoiler := u.Plant.(*model.Boiler)
	burnsIdle := u.Burn != nil && u.Burn.Fixed != 0
	emitsIdle := u.Emission != nil && u.Emission.Fixed != 0
	return isBoiler && boiler.Min == 0 && boiler.Fixed == 0 && !burnsIdle && !emitsIdle
}

// StartsFree reports whether a unit has a start cost that an hour does not count, as it is taken to be on already.
func StartsFree(u model.Unit) bool {
	return !u.Offline && u.Commit != nil && u.Commit.Start > 0 && u.Commit.Initial == nil
}

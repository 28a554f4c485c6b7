// Package describe puts cases, units, costs and settings into words, the same in the commands and the explorer.
package describe

import (
	"fmt"
	"math"
	"slices"

	"dispatchlab/cases"
	"dispatchlab/model"
	"dispatchlab/model/words"
)

// Case names a case with its size and demand.
func Case(c *cases.Case) string {
	if c.Function != nil {
		text := c.Name + ", " + Size(c)
		if c.Function.Shift != 0 {
			text += fmt.Sprintf(", shifted by %g", c.Function.Shift)
		}
		return text
	}
	offline := 0
	for _, u := range c.System.Units {
		if u.Offline {
			offline++
		}
	}
	size := Size(c)
	if offline > 0 {
		size += " (" + words.Count(offline) + " offline)"
	}
	if c.System.Periods != nil {
		size += ", " + Periods(c.System.Periods)
	}
	return fmt.Sprintf("%s, %s, %s", c.Name, size, Demand(c.System))
}

// Size says how large a case is: "27 units" or "2-D".
func Size(c *cases.Case) string {
	if c.Function != nil {
		return fmt.Sprintf("%d-D", c.Function.Dimensions)
	}
	return words.Plural(len(c.System.Units), "unit")
}

// Demand gives a system's demand: "200 MW and 115 MWth", or its range in a plan.
func Demand(s *model.System) string {
	text := demandSpan(s, "power", s.Demand.Power) + " MW"
	if s.HasHeat() {
		text += " and " + demandSpan(s, "heat", s.Demand.Heat) + " MWth"
	}
	return text
}

// Features names what makes a system hard to dispatch.
func Features(s *model.System) []string {
	var found []string
	note := func(has bool, feature string) {
		if has && !slices.Contains(found, feature) {
			found = append(found, feature)
		}
	}
	for _, u := range s.Units {
		switch plant := u.Plant.(type) {
		case *model.Thermal:
			note(!math.IsInf(plant.Valve.Spacing(), 1), "valve points")
			note(plant.Fuel.P3 != 0, "cubic costs")
			note(len(plant.Curve) > 0, "piecewise costs")
			note(len(plant.Segments) > 0, "several fuels")
			for _, segment := range plant.Segments {
				note(!math.IsInf(segment.Valve.Spacing(), 1), "valve points")
			}
			note(len(plant.Zones) > 0, "prohibited zones")
			note(plant.Ramp != nil, "ramp limits")
		case *model.CHP:
			note(true, "CHP regions")
		case model.Renewable:
			note(true, "uncertain weather")
		case *model.HeatPump:
			note(true, "heat pumps")
		case *model.Grid:
			note(true, "a market")
		case *model.Storage:
			note(true, "storage")
		}
		note(u.Commit != nil, "unit commitment")
	}
	note(s.HasEmission(), "emission")
	note(s.Reserve != nil, "a reserve")
	note(s.Losses != nil, "losses")
	return found
}

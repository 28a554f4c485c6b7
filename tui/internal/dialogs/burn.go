package dialogs

import (
	"fmt"
	"slices"
	"strings"

	"dispatchlab/internal/whatif"
	"dispatchlab/model"
	"dispatchlab/model/words"
)

// usualEfficiency is offered for each kind that can burn a fuel. That of a CHP unit counts its heat too.
var usualEfficiency = map[model.Kind]string{model.KindThermal: "40%", model.KindCHP: "85%", model.KindBoiler: "90%"}

const noFuel = "none"

// burnRows ask what a new unit burns, and how well. There are none if it cannot burn, or the system has no fuel.
func burnRows(s *model.System, u *model.Unit) []row {
	offered, canBurn := usualEfficiency[u.Kind()]
	if !canBurn || len(s.Fuels) == 0 {
		return nil
	}
	fuel := s.Fuels[0].Name
	const help = "Its price and emission count on top of the costs below. ←→ chooses another, or none."
	choice := choiceRow("fuel", help, append(whatif.FuelNames(s), noFuel), &fuel)
	efficiency := textRow("efficiency", efficiencyHelp(u.Kind()), &offered)
	efficiency.set = func(typed string) error {
		u.Burn = nil
		if s.FindFuel(fuel) < 0 {
			return nil
		}
		share, err := parseEfficiency(typed)
		if err == nil {
			u.Burn = burnAt(share, fuel, u.Kind())
		}
		return err
	}
	return []row{choice, efficiency}
}

func efficiencyHelp(kind model.Kind) string {
	output := "The output"
	if kind == model.KindCHP {
		output = "The power and heat together"
	}
	return output + " for each MWh of fuel. If fuel is measured otherwise, correct the unit's fuel use afterwards."
}

// parseEfficiency takes 0.4, 40 and 40% alike. A condensing boiler may pass 100%.
func parseEfficiency(text string) (share float64, err error) {
	const highest = 1.2
	number, inPercent := strings.CutSuffix(text, "%")
	share, ok := words.ParseNumber(strings.TrimSpace(number))
	if inPercent || share > highest {
		share /= 100
	}
	if !ok || !(0 < share && share <= highest) {
		return 0, fmt.Errorf("the efficiency is %s; expected above 0 and up to 120%%, as in 40%%", words.Quote(text))
	}
	return share, nil
}

func burnAt(efficiency float64, fuel string, kind model.Kind) *model.Burn {
	burn := &model.Burn{Fuel: fuel}
	if kind != model.KindBoiler {
		burn.P = 1 / efficiency
	}
	if kind != model.KindThermal {
		burn.H = 1 / efficiency
	}
	return burn
}

// figureRows have those of any fuel before those of the costs, which are then offered as zero.
func figureRows(s *model.System, u *model.Unit) (rows []row) {
	burn := burnRows(s, u)
	fields := slices.DeleteFunc(u.Fields(), func(f model.Field) bool { return IsRare(f.Key) })
	isCost := func(f model.Field) bool { return strings.HasPrefix(f.Path, "cost.") }
	for _, f := range fields {
		if burn != nil && isCost(f) {
			*f.Value = 0
		}
		rows = append(rows, numberRow(f.Label(), s.Measure(f.Measure), f.Key.Help, f.Value))
	}
	return slices.Insert(rows, max(slices.IndexFunc(fields, isCost), 0), burn...)
}

package dialogs

import (
	"slices"
	"strings"

	"dispatchlab/internal/describe"
	"dispatchlab/internal/whatif"
	"dispatchlab/model"
	"dispatchlab/model/words"
	"dispatchlab/tui/internal/ui"
)

// rare are the ends of the paths of figures that most units leave at zero.
var rare = []string{
	".p3", ".h2", ".ph", ".amplitude", ".frequency", ".rate", "burn.p2", "emission.p2",
	".min_up", ".min_down", "buy.emission",
}

// IsRare reports whether a figure is one that a newcomer need not see while it is zero.
func IsRare(k *model.Key) bool {
	return slices.ContainsFunc(rare, func(end string) bool { return strings.HasSuffix(k.Path, end) })
}

// kindKeys pick a kind in a menu.
var kindKeys = map[model.Kind]string{
	model.KindThermal: "t", model.KindCHP: "c", model.KindBoiler: "b", model.KindWind: "w",
	model.KindSolar: "s", model.KindHeatPump: "h", model.KindGrid: "g", model.KindStorage: "o",
}

// UnitChoices offer a new unit of each kind. Each asks for its figures, and hands on the system with the unit in it.
// If that is cancelled, the dialog to go back to is shown, which may be nil.
func UnitChoices(o *ui.Overlay, s *model.System, back ui.Dialog, added func(s *model.System, name string)) []Choice {
	var choices []Choice
	for _, kind := range model.Kinds() {
		ask := func() {
			u := whatif.NewUnit(s, kind)
			dialog := &sheet{overlay: o, title: "A new " + kind.Label(), rows: unitRows(s, &u), back: back}
			dialog.list.Cursor = 1
			dialog.accept = func() error {
				edited, err := whatif.AddUnit(s, u)
				if err == nil {
					added(edited, u.Name)
				}
				return err
			}
			o.Dialog = dialog
		}
		choices = append(choices, Choice{
			Key: kindKeys[kind], Label: "a " + kind.Label(), Do: ask,
			Help: "Asks for its main figures. The rest can be added afterwards.",
		})
	}
	return choices
}

func unitRows(s *model.System, u *model.Unit) []row {
	rows := []row{textRow("name", "What the unit is called. Its paths begin with this.", &u.Name)}
	for _, k := range u.Kind().Keys() {
		if k.Choices != nil {
			rows = append(rows, choiceRow(k.Label, "Choose "+words.List(k.Choices, "or")+".", k.Choices, k.Text(u, 0)))
		}
	}
	return append(rows, figureRows(s, u)...)
}

// NewFuel asks for a fuel, and hands on the system with the fuel in it.
func NewFuel(o *ui.Overlay, s *model.System, added func(s *model.System, name string)) {
	fuel := model.Fuel{Name: "gas"}
	if s.FindFuel(fuel.Name) >= 0 {
		fuel.Name = whatif.FreeName(s, "fuel")
	}
	rows := []row{
		textRow("name", "What the fuel is called.", &fuel.Name),
		numberRow("price", s.Measure("$/fuel"), "The price of one unit of it, such as a MWh or a GJ.", &fuel.Price),
		numberRow("emission", s.Measure("t/fuel"), "The emission from one unit of the fuel.", &fuel.Emission),
	}
	o.Dialog = &sheet{overlay: o, title: "A new fuel", rows: rows, accept: func() error {
		edited, err := whatif.AddFuel(s, fuel)
		if err == nil {
			added(edited, fuel.Name)
		}
		return err
	}}
}

// NewSystem asks for units, one after another, and then for the demand.
func NewSystem(o *ui.Overlay, done func(*model.System)) { askUnits(o, &model.System{}, done) }

func askUnits(o *ui.Overlay, s *model.System, done func(*model.System)) {
	menu := &Menu{Title: "A new case: add its first unit"}
	menu.Choices = UnitChoices(o, s, menu, func(s *model.System, _ string) { askUnits(o, s, done) })
	if len(s.Units) > 0 {
		count := words.Plural(len(s.Units), "unit")
		menu.Title = "A new case of " + count + ": add another?"
		finish := Choice{Key: "d", Label: "done: give the demand", Do: func() { askDemand(o, s, menu, done) }}
		menu.Choices = slices.Insert(menu.Choices, 0, finish)
		menu.Cancel = func() {
			menu.Open(o)
			o.Ask("Leave the new case?", "Its "+count+" will be lost.", ui.Bind("y", "leave it", "", func() {}))
		}
	}
	menu.Open(o)
}

func askDemand(o *ui.Overlay, s *model.System, back ui.Dialog, done func(*model.System)) {
	power, heat := s.Reach()
	var demand model.Output
	var rows []row
	ask := func(label, measure string, reach model.Range, x *float64) {
		*x = words.Tidy((max(reach.Min, 0) + reach.Max) / 2)
		help := "The units can supply " + describe.Reach(reach) + "."
		rows = append(rows, numberRow(label, measure, help, x))
	}
	ask("power", "MW", power, &demand.Power)
	if s.HasHeat() {
		ask("heat", "MWth", heat, &demand.Heat)
	}
	o.Dialog = &sheet{overlay: o, title: "The demand", rows: rows, back: back, accept: func() error {
		done(s.WithDemand(demand))
		return nil
	}}
}

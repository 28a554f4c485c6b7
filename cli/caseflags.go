package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"dispatchlab/cases"
	"dispatchlab/internal/disk"
	"dispatchlab/internal/protocol"
	"dispatchlab/internal/whatif"
	"dispatchlab/model"
	"dispatchlab/model/words"
)

// caseFlags open a case and edit it.
type caseFlags struct {
	power, heat  string
	offline, fix []string
	modelFlags
	perturb perturbFlags
	profile string
	// byRows is for a command that solves each row of the profile by itself.
	byRows bool
	// demandOptional is for a command that brings demands of its own.
	demandOptional bool
	dimensions     int
	shift          float64
	options        cases.Options
}

func (f *caseFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.power, "power", "", "power demand in `MW`, or a change such as +50 or -5%")
	flags.StringVar(&f.heat, "heat", "", "heat demand in `MWth`, or a change such as +10%")
	flags.StringArrayVar(&f.offline, "offline", nil, "take the unit `NAME` out of service (repeatable, or G1,G2)")
	flags.StringArrayVar(&f.fix, "fix", nil,
		"fix a unit's output, as `NAME=MW`, or NAME=MW,MWth for CHP (repeatable)")
	f.modelFlags.register(cmd, &f.options)
	flags.StringVar(&f.profile, "profile", "",
		"plan over the periods in `FILE`; the name day gives a built-in example")
	f.perturb.register(cmd)
	flags.IntVar(&f.dimensions, "dimensions", 0, "give a benchmark function `N` coordinates")
	flags.Float64Var(&f.shift, "shift", 0,
		"move a benchmark function's minimum this `SHARE` of the way to the edge, from -1 to 1")
	flags.StringVar(&f.options.Decimal, "decimal", "",
		"the decimal `MARK`, point or comma, where it is ambiguous")
	flags.StringVar(&f.options.Columns, "columns", "",
		"the `FIELDS` that the columns hold: by heading, as a=p2,b=p,c=fixed, "+
			"or all in order, as name,min,max,p2,p,fixed")
	flags.StringVar(&f.options.Sheet, "sheet", "", "read the sheet `NAME` of a workbook")
	completeFlag(cmd, "decimal", "point", "comma")
	cmd.ValidArgsFunction = completeCase
}

// open returns the case with its edits, ready to solve.
func (f *caseFlags) open(cmd *cobra.Command, name string) (*cases.Case, error) {
	if err := f.chooseVariant(cmd); err != nil {
		return nil, err
	}
	c, err := cases.Open(name, f.options)
	if err != nil {
		return nil, err
	}
	warn(cmd, name, c.Warnings)
	c, err = f.withProfile(cmd, c, name)
	if err != nil {
		return nil, err
	}
	c, err = f.edit(cmd, c)
	if err == nil && c.NeedsDemand && !f.demandOptional {
		flags := "--power MW"
		if c.System.HasHeat() {
			flags += " and --heat MWth"
		}
		return nil, fmt.Errorf("%s gives no demand; add %s", name, flags)
	}
	return c, err
}

// noteWarnings prints what was assumed in reading a second file, and keeps it for the notes of the result.
func noteWarnings(cmd *cobra.Command, c *cases.Case, file string, warnings []string) {
	warn(cmd, file, warnings)
	c.Warnings = slices.Clone(c.Warnings)
	for _, warning := range warnings {
		c.Warnings = append(c.Warnings, file+": "+warning)
	}
}

// edit returns a copy of the case with the flags' changes.
func (f *caseFlags) edit(cmd *cobra.Command, original *cases.Case) (*cases.Case, error) {
	c := *original
	edit := f.editSystem
	if c.Function != nil {
		edit = f.editFunction
	}
	if err := edit(cmd, &c); err != nil {
		return nil, err
	}
	return &c, protocol.CheckVariant(&c, f.options.Perturbation)
}

func (f *caseFlags) editFunction(cmd *cobra.Command, c *cases.Case) error {
	given := cmd.Flags().Changed
	if slices.ContainsFunc([]string{"power", "heat", "offline", "fix", "edit", "commit", "objective"}, given) {
		return fmt.Errorf("%s is a benchmark function, which has no demand or units to edit", c.Name)
	}
	c.Function = new(*c.Function)
	if given("dimensions") {
		c.Function.Dimensions = f.dimensions
	}
	if given("shift") {
		c.Function.Shift = f.shift
	}
	return c.Function.Validate()
}

func (f *caseFlags) editSystem(cmd *cobra.Command, c *cases.Case) error {
	given := cmd.Flags().Changed
	if given("dimensions") || given("shift") {
		return errors.New("--dimensions and --shift are for the benchmark functions: sphere, step and rastrigin")
	}
	err := f.editDemand(cmd, c)
	if err != nil {
		return err
	}
	if err := f.modelFlags.apply(cmd, c); err != nil {
		return err
	}
	if err := f.settleDemand(cmd, c); err != nil {
		return err
	}
	for _, list := range f.offline {
		c.System, err = takeOffline(c.System, list)
		if err != nil {
			return fmt.Errorf("--offline: %w", err)
		}
	}
	for _, text := range f.fix {
		c.System, err = fixOutput(c.System, text)
		if err != nil {
			return fmt.Errorf("--fix: %w", err)
		}
	}
	return nil
}

func fixOutput(s *model.System, text string) (*model.System, error) {
	split := strings.LastIndex(text, "=")
	if split < 0 {
		return nil, fmt.Errorf("got %s; expected NAME=MW", words.Quote(text))
	}
	i, err := whatif.Find(s, text[:split])
	if err != nil {
		return nil, err
	}
	if s.Units[i].Offline {
		return nil, fmt.Errorf("%s is offline, so its output cannot be fixed", s.Units[i].Name)
	}
	at, err := whatif.Output(text[split+1:], s.Units[i])
	if err != nil {
		return nil, err
	}
	return whatif.EditUnit(s, i, func(u *model.Unit) { u.Pinned = &at })
}

func (f *caseFlags) editDemand(cmd *cobra.Command, c *cases.Case) error {
	if c.System.Periods != nil {
		return f.editPlanDemand(cmd, c)
	}
	return setDemand(c, f.demandFlags(cmd))
}

func setDemand(c *cases.Case, flags []demandFlag) (err error) {
	demand := c.System.Demand
	for _, d := range flags {
		amount := &demand.Power
		if d.path == "heat" {
			amount = &demand.Heat
		}
		*amount, err = whatif.Demand(d.typed, *amount)
		if err != nil {
			return fmt.Errorf("--%s: %w", d.path, err)
		}
	}
	c.System = c.System.WithDemand(demand)
	return nil
}

// settleDemand sees whether the flags have given the demand that a file lacks.
func (f *caseFlags) settleDemand(cmd *cobra.Command, c *cases.Case) error {
	if !c.NeedsDemand {
		return nil
	}
	if isPercent(f.power) || isPercent(f.heat) {
		return fmt.Errorf("%s gives no demand to take a percentage of; give it in MW", c.Name)
	}
	given := func(demand string) bool {
		gaveIt := func(e cases.Edit) bool { return e.Path == demand && e.To != 0 }
		return cmd.Flags().Changed(demand) || slices.ContainsFunc(c.Edits, gaveIt)
	}
	lacksPower := slices.ContainsFunc(c.System.Units, model.Unit.MakesPower) && !given("power")
	lacksHeat := c.System.HasHeat() && !given("heat")
	c.NeedsDemand = lacksPower || lacksHeat
	return nil
}

// takeOffline reads one unit's name, which may have a comma in it, or else a list of names.
func takeOffline(s *model.System, list string) (*model.System, error) {
	names := []string{list}
	if s.Find(list) < 0 {
		names = strings.Split(list, ",")
	}
	for _, name := range names {
		i, err := whatif.Find(s, name)
		if err != nil {
			return nil, err
		}
		s, err = whatif.EditUnit(s, i, func(u *model.Unit) { u.Offline = true })
		if err != nil {
			return nil, err
		}
	}
	return s, nil
}

// openSystem is open for the commands that make no sense on a benchmark function.
func (f *caseFlags) openSystem(cmd *cobra.Command, name string) (*cases.Case, error) {
	c, err := f.open(cmd, name)
	if err == nil && c.System == nil {
		return nil, fmt.Errorf("%s needs a system of units, and %s is a benchmark function, whose minimum is 0",
			cmd.Name(), c.Name)
	}
	return c, err
}

// optionsFor are those of a second file. --sheet applies to it only if the case is not a workbook.
func (f *caseFlags) optionsFor(caseName string) cases.Options {
	options := f.options
	if disk.Ending(caseName) == "xlsx" {
		options.Sheet = ""
	}
	return options
}

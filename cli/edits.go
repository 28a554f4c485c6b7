package cli

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"dispatchlab/cases"
	"dispatchlab/internal/whatif"
	"dispatchlab/model"
	"dispatchlab/model/words"
)

// modelFlags change a system's figures, what its units may do and what is minimised.
type modelFlags struct {
	edits     []string
	commit    *bool // among the options for reading, as a table's start costs count only with it
	objective string
}

var objectives = []string{string(model.LeastCost), string(model.LeastEmission)}

func (f *modelFlags) register(cmd *cobra.Command, options *cases.Options) {
	flags := cmd.Flags()
	flags.StringArrayVar(&f.edits, "edit", nil,
		"change a figure, as `PATH=VALUE`, such as gas.price=+30% or G1.max=500 (repeatable)")
	f.commit = &options.Commit
	flags.BoolVar(f.commit, "commit", false, "let thermal units, CHP units and boilers switch off")
	flags.StringVar(&f.objective, "objective", "", "`WHAT` to minimise: cost (the default) or emission")
	completeFlag(cmd, "objective", objectives...)
	completePaths(cmd, "edit", options)
}

// apply changes the case's system, and lists what each edit did.
func (f *modelFlags) apply(cmd *cobra.Command, c *cases.Case) error {
	if f.commit != nil && *f.commit {
		c.System = c.System.WithCommitment()
	}
	if err := f.applyEdits(c); err != nil {
		return fmt.Errorf("--edit: %w", err)
	}
	if !cmd.Flags().Changed("objective") {
		return nil
	}
	objective := strings.ToLower(f.objective)
	if !slices.Contains(objectives, objective) {
		return fmt.Errorf("--objective is %s; expected %s", words.Quote(f.objective), words.List(objectives, "or"))
	}
	c.System = c.System.WithObjective(model.Objective(objective))
	if err := c.System.Validate(); err != nil {
		return fmt.Errorf("--objective: %w", err)
	}
	return nil
}

// applyEdits goes in order. An edit that leaves the system unsound waits for the next ones,
// so that a minimum and a maximum can be raised in either order.
func (f *modelFlags) applyEdits(c *cases.Case) (unsound error) {
	c.Edits = slices.Clone(c.Edits)
	var waiting []model.Figure
	for _, text := range f.edits {
		path, value, ok := splitAssignment(text)
		if !ok {
			return fmt.Errorf("got %s; expected PATH=VALUE, such as gas.price=+30%%", words.Quote(text))
		}
		figures, err := c.System.Figures(path)
		if err != nil {
			return err
		}
		for _, before := range figures {
			for _, earlier := range waiting {
				if earlier.Path == before.Path {
					before = earlier
				}
			}
			change, err := whatif.ParseChange(value, before)
			if err != nil {
				return err
			}
			after := change.Of(before)
			waiting = append(waiting, after)
			c.Edits = append(c.Edits, editOf(before, after, value))
		}
		var edited *model.System
		edited, unsound = c.System.Edit(waiting...)
		if unsound == nil {
			c.System = edited
			waiting = nil
		}
	}
	return unsound
}

func editOf(before, after model.Figure, typed string) cases.Edit {
	edit := cases.Edit{Path: before.Path, From: before.Value, To: after.Value, Measure: before.Measure}
	if before.Series != nil {
		edit.From = mean(before.Series)
		edit.To = mean(after.Series)
		edit.EachRow = typed
	}
	return edit
}

func mean(values []float64) float64 {
	sum := 0.0
	for _, x := range values {
		sum += x
	}
	return words.Tidy(sum / float64(len(values)))
}

// pathAndValue ends the path at the last = that does not begin a value, as those in ==-20:=-5:1 do.
var pathAndValue = regexp.MustCompile(`(?s)^(.*[^=:])=(=?[^=]*(?::=[^=]*)*)$`)

func splitAssignment(text string) (path, value string, ok bool) {
	parts := pathAndValue.FindStringSubmatch(text)
	if parts == nil {
		return "", "", false
	}
	return parts[1], parts[2], true
}

// completePaths offers the paths of the case that the command names, each with its present value.
func completePaths(cmd *cobra.Command, flag string, options *cases.Options) {
	complete := func(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
		directive := cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
		if len(args) == 0 {
			return nil, directive
		}
		c, err := cases.Open(args[0], *options)
		if err != nil || c.System == nil {
			return nil, directive
		}
		return pathsFrom(c.System, typed), directive
	}
	if err := cmd.RegisterFlagCompletionFunc(flag, complete); err != nil {
		panic(err)
	}
}

// pathsFrom lists a unit's own figures only once its name is typed, or when no other unit begins alike.
func pathsFrom(s *model.System, typed string) []string {
	begins := func(text, with string) bool { return strings.HasPrefix(strings.ToLower(text), strings.ToLower(with)) }
	var found []string
	offer := func(path, label string, value float64, measure string) {
		if begins(path, typed) {
			about := strings.TrimSpace(label + ", now " + words.Short(value, 6) + " " + measure)
			found = append(found, words.Plain(path)+"=\t"+words.Plain(about))
		}
	}
	for _, f := range s.OwnFigures() {
		offer(f.Path, f.Label, f.Value, f.Measure)
	}
	units := slices.DeleteFunc(slices.Clone(s.Units), func(u model.Unit) bool {
		return !begins(u.Name+".", typed) && !begins(typed, u.Name+".")
	})
	for _, u := range units {
		if len(units) > 1 && !begins(typed, u.Name+".") {
			found = append(found, words.Plain(u.Name)+".\t"+u.Kind().Label())
			continue
		}
		for _, field := range u.Fields() {
			offer(u.Name+"."+field.Path, field.Label(), *field.Value, s.Measure(field.Measure))
		}
	}
	return found
}

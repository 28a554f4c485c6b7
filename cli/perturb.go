package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"dispatchlab/cases"
	"dispatchlab/internal/protocol"
)

// perturbFlags ask for a variant of a case's costs, which is made as the case is opened.
type perturbFlags struct {
	share, instances textFlag
}

func (f *perturbFlags) register(cmd *cobra.Command) {
	instance := "make variant `N` with --perturb"
	if cmd.Name() == "compare" {
		instance += ", or all of FROM:TO"
	}
	cmd.Flags().Var(&f.share, "perturb", "move each unit's costs at random by up to this `SHARE`, such as 5%")
	cmd.Flags().Var(&f.instances, "instance", instance)
	cmd.Flags().Lookup("instance").DefValue = "1"
}

// all lists the variants that are asked for. Without --perturb that is the case itself.
func (f *perturbFlags) all(cmd *cobra.Command) ([]cases.Perturbation, error) {
	given := cmd.Flags().Changed
	if !given("perturb") {
		if given("instance") {
			return nil, errors.New("--instance needs --perturb, as in --perturb 5% --instance 2")
		}
		return []cases.Perturbation{{}}, nil
	}
	share, err := protocol.ParsePerturbation(f.share.text)
	if err != nil {
		return nil, fmt.Errorf("--perturb %w", err)
	}
	instances := "1"
	if given("instance") {
		instances = f.instances.text
	}
	variants, err := protocol.Variants(share, instances)
	if err != nil {
		return nil, fmt.Errorf("--instance %w", err)
	}
	return variants, nil
}

// one is all for a command that takes one case.
func (f *perturbFlags) one(cmd *cobra.Command) (cases.Perturbation, error) {
	variants, err := f.all(cmd)
	if err != nil {
		return cases.Perturbation{}, err
	}
	if len(variants) > 1 {
		return cases.Perturbation{}, errors.New("--instance is a range, which only compare takes; expected one number")
	}
	return variants[0], nil
}

// chooseVariant puts the variant that is asked for among the options for reading, unless compare has done so.
func (f *caseFlags) chooseVariant(cmd *cobra.Command) (err error) {
	if f.options.Perturbation.Instance == 0 {
		f.options.Perturbation, err = f.perturb.one(cmd)
	}
	return err
}

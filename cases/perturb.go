package cases

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"strconv"
	"strings"

	"dispatchlab/model"
	"dispatchlab/model/words"
)

// Perturbation names a variant of a case's costs. It is the same on every machine and in every release.
type Perturbation struct {
	// Share is how far a factor may lie from 1, up to a half. At 0 the case stays as it is.
	Share float64
	// Instance picks the variant, from 1.
	Instance int
}

// factor lies within 1 ± Share, on one of 2,001 even steps. It depends on nothing but the instance and the name.
func (p Perturbation) factor(kind, name string) float64 {
	hash := sha256.Sum256(fmt.Appendf(nil, "%d %s %s", p.Instance, kind, name))
	step := int(binary.BigEndian.Uint64(hash[:])%2001) - 1000
	// The conversion keeps a processor from fusing the product with the sum, which would round differently.
	return 1 + float64(p.Share*(float64(step)/1000))
}

// scaled rounds to 12 digits, so that a saved variant has short numbers.
func scaled(x, factor float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x*factor, 'e', 11, 64), 64)
	return x
}

// Perturbed returns a variant of the case under a name of its own. One factor scales all the costs and the fuel
// use of a unit, so that its curve keeps its shape. Each fuel's price, and that of carbon, has a factor too.
func (c *Case) Perturbed(p Perturbation) (*Case, error) {
	percent := words.Short(100*p.Share, 10) + "%"
	switch {
	case p.Share == 0:
		return c, nil
	case !(0 < p.Share && p.Share <= 0.5):
		return nil, fmt.Errorf("the perturbation is %s; expected up to 50%%, as in 5%%", percent)
	case p.Instance < 1:
		return nil, fmt.Errorf("the instance is %d; expected 1 or more", p.Instance)
	case c.System == nil:
		return nil, fmt.Errorf("%s is a benchmark function, which has no costs to perturb; --shift moves it", c.Name)
	}
	variant := *c
	variant.Name = fmt.Sprintf("%s (±%s, instance %d)", c.Name, percent, p.Instance)
	variant.System = p.apply(c.System)
	// The original's notes give its results, which a student would take for the variant's.
	variant.Notes = []string{"The costs are perturbed, so results for " + c.Name + " do not apply."}
	if err := variant.System.Validate(); err != nil {
		return nil, fmt.Errorf("%s: %w", variant.Name, err)
	}
	return &variant, nil
}

func (p Perturbation) apply(original *model.System) *model.System {
	s := original.Clone()
	factors := map[string]float64{} // by path
	scale := func(path string, value *float64, factor float64) {
		*value = scaled(*value, factor)
		factors[path] = factor
	}
	scale("carbon.price", &s.CarbonPrice, p.factor("price", "carbon"))
	for i, fuel := range s.Fuels {
		scale(fuel.Name+".price", &s.Fuels[i].Price, p.factor("fuel", fuel.Name))
	}
	for _, u := range s.Units {
		factor := p.factor("unit", u.Name)
		for _, field := range u.Fields() {
			if amount, _, _ := strings.Cut(field.Measure, "/"); amount == "$" || amount == "fuel" {
				scale(u.Name+"."+field.Path, field.Value, factor)
			}
		}
	}
	if s.Periods == nil {
		return s
	}
	for i, series := range s.Periods.Series {
		factor, isCost := factors[series.Path]
		if !isCost {
			continue
		}
		values := make([]float64, len(series.Values))
		for t, x := range series.Values {
			values[t] = scaled(x, factor)
		}
		s.Periods.Series[i].Values = values
	}
	return s
}

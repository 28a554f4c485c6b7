package model_test

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"dispatchlab/internal/testcases"
	"dispatchlab/model"
)

func alone(plant model.Plant) *model.System {
	return &model.System{Units: []model.Unit{{Name: "A", Plant: plant}}}
}

func TestEveryKindIsDeclaredInFull(t *testing.T) {
	for _, kind := range model.Kinds() {
		if kind.Label() == "" || kind.ListKey() == "" || kind.Prefix() == "" || len(kind.Spellings()) == 0 {
			t.Errorf("%s lacks a name", kind)
		}
		if kind.Blank().Kind() != kind || kind.Example().Kind() != kind {
			t.Errorf("%s makes plants of another kind", kind)
		}
		if err := alone(kind.Example()).Validate(); err != nil {
			t.Errorf("the example of %s: %v", kind, err)
		}
		checkDescribed(t, kind.Keys())
	}
}

func checkDescribed(t *testing.T, keys []*model.Key) {
	for _, k := range keys {
		if k.Label == "" || !strings.HasSuffix(k.Help, ".") {
			t.Errorf("%s lacks a label or a sentence of help", k.Path)
		}
		checkDescribed(t, k.Keys)
	}
}

// A number that no key declares would be lost on saving, and ignored in telling identical units apart.
func TestEveryNumberOfAPlantIsDeclared(t *testing.T) {
	for _, kind := range model.Kinds() {
		u := model.Unit{Plant: kind.Blank()}
		fill(&u, kind.Keys(), 0)
		checkFilled(t, string(kind), reflect.ValueOf(u.Plant))
	}
}

func fill(u *model.Unit, keys []*model.Key, item int) {
	for _, k := range keys {
		k.Add(u)
		if x := k.Number(u, item); x != nil {
			*x = 1
		}
		fill(u, k.Keys, 0)
	}
}

func checkFilled(t *testing.T, path string, v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		checkFilled(t, path, v.Elem())
	case reflect.Slice:
		if v.Len() == 0 {
			t.Errorf("%s is not declared", path)
			return
		}
		checkFilled(t, path, v.Index(0))
	case reflect.Struct:
		for field, value := range v.Fields() {
			if field.IsExported() {
				checkFilled(t, path+"."+field.Name, value)
			}
		}
	case reflect.Float64, reflect.Invalid:
		const onlyForBuying = "grid.Sell.Emission"
		if path != onlyForBuying && (!v.IsValid() || v.Float() != 1) {
			t.Errorf("%s is not declared", path)
		}
	}
}

type windmill struct{ *model.Thermal }

func (windmill) Kind() model.Kind { return "windmill" }

type disguised struct{ *model.Thermal }

func TestAPlantOfUnknownKindIsRefused(t *testing.T) {
	sound := &model.Thermal{Max: 10}
	for _, plant := range []model.Plant{windmill{sound}, disguised{sound}, (*model.Boiler)(nil), nil} {
		if err := alone(plant).Validate(); err == nil || !strings.Contains(err.Error(), "unit A") {
			t.Errorf("%T gave %v", plant, err)
		}
	}
}

func TestTheStandardFormHasTheSameObjectiveAndLimits(t *testing.T) {
	for seed := range 300 {
		r := testcases.NewRandom(seed)
		s, feasible := r.Utility(seed%3 == 0, model.Kinds()...)
		if seed%2 == 0 && s.HasEmission() {
			s.Objective = model.LeastEmission
		}
		if err := s.Validate(); err != nil {
			t.Fatal(seed, err)
		}
		if a := s.Audit(feasible, model.Tolerance); !a.Feasible() {
			t.Fatal(seed, a.Violations)
		}
		standard := s.StandardForm()
		for _, u := range standard.Units {
			switch u.Plant.(type) {
			case *model.Thermal, *model.CHP, *model.Boiler, model.Renewable:
			default:
				t.Fatalf("the solvers do not know a %T", u.Plant)
			}
		}
		for range 5 {
			d := r.Dispatch(s)
			want, got := s.Audit(d, model.Tolerance), standard.Audit(d, model.Tolerance)
			if math.Abs(want.Objective-got.Cost) > 1e-8 || len(want.Violations) != len(got.Violations) {
				t.Fatalf("seed %d: %v with %v, but in standard form %v with %v",
					seed, want.Objective, want.Violations, got.Cost, got.Violations)
			}
		}
	}
}

func TestMarginalCostsAreFiniteDifferences(t *testing.T) {
	const step = 1e-5
	for seed := range 200 {
		r := testcases.NewRandom(seed)
		s, _ := r.Utility(false, model.Kinds()...)
		for i, at := range r.Dispatch(s) {
			u := s.Units[i]
			if limit := u.Limit(at); limit != "" && limit != "edge" {
				continue
			}
			power, heat := s.MarginalCost(i, at)
			rise := func(p, h float64) float64 {
				moved := model.Output{Power: at.Power + p, Heat: at.Heat + h}
				return (s.Account(i, moved).Cost - s.Account(i, at).Cost) / step
			}
			if math.Abs(power.Above-rise(step, 0)) > 1e-3 || math.Abs(heat.Below+rise(0, -step)) > 1e-3 {
				t.Fatalf("seed %d, %s: %v and %v, not %v and %v",
					seed, u.Kind(), power, heat, rise(step, 0), -rise(0, -step))
			}
		}
	}
}

package whatif_test

import (
	"slices"
	"strings"
	"testing"

	"dispatchlab/internal/testcases"
	"dispatchlab/internal/whatif"
	"dispatchlab/model"
)

func TestEditsAsPeopleTypeThem(t *testing.T) {
	s := testcases.Linear(150, 20, -10)
	for edit, want := range map[string]float64{
		"A.cost.p=35": 35, "A.cost.p=35,5": 35.5, "A.cost.p=+30%": 26, "A.cost.p= -5": 15, "A.cost.p==-5": -5,
		"A.cost.p=50%": 10, "B.cost.p=+30%": -7, "B.cost.p=50%": -5, "reserve=10%": 0.1, "power=1,500": 1500,
		"A.cost.p2=0,125": 0.125, "A.cost.p=" + whatif.Literal(-0.1): -0.1,
	} {
		edited, err := whatif.Apply(s, edit)
		if err != nil {
			t.Fatal(edit, err)
		}
		path, _, _ := strings.Cut(edit, "=")
		if figures, _ := edited.Figures(path); figures[0].Value != want {
			t.Errorf("%s gave %v, not %v", edit, figures[0].Value, want)
		}
	}
}

func TestBadEditsSayWhy(t *testing.T) {
	for edit, want := range map[string]string{
		"A.max": "PATH=VALUE", "A.max=lots": `A.max is "lots"`, "A.cost.p=2,125": "write 2125 or 2.125",
		"A.mxa=1": "did you mean A.max?", "*.max=5": "unit B: min is 10, above max 5",
	} {
		_, err := whatif.Apply(testcases.Linear(150, 20, 30), edit)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v, not %q", edit, err, want)
		}
	}
}

func TestAChangeAppliesToEveryPeriodUnlessOneIsNamed(t *testing.T) {
	day := &model.Periods{Series: []model.Series{{Path: "power", Values: []float64{100, 150}}}}
	s := testcases.Linear(150, 20, 30).WithPeriods(day)
	wants := map[string][]float64{"power=+8%": {108, 162}, "power=90": {90, 90}, "power@2=-10": {100, 140}}
	for edit, want := range wants {
		edited, err := whatif.Apply(s, edit)
		if err != nil || !slices.Equal(edited.Periods.Values("power"), want) {
			t.Errorf("%s gave %v, %v", edit, edited, err)
		}
	}
	if !slices.Equal(s.Periods.Values("power"), []float64{100, 150}) {
		t.Error("the original has changed")
	}
}

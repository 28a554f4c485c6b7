package export

import (
	"math"
	"strings"
	"testing"

	"dispatchlab/internal/figure"
)

func TestAKindOfBandIsExplainedOnce(t *testing.T) {
	curve := figure.Series{X: []float64{0, 1}, Y: []float64{2, 2}, Band: "range of 5 seeds"}
	banded := curve
	banded.Low, banded.High = []float64{1, 1}, []float64{3, 3}
	for want, series := range [][]figure.Series{{curve}, {banded, banded}} {
		svg, err := encodeChart(figure.NewXY("Cost", "", figure.Axis{Max: 1}, series...), "svg")
		if got := strings.Count(string(svg), curve.Band); got != want || err != nil {
			t.Errorf("the band is named %d times, want %d (%v)", got, want, err)
		}
	}
}

func TestAPointBetweenGapsIsDrawn(t *testing.T) {
	paths := func(lone float64) int {
		curve := figure.Series{X: []float64{0, 1, 2, 3}, Y: []float64{lone, math.NaN(), 1, 3}}
		svg, _ := encodeChart(figure.NewXY("Price", "", figure.Axis{Max: 3}, curve), "svg")
		return strings.Count(string(svg), `style="fill:#0072B2"`)
	}
	if with, without := paths(2), paths(math.NaN()); with != without+1 {
		t.Errorf("%d marks with the point, and %d without", with, without)
	}
}

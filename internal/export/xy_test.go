package export

import (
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

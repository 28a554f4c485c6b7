package export

import (
	"math"
	"regexp"
	"strconv"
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

func svgOf(t *testing.T, x, y figure.Axis, series ...figure.Series) string {
	svg, err := encodeChart(&figure.XY{X: x, Y: y, Series: series}, "svg")
	if err != nil {
		t.Fatal(err)
	}
	return string(svg)
}

func TestACurveFromAboveTheAxisIsMarked(t *testing.T) {
	curve := figure.Series{X: []float64{0, 1, 2}, Y: []float64{9, 2, 1}, Style: figure.Steps}
	for top, want := range map[float64]bool{3: true, 9: false} {
		svg := svgOf(t, figure.Axis{Max: 2}, figure.Axis{Max: top}, curve)
		if strings.Contains(svg, clippedName) != want || strings.Contains(svg, `style="fill:#0072B2"`) != want {
			t.Errorf("with the top at %v, the mark should be there: %v", top, want)
		}
	}
}

func TestALogAxisHasOneNotation(t *testing.T) {
	for top, want := range map[float64][]string{2e4: {">1,000<", ">10,000<"}, 1e8: {">1e3<", ">1e8<"}} {
		svg := svgOf(t, figure.Axis{Min: 10, Max: top, Log: true}, figure.Axis{Max: 1})
		if !strings.Contains(svg, want[0]) || !strings.Contains(svg, want[1]) {
			t.Errorf("the axis up to %v lacks one of %q", top, want)
		}
	}
}

func TestTheRowsOfALegendStandApart(t *testing.T) {
	named := figure.Series{Name: "entry", X: []float64{0, 1}, Y: []float64{0, 1}}
	svg := svgOf(t, figure.Axis{Max: 1}, figure.Axis{Max: 1}, named, named)
	rows := regexp.MustCompile(`y="(\S+)"[^>]*>entry<`).FindAllStringSubmatch(svg, -1)
	first, _ := strconv.ParseFloat(rows[0][1], 64)
	second, _ := strconv.ParseFloat(rows[1][1], 64)
	if pitch := math.Abs(first - second); pitch < 11 {
		t.Errorf("rows of 9-point text are %v points apart", pitch)
	}
}

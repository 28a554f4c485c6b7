package figure

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestRuledTicksAreEvenlySpacedAndTrueToTheirRows(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		axis := Axis{Min: 200*random.Float64() - 100}
		axis.Max = axis.Min + math.Pow(10, 5*random.Float64()-2)
		if random.IntN(2) == 0 {
			axis = Axis{Min: math.Pow(10, -6*random.Float64()), Log: true}
			axis.Max = axis.Min * math.Pow(10, 0.05+8*math.Pow(random.Float64(), 2))
		}
		rows := 3 + random.IntN(40)
		ruled, ticks := axis.Ruled(rows, rows/2+1)
		rowOf := func(x float64) float64 { return ruled.Share(x) * float64(rows-1) }
		if len(ticks) < 2 || rowOf(axis.Min) < -0.5 || rowOf(axis.Max) > float64(rows)-0.5 {
			t.Fatalf("%+v on %d rows became %+v, with %v", axis, rows, ruled, ticks)
		}
		pitch := math.Round(rowOf(ticks[1].Value) - rowOf(ticks[0].Value))
		for i, tick := range ticks {
			read, err := strconv.ParseFloat(strings.ReplaceAll(tick.Label, ",", ""), 64)
			row := math.Round(rowOf(ticks[0].Value)) + float64(i)*pitch
			if axis.Log && rowOf(10)-rowOf(1) > tallDecade-0.5 {
				row = math.Round(rowOf(tick.Value))
			}
			if err != nil || math.Abs(rowOf(read)-row) > 0.51 {
				t.Fatalf("%+v on %d rows: %q is on row %v, and belongs on %v", axis, rows, tick.Label, row, rowOf(read))
			}
		}
	}
}

func ruledLabels(axis Axis, rows int) (labels []string) {
	_, ticks := axis.Ruled(rows, 12)
	for _, tick := range ticks {
		labels = append(labels, tick.Label)
	}
	return labels
}

func TestNoShareIsLabelledAboveTheWhole(t *testing.T) {
	for rows := 3; rows < 60; rows++ {
		labels := ruledLabels(Axis{Max: 1, Percent: true}, rows)
		if top, _ := strconv.ParseFloat(strings.TrimSuffix(labels[len(labels)-1], "%"), 64); top > 100 {
			t.Errorf("on %d rows: %v", rows, labels)
		}
	}
}

func TestATallDecadeIsDivided(t *testing.T) {
	got := ruledLabels(Axis{Min: 0.1, Max: 1, Log: true, Percent: true}, 30)
	if want := []string{"10%", "20%", "50%", "100%"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	got = ruledLabels(Axis{Min: 0.0013, Max: 0.016, Log: true, Percent: true}, 31)
	if want := []string{"0.2%", "0.5%", "1%"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

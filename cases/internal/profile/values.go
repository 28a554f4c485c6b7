package profile

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

	"dispatchlab/cases/internal/pattern"
	"dispatchlab/cases/internal/sheet"
	"dispatchlab/model"
	"dispatchlab/model/words"
)

// maxValues is the most that all series may hold together, since one heading with a * can name many.
const maxValues = 5_000_000

func (r *reader) readRows() Profile {
	for _, row := range r.rows {
		if row.Overflows(r.header) {
			r.Add(row[0].Line, sheet.Overflow)
		}
	}
	if r.Count() > 0 {
		return Profile{}
	}
	zones := r.gatherZones()
	t := r.findTiming()
	t.evenOut()
	periods := &model.Periods{Labels: r.labels()}
	list := seriesList{reader: r, zones: zones, index: map[string]int{}}
	list.numbers = r.numbers(r.rows, r.valueColumns())
	// A reserve in MW needs the demand, so that comes first.
	ofPower := slices.Concat(r.meaning(meansPower), r.meaning(less+meansPower))
	others := slices.DeleteFunc(r.valueColumns(), func(c *column) bool { return slices.Contains(ofPower, c) })
	for _, c := range slices.Concat(ofPower, others) {
		if r.Count() == 0 {
			list.add(c, &t)
		}
	}
	periods.Series = list.series
	if t.step > 0 && t.step != time.Hour {
		periods.Hours = t.step.Hours()
		r.note("each period lasts %s", spell(t.step))
	}
	if t.uneven != nil && t.lengths == nil {
		r.note("the times do not step evenly, so the totals count each row as %s", spell(cmp.Or(t.step, time.Hour)))
	}
	return Profile{Periods: periods, Order: t.order, Lengths: t.lengths, Uneven: t.uneven, Absolute: list.absolute}
}

// seriesList gathers a series for each path.
type seriesList struct {
	*reader
	numbers  sheet.Numbers
	zones    map[int][]sheet.Row
	series   []model.Series
	index    map[string]int // by path
	absolute []string
}

func (l *seriesList) add(c *column, t *timing) {
	var all []model.Figure
	for _, path := range l.pathsOf(c) {
		all = append(all, figures(l.system, path)...)
	}
	if (len(l.series)+len(all))*len(l.rows) > maxValues {
		l.Add(c.heading.Line, "the profile sets more than the limit of %s values", words.Count(maxValues))
		return
	}
	s := l.scaleOf(c, all[0], t)
	for _, f := range all {
		if l.Count() > 0 {
			return
		}
		values := l.read(c, f, s, t)
		at, seen := l.index[f.Path]
		switch {
		case !seen:
			l.index[f.Path] = len(l.series)
			if !l.followsCase(c, f, s) {
				l.absolute = append(l.absolute, f.Path)
			}
			l.series = append(l.series, model.Series{Path: f.Path, Values: values})
		case f.Path == meansPower || f.Path == meansHeat:
			for i, x := range values {
				l.series[at].Values[i] = words.Tidy(l.series[at].Values[i] + x)
			}
		default:
			l.askOne(c, nil, "gives "+words.Plain(f.Path)+" a second time")
		}
	}
}

// followsCase reports whether a column holds shares of the case's own value.
func (l *seriesList) followsCase(c *column, f model.Figure, s scale) bool {
	isPercent := func(row sheet.Row) bool { return strings.HasSuffix(row.At(c.index).Text, "%") }
	return s.isShare || !f.IsShare && (s.isPercent || slices.ContainsFunc(l.rows, isPercent))
}

var signedNumber = pattern.New(`^[-+−][\d.,]`)

func (l *seriesList) read(c *column, f model.Figure, s scale, t *timing) []float64 {
	// One sign makes all of a column's percentages changes, so that 0% among +5% and -5% is no change.
	isSigned := func(row sheet.Row) bool { return signedNumber.MatchString(row.At(c.index).Text) }
	source := cells{seriesList: l, figure: f, scale: s, usual: usualValue(f)}
	source.areChanges = slices.ContainsFunc(l.rows, isSigned)
	values := make([]float64, len(l.rows))
	for i, row := range l.rows {
		x := source.value(row.At(c.index), t.hours(i))
		for _, other := range l.zones[row[0].Line] {
			more := source.value(other.At(c.index), t.hours(i))
			if f.Path == meansPower || f.Path == meansHeat {
				x = words.Tidy(x + more)
			} else if more != x {
				l.askOne(c, nil, "differs from zone to zone")
			}
		}
		if s.ofDemand && x != 0 {
			x /= l.powerIn(i)
		}
		if !(math.Abs(x) <= 1e12) {
			cell := row.At(c.index)
			l.Add(cell.Line, "%s (cell %s) is %g; the limit is 1e12", words.Plain(f.Path), cell.Address(), x)
		}
		if strings.HasPrefix(c.meaning, less) {
			x = -x
		}
		values[i] = x
	}
	return values
}

func (l *seriesList) powerIn(row int) float64 {
	if at, ok := l.index[meansPower]; ok {
		return l.series[at].Values[row]
	}
	return l.system.Demand.Power
}

// usualValue is what a percentage is of: the figure's value or, if only a plan's periods give it one, their peak.
func usualValue(f model.Figure) float64 {
	if f.Value == 0 && len(f.Series) > 0 {
		return slices.Max(f.Series)
	}
	return f.Value
}

// cells turns those of one column into values of one figure.
type cells struct {
	*seriesList
	figure     model.Figure
	scale      scale
	usual      float64
	areChanges bool
}

func (c cells) value(cell sheet.Cell, hours float64) float64 {
	digits, isPercent := strings.CutSuffix(cell.Text, "%")
	isPercent = isPercent || c.scale.isPercent
	x, err := c.numbers.For(cell).Read(digits)
	switch {
	case err != nil:
		c.Add(cell.Line, "%s (cell %s) %w", words.Plain(c.figure.Path), cell.Address(), err)
	case isPercent && c.figure.IsShare:
		return words.Tidy(x / 100)
	case isPercent && c.areChanges:
		return words.Tidy(c.usual * (x + 100) / 100)
	case isPercent:
		return words.Tidy(c.usual * x / 100)
	case c.scale.isShare:
		return words.Tidy(c.usual * x)
	case c.scale.isEnergy && c.scale.factor != hours:
		return words.Tidy(x * c.scale.factor / hours)
	case !c.scale.isEnergy && c.scale.factor != 1:
		return words.Tidy(x * c.scale.factor)
	}
	return x
}

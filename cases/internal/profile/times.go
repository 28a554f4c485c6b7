package profile

import (
	"cmp"
	"slices"
	"strings"

	"dispatchlab/cases/internal/clock"
	"dispatchlab/cases/internal/pattern"
	"dispatchlab/cases/internal/quantity"
	"dispatchlab/cases/internal/sheet"
)

// timePart is what a column says of a row's time.
type timePart int

const (
	noPart timePart = iota
	wholeStamp
	dateOnly
	clockOnly
	yearPart
	monthPart
	dayPart
	hourPart
	minutePart
	counterPart // numbers the periods, and leaves their length open
)

var (
	// labelHeadings come in the order in which they are preferred.
	labelHeadings = strings.Fields("hour time period timestamp datetime date label hr t interval step name stunde zeit")

	partHeadings = map[timePart][]string{
		yearPart:   strings.Fields("year yr jahr"),
		monthPart:  strings.Fields("month mo monat"),
		dayPart:    strings.Fields("day dy tag"),
		hourPart:   strings.Fields("hour hours hr hrs h he hourending hourofday hourofyear stunde heure hora ora"),
		minutePart: strings.Fields("minute minutes"),
		counterPart: strings.Fields("time period timestamp datetime date t interval step zeit datum index timeindex " +
			"timestep snapshot snapshots unnamed0 slot settlementperiod tradingperiod timeperiod periodid no"),
	}
	hourRange = pattern.New(`^(\d\d?) ?(?:[-–]|to|bis) ?(\d\d?)(?: ?(?:h|Uhr))?$`)
)

func partNamed(name string, words quantity.Words) timePart {
	for part, names := range partHeadings {
		if !slices.Contains(names, name) {
			continue
		}
		switch {
		case part == counterPart && words.Has("h", "hr", "hours"):
			return hourPart
		case part == counterPart && words.Has("min", "minutes"):
			return minutePart
		}
		return part
	}
	if len(words) > 0 && words[len(words)-1] == "hour" {
		return hourPart
	}
	return noPart
}

// findTimes finds the columns that say when a row is, by their cells or else by their headings.
func (r *reader) findTimes() {
	sample := r.sample()
	for _, c := range r.columns {
		if c.meaning != "" && c.meaning != meansTime {
			continue
		}
		c.part = partOf(c, sample)
		_, isRate := quantity.RateIn(c.heading.Text)
		switch {
		case c.told:
			c.part = cmp.Or(c.part, counterPart)
		case r.holdsLengths(c):
			c.meaning = meansHours
		case c.part != noPart && !(isRate && c.numeric):
			c.meaning = meansTime
		case c.index == 0 && c.heading.Text == "" && len(r.columns) > 1 && (r.header != nil || r.countsUp(c)):
			c.meaning = meansTime
			c.part = counterPart
		case c.name == "label" || c.name == "name":
			c.meaning = meansLabel
		}
	}
}

// partOf goes by most of the cells, as some rows may be totals or comments.
func partOf(c *column, sample []sheet.Row) timePart {
	named := partNamed(c.name, c.words)
	if c.numeric && named == noPart {
		return noPart // a demand of 20240101 W is no date
	}
	counts := map[timePart]int{}
	for _, row := range sample {
		stamp, ok := clock.Parse(row.At(c.index).Text, clock.DayFirst)
		if !ok {
			stamp, ok = clock.Parse(row.At(c.index).Text, clock.MonthFirst)
		}
		switch {
		case !ok:
		case stamp.HasDate() && stamp.HasClock:
			counts[wholeStamp]++
		case stamp.HasClock:
			counts[clockOnly]++
		default:
			counts[dateOnly]++
		}
	}
	dated := counts[wholeStamp] + counts[dateOnly]
	switch {
	case 2*dated >= len(sample) && counts[wholeStamp] > 0:
		return wholeStamp
	case 2*dated >= len(sample):
		return dateOnly
	case 2*counts[clockOnly] >= len(sample):
		return clockOnly
	case named == counterPart && hourRange.MatchString(sample[0].At(c.index).Text):
		return hourPart
	}
	return named
}

// countsUp reports whether a column begins as 0, 1, 2 or as 1, 2, 3.
func (r *reader) countsUp(c *column) bool {
	var first []string
	for _, row := range r.rows[:min(len(r.rows), 3)] {
		first = append(first, row.At(c.index).Text)
	}
	start := strings.Join(first, " ")
	return !c.numeric || strings.HasPrefix("1 2 3", start) || first[0] == "0"
}

// part returns the first column that holds a part of the time, or nil.
func (r *reader) part(part timePart) *column {
	for _, c := range r.columns {
		if c.meaning == meansTime && c.part == part {
			return c
		}
	}
	return nil
}

// labelColumn is the one that names the periods best, or nil.
func (r *reader) labelColumn() *column {
	candidates := slices.Concat(r.meaning(meansTime), r.meaning(meansLabel))
	rank := func(c *column) int {
		at := slices.Index(labelHeadings, c.name)
		switch {
		case c.told && c.meaning == meansLabel:
			return -1
		case at >= 0:
			return at
		case c.part == wholeStamp || c.part == clockOnly || c.part == hourPart:
			return len(labelHeadings)
		}
		return len(labelHeadings) + 1
	}
	if len(candidates) == 0 {
		return nil
	}
	return slices.MinFunc(candidates, func(a, b *column) int { return rank(a) - rank(b) })
}

// labels names each row. A time of day gets its date where the rows are of several days.
func (r *reader) labels() []string {
	main := r.labelColumn()
	if main == nil {
		return nil
	}
	// A column that only counts, under a heading that is not one for labels, adds nothing to the rows' numbers.
	onlyCounts := main.part > clockOnly && len(r.timeColumns()) == 1 && !main.told && main.heading.Text != ""
	if onlyCounts && !slices.Contains(labelHeadings, main.name) {
		return nil
	}
	columns := []*column{main}
	if main.meaning == meansTime && main.part != wholeStamp {
		columns = slices.DeleteFunc(r.timeColumns(), func(c *column) bool { return c != main && !r.varies(c) })
		if !slices.Contains(columns, main) {
			columns = []*column{main}
		}
	}
	labels := make([]string, len(r.rows))
	for i, row := range r.rows {
		labels[i] = joined(row, columns)
	}
	return labels
}

func (r *reader) varies(c *column) bool {
	first := r.rows[0].At(c.index).Text
	return slices.ContainsFunc(r.rows, func(row sheet.Row) bool { return row.At(c.index).Text != first })
}

func joined(row sheet.Row, columns []*column) string {
	texts := make([]string, len(columns))
	for i, c := range columns {
		texts[i] = row.At(c.index).Text
	}
	return strings.TrimSpace(strings.Join(texts, " "))
}

package profile

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"dispatchlab/cases/internal/clock"
	"dispatchlab/cases/internal/files"
	"dispatchlab/cases/internal/pattern"
	"dispatchlab/cases/internal/sheet"
)

var (
	lengthHeadings = strings.Fields("duration length dauer periodlength durationhours durationhrs noofhours " +
		"numberofhours duración duracion durée duree durata duração")
	weightHeadings = strings.Fields("weight weights weighting weightings days numberofdays occurrences")
	startWords     = strings.Fields("from start begin von beginn desde inicio début")
	endWords       = strings.Fields("to end until till bis ende hasta fin")
	// spelledLength matches "1:30", "6 h" and "90 min".
	spelledLength = pattern.New(`(?i)^(?:(\d{1,4}):(\d\d)(?::00)?|([\d.,]+) ?(?:(h|hrs?|hours?)|min|minutes))$`)
)

// holdsLengths tells the lengths of periods from their times, as both may be headed Hours.
func (r *reader) holdsLengths(c *column) bool {
	if slices.Contains(lengthHeadings, c.name) {
		return c.numeric || spelledLength.MatchString(r.rows[0].At(c.index).Text)
	}
	if c.name != "hours" && c.name != "hrs" || r.countsUp(c) {
		return false
	}
	var hours []float64
	for _, row := range r.rows {
		if x, err := (sheet.Numbers{}).Read(row.At(c.index).Text); err == nil {
			hours = append(hours, x)
		}
	}
	rises, isEven := len(hours) > 2, true
	for i := 1; i < len(hours); i++ {
		rises = rises && hours[i] > hours[i-1]
		isEven = isEven && hours[i]-hours[i-1] == hours[1]-hours[0]
	}
	return !rises || !isEven && hours[len(hours)-1] != 24
}

// timingOfLengths goes by a column that has the length of each period.
func (r *reader) timingOfLengths(c *column) (t timing) {
	unit := time.Hour
	switch said := cmp.Or(c.measure, c.heading.Heading().Measure); {
	case c.words.Has("min", "minutes") && c.measure == "", strings.HasPrefix(said, "min"):
		unit = time.Minute
	case slices.Contains([]string{"d", "day", "days"}, said):
		unit = clock.Day
	case slices.Contains([]string{"s", "sec", "seconds"}, said):
		unit = time.Second
	case said == "% of day":
		unit = clock.Day / 100
	case said == "% of year":
		unit = 365 * clock.Day / 100
	case said == "%":
		r.askOne(c, []files.Answer{
			r.offer(c, meansHours+"(% of day)", "for a day"), r.offer(c, meansHours+"(% of year)", "for 8,760 hours"),
		}, "is a share of some time")
	case said != "" && !strings.HasPrefix(said, "h") && !strings.HasPrefix(said, "/") && said != "std":
		r.askOne(c, nil, "is in a unit that is no hour, minute or day")
	}
	numbers := r.numbers(r.rows, []*column{c})
	for _, row := range r.rows {
		cell := row.At(c.index)
		length := lengthIn(cell.Text, unit, numbers.For(cell))
		if length < time.Second {
			r.askOne(c, nil, "has no length of a period in cell "+cell.Address())
			return timing{}
		}
		t.lengths = append(t.lengths, length)
	}
	return t
}

// askAboutWeights asks about a column that may say how often a row comes, since the totals depend on that.
func (r *reader) askAboutWeights() {
	for _, c := range r.open() {
		if c.numeric && slices.Contains(weightHeadings, c.name) && r.meaning(meansHours) == nil {
			answer := r.offer(c, meansHours+"(h)", "if the row stands for so many hours")
			r.askOne(c, []files.Answer{answer}, "may say how much each row counts")
		}
	}
}

// lengthIn is 0 for a text that is no length.
func lengthIn(text string, unit time.Duration, numbers sheet.Numbers) time.Duration {
	switch parts := spelledLength.FindStringSubmatch(text); {
	case parts == nil:
	case parts[1] != "":
		length, _ := time.ParseDuration(parts[1] + "h" + parts[2] + "m")
		return length
	case parts[4] != "":
		text, unit = parts[3], time.Hour
	default:
		text, unit = parts[3], time.Minute
	}
	x, err := numbers.Read(text)
	if err != nil || x <= 0 || x*unit.Hours() > 1e6 {
		return 0
	}
	return time.Duration(x * float64(unit)).Round(time.Second)
}

// findStartAndEnd finds two columns such as From and To, which together are a range.
func (r *reader) findStartAndEnd() {
	find := func(words []string) *column {
		found := r.where(func(c *column) bool {
			isBare := c.meaning == "" && c.numeric &&
				(len(c.words) == 1 || len(c.words) == 2 && c.words.Has("h", "hr", "hour", "time"))
			return c.words.Has(words...) && (c.meaning == meansTime || isBare)
		})
		if len(found) != 1 {
			return nil
		}
		return found[0]
	}
	start, end := find(startWords), find(endWords)
	if start == nil || end == nil || start.index >= end.index {
		return
	}
	for _, c := range []*column{start, end} {
		c.meaning = meansTime
		if c.part == noPart || c.part == counterPart {
			c.part = hourPart
		}
	}
	if start.part == end.part && start.part != dateOnly {
		r.start, r.end = start, end
	}
}

// closeRanges lengthens ranges that name their last minute or hour, as "00:00 - 05:59" and "1-6, 7-12" do.
func (r *reader) closeRanges(stamps []clock.Stamp) {
	if len(stamps) < 2 || slices.ContainsFunc(stamps, func(s clock.Stamp) bool { return s.Length == 0 }) {
		return
	}
	gap := clock.Between(stamps[0], stamps[1]) - stamps[0].Length
	for i := 1; i < len(stamps); i++ {
		if clock.Between(stamps[i-1], stamps[i])-stamps[i-1].Length != gap {
			return
		}
	}
	countsHours := !strings.ContainsAny(joined(r.rows[0], r.timeColumns()), ":mM")
	if gap != time.Second && gap != time.Minute && !(gap == time.Hour && countsHours) {
		return
	}
	for i := range stamps {
		stamps[i].Length += gap
	}
	if gap == time.Hour {
		r.note("took each range of hours to include its last hour")
	}
}

// ownLengths are those of ranges that do not step evenly, or nil.
func ownLengths(stamps []clock.Stamp, steps clock.Steps) (lengths []time.Duration) {
	if len(steps.Breaks) == 0 || steps.Changes != nil {
		return nil
	}
	for _, s := range stamps {
		if s.Length == 0 {
			return nil
		}
		lengths = append(lengths, s.Length)
	}
	return lengths
}

// firstGap is the first range that does not begin where the one before it ends, or 0.
func firstGap(stamps []clock.Stamp) int {
	for i := 1; i < len(stamps); i++ {
		if clock.Between(stamps[i-1], stamps[i]) != stamps[i-1].Length {
			return i
		}
	}
	return 0
}

// lengthsBetween is for times at which the demand changes, such as 00:00, 06:00, 10:00 and 18:00.
// It is nil for times in short steps of which some are missing, and for hours picked here and there.
func (r *reader) lengthsBetween(stamps []clock.Stamp, steps clock.Steps) (lengths []time.Duration) {
	first, last := stamps[0], stamps[len(stamps)-1]
	breaks := len(steps.Breaks)
	hasMissingRows := steps.Whole && (steps.Length <= time.Hour && 2*breaks < len(stamps) || 10*breaks < len(stamps))
	if breaks == 0 || steps.Changes != nil || hasMissingRows {
		return nil
	}
	var total time.Duration
	for i := 1; i < len(stamps); i++ {
		step := clock.Between(stamps[i-1], stamps[i])
		if step <= 0 || step >= clock.Day {
			return nil
		}
		lengths = append(lengths, step)
		total += step
	}
	rest := clock.Day - total%clock.Day
	switch {
	case last.Clock == clock.Day && first.Clock > 0 && total < clock.Day:
		r.note("the steps differ, so each row was taken to end at its time, and to begin at the one before")
		return slices.Insert(lengths, 0, first.Clock)
	case !first.HasClock && (first.Clock != 0 || total >= clock.Day || rest > clock.Day/2):
		return nil
	case rest > clock.Day/2:
		rest = lengths[len(lengths)-1]
	}
	r.note("the steps differ, so each row was taken to last until the next, and the last one for %s", spell(rest))
	return append(lengths, rest)
}

// evenOut takes lengths that are all the same as the step.
func (t *timing) evenOut() {
	if t.lengths == nil {
		return
	}
	t.step, t.maySample = 0, false
	if slices.Min(t.lengths) == slices.Max(t.lengths) {
		t.step, t.lengths = t.lengths[0], nil
	}
}

// Package clock reads the times of a profile's rows, and finds how they step.
package clock

import (
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"dispatchlab/cases/internal/pattern"
)

// Day is the length of a day on which the clocks do not change.
const Day = 24 * time.Hour

// Stamp is a date, a time of day or both.
type Stamp struct {
	Date      time.Time     // its midnight, or zero if there is none
	Clock     time.Duration // since midnight
	HasClock  bool
	Offset    time.Duration // from UTC
	HasOffset bool
	// Length is that of a range such as "00:00 - 00:15", or 0.
	Length time.Duration
}

// HasDate reports whether the stamp names a day.
func (s Stamp) HasDate() bool { return !s.Date.IsZero() }

// seconds counts from a fixed moment, in UTC if the offset is known.
func (s Stamp) seconds() int64 { return s.Date.Unix() + int64((s.Clock-s.Offset)/time.Second) }

// Order is that of the day and the month in a date such as 03/02/2024.
type Order bool

// The two orders.
const (
	DayFirst   Order = false
	MonthFirst Order = true
)

var (
	timeOfDay = pattern.New(`(?i)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s*([ap]m\b)?` +
		`\s*(z\b|(?:utc|gmt)?[+-]\d\d:?(?:00|30|45)?\b)?`)
	wholeHour    = pattern.New(`(?i)\b(\d{1,2}) ?([ap]m)\b`)
	clockRange   = pattern.New(`^(.*\s|)(\d{1,2}:\d\d)-(\d{1,2}:\d\d)$`)
	halfDayRange = pattern.New(`(?i)^([\d: ]*(?:[ap]m|noon|midnight))-([\d: ]*(?:[ap]m|noon|midnight))$`)
	// sharedHalf matches a range such as "6-10 am".
	sharedHalf = pattern.New(`(?i)^(\d\d?) ?(?:[-–]|to) ?(\d\d?) ?([ap]m)$`)
	compact    = pattern.New(`^((?:19|20)\d\d)(\d\d)(\d\d)(?:[T :]?(\d\d)(\d\d)?(\d\d)?Z?)?$`)
	rangeMarks = []string{" - ", " – ", "–", " to ", " bis "}
	months     = strings.Fields("jan feb mar apr may jun jul aug sep oct nov dec")
)

const longestStamp = 100

// Parse reads a stamp, or a range of two, which counts from its start.
func Parse(text string, order Order) (Stamp, bool) {
	if len(text) > longestStamp {
		return Stamp{}, false
	}
	from, to := cutRange(text)
	start, ok := parseOne(inFigures(from), order)
	end, isRange := parseOne(inFigures(to), order)
	if !ok || !isRange || start.HasClock != end.HasClock {
		return parseOne(text, order)
	}
	if !end.HasDate() {
		end.Date = start.Date
	}
	start.Length = time.Duration(end.seconds()-start.seconds()) * time.Second
	if start.Length <= 0 && end.Clock == 0 || start.Length < -time.Hour && !start.HasDate() {
		start.Length += Day
	}
	start.Length = max(start.Length, 0)
	return start, true
}

// inFigures rewrites an end of a range such as "12 noon".
func inFigures(text string) string {
	switch strings.TrimSpace(strings.TrimPrefix(strings.ToLower(text), "12")) {
	case "midnight":
		return "0:00"
	case "noon", "midday":
		return "12:00"
	}
	return text
}

func cutRange(text string) (from, to string) {
	if parts := sharedHalf.FindStringSubmatch(text); parts != nil {
		half := strings.ToLower(parts[3])
		if number(parts[1])%12 > number(parts[2])%12 {
			half = map[string]string{"am": "pm", "pm": "am"}[half]
		}
		return parts[1] + half, parts[2] + parts[3]
	}
	for _, mark := range rangeMarks {
		if from, to, ok := strings.Cut(text, mark); ok {
			return from, to
		}
	}
	if parts := halfDayRange.FindStringSubmatch(text); parts != nil {
		return parts[1], parts[2]
	}
	// After a date, "00:00-05:00" is a time and its offset.
	if parts := clockRange.FindStringSubmatch(text); parts != nil && parts[1] == "" {
		return parts[2], parts[3]
	}
	return "", ""
}

func parseOne(text string, order Order) (s Stamp, ok bool) {
	if text == "" {
		return s, false
	}
	if parts := compact.FindStringSubmatch(text); parts != nil {
		s.Date, ok = Date(number(parts[1]), number(parts[2]), number(parts[3]))
		s.Clock = span(parts[4], parts[5], parts[6])
		s.HasClock = parts[4] != ""
		return s, ok
	}
	if !strings.Contains(text, ":") {
		text = wholeHour.ReplaceAllString(text, "$1:00 $2")
	}
	if parts := timeOfDay.FindStringSubmatch(text); parts != nil {
		s.setClock(parts)
		text = strings.Replace(text, parts[0], " ", 1)
	}
	if !strings.ContainsFunc(text, unicode.IsDigit) {
		return s, s.HasClock
	}
	s.Date, ok = parseDate(text, order, s.HasClock)
	return s, ok
}

// setClock takes the groups of timeOfDay.
func (s *Stamp) setClock(parts []string) {
	s.HasClock = true
	// A workbook's 00:59:59.999 is one o'clock.
	s.Clock = span(parts[1], parts[2], parts[3])
	if parts[3] == "59" && parts[2] != "00" {
		s.Clock += time.Second
	}
	if half := strings.ToLower(parts[4]); half != "" {
		s.Clock %= Day / 2
		if half == "pm" {
			s.Clock += Day / 2
		}
	}
	s.HasOffset = parts[5] != ""
	if sign := strings.IndexAny(parts[5], "+-"); sign >= 0 {
		digits := strings.ReplaceAll(parts[5][sign+1:], ":", "")
		s.Offset = span(digits[:2], digits[2:], "")
		if parts[5][sign] == '-' {
			s.Offset = -s.Offset
		}
	}
}

func span(hours, minutes, seconds string) time.Duration {
	return time.Duration(3600*number(hours)+60*number(minutes)+number(seconds)) * time.Second
}

func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

// NoYear stands in for a year that is not given. It has no 29 February, as typical years have none.
const NoYear = 2001

// parseDate skips words such as the names of weekdays and of time zones. Beside a time, the year may be missing.
func parseDate(text string, order Order, mayLackYear bool) (time.Time, bool) {
	var numbers []int
	month := 0
	for _, word := range strings.FieldsFunc(strings.ToLower(text), isDateSeparator) {
		if n, err := strconv.Atoi(strings.TrimSuffix(word, "t")); err == nil {
			numbers = append(numbers, n)
		} else if len(word) >= 3 && month == 0 {
			month = 1 + slices.Index(months, word[:3])
		}
	}
	if month > 0 && len(numbers) > 0 {
		numbers = slices.Insert(numbers, 1, month)
		order = DayFirst
	}
	if len(numbers) == 2 && (mayLackYear || month > 0) {
		numbers = append(numbers, NoYear)
	}
	switch {
	case len(numbers) != 3:
		return time.Time{}, false
	case numbers[0] > 31:
		return Date(numbers[0], numbers[1], numbers[2])
	case order == MonthFirst:
		return Date(numbers[2], numbers[0], numbers[1])
	}
	return Date(numbers[2], numbers[1], numbers[0])
}

func isDateSeparator(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }

// Date is the midnight of a day, if there is such a day. A year of two digits is after 2000.
func Date(year, month, day int) (time.Time, bool) {
	if year < 100 {
		year += 2000
	}
	date := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	return date, 1800 < year && year < 2300 && int(date.Month()) == month && date.Day() == day
}

package profile

import (
	"math"
	"slices"
	"strings"

	"dispatchlab/cases/internal/files"
	"dispatchlab/cases/internal/sheet"
)

// findDemands settles which columns give the demand of power, and which that of heat.
func (r *reader) findDemands() {
	kinds := map[*column]demand{}
	for _, c := range r.open() {
		kinds[c] = demandIn(c.heading)
	}
	for _, meaning := range []string{meansHeat, meansPower} {
		candidates := func(s strength) []*column {
			return r.where(func(c *column) bool {
				kind := kinds[c]
				return c.meaning == "" && kind.meaning == meaning && kind.strength == s && (c.numeric || kind.isPlain)
			})
		}
		byItsName, byItsMeasure := candidates(byName), candidates(byMeasure)
		switch {
		case r.meaning(meaning) != nil:
		case byItsName != nil:
			r.choose(meaning, byItsName)
		case len(byItsMeasure) == 1 && !kinds[byItsMeasure[0]].isPlain && r.meaning(meansHeat) != nil:
			c := byItsMeasure[0]
			r.askOne(c, []files.Answer{r.offer(c, meaning, "if it is")}, "may be the demand of "+meaning)
		case byItsMeasure != nil && (meaning == meansPower || r.system.HasHeat() || len(r.system.Units) == 0):
			r.choose(meaning, byItsMeasure)
		}
	}
	if r.Count() == 0 && r.meaning(meansPower) == nil {
		r.findUnnamedDemand()
	}
}

// choose takes one of the candidates for a demand, or their sum, or asks.
func (r *reader) choose(meaning string, candidates []*column) {
	candidates = r.withoutRepeats(candidates)
	actual := slices.DeleteFunc(slices.Clone(candidates), isRemark)
	if len(actual) == 1 && demandIn(actual[0].heading).isPlain {
		candidates = actual // beside a column called load, a forecast or a peak is no rival
	}
	if len(candidates) == 1 {
		c := candidates[0]
		c.meaning = meaning
		if kind := demandIn(c.heading); !kind.isPlain {
			c.guessed = kind.strength < byName
			r.note("took %s as the demand of %s", c, meaning)
		}
		return
	}
	total := r.totalAmong(candidates)
	switch {
	case total != nil && (len(candidates) > 2 || isTotal(total)):
		r.takeTotal(meaning, total, candidates)
	case !slices.ContainsFunc(candidates, func(c *column) bool { return !isZone(c) }) && differOnlyInZone(candidates):
		for _, c := range candidates {
			c.meaning = meaning
			c.guessed = true
		}
		r.note("added up %s as the demand of %s", named(candidates), meaning)
	default:
		r.askWhich(meaning, candidates)
	}
}

// differOnlyInZone reports whether all headings have as many words, and no two name the same zone.
func differOnlyInZone(zones []*column) bool {
	seen := map[string]bool{}
	for _, c := range zones {
		at := slices.IndexFunc(c.words, zoneWord.MatchString)
		zone := c.words[at]
		if slices.Contains(zoneHeadings, zone) && at+1 < len(c.words) {
			zone += c.words[at+1]
		}
		if seen[zone] || len(c.words) != len(zones[0].words) {
			return false
		}
		seen[zone] = true
	}
	return true
}

func (r *reader) takeTotal(meaning string, total *column, parts []*column) {
	for _, c := range parts {
		c.meaning = sheet.Ignored
	}
	total.meaning = meaning
	r.note("took %s as the demand of %s, since it is the sum of %s", total, meaning,
		named(slices.DeleteFunc(slices.Clone(parts), func(c *column) bool { return c == total })))
}

// withoutRepeats leaves out columns that hold no number, and a pair's second if it only repeats the first.
func (r *reader) withoutRepeats(columns []*column) []*column {
	filled := slices.DeleteFunc(slices.Clone(columns), func(c *column) bool { return !c.numeric })
	if len(filled) == 0 {
		return columns[:1]
	}
	if len(filled) == 2 && !isZone(filled[1]) && isForecast(filled[0]) != isForecast(filled[1]) {
		differ := func(row sheet.Row) bool { return row.At(filled[0].index).Text != row.At(filled[1].index).Text }
		if !slices.ContainsFunc(r.rows, differ) {
			return filled[:1]
		}
	}
	return filled
}

// totalAmong finds the column that is the sum of all the others, to within their rounding, or nil.
func (r *reader) totalAmong(columns []*column) (total *column) {
	const tolerance = 0.002
	rows := r.sample()
	numbers := r.numbers(rows, columns)
	for _, row := range rows {
		sum, largest, at := 0.0, 0.0, 0
		for i, c := range columns {
			cell := row.At(c.index)
			x, _ := numbers.For(cell).Read(cell.Text) // a cell that matters is reported when it is read
			sum += x
			if x > largest || x == largest && isTotal(c) {
				largest, at = x, i
			}
		}
		if largest == 0 {
			continue
		}
		if math.Abs(sum-2*largest) > tolerance*largest || total != nil && total != columns[at] {
			return nil
		}
		total = columns[at]
	}
	return total
}

// mostOffered is how many columns a question offers one by one.
const mostOffered = 4

func (r *reader) askWhich(meaning string, candidates []*column) {
	offered := slices.Clone(candidates)
	// A total that is not the exact sum is still the likeliest answer, and must not be added to its parts.
	parts := slices.DeleteFunc(slices.Clone(candidates), isTotal)
	if len(offered) > mostOffered {
		offered = slices.Concat(slices.DeleteFunc(offered, func(c *column) bool { return !isTotal(c) }), parts)
	}
	var answers []files.Answer
	for _, c := range offered[:min(len(offered), mostOffered)] {
		answers = append(answers, r.offer(c, meaning, "for "+c.String()))
	}
	if len(parts) > 1 && !slices.ContainsFunc(candidates, isRemark) {
		when := "for their sum"
		if len(parts) < len(candidates) {
			when = "for the sum of all but the total"
		}
		answers = append(answers, files.Answer{Value: r.sumOf(meaning, parts), When: when})
	}
	if r.system.HasHeat() && demandIn(candidates[0].heading).strength == notADemand {
		meaning += " (or, with heat in its place, of heat)"
	}
	r.ask(candidates, answers, "%s could each be the demand of %s", named(candidates), meaning)
}

// sumOf is what --columns says to add up these columns.
func (r *reader) sumOf(meaning string, parts []*column) string {
	others := r.where(func(c *column) bool { return c.numeric && !c.told && c.meaning != meansTime })
	if len(parts) > mostOffered && len(parts) == len(others) {
		return everyOther + "=" + meaning
	}
	headings := r.headings()
	items := make([]string, len(parts))
	for i, c := range parts {
		handle := numberOf(c)
		if len(parts) <= mostOffered {
			handle = sheet.Handle(headings, c.index)
		}
		items[i] = handle + "=" + meaning
	}
	return strings.Join(items, ",")
}

// findUnnamedDemand looks among the columns whose headings say nothing that is known, such as the names of places.
func (r *reader) findUnnamedDemand() {
	unknown := r.where(func(c *column) bool { return c.meaning == "" && c.numeric && !isUnrelated(c.words) })
	// Beside a demand of heat, a column of unknown name is more likely the weather.
	if len(unknown) == 0 || r.meaning(meansHeat) != nil {
		return
	}
	first := unknown[0]
	isNameless := slices.Contains([]string{"", "0", "value", "values", "y"}, first.name)
	switch total := r.totalAmong(unknown); {
	case len(unknown) == 1 && isNameless && (!r.system.HasHeat() || len(r.columns) == 1) && r.valueColumns() == nil:
		first.meaning = meansPower
		first.guessed = len(r.columns) > 1
		if first.guessed {
			r.note("took %s as the demand of power", first)
		}
	case len(unknown) == 1:
		answers := []files.Answer{r.offer(first, meansPower, "for power in MW")}
		if r.system.HasHeat() {
			answers = append(answers, r.offer(first, meansHeat, "for heat in MWth"))
		}
		if r.valueColumns() != nil {
			answers = append(answers, r.offer(first, sheet.Ignored, "to ignore it"))
		}
		r.ask(unknown, answers, "no column is called power or heat, but %s may be a demand", first)
	case total != nil && len(unknown) > 2:
		r.takeTotal(meansPower, total, unknown)
		total.guessed = true
	case len(unknown) == 2 && r.system.HasHeat():
		both := func(power, heat *column) files.Answer {
			value := r.item(power, meansPower) + "," + r.item(heat, meansHeat)
			return files.Answer{Value: value, When: "if " + power.String() + " is power and the other heat"}
		}
		answers := []files.Answer{both(first, unknown[1]), both(unknown[1], first)}
		answers = append(answers, files.Answer{Value: r.sumOf(meansPower, unknown), When: "for their sum as power"})
		r.ask(unknown, answers, "no column is called power or heat, but %s may be demands", named(unknown))
	default:
		r.askWhich(meansPower, unknown)
	}
}

// isResult recognises the table of a sweep, whose other columns are what came of its demands.
func (r *reader) isResult() bool {
	has := func(name string) bool {
		return slices.ContainsFunc(r.columns, func(c *column) bool { return c.heading.Text == name })
	}
	return has("power") && has("cost") && has("status")
}

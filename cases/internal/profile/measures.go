package profile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"dispatchlab/cases/internal/files"
	"dispatchlab/cases/internal/pattern"
	"dispatchlab/cases/internal/quantity"
	"dispatchlab/cases/internal/sheet"
	"dispatchlab/model"
	"dispatchlab/model/words"
)

// scale is how the numbers of a column become values of a figure.
type scale struct {
	factor    float64
	isEnergy  bool // each is for the whole of its period
	isPercent bool
	isShare   bool // of the case's own value
	ofDemand  bool // a reserve in MW, which becomes a share of the power demand
}

// scaleOf goes by the unit of measure that the user gave, or else by the one in the heading.
func (r *reader) scaleOf(c *column, f model.Figure, t *timing) scale {
	said := cmp.Or(c.measure, c.heading.Text)
	words := quantity.Split(said)
	factor, err := strconv.ParseFloat(c.measure, 64)
	switch {
	case err == nil && factor != 0 && factor >= -1e12 && factor <= 1e12:
		return scale{factor: factor}
	case words.Has("%"):
		c.measure = "%"
		return scale{factor: 1, isPercent: true}
	case c.measure == "share":
		return scale{factor: 1, isShare: !f.IsShare}
	case words.Has("pu") && !f.IsShare:
		r.askOne(c, []files.Answer{
			r.offer(c, c.meaning+"(share)", "if 1 is the case's own value"),
			r.offer(c, c.meaning+"(100)", "if 1 is 100"),
		}, "is per unit")
	case f.Path == "reserve":
		return r.scaleOfReserve(c, said)
	case strings.HasSuffix(f.Path, "price") || strings.HasSuffix(f.Measure, "/MWh"):
		return r.scaleOfPrice(c, f, said)
	case f.Measure == "MW" || f.Measure == "MWth":
		return r.scaleOfRate(c, said, t)
	case c.measure != "":
		r.Add(0, "--columns: %s cannot be converted from %s; give a factor, as %s(0.001)", c, c.measure, c.meaning)
	default:
		if rate, ok := quantity.RateIn(said); ok && rate.Factor != 1 {
			r.askFactor(c, rate.Name, f.Measure)
		}
	}
	return scale{factor: 1}
}

// askFactor asks about a unit of measure that cannot be converted without more data.
func (r *reader) askFactor(c *column, theirs, ours string) {
	r.askOne(c, []files.Answer{r.offer(c, c.meaning+"(1)", "with the right factor in place of 1")},
		"is in "+words.Plain(theirs)+", which needs a factor to become "+cmp.Or(ours, "the case's own unit"))
}

// likeMeasure finds a unit in brackets that is none of power or energy, and is no remark such as (actual) either.
var likeMeasure = pattern.New(`(?i)[(\[](\pL{1,5}[3³]?/(?:h|hr|s|min|d|day)|` +
	`b?hp|ps|tr|rt|a|t|tons?|tonnes?|kg|k?lbs?|m[3³]|mcf|k?toe|pj|lakh.*|units)[)\]]`)

func (r *reader) scaleOfRate(c *column, said string, t *timing) scale {
	rate, ok := quantity.RateIn(said)
	switch {
	case !ok && c.measure != "":
		r.Add(0, "--columns: the unit %s is not known; expected one such as kW, MWh or GJ/h, or a factor",
			words.Quote(c.measure))
	case !ok && likeMeasure.MatchString(said):
		r.askFactor(c, likeMeasure.FindStringSubmatch(said)[1], "MW")
	case !ok:
		r.askAboutMeasureElsewhere(c)
	case rate.Factor == 0:
		r.askFactor(c, rate.Name, "MW")
	case rate.IsEnergy:
		c.measure = rate.Name
		r.needLengths(c, t)
		if rate.Factor != 1 || t.step != time.Hour {
			r.note("%s is energy, so it was converted from %s in each period to MW", c, rate.Name)
		}
		return scale{factor: rate.Factor, isEnergy: true}
	default:
		c.measure = rate.Name
		if rate.Factor != 1 {
			r.note("converted %s from %s to MW", c, rate.Name)
		}
		return scale{factor: rate.Factor}
	}
	return scale{factor: 1}
}

// needLengths asks how long the periods are, unless their times say so, or their number is that of some hours.
func (r *reader) needLengths(c *column, t *timing) {
	if t.maySample {
		answers := []files.Answer{stepAnswer(t.step, "for the whole step"), stepAnswer(time.Hour, "for one hour of it")}
		r.ask([]*column{c}, answers, "%s is energy, and the rows are %s apart", c, spell(t.step))
	}
	if t.step > 0 || t.lengths != nil {
		return
	}
	count := len(r.rows)
	isUntimed := !slices.ContainsFunc(r.timeColumns(), func(c *column) bool { return c.part <= clockOnly })
	isHourly := count <= 25 && isUntimed && r.part(monthPart) == nil || slices.Contains([]int{168, 8760, 8784}, count)
	if t.uneven == nil && isHourly || count == 1 && r.part(hourPart) != nil {
		t.step = time.Hour
		if r.part(hourPart) == nil {
			r.note("took each period to last an hour")
		}
		return
	}
	answers := []files.Answer{
		stepAnswer(time.Hour, "for hours"),
		stepAnswer(time.Hour/2, "for half hours"),
		stepAnswer(time.Hour/4, "for quarters"),
	}
	r.ask([]*column{c}, answers, "%s is energy, and the table does not say how long its periods are", c)
}

// askAboutMeasureElsewhere looks for a unit other than MW in the title, or in a column of units.
func (r *reader) askAboutMeasureElsewhere(c *column) {
	cells := slices.Concat(r.title...)
	for _, other := range r.meaning(sheet.Ignored) {
		if other.words.Has("unit", "units", "einheit", "uom") {
			cells = append(cells, r.rows[0].At(other.index))
		}
	}
	for _, cell := range cells[:min(len(cells), 1000)] {
		rate, ok := quantity.RateIn(cell.Text)
		if !ok || rate.Factor == 0 || rate.Factor == 1 && !rate.IsEnergy || rate.IsHeat && c.meaning != meansHeat {
			continue
		}
		answers := []files.Answer{r.offer(c, c.meaning+"("+rate.Name+")", ""), r.offer(c, c.meaning+"(MW)", "")}
		r.ask([]*column{c}, answers, "%s names no unit of measure, but cell %s has %s", c, cell.Address(), rate.Name)
		return
	}
}

func (r *reader) scaleOfReserve(c *column, said string) scale {
	if rate, ok := quantity.RateIn(said); ok && rate.Factor != 0 && !rate.IsEnergy {
		c.measure = rate.Name
		r.note("took %s as a share of the power demand in each period", c)
		return scale{factor: rate.Factor, ofDemand: true}
	}
	numbers := r.numbers(r.rows, []*column{c})
	isAboveOne := func(row sheet.Row) bool {
		x, _ := numbers.For(row.At(c.index)).Read(row.At(c.index).Text)
		return x > 1
	}
	if slices.ContainsFunc(r.rows, isAboveOne) {
		answers := []files.Answer{r.offer(c, "reserve(MW)", "for MW"), r.offer(c, "reserve(%)", "for percent")}
		r.askOne(c, answers, "is too large for a share of the demand")
	}
	return scale{factor: 1}
}

func (r *reader) scaleOfPrice(c *column, f model.Figure, said string) scale {
	price, ok := quantity.PriceIn(said)
	theirs, ours := cmp.Or(price.Currency, quantity.Currency(said)), quantity.Currency(r.system.Currency)
	isPerEnergy := strings.HasSuffix(f.Measure, "/MWh")
	switch {
	case !ok && c.measure != "":
		r.Add(0, "--columns: the unit %s is not known; expected one such as ct/kWh, or a factor",
			words.Quote(c.measure))
	case c.measure == "" && theirs != "" && ours != "" && theirs != ours:
		r.askFactor(c, cmp.Or(price.Name, theirs), f.Measure)
	case !ok || price.Factor == 1 || price.Factor == 0 && f.Path == "carbon.price":
	case price.Factor == 0:
		r.askFactor(c, price.Name, f.Measure)
	case isPerEnergy || c.measure != "":
		c.measure = price.Name
		r.note("converted %s to a price for each MWh", c)
		return scale{factor: price.Factor}
	default:
		r.askOne(c, []files.Answer{
			r.offer(c, c.meaning+"("+price.Name+")", "if the case counts in MWh"),
			r.offer(c, c.meaning+"(1)", "if the case counts as the column does"),
		}, "is in "+price.Name+", and the case does not say what its own price is for")
	}
	return scale{factor: 1}
}

package profile

import (
	"slices"
	"strings"

	"dispatchlab/cases/internal/files"
	"dispatchlab/cases/internal/sheet"
	"dispatchlab/model"
)

// less marks a supply that is subtracted from a demand, as in "-power".
const less = "-"

// weatherStems name what drives a supply, and is none itself.
var weatherStems = strings.Fields("direction gust chill radiation zenith azimuth angle m/s km/h mph knots /m2")

// askAboutUnits asks about a column that is named after a unit.
func (r *reader) askAboutUnits() {
	for _, c := range r.open() {
		name, _ := sheet.CutMeasure(c.heading.Text)
		unit := r.system.Find(name)
		if c.numeric && unit >= 0 && figures(r.system, name+".max") != nil && !r.isResult() {
			path := r.system.Units[unit].Name + ".max"
			r.askOne(c, []files.Answer{r.offer(c, path, "if it is the most that it can give")}, "is named after a unit")
		}
	}
}

// askAboutRenewables asks about all columns of wind and solar output at once.
func (r *reader) askAboutRenewables() {
	columns := r.where(func(c *column) bool { return c.meaning == "" && c.numeric && isRenewable(c) })
	if columns == nil || len(r.system.Units) == 0 || r.isResult() {
		return
	}
	subject, them := named(columns)+" looks", "it"
	if len(columns) > 1 {
		subject, them = named(columns)+" look", "them"
	}
	var subtracted, ignored []string
	for _, c := range columns {
		subtracted = append(subtracted, r.item(c, less+demandIn(c.heading).meaning))
		ignored = append(ignored, r.item(c, sheet.Ignored))
	}
	var answers []files.Answer
	if !slices.ContainsFunc(columns, r.cannotBeSubtracted) {
		when := "to subtract " + them + " from the demand"
		answers = append(answers, files.Answer{Value: strings.Join(subtracted, ","), When: when})
	}
	answers = append(answers, files.Answer{Value: strings.Join(ignored, ","), When: "to ignore " + them})
	problem := "and the case has no such unit"
	if r.system.Count(model.KindWind)+r.system.Count(model.KindSolar) > 0 {
		problem = "which a unit of the case takes only under a path as its heading"
	}
	r.ask(columns, answers, "%s like wind or solar output, %s", subject, problem)
}

func isRenewable(c *column) bool {
	isNamed := c.words.Holds("wind", "solar", "photovolt", "renewable") || c.words.Has("pv")
	return isNamed && !c.words.Holds(otherStems...) && !c.words.Holds(weatherStems...)
}

// cannotBeSubtracted reports whether a supply is a share of something unknown, or the table lacks its demand.
func (r *reader) cannotBeSubtracted(c *column) bool {
	inPercent := strings.HasSuffix(r.rows[0].At(c.index).Text, "%")
	return inPercent || c.words.Has("%", "pu", "cf") || r.meaning(demandIn(c.heading).meaning) == nil
}

// noteSupplies says what is subtracted from each demand, which the table must then give.
func (r *reader) noteSupplies() {
	for _, demand := range []string{meansPower, meansHeat} {
		switch supplies := r.meaning(less + demand); {
		case supplies == nil:
		case r.meaning(demand) == nil:
			r.Add(0, "--columns: no column gives the demand of %s, to subtract %s from", demand, named(supplies))
		default:
			r.note("subtracted %s from the demand of %s", named(supplies), demand)
		}
	}
}

package profile

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"dispatchlab/cases/internal/files"
	"dispatchlab/cases/internal/quantity"
	"dispatchlab/cases/internal/sheet"
	"dispatchlab/model"
	"dispatchlab/model/words"
)

var meanings = []sheet.Meaning{
	{Name: meansPower, Label: "power demand"},
	{Name: meansHeat, Label: "heat demand"},
	{Name: meansTime, Label: "date or time"},
	{Name: meansLabel, Label: "name of the period"},
	{Name: meansHours, Label: "length of the period"},
	{Name: meansZone, Label: "zone, to add up"},
	{Name: less + meansPower, Label: "power to subtract"},
	{Name: less + meansHeat, Label: "heat to subtract"},
	{Name: meansPrice, Label: "price to buy and sell"},
}

// everyOther stands, in --columns, for each column of numbers that is not named and is no time.
const everyOther = "*"

// obey gives the columns the meanings that --columns has for them.
func (r *reader) obey() {
	var items []string
	for item := range strings.SplitSeq(sheet.ProfileMark.Items(r.option), ",") {
		handle, value, _ := strings.Cut(item, "=")
		step, isStep := parseStep(value)
		switch handle = strings.TrimSpace(handle); {
		case isStep && strings.EqualFold(handle, "step"):
			r.step = step
		case handle == everyOther:
			r.others = strings.TrimSpace(value)
		default:
			items = append(items, item)
		}
	}
	said, err := sheet.Assign(strings.Join(items, ","), r.headings())
	if err != nil {
		r.Add(0, "%v", err)
	}
	for i, meaning := range said {
		if meaning != "" {
			r.tell(r.columns[i], meaning)
		}
	}
}

// obeyForOthers comes after the times are found, so that they are not among the others.
func (r *reader) obeyForOthers() {
	for _, c := range r.open() {
		if r.others != "" && c.numeric && r.Count() == 0 {
			r.tell(c, r.others)
		}
	}
}

func parseStep(text string) (time.Duration, bool) {
	step, err := time.ParseDuration(strings.Replace(strings.TrimSpace(text), "min", "m", 1))
	return step, err == nil && step >= time.Second
}

func (r *reader) tell(c *column, said string) {
	c.told = true
	c.meaning, c.measure = sheet.CutMeasure(said)
	name := strings.ToLower(c.meaning)
	switch {
	case name == "hour" || name == "period":
		c.meaning = meansTime
	case name == meansPrice && len(r.gridPrices("")) == 0:
		r.Add(0, "--columns: the case has no grid connection to take the price in %s", c)
	case name == sheet.Ignored || slices.ContainsFunc(meanings, func(m sheet.Meaning) bool { return m.Name == name }):
		c.meaning = name
	case len(r.system.Units) == 0 || !strings.Contains(name, ".") && name != "reserve":
		r.Add(0, "--columns: a profile has no %s; "+
			"expected power, heat, -power, -heat, time, label, hours, zone, price, a path or -", words.Quote(c.meaning))
	default:
		if _, err := r.system.Figures(c.meaning); err != nil {
			r.Add(0, "--columns: %v", err)
		}
	}
}

func (r *reader) headings() []string {
	headings := make([]string, len(r.columns))
	for i, c := range r.columns {
		headings[i] = c.heading.Text
	}
	return headings
}

// item is what --columns says to give a column a meaning.
func (r *reader) item(c *column, meaning string) string {
	return sheet.Handle(r.headings(), c.index) + "=" + meaning
}

// offer is an answer that gives a column a meaning. To name one part of a sum would choose
// it over the others, so they are named too, and those in the same unit of measure follow it.
func (r *reader) offer(c *column, meaning, when string) files.Answer {
	items := []string{r.item(c, meaning)}
	if c.meaning != meansPower && c.meaning != meansHeat {
		return files.Answer{Value: items[0], When: when}
	}
	rate, _ := quantity.RateIn(c.heading.Text)
	for _, part := range r.meaning(c.meaning) {
		switch its, _ := quantity.RateIn(part.heading.Text); {
		case part == c:
		case its == rate && part.words.Has("pu") == c.words.Has("pu") && !(part.told && part.index < c.index):
			items = append(items, numberOf(part)+"="+meaning)
		case !part.told:
			items = append(items, numberOf(part)+"="+c.meaning)
		}
	}
	return files.Answer{Value: strings.Join(items, ","), When: when}
}

// question completes each answer with what --columns says already, so that it can be used as it stands.
func (r *reader) question(text string, answers []files.Answer) *files.Question {
	for i := range answers {
		answers[i].Value = sheet.ProfileMark.Append(r.option, answers[i].Value)
	}
	return &files.Question{Text: text, Flag: files.ColumnsFlag, Answers: answers}
}

// ask refuses the table with a question about some columns. It asks one at a time, as each answer builds on the last.
func (r *reader) ask(about []*column, answers []files.Answer, format string, args ...any) {
	if r.Count() > 0 {
		return
	}
	for _, c := range about {
		c.asked = true
	}
	r.Add(r.line(), "%w", r.question(fmt.Sprintf(format, args...), answers))
}

// askOne asks about one column, and also offers to ignore it.
func (r *reader) askOne(c *column, answers []files.Answer, problem string) {
	answers = append(answers, r.offer(c, sheet.Ignored, "to ignore it"))
	r.ask([]*column{c}, answers, "%s (cell %s) %s", c, c.heading.Address(), problem)
}

func (r *reader) reading() *sheet.Reading {
	columns := make([]sheet.Column, len(r.columns))
	offered := slices.Clone(meanings)
	paths := r.gridPrices("")
	if paths == nil {
		offered = offered[:len(offered)-1]
	}
	for _, f := range r.system.OwnFigures() {
		paths = append(paths, f.Path)
	}
	for i, c := range r.columns {
		columns[i] = sheet.Column{
			Heading: c.heading.Text, Meaning: c.meaning, Measure: c.measure,
			Told: c.told, Guessed: c.guessed, Asked: c.asked,
		}
		if c.meaning == "" {
			columns[i].Meaning = sheet.Ignored
		}
		paths = append(paths, columns[i].Meaning)
	}
	seen := map[string]bool{sheet.Ignored: true}
	for _, m := range offered {
		seen[m.Name] = true
	}
	for _, path := range paths {
		if !seen[path] {
			offered = append(offered, sheet.Meaning{Name: path, Label: strings.ReplaceAll(path, ".", " ")})
		}
		seen[path] = true
	}
	reading := sheet.NewReading(columns, r.rows, offered)
	reading.Mark = sheet.ProfileMark
	return reading
}

// figures returns what a path names, or nil.
func figures(system *model.System, path string) []model.Figure {
	if len(system.Units) > 0 {
		found, _ := system.Figures(path)
		return found
	}
	for _, f := range system.OwnFigures() {
		if f.Path == path && (path == meansPower || path == meansHeat) {
			return []model.Figure{f}
		}
	}
	return nil
}

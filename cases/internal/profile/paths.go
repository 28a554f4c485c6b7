package profile

import (
	"slices"
	"strconv"
	"strings"

	"dispatchlab/cases/internal/files"
	"dispatchlab/cases/internal/pattern"
	"dispatchlab/cases/internal/quantity"
	"dispatchlab/cases/internal/sheet"
	"dispatchlab/model"
	"dispatchlab/model/words"
)

var (
	measureAtEnd = pattern.New(`\s*(\([^()]*\)|\[[^\[\]]*\]|%)$`)
	// likePath matches what is surely meant as one.
	likePath = pattern.New(`(?i)\S\.(max|min|price|rated|capacity|cop|cost\.\w+|(buy|sell)\.\w+)$`)
	// figureWords end a heading that may be a path with spaces for its dots, such as "gas price".
	figureWords = pattern.New(`(?i)^(.+?)[ _]((?:buy|sell)[ _](?:price|max)|price|p?max|p?min|cop|rated)$`)
)

// pathIn returns the path that a heading gives, or "". Power and heat are found by their names.
func pathIn(system *model.System, heading string) string {
	text := measureAtEnd.ReplaceAllString(heading, "")
	if len(text) > 300 {
		return ""
	}
	if parts := figureWords.FindStringSubmatch(text); parts != nil {
		figure := strings.NewReplacer(" ", ".", "_", ".", "pm", "m").Replace(strings.ToLower(parts[2]))
		text = parts[1] + "." + figure
	}
	if !strings.Contains(text, ".") && !strings.EqualFold(text, "reserve") || strings.Contains(text, "@") {
		return ""
	}
	switch found := figures(system, text); len(found) {
	case 0:
		return ""
	case 1:
		return found[0].Path
	}
	return text
}

func isPath(system *model.System, heading string) bool { return pathIn(system, heading) != "" }

func (r *reader) findPaths() {
	for _, c := range r.open() {
		if r.Count() > 0 || len(r.system.Units) == 0 {
			return
		}
		c.meaning = pathIn(r.system, c.heading.Text)
		text := measureAtEnd.ReplaceAllString(c.heading.Text, "")
		name, _, hasDot := strings.Cut(text, ".")
		isAboutUnit := hasDot && (r.system.Find(name) >= 0 || r.system.FindFuel(name) >= 0) && !r.isResult()
		if c.meaning == "" && c.numeric && (likePath.MatchString(text) || isAboutUnit) {
			if _, err := r.system.Figures(text); err != nil {
				r.askOne(c, nil, "looks like a path, but "+err.Error())
			}
		}
	}
}

// gridPrices lists the paths of the prices on one side, "buy" or "sell", of the grid connections, or on both for "".
func (r *reader) gridPrices(side string) (paths []string) {
	for _, u := range r.system.Units {
		grid, ok := u.Plant.(*model.Grid)
		if ok && !u.Offline && grid.Buy != nil && side != "sell" {
			paths = append(paths, u.Name+".buy.price")
		}
		if ok && !u.Offline && grid.Sell != nil && side != "buy" {
			paths = append(paths, u.Name+".sell.price")
		}
	}
	return paths
}

// pathsOf lists the paths that a column gives values to.
func (r *reader) pathsOf(c *column) []string {
	if c.meaning == meansPrice {
		return r.gridPrices("")
	}
	return []string{strings.TrimPrefix(c.meaning, less)}
}

// findPrices gives each column of prices to the fuel, the carbon or the grid connection that it is plainly about.
func (r *reader) findPrices() {
	var ofPower []*column
	for _, c := range r.open() {
		if !c.numeric || !isPrice(c.heading.Text, c.words) || r.isResult() {
			continue
		}
		fuel := slices.IndexFunc(r.system.Fuels,
			func(f model.Fuel) bool { return c.words.Has(strings.ToLower(f.Name)) })
		switch {
		case c.words.Has("co2", "carbon", "eua", "emission"):
			if r.system.HasEmission() {
				r.takePrice(c, "carbon.price")
			}
		case fuel >= 0:
			r.takePrice(c, r.system.Fuels[fuel].Name+".price")
		case c.words.Has("gas", "coal", "oil", "fuel"):
			r.askWhichFuel(c)
		case !c.words.Holds(heatStems...):
			ofPower = append(ofPower, c)
		}
	}
	r.findPowerPrices(ofPower)
}

func (r *reader) takePrice(c *column, meaning string) {
	c.meaning = meaning
	c.guessed = true
	r.note("took %s as %s", c, words.List(r.pathsOf(c), "and"))
}

func (r *reader) askWhichFuel(c *column) {
	var answers []files.Answer
	for _, fuel := range r.system.Fuels[:min(len(r.system.Fuels), mostOffered)] {
		answers = append(answers, r.offer(c, fuel.Name+".price", "for "+words.Plain(fuel.Name)))
	}
	if answers != nil {
		r.askOne(c, answers, "is the price of a fuel, but names none of the case's")
	}
}

func sideOf(words quantity.Words) string {
	switch {
	case words.Holds("buy", "purchas", "import", "bezug"):
		return "buy"
	case words.Holds("sell", "sale", "export", "feed", "einspeis"):
		return "sell"
	}
	return ""
}

func (r *reader) findPowerPrices(columns []*column) {
	for _, c := range columns {
		if r.Count() > 0 {
			return
		}
		side := sideOf(c.words)
		paths := r.gridPrices(side)
		hasRival := slices.ContainsFunc(columns, func(other *column) bool {
			return other != c && (side == "" || sideOf(other.words) == side)
		})
		isUntold := func(path string) bool { giver := r.giverOf(path); return giver == nil || !giver.told }
		switch {
		case !slices.ContainsFunc(paths, isUntold):
		case hasRival || slices.ContainsFunc(paths, func(path string) bool { return r.giverOf(path) != nil }):
			r.askWhichPrice(c, "is one of several prices")
		case len(paths) == 1:
			r.takePrice(c, paths[0])
		case side == "" && r.hasOnePrice():
			r.takePrice(c, meansPrice)
		default:
			r.askWhichPrice(c, "is a price, and the case has several")
		}
	}
}

// giverOf returns the column that gives a grid connection's price, or nil.
func (r *reader) giverOf(path string) *column {
	for _, c := range r.columns {
		if c.meaning == meansPrice || strings.EqualFold(c.meaning, path) {
			return c
		}
	}
	return nil
}

// hasOnePrice reports whether the only grid connection buys and sells at the same price.
func (r *reader) hasOnePrice() bool {
	paths := r.gridPrices("")
	if len(paths) != 2 || r.system.Count(model.KindGrid) != 1 {
		return false
	}
	buy, sell := figures(r.system, paths[0])[0], figures(r.system, paths[1])[0]
	return buy.Value == sell.Value && slices.Equal(buy.Series, sell.Series)
}

func (r *reader) askWhichPrice(c *column, problem string) {
	paths := r.gridPrices("")
	var answers []files.Answer
	if !slices.ContainsFunc(paths, func(path string) bool { return r.giverOf(path) != nil }) {
		answers = append(answers, r.offer(c, meansPrice, "to buy and sell at it"))
	}
	for _, path := range paths[:min(len(paths), mostOffered)] {
		if len(paths) > 1 && r.giverOf(path) == nil {
			answers = append(answers, r.offer(c, path, "for that price alone"))
		}
	}
	r.askOne(c, answers, problem)
}

func numberOf(c *column) string { return strconv.Itoa(c.index + 1) }

func (r *reader) numbers(rows []sheet.Row, columns []*column) sheet.Numbers {
	indices := make([]int, len(columns))
	for i, c := range columns {
		indices[i] = c.index
	}
	return r.table.Numbers(r.decimal, rows, indices)
}

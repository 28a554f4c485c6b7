package unittable

import (
	"slices"
	"strings"

	"dispatchlab/cases/internal/pattern"
	"dispatchlab/cases/internal/sheet"
)

// heading is a column's title, reduced to what matters. Its Measure has $ for any money.
type heading struct {
	sheet.Heading
	currency string  // its code, if the title names one
	coin     float64 // what its money is worth in that currency: 0.01 for cents
}

var (
	// bareFraction finds a measure such as GJ/MWh that stands without brackets.
	bareFraction = pattern.New(`(?i) (` + energies + `|kg|lbs?|g|t|tons?|tonnes?|ct) ?(/|per )`)
	// currencyMark has no code that is also an English word.
	currencyMark = pattern.New(`(?i)R\$|US\$|[$€£₹¥]|\b(euros?|eur|usd|gbp|chf|dkk|sek|nok|pln|czk|` +
		`inr|rs|pkr|cny|rmb|yuan|jpy|krw|idr|rp|brl|aud|cad|nzd|zar|mxn|ngn|bdt)\b`)
	currencyCodes = map[string]string{
		"€": "EUR", "EURO": "EUR", "EUROS": "EUR", "£": "GBP", "₹": "INR", "R$": "BRL", "RMB": "CNY", "YUAN": "CNY",
		"USD": "$", "US$": "$", "RS": "Rs", "RP": "Rp",
	}
	spelledOut = strings.NewReplacer("megawatts", "mw", "megawatt", "mw", "kilowatts", "kw", "kilowatt", "kw",
		"gigawatts", "gw", "gigawatt", "gw")
	coinMark = pattern.New(`^(?:\$?(¢|cents?|cts?|c|p|pence|paise|[öø]re|mills?)|(k)\$)(/|$)`)
)

func headingOf(title string) heading {
	title = strings.ReplaceAll(title[:min(len(title), 200)], "_", " ")
	h := heading{coin: 1}
	// A code that opens the title may be a word of it, as Rs is of a machine's resistance.
	if at := currencyMark.FindStringIndex(title); at != nil && (at[0] > 0 || strings.Contains(title, "/")) {
		h.currency = currencyOf(title[at[0]:at[1]])
		title = title[:at[0]] + "$" + title[at[1]:]
	}
	if at := bareFraction.FindStringIndex(title); at != nil && !strings.ContainsAny(title[:at[0]], "([$") {
		title = title[:at[0]] + " (" + title[at[0]:]
	}
	h.Heading = sheet.Cell{Text: title}.Heading()
	h.Measure = leadingRemark.ReplaceAllString(spelledOut.Replace(h.Measure), "${unit}")
	if mark := coinMark.FindStringSubmatch(h.Measure); mark != nil && (mark[3] != "" || mark[2] != "") {
		h.coin = coinWorth(mark[1] + mark[2])
		h.Measure = "$" + mark[3] + h.Measure[len(mark[0]):]
	}
	return h
}

func currencyOf(mark string) string {
	mark = strings.ToUpper(mark)
	if code, ok := currencyCodes[mark]; ok {
		return code
	}
	return mark
}

func coinWorth(mark string) float64 {
	switch mark {
	case "k":
		return 1000
	case "mill", "mills":
		return 0.001
	}
	return 0.01
}

var (
	emptyWords = strings.Fields("cost costs coefficient coefficients coeff coef term unit generator gen power " +
		"output limit capacity generation active real level of the fuel operating de del du")
	numberedZone = pattern.New(`^(zone|poz|prohibitedzone)\d+$`)
	letterName   = pattern.New(`^([a-z]|alpha|alfa|beta|betta|gamma|gama)[igj]?$`)
	greekNames   = strings.NewReplacer("alfa", "alpha", "betta", "beta", "gama", "gamma")
)

// tellingName is the heading without the words that say nothing.
func (h heading) tellingName() string {
	telling := slices.DeleteFunc(slices.Clone(h.Words), func(word string) bool {
		return slices.Contains(emptyWords, word)
	})
	if len(telling) == 0 && len(h.Words) > 0 {
		return h.Words[len(h.Words)-1]
	}
	return strings.Join(telling, "")
}

func (h heading) meaning() meaning {
	for _, name := range []string{h.Name, h.tellingName(), withoutAccents.Replace(h.tellingName())} {
		if m, ok := known.byHeading[name]; ok {
			return m
		}
		if numberedZone.MatchString(name) {
			return meaning{field: fZones}
		}
	}
	return h.limitOf(electricWords)
}

// anyLetter is the letter of a heading such as "a", "b_i", "cost k" or "Alfa", or "".
func (h heading) anyLetter() string {
	if match := letterName.FindStringSubmatch(h.tellingName()); match != nil {
		return greekNames.Replace(match[1])
	}
	return ""
}

// letter is anyLetter for those that papers use: a to f, and α to γ.
func (h heading) letter() string {
	if letter := h.anyLetter(); len(letter) > 1 || letter <= "f" {
		return letter
	}
	return ""
}

// hasWord reports whether the heading has one of some words, given with spaces between.
func (h heading) hasWord(list string) bool {
	return slices.ContainsFunc(h.Words, func(word string) bool { return strings.Contains(" "+list+" ", " "+word+" ") })
}

// hasNumberedWord is hasWord that allows a number after the word, as in Fee2.
func (h heading) hasNumberedWord(list string) bool {
	return slices.ContainsFunc(h.Words, func(word string) bool {
		return slices.Contains(strings.Fields(list), strings.TrimRight(word, "0123456789"))
	})
}

func (h heading) inMoney() bool { return strings.Contains(h.Measure, "$") }

func (h heading) isHeatRate() bool { return strings.Contains(h.Name, "heatrate") }

// Meaning is the field that a heading names, or the letter of a coefficient, or "".
func Meaning(title string) string {
	h := headingOf(title)
	if f := h.meaning().field; f != ignored {
		return string(f)
	}
	return h.letter()
}

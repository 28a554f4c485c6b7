// Package quantity finds the words and the unit of measure in the heading of a profile or a dispatch.
package quantity

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"dispatchlab/cases/internal/pattern"
)

// Words are those of a heading, in lower case. A unit such as "gj/h" is one word, and so are signs such as % and €.
type Words []string

const longestHeading = 200

var (
	camelHump = pattern.New(`(\p{Ll}{2})(\p{Lu}\p{Ll}|[kMG]W)`)
	slash     = pattern.New(`\s*/\s*|[ _]per[ _]`)
	signs     = strings.NewReplacer(
		"%", " % ", "€", " eur", "$", " $", "£", " gbp", "¢", " ct", "p.u", "pu", "per unit", "pu", "percent", " % ",
	)
)

// Split finds the words of a heading.
func Split(heading string) Words {
	text := norm.NFKC.String(heading[:min(len(heading), longestHeading)])
	text = signs.Replace(strings.ToLower(camelHump.ReplaceAllString(text, "$1 $2")))
	return strings.FieldsFunc(slash.ReplaceAllString(text, "/"), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("/%$", r)
	})
}

// Has reports whether any word is in the list.
func (w Words) Has(list ...string) bool {
	return slices.ContainsFunc(w, func(word string) bool { return slices.Contains(list, word) })
}

// Holds reports whether any word has one of these stems in it, as "totaldemand" has "demand".
func (w Words) Holds(stems ...string) bool {
	joined := strings.Join(w, " ")
	return slices.ContainsFunc(stems, func(stem string) bool { return strings.Contains(joined, stem) })
}

// Rate is a unit of power, of heat or of energy.
type Rate struct {
	Name string
	// Factor turns it into MW or, if it IsEnergy, into MWh. It is 0 for a unit that cannot be converted.
	Factor   float64
	IsEnergy bool
	IsHeat   bool // only heat is measured in it
}

const (
	gigajoule   = 1 / 3.6      // in MWh
	gigacalorie = 1.163        // in MWh, of the International Table calorie
	millionBtu  = 0.2930710702 // in MWh, of the International Table Btu
)

var rates = []Rate{
	{Name: "W", Factor: 1e-6}, {Name: "kW", Factor: 1e-3}, {Name: "MW", Factor: 1}, {Name: "GW", Factor: 1e3},
	energy("Wh", 1e-6), energy("kWh", 1e-3), energy("MWh", 1), energy("GWh", 1e3), energy("TWh", 1e6),
	heat("kJ", gigajoule/1e6), heat("MJ", gigajoule/1e3), heat("GJ", gigajoule), heat("TJ", gigajoule*1e3),
	heat("kcal", gigacalorie/1e6), heat("Mcal", gigacalorie/1e3), heat("Gcal", gigacalorie),
	heat("Btu", millionBtu/1e6), heat("kBtu", millionBtu/1e3), heat("MMBtu", millionBtu),
	heat("therm", millionBtu/10), heat("therms", millionBtu/10),
}

func energy(name string, factor float64) Rate {
	return Rate{Name: name, Factor: factor, IsEnergy: true}
}

func heat(name string, factor float64) Rate {
	return Rate{Name: name, Factor: factor, IsEnergy: true, IsHeat: true}
}

// hoursIn is the length of the times that an energy may be given for.
var hoursIn = map[string]float64{
	"s": 1.0 / 3600, "min": 1.0 / 60, "15min": 0.25, "30min": 0.5, "h": 1, "hr": 1, "hour": 1, "d": 24, "day": 24,
}

// foreign are units that need more data to be converted. An MBtu is a thousand Btu to some, and a million to others.
var foreign = strings.Fields(
	"va kva mva ka amps t/h tph kg/s kg/h lb/h lb/hr klb/h klb/hr m3/h mbtu mbtu/h mbtu/hr mbh 万kw 万千瓦 mu")

var (
	// scaled matches a power of ten before a unit, as in "x1000", "10^3 MW" or "(100 kW)".
	scaled = pattern.New(`(?i)(^|[\s(\[])[x×*] ?10+\b|\b10\^|[(\[]\s*10+ ?[kmg]w|'000|thousand|million`)
	// Outside brackets, a W may as well be the west.
	watts = pattern.New(`(?i)^w$|[(\[]w[)\]]|\bin w$|[_/] ?w$|\bwatts?\b`)
)

// RateIn finds the unit of power or energy that a heading names.
func RateIn(heading string) (Rate, bool) {
	heading = heading[:min(len(heading), longestHeading)]
	if scale := scaled.FindString(heading); scale != "" {
		return Rate{Name: strings.Trim(scale, " ([")}, true
	}
	words := Split(heading)
	for _, word := range words {
		if rate, ok := RateOf(word); ok && word != "w" {
			rate.IsHeat = rate.IsHeat || words.Has("th")
			return rate, true
		}
	}
	if watts.MatchString(heading) {
		return RateOf("w")
	}
	return Rate{}, false
}

// RateOf reads one word as a unit of power or energy.
func RateOf(word string) (Rate, bool) {
	if slices.Contains(foreign, word) {
		return Rate{Name: word}, true
	}
	amount, per, isRatio := strings.Cut(word, "/")
	rate, ok := plainRate(amount)
	switch {
	case !ok && isRatio && len(amount) > 0 && !isMoney(amount):
		return plainRate(per) // as in "P/kW"
	case !ok || !isRatio:
		return rate, ok
	}
	rate.Name += "/" + per
	if hours, known := hoursIn[per]; known && rate.IsEnergy {
		rate.Factor /= hours
		rate.IsEnergy = false
	} else if !slices.Contains([]string{"period", "step", "interval"}, per) {
		rate.Factor = 0
	}
	return rate, true
}

func plainRate(word string) (Rate, bool) {
	for _, rate := range rates {
		if len(word) < len(rate.Name) || !strings.EqualFold(word[:len(rate.Name)], rate.Name) {
			continue
		}
		switch suffix := word[len(rate.Name):]; {
		case suffix == "":
			return rate, true
		case rate.Name == "W":
		case suffix == "e" || suffix == "el":
			return rate, true
		case suffix == "t" || suffix == "th":
			rate.IsHeat = true
			return rate, true
		}
	}
	return Rate{}, false
}

// Told reads a unit that the user gave: its name, or what one of it is in MW.
func Told(measure string) (Rate, bool) {
	if factor, err := strconv.ParseFloat(measure, 64); err == nil {
		return Rate{Name: measure, Factor: factor}, factor != 0 && -1e12 <= factor && factor <= 1e12
	}
	rate, ok := RateIn(measure)
	return rate, ok && rate.Factor != 0
}

// Price is a unit of money for an amount of energy.
type Price struct {
	Name     string
	Currency string  // its code in capitals, or $; empty if it is not named
	Factor   float64 // to whole money for each MWh; 0 if the amount is no energy
}

var (
	currencies = strings.Fields("$ usd eur euro gbp chf dkk nok sek pln czk aud cad nzd inr rs cny rmb yuan jpy brl")
	cents      = strings.Fields("c ct cent cents p pence øre öre ore rp")
)

func isMoney(word string) bool {
	return slices.Contains(currencies, word) || slices.Contains(cents, word)
}

// PriceIn finds a unit such as EUR/MWh or ct/kWh in a heading.
func PriceIn(heading string) (Price, bool) {
	words := Split(heading)
	for i, word := range words {
		money, per, isRatio := strings.Cut(word, "/")
		if !isRatio && i > 0 {
			money, per = words[i-1], word // as in price_eur_mwh
		}
		amount, isRate := plainRate(per)
		named := isMoney(money) || isRatio && (money == "" || money == "price")
		if !named || !isRatio && !amount.IsEnergy || money == "p" && !amount.IsEnergy {
			continue
		}
		price := Price{Name: money + "/" + per, Currency: Currency(money)}
		if isRate {
			price.Name = money + "/" + amount.Name
			price.Factor = 1 / amount.Factor
		}
		if slices.Contains(cents, money) {
			price.Factor /= 100
		}
		return price, true
	}
	return Price{}, false
}

// Currency is the code of the currency that a text names, or "" if it names none.
func Currency(text string) string {
	for _, word := range Split(text) {
		switch {
		case word == "usd":
			return "$"
		case word == "euro":
			return "EUR"
		case slices.Contains(currencies, word):
			return strings.ToUpper(word)
		}
	}
	return ""
}

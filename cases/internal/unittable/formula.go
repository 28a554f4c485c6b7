package unittable

import (
	"errors"
	"fmt"
	"strings"

	"dispatchlab/cases/internal/pattern"
	"dispatchlab/cases/internal/sheet"
	"dispatchlab/model"
	"dispatchlab/model/words"
)

var (
	tidyFormula = strings.NewReplacer(
		" ", "", "\u00a0", "", "**", "^", "*", "", "·", "", "×", "", "²", "^2", "³", "^3", "−", "-", "–", "-")
	// A term is a sign, a coefficient, a variable such as P, Pg or P_1, and a power.
	formulaTerm = pattern.New(`^([+-]?)([\d.,]+(?:e[+-]?\d+)?)?(?:([px](?:_?[gi])?(?:_?\d+)?)(?:\^(\d))?)?`)
	formulaLike = pattern.New(`(?i)\d\s*[*·×]?\s*[px](\w*\s*[-+^²*]|\w*$)`)
)

func looksLikeFormula(c sheet.Cell) bool {
	return len(c.Text) < 200 && strings.Contains(c.Text, "+") && formulaLike.MatchString(c.Text)
}

// isTerm reports whether a cell is one term of a formula, such as 21P or 0.
func isTerm(c sheet.Cell) bool {
	text := tidyFormula.Replace(strings.ToLower(c.Text[:min(len(c.Text), 200)]))
	match := formulaTerm.FindStringSubmatch(text[strings.LastIndex(text, "=")+1:])
	return match[2] != "" && strings.HasSuffix(text, match[0])
}

// parseFormula reads a polynomial such as 225+8.4P+0.0025P^2. Its error continues a sentence that names the cell.
func parseFormula(text string, numbers sheet.Numbers) (model.Polynomial, error) {
	wrong := fmt.Errorf("is %s; expected a polynomial such as 225 + 8.4P + 0.0025P^2, of degree 3 at most",
		words.Quote(text))
	if strings.Contains(strings.ToLower(text), "sin") {
		return model.Polynomial{}, fmt.Errorf("%w; a valve point goes in the columns amplitude and frequency", wrong)
	}
	rest := tidyFormula.Replace(strings.ToLower(text[strings.LastIndex(text, "=")+1:]))
	var terms [4]float64
	variable := ""
	for first := true; rest != "" || first; first = false {
		match := formulaTerm.FindStringSubmatch(rest)
		sign, digits, name, exponent := match[1], match[2], match[3], match[4]
		// Two names, as in 8P + 0.01P2, are more likely a power that has lost its caret.
		renamed := name != "" && variable != "" && name != variable
		if digits+name == "" || sign == "" && !first || exponent > "3" || renamed {
			return model.Polynomial{}, wrong
		}
		coefficient, power := 1.0, 0
		if digits != "" {
			var err error
			coefficient, err = numbers.Read(digits)
			if err != nil {
				return model.Polynomial{}, fmt.Errorf("has a coefficient that %w", err)
			}
		}
		if name != "" {
			variable, power = name, 1
		}
		if exponent != "" {
			power = int(exponent[0] - '0')
		}
		if sign == "-" {
			coefficient = -coefficient
		}
		terms[power] += coefficient
		rest = rest[len(match[0]):]
	}
	if strings.ContainsAny(variable, "23") && terms[2] == 0 && terms[3] == 0 {
		return model.Polynomial{}, wrong
	}
	return model.Polynomial{P3: terms[3], P2: terms[2], P: terms[1], Fixed: terms[0]}, nil
}

var (
	rangeDash = pattern.New(`(\d)\s*[–—]\s*|(\d)-|(\d) - `)
	pairLike  = pattern.New(`\d[^\pL\d.]+\d`)
	errPairs  = errors.New("expected pairs of numbers, such as 10 20; 35 40")
)

// parsePairs reads pairs such as "[10, 20] [35, 40]" or "10-20; 35-40".
func parsePairs(text string, numbers sheet.Numbers) (pairs [][2]float64, err error) {
	separators := " \t\n;()[]{}|:/,"
	if numbers.Commas() {
		text = strings.ReplaceAll(text, ", ", " ")
		separators = strings.TrimSuffix(separators, ",")
	}
	isSeparator := func(r rune) bool { return strings.ContainsRune(separators, r) }
	parts := strings.FieldsFunc(rangeDash.ReplaceAllString(text, "$1$2$3 "), isSeparator)
	pairs = make([][2]float64, (len(parts)+1)/2)
	for i, part := range parts {
		pairs[i/2][i%2], err = numbers.Read(part)
		if err != nil || len(parts)%2 != 0 {
			return nil, fmt.Errorf("is %s; %w", words.Quote(text), errPairs)
		}
	}
	return pairs, nil
}

package param

import (
	"math"
	"regexp"
	"strconv"
	"strings"
)

var grouped = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)

// Number reads a finite decimal number, with or without the thousands
// separators that the program itself prints.
func Number(text string) (float64, bool) {
	text = strings.TrimSpace(text)
	if grouped.MatchString(text) {
		text = strings.ReplaceAll(text, ",", "")
	}
	x, err := strconv.ParseFloat(text, 64)
	return x, err == nil && !math.IsNaN(x) && !math.IsInf(x, 0) && !strings.ContainsAny(text, "xX")
}

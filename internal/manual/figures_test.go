package manual

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/yuin/goldmark/ast"
	gfm "github.com/yuin/goldmark/extension/ast"
)

// compareLines checks that the latest script printed some lines in their order, whatever the spacing.
func (r *reader) compareLines(want string) error {
	if r.withheld != nil {
		return r.withheld
	}
	printed := printedLines(r.calls)
	rest := printed
	for line := range strings.Lines(want) {
		line = singleSpaced(line)
		if line == "" || line == "…" {
			continue
		}
		pattern := regexp.MustCompile("^" + strings.ReplaceAll(regexp.QuoteMeta(line), "…", ".*") + "$")
		at := slices.IndexFunc(rest, pattern.MatchString)
		if at < 0 {
			return fmt.Errorf("the script does not print %q, but:\n%s", line, strings.Join(printed, "\n"))
		}
		rest = rest[at+1:]
	}
	return nil
}

func printedLines(calls []call) []string {
	var lines []string
	for _, c := range calls {
		for line := range strings.Lines(c.printed) {
			lines = append(lines, singleSpaced(line))
		}
	}
	return lines
}

func singleSpaced(line string) string { return strings.Join(strings.Fields(line), " ") }

// compareFigures checks some figures against what a script prints, or the latest one if it is empty.
func (r *reader) compareFigures(script string, figures []figure) error {
	if len(figures) == 0 {
		return errors.New("no figures follow")
	}
	if script != "" {
		r.checking = true
		defer func() { r.checking = false }()
		err := r.runScript(script)
		if err != nil {
			return err
		}
	}
	if r.withheld != nil {
		return r.withheld
	}
	var failures []error
	for _, f := range figures {
		source := strings.Join(f.source(r.calls), "\n")
		if !slices.ContainsFunc(numbersIn(source), f.rounds) {
			failures = append(failures, fmt.Errorf("%s is not printed for %q:\n%s", f.number, f.names, source))
		}
	}
	return errors.Join(failures...)
}

// A figure is a number that a page quotes.
type figure struct {
	number
	names []string // of its row and its column
}

// source gives the lines that may hold a figure. Each of its names narrows the calls, or else their lines.
func (f figure) source(calls []call) []string {
	for _, name := range f.names {
		calls = narrow(calls, func(c call) bool { return slices.Contains(c.args, name) })
	}
	lines := printedLines(calls)
	for _, name := range f.names {
		lines = narrow(lines, func(line string) bool { return strings.HasPrefix(line, name+" ") })
	}
	return lines
}

// narrow keeps the items that fit, or all if none does.
func narrow[T any](items []T, fits func(T) bool) []T {
	if !slices.ContainsFunc(items, fits) {
		return items
	}
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !fits(item) })
}

// figures gives those of a table, or of any other block.
func (p page) figures(block ast.Node) []figure {
	if block.Kind() == gfm.KindTable {
		return p.tableFigures(block)
	}
	var figures []figure
	for _, n := range numbersIn(p.prose(block)) {
		if strings.ContainsAny(string(n), ".,e") {
			figures = append(figures, figure{number: n})
		}
	}
	return figures
}

// tableFigures names each figure by its heading, and by the first cell of its row or the latest that is code.
func (p page) tableFigures(table ast.Node) []figure {
	var figures []figure
	rows := children(table)
	headings := children(rows[0])
	for _, row := range rows[1:] {
		var label string
		for i, cell := range children(row) {
			if i == 0 || slices.Equal(p.codeIn(cell), []string{p.words(cell)}) {
				label = p.words(cell)
				continue
			}
			if p.words(headings[i]) == "seconds" {
				continue
			}
			for _, n := range numbersIn(p.prose(cell)) {
				figures = append(figures, figure{n, append(p.codeIn(headings[i]), label)})
			}
		}
	}
	return figures
}

func (p page) codeIn(cell ast.Node) []string {
	var spans []string
	for _, node := range descendants(cell) {
		if node.Kind() == ast.KindCodeSpan {
			spans = append(spans, p.words(node))
		}
	}
	return spans
}

// prose gives the text of a node without its code, links and italics.
func (p page) prose(node ast.Node) string {
	switch node := node.(type) {
	case *ast.CodeSpan, *ast.Link:
		return " "
	case *ast.Emphasis:
		if node.Level == 1 {
			return " "
		}
	case *ast.Text:
		return string(node.Value(p.source)) + " "
	}
	var all strings.Builder
	for _, child := range children(node) {
		all.WriteString(p.prose(child))
	}
	return all.String()
}

// A number is kept as it is written, such as 8,194.36, 4e-16 or -0.5%.
type number string

// numberPattern leaves out the digits in a name such as eld40, and the 10 of 9/10.
var numberPattern = regexp.MustCompile(`(?:^|[^\w./])(-?\d+(?:,\d{3})*(?:\.\d+)?(?:e-?\d+)?%?)`)

func numbersIn(text string) []number {
	var numbers []number
	for _, match := range numberPattern.FindAllStringSubmatch(strings.ReplaceAll(text, "−", "-"), -1) {
		numbers = append(numbers, number(match[1]))
	}
	return numbers
}

// parse gives a number's value, and what its last digit is worth.
func (n number) parse() (value, lastDigit float64) {
	plain := strings.NewReplacer(",", "", "%", "").Replace(string(n))
	value, _ = strconv.ParseFloat(plain, 64)
	digits, exponent, _ := strings.Cut(plain, "e")
	power, _ := strconv.Atoi(exponent)
	_, decimals, _ := strings.Cut(digits, ".")
	return value, math.Pow10(power - len(decimals))
}

// rounds reports whether a number is a rounding of one that is printed. Only zero rounds to zero.
func (n number) rounds(printed number) bool {
	value, lastDigit := n.parse()
	exact, _ := printed.parse()
	if value == 0 {
		return exact == 0
	}
	sameMeasure := strings.HasSuffix(string(n), "%") == strings.HasSuffix(string(printed), "%")
	return sameMeasure && math.Abs(value-exact) <= 0.500001*lastDigit
}

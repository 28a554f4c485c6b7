package export

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"gonum.org/v1/plot/font"

	"dispatchlab/internal/report"
	"dispatchlab/model/words"
)

// What fits the page of a plain article. Lengths are in points.
const (
	textWidth  = 345
	widestCell = 150
	// linesOnAPage is for 8-point type, and leaves room for a short caption.
	linesOnAPage = 46
	// LaTeX fails if too many floats wait for a place.
	floatsAtOnce = 10
)

// layout is a table with the type size and the folds that make it fit.
type layout struct {
	report.Typeset
	size, columnGap int
	grid            [][]string // the headings, and then the rows
	blocks          [][]int    // of columns
	heights         []int      // in lines, of each row of the grid
}

// latex needs no package. A table that is too wide for 8-point type is set in 7-point type if that spares
// a fold, or else folded into blocks that repeat its first columns. A long one is continued.
func latex(t report.Typeset, caption, label string) []byte {
	if t.Columns == nil {
		return nil
	}
	l := bestLayout(t)
	var b bytes.Buffer
	for page, rows := range l.pages() {
		if page > 0 && page%floatsAtOnce == 0 {
			b.WriteString("\\clearpage\n")
		}
		b.WriteString("\\begin{table}\n\\centering\n")
		if page == 0 {
			fmt.Fprintf(&b, "\\caption{%s}\n\\label{%s}\n", latexText(caption+t.Explanation), label)
		} else {
			fmt.Fprintf(&b, "\\addtocounter{table}{-1}\\caption[]{%s (continued)}\n", latexText(caption))
		}
		fmt.Fprintf(&b, "\\smallskip\\fontsize{%d}{%d}\\selectfont\\setlength{\\tabcolsep}{%dpt}\n",
			l.size, l.size+2, l.columnGap/2)
		for i, columns := range l.blocks {
			if i > 0 {
				b.WriteString("\\par\\medskip\n")
			}
			l.writeTabular(&b, rows, columns)
		}
		b.WriteString("\\end{table}\n")
	}
	return b.Bytes()
}

// bestLayout is the roomiest of those with the fewest blocks.
func bestLayout(t report.Typeset) layout {
	narrowest := 6
	if t.Accents != nil {
		narrowest = 8 // the marks stand in the gaps
	}
	layouts := []layout{newLayout(t, 8, 12), newLayout(t, 8, narrowest), newLayout(t, 7, narrowest)}
	return slices.MinFunc(layouts, func(a, b layout) int { return len(a.blocks) - len(b.blocks) })
}

func newLayout(t report.Typeset, size, columnGap int) layout {
	l := layout{Typeset: t, size: size, columnGap: columnGap, grid: t.Grid(latexCell)}
	// Computer Modern's smaller sizes are wider for their height.
	percentOfWidth := 100 - 10*(8-size)
	widths := make([]int, len(t.Columns))
	for r, row := range t.Grid(nil) {
		height := 1
		for c, cell := range row {
			width := typesetWidth(strings.TrimSpace(cell))
			if width > widestCell {
				height = max(height, 2+width/widestCell)
			}
			accent := t.Accents[[2]int{r - 1, c}]
			if accent.Bold {
				width += width / 7
			}
			if t.Columns[c].Numeric && r > 0 {
				l.grid[r][c] = latexNumber(l.grid[r][c], accent)
				width += powerOfTenWidth * len(exponent.FindAllString(cell, -1))
			}
			widths[c] = max(widths[c], min(width*percentOfWidth/100, widestCell)+l.columnGap)
		}
		l.heights = append(l.heights, height)
	}
	l.blocks = splitToFit(widths, max(t.Stubs, 1), textWidth)
	return l
}

// pages lists the rows of the grid on each page.
func (l layout) pages() (pages [][]int) {
	const lettersInALine = 70
	room := (linesOnAPage-len(l.Explanation)/lettersInALine)*10/(l.size+2)/len(l.blocks) - 1
	groups := [][]int{{0}}
	heights := []int{l.heights[0]}
	for r := 1; r < len(l.grid); r++ {
		if l.Groups == nil || r == 1 || slices.Contains(l.Groups, r-1) {
			groups = append(groups, nil)
			heights = append(heights, 0)
		}
		last := len(groups) - 1
		groups[last] = append(groups[last], r)
		heights[last] += l.heights[r]
	}
	for _, onPage := range splitToFit(heights, 1, room) {
		var rows []int
		for _, group := range onPage {
			rows = append(rows, groups[group]...)
		}
		pages = append(pages, rows)
	}
	return pages
}

func (l layout) writeTabular(b *bytes.Buffer, rows, columns []int) {
	alignment := ""
	for _, c := range columns {
		if l.Columns[c].Numeric {
			alignment += "r"
		} else {
			alignment += "l"
		}
	}
	fmt.Fprintf(b, "\\begin{tabular}{%s}\n%s", alignment, rule)
	for _, r := range rows {
		var cells []string
		for _, c := range columns {
			cells = append(cells, l.grid[r][c])
		}
		fmt.Fprintf(b, "%s \\\\\n", strings.Join(cells, " & "))
		if r == 0 || r == len(l.Rows) || r == rows[len(rows)-1] || slices.Contains(l.Groups, r) {
			b.WriteString(rule)
		}
	}
	b.WriteString("\\end{tabular}\n")
}

// rule leaves room below, where \hline alone would touch the capitals.
const rule = "\\hline\\noalign{\\vskip1.5pt}\n"

var exponent = regexp.MustCompile(`(\d)e(-?\d+)`)

// powerOfTenWidth is how much wider "×10" is than "e".
const powerOfTenWidth = 15

// latexNumber gives a cell, escaped and aligned already, a true minus sign and power of ten, and its accent.
func latexNumber(cell string, accent report.Accent) string {
	text := strings.TrimLeft(cell, " ")
	padding := cell[:len(cell)-len(text)]
	if len(text) > 1 && text[0] == '-' && unicode.IsDigit(rune(text[1])) {
		text = "$-$" + text[1:]
	}
	text = exponent.ReplaceAllString(text, `${1}$${\times}10^{${2}}$$`)
	if accent.Bold {
		text = `{\bfseries\boldmath ` + text + "}"
	}
	if accent.Mark != "" {
		if strings.Contains(text, "10^") {
			text += `\,` // or the mark would read as part of the exponent
		}
		text += `\rlap{\textsuperscript{` + latexText(accent.Mark) + "}}"
	}
	return padding + text
}

// typesetWidth goes by the charts' font, which at this size runs slightly wider than LaTeX's 8-point type.
func typesetWidth(text string) int {
	face := font.DefaultCache.Lookup(sans(8.5), 8.5)
	return int(face.Width(words.SpellOut(text, beyondT1))) + 1
}

// splitToFit puts columns or rows, in order, into groups that fit the room.
// Each group has the first few, which are repeated, and at least one other.
func splitToFit(sizes []int, repeated, room int) (groups [][]int) {
	var group []int
	used, usedByRepeated := 0, 0
	for i, size := range sizes {
		if used+size > room && len(group) > repeated {
			groups = append(groups, group)
			group = slices.Clone(group[:repeated])
			used = usedByRepeated
		}
		group = append(group, i)
		used += size
		if i < repeated {
			usedByRepeated = used
		}
	}
	return append(groups, group)
}

func latexCell(text string) string {
	if typesetWidth(text) > widestCell {
		return fmt.Sprintf(`\parbox[t]{%dpt}{\raggedright %s\strut}`, widestCell, latexText(text))
	}
	return latexText(text)
}

// The brackets and the star are braced because \\ would take them for its own options.
var latexEscaper = strings.NewReplacer(
	`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "_", `\_`,
	"~", `\textasciitilde{}`, "^", `\textasciicircum{}`, "<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`,
	`"`, `\texttt{\char34}`, "'", `\textquotesingle{}`, "`", `\textasciigrave{}`,
	"[", "{[}", "]", "{]}", "*", "{*}", "--", "-{}-{}", "–", "--",
	"−", "$-$", "±", `$\pm$`, "≈", `$\approx$`, "≥", `$\geq$`, "λ", `$\lambda$`, "μ", `$\mu$`)

// latexText leaves every letter to XeLaTeX and LuaLaTeX. pdfLaTeX stops at one that it lacks, so it gets the code.
func latexText(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return beyondT1(r) || strings.ContainsRune(onlyInT1, r) }) {
		return latexEscaper.Replace(text)
	}
	return fmt.Sprintf(`\ifdefined\Umathchar %s\else{\fontencoding{T1}\selectfont %s}\fi{}`,
		latexEscaper.Replace(text), latexEscaper.Replace(words.SpellOut(text, beyondT1)))
}

// onlyInT1 are the letters that LaTeX's default font encoding lacks.
const onlyInT1 = "«»ÐÞðþĄąĐđĘęĮįŊŋŲų"

func beyondT1(r rune) bool {
	if r <= 'ſ' {
		return strings.ContainsRune("ĦħĸĿŀŉŦŧſ", r)
	}
	return !strings.ContainsRune("ȘșȚț–—‘’“”…€−≈≥λμ", r)
}

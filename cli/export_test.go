package cli

import (
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"image/png"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"dispatchlab/internal/testcases"
)

const hostile = `name: "a&b"
demand: {power: 20}
thermal:
  - {name: "=1+1", max: 9, cost: {p2: 1}}
  - {name: "50%_A&B", max: 9, cost: {p2: 2}}
  - {name: "<b>", max: 9, cost: {p2: 3}}
  - {name: "\e[31m|[x]", max: 9, cost: {p2: 4}}`

func content(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func svgTexts(t *testing.T, svg string) (texts []string) {
	t.Helper()
	for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := decoder.Token()
		if err == io.EOF {
			return texts
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok {
			texts = append(texts, string(text))
		}
	}
}

func TestNamesStayTextEverywhere(t *testing.T) {
	path := testcases.File(t, "hostile.yaml", hostile)
	t.Chdir(t.TempDir())
	run(t, 0, "prove FILE -o a.csv -o a.md -o a.tex -o a.svg -o a.pdf -o a.png -o a.txt", path)
	rows, err := csv.NewReader(strings.NewReader(content(t, "a.csv"))).ReadAll()
	if err != nil || rows[1][0] != "'=1+1" || rows[2][0] != "50%_A&B" {
		t.Errorf("%q, %v", rows, err)
	}
	contains(t, content(t, "a.md"), `50%\_A&amp;B`, "&lt;b&gt;", `\\x1b\[31m\|\[x\]`)
	contains(t, content(t, "a.tex"), `50\%\_A\&B`, `\textless{}b\textgreater{}`, `a\&b`, `\textbackslash{}x1b{[}31m`)
	if texts := svgTexts(t, content(t, "a.svg")); !slices.Contains(texts, "<b>") || !slices.Contains(texts, "50%_A&B") {
		t.Errorf("the SVG has %q", texts)
	}
	for _, name := range []string{"a.csv", "a.md", "a.tex", "a.svg", "a.txt"} {
		if strings.Contains(content(t, name), "\x1b") {
			t.Errorf("%s holds an escape sequence", name)
		}
	}
	run(t, 0, "check FILE a.csv --tolerance 1e-6", path)
}

func TestLaTeXHasAFallbackForLettersThatItLacks(t *testing.T) {
	path := testcases.File(t, "a.csv", "name,max,p\nSüd,9,1\nDąb,9,1\n华1,9,1\na---b?`,9,1\n")
	t.Chdir(t.TempDir())
	run(t, 0, "prove FILE --power 5 -o a.tex", path)
	contains(t, content(t, "a.tex"), "\nSüd ", `\selectfont Dąb}`, `a-{}-{}-b?\textasciigrave{}`,
		`\ifdefined\Umathchar 华1\else{\fontencoding{T1}\selectfont \textbackslash{}u534e1}\fi`)
}

func TestLaTeXFoldsAWideTableAndContinuesALongOne(t *testing.T) {
	t.Chdir(t.TempDir())
	run(t, 0, "compare ww3 --algorithms all --evaluations 200 --runs 2 -o dispatches=wide.tex -o fits.tex")
	run(t, 0, "prove eld140 -o long.tex")
	for file, counts := range map[string]map[string]int{
		"wide.tex": {`\begin{table}`: 1, `\begin{tabular}`: 2, "\nG1 MW ": 2, " PSO ": 1, " optimum ": 1},
		"fits.tex": {`\begin{tabular}`: 1, "\nPSO ": 1, " Median ": 1, "runs are too few": 1},
		"long.tex": {`\begin{table}`: 4, "(continued)": 3, "\nunit ": 4, " thermal ": 140, "\ntotal ": 1},
	} {
		for part, want := range counts {
			if got := strings.Count(content(t, file), part); got != want {
				t.Errorf("%s has %q %d times, not %d", file, part, got, want)
			}
		}
	}
}

func TestEveryPartOfEveryCommandCanBeWritten(t *testing.T) {
	t.Chdir(t.TempDir())
	for line, parts := range map[string]string{
		"solve chp4 --iterations 2":     "dispatch.csv history.csv convergence.svg outputs.svg",
		"prove tang27":                  "merit.svg marginal.svg",
		"sweep chp4 --power 150:250:50": "points.csv cost.svg price.svg mix.svg",
		"compare step --evaluations 200 --runs 2": "ranking.csv runs.csv dispatches.csv reached.csv " +
			"curves.svg boxes.svg times.svg targets.svg",
		"tune ww3 --vary penalty --evaluations 200 --runs 1":       "ranking.csv runs.csv chart.svg imbalance.svg",
		"tune ww3 --vary gs --vary ls --evaluations 200 --runs 1":  "chart.svg",
		"tune ww3 --vary constraints --evaluations 200 --runs 1":   "chart.svg",
		"tune ww3 --auto --evaluations 20 --runs 1 --algorithm ga": "ranking.csv runs.csv chart.svg",
	} {
		flags := ""
		for file := range strings.FieldsSeq(parts) {
			flags += " -o " + file[:len(file)-4] + "=" + file
		}
		run(t, 0, line+flags)
		for file := range strings.FieldsSeq(parts) {
			text := content(t, file)
			if strings.Contains(text, "NaN") || strings.HasSuffix(file, "svg") && len(svgTexts(t, text)) < 10 {
				t.Errorf("%s: %s is\n%s", line, file, text)
			}
			rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
			if strings.HasSuffix(file, "csv") && (err != nil || len(rows) < 2) {
				t.Errorf("%s: %s has %q, %v", line, file, rows, err)
			}
		}
	}
}

func TestPicturesAreWhatTheirEndingsSay(t *testing.T) {
	t.Chdir(t.TempDir())
	run(t, 3, "solve ww3 --penalty 1 --iterations 3 -o a.PNG -o a.pdf -o a.csv -o a.tex")
	picture, err := png.DecodeConfig(bytes.NewBufferString(content(t, "a.PNG")))
	if err != nil || picture.Width < 1800 {
		t.Errorf("%+v, %v", picture, err)
	}
	contains(t, content(t, "a.pdf")[:5], "%PDF-")
	contains(t, content(t, "a.csv"), ",feasible,", ",false,")
	contains(t, content(t, "a.tex"), "INFEASIBLE")
}

func TestAFailedWriteSaysWhyAndLosesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	contains(t, run(t, 1, "compare ww3 --evaluations 1e12 -o missing/a.csv").stderr, "no folder missing")
	o := run(t, 1, "solve ww3 --iterations 1 -o "+strings.Repeat("n", 300)+".csv")
	contains(t, o.stdout, "G3", "$/h")
	if left, _ := os.ReadDir("."); len(left) > 0 || o.stderr == "" {
		t.Errorf("left %v, said %q", left, o.stderr)
	}
}

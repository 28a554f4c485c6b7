package cli

import (
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
)

type severalCases struct {
	Cases   []comparison
	Against string
	Ranking []struct {
		Label, Verdict     string
		MeanRank           float64 `json:"mean_rank"`
		Wins, Ties, Losses int
	}
}

const strongAndWeak = " --algorithms lshade,pso:evaluations=2,cmaes:evaluations=2 --evaluations 600 --runs 6"

func TestSeveralCasesAreEachAsAloneAndRankedTogether(t *testing.T) {
	names := []string{"eld13", "chp4", "sphere"}
	line := "compare " + strings.Join(names, " ") + strongAndWeak + " --json"
	got := decode[severalCases](t, run(t, 0, line))
	for i, name := range names {
		alone := decode[comparison](t, run(t, 0, "compare "+name+strongAndWeak+" --json"))
		if !reflect.DeepEqual(alone.Algorithms, got.Cases[i].Algorithms) {
			t.Errorf("%s alone gives %+v, and with others %+v", name, alone, got.Cases[i])
		}
	}
	first, last := got.Ranking[0], got.Ranking[2]
	if got.Against != "lshade" || first.MeanRank != 1 || first.Verdict != "leader" || last.Losses != 3 {
		t.Errorf("got %+v", got.Ranking)
	}
	contains(t, run(t, 0, strings.TrimSuffix(line, " --json")).stdout, "lshade has the best mean rank over 3 cases")
	turned := decode[severalCases](t, run(t, 0, line+" --against pso:evaluations=2"))
	if turned.Ranking[0].Wins != 3 {
		t.Errorf("got %+v", turned.Ranking)
	}
}

func TestTablesAndChartsSuitAPaper(t *testing.T) {
	t.Chdir(t.TempDir())
	run(t, 0, "compare eld13 sphere"+strongAndWeak+
		" -o a.tex -o a.csv -o a.svg -o a.xlsx -o ranks=b.svg -o ranking=b.tex")
	table := content(t, "a.tex")
	contains(t, table, "L-SHADE", "CMA-ES (evaluations = 2)", `\label{tab:eld13-to-sphere-summary}`, "(17,963.83)",
		"Wilcoxon", "Friedman", "0/0/2", `\textsuperscript{$-$}`, "% dispatchlab compare eld13 sphere")
	contains(t, content(t, "a.csv"), "case,optimum,bound,algorithm,best,mean,deviation", ",lshade,")
	contains(t, content(t, "b.tex"), "L-SHADE", "Mean rank")

	run(t, 0, "compare eld13"+strongAndWeak+" -o c.tex -o c.svg")
	contains(t, content(t, "c.tex"), "optimum is 17,963.83", "that of L-SHADE", `\label{tab:eld13-ranking}`)
	run(t, 0, "compare eld13"+strongAndWeak+" -o d.svg --title Mine")
	untitled, titled := svgTexts(t, content(t, "c.svg")), svgTexts(t, content(t, "d.svg"))
	if !slices.Contains(untitled, "L-SHADE") || !slices.Contains(titled, "Mine") || len(titled) <= len(untitled) {
		t.Errorf("without a title the chart has %q, and with one %q", untitled, titled)
	}
}

func TestTooFewRunsAreNoTies(t *testing.T) {
	t.Chdir(t.TempDir())
	const entries = " --algorithms de,pso --evaluations 200 --runs 2"
	o := run(t, 0, "compare ww3 sphere"+entries+" --json -o a.tex -o ranking=b.tex")
	run(t, 0, "compare ww3"+entries+" -o c.tex")
	contains(t, o.stdout, `"undecided": 2`)
	contains(t, content(t, "a.tex"), "Wins/undecided/losses")
	for _, file := range []string{"a.tex", "b.tex", "c.tex"} {
		table := content(t, file)
		contains(t, table, "runs are too few")
		if strings.Contains(table, `\approx`) || strings.Contains(strings.ToLower(table), "ties") {
			t.Errorf("%s shows a tie:\n%s", file, table)
		}
	}
}

func TestAPerturbedCaseIsTheSameInEveryCommand(t *testing.T) {
	t.Chdir(t.TempDir())
	const variant = " --perturb 5% --instance 3"
	cost := func(line string) float64 { return *decode[result](t, run(t, 0, line+" --json")).Cost }
	run(t, 0, "show ww3 -o saved.yaml"+variant)
	run(t, 0, "prove ww3 -o best.csv"+variant)
	optimum := cost("prove ww3" + variant)
	if optimum == cost("prove ww3") || optimum == cost("prove ww3 --perturb 5%") ||
		optimum != cost("prove saved.yaml") || optimum != cost("check ww3 best.csv --perturb 0.05 --instance 3") {
		t.Errorf("the commands disagree about %v", optimum)
	}
	for _, line := range []string{
		"solve ww3 --iterations 1", "sweep ww3 --power 800:850:50", "tune ww3 --vary gs=3 --evaluations 50 --runs 1",
	} {
		contains(t, run(t, 0, line+variant).stdout, "ww3 (±5%, instance 3)")
	}
	contains(t, run(t, 0, "compare ww3 --evaluations 50 --runs 1"+variant).stdout, "--runs 1"+variant)
}

func TestMistakesInAStudyAreExplained(t *testing.T) {
	for line, why := range map[string]string{
		"compare ww3 ww3":                              "two of the cases are called ww3",
		"compare ww3 sphere --dimensions 3":            "ww3: --dimensions",
		"compare ww3 eld3 --against pos":               "pso",
		"compare ww3 --against pso":                    "needs several cases",
		"compare ww3 eld3 -o curves=a.svg":             "is of one case",
		"compare ww3 --perturb 1% --instance 1:9999":   "the limit is 200",
		"prove ww3 --perturb 5":                        "such as 5%",
		"prove ww3 --instance 2":                       "needs --perturb",
		"prove ww3 --perturb 5% --instance 0":          "from 1",
		"prove ww3 --perturb 5% --instance 1:2":        "only compare",
		"prove eed6 --perturb 5% --objective emission": "varies the costs",
		"solve sphere --perturb 5%":                    "--shift",
	} {
		contains(t, run(t, 2, line).stderr, why)
	}
}

func TestAnEntryThatLeavesItsBudgetUnusedIsNamed(t *testing.T) {
	for _, names := range []string{"ww3", "ww3 eld3"} {
		line := "compare " + names + " --algorithms mine,de --evaluations 50 --runs 2 --external FILE"
		o := run(t, 0, line, mine("exit"))
		contains(t, o.stdout, "at most 50 evaluations each, under repair; mine used 10\n")
	}
}

func TestABudgetOfFewIterationsIsPointedOut(t *testing.T) {
	for _, names := range []string{"ww3", "ww3 eld3"} {
		o := run(t, 0, "compare "+names+" --algorithms mso,de --evaluations 20000 --runs 1")
		contains(t, o.stdout, "The budget allows only 5 iterations for mso,")
		path := filepath.Join(t.TempDir(), "table.tex")
		run(t, 0, "compare "+names+" --algorithms mso,de --evaluations 20000 --runs 1 -o FILE", path)
		contains(t, content(t, path), "only 5 iterations")
	}
}

func TestTheInstancesOfACaseAreDescribedOnce(t *testing.T) {
	t.Chdir(t.TempDir())
	run(t, 0, "compare ww3 eld3 --perturb 5% --instance 2:7 --algorithms de --evaluations 50 --runs 1 -o a.tex")
	if table := content(t, "a.tex"); strings.Count(table, "instances 2 to 7), 3 units") != 2 {
		t.Errorf("got\n%s", table)
	}
}

func TestTheHeadlineOfSeveralCasesSaysWhoIsNotBeaten(t *testing.T) {
	const entries = " --algorithms lshade,de:evaluations=300,pso:evaluations=2 --evaluations 3000 --runs 3"
	o := run(t, 0, "compare eld13 --perturb 5% --instance 1:4"+entries)
	contains(t, o.stdout, "clearly ahead of pso:evaluations=2 but not of de:evaluations=300.")
}

package cli

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
)

var runTimes = regexp.MustCompile(`"seconds": .*`)

func timeless(json string) string { return runTimes.ReplaceAllString(json, "") }

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func TestShardsAddUpToTheWholeStudy(t *testing.T) {
	const effort = " --evaluations 400 --runs 4 --seed 7"
	for line, chart := range map[string]string{
		"compare ww3 chp4 --algorithms pso,ga:population=9,lshade --perturb 3% --instance 1:2 --against pso": "targets",
		"compare chp4 --algorithms de,mso:gs=5 --penalty 30 --edit power=+1% --commit":                       "curves",
		"compare eed6 --algorithms de,pso --objective emission --offline G1":                                 "targets",
		"compare rastrigin --algorithms de,pso --shift 0.3":                                                  "curves",
		"compare ww3 --profile day --algorithms de,pso":                                                      "boxes",
		"tune ww3 --vary gs=3,5 --vary ls=1,2":                                                               "chart",
	} {
		t.Chdir(t.TempDir())
		whole := run(t, 0, line+effort+" --json -o whole.tex -o "+chart+"=whole.svg")
		for part := 1; part <= 3; part++ {
			shard := run(t, 0, fmt.Sprintf("%s --shard %d/3 --record %[2]d.jsonl", line+effort, part))
			contains(t, shard.stdout, fmt.Sprintf("part %d of 3 is done", part), "incomplete")
		}
		all := content(t, "1.jsonl") + content(t, "2.jsonl") + content(t, "3.jsonl")
		if lines, runs := strings.Count(all, "\n"), strings.Count(whole.stdout, `"feasible":`); lines > runs+3 {
			t.Errorf("%s: the shards have %d lines for %d runs", line, lines, runs)
		}
		write(t, "all.jsonl", all)
		for _, files := range []string{"3.jsonl 1.jsonl 2.jsonl", "all.jsonl 2.jsonl"} {
			summed := run(t, 0, "report "+files+" --json -o sum.tex -o "+chart+"=sum.svg")
			if timeless(summed.stdout) != timeless(whole.stdout) {
				t.Errorf("%s: the whole is\n%s\nand the sum\n%s", line, whole.stdout, summed.stdout)
			}
			for _, ending := range []string{".tex", ".svg"} {
				if content(t, "sum"+ending) != content(t, "whole"+ending) {
					t.Errorf("%s: the %s files differ", line, ending)
				}
			}
		}
	}
}

const smallStudy = "compare ww3 --algorithms pso,ga --evaluations 300 --runs 3 --workers 1 --json --record r.jsonl"

func TestAKilledStudyGoesOnWhereItStopped(t *testing.T) {
	t.Chdir(t.TempDir())
	whole := run(t, 0, smallStudy)
	text := content(t, "r.jsonl")
	if again := run(t, 0, smallStudy); again.stdout != whole.stdout || content(t, "r.jsonl") != text {
		t.Error("a finished study made runs again")
	}
	lines := strings.SplitAfter(text, "\n")
	threeRuns := strings.Join(lines[:4], "")
	write(t, "r.jsonl", threeRuns+lines[4][:50])
	partial := run(t, 1, "report r.jsonl --json")
	contains(t, partial.stderr, "cut short", "lack 3 of the 6 runs", "pso on ww3, seed 3", "ga on ww3, seeds 2 to 3")
	contains(t, partial.stdout, `"missing_seeds"`, `"interrupted": true`)

	lengths := []int{0, 5, 200, len(lines[0]) - 1, len(threeRuns) - 1, len(threeRuns), len(threeRuns) + 50}
	for _, length := range lengths {
		write(t, "r.jsonl", text[:length])
		resumed := run(t, 0, smallStudy)
		reported := run(t, 0, "report r.jsonl --json")
		if timeless(resumed.stdout) != timeless(whole.stdout) || reported.stdout != resumed.stdout {
			t.Errorf("cut at %d, the study gives\n%s", length, resumed.stdout)
		}
		now := content(t, "r.jsonl")
		if strings.Count(now, "\n") != 7 || length > 200 && now[:length-60] != text[:length-60] {
			t.Errorf("cut at %d, the record becomes\n%s", length, now)
		}
	}
}

func TestARecordTakesMoreRuns(t *testing.T) {
	t.Chdir(t.TempDir())
	three := run(t, 0, smallStudy)
	five := run(t, 0, smallStudy+" --runs 5")
	contains(t, five.stderr, "6 of the 10 runs are there already")
	if run(t, 0, "report r.jsonl --json").stdout != five.stdout || run(t, 0, smallStudy).stdout != three.stdout {
		t.Error("the record does not give back both studies")
	}
}

func TestRecordsOfOtherStudiesAreRefusedAndKept(t *testing.T) {
	t.Chdir(t.TempDir())
	run(t, 0, smallStudy)
	text := content(t, "r.jsonl")
	for flags, why := range map[string]string{
		"--power +1":            "other data for ww3",
		"--fix G1=300":          "other data for ww3",
		"--perturb 1%":          "instance 1",
		"--evaluations 301":     "has evaluations",
		"--seed 2":              "has seed",
		"--set population=11":   "has population",
		"--algorithms gwo":      "its entries are",
		"eld3":                  "ww3 and eld3",
		"--constraints penalty": "has constraints",
	} {
		contains(t, run(t, 2, smallStudy+" "+flags).stderr, "another study", why)
		os.Remove("other.jsonl")
		run(t, 0, smallStudy+" "+flags+" --record other.jsonl")
		contains(t, run(t, 2, "report r.jsonl other.jsonl").stderr, "other.jsonl: line 1", "another study", why)
	}
	if content(t, "r.jsonl") != text {
		t.Error("the record has changed")
	}
}

func TestBadRecordsAreExplained(t *testing.T) {
	t.Chdir(t.TempDir())
	run(t, 0, smallStudy)
	text := content(t, "r.jsonl")
	firstRun := strings.SplitAfter(text, "\n")[1]
	edited := func(old, new string) string { return strings.Replace(text, old, new, 1) }
	for why, bad := range map[string]string{
		"not a record":                  "name: mine",
		"needs a newer dispatchlab":     edited(`record":1`, `record":2`),
		"line 2: the line is damaged":   edited(`"result"`, `"res`),
		"has no seed 9":                 edited(`"seed":1`, `"seed":9`),
		`has no entry "x"`:              edited(`"entry":"ga"`, `"entry":"x"`),
		"has 4 outputs; expected 3":     edited(`"dispatch":[`, `"dispatch":[[1,0],`),
		"sample 1 of the curve":         edited(`"curve":[`, `"curve":[[1],`),
		"two different results for see": text + strings.Replace(firstRun, `"cost":`, `"cost":1`, 1),
	} {
		write(t, "r.jsonl", bad)
		contains(t, run(t, 2, "report r.jsonl").stderr, "r.jsonl", why)
		contains(t, run(t, 2, smallStudy).stderr, why)
		if content(t, "r.jsonl") != bad {
			t.Errorf("%s: the file has changed", why)
		}
	}
	write(t, "r.jsonl", "\ufeff"+strings.ReplaceAll(text, "\n", "\r\n\r\n"))
	run(t, 0, "report r.jsonl")
	contains(t, run(t, 2, "compare ww3 --record a.json -o a.json").stderr, "would replace the record")
	contains(t, run(t, 2, "compare ww3 --shard 0/4").stderr, "from 1 to N")
	contains(t, run(t, 2, "tune ww3 --auto --shard 1/2").stderr, "are for --vary")
}

// The sample was written by the first release with records. Its program fails on seed 2, and does not exist here.
func TestTheSampleRecordOpensAndStartsNothing(t *testing.T) {
	o := run(t, 0, "report testdata/record-1.jsonl")
	contains(t, o.stderr, "mine:step=0.5 on ww3, seed 2", "no luck")
	contains(t, o.stdout, "2 runs failed.", "sphere, 2-D", "8,194.36", "200 evaluations each")
}

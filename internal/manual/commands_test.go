package manual

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"dispatchlab/cli"
)

var full = flag.Bool("full", false, "run the searches at full size, and check what they print")

// fullVariable hands the flag on to the processes that the tests start.
const fullVariable = "MANUAL_FULL"

// TestMain makes the test binary the program too, when it is called by that name. So other programs can start it.
func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) != "dispatchlab" {
		os.Exit(m.Run())
	}
	*full = os.Getenv(fullVariable) == "true"
	os.Exit(runProgram(os.Args[1:], os.Stdout, os.Stderr))
}

func runProgram(args []string, stdout, stderr io.Writer) int {
	if !*full {
		args = slices.Concat(args, lessEffort(args))
	}
	return cli.Main(context.Background(), args, stdout, stderr)
}

// lessEffort gives the flags that cut a search short, or nil for any other command. Later flags override earlier.
func lessEffort(args []string) []string {
	if len(args) == 0 {
		return nil
	}
	switch args[0] {
	case "solve":
		return []string{"--evaluations", "400"}
	case "compare", "tune":
		return []string{"--evaluations", "400", "--runs", "2"}
	}
	return nil
}

func TestEveryCommandRuns(t *testing.T) {
	needShell(t)
	for _, p := range allPages(t) {
		t.Run(strings.TrimPrefix(p.path, "docs/"), func(t *testing.T) {
			r := newReader(t)
			for _, s := range p.steps() {
				t.Run(fmt.Sprint("line ", s.line), func(t *testing.T) {
					err := s.take(r)
					if reason, ok := errors.AsType[skipped](err); ok {
						t.Skip(reason)
					}
					if err != nil {
						t.Errorf("%s:%d: %v", p.path, s.line, err)
					}
				})
			}
		})
	}
}

func TestMistakesAreFound(t *testing.T) {
	needShell(t)
	const prove = "```sh\ndispatchlab prove ww3\n```\n"
	const twoCases = "<!-- figures: dispatchlab prove ww3; dispatchlab prove eld3 -->\n"
	for source, want := range map[string]string{
		"Try `dispatchlab prove ww3 --powr 500`.":                          "exits with 2, not 0",
		"    dispatchlab prove CASE --power 5":                             "exits with 3, not 0",
		"```sh\nfor c in ww4 ww3; do dispatchlab show $c; done\n```":       "exits with 2, not 0",
		"```sh\ndispatchlab cases # exits with 3\n```":                     "exits with 0, not 3",
		"```sh\nfrobnicate ww3\n```":                                       "no test knows",
		"`go test ./solver -bench Nothing`":                                "no Benchmark",
		"`go test ./solver -nothing`":                                      "no flag",
		"```console\n$ frobnicate\n```":                                    "no test knows",
		"```zsh\ndispatchlab cases\n```":                                   "no test knows",
		"`go test ./nowhere`":                                              "no Go files",
		prove + "```text output\ncost 8,194.37 …\n```":                     "does not print",
		prove + "<!-- figures -->\nIt costs 8,194.37 $/h.":                 "8,194.37 is not printed",
		twoCases + "| case | $/h |\n| --- | --- |\n| `ww3` | 8,234.07 |\n": "8,234.07 is not printed",
	} {
		r := newReader(t)
		var err error
		for _, s := range parsePage("mistake.md", []byte(source)).steps() {
			err = errors.Join(err, s.take(r))
		}
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s\ngives %v; want %q", source, err, want)
		}
	}
}

func needShell(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the commands are written for a Unix shell and its terminal")
	}
	if testing.Short() {
		t.Skip("starts many processes")
	}
}

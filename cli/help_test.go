package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"dispatchlab/solver"
)

func everyCommand() []*cobra.Command {
	root := rootCommand()
	addStandard(root)
	return commandsFrom(root)
}

func helpOf(t *testing.T, cmd *cobra.Command) string {
	t.Helper()
	return run(t, 0, strings.TrimPrefix(cmd.CommandPath(), "dispatchlab")+" --help").stdout
}

func TestEveryFlagStandsOnceInAGroup(t *testing.T) {
	var all []string
	for _, cmd := range everyCommand() {
		help := helpOf(t, cmd)
		if _, rest, found := strings.Cut(help, ungrouped); found {
			t.Errorf("%s has flags that flagGroups lacks%s", cmd.CommandPath(), rest)
		}
		for _, name := range flagNames(cmd) {
			entry := regexp.MustCompile(`(?m)^  (-\w, |    )--` + name + `( |$)`)
			if count := len(entry.FindAllString(help, -1)); count != 1 {
				t.Errorf("%s lists --%s %d times", cmd.CommandPath(), name, count)
			}
		}
		all = append(all, flagNames(cmd)...)
	}
	for _, group := range flagGroups {
		for name := range strings.FieldsSeq(group.names) {
			if !slices.Contains(all, name) {
				t.Errorf("the group %q names --%s, which no command has", group.heading, name)
			}
		}
	}
}

func TestHelpFits80Columns(t *testing.T) {
	for _, cmd := range everyCommand() {
		for line := range strings.SplitSeq(helpOf(t, cmd), "\n") {
			if utf8.RuneCountInString(line) > 80 || strings.Contains(line, "\t") {
				t.Errorf("%s: this line does not fit:\n%s", cmd.CommandPath(), line)
			}
		}
	}
}

func TestHelpKeepsItsWordsAtAnyWidth(t *testing.T) {
	for _, cmd := range everyCommand() {
		narrow := helpText(cmd, 60)
		if !slices.Equal(strings.Fields(narrow), strings.Fields(helpText(cmd, 1000))) {
			t.Errorf("%s: wrapping has changed a word:\n%s", cmd.CommandPath(), narrow)
		}
		for line := range strings.SplitSeq(narrow, "\n") {
			isCommand := strings.HasPrefix(line, "  dispatchlab ")
			if utf8.RuneCountInString(line) > 60 && !isCommand {
				t.Errorf("%s: this line does not fit:\n%s", cmd.CommandPath(), line)
			}
		}
	}
}

func TestAFlagsTextHangsBesideIt(t *testing.T) {
	contains(t, run(t, 0, "prove --help").stdout, `
      --time-limit TIME     stop after this TIME with the best dispatch and the
                            remaining gap (default 10s)
`)
}

func TestAPlaceholderIsExplained(t *testing.T) {
	for _, cmd := range everyCommand() {
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			placeholder, usage := pflag.UnquoteUsage(flag)
			if placeholder == "" && flag.Value.Type() != "bool" {
				t.Errorf("%s --%s does not show that it takes a value", cmd.CommandPath(), flag.Name)
			}
			isPlain := placeholder == "N" || placeholder == "X" || strings.Contains(placeholder, "|")
			if !isPlain && !strings.Contains(usage, placeholder) {
				t.Errorf("%s --%s never says what %s is", cmd.CommandPath(), flag.Name, placeholder)
			}
		})
	}
}

func TestHelpNamesEveryAlgorithm(t *testing.T) {
	for _, command := range []string{"solve", "compare"} {
		named := regexp.MustCompile(`[\w+]+`).FindAllString(run(t, 0, command+" --help").stdout, -1)
		for _, name := range solver.AllAlgorithms() {
			if !slices.Contains(named, name) {
				t.Errorf("%s --help does not name %s", command, name)
			}
		}
	}
}

func TestTheRootsHelpBeginsAndEndsWithTheFirstSteps(t *testing.T) {
	lines := strings.Split(strings.TrimSpace(run(t, 0, "--help").stdout), "\n")
	contains(t, lines[2], "pick a case")
	contains(t, lines[len(lines)-1], "pick a case")
}

func TestTheManualIsFoundWhereItIsInstalled(t *testing.T) {
	for program, manual := range map[string]string{
		"archive/dispatchlab": "archive/docs",
		"usr/bin/dispatchlab": "usr/share/doc/dispatchlab/docs",
	} {
		root := t.TempDir()
		create := func(name string) string {
			path := filepath.Join(root, name)
			if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
				t.Fatal(err)
			}
			if err := os.WriteFile(path, nil, 0o644); err != nil {
				t.Fatal(err)
			}
			return path
		}
		path := create(program)
		contains(t, manualPlace(path), "comes with the download")
		create(manual + "/own-algorithm.md")
		contains(t, manualPlace(path), filepath.FromSlash(manual))
	}
}

func TestCompletion(t *testing.T) {
	for shell := range completionHelp {
		contains(t, run(t, 0, "completion "+shell).stdout, "__complete")
	}
	contains(t, run(t, 0, "__complete pro").stdout, "prove\t")
	contains(t, run(t, 0, "__complete solve ta").stdout, "tang27")
	contains(t, run(t, 0, "__complete solve --alg").stdout, "--algorithm\t")
	contains(t, run(t, 0, "__complete solve --algorithm l").stdout, "lshade")
}

func TestVersionSaysWhatIsKnown(t *testing.T) {
	revision := debug.BuildSetting{Key: "vcs.revision", Value: "0123456789abcdef0123456789abcdef01234567"}
	clean := []debug.BuildSetting{revision, {Key: "vcs.modified", Value: "false"}}
	changed := []debug.BuildSetting{revision, {Key: "vcs.modified", Value: "true"}}
	for _, c := range []struct {
		version  string
		settings []debug.BuildSetting
		want     string
	}{
		{"v1.2.0", clean, "v1.2.0 (commit 0123456789ab)"},
		{"v1.2.0+dirty", changed, "v1.2.0+dirty (commit 0123456789ab with uncommitted changes)"},
		{"v1.2.0", nil, "v1.2.0 (commit unknown)"},
		{"(devel)", clean, "(built from source), version unknown, commit 0123456789ab"},
		{"(devel)", nil, "(built from source), version unknown, commit unknown"},
	} {
		info := &debug.BuildInfo{Main: debug.Module{Version: c.version}, Settings: c.settings}
		if got := buildOf(info).String(); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestADownloadGivesTheVersionOfItsRelease(t *testing.T) {
	releaseVersion, releaseCommit = "v1.2.0", "abc1234"
	defer func() { releaseVersion, releaseCommit = "", "" }()
	if got := run(t, 0, "--version").stdout; got != "dispatchlab v1.2.0 (commit abc1234)\n" {
		t.Errorf("got %q", got)
	}
}

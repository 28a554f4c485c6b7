package manual

import (
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
)

// goFlags are the flags of go test and of rapid that the pages use. Each takes a value.
var goFlags = []string{"benchtime", "cpu", "timeout", "rapid.seed", "rapid.checks"}

// selectors are the flags of go test that choose functions, with the prefixes of these functions.
var selectors = map[string]string{"run": "Test", "bench": "Benchmark", "fuzz": "Fuzz", "list": "Test|Benchmark|Fuzz"}

// checkGoCommand checks that a go command names only packages, flags and functions that exist. It runs nothing.
func checkGoCommand(args []string) error {
	if len(args) < 2 || !slices.Contains([]string{"build", "install", "test"}, args[0]) {
		return fmt.Errorf("no test knows how to check go %s", strings.Join(args, " "))
	}
	source, err := packageSource(strings.TrimSuffix(args[1], "/..."))
	if err != nil {
		return err
	}
	for i, arg := range args {
		name, isFlag := strings.CutPrefix(arg, "-")
		prefix, selects := selectors[name]
		switch {
		case !isFlag || slices.Contains(goFlags, name):
		case selects && i+1 < len(args):
			err = findFunction(source, prefix, args[i+1])
		case !regexp.MustCompile(`flag\.\w+\("` + regexp.QuoteMeta(name) + `"`).MatchString(source):
			err = fmt.Errorf("there is no flag %s", arg)
		}
		if err != nil {
			return fmt.Errorf("in %s, %w", args[1], err)
		}
	}
	return nil
}

// packageSource joins the Go files of a folder.
func packageSource(folder string) (string, error) {
	files, _ := fs.Glob(repository, path.Join(folder, "*.go"))
	if files == nil {
		return "", fmt.Errorf("%s has no Go files", folder)
	}
	var all strings.Builder
	for _, file := range files {
		source, err := fs.ReadFile(repository, file)
		if err != nil {
			return "", err
		}
		all.Write(source)
	}
	return all.String(), nil
}

// findFunction checks that each alternative of a pattern selects a function, unless it is meant to select none.
func findFunction(source, prefix, pattern string) error {
	if pattern == "^$" {
		return nil
	}
	functions := regexp.MustCompile(`(?m)^func ((?:`+prefix+`)\w*)\(`).FindAllStringSubmatch(source, -1)
	outer, _, _ := strings.Cut(pattern, "/")
	for alternative := range strings.SplitSeq(outer, "|") {
		selector, err := regexp.Compile(alternative)
		if err != nil {
			return err
		}
		if !slices.ContainsFunc(functions, func(match []string) bool { return selector.MatchString(match[1]) }) {
			return fmt.Errorf("no %s matches %s", prefix, alternative)
		}
	}
	return nil
}

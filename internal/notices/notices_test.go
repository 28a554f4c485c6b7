package main

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf8"

	"dispatchlab/internal/disk"
)

// program links lib everywhere and console on Windows. It requires unused, which has no licence, for a test only.
func program() fstest.MapFS {
	files := fstest.MapFS{}
	for name, text := range map[string]string{
		"go.mod": "module app\ngo 1.26\n" +
			"require (\nx.test/lib v1.2.3\nx.test/console v0.1.0\nx.test/unused v0.1.0\n)\n" +
			"replace (\nx.test/lib => ./lib\nx.test/console => ./console\nx.test/unused => ./unused\n)\n",
		"main.go":              "package main\nimport _ \"x.test/lib/font/serif\"\nfunc main() {}",
		"main_windows.go":      "package main\nimport _ \"x.test/console\"",
		"main_test.go":         "package main\nimport _ \"x.test/unused\"",
		"lib/go.mod":           "module x.test/lib",
		"lib/LICENSE.md":       "terms of lib \xa9 1999",
		"lib/NOTICE":           "notice of lib",
		"lib/font/OFL.txt":     "terms of the font",
		"lib/font/serif/f.go":  "package serif",
		"lib/font/license.go":  "package font // not a licence",
		"lib/unlinked/LICENSE": "terms of what is not linked",
		"console/go.mod":       "module x.test/console",
		"console/COPYING":      "terms of console",
		"console/console.go":   "package console",
		"unused/go.mod":        "module x.test/unused",
		"unused/unused.go":     "package unused",
	} {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return files
}

func enter(t *testing.T, files fstest.MapFS) {
	t.Helper()
	t.Chdir(t.TempDir())
	if err := os.CopyFS(".", files); err != nil {
		t.Fatal(err)
	}
}

func noticesFor(t *testing.T, target string) string {
	t.Helper()
	standard, err := standardModule()
	if err == nil && !disk.Exists(filepath.Join(standard.root, "LICENSE")) {
		t.Skip("this installation of Go keeps its licence elsewhere")
	}
	file := filepath.Join(t.TempDir(), "new", "NOTICES.txt")
	if err := run([]string{target, file}); err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile(file)
	if err != nil || !utf8.Valid(text) {
		t.Fatalf("the notices are not UTF-8 text: %v", err)
	}
	return string(text)
}

func expect(t *testing.T, text string, present bool, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if strings.Contains(text, part) != present {
			t.Errorf("%q is there: %v, want %v", part, !present, present)
		}
	}
}

func TestNoticesAreOfWhatEachSystemLinks(t *testing.T) {
	enter(t, program())
	linux := noticesFor(t, "linux/arm64")
	expect(t, linux, true,
		"x.test/lib v1.2.3", "terms of lib © 1999", "notice of lib", "terms of the font", "The Go Authors")
	expect(t, linux, false, "console", "x.test/unused", "not linked", "not a licence")
	expect(t, noticesFor(t, "windows/amd64"), true, "terms of console", "terms of lib")
}

func TestALinkedModuleWithoutALicenceFails(t *testing.T) {
	files := program()
	delete(files, "lib/LICENSE.md") // its NOTICE is no licence
	files["console/COPYING"].Data = []byte("\n")
	enter(t, files)
	err := run([]string{"windows/amd64", "NOTICES.txt"})
	if err == nil || disk.Exists("NOTICES.txt") {
		t.Fatalf("the notices were written; the error is %v", err)
	}
	expect(t, err.Error(), true, "x.test/lib is linked, but has no licence file", "COPYING is empty")
}

func TestTheProgramsOwnNoticesHaveTheSpecialTerms(t *testing.T) {
	t.Chdir("../..")
	text := noticesFor(t, runtime.GOOS+"/"+runtime.GOARCH)
	expect(t, text, true,
		"based in part on the work of the FreeType Team", "The FreeType Project LICENSE",
		"SIL OPEN FONT LICENSE", "Copyright (c) 2016 Bigelow & Holmes", "Cephes", "--- NOTICE ---")
	expect(t, text, false, "GNU GENERAL PUBLIC LICENSE", "pgregory.net/rapid")
	for _, s := range specials {
		expect(t, text, true, "\n  "+s.module+" v")
	}
}

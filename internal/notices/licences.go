package main

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
)

var (
	licenceName = regexp.MustCompile(`(?i)^((un)?licen[cs]e|copying)([-._].*)?$`)
	// noticeName is that of a file that goes with a licence, but is none.
	noticeName = regexp.MustCompile(`(?i)^(notice|patents|copyright|ofl)([-._].*)?$`)
)

// special is what a module asks for beyond the files with the usual names.
type special struct {
	module string
	under  string // if given, this holds only where a package in that folder is linked
	credit string
	files  string // a pattern, which must match
}

var specials = []special{
	{
		module: "github.com/golang/freetype",
		credit: "This software is based in part on the work of the FreeType Team\n" +
			"(www.freetype.org). Portions of this software are copyright 2010 The\n" +
			"Freetype-Go Authors. Of the two licences that Freetype-Go offers, it is used\n" +
			"under the FreeType License.",
		files: "licenses/ftl.txt",
	},
	{
		module: "github.com/ajstarks/svgo",
		credit: "SVGo, by ajstarks (github.com/ajstarks/svgo), is used unchanged under the\n" +
			"Creative Commons Attribution 4.0 International licence.",
	},
	{
		module: "codeberg.org/go-fonts/liberation",
		credit: "The Liberation fonts are embedded under the SIL Open Font License 1.1.",
		files:  "LICENSE-SIL",
	},
	{
		module: "golang.org/x/image",
		under:  "font/gofont/",
		credit: "The Go fonts, by Bigelow & Holmes, are embedded under their own licence.",
		files:  "font/gofont/ttfs/README",
	},
	{module: "gonum.org/v1/gonum", files: "THIRD_PARTY_LICENSES/*"},
}

func (m *module) special() special {
	for _, s := range specials {
		isUnder := func(folder string) bool { return strings.HasPrefix(folder, s.under) }
		if s.module == m.name && slices.ContainsFunc(m.packages, isUnder) {
			return s
		}
	}
	return special{}
}

// licenceFiles lists the licences and notices that cover the linked packages, each of which must have a licence.
func (m *module) licenceFiles() ([]string, error) {
	var files []string
	for _, folder := range m.packages {
		found, err := filesAbove(os.DirFS(m.root), folder)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", m.name, err)
		}
		if !slices.ContainsFunc(found, func(file string) bool { return licenceName.MatchString(path.Base(file)) }) {
			return nil, fmt.Errorf("%s is linked, but has no licence file in %s", m.name, m.root)
		}
		files = append(files, found...)
	}
	if pattern := m.special().files; pattern != "" {
		found, _ := fs.Glob(os.DirFS(m.root), pattern)
		if found == nil {
			return nil, fmt.Errorf("%s no longer has %s; read its terms again", m.name, pattern)
		}
		files = append(files, found...)
	}
	slices.Sort(files)
	return slices.Compact(files), nil
}

// filesAbove finds the licences and notices in a folder, and in each one above it.
func filesAbove(root fs.FS, folder string) (files []string, err error) {
	for ; ; folder = path.Dir(folder) {
		entries, err := fs.ReadDir(root, folder)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			name := entry.Name()
			isText := !entry.IsDir() && path.Ext(name) != ".go"
			if isText && (licenceName.MatchString(name) || noticeName.MatchString(name)) {
				files = append(files, path.Join(folder, name))
			}
		}
		if folder == "." {
			return files, nil
		}
	}
}

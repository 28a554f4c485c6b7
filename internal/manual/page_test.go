package manual

import (
	"bytes"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/text"
)

// repository is found before any test changes the folder.
var repository = func() fs.FS {
	here, _ := os.Getwd()
	return os.DirFS(filepath.Join(here, "..", ".."))
}()

// A page is one Markdown file.
type page struct {
	path   string // from the top of the repository
	source []byte
	root   ast.Node
}

func parsePage(path string, source []byte) page {
	parser := goldmark.New(goldmark.WithExtensions(extension.Table)).Parser()
	return page{path, source, parser.Parse(text.NewReader(source))}
}

func readPage(t *testing.T, path string) page {
	source, err := fs.ReadFile(repository, path)
	must(t, err)
	return parsePage(path, source)
}

// allPages gives the README and every page in docs.
func allPages(t *testing.T) []page {
	pages := []page{readPage(t, "README.md")}
	must(t, fs.WalkDir(repository, "docs", func(name string, _ fs.DirEntry, err error) error {
		if path.Ext(name) == ".md" {
			pages = append(pages, readPage(t, name))
		}
		return err
	}))
	return pages
}

// descendants gives all nodes under one, in reading order.
func descendants(node ast.Node) []ast.Node {
	var all []ast.Node
	for _, child := range children(node) {
		all = append(all, child)
		all = append(all, descendants(child)...)
	}
	return all
}

func children(node ast.Node) []ast.Node {
	var all []ast.Node
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
		all = append(all, child)
	}
	return all
}

// words gives the text of a node without its markup.
func (p page) words(node ast.Node) string {
	var all strings.Builder
	for _, inner := range descendants(node) {
		if piece, ok := inner.(*ast.Text); ok {
			all.Write(piece.Value(p.source))
		}
	}
	return strings.ReplaceAll(all.String(), "\n", " ")
}

// content gives the lines of a code block or a comment.
func (p page) content(block ast.Node) string {
	all := string(block.Lines().Value(p.source))
	if html, ok := block.(*ast.HTMLBlock); ok && html.HasClosure() {
		all += string(html.ClosureLine.Value(p.source))
	}
	return all
}

func (p page) lineOf(node ast.Node) int {
	return 1 + bytes.Count(p.source[:max(node.Pos(), 0)], []byte("\n"))
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

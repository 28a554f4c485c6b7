package manual

import (
	"fmt"
	"io/fs"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/yuin/goldmark/ast"
)

func TestEveryLinkResolves(t *testing.T) {
	for _, p := range allPages(t) {
		for _, l := range p.links(t) {
			err := l.follow()
			if err != nil {
				t.Errorf("%s:%d: %v", p.path, l.line, err)
			}
		}
	}
}

func TestTheContentsListEveryPage(t *testing.T) {
	contents := readPage(t, "docs/README.md").links(t)
	for _, p := range allPages(t) {
		listed := slices.ContainsFunc(contents, func(l link) bool { return l.file == p.path })
		if !listed && path.Base(p.path) != "README.md" {
			t.Errorf("docs/README.md does not list %s", p.path)
		}
	}
}

// A link leads to a file of the repository. A picture is one too.
type link struct {
	line         int
	file, anchor string
}

func (p page) links(t *testing.T) []link {
	var links []link
	for _, node := range descendants(p.root) {
		target, err := url.Parse(destination(node))
		must(t, err)
		if target.String() == "" || target.IsAbs() {
			continue
		}
		file := p.path
		if target.Path != "" {
			file = path.Join(path.Dir(p.path), target.Path)
		}
		links = append(links, link{p.lineOf(node), file, target.Fragment})
	}
	return links
}

func destination(node ast.Node) string {
	switch node := node.(type) {
	case *ast.Link:
		return string(node.Destination)
	case *ast.Image:
		return string(node.Destination)
	}
	return ""
}

func (l link) follow() error {
	if l.anchor == "" {
		_, err := fs.Stat(repository, l.file)
		return err
	}
	source, err := fs.ReadFile(repository, l.file)
	if err != nil {
		return err
	}
	if !slices.Contains(parsePage(l.file, source).anchors(), l.anchor) {
		return fmt.Errorf("%s has no heading #%s", l.file, l.anchor)
	}
	return nil
}

var punctuation = regexp.MustCompile(`[^\pL\pN _-]`)

// anchors names the headings as GitHub does.
func (p page) anchors() []string {
	var anchors []string
	for _, node := range descendants(p.root) {
		if node.Kind() != ast.KindHeading {
			continue
		}
		plain := punctuation.ReplaceAllString(strings.ToLower(p.words(node)), "")
		plain = strings.ReplaceAll(plain, " ", "-")
		anchor := plain
		for n := 1; slices.Contains(anchors, anchor); n++ {
			anchor = fmt.Sprintf("%s-%d", plain, n)
		}
		anchors = append(anchors, anchor)
	}
	return anchors
}

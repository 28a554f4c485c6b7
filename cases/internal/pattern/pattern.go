// Package pattern puts off compiling a regular expression until it is used. The readers have over a hundred,
// and most starts of the program need none of them.
package pattern

import (
	"regexp"
	"sync"
	"testing"
)

// Lazy has those methods of regexp.Regexp that the readers use.
type Lazy struct {
	compiled func() *regexp.Regexp
}

// New is regexp.MustCompile, put off. Under test it compiles at once, so that no mistake waits for a user.
func New(expression string) Lazy {
	compiled := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
	if testing.Testing() {
		compiled()
	}
	return Lazy{compiled}
}

func (p Lazy) MatchString(s string) bool { return p.compiled().MatchString(s) }

func (p Lazy) FindString(s string) string { return p.compiled().FindString(s) }

func (p Lazy) FindStringIndex(s string) []int { return p.compiled().FindStringIndex(s) }

func (p Lazy) FindStringSubmatch(s string) []string { return p.compiled().FindStringSubmatch(s) }

func (p Lazy) FindAllString(s string, n int) []string { return p.compiled().FindAllString(s, n) }

func (p Lazy) FindAllStringIndex(s string, n int) [][]int {
	return p.compiled().FindAllStringIndex(s, n)
}

func (p Lazy) FindAllStringSubmatch(s string, n int) [][]string {
	return p.compiled().FindAllStringSubmatch(s, n)
}

func (p Lazy) FindAllStringSubmatchIndex(s string, n int) [][]int {
	return p.compiled().FindAllStringSubmatchIndex(s, n)
}

func (p Lazy) ReplaceAllString(s, with string) string { return p.compiled().ReplaceAllString(s, with) }

func (p Lazy) ReplaceAllStringFunc(s string, with func(string) string) string {
	return p.compiled().ReplaceAllStringFunc(s, with)
}

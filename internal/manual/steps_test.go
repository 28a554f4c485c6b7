package manual

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
)

// A step is one thing that the reader of a page does.
type step struct {
	line int
	take func(*reader) error
}

// steps gives all that a page asks of its reader, in order.
func (p page) steps() []step {
	var steps []step
	for _, node := range descendants(p.root) {
		take := p.action(node)
		if take != nil {
			steps = append(steps, step{p.lineOf(node), take})
		}
	}
	return steps
}

func (p page) action(node ast.Node) func(*reader) error {
	switch node := node.(type) {
	case *ast.CodeSpan:
		return mentioned(p.words(node))
	case *ast.CodeBlock:
		return mentioned(p.content(node))
	case *ast.FencedCodeBlock:
		return p.fenced(node)
	case *ast.HTMLBlock:
		return p.comment(node)
	}
	return nil
}

func (p page) fenced(block *ast.FencedCodeBlock) func(*reader) error {
	content := p.content(block)
	var language, name string
	if block.Info != nil {
		language, name, _ = strings.Cut(string(block.Info.Value(p.source)), " ")
	}
	switch {
	case name == "output":
		return func(r *reader) error { return r.compareLines(content) }
	case name != "":
		return func(r *reader) error { return r.save(name, content) }
	case language == "sh":
		return func(r *reader) error { return r.runScript(content) }
	case language == "console":
		return func(r *reader) error { return r.runSession(content) }
	case slices.Contains(dataLanguages, language):
		return mentioned(content)
	}
	return func(*reader) error { return fmt.Errorf("no test knows what to do with a block of %s", language) }
}

// dataLanguages mark the blocks that are not for a shell.
var dataLanguages = []string{"", "csv", "go", "json", "latex", "text", "yaml"}

var figuresComment = regexp.MustCompile(`(?s)^<!-- figures(?::(.*))?\s-->\s*$`)

func (p page) comment(block *ast.HTMLBlock) func(*reader) error {
	content := p.content(block)
	if !strings.HasPrefix(content, "<!-- figures") {
		return nil
	}
	match := figuresComment.FindStringSubmatch(content)
	return func(r *reader) error {
		if match == nil || block.NextSibling() == nil {
			return fmt.Errorf("%q is ill-formed, or has nothing after it", content)
		}
		return r.compareFigures(match[1], p.figures(block.NextSibling()))
	}
}

var (
	commandStart = regexp.MustCompile(`^(dispatchlab|go)(\s|$)`)
	anyCase      = regexp.MustCompile(`\s(CASE|NAME)(\s|$)`)
	placeholder  = regexp.MustCompile(`\s\[?[A-Z]{2,}\b|…`)
)

// notCommands are the texts that only look like a whole command.
var notCommands = map[string]bool{
	"dispatchlab work 1": true, // the first line of saved work
	"dispatchlab prove":  true, // the command's name
}

// mentioned runs the commands in a code span, or in a block that is not a script. Of the patterns,
// it runs those that lack only a case.
func mentioned(text string) func(*reader) error {
	var script string
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(anyCase.ReplaceAllString(line, " ww3 "))
		if commandStart.MatchString(line) && !placeholder.MatchString(line) && !notCommands[line] {
			script += line + "\n"
		}
	}
	if script == "" {
		return nil
	}
	return func(r *reader) error { return r.runScript(script) }
}

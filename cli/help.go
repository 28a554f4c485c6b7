package cli

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"dispatchlab/internal/disk"
)

// The columns at which the text beside a command and beside a flag begins.
const (
	commandColumn = 14
	flagColumn    = 28
)

// firstSteps stands at both ends of the root's help, since a small terminal shows only the end.
const firstSteps = "To begin, run dispatchlab by itself: pick a case, change a setting, and watch."

func printHelp(cmd *cobra.Command, _ []string) {
	out := cmd.OutOrStdout()
	fmt.Fprint(out, helpText(cmd, helpWidth(out)))
}

// helpWidth is the terminal's, within what is easy to read, or else 80.
func helpWidth(w io.Writer) int {
	if file, ok := w.(*os.File); ok {
		width, _, err := term.GetSize(file.Fd())
		if err == nil && width > 0 {
			return min(max(width, 50), 100)
		}
	}
	return 80
}

func helpText(cmd *cobra.Command, width int) string {
	p := &page{width: width}
	p.prose(cmp.Or(cmd.Long, cmd.Short+"."))
	p.usage(cmd)
	if cmd.Example != "" {
		p.heading("Examples")
		p.line(cmd.Example)
	}
	p.commands(cmd)
	for _, section := range flagSections(cmd) {
		p.heading(section.heading)
		for _, flag := range section.flags {
			p.entry(flagTerm(flag), flagWords(flag), flagColumn)
		}
	}
	p.closing(cmd)
	return p.text.String()
}

// page is a help text as it is being laid out.
type page struct {
	text  strings.Builder
	width int
}

func (p *page) line(text string) { p.text.WriteString(text + "\n") }

func (p *page) heading(title string) { p.line("\n" + title + ":") }

// prose fills each paragraph anew. An indented one is a command, which must stay whole to be copied.
func (p *page) prose(text string) {
	for paragraph := range strings.SplitSeq(text, "\n\n") {
		if p.text.Len() > 0 {
			p.line("")
		}
		if strings.HasPrefix(paragraph, " ") {
			p.line(paragraph)
		} else {
			p.line(strings.Join(fill(strings.Fields(paragraph), p.width), "\n"))
		}
	}
}

// entry writes a name, and words that hang at a column. They begin below a name that is too long.
func (p *page) entry(name string, words []string, column int) {
	if len(name)+2 > column {
		p.line(name)
		name = ""
	}
	for _, text := range fill(words, p.width-column) {
		p.line(fmt.Sprintf("%-*s%s", column, name, text))
		name = ""
	}
}

// fill puts as many words on each line as fit. The wrappers of package ansi would break a flag at its hyphens.
func fill(words []string, width int) (lines []string) {
	for _, word := range words {
		last := len(lines) - 1
		if last >= 0 && ansi.StringWidth(lines[last]+" "+word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

func (p *page) usage(cmd *cobra.Command) {
	p.heading("Usage")
	if cmd.Runnable() {
		p.line("  " + cmd.UseLine())
	}
	if cmd.HasAvailableSubCommands() {
		p.line("  " + cmd.CommandPath() + " COMMAND")
	}
}

func (p *page) commands(cmd *cobra.Command) {
	if !cmd.HasAvailableSubCommands() {
		return
	}
	p.heading("Available Commands")
	for _, c := range cmd.Commands() {
		if !c.Hidden {
			p.entry("  "+c.Name(), strings.Fields(c.Short), commandColumn)
		}
	}
}

// closing says where to go from here.
func (p *page) closing(cmd *cobra.Command) {
	switch {
	case !cmd.HasParent():
		program, _ := os.Executable()
		p.prose("Each command has its own help, as in dispatchlab prove --help. " + manualPlace(program))
		p.prose(firstSteps)
	case cmd.Flags().Lookup("power") != nil:
		p.prose("CASE is a file, or one of the names that dispatchlab cases lists.")
	}
}

// manualPlace looks for the manual where an archive and the Debian package put it.
func manualPlace(program string) string {
	program, err := filepath.EvalSymlinks(program)
	for _, relative := range []string{"docs", "../share/doc/dispatchlab/docs"} {
		folder := filepath.Join(filepath.Dir(program), relative)
		if err == nil && disk.Exists(filepath.Join(folder, "own-algorithm.md")) {
			return "The manual is in this folder:\n\n  " + folder
		}
	}
	return "The manual is the folder docs, which comes with the download and the source."
}

func flagTerm(flag *pflag.Flag) string {
	short := "    "
	if flag.Shorthand != "" {
		short = "-" + flag.Shorthand + ", "
	}
	placeholder, _ := pflag.UnquoteUsage(flag)
	return strings.TrimRight("  "+short+"--"+flag.Name+" "+placeholder, " ")
}

// flagWords ends with the default, as one word, unless that only means that the flag is not given.
func flagWords(flag *pflag.Flag) []string {
	_, usage := pflag.UnquoteUsage(flag)
	words := strings.Fields(usage)
	if slices.Contains([]string{"", "0", "false", "[]"}, flag.DefValue) {
		return words
	}
	return append(words, "(default "+flag.DefValue+")")
}

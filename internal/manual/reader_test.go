package manual

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"

	"mvdan.cc/sh/v3/interp"
	"mvdan.cc/sh/v3/syntax"
)

// A reader follows one page, with a shell, a folder and a home of their own.
type reader struct {
	shell   *interp.Runner
	program string // the path of dispatchlab

	lock     sync.Mutex // the parts of a pipeline run side by side
	calls    []call     // of the latest script
	withheld error      // why these calls do not print what the page says, if they do not
	checking bool       // the script is run only for its figures
}

// A call is one run of a program.
type call struct {
	args    []string
	code    int
	printed string
}

// skipped is the reason why a step cannot be taken here.
type skipped string

func (s skipped) Error() string { return string(s) }

const cutShort = skipped("the figures of a search are checked with -full")

// exampleFolders hold the files that the pages name by their paths.
var exampleFolders = []string{"docs/examples", "internal/samples/table6"}

func newReader(t *testing.T) *reader {
	home := t.TempDir()
	folder := filepath.Join(home, "work")
	for _, name := range exampleFolders {
		examples, err := fs.Sub(repository, name)
		must(t, err)
		must(t, os.CopyFS(filepath.Join(folder, name), examples))
	}
	self, err := os.Executable()
	must(t, err)
	r := &reader{program: filepath.Join(home, "dispatchlab")}
	must(t, os.Symlink(self, r.program))
	if python() != "" {
		must(t, os.Symlink(python(), filepath.Join(home, "python3")))
	}
	t.Chdir(folder)
	setEnvironment(t, home)
	r.shell, err = interp.New(
		interp.StdIO(nil, screen{}, screen{}),
		interp.ExecHandlers(func(interp.ExecHandlerFunc) interp.ExecHandlerFunc { return r.execute }),
	)
	must(t, err)
	return r
}

func setEnvironment(t *testing.T, home string) {
	t.Setenv("PATH", home+string(os.PathListSeparator)+os.Getenv("PATH"))
	t.Setenv("HOME", home)
	t.Setenv("XDG_STATE_HOME", filepath.Join(home, "state"))
	t.Setenv("TERM", "xterm-256color")
	t.Setenv(fullVariable, strconv.FormatBool(*full))
	// What Slurm gives the first job of an array.
	t.Setenv("SLURM_ARRAY_TASK_ID", "1")
	t.Setenv("SLURM_CPUS_PER_TASK", "2")
}

// python gives the interpreter itself, or "". The first on the PATH may be a script that takes far longer to start.
var python = sync.OnceValue(func() string {
	path, _ := exec.Command("python3", "-c", "import sys; print(sys.executable)").Output()
	return strings.TrimSpace(string(path))
})

func (r *reader) save(name, content string) error {
	return os.WriteFile(name, []byte(content), 0o644)
}

func (r *reader) runScript(script string) error {
	r.calls, r.withheld = nil, nil
	file, err := syntax.NewParser(syntax.KeepComments(true)).Parse(strings.NewReader(script), "")
	if err != nil {
		return err
	}
	for _, statement := range file.Stmts {
		err := r.runStatement(statement)
		if err != nil {
			r.withheld = skipped("its commands did not run")
			return err
		}
	}
	return nil
}

// runStatement checks the exit code of each program that a statement starts, also in a loop or a pipeline.
func (r *reader) runStatement(statement *syntax.Stmt) error {
	before := len(r.calls)
	err := r.shell.Run(context.Background(), statement)
	code, exited := errors.AsType[interp.ExitStatus](err)
	if err != nil && !exited {
		return err
	}
	want := exitCodeOf(statement)
	for _, c := range r.calls[before:] {
		if c.code != want {
			return fmt.Errorf("%s exits with %d, not %d:\n%s", strings.Join(c.args, " "), c.code, want, c.printed)
		}
	}
	if int(code) != want {
		return fmt.Errorf("line %d of the script exits with %d, not %d", statement.Pos().Line(), code, want)
	}
	return nil
}

var exitComment = regexp.MustCompile(`exits with (\d+)`)

func exitCodeOf(statement *syntax.Stmt) int {
	for _, comment := range statement.Comments {
		match := exitComment.FindStringSubmatch(comment.Text)
		if match != nil {
			code, _ := strconv.Atoi(match[1])
			return code
		}
	}
	return 0
}

// Package cases holds the built-in cases, and reads and writes users' files.
package cases

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"dispatchlab/cases/internal/files"
	"dispatchlab/cases/internal/pattern"
	"dispatchlab/cases/internal/script"
	"dispatchlab/cases/internal/sheet"
	"dispatchlab/model/words"
	"dispatchlab/solver"
)

// Case is a problem with its description.
type Case struct {
	Name   string
	About  string // one line for the case picker
	Source string
	Notes  []string
	solver.Problem
	// Settings are those saved with the case, or else the defaults.
	Settings solver.Settings

	// NeedsDemand marks a system whose file gives no demand.
	NeedsDemand bool
	// OmitsStarts marks a system whose file has start costs or minimum times that only Options.Commit takes in.
	OmitsStarts bool
	// Warnings say what was assumed in reading the file.
	Warnings []string
	// Edits are the changes made to its figures since it was opened, for results to list. They are not saved.
	Edits []Edit
	// Reading is how its table of units was read, or nil if it comes from none.
	Reading *Reading
}

// Edit is what became of one figure of a case.
type Edit struct {
	Path    string  `json:"path"`
	From    float64 `json:"from"`
	To      float64 `json:"to"`
	Measure string  `json:"measure,omitempty"`
	// EachRow is the change as it was typed, if it was made to each row of a profile. From and To are then means.
	EachRow string `json:"each_row,omitempty"`
}

// Options settle what a table leaves open. The zero value leaves all to the file.
type Options struct {
	// Columns says what a unit table's columns hold: all in order, as
	// "name,min,max,p2,p,fixed", or some by heading, as "a=p2,b=p,c=fixed".
	// What follows "profile:" or "dispatch:" is about that file, as in "a=p2,profile:north=power".
	Columns string
	// Commit says that units may switch off, so that a table's start costs and minimum times count.
	Commit bool
	// Decimal is "point" or "comma".
	Decimal string
	// Sheet names one of a workbook's sheets, or one of a script's sets of units.
	Sheet string
	// Perturbation makes Open return a variant of the case.
	Perturbation Perturbation
}

// Open returns the built-in case of this name, or else reads the file at this path:
// a YAML or JSON case, a table of units, a MATPOWER case, or a MATLAB or GAMS script.
// Its errors name the file and the line, and list several mistakes at once.
func Open(nameOrPath string, options Options) (*Case, error) {
	c, err := open(nameOrPath, options)
	if err != nil {
		return nil, err
	}
	return c.Perturbed(options.Perturbation)
}

func open(nameOrPath string, options Options) (*Case, error) {
	if c := builtin(nameOrPath); c != nil {
		return c, nil
	}
	data, err := files.Read(nameOrPath)
	if errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(nameOrPath, `./\`) {
		return nil, fmt.Errorf("there is no built-in case or file called %s; %s",
			words.Quote(nameOrPath), words.Suggest(nameOrPath, Names()))
	}
	if err != nil {
		return nil, err
	}
	return parse(nameOrPath, data, options)
}

func parse(path string, data []byte, options Options) (*Case, error) {
	c, err := parseKnown(path, data, options)
	if err != nil {
		return nil, explainFormat(path, data, err)
	}
	return c, nil
}

func parseKnown(path string, data []byte, options Options) (c *Case, err error) {
	if sheet.IsWorkbook(data) {
		return parseTable(path, data, options)
	}
	text, guessed, err := files.Decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	switch formatOf(path, text) {
	case "m":
		if isMATPOWER(text) {
			c, err = parseMATPOWER(path, text, options)
		} else {
			c, err = parseScript(path, text, options, script.ReadMATLAB)
		}
	case "gams":
		c, err = parseScript(path, text, options, script.ReadGAMS)
	case "yaml":
		if likeResult.MatchString(text[:min(len(text), 100)]) {
			return nil, fmt.Errorf(`%s: this is a result, not a case; its "command", if it has one, repeats it`, path)
		}
		c, err = parseYAML(path, text)
	default:
		return parseTable(path, data, options)
	}
	if err != nil {
		return nil, err
	}
	if guessed {
		c.Warnings = append(c.Warnings, files.GuessedEncoding)
	}
	if c.Name == "" {
		c.Name = files.Stem(path)
	}
	return c, nil
}

var (
	likeYAML   = pattern.New(`(?im)\A\s*\{|^(format|demand|thermal|chp|boilers|function) *:`)
	likeResult = pattern.New(`\A\s*\{\s*"case"\s*:`)
	likeMATLAB = pattern.New(`(?m)^\s*(function\s+\w+\s*=|mpc\.\w+\s*=|\w+\s*=\s*\[)`)
	likeGAMS   = pattern.New(`(?im)^\s*table\s+[a-z]\w*\(\w+,\s*[\w*]+\)`)
)

// formatOf goes by the file's ending or, if that does not tell, by its beginning.
func formatOf(path, text string) string {
	head := text[:min(len(text), 1<<16)]
	switch ending := files.Ending(path); {
	case ending == "yaml" || ending == "yml" || ending == "json":
		return "yaml"
	case ending == "csv" || ending == "tsv":
		return "table"
	case ending == "gms" || ending != "m" && likeGAMS.MatchString(head):
		return "gams"
	case ending == "m" || likeMATLAB.MatchString(head):
		return "m"
	case likeYAML.MatchString(head):
		return "yaml"
	}
	return "table"
}

// parseSheet reads any table.
func (o Options) parseSheet(path string, data []byte, suits func(*sheet.Sheet) bool) (*sheet.Sheet, error) {
	if mark := sheet.Decimal(o.Decimal); mark != sheet.Detect && mark != sheet.Point && mark != sheet.Comma {
		return nil, fmt.Errorf("--decimal is %s; expected point or comma", words.Quote(o.Decimal))
	}
	s, err := sheet.Parse(data, o.Sheet, suits)
	if err != nil {
		return nil, explainFormat(path, data, fmt.Errorf("%s: %w", path, err))
	}
	return s, nil
}

// sheetInPath matches book.xlsx#Sheet.
var sheetInPath = pattern.New(`(?is)^(.+\.xls[xm])#(.+)$`)

// readSecond reads a profile or a dispatch. Its path may name a sheet, since the option for that may be the case's.
func (o *Options) readSecond(path string) ([]byte, error) {
	if parts := sheetInPath.FindStringSubmatch(path); parts != nil && !files.Exists(path) {
		path, o.Sheet = parts[1], parts[2]
	}
	return files.Read(path)
}

// parseSecondSheet is parseSheet for what readSecond has read.
func (o Options) parseSecondSheet(path string, data []byte, suits func(*sheet.Sheet) bool) (*sheet.Sheet, error) {
	s, err := o.parseSheet(path, data, suits)
	if q, ok := errors.AsType[*files.Question](err); ok && q.Flag == files.SheetFlag {
		var paths []string
		for _, a := range q.Answers {
			paths = append(paths, files.Answer{Value: filepath.Base(path) + "#" + a.Value}.String())
		}
		return nil, fmt.Errorf("%s: %s; name one, as in %s", path, q.Text, words.List(paths, "or"))
	}
	return s, err
}

// FromYAML reads back what Case.YAML has written. Its errors call the text by a name.
func FromYAML(name string, data []byte) (*Case, error) {
	text, _, err := files.Decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return parseYAML(name, text)
}

package kept

import (
	"crypto/sha256"
	"encoding/hex"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"dispatchlab/cases"
	"dispatchlab/solver"
)

// About says which case some work is on, and how that was opened.
type About struct {
	Name string `json:"name"`
	// Path is the name of a built-in case, or the whole path of a file. It is empty for a case that was typed in.
	Path string `json:"path,omitempty"`
	// File is the FileDigest of that file as it was read.
	File    string `json:"file,omitempty"`
	Columns string `json:"columns,omitempty"`
	Decimal string `json:"decimal,omitempty"`
	Sheet   string `json:"sheet,omitempty"`
	// Perturb and Instance name the variant of the case, if it is one.
	Perturb  float64 `json:"perturb,omitempty"`
	Instance int     `json:"instance,omitempty"`
	// Profile is the name of the table that made the case a plan, if one did.
	Profile string `json:"profile,omitempty"`
	// Demand is the one that the user gave, if the file has none.
	Demand *Demand `json:"demand,omitempty"`
	// Size is in words, for lists.
	Size   string    `json:"size"`
	Opened time.Time `json:"opened"`
}

// Demand is in MW and MWth.
type Demand struct {
	Power float64 `json:"power"`
	Heat  float64 `json:"heat"`
}

// Reading is how the file was read.
func (a About) Reading() cases.Options {
	return cases.Options{Columns: a.Columns, Decimal: a.Decimal, Sheet: a.Sheet}
}

// Perturbation is zero unless the case is a variant of that at the path.
func (a About) Perturbation() cases.Perturbation {
	return cases.Perturbation{Share: a.Perturb, Instance: a.Instance}
}

// IsFile reports whether the case came from a file.
func (a About) IsFile() bool { return filepath.IsAbs(a.Path) }

// WholePath is what About.Path holds for a name or a path as the user gave it.
func WholePath(nameOrPath string) string {
	if name := strings.ToLower(nameOrPath); slices.Contains(cases.Names(), name) {
		return name
	}
	if whole, err := filepath.Abs(nameOrPath); err == nil {
		return whole
	}
	return nameOrPath
}

// FileDigest tells whether a file has changed. It is empty for anything but an ordinary file that can be read.
func FileDigest(path string) string {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	sum := sha256.New()
	if _, err := io.Copy(sum, io.LimitReader(file, Limit)); err != nil {
		return ""
	}
	return hex.EncodeToString(sum.Sum(nil)[:digestSize])
}

const digestSize = 10

func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:digestSize])
}

// problemText is a case file that holds the problem alone.
func problemText(p solver.Problem) []byte { return (&cases.Case{Name: "data", Problem: p}).YAML() }

// When writes a time for people.
func When(t time.Time) string { return t.Local().Format("2 Jan 2006, 15:04") }

package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

const preface = `Licence notices for dispatchlab on %s

These notices are for the work of others that is built into the program.
They grant no licence to dispatchlab itself.

`

// noticesOf lists the modules, and then gives the texts of each. Its error names all that lack a licence.
func noticesOf(target string, modules []*module) (string, error) {
	var list, texts strings.Builder
	var failures error
	for _, m := range modules {
		text, err := m.notice()
		failures = errors.Join(failures, err)
		fmt.Fprintf(&list, "  %s %s\n", m.name, m.version)
		texts.WriteString(text)
	}
	return fmt.Sprintf(preface, target) + list.String() + texts.String(), failures
}

func (m *module) notice() (string, error) {
	files, err := m.licenceFiles()
	if err != nil {
		return "", err
	}
	var b strings.Builder
	fmt.Fprintf(&b, "\n%s\n%s %s\n%[1]s\n", strings.Repeat("=", 78), m.name, m.version)
	if credit := m.special().credit; credit != "" {
		fmt.Fprintf(&b, "\n%s\n", credit)
	}
	firstWith := map[string]string{}
	for _, file := range files {
		text, err := readText(filepath.Join(m.root, file))
		if err != nil {
			return "", err
		}
		if first, seen := firstWith[text]; seen {
			text = "The same as " + first + "."
		} else {
			firstWith[text] = file
		}
		fmt.Fprintf(&b, "\n--- %s ---\n\n%s\n", file, text)
	}
	return b.String(), nil
}

// readText takes what is not UTF-8 for Latin-1, as FreeType's licence is.
func readText(path string) (string, error) {
	data, err := os.ReadFile(path)
	if err == nil && !utf8.Valid(data) {
		data, err = charmap.ISO8859_1.NewDecoder().Bytes(data)
	}
	text := strings.TrimRight(strings.ReplaceAll(string(data), "\r\n", "\n"), " \t\n")
	if err == nil && text == "" {
		err = fmt.Errorf("%s is empty", path)
	}
	return text, err
}

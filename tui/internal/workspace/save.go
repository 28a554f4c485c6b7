package workspace

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"dispatchlab/internal/files"
	"dispatchlab/tui/internal/ui"
)

// Unsaved reports whether the case has edits that are in no file.
func (w *Workspace) Unsaved() bool {
	return w.Data != w.saved && w.Data != w.Original && w.Data.System != nil
}

// MarkSaved counts the present data as kept elsewhere.
func (w *Workspace) MarkSaved() { w.saved = w.Data }

// Save asks where to save the case, and goes on once it is saved.
func (w *Workspace) Save(then func()) {
	offer := cmp.Or(w.savedPath, w.FileStem()+"-edited.yaml")
	encode := func(path string) ([]byte, error) {
		switch c := w.Case(w.Data); files.Ending(path) {
		case "yaml", "yml":
			return c.YAML(), nil
		case "json":
			return c.JSON(), nil
		}
		return nil, errors.New("the name must end in .yaml or .json")
	}
	w.AskToWrite("Save the case", "The file holds the edits and the search settings.", offer, encode, func(path string) {
		w.saved, w.savedPath, w.savedSettings = w.Data, path, w.Settings
		then()
	})
}

// FileStem is the case's name made fit for a file.
func (w *Workspace) FileStem() string {
	return strings.TrimSuffix(files.Stem(w.Path), "-edited")
}

// AskToWrite asks for a file's name and writes it. It replaces no file unasked,
// and after a failure it asks again, with the reason.
func (w *Workspace) AskToWrite(title, text, offer string, encode func(path string) ([]byte, error), done func(path string)) {
	prompt := &ui.Prompt{Title: title, Text: text, Input: ui.OfferInput(offer)}
	prompt.Accept = func(typed string) error {
		path := files.ExpandHome(typed)
		if path == "" {
			return errors.New("type a name for the file")
		}
		if files.Ending(path) == "" && !files.Exists(path) {
			path += "." + files.Ending(offer)
		}
		if err := files.CheckWritable(path); err != nil {
			return err
		}
		data, err := encode(path)
		if err != nil {
			return err
		}
		write := func() {
			if err := files.Write(path, data); err != nil {
				prompt.Retry(err)
				return
			}
			w.Confirm("Saved %s.", path)
			done(path)
		}
		if !files.Exists(path) {
			write()
			return nil
		}
		prompt.Retry(nil)
		w.Ask("Replace the file?", fmt.Sprintf("%s exists already.", path), ui.Bind("y", "replace it", "", write))
		return nil
	}
	w.Prompt(prompt)
}

package kept

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"dispatchlab/model/words"
)

// Limit is the size of the store, and of one file of work, in bytes.
const Limit = 200_000_000

// asideFolder holds the damaged files. Only Clear removes them.
const asideFolder = "damaged"

// Store has a folder for each case, and in it a file for each piece of work. A file is written whole or
// not at all. Two explorers give their work different names, so only a run, which both may change, needs a lock.
type Store struct {
	Dir   string
	limit int64
	writer
}

// Open returns the store in a folder, which is made when it is first needed.
func Open(dir string) *Store { return &Store{Dir: dir, limit: Limit} }

// DefaultDir is the store's place in the user's state folder.
func DefaultDir() (string, error) {
	state, err := stateFolder(runtime.GOOS)
	if err != nil {
		return "", fmt.Errorf("there is no folder to keep work in: %w; set XDG_STATE_HOME", err)
	}
	return filepath.Join(state, "dispatchlab"), nil
}

func stateFolder(system string) (string, error) {
	// The XDG specification has a relative path ignored.
	if folder := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(folder) {
		return folder, nil
	}
	if folder := os.Getenv("LocalAppData"); system == "windows" && folder != "" {
		return folder, nil
	}
	home, err := os.UserHomeDir()
	if system == "darwin" {
		return filepath.Join(home, "Library", "Application Support"), err
	}
	return filepath.Join(home, ".local", "state"), err
}

// Listing is the work on one case, in short.
type Listing struct {
	About
	// Key is the name of its folder.
	Key                             string
	Runs, Studies, Scenarios, Edits int
}

// Contents says what is kept, as in "3 runs and edits". It is empty if nothing is.
func (l Listing) Contents() string {
	var parts []string
	add := func(count int, text string) {
		if count > 0 {
			parts = append(parts, text)
		}
	}
	add(l.Runs, words.Plural(l.Runs, "run"))
	add(l.Studies, strings.Replace(words.Plural(l.Studies, "study"), "ys", "ies", 1))
	add(l.Scenarios, words.Plural(l.Scenarios, "scenario"))
	add(l.Edits, "edits")
	if parts == nil {
		return ""
	}
	return words.List(parts, "and")
}

// List returns the cases, the one opened last first.
func (s *Store) List() ([]Listing, error) {
	folders, err := os.ReadDir(s.Dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var list []Listing
	for _, folder := range folders {
		if folder.IsDir() && isKey(folder.Name()) {
			list = append(list, s.listing(folder.Name()))
		}
	}
	slices.SortFunc(list, func(a, b Listing) int {
		return cmp.Or(b.Opened.Compare(a.Opened), cmp.Compare(a.Key, b.Key))
	})
	return list, nil
}

// listing goes by the folder's name where its description cannot be read.
func (s *Store) listing(key string) Listing {
	l := Listing{Key: key}
	entries, _ := readEntries(filepath.Join(s.Dir, key, aboutFile))
	if len(entries) != 1 || json.Unmarshal(entries[0].text, &l.About) != nil {
		l.About = About{Name: keyPattern.FindStringSubmatch(key)[1]}
	}
	counts := map[string]*int{kindRun: &l.Runs, kindStudy: &l.Studies, kindScenario: &l.Scenarios, kindEdits: &l.Edits}
	files, _ := os.ReadDir(filepath.Join(s.Dir, key))
	for _, file := range files {
		if kind, _, _ := strings.Cut(file.Name(), "-"); counts[kind] != nil {
			*counts[kind]++
		}
	}
	return l
}

func readEntries(path string) ([]entry, error) { return readThrough(&bytes.Buffer{}, path) }

// readThrough returns entries that last until the buffer is used again.
func readThrough(buffer *bytes.Buffer, path string) ([]entry, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not an ordinary file")
	case info.Size() > Limit:
		return nil, fmt.Errorf("it is larger than the limit of %s", Megabytes(Limit))
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	buffer.Reset()
	buffer.Grow(int(info.Size()) + bytes.MinRead)
	if _, err := buffer.ReadFrom(file); err != nil {
		return nil, err
	}
	return decode(buffer.Bytes())
}

// Megabytes writes a size for people.
func Megabytes(bytes int64) string {
	return words.Trimmed(math.Ceil(float64(bytes)/1e4)/100, 2) + " MB"
}

// Size is the bytes that a case's work takes.
func (s *Store) Size(key string) (bytes int64) {
	files, _ := os.ReadDir(filepath.Join(s.Dir, key))
	for _, file := range files {
		if info, err := file.Info(); err == nil {
			bytes += info.Size()
		}
	}
	return bytes
}

// Damaged returns the folder of the files that were set aside, and how many they are.
func (s *Store) Damaged() (folder string, count int) {
	folder = filepath.Join(s.Dir, asideFolder)
	files, _ := os.ReadDir(folder)
	return folder, len(files)
}

// Remove deletes the work on a case.
func (s *Store) Remove(key string) error {
	if !isKey(key) {
		return fmt.Errorf("%q is not the work on a case", key)
	}
	return os.RemoveAll(filepath.Join(s.Dir, key))
}

// Clear deletes all work, and the damaged files. It leaves whatever else is in the folder.
func (s *Store) Clear() error {
	list, err := s.List()
	for _, l := range list {
		err = errors.Join(err, s.Remove(l.Key))
	}
	return errors.Join(err, os.RemoveAll(filepath.Join(s.Dir, asideFolder)))
}

// setAside moves a damaged file to where nothing will overwrite it, and returns its new path.
func (s *Store) setAside(path string) (string, error) {
	folder := filepath.Join(s.Dir, asideFolder)
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return "", err
	}
	aside := filepath.Join(folder, NewID()+"-"+filepath.Base(path))
	return aside, os.Rename(path, aside)
}

// trim makes room by removing the cases that were opened longest ago, but none that is in use.
// It returns the size that is left, and the names of those removed.
func (s *Store) trim(room int64, inUse func(key string) bool) (size int64, removed []string) {
	list, _ := s.List()
	sizes := make([]int64, len(list))
	var fixed int64
	for i, l := range list {
		s.removeLeftovers(l.Key)
		sizes[i] = s.Size(l.Key)
		size += sizes[i]
		if inUse(l.Key) {
			fixed += sizes[i]
		}
	}
	if fixed+room > s.limit {
		return size, nil // it would not help
	}
	for i, l := range slices.Backward(list) {
		if size+room > s.limit && !inUse(l.Key) && s.Remove(l.Key) == nil {
			size -= sizes[i]
			removed = append(removed, l.Name)
		}
	}
	return size, removed
}

// removeLeftovers deletes what a write that was killed has left. A recent one may be another explorer's, under way.
func (s *Store) removeLeftovers(key string) {
	files, _ := os.ReadDir(filepath.Join(s.Dir, key))
	for _, file := range files {
		if !strings.HasPrefix(file.Name(), ".dispatchlab-") {
			continue
		}
		if info, err := file.Info(); err == nil && time.Since(info.ModTime()) > time.Hour {
			_ = os.Remove(filepath.Join(s.Dir, key, file.Name())) // it is tried again next time
		}
	}
}

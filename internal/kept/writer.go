package kept

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"dispatchlab/internal/disk"
	"dispatchlab/model/words"
)

// change writes a file, or removes it if it has no content.
type change struct {
	folder  *Folder
	name    string
	content func() []entry
	piece   Piece // that the content is made from, if any
}

// writer makes changes in the background, in order. It has a goroutine only while there are any.
type writer struct {
	mu      sync.Mutex
	waiting []change
	failed  []change // tried again with the next change
	err     error    // why they failed
	news    []string
	done    chan struct{} // nil while idle
	inUse   []string      // keys

	// These belong to the goroutine.
	size      int64 // of the store, as far as is known
	uncounted int64 // written since it was last measured
	measured  bool
}

// submit drops any earlier change of the same file, so that a held key costs one write at a time.
func (s *Store) submit(changes ...change) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.waiting = append(s.failed, s.waiting...)
	s.failed = nil
	for _, c := range changes {
		s.waiting = append(slices.DeleteFunc(s.waiting, c.sameFile), c)
	}
	if s.done == nil && len(s.waiting) > 0 {
		s.done = make(chan struct{})
		go s.drain()
	}
}

func (c change) sameFile(other change) bool {
	return c.folder.Key == other.folder.Key && c.name == other.name
}

func (s *Store) drain() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for len(s.waiting) > 0 {
		c := s.waiting[0]
		s.waiting = s.waiting[1:]
		s.mu.Unlock()
		err := s.apply(c)
		s.mu.Lock()
		if err != nil && !slices.ContainsFunc(s.waiting, c.sameFile) {
			s.failed = append(s.failed, c)
			s.err = err
		}
	}
	if s.failed == nil {
		s.err = nil
	}
	close(s.done)
	s.done = nil
}

func (s *Store) apply(c change) error {
	dir := c.folder.dir()
	if c.content == nil {
		if err := os.Remove(filepath.Join(dir, c.name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return cause(err)
		}
		return nil
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return cause(err)
	}
	if _, merges := c.piece.(*Run); merges {
		unlock, err := c.folder.lock()
		if err != nil {
			return err
		}
		defer unlock()
	}
	// The folder is new, or has been cleared meanwhile.
	for _, needed := range []change{c.folder.caseChange(), c.folder.aboutChange()} {
		if needed.name != c.name && !disk.Exists(filepath.Join(dir, needed.name)) {
			if err := s.write(needed); err != nil {
				return err
			}
		}
	}
	if err := s.write(c); err != nil {
		return err
	}
	c.folder.see(c.piece)
	return nil
}

func (s *Store) write(c change) error {
	data := encode(c.content()...)
	if err := s.makeRoom(int64(len(data))); err != nil {
		return err
	}
	path := filepath.Join(c.folder.dir(), c.name)
	if _, err := readEntries(path); errors.Is(err, ErrNewer) {
		return nil
	} else if err != nil && !errors.Is(err, fs.ErrNotExist) {
		message, moved := s.reject(path, err)
		if !moved {
			return errors.New(message)
		}
		s.tell(message)
	}
	return cause(disk.Write(path, data))
}

// makeRoom measures the store only now and then, for what other explorers have written.
func (s *Store) makeRoom(bytes int64) error {
	if !s.measured || s.size+bytes > s.limit || s.uncounted > s.limit/100 {
		var removed []string
		s.size, removed = s.trim(bytes, s.uses)
		s.measured = true
		s.uncounted = 0
		if removed != nil {
			s.tell(fmt.Sprintf("The kept work has reached its limit of %s, so the oldest was removed: that on %s.",
				Megabytes(s.limit), words.Some(removed)))
		}
	}
	if s.size+bytes > s.limit {
		return fmt.Errorf("the open cases fill the limit of %s", Megabytes(s.limit))
	}
	s.size += bytes
	s.uncounted += bytes
	return nil
}

// cause leaves out the names of files, which mean nothing to the user.
func cause(err error) error {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return err
}

func (s *Store) uses(key string) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Contains(s.inUse, key)
}

func (s *Store) tell(message string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.news = append(s.news, message)
}

// Poll reports whether changes are still being written, and why any have failed. It gives each piece of news once.
func (s *Store) Poll() (busy bool, news []string, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	news = s.news
	s.news = nil
	return s.done != nil, news, s.err
}

// Flush tries once more whatever has failed, waits for all changes, and returns why any is not made.
func (s *Store) Flush() error {
	s.submit()
	s.mu.Lock()
	done := s.done
	s.mu.Unlock()
	if done != nil {
		<-done
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.err
}

package kept

import (
	"context"
	"errors"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

// lockFile is empty. The system holds the lock on it, and lets go when a process ends, however that happens.
const lockFile = "lock"

// lock keeps other explorers from merging runs into the folder until unlock is called.
func (f *Folder) lock() (unlock func(), err error) {
	const patience, retry = 5 * time.Second, 2 * time.Millisecond
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	lock := flock.New(filepath.Join(f.dir(), lockFile))
	_, err = lock.TryLockContext(ctx, retry)
	if errors.Is(err, context.DeadlineExceeded) {
		return nil, errors.New("another explorer has halted while writing; resume it or end it")
	}
	// Any other failure is that of a file system without locks, where it is better to write than not to.
	return func() { _ = lock.Close() }, nil
}

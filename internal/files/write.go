package files

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Exists reports whether anything has this path.
func Exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// CheckWritable fails early, before long work, where Write is bound to fail.
func CheckWritable(path string) error {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return fmt.Errorf("%s: this is a folder; expected the name of a file", path)
	} else if err == nil && info.Mode().Perm()&0o222 == 0 {
		return fmt.Errorf("%s: the file is read-only", path)
	}
	folder := filepath.Dir(path)
	if info, err := os.Stat(folder); errors.Is(err, fs.ErrNotExist) || err == nil && !info.IsDir() {
		return fmt.Errorf("%s: there is no folder %s", path, folder)
	}
	return nil
}

// Write replaces a file whole or not at all. It keeps the file's permissions and follows a link.
func Write(path string, data []byte) error {
	if err := CheckWritable(path); err != nil {
		return err
	}
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	old, err := os.Stat(target)
	if err == nil && !old.Mode().IsRegular() {
		// Renaming over a device or a pipe would destroy it.
		err = os.WriteFile(target, data, 0)
	} else {
		err = replace(target, data, old)
	}
	if err != nil {
		return located(path, err)
	}
	return nil
}

func replace(target string, data []byte, old fs.FileInfo) error {
	temporary := filepath.Join(filepath.Dir(target), ".dispatchlab-"+rand.Text())
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(temporary)
	if old != nil {
		// Some file systems have no permissions to keep.
		_ = file.Chmod(old.Mode().Perm())
	}
	if _, err = file.Write(data); err == nil {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		return err
	}
	return os.Rename(temporary, target)
}

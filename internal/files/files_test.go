package files

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func TestDecode(t *testing.T) {
	for name, data := range map[string]string{
		"UTF-8": "Süd\r\n", "with a mark": "\ufeffSüd\n", "Windows-1252": "S\xfcd\r",
		"UTF-16": "\xff\xfeS\x00\xfc\x00d\x00\n\x00", "UTF-16 big-endian, unmarked": "\x00S\x00\xfc\x00d\x00\n",
	} {
		if text, guessed, err := Decode([]byte(data)); text != "Süd\n" || err != nil || guessed != (name == "Windows-1252") {
			t.Errorf("%s gave %q, %v, %v", name, text, guessed, err)
		}
	}
}

func TestAFileOverTheLimitIsRefusedUnread(t *testing.T) {
	path := filepath.Join(t.TempDir(), "huge.csv")
	if err := os.WriteFile(path, nil, 0o644); err != nil {
		t.Fatal(err)
	}
	if err := os.Truncate(path, maxSize+1); err != nil {
		t.Fatal(err)
	}
	if _, err := Read(path); err == nil || !strings.Contains(err.Error(), "limit of 32 MB") {
		t.Error(err)
	}
}

func TestWriteReplacesAFileAndLeavesNothingElse(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "a.txt")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := Write(path, []byte("new")); err != nil {
		t.Fatal(err)
	}
	data, _ := os.ReadFile(path)
	entries, _ := os.ReadDir(folder)
	info, _ := os.Stat(path)
	if string(data) != "new" || len(entries) != 1 || runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Errorf("got %q, %v, %v", data, entries, info.Mode())
	}
	if err := Write(filepath.Join(folder, "missing", "a.txt"), nil); err == nil || !strings.Contains(err.Error(), "no folder") {
		t.Error(err)
	}
}

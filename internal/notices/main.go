// Notices writes the licence notices of all that is linked into the program in the current folder.
// It fails if any of that has no licence. The build of the downloads runs it for each system:
//
//	go run ./internal/notices linux/amd64 NOTICES.txt
package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"dispatchlab/internal/disk"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "notices:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) != 2 {
		return errors.New("expected SYSTEM/PROCESSOR and FILE, as in: linux/amd64 NOTICES.txt")
	}
	target, file := args[0], args[1]
	modules, err := linkedModules(target)
	if err != nil {
		return err
	}
	text, err := noticesOf(target, modules)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
		return err
	}
	return disk.Write(file, []byte(text))
}

package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const standardLibrary = "The Go standard library and runtime"

// module is a dependency, or the standard library.
type module struct {
	name, version string
	root          string
	// packages are the folders of those that are linked, from the root and with slashes.
	packages []string
}

// listedPackage is what go list says of a package. One of the standard library has no module.
type listedPackage struct {
	Dir    string
	Module *struct {
		Path, Version, Dir string
		Main               bool
	}
}

// linkedModules lists by name what a build without cgo takes in, besides the program's own module.
func linkedModules(target string) ([]*module, error) {
	standard, err := standardModule()
	if err != nil {
		return nil, err
	}
	packages, err := linkedPackages(target)
	if err != nil {
		return nil, err
	}
	byName := map[string]*module{standard.name: standard}
	for _, p := range packages {
		owner := standard
		if m := p.Module; m != nil {
			if m.Main {
				continue
			}
			owner = cmp.Or(byName[m.Path], &module{name: m.Path, version: m.Version, root: m.Dir})
			byName[m.Path] = owner
		}
		folder, err := filepath.Rel(owner.root, p.Dir)
		if err != nil {
			return nil, err
		}
		owner.packages = append(owner.packages, filepath.ToSlash(folder))
	}
	return slices.SortedFunc(maps.Values(byName), func(a, b *module) int { return cmp.Compare(a.name, b.name) }), nil
}

func standardModule() (*module, error) {
	out, err := goOutput(nil, "env", "-json", "GOROOT", "GOVERSION")
	if err != nil {
		return nil, err
	}
	var env struct{ GOROOT, GOVERSION string }
	err = json.Unmarshal(out, &env)
	return &module{name: standardLibrary, version: env.GOVERSION, root: env.GOROOT}, err
}

func linkedPackages(target string) (packages []listedPackage, err error) {
	system, processor, _ := strings.Cut(target, "/")
	if system == "" || processor == "" {
		return nil, fmt.Errorf("the target is %q; expected SYSTEM/PROCESSOR, such as linux/amd64", target)
	}
	env := []string{"CGO_ENABLED=0", "GOOS=" + system, "GOARCH=" + processor}
	out, err := goOutput(env, "list", "-deps", "-json=Dir,Module", ".")
	if err != nil {
		return nil, err
	}
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		var p listedPackage
		if err := decoder.Decode(&p); err != nil {
			return nil, err
		}
		packages = append(packages, p)
	}
	return packages, nil
}

func goOutput(env []string, args ...string) ([]byte, error) {
	var complaint bytes.Buffer
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), env...)
	cmd.Stderr = &complaint
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("go %s: %w\n%s", args[0], err, &complaint)
	}
	return out, nil
}

package cli

import (
	"runtime/debug"
	"slices"
)

// The linker sets these in a download; see .goreleaser.yaml. releaseModified is "true" or "false".
var releaseVersion, releaseCommit, releaseModified string

// build says what the program was made from. What is not known is empty.
type build struct {
	version, commit string
	modified        bool
}

func thisBuild() build {
	if releaseVersion != "" {
		return build{releaseVersion, releaseCommit, releaseModified == "true"}
	}
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return build{}
	}
	return buildOf(info)
}

// buildOf reads what the go command has recorded. go run records nothing, nor does a build outside a clone.
func buildOf(info *debug.BuildInfo) (b build) {
	if info.Main.Version != "(devel)" {
		b.version = info.Main.Version
	}
	for _, setting := range info.Settings {
		if setting.Key == "vcs.revision" {
			b.commit = setting.Value
		}
	}
	b.modified = slices.Contains(info.Settings, debug.BuildSetting{Key: "vcs.modified", Value: "true"})
	return b
}

func (b build) String() string {
	const commitDigits = 12
	commit := "commit unknown"
	if b.commit != "" {
		commit = "commit " + b.commit[:min(len(b.commit), commitDigits)]
	}
	if b.modified {
		commit += " with uncommitted changes"
	}
	if b.version == "" {
		return "(built from source), version unknown, " + commit
	}
	return b.version + " (" + commit + ")"
}

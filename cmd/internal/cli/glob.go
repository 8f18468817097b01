package cli

import (
	"path/filepath"
	"runtime"
	"strings"
	"unicode"

	"github.com/spf13/cobra"
)

// ExpandPaths does on Windows what the shell does elsewhere.
func ExpandPaths(paths []string) []string {
	if runtime.GOOS != "windows" {
		return paths
	}
	return expandGlobs(paths)
}

// OnExpandedPaths has check count the files, not the globs.
func OnExpandedPaths(check cobra.PositionalArgs) cobra.PositionalArgs {
	return func(cmd *cobra.Command, paths []string) error { return check(cmd, ExpandPaths(paths)) }
}

// expandGlobs replaces each path that has * or ? by the files that it matches. One
// that matches none stays, to be reported as missing.
func expandGlobs(paths []string) (expanded []string) {
	for _, path := range paths {
		var matches []string
		if volume := filepath.VolumeName(path); strings.ContainsAny(path[len(volume):], "*?") {
			matches, _ = filepath.Glob(volume + windowsGlob(path[len(volume):])) // It is well formed.
		}
		if len(matches) == 0 {
			matches = []string{path}
		}
		expanded = append(expanded, matches...)
	}
	return expanded
}

// windowsGlob rewrites a path for [filepath.Glob], so that it ignores case and takes [ literally.
func windowsGlob(path string) string {
	elements := strings.Split(filepath.ToSlash(path), "/")
	for i, element := range elements {
		if !strings.ContainsAny(element, "*?[") {
			continue
		}
		var glob []rune
		for _, r := range element {
			if lower, upper := unicode.ToLower(r), unicode.ToUpper(r); lower != upper || r == '[' {
				glob = append(glob, '[', lower, upper, ']')
			} else {
				glob = append(glob, r)
			}
		}
		elements[i] = string(glob)
	}
	return filepath.FromSlash(strings.Join(elements, "/"))
}

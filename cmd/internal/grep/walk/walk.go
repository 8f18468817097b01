// Package walk lists the files that a search reads, as grep chooses them.
package walk

import (
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kangaroo/kangaroo/cmd/internal/input"
)

// Options says which files to list.
type Options struct {
	Recursive   bool
	FollowLinks bool // those under a directory too, and not only those that are named
	GitIgnore   bool // leave out what git ignores under a directory
	Files, Dirs Filter
}

// A LoopError is a link to a directory that it lies in. No file is lost by skipping it.
type LoopError struct{ Path string }

func (e LoopError) Error() string { return e.Path + ": warning: recursive directory loop" }

// Paths yields the files among roots and, in a recursive walk, the regular files under
// the directories among them, in order of their names. No roots stand for the working
// directory in such a walk, and otherwise for standard input.
func Paths(roots []string, opts Options) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		w := walker{opts, yield}
		if len(roots) == 0 && opts.Recursive {
			w.directory(place{})
			return
		}
		for _, root := range input.OrStdin(roots) {
			if !w.root(root) {
				return
			}
		}
	}
}

// IsDir reports whether path names a directory.
func IsDir(path string) bool {
	info, err := os.Stat(path)
	return path != input.StdinPath && err == nil && info.IsDir()
}

// The methods of a walker report whether to go on.
type walker struct {
	Options
	yield func(string, error) bool
}

// A place is a directory of a walk.
type place struct {
	prefix    string        // of the paths in it
	ancestors []fs.FileInfo // if links are followed
	ignored   *ignoreList   // nil until git has been asked
}

func (w walker) root(path string) bool {
	info, err := os.Stat(path)
	switch {
	case path == input.StdinPath || err != nil: // opening it will tell why
	case info.IsDir() && w.Dirs.skipsPath(path), !info.IsDir() && w.Files.skipsPath(path):
		return true
	case info.IsDir() && w.Recursive:
		return w.directory(place{prefix: asPrefix(path)})
	}
	return w.yield(path, nil)
}

func asPrefix(dir string) string {
	if dir == filepath.VolumeName(dir) && strings.HasSuffix(dir, ":") { // the working directory of a drive
		return dir
	}
	return strings.TrimRight(filepath.FromSlash(dir), separator) + separator
}

const separator = string(filepath.Separator)

func (p place) path() string {
	if p.prefix == "" {
		return "."
	}
	return p.prefix
}

func (w walker) directory(p place) bool {
	if w.FollowLinks {
		info, err := os.Stat(p.path())
		if err != nil {
			return w.fail(p.path(), err)
		}
		if slices.ContainsFunc(p.ancestors, func(a fs.FileInfo) bool { return os.SameFile(a, info) }) {
			return w.yield("", LoopError{strings.TrimSuffix(p.prefix, separator)})
		}
		p.ancestors = append(slices.Clip(p.ancestors), info)
	}
	entries, err := os.ReadDir(p.path())
	if err != nil && !w.fail(p.path(), err) {
		return false
	}
	if w.GitIgnore && (p.ignored == nil || slices.ContainsFunc(entries, isGitDir)) {
		p.ignored, err = askGit(p)
		if err != nil {
			return w.yield("", err)
		}
	}
	for _, entry := range entries {
		if !w.entry(p, entry) {
			return false
		}
	}
	return true
}

func (w walker) entry(p place, entry fs.DirEntry) bool {
	path, kind := p.prefix+entry.Name(), entry.Type()
	if w.GitIgnore && (isGitDir(entry) || p.ignored.has(path)) {
		return true
	}
	if kind&fs.ModeSymlink != 0 && w.FollowLinks {
		info, err := os.Stat(path)
		if err != nil {
			return w.Files.skips(entry.Name()) || w.fail(path, err)
		}
		kind = info.Mode().Type()
	}
	switch {
	case kind.IsDir() && !w.Dirs.skips(entry.Name()):
		p.prefix = path + separator
		return w.directory(p)
	case !kind.IsRegular() || w.Files.skips(entry.Name()):
		return true
	case path == input.StdinPath:
		path = "." + separator + path
	}
	return w.yield(path, nil)
}

func (w walker) fail(path string, err error) bool {
	return w.yield("", (&input.File{Name: filepath.Clean(path)}).Wrap(err))
}

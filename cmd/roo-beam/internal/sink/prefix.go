package sink

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/kangaroo/kangaroo/cmd/roo-beam/internal/store"
)

// A Prefix starts the name of every file that a job writes.
type Prefix string

// These follow the prefix.
const (
	markerSuffix   = ".SUCCESS"
	failuresSuffix = ".failures.tsv"
	draftSuffix    = ".temp-"
)

var ownSuffix = regexp.MustCompile(`^(-\d{5,}-of-\d{5,}\.(tsv|jsonl)|\.SUCCESS|\.failures\.tsv|\.temp-[A-Z2-7]{26,})$`)

// NewPrefix takes a folder to mean "hits" within it.
func NewPrefix(path string) (Prefix, error) {
	special := "*?["
	switch {
	case !store.IsLocal(path):
		special += `\#%`
	case !os.IsPathSeparator('\\'):
		special += `\`
	}
	switch name := path[strings.LastIndexAny(path, "/"+string(os.PathSeparator))+1:]; {
	case path == "" || path == "-":
		return "", errors.New("the results are several files: give the start of their names with -o")
	case strings.ContainsAny(path, special):
		return "", fmt.Errorf("-o is %q: it cannot have any of %s", path, special)
	case name == "":
		path += "hits"
	case name == "." || name == ".." || !store.IsLocal(path) && strings.Count(path, "/") == 2:
		path += "/hits"
	}
	return Prefix(path), nil
}

// Marker returns the path of the file that is written last.
func (p Prefix) Marker() string { return string(p) + markerSuffix }

// Failures returns the path of the table of files that could not be searched.
func (p Prefix) Failures() string { return string(p) + failuresSuffix }

// Existing returns the files that jobs with this prefix have left.
func (p Prefix) Existing(ctx context.Context) (paths []string, err error) {
	listed, err := store.List(ctx, string(p)+"*")
	for _, path := range listed {
		// A listing may spell the folder in another way.
		if suffix := strings.TrimPrefix(filepath.Base(path), filepath.Base(string(p))); ownSuffix.MatchString(suffix) {
			paths = append(paths, string(p)+suffix)
		}
	}
	return paths, err
}

// RemoveDrafts removes what unfinished bundles and jobs have written.
func (p Prefix) RemoveDrafts(ctx context.Context) error {
	paths, err := p.Existing(ctx)
	if err != nil {
		return err
	}
	paths = slices.DeleteFunc(paths, func(path string) bool { return !p.isDraft(path) })
	return forEach(paths, func(_ int, path string) error { return store.Remove(ctx, path) })
}

func (p Prefix) isDraft(path string) bool { return strings.HasPrefix(path, string(p)+draftSuffix) }

package walk

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// An ignoreList is the files and directories that git ignores under one directory.
type ignoreList struct{ paths map[string]bool }

func (l *ignoreList) has(path string) bool { return l.paths[path] }

// isGitDir also takes the file that stands for one in a submodule or a linked work tree.
func isGitDir(entry fs.DirEntry) bool { return entry.Name() == ".git" }

// askGit runs git, since only that knows all of the rules: those of the user's and the
// repository's configuration, and that a tracked file is never ignored. Outside a work
// tree, nothing is ignored.
func askGit(p place) (*ignoreList, error) {
	// The monitor is a program that a repository may name, and a search must run none.
	git := exec.Command("git", "-c", "core.fsmonitor=", "ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory")
	var stderr bytes.Buffer
	git.Dir, git.Env, git.Stderr = p.path(), append(os.Environ(), "LC_ALL=C"), &stderr
	out, err := git.Output()
	switch message, _, _ := strings.Cut(stderr.String(), "\n"); {
	case errors.Is(err, exec.ErrNotFound):
		return nil, errors.New("--gitignore needs git, which is not installed")
	case strings.Contains(message, "not a git repository"):
	case strings.Contains(message, "directory entry not superset of prefix"): // p is within an ignored directory
	case err != nil:
		return nil, fmt.Errorf("git cannot tell what it ignores (%w): %s", err, message)
	}
	list := &ignoreList{map[string]bool{}}
	for path := range strings.SplitSeq(string(out), "\x00") {
		list.paths[p.prefix+filepath.FromSlash(strings.TrimSuffix(path, "/"))] = true
	}
	return list, nil
}

package walk

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// An ignoreList is the files and directories that git ignores under one directory.
type ignoreList struct{ paths map[string]bool }

func (l *ignoreList) has(path string) bool { return l.paths[path] }

// isGitDir also takes the file that stands for one in a submodule or a linked work tree.
func isGitDir(entry fs.DirEntry) bool { return entry.Name() == ".git" }

// A GitError is a directory that is skipped, since git cannot tell what it ignores there.
type GitError struct{ dir, cause string }

func (e GitError) Error() string { return e.dir + ": not searched, since --gitignore " + e.cause }

// askGit runs git, since only that knows all of the rules: those of the user's and the
// repository's configuration, and that a tracked file is never ignored. Outside a work
// tree, nothing is ignored.
func askGit(p place) (*ignoreList, error) {
	list := &ignoreList{map[string]bool{}}
	if !mayBeInWorkTree(p.path()) {
		return list, nil
	}
	var stderr bytes.Buffer
	git := listIgnored(p.path())
	git.Stderr = &stderr
	out, err := git.Output()
	switch message := strings.TrimSpace(stderr.String()); {
	case errors.Is(err, exec.ErrNotFound):
		return nil, GitError{p.path(), "needs git, which is not installed"}
	case strings.Contains(message, "not a git repository"), strings.Contains(message, "must be run in a work tree"):
	case strings.Contains(message, "directory entry not superset of prefix"): // p is within an ignored directory
	case err != nil:
		message, _, _ = strings.Cut(message, "\n")
		return nil, GitError{p.path(), fmt.Sprintf("needs git, which failed (%v): %s", err, message)}
	}
	for path := range strings.SplitSeq(string(out), "\x00") {
		list.paths[p.prefix+filepath.FromSlash(strings.TrimSuffix(path, "/"))] = true
	}
	return list, nil
}

// listIgnored returns a command that runs no program which a repository names. It could name
// two: a file system monitor, and a transport by which a partial clone fetches a .gitignore.
func listIgnored(dir string) *exec.Cmd {
	git := exec.Command("git", "-c", "core.fsmonitor=", "ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory")
	git.Dir = dir
	// In a hook, these name the hook's repository, which need not be that of dir.
	git.Env = slices.DeleteFunc(git.Environ(), func(setting string) bool {
		name, _, _ := strings.Cut(setting, "=")
		return slices.Contains([]string{"GIT_DIR", "GIT_COMMON_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"}, name)
	})
	// A git that is too old for the first of these heeds the second, which allows no transport.
	git.Env = append(git.Env, "GIT_NO_LAZY_FETCH=1", "GIT_ALLOW_PROTOCOL=:", "LC_ALL=C")
	return git
}

// mayBeInWorkTree reports whether dir or a directory above it has a .git.
func mayBeInWorkTree(dir string) bool {
	for below := fs.FileInfo(nil); ; dir += separator + ".." { // which, unlike filepath.Dir, is right after a link
		if _, err := os.Lstat(dir + separator + ".git"); !errors.Is(err, fs.ErrNotExist) {
			return true
		}
		info, err := os.Stat(dir)
		if err != nil || os.SameFile(info, below) {
			return err != nil
		}
		below = info
	}
}

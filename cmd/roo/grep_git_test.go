package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// startGit moves to a new directory, and returns a function that runs git there.
func startGit(t *testing.T) func(args ...string) string {
	t.Helper()
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("needs git")
	}
	t.Chdir(t.TempDir())
	return func(args ...string) string {
		out, err := exec.Command("git", args...).Output()
		if err != nil {
			t.Fatalf("git %q: %v", args, err)
		}
		return string(out)
	}
}

func TestGrepSkipsWhatGitIgnores(t *testing.T) {
	git := startGit(t)
	files := map[string]string{"work/.gitignore": "*.log\n!keep.log\n/top\nbuild/\ndoc/**/*.tmp\n", "work/sub/.gitignore": "!b.log\nlocal\n"}
	names := strings.Fields("a.c a.log keep.log tracked.log top sub/top sub/b.log sub/c.log sub/local build/x build/y/z doc/a/b/c.tmp doc/d.txt logs/only.log")
	for _, name := range names {
		files["work/"+name] = "melon\n"
	}
	writeTree(t, files)
	git("init", "-q", "work")
	git("-C", "work", "add", "-f", "tracked.log")
	ignored := strings.Fields(git(append([]string{"-C", "work", "check-ignore"}, names...)...))
	kept := slices.Sorted(slices.Values(slices.DeleteFunc(names, func(name string) bool { return slices.Contains(ignored, name) })))
	for root, want := range map[string]string{
		".": "./work/" + strings.Join(kept, "\n./work/") + "\n", "work/sub": "work/sub/b.log\nwork/sub/top\n",
		"work/a.log": "work/a.log\n", "work/build": "work/build/x\nwork/build/y/z\n", "work/build/y": "work/build/y/z\n",
	} {
		got := roo("", "grep", "-rl", "--gitignore", "-e", "melon", "-e", "ref:", root)
		if filepath.ToSlash(got.stdout) != want || got.stderr != "" {
			t.Errorf("under %s: got %v, want %q", root, got, want)
		}
	}
}

func TestGrepRunsNothingThatARepositoryNames(t *testing.T) {
	git := startGit(t)
	writeTree(t, map[string]string{"a": "melon\n"})
	git("init", "-q")
	// A partial clone would fetch this file, which is neither in the work tree nor among the objects.
	absent := strings.TrimSpace(git("hash-object", "a"))
	git("update-index", "--add", "--cacheinfo", "100644,"+absent+",.gitignore")
	git("update-index", "--skip-worktree", ".gitignore")
	for name, value := range map[string]string{
		"core.fsmonitor": "echo >ran-monitor; false", "core.repositoryFormatVersion": "1", "extensions.partialClone": "origin",
		"remote.origin.url": ".", "remote.origin.promisor": "true", "remote.origin.uploadPack": "echo >ran-transport; false",
	} {
		git("config", name, value)
	}
	got := roo("", "grep", "-rl", "--gitignore", "melon")
	if ran, _ := filepath.Glob("ran-*"); len(ran) > 0 {
		t.Errorf("found %q, after %v", ran, got)
	}
}

func TestGrepOutsideWorkTrees(t *testing.T) {
	git := startGit(t)
	writeTree(t, map[string]string{"plain/a": "melon\n", "work/.gitignore": "*.log\n", "work/sub/a": "melon\n", "work/sub/a.log": "melon\n"})
	git("init", "-q", "work")
	git("init", "-q", "--bare", "work/bare")
	check := func(pattern, root, want string) {
		t.Helper()
		if got := roo("", "grep", "-rl", "--gitignore", pattern, root); filepath.ToSlash(got.stdout) != want || got.stderr != "" {
			t.Errorf("under %s: got %v, want %q", root, got, want)
		}
	}
	check("^ref: ", "work/bare", "work/bare/HEAD\n")
	check("^ref: ", "work/.git", "work/.git/HEAD\n")
	t.Setenv("GIT_DIR", ".git") // as in a hook
	check("melon", "work/sub", "work/sub/a\n")
	os.Unsetenv("GIT_DIR")
	if exec.Command("git", "rev-parse").Run() == nil {
		t.Skip("the temporary directory is in a repository")
	}
	t.Setenv("PATH", "")
	check("melon", "plain", "plain/a\n")
	checkFailure(t, roo("", "grep", "-rs", "--gitignore", "melon", "work"), "needs git, which is not installed")
}

package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func gnuGrep(t *testing.T, stdin string, args ...string) result {
	t.Helper()
	var stdout, stderr strings.Builder
	cmd := exec.Command("grep", args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr, cmd.Env = strings.NewReader(stdin), &stdout, &stderr, append(os.Environ(), "LC_ALL=C.UTF-8")
	if err := cmd.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		t.Skipf("needs GNU grep to compare with: %v", err)
	}
	return result{cmd.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

func needGNUGrep(t *testing.T) {
	t.Helper()
	var major, minor int
	version := gnuGrep(t, "", "--version").stdout
	if _, err := fmt.Sscanf(version, "grep (GNU grep) %d.%d", &major, &minor); err != nil || 100*major+minor < 305 {
		t.Skipf("needs GNU grep 3.5 or later to compare with, and found %.30q", version)
	}
	if runtime.GOOS == "windows" || gnuGrep(t, "é", "-x", ".").status != exitOK {
		t.Skip("needs GNU grep to run in the locale C.UTF-8")
	}
}

func oneOf[E any](rng *rand.Rand, choices ...E) E { return choices[rng.IntN(len(choices))] }

var grepWords = strings.Fields("cat Cat cats concat dog do go_d 42 über Über naïve a ab abc b a.c C++ the then other - , жук")

func drawLines(rng *rand.Rand, lines int, ends ...string) string {
	var text strings.Builder
	for range lines {
		for range rng.IntN(4) {
			text.WriteString(oneOf(rng, grepWords...) + oneOf(rng, " ", " ", ""))
		}
		text.WriteString(oneOf(rng, ends...))
	}
	return text.String() + oneOf(rng, "", "", "cat")
}

func drawPatterns(rng *rand.Rand) (args []string) {
	syntax, patterns := "-F", grepWords
	if rng.IntN(2) == 0 {
		syntax, patterns = "-E", []string{"cat", "^a", "b$", "^$", "", "x*", "cats?", "do(g|)", "[0-9]+", "a.c", "the|then", `\<cat`, `cat\>`, "(ab)+c?", "ü.er", "zebra", `C\+\+`, "dog", "other"}
	}
	for range oneOf(rng, 1, 1, 1, 2, 3, 6) {
		args = append(args, "-e", oneOf(rng, patterns...))
	}
	for i := range oneOf(rng, 0, 0, 0, 200) { // which make a word list
		args = append(args, "-e", fmt.Sprint("cat", i))
	}
	return append(args, syntax)
}

// drawFlags takes at most one spelling of each flag.
func drawFlags(rng *rand.Rand, odds int, flags ...string) (args []string) {
	for _, spellings := range flags {
		if rng.IntN(odds) == 0 {
			args = append(args, oneOf(rng, strings.Fields(spellings)...))
		}
	}
	rng.Shuffle(len(args), func(i, j int) { args[i], args[j] = args[j], args[i] })
	return args
}

func grepRounds(n int) int {
	if testing.Short() {
		return n / 20
	}
	return n
}

func TestGrepLikeGNU(t *testing.T) {
	needGNUGrep(t)
	t.Chdir(t.TempDir())
	rng := rand.New(rand.NewPCG(1, 2))
	writeTree(t, map[string]string{
		"empty": "", "a": drawLines(rng, 12, "\n"), "b": drawLines(rng, 40, "\n"), "dir/c": "cat\n",
		"long":    drawLines(rng, 14_000, "\n", "\n", " ") + "zebra\n" + drawLines(rng, 5, "\n"), // several reads
		"records": drawLines(rng, 30, "\x00", "\x00", "\n"),
	})
	for range grepRounds(400) {
		flags := slices.Concat(
			drawFlags(rng, 4, "-i --ignore-case", "-v --invert-match", "-w --word-regexp", "-o --only-matching", "-n --line-number",
				"-b --byte-offset", "-A0 -A1 --after-context=3", "-B1 -B2 --before-context=5000", "-C0 -C1 --context=2",
				"-m0 -m1 -m2 --max-count=5 -m3000", "--color=always --colour=always --color=never"),
			drawFlags(rng, 12, "-x --line-regexp", "-c --count", "-l --files-with-matches", "-L --files-without-match", "-q --quiet --silent",
				"-H --with-filename", "-h --no-filename", "-s --no-messages", "-Z --null", "--line-buffered", "--no-ignore-case",
				"--group-separator=:: --group-separator= --no-group-separator"))
		files, stdin := []string{"a", "a", "b", "b", "b", "empty", "-", "missing", "dir"}, drawLines(rng, 8, "\n")
		switch rng.IntN(30) {
		case 0:
			files = []string{"long"}
		case 1, 2, 3:
			flags, files = append(flags, oneOf(rng, "-z", "--null-data")), append(files, "records", "records", "records")
		case 4:
			flags, files = append(flags, oneOf(rng, "-a", "--text", "-I", "--binary-files=without-match")), []string{"a", "records"}
		}
		args := slices.Concat(flags, drawPatterns(rng), []string{"--label=input"})
		for range oneOf(rng, 0, 1, 1, 2, 3) {
			args = append(args, oneOf(rng, files...))
		}
		colours := oneOf(rng, "", "", "ms=4:mc=:fn=1:se=", "sl=1:cx=2:rv:ne", "mt=7:ln=:bn=33:sl=44")
		t.Setenv("GREP_COLORS", colours)
		got, want := roo(stdin, append([]string{"grep", oneOf(rng, "-j1", "-j3")}, args...)...), gnuGrep(t, stdin, args...)
		if got.status != want.status || got.stdout != want.stdout || (got.stderr == "") != (want.stderr == "") {
			t.Errorf("%q on %q, GREP_COLORS=%s:\n%s", args, stdin, colours, firstDifference(got, want))
		}
	}
}

func firstDifference(got, want result) string {
	same := 0
	for same < min(len(got.stdout), len(want.stdout)) && got.stdout[same] == want.stdout[same] {
		same++
	}
	from := max(same-40, 0)
	return fmt.Sprintf("got  %d %.100q %q\nwant %d %.100q %q", got.status, got.stdout[from:], got.stderr, want.status, want.stdout[from:], want.stderr)
}

// GNU grep takes a directory's files in no fixed order.
func TestGrepWalksLikeGNU(t *testing.T) {
	needGNUGrep(t)
	t.Chdir(t.TempDir())
	writeTree(t, map[string]string{
		"t/a.c": "cat\n", "t/b.h": "dog\n", "t/.hidden": "cat\n", "t/sub/a.c": "a cat\n", "t/sub/deep/c.txt": "cat\n", "t/x1/[a].c": "cat\n",
		"t/binary.c": "cat\n\x00", "other/d.c": "cat\n", "globs": "*.h\na*\n",
	})
	for link, target := range map[string]string{"t/file.c": "a.c", "t/out": "../other", "t/sub/deep/loop": "../..", "other/dangling.h": "nowhere", "link": "t"} {
		if err := os.Symlink(target, link); err != nil {
			t.Fatal(err)
		}
	}
	rng := rand.New(rand.NewPCG(3, 4))
	sorted := func(s string) string { return strings.Join(slices.Sorted(strings.Lines(s)), "") }
	for range grepRounds(120) {
		args := drawFlags(rng, 3, "-c -l -L -n", "-I -a", "-s", "-h",
			"--include=*.c --include=[ab].? --include=[!a]* --include=sub/a.c", "--exclude=a.c --exclude=*.h --exclude=.* --exclude=\\[* --exclude=t*c", "--exclude-from=globs",
			"--exclude-dir=sub --exclude-dir=deep/ --exclude-dir=x[[:digit:]] --exclude-dir=t --exclude-dir=o*")
		args = append(args, oneOf(rng, "-r", "-R", "--recursive", "--dereference-recursive"), "cat")
		args = append(args, strings.Fields(oneOf(rng, "", ".", "t", "t/", "./t//", "link", "t/sub other", "t/a.c", "t/sub/a.c t/b.h"))...)
		got, want := roo("", append([]string{"grep"}, args...)...), gnuGrep(t, "", args...)
		got.stdout, want.stdout = sorted(got.stdout), sorted(want.stdout)
		if got.status != want.status || got.stdout != want.stdout || strings.Count(got.stderr, "\n") != strings.Count(want.stderr, "\n") {
			t.Errorf("%q:\n%s", args, firstDifference(got, want))
		}
	}
}

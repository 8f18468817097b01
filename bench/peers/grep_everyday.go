package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kangaroo/kangaroo/bench/internal/corpus"
	"github.com/kangaroo/kangaroo/bench/peers/internal/compare"
	"github.com/kangaroo/kangaroo/bench/peers/internal/process"
)

// everydayGrepRows are the jobs for which people run any grep, on one core.
func everydayGrepRows() (rows []compare.Row) {
	add := func(args, on string, target float64, job englishJob) {
		name := fmt.Sprintf("roo grep `%s`%s", strings.ReplaceAll(args, "|", `\|`), on)
		rows = append(rows, compare.Row{Name: name, Unit: compare.Milliseconds, Target: target, Prepare: withEnglish(job)})
	}
	for _, args := range []string{"-o the", "--color=always the", "-o [0-9]+", `-o \w+`, "-c e", "-c ^[A-Z]", `-c \s+$`} {
		add(args, "", 0.5, func(b *compare.Case, s *scratchDir, text []byte) error {
			return againstRipgrep(b, s, append(strings.Fields(args), s.write("english.txt", text))...)
		})
	}
	add("--edits 2 -o horse", "", 0.5, spansAgainstCount)
	add("-o the|a.*zebra", ", 8 MB in one line", 0, oneLineAgainstMany)
	add("-rn --no-decompress ErrUnexpectedEOF", ", Go's source tree", 0.5, searchOfGoTree)
	for _, count := range []int{10, 100, 1000, 10_000, 100_000} {
		add("-cF -f", fmt.Sprintf(", %d words", count), map[int]float64{10_000: 1}[count], func(b *compare.Case, s *scratchDir, text []byte) error {
			words, err := writeWords(b, s, count, 1)
			return cmp.Or(err, againstRipgrep(b, s, "-cF", "-f", words, s.write("english.txt", text)))
		})
	}
	add("-1 -cF -f", ", 10000 words of 8 letters or more", 0, listWithErrorsAgainstExact)
	return rows
}

// againstRipgrep wants the same lines, in any order and any colours.
func againstRipgrep(b *compare.Case, s *scratchDir, args ...string) error {
	ours, ourErr := process.Roo(s.path, append([]string{"grep", "-j1"}, args...)...)
	args = slices.DeleteFunc(slices.Clone(args), func(arg string) bool { return arg == "-r" || arg == "--no-decompress" })
	theirs, peerErr := process.Installed("ripgrep", "rg", append([]string{"--no-config", "-j1"}, args...)...)
	if err := cmp.Or(ourErr, peerErr); err != nil {
		return err
	}
	plain := strings.NewReplacer("\x1b[01;31m", "<", "\x1b[1m\x1b[31m", "<", "\x1b[m", "", "\x1b[0m", "", "\x1b[K", "")
	b.Work, b.Ours = 1, ours.Side()
	b.Peers = []compare.Peer{{Name: "ripgrep", Side: theirs.Side(), Check: func() error {
		got, want := plain.Replace(ours.Output()), plain.Replace(theirs.Output())
		if got == want {
			return nil
		}
		return compare.Agree(slices.Sorted(strings.Lines(got)), slices.Sorted(strings.Lines(want)))
	}}}
	return nil
}

func searchOfGoTree(b *compare.Case, s *scratchDir, _ []byte) error {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return err
	}
	return againstRipgrep(b, s, "-r", "-n", "--no-decompress", "ErrUnexpectedEOF", filepath.Join(strings.TrimSpace(string(root)), "src"))
}

// againstItself compares two runs of roo grep.
func againstItself(b *compare.Case, s *scratchDir, args []string, peer string, peerArgs []string, check func(ours, theirs string) error) error {
	ours, ourErr := process.Roo(s.path, append([]string{"grep"}, args...)...)
	theirs, peerErr := process.Roo(s.path, append([]string{"grep"}, peerArgs...)...)
	if err := cmp.Or(ourErr, peerErr); err != nil {
		return err
	}
	b.Work, b.Ours = 1, ours.Side()
	b.Peers = []compare.Peer{{Name: peer, Side: theirs.Side(), Check: func() error { return check(ours.Output(), theirs.Output()) }}}
	return nil
}

func spansAgainstCount(b *compare.Case, s *scratchDir, text []byte) error {
	args := []string{"--edits", "2", "horse", s.write("english.txt", text)}
	return againstItself(b, s, append(args, "-o"), "itself with `-c`", append(args, "-c"), func(spans, count string) error {
		return atLeast(strings.Count(spans, "\n"), count)
	})
}

// atLeast wants a number to reach the count that a program printed.
func atLeast(n int, printed string) error {
	var count int
	if _, err := fmt.Sscan(printed, &count); err != nil || n < count || count == 0 {
		return errors.Join(err, fmt.Errorf("found %d, where the peer counted %q", n, printed))
	}
	return nil
}

// oneLineAgainstMany takes out every zebra, so that each a starts a match which never ends.
func oneLineAgainstMany(b *compare.Case, s *scratchDir, text []byte) error {
	text = bytes.ReplaceAll(text[:8e6], []byte("zebra"), []byte("horse"))
	lines, line := s.write("lines.txt", text), s.write("line.txt", bytes.ReplaceAll(text, []byte("\n"), []byte(" ")))
	return againstItself(b, s, []string{"-o", "the|a.*zebra", line}, "itself on the same in lines", []string{"-o", "the|a.*zebra", lines},
		func(ours, theirs string) error { return compare.Agree(strings.Fields(ours), strings.Fields(theirs)) })
}

func listWithErrorsAgainstExact(b *compare.Case, s *scratchDir, text []byte) error {
	words, err := writeWords(b, s, 10_000, 8)
	args := []string{"-cF", "-f", words, s.write("english.txt", text)}
	return cmp.Or(err, againstItself(b, s, append(args, "-1"), "itself without `-1`", args, func(ours, theirs string) error {
		var count int
		_, err := fmt.Sscan(ours, &count)
		return cmp.Or(err, atLeast(count, theirs))
	}))
}

// writeWords returns the path of a list of English words, drawn at random.
func writeWords(b *compare.Case, s *scratchDir, count, shortest int) (string, error) {
	words, err := corpus.Words()
	words = slices.DeleteFunc(slices.Clone(words), func(word string) bool { return len(word) < shortest })
	b.Rand.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
	return s.write("words.txt", []byte(strings.Join(words[:min(count, len(words))], "\n"))), err
}

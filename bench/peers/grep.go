package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/kangaroo/kangaroo/bench/internal/corpus"
	"github.com/kangaroo/kangaroo/bench/peers/internal/compare"
	"github.com/kangaroo/kangaroo/bench/peers/internal/process"
)

// grepRows list the lines of 40 MB of English that are within two edits of an
// expression, each side as a process on one core.
func grepRows() []compare.Row {
	rows := []compare.Row{grepRow("approximate", ugrep, 5), grepRow("approximate", treAgrep, 0)}
	for _, expr := range []string{"(electric|magnetic) (field|current)s?", "[Pp]hilosoph(y|er|ical)", "inter[a-z]+tional(ly)?"} {
		rows = append(rows, grepRow(expr, ugrep, 1), grepRow(expr, treAgrep, 20))
	}
	return append(rows, everydayGrepRows()...)
}

// An englishJob prepares a case.
type englishJob = genomeJob

func withEnglish(prepare englishJob) func(*compare.Case) error {
	return withText(corpus.English, prepare)
}

type grepper struct {
	name  string
	flags []string
	// complete says that it finds every line. ugrep needs a match's first character to be right.
	complete bool
}

var (
	ugrep    = grepper{"ugrep", []string{"-a", "-n", "-J1", "-Z2"}, false}
	treAgrep = grepper{"tre-agrep", []string{"-n", "-2"}, true}
)

func grepRow(expr string, peer grepper, target float64) compare.Row {
	prepare := func(b *compare.Case, s *scratchDir, text []byte) error {
		file := s.write("english.txt", text)
		// In a UTF-8 locale, tre-agrep stops at the first invalid byte.
		if err := os.Setenv("LC_ALL", "C"); err != nil {
			return err
		}
		ours, err := process.Roo(s.path, "grep", "-n", "--edits", "2", expr, file)
		if err != nil {
			return err
		}
		theirs, err := process.Installed(peer.name, peer.name, slices.Concat(peer.flags, []string{"-e", expr, file})...)
		if err != nil {
			return err
		}
		b.Work, b.Ours = 1, ours.Side()
		b.Peers = []compare.Peer{{Name: peer.name, Side: theirs.Side(), Once: peer.complete, Check: func() error {
			found, wanted := lineNumbers(ours.Output()), lineNumbers(theirs.Output())
			if !peer.complete {
				found = slices.DeleteFunc(found, func(line string) bool { return !slices.Contains(wanted, line) })
			}
			return compare.Agree(found, wanted)
		}}}
		return nil
	}
	return compare.Row{Name: fmt.Sprintf("roo grep, 2 edits, `%s`", strings.ReplaceAll(expr, "|", `\|`)), Unit: compare.Milliseconds, Target: target, Prepare: withEnglish(prepare)}
}

func lineNumbers(output string) (numbers []string) {
	for line := range strings.Lines(output) {
		number, _, _ := strings.Cut(line, ":")
		numbers = append(numbers, number)
	}
	return numbers
}

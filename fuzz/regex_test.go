package fuzz

import (
	"context"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/regex"
	"github.com/kangaroo/kangaroo/fuzz/reference"
	"github.com/kangaroo/kangaroo/kernels"
)

var regexWords = []string{"quick", "zebra", "Jink", "grün", "ЖУК", "jumpy", "x", "ab", " ", "_9"}

func (t *trial) expression(depth int) string {
	sub := func(int) string { return t.expression(depth - 1) }
	switch choice := int(t.next()) % 10; {
	case depth > 0 && choice < 4:
		return strings.Join(fill(2+t.IntN(3), sub), "")
	case depth > 0 && choice < 6:
		return "(" + strings.Join(fill(2+t.IntN(2), sub), "|") + ")"
	case depth > 0 && choice < 8:
		return oneOf(t, "(?:", "(?i:") + sub(0) + ")" + oneOf(t, "", "*", "+", "?", "{2}", "{1,3}")
	case choice%3 > 0:
		return oneOf(t, regexWords...)
	}
	return oneOf(t, ".", "(?s:.)", "[a-k]", "[^a-z]", "[üЖ€]", `\x{FFFD}`, `\pL`, `[^\x00-\x{10FFFF}]`, "", "^", "$", "(?m:^)", "(?m:$)", `\b`, `\B`)
}

// regexText is the same words, some damaged, among filler that lets a filter skip.
func (t *trial) regexText() (text []byte) {
	for len(text) < t.n {
		word := []byte(oneOf(t, regexWords...))
		switch t.IntN(12) {
		case 0, 1:
			at := t.IntN(len(word))
			word = slices.Replace(word, at, at+t.IntN(2), []byte(oneOf(t, "", "z", "€", "\xff", "\u212a"))...)
		case 2:
			word = []byte(oneOf(t, "\n", "\xe2\x82", "😀", strings.Repeat("-", t.IntN(60))))
		}
		text = append(text, word...)
	}
	return text
}

func TestRegex(t *testing.T) {
	check(regexSearch).rounds(t, 300, 60)
	check(regexSearch).rounds(t, 100, 1500)
	check(regexSearch).rounds(t, 2, 40_000)
}
func FuzzRegex(f *testing.F) { check(regexSearch).fuzz(f, 1000) }

func regexSearch(t *trial) {
	expr, text, k := t.expression(oneOf(t, 1, 2, 2, 3)), t.regexText(), t.IntN(4)
	if t.n < 30 {
		expr, k = expr+oneOf(t, "", t.expression(5)), oneOf(t, k, k, 9, 70)
	}
	opts := regex.Options{MismatchesOnly: t.IntN(3) == 0, Bytes: t.IntN(5) == 0, Lines: t.IntN(2) == 0}
	t.about = fmt.Sprintf("%q, k=%d, %+v", expr, k, opts)
	hits, err := reference.RegexMatches(expr, text, k, reference.RegexOptions{MismatchesOnly: opts.MismatchesOnly, Bytes: opts.Bytes, Lines: opts.Lines})
	t.must(err)
	ends := fill(len(hits), func(i int) [2]int { return [2]int{int(hits[i].End), hits[i].Distance} })
	t.eachTier(func(set kernels.Set) {
		opts.Tier = set.Tier()
		p, err := regex.Compile(expr, opts)
		t.must(err)
		text := guarded(t, text)
		var got [][2]int
		for end, cost := range p.Ends(text, k) {
			got = append(got, [2]int{end, cost})
		}
		sameSlice(t, got, ends)
		sameSlice(t, slices.Collect(p.Matches(text, k)), hits)
		sameSlice(t, t.collect(p.Scan(t.reader(text), k)), hits)
		sameSlice(t, t.collect(p.MatchesContext(context.Background(), text, k)), hits)

		got = nil
		stream := p.NewStream(k, func(end int64, cost int) { got = append(got, [2]int{int(end), cost}) })
		_, err = io.Copy(stream, choppy{t, strings.NewReader(string(text)), oneOf(t, 3, 700)})
		t.must(err)
		t.must(stream.Close())
		sameSlice(t, got, ends)
	})
}

func TestRegexEqualsGo(t *testing.T) { check(regexExact).rounds(t, 400, 400) }
func FuzzRegexEqualsGo(f *testing.F) { check(regexExact).fuzz(f, 1000) }

func regexExact(t *trial) {
	expr, text := t.expression(1+t.IntN(3)), t.regexText()
	t.about = fmt.Sprintf("%q in %q", expr, text)
	theirs := regexp.MustCompile(expr)
	theirs.Longest()
	p, err := regex.Compile(expr, regex.Options{})
	t.must(err)
	want := theirs.FindAllIndex(text, -1)
	sameSlice(t, slices.Collect(p.Disjoint(text, 0)), fill(len(want), func(i int) match.Hit {
		return match.Hit{Start: int64(want[i][0]), End: int64(want[i][1])}
	}))
	found := false
	for range p.Ends(text, 0) {
		found = true
	}
	same(t, found, want != nil)
}

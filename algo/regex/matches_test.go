package regex_test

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
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/fuzz/reference"
	"github.com/kangaroo/kangaroo/internal/trial"
)

var regexWords = []string{"quick", "zebra", "Jink", "grün", "ЖУК", "jumpy", "x", "ab", " ", "_9"}

func drawExpression(t *trial.T, depth int) string {
	sub := func(int) string { return drawExpression(t, depth-1) }
	switch choice := int(t.Next()) % 10; {
	case depth > 0 && choice < 4:
		return strings.Join(trial.Fill(2+t.IntN(3), sub), "")
	case depth > 0 && choice < 6:
		return "(" + strings.Join(trial.Fill(2+t.IntN(2), sub), "|") + ")"
	case depth > 0 && choice < 8:
		return trial.OneOf(t, "(?:", "(?i:") + sub(0) + ")" + trial.OneOf(t, "", "*", "+", "?", "{2}", "{1,3}")
	case choice%3 > 0:
		return trial.OneOf(t, regexWords...)
	}
	return trial.OneOf(t, ".", "(?s:.)", "[a-k]", "[^a-z]", "[üЖ€]", `\x{FFFD}`, `\pL`, `[^\x00-\x{10FFFF}]`, "", "^", "$", "(?m:^)", "(?m:$)", `\b`, `\B`, `\<`, `\>`)
}

// drawText is the same words, some damaged, among filler that lets a filter skip.
func drawText(t *trial.T) (text []byte) {
	for len(text) < t.N {
		word := []byte(trial.OneOf(t, regexWords...))
		switch t.IntN(12) {
		case 0, 1:
			at := t.IntN(len(word))
			word = slices.Replace(word, at, at+t.IntN(2), []byte(trial.OneOf(t, "", "z", "€", "\xff", "\u212a"))...)
		case 3:
			at := t.IntN(len(word))
			slices.Reverse(word[at:min(at+2, len(word))])
		case 2:
			word = []byte(trial.OneOf(t, "\n", "\xe2\x82", "😀", strings.Repeat("-", t.IntN(60))))
		}
		text = append(text, word...)
	}
	return text
}

func drawOptions(t *trial.T) regex.Options {
	opts := regex.Options{
		MismatchesOnly: t.IntN(3) == 0, Bytes: t.IntN(5) == 0, Lines: t.IntN(2) == 0,
		Words: t.IntN(4) == 0, WordEdges: t.IntN(2) == 0, Transpositions: t.IntN(4) == 0,
	}
	if t.IntN(4) == 0 {
		opts.InsertCost, opts.DeleteCost, opts.SubstituteCost = t.IntN(4), t.IntN(4), trial.OneOf(t, 0, 2, 3, 66)
	}
	return opts
}

func referenceOptions(o regex.Options) reference.RegexOptions {
	return reference.RegexOptions{
		MismatchesOnly: o.MismatchesOnly, Bytes: o.Bytes, Lines: o.Lines, Words: o.Words, WordEdges: o.WordEdges, Transpositions: o.Transpositions,
		InsertCost: o.InsertCost, DeleteCost: o.DeleteCost, SubstituteCost: o.SubstituteCost,
	}
}

func TestRegex(t *testing.T) {
	trial.Check(regexSearch).Rounds(t, 300, 60)
	trial.Check(regexSearch).Rounds(t, 100, 1500)
	trial.Check(regexSearch).Rounds(t, 2, 40_000)
}
func FuzzRegex(f *testing.F) { trial.Check(regexSearch).Fuzz(f, 1000) }

func regexSearch(t *trial.T) {
	expr, text, k := drawExpression(t, trial.OneOf(t, 1, 2, 2, 3)), drawText(t), t.IntN(4)
	if t.N < 30 {
		expr, k = expr+trial.OneOf(t, "", drawExpression(t, 5)), trial.OneOf(t, k, k, 9, 70)
	}
	opts := drawOptions(t)
	t.About = fmt.Sprintf("%q, k=%d, %+v", expr, k, opts)
	hits, err := reference.RegexMatches(expr, text, k, referenceOptions(opts))
	t.Must(err)
	ends := trial.Fill(len(hits), func(i int) [2]int { return [2]int{int(hits[i].End), hits[i].Distance} })
	t.EachTier(func(tier dispatch.Tier) {
		opts.Tier = tier
		p, err := regex.Compile(expr, opts)
		t.Must(err)
		text := trial.Guarded(t, text)
		var got [][2]int
		for end, cost := range p.Ends(text, k) {
			got = append(got, [2]int{end, cost})
		}
		trial.SameSlice(t, got, ends)
		trial.SameSlice(t, slices.Collect(p.Matches(text, k)), hits)
		trial.SameSlice(t, trial.Collect(t, p.Scan(t.Reader(text), k)), hits)
		trial.SameSlice(t, trial.Collect(t, p.MatchesContext(context.Background(), text, k)), hits)

		got = nil
		stream := p.NewStream(k, func(end int64, cost int) { got = append(got, [2]int{int(end), cost}) })
		_, err = io.Copy(stream, t.ShortReads(text, trial.OneOf(t, 3, 700)))
		t.Must(err)
		t.Must(stream.Close())
		trial.SameSlice(t, got, ends)
	})
}

func TestRegexEqualsGo(t *testing.T) { trial.Check(regexExact).Rounds(t, 400, 400) }
func FuzzRegexEqualsGo(f *testing.F) { trial.Check(regexExact).Fuzz(f, 1000) }

func regexExact(t *trial.T) {
	expr, text := drawExpression(t, 1+t.IntN(3)), drawText(t)
	t.About = fmt.Sprintf("%q in %q", expr, text)
	theirs := regexp.MustCompile(expr)
	theirs.Longest()
	p, err := regex.Compile(expr, regex.Options{})
	t.Must(err)
	want := theirs.FindAllIndex(text, -1)
	trial.SameSlice(t, slices.Collect(p.Disjoint(text, 0)), trial.Fill(len(want), func(i int) match.Hit {
		return match.Hit{Start: int64(want[i][0]), End: int64(want[i][1])}
	}))
	found := false
	for range p.Ends(text, 0) {
		found = true
	}
	trial.Same(t, found, want != nil)
}

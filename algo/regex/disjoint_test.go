package regex_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/regex"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/fuzz/reference"
	"github.com/kangaroo/kangaroo/internal/trial"
)

func TestRightSpans(t *testing.T) {
	words := regex.Options{Words: true}
	for _, c := range []struct {
		expr, text string
		k          int
		opts       regex.Options
		want       string
	}{
		{"cat", "a cat", 2, regex.Options{}, "0:cat"},
		{"melon", "####melon", 5, regex.Options{}, "0:melon"},
		{"that", "oath that", 2, regex.Options{}, "2:oat|0:that"},
		{"cat", "cotcatcut", 1, regex.Options{}, "1:cot|0:cat|1:cut"},
		{"sum", "résumé", 0, words, ""},
		{"cafe", "cafe\u0301", 0, words, ""},
		{"sum", "résumé", 0, regex.Options{Words: true, Bytes: true}, "0:sum"},
		{"über", "über alles", 0, words, "0:über"},
		{`C\+\+`, "use C++ now", 0, words, "0:C++"},
		{"cafe", "café noir", 1, words, "1:café"},
		{"cats", "the cat sat", 1, words, "1:cat"},
		{"cats", "the cat, sat", 1, words, "1:cat"},
		{"xbar", "foo bar  bar", 1, regex.Options{Words: true, MismatchesOnly: true}, ""},
		{"a", "elephant tiger, lion", 1, words, ""},
		{`\<foo\>`, "a foo éfoo <foo>", 0, regex.Options{WordEdges: true}, "0:foo|0:foo"},
		{`\<foo\>`, "a foo <foo>", 0, regex.Options{}, "0:<foo>"},
		{`(?<w0>x)[\<]\\<\Q\>\E`, `x<\<\>`, 0, regex.Options{WordEdges: true}, `0:x<\<\>`},
		{"receive", "recieve", 1, regex.Options{Transpositions: true}, "1:recieve"},
		{"^abc$", "ca", 3, regex.Options{Transpositions: true}, "3:ca"},
		{"^melon$", "mellon\nmeln\nmelan", 9, regex.Options{Lines: true, InsertCost: 2, DeleteCost: 3, SubstituteCost: 4}, "2:mellon|3:meln|4:melan"},
	} {
		var got []string
		for h := range compile(c.expr, c.opts).Disjoint([]byte(c.text), c.k) {
			got = append(got, fmt.Sprintf("%d:%s", h.Distance, c.text[h.Start:h.End]))
		}
		if strings.Join(got, "|") != c.want {
			t.Errorf("%q in %q, k=%d, %+v: got %q, want %s", c.expr, c.text, c.k, c.opts, got, c.want)
		}
	}
}

func TestDisjoint(t *testing.T) {
	trial.Check(disjoint).Rounds(t, 600, 40)
	trial.Check(disjoint).Rounds(t, 40, 500)
}
func FuzzDisjoint(f *testing.F) { trial.Check(disjoint).Fuzz(f, 400) }

func disjoint(t *trial.T) {
	expr, text, k, opts := drawExpression(t, trial.OneOf(t, 1, 2, 2, 3)), drawText(t), t.IntN(4), drawOptions(t)
	if len(text) < 30 {
		k = trial.OneOf(t, k, k, 9, 70, 200)
	}
	t.About = fmt.Sprintf("%q in %q, k=%d, %+v", expr, text, k, opts)
	want, err := reference.RegexSpans(expr, text, k, referenceOptions(opts))
	t.Must(err)
	t.EachTier(func(tier dispatch.Tier) {
		opts.Tier = tier
		trial.SameSlice(t, slices.Collect(compile(expr, opts).Disjoint(trial.Guarded(t, text), k)), want)
	})
}

func TestMatchingLines(t *testing.T) { trial.Check(matchingLines).Rounds(t, 150, 1000) }
func FuzzMatchingLines(f *testing.F) { trial.Check(matchingLines).Fuzz(f, 1000) }

func matchingLines(t *trial.T) {
	expr, text, k, opts := drawExpression(t, 1+t.IntN(2)), drawText(t), t.IntN(3), drawOptions(t)
	t.About = fmt.Sprintf("%q in %q, k=%d, %+v", expr, text, k, opts)
	var want []match.Hit
	start := 0
	for line := range bytes.SplitSeq(text, []byte("\n")) {
		hits, err := reference.RegexMatches(expr, line, k, referenceOptions(opts))
		t.Must(err)
		if len(hits) > 0 {
			cheapest := slices.MinFunc(hits, func(a, b match.Hit) int { return a.Distance - b.Distance })
			want = append(want, match.Hit{Start: int64(start), End: int64(start + len(line)), Distance: cheapest.Distance})
		}
		start += len(line) + 1
	}
	trial.SameSlice(t, slices.Collect(compile(expr, opts).MatchingLines(trial.Guarded(t, text), k)), want)
}

// The prefilter's one piece is then a \n, which lies before the match.
func TestLineStartsInALongText(t *testing.T) {
	text := []byte(strings.Repeat(strings.Repeat("-", 99)+"\n", 5) + "end")
	for _, n := range []int{len(text), len(text) - len("end")} {
		if got := slices.Collect(compile("^", regex.Options{Lines: true}).Matches(text[:n], 0)); len(got) != 6 {
			t.Errorf("in %d bytes: got %v, want 6 hits", n, got)
		}
	}
}

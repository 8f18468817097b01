package regex_test

import (
	"bytes"
	"fmt"
	"iter"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/regex"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/fuzz/reference"
	"github.com/kangaroo/kangaroo/internal/race"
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
		{"melon", "meoln", 1, regex.Options{Transpositions: true}, "1:meoln"},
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
	trial.Check(disjoint).Rounds(t, 60, 300)
}
func FuzzDisjoint(f *testing.F) { trial.Check(disjoint).Fuzz(f, 400) }

func disjoint(t *trial.T) {
	expr, text, k, opts := drawExpression(t, trial.OneOf(t, 1, 2, 2, 3)), drawText(t), t.IntN(4), drawOptions(t)
	if t.IntN(4) == 0 { // so that attempts read far in vain
		expr += "|" + drawExpression(t, 0) + ".*" + drawExpression(t, 1)
	}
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

func TestMatchingLines(t *testing.T) { trial.Check(matchingLines).Rounds(t, 400, 1000) }
func FuzzMatchingLines(f *testing.F) { trial.Check(matchingLines).Fuzz(f, 1000) }

func matchingLines(t *trial.T) {
	expr, text, k, opts := drawExpression(t, t.IntN(3)), drawText(t), trial.OneOf(t, 0, 0, 1, 2), drawOptions(t)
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

func TestBlocksOfLines(t *testing.T) { trial.Check(blockOfLines).Rounds(t, 60, 40_000) }
func FuzzBlocksOfLines(f *testing.F) { trial.Check(blockOfLines).Fuzz(f, 40_000) }

// blockOfLines holds a long text, of which most is skipped, to the answers for each line, of which nothing is.
func blockOfLines(t *trial.T) {
	expr, k, opts := drawExpression(t, 1+t.IntN(2)), t.IntN(3), drawOptions(t)
	opts.Lines = true
	t.About = fmt.Sprintf("%q, k=%d, %+v", expr, k, opts)
	p, words, filler := compile(expr, opts), drawText(t), t.Text(200, "abeiknqrux  ")
	var text []byte
	var spans, lines, matches []match.Hit
	for rarity := trial.OneOf(t, 2, 30); ; text = append(text, '\n') {
		start := len(text)
		text = append(text, filler[t.IntN(100):][:t.IntN(100)]...)
		if t.IntN(rarity) == 0 {
			some := words[t.IntN(len(words)+1):]
			text = append(text, some[:min(len(some), 30)]...)
		}
		spans = appendShifted(spans, p.Disjoint(text[start:], k), start)
		lines = appendShifted(lines, p.MatchingLines(text[start:], k), start)
		matches = appendShifted(matches, p.Matches(text[start:], k), start)
		if len(text) >= t.N {
			break
		}
	}
	text = trial.Guarded(t, text)
	trial.SameSlice(t, slices.Collect(p.Disjoint(text, k)), spans)
	trial.SameSlice(t, slices.Collect(p.MatchingLines(text, k)), lines)
	trial.SameSlice(t, slices.Collect(p.Matches(text, k)), matches)
}

func appendShifted(dst []match.Hit, hits iter.Seq[match.Hit], shift int) []match.Hit {
	for h := range hits {
		dst = append(dst, match.Hit{Start: h.Start + int64(shift), End: h.End + int64(shift), Distance: h.Distance})
	}
	return dst
}

// Reading to the end of the line for each span would take many minutes.
func TestSpansOfOneLongLine(t *testing.T) {
	if testing.Short() {
		t.Skip("too slow for an emulator")
	}
	const n = 100_000
	for _, c := range []struct {
		words   string
		k, cost int
	}{{"a the ", 0, 0}, {"a thy ", 1, 1}, {"a thy ", 70, 70}} {
		p := compile("the|a.*zzz", regex.Options{InsertCost: c.k, DeleteCost: c.k, SubstituteCost: c.k})
		var count int64
		for h := range p.Disjoint(bytes.Repeat([]byte(c.words), n), c.k) {
			if want := (match.Hit{Start: 6*count + 2, End: 6*count + 5, Distance: c.cost}); h != want {
				t.Fatalf("k=%d: got %v, want %v", c.k, h, want)
			}
			count++
		}
		if count != n {
			t.Errorf("k=%d: got %d spans, want %d", c.k, count, n)
		}
	}
}

func TestSpansWithTooManyStatesToCache(t *testing.T) {
	if testing.Short() {
		t.Skip("too slow for an emulator")
	}
	const expr = "[ab]*a[ab]{17}c|ab{8}"
	text, r := make([]byte, 150_000), rand.New(rand.NewPCG(1, 2))
	for i := range text {
		text[i] = "ab"[r.IntN(2)]
		if r.IntN(500) == 0 {
			text[i] = 'c'
		}
	}
	theirs := regexp.MustCompile(expr)
	theirs.Longest()
	isSame := func(h match.Hit, span []int) bool { return h == match.Hit{Start: int64(span[0]), End: int64(span[1])} }
	if !slices.EqualFunc(slices.Collect(compile(expr, regex.Options{}).Disjoint(text, 0)), theirs.FindAllIndex(text, -1), isSame) {
		t.Error("the spans differ from those of package regexp")
	}
}

func TestSearchesDoNotAllocate(t *testing.T) {
	if race.Enabled {
		t.Skip("pools drop items at random under the race detector")
	}
	p, text := compile("horse", regex.Options{Lines: true}), bytes.Repeat([]byte("a horse, a house\nof course\n"), 200)
	for k := range 3 {
		hits := 0
		allocations := testing.AllocsPerRun(10, func() {
			for range p.Disjoint(text, k) {
				hits++
			}
			for range p.MatchingLines(text, k) {
				hits++
			}
			for range p.Ends(text, k) {
				hits++
			}
		})
		if allocations > 0 || hits == 0 {
			t.Errorf("k=%d: %v allocations, %d hits", k, allocations, hits)
		}
	}
}

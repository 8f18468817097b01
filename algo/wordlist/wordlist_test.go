package wordlist_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/regex"
	"github.com/kangaroo/kangaroo/algo/wordlist"
	"github.com/kangaroo/kangaroo/internal/trial"
)

func Example() {
	list, err := wordlist.Compile([]string{"Zürich", "Genève", "Bern"}, wordlist.Options{Words: true})
	if err != nil {
		panic(err)
	}
	for h := range list.Disjoint([]byte("from Geneve to Zürich, by Bernina"), 1) {
		fmt.Printf("%s: word %d, cost %d\n", h.Text, h.Pattern, h.Distance)
	}
	// Output:
	// Geneve: word 1, cost 1
	// Zürich: word 0, cost 0
}

func TestBadLists(t *testing.T) {
	_, err := wordlist.Compile([]string{"a", ""}, wordlist.Options{})
	if err == nil || err.Error() != "word 2 is empty" {
		t.Errorf("for an empty word, got %v", err)
	}
	_, err = wordlist.Compile([]string{"a"}, wordlist.Options{DeleteCost: -2})
	if err == nil || !strings.Contains(err.Error(), "is -2") {
		t.Errorf("for a negative cost, got %v", err)
	}
}

func TestNoWords(t *testing.T) {
	list, err := wordlist.Compile(nil, wordlist.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if hits := slices.Collect(list.MatchingLines([]byte("a\n"), 3)); len(hits) > 0 {
		t.Errorf("got %v", hits)
	}
}

func TestLikeRegex(t *testing.T) {
	trial.Check(likeRegex).Rounds(t, 800, 60)
	trial.Check(likeRegex).Rounds(t, 40, 600)
}

func FuzzLikeRegex(f *testing.F) { trial.Check(likeRegex).Fuzz(f, 300) }

// alphabets have symbols that share a code, that fold to one another across sizes, and that are no letters.
var alphabets = [][]string{
	{"a", "b"}, {"a", "b", "c", "A", " ", "!"}, {"k", "K", "\u212a", "é", "É", "Ж", "—", " ", "\x00", "\x7f", "\ufffd"},
	strings.Split("abcdefghijklmnopqrstuvwxyz  -", ""),
}

func drawOptions(t *trial.T) wordlist.Options {
	opts := wordlist.Options{
		IgnoreCase: t.IntN(3) == 0, Whole: t.IntN(7) == 0, Words: t.IntN(3) == 0, Bytes: t.IntN(6) == 0, Lines: t.IntN(2) == 0,
		MismatchesOnly: t.IntN(5) == 0, Transpositions: t.IntN(3) == 0,
	}
	if t.IntN(4) == 0 {
		opts.InsertCost, opts.DeleteCost, opts.SubstituteCost = t.IntN(4), t.IntN(4), t.IntN(4)
	}
	return opts
}

// drawCase returns words, and a text of about n bytes that is mostly those, with errors.
func drawCase(t *trial.T, n int, gaps ...string) (words []string, text []byte) {
	symbols, longest := trial.OneOf(t, alphabets...), trial.OneOf(t, 3, 3, 8, 8, 14, 14, 30, 90)
	shortest := trial.OneOf(t, 1, longest/2)
	spelt := trial.Fill(1+t.IntN(12), func(int) []string {
		return trial.Fill(shortest+t.IntN(longest-shortest+1), func(int) string { return trial.OneOf(t, symbols...) })
	})
	for _, word := range spelt {
		words = append(words, strings.Join(word, ""))
	}
	for len(text) < n {
		word := slices.Clone(trial.OneOf(t, spelt...))
		for range t.IntN(4) {
			at, other := t.IntN(len(word)), trial.OneOf(t, symbols...)
			if t.IntN(4) == 0 {
				slices.Reverse(word[at:min(at+2, len(word))])
			} else {
				word[at] = trial.OneOf(t, "", other, word[at]+other, other+word[at])
			}
		}
		text = append(text, strings.Join(word, "")+trial.OneOf(t, gaps...)...)
	}
	return words, text
}

func alternation(t *trial.T, words []string, o wordlist.Options) *regex.Pattern {
	expr := "(?:" + strings.Join(trial.Fill(len(words), func(i int) string { return regexp.QuoteMeta(words[i]) }), "|") + ")"
	if o.Whole {
		expr = "^" + expr + "$"
	}
	if o.IgnoreCase {
		expr = "(?i)" + expr
	}
	p, err := regex.Compile(expr, regex.Options{
		Bytes: o.Bytes, Lines: o.Lines, Words: o.Words && !o.Whole, MismatchesOnly: o.MismatchesOnly, Transpositions: o.Transpositions,
		InsertCost: o.InsertCost, DeleteCost: o.DeleteCost, SubstituteCost: o.SubstituteCost,
	})
	t.Must(err)
	return p
}

func spansOf(list *wordlist.List, text []byte, k int) (spans []match.Hit) {
	for h := range list.Disjoint(text, k) {
		spans = append(spans, h.Hit)
	}
	return spans
}

func likeRegex(t *trial.T) {
	words, text := drawCase(t, t.N, "", " ", " ", "\n", "\n", ", ", "\xff", "\xe2\x80")
	opts, k := drawOptions(t), t.IntN(4)
	if t.N < 40 {
		k = trial.OneOf(t, k, k, 4, 5, 9, 40)
	}
	t.About = fmt.Sprintf("%q in %q, k=%d, %+v", words, text, k, opts)
	list, err := wordlist.Compile(words, opts)
	t.Must(err)
	all, text := alternation(t, words, opts), trial.Guarded(t, text)
	trial.SameSlice(t, slices.Collect(list.MatchingLines(text, k)), slices.Collect(all.MatchingLines(text, k)))
	trial.SameSlice(t, spansOf(list, text, k), slices.Collect(all.Disjoint(text, k)))

	var occurring []int
	wholly, asWhole := make([]*regex.Pattern, len(words)), opts
	asWhole.Whole, asWhole.Lines = true, false
	for i := range words {
		wholly[i] = alternation(t, words[i:i+1], asWhole)
		for range alternation(t, words[i:i+1], opts).Ends(text, k) {
			occurring = append(occurring, i)
			break
		}
	}
	trial.SameSlice(t, list.Occurring(text, k), occurring)
	for h := range list.Disjoint(text, k) {
		matches := func(p *regex.Pattern) bool { return len(slices.Collect(p.Matches(h.Text, h.Distance))) > 0 }
		first := slices.IndexFunc(wholly, matches)
		if opts.Words && first < h.Pattern && matches(wholly[h.Pattern]) { // the first may err at an edge
			continue
		}
		trial.Same(t, h.Pattern, first)
	}
}

// The same gap has other spans in other surroundings, and with another k.
func TestRepeatedGaps(t *testing.T) {
	trial.Check(func(t *trial.T) {
		words, opts := []string{"a", "-", "ab-", "-bc", "bcd", "b c"}, drawOptions(t)
		opts.Words = true
		list, err := wordlist.Compile(words, opts)
		t.Must(err)
		for range 3 {
			k, text := t.IntN(3), strings.Join(trial.Fill(t.N, func(int) string { return trial.OneOf(t, "a", " a ", "-", "b", "bc", "é", " ", ",") }), "")
			t.About = fmt.Sprintf("%q, k=%d, %+v", text, k, opts)
			trial.SameSlice(t, spansOf(list, []byte(text), k), slices.Collect(alternation(t, words, opts).Disjoint([]byte(text), k)))
		}
	}).Rounds(t, 40, 300)
}

func TestLongLines(t *testing.T) {
	trial.Check(func(t *trial.T) {
		words, text := drawCase(t, 10_000, "", " ", "\xff")
		opts, k := drawOptions(t), t.IntN(2)
		t.About = fmt.Sprintf("%q, k=%d, %+v", words, k, opts)
		list, err := wordlist.Compile(words, opts)
		t.Must(err)
		trial.SameSlice(t, spansOf(list, text, k), slices.Collect(alternation(t, words, opts).Disjoint(text, k)))
	}).Rounds(t, 10, 1)
}

package regex_test

import (
	"bytes"
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/regex"
)

func compile(expr string, opts regex.Options) *regex.Pattern {
	p, err := regex.Compile(expr, opts)
	if err != nil {
		panic(err)
	}
	return p
}

func TestRightValues(t *testing.T) {
	for _, c := range []struct {
		expr, text string
		k          int
		opts       regex.Options
		want       string
	}{
		{"ABC|XBD", "ABD", 0, regex.Options{}, ""},
		{"melon", "a felon", 1, regex.Options{}, "{2 7 1}"},
		{"grün", "gran", 1, regex.Options{}, "{0 4 1}"},
		{"grün", "gran", 1, regex.Options{Bytes: true}, ""},
		{"planet", "my plnet", 1, regex.Options{MismatchesOnly: true}, ""},
		{"planet", "my plnet", 1, regex.Options{}, "{3 8 1}"},
		{"^fig$", "fig\n\xff\nfog", 1, regex.Options{Lines: true}, "{0 3 0}{6 9 1}"},
		{"ab", "a\nb", 1, regex.Options{Lines: true, MismatchesOnly: true}, ""},
		{`\bcat\b`, "cats concat", 1, regex.Options{}, "{0 4 1}"},
		{`\xff.`, "\xff\xfe", 0, regex.Options{Bytes: true}, "{0 2 0}"},
	} {
		got := ""
		for h := range compile(c.expr, c.opts).Matches([]byte(c.text), c.k) {
			got += fmt.Sprint(h)
		}
		if got != c.want {
			t.Errorf("%q in %q, k=%d, %+v: got %s, want %s", c.expr, c.text, c.k, c.opts, got, c.want)
		}
	}
}

func TestLimits(t *testing.T) {
	compile(strings.Repeat("a", regex.MaxSymbols), regex.Options{})
	for expr, want := range map[string]string{
		strings.Repeat("a", regex.MaxSymbols+1): "the limit is 4095 symbols",
		"(abcde){1000}":                         "the limit is 4095 symbols",
		strings.Repeat("()", regex.MaxLen):      "the limit is 1048576",
		"a(":                                    "missing closing )",
	} {
		if _, err := regex.Compile(expr, regex.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want %s", err, want)
		}
	}
}

func TestCostsOutOfRange(t *testing.T) {
	for _, opts := range []regex.Options{{InsertCost: -1}, {DeleteCost: 1<<20 + 1}, {SubstituteCost: math.MaxInt}} {
		if _, err := regex.Compile("a", opts); err == nil || !strings.Contains(err.Error(), "the range is 1 to 1048576") {
			t.Errorf("%+v: got error %v", opts, err)
		}
	}
}

func TestTheLargestK(t *testing.T) {
	for _, opts := range []regex.Options{{}, {MismatchesOnly: true}, {Words: true, Transpositions: true, DeleteCost: 1 << 20}} {
		p, want := compile("^abc$", opts), []match.Hit{{End: 3, Distance: 3}}
		for _, hits := range []iter.Seq[match.Hit]{p.Disjoint([]byte("xyz"), math.MaxInt), p.MatchingLines([]byte("xyz"), math.MaxInt)} {
			if got := slices.Collect(hits); !slices.Equal(got, want) {
				t.Errorf("%+v: got %v, want %v", opts, got, want)
			}
		}
	}
}

func TestAStreamAnswersForEachByte(t *testing.T) {
	const atClose = -1
	for _, c := range []struct {
		expr, text string
		want       []int // the bytes written by the time of each answer
	}{
		{"né+", "néé", []int{3, 5}},
		{`no\b`, "no, not", []int{3}},
		{"é$", "éé", []int{atClose}},
	} {
		var written int
		var answered []int
		s := compile(c.expr, regex.Options{}).NewStream(0, func(int64, int) { answered = append(answered, written) })
		for written = 1; written <= len(c.text); written++ {
			fmt.Fprint(s, c.text[written-1:written])
		}
		written = atClose
		if err := s.Close(); err != nil || !slices.Equal(answered, c.want) {
			t.Errorf("%s: answers after bytes %v, want %v; error %v", c.expr, answered, c.want, err)
		}
	}
}

func Example() {
	p, err := regex.Compile(`colou?r(s|ed)?`, regex.Options{})
	if err != nil {
		panic(err)
	}
	text := []byte("Kolored or collours")
	for h := range p.Disjoint(text, 1) {
		fmt.Printf("%s %d\n", text[h.Start:h.End], h.Distance)
	}
	// Output:
	// Kolored 1
	// collours 1
}

func ExamplePattern_MatchingLines() {
	p, err := regex.Compile(`melon`, regex.Options{Words: true, Transpositions: true})
	if err != nil {
		panic(err)
	}
	text := []byte("a meoln\nwatermelons\nthe melon")
	for line := range p.MatchingLines(text, 1) {
		fmt.Printf("%d %s\n", line.Distance, text[line.Start:line.End])
	}
	// Output:
	// 1 a meoln
	// 0 the melon
}

// This expression has 2^18 deterministic states, so the lazy DFA's cache fills and it falls back to the NFA.
func TestExpressionWithTooManyStatesToCache(t *testing.T) {
	if testing.Short() {
		t.Skip("too slow for an emulator")
	}
	text, want := make([]byte, 2<<20), 0
	_, _ = rand.NewChaCha8([32]byte{}).Read(text)
	for i := range text {
		text[i] = 'a' + text[i]&1
	}
	for end := range compile("a[ab]{17}", regex.Options{}).Ends(text, 0) {
		want += bytes.IndexByte(text[want:], 'a') + 1
		if end != want+17 {
			t.Fatalf("got the end %d, want %d", end, want+17)
		}
	}
	if bytes.IndexByte(text[want:len(text)-17], 'a') >= 0 {
		t.Errorf("no end after %d", want+17)
	}
}

package period

import (
	"bytes"
	"context"
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/kangaroo/kangaroo/algo/internal/repetitive"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/fuzz/reference"
)

type row struct{ shift, distance int }

func collect(periods iter.Seq2[Period, error]) (rows []row, err error) {
	for p, err := range periods {
		if err != nil {
			return rows, err
		}
		rows = append(rows, row{int(p.Shift), p.Distance})
	}
	return rows, nil
}

func within(k int, text []byte, distance func(p int) int) (rows []row) {
	for p := 1; p <= len(text)/2; p++ {
		if d := distance(p); d <= k {
			rows = append(rows, row{p, d})
		}
	}
	return rows
}

func shiftDistance(text []byte, alphabet match.Alphabet) func(p int) int {
	return func(p int) int { return reference.PeriodMismatches(text, p, alphabet) }
}

func expect(t *testing.T, what string, periods iter.Seq2[Period, error], want []row) {
	t.Helper()
	if got, err := collect(periods); err != nil || !slices.Equal(got, want) {
		t.Fatalf("%s: error %v\ngot  %v\nwant %v", what, err, got, want)
	}
}

func checkAll(t *testing.T, seed uint64, maxLen int) {
	r, ctx := rand.New(rand.NewPCG(seed, 0)), t.Context()
	k := r.IntN(5)
	text := repetitive.Text(r, r.IntN(maxLen), k)
	n, wild := int64(len(text)), match.Exact.WithWildcard('c')
	t.Logf("k=%d, text %q", k, text)
	expect(t, "Stream", Stream(ctx, bytes.NewReader(text), n, k, Options{}), within(k, text, shiftDistance(text, match.Exact)))
	expect(t, "StreamWildcards", StreamWildcards(ctx, bytes.NewReader(text), n, k/2, bytes.Count(text, []byte("c")), Options{Alphabet: wild}),
		within(k/2, text, shiftDistance(text, wild)))

	opts := Options{Alphabet: []match.Alphabet{match.Exact, wild, match.FoldCase}[r.IntN(3)]}
	if opts.Alphabet == match.FoldCase {
		copy(text, bytes.ReplaceAll(text[:n/3], []byte("a"), []byte("A")))
	}
	expect(t, "Mismatches", Mismatches(ctx, text, k, opts), within(k, text, shiftDistance(text, opts.Alphabet)))
	checkMismatchEngines(t, r, text, opts)
	text = text[:min(n, int64(maxLen/8))]
	if len(text) > 0 && r.IntN(2) == 0 {
		text = slices.Insert(text, r.IntN(len(text)), 'b')
	}
	expect(t, "Edits", editsInBands(ctx, text, k, opts, 1+r.IntN(60), r.IntN(30)),
		within(k, text, func(p int) int { return reference.PeriodEdits(text, p, opts.Alphabet) }))
}

// checkMismatchEngines takes any k, and makes the search turn to convolution at any shift, or never.
func checkMismatchEngines(t *testing.T, r *rand.Rand, text []byte, opts Options) {
	distance := shiftDistance(text, opts.Alphabet)
	all, err := Distances(t.Context(), text, opts)
	if err != nil || len(all) != len(text)/2+1 {
		t.Fatalf("Distances: %d of them, and the error %v", len(all), err)
	}
	for p, got := range all {
		if int(got) != distance(p) {
			t.Fatalf("Distances: shift %d has %d, want %d", p, got, distance(p))
		}
	}
	if len(text) < 2 {
		return
	}
	if convolved, err := distancesFrom(t.Context(), text, 0, opts); err != nil || !slices.Equal(convolved, all) {
		t.Fatalf("by convolution: error %v\ngot  %v\nwant %v", err, convolved, all)
	}
	for _, work := range []float64{0, r.Float64() * 1e6, math.Inf(1)} {
		k := r.IntN(len(text)>>r.IntN(8) + 1)
		e, _ := newExtender(t.Context(), text, k, opts)
		periods := search(func(found func(Period) bool) error {
			return e.mismatchPeriods(k, convolutionModel{len(text), func() float64 { return work }}, found)
		})
		expect(t, fmt.Sprintf("k=%d, convolution at the work %g", k, work), periods.all, within(k, text, distance))
	}
}

// The windows that are counted after each jump are longer than the texts of checkAll.
func TestManyMismatchesInALongText(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	text := bytes.Repeat([]byte("GATTACAGGCT"), 600)
	for range 100 {
		text[r.IntN(len(text))] = "ACGT"[r.IntN(4)]
	}
	all := within(len(text), text, shiftDistance(text, match.Exact))
	for _, k := range []int{60, 100, 140, 200, 5000, math.MaxInt} {
		want := slices.DeleteFunc(slices.Clone(all), func(r row) bool { return r.distance > k })
		expect(t, fmt.Sprint("k=", k), Mismatches(t.Context(), text, k, Options{}), want)
	}
}

// A file of reads has millions of records, for each of which a compiled pattern would be most of the time.
func TestAShortTextCompilesNothing(t *testing.T) {
	text := bytes.Repeat([]byte("GATTACAGGC"), 15)
	allocations := testing.AllocsPerRun(3, func() {
		if _, err := Distances(t.Context(), text, Options{}); err != nil {
			t.Fatal(err)
		}
		if rows, err := collect(Mismatches(t.Context(), text, 20, Options{})); len(rows) != 7 || err != nil {
			t.Fatal(rows, err)
		}
	})
	if allocations > 30 {
		t.Errorf("%.0f allocations", allocations)
	}
}

// Transforms take quadratic time on a long text, and the index does not.
func TestALongTextKeepsToItsIndex(t *testing.T) {
	const n, period, k = 1 << 28, 4, 8
	model := convolutionModel{n, func() float64 { return convolutionWork(n, [256]int{n / 4, n / 4, n / 4, n / 4}) }}
	for p := n / 64; p <= n/2; p *= 2 {
		spent := int64(2*costs.indexByte/costs.scanByte*n) + int64(p/period)*(k+1)*queryWork
		if model.paysFrom(p, spent) {
			t.Errorf("it turns to convolution at the shift %d", p)
		}
	}
}

func TestAgainstBruteForce(t *testing.T) {
	rounds, maxLen := uint64(400), 600
	if testing.Short() {
		rounds, maxLen = 15, 200
	}
	for seed := range rounds {
		t.Run("", func(t *testing.T) { checkAll(t, seed, maxLen) })
	}
}

func FuzzPeriods(f *testing.F) {
	f.Add(uint64(0))
	f.Fuzz(func(t *testing.T, seed uint64) { checkAll(t, seed, 600) })
}

// Long texts reach the index in memory, and the prefix levels in a stream.
func TestLongTextsAgree(t *testing.T) {
	if testing.Short() {
		t.Skip("the texts are long")
	}
	for seed := range uint64(16) {
		const n, k = 150_000, 2
		text := repetitive.Text(rand.New(rand.NewPCG(seed, 1)), n, k)
		want, err := collect(Mismatches(t.Context(), text, k, Options{}))
		if err != nil {
			t.Fatal(err)
		}
		expect(t, "Stream", Stream(t.Context(), bytes.NewReader(text), n, k, Options{}), want)
	}
}

func TestLongExtensionsBuildAnIndex(t *testing.T) {
	text := []byte(strings.Repeat("a?", 150) + "b")
	e, err := newExtender(t.Context(), text, 0, Options{Alphabet: match.Exact.WithWildcard('?')})
	for p := 1; p < 150; p++ {
		if got, want := e.mismatches(p, 5), shiftDistance(text, e.opts.Alphabet)(p); got != want {
			t.Fatalf("shift %d: got %d, want %d", p, got, want)
		}
	}
	if err != nil || e.err != nil || e.index == nil {
		t.Errorf("errors %v and %v, index %v", err, e.err, e.index)
	}
}

func TestLeavingEarly(t *testing.T) {
	for _, text := range [][]byte{bytes.Repeat([]byte("a"), 200), bytes.Repeat([]byte("kangaroo and wallaby, "), 6)} {
		ctx, n := t.Context(), int64(len(text))
		want := within(1, text, shiftDistance(text, match.Exact))[0]
		for i, periods := range []iter.Seq2[Period, error]{
			Mismatches(ctx, text, 0, Options{}),
			Edits(ctx, text, 0, Options{}),
			Stream(ctx, bytes.NewReader(text), n, 0, Options{}),
			StreamEdits(ctx, opener(text), n, 0, Options{}),
			StreamWildcards(ctx, bytes.NewReader(text), n, 0, 1, Options{Alphabet: match.Exact.WithWildcard('?')}),
		} {
			var first Period
			var err error
			for first, err = range periods {
				break
			}
			if err != nil || first.Shift != int64(want.shift) {
				t.Errorf("search %d starts with %v, %v", i, first, err)
			}
		}
	}
}

func TestErrors(t *testing.T) {
	ctx, text := t.Context(), []byte("a?a?a?")
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	for _, c := range []struct {
		want    string
		periods iter.Seq2[Period, error]
	}{
		{"negative", Mismatches(ctx, text, -1, Options{})},
		{"negative", Edits(ctx, text, -1, Options{})},
		{"IUPAC", Edits(ctx, text, 1, Options{Alphabet: match.IUPAC})},
		{"exact alphabet", Stream(ctx, bytes.NewReader(text), 6, 1, Options{Alphabet: match.FoldCase})},
		{"ends after 6 bytes", Stream(ctx, bytes.NewReader(text), 1<<40, 1, Options{})},
		{"past its stated length of 5", Stream(ctx, bytes.NewReader(text), 5, 1, Options{})},
		{"past its stated length of 0", Stream(ctx, bytes.NewReader(text), 0, 1, Options{})},
		{"length, -1,", Stream(ctx, bytes.NewReader(text), -1, 1, Options{})},
		{"timeout", Stream(ctx, iotest.ErrReader(iotest.ErrTimeout), 6, 1, Options{})},
		{"stated 2 wildcards", StreamWildcards(ctx, bytes.NewReader(text), 6, 0, 2, Options{Alphabet: match.Exact.WithWildcard('?')})},
		{"exact one with a wildcard", StreamWildcards(ctx, bytes.NewReader(text), 6, 0, 2, Options{})},
		{"exact one with a wildcard", StreamWildcards(ctx, bytes.NewReader(text), 6, 0, 2, Options{Alphabet: match.FoldCase.WithWildcard('?')})},
		{"more than 65536", StreamWildcards(ctx, bytes.NewReader(text), 6, 1, 32768, Options{Alphabet: match.Exact.WithWildcard('?')})},
		{"canceled", Mismatches(cancelled, text, 1, Options{})},
		{"canceled", Edits(cancelled, text, 1, Options{})},
		{"canceled", Stream(cancelled, bytes.NewReader(text), 6, 1, Options{})},
	} {
		if rows, err := collect(c.periods); len(rows) > 0 || err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, %v; want an error with %q", rows, err, c.want)
		}
	}
}

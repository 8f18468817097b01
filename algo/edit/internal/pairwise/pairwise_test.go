package pairwise

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/fuzz/reference"
	"github.com/kangaroo/kangaroo/internal/trial"
	"github.com/kangaroo/kangaroo/kernels"
)

func TestEngines(t *testing.T) {
	trial.Check(engines).Sweep(t, 200)
	trial.Check(engines).Rounds(t, 100, 1500)
}
func FuzzEngines(f *testing.F) { trial.Check(engines).Fuzz(f, 1200) }

// drawPair returns unrelated strings, or a string and a copy with edits and long gaps.
func drawPair(t *trial.T) trial.Search {
	s := t.Search(t.N+1, 1+t.IntN(2*t.N+1))
	if t.IntN(4) == 0 {
		return s
	}
	other := s.Text
	s.Text = slices.Clone(s.Pattern)
	for range t.IntN(3 + t.N/trial.OneOf(t, 2, 10, 100)) {
		at, gap := t.IntN(len(s.Text)), 1
		if t.IntN(1+t.N/20) == 0 {
			gap += t.IntN(1 + t.N/3)
		}
		next := min(at+1, len(s.Text)-1)
		switch t.IntN(4) {
		case 0:
			s.Text[at] = other[t.IntN(len(other))]
		case 1:
			s.Text[at], s.Text[next] = s.Text[next], s.Text[at]
		case 2:
			s.Text = slices.Insert(s.Text, at, other[max(len(other)-gap, 0):]...)
		default:
			s.Text = slices.Delete(s.Text, at, min(at+gap, len(s.Text)-1))
		}
	}
	return s
}

// traceTable returns the alignment that the package's comment describes.
func traceTable(table [][]int, matches func(i, j int) bool) string {
	var r runs
	for i, j := len(table)-1, len(table[0])-1; i+j > 0; {
		op, rows, columns := byte(substituted), 2, 2
		switch cheaper := table[i][j] - 1; {
		case i > 0 && j > 0 && table[i-1][j-1] == cheaper:
			rows, columns = 1, 1
		case i > 0 && table[i-1][j] == cheaper:
			op, rows, columns = inserted, 1, 0
		case j > 0 && table[i][j-1] == cheaper:
			op, rows, columns = deleted, 0, 1
		case matches(i-1, j-1):
			op, rows, columns = matched, 1, 1
		}
		r.add(op, max(rows, columns))
		i, j = i-rows, j-columns
	}
	return string(r.appendCIGAR(nil))
}

// engines holds each engine, and the choice among them, to the textbook table.
func engines(t *trial.T) {
	s, transpositions := drawPair(t), t.IntN(2) == 0
	matches := func(i, j int) bool { return s.Alphabet.Matches(s.Pattern[i], s.Text[j]) }
	m, n := len(s.Pattern), len(s.Text)
	table := reference.EditTable(m, n, matches, transpositions)
	distance, cigar := table[m][n], traceTable(table, matches)
	t.EachTier(func(tier dispatch.Tier) {
		set, err := kernels.For(tier)
		t.Must(err)
		c, ctx, a, b := New(set, s.Alphabet, transpositions), t.Context(), trial.Guarded(t, s.Pattern), trial.Guarded(t, s.Text)
		w, width := workspaces.Get().(*workspace), trial.OneOf(t, 1, 2, 3, 8)
		defer workspaces.Put(w)
		t.About = fmt.Sprintf("%d by %d, %v, transpositions %v, width %d", m, n, s.Alphabet, transpositions, width)
		always := func(int, int) bool { return true }

		layOut(&w.band, c, a, b, 256)
		for _, k := range []int{t.IntN(distance + 1), max(distance-1, 0), distance, max(m, n)} {
			want := min(distance, k+1)
			trial.Same(t, c.Distance(ctx, a, b, k), want)
			if k >= abs(m-n) {
				got, _ := c.followDiagonals(&w.waves, a, b, k, k == max(m, n), always)
				trial.Same(t, got, want)
				got = c.stripes(ctx, make([]column, min(m, n)), a, b, k)
				trial.Same(t, got == distance || got > distance && distance > k, true)
				trial.Same(t, w.band.distance(ctx, k, width, nil), want)
			}
		}
		for k := range maxFewEdits + 2 {
			trial.Same(t, c.Distance(ctx, a, b, k), min(distance, k+1))
		}
		trial.Same(t, c.Distance(ctx, a, b, math.MaxInt), distance)

		var byDiagonals, byTiles runs
		c.traceDiagonals(&byDiagonals, &w.waves, a, b)
		trial.Same(t, string(byDiagonals.appendCIGAR(nil)), cigar)
		trial.Same(t, w.band.align(ctx, &byTiles, width, trial.OneOf(t, 0, 200, checkpointWords)), distance)
		trial.Same(t, string(byTiles.appendCIGAR(nil)), cigar)
		chosen, cost := c.AppendCIGAR(ctx, nil, a, b)
		trial.Same(t, string(chosen), cigar)
		trial.Same(t, cost, distance)
	})
}

func TestRuneDiagonals(t *testing.T) { trial.Check(runeDiagonals).Rounds(t, 3000, 40) }
func FuzzRuneDiagonals(f *testing.F) { trial.Check(runeDiagonals).Fuzz(f, 100) }

// runeDiagonals has runes that share bytes, and bytes that an edit may join into a rune.
func runeDiagonals(t *trial.T) {
	parts := strings.Fields(trial.OneOf(t, "é è", "a 日 旧 🦘", "a \xe2 \x82 \xac € \uFFFD", "\x80 \x81 \xc3"))
	draw := func(int) string { return trial.OneOf(t, parts...) }
	x := trial.Fill(t.N, draw)
	y := slices.Clone(x)
	for range t.IntN(t.N + 2) {
		at := t.IntN(len(y) + 1)
		y = slices.Replace(y, at, min(at+t.IntN(3), len(y)), trial.Fill(t.IntN(3), draw)...)
	}
	a, b := strings.Join(x, ""), strings.Join(y, "")
	x, y = strings.Split(a, ""), strings.Split(b, "")
	distance := reference.EditTable(len(x), len(y), func(i, j int) bool { return x[i] == y[j] }, false)[len(x)][len(y)]
	set, err := kernels.For(dispatch.Auto)
	t.Must(err)
	t.About = fmt.Sprintf("%q and %q", a, b)
	for _, k := range []int{t.IntN(distance + 1), distance, math.MaxInt - 1} {
		got, _ := New(set, match.Exact, false).followRuneDiagonals(a, b, k, func(int, int, float64) bool { return true })
		trial.Same(t, got, min(distance, k+1))
	}
}

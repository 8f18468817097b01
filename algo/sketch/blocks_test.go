package sketch_test

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/algo/sketch"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/trial"
)

func blocksOf(text []byte, k int, size int64, opts sketch.Options) *sketch.Blocks {
	b := must(sketch.NewBlocks(k, size, opts))
	must(b.Write(text))
	return b
}

// One sketch is written at once, and the other in pieces, with a stop in a file.
func checkBlocks(t *trial.T) {
	k, size := trial.OneOf(t, 0, 1, 5, 40), 1+t.IntN(trial.OneOf(t, 3, 20, 1000))
	a := t.Text(t.N, "")
	b := slices.Clone(a)
	for range min(trial.OneOf(t, k, k+1, t.IntN(k+1)), t.N) {
		at := t.IntN(t.N)
		copy(b[at:], t.Text(trial.OneOf(t, 1, 1+t.IntN(size)), ""))
	}
	var want []sketch.Block
	for start := 0; start < t.N; start += size {
		end := min(start+size, t.N)
		if !bytes.Equal(a[start:end], b[start:end]) {
			want = append(want, sketch.Block{Start: int64(start), End: int64(end)})
		}
	}
	seed, cut := t.Uint64(), t.IntN(t.N+1)
	t.EachTier(func(tier dispatch.Tier) {
		opts := sketch.Options{Seed: seed, Tier: tier}
		var resumed sketch.Blocks
		t.Must(resumed.UnmarshalBinary(must(blocksOf(b[:cut], k, int64(size), opts).MarshalBinary())))
		must(io.Copy(&resumed, t.Reader(b[cut:])))
		got, err := blocksOf(trial.Guarded(t, a), k, int64(size), opts).Diff(&resumed)
		trial.Same(t, errors.Is(err, sketch.ErrTooMany), len(want) > k)
		if len(want) <= k {
			t.Must(err)
			trial.SameSlice(t, got, want)
		}
	})
}

func TestBlocks(t *testing.T) {
	trial.Check(checkBlocks).Sweep(t, 50)
	trial.Check(checkBlocks).Rounds(t, 100, 10_000)
}

func FuzzBlocks(f *testing.F) { trial.Check(checkBlocks).Fuzz(f, 10_000) }

func TestEveryByteOfABlockCounts(t *testing.T) {
	text := make([]byte, 1000)
	zeros := blocksOf(text, 1, 950, sketch.Options{})
	for i := range text {
		text[i] = 1 << (i % 8)
		if got := must(zeros.Diff(blocksOf(text, 1, 950, sketch.Options{}))); len(got) != 1 || got[0].Start != int64(i/950*950) {
			t.Fatalf("byte %d: got %v", i, got)
		}
		text[i] = 0
	}
}

func TestErrorsOfBlocks(t *testing.T) {
	text := []byte("abc")
	b := blocksOf(text, 2, 4, sketch.Options{Seed: 3})
	var zero sketch.Blocks
	if b.K() != 2 || b.Seed() != 3 || b.BlockSize() != 4 || b.Len() != 3 || zero.K() != 0 || zero.Seed() != 0 {
		t.Error("a parameter is wrong")
	}
	for want, err := range map[string]error{
		"size, 0, is not":     errorOf(sketch.NewBlocks(1, 0, sketch.Options{})),
		"-1, is not between":  errorOf(sketch.NewBlocks(-1, 4, sketch.Options{})),
		"lengths, 3 and 2":    errorOf(b.Diff(blocksOf(text[:2], 2, 4, sketch.Options{Seed: 3}))),
		"mismatches, 2 and 3": errorOf(b.Diff(blocksOf(text, 3, 4, sketch.Options{Seed: 3}))),
		"sizes, 4 and 5":      errorOf(b.Diff(blocksOf(text, 2, 5, sketch.Options{Seed: 3}))),
		"seeds, 3 and 0":      errorOf(b.Diff(blocksOf(text, 2, 4, sketch.Options{}))),
		"neither made":        errorOf(b.Diff(&zero)),
		"made by":             errorOf(zero.Write(text)),
		"nor read":            errorOf(zero.MarshalBinary()),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

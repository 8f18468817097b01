package grammar

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/algo/internal/repetitive"
)

func rounds(long uint64) uint64 {
	if testing.Short() {
		return 4
	}
	return long
}

func TestKeptBlocksAreTheText(t *testing.T) {
	for seed := range rounds(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		text := repetitive.Edited(r, r.IntN(4000), 3)
		scheme := NewScheme(Shape{1 + r.IntN(3), r.Int64N(50) + 1, r.IntN(5000)}, r)
		var recorder *Recorder
		var kept []Block
		var covered [2]int64
		cutters := make([]Cutter, len(covered))
		for i := range cutters {
			cutters[i] = Cutter{r.Uint64() | 1, 2 + r.Uint64N(100), func(b Block) {
				if b.Start != covered[i] || b.Len < 1 {
					t.Fatalf("seed %d: block %v after %d bytes", seed, b, covered[i])
				}
				covered[i] += b.Len
				if r.IntN(3) == 0 {
					recorder.Keep(b)
					kept = append(kept, b)
				}
			}}
		}
		recorder = scheme.NewRecorder(cutters)
		for data := range slices.Chunk(text, 1+r.IntN(300)) {
			buf := slices.Clone(data)
			recorder.Add(buf)
			clear(buf)
		}
		texts := recorder.Finish()
		if n := int64(len(text)); covered != [2]int64{n, n} {
			t.Fatalf("seed %d: the blocks have %v of %d bytes", seed, covered, n)
		}
		var comparer Comparer
		for _, a := range kept {
			if got := texts[a.ID].AppendSuffix(nil, a.Len); !bytes.Equal(got, text[a.Start:][:a.Len]) {
				t.Fatalf("seed %d: block %v is %q", seed, a, got)
			}
			b := kept[r.IntN(len(kept))]
			i, j := r.Int64N(a.Len+1), r.Int64N(b.Len+1)
			if got, want := comparer.CommonSuffix(texts[a.ID].Prefix(i), texts[b.ID].Prefix(j)), commonSuffix(text[a.Start:][:i], text[b.Start:][:j]); got != want {
				t.Fatalf("seed %d: a common suffix of %d, want %d", seed, got, want)
			}
		}
	}
}

// However long the text, a recorder holds little more than its open blocks, and those are small.
func TestRecorderStaysSmall(t *testing.T) {
	if testing.Short() {
		t.Skip("the texts are long")
	}
	for seed := range uint64(30) {
		r := rand.New(rand.NewPCG(seed, 1))
		recorder := NewScheme(Shape{2, 32, 1000}, r).NewRecorder([]Cutter{{r.Uint64() | 1, 64, func(Block) {}}})
		for data := range slices.Chunk(repetitive.Edited(r, 300_000, 3), 1000) {
			recorder.Add(data)
			if len(recorder.known) > 1500 || len(recorder.segments) > 60 {
				t.Fatalf("seed %d: %d rules in %d segments", seed, len(recorder.known), len(recorder.segments))
			}
		}
	}
}

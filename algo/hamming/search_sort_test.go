package hamming

import (
	"cmp"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/internal/trial"
)

func TestHitSorter(t *testing.T) {
	var sorter hitSorter
	trial.Check(func(t *trial.T) {
		from, shifts := t.IntN(1000), trial.OneOf(t, 1, 7, 300, 1<<20)
		crowded := 1 + t.IntN(shifts)
		hits := trial.Fill(t.N, func(int) setHit {
			return setHit{chunkHit{shift: uint32(from + t.IntN(trial.OneOf(t, crowded, shifts)))}, int32(t.IntN(50))}
		})
		want := slices.SortedFunc(slices.Values(hits), func(a, b setHit) int {
			return cmp.Or(cmp.Compare(a.shift, b.shift), cmp.Compare(a.pattern, b.pattern))
		})
		sorter.sort(hits, from, from+shifts)
		trial.SameSlice(t, hits, want)
	}).Rounds(t, 300, 400)
}

package hamming

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/kangaroo/kangaroo/internal/numeric"
)

// A hitSorter puts the hits of a set in order of their shifts, and then of their patterns.
type hitSorter struct {
	counts   []int32
	unsorted []setHit
}

func (h setHit) key() uint64 { return uint64(h.shift)<<32 | uint64(h.pattern) }

// sort takes hits that start from up to to. A counting sort into about as many buckets as
// hits leaves little to compare. It is stable, and a scan finds hits pattern by pattern,
// so dense ones come out of it in order.
func (s *hitSorter) sort(hits []setHit, from, to int) {
	if len(hits) <= maxInserted {
		sortFew(hits)
		return
	}
	scale := bits.Len(uint(to-from)/uint(2*len(hits))) % 32
	bucket := func(h setHit) uint32 { return (h.shift - uint32(from)) >> scale }
	counts := numeric.Resize(s.counts, (to-from)>>scale+2)
	s.counts, s.unsorted = counts, append(s.unsorted[:0], hits...)
	clear(counts)
	for _, h := range hits {
		counts[bucket(h)+1]++
	}
	for i := 1; i < len(counts); i++ {
		counts[i] += counts[i-1]
	}
	for _, h := range s.unsorted {
		next := &counts[bucket(h)]
		hits[*next] = h
		*next++
	}
	for i := 1; i < len(hits); i++ {
		if hits[i].key() < hits[i-1].key() {
			b, first := bucket(hits[i]), int32(0)
			if b > 0 {
				first = counts[b-1]
			}
			sortFew(hits[first:counts[b]])
			i = int(counts[b])
		}
	}
}

// maxInserted is the number of hits up to which an insertion sort is fastest.
const maxInserted = 16

func sortFew(hits []setHit) {
	if len(hits) > maxInserted {
		slices.SortFunc(hits, func(a, b setHit) int { return cmp.Compare(a.key(), b.key()) })
		return
	}
	for i, h := range hits {
		for ; i > 0 && h.key() < hits[i-1].key(); i-- {
			hits[i] = hits[i-1]
		}
		hits[i] = h
	}
}

package wildcard

import (
	"context"
	"fmt"
)

// An Index gives the longest common extensions of one string. It is immutable and
// safe for concurrent use.
type Index struct {
	*lceBase
	table []row
}

// NewIndex indexes s, which it copies. With the trade-off t of opts, it takes
// O(n (1+G/t) log n) time. Beside the table, the index has about 6 bytes a symbol.
//
// It is an error if the table would exceed the memory budget.
func NewIndex(ctx context.Context, s []byte, opts Options) (*Index, error) {
	w, err := newLCEBase(s, opts)
	if err != nil {
		return nil, err
	}
	tradeoff, err := chooseTradeoff(w, opts)
	if err != nil {
		return nil, err
	}
	if err := w.prepare(ctx, tradeoff); err != nil {
		return nil, err
	}
	x := &Index{w, make([]row, w.segments)}
	var next row
	for segment := w.segments - 1; segment >= 0; segment-- {
		x.table[segment] = make(row, len(s))
		if err := w.fillRow(ctx, x.table[segment], segment, next); err != nil {
			return nil, err
		}
		next = x.table[segment]
	}
	return x, nil
}

// Tradeoff returns the t of the index, whether it was given or chosen.
func (x *Index) Tradeoff() int { return x.tradeoff }

// LCE returns the length of the longest prefixes of s[i:] and s[j:] that match, in
// O(t) time, or constant time if s has no wildcards. It panics unless i and j are
// within 0..len(s).
func (x *Index) LCE(i, j int) int {
	checkPositions(i, j, len(x.text))
	length := x.scanAhead(i, j)
	if length < scanLen {
		return length
	}
	q := query{i + length, j + length}
	for segment, ok := x.jumpToSegment(&q); ok; segment, ok = x.jumpToSegment(&q) {
		x.skipSegments(&q, segment, x.table[segment])
	}
	return min(q.i, q.j) - min(i, j)
}

func checkPositions(i, j, length int) {
	if uint(i) > uint(length) || uint(j) > uint(length) {
		panic(fmt.Sprintf("wildcard: positions %d and %d in a string of length %d", i, j, length))
	}
}

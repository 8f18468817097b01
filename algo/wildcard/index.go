package wildcard

import (
	"cmp"
	"context"
	"fmt"
	"math"
)

const defaultBudget = 256 << 20

// An Index gives the longest common extensions of one string. It is immutable and
// safe for concurrent use.
type Index struct {
	*walker
	table []row
}

// NewIndex indexes s, which it copies. With the trade-off t of opts, it takes
// O(n (1+G/t) log n) time. Beside the table, the index has about 6 bytes a symbol.
//
// It is an error if the table would exceed the memory budget.
func NewIndex(ctx context.Context, s []byte, opts Options) (*Index, error) {
	w, err := newWalker(s, opts)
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

func chooseTradeoff(w *walker, opts Options) (int, error) {
	budget := min(cmp.Or(opts.MemoryBudget, defaultBudget), math.MaxInt)
	rowBytes := entryBytes * int64(max(len(w.text), 1))
	least := int(int64(len(w.groups.ends))/(budget/rowBytes+2)) + 1
	switch t := opts.Tradeoff; {
	case t == 0 && opts.MemoryBudget == 0:
		return max(least, w.balancedTradeoff()), nil
	case t == 0:
		return least, nil
	case t < least:
		return 0, fmt.Errorf("a trade-off of %d needs a table of %d bytes, and the budget is %d; %d or more would work",
			t, rowBytes*int64(w.segmentsFor(t)), budget, least)
	default:
		return t, nil
	}
}

// Tradeoff returns the t of the index, whether it was given or chosen.
func (x *Index) Tradeoff() int { return x.tradeoff }

// LCE returns the length of the longest prefixes of s[i:] and s[j:] that match, in
// O(t) time, or constant time if s has no wildcards. It panics unless i and j are
// within 0..len(s).
func (x *Index) LCE(i, j int) int {
	if n := uint(len(x.text)); uint(i) > n || uint(j) > n {
		panic(fmt.Sprintf("wildcard: positions %d and %d in a string of length %d", i, j, n))
	}
	length := x.scanAhead(i, j)
	if length < scanLen {
		return length
	}
	q := query{i + length, j + length}
	for segment, ok := x.walk(&q); ok; segment, ok = x.walk(&q) {
		x.leap(&q, segment, x.table[segment])
	}
	return min(q.i, q.j) - min(i, j)
}

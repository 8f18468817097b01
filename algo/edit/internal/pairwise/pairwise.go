// Package pairwise compares two whole strings: their edit distance, and a cheapest
// global alignment.
//
// In the table of distances between prefixes, the first string, a, runs down the rows and
// the second, b, along the columns. A cell's diagonal is its column less its row. Three
// engines fill as little of the table as they can:
//
//	diagonals.go   the furthest row that each number of edits reaches on each diagonal
//	stripes.go     the diagonals within a limit, in machine words
//	band.go        the tiles that a cheapest path may cross, in vectors
//
// engine.go chooses among them. All give the same distance and the same alignment. Read
// from its end, that takes a substitution wherever one is on a cheapest path, or else an
// insertion, a deletion, a match or a transposition, in that order.
package pairwise

import (
	"context"
	"sync"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/kernels"
)

// A Comparer is a way to count edits. It is safe for concurrent use. What its methods
// return means nothing if their context has been cancelled.
type Comparer struct {
	kernels        kernels.Set
	relation       *relation
	transpositions bool
}

// New returns a Comparer for a valid alphabet, under which first strings are patterns.
func New(set kernels.Set, alphabet match.Alphabet, transpositions bool) Comparer {
	return Comparer{set, relationOf(alphabet), transpositions}
}

// A workspace is the memory of one call, kept for the next.
type workspace struct {
	carries []column
	slots   []slot
	numbers []uint32
	waves   wavefronts
	band    band
	runs    runs
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// Distance returns the distance between a and b, or k+1 if that is above k.
func (c Comparer) Distance(ctx context.Context, a, b []byte, k int) int {
	if abs(len(a)-len(b)) > k {
		return k + 1
	}
	a, b = c.trim(a, b)
	longer := max(len(a), len(b))
	k = min(k, longer)
	if len(a) == 0 || len(b) == 0 || longer == 1 || k == 0 {
		return min(longer, k+1)
	}
	return min(c.distance(ctx, a, b, k), k+1)
}

// AppendCIGAR appends a cheapest alignment to dst, and returns its cost too. It reads a
// and b before it writes.
func (c Comparer) AppendCIGAR(ctx context.Context, dst, a, b []byte) ([]byte, int) {
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	w.runs = w.runs[:0]
	// Ties move edits towards the ends of the strings, so only a common prefix is free of them.
	prefix := c.commonPrefix(a, b)
	distance := c.align(ctx, w, a[prefix:], b[prefix:])
	w.runs.add(matched, prefix)
	return w.runs.appendCIGAR(dst), distance
}

func abs(x int) int { return max(x, -x) }

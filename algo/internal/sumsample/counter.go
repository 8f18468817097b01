package sumsample

import (
	"context"
	"math/bits"
	"math/rand/v2"

	"github.com/kangaroo/kangaroo/kernels"
)

// A Counter counts a sample of the witnesses of chosen sums, by Fredman's trick where a sum
// has many, and by look-ups where that does not pay. At a rate of 1 it is exact.
//
// Witnesses that differ only in which copy of an element they have may be kept together.
type Counter struct {
	Kernels kernels.Set
	Random  *rand.Rand
	Rate    float64
	Force   bool // uses Fredman's trick even where look-ups are cheaper
}

// A query is a sum, and where its count goes.
type query struct {
	sum   int64
	count *int64
}

// Add adds to counts[i] the sampled witnesses of sums[i] in the multisets x and y, whose
// elements are below 2^62 in magnitude. It may stop if ctx is cancelled.
func (c Counter) Add(ctx context.Context, counts, x, y, sums []int64) {
	queries := make([]query, len(sums))
	for i, sum := range sums {
		queries[i] = query{sum, &counts[i]}
	}
	c.add(ctx, x, y, queries)
}

// add is the recursion of Lemma 3.3: the elements that collide in the hash table make
// two smaller problems.
func (c Counter) add(ctx context.Context, x, y []int64, queries []query) {
	if len(x) == 0 || len(y) == 0 || len(queries) == 0 || ctx.Err() != nil {
		return
	}
	if c.mayMultiply(len(x), len(y), len(queries)) {
		if m, ok := newMatrices(c.Random, x, y); ok {
			var hit []query
			hit, queries = c.multiply(ctx, m, queries)
			c.Force = false
			c.add(ctx, m.x.collided, y, hit)
			c.add(ctx, m.x.placed, m.y.collided, hit)
		}
	}
	c.lookUp(ctx, x, y, queries)
}

// lookUp samples the smaller multiset, and seeks each element's partner in the larger.
func (c Counter) lookUp(ctx context.Context, x, y []int64, queries []query) {
	if len(queries) == 0 {
		return
	}
	if len(x) < len(y) {
		x, y = y, x
	}
	var sample []int64
	for i := range Draw(c.Random, len(y), c.Rate) {
		sample = append(sample, y[i])
	}
	partners := newTable(c.Random, x)
	for _, q := range queries {
		if ctx.Err() != nil {
			return
		}
		var count int64
		for _, element := range sample {
			count += partners.find(q.sum - element).count
		}
		*q.count += count
	}
}

// A table is a multiset, hashed with linear probing.
type table struct {
	slots      []slot
	multiplier uint64
	shift      int
}

type slot struct{ element, count int64 }

func newTable(random *rand.Rand, elements []int64) *table {
	size := bits.Len(uint(2 * len(elements)))
	t := &table{make([]slot, 1<<size), random.Uint64() | 1, 64 - size}
	for _, element := range elements {
		s := t.find(element)
		s.element, s.count = element, s.count+1
	}
	return t
}

// find returns the slot of an element, which is empty if it has none.
func (t *table) find(element int64) *slot {
	h := uint64(element) * t.multiplier
	h = (h ^ h>>32) * t.multiplier // one product alone can crowd an arithmetic progression
	for i := int(h >> (t.shift & 63)); ; i++ {
		if s := &t.slots[i&(len(t.slots)-1)]; s.element == element || s.count == 0 {
			return s
		}
	}
}

package wildcard

import (
	"cmp"
	"context"
	"slices"
)

// Prefixes is a prefix array: element i is the length of the longest prefix of a
// string that also matches at position i.
type Prefixes []int

// PrefixArray returns the prefix array of s, in O(n (1+√G) log n) time and O(n)
// space. It needs no memory budget, and its default trade-off is √G. By default it
// builds no index until the matches prove long.
func PrefixArray(ctx context.Context, s []byte, opts Options) (Prefixes, error) {
	w, err := newLCEBase(s, opts)
	if err != nil {
		return nil, err
	}
	b := batch{lceBase: w, lengths: make(Prefixes, len(s))}
	first := 0
	if opts.Tradeoff == 0 {
		first = b.scanAll(ctx)
	}
	if first == len(s) && ctx.Err() == nil {
		return b.lengths, nil
	}
	if err := w.prepare(ctx, cmp.Or(opts.Tradeoff, w.balancedTradeoff())); err != nil {
		return nil, err
	}
	b.waiting = make([][]waitingQuery, w.segments)
	for i := first; i < len(s); i++ {
		if i%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		b.lengths[i] = w.scanAhead(0, i)
		if b.lengths[i] == scanLen {
			b.resume(query{scanLen, i + scanLen})
		}
	}
	for b.firstAwaited() >= 0 {
		if err := b.sweep(ctx); err != nil {
			return nil, err
		}
	}
	return b.lengths, nil
}

// pollEvery is the number of queries between two polls of a context.
const pollEvery = 1024

// A batch answers the queries of a prefix array without keeping the table. They wait
// for the rows that they need, and a sweep makes each row from the next. No query
// skips segments more than twice, so two sweeps end them all.
type batch struct {
	*lceBase
	lengths Prefixes
	waiting [][]waitingQuery // by segment
}

// A waitingQuery is the side of a query that is not at the start of its segment.
type waitingQuery int32

// scanAll answers queries in order by scanning, until that has taken about as long as an
// index does to build. It returns how many.
func (b *batch) scanAll(ctx context.Context) int {
	const scansPerIndexing = 1024 // bytes scanned in the time of one that is indexed
	budget, startsWild := scansPerIndexing*int64(len(b.text)), len(b.text) > 0 && b.isWildcard(b.text[0])
	for i, symbol := range b.text {
		if i%pollEvery == 0 && ctx.Err() != nil {
			return i
		}
		if symbol != b.text[0] && !startsWild && !b.isWildcard(symbol) {
			continue
		}
		b.lengths[i] = b.matchLen(b.text, b.text[i:])
		budget -= int64(b.lengths[i])
		if budget < 0 || b.lengths[i] > scanLen && ctx.Err() != nil {
			return i
		}
	}
	return len(b.text)
}

// resume advances q until it ends or has to wait.
func (b *batch) resume(q query) {
	if segment, ok := b.jumpToSegment(&q); ok {
		b.waiting[segment] = append(b.waiting[segment], waitingQuery(q.j))
		return
	}
	length := min(q.i, q.j) // since that side began at 0
	b.lengths[max(q.i, q.j)-length] = length
}

// firstAwaited returns the first segment that a query waits for, or -1.
func (b *batch) firstAwaited() int {
	return slices.IndexFunc(b.waiting, func(queries []waitingQuery) bool { return len(queries) > 0 })
}

func (b *batch) sweep(ctx context.Context) error {
	counts, next := make(row, len(b.text)), make(row, len(b.text))
	for segment, first := b.segments-1, b.firstAwaited(); segment >= first; segment-- {
		clear(counts)
		if err := b.fillRow(ctx, counts, segment, next); err != nil {
			return err
		}
		queries := b.waiting[segment]
		b.waiting[segment] = nil
		for i, other := range queries {
			if i%pollEvery == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
			q := query{b.selected(segment), int(other)}
			b.skipSegments(&q, segment, counts)
			b.resume(q)
		}
		counts, next = next, counts
	}
	return nil
}

package edit

import (
	"cmp"
	"context"
	"sync"

	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/internal/parallel"
	"github.com/kangaroo/kangaroo/internal/stream"
)

// An end is a place in some block of text where a pattern's cost is at most k.
type end struct{ at, cost, pattern int32 }

// A block is a text in which to find the ends within k after a given one. It starts
// at least maxHitLen before that, or is the start of all.
type block struct {
	text     []byte
	after, k int
	limit    int     // the search may give up once it has more ends
	starts   []int32 // nil unless the text is several, joined: see batch.go
}

// A workspace is the scratch memory of one goroutine.
type workspace struct {
	block
	ends []end // what has been found

	tuner            tuner
	prefilter, full  table
	seeds            *seedScratch
	spans, narrowed  []span
	candidates, kept []end
	words            []uint64
	masks            [256]uint64
}

func (w *workspace) isFull() bool { return len(w.ends) > w.limit }

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// blockLen returns how many ends are looked for at a time.
func (s *Set) blockLen(k int) int {
	const (
		cached     = 16 << 10
		endsAtOnce = 1 << 21 // every place may be an end of every short pattern
	)
	// Each of a table's lanes needs a warm-up, and so do the diagonals.
	size := max(cached, 256*min(k, s.longest, 1<<12), 4*s.maxHitLen(k))
	if s.shortPatterns > 0 {
		size = min(size, max(endsAtOnce/s.shortPatterns, 512))
	}
	return cmp.Or(s.forced.blockLen, size)
}

// blockStart returns where the block of the ends after a given one begins. A few symbols
// more than a hit needs let a table's chunks be equal.
func (s *Set) blockStart(after, k int) int { return max(after-s.maxHitLen(k)-lanes, 0) }

// findEnds looks at the ends after the given one, in a text that starts at least
// maxHitLen before it or is the start of all. Block by block, it hands emit those
// within k, counted from start, and the last that it has looked at. Each
// pattern's come together and in order. It stops if ctx is cancelled, and returns false if emit has.
func (s *Set) findEnds(ctx context.Context, text []byte, after, k int, emit func(ends []end, start, last int) bool) bool {
	k = min(k, s.longest)
	p := s.planFor(k)
	p.expect(len(text) - after)
	if after < 0 {
		if len(p.vanishing) > 0 && ctx.Err() == nil && !emit(s.endsAtZero(p, k), 0, 0) {
			return false
		}
		after = 0
	}
	size := s.blockLen(k)
	if s.opts.Goroutines > 1 && len(text)-after > 2*size {
		return s.findEndsInParallel(ctx, text, after, k, emit)
	}
	return s.findEndsSerially(ctx, text, after, k, emit)
}

// endsAtZero returns the ends of the patterns that can be deleted whole.
func (s *Set) endsAtZero(p *plan, k int) (ends []end) {
	for _, pattern := range p.vanishing {
		if m := s.lenOf(int(pattern)); m <= k {
			ends = append(ends, end{cost: int32(m), pattern: pattern})
		}
	}
	return ends
}

// findEndsSerially halves a block until its ends are few enough to hold.
func (s *Set) findEndsSerially(ctx context.Context, text []byte, after, k int, emit func(ends []end, start, last int) bool) bool {
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	most := s.blockLen(k)
	limit := stream.MaxBufferedHits(s.shortPatterns, s.Len(), most)
	for size := most; after < len(text); {
		start, last := s.blockStart(after, k), min(after+size, len(text))
		ends := s.endsIn(ctx, w, block{text: text[start:last], after: after - start, k: k, limit: limit})
		switch {
		case ctx.Err() != nil:
			return true
		case len(ends) > limit:
			size = (last - after) / 2
			continue
		case !emit(ends, start, last):
			return false
		case len(ends) <= limit/2:
			size = min(2*size, most)
		}
		after = last
	}
	return true
}

func (s *Set) findEndsInParallel(ctx context.Context, text []byte, after, k int, emit func(ends []end, start, last int) bool) bool {
	type part struct{ start, last, ends int }
	type result struct {
		done, last int // done is below last if the ends were too many
		parts      []part
		ends       []end
	}
	blockLen, wanted := s.blockLen(k), true
	size := blockLen * max(s.planFor(k).jobLen()/blockLen, 1)
	limit := stream.MaxBufferedHits(s.shortPatterns, s.Len(), size)
	parallel.Ordered(numeric.CeilDiv(len(text)-after, size), s.opts.Goroutines, func(job int, r *result) {
		w := workspaces.Get().(*workspace)
		defer workspaces.Put(w)
		r.done, r.parts, r.ends = after+job*size, r.parts[:0], r.ends[:0]
		for r.last = min(r.done+size, len(text)); r.done < r.last; {
			start, last := s.blockStart(r.done, k), min(r.done+blockLen, r.last)
			ends := s.endsIn(ctx, w, block{text: text[start:last], after: r.done - start, k: k, limit: limit - len(r.ends)})
			if w.isFull() {
				return
			}
			r.done, r.parts, r.ends = last, append(r.parts, part{start, last, len(ends)}), append(r.ends, ends...)
		}
	}, func(r *result) bool {
		ends := r.ends
		for _, p := range r.parts {
			wanted = wanted && (ctx.Err() != nil || emit(ends[:p.ends], p.start, p.last))
			ends = ends[p.ends:]
		}
		wanted = wanted && s.findEndsSerially(ctx, text[:r.last], r.done, k, emit)
		return wanted && ctx.Err() == nil
	})
	return wanted
}

package hamming

import (
	"context"
	"fmt"
	"io"
	"iter"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/internal/parallel"
	"github.com/kangaroo/kangaroo/internal/sizes"
	"github.com/kangaroo/kangaroo/internal/stream"
)

// Matches yields a hit for every window of text with at most k mismatches, in
// order, overlapping ones too. It panics if k is negative.
func (p *Pattern) Matches(text []byte, k int) iter.Seq[match.Hit] {
	if k < 0 {
		panic(negativeK(k))
	}
	return func(yield func(match.Hit) bool) {
		s := p.newSearch(k)
		s.run(context.Background(), text, 0, yield)
	}
}

// MatchesContext is [Pattern.Matches], except that it ends with an error if k
// is negative, or soon after ctx is cancelled.
func (p *Pattern) MatchesContext(ctx context.Context, text []byte, k int) iter.Seq2[match.Hit, error] {
	return p.searchBlocks(ctx, k, func(yield func(stream.Block, error) bool) { yield(stream.Block{Data: text}, nil) })
}

// Scan yields the hits of [Pattern.Matches] for the text that r holds, each as
// soon as it has been read, in memory that depends only on the pattern. A
// negative k or a read error ends it with that error, after the hits before it.
func (p *Pattern) Scan(r io.Reader, k int) iter.Seq2[match.Hit, error] {
	return p.ScanContext(context.Background(), r, k)
}

// ScanContext is [Pattern.Scan], except that it also ends with an error soon
// after ctx is cancelled. It cannot interrupt a Read.
func (p *Pattern) ScanContext(ctx context.Context, r io.Reader, k int) iter.Seq2[match.Hit, error] {
	return p.searchBlocks(ctx, k, func(yield func(stream.Block, error) bool) {
		room := 8 * blockShifts
		if p.goroutines > 1 {
			room *= 8 * min(p.goroutines, 16)
		}
		overlap := len(p.symbols) - 1
		stream.Blocks(r, make([]byte, overlap+max(room, overlap/2)), overlap)(yield)
	})
}

type negativeK int

func (k negativeK) Error() string {
	return fmt.Sprintf("the number of mismatches, %d, is negative", int(k))
}

func (p *Pattern) searchBlocks(ctx context.Context, k int, blocks iter.Seq2[stream.Block, error]) iter.Seq2[match.Hit, error] {
	return func(yield func(match.Hit, error) bool) {
		if k < 0 {
			yield(match.Hit{}, negativeK(k))
			return
		}
		s := p.newSearch(k)
		for block, err := range blocks {
			if err == nil {
				if !s.run(ctx, block.Data, block.Offset, func(h match.Hit) bool { return yield(h, nil) }) {
					return
				}
				err = ctx.Err()
			}
			if err != nil {
				yield(match.Hit{}, err)
				return
			}
		}
	}
}

// run yields the hits in text, which starts at offset, until ctx is cancelled.
// It returns false if yield has.
func (s *search) run(ctx context.Context, text []byte, offset int64, yield func(match.Hit) bool) bool {
	shifts := s.p.shifts(text)
	if s.p.inParallel(shifts) {
		return s.runInParallel(ctx, text, offset, yield)
	}
	w := borrowWorkspace()
	defer w.release()
	for at := 0; at < shifts; at += blockShifts {
		w.hits = s.appendHits(ctx, w.hits[:0], w, text[at:], 0, min(blockShifts, shifts-at))
		if ctx.Err() != nil {
			break
		}
		if !s.p.yieldHits(w.hits, offset+int64(at), yield) {
			return false
		}
	}
	return true
}

func (s search) runInParallel(ctx context.Context, text []byte, offset int64, yield func(match.Hit) bool) bool {
	type result struct {
		search
		start int
		hits  []blockHit
	}
	shifts, wanted := s.p.shifts(text), true
	size := s.p.jobShifts(shifts)
	parallel.Ordered(sizes.CeilDiv(shifts, size), s.p.goroutines, func(job int, r *result) {
		if r.p == nil {
			r.search = s
		}
		r.start, r.hits = job*size, r.hits[:0]
		w := borrowWorkspace()
		defer w.release()
		for at, end := 0, min(size, shifts-r.start); at < end; at += blockShifts {
			r.hits = r.appendHits(ctx, r.hits, w, text[r.start:], at, min(at+blockShifts, end))
		}
	}, func(r *result) bool {
		if ctx.Err() != nil {
			return false
		}
		wanted = s.p.yieldHits(r.hits, offset+int64(r.start), yield)
		return wanted
	})
	return wanted
}

func (p *Pattern) yieldHits(hits []blockHit, offset int64, yield func(match.Hit) bool) bool {
	for _, h := range hits {
		start := offset + int64(h.shift)
		if !yield(match.Hit{Start: start, End: start + int64(len(p.symbols)), Distance: int(h.distance)}) {
			return false
		}
	}
	return true
}

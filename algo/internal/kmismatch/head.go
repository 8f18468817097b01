package kmismatch

import (
	"context"

	"github.com/kangaroo/kangaroo/algo/hamming"
	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
	"github.com/kangaroo/kangaroo/internal/stream"
	"github.com/kangaroo/kangaroo/kernels"
)

// A comparer compares bytes that are at hand, up to k mismatches.
type comparer struct {
	k       int
	kernels kernels.Set
}

func comparerOf(scheme *syndrome.Scheme) comparer { return comparer{scheme.K, scheme.Kernels} }

// within reports whether a is within k mismatches of the start of b, and how many bytes it took to tell.
func (c comparer) within(a, b []byte) (ok bool, compared int) {
	distance := 0
	for compared < len(a) && distance <= c.k {
		next := min(2*compared+c.k+256, len(a))
		distance, compared = distance+c.kernels.Mismatches(a[compared:next], b[compared:]), next
	}
	return distance <= c.k, compared
}

// appendMismatches appends all those between a and the start of b.
func (c comparer) appendMismatches(dst []syndrome.Mismatch, a, b []byte) []syndrome.Mismatch {
	for i := 0; ; i++ {
		i += c.kernels.FirstMismatch(a[i:], b[i:])
		if i == len(a) {
			return dst
		}
		dst = append(dst, syndrome.Mismatch{Position: int64(i), A: a[i], B: b[i]})
	}
}

// prefilterLen is long enough to show the phase of a period whose rotations differ in a fifth of their bytes.
func (c comparer) prefilterLen() int { return 32*c.k + 256 }

// A head is a string that is kept as it is. On repetitive text, package hamming needs
// some tens of bytes for each of a pattern's, so it is given only a prefilter.
type head struct {
	comparer
	data      []byte
	prefilter *basePrefix // of data, or nil if that is short
}

// newHead keeps data.
func newHead(ctx context.Context, c comparer, data []byte) *head {
	const mostPairs = 16 // for each byte, at which counting them costs as much as transforms
	h := &head{comparer: c, data: data}
	if len(data) > c.prefilterLen() {
		h.prefilter = newBasePrefix(ctx, c, data[:c.prefilterLen()])
		h.prefilter.grow(ctx, stream.Block{Data: data, Last: true})
		if h.prefilter.period != nil && h.prefilter.period.pairsPerByte(len(h.prefilter.misperiods), h.prefilter.length) > mostPairs {
			h.prefilter = &basePrefix{head: &head{comparer: c, data: data[:h.prefilter.length]}, length: h.prefilter.length}
		}
	}
	return h
}

// firstOccurrence returns where h first occurs in a text, or -1.
func (h *head) firstOccurrence(ctx context.Context, text []byte) int {
	first := -1
	h.newFinder(ctx).find(stream.Block{Data: text}, func(start int64) bool {
		first = int(start)
		return false
	})
	return first
}

// compile returns a matcher for all of h.
func (h *head) compile() *hamming.Pattern {
	matcher, err := hamming.Compile(h.data, hamming.Options{Tier: h.kernels.Tier()})
	if err != nil {
		panic(err) // a head is neither empty nor too long, and its tier runs
	}
	return matcher
}

// A headFinder finds a head. It takes each block on its own.
type headFinder struct {
	*head
	ctx             context.Context
	prefilterFinder finder           // if there is a prefilter
	matcher         *hamming.Pattern // if there is none; what it builds for a text goes with the finder
	lastMismatches  []syndrome.Mismatch
}

func (h *head) newFinder(ctx context.Context) *headFinder {
	if h.prefilter != nil {
		return &headFinder{head: h, ctx: ctx, prefilterFinder: h.prefilter.newFinder(ctx)}
	}
	return &headFinder{head: h, ctx: ctx, matcher: h.compile()}
}

// find compares the head with the text at each occurrence of the prefilter. Once that has cost as
// much as all distances would, the rest of the block gets those, from a matcher that is not kept.
func (f *headFinder) find(block stream.Block, found func(start int64) bool) bool {
	const (
		budgetPerByte = 1024 // in bytes compared
		mergeCost     = 64   // for each mismatch, of an occurrence of the prefilter
	)
	if len(block.Data) < len(f.data) {
		return true
	}
	if f.prefilter == nil {
		return f.findWith(f.matcher, block, found)
	}
	budget, rest := budgetPerByte*int64(len(block.Data)), int64(never)
	searched := stream.Block{Offset: block.Offset, Data: block.Data[:len(block.Data)-len(f.data)+int(f.prefilter.length)]}
	f.prefilterFinder.restart()
	more := f.prefilterFinder.find(searched, func(start int64) bool {
		if budget < 0 {
			rest = start
			return false
		}
		ok, compared := f.within(f.data, block.Data[start-block.Offset:])
		budget -= int64(compared + mergeCost*(f.k+4))
		return f.ctx.Err() == nil && (!ok || found(start))
	})
	if rest != never {
		return f.findWith(f.compile(), suffixFrom(block, rest), found)
	}
	return more
}

// findWith gives a matcher the block in parts, since for a longer text it would plan longer transforms.
func (f *headFinder) findWith(matcher *hamming.Pattern, block stream.Block, found func(start int64) bool) bool {
	shifts := max(len(f.data), stream.Room(1))
	for at := 0; at+len(f.data) <= len(block.Data); at += shifts {
		part := block.Data[at:min(at+shifts+len(f.data)-1, len(block.Data))]
		for hit, err := range matcher.MatchesContext(f.ctx, part, f.k) {
			if err != nil || !found(block.Offset+int64(at)+hit.Start) {
				return false
			}
		}
	}
	return true
}

func (f *headFinder) mismatches(block stream.Block, start int64) []syndrome.Mismatch {
	f.lastMismatches = f.appendMismatches(f.lastMismatches[:0], f.data, block.Data[start-block.Offset:])
	return f.lastMismatches
}

func (*headFinder) restart()           {}
func (*headFinder) lookahead() int64   { return 0 }
func (*headFinder) mayFind(int64) bool { return false }

func (*headFinder) checkpointAt(_ int64, ahead *cursor) checkpoint { return ahead.checkpoint }

package hamming

import (
	"context"
	"slices"

	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// indexBlock is the number of shifts that are looked up together. Their words and queries
// stay in the level 1 cache.
const indexBlock = 512

var everyStart = sequence[uint32](indexBlock)

// indexScratch is the part of a workspace that is for a block of shifts in an index.
type indexScratch struct {
	words, signatures, wild []uint64
	keys                    []uint64
	hasWild                 bool
	starts, filtered        []uint32
	queries                 []kernels.BucketQuery
	passed                  []kernels.BucketHit
	unverified              []candidate
	prefetched              byte // keeps some loads from being optimised away
	failures                int  // blocks in a row that have overrun their budget
}

type candidate struct {
	start   uint32
	pattern int32
}

// appendIndexed appends the hits that start from up to to, in no order. Where a
// repeat gives so many candidates that a block costs more than it would without the
// index, it does without: for longer each time that happens in a row.
func (s *setSearch) appendIndexed(ctx context.Context, hits []setHit, from, to int) []setHit {
	const maxFailures = 5
	x, index, restFrom := &s.w.index, s.index(), from
	for from < to && len(hits) <= s.limit && ctx.Err() == nil {
		end, first := min(from+indexBlock, to), len(hits)
		var ok bool
		hits, ok = s.appendBlock(hits, index, from, end)
		if ok {
			// A hit comes once for each seed that it leaves intact.
			s.w.sorter.sort(hits[first:], from, end)
			hits = hits[:first+len(slices.Compact(hits[first:]))]
			from, x.failures = end, 0
			continue
		}
		x.failures = min(x.failures+1, maxFailures)
		end = min(from+indexBlock<<x.failures, to)
		hits = s.appendDirect(ctx, hits[:first], s.rest, restFrom, from)
		hits = s.appendDirect(ctx, hits, s.whole, from, end)
		from, restFrom = end, end
	}
	return s.appendDirect(ctx, hits, s.rest, restFrom, to)
}

// appendBlock appends the hits of the indexed patterns, unless it overruns its budget.
func (s *setSearch) appendBlock(hits []setHit, index *seedIndex, from, to int) (_ []setHit, ok bool) {
	x, coding, size := &s.w.index, s.coding(), indexBlock+index.reach-1
	// The words past the text's end are stale, and only reach patterns that do not fit.
	text := s.text[from:min(to+index.reach-1, len(s.text))]
	x.words, x.signatures, x.wild = numeric.Resize(x.words, size), numeric.Resize(x.signatures, size), numeric.Resize(x.wild, size)
	coding.signatures.PackText(x.words, x.signatures, text)
	x.hasWild, x.unverified = coding.PackWild(x.wild, text), x.unverified[:0]

	starts, budget := s.startsIn(from, to), s.whole.cost(to-from, s.scan)
	for _, t := range index.tables {
		candidates := s.filter(t, starts, to-from)
		budget -= x.lookUp(t, candidates) * s.costs.entry
		for done := 0; done < len(candidates) && budget >= 0; {
			passed, finished := x.scan(s.longest.kernels, t, x.queries[done:], s.k)
			budget -= float64(len(passed)) * s.costs.verify
			if budget < 0 {
				break
			}
			for _, h := range passed {
				x.unverified = append(x.unverified, candidate{uint32(from) + candidates[done+int(h.Query)], t.patterns[h.Entry]})
			}
			if len(x.unverified) >= verifyBatch {
				hits = s.appendVerified(hits)
			}
			done += finished
		}
		if budget < 0 {
			return hits, false
		}
	}
	return s.appendVerified(hits), true
}

// verifyBatch is the number of candidates whose patterns are fetched together.
const verifyBatch = 128

// appendVerified appends the hits among the unverified candidates. In a large set the pattern
// of each is a cache miss, so it first reads them in a loop in which those overlap.
func (s *setSearch) appendVerified(hits []setHit) []setHit {
	x := &s.w.index
	for some := range slices.Chunk(x.unverified, verifyBatch) {
		var sum byte
		for _, c := range some {
			pattern := s.patterns.at(int(c.pattern))
			sum += pattern[0] + pattern[len(pattern)-1]
		}
		x.prefetched = sum
		for _, c := range some {
			hits = s.appendIfHit(hits, c.pattern, int(c.start))
		}
	}
	x.unverified = x.unverified[:0]
	return hits
}

// filter returns those of the starts, among so many shifts, that are worth a look-up in t.
// It may add some at which no pattern fits.
func (s *setSearch) filter(t *seedTable, starts []uint32, shifts int) []uint32 {
	x := &s.w.index
	x.filtered = numeric.Resize(x.filtered, shifts)
	switch words := x.words[t.start:][:shifts]; {
	case x.hasWild:
		return starts
	case t.prefilter != nil && len(starts) > shifts/4:
		return t.prefilter.Filter(s.longest.kernels, x.filtered, words, x.signatures[t.probe.column:], s.k)
	case !t.isSparse():
		return starts
	case len(starts) == shifts:
		return t.FilterAll(x.filtered, words)
	default:
		return t.Filter(x.filtered, starts, words)
	}
}

// lookUp sets x.queries for the starts. It returns the total length of their buckets.
func (x *indexScratch) lookUp(t *seedTable, starts []uint32) (entries float64) {
	words := x.words[t.start:]
	isRun := len(starts) > 0 && int(starts[len(starts)-1]) == len(starts)-1 // from 0, with no gap
	x.queries = numeric.Resize(x.queries, len(starts))
	low, high := x.signatures[t.signature.low:], x.signatures[t.signature.high:]
	if isRun {
		spliceRun(x.queries, low, high, t.signature.mask)
	} else {
		x.keys = numeric.Resize(x.keys, len(starts))
		gather(x.queries, x.keys, starts, words, low, high, t.signature.mask)
		words = x.keys
	}
	total := t.SetBuckets(x.queries, words[:len(starts)])
	if x.hasWild {
		for i, start := range starts {
			if x.wild[t.start+int(start)]&t.mask != 0 { // the key could be any
				x.queries[i].From, x.queries[i].To = 0, uint32(len(t.patterns))
				total += uint64(len(t.patterns))
			}
		}
	}
	return float64(total)
}

// spliceRun sets the word of each query to the signature at its index. It is a function of
// its own, as is gather, so that all its variables stay in registers.
//
//go:noinline
func spliceRun(queries []kernels.BucketQuery, low, high []uint64, mask uint64) {
	low, high = low[:len(queries)], high[:len(queries)]
	for i := range queries {
		queries[i].Word = high[i] ^ (high[i]^low[i])&mask
	}
}

// gather does that for some starts, and sets keys to their words.
//
//go:noinline
func gather(queries []kernels.BucketQuery, keys []uint64, starts []uint32, words, low, high []uint64, mask uint64) {
	queries, keys = queries[:len(starts)], keys[:len(starts)]
	w, l, h := (*[indexBlock]uint64)(words), (*[indexBlock]uint64)(low), (*[indexBlock]uint64)(high)
	for i, start := range starts {
		start %= indexBlock
		queries[i].Word, keys[i] = h[start]^(h[start]^l[start])&mask, w[start]
	}
}

// scan returns the entries that pass for the first few queries, and how many those are.
func (x *indexScratch) scan(kernelSet kernels.Set, t *seedTable, queries []kernels.BucketQuery, k int) (passed []kernels.BucketHit, done int) {
	x.passed = numeric.Resize(x.passed, max(4096, 2*int(queries[0].To-queries[0].From)))
	found, done := kernelSet.ScanBuckets(x.passed, t.signatures, queries, k, t.usual())
	return x.passed[:found], done
}

// startsIn returns the shifts from up to to, counted from the first, at which some pattern
// fits within one text.
func (s *setSearch) startsIn(from, to int) []uint32 {
	if s.ends == nil {
		return everyStart[:to-from]
	}
	starts := s.w.index.starts[:0]
	i, _ := slices.BinarySearch(s.ends, uint32(from+1))
	for at := from; at < to; at, i = int(s.ends[i]), i+1 {
		if end := min(s.starts(int(s.ends[i])), to); at < end {
			starts = append(starts, everyStart[at-from:end-from]...)
		}
	}
	s.w.index.starts = starts
	return starts
}

// countStarts estimates how many those are.
func (s *setSearch) countStarts(from, to int) int {
	if s.ends == nil {
		return to - from
	}
	return max(to-from-(len(s.ends)-1)*(s.shortestLen-1), (to-from)/s.shortestLen)
}

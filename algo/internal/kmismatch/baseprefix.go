package kmismatch

import (
	"context"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
	"github.com/kangaroo/kangaroo/internal/stream"
)

// A basePrefix is the prefix of a pattern that is matched without sketches. It is the
// head, unless that has an approximate period and so may occur at each multiple. Then
// it goes on to misperiod 2k+1, which makes it rare again, or to the pattern's end,
// and the head is cut to what shows the period's phase.
type basePrefix struct {
	*head
	length int64

	period     *approxPeriod // or nil
	misperiods []syndrome.Mismatch
	ended      bool

	shift int         // the firstShift of the head
	inner *basePrefix // a shorter one that gives the period's phases, or nil if the head does
}

// newBasePrefix takes the first bytes of a pattern. What it returns is of no use if ctx is cancelled.
func newBasePrefix(ctx context.Context, c comparer, prefix []byte) *basePrefix {
	b := &basePrefix{length: int64(len(prefix)), shift: firstShift(ctx, c, prefix)}
	if period, misperiods := fitPeriod(c, prefix, b.shift); period != nil && period.findHeadLen(ctx, len(prefix)) {
		b.period, b.misperiods, prefix = period, misperiods, prefix[:period.headLen]
	}
	b.head = newHead(ctx, c, slices.Clone(prefix))
	return b
}

// grow takes the next block of the pattern, and reports whether the base prefix has ended.
// If its inner one ends in the block and serves as well, b becomes that.
func (b *basePrefix) grow(ctx context.Context, block stream.Block) (ended bool) {
	if b.period != nil {
		b.misperiods, b.length = b.period.collectMisperiods(b.misperiods, block, b.length)
	}
	if b.inner != nil && !b.inner.ended {
		if !b.inner.grow(ctx, block) {
			return false
		}
		if b.length <= b.inner.length || !b.hasFewPhases(ctx, b.inner.length) {
			*b = *b.inner
		}
	}
	b.ended = b.period == nil || len(b.misperiods) > 2*b.k || block.Last
	return b.ended
}

// A finder gives the occurrences of a base prefix in a text, whose blocks overlap by
// one byte less than the head.
type finder interface {
	// find calls found with each new start, in order. It stops with false when found
	// does, or if it finds nothing soon after its context is cancelled.
	find(block stream.Block, found func(start int64) bool) bool
	// restart forgets the text so far.
	restart()
	// mismatches returns those of the occurrence that has just been found.
	mismatches(block stream.Block, start int64) []syndrome.Mismatch
	// lookahead is how far past its start the text must be sketched for checkpointAt. The
	// bytes up to there are still in the block.
	lookahead() int64
	// checkpointAt returns the checkpoint of the start that has just been found.
	checkpointAt(start int64, ahead *cursor) checkpoint
	// mayFind reports whether a start whose head has passed may yet be found.
	mayFind(start int64) bool
}

// A misperiodFinder is the finder of a base prefix that has a period.
type misperiodFinder interface {
	finder
	// sketchFrom returns the sketch of the first n bytes of the occurrence that has just been found.
	sketchFrom(scheme *syndrome.Scheme, start, n int64) syndrome.Vector
	// overhangs visits each start up to n/2 from which the rest of a text of length n
	// matches a prefix of the base prefix.
	overhangs(n int64, visit Visitor)
}

func (b *basePrefix) newFinder(ctx context.Context) finder {
	switch {
	case b.period == nil:
		return b.head.newFinder(ctx)
	case b.inner != nil:
		return b.newOuterFinder(ctx)
	}
	return b.newPeriodicFinder(ctx)
}

// sketchableEnd returns how far a text may be sketched once f has searched a block.
func (b *basePrefix) sketchableEnd(f finder, block stream.Block) int64 {
	if block.Last {
		return end(block)
	}
	return min(end(block), end(block)-b.length+1+f.lookahead())
}

package kmismatch

import (
	"context"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
	"github.com/kangaroo/kangaroo/bitpack"
	"github.com/kangaroo/kangaroo/internal/stream"
)

// A periodicFinder finds a base prefix that has an approximate period. An occurrence
// of the head gives the period's phase in the text, and from then on it lists the
// text's misperiods. Only starts in that phase can match, and the two lists of misperiods
// tell which do. A change of phase shows as a burst of misperiods, after which it
// looks for the head again.
type periodicFinder struct {
	*basePrefix
	ctx            context.Context
	inPhase        bool
	next           int64               // the first start that is still open
	compared       int64               // how far the text has been compared, when in phase
	recent         []syndrome.Mismatch // its misperiods from next on
	coincidences   coincidences        // which are up to date if next is before their end
	lastMismatches []syndrome.Mismatch

	headFinder *headFinder
	heads      bitpack.Bits // where the head occurs in the rest of the block, which may be everywhere
	searched   bool         // whether heads is of this block
}

func (b *basePrefix) newPeriodicFinder(ctx context.Context) *periodicFinder {
	return &periodicFinder{basePrefix: b, ctx: ctx, coincidences: newCoincidences(b), headFinder: b.head.newFinder(ctx)}
}

// newSelfFinder returns a finder for the text that starts with b, and has been read to the end of b.
func (b *basePrefix) newSelfFinder(ctx context.Context) finder {
	if b.period == nil {
		return b.newFinder(ctx)
	}
	f := b.newPeriodicFinder(ctx)
	f.inPhase, f.compared, f.recent = true, b.length, slices.Clone(b.misperiods)
	f.skip(1)
	return f
}

func (f *periodicFinder) restart() { f.inPhase, f.next = false, 0 }

func (f *periodicFinder) find(block stream.Block, found func(start int64) bool) bool {
	f.searched = false
	for f.inPhase || f.findPhase(block) {
		m := f.period.nextMisperiod(block, f.compared, f.next)
		for ; f.next+f.length <= m.Position; f.skip(1) {
			matches := f.nextMatches(f.misperiods)
			if matches && !found(f.next) || !matches && f.ctx.Err() != nil {
				return false
			}
		}
		f.compared = m.Position
		if f.compared == end(block) {
			break
		}
		f.addMisperiod(m)
	}
	return f.ctx.Err() == nil
}

// nextMatches reports whether the first open start is within k of the pattern, or of the
// prefix of it that has these misperiods. If so, it sets lastMismatches.
func (f *periodicFinder) nextMatches(pattern []syndrome.Mismatch) bool {
	if max(len(pattern)-len(f.recent), len(f.recent)-len(pattern)) > f.k {
		return false
	}
	if excess := len(pattern) + len(f.recent) - f.k; excess > 0 {
		if f.next >= f.coincidences.end {
			f.coincidences.begin(f.next, f.recent)
		}
		if 2*f.coincidences.at(f.next) < excess {
			return false
		}
	}
	f.lastMismatches = mergeMisperiods(f.lastMismatches, pattern, f.recent, f.next)
	return len(f.lastMismatches) <= f.k
}

// skip closes so many starts.
func (f *periodicFinder) skip(starts int64) {
	f.next += starts * f.period.length
	for len(f.recent) > 0 && f.recent[0].Position < f.next {
		f.recent = f.recent[1:]
	}
}

// addMisperiod adds a misperiod, and closes the starts whose windows then have too many.
func (f *periodicFinder) addMisperiod(m syndrome.Mismatch) {
	f.recent, f.compared = append(f.recent, m), m.Position+1
	if f.next < f.coincidences.end {
		f.coincidences.add(m.Position)
	}
	if len(f.recent) <= len(f.misperiods)+f.k {
		return
	}
	if oldest, headStart := f.recent[0].Position, f.compared-int64(len(f.data)); oldest < headStart {
		f.skip((oldest-f.next)/f.period.length + 1)
	} else {
		f.inPhase, f.next = false, max(headStart, 0)
	}
}

// findPhase moves to the next occurrence of the head, if the block has one.
func (f *periodicFinder) findPhase(block stream.Block) bool {
	if f.ctx.Err() != nil {
		return false
	}
	if !f.searched {
		f.heads, f.searched = f.heads.Resize(len(block.Data)), true
		clear(f.heads)
		f.headFinder.find(suffixFrom(block, f.next), func(start int64) bool {
			i := start - block.Offset
			f.heads[i/64] |= 1 << (i % 64)
			return true
		})
	}
	from := int(max(f.next-block.Offset, 0))
	for i := range f.heads[from/64:].Ones() {
		if i >= from%64 {
			start := block.Offset + int64(from/64*64+i)
			f.inPhase, f.next, f.compared, f.recent, f.coincidences.end = true, start, start, f.recent[:0], 0
			break
		}
	}
	return f.inPhase
}

func (f *periodicFinder) mismatches(stream.Block, int64) []syndrome.Mismatch { return f.lastMismatches }

func (f *periodicFinder) lookahead() int64 { return f.length }

func (f *periodicFinder) checkpointAt(start int64, ahead *cursor) checkpoint {
	window := f.period.sketch(ahead.scheme, start, f.length, f.recent)
	return checkpoint{start, window.Prefix(ahead.before, window, ahead.scheme.Shift(-f.length))}
}

func (f *periodicFinder) mayFind(start int64) bool {
	return f.inPhase && start >= f.next && (start-f.next)%f.period.length == 0
}

// overhangs visits each start up to n/2 from which the rest of a text of length n
// matches a prefix of the base prefix.
func (f *periodicFinder) overhangs(n int64, visit Visitor) {
	prefix := f.misperiods
	for ; f.inPhase && f.next <= n/2; f.skip(1) {
		for len(prefix) > 0 && prefix[len(prefix)-1].Position >= n-f.next {
			prefix = prefix[:len(prefix)-1]
		}
		matches := f.nextMatches(prefix)
		if matches && !visit(f.next, f.lastMismatches) || !matches && f.ctx.Err() != nil {
			return
		}
	}
}

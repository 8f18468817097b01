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
	phase
	inPhase bool // if not, only next has a meaning

	headFinder *headFinder
	heads      bitpack.Bits // where the head occurs in the rest of the block, which may be everywhere
	searched   bool         // whether heads is of this block
}

func (b *basePrefix) newPeriodicFinder(ctx context.Context) *periodicFinder {
	return &periodicFinder{phase: b.newPhase(ctx), headFinder: b.head.newFinder(ctx)}
}

// newSelfFinder returns a finder for the text that starts with b, and has been read to the end of b.
// If b has an inner prefix, the finder needs that text replayed.
func (b *basePrefix) newSelfFinder(ctx context.Context) finder {
	if b.period == nil || b.inner != nil {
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

// addMisperiod adds a misperiod, and closes the starts whose windows then have too many.
func (f *periodicFinder) addMisperiod(m syndrome.Mismatch) {
	if tooMany := f.add(m); !tooMany {
		return
	}
	if headStart := f.compared - int64(len(f.data)); f.recent[0].Position < headStart {
		f.skipOldest()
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

func (f *periodicFinder) mayFind(start int64) bool { return f.inPhase && f.isOpen(start) }

func (f *periodicFinder) overhangs(n int64, visit Visitor) {
	for f.inPhase && f.seekOverhang(n, n/2) && visit(f.next, f.lastMismatches) {
		f.skip(1)
	}
}

package kmismatch

import (
	"context"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
	"github.com/kangaroo/kangaroo/internal/stream"
)

// An outerFinder finds a base prefix that has an inner one. It follows each phase in
// which that occurs, until the last such start has been decided.
type outerFinder struct {
	phase       // a copy of the one in which a start has just been found
	blank       phase
	innerFinder finder
	toPeriod    []syndrome.Mismatch // from the inner prefix to the period
	phases      []*followedPhase
	searched    int64 // the end of the last block, which the next may overlap by more than a head
}

type followedPhase struct {
	phase
	residue int64 // of its starts, modulo the period
	last    int64 // occurrence of the inner prefix
	matches bool  // whether next does
}

func (b *basePrefix) newOuterFinder(ctx context.Context) *outerFinder {
	blank := b.newPhase(ctx)
	f := &outerFinder{phase: blank, blank: blank, innerFinder: b.inner.newFinder(ctx)}
	for _, m := range before(b.misperiods, b.inner.length) {
		f.toPeriod = append(f.toPeriod, reversed(m))
	}
	return f
}

func (f *outerFinder) restart() {
	f.innerFinder.restart()
	f.phases, f.searched = nil, 0
}

func (f *outerFinder) find(block stream.Block, found func(start int64) bool) bool {
	f.innerFinder.find(suffixFrom(block, f.searched-int64(len(f.data))+1), func(start int64) bool {
		f.follow(block, start).last = start
		return f.ctx.Err() == nil
	})
	f.searched = end(block)
	more := f.merge(func(p *followedPhase) bool { return p.seek(block) }, found)
	f.phases = slices.DeleteFunc(f.phases, func(p *followedPhase) bool { return p.next > p.last })
	return more
}

// follow returns the phase of the occurrence of the inner prefix that has just been found.
func (f *outerFinder) follow(block stream.Block, start int64) *followedPhase {
	residue := start % f.period.length
	if i := slices.IndexFunc(f.phases, func(p *followedPhase) bool { return p.residue == residue }); i >= 0 {
		return f.phases[i]
	}
	p := &followedPhase{phase: f.blank, residue: residue}
	p.next, p.compared = start, start+f.inner.length
	p.recent = mergeMisperiods(nil, f.toPeriod, f.innerFinder.mismatches(block, start), 0)
	for i := range p.recent {
		p.recent[i].Position += start
	}
	f.phases = append(f.phases, p)
	return p
}

// seek moves to the first start that matches and ends in the block, and reports whether there is one.
func (p *followedPhase) seek(block stream.Block) bool {
	for p.next <= p.last && p.ctx.Err() == nil {
		m := p.period.nextMisperiod(block, max(p.compared, p.next), p.next)
		p.compared = m.Position
		switch {
		case p.next+p.length <= m.Position:
			if p.nextMatches(p.misperiods) {
				return true
			}
			p.skip(1)
		case m.Position == end(block):
			return false
		default:
			if tooMany := p.add(m); tooMany {
				p.skipOldest()
			}
		}
	}
	p.recent = nil // at once, since a block in which the phase often changes has many
	return false
}

// merge calls found with the starts to which seek moves the phases, in order, and reports whether to go on.
func (f *outerFinder) merge(seek func(*followedPhase) bool, found func(start int64) bool) bool {
	for _, p := range f.phases {
		p.matches = seek(p)
	}
	for f.ctx.Err() == nil {
		var first *followedPhase
		for _, p := range f.phases {
			if p.matches && (first == nil || p.next < first.next) {
				first = p
			}
		}
		if first == nil {
			return true
		}
		f.phase = first.phase
		if !found(first.next) {
			break
		}
		first.skip(1)
		first.matches = seek(first)
	}
	return false
}

func (f *outerFinder) mayFind(start int64) bool {
	return f.innerFinder.mayFind(start) ||
		slices.ContainsFunc(f.phases, func(p *followedPhase) bool { return start <= p.last && p.isOpen(start) })
}

// overhangs leaves to the inner prefix the starts that have no room for it.
func (f *outerFinder) overhangs(n int64, visit Visitor) {
	more := f.merge(
		func(p *followedPhase) bool { return p.seekOverhang(n, min(p.last, n/2)) },
		func(start int64) bool { return visit(start, f.lastMismatches) })
	if inner, ok := f.innerFinder.(misperiodFinder); ok && more {
		inner.overhangs(n, visit)
	}
}

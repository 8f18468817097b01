package editperiod

import (
	"bytes"
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/grammar"
	"github.com/kangaroo/kangaroo/internal/mersenne"
)

// Blocks are long, so that no cut falls next to any of k edits, and those that differ
// can add up to all of a text. But most of such a block is equal to its partner. So the
// first pass also lists much shorter blocks, called chunks. A chunk is paired if every
// period takes it to an equal one, and a stretch is a maximal run of paired chunks.
//
// The second pass omits each stretch, but for an anchor at its start. An omitted text
// matches only itself, so every alignment that is found is real. And none that is
// optimal is lost: the anchor puts it on the stretch's diagonal, where it may as well stay.

// A chunkList finds the stretches of a text.
type chunkList struct {
	Search
	key      uint64
	chunks   []grammar.Block
	lastID   uint64
	admitted map[int64]bool  // for each shift that has been seen, rounded down
	unpaired map[uint64]bool // by ID
	dropped  bool            // there were too many chunks or shifts, so nothing is omitted
}

func newChunkList(s Search, r *rand.Rand) *chunkList {
	return &chunkList{Search: s, key: r.Uint64N(mersenne.P), admitted: map[int64]bool{}, unpaired: map[uint64]bool{}}
}

// slack is how far an alignment strays from a rounded shift: by k each for the
// rounding, for the edits in the first block, and for its own.
func (s Search) slack() int64 { return 3 * int64(s.K) }

// add takes the next chunk. Equal ones in a row, of which a short period can have very many, become one.
func (l *chunkList) add(b grammar.Block) {
	switch {
	case l.dropped:
	case len(l.chunks) > 0 && b.ID == l.lastID:
		l.join(&l.chunks[len(l.chunks)-1], b)
	case len(l.chunks) == l.Plan.MaxChunks:
		l.chunks, l.dropped = nil, true
	default:
		l.chunks, l.lastID = append(l.chunks, b), b.ID
	}
}

func (l *chunkList) join(a *grammar.Block, b grammar.Block) {
	a.ID, a.Len = mersenne.MulAdd(a.ID, l.key, b.ID), a.Len+b.Len
}

// admit takes the shift of a period of blocks, and reports whether k edits could account
// for the chunks that it leaves unpaired. An edit changes one or two.
func (l *chunkList) admit(shift int64) bool {
	shift -= shift % int64(l.K+1)
	if admitted, seen := l.admitted[shift]; seen {
		return admitted
	}
	l.dropped = l.dropped || len(l.admitted) == l.Plan.MaxShifts
	if l.dropped {
		return true
	}
	l.admitted[shift] = l.markUnpaired(l.chunks, shift, 16*(l.K+2)+128)
	return l.admitted[shift]
}

// markUnpaired notes the members of a list that are in the overlap of a shift, and meet no
// equal one. If there are more than a limit, it only reports false.
func (l *chunkList) markUnpaired(list []grammar.Block, shift int64, limit int) bool {
	var unpaired []uint64
	for _, by := range [...]int64{shift, -shift} {
		near := list
		for _, b := range list {
			from, to := b.Start+by-l.slack(), b.Start+by+l.slack()
			if to+b.Len <= 0 || from >= l.N {
				continue
			}
			for len(near) > 0 && near[0].Start < from {
				near = near[1:]
			}
			i := slices.IndexFunc(near, func(other grammar.Block) bool { return other.Start > to || other.ID == b.ID })
			if i < 0 || near[i].Start > to {
				unpaired = append(unpaired, b.ID)
			}
			if len(unpaired) > limit {
				return false
			}
		}
	}
	for _, id := range unpaired {
		l.unpaired[id] = true
	}
	return true
}

// stretches returns those that are longer than an anchor, once every shift has been admitted or not.
func (l *chunkList) stretches() (stretches []grammar.Block) {
	if l.dropped {
		return nil
	}
	inStretch := false
	for _, b := range l.chunks {
		if l.unpaired[b.ID] {
			inStretch = false
			continue
		}
		if !inStretch {
			stretches, inStretch = append(stretches, grammar.Block{ID: 1, Start: b.Start}), true
		}
		l.join(&stretches[len(stretches)-1], b)
	}
	stretches = slices.DeleteFunc(stretches, func(b grammar.Block) bool { return b.Len <= int64(l.anchorLen()) })
	// Paired chunks can hide an edit, as when it drops a copy of a short period.
	for shift, admitted := range l.admitted {
		if admitted {
			l.markUnpaired(stretches, shift, 2*len(stretches))
		}
	}
	return slices.DeleteFunc(stretches, func(b grammar.Block) bool { return l.unpaired[b.ID] })
}

// layoutOf returns a fingerprint of a block and of the stretches that it overlaps. Equal blocks
// in different places may have different parts omitted.
func (l *chunkList) layoutOf(b grammar.Block, stretches []grammar.Block) uint64 {
	first, _ := slices.BinarySearchFunc(stretches, b.Start+1, func(s grammar.Block, at int64) int { return cmp.Compare(s.End(), at) })
	layout := b.ID
	for _, s := range stretches[first:] {
		if s.Start >= b.End() {
			break
		}
		layout = mersenne.MulAdd(mersenne.MulAdd(layout, l.key, s.ID), l.key, uint64(s.End()-b.Start))
	}
	return layout
}

// anchorLen has room for twice the seeds that an anchor needs.
func (s Search) anchorLen() int { return 4*int(s.slack()) + 2*(s.K+1)*s.Plan.SeedLen }

// isAnchor reports whether a text has k+1 disjoint seeds, none of which recurs on a diagonal
// that an alignment could take. One of them is free of edits, and so on the text's own.
func (s Search) isAnchor(text []byte) bool {
	reach, seedLen, unique := 2*int(s.slack()), s.Plan.SeedLen, 0
	for at := reach; at+seedLen+reach <= len(text) && unique <= s.K; at += seedLen {
		seed := text[at : at+seedLen]
		if !bytes.Contains(text[at-reach:at+seedLen-1], seed) && !bytes.Contains(text[at+1:at+seedLen+reach], seed) {
			unique++
		}
	}
	return unique > s.K
}

// An omitter gives a text to a recorder, and has it omit each stretch after its first anchor.
type omitter struct {
	Search
	recorder  *grammar.Recorder
	stretches []grammar.Block // that are yet to end or be omitted
	at        int64
	anchor    []byte // the bytes that are tried next
}

func (o *omitter) add(data []byte) {
	for len(data) > 0 && len(o.stretches) > 0 {
		s := o.stretches[0]
		n := min(int64(len(data)), s.Start-o.at)
		if o.at >= s.Start {
			n = min(int64(min(len(data), o.anchorLen()-len(o.anchor))), s.End()-o.at)
			o.anchor = append(o.anchor, data[:n]...)
		}
		o.recorder.Add(data[:n])
		o.at, data = o.at+n, data[n:]
		if o.at < s.End() && len(o.anchor) < o.anchorLen() {
			continue
		}
		if o.at == s.End() {
			o.stretches = o.stretches[1:]
		} else if o.isAnchor(o.anchor) {
			o.recorder.Omit(s.ID, s.End()-o.at)
			o.stretches = o.stretches[1:]
		}
		o.anchor = o.anchor[:0]
	}
	o.recorder.Add(data)
}

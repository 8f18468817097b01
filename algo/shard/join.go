package shard

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/kangaroo/kangaroo/algo/match"
)

// A Hit is a hit of one pattern, at its place in the whole text. It is a
// [match.SetHit] without Text, so that a part neither keeps nor sends a shard's bytes.
type Hit struct {
	match.Hit
	Pattern int // its index
}

// A Part is what a search found in one shard.
type Part struct {
	Shard    Shard
	Checksum uint32 // of the patterns, k and the options that affect hits

	// Hits are hits of the whole text, whatever the other shards hold. If they are
	// too many to gather, store them and set the field to nil: [Join] then gives
	// just those that no part could settle alone.
	Hits []Hit

	// The rest lets [Join] follow a run of one edit cost across shards, and has at
	// most one element for each pattern.
	Pending []Hit // hits if their runs, which reach back to Shard.Start, began with a fall
	Dipping []int // patterns whose run at Shard.End began with a fall within the shard
}

// add doubles the room for hits. The smaller steps of append would copy each five times.
func (p *Part) add(h Hit) {
	if len(p.Hits) == cap(p.Hits) {
		p.Hits = slices.Grow(p.Hits, len(p.Hits))
	}
	p.Hits = append(p.Hits, h)
}

// Join yields the hits of the whole text, in the order in which a search of it
// gives them. It takes one part for each shard, in any order, and keeps them until
// the hits have been read. It is an error if a part is missing, comes twice, or is
// from another search or a text of another length.
func Join(parts []Part) (iter.Seq[Hit], error) {
	parts = slices.Clone(parts)
	slices.SortFunc(parts, func(a, b Part) int { return cmp.Compare(a.Shard.Start, b.Shard.Start) })
	if err := checkCover(parts); err != nil {
		return nil, err
	}
	return func(yield func(Hit) bool) {
		var descended map[int]bool
		for _, part := range parts {
			var settled []Hit
			settled, descended = part.settle(descended)
			if !mergeByEnd(part.Hits, settled, yield) {
				return
			}
		}
	}, nil
}

// checkCover checks that sorted parts answer for each byte of one text once.
func checkCover(parts []Part) error {
	if len(parts) == 0 {
		return errors.New("there are no parts: even an empty text has one")
	}
	const gap = "no part answers for the bytes from %d to %d"
	covered, textLen := int64(0), parts[0].Shard.TextLen
	for i, part := range parts {
		switch shard := part.Shard; {
		case shard.check() != nil:
			return shard.check()
		case shard.TextLen != textLen:
			return fmt.Errorf("the parts are of different texts, of %d and %d bytes", textLen, shard.TextLen)
		case part.Checksum != parts[0].Checksum:
			return fmt.Errorf("the parts at %d and %d are of different searches", parts[0].Shard.Start, shard.Start)
		case shard.Start > covered:
			return fmt.Errorf(gap, covered, shard.Start)
		case shard.Start < covered || i > 0 && textLen == 0:
			return fmt.Errorf("two parts answer for position %d", shard.Start)
		}
		covered = part.Shard.End
	}
	if covered < textLen {
		return fmt.Errorf(gap, covered, textLen)
	}
	return nil
}

// settle takes the patterns whose run at the shard's Start began with a fall, and so
// may be a local minimum. It returns the pending hits that are true, and the patterns
// with such a run at its End.
func (p Part) settle(atStart map[int]bool) (hits []Hit, atEnd map[int]bool) {
	atEnd = make(map[int]bool)
	for _, pattern := range p.Dipping {
		atEnd[pattern] = true
	}
	for _, h := range p.Pending {
		switch {
		case !atStart[h.Pattern]:
		case p.Shard.ownsEnd(h):
			hits = append(hits, h)
		default:
			atEnd[h.Pattern] = true
		}
	}
	return hits, atEnd
}

// mergeByEnd yields two lists as one, by end and then by pattern. It returns false
// if yield has.
func mergeByEnd(a, b []Hit, yield func(Hit) bool) bool {
	for len(a)+len(b) > 0 {
		if len(a) == 0 || len(b) > 0 && cmp.Or(cmp.Compare(b[0].End, a[0].End), cmp.Compare(b[0].Pattern, a[0].Pattern)) < 0 {
			a, b = b, a
		}
		if !yield(a[0]) {
			return false
		}
		a = a[1:]
	}
	return true
}

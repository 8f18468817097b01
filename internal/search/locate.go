package search

import (
	"github.com/kangaroo/kangaroo/algo/hamming"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/internal/input"
	"github.com/kangaroo/kangaroo/internal/stream"
)

// A Strand is the sign of one.
type Strand byte

// The strands. Proteins and text have only the first.
const (
	Plus  Strand = '+'
	Minus Strand = '-'
)

// A Hit lies on either strand, in the coordinates of the plus strand.
type Hit struct {
	match.Hit
	Strand  Strand
	Matched []byte // as read along Strand
}

// A blockHit is small, since every shift of a block may be one.
type blockHit struct{ start, distance uint32 }

// Locate hands emit the hits in r with at most k mismatches, in order of start
// and plus before minus, and stops at the first error. A hit is valid during the call.
func (s *Searcher) Locate(r *input.Record, k int, emit func(id []byte, hit Hit) error) error {
	plus, minus, err := s.patternsFor(r)
	if err != nil {
		return err
	}
	for block, err := range stream.Blocks(r, s.block, s.overlap()) {
		if err != nil {
			return err
		}
		s.plusHits = appendHits(s.plusHits[:0], plus, block.Data, k)
		s.minusHits = appendHits(s.minusHits[:0], minus, block.Data, k)
		if err := s.emitMerged(r, block, emit); err != nil {
			return err
		}
	}
	return nil
}

func appendHits(dst []blockHit, p *hamming.Pattern, text []byte, k int) []blockHit {
	if p == nil {
		return dst
	}
	for hit := range p.Matches(text, k) {
		dst = append(dst, blockHit{uint32(hit.Start), uint32(hit.Distance)})
	}
	return dst
}

func (s *Searcher) emitMerged(r *input.Record, block stream.Block, emit func([]byte, Hit) error) error {
	for plus, minus := s.plusHits, s.minusHits; len(plus)+len(minus) > 0; {
		var hit Hit
		if len(minus) == 0 || len(plus) > 0 && plus[0].start <= minus[0].start {
			hit, plus = s.place(plus[0], block), plus[1:]
		} else {
			hit, minus = s.place(minus[0], block), minus[1:]
			hit.Strand, hit.Matched = Minus, s.oppositeStrand(hit.Matched, r.Kind)
		}
		if err := emit(r.ID, hit); err != nil {
			return err
		}
	}
	return nil
}

// place puts h on the plus strand of the record that block is a part of.
func (s *Searcher) place(h blockHit, block stream.Block) Hit {
	start, m := block.Offset+int64(h.start), len(s.query.Pattern)
	return Hit{
		Hit:     match.Hit{Start: start, End: start + int64(m), Distance: int(h.distance)},
		Strand:  Plus,
		Matched: block.Data[h.start:][:m],
	}
}

func (s *Searcher) oppositeStrand(bases []byte, kind input.Kind) []byte {
	s.matched = match.AppendReverseComplement(s.matched[:0], bases)
	if kind == input.RNA {
		for i, b := range s.matched {
			if b == 'T' || b == 't' {
				s.matched[i] += 'U' - 'T'
			}
		}
	}
	return s.matched
}

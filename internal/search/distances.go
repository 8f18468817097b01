package search

import (
	"github.com/kangaroo/kangaroo/internal/input"
	"github.com/kangaroo/kangaroo/internal/stream"
)

// Distances hands emit the distance at every shift of the plus strand of r, in
// runs that are valid during the call, and stops at the first error.
func (s *Searcher) Distances(r *input.Record, emit func(id []byte, firstShift int64, distances []uint32) error) error {
	pattern, _, err := s.patternsFor(r)
	if err != nil {
		return err
	}
	for block, err := range stream.Blocks(r, s.block, s.overlap()) {
		if err != nil {
			return err
		}
		s.distances = pattern.AppendDistances(s.distances[:0], block.Data)
		if err := emit(r.ID, block.Offset, s.distances); err != nil {
			return err
		}
	}
	return nil
}

package witness

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/kmismatch"
	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
	"github.com/kangaroo/kangaroo/internal/stream"
)

// A Visitor takes the end of a match and its least cost, and reports whether to go on.
type Visitor func(end int64, mismatches int) bool

// Scan visits the end of each match in r, in order.
func (e *Expression) Scan(ctx context.Context, r io.Reader, visit Visitor) error {
	return e.newScan(ctx, visit).run(r)
}

// A scan searches one text. For each block it records the occurrences of every
// atom in a table, and then propagates witnesses through them in the order of their ends.
type scan struct {
	propagator
	predictor
	ctx      context.Context
	visit    Visitor
	matchers []*kmismatch.Scanner // nil for a class
	pruneAt  []int                // the size at which each queue is pruned next
	inRegion bool                 // the periodic region is still growing

	overlap, readLen int // of blocks: the longest head, and how much is read at a time

	next, read int64  // the first end that is not yet propagated, and the length of the text so far
	table      []cost // from next on, a row for each end, with a column for each atom
	occupied   []byte // 1 for each row that has an occurrence
}

func (e *Expression) newScan(ctx context.Context, visit Visitor) *scan {
	overlap := 1
	for _, atom := range e.Atoms {
		if atom.Literal != nil {
			overlap = max(overlap, atom.Literal.HeadLen())
		}
	}
	// Reads are short, because the table is many times as large.
	readLen := max(overlap, min(3*e.HeadLen, 32<<10))
	atoms, rows := len(e.Atoms), overlap+readLen+1
	s := &scan{
		propagator: e.newPropagator(), predictor: predictor{progressions: make([]progression, atoms)}, ctx: ctx, visit: visit,
		overlap: overlap, readLen: readLen,
		matchers: make([]*kmismatch.Scanner, atoms), pruneAt: slices.Repeat([]int{e.Limits.Prune}, atoms),
		table: slices.Repeat([]cost{noCost}, rows*atoms), occupied: make([]byte, rows),
	}
	for i, atom := range e.Atoms {
		if atom.Literal != nil {
			s.matchers[i] = atom.Literal.NewScanner(ctx, func(start int64, mismatches []syndrome.Mismatch) bool {
				s.record(i, start+s.lengths[i], cost(len(mismatches)))
				return ctx.Err() == nil
			})
		}
	}
	return s
}

func (s *scan) run(r io.Reader) error {
	for block, err := range stream.Blocks(stream.FillingContext(s.ctx, r), make([]byte, s.overlap+s.readLen), s.overlap) {
		err = cmp.Or(err, s.ctx.Err())
		if err != nil {
			return err
		}
		s.search(block)
		if err := s.ctx.Err(); err != nil {
			return err
		}
		// A matcher may be a head behind.
		complete := s.read + 1
		if !block.Last {
			complete = max(s.read-int64(s.overlap)+1, s.next)
		}
		if more, err := s.propagate(complete, block.Last); !more {
			return err
		}
		s.prune()
		s.tryPeriodicRegion()
	}
	return nil
}

func (s *scan) record(atom int, end int64, c cost) {
	row := int(end - s.next)
	s.table[row*len(s.Atoms)+atom], s.occupied[row] = c, 1
}

func (s *scan) search(block stream.Block) {
	fresh := block.Data[s.read-block.Offset:]
	for i, atom := range s.Atoms {
		if s.ctx.Err() != nil {
			return
		}
		if atom.Literal != nil {
			s.matchers[i].Feed(block)
			continue
		}
		for j, r := range fresh {
			if atom.Class[r] {
				s.record(i, s.read+int64(j)+1, 0)
			} else if s.K > 0 {
				s.record(i, s.read+int64(j)+1, 1)
			}
		}
	}
	s.read += int64(len(fresh))
}

// propagate takes the ends before complete, and reports whether to go on.
func (s *scan) propagate(complete int64, last bool) (more bool, err error) {
	atoms, rows := len(s.Atoms), int(complete-s.next)
	if s.next == 0 {
		s.occupied[0] = 1
	}
	if last {
		s.occupied[rows-1] = 1
	}
	for row := 0; row < rows; row++ {
		if !s.EmptyAnywhere && s.occupied[row] == 0 {
			skip := bytes.IndexByte(s.occupied[row:rows], 1)
			row += skip
			if skip < 0 {
				break
			}
		}
		at, occurrences := s.next+int64(row), s.table[row*atoms:][:atoms]
		atEnd := last && at == s.read
		best, err := s.costAt(at, occurrences, atEnd)
		if s.matchesEmpty(at == 0, atEnd) {
			best = 0
		}
		if err != nil || best != noCost && !s.visit(at, int(best)) {
			return false, err
		}
	}
	s.next = complete
	dropFront(s.table, rows*atoms, noCost)
	dropFront(s.occupied, rows, 0)
	return true, nil
}

// costAt returns the least cost of a match that ends at a position.
func (s *scan) costAt(at int64, occurrences []cost, atEnd bool) (cost, error) {
	if err := s.ctx.Err(); err != nil {
		return noCost, err
	}
	s.observe(at, occurrences)
	r := s.region
	s.inRegion = s.inRegion && !atEnd && r.extend(at, occurrences)
	if s.inRegion {
		return noCost, nil
	}
	best := s.step(at, occurrences, atEnd)
	if r != nil {
		return best, r.err
	}
	return best, nil
}

// dropFront drops the first n bytes, and fills the end.
func dropFront(r []byte, n int, filler byte) {
	rest := r[copy(r, r[n:]):]
	if n > 0 {
		rest[0] = filler
		for done := 1; done < n; done *= 2 {
			copy(rest[done:], rest[:done])
		}
	}
}

// prune drops the witnesses at which no occurrence can begin any more, from the queues that have grown.
func (s *scan) prune() {
	for i := range s.queues {
		if s.queues[i].size < s.pruneAt[i] {
			continue
		}
		pruned := s.newQueue()
		pruned.copyFrom(&s.queues[i], func(start int64) bool {
			end := start + s.lengths[i]
			return end >= s.next && (end <= s.read || s.matchers[i] == nil || s.matchers[i].Pending(start))
		})
		s.queues[i], s.pruneAt[i] = pruned, max(s.pruneAt[i], 2*pruned.size)
	}
}

// tryPeriodicRegion begins a region, unless an occurrence may still begin on the last one.
func (s *scan) tryPeriodicRegion() {
	if s.region == nil || !s.inRegion && s.region.last+slices.Max(s.lengths) < s.next {
		s.region = newPeriodicRegion(s.ctx, &s.propagator, &s.predictor, s.next)
		s.inRegion = s.region != nil
	}
}

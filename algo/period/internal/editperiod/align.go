package editperiod

import (
	"context"
	"iter"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/grammar"
	"github.com/kangaroo/kangaroo/algo/internal/kmismatch"
)

// An aligner turns periods of blocks into periods of the text.
type aligner struct {
	*table
	blocks    map[uint64][]grammar.Text // each in all its layouts
	lastShift int64
}

// report visits the shifts that any repetition gives, each with its least cost.
func (a aligner) report(ctx context.Context, repetitions []*repetition, visit Visitor) error {
	type source struct {
		next  func() (int64, int, bool)
		shift int64
		cost  int
		ok    bool
	}
	shifts := []iter.Seq2[int64, int]{a.inFirstBlock}
	for _, r := range repetitions {
		shifts = append(shifts, a.shiftsOf(ctx, r))
	}
	sources := make([]source, len(shifts))
	for i := range sources {
		next, stop := iter.Pull2(shifts[i])
		defer stop()
		sources[i] = source{next: next, ok: true}
	}
	for done := int64(0); ; {
		best := source{shift: a.lastShift + 1}
		for i := range sources {
			s := &sources[i]
			for s.ok && s.shift <= done {
				s.shift, s.cost, s.ok = s.next()
			}
			if s.ok && (s.shift < best.shift || s.shift == best.shift && s.cost < best.cost) {
				best = *s
			}
		}
		err := ctx.Err()
		if err != nil || !best.ok || !visit(best.shift, best.cost) {
			return err
		}
		done = best.shift
	}
}

// inFirstBlock yields the shifts that take every block to itself, by insertions alone.
func (a aligner) inFirstBlock(yield func(int64, int) bool) {
	for edits := range a.k {
		if !yield(edits+1, int(edits+1)) {
			return
		}
	}
}

// shiftsOf yields, in order, the shifts that a repetition aligns with at most k edits, and how many.
func (a aligner) shiftsOf(ctx context.Context, r *repetition) iter.Seq2[int64, int] {
	return func(yield func(int64, int) bool) {
		first := a.blocks[r.first.ID]
		if len(first) == 0 {
			return
		}
		for period := range r.blocks.Periods() {
			if ctx.Err() != nil {
				return
			}
			for _, s := range a.align(first, period) {
				if !yield(s.shift, s.cost) {
					return
				}
			}
		}
	}
}

type alignment struct {
	shift int64
	cost  int
}

// align returns the shifts that a period of the blocks stands for, of which there
// are at most 2k+1. A shift starts within the block that meets the first, and the
// text's last block meets only a prefix of its partner.
func (a aligner) align(first []grammar.Text, period kmismatch.WeightedPeriod) (found []alignment) {
	start, cost := first, 0
	for _, m := range period.Mismatches {
		early, late := a.blocks[m.A], a.blocks[m.B]
		switch {
		case len(early) == 0 || len(late) == 0: // the chunks have ruled the period out
			return nil
		case m.Position == 0:
			start = late
		case m.Position == period.Overlap-1:
			cost += a.leastDistance(late, early, anyColumn)
		default:
			cost += a.leastDistance(late, early, corner)
		}
		if cost > int(a.k) {
			return nil
		}
	}
	rests := slices.Repeat([]uint8{uint8(a.k + 1)}, int(2*a.k+1))
	for x, y := range pairs(start, first) {
		for i, rest := range a.distances(x, y, corner, -a.k, 2*a.k+1) {
			rests[i] = min(rests[i], rest)
		}
	}
	for i, rest := range rests {
		d := int64(i) - a.k
		if used := first[0].Len() - d; used > 0 && used <= start[0].Len() && cost+int(rest) <= int(a.k) {
			found = append(found, alignment{period.Shift + d, cost + int(rest)})
		}
	}
	return found
}

// leastDistance is distance for two blocks, in whichever layouts agree best.
func (a aligner) leastDistance(xs, ys []grammar.Text, from origin) int {
	least := int(a.k + 1)
	for x, y := range pairs(xs, ys) {
		least = min(least, a.distance(x, y, from))
	}
	return least
}

func pairs(xs, ys []grammar.Text) iter.Seq2[grammar.Text, grammar.Text] {
	return func(yield func(x, y grammar.Text) bool) {
		for _, x := range xs {
			for _, y := range ys {
				if !yield(x, y) {
					return
				}
			}
		}
	}
}

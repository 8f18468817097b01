package kmismatch

import (
	"context"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
	"github.com/kangaroo/kangaroo/internal/stream"
)

// An approxPeriod is a primitive string Q. A misperiod is a mismatch with
// QQQ..., in which A is the symbol of Q.
type approxPeriod struct {
	comparer
	length   int64
	unrolled []byte // a copy, and enough more for a long comparison from any phase
	// headLen is one copy, and then so many bytes that QQQ... differs from itself in any other phase
	// by more than 6k+1. A text cannot be within 3k of one phase there, and 3k+1 of another.
	headLen int
}

// firstShift returns the least at which the first half of prefix recurs within 2k mismatches, or 0.
func firstShift(ctx context.Context, c comparer, prefix []byte) int {
	if len(prefix) < 2 {
		return 0
	}
	half := newHead(ctx, comparer{2 * c.k, c.kernels}, prefix[:len(prefix)-len(prefix)/2])
	return 1 + half.firstOccurrence(ctx, prefix[1:])
}

// fitPeriod returns a period of some length from which prefix has at most 2k misperiods, and those.
// It returns nil if there is none, or if prefix is so short beside k that transforms are the
// cheaper way to find it.
func fitPeriod(c comparer, prefix []byte, length int) (*approxPeriod, []syndrome.Mismatch) {
	const mostPairs = 256 // for each byte; a prefix of HeadLen never has more
	if length == 0 {
		return nil, nil
	}
	q := &approxPeriod{comparer: c, length: int64(length), unrolled: unroll(consensus(prefix, length), length+4096)}
	misperiods, _ := q.collectMisperiods(nil, stream.Block{Data: prefix}, 0)
	if len(misperiods) > 2*c.k || q.pairsPerByte(len(misperiods), int64(len(prefix))) > mostPairs {
		return nil, nil
	}
	return q, misperiods
}

// consensus returns the majority of each column, among a sample of the copies of a period.
// It is the vote of Boyer and Moore.
func consensus(s []byte, period int) []byte {
	const copies = 16
	unit, stride := make([]byte, period), period*max(len(s)/period/copies, 1)
	for column := range unit {
		lead := 0
		for i := column; i < len(s); i += stride {
			switch {
			case lead == 0:
				unit[column], lead = s[i], 1
			case s[i] == unit[column]:
				lead++
			default:
				lead--
			}
		}
	}
	return unit
}

// unroll returns the first n bytes of the copies of a unit.
func unroll(unit []byte, n int) []byte {
	s := make([]byte, n)
	for done := copy(s, unit); done < n; {
		done += copy(s[done:], s[:done])
	}
	return s
}

// findHeadLen sets q.headLen, and reports whether a limit has left room for it.
func (q *approxPeriod) findHeadLen(ctx context.Context, limit int) bool {
	period, apart := int(q.length), comparer{6*q.k + 1, q.kernels}
	for n := 16 * (q.k + 4); q.headLen < limit && ctx.Err() == nil; n *= 2 {
		n = min(n, limit-period)
		q.headLen = period + n
		copies := unroll(q.unrolled[:period], q.headLen-1)
		if newHead(ctx, apart, copies[:n]).firstOccurrence(ctx, copies[1:]) < 0 {
			return true
		}
	}
	return false
}

// pairsPerByte estimates the work of counting coincidences, for a pattern and a text that
// both have so many misperiods in a length.
func (q *approxPeriod) pairsPerByte(misperiods int, length int64) int64 {
	return int64(misperiods) * int64(misperiods) / length / q.length
}

// nextMisperiod returns the first one in block from some position on, where the period
// has a copy at origin. If there is none, its position is the block's end.
func (q *approxPeriod) nextMisperiod(block stream.Block, from, origin int64) syndrome.Mismatch {
	for from < end(block) {
		text, expected := block.Data[from-block.Offset:], q.unrolled[(from-origin)%q.length:]
		i := q.kernels.FirstMismatch(text, expected)
		from += int64(i)
		if i < min(len(text), len(expected)) {
			return syndrome.Mismatch{Position: from, A: expected[i], B: text[i]}
		}
	}
	return syndrome.Mismatch{Position: from}
}

// collectMisperiods adds the misperiods of a string that starts in phase until there are
// 2k+1 or the block ends, and returns how far it has come.
func (q *approxPeriod) collectMisperiods(misperiods []syndrome.Mismatch, block stream.Block, from int64) ([]syndrome.Mismatch, int64) {
	for len(misperiods) <= 2*q.k {
		m := q.nextMisperiod(block, from, 0)
		if m.Position == end(block) {
			return misperiods, m.Position
		}
		misperiods, from = append(misperiods, m), m.Position+1
	}
	return misperiods, from
}

// sketch returns the sketch of the n symbols from start, where a copy begins.
func (q *approxPeriod) sketch(scheme *syndrome.Scheme, start, n int64, misperiods []syndrome.Mismatch) syndrome.Vector {
	unit := scheme.Empty()
	scheme.Extend(unit, q.unrolled[:n%q.length])
	rest := slices.Clone(unit)
	scheme.Extend(unit, q.unrolled[n%q.length:q.length])
	v := scheme.Empty().Repeat(unit, scheme.Shift(q.length), n/q.length)
	v.Join(v, scheme.Shift(n%q.length), rest)
	var inside []syndrome.Mismatch
	for _, m := range misperiods {
		m.Position -= start
		if m.Position >= 0 && m.Position < n {
			inside = append(inside, m)
		}
	}
	scheme.Patch(v, n, inside...)
	return v
}

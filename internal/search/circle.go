package search

import "github.com/kangaroo/kangaroo/algo/match"

// A circular record is searched with its start repeated after its end, and each
// hit is then kept in one of the two places where it may appear.

// appendWrap appends what follows the end of a record, given at least the first
// reach+1 of its symbols or else all of them.
func (q *Query) appendWrap(dst, head []byte, reach int) []byte {
	if !q.Circular || len(head) == 0 {
		return dst
	}
	n := min(reach, len(head))
	// One symbol more tells whether the last end is the bottom of a dip.
	return append(append(dst, head[:n]...), head[n%len(head)])
}

// placeOnCircle reports whether to keep a hit with edits, and moves its start into the first lap.
func placeOnCircle(t *target, h *match.Hit) bool {
	// An early end is judged in the second lap, which has the symbols before the origin.
	early := min(int64(t.plan.reach), t.length)
	if h.End <= early || h.End-early > t.length {
		return false
	}
	if h.Start >= t.length {
		h.Start, h.End = h.Start-t.length, h.End-t.length
	}
	return true
}

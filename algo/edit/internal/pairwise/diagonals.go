package pairwise

import (
	"math"
	"math/bits"
	"slices"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/internal/numeric"
)

// Diagonal transition (Ukkonen, Information and Control 64, 1985) takes O(n+d²) time on
// ordinary text. Costs never fall along a diagonal, so the last row with each cost is
// all that needs to be known of it.

// wavefronts has, for each number of edits so far, the furthest rows that it reaches.
type wavefronts struct {
	rows []int32
	list []wavefront
	// passed counts the symbols of long matches, which in repetitive text every diagonal has.
	passed float64
}

// A wavefront covers the diagonals from first to last. Their rows begin at start, and have
// a margin of unreached ones on either side.
type wavefront struct{ start, first, last int }

const (
	unreached = math.MinInt32 / 2
	margin    = 2
	// maxDiagonalLen keeps rows within 32 bits.
	maxDiagonalLen = 1 << 29
)

// span returns the rows of the diagonals from first to last, which may lie in the margins.
func (w *wavefronts) span(f wavefront, first, last int) []int32 {
	return w.rows[f.start+first-f.first : f.start+last+1-f.first]
}

func (w *wavefronts) add(first, last int) wavefront {
	f := wavefront{len(w.rows) + margin, first, last}
	end := f.start + last + 1 - first + margin
	w.rows, w.list = numeric.Grow(w.rows, end-len(w.rows))[:end], append(w.list, f)
	for i := range margin {
		w.rows[f.start-1-i], w.rows[end-1-i] = unreached, unreached
	}
	return f
}

// keepLast forgets all the wavefronts but the last.
func (w *wavefronts) keepLast() wavefront {
	f := w.list[len(w.list)-1]
	w.rows, f.start = append(w.rows[:0], w.rows[f.start-margin:]...), margin
	w.list = append(w.list[:0], f)
	return f
}

// progress returns the most symbols of both strings that a wavefront has passed.
func (w *wavefronts) progress(f wavefront) (most int) {
	for i, row := range w.span(f, f.first, f.last) {
		most = max(most, 2*int(row)+f.first+i)
	}
	return most
}

// followDiagonals returns the distance, or k+1 if that is above k, which is at least the
// difference of the lengths. Every so often it asks whether to go on, given the edits so
// far and their progress, and it reports false if not. With keep, w can be traced back.
func (c Comparer) followDiagonals(w *wavefronts, a, b []byte, k int, keep bool, proceed func(d, progress int) bool) (distance int, ok bool) {
	w.rows, w.list, w.passed = w.rows[:0], w.list[:0], 0
	goal, f := len(b)-len(a), w.add(0, 0)
	w.rows[f.start] = int32(c.commonPrefix(a, b))
	for d, nextQuestion := 0, 4; ; d++ {
		switch {
		case f.first <= goal && goal <= f.last && int(w.span(f, goal, goal)[0]) == len(a):
			return d, true
		case d == k:
			return k + 1, true
		case d == nextQuestion:
			if !proceed(d, w.progress(f)) {
				return 0, false
			}
			nextQuestion += min(2+d/8, 64)
		}
		if !keep && len(w.rows) > 1024 {
			f = w.keepLast()
		}
		// Only those diagonals are followed from which the goal is still within k.
		spare := k - d - 1
		next := w.add(max(-d-1, -len(a), goal-spare), min(d+1, len(b), goal+spare))
		w.passed += c.extend(w.span(next, next.first, next.last), w.span(f, next.first-1, next.last+1), a, b, next.first)
		f = next
	}
}

// fewEdits is followDiagonals for k up to maxFewEdits, and strings whose first symbols mismatch.
// It keeps two wavefronts, whose margins may have rows of fewer edits.
func (c Comparer) fewEdits(a, b []byte, k int) int {
	const middle = maxFewEdits + 1
	var waves [2][2*middle + 1]int32
	for i := middle - k - 1; i <= middle+k+1; i++ {
		waves[0][i], waves[1][i] = unreached, unreached
	}
	waves[0][middle] = 0
	goal := len(b) - len(a)
	for d := 1; d <= k; d++ {
		rows, before := &waves[d&1], &waves[^d&1]
		first, last := max(-d, -len(a), goal-(k-d)), min(d, len(b), goal+(k-d))
		c.extend(rows[middle+first:middle+last+1], before[middle+first-1:], a, b, first)
		if int(rows[middle+goal]) == len(a) {
			return d
		}
	}
	return k + 1
}

// extend computes the rows of a wavefront, from the given diagonal on. before has those of
// one edit fewer, from one diagonal earlier. It returns the symbols of its long matches.
// Each step is a loop of its own, which keeps them in registers and free of branches.
func (c Comparer) extend(rows, before []int32, a, b []byte, first int) (passed float64) {
	addEdit(rows, before)
	if c.transpositions {
		for i, row := range before[1:][:len(rows)] {
			if row+2 > rows[i] && c.swapsAt(a, b, int(row), first+i) {
				rows[i] = row + 2
			}
		}
	}
	for i := 0; i < len(rows); i++ {
		i += addShortMatches(rows[i:], a, b, first+i)
		if i < len(rows) {
			row := min(int(rows[i]), len(a), len(b)-first-i)
			n := c.commonPrefix(a[row:], b[row+first+i:])
			rows[i], passed = int32(row+n), passed+float64(n)
		}
	}
	if c.relation.alphabet == match.Exact {
		return passed
	}
	for i, row := range rows {
		if a, b := a[row:], b[int(row)+first+i:]; len(a) > 0 && len(b) > 0 && c.relation.matches(a[0], b[0]) {
			n := c.commonPrefix(a, b)
			rows[i], passed = row+int32(n), passed+float64(n)
		}
	}
	return passed
}

// addEdit takes the furthest of a deletion, a substitution and an insertion.
func addEdit(rows, before []int32) {
	left, here := before[0], before[1]
	for i, right := range before[2:][:len(rows)] {
		rows[i] = max(left, max(here, right)+1)
		left, here = here, right
	}
}

// addShortMatches moves rows past equal bytes, until one has eight of them or is near an end.
// It returns the index of that one.
func addShortMatches(rows []int32, a, b []byte, first int) int {
	for i, row := range rows {
		column := int(row) + first + i
		if int(row)+8 > len(a) || column+8 > len(b) {
			return i
		}
		differ := loadWord(a, int(row)) ^ loadWord(b, column)
		if differ == 0 {
			return i
		}
		rows[i] = row + int32(bits.TrailingZeros64(differ)/8)
	}
	return len(rows)
}

// swapsAt reports whether a transposition at a row leads further than a substitution.
func (c Comparer) swapsAt(a, b []byte, row, diagonal int) bool {
	r, column := c.relation, row+diagonal
	return row >= 0 && row+1 < len(a) && column+1 < len(b) &&
		r.matches(a[row], b[column+1]) && r.matches(a[row+1], b[column]) && !r.matches(a[row+1], b[column+1])
}

// traceDiagonals adds the alignment that followDiagonals has found and kept.
func (c Comparer) traceDiagonals(r *runs, w *wavefronts, a, b []byte) {
	row, diagonal := len(a), len(b)-len(a)
	for _, f := range slices.Backward(w.list[:len(w.list)-1]) {
		before := w.span(f, diagonal-1, diagonal+1)
		left, here, right := int(before[0]), int(before[1]), int(before[2])
		switch entry := max(left, here+1, right+1); {
		case c.transpositions && here+2 > entry && c.swapsAt(a, b, here, diagonal):
			r.add(matched, row-here-2)
			r.add(substituted, 2)
			row = here
		case entry == here+1:
			r.add(matched, row-entry)
			r.add(substituted, 1)
			row = here
		case entry == right+1:
			r.add(matched, row-entry)
			r.add(inserted, 1)
			row, diagonal = right, diagonal+1
		default:
			r.add(matched, row-entry)
			r.add(deleted, 1)
			row, diagonal = left, diagonal-1
		}
	}
	r.add(matched, row)
}

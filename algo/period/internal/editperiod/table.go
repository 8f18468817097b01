package editperiod

import (
	"math"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/grammar"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// A table holds edit distances between two grammars, by the method of Landau and
// Vishkin. Both texts are read backwards: x down the rows, and y along the columns.
// Diagonal d has the cells whose column is d more than their row.
type table struct {
	k       int64
	plan    Plan
	kernels kernels.Set

	x, y     grammar.Text
	comparer grammar.Comparer
	// Most diagonals end early, so the first rows have their bytes expanded.
	rowBytes, columnBytes []byte
	firstColumn           int64

	rows  []int64 // for each diagonal: the last row reached
	costs []uint8 // and the cost at its end, or k+1

	window, prefiltered []uint8 // scratch for prefilteredDistances
}

// An origin says where in the first row a path may begin.
type origin bool

const (
	corner    origin = false
	anyColumn origin = true // so that x is compared with a prefix of y
)

const unreached = math.MinInt64 / 2

// distances returns the costs at the ends of count diagonals from first on, with k+1
// for any that is more. They are valid until the next call.
func (t *table) distances(x, y grammar.Text, from origin, first, count int64) []uint8 {
	// A path may come from k diagonals to either side.
	lowest, width, tooFar := first-t.k, int(count+2*t.k), uint8(t.k+1)
	t.x, t.y, t.firstColumn = x, y, max(lowest, 0)
	t.rowBytes = expandReversed(t.rowBytes, x, 0, t.plan.ExpandLen)
	t.columnBytes = expandReversed(t.columnBytes, y, t.firstColumn, int64(width)+t.plan.ExpandLen)
	t.rows, t.costs = numeric.Resize(t.rows, width+1), numeric.Resize(t.costs, width)
	for i := range t.costs {
		t.rows[i], t.costs[i] = unreached, tooFar
	}
	t.rows[width] = unreached

	for cost := range tooFar {
		left := int64(unreached)
		for i, here := range t.rows[:width] {
			d := lowest + int64(i)
			row := max(here+1, t.rows[i+1]+1, left)
			left = here
			if d == 0 || d > 0 && from == anyColumn {
				row = max(row, 0)
			}
			bottom := min(x.Len(), y.Len()-d)
			row = min(row, bottom)
			if row < max(0, -d) || t.costs[i] != tooFar {
				continue
			}
			t.rows[i] = t.extendDiagonal(row, d)
			if t.rows[i] == bottom {
				t.costs[i] = cost
			}
		}
		if !slices.Contains(t.costs[t.k:][:count], tooFar) {
			break
		}
	}
	return t.costs[t.k:][:count]
}

// extendDiagonal returns the first row from a given one on in which a diagonal has no match.
func (t *table) extendDiagonal(row, d int64) int64 {
	if expanded := min(int64(len(t.rowBytes)), int64(len(t.columnBytes))+t.firstColumn-d); row < expanded {
		a, b := t.rowBytes[row:], t.columnBytes[row+d-t.firstColumn:]
		if a[0] != b[0] {
			return row
		}
		row += int64(t.kernels.FirstMismatch(a, b))
		if row < expanded {
			return row
		}
	}
	return row + t.comparer.CommonSuffix(t.x.Prefix(t.x.Len()-row), t.y.Prefix(t.y.Len()-row-d))
}

// expandReversed sets dst to at most n bytes of a text's reverse, from some position on.
func expandReversed(dst []byte, text grammar.Text, from, n int64) []byte {
	dst = text.Prefix(max(text.Len()-from, 0)).AppendSuffix(dst[:0], n)
	slices.Reverse(dst)
	return dst
}

// distance returns the edit distance between x and y, or the closest prefix of y, up to k+1.
func (t *table) distance(x, y grammar.Text, from origin) int {
	return int(t.distances(x, y, from, y.Len()-x.Len(), 1)[0])
}

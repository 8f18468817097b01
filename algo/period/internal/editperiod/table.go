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

	x, y     pagedText
	comparer grammar.Comparer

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
	t.x.reset(x, t.plan.PageBits)
	t.y.reset(y, t.plan.PageBits)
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
	a, b := t.x.reversedFrom(row), t.y.reversedFrom(row+d)
	expanded := min(len(a), len(b))
	if expanded > 0 && a[0] != b[0] {
		return row
	}
	equal := t.kernels.FirstMismatch(a, b)
	row += int64(equal)
	if equal < expanded {
		return row
	}
	return row + t.comparer.CommonSuffix(t.x.Prefix(t.x.Len()-row), t.y.Prefix(t.y.Len()-row-d))
}

// A pagedText caches expanded pages of a text's reverse. Most diagonals end after a few
// bytes, and near where their neighbours do, so they need not descend the grammar.
type pagedText struct {
	grammar.Text
	pageBits uint
	numbers  [cachedPages]int64 // of the pages, counted from 1
	pages    [cachedPages][]byte
}

const cachedPages = 4096

func (t *pagedText) reset(text grammar.Text, pageBits uint) {
	t.Text, t.pageBits = text, pageBits
	clear(t.numbers[:])
}

// reversedFrom returns some bytes of the text's reverse from a position on, or none.
func (t *pagedText) reversedFrom(position int64) []byte {
	number := position >> t.pageBits
	start, slot := number<<t.pageBits, uint64(number)%cachedPages
	if t.numbers[slot] != number+1 {
		t.numbers[slot], t.pages[slot] = number+1, t.Prefix(max(t.Len()-start, 0)).AppendSuffix(t.pages[slot][:0], 1<<t.pageBits)
		slices.Reverse(t.pages[slot])
	}
	page := t.pages[slot]
	return page[min(int(position-start), len(page)):]
}

// distance returns the edit distance between x and y, or the closest prefix of y, up to k+1.
func (t *table) distance(x, y grammar.Text, from origin) int {
	return int(t.distances(x, y, from, y.Len()-x.Len(), 1)[0])
}

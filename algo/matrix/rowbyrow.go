package matrix

import (
	"context"
	"slices"

	"github.com/kangaroo/kangaroo/bitpack"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// compressedRows is a matrix in compressed sparse row form.
type compressedRows struct {
	starts, columns []int
}

func compressRows(m Sparse) compressedRows {
	starts, columns := make([]int, m.Rows+2), make([]int, len(m.Ones))
	for _, c := range m.Ones {
		starts[c.Row+2]++
	}
	for i := range m.Rows {
		starts[i+2] += starts[i+1]
	}
	for _, c := range m.Ones {
		columns[starts[c.Row+1]] = c.Col
		starts[c.Row+1]++
	}
	return compressedRows{starts, columns}
}

func (m compressedRows) row(i int) []int { return m.columns[m.starts[i]:m.starts[i+1]] }

// An accumulator makes one row of a product at a time, as the union of rows of b.
type accumulator struct {
	set     kernels.Set
	b       compressedRows
	bitmaps map[int]bitpack.Bits // of the long rows of b, once they are used
	marked  bitpack.Bits
	columns []int // that are marked, in any order, unless a bitmap has been added
}

// rowByRow is Gustavson's product, in which a long row of b is added as a bitmap.
func rowByRow(ctx context.Context, set kernels.Set, a, b Sparse) ([]Cell, error) {
	left := compressRows(a)
	u := accumulator{set: set, b: compressRows(b), bitmaps: map[int]bitpack.Bits{}, marked: make(bitpack.Bits, numeric.Words(b.Cols, 1))}
	// The products bound the result, but may be far more than it.
	var products int64
	for _, k := range left.columns {
		products += int64(len(u.b.row(k)))
	}
	const spareCells = 1 << 22 // that are cheaper to reserve in vain than to grow into
	ones := make([]Cell, 0, min(products, int64(min(a.Rows, 1<<30))*int64(min(b.Cols, 1<<30)), spareCells+4*int64(len(a.Ones)+len(b.Ones))))
	pollEvery := max(a.Rows/int(min(products>>20+1, 1<<30)), 1)
	for i := range a.Rows {
		if i%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		ones = u.appendRow(ones, i, left.row(i))
	}
	if len(ones) < cap(ones)/4 {
		return slices.Clone(ones), nil
	}
	return ones, nil
}

// appendRow appends row i of the product, given the rows of b that it unites.
func (u *accumulator) appendRow(ones []Cell, i int, picked []int) []Cell {
	u.columns = u.columns[:0]
	listed := true
	for _, k := range picked {
		row := u.b.row(k)
		if isLong(len(row), len(u.marked)) {
			u.set.OrRows(u.marked, u.bitmap(k), len(u.marked), 1)
			listed = false
			continue
		}
		for _, j := range row {
			if word, bit := &u.marked[uint(j)/64], uint64(1)<<(uint(j)%64); *word&bit == 0 {
				*word |= bit
				u.columns = append(u.columns, j)
			}
		}
	}
	if listed && sortPays(len(u.columns), len(u.marked)) {
		ones = numeric.Grow(ones, len(u.columns))
		slices.Sort(u.columns)
		for _, j := range u.columns {
			ones, u.marked[j/64] = append(ones, Cell{i, j}), 0
		}
		return ones
	}
	ones = numeric.Grow(ones, u.set.PopCount(u.marked))
	for j := range u.marked.Ones() {
		ones = append(ones, Cell{i, j})
	}
	clear(u.marked)
	return ones
}

func (u *accumulator) bitmap(k int) bitpack.Bits {
	bitmap := u.bitmaps[k]
	if bitmap == nil {
		bitmap = make(bitpack.Bits, len(u.marked))
		for _, j := range u.b.row(k) {
			bitmap[j/64] |= 1 << (j % 64)
		}
		u.bitmaps[k] = bitmap
	}
	return bitmap
}

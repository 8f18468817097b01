package matrix

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/kangaroo/kangaroo/dispatch"
)

// A Sparse is a matrix of bits, given by its ones. Those of a product are in order of
// rows and then columns; those of an operand may be in any order, and repeat.
type Sparse struct {
	Rows, Cols int
	Ones       []Cell
}

func (m Sparse) check() error {
	if m.Rows < 0 || m.Cols < 0 {
		return fmt.Errorf("a matrix of %d×%d: sizes from 0 would work", m.Rows, m.Cols)
	}
	for _, c := range m.Ones {
		if err := checkCell(c, m.Rows, m.Cols); err != nil {
			return err
		}
	}
	return nil
}

// SparseProduct is [BooleanProduct] by longest common extensions with wildcards, after
// Theorem 19 of the paper that package wildcard follows. For n×n matrices with m ones,
// and z in the product, it takes O(n √(m (n+z) log n) + n² log n) time if its table fits the budget.
//
// Rows and columns that add nothing to the product cost nothing. What is left of a and
// b may have up to 2^30 cells, and takes about 7 bytes for each.
func SparseProduct(ctx context.Context, a, b Sparse, opts Options) (Sparse, error) {
	_, err := dispatch.Resolve(opts.Tier)
	if err := cmp.Or(err, a.check(), b.check(), checkInner(a.Rows, a.Cols, b.Rows, b.Cols)); err != nil {
		return Sparse{}, err
	}
	if opts.MemoryBudget < 0 {
		return Sparse{}, fmt.Errorf("the memory budget, %d, is negative", opts.MemoryBudget)
	}
	bColumns := transposed(b.Ones)
	inner := sharedColumns(a.Ones, bColumns)
	left, right := compact(a.Ones, inner), compact(bColumns, inner)
	ones, err := intersectingRows(ctx, left.Sparse, right.Sparse, opts)
	if err != nil {
		return Sparse{}, err
	}
	for i, c := range ones {
		ones[i] = Cell{left.oldRows[c.Row], right.oldRows[c.Col]}
	}
	slices.SortFunc(ones, func(x, y Cell) int { return cmp.Or(cmp.Compare(x.Row, y.Row), cmp.Compare(x.Col, y.Col)) })
	return Sparse{a.Rows, b.Cols, ones}, nil
}

func transposed(ones []Cell) []Cell {
	flipped := make([]Cell, len(ones))
	for i, c := range ones {
		flipped[i] = Cell{c.Col, c.Row}
	}
	return flipped
}

// distinct returns, in order, the values that one coordinate of the cells takes.
func distinct(cells []Cell, coordinate func(Cell) int) []int {
	values := make([]int, len(cells))
	for i, c := range cells {
		values[i] = coordinate(c)
	}
	slices.Sort(values)
	return slices.Compact(values)
}

// sharedColumns returns, in order, the columns in which both a and b have a one.
func sharedColumns(a, b []Cell) []int {
	column := func(c Cell) int { return c.Col }
	inB := distinct(b, column)
	return slices.DeleteFunc(distinct(a, column), func(col int) bool {
		_, found := slices.BinarySearch(inB, col)
		return !found
	})
}

// A compacted matrix has only some columns of another, and no empty row.
type compacted struct {
	Sparse
	oldRows []int
}

func compact(ones []Cell, columns []int) compacted {
	var kept []Cell
	for _, c := range ones {
		if col, found := slices.BinarySearch(columns, c.Col); found {
			kept = append(kept, Cell{c.Row, col})
		}
	}
	rows := distinct(kept, func(c Cell) int { return c.Row })
	for i, c := range kept {
		kept[i].Row, _ = slices.BinarySearch(rows, c.Row)
	}
	return compacted{Sparse{len(rows), len(columns), kept}, rows}
}

package matrix

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/kangaroo/kangaroo/kernels"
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

// SparseProduct is [BooleanProduct] for matrices of any size that have few ones.
// Each [Engine] gives its bounds.
func SparseProduct(ctx context.Context, a, b Sparse, opts Options) (Sparse, error) {
	set, err := kernels.For(opts.Tier)
	if err := cmp.Or(err, a.check(), b.check(), checkInner(a.Rows, a.Cols, b.Rows, b.Cols), ctx.Err()); err != nil {
		return Sparse{}, err
	}
	var ones []Cell
	switch {
	case opts.MemoryBudget < 0:
		err = fmt.Errorf("the memory budget, %d, is negative", opts.MemoryBudget)
	case opts.Engine > LCE:
		err = fmt.Errorf("unknown engine %d", opts.Engine)
	case opts.Engine == LCE:
		ones, err = compactedProduct(a, b, func(a, bColumns Sparse) ([]Cell, error) { return intersectingRows(ctx, a, bColumns, opts) })
		slices.SortFunc(ones, func(x, y Cell) int { return cmp.Or(cmp.Compare(x.Row, y.Row), cmp.Compare(x.Col, y.Col)) })
	case needsCompacting(a, b):
		ones, err = compactedProduct(a, b, func(a, bColumns Sparse) ([]Cell, error) {
			return rowByRow(ctx, set, a, Sparse{bColumns.Cols, bColumns.Rows, transposed(bColumns.Ones)})
		})
	default:
		ones, err = rowByRow(ctx, set, a, b)
	}
	if err != nil {
		return Sparse{}, err
	}
	return Sparse{a.Rows, b.Cols, ones}, nil
}

// compactedProduct drops the rows and columns that add nothing to the product, and has
// multiply take what is left of a and of the transpose of b. It keeps the order of the result.
func compactedProduct(a, b Sparse, multiply func(a, bColumns Sparse) ([]Cell, error)) ([]Cell, error) {
	bColumns := transposed(b.Ones)
	inner := sharedColumns(a.Ones, bColumns)
	left, right := compact(a.Ones, inner), compact(bColumns, inner)
	ones, err := multiply(left.Sparse, right.Sparse)
	for i, c := range ones {
		ones[i] = Cell{left.oldRows[c.Row], right.oldRows[c.Col]}
	}
	return ones, err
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

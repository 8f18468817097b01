// Package matrix has the matrix products that matching problems reduce to: the
// equality product, and the Boolean product of dense or sparse matrices.
//
// [EqualityProduct] compares every row of one matrix with every column of another,
// as all Hamming distances between two sets of strings need. [BooleanProduct] joins
// two relations. For n×n matrices both take O(n³) work, divided by the width of a
// vector, and little memory beside the result. [SparseProduct] takes matrices of
// any size as lists of their ones, and its time and memory go by those.
package matrix

import (
	"fmt"
	"math"

	"github.com/kangaroo/kangaroo/dispatch"
)

// Options adjusts a product. It never affects the result.
type Options struct {
	Tier dispatch.Tier
	// MemoryBudget bounds the bytes of the table of the engine [LCE]; 0 means 256 MiB.
	MemoryBudget int64
	Engine       Engine // of [SparseProduct]
}

// MaxElements is the size of the largest dense matrix.
const MaxElements = math.MaxInt32

func checkShape(rows, cols int) error {
	if rows < 0 || cols < 0 || cols > 0 && rows > MaxElements/cols {
		return fmt.Errorf("a matrix of %d×%d: sizes from 0, with up to %d elements, would work", rows, cols, MaxElements)
	}
	return nil
}

func checkInner(aRows, aCols, bRows, bCols int) error {
	if aCols != bRows {
		return fmt.Errorf("cannot multiply %d×%d by %d×%d", aRows, aCols, bRows, bCols)
	}
	return nil
}

// A Cell is a place in a matrix.
type Cell struct{ Row, Col int }

func checkCell(c Cell, rows, cols int) error {
	if c.Row < 0 || c.Row >= rows || c.Col < 0 || c.Col >= cols {
		return fmt.Errorf("row %d, column %d is outside a matrix of %d×%d", c.Row, c.Col, rows, cols)
	}
	return nil
}

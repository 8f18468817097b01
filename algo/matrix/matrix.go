// Package matrix has the matrix products that matching problems reduce to.
package matrix

import (
	"context"
	"fmt"
	"math"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/sizes"
	"github.com/kangaroo/kangaroo/kernels"
)

// Options adjusts a product. It never affects the result.
type Options struct {
	Tier dispatch.Tier
}

// A Dense matrix has the element of row i and column j at Data[i*Cols+j].
type Dense[T uint16 | uint32] struct {
	Rows, Cols int
	Data       []T
}

// MaxElements is the size of the largest dense matrix.
const MaxElements = math.MaxInt32

func checkShape(rows, cols int) error {
	if rows < 0 || cols < 0 || cols > 0 && rows > MaxElements/cols {
		return fmt.Errorf("a matrix of %d×%d: sizes from 0, with up to %d elements, would work", rows, cols, MaxElements)
	}
	return nil
}

func (m Dense[T]) check() error {
	if err := checkShape(m.Rows, m.Cols); err != nil || len(m.Data) == m.Rows*m.Cols {
		return err
	}
	return fmt.Errorf("a matrix of %d×%d has %d elements", m.Rows, m.Cols, len(m.Data))
}

func checkInner(aRows, aCols, bRows, bCols int) error {
	if aCols != bRows {
		return fmt.Errorf("cannot multiply %d×%d by %d×%d", aRows, aCols, bRows, bCols)
	}
	return nil
}

// EqualityProduct returns the matrix whose element i, j is the number of k for
// which element i, k of a equals element k, j of b. It makes every comparison, a
// vector at a time.
func EqualityProduct[T uint16 | uint32](ctx context.Context, a, b Dense[T], opts Options) (Dense[uint32], error) {
	set, err := kernels.For(opts.Tier)
	for _, err := range []error{err, a.check(), b.check(), checkInner(a.Rows, a.Cols, b.Rows, b.Cols), checkShape(a.Rows, b.Cols)} {
		if err != nil {
			return Dense[uint32]{}, err
		}
	}
	c := Dense[uint32]{a.Rows, b.Cols, make([]uint32, a.Rows*b.Cols)}
	// A tile of b is copied to where it is contiguous, and stays in the cache for every row of a.
	const tileRows, tileCols = 128, 512
	tile, counts, ranges := make([]T, tileRows*tileCols), make([]uint32, tileCols), make([]kernels.Range, tileRows)
	for j := 0; j < b.Cols; j += tileCols {
		cols := min(tileCols, b.Cols-j)
		stride := sizes.RoundUp(cols, 32)
		for k := 0; k < b.Rows; k += tileRows {
			if err := ctx.Err(); err != nil {
				return Dense[uint32]{}, err
			}
			rows := min(tileRows, b.Rows-k)
			for r := range rows {
				copy(tile[r*stride:], b.Data[(k+r)*b.Cols+j:][:cols])
			}
			for i := range a.Rows {
				for r, symbol := range a.Data[i*a.Cols+k:][:rows] {
					ranges[r] = kernels.Range{Offset: uint32(r * stride), Low: uint32(symbol)}
				}
				clear(counts[:stride])
				kernels.SubtractRanges(set, counts[:stride], tile, ranges[:rows])
				set.SubtractFields(c.Data[i*c.Cols+j:][:cols], counts, 0, 32) // the counts are negative
			}
		}
	}
	return c, nil
}

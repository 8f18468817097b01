// Package equality is the equality product without its checks. It is apart from
// package matrix because that imports the matchers, which need it too.
package equality

import (
	"context"

	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// AddProduct adds to element i, j of c the number of k for which element i, k of a
// equals element k, j of b. All are stored by rows: a is rows×inner, and b inner×cols.
func AddProduct[T uint16 | uint32](ctx context.Context, set kernels.Set, c []uint32, a, b []T, rows, inner, cols int) error {
	// A tile of b is copied to where it is contiguous, and stays in the cache for every row of a.
	const tileRows, tileCols = 128, 512
	tile, loan := numeric.Borrow[T](tileRows * tileCols)
	defer loan.Return()
	var counts [tileCols]uint32
	var ranges [tileRows]kernels.Range
	for j := 0; j < cols; j += tileCols {
		width := min(tileCols, cols-j)
		stride := numeric.RoundUp(width, 32)
		for k := 0; k < inner; k += tileRows {
			if err := ctx.Err(); err != nil {
				return err
			}
			height := min(tileRows, inner-k)
			for r := range height {
				copy(tile[r*stride:], b[(k+r)*cols+j:][:width])
				ranges[r].Offset = uint32(r * stride)
			}
			for i := range rows {
				for r, symbol := range a[i*inner+k:][:height] {
					ranges[r].Low = uint32(symbol)
				}
				clear(counts[:stride])
				kernels.SubtractRanges(set, counts[:stride], tile, ranges[:height])
				set.SubtractFields(c[i*cols+j:][:width], counts[:], 0, 32) // the counts are negative
			}
		}
	}
	return nil
}

package matrix

import (
	"cmp"
	"context"
	"fmt"

	"github.com/kangaroo/kangaroo/algo/internal/equality"
	"github.com/kangaroo/kangaroo/kernels"
)

// A Dense matrix has the element of row i and column j at Data[i*Cols+j].
type Dense[T uint16 | uint32] struct {
	Rows, Cols int
	Data       []T
}

func (m Dense[T]) check() error {
	if err := checkShape(m.Rows, m.Cols); err != nil || len(m.Data) == m.Rows*m.Cols {
		return err
	}
	return fmt.Errorf("a matrix of %d×%d has %d elements", m.Rows, m.Cols, len(m.Data))
}

// EqualityProduct returns the matrix whose element i, j is the number of k for
// which element i, k of a equals element k, j of b. It makes every comparison, a
// vector at a time.
func EqualityProduct[T uint16 | uint32](ctx context.Context, a, b Dense[T], opts Options) (Dense[uint32], error) {
	set, err := kernels.For(opts.Tier)
	if err := cmp.Or(err, a.check(), b.check(), checkInner(a.Rows, a.Cols, b.Rows, b.Cols), checkShape(a.Rows, b.Cols)); err != nil {
		return Dense[uint32]{}, err
	}
	c := Dense[uint32]{a.Rows, b.Cols, make([]uint32, a.Rows*b.Cols)}
	if err := equality.AddProduct(ctx, set, c.Data, a.Data, b.Data, a.Rows, a.Cols, b.Cols); err != nil {
		return Dense[uint32]{}, err
	}
	return c, nil
}

package schonhage

import (
	"context"
	"math"

	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// A product that is a little too long for a whole transform goes through it all
// the same. Its top pieces then wrap around, and add to its bottom. That depends
// only on the bottoms of the operands, so a short product separates the two.

// bottomLens returns the lengths of the operands of that product, which end at whole words.
func bottomLens(wrapped, long, short int) (int, int) {
	n := numeric.RoundUp(wrapped, 64)
	return min(n, long), min(n, short)
}

// unwrap moves what has wrapped around to the top of dst.
func (p Plan) unwrap(ctx context.Context, set kernels.Set, dst, long, short []uint64) error {
	const tile = 2048
	width := Width(p.modulus)
	a, b := bottomLens(p.wrapped, p.long, p.short)
	bottom, loan := numeric.Borrow[uint64](numeric.Words(a+b-1, width))
	defer loan.Return()
	plan := NewPlan(set.Tier(), uint64(p.modulus), a, b, math.Inf(1))
	if err := plan.Multiply(ctx, set, bottom, long[:numeric.Words(a, width)], short[:numeric.Words(b, width)]); err != nil {
		return err
	}

	half := p.shape.n / 128 * width
	top := dst[p.shape.leaves*half:]
	clear(top[min(half, len(top)):]) // the last piece that did not wrap ends there
	values, valuesLoan := numeric.Borrow[uint32](2 * tile)
	defer valuesLoan.Return()
	modulus := kernels.NewModulus(set, p.modulus)
	for at := 0; at < p.wrapped; at += tile {
		n, word := min(p.wrapped-at, tile), at/64*width
		sum, term := values[:n], values[tile:][:n]
		set.Unpack(sum, top[word:], width)
		set.Unpack(term, dst[word:], width)
		modulus.ScaleAdd(sum, term, 1)
		set.Unpack(term, bottom[word:], width)
		modulus.ScaleAdd(sum, term, p.modulus-1)
		set.Pack(top[word:], sum, width)
	}
	copy(dst, bottom[:numeric.Words(a, width)])
	return nil
}

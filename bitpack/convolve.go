package bitpack

import (
	"context"
	"fmt"
	"math/bits"

	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
	"github.com/kangaroo/kangaroo/ntt"
)

// Convolve returns the product of the polynomials a and b modulo p, which is any
// number from 2, in the narrowest fields that hold p-1. Its length is
// a.Len()+b.Len()-1, or 0 if either is empty, and may be up to [ntt.MaxLen].
//
// The inputs may have any widths, and fields that are not below p are taken as
// their residues. The result is in the memory of dst if that has the capacity
// and overlaps neither a nor b; otherwise it is in new memory.
//
// Modulo 2 it multiplies whole words without carries, in scratch memory of about 8
// times the result. Modulo an odd p below 2^15 it has transforms that stay modulo p,
// in about 16 times the result at most, or 1 MiB. For any other p, and where those are
// the slower, it unpacks the operands, into up to 40 bytes for each coefficient of the
// result. For long operands and an odd p, that is mostly above 255, or in pure Go above 3.
func Convolve(dst, a, b Vector, p uint32, opts ...Options) (Vector, error) {
	return ConvolveContext(context.Background(), dst, a, b, p, opts...)
}

// ConvolveContext is [Convolve], except that it returns the error of ctx soon
// after ctx is cancelled. A product modulo 2 that has begun runs to its end.
func ConvolveContext(ctx context.Context, dst, a, b Vector, p uint32, opts ...Options) (Vector, error) {
	if p < 2 {
		return Vector{}, fmt.Errorf("the modulus is %d: any from 2 would work", p)
	}
	dst, a, b, err := prepareProduct(ctx, dst, a, b, bits.Len32(p-1), opts)
	if err != nil || dst.n == 0 {
		return dst, err
	}
	set := dst.set
	if p == 2 {
		x, y := inWidth(set, a, p), inWidth(set, b, p)
		buffer, loan := numeric.Borrow[uint64](len(x) + len(y) + kernels.CarrylessScratch(len(x), len(y)))
		defer loan.Return()
		set.CarrylessMul(buffer, x, y, buffer[len(x)+len(y):])
		copy(dst.words, buffer)
		return dst, nil
	}
	if plan, ok := planPacked(set, a, b, p); ok {
		err = plan.Multiply(ctx, set, dst.words, inWidth(set, a, p), inWidth(set, b, p))
	} else {
		err = convolveUnpacked(ctx, set, a, b, p, func(at int, results []uint32) {
			set.Pack(dst.words[at/64*dst.width:], results, dst.width)
		})
	}
	if err != nil {
		return Vector{}, err
	}
	return dst, nil
}

// prepareProduct makes room for a product, and returns the longer operand first.
func prepareProduct(ctx context.Context, dst, a, b Vector, width int, opts []Options) (product, long, short Vector, err error) {
	if err := ctx.Err(); err != nil {
		return product, a, b, err
	}
	if a.n < b.n {
		a, b = b, a
	}
	if a.n > ntt.MaxLen+1-b.n {
		return product, a, b, fmt.Errorf("lengths of %d and %d are too long: a product of up to %d would work", a.n, b.n, ntt.MaxLen)
	}
	product.set, err = kernelsFor(opts)
	if err != nil {
		return Vector{}, a, b, err
	}
	product.width = width
	if b.n > 0 {
		product.n = a.n + b.n - 1
	}
	product.words = numeric.Result(dst.words, numeric.Words(product.n, width), a.words, b.words)
	return product, a, b, nil
}

// residues unpacks v, modulo p, from a multiple of 64 on.
func residues(set kernels.Set, dst []uint32, v Vector, at int, p uint32) {
	set.Unpack(dst, v.words[at/64*v.width:], v.width)
	if modulus := kernels.NewModulus(set, p); !modulus.Reduced(dst) {
		modulus.Scale(dst, dst, 1)
	}
}

// inWidth returns the words of v if its fields are as wide as p-1, or else those of
// its residues in such fields.
func inWidth(set kernels.Set, v Vector, p uint32) []uint64 {
	const tile = 4096
	width := bits.Len32(p - 1)
	if v.width == width {
		return v.words
	}
	words, values := make([]uint64, numeric.Words(v.n, width)), make([]uint32, min(v.n, tile))
	for at := 0; at < v.n; at += tile {
		values = values[:min(v.n-at, tile)]
		residues(set, values, v, at, p)
		set.Pack(words[at/64*width:], values, width)
	}
	return words
}

// An output takes the results from a multiple of 64 on.
type output func(at int, results []uint32)

// convolveUnpacked hands out the product modulo p, where a is the longer operand.
func convolveUnpacked(ctx context.Context, set kernels.Set, a, b Vector, p uint32, out output) error {
	short, loan := numeric.Borrow[uint32](b.n)
	defer loan.Return()
	residues(set, short, b, 0, p)
	if s, _ := planSlots(set, a, short, p); s.count > 1 {
		return s.convolve(ctx, set, a, short, p, out)
	}
	long, longLoan := numeric.Borrow[uint32](2*a.n + b.n)
	defer longLoan.Return()
	residues(set, long[:a.n], a, 0, p)
	product, err := ntt.ConvolveContext(ctx, long[a.n:], long[:a.n], short, p, ntt.Options{Tier: set.Tier()})
	if err == nil {
		out(0, product)
	}
	return err
}

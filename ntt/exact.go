package ntt

import (
	"context"
	"fmt"
	"math"
	"math/bits"

	"github.com/kangaroo/kangaroo/internal/numeric"
)

// ConvolveExact is [Convolve] over the integers. It returns an error unless the
// sum of the magnitudes in one operand, times the largest in the other, fits in
// an int64, since only then must every result.
func ConvolveExact(dst, a, b []int64, opts ...Options) ([]int64, error) {
	return ConvolveExactContext(context.Background(), dst, a, b, opts...)
}

// ConvolveExactContext is [ConvolveExact] in the manner of [ConvolveContext].
func ConvolveExactContext(ctx context.Context, dst, a, b []int64, opts ...Options) ([]int64, error) {
	if err := checkLengths(len(a), len(b)); err != nil {
		return nil, err
	}
	sumA, maxA := magnitudes(a)
	sumB, maxB := magnitudes(b)
	bound := min(saturatedProduct(sumA, maxB), saturatedProduct(sumB, maxA))
	dst = numeric.Result(dst, productLen(len(a), len(b)), a, b)
	switch { // any modulus above twice the bound will do
	case bound <= primes30[0]/2:
		return convolveSigned(ctx, dst, a, b, uint32(primes30[0]), opts)
	case bound <= primes50[0]/2:
		return convolveSigned(ctx, dst, a, b, primes50[0], opts)
	case bound <= math.MaxInt64:
		return convolveSigned(ctx, dst, a, b, uint64(math.MaxUint64), opts)
	}
	return nil, fmt.Errorf("values up to %d and %d could overflow an int64 in this product: smaller digits, or Convolve with a modulus, would work", maxA, maxB)
}

// magnitudes returns their sum, saturated, and the largest.
func magnitudes(a []int64) (sum, largest uint64) {
	var overflow uint64
	for _, x := range a {
		size := uint64(x ^ x>>63 - x>>63)
		next, carry := bits.Add64(sum, size, 0)
		sum, largest, overflow = next, max(largest, size), overflow|carry
	}
	return sum | -overflow, largest
}

func saturatedProduct(x, y uint64) uint64 {
	if high, low := bits.Mul64(x, y); high == 0 {
		return low
	}
	return math.MaxUint64
}

// convolveSigned needs every value within m/2 of zero, unless the other operand is zero.
func convolveSigned[T Element](ctx context.Context, dst, a, b []int64, m T, opts []Options) ([]int64, error) {
	buffer, loan := numeric.Borrow[T](len(a) + len(b) + len(dst))
	defer loan.Return()
	x, y, product := buffer[:len(a)], buffer[len(a):][:len(b)], buffer[len(a)+len(b):]
	for i, v := range a {
		x[i] = T(v) + m&T(v>>63)
	}
	for i, v := range b {
		y[i] = T(v) + m&T(v>>63)
	}
	product, err := ConvolveContext(ctx, product, x, y, m, opts...)
	if err != nil {
		return nil, err
	}
	for i, c := range product {
		dst[i] = int64(c) - int64(m)&(int64(uint64(m/2)-uint64(c))>>63)
	}
	return dst, nil
}

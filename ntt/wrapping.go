package ntt

import (
	"context"

	"github.com/kangaroo/kangaroo/internal/numeric"
)

// ConvolveWrapping is [Convolve] in the arithmetic of the element type itself: modulo
// 2^32 for a uint32, and modulo 2^64 for a uint64.
func ConvolveWrapping[T Element](dst, a, b []T, opts ...Options) ([]T, error) {
	return ConvolveWrappingContext(context.Background(), dst, a, b, opts...)
}

// ConvolveWrappingContext is [ConvolveWrapping] in the manner of [ConvolveContext].
func ConvolveWrappingContext[T Element](ctx context.Context, dst, a, b []T, opts ...Options) ([]T, error) {
	r, err := newAnyRing[T](0, len(a), len(b), opts)
	if err != nil {
		return nil, err
	}
	dst = numeric.Result(dst, productLen(len(a), len(b)), a, b)
	r.convolve(ctx, dst, a, b)
	return unlessCancelled(ctx, dst)
}

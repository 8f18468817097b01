package bitpack

import (
	"context"
	"slices"

	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
	"github.com/kangaroo/kangaroo/ntt"
)

// slots is a way to put several coefficients in one machine element.
//
// The long operand is cut into segments, which lie side by side in the bit
// fields of one sequence. Its exact product with the short operand then holds
// the products of all the segments, provided that no sum outgrows its field.
type slots struct {
	count, width int
	segmentLen   int  // a multiple of 64, and no shorter than the short operand
	byDots       bool // multiply in 32 bits by dot products, rather than by transforms
}

const (
	// slotPrime is below 2^50, for the faster transforms, and has roots of order 2^32.
	slotPrime     = 262131<<32 + 1
	slotPrimeBits = 49
)

// multiplier returns a function that sets product to the exact product of one
// packed segment with b. It overwrites words32, which is at least as long, and
// padded, which is len(b)-1 longer than that.
func (s slots) multiplier(ctx context.Context, set kernels.Set, b, words32, padded []uint32) (func(product, packed []uint64) error, error) {
	if s.byDots {
		weights := slices.Clone(b)
		slices.Reverse(weights)
		clear(padded)
		return func(product, packed []uint64) error {
			set.Extract(padded[len(b)-1:][:len(packed)], packed, 0, 32)
			set.SlidingDot(words32, padded, weights)
			set.Widen(product, words32)
			return ctx.Err()
		}, nil
	}
	words64 := make([]uint64, len(b))
	set.Widen(words64, b)
	operand, err := ntt.Prepare(words64, slotPrime, s.segmentLen, ntt.Options{Tier: set.Tier()})
	return func(product, packed []uint64) error {
		_, err := operand.ConvolveContext(ctx, product, packed)
		return err
	}, err
}

// convolve hands out the product of a and b modulo p.
func (s slots) convolve(ctx context.Context, set kernels.Set, a Vector, b []uint32, p uint32, out output) error {
	results := s.segmentLen + len(b) - 1
	words64, loan64 := numeric.Borrow[uint64](s.segmentLen + results)
	defer loan64.Return()
	rounded := numeric.RoundUp(results, 16)
	buffer, loan32 := numeric.Borrow[uint32](2*rounded + len(b) - 1)
	defer loan32.Return()
	words32, padded := buffer[:rounded], buffer[rounded:]
	packed, product, sums := words64[:s.segmentLen], words64[s.segmentLen:], words32[:results]
	multiply, err := s.multiplier(ctx, set, b, words32, padded)
	if err != nil {
		return err
	}
	modulus, tail := kernels.NewModulus(set, p), make([]uint32, len(b)-1)

	for round := 0; round < a.n; round += s.count * s.segmentLen {
		count := min(s.count, numeric.CeilDiv(a.n-round, s.segmentLen))
		clear(packed)
		for slot := count - 1; slot >= 0; slot-- { // only the first one in can be short
			at := round + slot*s.segmentLen
			segment := words32[:min(s.segmentLen, a.n-at)]
			residues(set, segment, a, at, p)
			set.ShiftIn(packed[:len(segment)], segment, s.width)
		}
		if err := multiply(product, packed); err != nil {
			return err
		}
		for slot := range count {
			set.Extract(sums, product, slot*s.width, s.width)
			modulus.Scale(sums, sums, 1)
			modulus.ScaleAdd(sums[:len(tail)], tail, 1)
			copy(tail, sums[s.segmentLen:])
			if at := round + slot*s.segmentLen; at+s.segmentLen < a.n {
				out(at, sums[:s.segmentLen])
			} else {
				out(at, sums[:a.n+len(b)-1-at])
			}
		}
	}
	return nil
}

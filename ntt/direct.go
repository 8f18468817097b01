package ntt

import (
	"context"
	"slices"

	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// tile is how many results go through several kernels at a time, in the L1 cache.
const tile = 1024

// convert copies between the caller's words T and the working words W. The values fit.
func convert[To, From Element](set kernels.Set, dst []To, src []From) {
	switch {
	case isWide[To]() == isWide[From]():
		copy(dst, asWords[To](src))
	case isWide[To]():
		set.Widen(asWords[uint64](dst), asWords[uint32](src))
	default:
		set.Extract(asWords[uint32](dst), asWords[uint64](src), 0, 32)
	}
}

// loadWindow fills dst from a[start:], with zeros for what lies outside a.
func loadWindow[W Word, T Element](set kernels.Set, dst []W, a []T, start int) {
	from := min(max(-start, 0), len(dst))
	to := max(min(len(a)-start, len(dst)), from)
	clear(dst[:from])
	if from < to {
		convert(set, dst[from:to], a[start+from:])
	}
	clear(dst[to:])
}

// inTiles has compute fill tiles of results, from windows of a that are terms-1 longer.
func inTiles[T Element, W Word](ctx context.Context, set kernels.Set, dst, a []T, from, terms int, compute func(results, window []W)) {
	buffer, loan := numeric.Borrow[W](2*tile + terms)
	defer loan.Return()
	for at := 0; at < len(dst) && ctx.Err() == nil; at += tile {
		out := dst[at:min(at+tile, len(dst))]
		n := numeric.RoundUp(len(out), 16) // which spares the kernels their tails
		results, window := buffer[:n], buffer[tile:][:n+terms-1]
		loadWindow(set, window, a, from+at-terms+1)
		compute(results, window)
		convert(set, out, results)
	}
}

// A dotMultiplier is for a short operand whose sums fit in 32 bits, or are wanted modulo 2^32.
type dotMultiplier[T Element] struct {
	ring[T]
	weights []uint32
}

func newDotMultiplier[T Element](r ring[T], b []T) dotMultiplier[T] {
	d := dotMultiplier[T]{r, make([]uint32, len(b))}
	convert(r.set, d.weights, b)
	slices.Reverse(d.weights)
	return d
}

func (d dotMultiplier[T]) multiply(ctx context.Context, dst, a []T, from int) {
	modulus := modulusOf(d.set, uint32(d.m))
	inTiles(ctx, d.set, dst, a, from, len(d.weights), func(results, window []uint32) {
		d.set.SlidingDot(results, window, d.weights)
		modulus.Scale(results, results, 1)
	})
}

func (dotMultiplier[T]) release() {}

// A scaleAddMultiplier is for any other short operand.
type scaleAddMultiplier[T Element, W Word] struct {
	ring[T]
	b []T
}

func (s scaleAddMultiplier[T, W]) multiply(ctx context.Context, dst, a []T, from int) {
	modulus := modulusOf(s.set, W(s.m))
	inTiles(ctx, s.set, dst, a, from, len(s.b), func(results, window []W) {
		clear(results)
		for j, c := range s.b {
			modulus.ScaleAdd(results, window[len(s.b)-1-j:], W(c))
		}
	})
}

func (scaleAddMultiplier[T, W]) release() {}

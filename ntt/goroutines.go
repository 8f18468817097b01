package ntt

import (
	"context"
	"sync/atomic"

	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/internal/parallel"
)

// Goroutines share a product in one of two ways. If it has many short blocks, each
// takes whole ones. Otherwise they work together on one block at a time.

// maxGoroutines is more than any step has work for.
const maxGoroutines = 1 << 10

// The least work that repays waking a core.
const (
	minSharedCost = 200_000 // the nanoseconds of a product
	minSpan       = 1 << 14 // elements of a step
	minScannedLen = 1 << 19 // an operand that is only read
	minHalvedSize = 1 << 15 // a transform whose halves are independent
	minSharedSize = 1 << 20 // any other transform
)

// maxSeparateSize is the longest transform for which each goroutine has buffers of its own.
const maxSeparateSize = 1 << 17

// shares reports whether a step on n elements is to go through [ring.inSpans]. Asking
// first spares a short product the allocation of a closure.
func (r ring[T]) shares(n int) bool { return r.goroutines > 1 && n >= 8*minSpan }

// inSpans cuts 0..n at multiples of unit, and has the goroutines work on the spans.
func (r ring[T]) inSpans(n, unit int, work func(from, to int)) {
	span := n
	if r.goroutines > 1 { // with several for each, in case one is held up
		span = numeric.RoundUp(max(numeric.CeilDiv(n, 8*r.goroutines), minSpan), unit)
	}
	parallel.Each(numeric.CeilDiv(n, max(span, 1)), r.goroutines, func(i int) { work(i*span, min((i+1)*span, n)) })
}

// reducedInSpans is [ring.reduced] for several goroutines.
func (r ring[T]) reducedInSpans(a []T) []T {
	modulus := modulusOf(r.set, r.m)
	var isUnreduced atomic.Bool
	r.inSpans(len(a), tile, func(from, to int) {
		if !isUnreduced.Load() && !modulus.Reduced(a[from:to]) {
			isUnreduced.Store(true)
		}
	})
	if !isUnreduced.Load() {
		return a
	}
	reduced := make([]T, len(a))
	r.inSpans(len(a), tile, func(from, to int) { modulus.Scale(reduced[from:to], a[from:], 1) })
	return reduced
}

// A sharing is how several goroutines would work on a method.
type sharing uint8

const (
	unshared    sharing = iota
	byBlocks            // each takes whole ones
	withinBlock         // they work together on one at a time
)

func (m method) sharing() sharing {
	hasHalves := m.engine == engineNTT && m.folding != negacyclic && m.size >= minHalvedSize
	switch {
	case m.cost < minSharedCost:
		return unshared
	case m.isDirect(), m.partitions == 1 && !m.oneBlock && m.size <= maxSeparateSize:
		return byBlocks
	case hasHalves, m.size >= minSharedSize:
		return withinBlock
	case m.size > 0 && !m.oneBlock:
		return byBlocks
	}
	return unshared
}

// mostGoroutines returns about how many a method has work for, given the number of results.
func (m method) mostGoroutines(results int) int {
	switch m.sharing() {
	case byBlocks:
		return max(results/max(m.blockLen(), minSpan), 1)
	case withinBlock:
		return max(4*m.size/minSharedSize, 2)
	default:
		return 1
	}
}

// divide returns r with the goroutines that are to take whole blocks, and with those
// that are to work together on one. At most one has several.
func (r ring[T]) divide(m method) (separately, together ring[T]) {
	alone := ring[T]{set: r.set, m: r.m}
	switch m.sharing() {
	case byBlocks:
		return r, alone
	case withinBlock:
		return alone, r
	default:
		return alone, alone
	}
}

// blockLen returns the number of results that are computed together.
func (m method) blockLen() int {
	if m.isDirect() {
		return tile
	}
	return m.step
}

// A blockSharer hands out the blocks of a multiplier.
type blockSharer[T Element] struct {
	multiplier[T]
	ring  ring[T]
	block int
}

func (s blockSharer[T]) multiply(ctx context.Context, dst, a []T, from int) {
	s.ring.inSpans(len(dst), s.block, func(start, end int) { s.multiplier.multiply(ctx, dst[start:end], a, from+start) })
}

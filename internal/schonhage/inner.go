package schonhage

import (
	"context"
	"math/bits"
	"sync/atomic"
)

// The least and the greatest length of an outer piece. Half of one must fill whole
// words, and the longest product needs the greatest.
const (
	minLen = 1 << 7
	maxLen = 1 << 14
)

// inner multiplies polynomials modulo x^n + 1, one in each lane, by Nussbaumer's
// method. With n = m·r and y = x^m, they are polynomials in x of degree below m
// whose coefficients are pieces modulo y^r + 1. Their product has degree below
// 2m, and y has order 2r, which is no less.
type inner struct {
	program
	n             int
	a, b, product rowOrder
}

// factors returns m and r.
func factors(n int) (m, r int) {
	m = 1 << (bits.TrailingZeros(uint(n)) / 2)
	return m, n / m
}

var inners [formats][15]atomic.Pointer[inner]

func innerFor(f format, n int) *inner {
	kept := &inners[f][bits.TrailingZeros(uint(n))]
	if kept.Load() == nil {
		kept.Store(newInner(f, n))
	}
	return kept.Load()
}

func newInner(f format, n int) *inner {
	m, r := factors(n)
	s := newScheduler(f, r, rowBits)
	a, b := s.input(m, 2*m), s.input(m, 2*m)
	in := &inner{n: n, a: newRowOrder(f, s.offsets(a[:m]), r), b: newRowOrder(f, s.offsets(b[:m]), r)}
	s.convolve(a, b, 0)
	for i := range m {
		a[i] = s.add(a[i], a[m+i].times(1))
	}
	in.product, in.program = newRowOrder(f, s.offsets(a[:m]), r), s.finish()
	return in
}

// convolve sets a to len(a) times the product of two nodes. It finishes one child
// before it starts the next, until they fit in the L1 cache.
func (s *scheduler) convolve(a, b []piece, turn int) {
	const nodeBytes = 12 << 10
	if len(a) == 1 || len(a)*s.stride <= nodeBytes {
		s.forward(a, turn, len(a))
		s.forward(b, turn, len(b))
		for i := range a {
			a[i] = s.product(a[i], b[i])
		}
		s.inverse(a, turn)
		return
	}
	radix := s.radix(len(a))
	q := len(a) / radix
	s.split(a, turn, radix, radix)
	s.split(b, turn, radix, radix)
	for j := range radix {
		s.convolve(a[j*q:][:q], b[j*q:][:q], s.childTurn(turn, radix, j))
	}
	s.merge(a, turn, radix)
}

// multiply does a group of products of pieces, and works in rows.
func (in *inner) multiply(ctx context.Context, m *machine, pieces, rows []uint64, g *group) {
	count, _ := factors(in.n)
	m.setScale(g.halvings, bits.TrailingZeros(uint(2*count)), in.size/rowBytes)
	m.toRows(rows, pieces, g.short, in.b, in.size)
	m.toRows(rows, pieces, g.long, in.a, in.size)
	m.run(ctx, rows, &in.program)
	m.fromRows(pieces, rows, g.product, in.product, in.size)
}

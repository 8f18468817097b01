// Package schonhage multiplies packed polynomials modulo a small odd p, and stays
// modulo p throughout, so that a vector register holds 32 to 256 coefficients
// where an integer transform has room for 8 or 16.
//
// In the ring Z/p[x] / (x^n + 1), x is a root of unity of order 2n, and to
// multiply by a power of it is to rotate. So a transform over that ring needs only
// additions, and an inverse of 2. There are three levels:
//
//  1. Schönhage's: each operand is cut into runs of n/2 coefficients. Padded to
//     n, these are the pieces of a truncated transform (outer.go).
//  2. Nussbaumer's: the pieces are transposed, so that each has a lane of its own.
//     With n = m·r, they are multiplied by transforms of 2m pieces of length r (inner.go).
//  3. Those are multiplied by the schoolbook method.
//
// Both transforms are compiled to lists of steps (schedule.go), which the kernels
// of gen/schonhage.go run.
//
// Like package kernels, this checks lengths for the assembly and has its pure-Go forms.
package schonhage

import (
	"context"
	"fmt"
	"math/bits"

	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// Width returns the size in bits of a packed coefficient modulo p.
func Width(p uint32) int { return bits.Len32(p - 1) }

// Multiply sets dst to the product of the operands that the plan is for. All three
// have fields of [Width] bits, followed by zeros up to the end of a word, and dst
// overlaps neither of the others. The fields of the operands need not be below p.
// If ctx is cancelled it returns that error, and dst is unspecified.
func (p Plan) Multiply(ctx context.Context, set kernels.Set, dst, long, short []uint64) error {
	width := Width(p.modulus)
	if len(long) != numeric.Words(p.long, width) || len(short) != numeric.Words(p.short, width) || len(dst) != numeric.Words(p.long+p.short-1, width) {
		panic(fmt.Sprintf("schonhage: %d, %d and %d words for a plan of %d by %d fields", len(dst), len(long), len(short), p.long, p.short))
	}
	outer, inner := outerFor(p.shape), innerFor(p.shape.format, p.shape.n)
	memory, loan := numeric.Borrow[uint64](outer.words + inner.words + p.shape.scratchWords())
	defer loan.Return()
	m := newMachine(set, p.shape.format, p.modulus, memory[outer.words+inner.words:])
	return p.multiplyIn(ctx, &m, outer, inner, memory[:outer.words], memory[outer.words:][:inner.words], dst, long, short)
}

// multiplyIn is Multiply, given the steps and the memory for both levels of pieces.
func (p Plan) multiplyIn(ctx context.Context, m *machine, outer *outer, inner *inner, pieces, rows, dst, long, short []uint64) error {
	sh := p.shape
	m.load(pieces, outer.short, short, 0, sh.n)
	m.run(ctx, pieces, &outer.forwardShort)
	halves, results := numeric.CeilDiv(p.long+p.short-1, sh.n/2), sh.resultsPerBlock()
	for block := range sh.blockCount(p.long + p.short - 1) {
		first := block * results
		m.load(pieces, outer.long, long, first-sh.overlap(), sh.n)
		m.run(ctx, pieces, &outer.forwardLong)
		for i := 0; i < len(outer.groups) && ctx.Err() == nil; i++ {
			g := &outer.groups[i]
			m.run(ctx, pieces, &g.forward)
			inner.multiply(ctx, m, pieces, rows, g)
			m.run(ctx, pieces, &g.inverse)
		}
		m.run(ctx, pieces, &outer.inverse)
		if err := ctx.Err(); err != nil {
			return err
		}
		m.store(dst[first*(sh.n/128)*Width(p.modulus):], pieces, outer.product, sh.overlap(), min(results, halves-first), sh.n)
	}
	if p.wrapped > 0 {
		return p.unwrap(ctx, m.set, dst, long, short)
	}
	return nil
}

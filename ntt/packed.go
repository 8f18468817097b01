package ntt

import (
	"context"
	"math"
	"runtime"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/internal/schonhage"
)

// orPacked returns enginePacked for the whole product of two lengths, if that is cheaper than best.
func (p planner) orPacked(best method, a, b int) method {
	limit := best.cost
	if p.goroutines > 1 { // enginePacked has no use for them
		working := min(p.goroutines, runtime.GOMAXPROCS(0), best.mostGoroutines(a+b))
		limit /= 1 + sharedSpeedup*float64(working-1)
	}
	packing, scale := planningCost+packingButterflies*p.butterfly30*float64(a+b), p.butterfly30/packedButterfly30[p.tier]
	cost := packing + scale*schonhage.NewPlan(p.tier, p.m, max(a, b, 1), max(min(a, b), 1), (limit-packing)/scale).Cost
	if cost < limit {
		return method{engine: enginePacked, cost: cost}
	}
	return best
}

const (
	packingButterflies = 4   // what it costs to pack a coefficient and unpack a result
	sharedSpeedup      = 0.2 // what each further goroutine adds to the other engines, less the cache misses that their costs leave out
)

// packedButterfly30 is butterfly30 on the machine that the costs of package schonhage
// come from, which relates them to those here.
var packedButterfly30 = [...]float64{dispatch.Generic: 1, dispatch.AVX2: 0.16, dispatch.AVX512: 0.08, dispatch.NEON: 0.2}

// A packedMultiplier multiplies all of the other operand that bears on the results.
type packedMultiplier[T Element] struct {
	ring[T]
	width, length int
	b             []uint64
	loan          *numeric.Loan
}

func newPackedMultiplier[T Element](r ring[T], b []T) *packedMultiplier[T] {
	p := &packedMultiplier[T]{ring: r, width: schonhage.Width(uint32(r.m)), length: len(b)}
	p.b, p.loan = p.pack(b)
	return p
}

// packedTile is a multiple of 64 coefficients that stays in the L1 cache as uint32s.
const packedTile = 4 * tile

func (p *packedMultiplier[T]) pack(a []T) ([]uint64, *numeric.Loan) {
	words, loan := numeric.Borrow[uint64](numeric.Words(len(a), p.width))
	values, valuesLoan := numeric.Borrow[uint32](packedTile)
	defer valuesLoan.Return()
	for at := 0; at < len(a); at += packedTile {
		n := min(len(a)-at, packedTile)
		convert(p.set, values[:n], a[at:at+n])
		p.set.Pack(words[at/64*p.width:], values[:n], p.width)
	}
	return words, loan
}

// unpack sets dst to the fields of words from the given one on.
func (p *packedMultiplier[T]) unpack(dst []T, words []uint64, from int) {
	values, loan := numeric.Borrow[uint32](packedTile)
	defer loan.Return()
	for len(dst) > 0 {
		skipped := from % 64
		n := min(len(dst), packedTile-skipped)
		p.set.Unpack(values[:skipped+n], words[from/64*p.width:], p.width)
		convert(p.set, dst[:n], values[skipped:][:n])
		dst, from = dst[n:], from+n
	}
}

func (p *packedMultiplier[T]) multiply(ctx context.Context, dst, a []T, from int) {
	before := min(max(-from, 0), len(dst))
	inside := max(min(productLen(len(a), p.length)-from, len(dst)), before)
	clear(dst[:before])
	clear(dst[inside:])
	dst, from = dst[before:inside], from+before
	if len(dst) == 0 {
		return
	}
	first := max(from-p.length+1, 0)
	a = a[first:min(from+len(dst), len(a))]

	long, loan := p.pack(a)
	defer loan.Return()
	short := p.b
	if len(a) < p.length {
		long, short = short, long
	}
	product, productLoan := numeric.Borrow[uint64](numeric.Words(len(a)+p.length-1, p.width))
	defer productLoan.Return()
	plan := schonhage.NewPlan(p.set.Tier(), uint64(p.m), max(len(a), p.length), min(len(a), p.length), math.Inf(1))
	if plan.Multiply(ctx, p.set, product, long, short) == nil {
		p.unpack(dst, product, from-first)
	}
}

func (p *packedMultiplier[T]) release() { p.loan.Return() }

// Package fourier multiplies polynomials of small integers modulo x^n + 1 by
// floating-point transforms, which take about half the time of modular ones.
// [IsExact] says when the rounding errors provably vanish from the result.
//
// A real polynomial modulo x^n + 1 is known from its residue modulo x^(n/2) - i,
// whose coefficients have its lower half as their real parts and its upper half
// as their imaginary parts. That is transformed down the tree of gen/ntt.go.
//
// Like package kernels, this checks lengths for the assembly and has its pure-Go
// forms. It is separate because the order and the last bits of a spectrum depend
// on the tier. The integers that come out do not.
package fourier

import (
	"fmt"
	"math"
	"math/bits"
	"sync/atomic"

	"github.com/kangaroo/kangaroo/asm"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/kernels"
)

// The lengths of the shortest and the longest transform.
const (
	MinLen = 256
	MaxLen = 1 << 23
)

// Work returns about what one transform of length n costs, in complex butterflies,
// with the elementwise work around it and its misses of the caches.
func Work(n int) float64 {
	levels := bits.TrailingZeros(uint(n))
	return float64(n) * (float64(levels)/4 + 2 + max(float64(levels-16), 0))
}

// A Plan is the transforms of one length. It is immutable and safe for concurrent use.
type Plan struct {
	tier  dispatch.Tier
	n     int
	lanes int // a vector of so many real parts is followed by their imaginary parts

	roots  []float64 // the two parts of each node's twiddle, from node 1 at the top
	leaves []float64 // those within a vector, as asm.ComplexForwardLeaves takes them
}

var lanesOf = [...]int{dispatch.Generic: 1, dispatch.AVX2: 4, dispatch.AVX512: 8, dispatch.NEON: 2}

// shared keeps the plans up to a length of 2^21, which take at most 32 MiB for a tier.
var shared [len(lanesOf)][22]atomic.Pointer[Plan]

// For returns the plan of length n, a power of two from [MinLen] to [MaxLen]. Its
// tables take up to n floats.
func For(set kernels.Set, n int) *Plan {
	if n < MinLen || n > MaxLen || bits.OnesCount(uint(n)) != 1 {
		panic(fmt.Sprintf("fourier: no transform of length %d", n))
	}
	plans, level := &shared[set.Tier()], bits.TrailingZeros(uint(n))
	if level >= len(plans) {
		return newPlan(set.Tier(), n)
	}
	if plans[level].Load() == nil {
		plans[level].Store(newPlan(set.Tier(), n))
	}
	return plans[level].Load()
}

func newPlan(tier dispatch.Tier, n int) *Plan {
	lanes := lanesOf[tier]
	vectors := n / 2 / lanes
	p := &Plan{tier: tier, n: n, lanes: lanes, roots: make([]float64, 2*vectors)}
	for node := 1; node < vectors; node++ {
		p.roots[2*node], p.roots[2*node+1] = twiddle(node)
	}
	if lanes == 1 {
		return p
	}
	p.leaves = make([]float64, n/2)
	for v := range vectors {
		square, lane := p.leaves[v/lanes*lanes*lanes:], v%lanes
		for i := range lanes / 2 { // the top, and then the left children
			level := bits.Len(uint(i))
			square[2*i*lanes+lane], square[(2*i+1)*lanes+lane] = twiddle((vectors+v)<<level + 2*i&(1<<level-1))
		}
	}
	return p
}

// twiddle returns that of a node. Its angle is π/4 at the top; a left child has
// half its parent's, and a right child π/2 more.
func twiddle(node int) (re, im float64) {
	depth := bits.Len(uint(node)) - 1
	reversed := bits.Reverse64(uint64(node)) >> (64 - depth)
	angleOverPi := (float64(reversed) + 0.25) / float64(uint64(1)<<depth) // which is exact
	// Symmetry keeps the angle within π/4, where its own rounding matters least.
	nearest := math.Round(2 * angleOverPi)
	sin, cos := math.Sincos((angleOverPi - nearest/2) * math.Pi)
	switch nearest {
	case 0:
		return cos, sin
	case 1:
		return -sin, cos
	}
	return -cos, -sin
}

func (p *Plan) sized(a []float64) []float64 {
	if len(a) != p.n {
		panic(fmt.Sprintf("fourier: a slice of length %d for a plan of length %d", len(a), p.n))
	}
	return a
}

// Forward sets a to the spectrum of the polynomial whose every tile load sets.
func (p *Plan) Forward(a []float64, load func(Tile)) {
	p.descend(p.sized(a), 1, 0, load, func(from, to int) { p.forwardLeaves(a, from, to) })
}

func (p *Plan) forwardLeaves(a []float64, from, to int) {
	if p.lanes > 1 {
		asm.ComplexForwardLeaves(p.tier, a[from:to], p.leaves[from/2:to/2])
	}
}

// Multiply sets dst to the product of a spectrum with that of [Plan.Forward], or
// adds that to it. It overwrites a, which may be dst itself if it does not add.
func (p *Plan) Multiply(dst, a, spectrum []float64, add bool, load func(Tile)) {
	dst, spectrum = p.sized(dst), p.sized(spectrum)
	p.descend(p.sized(a), 1, 0, load, func(from, to int) { p.multiplyLeaves(dst, a, spectrum, add, from, to) })
}

func (p *Plan) multiplyLeaves(dst, a, spectrum []float64, add bool, from, to int) {
	if p.lanes > 1 {
		asm.ComplexMultiplyLeaves(p.tier, dst[from:to], a[from:to], spectrum[from:to], p.leaves[from/2:to/2], add)
	} else {
		multiplyGeneric(dst[from:to], a[from:to], spectrum[from:to], add)
	}
}

// Inverse hands store every tile of the polynomial whose spectrum is a, which it overwrites.
func (p *Plan) Inverse(a []float64, store func(Tile)) { p.ascend(p.sized(a), 1, 0, store) }

// Package polynomial is arithmetic on polynomials modulo 2^61-1 in near-linear time:
// all that it takes to make and to decode the syndromes of a Reed-Solomon code.
//
// A polynomial lists its coefficients from the highest down. The same list is a
// power series in z = 1/x, from the constant term up, so that one routine divides
// both. M(n), which is O(n log n), is the time of a product of length n. Short
// operands take the quadratic methods, at the thresholds in engine.go.
package polynomial

import (
	"slices"
	"sync"

	"github.com/kangaroo/kangaroo/internal/mersenne"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// A Ring has the arithmetic of one tier. It is safe for concurrent use.
type Ring struct {
	thresholds
	*transforms
}

var rings sync.Map // from kernels.Set to *Ring

// For returns the ring that uses a set of kernels.
func For(set kernels.Set) *Ring {
	ring, ok := rings.Load(set)
	if !ok {
		ring, _ = rings.LoadOrStore(set, &Ring{thresholdsOf(set.Tier()), newTransforms(set)})
	}
	return ring.(*Ring)
}

// product sets each dst[i] to element from+i of the product of a and b. It takes
// O(n log m) time for n results, where m is the length of the shorter operand.
func (r *Ring) product(dst, a, b []uint64, from int) {
	end := from + len(dst)
	a, b = a[:min(len(a), end)], b[:min(len(b), end)]
	if len(a) < len(b) {
		a, b = b, a
	}
	size, step := r.planProduct(len(a), len(b), from, len(dst))
	if size == 0 {
		schoolbook(dst, a, b, from)
		return
	}
	short := r.forward(b, size)
	defer short.release()
	for block := range slices.Chunk(dst, step) { // overlap-save
		start := max(from-len(b)+1, 0)
		window := r.forward(a[min(start, len(a)):min(from+len(block), len(a))], size)
		r.multiplyInto(block, from-start, window, short)
		from += len(block)
	}
}

func schoolbook(dst, a, b []uint64, from int) {
	for i := range dst {
		at := from + i
		low, high := max(at-len(a)+1, 0), min(at+1, len(b))
		dst[i] = 0
		if low < high {
			dst[i] = dotReversed(b[low:high], a[at+1-high:at+1-low])
		}
	}
}

// dotReversed returns the dot product of a and the reverse of b, which is as long.
func dotReversed(a, b []uint64) uint64 {
	var total uint64
	for len(a) > mersenne.SumTerms {
		rest := len(a) - mersenne.SumTerms
		total = mersenne.Add(total, dotReversed(a[:mersenne.SumTerms], b[rest:]))
		a, b = a[mersenne.SumTerms:], b[:rest]
	}
	var sum mersenne.Sum
	for len(a) >= 4 { // unrolled, since the indexes cost more than the products
		x, y := (*[4]uint64)(a), (*[4]uint64)(b[len(a)-4:])
		sum, a = sum.AddMul(x[0], y[3]).AddMul(x[1], y[2]).AddMul(x[2], y[1]).AddMul(x[3], y[0]), a[4:]
	}
	b = b[:len(a)]
	for i, x := range a {
		sum = sum.AddMul(x, b[len(b)-1-i])
	}
	return mersenne.Add(total, sum.Residue())
}

// divide sets dst to the first terms of the series a/f, for a monic f. Each block
// of terms is what the earlier ones leave of a, times the first terms of 1/f. Those
// come from the same routine, which makes it Newton's iteration.
func (r *Ring) divide(dst, a, f []uint64) {
	f = f[:min(len(f), len(dst))]
	if r.dividesDirectly(len(dst), len(f)) {
		for i := range dst {
			terms := min(i, len(f)-1)
			dst[i] = mersenne.Sub(at(a, i), dotReversed(f[1:1+terms], dst[i-terms:i]))
		}
		return
	}
	step := min(numeric.CeilDiv(len(dst), 2), numeric.CeilPowerOfTwo(len(f)))
	inverse, rest := make([]uint64, step), make([]uint64, step)
	r.divide(inverse, []uint64{1}, f)
	for done := 0; done < len(dst); done += step {
		rest = rest[:min(step, len(dst)-done)]
		start := max(done-len(f)+1, 0)
		r.product(rest, dst[start:done], f, done-start)
		for i, x := range rest {
			rest[i] = mersenne.Sub(at(a, done+i), x)
		}
		r.product(dst[done:][:len(rest)], rest, inverse, 0)
	}
}

// at returns term i of a series.
func at(a []uint64, i int) uint64 {
	if i < len(a) {
		return a[i]
	}
	return 0
}

func isZero(a []uint64) bool {
	return !slices.ContainsFunc(a, func(x uint64) bool { return x != 0 })
}

func derivative(f []uint64) []uint64 {
	d := make([]uint64, len(f)-1)
	for i := range d {
		d[i] = mersenne.Mul(f[i], uint64(len(d)-i))
	}
	return d
}

// Monic returns f divided by its first coefficient, which is not 0.
func Monic(f []uint64) []uint64 {
	monic, scale := make([]uint64, len(f)), mersenne.Inverse(f[0])
	for i, c := range f {
		monic[i] = mersenne.Mul(c, scale)
	}
	return monic
}

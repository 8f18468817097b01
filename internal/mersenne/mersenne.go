// Package mersenne is arithmetic modulo the prime 2^61-1. Products reduce by a
// shift and an addition, and since P-1 has no prime factor above 1321, discrete
// logarithms are cheap too. Arguments are below P unless a function says otherwise.
package mersenne

import (
	"math/bits"
	"slices"
)

const (
	// P is the modulus.
	P = 1<<61 - 1
	// Generator is the least number whose powers are all the residues but 0.
	Generator = 37
)

// Reduce returns any x modulo P.
func Reduce(x uint64) uint64 {
	x = x&P + x>>61
	return min(x, x-P)
}

// Add returns a+b.
func Add(a, b uint64) uint64 { return min(a+b, a+b-P) }

// Sub returns a-b.
func Sub(a, b uint64) uint64 { return min(a-b, a-b+P) }

// Mul returns ab.
func Mul(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b<<3)
	return Add(high, low>>3)
}

// MulAdd returns ab+c, for any c below 2^63.
func MulAdd(a, b, c uint64) uint64 {
	high, low := bits.Mul64(a, b<<3)
	return Reduce(high + low>>3 + c)
}

// Pow returns a^e, for any e.
func Pow(a, e uint64) uint64 {
	power := uint64(1)
	for ; e > 0; e, a = e/2, Mul(a, a) {
		if e%2 == 1 {
			power = Mul(power, a)
		}
	}
	return power
}

// Inverse returns 1/a, for a other than 0.
func Inverse(a uint64) uint64 { return Pow(a, P-2) }

// InvertAll replaces each element by its inverse, with one call of [Inverse]. If
// any is 0, all become 0.
func InvertAll(a []uint64) {
	before, product := make([]uint64, len(a)), uint64(1)
	for i, x := range a {
		before[i], product = product, Mul(product, x)
	}
	inverse := Inverse(product)
	for i, x := range slices.Backward(a) {
		a[i], inverse = Mul(inverse, before[i]), Mul(inverse, x)
	}
}

// A Sum holds up to [SumTerms] products, so that they share one reduction.
type Sum struct{ high, low uint64 }

// SumTerms is how many products fit in 128 bits.
const SumTerms = 64

// AddMul returns s+ab.
func (s Sum) AddMul(a, b uint64) Sum {
	high, low := bits.Mul64(a, b)
	low, carry := bits.Add64(s.low, low, 0)
	high, _ = bits.Add64(s.high, high, carry)
	return Sum{high, low}
}

// Residue returns s modulo P.
func (s Sum) Residue() uint64 { return Reduce(s.high<<3&P + s.high>>58 + s.low&P + s.low>>61) }

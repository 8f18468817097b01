package ntt

import (
	"context"
	"math/big"
	"math/bits"
	"unsafe"

	"github.com/kangaroo/kangaroo/internal/numeric"
)

// MulInt sets z to x*y and returns z, as z.Mul(x, y) does, in O(n log n) time. Any of
// the three may be the same, and a nil z stands for a new one. It leaves to math/big the
// products at which that is faster: up to some tens of thousands of bits. An operand
// with only a few words that are not zero, such as 2^k + 1, needs no transform.
//
// Scratch memory is up to about 16 times the product. MulInt panics on options that
// [Convolve] would refuse.
func MulInt(z, x, y *big.Int, opts ...Options) *big.Int {
	if z == nil {
		z = new(big.Int)
	}
	long, short := len(x.Bits()), len(y.Bits())
	if len(opts) == 0 && isSmallInt(long, short) {
		return z.Mul(x, y)
	}
	r, err := newAnyRing[uint64](0, 0, 0, opts)
	if err != nil {
		panic("ntt: " + err.Error())
	}
	return integers{r}.mul(z, x, y)
}

// integers multiplies them as polynomials, whose coefficients are their digits.
type integers struct{ ring[uint64] }

func (r integers) mul(z, x, y *big.Int) *big.Int {
	long, short := significant(x), significant(y)
	if len(long) < len(short) {
		x, y, long, short = y, x, short, long
	}
	if isSmallInt(len(long), len(short)) {
		return z.Mul(x, y)
	}
	m := newPlanner(r.set.Tier(), 0, true).integers(len(long), len(short), x == y)
	switch {
	case m.width == 0:
		return z.Mul(x, y)
	case isSparse(short):
		return mulByRows(z, x, y)
	case isSparse(long):
		return mulByRows(z, y, x)
	case m.engine == engineSplit:
		return r.mulByHalves(z, x, y)
	}
	return r.mulBy(m, z, x, y)
}

// significant returns the words of x without the zeros at its low end. Powers of two
// and of ten have many, which math/big passes over quickly.
func significant(x *big.Int) []big.Word {
	words := x.Bits()
	for len(words) > 0 && words[0] == 0 {
		words = words[1:]
	}
	return words
}

// mulByRows adds a multiple of x for each word of y that is not zero.
func mulByRows(z, x, y *big.Int) *big.Int {
	n, isNegative := len(x.Bits()), x.Sign() != y.Sign()
	words := numeric.Result(z.Bits(), n+len(y.Bits()), x.Bits(), y.Bits())
	clear(words)
	buffer, loan := numeric.Borrow[uint64](n + 1)
	defer loan.Return()
	var factor, row, sum big.Int
	row.SetBits(unsafe.Slice((*big.Word)(unsafe.Pointer(&buffer[0])), n+1)[:0])
	for i, word := range y.Bits() {
		if word != 0 {
			row.Mul(x, factor.SetUint64(uint64(word)))
			window := words[i:][:n+1] // the rows so far end below its last word, so no carry leaves it
			copy(window, sum.Add(sum.SetBits(window), row.Abs(&row)).Bits())
		}
	}
	z.SetBits(words)
	if isNegative {
		z.Neg(z)
	}
	return z
}

// mulByHalves is for a y of so many digits that their sums would exceed the primes.
func (r integers) mulByHalves(z, x, y *big.Int) *big.Int {
	words := y.Bits()
	cut, isNegative := len(words)-len(significant(y))/2, y.Sign() < 0
	var lower, upper big.Int
	r.mul(&lower, x, new(big.Int).SetBits(words[:cut]))
	r.mul(&upper, x, new(big.Int).SetBits(words[cut:]))
	z.Add(&lower, upper.Lsh(&upper, uint(cut)*bits.UintSize))
	if isNegative {
		z.Neg(z)
	}
	return z
}

// mulBy needs a method for the significant words of x and y, of which x has no fewer.
func (r integers) mulBy(m intMethod, z, x, y *big.Int) *big.Int {
	long, short := significant(x), significant(y)
	buffer, loan := numeric.Borrow[uint64](m.splitDigits(len(long)) + m.splitDigits(len(short)))
	defer loan.Return()
	a := r.digits(buffer[:m.splitDigits(len(long))], long, m.width)
	b := a
	if x != y {
		b = r.digits(buffer[m.splitDigits(len(long)):], short, m.width)
	}
	results := numeric.RoundUp(len(a)+len(b)-1, digitGroup)
	zeros, limbs := len(x.Bits())-len(long)+len(y.Bits())-len(short), results/digitGroup*m.width+len(carry{})
	words := numeric.Result(z.Bits(), zeros+limbs*wordsPerLimb, x.Bits(), y.Bits())
	clear(words[:zeros])
	product := limbsOf(words[zeros:])
	r.convolveDigits(m, product, a, b, results)
	for i := 0; wordsPerLimb == 2 && i < 2*limbs; i++ {
		words[zeros+i] = big.Word(product[i/2] >> (i % 2 * 32))
	}
	isNegative := x.Sign() != y.Sign()
	z.SetBits(words)
	if isNegative {
		z.Neg(z)
	}
	return z
}

// A limb is 64 bits of an integer, whatever the size of a [big.Word].
const wordsPerLimb = 64 / bits.UintSize

// limbsOf returns the same memory if a word is a limb, and otherwise a copy.
func limbsOf(words []big.Word) []uint64 {
	if wordsPerLimb == 1 {
		return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(words))), len(words))
	}
	limbs := make([]uint64, numeric.CeilDiv(len(words), 2))
	for i, word := range words {
		limbs[i/2] |= uint64(word) << (i % 2 * 32)
	}
	return limbs
}

// splitDigits returns how many digits of so many words need memory of their own.
func (m intMethod) splitDigits(words int) int {
	if m.width == 64 {
		return 0
	}
	return digitCount(words, m.width)
}

// digits returns those of an integer, lowest first, in the given memory if they need any.
func (r integers) digits(digits []uint64, words []big.Word, width int) []uint64 {
	limbs := limbsOf(words)
	if width == 64 {
		return limbs
	}
	if r.shares(len(digits)) {
		r.inSpans(len(digits), digitGroup, func(from, to int) { splitLimbs(digits[from:to], limbs[from/digitGroup*width:], width) })
	} else {
		splitLimbs(digits, limbs, width)
	}
	return digits
}

// convolveDigits sets product to the limbs of so many results of the convolution of a
// and b, with their carries.
func (r integers) convolveDigits(m intMethod, product, a, b []uint64, results int) {
	separately, together := r.divide(m.method)
	s := newNTTMultiplier[uint64, uint64](context.Background(), together, m.method, b)
	defer s.release()
	c := newCarrier(&s.crt, product, m.width)
	separately.inSpans(results, m.step, func(start, end int) {
		s.eachResult(context.Background(), end-start, a, start, func(at int, some residues[uint64]) { c.store(start+at, some) })
	})
	c.finish()
}

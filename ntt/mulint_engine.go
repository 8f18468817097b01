package ntt

import (
	"math/big"
	"math/bits"

	"github.com/kangaroo/kangaroo/internal/numeric"
)

// An intMethod is a method for the digits of two integers.
type intMethod struct {
	method
	width int // of a digit; 0 leaves the product to math/big
}

// isSmallInt reports whether math/big is the faster in every tier, for operands of so many words.
func isSmallInt(a, b int) bool {
	return min(a, b) < minIntWords || int64(a)*int64(b) < minIntWordProducts
}

// isSparse reports whether so few words are not zero, as in 2^k + 1, that a row of the
// schoolbook method for each is cheaper than any transform.
func isSparse(words []big.Word) bool {
	rows := 0
	for i := 0; i < len(words) && rows <= maxSparseWords; i++ {
		if words[i] != 0 {
			rows++
		}
	}
	return rows <= maxSparseWords
}

// bigCost returns that of math/big, which cuts the longer operand into pieces as long
// as the shorter, and multiplies those by Karatsuba's method.
func (p planner) bigCost(long, short int, isSquare bool) float64 {
	// All are counted in word products, for each word of the longer operand.
	base, additions, branches := float64(short), 0.0, 1.0
	for ; base >= karatsubaWords; base /= 2 {
		additions += branches * karatsubaAdditions
		branches *= 1.5
	}
	cost := float64(long) * (branches*base + additions) * p.wordProduct
	if isSquare {
		return cost * bigSquareShare
	}
	return cost
}

// integers plans a product of long >= short words.
func (p planner) integers(long, short int, isSquare bool) intMethod {
	best := intMethod{method: method{cost: bigMargin * p.bigCost(long, short, isSquare)}}
	// Most products that math/big wins are spared the planning.
	limbs := float64(long+short) / wordsPerLimb
	if best.cost < planningCost+limbs*(minButterflies*p.butterfly50+digitCost)*narrowPenalty {
		return best
	}
	width := widestDigits(short)
	if width < minWidth {
		return intMethod{method{engine: engineSplit}, width}
	}
	p.considerDigits(&best, long, short, width, isSquare)
	p.considerDigits(&best, long, short, 64, isSquare)
	return best
}

// widestDigits returns the width at which two primes hold every result.
func widestDigits(short int) int {
	width := (100 - bits.Len(uint(digitCount(short, 50))) + 1) / 2
	for len(enoughPrimes(&primes50, digitCount(short, width), 1<<width)) > 2 {
		width--
	}
	return width
}

// considerDigits tries each shape of transforms whose blocks are whole groups of digits.
func (p planner) considerDigits(best *intMethod, longWords, shortWords, width int, isSquare bool) {
	long, short := digitCount(longWords, width), digitCount(shortWords, width)
	primes, results := enoughPrimes(&primes50, short, 1<<width), long+short-1
	if len(primes) > 3 {
		return
	}
	try := func(size, step, partitions int) {
		m := method{engine: engineNTT, wide: true, primes: primes, size: size, step: step, partitions: partitions, oneBlock: step == size}
		butterflies, calls := p.work(m, long, results)
		if isSquare && m.oneBlock {
			butterflies *= nttSquareShare
		}
		each := butterflies*p.butterfly50 + calls*p.call + float64(results)*p.butterfly62*float64(len(primes)-1)/2
		m.cost = (planningCost + float64(len(primes))*each + float64(results)*digitCost) * narrowPenalty
		if m.cost < best.cost {
			*best = intMethod{m, width}
		}
	}
	size := numeric.CeilPowerOfTwo(short + digitGroup)
	for ; size < results && size <= maxSize && size/64 <= short; size *= 2 {
		try(size, (size-short+1)&^(digitGroup-1), 1)
	}
	if results <= maxSize {
		size = max(numeric.CeilPowerOfTwo(results), minSize)
		try(size, size, 1)
	}
	if short > maxSize/2 {
		try(maxSize, maxSize/2, numeric.CeilDiv(short, maxSize/2))
	}
}

package kernels

import (
	"math"
	"math/bits"

	"github.com/kangaroo/kangaroo/asm"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/cpuextra"
	"github.com/kangaroo/kangaroo/internal/numeric"
)

// A field is one way to compute modulo p; gen/finitefield.go describes those of the assembly.
type field[T Element] struct {
	tier      dispatch.Tier
	form      asm.TransformForm // pureGo if there is no assembly for it
	p         T
	constants [4]uint64
}

const pureGo asm.TransformForm = 0

// anyValueForm returns the form that can multiply any word, if there is one for m.
func anyValueForm[T Element](s Set, m T) asm.TransformForm {
	switch {
	case s.vector() && wordSize[T]() == 4 && m < 1<<31:
		return asm.Tight32
	case s.vector() && wordSize[T]() == 8 && uint64(m) < 1<<62:
		return asm.Lazy64
	case s.vector() && uint64(m) == numeric.Goldilocks:
		return asm.Goldilocks
	}
	return pureGo
}

// fastestForm returns the best form for transforms modulo p.
func fastestForm[T Element](s Set, p T) asm.TransformForm {
	form := anyValueForm(s, p)
	switch {
	case form == asm.Tight32 && p < 1<<30:
		return asm.Lazy32
	case form != asm.Lazy64 || uint64(p) >= 1<<50:
		return form
	case s.tier == dispatch.AVX512 && cpuextra.IFMA():
		return asm.IFMA50
	}
	return asm.Float50
}

// newField prepares all the constants, which only an odd p has.
func newField[T Element](s Set, form asm.TransformForm, p T) field[T] {
	f := field[T]{tier: s.tier, form: form, p: p}
	if form == asm.Float50 {
		f.constants = [4]uint64{uint64(p), math.Float64bits(1 / float64(p)), math.Float64bits(float64(p))}
		return f
	}
	inverse := uint64(p) // right in 3 bits, and each of Newton's steps doubles that
	for range 5 {
		inverse *= 2 - inverse*uint64(p)
	}
	r, quotient := f.factor(T(numeric.PowMod(2, uint64(f.radixBits()), uint64(p))))
	f.constants = [4]uint64{uint64(p), inverse, uint64(r), uint64(quotient)}
	return f
}

// radixBits is the logarithm of the R of Shoup's and Montgomery's multiplications.
func (f *field[T]) radixBits() int {
	if f.form == asm.IFMA50 {
		return 52
	}
	return 8 * wordSize[T]()
}

// factor returns the form in which the kernels multiply by w, a residue.
func (f *field[T]) factor(w T) (value, quotient T) {
	if f.form == asm.Float50 {
		return T(math.Float64bits(float64(int64(w) - int64(f.p/2-w)>>63&int64(f.p)))), 0 // between -p/2 and p/2
	}
	if f.isGoldilocks() {
		return T(goldilocksMul(uint64(w), 1<<32)), T(goldilocksMul(uint64(w), epsilon))
	}
	n := f.radixBits()
	q, _ := bits.Div64(uint64(w)>>(64-n), uint64(w)<<n, uint64(f.p))
	return w, T(q)
}

// whole returns the part of n words that the assembly can take.
func (f *field[T]) whole(n int) int {
	if f.form == pureGo {
		return 0
	}
	return n &^ (unit/wordSize[T]() - 1)
}

// scale sets dst to wa, or adds that to it.
func (f *field[T]) scale(dst, a []T, w T, add bool) {
	needLen("a", len(a), len(dst))
	needSameOrSeparate("dst overlaps a", dst, a[:len(dst)])
	if w >= f.p {
		if f.wraps() {
			scaleWrapping(Set{f.tier}, dst, a, w, add)
			return
		}
		w %= f.p
	}
	value, quotient := f.factor(w)
	whole := f.whole(len(dst))
	for i := 0; i < whole; i += callWords {
		end := min(i+callWords, whole)
		asm.Scale(f.tier, f.form, bytesOf(dst[i:end]), bytesOf(a[i:end]), &f.constants, uint64(value), uint64(quotient), add)
	}
	dst, a = dst[whole:], a[whole:len(dst)]
	m := f.p
	switch {
	case f.isGoldilocks():
		scaleGoldilocks(wordsOf(dst), wordsOf(a), uint64(quotient), add)
	case m > ^T(0)/2:
		scaleLarge(dst, a, uint64(w), uint64(m), add)
	case add:
		for i, x := range a {
			dst[i] = reduceOnce(dst[i]+shoup(x, w, quotient, m), m)
		}
	default:
		for i, x := range a {
			dst[i] = shoup(x, w, quotient, m)
		}
	}
}

// scaleLarge is for a modulus so large that Shoup's remainder, below 2m, may need
// one more bit than a word has. It has no branch that depends on the data.
func scaleLarge[T Element](dst, a []T, w, m uint64, add bool) {
	reduce := func(top, x uint64) uint64 {
		less, borrow := bits.Sub64(x, m, 0)
		return less + m&-(borrow&^top)
	}
	quotient, _ := bits.Div64(w, 0, m)
	for i, x := range a {
		high, low := bits.Mul64(uint64(x), w)
		multipleHigh, multipleLow := bits.Mul64(mulHigh(uint64(x), quotient), m)
		low, borrow := bits.Sub64(low, multipleLow, 0)
		r := reduce(high-multipleHigh-borrow, low)
		if add {
			sum, carry := bits.Add64(r, uint64(dst[i]), 0)
			r = reduce(carry, sum)
		}
		dst[i] = T(r)
	}
}

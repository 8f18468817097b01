package polynomial

import (
	"math/bits"
	"slices"

	"github.com/kangaroo/kangaroo/internal/mersenne"
	"github.com/kangaroo/kangaroo/internal/numeric"
)

// AppendRoots appends the roots of a monic f. It reports false unless they are distinct,
// other than 0, and as many as the degree d. It takes O(M(d) log P) expected time.
func (r *Ring) AppendRoots(dst, f []uint64) ([]uint64, bool) {
	if f[len(f)-1] == 0 {
		return dst, false
	}
	for offset := uint64(0); len(f)-1 > r.splitDegree; offset++ {
		roots := r.mostRoots(f, offset)
		if len(roots) == 0 && !r.splits(f) {
			return dst, false
		}
		rest, ok := r.Deflate(f, roots)
		if !ok {
			return dst, false
		}
		dst, f = append(dst, roots...), rest
	}
	ascending := slices.Clone(f)
	slices.Reverse(ascending)
	return mersenne.AppendRoots(dst, ascending)
}

// splits reports whether f, of which 0 is no root, has as many roots as its degree,
// which is from 3. Only then does it divide x^(P+1) - x².
func (r *Ring) splits(f []uint64) bool {
	d := len(f) - 1
	xSquared := make([]uint64, d)
	xSquared[d-3] = 1
	power, square, quotient := slices.Clone(xSquared), make([]uint64, 2*d-1), make([]uint64, d-1)
	for range logAngles - 1 {
		r.product(square, power, power, 0)
		r.divide(quotient, square, f)
		r.product(power, quotient, f, d-1)
		for i, x := range square[d-1:] {
			power[i] = mersenne.Sub(x, power[i])
		}
	}
	return slices.Equal(power, xSquared)
}

// logAngles is the logarithm of P+1. Take each residue, and infinity, as the cotangent
// of an angle modulo π. Under the addition formula the angles are a cyclic group of
// that order.
const logAngles = 61

// mostRoots returns about four fifths of the roots of f, if it splits. Which it misses
// depends on the offset.
//
// It is the tangent Graeffe method of Grenet, van der Hoeven and Lecerf. That squares all
// the roots until they lie in a small group, so it needs a large power of two in P-1. Here
// the power is in P+1, so it doubles angles instead. With y = cot φ and an even D,
//
//	F(φ) = f(y+offset) sin^D φ
//
// is a trigonometric polynomial, which its values at n > D equally spaced angles
// determine. G(2φ) = F(φ) F(φ+π/2) is another, whose roots are those of F doubled. Once all
// roots are among 4n angles, they show as zeros. To tell where a simple zero came from,
// F has a tangent: a multiple of ε, with ε² = 0, that moves each root by εy.
func (r *Ring) mostRoots(f []uint64, offset uint64) []uint64 {
	n := numeric.CeilPowerOfTwo(len(f) + 3) // the tangent has two more coefficients
	cot := cotangents(4 * n)
	values, tangent := r.sampleAngles(f, offset, cot)

	halve := r.newInterpolator(cot, n)
	defer halve.release()
	fineValues, fineTangent := make([]uint64, 2*n), make([]uint64, 2*n)
	for range logAngles - bits.TrailingZeros(uint(4*n)) {
		halve.refine(fineValues, values)
		halve.refine(fineTangent, tangent)
		for j := range values {
			a, b := fineValues[j], fineValues[j+n]
			values[j] = mersenne.Mul(a, b)
			tangent[j] = mersenne.Sum{}.AddMul(a, fineTangent[j+n]).AddMul(b, fineTangent[j]).Residue()
		}
	}

	differentiate, quarter := r.newFilter(alternating(cot, n, 0, 1)), r.newInterpolator(cot, 2*n)
	defer differentiate.release()
	defer quarter.release()
	slope := make([]uint64, n)
	differentiate.apply(slope, values)
	everywhere := func(samples []uint64) []uint64 {
		finest := make([]uint64, 4*n)
		halve.refine(fineValues, samples)
		quarter.refine(finest, fineValues)
		return finest
	}
	values, tangent, slope = everywhere(values), everywhere(tangent), everywhere(slope)

	var roots, slopes []uint64
	for j, value := range values {
		if value == 0 && slope[j] != 0 {
			roots, slopes = append(roots, tangent[j]), append(slopes, slope[j])
		}
	}
	mersenne.InvertAll(slopes)
	for i, inverse := range slopes { // each doubling has halved the slope, and 2^61 is 1
		roots[i] = mersenne.Sub(offset, mersenne.Mul(mersenne.Mul(roots[i], inverse), uint64(4*n)))
	}
	return roots
}

// sampleAngles returns F and its tangent at a quarter as many angles as cot has. They
// start half a step from 0, where y is infinite; the first doubling makes that a whole step.
func (r *Ring) sampleAngles(f []uint64, offset uint64, cot []uint64) (values, tangent []uint64) {
	n := len(cot) / 4
	points, sines := make([]uint64, n), make([]uint64, n)
	for j := range points {
		y := cot[4*j+2]
		points[j], sines[j] = mersenne.Add(y, offset), mersenne.Pow(mersenne.MulAdd(y, y, 1), uint64(len(f)/2+1))
	}
	mersenne.InvertAll(sines)
	both := r.Evaluate(points, f, derivative(f))
	values, tangent = both[0], both[1]
	for j, sine := range sines {
		y := cot[4*j+2]
		values[j] = mersenne.Mul(values[j], sine)
		tangent[j] = mersenne.Mul(mersenne.Mul(tangent[j], sine), mersenne.Mul(y, mersenne.MulAdd(y, y, 1)))
	}
	return values, tangent
}

// cotangents returns cot(πj/n) for each j below n, a power of two, with 0 in place of infinity.
func cotangents(n int) []uint64 {
	// An angle is the direction of a complex number. That of 4-i generates all, since
	// 17 is no square, and unlike that of 4+i it makes cot(π/4) come out as 1, not -1.
	times := func(a, b, c, d uint64) (re, im uint64) {
		return mersenne.Sub(mersenne.Mul(a, c), mersenne.Mul(b, d)), mersenne.Sum{}.AddMul(a, d).AddMul(b, c).Residue()
	}
	stepRe, stepIm := uint64(4), uint64(mersenne.P-1)
	for range logAngles - bits.TrailingZeros(uint(n)) {
		stepRe, stepIm = times(stepRe, stepIm, stepRe, stepIm)
	}
	cot, sines := make([]uint64, n), make([]uint64, n/2)
	re, im := stepRe, stepIm
	for j := range sines {
		cot[j+1], sines[j] = re, im
		re, im = times(re, im, stepRe, stepIm)
	}
	mersenne.InvertAll(sines)
	for j, inverse := range sines {
		cot[j+1] = mersenne.Mul(cot[j+1], inverse)
		cot[n-1-j] = mersenne.Sub(0, cot[j+1])
	}
	return cot
}

// alternating returns scale*(-1)^j cot(π(j+halves/2)/n) for each j below n. A cyclic product
// with that differentiates n samples if halves is 0, and interpolates them if it is 1.
func alternating(cot []uint64, n, halves int, scale uint64) []uint64 {
	taps, stride := make([]uint64, n), len(cot)/(2*n)
	for j := range taps {
		taps[j], scale = mersenne.Mul(cot[(2*j+halves)*stride], scale), mersenne.Sub(0, scale)
	}
	return taps
}

// An interpolator doubles the samples of a trigonometric polynomial.
type interpolator struct {
	filter
	midpoints []uint64
}

func (r *Ring) newInterpolator(cot []uint64, n int) *interpolator {
	inverse := uint64(1) << (logAngles - bits.TrailingZeros(uint(n)))
	return &interpolator{r.newFilter(alternating(cot, n, 1, inverse)), make([]uint64, n)}
}

func (p *interpolator) refine(dst, samples []uint64) {
	p.apply(p.midpoints, samples)
	for j, x := range samples {
		dst[2*j], dst[2*j+1] = x, p.midpoints[j]
	}
}

// A filter is the fixed operand of cyclic products, whose length is a power of two.
type filter struct {
	ring     *Ring
	twice    []uint64 // the taps, if the schoolbook method is faster
	spectrum spectrum // or else
}

func (r *Ring) newFilter(taps []uint64) filter {
	n := len(taps)
	if r.beatsTransforms(n, n, 2, n) {
		return filter{ring: r, twice: slices.Concat(taps, taps)}
	}
	return filter{ring: r, spectrum: r.forward(taps, n)}
}

func (f *filter) apply(dst, a []uint64) {
	if f.twice == nil {
		f.ring.multiplyInto(dst, 0, f.ring.forward(a, len(a)), f.spectrum)
		return
	}
	for j := range dst {
		dst[j] = dotReversed(a, f.twice[j+1:][:len(a)])
	}
}

func (f *filter) release() {
	if f.twice == nil {
		f.spectrum.release()
	}
}

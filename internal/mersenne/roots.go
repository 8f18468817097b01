package mersenne

import "slices"

// A polynomial lists its coefficients from the constant one up, with no zero at the top.
type polynomial []uint64

// AppendRoots appends the roots of a polynomial, whose coefficients go from the
// constant one up to one that is not 0. It reports false unless they are
// distinct, other than 0, and as many as the degree d. It is the method of Cantor
// and Zassenhaus, and takes O(d² log P) time.
func AppendRoots(dst, coefficients []uint64) ([]uint64, bool) {
	f := polynomial(slices.Clone(coefficients)).monic()
	switch {
	case f[0] == 0:
		return dst, false
	case len(f) <= 2:
		return f.appendRoots(dst, 0), true
	}
	// Only a product of such factors divides x^(P+1) - x².
	half := f.halfPower(0)
	if !slices.Equal(half.square(nil).reduce(f), polynomial{0, 0, 1}.reduce(f)) {
		return dst, false
	}
	return f.split(dst, 0, half), true
}

// appendRoots takes a monic f with distinct roots, which the offsets below a have not told apart.
func (f polynomial) appendRoots(dst []uint64, a uint64) []uint64 {
	switch len(f) {
	case 1:
		return dst
	case 2:
		return append(dst, Sub(0, f[0]))
	}
	return f.split(dst, a, f.halfPower(a))
}

// split separates the roots r by whether r+a is a square, which is where half equals x+a.
func (f polynomial) split(dst []uint64, a uint64, half polynomial) []uint64 {
	half = append(half, 0, 0)
	half[0], half[1] = Sub(half[0], a), Sub(half[1], 1)
	squares := gcd(slices.Clone(f), half.trim())
	f.reduce(squares)
	return f[len(squares)-1:].appendRoots(squares.appendRoots(dst, a+1), a+1)
}

// halfPower returns (x+a)^((P+1)/2) modulo f.
func (f polynomial) halfPower(a uint64) polynomial {
	power, spare := append(make(polynomial, 0, 2*len(f)), a, 1), make(polynomial, 0, 2*len(f))
	for range 60 {
		power, spare = power.square(spare).reduce(f), power
	}
	return power
}

func (f polynomial) square(dst polynomial) polynomial {
	dst = append(dst[:0], make(polynomial, max(2*len(f)-1, 0))...)
	for i, c := range f {
		dst[2*i] = MulAdd(c, c, dst[2*i])
		addMultiple(dst[2*i+1:], f[i+1:], Add(c, c))
	}
	return dst
}

// reduce divides f in place by a monic m, and returns the remainder. The quotient
// is left in f[len(m)-1:].
func (f polynomial) reduce(m polynomial) polynomial {
	degree := len(m) - 1
	for top := len(f) - 1; top >= degree; top-- {
		addMultiple(f[top-degree:], m[:degree], Sub(0, f[top]))
	}
	return f[:min(degree, len(f))].trim()
}

func addMultiple(dst, f polynomial, c uint64) {
	dst = dst[:len(f)]
	for i, x := range f {
		dst[i] = MulAdd(x, c, dst[i])
	}
}

// gcd overwrites both arguments, of which f is monic.
func gcd(f, g polynomial) polynomial {
	for len(g) > 0 {
		f, g = g, f.reduce(g.monic())
	}
	return f
}

func (f polynomial) monic() polynomial {
	scale := Inverse(f[len(f)-1])
	for i, c := range f {
		f[i] = Mul(c, scale)
	}
	return f
}

func (f polynomial) trim() polynomial {
	for len(f) > 0 && f[len(f)-1] == 0 {
		f = f[:len(f)-1]
	}
	return f
}

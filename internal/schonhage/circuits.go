package schonhage

// These are the pure-Go forms of the circuits modulo 5 and 7, which gen/schonhage_circuits.go explains.

// A triple is 64 residues in three bit planes.
type triple struct{ low, middle, high uint64 }

func (x triple) negated() triple { return triple{^x.low, ^x.middle, ^x.high} }

// A factor is 64 residues, ready to be multiplied.
type factor struct{ sign, x, y, z uint64 }

func majority(a, b, c uint64) uint64 { return a ^ (a^b)&(a^c) }

func fullAdder(a, b, c uint64) (sum, carry uint64) { return a ^ b ^ c, a ^ (a^b)&(a^c) }

// mean5 returns (a+b)/2.
func mean5(a, b triple) triple {
	two, four := fullAdder(b.middle, a.middle, b.high)
	one, carry := fullAdder(a.low, b.low, ^four)
	two, four = fullAdder(two, a.high, carry)
	return triple{two, ^one, four}
}

func halve5(x triple) triple {
	sum, carry := fullAdder(x.middle, x.high, x.low)
	return triple{sum, x.low, carry}
}

func add5(a, b triple) triple { return halve5(mean5(a, b)).negated() }

func factor5(x triple) factor {
	two := x.middle ^ x.high
	nonzero := two | (x.low ^ x.middle)
	return factor{majority(x.middle, x.high, x.low), nonzero &^ two, two, nonzero}
}

func times5(a, b *factor) triple {
	sign := a.sign ^ b.sign
	return triple{a.x&b.x ^ sign, a.z&b.y ^ sign, a.y&b.z ^ sign}
}

// dot5 returns the sum of a[i] * b[i] * 2^i, for a multiple of 4 terms.
func dot5(a, b []factor) (sum triple) {
	b = b[:len(a)]
	for i := range a {
		// This is mean5, which is too long for the compiler to inline.
		term := times5(&a[i], &b[i])
		two, four := fullAdder(term.middle, sum.middle, term.high)
		one, carry := fullAdder(sum.low, term.low, ^four)
		sum.low, sum.high = fullAdder(two, sum.high, carry)
		sum.middle = ^one
	}
	return sum
}

func add7(a, b triple) triple {
	carry := majority(a.high, b.high, majority(a.middle, b.middle, a.low))
	low, carry := fullAdder(a.low, b.low, carry)
	middle, carry := fullAdder(a.middle, b.middle, carry)
	return triple{low, middle, a.high ^ b.high ^ carry}
}

func factor7(x triple) factor {
	return factor{x.low ^ x.middle ^ x.high, x.middle ^ x.high, x.high ^ x.low, x.low ^ x.middle}
}

// minusTimes7 returns -ab.
func minusTimes7(a, b *factor) triple {
	sign, low, middle := a.sign^b.sign, a.y&b.y^a.z&b.z, a.y&b.z^a.z&b.x
	return triple{sign ^ low, sign ^ middle, sign ^ low ^ middle}
}

// minusDot7 returns the sum of -a[i] * b[i].
func minusDot7(a, b []factor) triple {
	var sum triple
	var carry uint64
	b = b[:len(a)]
	for i := range a {
		term := minusTimes7(&a[i], &b[i])
		sum.low, carry = fullAdder(sum.low, term.low, carry)
		sum.middle, carry = fullAdder(sum.middle, term.middle, carry)
		sum.high, carry = fullAdder(sum.high, term.high, carry)
	}
	return add7(sum, triple{low: carry})
}

func (f format) add(a, b triple) triple {
	if f == planes5 {
		return add5(a, b)
	}
	return add7(a, b)
}

// fromBinary takes any three bits.
func (f format) fromBinary(x triple) triple {
	if f == planes5 {
		return add5(x, triple{high: x.high})
	}
	return x
}

// toBinary gives numbers below p.
func (f format) toBinary(x triple) triple {
	top := x.middle & x.high
	if f == planes5 {
		return triple{x.low &^ top, x.middle ^ x.high, top &^ x.low}
	}
	seven := top & x.low
	return triple{x.low ^ seven, x.middle ^ seven, x.high ^ seven}
}

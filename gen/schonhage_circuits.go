package main

import "github.com/kangaroo/kangaroo/gen/vec"

// A residue modulo 5 or 7 is three bits, with the weights 1, 2, 2 or 1, 2, 4. Those
// add up to p, so every code is valid and NOT negates, as in ones' complement.
// internal/schonhage/circuits.go has the same circuits in pure Go.

// A wire is a vector of bits or its complement, which the next gate absorbs.
type wire struct {
	v        vec.Vec
	inverted bool
}

func (w wire) not() wire { return wire{w.v, !w.inverted} }

// of returns the truth table of w, given that of its vector.
func (w wire) of(table uint8) uint8 {
	if w.inverted {
		return ^table
	}
	return table
}

func wires(x planes) []wire { return vec.Times(len(x), func(i int) wire { return wire{v: x[i]} }) }

func complement(x []wire) []wire { return vec.Times(len(x), func(i int) wire { return x[i].not() }) }

// gates writes logic for one target. On AVX-512 no output is inverted, and a gate
// is cheapest if its first inputs are no longer needed.
type gates struct{ f *vec.Func }

func (g gates) constant(word byte) vec.Vec {
	return g.f.LoadSplat(vec.U64, g.f.Data([]byte{word, word, word, word, word, word, word, word}).At(0))
}

func (g gates) not(v vec.Vec) vec.Vec { return v.Xor(g.constant(0xff)) }

func (g gates) values(x ...wire) planes {
	return vec.Times(len(x), func(i int) vec.Vec {
		if x[i].inverted {
			return g.not(x[i].v)
		}
		return x[i].v
	})
}

func (g gates) ternary(logic func(a, b, c uint8) uint8, a, b, c wire) wire {
	return wire{v: g.f.Ternary(func(x, y, z uint8) uint8 { return logic(a.of(x), b.of(y), c.of(z)) }, a.v, b.v, c.v)}
}

// andXor returns a&b ^ c.
func (g gates) andXor(a, b, c vec.Vec) vec.Vec {
	if g.f.Target == vec.AVX512 {
		return g.f.Ternary(func(a, b, c uint8) uint8 { return a&b ^ c }, a, b, c)
	}
	return a.And(b).Xor(c)
}

// xorAnd returns a ^ b&c.
func (g gates) xorAnd(a, b, c vec.Vec) vec.Vec {
	if g.f.Target == vec.AVX512 {
		return g.f.Ternary(func(a, b, c uint8) uint8 { return a ^ b&c }, a, b, c)
	}
	return a.Xor(b.And(c))
}

func (g gates) parity(a, b, c wire) wire {
	if g.f.Target == vec.AVX512 {
		return g.ternary(func(a, b, c uint8) uint8 { return a ^ b ^ c }, a, b, c)
	}
	return wire{a.v.Xor3(b.v, c.v), a.inverted != b.inverted != c.inverted}
}

func (g gates) majority(a, b, c wire) wire {
	if g.f.Target == vec.AVX512 {
		return g.ternary(func(a, b, c uint8) uint8 { return a&b | (a|b)&c }, a, b, c)
	}
	_, carry := g.fullAdder(a, b, c)
	return carry
}

func (g gates) fullAdder(a, b, c wire) (sum, carry wire) {
	switch {
	case g.f.Target == vec.AVX512:
		sum = g.parity(a, b, c)
		return sum, g.ternary(func(b, c, sum uint8) uint8 { return b&c | (b|c)&^sum }, b, c, sum)
	case a.inverted != b.inverted:
		return g.fullAdder(b, c, a)
	}
	differ, subtracts := a.v.Xor(b.v), c.inverted != a.inverted
	var v vec.Vec
	switch {
	case g.f.Target == vec.NEON && subtracts:
		v = differ.Select(differ.Xor(c.v), b.v)
	case g.f.Target == vec.NEON:
		v = differ.Select(c.v, b.v)
	case subtracts:
		v = a.v.And(b.v).Or(differ.AndNot(c.v))
	default:
		v = a.v.And(b.v).Or(differ.And(c.v))
	}
	return wire{differ.Xor(c.v), c.inverted}, wire{v, a.inverted}
}

// circuits are the arithmetic of one modulus.
type circuits interface {
	add(a, b []wire) planes
	// fromBinary takes any three bits, and toBinary gives a number below p.
	fromBinary(x planes) planes
	toBinary(x planes) planes

	// factor returns the four planes that times takes, of which negation inverts only the first.
	factor(x planes) planes
	// times returns the product, or always its negation. That cancels, since
	// a term is a product of three: the scale, and a coefficient of each operand.
	times(a, b planes) planes

	// A sum of terms has sumPlanes, and total is its residue. Each term has the
	// nextScale of the one before, and their number is a multiple of 4.
	sumPlanes() int
	accumulate(sum, term planes) planes
	nextScale(scale planes) planes
	total(sum planes) planes
}

type modulo5 struct{ gates }

// mean returns (a+b)/2. A carry of weight 4 is one of weight -1, so three
// full adders leave the weights 2, 4 and 4.
func (g modulo5) mean(a, b []wire) []wire {
	two, four := g.fullAdder(b[1], a[1], b[2])
	minusOne, minusTwo := g.fullAdder(four, a[0].not(), b[0].not())
	two, four = g.fullAdder(minusTwo.not(), a[2], two)
	return []wire{two, minusOne, four}
}

func (g modulo5) halve(x []wire) planes {
	sum, carry := g.fullAdder(x[1], x[2], x[0])
	return g.values(sum, x[0], carry)
}

// add returns -(a+b)/4.
func (g modulo5) add(a, b []wire) planes { return g.halve(g.mean(complement(b), complement(a))) }

func (g modulo5) fromBinary(x planes) planes {
	return g.add(wires(x), wires(planes{g.f.Zero(vec.U64), g.f.Zero(vec.U64), x[2]}))
}

func (g modulo5) toBinary(x planes) planes {
	four := x[1].And(x[2])
	return planes{x[0].AndNot(four), x[1].Xor(x[2]), four.AndNot(x[0])}
}

// factor returns the sign, and where the magnitude is 1, 2, and either.
func (g modulo5) factor(x planes) planes {
	two, w := x[1].Xor(x[2]), wires(x)
	nonzero := two.OrXor(x[0], x[1])
	return planes{g.majority(w[1], w[2], w[0]).v, nonzero.AndNot(two), two, nonzero}
}

func (g modulo5) times(a, b planes) planes {
	sign := a[0].Xor(b[0])
	return planes{g.andXor(b[1], a[1], sign), g.andXor(b[2], a[3], sign), g.andXor(b[3], a[2], sign)}
}

// A sum is halved with each term, which saves a full adder, and so is the scale.
func (g modulo5) accumulate(sum, term planes) planes {
	return g.values(g.mean(wires(sum), wires(term))...)
}

func (g modulo5) sumPlanes() int                { return 3 }
func (g modulo5) nextScale(scale planes) planes { return g.halve(wires(scale)) }
func (g modulo5) total(sum planes) planes       { return sum }

type modulo7 struct{ gates }

// add finds the end-around carry first. It starts from a[0], which is the carry
// out of bit 0 unless the bits differ. If they all do, either carry gives zero.
func (g modulo7) add(a, b []wire) planes {
	carry := g.majority(g.majority(a[1], b[1], a[0]), a[2], b[2])
	low, carry := g.fullAdder(carry, a[0], b[0])
	middle, carry := g.fullAdder(carry, a[1], b[1])
	return g.values(low, middle, g.parity(carry, a[2], b[2]))
}

func (g modulo7) fromBinary(x planes) planes { return x }

func (g modulo7) toBinary(x planes) planes {
	seven := x[0].And(x[1]).And(x[2])
	return planes{x[0].Xor(seven), x[1].Xor(seven), x[2].Xor(seven)}
}

// factor returns the parity, and each plane XOR that. Every residue but 0 is ±2^k: the
// parity is its sign, and the rest is 2^k as an element of GF(4), whose units also have order 3.
func (g modulo7) factor(x planes) planes {
	first := x[1].Xor(x[2])
	return planes{first.Xor(x[0]), first, x[2].Xor(x[0]), x[0].Xor(x[1])}
}

func (g modulo7) times(a, b planes) planes {
	sign := a[0].Xor(b[0])
	low := g.xorAnd(g.andXor(b[2], a[2], sign), a[3], b[3])
	middle := g.xorAnd(g.andXor(b[3], a[2], sign), a[3], b[1])
	return planes{low, middle, sign.Xor3(low, middle)}
}

// The fourth plane of a sum is the end-around carry, which waits for the next term.
func (g modulo7) accumulate(sum, term planes) planes {
	s, t := wires(sum), wires(term)
	for i := range t {
		s[i], s[3] = g.fullAdder(s[i], t[i], s[3])
	}
	return g.values(s...)
}

func (g modulo7) sumPlanes() int                { return 4 }
func (g modulo7) nextScale(scale planes) planes { return scale }

func (g modulo7) total(sum planes) planes {
	zero := g.f.Zero(vec.U64)
	return g.add(wires(sum[:3]), wires(planes{sum[3], zero, zero}))
}

package main

import "github.com/kangaroo/kangaroo/gen/vec"

// A goldilocksField is the field of p = φ² - φ + 1, for φ = 2^32. In it φ² is φ - 1,
// which is called ε, and φ³ is -1, so a reduction takes no multiplication by p.
//
// Going forward, values are any words. Going back, they are residues. The two table
// entries of a factor w are wφ and wφ².
type goldilocksField struct {
	f          *vec.Func
	p, epsilon vec.Vec
}

func newGoldilocksField(f *vec.Func, modulus vec.Int) field {
	p := f.LoadSplat(vec.U64, modulus.At(modulusP))
	return &goldilocksField{f, p, f.Zero(vec.U64).Sub(p)}
}

func (*goldilocksField) lane() vec.Lane { return vec.U64 }

func (z *goldilocksField) lacksRegisters() bool { return z.f.Target != vec.NEON }

func (*goldilocksField) factor(value, quotient vec.Vec, _ bool) factor {
	return factor{value, quotient, value.SwapHalves(), quotient.SwapHalves(), false}
}

// sub returns x-y, for y up to p. That is a residue if x is.
func (z *goldilocksField) sub(x, y vec.Vec) vec.Vec { return x.Sub(y).AddWhere(x.Lt(y), z.p) }

// addLazy returns x+y as any word, for y up to p. A carry is worth φ², or ε.
func (z *goldilocksField) addLazy(x, y vec.Vec) vec.Vec {
	sum := x.Add(y)
	return sum.AddWhere(sum.Lt(y), z.epsilon)
}

func (z *goldilocksField) add(a, b vec.Vec) vec.Vec { return z.sub(a, z.p.Sub(b)) }

// scale takes any x. With its halves x0 and x1, the sum s = x0·wφ + x1·wφ² is wxφ,
// and has only 97 bits. One step of Montgomery's reduction divides it by φ, since
// 1/φ is -ε: wx = s>>32 - ε·(s mod φ). Of the two terms of s>>32, each is below p.
func (z *goldilocksField) scale(x vec.Vec, w factor) vec.Vec {
	x1 := x.SwapHalves()
	lowest := x.MulEven(w.value)
	low := x1.MulEven(w.quotient).Add(lowest.And(z.epsilon))
	first := x.MulEven(w.valueSwapped).Add(lowest.Shr(32)).Add(low.Shr(32))
	second := x1.MulEven(w.quotientSwapped)
	return z.sub(first, z.sub(low.MulEven(z.epsilon), second))
}

func (z *goldilocksField) mulLazy(x vec.Vec, w factor) vec.Vec {
	if w.isOne {
		return z.leave(x)
	}
	return z.scale(x, w)
}

// enter takes any word.
func (z *goldilocksField) enter(x vec.Vec) vec.Vec { return z.leave(x) }

func (z *goldilocksField) leave(x vec.Vec) vec.Vec { return z.sub(x, z.p) }

func (z *goldilocksField) forward(x, y vec.Vec, w factor, _ bool) (vec.Vec, vec.Vec) {
	y = z.mulLazy(y, w)
	return z.addLazy(x, y), z.sub(x, y)
}

func (z *goldilocksField) inverse(x, y vec.Vec, w factor, _ bool) (vec.Vec, vec.Vec) {
	difference := z.sub(x, y)
	return z.add(x, y), z.mulLazy(difference, w)
}

// The product of any two words is low + φ²·h0 + φ³·h1, or low + ε·h0 - h1.
func (z *goldilocksField) multiplier() func(a, b vec.Vec) vec.Vec {
	return func(a, b vec.Vec) vec.Vec {
		a1, b1, lowest := a.SwapHalves(), b.SwapHalves(), a.MulEven(b)
		first := a1.MulEven(b).Add(lowest.Shr(32))
		second := a.MulEven(b1).Add(first.And(z.epsilon))
		high := a1.MulEven(b1).Add(first.Shr(32)).Add(second.Shr(32))
		low := second.Shl(32).OrAnd(lowest, z.epsilon)
		return z.leave(z.addLazy(z.sub(low, high.Shr(32)), high.MulEven(z.epsilon)))
	}
}

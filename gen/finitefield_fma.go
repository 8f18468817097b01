package main

import (
	"math"

	"github.com/kangaroo/kangaroo/gen/vec"
)

// An fmaField is a field for p < 2^50 that holds integers of either sign in float64s,
// where a fused multiply-add recovers the exact low part of a product.
//
// Factors are at most p/2 in size. For |x| <= bp with b <= 4, the estimate of
// the quotient is off by at most 1/2 + b/8, so |mul(x)| <= (1/2 + b/8)p.
// Going forward, values start a pass within 3p; a reduced chain then reaches
// 1.4p, 2.4p, 3.2p and at most 3.7p in four levels, and an unreduced first
// level 3.9p. Going back they start within p, so sums reach 2p and 4p.
type fmaField struct {
	f             *vec.Func
	p, reciprocal vec.Float
	// Adding shifter rounds a float below 2^51 to an integer, and leaves that
	// integer in the low bits.
	shifter vec.Float
	pInt    vec.Vec
}

func newFMAField(f *vec.Func, modulus vec.Int) field {
	constant := func(at int) vec.Vec { return f.LoadSplat(vec.U64, modulus.At(at)) }
	return &fmaField{
		f: f, p: constant(modulusR).Float(), reciprocal: constant(modulusInverse).Float(),
		shifter: f.Const(vec.U64, math.Float64bits(3<<51)).Float(), pInt: constant(modulusP),
	}
}

func (*fmaField) lane() vec.Lane { return vec.U64 }

func (*fmaField) lacksRegisters() bool { return false }

func (*fmaField) factor(value, _ vec.Vec, _ bool) factor { return factor{value: value} }

// reduce subtracts the multiple of p that is about nearest to x.
func (z *fmaField) reduce(x vec.Float) vec.Float {
	return x.SubMul(z.shifter.AddMul(x, z.reciprocal).Sub(z.shifter), z.p)
}

func (z *fmaField) mul(x, w vec.Float) vec.Float {
	rounded := x.Mul(w)
	excess := rounded.SubMul(x, w)
	return z.reduce(rounded).Sub(excess)
}

// residue converts a value between -p and p.
func (z *fmaField) residue(x vec.Float) vec.Vec {
	return x.Add(z.shifter).Bits().Sub(z.shifter.Bits()).Add(z.pInt).Reduce(z.pInt)
}

func (z *fmaField) enter(x vec.Vec) vec.Vec {
	return z.shifter.Bits().Add(x).Float().Sub(z.shifter).Bits()
}

func (z *fmaField) forward(x, y vec.Vec, w factor, reduce bool) (vec.Vec, vec.Vec) {
	a, b := x.Float(), z.mulLazy(y, w).Float()
	if reduce {
		a = z.reduce(a)
	}
	return a.Add(b).Bits(), a.Sub(b).Bits()
}

func (z *fmaField) inverse(x, y vec.Vec, w factor, reduce bool) (vec.Vec, vec.Vec) {
	sum, difference := x.Float().Add(y.Float()), x.Float().Sub(y.Float())
	if reduce {
		sum = z.reduce(sum)
	}
	return sum.Bits(), z.mulLazy(difference.Bits(), w)
}

func (z *fmaField) mulLazy(x vec.Vec, w factor) vec.Vec {
	if w.isOne {
		return z.reduce(x.Float()).Bits()
	}
	return z.mul(x.Float(), w.value.Float()).Bits()
}

func (z *fmaField) leave(x vec.Vec) vec.Vec { return z.residue(z.reduce(x.Float())) }

func (z *fmaField) scale(x vec.Vec, w factor) vec.Vec {
	return z.residue(z.mul(x.Float(), w.value.Float()))
}

func (z *fmaField) add(a, b vec.Vec) vec.Vec { return a.Add(b).Reduce(z.pInt) }

func (z *fmaField) multiplier() func(a, b vec.Vec) vec.Vec {
	return func(a, b vec.Vec) vec.Vec { return z.residue(z.mul(z.enter(a).Float(), z.enter(b).Float())) }
}

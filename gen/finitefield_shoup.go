package main

import "github.com/kangaroo/kangaroo/gen/vec"

// A shoupField is a field with Shoup's multiplication and Harvey's butterflies, for
// R = 2^bits. Values stay below 2*bound going forward and below bound going back,
// where bound is 2p if 4p fits in R, and otherwise p.
type shoupField struct {
	f       *vec.Func
	modulus vec.Int
	size    vec.Lane
	bits    int
	lazy    bool

	p, bound, pSwapped vec.Vec
	mask               vec.Vec // of the bits of R, for IFMA; of the high halves, for 64 bits
	minusP             vec.Vec
}

func newShoupField(size vec.Lane, bits int, lazy bool) func(*vec.Func, vec.Int) field {
	return func(f *vec.Func, modulus vec.Int) field {
		p := f.LoadSplat(size, modulus.At(modulusP))
		z := &shoupField{f: f, modulus: modulus, size: size, bits: bits, lazy: lazy, p: p, bound: p, pSwapped: p}
		if lazy {
			z.bound = p.Add(p)
		}
		switch bits {
		case 52:
			z.mask, z.minusP = f.Const(size, 1<<52-1), f.Zero(size).Sub(p)
		case 64:
			z.mask, z.pSwapped = f.Const(size, 0xffffffff<<32), p.SwapHalves()
		}
		return z
	}
}

func (z *shoupField) lane() vec.Lane { return z.size }

func (z *shoupField) lacksRegisters() bool {
	return z.f.Target == vec.AVX2 || z.f.Target == vec.AVX512 && z.bits == 64
}

func (z *shoupField) factor(value, quotient vec.Vec, splat bool) factor {
	if splat && z.size == vec.U32 {
		return factor{value, quotient, value, quotient, false}
	}
	return factor{value, quotient, value.SwapHalves(), quotient.SwapHalves(), false}
}

// mul returns a value below 2p that is congruent to wx, for any x below R.
func (z *shoupField) mul(x vec.Vec, w factor) vec.Vec {
	switch z.bits {
	case 32:
		q := x.MulHigh(w.quotient, w.quotientSwapped)
		return x.Mul(w.value).SubMul(q, z.p)
	case 52:
		q := z.f.Zero(z.size).AddMul52(x, w.quotient, true)
		return z.f.Zero(z.size).AddMul52(x, w.value, false).AddMul52(q, z.minusP, false).And(z.mask)
	}
	// Leaving out the lowest partial product makes q up to 2 too small.
	high := x.SwapHalves()
	q := high.MulEven(w.quotient).Shr(32).Add(high.MulEven(w.quotientSwapped))
	q = q.Add(x.MulEven(w.quotientSwapped).Shr(32))
	if z.f.Target == vec.AVX512 {
		return x.Mul(w.value).SubMul(q, z.p).Reduce(z.bound)
	}
	cross := x.As(vec.U32).Mul(w.valueSwapped).SubMul(q, z.pSwapped)
	return z.addCross(x.MulEven(w.value).Sub(q.MulEven(z.p)), cross).Reduce(z.bound)
}

// addCross adds both halves of each 64 bits of cross to the high half of x.
func (z *shoupField) addCross(x, cross vec.Vec) vec.Vec {
	return x.Add(cross.As(vec.U64).Shl(32).Add(cross).And(z.mask))
}

// mulLazy is mul with a result below bound.
func (z *shoupField) mulLazy(x vec.Vec, w factor) vec.Vec {
	switch {
	case w.isOne:
		return x.Reduce(z.bound)
	case z.lazy:
		return z.mul(x, w)
	}
	return z.scale(x, w)
}

func (z *shoupField) enter(x vec.Vec) vec.Vec { return x }

func (z *shoupField) forward(x, y vec.Vec, w factor, _ bool) (vec.Vec, vec.Vec) {
	y = z.mulLazy(y, w)
	x = x.Reduce(z.bound)
	return x.Add(y), x.Add(z.bound).Sub(y)
}

func (z *shoupField) inverse(x, y vec.Vec, w factor, _ bool) (vec.Vec, vec.Vec) {
	difference := x.Add(z.bound).Sub(y)
	return x.Add(y).Reduce(z.bound), z.mulLazy(difference, w)
}

func (z *shoupField) leave(x vec.Vec) vec.Vec {
	if z.lazy {
		x = x.Reduce(z.bound)
	}
	return x.Reduce(z.p)
}

func (z *shoupField) scale(x vec.Vec, w factor) vec.Vec { return z.mul(x, w).Reduce(z.p) }

func (z *shoupField) add(a, b vec.Vec) vec.Vec { return a.Add(b).Reduce(z.p) }

// Montgomery's reduction divides by R, so a is multiplied by R first. That also
// reduces it, which lets both operands be anything below R.
func (z *shoupField) multiplier() func(a, b vec.Vec) vec.Vec {
	constant := func(at int) vec.Vec { return z.f.LoadSplat(z.size, z.modulus.At(at)) }
	inverse, r := constant(modulusInverse), z.factor(constant(modulusR), constant(modulusQuotient), true)
	return func(a, b vec.Vec) vec.Vec {
		a = z.scale(a, r)
		q := z.low(z.low(a, b), inverse)
		return z.add(z.high(a, b, b.SwapHalves()), z.p.Sub(z.high(q, z.p, z.pSwapped)))
	}
}

// low returns ab modulo R.
func (z *shoupField) low(a, b vec.Vec) vec.Vec {
	switch {
	case z.bits == 52:
		return z.f.Zero(z.size).AddMul52(a, b, false)
	case z.bits == 32 || z.f.Target == vec.AVX512:
		return a.Mul(b)
	}
	return z.addCross(a.MulEven(b), a.As(vec.U32).Mul(b.SwapHalves()))
}

// high returns floor(ab/R).
func (z *shoupField) high(a, b, bSwapped vec.Vec) vec.Vec {
	switch z.bits {
	case 32:
		return a.MulHigh(b, bSwapped)
	case 52:
		return z.f.Zero(z.size).AddMul52(a, b, true)
	}
	aSwapped := a.SwapHalves()
	first := a.MulEven(b).Shr(32).Add(aSwapped.MulEven(b))
	second := a.MulEven(bSwapped).Add(first.AndNot(z.mask))
	return aSwapped.MulEven(bSwapped).Add(first.Shr(32)).Add(second.Shr(32))
}

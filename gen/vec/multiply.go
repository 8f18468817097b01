package vec

// Mul returns the low half of v * w, in lanes of 16 or 32 bits, or on AVX-512 also 64.
func (v Vec) Mul(w Vec) Vec { return v.binary("VPMULL"+v.lane.suffix(), 0x4e209c00, "mul", w) }

// SubMul returns v - a*b, in the lanes of [Vec.Mul].
func (v Vec) SubMul(a, b Vec) Vec {
	if v.f.Target != NEON {
		return v.Sub(a.As(v.lane).Mul(b))
	}
	result := v.Copy()
	v.f.emitWord(updates, 0x6e209400|v.lane.log2()<<22, v.lane.arrange("mls v%d.T, v%d.T, v%d.T"), b.reg, a.reg, result.reg)
	return result
}

// MulEven returns the 64-bit products of the low halves of the 64-bit lanes.
func (v Vec) MulEven(w Vec) Vec {
	f := v.f
	if f.Target != NEON {
		return v.As(U64).binary("VPMULUDQ", 0, "", w)
	}
	narrow := func(v Vec) *register { return f.adapter(U32, 0x0ea12800, "xtn v%d.2s, v%d.2d", v).reg }
	return f.word(U64, 0x2ea0c000, "umull v%d.2d, v%d.2s, v%d.2s", narrow(w), narrow(v))
}

// MulHigh returns the high halves of the products of 32-bit lanes. wOdd is
// w.SwapHalves(), or w if its lanes are all alike.
func (v Vec) MulHigh(w, wOdd Vec) Vec {
	f := v.f
	if f.Target == NEON {
		low := f.word(U32, 0x2ea0c000, "umull v%d.2d, v%d.2s, v%d.2s", w.reg, v.reg)
		high := f.word(U32, 0x6ea0c000, "umull2 v%d.2d, v%d.4s, v%d.4s", w.reg, v.reg)
		return low.binary("", 0x4e005800, "uzp2", high)
	}
	odd, even := v.SwapHalves().MulEven(wOdd), v.MulEven(w)
	if f.Target == AVX512 { // a masked shuffle takes half the time of a permutation
		evenLanes := f.hoist("even lanes", func() Vec { return Vec{f, f.define(opmask, "KMOVQ", f.Int(0x5555).reg), U32} })
		high := odd.As(U32).Copy()
		f.emit(updates, "VPSHUFD", immediate(0b10_11_00_01), even.reg, evenLanes.reg, high.reg)
		return high
	}
	return f.newVec(U32, "VPBLENDD", immediate(0b10101010), odd.reg, even.SwapHalves().reg)
}

// MulHighSigned returns the high halves of the products of signed 16-bit lanes.
func (v Vec) MulHighSigned(w Vec) Vec {
	v.needLanes("MulHighSigned", U16)
	f := v.f
	if f.Target != NEON {
		return v.binary("VPMULHW", 0, "", w)
	}
	low := f.word(U16, 0x0e60c000, "smull v%d.4s, v%d.4h, v%d.4h", w.reg, v.reg)
	high := f.word(U16, 0x4e60c000, "smull2 v%d.4s, v%d.8h, v%d.8h", w.reg, v.reg)
	return low.binary("", 0x4e005800, "uzp2", high)
}

// AddMul52 returns v plus the low or the high 52 bits of the product of the low
// 52 bits of a and b. It needs [IFMA].
func (v Vec) AddMul52(a, b Vec, high bool) Vec {
	op := "VPMADD52LUQ"
	if high {
		op = "VPMADD52HUQ"
	}
	result := v.Copy()
	v.f.emit(updates, op, b.reg, a.reg, result.reg)
	return result
}

// AddQuads adds to each 32-bit lane of the variable v the products of its four
// bytes of a, which are unsigned, and of b, which are signed. It needs [VNNI].
func (v Vec) AddQuads(a, b Vec) { v.f.emit(updates, "VPDPBUSD", b.reg, a.reg, v.reg) }

// CarrylessMul returns the 128-bit carry-less products of the even or the odd
// 64-bit lanes of v and w. It needs [VPCLMULQDQ], or [PMULL].
func (v Vec) CarrylessMul(w Vec, odd bool) Vec {
	f := v.f
	switch {
	case f.Target != NEON:
		return f.newVec(U64, "VPCLMULQDQ", clmulSelector(odd), w.reg, v.reg)
	case odd:
		return f.word(U64, 0x4ee0e000, "pmull2 v%d.1q, v%d.2d, v%d.2d", w.reg, v.reg)
	}
	return f.word(U64, 0x0ee0e000, "pmull v%d.1q, v%d.1d, v%d.1d", w.reg, v.reg)
}

// CarrylessMulByHalves is [Vec.CarrylessMul] for AVX2 with only PCLMULQDQ.
func (v Vec) CarrylessMulByHalves(w Vec, odd bool) Vec {
	f := v.f
	half := func(op string, args ...operand) view {
		result := view{f.newRegister(vector), 16}
		f.emit(writes, op, append(args, result)...)
		return result
	}
	high := half("VPCLMULQDQ", clmulSelector(odd), half("VEXTRACTI128", immediate(1), w.reg), half("VEXTRACTI128", immediate(1), v.reg))
	low := half("VPCLMULQDQ", clmulSelector(odd), view{w.reg, 16}, view{v.reg, 16})
	return f.newVec(U64, "VINSERTI128", immediate(1), high, low.register)
}

func clmulSelector(odd bool) immediate {
	if odd {
		return 0x11
	}
	return 0
}

// A PairSum is a variable whose 32-bit lanes each add up the products of two
// neighbouring signed 16-bit lanes. NEON keeps the two separate until the end.
type PairSum struct{ low, high Vec }

// PairSum returns one that is zero.
func (f *Func) PairSum() PairSum { return PairSum{f.Zero(U32), f.Zero(U32)} }

// BytePairSum returns one that is zero and has lanes of half the size. It multiplies
// bytes from 0 to 127 by signed bytes.
func (f *Func) BytePairSum() PairSum { return PairSum{f.Zero(U16), f.Zero(U16)} }

// AddMul adds the products of v and w to s. With [VNNI] that is one instruction for 16-bit lanes.
func (s PairSum) AddMul(v, w Vec) {
	f, wide := v.f, s.low.lane
	if wide == U32 && f.Has(VNNI) {
		f.emit(updates, "VPDPWSSD", w.reg, v.reg, s.low.reg)
		return
	}
	if f.Target != NEON {
		s.low.Set(s.low.Add(v.As(wide).binary(forLane(wide, "", "VPMADDUBSW", "VPMADDWD"), 0, "", w)))
		return
	}
	size, narrow := (wide/2).log2()<<22, forLane(wide/2, "v%d.8b, v%d.8b", "v%d.4h, v%d.4h")
	f.emitWord(updates, 0x0e208000|size, wide.arrange("smlal v%d.T, ")+narrow, w.reg, v.reg, s.low.reg)
	f.emitWord(updates, 0x4e208000|size, wide.arrange("smlal2 v%d.T, ")+(wide/2).arrange("v%d.T, v%d.T"), w.reg, v.reg, s.high.reg)
}

// Value returns the sums.
func (s PairSum) Value() Vec {
	if s.low.f.Target != NEON {
		return s.low
	}
	return s.low.addPairs(s.high)
}

package vec

// A Mask is one truth value for each lane: a K register on AVX-512, and a
// vector of all-ones and zero lanes elsewhere.
type Mask struct{ v Vec }

// Eq returns where v == w.
func (v Vec) Eq(w Vec) Mask {
	m := Mask{v.binary("VPCMPEQ"+v.lane.suffix(), 0x6e208c00, "cmeq", w)}
	if v.f.Target == AVX512 {
		m.v.reg.class = opmask
	}
	return m
}

// Le returns where v <= w, in lanes of up to 32 bits.
func (v Vec) Le(w Vec) Mask {
	switch f := v.f; f.Target {
	case AVX512:
		const lessOrEqual = 2
		return Mask{Vec{f, f.define(opmask, "VPCMPU"+v.lane.suffix(), immediate(lessOrEqual), w.reg, v.reg), v.lane}}
	case NEON:
		return Mask{w.As(v.lane).binary("", 0x6e203c00, "cmhs", v)}
	}
	return v.Min(w).Eq(v)
}

// IncWhere adds one to the lanes of the variable v where m holds.
func (v Vec) IncWhere(m Mask) {
	f := v.f
	if f.Target != AVX512 {
		v.Set(v.Sub(m.v))
		return
	}
	minusOne := f.hoist("ones", func() Vec { return f.Const(U32, 0xffffffff) })
	f.emit(updates, "VPSUB"+v.lane.suffix(), minusOne.reg, v.reg, m.v.reg, v.reg)
}

// Bits returns m with lane i in bit i, for lanes of 8 or 32 bits.
func (m Mask) Bits() Int {
	v, f := m.v, m.v.f
	switch f.Target {
	case AVX512:
		return f.newInt("KMOVQ", v.reg)
	case AVX2:
		return f.newInt(forLane(v.lane, "VPMOVMSKB", "", "VMOVMSKPS", ""), v.reg)
	}
	// Give each lane the weight of its bit, and add neighbours until one number is left.
	if v.lane == U32 {
		v = v.And(f.hoistBytes(1, 0, 0, 0, 2, 0, 0, 0, 4, 0, 0, 0, 8, 0, 0, 0))
		return f.word(U32, 0x4eb1b800, "addv s%d, v%d.4s", v.reg).low()
	}
	v = f.weighted(v)
	for range 3 {
		v = v.binary("", 0x4e20bc00, "addp", v)
	}
	return v.low().And(Imm(0xffff))
}

func (f *Func) hoistBytes(table ...byte) Vec {
	return f.hoist(string(table), func() Vec { return f.Load(U8, f.Data(table).At(0)) })
}

// TopBits returns the highest bit of byte i in bit i.
func (v Vec) TopBits() Int {
	switch f := v.f; f.Target {
	case AVX512:
		return f.newInt("KMOVQ", f.define(opmask, "VPMOVB2M", v.reg))
	case NEON:
		v = f.negative(v)
	}
	return Mask{v.As(U8)}.Bits()
}

// TopBitsOfFour joins the [Vec.TopBits] of four NEON vectors, at half the cost.
func (f *Func) TopBitsOfFour(vectors []Vec) Int {
	addPairs := func(v, w Vec) Vec { return v.binary("", 0x4e20bc00, "addp", w) }
	all := Fold(Times(4, func(i int) Vec { return f.weighted(f.negative(vectors[i])) }), addPairs)
	return addPairs(all, all).low()
}

func (f *Func) negative(v Vec) Vec { return f.word(U8, 0x4e20a800, "cmlt v%d.16b, v%d.16b, #0", v.reg) }

func (f *Func) weighted(mask Vec) Vec {
	return mask.And(f.hoistBytes(1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128))
}

// Intersects tests v & w != 0.
func (v Vec) Intersects(w Vec) Cond {
	f := v.f
	return Cond{holds: "NE", setFlags: func() {
		switch f.Target {
		case AVX2:
			f.emit(reads, "VPTEST", w.reg, v.reg)
		case AVX512:
			lanes := f.define(opmask, "VPTESTMD", w.reg, v.reg)
			f.emit(reads, "KORTESTW", lanes, lanes)
		case NEON:
			both := v.As(U32)
			if w.reg != v.reg {
				both = both.And(w)
			}
			both.binary("", 0x6e20a400, "umaxp", both).low().Eq(Imm(0)).setFlags()
		}
	}}
}

// Any tests v != 0.
func (v Vec) Any() Cond { return v.Intersects(v) }

package vec

import "fmt"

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
	f := v.f
	switch f.Target {
	case AVX512:
		const lessOrEqual = 2
		return Mask{Vec{f, f.define(opmask, "VPCMPU"+v.lane.suffix(), immediate(lessOrEqual), w.reg, v.reg), v.lane}}
	case NEON:
		return Mask{w.As(v.lane).binary("", 0x6e203c00, "cmhs", v)}
	}
	return v.Min(w).Eq(v)
}

// Lt returns where v < w, in lanes of 64 bits.
func (v Vec) Lt(w Vec) Mask {
	v.needLanes("Lt", U64)
	f := v.f
	switch f.Target {
	case AVX512:
		const less = 1
		return Mask{Vec{f, f.define(opmask, "VPCMPUQ", immediate(less), w.reg, v.reg), U64}}
	case NEON:
		return Mask{w.As(U64).binary("", 0x6e203400, "cmhi", v)}
	}
	top := f.hoist("top bits", func() Vec { return f.Const(U64, 1<<63) }) // AVX2 compares only signed lanes
	return Mask{w.As(U64).Xor(top).binary("VPCMPGTQ", 0, "", v.Xor(top))}
}

// AddWhere returns v + w where m holds, and v elsewhere.
func (v Vec) AddWhere(m Mask, w Vec) Vec {
	if v.f.Target != AVX512 {
		return v.Add(m.v.And(w))
	}
	sum := v.Copy()
	v.f.emit(updates, "VPADD"+v.lane.suffix(), w.reg, sum.reg, m.v.reg, sum.reg)
	return sum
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

// Bits returns the lanes of some masks end to end, one in each bit. They have lanes
// of 8 or 32 bits, and up to 64 in all; on NEON they fill 16 or 64.
func Bits(masks ...Mask) Int {
	masks[0].v.needLanes("Bits", U8, U32)
	f, lane := masks[0].v.f, masks[0].v.lane
	if n := len(masks) * f.Lanes(lane); n > 64 || f.Target == NEON && n != 16 && n != 64 {
		panic(fmt.Sprintf("Bits does not take %d lanes", n))
	}
	if f.Target == NEON {
		return f.neonBits(Times(len(masks), func(i int) Vec { return masks[i].v }))
	}
	op := pick(f.Target, forLane(lane, "VPMOVMSKB", "", "VMOVMSKPS", ""), "KMOVQ", "")
	word := f.newInt(op, masks[0].v.reg)
	for i, m := range masks[1:] {
		word = word.Or(f.newInt(op, m.v.reg).Shl((i + 1) * f.Lanes(lane)))
	}
	return word
}

// neonBits narrows the masks to bytes, gives each the weight of its bit, and adds
// neighbours until one number is left. The way to a general register is slow, so
// it is taken once.
func (f *Func) neonBits(masks []Vec) Int {
	for l := masks[0].lane; l > U8; l /= 2 {
		masks = Times(len(masks)/2, func(i int) Vec {
			even, _ := masks[2*i].As(l / 2).Unzip(masks[2*i+1])
			return even
		})
	}
	weights := f.hoistBytes(1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128)
	all := Fold(Times(len(masks), func(i int) Vec { return masks[i].And(weights) }), Vec.addPairs)
	all = all.addPairs(all)
	if len(masks) == 4 {
		return all.low()
	}
	all = all.addPairs(all)
	return all.addPairs(all).low().And(Imm(0xffff))
}

// addPairs returns, on NEON, the sums of neighbouring lanes of v followed by w.
func (v Vec) addPairs(w Vec) Vec { return v.binary("", 0x4e20bc00, "addp", w) }

func (f *Func) hoistBytes(table ...byte) Vec {
	return f.hoist(string(table), func() Vec { return f.Load(U8, f.Data(table).At(0)) })
}

// Negative returns where the bytes of v have their top bit set. Only [Bits] may
// take the result, because on AVX2 it is v itself.
func (v Vec) Negative() Mask {
	f := v.f
	switch f.Target {
	case AVX512:
		return Mask{Vec{f, f.define(opmask, "VPMOVB2M", v.reg), U8}}
	case NEON:
		return Mask{f.word(U8, 0x4e20a800, "cmlt v%d.16b, v%d.16b, #0", v.reg)}
	}
	return Mask{v.As(U8)}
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

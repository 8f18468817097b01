package vec

import (
	"fmt"
	"math/bits"
	"slices"
)

// A Vec is a vector of unsigned lanes. An operation takes the lane size from
// its receiver.
type Vec struct {
	f    *Func
	reg  *register
	lane Lane
}

func (l Lane) log2() uint32 { return uint32(bits.TrailingZeros(uint(l))) }

// forLane returns the choice for lanes of 8, 16, 32 or 64 bits.
func forLane(l Lane, choices ...string) string { return choices[l.log2()] }

func (l Lane) suffix() string { return forLane(l, "B", "W", "D", "Q") }

func (f *Func) newVec(l Lane, op string, args ...operand) Vec {
	return Vec{f, f.define(vector, op, args...), l}
}

// needLanes refuses the sizes of lane for which an operation would be silently wrong.
func (v Vec) needLanes(operation string, lanes ...Lane) {
	if !slices.Contains(lanes, v.lane) {
		panic(fmt.Sprintf("%s does not take %d-bit lanes", operation, v.lane.Bits()))
	}
}

// As returns the same register, seen as other lanes.
func (v Vec) As(l Lane) Vec { return Vec{v.f, v.reg, l} }

// Set assigns w to the variable v.
func (v Vec) Set(w Vec) {
	if v.f.Target == NEON {
		v.f.emit(copies, "VMOV", w.reg, v.reg)
	} else {
		v.f.emit(copies, pick(v.f.Target, "VMOVDQA", "VMOVDQA64", ""), w.reg, v.reg)
	}
}

// Copy returns a new variable with the value of v.
func (v Vec) Copy() Vec {
	w := Vec{v.f, v.f.newRegister(vector), v.lane}
	w.Set(v)
	return w
}

// Splat returns the low bits of x in every lane.
func (f *Func) Splat(l Lane, x Int) Vec {
	if f.Target == NEON {
		return f.word(l, 0x4e000c00|uint32(l)<<16, l.arrange("dup v%d.T, "+forLane(l, "w", "w", "w", "x")+"%d"), x.reg)
	}
	low := view{f.newRegister(vector), 16}
	f.emit(writes, "VMOVQ", x.reg, low)
	return f.newVec(l, "VPBROADCAST"+l.suffix(), low)
}

// Const returns c in every lane.
func (f *Func) Const(l Lane, c uint64) Vec { return f.Splat(l, f.Int(int64(c))) }

// Zero returns a vector of zeros.
func (f *Func) Zero(l Lane) Vec {
	if f.Target == NEON {
		return f.word(l, 0x4f00e400, "movi v%d.16b, #0")
	}
	return f.newVec(l, pick(f.Target, "VPXOR", "VPXORD", "")) // see x86Operands
}

// binary emits the x86 instruction or the NEON word for "v op w".
func (v Vec) binary(x86 string, encoding uint32, neon string, w Vec) Vec {
	f := v.f
	if f.Target == NEON {
		return f.word(v.lane, encoding|v.lane.log2()<<22, v.lane.arrange(neon+" v%d.T, v%d.T, v%d.T"), w.reg, v.reg)
	}
	result := f.newVec(v.lane, x86, w.reg, v.reg)
	f.code[len(f.code)-1].foldable = true
	return result
}

// Add returns v + w.
func (v Vec) Add(w Vec) Vec { return v.binary("VPADD"+v.lane.suffix(), 0x4e208400, "add", w) }

// Sub returns v - w.
func (v Vec) Sub(w Vec) Vec { return v.binary("VPSUB"+v.lane.suffix(), 0x6e208400, "sub", w) }

// SubSaturated returns max(v - w, 0), in lanes of up to 16 bits.
func (v Vec) SubSaturated(w Vec) Vec {
	return v.binary("VPSUBUS"+v.lane.suffix(), 0x6e202c00, "uqsub", w)
}

// AddSaturated returns v + w, or the greatest value if that overflows, in lanes of up to 16 bits.
func (v Vec) AddSaturated(w Vec) Vec {
	return v.binary("VPADDUS"+v.lane.suffix(), 0x6e200c00, "uqadd", w)
}

// Min returns the lesser of v and w, in lanes of up to 32 bits.
func (v Vec) Min(w Vec) Vec { return v.binary("VPMINU"+v.lane.suffix(), 0x6e206c00, "umin", w) }

// Max returns the greater of v and w, in lanes of up to 32 bits.
func (v Vec) Max(w Vec) Vec { return v.binary("VPMAXU"+v.lane.suffix(), 0x6e206400, "umax", w) }

func (v Vec) bitwise(x86 string, encoding uint32, neon string, w Vec) Vec {
	if v.f.Target == AVX512 {
		x86 += "D"
	}
	return v.As(U8).binary(x86, encoding, neon, w).As(v.lane)
}

// And returns v & w.
func (v Vec) And(w Vec) Vec { return v.bitwise("VPAND", 0x4e201c00, "and", w) }

// Or returns v | w.
func (v Vec) Or(w Vec) Vec { return v.bitwise("VPOR", 0x4ea01c00, "orr", w) }

// Xor returns v ^ w.
func (v Vec) Xor(w Vec) Vec { return v.bitwise("VPXOR", 0x6e201c00, "eor", w) }

// AndNot returns v &^ w.
func (v Vec) AndNot(w Vec) Vec {
	if v.f.Target == NEON {
		return v.bitwise("", 0x4e601c00, "bic", w)
	}
	return w.bitwise("VPANDN", 0, "", v).As(v.lane)
}

// Shl returns v << n, in lanes of 16 bits or more.
func (v Vec) Shl(n int) Vec { return v.shift("VPSLL", 0x4f005400, "shl", v.lane.Bits()+n, n) }

// Shr returns v >> n, in lanes of 16 bits or more.
func (v Vec) Shr(n int) Vec { return v.shift("VPSRL", 0x6f000400, "ushr", 2*v.lane.Bits()-n, n) }

func (v Vec) shift(x86 string, encoding uint32, neon string, field, n int) Vec {
	switch {
	case n == 0:
		return v.Copy()
	case v.f.Target == NEON:
		return v.f.word(v.lane, encoding|uint32(field)<<16, v.lane.arrange(neon+" v%d.T, v%d.T, #"+fmt.Sprint(n)), v.reg)
	}
	return v.f.newVec(v.lane, x86+v.lane.suffix(), immediate(n), v.reg)
}

// ShiftIn returns v<<1 | bit, for lanes of bit that are 0 or 1. It is cheapest if
// bit is no longer needed.
func (v Vec) ShiftIn(bit Vec) Vec {
	if v.f.Target != NEON {
		return v.Add(v).Or(bit)
	}
	result := bit.As(v.lane).Copy()
	v.f.emitWord(updates, 0x6f005400|uint32(v.lane.Bits()+1)<<16, v.lane.arrange("sli v%d.T, v%d.T, #1"), v.reg, result.reg)
	return result
}

// ShiftInTop returns v<<1 | w>>63, in lanes of 64 bits. With [VBMI2] it is one instruction.
func (v Vec) ShiftInTop(w Vec) Vec {
	v.needLanes("ShiftInTop", U64)
	if v.f.Has(VBMI2) {
		return v.f.newVec(U64, "VPSHLDQ", immediate(1), w.reg, v.reg)
	}
	return v.ShiftIn(w.Shr(63))
}

// SpreadTop returns the top bit of each 64-bit lane in all of its bits.
func (v Vec) SpreadTop() Vec {
	v.needLanes("SpreadTop", U64)
	switch v.f.Target {
	case AVX2:
		return v.f.Zero(U64).binary("VPCMPGTQ", 0, "", v)
	case AVX512:
		return v.f.newVec(U64, "VPSRAQ", immediate(63), v.reg)
	}
	return v.f.word(U64, 0x4ee0a800, "cmlt v%d.2d, v%d.2d, #0", v.reg)
}

// ShlBy returns v << n lane by lane, which is 0 for n from the lane's size up to 127.
func (v Vec) ShlBy(n Vec) Vec { return v.binary("VPSLLV"+v.lane.suffix(), 0x6e204400, "ushl", n) }

// ShrBy returns v >> n in the same way.
func (v Vec) ShrBy(n Vec) Vec {
	if v.f.Target == NEON {
		return v.ShlBy(v.f.adapter(v.lane, 0x6e20b800|v.lane.log2()<<22, v.lane.arrange("neg v%d.T, v%d.T"), n))
	}
	return v.binary("VPSRLV"+v.lane.suffix(), 0, "", n)
}

// Reduce returns v - m where v >= m, and v elsewhere. It needs v < 2m, with the
// top bit of m clear.
func (v Vec) Reduce(m Vec) Vec {
	f, less := v.f, v.Sub(m)
	switch {
	case v.lane < U64 || f.Target == AVX512:
		return less.Min(v)
	case f.Target == AVX2:
		return f.newVec(U64, "VBLENDVPD", less.reg, v.reg, less.reg)
	}
	return m.As(U64).binary("", 0x6e203400, "cmhi", v).Select(v, less)
}

// Lookup returns v[index] for bytes of index below 16, where v comes from
// [Func.LoadTable].
func (v Vec) Lookup(index Vec) Vec {
	if v.f.Target == NEON {
		return v.f.word(U8, 0x4e000000, "tbl v%d.16b, {v%d.16b}, v%d.16b", index.reg, v.reg)
	}
	return v.As(U8).binary("VPSHUFB", 0, "", index)
}

// LookupWide returns byte index%128 of v followed by w, on AVX-512 with [VBMI]. It
// is cheapest if index is no longer needed.
func (v Vec) LookupWide(w, index Vec) Vec {
	result := index.As(U8).Copy()
	v.f.emit(updates, "VPERMI2B", w.reg, v.reg, result.reg)
	return result
}

// SumBytes returns, in each 64-bit lane, the sum of its eight bytes.
func (v Vec) SumBytes() Vec {
	if v.f.Target != NEON {
		return v.As(U64).binary("VPSADBW", 0, "", v.f.Zero(U8))
	}
	v = v.f.word(U16, 0x6e202800, "uaddlp v%d.8h, v%d.16b", v.reg)
	v = v.f.word(U32, 0x6e602800, "uaddlp v%d.4s, v%d.8h", v.reg)
	return v.f.word(U64, 0x6ea02800, "uaddlp v%d.2d, v%d.4s", v.reg)
}

// Sum returns the sum of the 64-bit lanes.
func (v Vec) Sum() Int {
	f, v := v.f, v.As(U64)
	if f.Target == NEON {
		return f.word(U64, 0x5ef1b800, "addp d%d, v%d.2d", v.reg).low()
	}
	if f.Target == AVX512 {
		v = v.Add(f.newVec(U64, "VSHUFI64X2", immediate(0b01_00_11_10), v.reg, v.reg))
	}
	v = v.Add(f.newVec(U64, "VPERMQ", immediate(0b01_00_11_10), v.reg))
	return v.Add(f.newVec(U64, "VPSHUFD", immediate(0b01_00_11_10), v.reg)).low()
}

// low returns the lowest 64 bits of v.
func (v Vec) low() Int {
	if v.f.Target == NEON {
		x := Int{v.f, v.f.newRegister(general)}
		v.f.emitWord(writes, 0x9e660000, "fmov x%d, d%d", v.reg, x.reg)
		return x
	}
	return v.f.newInt("VMOVQ", view{v.reg, 16})
}

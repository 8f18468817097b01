package vec

import (
	"fmt"
	"slices"
)

// A Mem is a place in memory. No access needs alignment.
type Mem struct {
	base   Int
	index  *register
	shift  int // of index, on x86
	offset int
}

// At returns the place offset bytes past the address x.
func (x Int) At(offset int) Mem { return Mem{base: x, offset: offset} }

// Index returns the place i bytes past the address x.
func (x Int) Index(i Int) Mem { return Mem{base: x, index: i.reg} }

// Plus returns the place offset bytes past m.
func (m Mem) Plus(offset int) Mem {
	if m.base.f.Target == NEON && m.index != nil && offset != 0 {
		return m.address().At(offset)
	}
	m.offset += offset
	return m
}

// Struct returns a function from a field's offset to its place, in the i-th of
// the 8-byte structures at the address x. Only [Func.LoadInt] takes these places.
func (x Int) Struct(i Int) func(offset int) Mem {
	if x.f.Target == NEON {
		return x.Add(i.Shl(3)).At
	}
	return func(offset int) Mem { return Mem{base: x, index: i.reg, shift: 3, offset: offset} }
}

// Vector returns the place of the i-th vector past the address x.
func (x Int) Vector(i int) Mem { return x.At(i * x.f.Width()) }

// address returns m as one register, which is all that some NEON loads take.
func (m Mem) address() Int {
	switch {
	case m.index != nil:
		return m.base.Add(Int{m.base.f, m.index})
	case m.offset != 0:
		return m.base.Add(Imm(m.offset))
	}
	return m.base
}

// Data returns the address of a constant table.
func (f *Func) Data(table []byte) Int {
	f.data = append(f.data, slices.Concat(table, make([]byte, -len(table)&7))) // whole words
	return f.newInt(f.arch("LEAQ", "MOVD"), f.dataSymbol(len(f.data)-1))
}

func (f *Func) dataSymbol(i int) symbol { return symbol(fmt.Sprintf("%sData%d", f.name, i)) }

func (f *Func) loadOp(l Lane) string {
	return f.arch(forLane(l, "MOVBQZX", "MOVWQZX", "MOVL", "MOVQ"), forLane(l, "MOVBU", "MOVHU", "MOVWU", "MOVD"))
}

func (f *Func) storeOp(l Lane) string {
	return f.arch(forLane(l, "MOVB", "MOVW", "MOVL", "MOVQ"), forLane(l, "MOVB", "MOVH", "MOVW", "MOVD"))
}

// LoadInt returns the unsigned integer of the given size at m.
func (f *Func) LoadInt(size Lane, m Mem) Int { return f.newInt(f.loadOp(size), m) }

// LoadTwo returns the two 64-bit integers at m. On AVX-512 they come by way of a vector,
// which takes long. But among loads of whole vectors, each scalar load costs a Zen 5
// most of a cycle.
func (f *Func) LoadTwo(m Mem) []Int {
	if f.Target != AVX512 {
		return []Int{f.LoadInt(U64, m), f.LoadInt(U64, m.Plus(8))}
	}
	both := view{f.newRegister(vector), 16}
	f.emit(writes, "VMOVDQU64", m, both)
	return []Int{f.newInt("VMOVQ", both), f.newInt("VPEXTRQ", immediate(1), both)}
}

// Store writes the low bytes of x to m.
func (x Int) Store(size Lane, m Mem) { x.f.emit(reads, x.f.storeOp(size), view{x.reg, int(size)}, m) }

func (f *Func) vectorMove() string { return pick(f.Target, "VMOVDQU", "VMOVDQU64", "FMOVQ") }

// Load returns the vector at m.
func (f *Func) Load(l Lane, m Mem) Vec {
	if f.Target == NEON && m.index != nil {
		return f.word(l, 0x3ce06800, "ldr q%d, [x%d, x%d]", m.index, m.base.reg)
	}
	return f.newVec(l, f.vectorMove(), m)
}

// Store writes v to m.
func (v Vec) Store(m Mem) {
	if v.f.Target == NEON && m.index != nil {
		v.f.emitWord(reads, 0x3ca06800, "str q%d, [x%d, x%d]", m.index, m.base.reg, v.reg)
		return
	}
	v.f.emit(reads, v.f.vectorMove(), v.reg, m)
}

// LoadSplat returns the element at m in every lane. On x86, lanes of 32 bits
// and more cost only a load.
func (f *Func) LoadSplat(l Lane, m Mem) Vec {
	if f.Target == NEON {
		return f.word(l, 0x4d40c000|l.log2()<<10, l.arrange("ld1r {v%d.T}, [x%d]"), m.address().reg)
	}
	return f.newVec(l, "VPBROADCAST"+l.suffix(), m)
}

// LoadRepeated fills a vector with copies of the size bytes at m, where size is
// a power of two from 4 up to the width.
func (f *Func) LoadRepeated(l Lane, m Mem, size int) Vec {
	switch size {
	case f.Width():
		return f.Load(l, m)
	case 32:
		return f.newVec(l, "VBROADCASTI64X4", m)
	case 16:
		return f.LoadTable(m).As(l)
	}
	return f.LoadSplat(Lane(size), m).As(l)
}

// LoadTable returns the 16 bytes at m in the form that [Vec.Lookup] takes.
func (f *Func) LoadTable(m Mem) Vec {
	return f.newVec(U8, pick(f.Target, "VBROADCASTI128", "VBROADCASTI32X4", "FMOVQ"), m)
}

// LoadWidened returns one vector's length of bytes from the address x, as four
// vectors of 32-bit lanes.
func (f *Func) LoadWidened(x Int) []Vec {
	if f.Target != NEON {
		return Times(4, func(i int) Vec { return f.newVec(U32, "VPMOVZXBD", x.At(i*f.Lanes(U32))) })
	}
	bytes := f.Load(U8, x.At(0))
	a, b := f.word(U16, 0x2f08a400, "ushll v%d.8h, v%d.8b, #0", bytes.reg).Widen()
	c, d := f.word(U16, 0x6f08a400, "ushll2 v%d.8h, v%d.16b, #0", bytes.reg).Widen()
	return []Vec{a, b, c, d}
}

// Prefetch asks for the cache line at m, which need not be readable.
func (f *Func) Prefetch(m Mem) {
	if f.Target == NEON {
		f.emit(reads, "PRFM", m, immediate(0b00010)) // for a load, into level 2
	} else {
		f.emit(reads, "PREFETCHT1", m)
	}
}

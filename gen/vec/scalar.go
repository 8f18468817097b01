package vec

import (
	"fmt"
	"go/types"

	"github.com/mmcloughlin/avo/gotypes"
)

// An Int is a 64-bit integer or an address, in a general register.
type Int struct {
	f   *Func
	reg *register
}

// A Scalar is an [Int] or an [Imm].
type Scalar interface{ scalar() operand }

// An Imm is a constant that fits in 32 bits.
type Imm int

func (x Int) scalar() operand { return x.reg }
func (c Imm) scalar() operand { return immediate(c) }

// arch chooses between the x86 and the arm64 spelling.
func (f *Func) arch(x86, arm64 string) string { return pick(f.Target, x86, x86, arm64) }

func (f *Func) newInt(op string, args ...operand) Int { return Int{f, f.define(general, op, args...)} }

// Int returns a constant.
func (f *Func) Int(c int64) Int { return f.newInt(f.arch("MOVQ", "MOVD"), immediate(c)) }

// Arg returns an integer or pointer parameter, zero-extended.
func (f *Func) Arg(name string) Int { return f.loadSlot(f.signature.Params().Lookup(name)) }

// Base returns the address of a slice parameter's first element.
func (f *Func) Base(name string) Int { return f.loadSlot(f.signature.Params().Lookup(name).Base()) }

// Len returns the length of a slice parameter.
func (f *Func) Len(name string) Int { return f.loadSlot(f.signature.Params().Lookup(name).Len()) }

func (f *Func) loadSlot(c gotypes.Component) Int {
	place, size := slotOf(c)
	return f.newInt(f.loadOp(size), place)
}

func slotOf(c gotypes.Component) (slot, Lane) {
	basic := must(c.Resolve())
	return slot{basic.Addr.Symbol.Name, basic.Addr.Disp}, Lane(types.SizesFor("gc", "amd64").Sizeof(basic.Type))
}

// Return stores the results and leaves the kernel.
func (f *Func) Return(results ...Int) {
	for i, x := range results {
		place, size := slotOf(f.signature.Results().At(i))
		f.emit(reads, f.storeOp(size), view{x.reg, int(size)}, place)
	}
	if f.Target != NEON {
		f.emit(reads, "VZEROUPPER")
	}
	f.emit(reads, "RET")
}

// Set assigns y to the variable x.
func (x Int) Set(y Int) { x.f.emit(copies, x.f.arch("MOVQ", "MOVD"), y.reg, x.reg) }

// Copy returns a new variable with the value of x.
func (x Int) Copy() Int {
	y := Int{x.f, x.f.newRegister(general)}
	y.Set(x)
	return y
}

func (x Int) binary(x86, arm64 string, y Scalar) Int {
	if x.f.Target == NEON {
		return x.f.newInt(arm64, y.scalar(), x.reg)
	}
	z := x.Copy()
	x.f.emit(updates, x86, y.scalar(), z.reg)
	return z
}

// Add returns x + y.
func (x Int) Add(y Scalar) Int {
	if x.f.Target == NEON {
		return x.f.newInt("ADD", y.scalar(), x.reg)
	}
	if c, ok := y.(Imm); ok {
		return x.f.newInt("LEAQ", x.At(int(c)))
	}
	return x.f.newInt("LEAQ", x.Index(y.(Int)))
}

// Inc adds y to the variable x.
func (x Int) Inc(y Scalar) { x.Set(x.binary("ADDQ", "ADD", y)) }

// Sub returns x - y.
func (x Int) Sub(y Scalar) Int { return x.binary("SUBQ", "SUB", y) }

// And returns x & y.
func (x Int) And(y Scalar) Int { return x.binary("ANDQ", "AND", y) }

// Or returns x | y.
func (x Int) Or(y Scalar) Int { return x.binary("ORQ", "ORR", y) }

// Mul returns x * y.
func (x Int) Mul(y Int) Int { return x.binary("IMULQ", "MUL", y) }

// Shl returns x << n.
func (x Int) Shl(n int) Int { return x.shift("SHLQ", "LSL", n) }

// Shr returns x >> n, unsigned.
func (x Int) Shr(n int) Int { return x.shift("SHRQ", "LSR", n) }

func (x Int) shift(x86, arm64 string, n int) Int {
	if n < 0 || n > 63 {
		panic(fmt.Sprintf("shift by %d", n))
	}
	if n == 0 {
		return x.Copy()
	}
	return x.binary(x86, arm64, Imm(n))
}

// ShlBy returns x << (n mod 64).
func (x Int) ShlBy(n Int) Int { return x.f.newInt(x.f.arch("SHLXQ", "LSL"), n.reg, x.reg) }

// ShrBy returns x >> (n mod 64), unsigned.
func (x Int) ShrBy(n Int) Int { return x.f.newInt(x.f.arch("SHRXQ", "LSR"), n.reg, x.reg) }

// LowHalf returns the lowest 32 bits of x.
func (x Int) LowHalf() Int {
	if x.f.Target == NEON {
		return x.f.newInt("MOVWU", x.reg)
	}
	low := Int{x.f, x.f.newRegister(general)}
	x.f.emit(writes, "LEAL", x.At(0), view{low.reg, 4}) // avo would drop a MOVL within one register
	return low
}

// LowBits returns the lowest n bits of x, for n below 64.
func (x Int) LowBits(n Int) Int {
	if x.f.Target == NEON {
		return x.f.newInt("BIC", x.f.Int(-1).ShlBy(n).reg, x.reg)
	}
	return x.f.newInt("BZHIQ", n.reg, x.reg)
}

// TrailingZeros returns the position of the lowest one in x.
func (x Int) TrailingZeros() Int {
	if x.f.Target == NEON {
		return x.f.newInt("CLZ", x.f.newInt("RBIT", x.reg).reg)
	}
	return x.f.newInt("TZCNTQ", x.reg)
}

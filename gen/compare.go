package main

import "github.com/kangaroo/kangaroo/gen/vec"

// Equal bytes are counted in byte lanes, which are emptied before they overflow.
var mismatches = vec.Kernel{
	Name:      "Mismatches",
	Doc:       "counts the places where a and b differ; len(a) is a multiple of 64.",
	Signature: "func(a, b []byte) (count int)",
	Body: func(f *vec.Func) {
		a, b, n := f.Base("a"), f.Base("b"), f.Len("a")
		i, total := f.Int(0), f.Zero(vec.U64)
		f.While(i.Lt(n), func() {
			end := i.Add(vec.Imm(252 * f.Width()))
			f.If(n.Lt(end), func() { end.Set(n) })
			equal := vec.Times(4, func(int) vec.Vec { return f.Zero(vec.U8) })
			unrolled(f, i, end, func(vectors int) {
				a, b := a.Add(i), b.Add(i)
				for v := range vectors {
					equal[v].IncWhere(f.Load(vec.U8, a.Vector(v)).Eq(f.Load(vec.U8, b.Vector(v))))
				}
			})
			total.Set(total.Add(vec.Fold(equal, vec.Vec.Add).SumBytes()))
		})
		f.Return(n.Sub(total.Sum()))
	},
}

var firstMismatch = vec.Kernel{
	Name:      "FirstMismatch",
	Doc:       "returns the first place where a and b differ, or len(a), a multiple of 64.",
	Signature: "func(a, b []byte) (index int)",
	Body:      func(f *vec.Func) { firstNonzero(f, vec.Vec.Xor) },
}

// Two bytes conflict when no two of them and the wildcard are equal, so that the
// least of the three differences is not zero.
var firstConflict = vec.Kernel{
	Name:      "FirstConflict",
	Doc:       "returns the first place where a and b differ and neither is the wildcard, or len(a), a multiple of 64.",
	Signature: "func(a, b []byte, wildcard uint64) (index int)",
	Body: func(f *vec.Func) {
		wildcard := f.Splat(vec.U8, f.Arg("wildcard"))
		firstNonzero(f, func(x, y vec.Vec) vec.Vec { return x.Xor(y).Min(x.Xor(wildcard)).Min(y.Xor(wildcard)) })
	},
}

// firstNonzero returns from the kernel the first place at which a function of the
// bytes of a and b is not zero. A coarse loop finds four vectors that have one,
// and a fine loop finds the byte.
func firstNonzero(f *vec.Func, value func(x, y vec.Vec) vec.Vec) {
	a, b, n, i := f.Base("a"), f.Base("b"), f.Len("a"), f.Int(0)
	valueAt := func(a, b vec.Mem) vec.Vec { return value(f.Load(vec.U8, a), f.Load(vec.U8, b)) }
	f.Block(func(leaveIf func(vec.Cond)) {
		f.Step(i, n, 4*f.Width(), func() {
			a, b := a.Add(i), b.Add(i)
			four := vec.Times(4, func(v int) vec.Vec { return valueAt(a.Vector(v), b.Vector(v)) })
			leaveIf(vec.Fold(four, vec.Vec.Or).Any())
		})
	})
	zero, allZero := f.Zero(vec.U8), f.Int(int64(uint64(1)<<f.Width()-1))
	f.Until(i, n, f.Width(), func() {
		found := allZero.Sub(vec.Bits(valueAt(a.Index(i), b.Index(i)).Eq(zero)))
		f.If(found.Eq(vec.Imm(0)).Not(), func() { f.Return(i.Add(found.TrailingZeros())) })
	})
	f.Return(n)
}

package main

import "github.com/kangaroo/kangaroo/gen/vec"

// Two bytes conflict when no two of them and the wildcard are equal, so that the
// least of the three differences is not zero. The loops are those of firstMismatch.
var firstConflict = vec.Kernel{
	Name:      "FirstConflict",
	Doc:       "returns the first place where a and b differ and neither is the wildcard, or len(a), a multiple of 64.",
	Signature: "func(a, b []byte, wildcard uint64) (index int)",
	Body: func(f *vec.Func) {
		a, b, n := f.Base("a"), f.Base("b"), f.Len("a")
		i, wildcard := f.Int(0), f.Splat(vec.U8, f.Arg("wildcard"))
		conflicts := func(a, b vec.Mem) vec.Vec {
			x, y := f.Load(vec.U8, a), f.Load(vec.U8, b)
			return x.Xor(y).Min(x.Xor(wildcard)).Min(y.Xor(wildcard))
		}
		f.Block(func(leaveIf func(vec.Cond)) {
			f.Step(i, n, 4*f.Width(), func() {
				a, b := a.Add(i), b.Add(i)
				four := vec.Times(4, func(v int) vec.Vec { return conflicts(a.Vector(v), b.Vector(v)) })
				leaveIf(vec.Fold(four, vec.Vec.Or).Any())
			})
		})
		zero, allMatch := f.Zero(vec.U8), f.Int(int64(uint64(1)<<f.Width()-1))
		f.Until(i, n, f.Width(), func() {
			found := allMatch.Sub(conflicts(a.Index(i), b.Index(i)).Eq(zero).Bits())
			f.If(found.Eq(vec.Imm(0)).Not(), func() { f.Return(i.Add(found.TrailingZeros())) })
		})
		f.Return(n)
	},
}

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

// A coarse loop finds four vectors that differ somewhere; a fine one finds the byte.
var firstMismatch = vec.Kernel{
	Name:      "FirstMismatch",
	Doc:       "returns the first place where a and b differ, or len(a), a multiple of 64.",
	Signature: "func(a, b []byte) (index int)",
	Body: func(f *vec.Func) {
		a, b, n := f.Base("a"), f.Base("b"), f.Len("a")
		i := f.Int(0)
		f.Block(func(leaveIf func(vec.Cond)) {
			f.Step(i, n, 4*f.Width(), func() {
				a, b := a.Add(i), b.Add(i)
				differences := vec.Times(4, func(v int) vec.Vec {
					return f.Load(vec.U8, a.Vector(v)).Xor(f.Load(vec.U8, b.Vector(v)))
				})
				leaveIf(vec.Fold(differences, vec.Vec.Or).Any())
			})
		})
		allEqual := f.Int(int64(uint64(1)<<f.Width() - 1))
		f.Until(i, n, f.Width(), func() {
			differ := allEqual.Sub(f.Load(vec.U8, a.Index(i)).Eq(f.Load(vec.U8, b.Index(i))).Bits())
			f.If(differ.Eq(vec.Imm(0)).Not(), func() { f.Return(i.Add(differ.TrailingZeros())) })
		})
		f.Return(n)
	},
}

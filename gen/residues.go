package main

import "github.com/kangaroo/kangaroo/gen/vec"

// accumulate is elementwise, except that it adds to dst if the argument "add" is set.
func accumulate(f *vec.Func, in field, sources []string, value func(x []vec.Vec) vec.Vec) {
	f.IfElse(f.Arg("add").Eq(vec.Imm(0)), func() {
		elementwise(f, in.lane(), sources, value)
	}, func() {
		elementwise(f, in.lane(), append(sources, "dst"), func(x []vec.Vec) vec.Vec { return in.add(value(x), x[len(sources)]) })
	})
}

var enterField = vec.Kernel{
	Name:      "EnterField",
	Doc:       "takes residues to the form that the passes work on, for the fields in which that differs.",
	Signature: "func(dst []byte, modulus *[4]uint64)",
	Writes:    []string{"dst"},
	Forms: inFields([]fieldKind{float50}, func(f *vec.Func, in field) {
		elementwise(f, in.lane(), []string{"dst"}, func(x []vec.Vec) vec.Vec { return in.enter(x[0]) })
	}),
}

var scale = vec.Kernel{
	Name:      "Scale",
	Doc:       "sets dst to the residues of a times a factor, or adds them to it. In the integer fields, a may hold anything below R and p need not be prime; in the other, a is the output of an inverse pass.",
	Signature: "func(dst, a []byte, modulus *[4]uint64, value, quotient uint64, add bool)",
	Writes:    []string{"dst"},
	Forms: inFields(allFields, func(f *vec.Func, in field) {
		w := in.factor(f.Splat(in.lane(), f.Arg("value")), f.Splat(in.lane(), f.Arg("quotient")), true)
		accumulate(f, in, []string{"a"}, func(x []vec.Vec) vec.Vec { return in.scale(x[0], w) })
	}),
}

var multiply = vec.Kernel{
	Name:      "Multiply",
	Doc:       "sets dst to the products of a and b, or adds them to it. In the integer fields they may hold anything below R, and in the other only residues.",
	Signature: "func(dst, a, b []byte, modulus *[4]uint64, add bool)",
	Writes:    []string{"dst"},
	Schedule:  true,
	Forms: inFields(allFields, func(f *vec.Func, in field) {
		product := in.multiplier()
		accumulate(f, in, []string{"a", "b"}, func(x []vec.Vec) vec.Vec { return product(x[0], x[1]) })
	}),
}

// For a limit whose top bit is clear, x is above it just when x or limit-x has
// its top bit set. For another limit, both must have.
var anyAbove = vec.Kernel{
	Name:      "AnyAbove",
	Doc:       "reports whether an element of a, a multiple of 64 bytes, is above a limit, whose top bit is set for Goldilocks and otherwise clear.",
	Signature: "func(a []byte, modulus *[4]uint64, limit uint64) (found bool)",
	Forms: inFields([]fieldKind{tight32, lazy64, goldilocks}, func(f *vec.Func, in field) {
		a, lane := f.Base("a"), in.lane()
		limit, seen := f.Splat(lane, f.Arg("limit")), f.Zero(lane)
		combine := vec.Vec.Or
		if _, ok := in.(*goldilocksField); ok {
			combine = vec.Vec.And
		}
		end := a.Add(f.Len("a"))
		unrolled(f, a, end, func(vectors int) {
			x := vec.Times(vectors, func(v int) vec.Vec { return f.Load(lane, a.Vector(v)) })
			if lane == vec.U32 || f.Target == vec.AVX512 {
				x = []vec.Vec{vec.Fold(x, vec.Vec.Max)}
			}
			seen.Set(seen.Or(vec.Fold(vec.Times(len(x), func(v int) vec.Vec { return combine(limit.Sub(x[v]), x[v]) }), vec.Vec.Or)))
		})
		f.If(seen.Intersects(f.Const(lane, 1<<(lane.Bits()-1))), func() { f.Return(f.Int(1)) })
		f.Return(f.Int(0))
	}),
}

var slidingDot = vec.Kernel{
	Name:      "SlidingDot",
	Doc:       "sets dst[i] to the sum of a[i+j]*b[j] modulo 2^32; len(dst) is a multiple of 16.",
	Signature: "func(dst, a, b []uint32)",
	Writes:    []string{"dst"},
	Body: func(f *vec.Func) {
		dst, a, b := f.Base("dst"), f.Base("a"), f.Base("b")
		bEnd := b.Add(f.Len("b").Shl(2))
		end := a.Add(f.Len("dst").Shl(2))
		unrolled(f, a, end, func(vectors int) {
			sums := vec.Times(vectors, func(int) vec.Vec { return f.Zero(vec.U32) })
			window, weight := a.Copy(), b.Copy()
			f.Until(weight, bEnd, 4, func() {
				w := f.LoadSplat(vec.U32, weight.At(0))
				for v, sum := range sums {
					sum.Set(sum.Add(w.Mul(f.Load(vec.U32, window.Vector(v)))))
				}
				window.Inc(vec.Imm(4))
			})
			for v, sum := range sums {
				sum.Store(dst.Vector(v))
			}
			dst.Inc(vec.Imm(vectors * f.Width()))
		})
	},
}

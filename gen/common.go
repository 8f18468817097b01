package main

import "github.com/kangaroo/kangaroo/gen/vec"

// unit is the number of bytes that lengths are multiples of, on every target.
// Package kernels deals with what is left over.
const unit = 64

// unrolled walks the variable i up to end in steps of four vectors, and then of
// one unit. It calls body with the number of vectors in the step.
func unrolled(f *vec.Func, i, end vec.Int, body func(vectors int)) {
	if wide := 4 * f.Width(); wide > unit {
		f.Step(i, end, wide, func() { body(4) })
	}
	f.Until(i, end, unit, func() { body(unit / f.Width()) })
}

// storeBits writes the top bits of the bytes of some vectors to the address dst.
func storeBits(f *vec.Func, dst vec.Int, vectors []vec.Vec) {
	together := 1
	if f.Target == vec.NEON {
		together = len(vectors)
	}
	size := together * f.Width() / 8
	for i := range len(vectors) / together {
		masks := vec.Times(together, func(v int) vec.Mask { return vectors[i*together+v].Negative() })
		vec.Bits(masks...).Store(vec.Lane(size), dst.At(i*size))
	}
}

// elementwise sets each vector of the byte slice dst to a function of the same
// vector of some slices.
func elementwise(f *vec.Func, lane vec.Lane, sources []string, value func(x []vec.Vec) vec.Vec) {
	dst, i := f.Base("dst"), f.Int(0)
	bases := vec.Times(len(sources), func(s int) vec.Int { return f.Base(sources[s]) })
	f.Until(i, f.Len("dst"), f.Width(), func() {
		value(vec.Times(len(bases), func(s int) vec.Vec { return f.Load(lane, bases[s].Index(i)) })).Store(dst.Index(i))
	})
}

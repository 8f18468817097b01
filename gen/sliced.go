package main

import "github.com/kangaroo/kangaroo/gen/vec"

// The bit-sliced kernels give each shift one bit. Their bitmaps are striped:
// bit s of byte i stands for position s*stripe + i. Moving one place along the
// text is then moving one byte, so a shifted bitmap is a plain load.

// Eight classes of bytes are given as a union of grids. A grid is two tables of
// 16 bytes, for the low and the high nibble; a byte is in class c when bit c is
// set in both of its entries.
const gridSize = 32

// classifier returns a function that gives the classes of some vectors of text.
func classifier(f *vec.Func) func(vectors int, load func(v int) vec.Vec) []vec.Vec {
	grids, nibbles := f.Base("grids"), f.Nibbles()
	gridsEnd := grids.Add(f.Len("grids"))
	return func(vectors int, load func(int) vec.Vec) []vec.Vec {
		lookUp := func(grid vec.Int, use func(v int, classes vec.Vec)) {
			columns, rows := f.LoadTable(grid.At(0)), f.LoadTable(grid.At(16))
			for v := range vectors {
				low, high := nibbles(load(v))
				use(v, columns.Lookup(low).And(rows.Lookup(high)))
			}
		}
		classes := make([]vec.Vec, vectors)
		lookUp(grids, func(v int, first vec.Vec) { classes[v] = first })
		grid := grids.Add(vec.Imm(gridSize))
		f.Until(grid, gridsEnd, gridSize, func() {
			lookUp(grid, func(v int, more vec.Vec) { classes[v].Set(classes[v].Or(more)) })
		})
		return classes
	}
}

var classify = vec.Kernel{
	Name:      "Classify",
	Doc:       "sets dst[i] to the classes of text[i]; len(dst) is a multiple of 64, and there is at least one grid.",
	Signature: "func(dst, text, grids []byte)",
	Writes:    []string{"dst"},
	Body: func(f *vec.Func) {
		dst, text, classesOf := f.Base("dst"), f.Base("text"), classifier(f)
		end := dst.Add(f.Len("dst"))
		unrolled(f, dst, end, func(vectors int) {
			for v, classes := range classesOf(vectors, func(v int) vec.Vec { return f.Load(vec.U8, text.Vector(v)) }) {
				classes.Store(dst.Vector(v))
			}
			text.Inc(vec.Imm(vectors * f.Width()))
		})
	},
}

// transposer returns a function that transposes, in each byte lane, the 8×8 bit
// matrix whose rows are eight vectors, by swapping ever smaller corners.
func transposer(f *vec.Func) func(rows []vec.Vec) []vec.Vec {
	masks := f.Data([]byte{0x0f, 0x0f, 0x0f, 0x0f, 0x33, 0x33, 0x33, 0x33, 0x55, 0x55, 0x55, 0x55})
	return func(rows []vec.Vec) []vec.Vec {
		rows = vec.Times(8, func(i int) vec.Vec { return rows[i].As(vec.U32) })
		for level, d := range []int{4, 2, 1} {
			keep := f.LoadSplat(vec.U32, masks.At(4*level))
			for i := range 8 {
				if i&d != 0 {
					continue
				}
				upper, lower := rows[i], rows[i+d]
				if f.Target == vec.AVX2 { // which has no bitwise select
					moved := upper.Shr(d).Xor(lower).And(keep)
					rows[i+d], rows[i] = lower.Xor(moved), upper.Xor(moved.Shl(d))
				} else {
					rows[i], rows[i+d] = keep.Select(upper, lower.Shl(d)), keep.Select(upper.Shr(d), lower)
				}
			}
		}
		return rows
	}
}

// storeRows writes vectors stride bytes apart.
func storeRows(dst, stride vec.Int, rows []vec.Vec) {
	for i, row := range rows {
		if i > 0 {
			dst = dst.Add(stride)
		}
		row.Store(dst.At(0))
	}
}

// prefetchEight asks for eight vectors at the variable p, and moves it past them.
func prefetchEight(f *vec.Func, p vec.Int) {
	for line := range 8 * f.Width() / 64 {
		f.Prefetch(p.At(64 * line))
	}
	p.Inc(vec.Imm(8 * f.Width()))
}

// The classes of eight stripes of text, transposed, are eight striped bitmaps.
var symbolBitmaps = vec.Kernel{
	Name:      "SymbolBitmaps",
	Doc:       "sets bit s of dst[c*stride+i] if text[s*stripe+i] is in class c, for i below width, a multiple of 64.",
	Signature: "func(dst, text, grids []byte, stride, stripe, width int)",
	Writes:    []string{"dst"},
	Body: func(f *vec.Func) {
		dst, text, stride, stripe := f.Base("dst"), f.Base("text"), f.Arg("stride"), f.Arg("stripe")
		classesOf, transpose := classifier(f), transposer(f)
		// Eight short streams defeat the hardware's prefetcher, so ask for the next block.
		ahead := text.Add(stripe.Shl(3))
		end := text.Add(f.Arg("width"))
		f.Until(text, end, f.Width(), func() {
			prefetchEight(f, ahead)
			var p vec.Int
			classes := classesOf(8, func(s int) vec.Vec {
				if s == 0 {
					p = text
				} else {
					p = p.Add(stripe)
				}
				return f.Load(vec.U8, p.At(0))
			})
			storeRows(dst, stride, transpose(classes))
			dst.Inc(vec.Imm(f.Width()))
		})
	},
}

package main

import (
	"fmt"

	"github.com/kangaroo/kangaroo/gen/vec"
)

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

// A counter has a number in every bit position of a vector, lowest plane first.
type counter []vec.Vec

// inStrips walks the variable p up to end, and calls body with the number of vectors
// in each step. AVX-512 has the registers for two, which then share their offsets.
func inStrips(f *vec.Func, p, end vec.Int, body func(vectors int)) {
	if f.Target == vec.AVX512 {
		end.Inc(vec.Imm(-f.Width()))
		f.Until(p, end, 2*f.Width(), func() { body(2) })
		end.Inc(vec.Imm(f.Width()))
	}
	f.Until(p, end, f.Width(), func() { body(1) })
}

// carrySave adds 2^level bitmaps to the low planes of some counters, which take
// consecutive vectors, and returns the carries out of those planes. The bitmaps'
// offsets lie at the address offsets.
func carrySave(f *vec.Func, counters []counter, bitmaps, offsets vec.Int, level int) []vec.Vec {
	adders := vec.Times(len(counters), func(int) adder { return make(adder, level+1) })
	// An addition takes NEON two cycles, so there the planes join last, and the next
	// batch need not wait for this one. That takes more registers.
	planesLast := f.Target == vec.NEON
	for v, planes := range counters {
		for weight := 0; weight < level && !planesLast; weight++ {
			adders[v].add(weight, planes[weight])
		}
	}
	offset := func(int) vec.Int { return f.LoadInt(vec.U32, offsets.At(0)) }
	for i := range 1 << level {
		if level >= 2 && i%4 == 0 {
			offset = f.LoadFour(offsets, 4*i)
		}
		place := bitmaps.Index(offset(i % 4))
		for v, a := range adders {
			a.add(0, f.Load(vec.U32, place.Plus(v*f.Width())))
		}
	}
	return vec.Times(len(counters), func(v int) vec.Vec {
		a := adders[v]
		for weight := 0; weight < level && planesLast; weight++ {
			a.add(weight+1, counters[v][weight].AddBits(a[weight][0], a[weight][1]))
		}
		return a[level][0]
	})
}

// An adder has, by weight, the bitmaps that wait to be added. Three of one weight make
// one of that weight and one of the next.
type adder [][]vec.Vec

func (a adder) add(weight int, bitmap vec.Vec) {
	if w := a[weight]; len(w) == 2 {
		a[weight] = w[:1]
		a.add(weight+1, w[0].AddBits(w[1], bitmap))
	} else {
		a[weight] = append(w, bitmap)
	}
}

var countBitmaps = vec.Kernel{
	Name:      "CountBitmaps",
	Doc:       "sets counts[s*stripe+i] to the number of offsets, at most 255, with bit s of bitmaps[offset+i] set, for i below width, a multiple of 64.",
	Signature: "func(counts, bitmaps []byte, offsets []uint32, stripe, width int)",
	Writes:    []string{"counts"},
	Body: func(f *vec.Func) {
		dst, bitmaps, offsets, stripe := f.Base("counts"), f.Base("bitmaps"), f.Base("offsets"), f.Arg("stripe")
		offsetsEnd, transpose := offsets.Add(f.Len("offsets").Shl(2)), transposer(f)
		inStrips(f, dst, dst.Add(f.Arg("width")), func(vectors int) {
			counters := vec.Times(vectors, func(int) counter { return vec.Times(8, func(int) vec.Vec { return f.Zero(vec.U32) }) })
			next := offsets.Copy()
			for _, level := range []int{4, 2, 0} {
				f.Step(next, offsetsEnd, 4<<level, func() {
					for v, carry := range carrySave(f, counters, bitmaps, next, level) {
						counters[v].add(level, carry)
					}
				})
			}
			for v, planes := range counters {
				row := dst
				if v > 0 {
					row = dst.Add(vec.Imm(v * f.Width()))
				}
				storeRows(row, stripe, transpose(planes))
			}
			bitmaps.Inc(vec.Imm(vectors * f.Width()))
		})
	},
}

// add adds 2^level where carry is set.
func (c counter) add(level int, carry vec.Vec) {
	for _, plane := range c[level:] {
		out := plane.And(carry)
		plane.Set(plane.Xor(carry))
		carry = out
	}
}

// scanBitmaps has counters of so many planes, at least three.
//
// A counter starts at k and loses one for each zero: that is, it gains the ones
// of a batch of bitmaps and loses the size of the batch. So a missing carry out
// of the low planes is a borrow from the high ones, and a borrow out of those
// ends the shift.
func scanBitmaps(planes int) vec.Kernel {
	return vec.Kernel{
		Name:      fmt.Sprint("ScanBitmaps", planes),
		Doc:       fmt.Sprintf("sets bit s*stripe+i of dst, which is clear, if at most k offsets have bit s of bitmaps[offset+i] clear, for i below width. Each entry of k is one of its %d bits, spread over the word. It looks for an early exit after depth offsets, a multiple of 8, and returns the number of shifts in the groups that went on.", planes),
		Signature: "func(dst []uint64, bitmaps []byte, offsets []uint32, k *[8]uint32, depth, stripe, width int) (late int)",
		Writes:    []string{"dst"},
		Body:      func(f *vec.Func) { scanStrips(f, planes) },
	}
}

func scanStrips(f *vec.Func, planes int) {
	dst, bitmaps, offsets, k := f.Base("dst"), f.Base("bitmaps"), f.Base("offsets"), f.Arg("k")
	offsetsEnd, firstCheck := offsets.Add(f.Len("offsets").Shl(2)), offsets.Add(f.Arg("depth").Shl(2))
	ones, late := f.Const(vec.U32, 0xffffffff), f.Int(0)
	bitOfK := func(i int) vec.Vec { return f.LoadSplat(vec.U32, k.At(4*i)) }
	if planes <= 3 { // which leaves the registers to keep k in
		bits := vec.Times(planes, bitOfK)
		bitOfK = func(i int) vec.Vec { return bits[i].Copy() }
	}
	inStrips(f, bitmaps, bitmaps.Add(f.Arg("width")), func(vectors int) {
		counters := []counter{vec.Times(planes, bitOfK)}
		for len(counters) < vectors {
			counters = append(counters, vec.Times(planes, func(i int) vec.Vec { return counters[0][i].Copy() }))
		}
		alive, next := vec.Times(vectors, func(int) vec.Vec { return ones.Copy() }), offsets.Copy()
		countZeros := func(level int) {
			for v, carry := range carrySave(f, counters, bitmaps, next, level) {
				if level == planes {
					alive[v].Set(alive[v].And(carry))
					continue
				}
				borrow := ones.Xor(carry)
				for _, plane := range counters[v][level:] {
					plane.Set(plane.Xor(borrow))
					borrow = borrow.And(plane)
				}
				alive[v].Set(alive[v].AndNot(borrow))
			}
		}
		noneAlive := func() vec.Cond { return vec.Fold(alive, vec.Vec.Or).Any().Not() }
		f.Until(next, firstCheck, 4<<3, func() { countZeros(3) })
		f.Block(func(leaveIf func(vec.Cond)) {
			leaveIf(noneAlive())
			late.Inc(vec.Imm(8 * vectors * f.Width()))
			for _, level := range []int{2, 0} {
				f.Step(next, offsetsEnd, 4<<level, func() {
					countZeros(level)
					leaveIf(noneAlive())
				})
			}
			row, stride := dst.Copy(), f.Arg("stripe").Shr(3)
			for s := range 8 {
				storeBits(f, row, vec.Times(vectors, func(v int) vec.Vec { return alive[v].Shl(7 - s) }))
				row = row.Add(stride)
			}
		})
		dst.Inc(vec.Imm(vectors * f.Width() / 8))
	})
	f.Return(late)
}

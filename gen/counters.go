package main

import (
	"fmt"
	"slices"

	"github.com/kangaroo/kangaroo/gen/vec"
)

// These kernels add up the striped bitmaps of sliced.go.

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

// A batch gives the offsets of some bitmaps, each once and in order.
type batch func(i int) vec.Int

func batchAt(f *vec.Func, p vec.Int) batch {
	return func(i int) vec.Int { return f.LoadInt(vec.U32, p.At(4*i)) }
}

// batcher returns a function that runs its body for each batch of 2^level offsets, at
// least eight, from the address first up to end.
//
// AVX-512 loads them with [vec.Func.LoadTwo], up to eight offsets ahead of their use. From the
// last batch it looks ahead to the first, for the next strip.
func batcher(f *vec.Func, first, end vec.Int, level int) func(body func(batch)) {
	size := 1 << level
	if f.Target != vec.AVX512 {
		return func(body func(batch)) {
			next := first.Copy()
			f.Until(next, end, 4*size, func() { body(batchAt(f, next)) })
		}
	}
	const ahead = 8
	loaded := vec.Times(ahead/2, func(int) vec.Int { return f.Int(0) })
	keep := func(pairs []vec.Int) {
		for i, pair := range pairs {
			loaded[i].Set(pair)
		}
	}
	f.If(first.Lt(end), func() { keep(slices.Concat(f.LoadTwo(first.At(0)), f.LoadTwo(first.At(16)))) })
	return func(body func(batch)) {
		f.If(first.Lt(end), func() {
			next, pairs := first.Copy(), slices.Clone(loaded)
			f.DoWhile(first.Lt(next), func() {
				body(func(i int) vec.Int {
					if i%2 == 0 {
						return pairs[i/2].LowHalf()
					}
					offset := pairs[i/2].Shr(32)
					if i%4 == 3 { // two pairs have made room
						from := (i - 3 + ahead) % size
						if from == 0 {
							next.Inc(vec.Imm(4 * size))
							f.If(next.Eq(end), func() { next.Set(first) })
						}
						pairs = append(pairs, f.LoadTwo(next.At(4*from))...)
					}
					return offset
				})
				keep(pairs[size/2:])
			})
		})
	}
}

// carrySave adds 2^level bitmaps to the low planes of some counters, which take
// consecutive vectors, and returns the carries out of those planes.
func carrySave(f *vec.Func, counters []counter, bitmaps vec.Int, offset batch, level int) []vec.Vec {
	adders := vec.Times(len(counters), func(int) adder { return make(adder, level+1) })
	// An addition takes NEON two cycles, so there the planes join last, and the next
	// batch need not wait for this one. That takes more registers.
	planesLast := f.Target == vec.NEON
	for v, planes := range counters {
		for weight := 0; weight < level && !planesLast; weight++ {
			adders[v].add(weight, planes[weight])
		}
	}
	for i := range 1 << level {
		place := bitmaps.Index(offset(i))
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

// remainingBatches runs body for the offsets from the address first on, four at a time and then singly.
func remainingBatches(f *vec.Func, first vec.Int, body func(b batch, level int)) {
	next := first.Copy()
	for _, level := range []int{2, 0} {
		end := f.Base("offsets").Add(f.Len("offsets").Shl(2))
		f.Step(next, end, 4<<level, func() { body(batchAt(f, next), level) })
	}
}

var countBitmaps = vec.Kernel{
	Name:      "CountBitmaps",
	Doc:       "sets counts[s*stripe+i] to the number of offsets, at most 255, with bit s of bitmaps[offset+i] set, for i below width, a multiple of 64.",
	Signature: "func(counts, bitmaps []byte, offsets []uint32, stripe, width int)",
	Writes:    []string{"counts"},
	Body: func(f *vec.Func) {
		dst, bitmaps, offsets, transpose := f.Base("counts"), f.Base("bitmaps"), f.Base("offsets"), transposer(f)
		rest := offsets.Add(f.Len("offsets").Shr(4).Shl(6))
		inSixteens := batcher(f, offsets, rest, 4)
		inStrips(f, dst, dst.Add(f.Arg("width")), func(vectors int) {
			counters := vec.Times(vectors, func(int) counter { return vec.Times(8, func(int) vec.Vec { return f.Zero(vec.U32) }) })
			countOnes := func(b batch, level int) {
				for v, carry := range carrySave(f, counters, bitmaps, b, level) {
					counters[v].add(level, carry)
				}
			}
			inSixteens(func(b batch) { countOnes(b, 4) })
			remainingBatches(f, rest, countOnes)
			for v, planes := range counters {
				storeRows(dst.Add(vec.Imm(v*f.Width())), f.Arg("stripe"), transpose(planes))
			}
			bitmaps.Inc(vec.Imm(vectors * f.Width()))
		})
	},
}

func (c counter) copy() counter {
	return vec.Times(len(c), func(i int) vec.Vec { return c[i].Copy() })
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
	dst, bitmaps, offsets := f.Base("dst"), f.Base("bitmaps"), f.Base("offsets")
	firstCheck := offsets.Add(f.Arg("depth").Shl(2))
	ones, late, inEights := f.Const(vec.U32, 0xffffffff), f.Int(0), batcher(f, offsets, firstCheck, 3)
	start := func() counter {
		k := f.Arg("k")
		return vec.Times(planes, func(i int) vec.Vec { return f.LoadSplat(vec.U32, k.At(4*i)) })
	}
	if planes <= 3 { // which leaves the registers to keep k in
		start = start().copy
	}
	inStrips(f, bitmaps, bitmaps.Add(f.Arg("width")), func(vectors int) {
		counters := []counter{start()}
		for len(counters) < vectors {
			counters = append(counters, counters[0].copy())
		}
		alive := vec.Times(vectors, func(int) vec.Vec { return ones.Copy() })
		countZeros := func(b batch, level int) {
			for v, carry := range carrySave(f, counters, bitmaps, b, level) {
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
		inEights(func(b batch) { countZeros(b, 3) })
		f.Block(func(leaveIf func(vec.Cond)) {
			leaveIf(noneAlive())
			late.Inc(vec.Imm(8 * vectors * f.Width()))
			remainingBatches(f, firstCheck, func(b batch, level int) {
				countZeros(b, level)
				leaveIf(noneAlive())
			})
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

package main

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/kangaroo/kangaroo/gen/vec"
)

// These are the forms of the kernels for residues modulo 5 and 7, in three bit planes.
// In a polynomial each plane is followed by a unit, for loads that wrap around.

func threePlaneForms(body func(f *vec.Func, c circuits)) []vec.Form {
	return []vec.Form{
		{Name: "Planes5", Body: func(f *vec.Func) { body(f, modulo5{gates{f}}) }},
		{Name: "Planes7", Body: func(f *vec.Func) { body(f, modulo7{gates{f}}) }},
	}
}

// eachPlane calls visit with each plane of the polynomial at x, as a function from an offset to its place.
func eachPlane(x, size vec.Int, visit func(plane int, at func(offset int) vec.Mem)) {
	for plane := range 3 {
		visit(plane, func(offset int) vec.Mem { return x.At(plane*unit + offset) })
		x = x.Add(size)
	}
}

func loadPlanes(f *vec.Func, x, size vec.Int) (v planes) {
	eachPlane(x, size, func(_ int, at func(int) vec.Mem) { v = append(v, f.Load(vec.U64, at(0))) })
	return v
}

// planeButterflies inverts what has wrapped around, by a mask that one bit of the position
// chooses. Before the masks, scratch has the shifts of a step that rotates by part of a byte.
func planeButterflies(f *vec.Func, radix int, c circuits) {
	g, memory, masks, size := gates{f}, f.Base("memory"), f.Base("scratch").Add(vec.Imm(unit)), f.Arg("size")
	f.Zero(vec.U64).Store(masks.At(0))
	g.constant(0xff).Store(masks.Index(size))
	last := size.Add(vec.Imm(-1))
	shiftAt := func(j, side int) vec.Mem { return masks.At(16*j + 8*side - unit) }
	eachStep(f, func(step vec.Int) {
		run := func(loadPlane func(j int, at func(int) vec.Mem) vec.Vec) {
			ringStep(f, radix, memory, step, size, ringFormat{
				halvesAtOnce: 1, gap: unit, spills: f.Target == vec.AVX2,
				butterfly: func(a, b planes) (sum, difference planes) {
					return c.add(wires(a), wires(b)), c.add(wires(a), complement(wires(b)))
				},
				load: func(j int, x, position vec.Int) (v planes) {
					if j == 0 {
						return loadPlanes(f, x.Add(position), size)
					}
					sign := f.Load(vec.U64, masks.Index(position.And(size)))
					eachPlane(x.Add(position.And(last)), size, func(_ int, at func(int) vec.Mem) { v = append(v, sign.Xor(loadPlane(j, at))) })
					return v
				},
			})
		}
		starts := f.Int(0)
		for j := 1; j < radix; j++ {
			x := memory.Add(stepField(f, step, stepSources, j))
			for plane := range 3 {
				first := f.Load(vec.U64, x.At(plane*unit))
				x = x.Add(size)
				g.not(first).Store(x.At(plane * unit))
			}
			starts = starts.Or(stepField(f, step, stepStarts, j))
		}
		f.IfElse(starts.And(vec.Imm(7)).Eq(vec.Imm(0)), func() {
			run(func(_ int, at func(int) vec.Mem) vec.Vec { return f.Load(vec.U64, at(0)) })
		}, func() {
			for j := 1; j < radix; j++ {
				shift := stepField(f, step, stepStarts, j).And(vec.Imm(7))
				shift.Store(vec.U64, shiftAt(j, 0))
				f.Int(8).Sub(shift).Store(vec.U64, shiftAt(j, 1))
			}
			run(func(j int, at func(int) vec.Mem) vec.Vec {
				low := f.Load(vec.U64, at(0)).ShrBy(f.LoadSplat(vec.U64, shiftAt(j, 0)))
				return low.Or(f.Load(vec.U64, at(1)).ShlBy(f.LoadSplat(vec.U64, shiftAt(j, 1))))
			})
		})
	})
}

// planeProducts has tables of factors, of four vectors each. With AVX-512 a term
// takes ten instructions modulo 5, and twelve modulo 7.
func planeProducts(f *vec.Func, c circuits) {
	entry, outputs := 4*f.Width(), 4
	if f.Target == vec.AVX2 {
		outputs = 2
	}
	layOut := func(s schoolbook) schoolbook {
		s.positive, s.left = s.left, s.left.Add(s.left.Sub(s.negative))
		return s
	}
	loadEntry := func(table vec.Int, i int) planes {
		return vec.Times(4, func(j int) vec.Vec { return f.Load(vec.U64, table.Vector(4*i+j)) })
	}
	set := func(variables, values planes) {
		values = vec.Times(len(values), func(i int) vec.Vec { return values[i].Copy() }) // one may be another's variable
		for i, v := range values {
			variables[i].Set(v)
		}
	}
	eachSchoolbook(f, func(s schoolbook) {
		s = layOut(s)
		scale := vec.Times(3, func(i int) vec.Vec { return f.Load(vec.U64, s.constants.At(productScale+i*unit)) })
		scale = c.fromBinary(scale)
		end := s.a.Add(s.size)
		f.Until(s.a, end, unit, func() {
			storeEntry(f, s.left, c.factor(c.times(c.factor(scale), c.factor(loadPlanes(f, s.a, s.size))))...)
			set(scale, c.nextScale(scale))
			b := c.factor(loadPlanes(f, s.b, s.size))
			storeEntry(f, s.positive, b...)
			storeEntry(f, s.negative, gates{f}.not(b[0]), b[1], b[2], b[3])
			s.b.Inc(vec.Imm(unit))
		})
	}, func(s schoolbook) {
		s = layOut(s)
		end, leftEnd := s.product.Add(s.size), s.left.Add(s.left.Sub(s.positive))
		f.Until(s.product, end, outputs*unit, func() {
			sums := vec.Times(outputs, func(int) planes {
				return vec.Times(c.sumPlanes(), func(int) vec.Vec { return f.Zero(vec.U64) })
			})
			a, b := s.left.Copy(), s.positive.Copy()
			f.DoWhile(a.Lt(leftEnd), func() {
				left := loadEntry(a, 0)
				for k, sum := range sums {
					set(sum, c.accumulate(sum, c.times(left, loadEntry(b, k))))
				}
				a.Inc(vec.Imm(entry))
				b.Inc(vec.Imm(-entry))
			})
			for k, sum := range sums {
				total := c.total(sum)
				eachPlane(s.product, s.size, func(plane int, at func(int) vec.Mem) { total[plane].Store(at(k * unit)) })
			}
			s.positive.Inc(vec.Imm(outputs * entry))
		})
	})
}

// Fields of three bits go to planes by way of nibbles, whose bits are unzipped twice.
// The masks are loaded where they are used, since AVX2 has no registers to keep them.

// moveFields takes eight fields in each 32 bits apart to nibbles, or back.
func moveFields(f *vec.Func, v vec.Vec, apart bool) vec.Vec {
	v = v.As(vec.U64)
	counts := []int{4, 2, 1}
	if !apart {
		slices.Reverse(counts)
	}
	for _, count := range counts {
		lower := math.MaxUint64 / (uint64(1)<<(8*count) - 1) * (1<<(3*count) - 1)
		mask := f.LoadSplat(vec.U64, f.Data(binary.LittleEndian.AppendUint64(nil, lower)).At(0))
		if apart {
			v = mask.And(v.Shr(3*count)).Shl(4*count).OrAnd(v, mask)
		} else {
			v = mask.And(v.Shr(4*count)).Shl(3*count).OrAnd(v, mask)
		}
	}
	return v
}

func enterPlanes(f *vec.Func, c circuits) {
	dst, src, size := f.Base("dst"), f.Base("src"), f.Len("src").Shl(1)
	end := dst.Add(size)
	f.Until(dst, end, f.Width(), func() {
		nibbles := func(i int) vec.Vec { return moveFields(f, f.Load(vec.U64, src.Vector(i)), true) }
		even0, odd0 := unzipBits(f, nibbles(0), nibbles(1))
		even1, odd1 := unzipBits(f, nibbles(2), nibbles(3))
		ones, fours := unzipBits(f, even0, even1)
		twos, _ := unzipBits(f, odd0, odd1)
		x := dst
		for _, v := range c.fromBinary(planes{ones, twos, fours}) {
			v.Store(x.At(0))
			x = x.Add(size)
		}
		src.Inc(vec.Imm(4 * f.Width()))
	})
}

func leavePlanes(f *vec.Func, c circuits) {
	dst, a, b, size := f.Base("dst"), f.Base("a"), f.Base("b"), f.Len("dst").Shl(1)
	load := func(x vec.Int) []wire {
		return wires(planes{f.Load(vec.U64, x.At(0)), f.Load(vec.U64, x.Index(size)), f.Load(vec.U64, x.Add(size).Index(size))})
	}
	end := a.Add(size)
	f.Until(a, end, f.Width(), func() {
		sum := c.toBinary(c.add(load(a), load(b)))
		even0, even1 := zipBits(f, sum[0], sum[2])
		odd0, odd1 := zipBits(f, sum[1], f.Zero(vec.U64))
		for _, pair := range []planes{{even0, odd0}, {even1, odd1}} {
			low, high := zipBits(f, pair[0], pair[1])
			storeEntry(f, dst, moveFields(f, low, false), moveFields(f, high, false))
		}
		b.Inc(vec.Imm(f.Width()))
	})
}

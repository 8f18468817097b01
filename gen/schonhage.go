package main

import (
	"fmt"
	"math"
	"slices"

	"github.com/kangaroo/kangaroo/gen/vec"
)

// These kernels transform polynomials over the ring Z/p[x] / (x^n + 1), in which
// every twiddle factor is a power of x, and so a rotation. Package
// internal/schonhage describes the formats of residues, and the steps.

// The places of a step's fields: four offsets of sources, four of destinations,
// and the bit of each source at which its rotation starts.
const (
	stepSources      = 0
	stepDestinations = 16
	stepStarts       = 32
	stepBytes        = 48
)

// eachFormat returns the forms of a kernel for all the formats of residues.
func eachFormat(trits func(f *vec.Func), lanes func(f *vec.Func, lane vec.Lane), threePlanes func(f *vec.Func, c circuits)) []vec.Form {
	return append([]vec.Form{
		{Name: "Trits", Body: trits},
		{Name: "Lanes8", Body: func(f *vec.Func) { lanes(f, vec.U8) }},
		{Name: "Lanes16", Body: func(f *vec.Func) { lanes(f, vec.U16) }},
	}, threePlaneForms(threePlanes)...)
}

// eachStep calls body with the address of each step. It keeps no register for the end.
func eachStep(f *vec.Func, body func(step vec.Int)) {
	step, end := f.Base("steps"), f.Int(0)
	f.DoWhile(step.Lt(end), func() {
		body(step)
		step.Inc(vec.Imm(stepBytes))
		end.Set(f.Base("steps").Add(f.Len("steps").Shl(2)))
	})
}

// stepField returns entry j of a field of a step.
func stepField(f *vec.Func, step vec.Int, field, j int) vec.Int {
	return f.LoadInt(vec.U32, step.At(field+4*j))
}

// planes is a vector of residues: one register of lanes, or two or three bit planes.
type planes []vec.Vec

// A ringFormat is what a butterfly needs of a format.
type ringFormat struct {
	// load returns source j, at address x, from a position that may have wrapped around.
	load      func(j int, x, position vec.Int) planes
	butterfly func(a, b planes) (sum, difference planes)
	// reduce, if set, finishes result j of a step.
	reduce       func(j int, v vec.Vec) vec.Vec
	halvesAtOnce int  // 1 if the registers cannot hold 2
	spills       bool // if they cannot hold the four values of one
	gap          int  // the bytes between two planes
}

func tritButterfly(a, b planes) (sum, difference planes) {
	oneTwo, twoOne, ones, twos := a[0].Or(b[1]), a[1].Or(b[0]), a[0].Or(b[0]), a[1].Or(b[1])
	s, d := oneTwo.Xor(twoOne), ones.Xor(twos)
	return planes{twos.Xor(s), ones.Xor(s)}, planes{twoOne.Xor(d), oneTwo.Xor(d)}
}

// lift adds p to the lanes that are from -p to -1.
func lift(v, p vec.Vec) vec.Vec { return v.Add(p).Min(v) }

// laneButterfly takes and gives residues from 0 to p. Bytes have no bit to spare:
// of a-b, which may wrap around, and a+(p-b), which may saturate, the lesser is right.
func laneButterfly(lane vec.Lane, a, b, p vec.Vec) (sum, difference vec.Vec) {
	if lane == vec.U16 {
		return a.Add(b).Reduce(p), lift(a.Sub(b), p)
	}
	negated := p.Sub(b)
	return a.Sub(negated).Min(a.AddSaturated(b)), a.Sub(b).Min(a.AddSaturated(negated))
}

// eagerReduction reduces in every butterfly.
func eagerReduction(_ *vec.Func, lane vec.Lane, p vec.Vec) ringFormat {
	return ringFormat{butterfly: func(a, b planes) (planes, planes) {
		sum, difference := laneButterfly(lane, a[0], b[0], p)
		return planes{sum}, planes{difference}
	}}
}

// lazyReduction reduces only the results of a step, by a table of 128 bytes. The first
// result is from 0 to 4p and the others are from -2p to 2p, so p is at most 31.
func lazyReduction(f *vec.Func, _ vec.Lane, p vec.Vec) ringFormat {
	twice := p.Add(p)
	residues := func(x vec.Vec) vec.Vec { return x.Reduce(twice).Reduce(p) }
	from := func(first int) vec.Vec {
		return f.Load(vec.U8, f.Data(vec.Times(64, func(i int) byte { return byte(first + i) })).At(0))
	}
	low, high, negative := residues(from(0)), residues(from(64)), residues(from(-64).Add(twice))
	return ringFormat{
		butterfly: func(a, b planes) (planes, planes) { return planes{a[0].Add(b[0])}, planes{a[0].Sub(b[0])} },
		reduce: func(j int, v vec.Vec) vec.Vec {
			if j == 0 {
				return low.LookupWide(high, v)
			}
			return low.LookupWide(negative, v)
		},
	}
}

// ringStep runs one step. A radix of 4 multiplies by x^(n/2), which exchanges
// the two halves of a polynomial, so it walks both at once.
func ringStep(f *vec.Func, radix int, memory, step, size vec.Int, format ringFormat) {
	positions := vec.Times(radix, func(j int) vec.Int { return stepField(f, step, stepStarts, j).Shr(3) })
	i, end := f.Int(0), size.Shr(radix/4)
	positions[0] = i
	inHalf := func(x vec.Int, half int) vec.Int {
		if half == 0 {
			return x
		}
		return x.Add(end)
	}
	// Values have a vector for each of some halves, which share their addresses.
	load := func(j int, halves []int) []planes {
		x := memory.Add(stepField(f, step, stepSources, j))
		return vec.Times(len(halves), func(h int) planes { return format.load(j, x, inHalf(positions[j], halves[h])) })
	}
	butterflies := func(a, b []planes) (sums, differences []planes) {
		for h := range a {
			sum, difference := format.butterfly(a[h], b[h])
			sums, differences = append(sums, sum), append(differences, difference)
		}
		return sums, differences
	}
	store := func(j int, halves []int, values []planes) {
		x := memory.Add(stepField(f, step, stepDestinations, j))
		x.Inc(i)
		for plane := range values[0] {
			for h, half := range halves {
				v := values[h][plane]
				if format.reduce != nil {
					v = format.reduce(j, v)
				}
				v.Store([]vec.Mem{x.At(0), x.Index(end)}[half])
			}
			x = x.Add(size)
			if format.gap > 0 {
				x = x.Add(vec.Imm(format.gap))
			}
		}
	}
	// reload returns what store wrote.
	reload := func(j, half int) []planes {
		return []planes{format.load(0, memory.Add(stepField(f, step, stepDestinations, j)), inHalf(i, half))}
	}
	// inStages is a radix of 4 that keeps the values between its two levels in the destinations.
	inStages := func() {
		for half := range 2 {
			this, other := []int{half}, []int{1 - half}
			sum, difference := butterflies(load(0, this), load(2, this))
			store(0, this, sum)
			store(2, this, difference)
			sum, difference = butterflies(load(1, this), load(3, this))
			store(3, other, difference)
			sum, difference = butterflies(reload(0, half), sum)
			store(0, this, sum)
			store(1, this, difference)
		}
		for half := range 2 {
			sum, difference := butterflies(reload(2, half), reload(3, half))
			store(3-half, []int{half}, sum)
			store(2+half, []int{half}, difference)
		}
	}
	f.DoWhile(i.Lt(end), func() {
		if first := []int{0}; radix == 2 {
			sum, difference := butterflies(load(0, first), load(1, first))
			store(0, first, sum)
			store(1, first, difference)
		} else if format.spills {
			inStages()
		} else {
			var even, odd []planes
			both := []int{0, 1}
			for halves := range slices.Chunk(both, format.halvesAtOnce) {
				evenSum, evenDifference := butterflies(load(0, halves), load(2, halves))
				oddSum, oddDifference := butterflies(load(1, halves), load(3, halves))
				sum, difference := butterflies(evenSum, oddSum)
				store(0, halves, sum)
				store(1, halves, difference)
				even, odd = append(even, evenDifference...), append(odd, oddDifference...)
			}
			sum, difference := butterflies(even, []planes{odd[1], odd[0]})
			store(2, both, []planes{difference[0], sum[1]})
			store(3, both, []planes{sum[0], difference[1]})
		}
		for _, position := range positions {
			position.Inc(vec.Imm(f.Width()))
		}
	})
}

// laneButterflies negates what has wrapped around: p-x is (x ^ -1) + (p+1). Scratch has
// those two constants at size, and zeros at its start, so one bit of the position chooses.
func laneButterflies(f *vec.Func, radix int, lane vec.Lane, arithmetic func(f *vec.Func, lane vec.Lane, p vec.Vec) ringFormat) {
	memory, scratch, size := f.Base("memory"), f.Base("scratch"), f.Arg("size")
	p, zero, minusOne := f.Splat(lane, f.Arg("p")), f.Zero(lane), f.Const(lane, math.MaxUint16)
	addends := scratch.Add(vec.Imm(unit))
	zero.Store(scratch.At(0))
	zero.Store(addends.At(0))
	minusOne.Store(scratch.Index(size))
	p.Sub(minusOne).Store(addends.Index(size))
	mask, bits := size.Add(vec.Imm(-1)), size.TrailingZeros()
	wrap := func(position vec.Int) vec.Int {
		if f.Target == vec.NEON {
			return position.And(mask)
		}
		return position.LowBits(bits) // which needs no copy
	}
	format := arithmetic(f, lane, p)
	format.halvesAtOnce = 2
	format.load = func(j int, x, position vec.Int) planes {
		if j == 0 {
			return planes{f.Load(lane, x.Index(position))}
		}
		v, sign := f.Load(lane, x.Index(wrap(position))), position.And(size)
		return planes{v.Xor(f.Load(lane, scratch.Index(sign))).Add(f.Load(lane, addends.Index(sign)))}
	}
	eachStep(f, func(step vec.Int) {
		for j := 1; j < radix; j++ {
			x := memory.Add(stepField(f, step, stepSources, j))
			p.Sub(f.Load(lane, x.At(0))).Store(x.Index(size))
		}
		ringStep(f, radix, memory, step, size, format)
	})
}

// tritButterflies rotates the two planes as one string, since negation exchanges
// them. A step that rotates by part of a byte keeps its shifts in scratch.
func tritButterflies(f *vec.Func, radix int) {
	memory, scratch, size := f.Base("memory"), f.Base("scratch"), f.Arg("size")
	mask, halves := size.Add(size).Add(vec.Imm(-1)), 2
	if f.Target == vec.AVX2 {
		halves = 1
	}
	eachStep(f, func(step vec.Int) {
		run := func(loadPlane func(j int, x vec.Int, offset vec.Int) vec.Vec) {
			ringStep(f, radix, memory, step, size, ringFormat{halvesAtOnce: halves, butterfly: tritButterfly, load: func(j int, x, position vec.Int) planes {
				if j == 0 {
					return planes{f.Load(vec.U64, x.Index(position)), f.Load(vec.U64, x.Add(size).Index(position))}
				}
				return planes{loadPlane(j, x, position.And(mask)), loadPlane(j, x, position.Add(size).And(mask))}
			}})
		}
		starts := f.Int(0)
		for j := 1; j < radix; j++ {
			x := memory.Add(stepField(f, step, stepSources, j))
			f.Load(vec.U64, x.At(0)).Store(x.Add(size).Index(size))
			starts = starts.Or(stepField(f, step, stepStarts, j))
		}
		f.IfElse(starts.And(vec.Imm(7)).Eq(vec.Imm(0)), func() {
			run(func(_ int, x, offset vec.Int) vec.Vec { return f.Load(vec.U64, x.Index(offset)) })
		}, func() {
			for j := 1; j < radix; j++ {
				shift := stepField(f, step, stepStarts, j).And(vec.Imm(7))
				shift.Store(vec.U64, scratch.At(16*j))
				f.Int(8).Sub(shift).Store(vec.U64, scratch.At(16*j+8))
			}
			run(func(j int, x, offset vec.Int) vec.Vec {
				offset.Inc(x)
				low := f.Load(vec.U64, offset.At(0)).ShrBy(f.LoadSplat(vec.U64, scratch.At(16*j)))
				return low.Or(f.Load(vec.U64, offset.At(1)).ShlBy(f.LoadSplat(vec.U64, scratch.At(16*j+8))))
			})
		})
	})
}

func ringButterflies(radix int) vec.Kernel {
	return vec.Kernel{
		Name: fmt.Sprint("RingButterflies", radix),
		Doc: fmt.Sprintf("runs one or more steps of radix %d on polynomials whose planes have size bytes, a power of two from %d. "+
			"It overwrites 64 bytes past each source, or each of its three planes, and size+128 bytes of scratch.", radix, radix*unit/2),
		Signature: "func(memory []uint64, steps []uint32, scratch []uint64, size, p int)",
		Writes:    []string{"memory", "scratch"},
		Forms: append(eachFormat(
			func(f *vec.Func) { tritButterflies(f, radix) },
			func(f *vec.Func, lane vec.Lane) { laneButterflies(f, radix, lane, eagerReduction) },
			func(f *vec.Func, c circuits) { planeButterflies(f, radix, c) }),
			vec.Form{Name: "LazyLanes8", Targets: []vec.Target{vec.AVX512}, Needs: []vec.Feature{vec.VBMI}, Body: func(f *vec.Func) {
				laneButterflies(f, radix, vec.U8, lazyReduction)
			}}),
	}
}

package main

import (
	"slices"

	"github.com/kangaroo/kangaroo/gen/vec"
)

// These kernels run Myers' recurrence for edit distance, which kernels/edits.go
// derives, with the bits laid along the text. Eight 64-bit lanes, one unit, each walk
// a segment of text of their own, 64 positions a step. The deltas of a row are two
// units a step, Pv and Mv. Its carries from step to step are the top bits of ^Ph and Mh.

var editBitmaps = vec.Kernel{
	Name:      "EditBitmaps",
	Doc:       "sets bit i of dst[t*pitch + 8c + l] if text[l*stride + 64t + i] is in class c, for t below steps and c below count; both are at least 1.",
	Signature: "func(dst []uint64, text, grids []byte, pitch, stride, steps, count int)",
	Writes:    []string{"dst"},
	Body: func(f *vec.Func) {
		dst, text, stride := f.Base("dst"), f.Base("text"), f.Arg("stride")
		classesOf, deinterleave, transpose := classifier(f), deinterleaver(f), transposer(f)
		perLane := unit / f.Width()
		ahead := text.Add(stride.Shl(3)) // as in SymbolBitmaps
		end := text.Add(f.Arg("steps").Shl(6))
		f.DoWhile(text.Lt(end), func() {
			// Eight vectors of text make one vector of each bitmap.
			part, source := dst.Copy(), text.Copy()
			dst.Inc(vec.Imm(unit))
			f.DoWhile(part.Lt(dst), func() {
				prefetchEight(f, ahead)
				var lane vec.Int
				classes := deinterleave(classesOf(8, func(v int) vec.Vec {
					if v == 0 {
						lane = source
					} else if v%perLane == 0 {
						lane = lane.Add(stride)
					}
					return f.Load(vec.U8, lane.Vector(v%perLane))
				}))
				count := f.Arg("count")
				store := func(most int) {
					f.Block(func(leaveIf func(vec.Cond)) {
						for c, bitmap := range transpose(classes)[:most] {
							if c > 0 {
								leaveIf(count.Le(vec.Imm(c)))
							}
							bitmap.Store(part.At(c * unit))
						}
					})
				}
				f.IfElse(count.Le(vec.Imm(4)), func() { store(4) }, func() { store(8) })
				source.Inc(stride.Mul(f.Int(int64(8 / perLane))))
				part.Inc(vec.Imm(f.Width()))
			})
			dst.Inc(f.Arg("pitch").Shl(3).Sub(vec.Imm(unit)))
			text.Inc(vec.Imm(unit))
		})
	},
}

// deinterleaver returns a function that takes eight vectors end to end, and puts
// their byte 8i+s in byte i of vector s.
func deinterleaver(f *vec.Func) func(vectors []vec.Vec) []vec.Vec {
	// unzip returns the even lanes of some vectors, and then the odd ones.
	unzip := func(lane vec.Lane, vectors []vec.Vec) []vec.Vec {
		half := len(vectors) / 2
		out := make([]vec.Vec, len(vectors))
		for i := range half {
			out[i], out[half+i] = vectors[2*i].As(lane).Unzip(vectors[2*i+1].As(lane))
		}
		return out
	}
	if f.Target == vec.NEON {
		return func(vectors []vec.Vec) []vec.Vec { return unzip(vec.U8, unzip(vec.U8, unzip(vec.U8, vectors))) }
	}
	// x86 moves bytes only within 128 bits. So the halves of each eight bytes are parted
	// first, and transposing 4×4 bytes then makes 32-bit lanes that each have one s.
	tables := f.Data([]byte{
		0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15,
		0, 0, 0, 0, 2, 0, 0, 0, 4, 0, 0, 0, 6, 0, 0, 0, 1, 0, 0, 0, 3, 0, 0, 0, 5, 0, 0, 0, 7, 0, 0, 0,
	})
	return func(vectors []vec.Vec) []vec.Vec {
		byColumns := f.LoadTable(tables.At(0))
		if f.Target == vec.AVX2 {
			evenFirst := f.Permuter(f.Load(vec.U32, tables.At(16)))
			return vec.Transpose(vec.Times(8, func(i int) vec.Vec { return evenFirst(vectors[i]).Lookup(byColumns).As(vec.U32) }))
		}
		halves := unzip(vec.U32, vectors)
		halves = vec.Times(8, func(i int) vec.Vec { return halves[i].Lookup(byColumns) })
		return slices.Concat(unzip(vec.U32, unzip(vec.U32, halves[:4])), unzip(vec.U32, unzip(vec.U32, halves[4:])))
	}
}

var editRows = vec.Kernel{
	Name:      "EditRows",
	Doc:       "takes a row of deltas down by one row for each class in rows, which is not empty. carries has two units for each row, and links one call's last step to the next call's first.",
	Signature: "func(deltas, carries, bitmaps []uint64, rows []uint8, pitch int)",
	Writes:    []string{"deltas", "carries"},
	Schedule:  true,
	Body: func(f *vec.Func) {
		deltas, bitmaps := f.Base("deltas"), f.Base("bitmaps")
		end := deltas.Add(f.Len("deltas").Shl(3))
		// A step waits for the row above. On AVX-512 it is one vector, which leaves the core idle.
		if f.Target == vec.AVX512 {
			const steps = 4
			f.If(f.Len("rows").Lt(vec.Imm(steps)).Not(), func() {
				f.Step(deltas, end, steps*2*unit, func() { advanceSteps(f, deltas, bitmaps, steps) })
			})
		}
		f.Until(deltas, end, 2*unit, func() { advanceSteps(f, deltas, bitmaps, 1) })
	},
}

// A unitPair is two units of variables: the deltas of a step, or the carries of a row.
type unitPair [2][]vec.Vec

func loadUnit(f *vec.Func, p vec.Int, offset int) []vec.Vec {
	return vec.Times(unit/f.Width(), func(v int) vec.Vec { return f.Load(vec.U64, p.At(offset+v*f.Width())) })
}

func loadPair(f *vec.Func, p vec.Int, i int) unitPair {
	return unitPair{loadUnit(f, p, 2*i*unit), loadUnit(f, p, (2*i+1)*unit)}
}

func (pair unitPair) store(p vec.Int, i int) {
	for v, x := range slices.Concat(pair[:]...) {
		x.Store(p.At(2*i*unit + v*unit/len(pair[0])))
	}
}

// advanceSteps takes some steps down all the rows, of which there are at least as
// many, and moves bitmaps past them. Each step is one row behind the one before it,
// so none waits for another.
func advanceSteps(f *vec.Func, deltas, bitmaps vec.Int, steps int) {
	row, carry := f.Base("rows"), f.Base("carries")
	state, carries := vec.Times(steps, func(s int) unitPair { return loadPair(f, deltas, s) }), make([]unitPair, steps)
	bitmapsOf := vec.Times(steps, func(int) vec.Int {
		pitch, ofStep := f.Arg("pitch").Shl(3), bitmaps.Copy()
		bitmaps.Inc(pitch)
		return ofStep
	})
	// wavefront takes the steps from first to last down a row each, where
	// step 0 is so many rows past row.
	wavefront := func(ahead, first, last int) {
		for s := last; s >= first; s-- {
			if s == 0 {
				carries[0] = loadPair(f, carry, ahead)
			}
			eq := loadUnit(f, bitmapsOf[s].Add(f.LoadInt(vec.U8, row.At(ahead-s)).Shl(6)), 0)
			out := state[s].advance(eq, carries[s])
			switch {
			case s == steps-1:
				out.store(carry, ahead-s)
			case carries[s+1][0] == nil:
				carries[s+1] = out
			default:
				carries[s+1][0][0].Set(out[0][0])
				carries[s+1][1][0].Set(out[1][0])
			}
		}
	}
	for i := range steps - 1 {
		wavefront(i, 0, i)
	}
	end := row.Add(f.Len("rows")).Add(vec.Imm(1 - steps))
	f.DoWhile(row.Lt(end), func() {
		wavefront(steps-1, 0, steps-1)
		row.Inc(vec.Imm(1))
		carry.Inc(vec.Imm(2 * unit))
	})
	for i := range steps - 1 {
		wavefront(steps-1+i, i+1, steps-1)
	}
	for s := range state {
		state[s].store(deltas, s)
	}
}

// advance takes the deltas of a step down by a row, and returns the next step's
// carries. It is editRowsGeneric of kernels/edits.go, line for line.
func (pair unitPair) advance(eqs []vec.Vec, in unitPair) (out unitPair) {
	for v, eq := range eqs {
		pv, mv, notPhIn, mhIn := pair[0][v], pair[1][v], in[0][v], in[1][v]
		xv := eq.Or(mv)
		eq = eq.Or(mhIn)
		generate := eq.And(pv)
		sum := generate.Add(pv)
		mh := generate.OrAndNot(pv, sum)
		notPh := sum.Or3(pv, eq).AndNot(mv)
		notPhShifted, mhShifted := notPh.ShiftIn(notPhIn), mh.ShiftIn(mhIn)
		out = unitPair{append(out[0], notPh.Shr(63)), append(out[1], mh.Shr(63))}
		pv.Set(mhShifted.OrAndNot(notPhShifted, xv))
		mv.Set(xv.AndNot(notPhShifted))
	}
	return out
}

// Within a nibble, a row is at its lowest if all the bits of Mv come before those of Pv.
// Bytes hold changes of cost plus 64, so that they are never negative.
var editBounds = vec.Kernel{
	Name:      "EditBounds",
	Doc:       "adds up a row of deltas. costs has each lane's cost before the first step, and gets that after the last. The upper half of dst[8t+l] gets the cost before step t, and the lower half 64 more than a lower bound on those within it.",
	Signature: "func(dst, deltas []uint64, costs *[8]uint64)",
	Writes:    []string{"dst"},
	Schedule:  true,
	Body: func(f *vec.Func) {
		nibbleOnes, nibbles := f.NibbleOnes(), f.Nibbles()
		bias, lowByte := f.Const(vec.U8, 64), f.Const(vec.U64, 0xff)
		onesOf := func(m vec.Mem) (low, high vec.Vec) {
			low, high = nibbles(f.Load(vec.U8, m))
			return nibbleOnes.Lookup(low), nibbleOnes.Lookup(high)
		}
		part, costs := f.Int(0), f.Arg("costs")
		f.Until(part, f.Int(unit), f.Width(), func() {
			dst, deltas, cost := f.Base("dst").Add(part), f.Base("deltas").Add(part), f.Load(vec.U64, costs.Index(part))
			end := f.Base("dst").Add(f.Len("dst").Shl(3))
			f.Until(dst, end, unit, func() {
				lowPv, highPv := onesOf(deltas.At(0))
				lowMv, highMv := onesOf(deltas.At(unit))
				after := lowPv.Add(highPv).Sub(lowMv).Sub(highMv)
				for bits := 8; bits < 64; bits *= 2 { // sums of all the bytes up to each
					after = after.Add(after.As(vec.U64).Shl(bits))
				}
				after = after.Add(bias)
				secondLow := after.Sub(highPv)
				lowest := secondLow.Add(highMv).Sub(lowPv).Min(secondLow)
				for bits := 32; bits >= 8; bits /= 2 {
					lowest = lowest.Min(lowest.As(vec.U64).Shr(bits))
				}
				cost.Shl(32).Or(cost.Add(lowest.And(lowByte))).Store(dst.At(0))
				cost.Set(cost.Add(after.As(vec.U64).Shr(56)).Sub(bias.And(lowByte)))
				deltas.Inc(vec.Imm(2 * unit))
			})
			cost.Store(costs.Index(part))
		})
	},
}

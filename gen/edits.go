package main

import "github.com/kangaroo/kangaroo/gen/vec"

// These kernels run Myers' recurrence for edit distance with the bits laid along
// the text. Eight 64-bit lanes, one unit, each walk a stretch of text of their
// own, 64 positions a step. A row of the table is held as two units a step: the
// positions at which it rises by one, and those at which it falls.

var editBitmaps = vec.Kernel{
	Name:      "EditBitmaps",
	Doc:       "sets bit i of dst[t*pitch + 8c + l] if text[l*stride + 64t + i] is in class c, for t below steps and c below count; both are at least 1.",
	Signature: "func(dst []uint64, text, grids []byte, pitch, stride, steps, count int)",
	Writes:    []string{"dst"},
	Body: func(f *vec.Func) {
		dst, text, classesOf := f.Base("dst"), f.Base("text"), classifier(f)
		unused, top := f.Splat(vec.U32, f.Int(8).Sub(f.Arg("count"))), f.Arg("count").Add(vec.Imm(-1)).Shl(6)
		f.DoWhile(text.Lt(text.Add(f.Arg("steps").Shl(6))), func() {
			lane, source := dst.Copy(), text.Copy()
			f.DoWhile(lane.Lt(dst.Add(vec.Imm(unit))), func() {
				f.Prefetch(source.At(8 * unit))
				classes := classesOf(unit/f.Width(), func(v int) vec.Vec { return f.Load(vec.U8, source.Vector(v)) })
				// Each class in turn moves into the top bits.
				classes = vec.Times(len(classes), func(v int) vec.Vec { return classes[v].As(vec.U32).ShlBy(unused) })
				word := lane.Add(top)
				f.DoWhile(lane.Le(word), func() {
					storeBits(f, word, classes)
					for _, c := range classes {
						c.Set(c.Add(c))
					}
					word.Inc(vec.Imm(-unit))
				})
				lane.Inc(vec.Imm(8))
				source.Inc(f.Arg("stride"))
			})
			dst.Inc(f.Arg("pitch").Shl(3))
			text.Inc(vec.Imm(unit))
		})
	},
}

// The steps down a column are held inverted where they rise, which spares a NOT
// and makes zero carries the start of a text.
var editRows = vec.Kernel{
	Name:      "EditRows",
	Doc:       "takes a row of deltas down by one row for each class in rows, which is not empty. carries has two units for each row, and links one call's last step to the next call's first.",
	Signature: "func(deltas, carries, bitmaps []uint64, rows []uint8, pitch int)",
	Writes:    []string{"deltas", "carries"},
	Schedule:  true,
	Body: func(f *vec.Func) {
		deltas, bitmaps, rows := f.Base("deltas"), f.Base("bitmaps"), f.Base("rows")
		rowsEnd, pitch := rows.Add(f.Len("rows")), f.Arg("pitch").Shl(3)
		load := func(p vec.Int, offset int) []vec.Vec {
			return vec.Times(unit/f.Width(), func(v int) vec.Vec { return f.Load(vec.U64, p.At(offset+v*f.Width())) })
		}
		store := func(p vec.Int, vectors ...[]vec.Vec) {
			for i, part := range vectors {
				for v, x := range part {
					x.Store(p.At(i*unit + v*f.Width()))
				}
			}
		}
		f.Until(deltas, deltas.Add(f.Len("deltas").Shl(3)), 2*unit, func() {
			rises, falls := load(deltas, 0), load(deltas, unit)
			row, carry := rows.Copy(), f.Base("carries")
			f.DoWhile(row.Lt(rowsEnd), func() {
				matches := load(bitmaps.Add(f.LoadInt(vec.U8, row.At(0)).Shl(6)), 0)
				notUps, downs := load(carry, 0), load(carry, unit)
				for v, match := range matches {
					rise, fall := rises[v], falls[v]
					free, level := match.Or(fall), match.Or(downs[v])
					seeds := level.And(rise)
					runs := seeds.Add(rise)
					down := seeds.OrAndNot(rise, runs)
					notUp := runs.Or3(rise, level).AndNot(fall)
					notUpIn, downIn := notUp.ShiftIn(notUps[v]), down.ShiftIn(downs[v])
					notUps[v], downs[v] = notUp.Shr(63), down.Shr(63)
					rise.Set(downIn.OrAndNot(notUpIn, free))
					fall.Set(free.AndNot(notUpIn))
				}
				store(carry, notUps, downs)
				row.Inc(vec.Imm(1))
				carry.Inc(vec.Imm(2 * unit))
			})
			store(deltas, rises, falls)
			bitmaps.Inc(pitch)
		})
	},
}

// A row cannot sink further within a nibble than if all its falls came first.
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
			f.Until(dst, f.Base("dst").Add(f.Len("dst").Shl(3)), unit, func() {
				lowRises, highRises := onesOf(deltas.At(0))
				lowFalls, highFalls := onesOf(deltas.At(unit))
				after := lowRises.Add(highRises).Sub(lowFalls).Sub(highFalls)
				for bits := 8; bits < 64; bits *= 2 { // sums of all the bytes up to each
					after = after.Add(after.As(vec.U64).Shl(bits))
				}
				after = after.Add(bias)
				secondLow := after.Sub(highRises)
				lowest := secondLow.Add(highFalls).Sub(lowRises).Min(secondLow)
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

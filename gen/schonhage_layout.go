package main

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"github.com/kangaroo/kangaroo/gen/vec"
)

// These kernels move residues between packed fields, the formats of package
// internal/schonhage, and its layout with one polynomial in each lane.

// fieldSwapper returns a function that exchanges the odd fields of a with the even
// fields of b, which transposes 2 by 2 matrices. The width is a power of two up to 32.
func fieldSwapper(f *vec.Func, width int) func(a, b vec.Vec) (vec.Vec, vec.Vec) {
	even := f.LoadSplat(vec.U64, f.Data(binary.LittleEndian.AppendUint64(nil, math.MaxUint64/(1<<width+1))).At(0))
	return func(a, b vec.Vec) (vec.Vec, vec.Vec) {
		a, b = a.As(vec.U64), b.As(vec.U64)
		if f.Target == vec.AVX2 {
			differ := a.Shr(width).XorAnd(b, even)
			return a.Xor(differ.Shl(width)), b.Xor(differ)
		}
		return even.Select(a, b.Shl(width)), even.Select(a.Shr(width), b)
	}
}

// transposeFields transposes square matrices within 64-bit words, by swaps of fields of the given widths.
func transposeFields(name string, widths ...int) vec.Kernel {
	n := 1 << len(widths)
	return vec.Kernel{
		Name: "Transpose" + name,
		Doc: fmt.Sprintf("takes the 64 bytes at each offset in rows, %d rows at a time, and transposes their %[1]d by %[1]d matrices of %d-bit fields.",
			n, widths[len(widths)-1]),
		Signature: "func(memory []uint64, rows []uint32)",
		Writes:    []string{"memory"},
		Body: func(f *vec.Func) {
			swappers := vec.Times(len(widths), func(i int) func(a, b vec.Vec) (vec.Vec, vec.Vec) { return fieldSwapper(f, widths[i]) })
			memory, rows := f.Base("memory"), f.Base("rows")
			end := rows.Add(f.Len("rows").Shl(2))
			f.Until(rows, end, 4*n, func() {
				at := vec.Times(n, func(i int) vec.Int { return memory.Add(f.LoadInt(vec.U32, rows.At(4*i))) })
				for column := range unit / f.Width() {
					v := vec.Times(n, func(i int) vec.Vec { return f.Load(vec.U64, at[i].Vector(column)) })
					for level, swap := range swappers {
						for i, distance := 0, n/2>>level; i < n; i++ {
							if i&distance == 0 {
								v[i], v[i+distance] = swap(v[i], v[i+distance])
							}
						}
					}
					for i := range v {
						v[i].Store(at[i].Vector(column))
					}
				}
			})
		},
	}
}

func transposeWords(d direction) vec.Kernel {
	k := vec.Kernel{
		Name:      "WordsToRows",
		Doc:       "reads 64 bytes at a time from each of eight offsets in pieces, and writes their transpose, as 64-bit words, at the next eight offsets in rows.",
		Signature: "func(pieceMemory, rowMemory []uint64, pieces, rows []uint32)",
		Writes:    []string{"rowMemory"},
	}
	if d == inverse {
		k.Name, k.Doc, k.Writes = "WordsFromRows", "is the inverse of WordsToRows.", []string{"pieceMemory"}
	}
	k.Body = func(f *vec.Func) {
		lanes, rows := f.Lanes(vec.U64), f.Base("rows")
		end := rows.Add(f.Len("rows").Shl(2))
		memory, offsets := []vec.Int{f.Base("pieceMemory"), f.Base("rowMemory")}, []vec.Int{f.Base("pieces"), rows}
		from := 0
		if d == inverse {
			from = 1
		}
		place := func(side, row, column int) vec.Mem {
			return memory[side].Add(f.LoadInt(vec.U32, offsets[side].At(4*row))).At(8 * column)
		}
		f.Until(rows, end, 4*8, func() {
			for row := 0; row < 8; row += lanes {
				for column := 0; column < 8; column += lanes {
					for i, v := range vec.Transpose(vec.Times(lanes, func(i int) vec.Vec { return f.Load(vec.U64, place(from, row+i, column)) })) {
						v.Store(place(1-from, column+i, row))
					}
				}
			}
			memory[0].Inc(vec.Imm(unit))
		})
	}
	return k
}

// unzipBits returns the even and the odd bits of a followed by b.
func unzipBits(f *vec.Func, a, b vec.Vec) (even, odd vec.Vec) {
	even, odd = a.As(vec.U32).Unzip(b)
	for width := 16; width > 0; width /= 2 {
		even, odd = fieldSwapper(f, width)(even, odd)
	}
	return even, odd
}

// zipBits undoes unzipBits.
func zipBits(f *vec.Func, even, odd vec.Vec) (a, b vec.Vec) {
	for width := 1; width <= 16; width *= 2 {
		even, odd = fieldSwapper(f, width)(even, odd)
	}
	return even.As(vec.U32).Zip(odd)
}

// eachPlaneVector walks the two planes that are the halves of dst's length, and
// the fields that go with them.
func eachPlaneVector(f *vec.Func, fields vec.Int, body func(ones, twos vec.Int)) {
	ones, end := f.Int(0), f.Len("dst").Shl(2)
	f.Until(ones, end, f.Width(), func() {
		body(ones, ones.Add(end))
		fields.Inc(vec.Imm(2 * f.Width()))
	})
}

// eachLaneVector walks dst.
func eachLaneVector(f *vec.Func, value func(i vec.Int) vec.Vec) {
	dst, i, end := f.Base("dst"), f.Int(0), f.Len("dst").Shl(3)
	f.Until(i, end, f.Width(), func() { value(i).Store(dst.Index(i)) })
}

// halfMovers return, for halves of 16 bits and on down to those of one lane, a function
// that moves the upper half of some packed fields apart from the lower, or back.
func halfMovers(f *vec.Func, lane vec.Lane, apart bool) []func(vec.Vec) vec.Vec {
	return vec.Times(3-int(lane), func(i int) func(vec.Vec) vec.Vec {
		half := vec.U16 >> i
		bits := f.Arg("width").Shl(int(half/lane) - 1)
		shift, mask := f.Splat(vec.U32, bits), f.Splat(2*half, f.Int(1).ShlBy(bits).Add(vec.Imm(-1))).As(vec.U32)
		return func(v vec.Vec) vec.Vec {
			if apart {
				return mask.And(v.ShrBy(shift)).Shl(half.Bits()).OrAnd(v, mask)
			}
			return mask.And(v.Shr(half.Bits())).ShlBy(shift).OrAnd(v, mask)
		}
	})
}

var enterFormat = vec.Kernel{
	Name: "EnterFormat",
	Doc: "sets dst, a multiple of 128 bytes, to the residues of the fields in src, which are below 2p. " +
		"For lanes, each 32 bits of src have as many fields as they have lanes, and for three planes they have eight.",
	Signature: "func(dst, src []uint64, p, width int)",
	Writes:    []string{"dst"},
	Forms: eachFormat(func(f *vec.Func) {
		dst, src := f.Base("dst"), f.Base("src")
		eachPlaneVector(f, src, func(ones, twos vec.Int) {
			low, high := unzipBits(f, f.Load(vec.U32, src.Vector(0)), f.Load(vec.U32, src.Vector(1)))
			low.AndNot(high).Store(dst.Index(ones))
			high.AndNot(low).Store(dst.Index(twos))
		})
	}, func(f *vec.Func, lane vec.Lane) {
		src, p, movers := f.Base("src"), f.Splat(lane, f.Arg("p")), halfMovers(f, lane, true)
		eachLaneVector(f, func(i vec.Int) vec.Vec {
			v := f.Load(vec.U32, src.Index(i))
			for _, move := range movers {
				v = move(v)
			}
			return v.As(lane).Reduce(p)
		})
	}, enterPlanes),
}

var leaveFormat = vec.Kernel{
	Name:      "LeaveFormat",
	Doc:       "is the inverse of EnterFormat, for the sum of a and b.",
	Signature: "func(dst, a, b []uint64, p, width int)",
	Writes:    []string{"dst"},
	Forms: eachFormat(func(f *vec.Func) {
		dst, a, b := f.Base("dst"), f.Base("a"), f.Base("b")
		eachPlaneVector(f, dst, func(ones, twos vec.Int) {
			load := func(x vec.Int) planes { return planes{f.Load(vec.U64, x.Index(ones)), f.Load(vec.U64, x.Index(twos))} }
			sum, _ := tritButterfly(load(a), load(b))
			low, high := zipBits(f, sum[0], sum[1])
			low.Store(dst.Vector(0))
			high.Store(dst.Vector(1))
		})
	}, func(f *vec.Func, lane vec.Lane) {
		a, b, p, movers := f.Base("a"), f.Base("b"), f.Splat(lane, f.Arg("p")), halfMovers(f, lane, false)
		eachLaneVector(f, func(i vec.Int) vec.Vec {
			sum, _ := laneButterfly(lane, f.Load(lane, a.Index(i)), f.Load(lane, b.Index(i)), p)
			v := sum.Reduce(p).As(vec.U32)
			for _, move := range slices.Backward(movers) {
				v = move(v)
			}
			return v
		})
	}, leavePlanes),
}

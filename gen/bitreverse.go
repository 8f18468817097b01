package main

import (
	"math/bits"

	"github.com/kangaroo/kangaroo/gen/vec"
)

// A tile is a square of elements whose rows are one unit each. Reversing the bits of
// the indexes moves a tile onto another, and transposes it if the rows of both are
// taken in bit-reversed order.
var swapTiles = vec.Kernel{
	Name:      "SwapTiles",
	Doc:       "exchanges the square tiles at the offsets x and y of a, which may be equal. Their rows are 64 bytes long and stride bytes apart. An element's new row is its column with the bits reversed, and the other way round. scratch holds a tile and 64 bytes.",
	Signature: "func(a, scratch []byte, x, y, stride int)",
	Writes:    []string{"a", "scratch"},
	Forms: []vec.Form{
		{Name: "Reverse32", Body: func(f *vec.Func) { swapTilesOf(f, vec.U32) }},
		{Name: "Reverse64", Body: func(f *vec.Func) { swapTilesOf(f, vec.U64) }},
	},
}

// reversed returns i, which is below the power of two n, with its bits reversed.
func reversed(i, n int) int { return int(bits.Reverse(uint(i)) >> (bits.LeadingZeros(uint(n)) + 1)) }

// Rows that are a power of two apart share a set of the L1 cache, and evict each other.
// So a row is visited once for each direction, and a tile waits in scratch meanwhile.
// Transpositions work on squares one vector wide, of which a tile has so many a side.
func swapTilesOf(f *vec.Func, lane vec.Lane) {
	a, stride, lanes, side := f.Base("a"), f.Arg("stride"), f.Lanes(lane), unit/f.Width()
	scratch := f.Base("scratch").Add(vec.Imm(unit - 1)).And(vec.Imm(-unit))
	kept := func(row, vector int) vec.Mem { return scratch.Vector(row*side + vector) }
	step := stride.Shl(bits.TrailingZeros(uint(side)))
	// eachRow visits the rows of one band of squares.
	eachRow := func(tile string, band int, visit func(i int, row vec.Int)) {
		row := a.Add(f.Arg(tile))
		for range reversed(band, side) {
			row = row.Add(stride)
		}
		for i := range lanes {
			visit(reversed(i, lanes), row)
			row = row.Add(step)
		}
	}
	square := make([]vec.Vec, lanes)
	for band := range side {
		for column := range side {
			eachRow("x", band, func(i int, row vec.Int) { square[i] = f.Load(lane, row.Vector(column)) })
			for i, v := range vec.Transpose(square) {
				v.Store(kept(column*lanes+i, band))
			}
		}
	}
	for band := range side {
		eachRow("y", band, func(i int, row vec.Int) {
			for column := range side {
				old := f.Load(lane, row.Vector(column))
				f.Load(lane, kept(band*lanes+i, column)).Store(row.Vector(column))
				old.Store(kept(band*lanes+i, column))
			}
		})
	}
	for band := range side {
		for column := range side {
			square = vec.Transpose(vec.Times(lanes, func(i int) vec.Vec { return f.Load(lane, kept(column*lanes+i, band)) }))
			eachRow("x", band, func(i int, row vec.Int) { square[i].Store(row.Vector(column)) })
		}
	}
}

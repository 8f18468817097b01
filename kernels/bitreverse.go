package kernels

import (
	"fmt"
	"math/bits"

	"github.com/kangaroo/kangaroo/asm"
)

// BitReverse exchanges each element of a with the one whose index has its bits in the
// opposite order. It panics unless the length of a is a power of two.
func BitReverse[T Element](s Set, a []T) {
	n := len(a)
	if bits.OnesCount(uint(n)) != 1 {
		panic(fmt.Sprintf("kernels: len(a) is %d, not a power of two", n))
	}
	r := reversal[T]{a: a, side: genericTileSide}
	if s.vector() && n >= largestTileLen {
		var scratch [4*largestTileLen + unit]byte
		r = reversal[T]{s, a, unit / wordSize[T](), scratch[:]}
	}
	levels := bits.TrailingZeros(uint(n))
	middle := 1 << (levels / 2)
	switch {
	case n == 4:
		a[1], a[2] = a[2], a[1]
	case n == 8:
		a[1], a[3], a[4], a[6] = a[4], a[6], a[1], a[3]
	case n > 8 && levels%2 == 0:
		r.swap(0, 0, middle/2, middle)
	case n > 8: // the middle bit stays where it is
		r.swap(0, 0, middle/2, 2*middle)
		r.swap(middle, middle, middle/2, 2*middle)
	}
}

const (
	genericTileSide = 4
	largestTileLen  = unit / 4 * unit / 4 // below which vectors gain nothing for either size of element
)

// A reversal moves square tiles: an index has a row in its highest bits, a column in
// its lowest, and the tile in between. It settles the bits of a tile from the middle
// outwards, so that tiles which share a cache line or a page are moved close in time.
type reversal[T Element] struct {
	set     Set
	a       []T
	side    int // of a tile
	scratch []byte
}

// swap exchanges the indexes whose middle bits are those of x with the indexes whose
// middle bits are those of y. The bits low and high are the nearest beyond the middle.
func (r *reversal[T]) swap(x, y, low, high int) {
	if low >= r.side {
		r.swap(x, y, low/2, 2*high)
		r.swap(x+low, y+high, low/2, 2*high)
		r.swap(x+low+high, y+high+low, low/2, 2*high)
		if x != y {
			r.swap(x+high, y+low, low/2, 2*high)
		}
		return
	}
	size := wordSize[T]()
	switch {
	case !r.set.vector():
		swapTilesGeneric(r.a, x, y, high)
	case size == 4:
		asm.SwapTiles(r.set.tier, asm.Reverse32, bytesOf(r.a), r.scratch, x*size, y*size, high*size)
	default:
		asm.SwapTiles(r.set.tier, asm.Reverse64, bytesOf(r.a), r.scratch, x*size, y*size, high*size)
	}
}

func swapTilesGeneric[T Element](a []T, x, y, stride int) {
	x0, x1, x2, x3 := four(a, x), four(a, x+stride), four(a, x+2*stride), four(a, x+3*stride)
	y0, y1, y2, y3 := four(a, y), four(a, y+stride), four(a, y+2*stride), four(a, y+3*stride)
	x0[0], y0[0] = y0[0], x0[0]
	x0[1], y2[0] = y2[0], x0[1]
	x0[2], y1[0] = y1[0], x0[2]
	x0[3], y3[0] = y3[0], x0[3]
	x1[2], y1[2] = y1[2], x1[2]
	x1[3], y3[2] = y3[2], x1[3]
	x2[1], y2[1] = y2[1], x2[1]
	x2[2], y1[1] = y1[1], x2[2]
	x2[3], y3[1] = y3[1], x2[3]
	x3[3], y3[3] = y3[3], x3[3]
	if x == y { // the rest would undo those swaps
		return
	}
	x1[0], y0[2] = y0[2], x1[0]
	x1[1], y2[2] = y2[2], x1[1]
	x2[0], y0[1] = y0[1], x2[0]
	x3[0], y0[3] = y0[3], x3[0]
	x3[1], y2[3] = y2[3], x3[1]
	x3[2], y1[3] = y1[3], x3[2]
}

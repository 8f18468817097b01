package kernels

import (
	"math"
	"math/bits"

	"github.com/kangaroo/kangaroo/asm"
)

// SymbolBitmaps writes a striped bitmap of text for each of eight classes.
//
// Bit s of byte i of a striped bitmap stands for text[s*stripe+i]. One place
// further along the text is then one byte further along the bitmap, so a shifted
// bitmap is a slice of it. To serve 8*stripe shifts of a pattern of length m, a
// bitmap needs a width of at least stripe+m-1 bytes.
//
// The bitmap of class c goes to dst[c*stride:][:width]. width is a multiple of
// 64, and text holds 7*stripe+width bytes.
func (s Set) SymbolBitmaps(dst []byte, stride int, text []byte, stripe, width int, classes *Classes) {
	needMultiple("width", width, unit)
	needRange("stride", stride, width, math.MaxInt/8)
	needRange("stripe", stripe, 0, math.MaxInt/8)
	needLen("dst", len(dst), 7*stride+width)
	needLen("text", len(text), 7*stripe+width)
	needSeparate("dst overlaps text", dst[:7*stride+width], text[:7*stripe+width])
	if s.vector() {
		for i, span := 0, callSpan(16*classes.loads()); i < width; i += span {
			end := min(i+span, width)
			asm.SymbolBitmaps(s.tier, dst[i:7*stride+end], text[i:7*stripe+end], classes.grids, stride, stripe, end-i)
		}
		return
	}
	for i := 0; i < width; i += 8 {
		var rows [8]uint64
		for row := range rows {
			rows[row] = classes.word(text, row*stripe+i)
		}
		storeTransposed(dst[i:], stride, &rows)
	}
}

func storeTransposed(dst []byte, stride int, rows *[8]uint64) {
	transpose(rows)
	for i, row := range rows {
		storeWord(dst, i*stride, row)
	}
}

// needBitmaps checks that a stripe's length of bytes lies at each offset, and returns
// where the last of them ends.
func needBitmaps(bitmaps []byte, offsets []uint32, stripe int) (end int) {
	end = int(min(int64(greatest(offsets))+int64(stripe), math.MaxInt))
	needLen("bitmaps", len(bitmaps), end)
	return end
}

// greatest keeps two maxima, which halves the chain of dependencies. Inlined, they
// would live on the stack.
//
//go:noinline
func greatest(offsets []uint32) uint32 {
	var a, b uint32
	i := 0
	for ; i+4 <= len(offsets); i += 4 {
		x := four(offsets, i)
		a, b = max(a, max(x[0], x[1])), max(b, max(x[2], x[3]))
	}
	for _, offset := range offsets[i:] {
		a = max(a, offset)
	}
	return max(a, b)
}

// CountBitmaps adds up striped bitmaps (see [Set.SymbolBitmaps]) with carry-save
// adders. It sets counts[s*stripe+i] to the number of offsets for which bit s of
// bitmaps[offset+i] is set, where stripe is len(counts)/8, a multiple of 64.
// There may be up to [MaxCounted] offsets.
func (s Set) CountBitmaps(counts []uint8, bitmaps []byte, offsets []uint32) {
	stripe := len(counts) / 8
	needMultiple("len(counts)", len(counts), 8*unit)
	needRange("len(offsets)", len(offsets), 0, MaxCounted)
	end := needBitmaps(bitmaps, offsets, stripe)
	needSeparate("counts overlaps bitmaps", counts, bitmaps[:end])
	if s.vector() {
		for i, span := 0, callSpan(len(offsets)+16); i < stripe; i += span {
			asm.CountBitmaps(s.tier, counts[i:], bitmaps[i:], offsets, stripe, min(span, stripe-i))
		}
		return
	}
	for i := 0; i < stripe; i += 8 {
		var c slicedCounter
		rest := offsets
		for ; len(rest) >= 8; rest = rest[8:] {
			c.add(3, c.addEight(bitmaps[i:], rest))
		}
		for _, offset := range rest {
			c.add(0, loadWord(bitmaps[i:], int(offset)))
		}
		storeTransposed(counts[i:], stripe, (*[8]uint64)(&c))
	}
}

// ScanBitmaps is [Set.ScanProbes] for striped bitmaps. It sets bit s*stripe+i of
// dst to whether bit s of bitmaps[offset+i] is clear for at most k offsets, where
// stripe is 8*len(dst), a multiple of 64. k may be up to [MaxBitmapK], with up to
// [MaxScanned] offsets.
func (s Set) ScanBitmaps(dst []uint64, bitmaps []byte, offsets []uint32, k, depth int) (late int) {
	stripe := 8 * len(dst)
	needMultiple("len(dst)", len(dst), 8)
	needRange("len(offsets)", len(offsets), 0, MaxScanned)
	needRange("k", k, 0, MaxBitmapK)
	needBitmaps(bitmaps, offsets, stripe)
	depth = min(min(max(depth, 0), MaxScanned)+7, len(offsets)) &^ 7
	clear(dst)
	if !s.vector() {
		return scanBitmapsGeneric(dst, bitmaps, offsets, k, depth)
	}
	var spread [8]uint32
	for bit := range bits.Len8(uint8(k)) {
		spread[bit] = -uint32(k >> bit & 1)
	}
	for i, span := 0, callSpan(len(offsets)+16); i < stripe; i += span {
		if k < 1<<3 {
			late += asm.ScanBitmaps3(s.tier, dst[i/64:], bitmaps[i:], offsets, &spread, depth, stripe, min(span, stripe-i))
		} else {
			late += asm.ScanBitmaps8(s.tier, dst[i/64:], bitmaps[i:], offsets, &spread, depth, stripe, min(span, stripe-i))
		}
	}
	return late
}

func scanBitmapsGeneric(dst []uint64, bitmaps []byte, offsets []uint32, k, depth int) (late int) {
	stripe := 8 * len(dst)
	var start slicedCounter
	for bit := range start {
		start[bit] = -uint64(k >> bit & 1)
	}
	for i := 0; i < stripe; i += 8 {
		budget, alive := start, ^uint64(0)
		for j := 0; j < depth; j += 8 {
			// Eight is gained for each carry, and lost in any case.
			alive &^= budget.subtract(3, ^budget.addEight(bitmaps[i:], offsets[j:]))
		}
		if alive == 0 {
			continue
		}
		late += 64
		for j := depth; j < len(offsets) && alive != 0; j++ {
			alive &^= budget.subtract(0, ^loadWord(bitmaps[i:], int(offsets[j])))
		}
		for s := range 8 {
			dst[(s*stripe+i)/64] |= gatherBits(alive>>s) << (i % 64)
		}
	}
	return late
}

// A slicedCounter holds an 8-bit number in each bit position, lowest plane first.
type slicedCounter [8]uint64

// addEight adds the words at eight offsets to the three lowest planes, and
// returns the carry out of them.
func (c *slicedCounter) addEight(bitmaps []byte, offsets []uint32) (eights uint64) {
	o := offsets[:8]
	ones, twosA := addBits(c[0], loadWord(bitmaps, int(o[0])), loadWord(bitmaps, int(o[1])))
	ones, twosB := addBits(ones, loadWord(bitmaps, int(o[2])), loadWord(bitmaps, int(o[3])))
	twos, foursA := addBits(c[1], twosA, twosB)
	ones, twosA = addBits(ones, loadWord(bitmaps, int(o[4])), loadWord(bitmaps, int(o[5])))
	ones, twosB = addBits(ones, loadWord(bitmaps, int(o[6])), loadWord(bitmaps, int(o[7])))
	twos, foursB := addBits(twos, twosA, twosB)
	c[0], c[1] = ones, twos
	c[2], eights = addBits(c[2], foursA, foursB)
	return eights
}

// add adds 2^plane where carry is set.
func (c *slicedCounter) add(plane int, carry uint64) {
	for ; plane < len(c); plane++ {
		c[plane], carry = c[plane]^carry, c[plane]&carry
	}
}

// subtract takes away 2^plane where borrow is set, and returns where that wrapped.
func (c *slicedCounter) subtract(plane int, borrow uint64) uint64 {
	for ; plane < len(c); plane++ {
		c[plane], borrow = c[plane]^borrow, borrow&^c[plane]
	}
	return borrow
}

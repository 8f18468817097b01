package schonhage

import (
	"math"
	"math/bits"

	"github.com/kangaroo/kangaroo/asm"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/cpuextra"
)

// A format is a way to hold residues in 64-bit words, from their low bits up.
type format uint8

const (
	// trits are residues modulo 3 in two bit planes, one after the other: where
	// the residue is 1, and where it is 2.
	trits format = iota
	// lanes8 and lanes16 have a residue in every 8 or 16 bits. It may be p rather than 0.
	lanes8
	lanes16
	// planes5 and planes7 are residues modulo 5 and 7 in three bit planes, of weights
	// 1, 2, 2 and 1, 2, 4. Those add up to p, so NOT negates.
	planes5
	planes7
	formats
)

// A row is what the kernels work on at a time, in each plane and on every tier.
const (
	rowBytes = 64
	rowWords = rowBytes / 8
	rowBits  = 8 * rowBytes
)

func (f format) form() asm.SchonhageForm {
	return [...]asm.SchonhageForm{asm.Trits, asm.Lanes8, asm.Lanes16, asm.Planes5, asm.Planes7}[f]
}

func (f format) laneBits() int { return [...]int{1, 8, 16, 1, 1}[f] }
func (f format) planes() int   { return [...]int{2, 1, 1, 3, 3}[f] }

// sliced reports whether the format is one of bit planes.
func (f format) sliced() bool { return f.laneBits() == 1 }

// gapBytes returns the room between two planes of a piece, for loads that wrap
// around. Trits need none, since their planes rotate as one string.
func (f format) gapBytes() int {
	if f.planes() == 3 {
		return rowBytes
	}
	return 0
}

// slotBytes returns the memory of a piece whose planes have size bytes. The last row is also
// for loads that wrap around, and spreads the slots over the sets of a cache.
func (f format) slotBytes(size int) int {
	return f.planes()*size + (f.planes()-1)*f.gapBytes() + rowBytes
}

// lanes returns the number of residues in a row.
func (f format) lanes() int { return rowBits / f.laneBits() }

// holds reports whether the format works for an odd modulus.
func (f format) holds(p uint64) bool {
	most := [...]uint64{3, 1<<8 - 1, 1<<15 - 1, 5, 7}[f]
	return p == most || p < most && !f.sliced()
}

// An arithmetic is a modulus in a format, on a tier.
type arithmetic struct {
	tier    dispatch.Tier
	format  format
	modulus uint32
}

func (a arithmetic) vector() bool { return a.tier != dispatch.Generic }

// lazy reports whether a step reduces only its results, by a table of 128 bytes.
func (a arithmetic) lazy() bool {
	return a.format == lanes8 && 4*a.modulus < 128 && a.tier == dispatch.AVX512 && cpuextra.VBMI()
}

// hasQuads reports whether a tier adds four products of bytes to a sum at once.
func hasQuads(tier dispatch.Tier) bool { return tier == dispatch.AVX512 && cpuextra.VNNI() }

// wide reports whether products are summed in 32 bits. Sums of 16 bits must take 8
// terms, and are slower than quads unless they take 64.
func (a arithmetic) wide() bool {
	terms := uint32(8)
	if hasQuads(a.tier) {
		terms = 64
	}
	return a.format == lanes16 || terms*a.modulus*(a.modulus/2) >= 1<<15
}

// terms returns how many products a sum takes before it is reduced, a power of two.
// The kernels centre residues on 0, except those of one operand for sums of 16 bits.
func (a arithmetic) terms() int {
	half, most := a.modulus/2, uint32(maxTerms)
	if a.wide() {
		most = min(most, (1<<31-1<<15-1)/(half*half))
	} else {
		most = min(most, (1<<15-1)/(half*a.modulus))
	}
	return 1 << bits.Len32(most) / 2
}

// inverseOfTwoTo returns 2^-k.
func (a arithmetic) inverseOfTwoTo(k int) uint32 {
	x := uint32(1)
	for range k {
		x = (x + x%2*a.modulus) / 2
	}
	return x
}

// productConstants are described in gen/schonhage_products.go.
type productConstants = [8][rowWords]uint64

// scaleRow is the first of the constants that have, for bit planes, the bits of each lane's scale.
const scaleRow = 3

// setLaneScales is setConstants for bit planes. Bit i of each word is one of the eight leaves from 8i on.
func (a arithmetic) setLaneScales(c *productConstants, halvings []uint8, more int) {
	var words [3]uint64
	var scale uint32
	for i, count := range halvings {
		if i == 0 || count != halvings[i-1] {
			scale = a.inverseOfTwoTo(int(count) + more)
		}
		for bit := range words {
			words[bit] |= uint64(scale>>bit&1) << i
		}
	}
	for bit, word := range words {
		for j := range rowWords {
			c[scaleRow+bit][j] = word
		}
	}
}

// setConstants is for products in lanes of so many terms.
func (a arithmetic) setConstants(c *productConstants, scale uint32, terms int) {
	const every8, every16 = math.MaxUint64 / 0xff, math.MaxUint64 / 0xffff
	p, everyLane := uint64(a.modulus), uint64(every8)
	if a.wide() {
		everyLane = every16
	}
	inverse := p // modulo 2^3, and Newton's iteration doubles the exponent
	for range 3 {
		inverse *= 2 - p*inverse
	}
	low := uint64(scale) << 16 % p
	high := low << 16 % p
	words := [len(c)]uint64{
		p * everyLane, p / 2 * everyLane, p * every16,
		low * every16, low * inverse & 0xffff * every16, high * every16, high * inverse & 0xffff * every16,
		uint64(min(a.terms(), terms) / 2),
	}
	for i, word := range words {
		for j := range rowWords {
			c[i][j] = word
		}
	}
}

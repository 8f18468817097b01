package kernels

import "encoding/binary"

// The pure-Go forms treat a uint64 as a vector of eight bytes, little-endian on
// every machine.

const (
	lowBits uint64 = 0x0101010101010101
	topBits uint64 = 0x8080808080808080
)

func loadWord(b []byte, i int) uint64 { return binary.LittleEndian.Uint64(b[i : i+8]) }

func storeWord(b []byte, i int, w uint64) { binary.LittleEndian.PutUint64(b[i:i+8], w) }

// nonzeroBytes returns the top bit of each byte of w that is not zero.
func nonzeroBytes(w uint64) uint64 { return (w&^topBits + ^topBits | w) & topBits }

// gatherBits returns the low bit of byte i of w in bit i.
func gatherBits(w uint64) uint64 { return w & lowBits * 0x0102040810204080 >> 56 }

// transpose transposes, in each byte lane, the 8×8 bit matrix of the eight rows.
func transpose(r *[8]uint64) {
	swap := func(upper, lower uint64, d uint, keep uint64) (uint64, uint64) {
		moved := (upper>>d ^ lower) & (keep * lowBits)
		return upper ^ moved<<d, lower ^ moved
	}
	r0, r4 := swap(r[0], r[4], 4, 0x0f)
	r1, r5 := swap(r[1], r[5], 4, 0x0f)
	r2, r6 := swap(r[2], r[6], 4, 0x0f)
	r3, r7 := swap(r[3], r[7], 4, 0x0f)
	r0, r2 = swap(r0, r2, 2, 0x33)
	r1, r3 = swap(r1, r3, 2, 0x33)
	r4, r6 = swap(r4, r6, 2, 0x33)
	r5, r7 = swap(r5, r7, 2, 0x33)
	r[0], r[1] = swap(r0, r1, 1, 0x55)
	r[2], r[3] = swap(r2, r3, 1, 0x55)
	r[4], r[5] = swap(r4, r5, 1, 0x55)
	r[6], r[7] = swap(r6, r7, 1, 0x55)
}

// addBits is a full adder in every bit.
func addBits(a, b, c uint64) (sum, carry uint64) {
	differ := a ^ b
	return differ ^ c, a&b | differ&c
}

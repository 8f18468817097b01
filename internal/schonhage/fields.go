package schonhage

import (
	"math"
	"unsafe"

	"github.com/kangaroo/kangaroo/asm"
	"github.com/kangaroo/kangaroo/internal/numeric"
)

// Coefficients go between packed fields and pieces a chunk at a time. A chunk is a
// multiple of chunkUnit coefficients, which is whole vectors for every kernel.
const (
	chunkLen  = maxLen / 2
	chunkUnit = 1024
	chunks    = 4 // the buffers in scratch
)

// chunkWords leaves room for a nibble where there are three planes.
func chunkWords(f format) int { return chunkLen / 64 * numeric.CeilPowerOfTwo(f.laneBits()*f.planes()) }

// chunk returns buffer i of scratch, for n coefficients in the format or packed.
func (m *machine) chunk(i, n, bits int) []uint64 {
	return m.scratch[i*chunkWords(m.format):][:n/64*bits]
}

// load fills the pieces at some offsets, of length n, with the runs of n/2 fields
// from the first on. Those outside src are zero.
func (m *machine) load(pieces []uint64, offsets []uint32, src []uint64, first, n int) {
	width, planes, half := Width(m.modulus), m.format.planes(), n/128*m.format.laneBits()
	stride := 2*half + m.format.gapBytes()/8
	for len(offsets) > 0 {
		count := min(len(offsets), chunkLen/(n/2))
		length := numeric.RoundUp(count*n/2, chunkUnit)
		fields, from := m.chunk(0, length, width), first*n/128*width
		if from >= 0 && from+len(fields) <= len(src) {
			fields = src[from:]
		} else {
			clear(fields)
			copy(fields[min(max(-from, 0), len(fields)):], src[min(max(from, 0), len(src)):])
		}
		residues := m.chunk(1, length, planes*m.format.laneBits())
		m.enter(residues, fields)
		for plane := range planes {
			for i, offset := range offsets[:count] {
				piece := pieces[int(offset/8)+plane*stride:][:2*half]
				copy(piece[:half], residues[plane*len(residues)/planes+i*half:])
				clear(piece[half:])
			}
		}
		offsets, first = offsets[count:], first+count
	}
}

// store packs count runs of n/2 results from the first on, as far as dst has room. Run
// i is the sum of the lower half of piece i and the upper half of the one before.
func (m *machine) store(dst, pieces []uint64, offsets []uint32, first, count, n int) {
	width, planes, half := Width(m.modulus), m.format.planes(), n/128*m.format.laneBits()
	stride := 2*half + m.format.gapBytes()/8
	for end := first + count; first < end; first += count {
		count = min(end-first, chunkLen/(n/2))
		length := numeric.RoundUp(count*n/2, chunkUnit)
		halves := func(upper int) []uint64 {
			residues := m.chunk(upper, length, planes*m.format.laneBits())
			if length > count*n/2 || first == 0 || first+count > len(offsets) {
				clear(residues)
			}
			for plane := range planes {
				for i := max(first-upper, 0); i < min(first+count-upper, len(offsets)); i++ {
					copy(residues[plane*len(residues)/planes+(i+upper-first)*half:][:half], pieces[int(offsets[i]/8)+plane*stride+upper*half:])
				}
			}
			return residues
		}
		words, fields := min(count*n/128*width, len(dst)), m.chunk(2, length, width)
		if words == len(fields) {
			m.leave(dst[:words], halves(0), halves(1))
		} else {
			m.leave(fields, halves(0), halves(1))
			copy(dst[:words], fields)
		}
		dst = dst[words:]
	}
}

// halfWords is only for the vector tiers, which are all little-endian.
func halfWords(words []uint64) []uint32 {
	return unsafe.Slice((*uint32)(unsafe.Pointer(&words[0])), 2*len(words))
}

// enter fills dst with the residues of packed fields.
func (m *machine) enter(dst, fields []uint64) {
	width, bits := Width(m.modulus), m.format.laneBits()
	switch {
	case m.vector() && m.format.planes() == 3:
		eights := m.chunk(3, len(dst)/3*64, 4)
		m.set.Unpack(halfWords(eights), fields, 8*width)
		asm.EnterFormat(m.tier, m.format.form(), dst, eights, int(m.modulus), width)
	case m.format.planes() == 3:
		m.format.enterPlanes(dst, fields)
	case m.vector() && width == m.format.planes()*bits:
		asm.EnterFormat(m.tier, m.format.form(), dst, fields[:len(dst)], int(m.modulus), width)
	case m.vector():
		m.set.Unpack(halfWords(dst), fields, 32/bits*width)
		asm.EnterFormat(m.tier, m.format.form(), dst, dst, int(m.modulus), width)
	case m.format == trits:
		size := len(dst) / 2
		for i := range size {
			low, high := fields[2*i], fields[2*i+1]
			for width := 32; width > 0; width /= 2 {
				low, high = swapFields(low, high, width, evenFields[width])
			}
			dst[i], dst[size+i] = low&^high, high&^low
		}
	default:
		clear(dst)
		for i := range len(dst) * 64 / bits {
			word, shift := i*width/64, i*width%64
			field := fields[word] >> shift
			if shift+width > 64 {
				field |= fields[word+1] << (64 - shift)
			}
			field &= 1<<width - 1
			dst[i*bits/64] |= min(field, field-uint64(m.modulus)) << (i * bits % 64)
		}
	}
}

// evenFields has the mask of the even fields of each width that is a power of two.
var evenFields = [...]uint64{
	1: math.MaxUint64 / (1<<1 + 1), 2: math.MaxUint64 / (1<<2 + 1), 4: math.MaxUint64 / (1<<4 + 1),
	8: math.MaxUint64 / (1<<8 + 1), 16: math.MaxUint64 / (1<<16 + 1), 32: math.MaxUint64 / (1<<32 + 1),
}

// leave fills fields with the sums of a and b, and overwrites a.
func (m *machine) leave(fields, a, b []uint64) {
	width, bits := Width(m.modulus), m.format.laneBits()
	b = b[:len(a)]
	switch {
	case m.vector() && m.format.planes() == 3:
		eights := m.chunk(3, len(a)/3*64, 4)
		asm.LeaveFormat(m.tier, m.format.form(), eights, a, b, int(m.modulus), width)
		m.set.Pack(fields, halfWords(eights), 8*width)
	case m.format.planes() == 3:
		m.format.leavePlanes(fields, a, b)
	case m.vector() && width == m.format.planes()*bits:
		asm.LeaveFormat(m.tier, m.format.form(), fields[:len(a)], a, b, int(m.modulus), width)
	case m.vector():
		asm.LeaveFormat(m.tier, m.format.form(), a, a, b, int(m.modulus), width)
		m.set.Pack(fields, halfWords(a), 32/bits*width)
	case m.format == trits:
		size := len(a) / 2
		for i := range size {
			low, high := addTrits(a[i], a[size+i], b[i], b[size+i])
			for width := 1; width <= 32; width *= 2 {
				low, high = swapFields(low, high, width, evenFields[width])
			}
			fields[2*i], fields[2*i+1] = low, high
		}
	default:
		s := m.swar()
		clear(fields)
		for i := range len(a) * 64 / bits {
			field := s.add(s.add(a[i*bits/64], b[i*bits/64]), 0) >> (i * bits % 64) & (1<<bits - 1)
			word, shift := i*width/64, i*width%64
			fields[word] |= field << shift
			if shift+width > 64 {
				fields[word+1] |= field >> (64 - shift)
			}
		}
	}
}

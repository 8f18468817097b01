package schonhage

// These are the pure-Go forms of the steps. They work on all the lanes of a word at once.

// A swar adds the lanes of words modulo p. It takes the even and the odd lanes
// separately, so that each has room for a carry.
type swar struct {
	p                  uint64 // in every lane
	even, ones, excess uint64 // in the even lanes: all bits, 1, and what takes p to a carry
	modulus            uint64
	bits               int
}

func (a arithmetic) swar() swar {
	bits, p := a.format.laneBits(), uint64(a.modulus)
	even := evenFields[bits]
	ones := even &^ (even << 1)
	return swar{p: (ones | ones<<bits) * p, even: even, ones: ones, excess: ones * (1<<bits - p), modulus: p, bits: bits}
}

// add returns x+y, less p in the lanes where that is not negative.
func (s swar) add(x, y uint64) uint64 {
	inEven := func(x, y uint64) uint64 {
		sum := x&s.even + y&s.even
		return sum - (sum+s.excess)>>s.bits&s.ones*s.modulus
	}
	return inEven(x, y) | inEven(x>>s.bits, y>>s.bits)<<s.bits
}

// addTrits returns the planes of a+b. Those of b change places for a-b.
func addTrits(aOne, aTwo, bOne, bTwo uint64) (one, two uint64) {
	t := (aOne | bTwo) ^ (aTwo | bOne)
	return (aTwo | bTwo) ^ t, (aOne | bOne) ^ t
}

// runGeneric runs a batch on pieces whose planes have so many words.
func (m *machine) runGeneric(memory []uint64, b batch, size int) {
	words := m.format.slotBytes(8*size)/8 - rowWords
	temporary := func(i int) []uint64 { return m.scratch[i*words:][:words] }
	for steps := b.steps; len(steps) > 0; steps = steps[stepLen:] {
		step := (*step)(steps)
		source := func(j int) []uint64 { return memory[step[j]/8:][:words] }
		result := func(j int) []uint64 { return source(4 + j) }
		rotated := func(j int) []uint64 { return m.rotate(temporary(j), source(j), int(step[8+j])) }
		switch {
		case b.operation == multiply && m.format == trits:
			m.multiplyTrits(result(0), source(0), source(1))
		case b.operation == multiply && m.format.sliced():
			m.multiplyPlanes(result(0), source(0), source(1))
		case b.operation == multiply:
			m.multiplyLanes(result(0), source(0), source(1))
		case b.operation == radix2:
			m.butterfly(result(0), result(1), source(0), rotated(1))
		default:
			m.butterfly(result(0), result(2), source(0), rotated(2))
			m.butterfly(result(1), result(3), rotated(1), rotated(3))
			m.butterfly(result(0), result(1), result(0), result(1))
			m.butterfly(result(2), result(3), result(2), m.rotate(temporary(0), result(3), 64*size*3/2))
		}
	}
}

// rotate returns the bits from start on of x, then -x, and then x again. It may use dst for them.
func (m *machine) rotate(dst, x []uint64, start int) []uint64 {
	if start == 0 {
		return x
	}
	if m.format.planes() == 3 {
		return rotatePlanes(dst, x, start)
	}
	skipped, shift := start/64, start%64
	wraps := skipped >= len(x) // never for trits, whose second plane is the negation of the first
	if wraps {
		skipped -= len(x)
	}
	head, tail := dst[:len(x)-skipped], dst[len(x)-skipped:]
	copy(head, x[skipped:])
	copy(tail, x)
	var p uint64
	if m.format != trits {
		p = m.swar().p
		negated := tail
		if wraps {
			negated = head
		}
		for i, word := range negated {
			negated[i] = p - word
		}
	}
	if shift > 0 {
		next := dst[0]
		if m.format != trits {
			next = p - next
		}
		for i := len(dst) - 1; i >= 0; i-- {
			dst[i], next = dst[i]>>shift|next<<((64-shift)&63), dst[i]
		}
	}
	return dst
}

// butterfly may work in place.
func (m *machine) butterfly(sum, difference, a, b []uint64) {
	if m.format.planes() == 3 {
		m.format.butterflyPlanes(sum, difference, a, b)
		return
	}
	if m.format != trits {
		s := m.swar()
		sum, difference, b = sum[:len(a)], difference[:len(a)], b[:len(a)]
		for i, x := range a {
			sum[i], difference[i] = s.add(x, b[i]), s.add(x, s.p-b[i])
		}
		return
	}
	for i, size := 0, len(a)/2; i < size; i += rowWords {
		row := func(x []uint64, plane int) *[rowWords]uint64 { return (*[rowWords]uint64)(x[plane*size+i:]) }
		aOnes, aTwos, bOnes, bTwos := row(a, 0), row(a, 1), row(b, 0), row(b, 1)
		sumOnes, sumTwos, differenceOnes, differenceTwos := row(sum, 0), row(sum, 1), row(difference, 0), row(difference, 1)
		for j := range rowWords {
			aOne, aTwo, bOne, bTwo := aOnes[j], aTwos[j], bOnes[j], bTwos[j]
			sumOnes[j], sumTwos[j] = addTrits(aOne, aTwo, bOne, bTwo)
			differenceOnes[j], differenceTwos[j] = addTrits(aOne, aTwo, bTwo, bOne)
		}
	}
}

// maxTerms is the length of the longest inner piece.
const maxTerms = 128

// signedTrits is a word of trits as where they are nonzero, and where those are negative.
type signedTrits struct{ nonzero, negative uint64 }

// plusProduct returns s + a*b, as gen/schonhage_products.go does.
func (s signedTrits) plusProduct(a, b signedTrits) signedTrits {
	term := a.nonzero & b.nonzero
	flips := (a.negative ^ b.negative ^ s.nonzero ^ s.negative) & term
	return signedTrits{s.nonzero ^ term | flips, s.negative ^ flips}
}

func (m *machine) multiplyTrits(dst, a, b []uint64) {
	var left [maxTerms]signedTrits
	var right [2 * maxTerms]signedTrits // b backwards, and then -b
	size, negate := len(a)/2, m.scale(1)
	n := size / rowWords
	for column := range rowWords {
		for i := range n {
			at := i*rowWords + column
			left[i] = signedTrits{a[at] | a[size+at], a[size+at] ^ negate}
			right[n-1-i], right[2*n-1-i] = signedTrits{b[at] | b[size+at], b[size+at]}, signedTrits{b[at] | b[size+at], b[at]}
		}
		for k := 0; k < n; k += 2 {
			even, odd := dotTrits(left[:n], right[n-2-k:])
			at := k*rowWords + column
			dst[at], dst[size+at] = even.nonzero&^even.negative, even.nonzero&even.negative
			at += rowWords
			dst[at], dst[size+at] = odd.nonzero&^odd.negative, odd.nonzero&odd.negative
		}
	}
}

// dotTrits returns the dot products of a with b[1:] and with b.
//
//go:noinline so that the loop has all the registers
func dotTrits(a, b []signedTrits) (first, second signedTrits) {
	later := b[1:][:len(a)]
	b = b[:len(a)]
	for i, x := range a {
		first, second = first.plusProduct(x, later[i]), second.plusProduct(x, b[i])
	}
	return first, second
}

func (m *machine) multiplyLanes(dst, a, b []uint64) {
	var left [maxTerms]uint64
	var right [2 * maxTerms]uint64 // b backwards, and then -b
	n, bits, p := len(a)/rowWords, m.format.laneBits(), uint64(m.modulus)
	clear(dst)
	for lane := 0; lane < rowBits; lane += bits {
		column, shift := lane/64, lane%64
		for i := range n {
			left[i] = a[i*rowWords+column] >> shift & (1<<bits - 1)
			right[n-1-i] = b[i*rowWords+column] >> shift & (1<<bits - 1)
			right[2*n-1-i] = p - right[n-1-i]
		}
		for k := range n {
			var sum uint64
			for i, y := range right[n-1-k:][:n] {
				sum += left[i] * y
			}
			dst[k*rowWords+column] |= sum * uint64(m.laneScale) % p << shift
		}
	}
}

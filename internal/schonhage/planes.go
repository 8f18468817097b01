package schonhage

// These are the pure-Go forms of the kernels for three planes, which are stride words apart.

func tripleAt(x []uint64, i, stride int) triple { return triple{x[i], x[stride+i], x[2*stride+i]} }

func (t triple) store(x []uint64, i, stride int) {
	x[i], x[stride+i], x[2*stride+i] = t.low, t.middle, t.high
}

// planeStride returns that of a piece of three planes.
func planeStride(piece []uint64) int { return (len(piece) + rowWords) / 3 }

// rotatePlanes is rotate for three planes.
func rotatePlanes(dst, x []uint64, start int) []uint64 {
	stride := planeStride(x)
	size, shift := stride-rowWords, start%64
	for plane := range 3 {
		from, to := x[plane*stride:][:size], dst[plane*stride:][:size]
		at, sign := start/64%size, -uint64(start/64/size)
		word := from[at] ^ sign
		for i := range to {
			at++
			if at == size {
				at, sign = 0, ^sign
			}
			next := from[at] ^ sign
			to[i], word = word>>shift|next<<1<<(63-shift), next
		}
	}
	return dst
}

func (f format) butterflyPlanes(sum, difference, a, b []uint64) {
	stride := planeStride(a)
	for i := range stride - rowWords {
		x, y := tripleAt(a, i, stride), tripleAt(b, i, stride)
		f.add(x, y).store(sum, i, stride)
		f.add(x, y.negated()).store(difference, i, stride)
	}
}

func (m *machine) multiplyPlanes(dst, a, b []uint64) {
	var left [maxTerms]factor
	var right [2 * maxTerms]factor // b backwards, and then -b
	stride := planeStride(a)
	n := stride/rowWords - 1
	for column := range rowWords {
		scale := m.format.fromBinary(triple{m.scale(0), m.scale(1), m.scale(2)})
		for i := range n {
			x, y := tripleAt(a, i*rowWords+column, stride), tripleAt(b, i*rowWords+column, stride)
			if m.format == planes5 {
				s, t := factor5(scale), factor5(x)
				left[i], right[n-1-i], right[2*n-1-i] = factor5(times5(&s, &t)), factor5(y), factor5(y.negated())
				scale = halve5(scale)
			} else {
				s, t := factor7(scale), factor7(x)
				left[i], right[n-1-i], right[2*n-1-i] = factor7(minusTimes7(&s, &t)), factor7(y), factor7(y.negated())
			}
		}
		for k := range n {
			if m.format == planes5 {
				dot5(left[:n], right[n-1-k:]).store(dst, k*rowWords+column, stride)
			} else {
				minusDot7(left[:n], right[n-1-k:]).store(dst, k*rowWords+column, stride)
			}
		}
	}
}

// thirds[k] has the first 2^k of every 3 * 2^k bits, up to bit 48.
var thirds = [...]uint64{0x249249249249, 0x0c30c30c30c3, 0x00f00f00f00f, 0x0000ff0000ff, 0xffff}

// gatherThirds returns every third of the low 48 bits.
func gatherThirds(x uint64) uint64 {
	x &= thirds[0]
	for k, mask := range thirds[1:] {
		x = (x | x>>(2<<k)) & mask
	}
	return x
}

// spreadThirds is its inverse, for the low 16 bits.
func spreadThirds(x uint64) uint64 {
	x &= thirds[4]
	for k := 3; k >= 0; k-- {
		x = (x | x<<(2<<k)) & thirds[k]
	}
	return x
}

func (f format) enterPlanes(dst, fields []uint64) {
	stride := len(dst) / 3
	for i := range stride {
		var t triple
		w := fields[3*i:][:3]
		for j, x := range [...]uint64{w[0], w[0]>>48 | w[1]<<16, w[1]>>32 | w[2]<<32, w[2] >> 16} {
			t.low |= gatherThirds(x) << (16 * j)
			t.middle |= gatherThirds(x>>1) << (16 * j)
			t.high |= gatherThirds(x>>2) << (16 * j)
		}
		f.fromBinary(t).store(dst, i, stride)
	}
}

func (f format) leavePlanes(fields, a, b []uint64) {
	stride := len(a) / 3
	for i := range stride {
		var x [4]uint64
		t := f.toBinary(f.add(tripleAt(a, i, stride), tripleAt(b, i, stride)))
		for j := range x {
			x[j] = spreadThirds(t.low>>(16*j)) | spreadThirds(t.middle>>(16*j))<<1 | spreadThirds(t.high>>(16*j))<<2
		}
		fields[3*i], fields[3*i+1], fields[3*i+2] = x[0]|x[1]<<48, x[1]>>16|x[2]<<32, x[2]>>32|x[3]<<16
	}
}

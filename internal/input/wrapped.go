package input

import "encoding/binary"

// minWrappedLen is how much of a sequence suggests that many more lines follow.
const minWrappedLen = 4 << 10

// copyWrapped is the fastest path of [copySymbols], for letters in lines of one
// width. It copies the lines without looking at them, and checks them all at once.
// It may do nothing, and may scribble on the rest of dst.
func copyWrapped(dst, src []byte) (written, read int) {
	first := lineLength(src[:min(len(src), len(dst)+1)])
	if first > len(dst) || first+2 > len(src) { // one long line
		if n := min(first, len(dst)); areLetters(src[:n]) {
			return copy(dst, src[:n]), n
		}
		return 0, 0
	}
	lineEnd := 1
	if src[first] == '\r' && src[first+1] == '\n' {
		lineEnd = 2
	}
	written, read = copy(dst, src[:first]), first+lineEnd
	width := lineLength(src[read:min(len(src), read+maxWidth+1)])
	if width <= maxWidth {
		lines := copyShortLines(dst[written:], src[read:], width, src[first:read])
		written, read = written+lines*width, read+lines*(width+lineEnd)
	}
	if !areLetters(dst[:written]) {
		return 0, 0
	}
	return written, read
}

// maxWidth covers the usual widths of 50, 60, 70 and 80.
const maxWidth = 80

// copyShortLines returns how many lines it copied. Moves of a fixed size need no call.
func copyShortLines(dst, src []byte, width int, lineEnd []byte) (lines int) {
	type vector = [16]byte
	opening, closing, stride := lineEnd[0], lineEnd[len(lineEnd)-1], width+len(lineEnd)
	for w, r := 0, 0; w+maxWidth <= len(dst) && r+maxWidth+2 <= len(src); w, r = w+width, r+stride {
		to, from := (*[maxWidth]byte)(dst[w:w+maxWidth]), (*[maxWidth + 2]byte)(src[r:r+maxWidth+2])
		if from[width] != opening || from[stride-1] != closing {
			break
		}
		*(*vector)(to[0:]) = vector(from[0:])
		*(*vector)(to[16:]) = vector(from[16:])
		*(*vector)(to[32:]) = vector(from[32:])
		*(*vector)(to[48:]) = vector(from[48:])
		*(*vector)(to[64:]) = vector(from[64:])
		lines++
	}
	return lines
}

// areLetters reports whether every byte lies in 0x40..0x7f.
func areLetters(data []byte) bool {
	const letter = 0x40 * eachByte
	var flaws uint64
	i, order := 0, binary.LittleEndian
	for ; i+32 <= len(data); i += 32 {
		words := (*[32]byte)(data[i : i+32])
		flaws |= (order.Uint64(words[:]) ^ letter) | (order.Uint64(words[8:]) ^ letter) |
			(order.Uint64(words[16:]) ^ letter) | (order.Uint64(words[24:]) ^ letter)
	}
	for _, b := range data[i:] {
		flaws |= uint64(b ^ 0x40)
	}
	return flaws&(0xc0*eachByte) == 0
}

package kernels

import (
	"math/bits"

	"github.com/kangaroo/kangaroo/asm"
)

// FirstConflict is [Set.FirstMismatch] for slices in which one byte is a wildcard:
// it returns the least i at which a and b differ and neither has the wildcard, or
// the length of the shorter slice.
func (s Set) FirstConflict(a, b []byte, wildcard byte) int {
	n, i, wildcards := min(len(a), len(b)), 0, uint64(wildcard)*lowBits
	// Most prefixes are short, and end in the first word.
	if n >= unit {
		if found := conflicts(loadWord(a, 0), loadWord(b, 0), wildcards); found != 0 {
			return bits.TrailingZeros64(found) / 8
		}
		for whole := s.whole(n); i < whole; {
			end := min(i+callBytes, whole)
			if i += asm.FirstConflict(s.tier, a[i:end], b[i:end], wildcards); i < end {
				return i
			}
		}
	}
	for ; i+8 <= n; i += 8 {
		if x, y := loadWord(a, i), loadWord(b, i); x != y {
			if found := conflicts(x, y, wildcards); found != 0 {
				return i + bits.TrailingZeros64(found)/8
			}
		}
	}
	for i < n && (a[i] == b[i] || a[i] == wildcard || b[i] == wildcard) {
		i++
	}
	return i
}

// conflicts returns the top bit of each byte in which the three words all differ.
func conflicts(x, y, z uint64) uint64 {
	return nonzeroBytes(x^y) & nonzeroBytes(x^z) & nonzeroBytes(y^z)
}

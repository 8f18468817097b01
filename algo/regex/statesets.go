package regex

import "encoding/binary"

// A set of states is a bit vector. These functions take the length of their first argument.

func has(set []uint64, state int) bool { return set[state>>6]>>(state&63)&1 != 0 }

func isEmpty(set []uint64) bool {
	for w := len(set) - 1; w >= 0; w-- { // the last level is the fullest
		if set[w] != 0 {
			return false
		}
	}
	return true
}

func intersect(a, b []uint64) bool {
	for w := range a {
		if a[w]&b[w] != 0 {
			return true
		}
	}
	return false
}

func unite(dst, src []uint64) {
	for w, states := range src[:len(dst)] {
		dst[w] |= states
	}
}

func keepOnly(dst, src []uint64) {
	for w, states := range src[:len(dst)] {
		dst[w] &= states
	}
}

func subtract(dst, src []uint64) {
	for w, states := range src[:len(dst)] {
		dst[w] &^= states
	}
}

// appendWords makes a set part of a map's key.
func appendWords(key []byte, set []uint64) []byte {
	for _, word := range set {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	return key
}

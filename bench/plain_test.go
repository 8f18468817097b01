package bench

import "slices"

// These are the loops that a caller would write for a short input. They allocate
// nothing, and leave early where that is obvious.

func plainDistances(dst []uint32, pattern, text []byte) []uint32 {
	for i := 0; i+len(pattern) <= len(text); i++ {
		var distance uint32
		for j, t := range text[i:][:len(pattern)] {
			if t != pattern[j] {
				distance++
			}
		}
		dst = append(dst, distance)
	}
	return dst
}

func plainHits(pattern, text []byte, k int) (hits int) {
	for i := 0; i+len(pattern) <= len(text); i++ {
		distance := 0
		for j := 0; j < len(pattern) && distance <= k; j++ {
			if text[i+j] != pattern[j] {
				distance++
			}
		}
		if distance <= k {
			hits++
		}
	}
	return hits
}

func plainWildcardHits(pattern, text []byte, wildcard byte) (hits int) {
	for i := 0; i+len(pattern) <= len(text); i++ {
		j := 0
		for j < len(pattern) && (text[i+j] == pattern[j] || pattern[j] == wildcard || text[i+j] == wildcard) {
			j++
		}
		if j == len(pattern) {
			hits++
		}
	}
	return hits
}

// plainTable fills the table of edit distances a column at a time. Its top row
// rises by step, which is 0 for a search and 1 for two whole strings. It returns
// the number of ends within k, and the last cost.
func plainTable(column []int, pattern, text []byte, step, k int) (ends, cost int) {
	column = column[:len(pattern)]
	for i := range column {
		column[i] = i + 1
	}
	for j, t := range text {
		diagonal := j * step
		cost = diagonal + step
		for i, left := range column {
			if pattern[i] != t {
				diagonal++
			}
			cost = min(diagonal, left+1, cost+1)
			column[i], diagonal = cost, left
		}
		if cost <= k {
			ends++
		}
	}
	return ends, cost
}

func plainProduct(dst, a, b []uint32, m uint32) []uint32 {
	dst = slices.Grow(dst[:0], len(a)+len(b)-1)[:len(a)+len(b)-1]
	clear(dst)
	for i, x := range a {
		for j, y := range b {
			dst[i+j] = uint32((uint64(dst[i+j]) + uint64(x)*uint64(y)) % uint64(m))
		}
	}
	return dst
}

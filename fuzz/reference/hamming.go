// Package reference holds slow, obviously right forms of Kangaroo's algorithms,
// for differential tests, ours and yours.
package reference

import "github.com/kangaroo/kangaroo/algo/match"

// Mismatches returns the positions at which the start of text does not match pattern.
func Mismatches(pattern, text []byte, alphabet match.Alphabet) []int {
	var positions []int
	for j, p := range pattern {
		if !alphabet.Matches(p, text[j]) {
			positions = append(positions, j)
		}
	}
	return positions
}

// HammingDistances returns the number of mismatches at every shift.
func HammingDistances(pattern, text []byte, alphabet match.Alphabet) []uint32 {
	return Distances(pattern, text, alphabet.Matches)
}

// Distances returns, at every shift, the number of positions that do not match.
func Distances[T any](pattern, text []T, matches func(p, t T) bool) []uint32 {
	distances := make([]uint32, max(len(text)-len(pattern)+1, 0))
	for j, p := range pattern {
		for i := range distances {
			if !matches(p, text[i+j]) {
				distances[i]++
			}
		}
	}
	return distances
}

// HammingHits returns the hits within k, given the distances of a pattern of length m.
func HammingHits(distances []uint32, m, k int) []match.Hit {
	var hits []match.Hit
	for i, d := range distances {
		if int(d) <= k {
			hits = append(hits, match.Hit{Start: int64(i), End: int64(i + m), Distance: int(d)})
		}
	}
	return hits
}

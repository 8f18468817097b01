package reference

import "github.com/kangaroo/kangaroo/algo/match"

// HammingMatches returns a hit for every window of text with at most k mismatches.
func HammingMatches(pattern, text []byte, k int, alphabet match.Alphabet) (hits []match.Hit) {
	for start, d := range HammingDistances(pattern, text, alphabet) {
		if int(d) <= k {
			hits = append(hits, match.Hit{Start: int64(start), End: int64(start + len(pattern)), Distance: int(d)})
		}
	}
	return hits
}

// HammingDistances returns the number of mismatches at every shift.
func HammingDistances(pattern, text []byte, alphabet match.Alphabet) []uint32 {
	return HammingDistancesFunc(pattern, text, alphabet.Matches)
}

// HammingDistancesFunc is [HammingDistances] for any symbols, and any rule for
// whether t in the text matches p in the pattern.
func HammingDistancesFunc[T any](pattern, text []T, matches func(p, t T) bool) []uint32 {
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

// HammingMismatches returns the positions at which window, which is as long as
// pattern, does not match it. It takes linear time.
func HammingMismatches(pattern, window []byte, alphabet match.Alphabet) (positions []int) {
	for j, p := range pattern {
		if !alphabet.Matches(p, window[j]) {
			positions = append(positions, j)
		}
	}
	return positions
}

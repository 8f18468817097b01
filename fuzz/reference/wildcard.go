package reference

import "github.com/kangaroo/kangaroo/algo/match"

// LCE returns the length of the longest prefixes of a and b that match. It takes
// linear time.
func LCE(a, b []byte, alphabet match.Alphabet) (length int) {
	for length < min(len(a), len(b)) && (a[length] == b[length] || alphabet.Matches(a[length], b[length])) {
		length++
	}
	return length
}

// WildcardMatches returns a hit for each window of text that matches pattern.
func WildcardMatches(pattern, text []byte, alphabet match.Alphabet) (hits []match.Hit) {
	for start := 0; start+len(pattern) <= len(text); start++ {
		if LCE(pattern, text[start:], alphabet) == len(pattern) {
			hits = append(hits, match.Hit{Start: int64(start), End: int64(start + len(pattern))})
		}
	}
	return hits
}

// QuantumPeriod returns the least shift at which s, which is not empty, matches itself.
func QuantumPeriod(s []byte, alphabet match.Alphabet) int {
	period := 1
	for LCE(s, s[period:], alphabet) < len(s)-period {
		period++
	}
	return period
}

// DeterministicPeriod returns the least length of a string without wildcards whose
// repetition matches s, which is not empty.
func DeterministicPeriod(s []byte, alphabet match.Alphabet) int {
	period := 1
	for !canRepeat(s, period, alphabet) {
		period++
	}
	return period
}

func canRepeat(s []byte, period int, alphabet match.Alphabet) bool {
	for first := range period {
		chosen := s[first]
		for i := first; i < len(s); i += period {
			if !alphabet.Matches(chosen, s[i]) {
				return false
			}
			if alphabet.Matches(chosen, '0') && alphabet.Matches(chosen, '1') { // still a wildcard
				chosen = s[i]
			}
		}
	}
	return true
}

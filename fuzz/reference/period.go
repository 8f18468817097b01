package reference

import "github.com/kangaroo/kangaroo/algo/match"

// PeriodMismatches returns the number of mismatches between text[shift:] and the
// prefix of text that is as long. It takes linear time.
func PeriodMismatches(text []byte, shift int, alphabet match.Alphabet) int {
	return len(HammingMismatches(text[:len(text)-shift], text[shift:], alphabet))
}

// PeriodEdits returns the least edit distance between text[shift:] and a prefix of
// text. It takes quadratic time.
func PeriodEdits(text []byte, shift int, alphabet match.Alphabet) int {
	least := len(text)
	for _, prefix := range lastRow(text[shift:], text, alphabet, true) {
		least = min(least, prefix.Distance)
	}
	return least
}

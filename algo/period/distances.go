package period

import (
	"bytes"
	"context"
	"slices"

	"github.com/kangaroo/kangaroo/algo/hamming"
)

// Distances returns the number of mismatches of every shift: element p, from 0 to n/2,
// compares text[p:] with text[:n-p]. It takes O(n log n) time for each frequent
// symbol, and O(n √(n log n)) whatever the alphabet, in O(n) memory. Beyond 2^21 symbols
// the transforms take the text in pieces, so their time grows as n².
func Distances(ctx context.Context, text []byte, opts Options) ([]uint32, error) {
	if _, err := newExtender(ctx, text, 0, opts); err != nil {
		return nil, err
	}
	if len(text) == 0 {
		return []uint32{0}, nil
	}
	return distancesFrom(ctx, text, 0, opts)
}

// distancesFrom returns those of the shifts from first to n/2. It slides the longest
// overlap along the padded text, and takes off the mismatches with the padding.
func distancesFrom(ctx context.Context, text []byte, first int, opts Options) ([]uint32, error) {
	n := len(text)
	pattern, err := hamming.Compile(text[:n-first], hamming.Options{Alphabet: opts.Alphabet, Tier: opts.Tier})
	if err != nil {
		return nil, err
	}
	// Symbols that match the padding cost time.
	counts := countSymbols(text)
	padding := byte(slices.Index(counts[:], slices.Min(counts[:])))
	padded := slices.Concat(text[first:], bytes.Repeat([]byte{padding}, n/2-first))
	distances, err := pattern.AppendDistancesContext(ctx, nil, padded)
	var excess uint32
	for i := 1; i < len(distances); i++ {
		if !opts.Alphabet.Matches(text[n-first-i], padding) {
			excess++
		}
		distances[i] -= excess
	}
	return distances, err
}

func countSymbols(text []byte) (counts [256]int) {
	for _, symbol := range text {
		counts[symbol]++
	}
	return counts
}

package period

import (
	"bytes"
	"context"
	"slices"

	"github.com/kangaroo/kangaroo/algo/hamming"
	"github.com/kangaroo/kangaroo/algo/match"
)

// Distances returns the number of mismatches of every shift: element p, from 0 to n/2,
// compares text[p:] with text[:n-p]. It takes O(n log n) time for each frequent
// symbol, and O(n √(n log n)) whatever the alphabet, in O(n) memory. Beyond 2^21 symbols
// the transforms take the text in pieces, so their time grows as n².
func Distances(ctx context.Context, text []byte, opts Options) ([]uint32, error) {
	e, err := newExtender(ctx, text, 0, opts)
	if err != nil {
		return nil, err
	}
	if !isShort(len(text), opts.Alphabet) {
		return distancesFrom(ctx, text, 0, opts)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	distances := make([]uint32, len(text)/2+1)
	for p := 1; p < len(distances); p++ {
		distances[p] = uint32(e.compareInFull(p, len(text)))
	}
	return distances, nil
}

// compareInFull is mismatches without jumps.
func (e *extender) compareInFull(p, k int) (distance int) {
	if e.opts.Alphabet == match.Exact {
		return e.kernels.Mismatches(e.text[p:], e.text[:len(e.text)-p])
	}
	for i := 0; p+i < len(e.text) && distance <= k; i++ {
		if x, y := e.text[i], e.text[p+i]; x != y && !e.opts.Alphabet.Matches(x, y) {
			distance++
		}
	}
	return distance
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

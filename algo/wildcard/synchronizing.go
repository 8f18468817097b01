package wildcard

import (
	"bytes"
	"context"
	"math/rand/v2"

	"github.com/kangaroo/kangaroo/internal/mersenne"
)

// A string synchronizing set, after Kempa and Kociumaka, is about 2n/τ positions with
// two properties. Whether a position is in it depends only on the 2τ symbols from there.
// And τ positions in a row are all outside it only if the 3τ-1 symbols from the first have
// a period of at most τ/3.
//
// Each window of τ symbols has a random rank, unless it has such a period. Position i is in
// the set if, of the windows from i to i+τ, the first or the last has the least rank.

// A window is τ symbols.
type window struct {
	start int
	rank  uint64
}

// synchronizingSet returns one, in order, for a τ that is a multiple of 3. Chance affects
// only its size.
func synchronizingSet(ctx context.Context, text []byte, tau int) (positions []int, err error) {
	if len(text) < 2*tau {
		return nil, ctx.Err()
	}
	base := 2 + rand.Uint64N(mersenne.P-2)
	var leaving [256]uint64 // what takes each symbol out of a fingerprint
	for symbol, power := 0, mersenne.Pow(base, uint64(tau)); symbol < len(leaving); symbol++ {
		leaving[symbol] = mersenne.Sub(0, mersenne.Mul(uint64(symbol), power))
	}
	var fingerprint uint64
	for _, symbol := range text[:tau] {
		fingerprint = mersenne.MulAdd(fingerprint, base, uint64(symbol))
	}

	var minima []window // those that no later window is below: about log τ
	periodic := nextRun(text, 0, tau)
	for last := 0; ; last++ {
		if last%(1<<20) == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if last+tau > periodic.end {
			periodic = nextRun(text, last, tau)
		}
		if len(minima) > 0 && minima[0].start < last-tau {
			minima = minima[:copy(minima, minima[1:])]
		}
		// Fingerprints that differ in the last symbol are neighbours, so they are mixed.
		rank, hasRank := mersenne.Mul(fingerprint, base), last < periodic.start
		if hasRank {
			for len(minima) > 0 && minima[len(minima)-1].rank > rank {
				minima = minima[:len(minima)-1]
			}
			minima = append(minima, window{last, rank})
		}
		if last >= tau && len(minima) > 0 && (minima[0].start == last-tau || hasRank && minima[0].rank == rank) {
			positions = append(positions, last-tau)
		}
		if last+tau == len(text) {
			return positions, nil
		}
		fingerprint = mersenne.MulAdd(fingerprint, base, uint64(text[last+tau])+leaving[text[last]])
	}
}

// A run is at least τ symbols with a period of at most τ/3.
type run struct{ start, end int }

// nextRun returns the first run in text[from:], as long as it goes there, or else an empty
// one at the end. Any has two aligned blocks of τ/3 symbols, which give its period.
func nextRun(text []byte, from, tau int) run {
	third := tau / 3
	for at := from; at+2*third <= len(text); at += third {
		blocks := text[at:][:2*third]
		period := 1 + bytes.Index(blocks[1:], blocks[:third])
		if period == 0 {
			continue
		}
		r := run{at, at + period}
		for r.end < len(text) && text[r.end] == text[r.end-period] {
			r.end++
		}
		for r.start > from && text[r.start-1] == text[r.start-1+period] {
			r.start--
		}
		if r.end-r.start >= tau {
			return r
		}
	}
	return run{len(text), len(text)}
}

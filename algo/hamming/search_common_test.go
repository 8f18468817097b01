package hamming_test

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/algo/hamming"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/fuzz/reference"
	"github.com/kangaroo/kangaroo/internal/trial"
)

func TestWindowsThatDifferOnlyInRareSymbols(t *testing.T) {
	trial.Check(rareSymbols).Rounds(t, 6, 100_000)
}

// rareSymbols plants windows that a scan of the pattern's commonest classes cannot rule
// out. They are far apart, or so close that the search must leave that scan.
func rareSymbols(t *trial.T) {
	const common, rare = "etaoin s", "BCDFGHJKLMNPQRUVWXYZ"
	pattern := []byte(common + common + common + rare)
	for i := range pattern {
		j := t.IntN(i + 1)
		pattern[i], pattern[j] = pattern[j], pattern[i]
	}
	text := trial.Fill(t.N, func(int) byte { return (common + rare)[t.IntN(len(common+rare))] })
	k, gap := t.IntN(5), trial.OneOf(t, 0, 1000, 20_000)
	for at := t.IntN(100); at+len(pattern) <= len(text); at += len(pattern) + t.IntN(gap+1) {
		window := text[at:][:copy(text[at:], pattern)]
		for range t.IntN(2*k + 3) {
			window[bytes.IndexByte(pattern, rare[t.IntN(len(rare))])] = '?'
		}
	}
	want := hitsWithin(reference.HammingDistances(pattern, text, match.Exact), len(pattern), k)
	t.EachTier(func(tier dispatch.Tier) {
		t.About = fmt.Sprintf("k=%d, gap=%d, %v", k, gap, tier)
		p, err := hamming.Compile(pattern, hamming.Options{Tier: tier})
		t.Must(err)
		trial.SameSlice(t, slices.Collect(p.Matches(text, k)), want)
	})
}

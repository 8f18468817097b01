package wildcard_test

import (
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/wildcard"
	"github.com/kangaroo/kangaroo/internal/race"
)

func TestShortTextsStopAndDoNotAllocate(t *testing.T) {
	p, err := wildcard.Compile([]byte("?A?"), wildcard.Options{Alphabet: match.Exact.WithWildcard('?')})
	if err != nil {
		t.Fatal(err)
	}
	for _, padding := range []int{0, 100} { // few shifts, and enough for the prefilter
		text, last := []byte("ACA?AAAA"+strings.Repeat("A", padding)), match.Hit{}
		allocations := testing.AllocsPerRun(1, func() {
			for last = range p.Matches(text) {
				if last.Start >= 2 {
					break
				}
			}
		})
		// Pools drop items at random under the race detector.
		if last != (match.Hit{Start: 2, End: 5}) || allocations > 0 && testing.CoverMode() == "" && !race.Enabled {
			t.Errorf("%d bytes: got %+v with %v allocations", len(text), last, allocations)
		}
	}
}

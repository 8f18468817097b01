package period

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/wildcard"
	"github.com/kangaroo/kangaroo/internal/calibrate"
)

// The texts are periodic, since no others have the long extensions that lead to an index.
func TestCalibrate(t *testing.T) {
	const n = 1 << 20
	c := calibrate.Start(t)
	timeScan := func(unit string, shift, units int, opts Options) float64 {
		e, err := newExtender(t.Context(), bytes.Repeat([]byte(unit), n/len(unit)), 0, opts)
		if err != nil {
			t.Fatal(err)
		}
		return calibrate.Time(units, func() {
			e.budget = 1 << 62 // so that it never builds an index
			e.lce(0, shift)
		})
	}
	c.Set("costs.scanByte", timeScan("kangaroo", 8, n, Options{}))
	// Under this shift every pair has one wildcard, and so starts a scan.
	c.Set("costs.scanStart", timeScan("a?", 1, n, Options{Alphabet: match.Exact.WithWildcard('?')}))

	var index *wildcard.Index
	timeIndex := func(text []byte, alphabet match.Alphabet) float64 {
		return calibrate.Time(n, func() {
			var err error
			index, err = wildcard.NewIndex(t.Context(), text, wildcard.Options{Alphabet: alphabet})
			if err != nil {
				t.Fatal(err)
			}
		})
	}
	text := bytes.Repeat([]byte("kangaroo"), n/8)
	plain := timeIndex(text, match.Exact)
	c.Set("costs.indexByte", plain)
	c.Set("costs.indexQuery", calibrate.Time(n/16, func() {
		for p := 8; p <= n/2; p += 8 {
			index.LCE(0, p)
		}
	}))
	const rows = 32
	for i := range rows * rows {
		text[i*(n/rows/rows)] = '?'
	}
	c.Set("costs.rowByte", (timeIndex(text, match.Exact.WithWildcard('?'))-plain)/rows)
	calibrateDistances(t, c)
}

func calibrateDistances(t *testing.T, c *calibrate.Costs) {
	timeDistances := func(n, symbols int) float64 {
		text := make([]byte, n)
		for i := range text {
			text[i] = byte(rand.IntN(symbols))
		}
		return calibrate.Time(n, func() {
			if _, err := Distances(t.Context(), text, Options{}); err != nil {
				t.Fatal(err)
			}
		})
	}
	const short, middling, long = 1 << 14, 1 << 18, 1 << 20
	two, ten := timeDistances(long, 2), timeDistances(long, 10)
	transform := (ten - two) / 8
	c.Set("costs.transformByte", transform)
	c.Set("costs.distanceByte", max(two-2*transform, transform/2))
	c.Set("costs.pairByte", timeDistances(middling, 250)/(middling/250))
	c.Set("costs.directByte", timeDistances(short, 26)/short)
}

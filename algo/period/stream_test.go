package period

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/kangaroo/kangaroo/algo/sketch"
)

func TestStreamOfEqualLettersAtLargeK(t *testing.T) {
	const n = 10_000
	want := make([]row, n/2)
	for i := range want {
		want[i].shift = i + 1
	}
	for _, k := range []int{830, 840, sketch.MaxK} {
		expect(t, "Stream", Stream(t.Context(), bytes.NewReader(make([]byte, n)), n, k, Options{}), want)
	}
}

// Each error in the overlap of a multiple is a mismatch, unless it meets another.
func TestStreamOfManyErrorsAtLargeK(t *testing.T) {
	if testing.Short() {
		t.Skip("the texts are long")
	}
	const n, k, errors = 4_000_000, 1000, 400
	for _, period := range []int{178, 1_000_000} {
		r, unit := rand.New(rand.NewPCG(1, 0)), make([]byte, period)
		for i := range unit {
			unit[i] = "ACGT"[r.IntN(4)]
		}
		text := bytes.Repeat(unit, n/period+1)[:n]
		var positions []int
		for e := range errors {
			positions = append(positions, e*n/errors+r.IntN(n/errors))
			text[positions[e]] = 'N'
		}
		var want []row
		for p := period; p <= n/2; p += period {
			distance := 0
			for _, i := range positions {
				for _, partner := range [...]int{i - p, i + p} {
					if partner >= 0 && partner < n && text[partner] != 'N' {
						distance++
					}
				}
			}
			want = append(want, row{p, distance})
		}
		expect(t, "Stream", Stream(t.Context(), bytes.NewReader(text), n, k, Options{}), want)
	}
}

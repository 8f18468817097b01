package main

import (
	"log"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/kernels"
)

// bruteForce tries every gap at every start.
func bruteForce(m motif, k int, text []byte) (sites []site) {
	differences := func(box []byte, at int) (count int) {
		for i, symbol := range box {
			if text[at+i] != symbol {
				count++
			}
		}
		return count
	}
	for start := range text {
		var fits []site
		for gap := m.minGap; gap <= m.maxGap; gap++ {
			if right := start + len(m.left) + gap; right+len(m.right) <= len(text) {
				if count := differences(m.left, start) + differences(m.right, right); count <= k {
					fits = append(fits, site{start, gap, count})
				}
			}
		}
		if len(fits) > 0 {
			sites = append(sites, slices.MinFunc(fits, func(a, b site) int { return a.mismatches - b.mismatches }))
		}
	}
	return sites
}

func TestSitesEqualBruteForce(t *testing.T) {
	r, total := rand.New(rand.NewPCG(1, 2)), 0
	draw := func(n int) []byte {
		s := make([]byte, n)
		for i := range s {
			s[i] = "AAAAACGT"[r.IntN(8)]
		}
		return s
	}
	for round := range 300 {
		n := round
		if round%10 == 0 { // the text ends just before or after a block does
			n = (1+r.IntN(2))*blockStarts + r.IntN(60) - 10
		}
		gap := r.IntN(20)
		wanted, k, text := motif{draw(r.IntN(8)), draw(1 + r.IntN(8)), gap, gap + r.IntN(5)}, r.IntN(5), draw(n)
		want := bruteForce(wanted, k, text)
		total += len(want)
		for _, tier := range dispatch.Available() {
			m, err := compile(wanted, k, tier)
			if err != nil {
				t.Fatal(err)
			}
			if got := slices.Collect(m.sites(text)); !slices.Equal(got, want) {
				t.Fatalf("round %d, %v: the %d sites differ from the %d of brute force", round, tier, len(got), len(want))
			}
		}
	}
	if total == 0 {
		t.Error("no text had a site")
	}
}

func TestBadMotifsAreRefused(t *testing.T) {
	box := []byte("TATAAT")
	for want, bad := range map[string]struct {
		motif
		k int
	}{
		"have 0 bytes":    {motif{}, 0},
		"have 1030 bytes": {motif{box, make([]byte, kernels.MaxScanned), 0, 0}, 0},
		"gaps -1..0":      {motif{box, box, -1, 0}, 0},
		"gaps 2..1":       {motif{box, box, 2, 1}, 0},
		"gaps 0..1001":    {motif{box, box, 0, 1001}, 0},
		"-1 mismatches":   {motif{box, box, 0, 0}, -1},
		"128 mismatches":  {motif{box, box, 0, 0}, 128},
	} {
		if _, err := compile(bad.motif, bad.k, dispatch.Auto); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func Example() {
	promoter := motif{[]byte("TTGACA"), []byte("TATAAT"), 15, 19}
	if err := search(os.Stdout, "../../samples/lambda.fa", promoter, 2); err != nil {
		log.Fatal(err)
	}
	// Output:
	// start	left	gap	right	mismatches
	// 21990	TGAACA	19	TATAAT	2
	// 23728	TTGTTA	17	TATAAT	2
	// 25907	TTGTCA	19	TATCAT	2
	// 33898	TTGACA	18	GATAAA	2
	// 37988	TTGACT	17	GATAAT	2
	// 47013	CTGACA	17	TATGAT	2
}

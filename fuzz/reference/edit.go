package reference

import (
	"slices"

	"github.com/kangaroo/kangaroo/algo/match"
)

// EditCells returns, for every end of text from 0 on, the hit with the least edit
// distance to pattern and the smallest start that attains it. With anchored set,
// every start is 0.
func EditCells(pattern, text []byte, alphabet match.Alphabet, anchored bool) []match.Hit {
	row := make([]match.Hit, len(text)+1)
	for e := range row {
		if row[e] = (match.Hit{Start: int64(e), End: int64(e)}); anchored {
			row[e].Start, row[e].Distance = 0, e
		}
	}
	for _, p := range pattern {
		diagonal := row[0]
		row[0].Distance++
		for e := 1; e <= len(text); e++ {
			best := diagonal
			if !alphabet.Matches(p, text[e-1]) {
				best.Distance++
			}
			for _, gap := range [...]match.Hit{row[e], row[e-1]} {
				if gap.Distance++; gap.Distance < best.Distance || gap.Distance == best.Distance && gap.Start < best.Start {
					best = gap
				}
			}
			diagonal, row[e].Start, row[e].Distance = row[e], best.Start, best.Distance
		}
	}
	return row
}

// EditEnds returns those of [EditCells] that are within k.
func EditEnds(cells []match.Hit, k int) []match.Hit {
	return slices.DeleteFunc(slices.Clone(cells), func(h match.Hit) bool { return h.Distance > k })
}

// EditHits returns those of [EditCells] that stand for a locus within k.
func EditHits(cells []match.Hit, k int) (hits []match.Hit) {
	for from, to := 0, 0; from < len(cells); from = to {
		cost := cells[from].Distance
		for to < len(cells) && cells[to].Distance == cost {
			to++
		}
		switch {
		case cost == 0:
			hits = append(hits, cells[from:to]...)
		case cost <= k && (from == 0 || cells[from-1].Distance > cost) && (to == len(cells) || cells[to].Distance > cost):
			hits = append(hits, cells[to-1])
		}
	}
	return hits
}

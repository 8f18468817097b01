package hamming

import (
	"context"
	"iter"
	"slices"

	"github.com/kangaroo/kangaroo/algo/sumset"
	"github.com/kangaroo/kangaroo/internal/spectral"
	"github.com/kangaroo/kangaroo/internal/symbols"
	"github.com/kangaroo/kangaroo/kernels"
)

// A tally is a pattern compiled for a split, apart from its pairs.
type tally struct {
	set       kernels.Set
	length    int
	stretches []stretch
	banks     []*spectral.Bank
	sumsets   []spectral.Term
}

// newTally takes the sites in order. The direct engine knows a site of class c
// as codes[codeOf[c]].
func newTally(s *settings, sp split, sites iter.Seq[site], codes []symbols.Class, codeOf func(class int) int) *tally {
	t := &tally{set: s.set, length: s.length}
	t.stretches = newStretches(s.set, BitSliced, codes, func(yield func(site) bool) {
		for s := range sites {
			if sp.engines[s.class] == BitSliced && !yield(site{s.position, codeOf(s.class)}) {
				return
			}
		}
	})
	positions := map[int][]int32{}
	for s := range sites {
		if engine := sp.engines[s.class]; engine == Transform || engine == Sumset {
			positions[s.class] = append(positions[s.class], int32(s.position))
		}
	}
	var terms []spectral.Term
	for class := range sp.engines {
		if positions[class] != nil {
			terms = append(terms, spectral.Term{ID: class, Positions: positions[class]})
		}
	}
	if s.Engine == Sumset {
		t.sumsets = terms
		return t
	}
	for start, segment := 0, segmentLen(s.length); start < s.length && len(terms) > 0; start += segment {
		end := min(start+segment, s.length)
		t.banks = append(t.banks, spectral.New(s.set, termsWithin(terms, start, end), start, end-start, sp.size, sp.kept))
	}
	return t
}

func termsWithin(terms []spectral.Term, start, end int) (within []spectral.Term) {
	for _, t := range terms {
		from, _ := slices.BinarySearch(t.Positions, int32(start))
		if to, _ := slices.BinarySearch(t.Positions, int32(end)); from < to {
			within = append(within, spectral.Term{ID: t.ID, Positions: t.Positions[from:to]})
		}
	}
	return within
}

// distances sets dst to total less the matches. The direct engine reads the text
// as codes, and the others through the indicator of a class.
func (t *tally) distances(ctx context.Context, w *workspace, dst []uint32, total int, codes []byte, indicator spectral.Indicator) {
	for at := 0; at < len(dst); at += blockShifts {
		countStretches(ctx, w, t.set, t.stretches, dst[at:min(at+blockShifts, len(dst))], codes[at:], total, nil)
	}
	for _, bank := range t.banks {
		bank.Subtract(ctx, dst, indicator)
	}
	for _, term := range t.sumsets {
		t.subtractSumset(ctx, dst, term, indicator)
	}
}

// subtractSumset counts the shifts as differences of a text and a pattern position.
func (t *tally) subtractSumset(ctx context.Context, dst []uint32, term spectral.Term, indicator spectral.Indicator) {
	marks := make([]uint32, len(dst)+t.length-1)
	indicator(marks, term.ID, 0)
	var x, y []int64
	for i, mark := range marks {
		if mark != 0 {
			x = append(x, int64(i))
		}
	}
	for _, position := range term.Positions {
		y = append(y, -int64(position))
	}
	sums, err := sumset.AppendSums(ctx, nil, x, y, sumset.Options{Tier: t.set.Tier(), Engine: sumset.LightHeavy})
	if err != nil && ctx.Err() == nil {
		panic(err) // maxSumsetLen rules it out
	}
	for _, sum := range sums {
		if 0 <= sum.Value && sum.Value < int64(len(dst)) {
			dst[sum.Value] -= uint32(sum.Count)
		}
	}
}
